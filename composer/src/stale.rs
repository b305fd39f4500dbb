//! Remembers what `translate -d` wrote, so that it can remove the output of a source that is gone,
//! and nothing else.

use crate::console::cannot;
use crate::output::{self, OutputFile};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::hash::Hasher;
use std::path::{Component, Path, PathBuf};

const RECORD: &str = ".ablej-written";
const VERSION: u32 = 1;

/// Every path is relative to the folder, so that a project can be moved.
#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    files: BTreeMap<String, Written>,
}

#[derive(Serialize, Deserialize)]
struct Written {
    /// The source that the file translates, or those that a runtime class was written for.
    sources: BTreeSet<String>,
    is_runtime: bool,
    /// Of the content. A file that someone has changed since is never removed.
    hash: String,
}

fn hash(content: &[u8]) -> String {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(content);
    format!("{:016x}", hasher.finish())
}

/// Removes the files that earlier runs wrote for sources that have left, and records this run's
/// `files`, which are in `folder` already. `extended` are the sources that use an extension.
pub fn remove(folder: &Path, files: &[OutputFile], extended: &[&Path]) -> Result<(), String> {
    let real = folder.canonicalize().map_err(|cause| cannot("read", folder, &cause))?;
    let mut earlier = read_record(&real).unwrap_or_default();
    let extended: BTreeSet<String> =
        extended.iter().filter_map(|source| relative(source, &real)).collect();

    let mut current = BTreeMap::new();
    let mut inputs = BTreeSet::new();
    for (path, content, source) in files {
        let Some(path) = path.to_str() else { continue };
        let mut sources = earlier.remove(path).map(|written| written.sources).unwrap_or_default();
        if let Some(source) = source {
            sources = relative(source, &real).into_iter().collect();
            inputs.extend(sources.clone());
        } else {
            // A runtime class also serves the sources of earlier runs.
            sources.retain(|source| !is_gone(&real, source));
            sources.extend(extended.clone());
        }

        let written = Written { sources, is_runtime: source.is_none(), hash: hash(content) };
        current.insert(path.to_owned(), written);
    }

    for (path, written) in earlier {
        // An input that was not written to this path has moved to another package.
        let has_left = |source: &String| {
            is_gone(&real, source) || (!written.is_runtime && inputs.contains(source))
        };
        if written.sources.is_empty() || !written.sources.iter().all(has_left) {
            current.insert(path, written);
        } else if !inputs.contains(&path) {
            remove_if_unchanged(folder, Path::new(&path), &written.hash)?;
        }
    }

    let record = serde_json::to_vec(&Record { version: VERSION, files: current })
        .map_err(|cause| cause.to_string())?;
    output::write_tree(folder, &[(RECORD.into(), record.into(), None)]).map(drop)
}

fn read_record(folder: &Path) -> Option<BTreeMap<String, Written>> {
    let record: Record = serde_json::from_slice(&fs::read(folder.join(RECORD)).ok()?).ok()?;
    (record.version == VERSION).then_some(record.files)
}

/// Removes a file that still has the hash that it was written with, and the folders that this
/// leaves empty.
fn remove_if_unchanged(folder: &Path, path: &Path, written_hash: &str) -> Result<(), String> {
    let file = folder.join(path);
    let is_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
    if !is_inside || !fs::read(&file).is_ok_and(|content| hash(&content) == written_hash) {
        return Ok(());
    }

    fs::remove_file(&file).map_err(|cause| cannot("remove", &file, &cause))?;
    let packages = path.ancestors().skip(1).filter(|package| !package.as_os_str().is_empty());
    let _ = packages.map(|package| folder.join(package)).try_for_each(fs::remove_dir);
    Ok(())
}

fn is_gone(folder: &Path, source: &str) -> bool {
    matches!(folder.join(source).try_exists(), Ok(false))
}

/// A source's path from a canonical folder. Standard input has none, so its output is never stale.
fn relative(source: &Path, folder: &Path) -> Option<String> {
    let source = std::path::absolute(source).ok().filter(|source| source.is_file())?;
    let source = source.parent()?.canonicalize().ok()?.join(source.file_name()?);
    let (ups, rest) = folder
        .ancestors()
        .enumerate()
        .find_map(|(ups, above)| Some((ups, source.strip_prefix(above).ok()?)))?;
    std::iter::repeat_n("..", ups)
        .collect::<PathBuf>()
        .join(rest)
        .into_os_string()
        .into_string()
        .ok()
}
