//! `ablej new-extension`.

use crate::console::{Console, Stop, cannot};
use crate::output::write_file;
use crate::own_crates::{self, Origin};
use ablej_host::Composition;
use std::fs;
use std::path::{Path, PathBuf};

/// The folder of a new crate that holds a copy of ablej's sources.
const VENDOR: &str = "vendor";
/// The built-in features that a new crate's composer has only on request, as they are slow to
/// build.
const OPTIONAL_FEATURES: [&str; 2] = ["lombok", "sql"];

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
/// Names that are refused even by an ablej that does not know its [own crates](own_crates).
const TAKEN: [&str; 8] =
    ["all", "attribution", "build", "classfile", "host", "java", "testing", "verify"];

pub fn new_extension(
    composition: &Composition,
    name: &str,
    folder: Option<PathBuf>,
    console: &mut Console,
) -> Result<(), Stop> {
    check_name(composition, name)?;
    let folder = choose_folder(name, folder, &usual_parent())?;
    fs::create_dir_all(&folder).map_err(|cause| cannot("create", &folder, &cause))?;

    let real = crate::platform::canonical(&folder).unwrap_or(folder.clone());
    let among_extensions = real.parent().filter(|parent| parent.ends_with("extensions"));
    match among_extensions.and_then(Path::parent).filter(|root| is_repository(root)) {
        Some(repository) => write_in_repository(name, &real, repository)?,
        None => write_on_its_own(composition, name, &folder)?,
    }

    console
        .print(format!("wrote {}; its README.md says how to run and test it\n", folder.display()))
}

fn is_repository(folder: &Path) -> bool {
    let marks = ["host-java/src/java.lalrpop", "composer/Cargo.toml"];
    marks.iter().all(|file| folder.join(file).is_file())
}

/// `extensions` in ablej's repository if the current folder is in that, or else the current folder.
fn usual_parent() -> PathBuf {
    let current = std::env::current_dir().unwrap_or_default();
    let repository = current.ancestors().find(|above| is_repository(above));
    repository.map_or(PathBuf::new(), |root| root.join("extensions"))
}

/// A new extension's folder, which is empty or does not exist. If none is `given`, it is in
/// `parent`.
pub fn choose_folder(name: &str, given: Option<PathBuf>, parent: &Path) -> Result<PathBuf, String> {
    let is_free = |folder: &Path| {
        folder.read_dir().map_or(!folder.exists(), |mut entries| entries.next().is_none())
    };
    let folder = match given {
        Some(folder) if is_free(&folder) => folder,
        Some(folder) => folder.join(name),
        None => parent.join(name),
    };

    if is_free(&folder) { Ok(folder) } else { Err(format!("{} already exists", folder.display())) }
}

/// Writes a member of ablej's own workspace, which its own composer builds in.
fn write_in_repository(name: &str, folder: &Path, repository: &Path) -> Result<(), String> {
    let within = format!("{}/", folder.strip_prefix(repository).unwrap_or(folder).display());
    let manifest = [template!("Cargo.toml"), IN_REPOSITORY].concat();
    for (path, text) in EXTENSION.into_iter().chain([("Cargo.toml", &*manifest)]) {
        let text = text.replace(" = SOURCE", ".workspace = true").replace("COMPOSER", "ablej");
        let text = text.replace("NAME", name).replace("FOLDER", &within);
        write_file(&folder.join(path), text.as_bytes())?;
    }

    register(&repository.join("composer/Cargo.toml"), name, &within)
}

/// Writes a workspace of the extension and a composer for it.
fn write_on_its_own(composition: &Composition, name: &str, folder: &Path) -> Result<(), String> {
    let origin = Origin::choose(VENDOR.as_ref());
    if origin.needs_copy() {
        own_crates::write_copy(&folder.join(VENDOR))?;
    }
    own_crates::write_lock(folder)?;

    let mut dependencies = String::new();
    let mut features = String::new();
    for feature in own_crates::extensions(composition) {
        dependencies += &format!("ablej-{feature} = SOURCE\n");
        if OPTIONAL_FEATURES.contains(&feature) {
            features += &format!("{feature} = [\"dep:ablej-{feature}\"]\n");
        }
    }

    let manifest =
        [template!("Cargo.toml"), template!("workspace.toml"), &origin.patches()].concat();
    for (path, text) in EXTENSION.into_iter().chain(COMPOSER).chain([("Cargo.toml", &*manifest)]) {
        let text = text.replace("EXTENSIONS", &dependencies).replace("FEATURES", &features);
        let text = text.replace("COMPOSER", "composer").replace("NAME", name).replace("FOLDER", "");

        let vendor = if path.starts_with("composer/") { "../vendor" } else { VENDOR };
        let text = with_sources(&text, &Origin::choose(vendor.as_ref()));
        write_file(&folder.join(path), text.as_bytes())?;
    }
    Ok(())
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

    let is_own = TAKEN.contains(&name) || own_crates::contains(&format!("ablej-{name}"));
    match is_own || composition.extensions.iter().any(|extension| extension.name == name) {
        true => Err(format!("the name `{name}` is taken")),
        false => Ok(()),
    }
}

/// Completes each dependency of the form `name = SOURCE`.
fn with_sources(text: &str, origin: &Origin) -> String {
    let complete = |line: &str| {
        let Some(package) = line.strip_suffix(" = SOURCE") else { return format!("{line}\n") };
        let (key, value) = origin.source_of(package);
        let more = match package.strip_prefix("ablej-") {
            None => ", default-features = false",
            Some(feature) if OPTIONAL_FEATURES.contains(&feature) => ", optional = true",
            Some(_) => "",
        };
        format!("{package} = {{ {key} = {}{more} }}\n", toml::Value::from(value))
    };

    text.lines().map(complete).collect()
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
