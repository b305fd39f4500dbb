//! Writes files so that a reader never sees half of one, and a build never sees a change that is
//! none.

use crate::console::cannot;
use crate::inputs;
use crate::process::Hold;
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

/// A relative path, the content, and the source that it comes from unless it is a runtime class.
pub type OutputFile<'a> = (PathBuf, Cow<'a, [u8]>, Option<&'a Path>);

/// Writes each file under `folder`, and returns the paths. If any cannot be written in full, none
/// is replaced.
pub fn write_tree(folder: &Path, files: &[OutputFile]) -> Result<Vec<PathBuf>, String> {
    let paths: Vec<PathBuf> = files.iter().map(|(path, ..)| folder.join(path)).collect();
    refuse_collisions(&paths, &files.iter().map(|file| file.2).collect::<Vec<_>>())?;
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

        let parent = path.parent().unwrap_or(folder);
        if folders.insert(parent) {
            fs::create_dir_all(parent).map_err(|cause| cannot("create", parent, &cause))?;
        }

        let create = |draft: &Path| fs::File::create_new(draft);
        let draft = tempfile::Builder::new().prefix(".ablej-").make_in(parent, create);
        let draft = draft.and_then(|draft| {
            std::io::Write::write_all(&mut draft.as_file(), content)
                .map(|()| draft.into_temp_path())
        });
        drafts.push((draft.map_err(|cause| cannot("write", path, &cause))?, path));
    }

    for (draft, path) in drafts {
        draft.persist(path).map_err(|failure| cannot("write", path, &failure.error))?;
    }
    Ok(paths)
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
    let is_nested = searched
        .iter()
        .any(|root| root.is_dir() && root.canonicalize().is_ok_and(|root| real.starts_with(root)));
    let mark = folder.join(inputs::OUTPUT_MARK);
    if is_nested
        && !mark.exists()
        && !inputs
            .iter()
            .any(|input| input.canonicalize().is_ok_and(|input| input.starts_with(&real)))
    {
        fs::write(&mark, "").map_err(|cause| cannot("write", &mark, &cause))?;
    }

    Ok(())
}

fn refuse_collisions(paths: &[PathBuf], sources: &[Option<&Path>]) -> Result<(), String> {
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
