//! `ablej new-extension`.

use crate::console::{Console, Stop, cannot};
use crate::output::write_file;
use ablej_host::Composition;
use std::fs;
use std::path::{Path, PathBuf};

// `CRATES`, `FILES`, `LOCK` and `ARE_PACKAGED`: ablej's own sources, which the build script lists.
include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// The folder of a new crate that holds a copy of those sources.
const VENDOR: &str = "vendor";

/// Where a new crate finds ablej's crates.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// It is a member of ablej's own workspace.
    Workspace,
    /// In the checkout that this ablej runs from.
    Checkout(&'static Path),
    Vendor,
    Registry,
}

macro_rules! template {
    ($name:literal) => {
        include_str!(concat!("../scaffold/", $name, ".in"))
    };
}

const EXTENSION: [(&str, &str); 7] = [
    (
        "build.rs",
        "//! Publishes the extension to composers.\n\nfn main() {\n    \
         ablej_build::extension();\n}\n",
    ),
    ("README.md", template!("README.md")),
    ("src/lib.rs", template!("lib.rs")),
    ("src/grammar.lalrpop", template!("grammar.lalrpop")),
    ("tests/cases.rs", template!("cases.rs")),
    ("tests/cases/Counting.java", template!("Counting.java")),
    ("tests/cases/Errors.java", template!("Errors.java")),
];
const COMPOSER: [(&str, &str); 5] = [
    (".gitignore", "target/\n"),
    ("composer/Cargo.toml", template!("composer.toml")),
    ("composer/build.rs", "fn main() {\n    ablej_build::compose();\n}\n"),
    ("composer/src/lib.rs", "ablej::composition!();\n"),
    (
        "composer/src/main.rs",
        "fn main() -> std::process::ExitCode {\n    ablej::main(&composer::COMPOSITION)\n}\n",
    ),
];
const IN_REPOSITORY: &str = "ablej = { path = \"../../composer\" }\n\n[lints]\nworkspace = true\n";
const ON_ITS_OWN: &str =
    "composer = { path = \"composer\" }\n\n[workspace]\ndefault-members = [\".\", \"composer\"]\n";
/// Names that would give the crate the name of one of ablej's own.
const TAKEN: [&str; 8] =
    ["all", "attribution", "build", "classfile", "host", "java", "testing", "verify"];

pub fn new_extension(
    composition: &Composition,
    name: &str,
    folder: Option<PathBuf>,
    console: &mut Console,
) -> Result<(), Stop> {
    check_name(composition, name)?;
    let is_repository = |folder: &&Path| {
        ["host-java/src/java.lalrpop", "composer/Cargo.toml"]
            .iter()
            .all(|file| folder.join(file).is_file())
    };
    let current = std::env::current_dir().unwrap_or_default();
    let is_free = |folder: &Path| {
        folder.read_dir().map_or(!folder.exists(), |mut entries| entries.next().is_none())
    };
    let folder = match folder {
        Some(folder) if is_free(&folder) => folder,
        Some(folder) => folder.join(name),
        None => current
            .ancestors()
            .find(is_repository)
            .map_or(PathBuf::new(), |root| root.join("extensions"))
            .join(name),
    };
    if !is_free(&folder) {
        return Err(format!("{} already exists", folder.display()).into());
    }
    fs::create_dir_all(&folder).map_err(|cause| cannot("create", &folder, &cause))?;
    let real = folder.canonicalize().unwrap_or(folder.clone());
    let repository = real
        .parent()
        .filter(|parent| parent.ends_with("extensions"))
        .and_then(Path::parent)
        .filter(is_repository);

    let origin = match checkout() {
        _ if repository.is_some() => Origin::Workspace,
        Some(root) => Origin::Checkout(root),
        None if CRATES.is_empty() => Origin::Registry,
        None => Origin::Vendor,
    };
    let is_ours = |name: &&str| CRATES.is_empty() || folder_of(&format!("ablej-{name}")).is_some();
    let ours = composition.extensions.iter().map(|extension| extension.name).filter(is_ours);
    let ours: String = ours.map(|feature| format!("ablej-{feature} = SOURCE\n")).collect();
    let mut manifest =
        [template!("Cargo.toml"), if repository.is_some() { IN_REPOSITORY } else { ON_ITS_OWN }]
            .concat();
    if origin == Origin::Vendor {
        manifest += &vendor(&folder)?;
    }
    let within = repository
        .and_then(|root| real.strip_prefix(root).ok())
        .map_or(String::new(), |path| format!("{}/", path.display()));
    for (path, text) in [("Cargo.toml", &*manifest)]
        .into_iter()
        .chain(EXTENSION)
        .chain(COMPOSER.into_iter().filter(|_| repository.is_none()))
    {
        let text = text
            .replace("EXTENSIONS", &ours)
            .replace("COMPOSER", if repository.is_some() { "ablej" } else { "composer" });
        let text = text.replace("NAME", name).replace("FOLDER", &within);
        let top = if path.starts_with("composer/") { "../" } else { "" };
        write_file(&folder.join(path), with_sources(&text, origin, top).as_bytes())?;
    }
    repository.map_or(Ok(()), |root| register(&root.join("composer/Cargo.toml"), name, &within))?;
    console
        .print(format!("wrote {}; its README.md says how to run and test it\n", folder.display()))
}

fn check_name(composition: &Composition, name: &str) -> Result<(), String> {
    let is_plain = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
    if !is_plain || ablej_host::syntax::declared_package(&format!("package {name};")).is_empty() {
        return Err(format!(
            "`{name}` cannot name an extension: use lower-case letters, digits and `_`, and no \
             keyword of Java"
        ));
    }

    let is_own = TAKEN.contains(&name) || folder_of(&format!("ablej-{name}")).is_some();
    match is_own || composition.extensions.iter().any(|extension| extension.name == name) {
        true => Err(format!("the name `{name}` is taken")),
        false => Ok(()),
    }
}

/// The checkout that this ablej was built from, if it runs from there. One that is installed may
/// outlive it.
fn checkout() -> Option<&'static Path> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .filter(|root| root.join("host-java").is_dir())?;
    std::env::current_exe().ok()?.starts_with(root.join("target")).then_some(root)
}

fn folder_of(package: &str) -> Option<&'static str> {
    CRATES.iter().find(|(name, _)| *name == package).map(|(_, folder)| *folder)
}

/// Writes ablej's sources into the new crate's folder, and returns what its manifest must say of
/// them.
fn vendor(folder: &Path) -> Result<String, String> {
    FILES
        .iter()
        .try_for_each(|(path, content)| write_file(&folder.join(VENDOR).join(path), content))?;
    if !LOCK.is_empty() {
        write_file(&folder.join("Cargo.lock"), LOCK)?;
    }

    let mut lines = format!("exclude = [\"{VENDOR}\"]\n");
    // Packaged crates name each other by version alone.
    if ARE_PACKAGED {
        lines += "\n[patch.crates-io]\n";
        lines.extend(
            CRATES
                .iter()
                .map(|(name, folder)| format!("{name} = {{ path = \"{VENDOR}/{folder}\" }}\n")),
        );
    }

    Ok(lines)
}

/// Completes each dependency of the form `name = SOURCE`. `top` leads from the manifest to the new
/// crate's folder.
fn with_sources(text: &str, origin: Origin, top: &str) -> String {
    let line = |line: &str| {
        let Some(name) = line.strip_suffix(" = SOURCE") else { return format!("{line}\n") };
        let quoted = |text: &str| serde_json::Value::from(text);
        let source = match (origin, folder_of(name)) {
            (Origin::Workspace, _) => return format!("{name}.workspace = true\n"),
            (Origin::Checkout(root), Some(folder)) => {
                format!("path = {}", quoted(&root.join(folder).to_string_lossy()))
            }
            (Origin::Vendor, Some(folder)) => {
                format!("path = {}", quoted(&format!("{top}{VENDOR}/{folder}")))
            }
            _ => format!("version = {}", quoted(env!("CARGO_PKG_VERSION"))),
        };
        format!(
            "{name} = {{ {source}{} }}\n",
            if name == "ablej" { ", default-features = false" } else { "" }
        )
    };

    text.lines().map(line).collect()
}

/// Makes the extension a default feature of the repository's own composer.
fn register(manifest: &Path, name: &str, folder: &str) -> Result<(), String> {
    let text = fs::read_to_string(manifest).map_err(|cause| cannot("read", manifest, &cause))?;
    let dependency = format!(
        "ablej-{name} = {{ version = \"0.1.0\", path = \"../{}\", optional = true }}",
        folder.trim_end_matches('/')
    );
    let text = text
        .replacen(
            "default = [",
            &format!("{name} = [\"dep:ablej-{name}\"]\ndefault = [\"{name}\", "),
            1,
        )
        .replacen("[dependencies]\n", &format!("[dependencies]\n{dependency}\n"), 1);

    fs::write(manifest, text).map_err(|cause| cannot("write", manifest, &cause))
}
