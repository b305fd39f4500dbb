//! The places where class files are kept: what they have in common, and the two simplest.

use crate::{Error, ModuleDeclaration, is_spelled_as_stored};
use rustc_hash::FxHashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A folder, an archive or an image. Packages are written with slashes, and class names without
/// `.class`.
pub trait Container: Send + Sync {
    fn path(&self) -> &Path;
    fn read(&self, package: &str, name: &str) -> Result<Option<Vec<u8>>, Error>;
    fn has_package(&self, package: &str) -> bool;
    fn classes(&self, package: &str) -> Vec<String>;
    fn packages(&self) -> Vec<String>;

    /// Those of its [packages](Self::packages) that it does not [hide](Self::hides), and that have a
    /// class of this name.
    fn packages_declaring(&self, _name: &str) -> Vec<&str> {
        Vec::new()
    }

    /// Does now what the first search would have to.
    fn prepare(&self) {}

    /// Whether its packages cannot be listed, so that every search fails.
    fn is_damaged(&self) -> bool {
        false
    }

    /// Whether its file has changed since it was opened, so that it can no longer be read.
    fn is_outdated(&self) -> bool {
        false
    }

    /// One of the modules of a JDK's class library.
    fn module(&self, _name: &str) -> Option<ModuleDeclaration> {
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

fn class_file(package: &str, name: &str) -> PathBuf {
    Path::new(package).join(format!("{name}.class"))
}

impl Container for Folder {
    fn path(&self) -> &Path {
        &self.0
    }

    fn read(&self, package: &str, name: &str) -> Result<Option<Vec<u8>>, Error> {
        use ErrorKind::{InvalidFilename, InvalidInput, NotADirectory, NotFound};
        let path = self.0.join(class_file(package, name));
        std::fs::read(&path).map(Some).or_else(|cause| match cause.kind() {
            NotFound | NotADirectory | InvalidFilename | InvalidInput => Ok(None),
            _ => Err(Error::reading(&path, cause)),
        })
    }

    fn modified(&self, package: &str, name: &str) -> Option<SystemTime> {
        let file = class_file(package, name);
        let modified = self.0.join(&file).metadata().ok()?.modified().ok()?;
        is_spelled_as_stored(&self.0, &file).then_some(modified)
    }

    fn has_package(&self, package: &str) -> bool {
        self.0.join(package).is_dir() && is_spelled_as_stored(&self.0, Path::new(package))
    }

    fn classes(&self, package: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.join(package)).into_iter().flatten().flatten();
        entries
            .filter_map(|entry| {
                Some(entry.file_name().to_str()?.strip_suffix(".class")?.to_owned())
            })
            .collect()
    }

    /// A folder may be a whole home directory, so its packages are never listed.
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
