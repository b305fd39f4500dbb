//! Where classes and sources are looked for, and which of the two is taken.

use crate::cli::Options;
use crate::console::Stop;
use crate::inputs;
use ablej_classfile::{ClassPath, Jar, Jdk, expand_wildcards};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::SystemTime;

const SUFFIXES: [&str; 2] = [".java", ".jext"];

/// The fields with classes are in the order in which they are searched.
#[derive(Clone, Default)]
pub struct Search {
    pub before_library: Vec<PathBuf>,
    pub upgrade_module_path: Vec<PathBuf>,
    /// In place of the JDK's.
    pub library: Option<Vec<PathBuf>>,
    pub after_library: Vec<PathBuf>,
    /// Patches, and what is compiled already of the modules that are being built.
    pub module_classes: Vec<PathBuf>,
    pub module_path: Vec<PathBuf>,
    pub class_path: Vec<PathBuf>,
    pub source_path: Vec<PathBuf>,
    /// Whether a class file that is no older than its source is taken in its place.
    pub prefers_newer: bool,
}

/// The entries of a path. Only in a class path does javac take an empty one for the current folder.
pub fn entries(path: &OsStr) -> Vec<PathBuf> {
    expand_wildcards(std::env::split_paths(path).filter(|entry| !entry.as_os_str().is_empty()))
}

pub fn class_path(named: Option<&OsStr>) -> Vec<PathBuf> {
    let path =
        named.map(OsStr::to_owned).or_else(|| std::env::var_os("CLASSPATH")).unwrap_or_default();
    expand_wildcards(std::env::split_paths(&path))
}

impl Search {
    pub fn new(options: &Options) -> Search {
        let class_path = class_path(options.classpath.as_deref());
        Search {
            library: options.bootclasspath.as_deref().map(entries),
            module_path: options.module_path.as_deref().map(entries).unwrap_or_default(),
            source_path: options.sourcepath.as_deref().map_or_else(|| class_path.clone(), entries),
            class_path,
            ..Search::default()
        }
    }

    /// The class library, and then the user's classes.
    pub fn classes(&self, options: &Options) -> Result<ClassPath, Stop> {
        let mut classes = match (&self.library, &options.system) {
            (Some(library), _) => boot_library(library)?,
            (None, None) => Jdk::locate()?.library(options.release)?,
            (None, Some(home)) => {
                let system = Jdk::at(home).ok_or_else(|| {
                    format!("--system names {}, which is not a JDK", home.display())
                });
                system?.library(options.release)?
            }
        };

        self.before_library.iter().try_for_each(|entry| classes.add(entry))?;
        self.upgrade_module_path.iter().try_for_each(|entry| classes.add_modules(entry))?;
        classes.override_platform();
        self.after_library.iter().try_for_each(|entry| classes.add(entry))?;
        classes.end_platform();
        self.add_users_classes(&mut classes)?;
        Ok(classes)
    }

    fn add_users_classes(&self, classes: &mut ClassPath) -> Result<(), ablej_classfile::Error> {
        self.module_classes.iter().try_for_each(|entry| classes.add(entry))?;
        self.module_path.iter().try_for_each(|entry| classes.add_modules(entry))?;
        self.class_path.iter().try_for_each(|entry| classes.add(entry))
    }
}

fn boot_library(entries: &[PathBuf]) -> Result<ClassPath, Stop> {
    let mut library = ClassPath::new(8);
    entries.iter().try_for_each(|entry| library.add(entry))?;
    library.end_platform();

    let shown = || std::env::join_paths(entries).unwrap_or_default();
    match library.find("java/lang/Object")? {
        Some(_) => Ok(library),
        None => {
            Err(format!("the boot class path {} has no java.lang.Object", shown().display()).into())
        }
    }
}

/// The source path, opened. A file in a jar has the path that it would have if the jar were a
/// folder.
pub struct Sources {
    search: Search,
    roots: Vec<(PathBuf, Option<Jar>)>,
    /// Opened when a source is first found.
    rivals: OnceLock<ClassPath>,
}

impl Sources {
    pub fn open(search: &Search) -> Sources {
        let open = |root: &PathBuf| match root.is_dir() {
            true => Some((root.clone(), None)),
            false => Some((
                root.clone(),
                Some(Jar::open(root, &SUFFIXES).ok().filter(|jar| jar.names().next().is_some())?),
            )),
        };

        Sources {
            search: search.clone(),
            roots: search.source_path.iter().filter_map(open).collect(),
            rivals: OnceLock::new(),
        }
    }

    pub fn folders(&self) -> Vec<PathBuf> {
        self.roots.iter().filter(|(_, jar)| jar.is_none()).map(|(root, _)| root.clone()).collect()
    }

    /// The binary names of the classes whose sources are in jars.
    pub fn classes_in_jars(&self) -> impl Iterator<Item = &str> {
        self.roots
            .iter()
            .flat_map(|(_, jar)| jar)
            .flat_map(Jar::names)
            .filter_map(|name| Some(name.rsplit_once('.')?.0))
    }

    /// The source of a class such as `a/b/C`, unless there is none or its class file is preferred.
    pub fn find(&self, binary_name: &str) -> Option<PathBuf> {
        let (path, written) = SUFFIXES.iter().find_map(|suffix| {
            let name = format!("{binary_name}{suffix}");
            self.roots.iter().find_map(|(root, jar)| {
                let path = root.join(&name);
                let written =
                    jar.as_ref().map_or_else(|| file_modified(&path), |jar| jar.modified(&name))?;
                Some((path, written))
            })
        })?;

        let compiled =
            self.search.prefers_newer.then(|| self.rivals().modified(binary_name)).flatten();
        compiled.is_none_or(|compiled| is_newer(written, compiled)).then_some(path)
    }

    fn rivals(&self) -> &ClassPath {
        self.rivals.get_or_init(|| {
            let mut classes = ClassPath::new(0);
            // What cannot be read has been reported, when the class path was first opened.
            let _ = self.search.add_users_classes(&mut classes);
            classes
        })
    }

    fn in_jar<'a>(&self, path: &'a Path) -> Option<(&Jar, &'a str)> {
        self.roots
            .iter()
            .find_map(|(root, jar)| Some((jar.as_ref()?, path.strip_prefix(root).ok()?.to_str()?)))
    }

    pub fn read(&self, path: &Path) -> std::io::Result<Vec<u8>> {
        match self.in_jar(path).and_then(|(jar, name)| jar.read(name)) {
            Some(content) => content.map_err(std::io::Error::other),
            None => inputs::read(path),
        }
    }

    pub fn modified(&self, path: &Path) -> Option<SystemTime> {
        self.in_jar(path).map_or_else(|| file_modified(path), |(jar, name)| jar.modified(name))
    }
}

pub fn file_modified(path: &Path) -> Option<SystemTime> {
    path.metadata().ok().filter(|metadata| metadata.is_file())?.modified().ok()
}

/// javac counts in milliseconds.
pub fn is_newer(first: SystemTime, second: SystemTime) -> bool {
    let milliseconds = |time: SystemTime| {
        time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_millis()
    };
    milliseconds(first) > milliseconds(second)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[test]
    fn the_newer_of_a_source_and_its_class_is_taken_from_folders_and_jars() {
        let folder = tempfile::tempdir().unwrap();
        let at = |path: &str| folder.path().join(path);
        for (path, year) in [
            ("src/p/Old.java", 20),
            ("src/p/New.jext", 40),
            ("out/p/Old.class", 30),
            ("out/p/New.class", 30),
        ] {
            std::fs::create_dir_all(at(path).parent().unwrap()).unwrap();
            std::fs::write(at(path), path).unwrap();
            let time = SystemTime::UNIX_EPOCH + Duration::from_secs(year * 365 * 86_400);
            std::fs::File::open(at(path)).unwrap().set_modified(time).unwrap();
        }

        for name in ["src", "out"] {
            let mut jar = std::process::Command::new("jar");
            assert!(
                jar.arg("cf")
                    .arg(at(&format!("{name}.jar")))
                    .arg("-C")
                    .arg(at(name))
                    .arg(".")
                    .status()
                    .unwrap()
                    .success()
            );
        }

        for (root, classes) in [("src", "out"), ("src.jar", "out"), ("src", "out.jar")] {
            let search = Search {
                source_path: vec![at(root)],
                class_path: vec![at(classes)],
                ..Search::default()
            };

            assert_eq!(Sources::open(&search).find("p/Old"), Some(at(root).join("p/Old.java")));
            let sources = Sources::open(&Search { prefers_newer: true, ..search });
            assert_eq!((sources.find("p/Old"), sources.find("p/None")), (None, None));
            assert_eq!(sources.read(&sources.find("p/New").unwrap()).unwrap(), b"src/p/New.jext");
        }
    }
}
