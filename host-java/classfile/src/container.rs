//! The places where class files are kept: folders and archives.

use crate::Error;
use crate::zip::Zip;
use rustc_hash::FxHashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::SystemTime;

/// Packages are written with slashes, and class names without `.class`.
pub trait Container: Send + Sync {
    fn path(&self) -> &Path;
    fn read(&self, package: &str, name: &str) -> Result<Option<Vec<u8>>, Error>;
    fn has_package(&self, package: &str) -> bool;
    fn classes(&self, package: &str) -> Vec<String>;
    fn packages(&self) -> Vec<String>;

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
                ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename => Ok(None),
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
        entries.filter_map(|entry| Some(entry.file_name().to_str()?.strip_suffix(".class")?.to_owned())).collect()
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

type Index = FxHashMap<Box<[u8]>, (usize, u32)>;

/// A package's entries with their ranks; they are indexed by name when the package is first searched.
#[derive(Default)]
struct Package {
    entries: Vec<(usize, u32)>,
    by_name: OnceLock<Index>,
}

/// A jar, or one release's share of `ct.sym`.
pub struct Archive {
    pub zip: Zip,
    packages: FxHashMap<Box<[u8]>, Package>,
}

impl Archive {
    /// `classify` gives an entry's path as a class without its suffix, and a rank: the highest wins.
    pub fn new(zip: Zip, classify: impl Fn(&[u8]) -> Option<(&[u8], u32)>) -> Result<Archive, Error> {
        let mut packages = FxHashMap::<Box<[u8]>, Package>::default();
        zip.visit_entries(|name, entry| {
            let Some((class, rank)) = classify(name) else { return };
            let package = &class[..memchr::memrchr(b'/', class).unwrap_or(0)];
            if let Some(known) = packages.get_mut(package) {
                return known.entries.push((entry, rank));
            }
            for end in memchr::memchr_iter(b'/', package) {
                packages.entry(package[..end].into()).or_default();
            }
            packages.entry(package.into()).or_default().entries.push((entry, rank));
        })?;
        Ok(Archive { zip: zip.unloaded()?, packages })
    }

    fn index(&self, package: &str) -> Option<&Index> {
        let package = self.packages.get(package.as_bytes())?;
        Some(package.by_name.get_or_init(|| {
            let mut by_name = FxHashMap::default();
            for &(entry, rank) in &package.entries {
                let file = self.zip.name(entry).rsplit(|&byte| byte == b'/').next().unwrap_or_default();
                let name = &file[..memchr::memrchr(b'.', file).unwrap_or(0)];
                let best: &mut (usize, u32) = by_name.entry(name.into()).or_insert((entry, rank));
                if rank > best.1 {
                    *best = (entry, rank);
                }
            }
            by_name
        }))
    }
}

impl Container for Archive {
    fn path(&self) -> &Path {
        &self.zip.path
    }

    fn read(&self, package: &str, name: &str) -> Result<Option<Vec<u8>>, Error> {
        let entry = self.index(package).and_then(|index| index.get(name.as_bytes()));
        entry.map(|&(entry, _)| self.zip.read(entry)).transpose()
    }

    fn modified(&self, package: &str, name: &str) -> Option<SystemTime> {
        self.index(package)?.get(name.as_bytes()).map(|&(entry, _)| self.zip.modified(entry))
    }

    fn has_package(&self, package: &str) -> bool {
        self.packages.contains_key(package.as_bytes())
    }

    fn classes(&self, package: &str) -> Vec<String> {
        self.index(package).into_iter().flatten().map(|(name, _)| String::from_utf8_lossy(name).into_owned()).collect()
    }

    fn packages(&self) -> Vec<String> {
        self.packages.keys().map(|name| String::from_utf8_lossy(name).into_owned()).collect()
    }
}
