//! The places where class files are kept: what they have in common, and folders.

use crate::Error;
use rustc_hash::FxHashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Packages are written with slashes, and class names without `.class`.
pub trait Container: Send + Sync {
    fn path(&self) -> &Path;
    fn read(&self, package: &str, name: &str) -> Result<Option<Vec<u8>>, Error>;
    fn has_package(&self, package: &str) -> bool;
    fn classes(&self, package: &str) -> Vec<String>;
    fn packages(&self) -> Vec<String>;

    /// Does now what the first search would have to.
    fn prepare(&self) {}

    /// The `module-info` class of a module that it holds.
    fn module(&self, _name: &str) -> Option<crate::ClassFile> {
        None
    }

    /// When a class was last changed, if it is here and that is known.
    fn modified(&self, _package: &str, _name: &str) -> Option<SystemTime> {
        None
    }

    /// Whether the package belongs to a module that does not export it.
    fn hides(&self, _package: &str) -> bool {
        false
    }
}

pub struct Folder(pub PathBuf);

impl Container for Folder {
    fn path(&self) -> &Path {
        &self.0
    }

    fn read(&self, package: &str, name: &str) -> Result<Option<Vec<u8>>, Error> {
        let path = self.0.join(package).join(format!("{name}.class"));
        match std::fs::read(&path) {
            Ok(bytes) => Ok(Some(bytes)),
            Err(cause) => match cause.kind() {
                ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename => {
                    Ok(None)
                }
                ErrorKind::InvalidInput => Ok(None),
                _ => Err(Error::reading(&path, cause)),
            },
        }
    }

    fn modified(&self, package: &str, name: &str) -> Option<SystemTime> {
        self.0.join(package).join(format!("{name}.class")).metadata().ok()?.modified().ok()
    }

    fn has_package(&self, package: &str) -> bool {
        self.0.join(package).is_dir()
    }

    fn classes(&self, package: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.join(package)).into_iter().flatten().flatten();
        entries
            .filter_map(|entry| {
                Some(entry.file_name().to_str()?.strip_suffix(".class")?.to_owned())
            })
            .collect()
    }

    /// A folder may be a whole home directory, so it is never searched.
    fn packages(&self) -> Vec<String> {
        Vec::new()
    }
}

/// Classes that are known by name only, by package.
pub struct Names(pub FxHashMap<String, Vec<String>>);

impl Container for Names {
    fn path(&self) -> &Path {
        Path::new("")
    }

    fn read(&self, _package: &str, _name: &str) -> Result<Option<Vec<u8>>, Error> {
        Ok(None)
    }

    fn has_package(&self, package: &str) -> bool {
        self.0.contains_key(package)
    }

    fn classes(&self, package: &str) -> Vec<String> {
        self.0.get(package).cloned().unwrap_or_default()
    }

    fn packages(&self) -> Vec<String> {
        self.0.keys().cloned().collect()
    }
}
