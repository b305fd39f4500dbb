//! Writes files so that a reader never sees half of one, and a build never sees a change that is
//! none.

use crate::console::cannot;
use crate::inputs;
use crate::process::Hold;
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

/// A relative path, the content, and the source that it comes from unless it is a runtime class.
pub type OutputFile<'a> = (PathBuf, Cow<'a, [u8]>, Option<&'a Path>);

/// Writes each file under `folder`, and returns the paths. If any cannot be written in full, none
/// is replaced.
pub fn write_tree(folder: &Path, files: &[OutputFile]) -> Result<Vec<PathBuf>, String> {
    let paths = destinations(folder, files)?;
    write_to(&paths, files)?;
    Ok(paths)
}

/// The path of each file under `folder`. It fails if two files would share one, or if one is an
/// input's.
pub fn destinations(folder: &Path, files: &[OutputFile]) -> Result<Vec<PathBuf>, String> {
    let paths: Vec<PathBuf> = files.iter().map(|(path, ..)| folder.join(path)).collect();
    let sources: Vec<Option<&Path>> = files.iter().map(|&(_, _, source)| source).collect();
    refuse_shared_paths(&paths, &sources)?;
    refuse_overwritten_inputs(&paths, &sources)?;
    Ok(paths)
}

/// Writes every file to a draft beside its destination, and then renames them all.
pub fn write_to(paths: &[PathBuf], files: &[OutputFile]) -> Result<(), String> {
    let _hold = Hold::new();
    let mut drafts = Vec::new();
    let mut folders = HashSet::new();
    for (path, (_, content, _)) in paths.iter().zip(files) {
        match fs::read(path) {
            Ok(old) if old == **content => continue,
            Err(cause) if cause.kind() == std::io::ErrorKind::IsADirectory => {
                return Err(cannot("write", path, &cause));
            }
            _ => {}
        }

        let parent = path.parent().unwrap_or(Path::new("."));
        if folders.insert(parent) {
            fs::create_dir_all(parent).map_err(|cause| cannot("create", parent, &cause))?;
        }

        let draft = write_draft(parent, content).map_err(|cause| cannot("write", path, &cause))?;
        drafts.push((draft, path));
    }

    for (draft, path) in drafts {
        draft.persist(path).map_err(|failure| cannot("write", path, &failure.error))?;
    }
    Ok(())
}

fn write_draft(folder: &Path, content: &[u8]) -> std::io::Result<tempfile::TempPath> {
    // Unlike a temporary file, this one gets the usual permissions.
    let create = |draft: &Path| fs::File::create_new(draft);
    let draft = tempfile::Builder::new().prefix(".ablej-").make_in(folder, create)?;
    draft.as_file().write_all(content)?;
    Ok(draft.into_temp_path())
}

/// Keeps other runs of ablej out of a folder until it is dropped, or until the process ends.
pub struct FolderLock {
    _file: Option<fs::File>,
}

impl FolderLock {
    /// Creates the folder, and waits for its turn. On a file system that has no locks, it goes
    /// ahead without one.
    pub fn acquire(folder: &Path) -> Result<FolderLock, String> {
        fs::create_dir_all(folder).map_err(|cause| cannot("create", folder, &cause))?;
        // Windows cannot lock a folder.
        let file = match cfg!(windows) {
            true => fs::File::options()
                .write(true)
                .create(true)
                .truncate(false)
                .open(folder.join(".ablej-lock")),
            false => fs::File::open(folder),
        };
        Ok(FolderLock { _file: file.ok().filter(|file| file.lock().is_ok()) })
    }
}

/// Writes a file in place, and the folders above it.
pub fn write_file(path: &Path, content: &[u8]) -> Result<(), String> {
    let written =
        path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, content));
    written.map_err(|cause| cannot("write", path, &cause))
}

/// Keeps the next run from taking this one's output for input. A folder that has inputs of its own
/// stays unmarked.
pub fn mark_if_nested(
    folder: &Path,
    searched: &[PathBuf],
    inputs: &[PathBuf],
) -> Result<(), String> {
    let Ok(real) = folder.canonicalize() else { return Ok(()) };
    let holds_folder = |root: &PathBuf| {
        root.is_dir() && root.canonicalize().is_ok_and(|root| real.starts_with(root))
    };
    let is_in_folder =
        |input: &PathBuf| input.canonicalize().is_ok_and(|input| input.starts_with(&real));

    let mark = folder.join(inputs::OUTPUT_MARK);
    if searched.iter().any(holds_folder) && !mark.exists() && !inputs.iter().any(is_in_folder) {
        fs::write(&mark, "").map_err(|cause| cannot("write", &mark, &cause))?;
    }

    Ok(())
}

fn refuse_shared_paths(paths: &[PathBuf], sources: &[Option<&Path>]) -> Result<(), String> {
    let shown = |source: Option<&Path>| {
        source.map_or("a runtime class".to_owned(), |source| source.display().to_string())
    };
    let mut writers = HashMap::new();
    for (path, &source) in paths.iter().zip(sources) {
        if let Some(earlier) = writers.insert(path, source) {
            return Err(format!(
                "{} and {} would both be written to {}",
                shown(earlier),
                shown(source),
                path.display()
            ));
        }
    }

    Ok(())
}

fn refuse_overwritten_inputs(paths: &[PathBuf], sources: &[Option<&Path>]) -> Result<(), String> {
    let existing: HashSet<PathBuf> = paths
        .iter()
        .filter(|path| path.exists())
        .filter_map(|path| path.canonicalize().ok())
        .collect();

    let on_disk = |source: &Path| {
        if source == inputs::STANDARD_INPUT {
            fs::canonicalize("/dev/stdin")
        } else {
            source.canonicalize()
        }
    };

    let is_overwritten = |source: &&&Path| {
        !existing.is_empty() && on_disk(source).is_ok_and(|real| existing.contains(&real))
    };
    match sources.iter().flatten().find(is_overwritten) {
        Some(input) => Err(format!(
            "the output would overwrite the input {}; choose another folder for -d",
            input.display()
        )),
        None => Ok(()),
    }
}
