//! Finds and reads the sources on the source path, and decides between a source and its class.

use crate::inputs;
use crate::search::Search;
use ablej_classfile::{ClassPath, Jar, is_spelled_as_stored};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::SystemTime;

const SUFFIXES: [&str; 2] = [".java", ".jext"];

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
    /// What [`Self::roots_with`] has found, if folders are taken not to change.
    roots_by_folder: Option<Mutex<HashMap<String, Arc<[usize]>>>>,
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
            roots_by_folder: None,
        }
    }

    /// Like [`Self::open`], for a run that is too short to notice new folders.
    pub fn for_one_run(search: &Search) -> Sources {
        Sources { roots_by_folder: Some(Mutex::default()), ..Sources::open(search) }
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
        let roots = self.roots_with(binary_name.rsplit_once('/').map_or("", |(folder, _)| folder));
        let (path, written) = SUFFIXES.iter().find_map(|suffix| {
            let name = [binary_name, suffix].concat();
            roots.iter().map(|&index| &self.roots[index]).find_map(|(root, jar)| {
                let path = root.join(&name);
                let written = match jar {
                    Some(jar) => jar.modified(&name),
                    None => file_modified(&path).filter(|_| self.has_exact_name(&path)),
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

    /// The indices of the roots that have a package's folder, and of all jars. Only the roots that
    /// have the folder above are asked.
    fn roots_with(&self, folder: &str) -> Arc<[usize]> {
        let found = || {
            let found = self.roots_by_folder.as_ref()?;
            Some(found.lock().unwrap_or_else(PoisonError::into_inner))
        };
        if folder.is_empty() {
            return (0..self.roots.len()).collect();
        }
        if let Some(known) = found().and_then(|found| found.get(folder).cloned()) {
            return known;
        }

        let has_it = |&index: &usize| {
            let (root, jar) = &self.roots[index];
            let path = root.join(folder);
            jar.is_some() || (path.is_dir() && ends_as_stored(&path))
        };
        let above = self.roots_with(folder.rsplit_once('/').map_or("", |(above, _)| above));
        let roots: Arc<[usize]> = above.iter().copied().filter(has_it).collect();

        if let Some(mut found) = found() {
            found.insert(folder.to_owned(), roots.clone());
        }
        roots
    }

    fn has_exact_name(&self, file: &Path) -> bool {
        let is_exact = ends_as_stored(file);
        if !is_exact && file.is_symlink() {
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

/// Whether the last part of a path that exists has the case in which it is stored.
fn ends_as_stored(path: &Path) -> bool {
    let parts = path.parent().zip(path.file_name());
    parts.is_none_or(|(folder, name)| is_spelled_as_stored(folder, name.as_ref()))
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
