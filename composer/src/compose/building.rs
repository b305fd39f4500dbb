//! `ablej compose`: the only command that builds or runs an outside crate's code.

use super::manifest::Manifest;
use super::rehosting::{Rehosted, rehost};
use super::{Cache, NamedCrate};
use crate::config;
use crate::console::{Console, Stop, cannot};
use crate::output::{self, FolderLock, OutputFile};
use crate::own_crates::{self, Origin};
use crate::process::{self, Scratch};
use ablej_host::Composition;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The exit status of Cargo when a build fails.
const CARGO_FAILED: u8 = 101;

/// Builds the translator for the project that `folder` is in, verifies it, and puts it in the
/// cache. Until that is done, the project keeps the translator that it had.
pub fn compose(
    composition: &Composition,
    folder: &Path,
    is_debug: bool,
    console: &mut Console,
) -> Result<(), Stop> {
    let real =
        crate::platform::canonical(folder).map_err(|cause| cannot("read", folder, &cause))?;
    let file = config::above(&real)
        .ok_or_else(|| format!("there is no ablej.toml in {} or above it", real.display()))?;
    let crates = config::crates_of(&file)?;
    if crates.is_empty() {
        let file = file.display();
        return Err(format!("{file} names no `crates`, so there is nothing to build").into());
    }

    let clones = Scratch::new()?;
    let manifests = fetch_all(&crates, clones.path(), console)?;
    let cache = Cache::of(&crates)?;
    let _lock = FolderLock::acquire(&cache.shared)?;
    let origin = Origin::choose(&cache.shared.join("host"));
    if origin.needs_copy() {
        own_crates::write_copy(&cache.shared.join("host"))?;
    }

    let built_in = own_crates::extensions(composition);
    let outside = rehost(manifests, &built_in, &origin, &cache.own.join("crates"))?;
    drop(clones);
    let built_in = not_replaced(composition, built_in, &outside, console);
    let composer = write_composer(&cache, &origin, &built_in, &outside)?;

    let binary = build(&cache, &composer, is_debug, console)?;
    let features: Vec<&str> = outside.iter().map(|extension| &*extension.feature).collect();
    let mut verify = Command::new(&binary);
    verify.current_dir(&real).args(["verify", "--features", &features.join(",")]);
    process::launch(&mut verify, console)?;

    install(&binary, &cache.binary())?;
    console.print(format!("composed a translator with {}\n", features.join(", ")))
}

fn fetch_all(
    crates: &[NamedCrate],
    clones: &Path,
    console: &mut Console,
) -> Result<Vec<Manifest>, Stop> {
    let mut manifests: Vec<Manifest> = Vec::new();
    for (index, named) in crates.iter().enumerate() {
        let manifest = Manifest::read(&named.fetch(&clones.join(index.to_string()), console)?)?;
        let Some(feature) = manifest.feature() else {
            let lacking = "its manifest has no `links = \"ablej-extension-NAME\"`";
            return Err(format!("{named} is not an extension: {lacking}").into());
        };

        let is_namesake =
            |other: &Manifest| other.feature() == Some(feature) || other.name == manifest.name;
        if let Some(other) = manifests.iter().position(is_namesake) {
            let both = format!("{} and {named}", crates[other]);
            return Err(format!("{both} are both called `{feature}`; name only one").into());
        }
        manifests.push(manifest);
    }

    Ok(manifests)
}

/// The built-in features that stay. An outside extension replaces the one of its name, and takes
/// with it those that were written against that one.
fn not_replaced(
    composition: &Composition,
    mut built_in: Vec<&'static str>,
    outside: &[Rehosted],
    console: &mut Console,
) -> Vec<&'static str> {
    let mut dropped: Vec<&str> = outside.iter().map(|extension| &*extension.feature).collect();
    while let Some(name) = dropped.pop() {
        built_in.retain(|&kept| kept != name);
        for dependent in composition.extensions {
            if dependent.requires.contains(&name) && built_in.contains(&dependent.name) {
                let note =
                    format!("`{}` is left out: it needs ablej's own `{name}`\n", dependent.name);
                console.report(note.as_bytes());
                dropped.push(dependent.name);
            }
        }
    }

    built_in
}

/// Writes the crate that joins all the extensions into a binary, and returns its folder.
fn write_composer(
    cache: &Cache,
    origin: &Origin,
    built_in: &[&str],
    outside: &[Rehosted],
) -> Result<PathBuf, String> {
    let source = |package: &str| {
        let (key, value) = origin.source_of(package);
        format!("{key} = {}", toml::Value::from(value))
    };
    let mut dependencies = String::new();
    for package in built_in.iter().map(|feature| format!("ablej-{feature}")) {
        dependencies += &format!("{package} = {{ {} }}\n", source(&package));
    }
    for Rehosted { package, folder, .. } in outside {
        let path = toml::Value::from(&*folder.to_string_lossy());
        dependencies += &format!("{package} = {{ path = {path} }}\n");
    }

    let manifest = format!(
        include_str!("../../scaffold/composed.toml.in"),
        key = cache.key,
        dependencies = dependencies,
        ablej = source("ablej"),
        host = source("ablej-host"),
        build = source("ablej-build"),
    ) + &origin.patches();
    let main = format!(include_str!("../../scaffold/composed.rs.in"), key = cache.key);
    let script = "fn main() {\n    ablej_build::compose();\n}\n".to_owned();

    let files = [("Cargo.toml", manifest), ("src/main.rs", main), ("build.rs", script)];
    let files: [OutputFile; 3] =
        files.map(|(path, text)| (path.into(), text.into_bytes().into(), None));
    let folder = cache.own.join("composer");
    output::write_tree(&folder, &files)?;
    own_crates::write_lock(&folder)?;
    Ok(folder)
}

/// Runs Cargo, and returns the path of the binary that it built.
fn build(
    cache: &Cache,
    composer: &Path,
    is_debug: bool,
    console: &mut Console,
) -> Result<PathBuf, Stop> {
    let cargo = || {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(composer).args(["build", "--profile"]);
        cargo.arg(if is_debug { "dev" } else { "release" });
        cargo.arg("--target-dir").arg(cache.shared.join("target"));
        cargo
    };
    process::launch(&mut cargo(), console).map_err(|stop| match stop {
        Stop::Usage(reason) => {
            let version = env!("CARGO_PKG_RUST_VERSION");
            Stop::Usage(format!("{reason}; `ablej compose` needs Rust {version} or later"))
        }
        Stop::Status(CARGO_FAILED) => {
            console.report(b"ablej: the crates do not build together\n");
            Stop::Status(1)
        }
        other => other,
    })?;

    // The user's settings for Cargo may move the binary, so ask where it is.
    let listed = process::capture(cargo().arg("--message-format=json"))?.stdout;
    let messages = serde_json::Deserializer::from_slice(&listed).into_iter::<serde_json::Value>();
    let mut binaries =
        messages.flatten().filter_map(|message| Some(message["executable"].as_str()?.into()));
    binaries.next().ok_or_else(|| "Cargo built no binary".to_owned().into())
}

/// Replaces the cached translator in one step, since a build or an editor may be starting it.
fn install(binary: &Path, cached: &Path) -> Result<(), String> {
    let draft = cached.with_file_name("draft");
    let installed = fs::copy(binary, &draft).and_then(|_| fs::rename(&draft, cached));
    installed.map_err(|cause| cannot("write", cached, &cause))
}
