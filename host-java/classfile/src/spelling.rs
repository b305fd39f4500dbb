//! File systems that ignore case, as those of macOS and Windows do. Java does not: `util.java` is
//! not the source of a class `Util`, and may stand beside the folder of a package `Util`.

use std::ffi::OsStr;
use std::path::Path;

/// Whether a file or folder that exists at `relative` under `root` has the case that `relative`
/// gives it, in every part.
pub fn is_spelled_as_stored(root: &Path, relative: &Path) -> bool {
    let mut folder = if root.as_os_str().is_empty() { Path::new(".") } else { root }.to_owned();
    relative.iter().all(|name| {
        let is_exact = name.to_str().is_none_or(|name| has_exactly(&folder, name));
        folder.push(name);
        is_exact
    })
}

fn has_exactly(folder: &Path, name: &str) -> bool {
    // A link from one spelling to another is how a tree from such a system is made to work on
    // Linux.
    let target = folder.join(name).read_link().unwrap_or_default();
    let target = target.to_str().unwrap_or_default();
    if target != name && target.to_lowercase() == name.to_lowercase() {
        return false;
    }

    // Listing the folder is slow, and is needless if the name in another case finds nothing.
    let upper = name.to_uppercase();
    let other_case = if upper == name { name.to_lowercase() } else { upper };
    if other_case == name || !folder.join(other_case).exists() {
        return true;
    }
    let Ok(entries) = folder.read_dir() else { return true };
    let stored: Vec<_> = entries.flatten().map(|entry| entry.file_name()).collect();
    is_listed(name, &stored)
}

/// A name that the folder lists in no case at all counts as exact. macOS finds a name under either
/// way of composing its accents, and lists only one.
fn is_listed(name: &str, stored: &[impl AsRef<OsStr>]) -> bool {
    let lower = name.to_lowercase();
    let mut stored = stored.iter().filter_map(|known| known.as_ref().to_str());
    stored.clone().any(|known| known == name) || !stored.any(|known| known.to_lowercase() == lower)
}

#[test]
fn a_name_that_is_listed_only_in_another_case_is_not_exact() {
    assert!(is_listed("Util.java", &["util.java", "Util.java"]));
    assert!(!is_listed("util.java", &["Main.java", "Util.java"]));
    assert!(is_listed("\u{C9}.java", &["E\u{301}.java"]));
}
