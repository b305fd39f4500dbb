//! What the build scripts of extensions and composers call.
//!
//! An extension's script calls [`extension`], which publishes its name and its grammar fragment
//! through Cargo's `links` mechanism. A composer's script calls [`compose`], which splices the
//! fragments of its direct dependencies into the host's grammar, generates the parser, and writes
//! the list of extensions.

mod driving;
mod fragment;
mod generate;
mod levels;

use fragment::Fragment;
use generate::generate_parser;
use std::fmt::Write;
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
pub fn compose() {
    generate::report_if_asked();
    println!("cargo::rerun-if-changed=build.rs");
    let mut fragments = Vec::new();
    let mut extensions = Vec::new();
    for (key, feature) in text_variables() {
        let Some(prefix) =
            key.strip_suffix("FEATURE").filter(|key| key.starts_with("DEP_ABLEJ_EXTENSION_"))
        else {
            continue;
        };

        extensions.push(variable(&format!("{prefix}LIBRARY")));
        if let Ok(path) = env::var(format!("{prefix}GRAMMAR")) {
            fragments.push(Fragment { feature, text: read(&path) });
        }
    }
    fragments.sort_by(|a, b| a.feature.cmp(&b.feature));
    extensions.sort();
    let folder = PathBuf::from(variable("OUT_DIR"));
    let (host, of_levels) =
        levels::join(&read(&variable("DEP_ABLEJ_HOST_GRAMMAR")), &level_fragments());
    let mut terminals =
        generate_parser(&host, &fragments, &folder).unwrap_or_else(|message| fail(&message));
    let parser =
        fs::read_to_string(folder.join("java.rs")).map(|parser| driving::with_host_driver(&parser));
    parser
        .and_then(|parser| fs::write(folder.join("parser.rs"), parser))
        .unwrap_or_else(|cause| fail(&cause.to_string()));
    // LALRPOP's patterns can name a constant but cannot hold a number.
    let names = (0..terminals.len())
        .map(|at| format!("T{at}"))
        .chain((0..of_levels.len()).map(|at| format!("L{at}")));
    let numbers: String = names
        .zip(0..)
        .map(|(name, number)| format!("pub const {name}: u16 = {number}; "))
        .collect();
    terminals.extend(of_levels);

    let mut code = String::from(include_str!("composition.rs.in"));
    let texts: Vec<_> =
        fragments.iter().map(|fragment| (&fragment.feature, &fragment.text)).collect();
    let extensions: Vec<_> =
        extensions.iter().map(|library| format!("&{library}::EXTENSION")).collect();
    let _ = writeln!(
        code,
        "const TERMINALS: &[(&str, &str)] = &{terminals:?};\nconst FRAGMENTS: &[(&str, &str)] = \
         &{texts:?};"
    );
    let _ = writeln!(
        code,
        "static EXTENSIONS: &[&ablej_host::Extension] = &[{}];",
        extensions.join(", ")
    );
    let _ = writeln!(code, "mod terminals {{ {numbers}}}");
    fs::write(folder.join("composition.rs"), code).unwrap_or_else(|cause| fail(&cause.to_string()));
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

/// Cargo hides a script's own output when it reports an error this way, and with it the generator's
/// state dumps.
fn fail(message: &str) -> ! {
    message.lines().for_each(|line| println!("cargo::error={line}"));
    std::process::exit(0)
}
