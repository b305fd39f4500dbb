//! From the paths that the user names to source files.

use crate::console::cannot;
use crate::platform::canonical;
use rustc_hash::FxHashSet;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// What messages call standard input.
pub const STANDARD_INPUT: &str = "<stdin>";
/// A folder with this file holds translations, and is passed over when a folder above it is
/// searched.
pub const OUTPUT_MARK: &str = ".ablej-output";
/// The most that is read of a file. It is more than the host accepts even at two bytes a character,
/// so that the host gives the error for a file that is too large.
const MOST_BYTES: u64 = 129 << 20;

pub fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|suffix| suffix == "java" || suffix == "jext")
}

pub fn is_jext(path: &Path) -> bool {
    path.extension().is_some_and(|suffix| suffix == "jext")
}

/// Every source file, once each. Folders are searched in the order of their names.
pub fn collect(paths: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
    Ok(with_canonical_paths(paths)?.into_iter().map(|(file, _)| file).collect())
}

/// As [`collect`], with each file's canonical path if it has one.
pub fn with_canonical_paths(paths: &[PathBuf]) -> Result<Vec<(PathBuf, Option<PathBuf>)>, String> {
    let mut files = Vec::new();
    let mut seen = FxHashSet::default();
    for path in paths {
        let metadata = |path: &Path| path.metadata().map_err(|cause| cannot("read", path, &cause));
        let found = if path == "-" {
            vec![(STANDARD_INPUT.into(), None)]
        } else if metadata(path)?.is_dir() {
            search(path)?
        } else if is_source(path) {
            vec![(path.clone(), canonical(path).ok())]
        } else {
            return Err(format!("{} is not a .java or .jext file", path.display()));
        };

        for (file, real) in found {
            if seen.insert(real.clone().map(PathBuf::into_os_string)) {
                files.push((file, real));
            }
        }
    }

    Ok(files)
}

/// Whether a file in a folder only looks like a source. Emacs locks a file with `.#Name.java`, and
/// macOS keeps its attributes in `._Name.java`. No class has a name that starts with a dot.
fn is_litter(file: &Path) -> bool {
    file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// Whether a search can pass over what it failed to look at, and miss no source.
fn is_harmless(error: &walkdir::Error) -> bool {
    let Some(path) = error.path() else { return false };
    let is_dangling = !path.exists() && path.is_symlink();
    let has_vanished = error.io_error().is_some_and(|cause| cause.kind() == ErrorKind::NotFound)
        && !path.is_symlink();

    // A link back to a folder that is being searched adds nothing.
    error.loop_ancestor().is_some()
        || has_vanished
        || (is_dangling && (is_litter(path) || !is_source(path)))
}

/// The sources below a folder, each with its canonical path.
fn search(root: &Path) -> Result<Vec<(PathBuf, Option<PathBuf>)>, String> {
    let mut files = Vec::new();
    // The canonical paths of the folders that lead to the entry. With them, only a link has to be
    // looked up.
    let mut folders = Vec::<PathBuf>::new();
    let mut walk = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
    while let Some(entry) = walk.next() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) if is_harmless(&error) => continue,
            Err(error) => {
                let cause = error.io_error().map_or(error.to_string(), ToString::to_string);
                return Err(cannot("read", error.path().unwrap_or(root), &cause));
            }
        };

        folders.truncate(entry.depth());
        let identity = match folders.last().filter(|_| !entry.path_is_symlink()) {
            Some(folder) => folder.join(entry.file_name()),
            None => {
                canonical(entry.path()).map_err(|cause| cannot("read", entry.path(), &cause))?
            }
        };

        if entry.file_type().is_dir() {
            if entry.depth() > 0 && identity.join(OUTPUT_MARK).exists() {
                walk.skip_current_dir();
            }
            folders.push(identity);
        } else if entry.file_type().is_file() && is_source(entry.path()) && !is_litter(entry.path())
        {
            files.push((entry.into_path(), Some(identity)));
        }
    }

    Ok(files)
}

pub fn read(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if path == STANDARD_INPUT {
        std::io::stdin().take(MOST_BYTES).read_to_end(&mut bytes)?;
    } else {
        let file = std::fs::File::open(path)?;
        bytes.reserve_exact(file.metadata()?.len().min(MOST_BYTES) as usize + 1);
        file.take(MOST_BYTES).read_to_end(&mut bytes)?;
    }

    Ok(bytes)
}

/// The folder under which the file lies in its package's folder, if it does.
pub fn source_root(file: &Path) -> Option<PathBuf> {
    // Standard input and pipes can be read only once.
    let bytes = file.is_file().then(|| read(file))?.ok()?;
    let package = ablej_host::syntax::declared_package(&encoding_rs::UTF_8.decode(&bytes).0);
    let within = |folder: PathBuf| {
        let mut names = package.iter().rev();
        names.try_fold(folder, |folder, name| {
            folder.ends_with(name).then(|| folder.parent().map(Path::to_owned))?
        })
    };

    let root = within(file.parent()?.to_owned())
        .or_else(|| within(canonical(file).ok()?.parent()?.to_owned()))?;
    Some(if root.as_os_str().is_empty() { PathBuf::from(".") } else { root })
}
