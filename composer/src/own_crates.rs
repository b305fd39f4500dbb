//! ablej's own crates, which a new extension and a composed translator are built against.

use crate::output::{self, OutputFile};
use ablej_host::Composition;
use std::path::{Path, PathBuf};

// The build script lists the sources: `CRATES` has each crate's name and folder, `FILES` their
// files, `LOCK` the lock file, and `SOURCES_HASH` a hash of them all. `ARE_PACKAGED` says whether
// they came from `cargo package`.
include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// Where a manifest that ablej writes finds ablej's crates.
#[derive(Clone, PartialEq)]
pub enum Origin {
    /// In this folder: the checkout that ablej runs from, or a copy of the sources that it holds.
    Folder(PathBuf),
    Registry,
}

impl Origin {
    /// The best origin there is. If that [is a copy](Self::needs_copy), it is to be at `copy`.
    pub fn choose(copy: &Path) -> Origin {
        match checkout() {
            Some(root) => Origin::Folder(root.to_owned()),
            None if CRATES.is_empty() => Origin::Registry,
            None => Origin::Folder(copy.to_owned()),
        }
    }

    /// Whether [`write_copy`] must run before anything can be built.
    pub fn needs_copy(&self) -> bool {
        matches!(self, Origin::Folder(folder) if Some(&**folder) != checkout())
    }

    /// The key and the value with which a manifest depends on one of the crates.
    pub fn source_of(&self, package: &str) -> (&'static str, String) {
        match (self, folder_of(package)) {
            (Origin::Folder(root), Some(folder)) => {
                ("path", root.join(folder).to_string_lossy().into_owned())
            }
            _ => ("version", env!("CARGO_PKG_VERSION").to_owned()),
        }
    }

    /// The `[patch]` section that a workspace needs, because packaged crates name each other by
    /// version alone.
    pub fn patches(&self) -> String {
        if !ARE_PACKAGED || !self.needs_copy() {
            return String::new();
        }

        let patch = |(name, _): &(&str, &str)| {
            format!("{name} = {{ path = {} }}\n", toml::Value::from(self.source_of(name).1))
        };
        "\n[patch.crates-io]\n".to_owned() + &CRATES.iter().map(patch).collect::<String>()
    }
}

/// The checkout that this ablej was built from, if it runs from there. An installed ablej may
/// outlive its checkout.
fn checkout() -> Option<&'static Path> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent()?;
    let runs_from_it = std::env::current_exe().ok()?.starts_with(root.join("target"));
    (runs_from_it && root.join("host-java").is_dir()).then_some(root)
}

fn folder_of(package: &str) -> Option<&'static str> {
    CRATES.iter().find(|(name, _)| *name == package).map(|(_, folder)| *folder)
}

/// Whether a package is known to be one of ablej's own.
pub fn contains(package: &str) -> bool {
    // Without the list, these are the ones that an extension depends on.
    folder_of(package).is_some() || ["ablej", "ablej-build", "ablej-host"].contains(&package)
}

/// The extensions of this binary that are ablej's own crates.
pub fn extensions(composition: &Composition) -> Vec<&'static str> {
    let is_ours = |name: &&str| CRATES.is_empty() || contains(&format!("ablej-{name}"));
    composition.extensions.iter().map(|extension| extension.name).filter(is_ours).collect()
}

/// Differs between any two builds of ablej whose sources differ.
pub fn version() -> String {
    format!("{}-{SOURCES_HASH:016x}", env!("CARGO_PKG_VERSION"))
}

/// Writes the sources into a folder. A file that is there already keeps its time.
pub fn write_copy(folder: &Path) -> Result<(), String> {
    let files: Vec<OutputFile> =
        FILES.iter().map(|&(path, content)| (path.into(), content.into(), None)).collect();
    output::write_tree(folder, &files).map(drop)
}

/// Starts a workspace off with the versions of libraries that ablej was tested with.
pub fn write_lock(workspace: &Path) -> Result<(), String> {
    let lock = workspace.join("Cargo.lock");
    if LOCK.is_empty() || lock.exists() { Ok(()) } else { output::write_file(&lock, LOCK) }
}
