//! The modules that `import module` can name: the JDK's, the module path's and the sources' own.

use crate::ModuleDeclaration;
use crate::container::Container;
use crate::manifest::Manifest;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

#[derive(Default)]
pub struct Modules {
    /// The modules that have sources.
    declared: Vec<ModuleDeclaration>,
    /// The name of the module that is being compiled.
    current: Option<String>,
    /// Each entry of the module path, with the name that it has if it declares none.
    entries: Vec<(PathBuf, Option<String>)>,
    /// The entries' declarations, which are read when a module is first imported.
    compiled: OnceLock<Vec<ModuleDeclaration>>,
}

impl Modules {
    pub fn add_compiled(&mut self, path: &Path, name_if_automatic: Option<String>) {
        self.entries.push((path.to_owned(), name_if_automatic));
        self.compiled.take();
    }

    pub fn add_declared(&mut self, module: ModuleDeclaration, is_current: bool) {
        if is_current {
            self.current = Some(module.name.clone());
        }
        self.declared.push(module);
    }

    /// See [`crate::ClassPath::exported_by`]. The first `platform` containers are the JDK's.
    pub fn exported_by(
        &self,
        module: &str,
        containers: &[Box<dyn Container>],
        platform: usize,
    ) -> Option<Vec<String>> {
        let find = |name: &str| {
            let among = |modules: &[ModuleDeclaration]| {
                modules.iter().find(|module| module.name == name).cloned()
            };
            among(&self.declared)
                .or_else(|| containers[..platform].iter().find_map(|library| library.module(name)))
                .or_else(|| among(self.compiled.get_or_init(|| self.read_entries(containers))))
        };

        let mut pending = vec![find(module)?];
        let mut seen = vec![module.to_owned()];
        let mut packages = Vec::new();
        while let Some(next) = pending.pop() {
            packages.extend(next.exports_to(self.current.as_deref()));
            for required in next.requires_transitively {
                if !seen.contains(&required) {
                    pending.extend(find(&required));
                    seen.push(required);
                }
            }
        }

        Some(packages)
    }

    fn read_entries(&self, containers: &[Box<dyn Container>]) -> Vec<ModuleDeclaration> {
        let mut explicit = Vec::new();
        let mut automatic = Vec::new();
        for (path, name_if_automatic) in &self.entries {
            let Some(container) = containers.iter().find(|known| known.path() == path) else {
                continue;
            };
            match (container.read("", "module-info"), name_if_automatic) {
                (Ok(Some(bytes)), _) => explicit.extend(ModuleDeclaration::parse(&bytes)),
                (Ok(None), Some(name)) => automatic.push(automatic_module(name, &**container)),
                _ => {}
            }
        }

        // Whoever reads one automatic module reads them all (JLS 7.7.1).
        let names: Vec<String> = automatic.iter().map(|module| module.name.clone()).collect();
        for module in &mut automatic {
            module.requires_transitively = names.clone();
        }
        [explicit, automatic].concat()
    }
}

/// A jar with no declaration exports every package that it has classes in.
fn automatic_module(name: &str, jar: &dyn Container) -> ModuleDeclaration {
    let has_classes = |package: &String| !package.is_empty() && !jar.classes(package).is_empty();
    let packages = jar.packages().into_iter().filter(has_classes);
    ModuleDeclaration {
        name: name.to_owned(),
        exports: packages.map(|package| (package, Vec::new())).collect(),
        ..ModuleDeclaration::default()
    }
}

/// The name of a jar that declares no module, by the rules of `ModuleFinder.of`.
pub fn automatic_name(jar: &Path, manifest: &Manifest) -> Option<String> {
    match manifest.attribute("Automatic-Module-Name") {
        Some(name) => Some(name.to_owned()),
        None => jar.file_stem()?.to_str().map(name_from_file),
    }
}

/// Drops the version from a name such as `commons-lang-2.6`, and joins the words with dots.
fn name_from_file(stem: &str) -> String {
    let starts_version = |&hyphen: &usize| {
        let number = stem[hyphen + 1..].split('.').next().unwrap_or_default();
        !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())
    };
    let end = stem.match_indices('-').map(|(hyphen, _)| hyphen).find(starts_version);

    let words = stem[..end.unwrap_or(stem.len())].split(|next: char| !next.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(".")
}

#[test]
fn a_jars_name_loses_its_version() {
    assert_eq!(name_from_file("commons-lang3-3.17.0-SNAPSHOT"), "commons.lang3");
    assert_eq!(name_from_file("_my__tools-2b-7"), "my.tools.2b");
}
