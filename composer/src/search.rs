//! Where classes and sources are looked for, and which of the two is taken.

use crate::cli::Options;
use crate::console::Stop;
use crate::{inputs, modules};
use ablej_classfile::{
    ClassPath, Jar, Jdk, ModuleDeclaration, expand_wildcards, is_spelled_as_stored,
};
use ablej_host::{Composition, Language};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::SystemTime;

const SUFFIXES: [&str; 2] = [".java", ".jext"];
const FIRST_WITH_MODULE_IMPORTS: u32 = 25;

/// The paths of a run. Those that hold classes are listed in the order in which they are searched.
#[derive(Clone, Default)]
pub struct Search {
    pub before_library: Vec<PathBuf>,
    pub upgrade_module_path: Vec<PathBuf>,
    /// A class library to use in place of the JDK's.
    pub library: Option<Vec<PathBuf>>,
    pub after_library: Vec<PathBuf>,
    /// Patches, and what is compiled already of the modules that are being built.
    pub module_classes: Vec<PathBuf>,
    pub module_path: Vec<PathBuf>,
    pub class_path: Vec<PathBuf>,
    pub source_path: Vec<PathBuf>,
    /// The module that is being compiled.
    pub module: Option<ModuleDeclaration>,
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

/// The entries that turn on a feature which `language` has off, as Lombok's jar does.
pub fn known_processors(language: &Language, mut entries: Vec<PathBuf>) -> Vec<PathBuf> {
    entries.retain(|entry| {
        let mut classes = ClassPath::new(0);
        classes.end_platform();
        classes.add(entry).is_ok() && !language.features_for(&classes).is_empty()
    });
    entries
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

    /// Puts the processors that a feature knows on the class path, where they turn it on.
    pub fn add_known_processors(
        &mut self,
        composition: &Composition,
        options: &Options,
    ) -> Result<(), String> {
        let mut processors = options.processor_path.as_deref().map(entries).unwrap_or_default();
        processors.retain(|entry| !self.class_path.contains(entry));
        if processors.is_empty() {
            return Ok(());
        }

        let level = options.source.unwrap_or(ablej_host::OLDEST_LEVEL);
        let plain = Language::at_level::<&str>(composition, &[], crate::LEVELS, level)?;
        self.class_path.extend(known_processors(&plain, processors));
        Ok(())
    }

    /// The class library, and then the user's classes.
    pub fn classes(&self, options: &Options) -> Result<ClassPath, Stop> {
        let mut classes = self.class_library(options)?;
        self.before_library.iter().try_for_each(|entry| classes.add(entry))?;
        self.upgrade_module_path.iter().try_for_each(|entry| classes.add_modules(entry))?;
        classes.override_platform();
        self.after_library.iter().try_for_each(|entry| classes.add(entry))?;
        classes.end_platform();
        self.add_users_classes(&mut classes)?;
        if options.source.is_some_and(|level| level >= FIRST_WITH_MODULE_IMPORTS) {
            self.declare_modules(&mut classes);
        }

        if has_no_system(options) && !self.finds_object(&classes)? {
            let message = "with --system none, the module path must hold java.base";
            return Err(message.to_owned().into());
        }
        Ok(classes)
    }

    fn class_library(&self, options: &Options) -> Result<ClassPath, Stop> {
        let jdk = match (&self.library, &options.system) {
            (Some(library), _) => return boot_library(library),
            _ if has_no_system(options) => {
                let release = Jdk::locate().map_or(ablej_host::NEWEST_LEVEL, |jdk| jdk.release());
                return Ok(ClassPath::new(release));
            }
            (None, Some(home)) => Jdk::at(home)
                .ok_or_else(|| format!("--system names {}, which is not a JDK", home.display()))?,
            (None, None) => Jdk::locate()?,
        };

        Ok(jdk.library(options.release)?)
    }

    fn finds_object(&self, classes: &ClassPath) -> Result<bool, Stop> {
        let has_source = |root: &PathBuf| root.join("java/lang/Object.java").is_file();
        Ok(classes.find("java/lang/Object")?.is_some() || self.source_path.iter().any(has_source))
    }

    /// Makes the modules that are not compiled yet known to `import module`.
    fn declare_modules(&self, classes: &mut ClassPath) {
        if let Some(module) = &self.module {
            classes.declare_module(module.clone(), true);
        }
        let declarations = self.source_path.iter().map(|root| root.join(modules::DECLARATION));
        for module in declarations.filter_map(|file| modules::read(&file)) {
            classes.declare_module(module, false);
        }
    }

    fn add_users_classes(&self, classes: &mut ClassPath) -> Result<(), ablej_classfile::Error> {
        for entry in &self.module_classes {
            match entry.join("module-info.class").is_file() {
                true => classes.add_modules(entry)?,
                false => classes.add(entry)?,
            }
        }
        self.module_path.iter().try_for_each(|entry| classes.add_modules(entry))?;
        self.class_path.iter().try_for_each(|entry| classes.add(entry))
    }
}

/// Whether the options say `--system none`, so that the platform's modules are on the module path.
fn has_no_system(options: &Options) -> bool {
    options.system.as_deref() == Some(Path::new("none"))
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
    /// The user's classes, whose times are compared with their sources'. They are opened when a
    /// source is first found.
    compiled: OnceLock<ClassPath>,
    /// Whether a link such as `util.java`, to `Util.java`, has been passed over.
    has_case_links: AtomicBool,
}

impl Sources {
    pub fn open(search: &Search) -> Sources {
        let open = |root: &PathBuf| {
            if root.is_dir() {
                return Some((root.clone(), None));
            }
            let jar = Jar::open(root, &SUFFIXES).ok()?;
            let has_sources = jar.names().next().is_some();
            has_sources.then(|| (root.clone(), Some(jar)))
        };

        Sources {
            search: search.clone(),
            roots: search.source_path.iter().filter_map(open).collect(),
            compiled: OnceLock::new(),
            has_case_links: AtomicBool::new(false),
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
            let name = [binary_name, suffix].concat();
            self.roots.iter().find_map(|(root, jar)| {
                let path = root.join(&name);
                let written = match jar {
                    Some(jar) => jar.modified(&name),
                    None => file_modified(&path).filter(|_| self.has_exact_name(root, &name)),
                }?;
                Some((path, written))
            })
        })?;

        let compiled = self
            .search
            .prefers_newer
            .then(|| self.compiled_classes().modified(binary_name))
            .flatten();
        compiled.is_none_or(|compiled| is_newer(written, compiled)).then_some(path)
    }

    fn has_exact_name(&self, root: &Path, name: &str) -> bool {
        let is_exact = is_spelled_as_stored(root, Path::new(name));
        if !is_exact && root.join(name).is_symlink() {
            self.has_case_links.store(true, Ordering::Relaxed);
        }
        is_exact
    }

    /// The source path without its folders, if one of them has a link that gives a source a name in
    /// another case. javac would take that link for the source of another class.
    pub fn path_without_case_links(&self) -> Option<Vec<PathBuf>> {
        let jars = self.roots.iter().filter(|(_, jar)| jar.is_some()).map(|(root, _)| root.clone());
        self.has_case_links.load(Ordering::Relaxed).then(|| jars.collect())
    }

    fn compiled_classes(&self) -> &ClassPath {
        self.compiled.get_or_init(|| {
            let mut classes = ClassPath::new(0);
            // Any entry that cannot be read was reported when the class path was first opened.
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

/// Compares two times as javac does, in whole milliseconds.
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
