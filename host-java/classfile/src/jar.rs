//! The files of a jar that are not classes.

use crate::Error;
use crate::zip::Zip;
use rustc_hash::FxHashMap;
use std::path::{MAIN_SEPARATOR, Path};
use std::time::SystemTime;

/// Some of a jar's files, by their paths in it.
pub struct Jar {
    zip: Zip,
    entries: FxHashMap<String, usize>,
}

impl Jar {
    /// Indexes the files whose paths end in one of these ways.
    pub fn open(path: &Path, endings: &[&str]) -> Result<Jar, Error> {
        let zip = Zip::open(path)?;
        let mut entries = FxHashMap::default();
        for entry in zip.entries() {
            let (name, entry) = entry?;
            if endings.iter().any(|ending| name.ends_with(ending.as_bytes())) {
                entries.insert(String::from_utf8_lossy(name).into_owned(), entry);
            }
        }

        Ok(Jar { zip, entries })
    }

    /// The paths of those files, in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.keys().map(String::as_str)
    }

    /// A file's content, if the jar has the file.
    pub fn read(&self, name: &str) -> Option<Result<Vec<u8>, Error>> {
        self.entry(name).map(|entry| self.zip.read(entry))
    }

    /// When a file was last changed, if the jar has the file.
    pub fn modified(&self, name: &str) -> Option<SystemTime> {
        self.entry(name).map(|entry| self.zip.modified(entry))
    }

    /// A jar's names have `/` on every system, but one that has been through a `Path` has the
    /// system's separator.
    fn entry(&self, name: &str) -> Option<usize> {
        let with_slashes = || self.entries.get(&name.replace(MAIN_SEPARATOR, "/"));
        self.entries.get(name).or_else(with_slashes).copied()
    }
}
