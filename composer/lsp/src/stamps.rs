//! Notices that files have changed. Not every editor watches them, and none watches outside its own
//! folders.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// When a file was changed and how long it is, if it exists.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Some watched files, each as it was when it was first noted.
#[derive(Default, PartialEq, Eq)]
pub struct Stamps(BTreeMap<PathBuf, Stamp>);

impl Stamps {
    pub fn of(paths: impl IntoIterator<Item = PathBuf>) -> Stamps {
        let mut stamps = Stamps::default();
        for path in paths {
            stamps.note(&path);
        }
        stamps
    }

    /// Starts to watch a file. An earlier stamp stays, because some result may depend on what was
    /// read then.
    pub fn note(&mut self, path: &Path) {
        if !self.has(path) {
            self.0.insert(path.to_owned(), stamp(path));
        }
    }

    pub fn has(&self, path: &Path) -> bool {
        self.0.contains_key(path)
    }

    /// Returns the files that have changed, and stops watching them.
    pub fn take_changed(&mut self) -> Vec<PathBuf> {
        self.0.extract_if(.., |path, known| *known != stamp(path)).map(|(path, _)| path).collect()
    }

    pub fn extend(&mut self, other: Stamps) {
        self.0.extend(other.0);
    }
}
