//! What the build scripts of extensions and composers call.
//!
//! An extension's script calls [`extension`], which publishes its name and its grammar fragment
//! through Cargo's `links` mechanism. A composer's script calls [`compose`], which splices the
//! fragments of its direct dependencies into the host's grammar, generates the parser, and writes
//! the list of extensions.

mod blame;
mod driving;
mod fragment;
mod generate;
mod generator;
mod levels;
mod report;

use fragment::Fragment;
use generate::generate_parser;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Publishes the extension that is being built: its crate's `EXTENSION`, and `src/grammar.lalrpop`
/// if there is one.
///
/// The manifest needs `links = "ablej-extension-FEATURE"`.
pub fn extension() {
    let links = variable("CARGO_MANIFEST_LINKS");
    let feature = links
        .strip_prefix("ablej-extension-")
        .unwrap_or_else(|| fail("`links` must be ablej-extension-FEATURE"));
    println!("cargo::metadata=feature={feature}");
    println!("cargo::metadata=library={}", variable("CARGO_PKG_NAME").replace('-', "_"));

    let grammar = Path::new(&variable("CARGO_MANIFEST_DIR")).join("src/grammar.lalrpop");
    if grammar.exists() {
        println!("cargo::metadata=grammar={}", grammar.display());
    }
    println!("cargo::rerun-if-changed=src");
}

/// Publishes the language level that is being built: its `src/grammar.lalrpop`.
///
/// The manifest needs `links = "ablej-level-NAME"`.
pub fn level() {
    println!("cargo::metadata=grammar={}/src/grammar.lalrpop", variable("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed=build.rs");
}

/// The levels' grammars. `ablej` has them from their crates and passes them on, so no other
/// composer names a level.
fn level_fragments() -> Vec<Fragment> {
    let mut fragments = Vec::new();
    for (key, path) in text_variables() {
        let Some(level) =
            key.strip_prefix("DEP_ABLEJ_LEVEL_").and_then(|key| key.strip_suffix("_GRAMMAR"))
        else {
            continue;
        };
        println!("cargo::metadata=level_{level}_grammar={path}");
        fragments.push(Fragment { feature: level.to_lowercase(), text: read(&path) });
    }

    fragments.sort_by(|a, b| a.feature.cmp(&b.feature));
    fragments
}

fn text_variables() -> impl Iterator<Item = (String, String)> {
    env::vars_os()
        .filter_map(|(key, value)| Some((key.into_string().ok()?, value.into_string().ok()?)))
}

/// Generates `composition.rs`, which `ablej::composition!` includes.
///
/// It starts the build script again to run the parser generator, so call it first.
pub fn compose() {
    generator::serve_if_asked();
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(variable("OUT_DIR"));
    let (libraries, fragments) = published_extensions();
    let (host, of_levels) =
        levels::join(&read(&variable("DEP_ABLEJ_HOST_GRAMMAR")), &level_fragments());

    let of_extensions = generate_parser(&host, &fragments, &folder, generator::in_child_process)
        .unwrap_or_else(|message| fail(&message));
    let generated =
        fs::read_to_string(folder.join("java.rs")).unwrap_or_else(|cause| fail(&cause.to_string()));
    write(&folder.join("parser.rs"), &driving::with_host_driver(&generated));

    let code = composition(&libraries, &fragments, &of_extensions, &of_levels);
    write(&folder.join("composition.rs"), &code);
}

/// The libraries of the extensions among the composer's direct dependencies, and their fragments.
fn published_extensions() -> (Vec<String>, Vec<Fragment>) {
    let mut libraries = Vec::new();
    let mut fragments = Vec::new();
    for (key, feature) in text_variables() {
        let prefix = key.strip_suffix("FEATURE");
        let Some(prefix) = prefix.filter(|key| key.starts_with("DEP_ABLEJ_EXTENSION_")) else {
            continue;
        };

        libraries.push(variable(&format!("{prefix}LIBRARY")));
        if let Ok(path) = env::var(format!("{prefix}GRAMMAR")) {
            fragments.push(Fragment { feature, text: read(&path) });
        }
    }

    libraries.sort();
    fragments.sort_by(|a, b| a.feature.cmp(&b.feature));
    (libraries, fragments)
}

/// The text of `composition.rs`. Terminals are given as their owners and their words.
fn composition(
    libraries: &[String],
    fragments: &[Fragment],
    of_extensions: &[(String, String)],
    of_levels: &[(String, String)],
) -> String {
    let terminals = [of_extensions, of_levels].concat();
    let texts: Vec<_> =
        fragments.iter().map(|fragment| (&fragment.feature, &fragment.text)).collect();
    let extensions: String =
        libraries.iter().map(|library| format!("&{library}::EXTENSION, ")).collect();

    // LALRPOP's patterns can name a constant but cannot hold a number.
    let names = (0..of_extensions.len()).map(|index| format!("T{index}"));
    let names = names.chain((0..of_levels.len()).map(|index| format!("L{index}")));
    let constants: String = names
        .zip(0..)
        .map(|(name, number)| {
            format!(
                "pub const {name}: u16 = \
            {number}; "
            )
        })
        .collect();

    format!(
        "{}
const TERMINALS: &[(&str, &str)] = &{terminals:?};
const FRAGMENTS: &[(&str, &str)] = &{texts:?};
static EXTENSIONS: &[&ablej_host::Extension] = &[{extensions}];
mod terminals {{ {constants}}}
",
        include_str!("composition.rs.in")
    )
}

fn write(path: &Path, text: &str) {
    let failed = |cause| fail(&format!("cannot write {}: {cause}", path.display()));
    fs::write(path, text).unwrap_or_else(failed);
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| {
        fail(&format!("{name} is not set; see the guide to writing an extension"))
    })
}

fn read(path: &str) -> String {
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path).unwrap_or_else(|cause| fail(&format!("cannot read {path}: {cause}")))
}

/// Fails the build with a message. Cargo shows only the message, whereas after a failing exit
/// status it would show all that the script printed.
fn fail(message: &str) -> ! {
    message.lines().for_each(|line| println!("cargo::error={line}"));
    std::process::exit(0)
}
