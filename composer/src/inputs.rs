//! From the paths that the user names to source files.

use crate::console::cannot;
use rustc_hash::FxHashSet;
use std::io::Read;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// What messages call standard input.
pub const STANDARD_INPUT: &str = "<stdin>";
/// A folder with this file holds translations, and is passed over when a folder above it is
/// searched.
pub const OUTPUT_MARK: &str = ".ablej-output";
/// More than the host accepts even at two bytes a character, so that it can give its own error.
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

/// The same, each with its canonical path if it has one.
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
            vec![(path.clone(), path.canonicalize().ok())]
        } else {
            return Err(format!("{} is not a .java or .jext file", path.display()));
        };

        files.extend(
            found
                .into_iter()
                .filter(|(_, real)| seen.insert(real.clone().map(PathBuf::into_os_string))),
        );
    }

    Ok(files)
}

/// Each file with its canonical path, which is looked up only where a link makes that necessary.
fn search(root: &Path) -> Result<Vec<(PathBuf, Option<PathBuf>)>, String> {
    let mut files = Vec::new();
    let mut folders = Vec::<PathBuf>::new();
    let mut walk = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
    while let Some(entry) = walk.next() {
        let entry = match entry {
            Ok(entry) => entry,
            // A link back to a folder that is being searched adds nothing, and nor does a broken
            // one that is no source.
            Err(error) if error.loop_ancestor().is_some() => continue,
            Err(error)
                if error.path().is_some_and(|path| {
                    path.is_symlink() && !path.exists() && !is_source(path)
                }) =>
            {
                continue;
            }
            Err(error) => {
                return Err(cannot(
                    "read",
                    error.path().unwrap_or(root),
                    error.io_error().map_or(&error, |cause| cause),
                ));
            }
        };

        folders.truncate(entry.depth());
        let identity = match folders.last().filter(|_| !entry.path_is_symlink()) {
            Some(folder) => folder.join(entry.file_name()),
            None => {
                entry.path().canonicalize().map_err(|cause| cannot("read", entry.path(), &cause))?
            }
        };

        if entry.file_type().is_dir() {
            if entry.depth() > 0 && identity.join(OUTPUT_MARK).exists() {
                walk.skip_current_dir();
            }
            folders.push(identity);
        } else if entry.file_type().is_file() && is_source(entry.path()) {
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
    let bytes =
        read(file.metadata().ok().filter(|metadata| metadata.is_file()).map(|_| file)?).ok()?;
    let package = ablej_host::syntax::declared_package(&encoding_rs::UTF_8.decode(&bytes).0);
    let within = |folder: PathBuf| {
        let mut names = package.iter().rev();
        names.try_fold(folder, |folder, name| {
            folder.ends_with(name).then(|| folder.parent().map(Path::to_owned))?
        })
    };

    let root = within(file.parent()?.to_owned())
        .or_else(|| within(file.canonicalize().ok()?.parent()?.to_owned()))?;
    Some(if root.as_os_str().is_empty() { PathBuf::from(".") } else { root })
}
