//! Finds the sources of ablej's crates, so that the binary can hold them: outside extensions need
//! them to build, and whoever installed ablej may have no checkout.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};
use walkdir::{DirEntry, WalkDir};

/// Writes `sources.rs`. Its lists are empty if the crates are not all at hand, as when they come
/// from a registry.
pub fn list() {
    let composer = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("Cargo sets it"));
    let root = composer.parent().unwrap_or(&composer);
    let are_packaged = !root.join("host-java").is_dir();
    let folders = if are_packaged { unpacked_crates(root) } else { workspace_members(root) };
    let mut crates: Vec<(String, PathBuf)> = folders
        .into_iter()
        .filter_map(|folder| Some((library_name(&root.join(&folder))?, folder)))
        .collect();
    if ["ablej-host", "ablej-testing"]
        .iter()
        .any(|needed| crates.iter().all(|(name, _)| name != needed))
    {
        crates.clear();
    }

    let mut files: Vec<PathBuf> =
        crates.iter().flat_map(|(_, folder)| files_of(&root.join(folder))).collect();
    let beside_crates = ["Cargo.toml", "LICENSE-APACHE", "LICENSE-MIT"].map(|name| root.join(name));
    files.extend(beside_crates.into_iter().filter(|file| !are_packaged && file.is_file()));

    let included = |file: &Path| {
        println!("cargo::rerun-if-changed={}", file.display());
        format!("include_bytes!({file:?})")
    };
    let entry = |file: &PathBuf| {
        format!("({:?}, {}),\n", file.strip_prefix(root).unwrap_or(file), included(file))
    };
    let lock = if are_packaged { &composer } else { root }.join("Cargo.lock");

    let mut hasher = DefaultHasher::new();
    for file in files.iter().chain([&lock]) {
        (file.strip_prefix(root).ok(), fs::read(file).ok()).hash(&mut hasher);
    }

    let hash = hasher.finish();
    let entries: String = files.iter().map(entry).collect();
    let lock = if lock.is_file() { included(&lock) } else { "&[]".to_owned() };
    let code = format!(
        "const ARE_PACKAGED: bool = {are_packaged};
const SOURCES_HASH: u64 = {hash};
static CRATES: &[(&str, &str)] = &{crates:?};
static FILES: &[(&str, &[u8])] = &[{entries}];
static LOCK: &[u8] = {lock};
"
    );
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it")).join("sources.rs");
    fs::write(output, code).expect("Cargo's output folder is writable");
}

fn manifest(folder: &Path) -> Option<toml::Table> {
    toml::from_str(&fs::read_to_string(folder.join("Cargo.toml")).ok()?).ok()
}

fn library_name(folder: &Path) -> Option<String> {
    let package = manifest(folder)?.remove("package")?;
    let is_published = package.get("publish").and_then(toml::Value::as_bool) != Some(false);
    (is_published && folder.join("src/lib.rs").is_file())
        .then_some(package.get("name")?.as_str()?.to_owned())
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut names: Vec<String> =
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort();
    names
}

fn workspace_members(root: &Path) -> Vec<PathBuf> {
    let members = || manifest(root)?.get("workspace")?.get("members")?.as_array().cloned();
    let expand = |member: &str| match member.strip_suffix("/*") {
        Some(parent) => names_in(&root.join(parent))
            .iter()
            .map(|name| format!("{parent}/{name}").into())
            .collect(),
        None => vec![member.into()],
    };

    members().unwrap_or_default().iter().filter_map(toml::Value::as_str).flat_map(expand).collect()
}

/// Cargo unpacks crates side by side, each as `NAME-VERSION`.
fn unpacked_crates(root: &Path) -> Vec<PathBuf> {
    let is_ours = |name: &String| {
        name.starts_with("ablej-") && name.ends_with(concat!("-", env!("CARGO_PKG_VERSION")))
    };
    names_in(root).into_iter().filter(is_ours).map(PathBuf::from).collect()
}

/// What a crate is built from: its manifest, its build script, and its folders but for tests and
/// other crates.
fn files_of(folder: &Path) -> Vec<PathBuf> {
    let is_needed = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        match (entry.depth(), entry.file_type().is_dir()) {
            (1, true) if ["tests", "target", "frozen"].contains(&&*name) => false,
            (1.., true) => !name.starts_with('.') && !entry.path().join("Cargo.toml").exists(),
            (1, false) => name == "Cargo.toml" || name == "README.md" || name.ends_with(".rs"),
            (depth, _) => depth == 0 || !name.starts_with('.'),
        }
    };

    let entries =
        WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_needed).flatten();
    entries.filter(|entry| entry.file_type().is_file()).map(DirEntry::into_path).collect()
}
