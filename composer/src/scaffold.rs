//! `ablej new-extension`.

use crate::arguments::cannot;
use crate::console::{Console, Stop};
use ablej_host::Composition;
use std::fs;
use std::path::{Path, PathBuf};

macro_rules! template {
    ($name:literal) => {
        include_str!(concat!("../scaffold/", $name, ".in"))
    };
}

const EXTENSION: [(&str, &str); 7] = [
    ("build.rs", "//! Publishes the extension to composers.\n\nfn main() {\n    ablej_build::extension();\n}\n"),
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
    ("composer/src/main.rs", "fn main() -> std::process::ExitCode {\n    ablej::main(&composer::COMPOSITION)\n}\n"),
];
const IN_REPOSITORY: &str = "ablej = { path = \"../../composer\" }\n\n[lints]\nworkspace = true\n";
const ON_ITS_OWN: &str = "composer = { path = \"composer\" }\n\n[workspace]\ndefault-members = [\".\", \"composer\"]\n";
/// Names that would give the crate the name of one of ablej's own.
const TAKEN: [&str; 8] = ["all", "attribution", "build", "classfile", "host", "java", "testing", "verify"];

pub fn new_extension(
    composition: &Composition,
    name: &str,
    folder: Option<PathBuf>,
    console: &mut Console,
) -> Result<(), Stop> {
    check_name(composition, name)?;
    let is_repository = |folder: &&Path| {
        ["host-java/src/syntax/java.lalrpop", "composer/Cargo.toml"].iter().all(|file| folder.join(file).is_file())
    };
    let current = std::env::current_dir().unwrap_or_default();
    let is_free = |folder: &Path| folder.read_dir().map_or(!folder.exists(), |mut entries| entries.next().is_none());
    let folder = match folder {
        Some(folder) if is_free(&folder) => folder,
        Some(folder) => folder.join(name),
        None => {
            current.ancestors().find(is_repository).map_or(PathBuf::new(), |root| root.join("extensions")).join(name)
        }
    };
    if !is_free(&folder) {
        return Err(format!("{} already exists", folder.display()).into());
    }
    fs::create_dir_all(&folder).map_err(|cause| cannot("create", &folder, &cause))?;
    let real = folder.canonicalize().unwrap_or(folder.clone());
    let repository =
        real.parent().filter(|parent| parent.ends_with("extensions")).and_then(Path::parent).filter(is_repository);

    let is_ours = |name: &&str| checkout().is_none_or(|root| root.join("extensions").join(name).is_dir());
    let ours = composition.extensions.iter().map(|extension| extension.name).filter(is_ours);
    let ours: String = ours.map(|own| format!("ablej-{own} = SOURCE(extensions/{own})\n")).collect();
    let manifest = [template!("Cargo.toml"), if repository.is_some() { IN_REPOSITORY } else { ON_ITS_OWN }].concat();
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
        let text = with_sources(&text.replace("NAME", name).replace("FOLDER", &within), repository.is_some());
        let path = folder.join(path);
        path.parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&path, text))
            .map_err(|cause| cannot("write", &path, &cause))?;
    }
    repository.map_or(Ok(()), |root| register(&root.join("composer/Cargo.toml"), name, &within))?;
    console.print(format!("wrote {}; its README.md says how to run and test it\n", folder.display()))
}

fn check_name(composition: &Composition, name: &str) -> Result<(), String> {
    let is_plain = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
    if !is_plain || ablej_host::syntax::declared_package(&format!("package {name};")).is_empty() {
        return Err(format!(
            "`{name}` cannot name an extension: use lower-case letters, digits and `_`, and no keyword of Java"
        ));
    }
    match TAKEN.contains(&name) || composition.extensions.iter().any(|extension| extension.name == name) {
        true => Err(format!("the name `{name}` is taken")),
        false => Ok(()),
    }
}

/// The checkout that this ablej was built from, if it is still there.
fn checkout() -> Option<&'static Path> {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().filter(|root| root.join("host-java").is_dir())
}

/// Replaces each `SOURCE(folder)` by a dependency on the checkout, or else on the published crate.
fn with_sources(text: &str, in_repository: bool) -> String {
    let line = |line: &str| {
        let Some((name, folder)) = line.strip_suffix(')').and_then(|line| line.split_once(" = SOURCE(")) else {
            return format!("{line}\n");
        };
        let features = if name == "ablej" { ", default-features = false" } else { "" };
        match checkout() {
            _ if in_repository => format!("{name}.workspace = true\n"),
            Some(root) => format!(
                "{name} = {{ path = {}{features} }}\n",
                serde_json::Value::from(root.join(folder).to_string_lossy())
            ),
            None => format!("{name} = {{ version = \"{}\"{features} }}\n", env!("CARGO_PKG_VERSION")),
        }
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
        .replacen("default = [", &format!("{name} = [\"dep:ablej-{name}\"]\ndefault = [\"{name}\", "), 1)
        .replacen("[dependencies]\n", &format!("[dependencies]\n{dependency}\n"), 1);
    fs::write(manifest, text).map_err(|cause| cannot("write", manifest, &cause))
}
