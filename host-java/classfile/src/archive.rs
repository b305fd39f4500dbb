//! The classes in a zip archive, by package.

use crate::container::Container;
use crate::zip::Zip;
use crate::{Error, ModuleDeclaration};
use rustc_hash::FxHashMap;
use std::path::Path;
use std::sync::OnceLock;
use std::time::SystemTime;

/// The entry and the rank of each class of a package, by the class's name.
type Index = FxHashMap<Box<[u8]>, (usize, u32)>;

/// A package's entries with their ranks; they are indexed by name when the package is first
/// searched.
#[derive(Default)]
struct Package {
    entries: Vec<(usize, u32)>,
    by_name: OnceLock<Index>,
}

type Packages = FxHashMap<Box<[u8]>, Package>;

/// A jar, or one release's share of `ct.sym`.
pub struct Archive<F> {
    zip: Zip,
    classify: F,
    packages: OnceLock<Result<Packages, Error>>,
}

impl<F: Fn(&[u8]) -> Option<(&[u8], u32)>> Archive<F> {
    /// `classify` gives the binary name of the class that an entry holds, and a rank. Of several
    /// entries for one class, as in a multi-release jar, the one with the highest rank is read.
    pub fn new(zip: Zip, classify: F) -> Archive<F> {
        Archive { zip, classify, packages: OnceLock::new() }
    }

    /// Whether any entry is a class.
    pub fn has_classes(&self) -> Result<bool, Error> {
        let zip = self.zip.for_one_pass()?;
        let mut classes = zip
            .entries()
            .filter_map(|entry| entry.map(|(name, _)| (self.classify)(name)).transpose());
        Ok(classes.next().transpose()?.is_some())
    }

    fn list(&self) -> Result<Packages, Error> {
        let mut packages = Packages::default();
        for entry in self.zip.for_one_pass()?.entries() {
            let (name, entry) = entry?;
            let Some((class, rank)) = (self.classify)(name) else { continue };
            let package = &class[..memchr::memrchr(b'/', class).unwrap_or(0)];
            if let Some(known) = packages.get_mut(package) {
                known.entries.push((entry, rank));
                continue;
            }

            for end in memchr::memchr_iter(b'/', package) {
                packages.entry(package[..end].into()).or_default();
            }
            packages.entry(package.into()).or_default().entries.push((entry, rank));
        }

        Ok(packages)
    }

    fn listed(&self) -> Result<&Packages, &Error> {
        self.packages.get_or_init(|| self.list()).as_ref()
    }

    fn index(&self, package: &str) -> Option<&Index> {
        let package = self.listed().ok()?.get(package.as_bytes())?;
        Some(package.by_name.get_or_init(|| {
            let mut by_name = FxHashMap::default();
            for &(entry, rank) in &package.entries {
                let file =
                    self.zip.name(entry).rsplit(|&byte| byte == b'/').next().unwrap_or_default();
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

impl<F: Fn(&[u8]) -> Option<(&[u8], u32)> + Send + Sync> Container for Archive<F> {
    fn path(&self) -> &Path {
        &self.zip.path
    }

    fn prepare(&self) {
        // A damaged index is reported by the first search.
        let _ = self.listed();
    }

    fn is_damaged(&self) -> bool {
        self.listed().is_err()
    }

    fn is_outdated(&self) -> bool {
        self.zip.is_outdated()
    }

    /// Only `ct.sym` holds several modules, each with its declaration in its own folder.
    fn module(&self, name: &str) -> Option<ModuleDeclaration> {
        let ending = format!("/{name}/module-info.sig");
        let mut entries = self.listed().ok()?.get(&b""[..])?.entries.iter();
        let &(entry, _) =
            entries.find(|&&(entry, _)| self.zip.name(entry).ends_with(ending.as_bytes()))?;
        ModuleDeclaration::parse(&self.zip.read(entry).ok()?)
    }

    fn read(&self, package: &str, name: &str) -> Result<Option<Vec<u8>>, Error> {
        self.listed().map_err(Error::clone)?;
        let entry = self.index(package).and_then(|index| index.get(name.as_bytes()));
        entry.map(|&(entry, _)| self.zip.read(entry)).transpose()
    }

    fn modified(&self, package: &str, name: &str) -> Option<SystemTime> {
        self.index(package)?.get(name.as_bytes()).map(|&(entry, _)| self.zip.modified(entry))
    }

    fn has_package(&self, package: &str) -> bool {
        self.listed().is_ok_and(|packages| packages.contains_key(package.as_bytes()))
    }

    fn classes(&self, package: &str) -> Vec<String> {
        self.index(package)
            .into_iter()
            .flatten()
            .map(|(name, _)| String::from_utf8_lossy(name).into_owned())
            .collect()
    }

    fn packages_declaring(&self, name: &str) -> Vec<&str> {
        let packages = self.listed().into_iter().flat_map(Packages::keys);
        let declares = |package: &&str| {
            self.index(package).is_some_and(|index| index.contains_key(name.as_bytes()))
        };
        packages.filter_map(|package| str::from_utf8(package).ok()).filter(declares).collect()
    }

    fn packages(&self) -> Vec<String> {
        self.listed()
            .into_iter()
            .flat_map(Packages::keys)
            .map(|name| String::from_utf8_lossy(name).into_owned())
            .collect()
    }
}
