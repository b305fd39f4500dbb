//! Which packages exist, and which classes they have, among the inputs and on both paths.

use super::program::Program;
use crate::Name;
use ablej_classfile::is_spelled_as_stored;
use ablej_vocabulary::locking::lock;
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

/// What one revision has read of the file system, so that no error has to read it again.
#[derive(Default)]
pub(super) struct Listings {
    folders: ByPackage<PathBuf>,
    classes: ByPackage<Name>,
}

type ByPackage<T> = Mutex<FxHashMap<Name, Arc<[T]>>>;

/// The list for a package, which `compute` gives on first use. No lock is held while it runs.
fn listed<T>(lists: &ByPackage<T>, package: Name, compute: impl FnOnce() -> Vec<T>) -> Arc<[T]> {
    let known = lock(lists).get(&package).cloned();
    known.unwrap_or_else(|| {
        let list = compute().into();
        Arc::clone(lock(lists).entry(package).or_insert(list))
    })
}

impl Program {
    /// Whether an input file is in the package.
    pub fn has_source_in(&self, package: Name) -> bool {
        !self.input_classes(package).is_empty()
    }

    fn input_classes(&self, package: Name) -> &[Name] {
        self.packages.get().and_then(|packages| packages.get(&package)).map_or(&[], |names| names)
    }

    /// The package's folders on the source path. Only the folders of the package above are looked
    /// into, which rules most roots out at once.
    fn source_folders(&self, package: Name) -> Arc<[PathBuf]> {
        listed(&self.listings.folders, package, || {
            if package == Name::EMPTY {
                return self.environment.source_path.clone();
            }

            let (above, last) = package.as_str().rsplit_once('.').unwrap_or(("", package.as_str()));
            let has_it = |folder: &&PathBuf| {
                folder.join(last).is_dir() && is_spelled_as_stored(folder, last.as_ref())
            };
            let above = self.source_folders(Name::new(above));
            above.iter().filter(has_it).map(|folder| folder.join(last)).collect()
        })
    }

    /// Whether the package, or one below it, exists (JLS 7.4.3).
    pub fn has_package(&self, package: Name) -> bool {
        self.packages.get().is_some_and(|packages| packages.contains_key(&package))
            || self.environment.class_path.has_package(&package.to_folder())
            || !self.source_folders(package).is_empty()
    }

    /// The simple names of the package's top-level classes, sorted.
    pub fn classes_of(&self, package: Name) -> Vec<Name> {
        self.listed_classes(package).to_vec()
    }

    fn listed_classes(&self, package: Name) -> Arc<[Name]> {
        listed(&self.listings.classes, package, || {
            let mut names = self.input_classes(package).to_vec();
            let compiled = self.environment.class_path.classes(&package.to_folder());
            names.extend(compiled.iter().map(|name| Name::new(name)));

            let folders = self.source_folders(package);
            let listings = folders.iter().filter_map(|folder| folder.read_dir().ok());
            for entry in listings.flatten().flatten() {
                let file = entry.file_name();
                let stem = |suffix| file.to_str()?.strip_suffix(suffix);
                names.extend(stem(".java").or(stem(".jext")).map(Name::new));
            }

            names.sort_by_key(|name| name.as_str());
            names.dedup();
            names
        })
    }

    /// The packages that seem to have a top-level class of this name: of the libraries, and those
    /// that the inputs are in.
    pub(crate) fn packages_declaring(&self, name: Name) -> Vec<Name> {
        let compiled = self.environment.class_path.packages_declaring(name.as_str());
        let compiled = compiled.iter().map(|folder| Name::new(&folder.replace('/', ".")));

        let written = self.packages.get().into_iter().flat_map(|packages| packages.keys().copied());
        let declaring = written.filter(|&package| self.listed_classes(package).contains(&name));
        compiled.chain(declaring).collect()
    }
}
