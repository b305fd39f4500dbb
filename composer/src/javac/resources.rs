//! The files other than sources that an analysis has read.
//!
//! A processor may look for its settings in the folders above a source, as Lombok does. Its
//! extension reads the same files. So copies of them go above a translation, which lies elsewhere.

use super::staging::Substitute;
use crate::console::cannot;
use crate::output;
use crate::platform::normalised;
use std::path::{Component, Path, PathBuf};

/// Whether any of the resources lies in a folder above the substitute's original.
pub fn has_settings(substitute: &Substitute) -> bool {
    if substitute.resources.is_empty() {
        return false;
    }

    let source = normalised(&substitute.original);
    let mut folders = substitute.resources.iter().filter_map(|file| file.parent());
    folders.any(|folder| source.starts_with(folder))
}

/// The place that a path has when `mirror` stands for the root of the file system.
fn mirrored(path: &Path, mirror: &Path) -> PathBuf {
    let path = normalised(path);
    let names = path.components().filter(|part| matches!(part, Component::Normal(_)));
    mirror.join(names.collect::<PathBuf>())
}

/// A folder under `mirror` from which a processor finds the settings of the substitute's original.
pub fn folder_with_settings(substitute: &Substitute, mirror: &Path) -> Result<PathBuf, String> {
    if !has_settings(substitute) {
        return Ok(mirror.to_owned());
    }

    for file in substitute.resources.iter() {
        let copy = mirrored(file, mirror);
        if !copy.exists() {
            let content = std::fs::read(file).map_err(|cause| cannot("read", file, &cause))?;
            output::write_file(&copy, &content)?;
        }
    }

    let mut folder = mirrored(&substitute.original, mirror);
    folder.pop();
    Ok(folder)
}
