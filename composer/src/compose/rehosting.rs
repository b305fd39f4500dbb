//! Copies outside crates, so that all of them depend on one host.
//!
//! Each crate names its own copy of ablej's crates, and Cargo cannot redirect a dependency that has
//! a path. So the crates are built from copies whose manifests are rewritten.

use super::manifest::Manifest;
use crate::console::cannot;
use crate::output::{self, OutputFile};
use crate::own_crates::{self, Origin};
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use toml::{Table, Value};
use walkdir::{DirEntry, WalkDir};

/// The keys of a dependency that say where it comes from.
const SOURCE_KEYS: [&str; 7] = ["path", "version", "git", "rev", "tag", "branch", "registry"];

/// An outside extension, ready to be built.
pub struct Rehosted {
    pub feature: String,
    pub package: String,
    pub folder: PathBuf,
}

/// Copies the extensions, and the crates that they depend on by path, into `destination`.
/// `built_in` are the features whose crates an outside one of the same name replaces.
pub fn rehost(
    mut crates: Vec<Manifest>,
    built_in: &[&str],
    origin: &Origin,
    destination: &Path,
) -> Result<Vec<Rehosted>, String> {
    let is_replaceable = |package: &str| {
        package.strip_prefix("ablej-").is_some_and(|feature| built_in.contains(&feature))
    };
    let mut names: Vec<String> = crates.iter().map(|manifest| manifest.name.clone()).collect();
    let mut extensions = Vec::new();
    while let Some(mut manifest) = crates.pop() {
        for (key, dependency) in manifest.dependencies() {
            let Value::Table(dependency) = dependency else { continue };
            let package =
                dependency.get("package").and_then(Value::as_str).unwrap_or(key).to_owned();
            let is_outside = names.contains(&package);
            if own_crates::contains(&package) && !(is_outside && is_replaceable(&package)) {
                redirect(dependency, origin.source_of(&package));
                continue;
            }

            if !is_outside {
                let Some(path) = dependency.get("path").and_then(Value::as_str) else { continue };
                crates.push(Manifest::read(path.as_ref())?);
                names.push(package.clone());
            }
            redirect(dependency, ("path", destination.join(&package).to_string_lossy().into()));
        }

        if own_crates::contains(&manifest.name) {
            manifest.set_version_apart();
        }
        let folder = destination.join(&manifest.name);
        copy_crate(&manifest, &folder)?;
        if let Some(feature) = manifest.feature().map(str::to_owned) {
            extensions.push(Rehosted { feature, package: manifest.name, folder });
        }
    }

    extensions.sort_by(|a, b| a.feature.cmp(&b.feature));
    Ok(extensions)
}

fn redirect(dependency: &mut Table, (key, value): (&str, String)) {
    dependency.retain(|key, _| !SOURCE_KEYS.contains(&key));
    dependency.insert(key.to_owned(), value.into());
}

/// Makes `copy` hold the crate's files and no others. One that has not changed keeps its time, so
/// Cargo builds only what has.
fn copy_crate(manifest: &Manifest, copy: &Path) -> Result<(), String> {
    let mut files: Vec<OutputFile> = Vec::new();
    for file in files_of(&manifest.folder)? {
        let original = manifest.folder.join(&file);
        let content = match file == Path::new("Cargo.toml") {
            true => manifest.to_text().into_bytes(),
            false => fs::read(&original).map_err(|cause| cannot("read", &original, &cause))?,
        };
        files.push((file, content.into(), None));
    }

    let written: HashSet<PathBuf> = output::write_tree(copy, &files)?.into_iter().collect();
    for file in files_of(copy)?.into_iter().map(|file| copy.join(file)) {
        if !written.contains(&file) {
            fs::remove_file(&file).map_err(|cause| cannot("remove", &file, &cause))?;
        }
    }
    Ok(())
}

/// The relative paths of a crate's files, without hidden ones, build output and other crates.
fn files_of(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let is_part = |entry: &DirEntry| {
        let is_output = entry.depth() == 1 && entry.file_name() == "target";
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        entry.depth() == 0 || !(is_output || is_hidden || entry.path().join("Cargo.toml").exists())
    };

    let mut files = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true).into_iter().filter_entry(is_part) {
        match entry {
            Ok(entry) if entry.file_type().is_file() => {
                files.extend(entry.path().strip_prefix(folder).map(Path::to_owned));
            }
            Ok(_) => {}
            // A link that dangles or loops holds nothing to build from.
            Err(error) if error.path().is_some_and(Path::is_symlink) => {}
            Err(error) => return Err(cannot("read", folder, &error)),
        }
    }

    Ok(files)
}
