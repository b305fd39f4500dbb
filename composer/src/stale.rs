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
    /// The one that it is a translation of, or those that a runtime class was written for.
    sources: BTreeSet<String>,
    is_runtime: bool,
    /// A file that someone has changed since is theirs.
    hash: String,
}

fn hash(content: &[u8]) -> String {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(content);
    format!("{:016x}", hasher.finish())
}

/// Call it when `files` have been written to `folder`. `extended` are the sources that use an
/// extension.
pub fn remove(folder: &Path, files: &[OutputFile], extended: &[&Path]) -> Result<(), String> {
    let real = folder.canonicalize().map_err(|cause| cannot("read", folder, &cause))?;
    let record = fs::read(real.join(RECORD))
        .ok()
        .and_then(|bytes| serde_json::from_slice::<Record>(&bytes).ok());
    let mut earlier = record
        .filter(|record| record.version == VERSION)
        .map(|record| record.files)
        .unwrap_or_default();
    let extended: BTreeSet<String> =
        extended.iter().filter_map(|source| relative(source, &real)).collect();
    let mut now = BTreeMap::new();
    let mut inputs = BTreeSet::new();
    for (path, content, source) in files {
        let Some(path) = path.to_str() else { continue };
        let replaced = earlier.remove(path).map(|written| written.sources).unwrap_or_default();
        let sources: BTreeSet<String> = match source {
            Some(source) => relative(source, &real)
                .into_iter()
                .inspect(|input| _ = inputs.insert(input.clone()))
                .collect(),
            None => replaced
                .into_iter()
                .filter(|source| !is_gone(&real, source))
                .chain(extended.clone())
                .collect(),
        };

        now.insert(
            path.to_owned(),
            Written { sources, is_runtime: source.is_none(), hash: hash(content) },
        );
    }

    let mut stale = Vec::new();
    for (path, written) in earlier {
        // A source whose package has changed has a translation elsewhere now.
        let has_left = |source: &String| {
            is_gone(&real, source) || (!written.is_runtime && inputs.contains(source))
        };
        if written.sources.is_empty() || !written.sources.iter().all(has_left) {
            now.insert(path, written);
        } else if !inputs.contains(&path) {
            stale.push((path, written.hash));
        }
    }

    for (path, written_hash) in stale {
        let is_inside =
            Path::new(&path).components().all(|part| matches!(part, Component::Normal(_)));
        if is_inside
            && fs::read(real.join(&path)).is_ok_and(|content| hash(&content) == written_hash)
        {
            fs::remove_file(real.join(&path))
                .map_err(|cause| cannot("remove", &folder.join(&path), &cause))?;
            let packages = Path::new(&path)
                .ancestors()
                .skip(1)
                .filter(|package| !package.as_os_str().is_empty());
            let _ = packages.map(|package| real.join(package)).try_for_each(fs::remove_dir);
        }
    }

    let record = serde_json::to_vec(&Record { version: VERSION, files: now })
        .map_err(|cause| cause.to_string())?;
    output::write_tree(folder, &[(RECORD.into(), record.into(), None)]).map(drop)
}

fn is_gone(folder: &Path, source: &str) -> bool {
    matches!(folder.join(source).try_exists(), Ok(false))
}

/// The way from a canonical folder to a source. Standard input has none, and so its output is never
/// stale.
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
