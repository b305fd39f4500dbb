//! Which module each source belongs to, by `--module-source-path` and `--patch-module`.

use super::line::Line;
use crate::inputs;
use crate::modules::{self, DECLARATION, RUNTIME, Runtime};
use crate::search::{self, Search};
use crate::source_path::{file_modified, is_newer};
use crate::words::is_in_name;
use ablej_classfile::{ClassPath, ModuleDeclaration};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// A module's name, and one of its folders or jars.
type Root = (String, PathBuf);

pub struct Layout {
    pub patches: Vec<Root>,
    source_roots: Vec<Root>,
    /// The patches and the source roots, by their canonical paths.
    real_roots: Vec<Root>,
}

/// The roots in `module=path`.
fn named_roots(value: &OsStr) -> Option<Vec<Root>> {
    let (module, path) = value.to_str()?.split_once('=')?;
    let roots = search::entries(path.as_ref()).into_iter().map(|root| (module.to_owned(), root));
    module
        .chars()
        .all(|character| character == '.' || is_in_name(character))
        .then(|| roots.collect())
}

/// `a{b,c}` is `ab` and `ac`.
fn expand_braces(pattern: &str) -> Vec<String> {
    let innermost =
        pattern.split_once('}').and_then(|(before, after)| Some((before.rsplit_once('{')?, after)));
    let Some(((before, choices), after)) = innermost else { return vec![pattern.to_owned()] };
    choices.split(',').flat_map(|choice| expand_braces(&[before, choice, after].concat())).collect()
}

/// The roots that match a pattern of `--module-source-path`. `*` stands for the module's name,
/// which otherwise comes last.
fn matching_roots(pattern: &str) -> Vec<Root> {
    let (parent, below) = pattern.split_once('*').unwrap_or((pattern, ""));
    let entries = Path::new(parent).read_dir().into_iter().flatten().flatten();
    let root = |entry: std::fs::DirEntry| {
        Some((
            entry.file_name().into_string().ok()?,
            entry.path().join(below.trim_start_matches(['/', '\\'])),
        ))
    };

    let mut roots: Vec<Root> =
        entries.filter_map(root).filter(|(_, folder)| folder.is_dir()).collect();
    roots.sort();
    roots
}

impl Layout {
    pub fn of(line: &Line) -> Layout {
        let patches: Vec<Root> =
            line.values("--patch-module").into_iter().filter_map(named_roots).flatten().collect();
        let values = line.values("--module-source-path");
        let named: Vec<Root> =
            values.iter().filter_map(|value| named_roots(value)).flatten().collect();
        let patterns = values
            .iter()
            .filter(|value| named_roots(value).is_none())
            .flat_map(std::env::split_paths);
        let matched = patterns.flat_map(|pattern| expand_braces(&pattern.to_string_lossy()));
        let mut source_roots: Vec<Root> =
            matched.flat_map(|pattern| matching_roots(&pattern)).collect();
        source_roots.retain(|(module, _)| named.iter().all(|(other, _)| other != module));
        source_roots.extend(named);

        let real = |(module, root): &Root| Some((module.clone(), root.canonicalize().ok()?));
        Layout {
            real_roots: patches.iter().chain(&source_roots).filter_map(real).collect(),
            patches,
            source_roots,
        }
    }

    /// The module whose roots hold a file. `None` if javac puts the file in the run's one module,
    /// or in no module.
    pub fn module_of(&self, file: &Path) -> Option<String> {
        if self.real_roots.is_empty() {
            return None;
        }

        // A file in a jar has no canonical path, but the jar has.
        let file = std::path::absolute(file)
            .ok()?
            .ancestors()
            .skip(1)
            .find_map(|above| above.canonicalize().ok())?;

        self.real_roots
            .iter()
            .find(|(_, root)| file.starts_with(root))
            .map(|(module, _)| module.clone())
    }

    fn roots_of<'a>(&'a self, module: &'a str) -> impl Iterator<Item = &'a PathBuf> {
        self.source_roots.iter().filter(move |(name, _)| name == module).map(|(_, root)| root)
    }

    /// What `--module` compiles: the modules' sources that are newer than their classes. `None` if
    /// javac would refuse the option.
    pub fn outdated_sources(&self, line: &Line) -> Option<Vec<PathBuf>> {
        let classes = Path::new(line.value("-d")?);
        let mut outdated = Vec::new();
        for module in line.text("--module")?.split(',') {
            self.roots_of(module).next()?;
            for root in self.roots_of(module) {
                let is_outdated = |source: &PathBuf| {
                    let place = source.strip_prefix(root).unwrap_or(source);
                    is_newer_than_class(source, &classes.join(module).join(place))
                };
                let sources = inputs::collect(std::slice::from_ref(root)).ok()?;
                outdated.extend(sources.into_iter().filter(is_outdated));
            }
        }

        Some(outdated)
    }

    /// The declaration of `module`, or of the one module of a run that has no module source path.
    fn declaration(
        &self,
        module: Option<&str>,
        line: &Line,
        search: &Search,
    ) -> Option<ModuleDeclaration> {
        if let Some(module) = module {
            return self.roots_of(module).find_map(|root| modules::read(&root.join(DECLARATION)));
        }

        let named = line.sources.iter().filter(|file| modules::is_declaration(file)).cloned();
        let roots = search.source_path.iter().filter(|_| line.has("-sourcepath"));
        let on_path = roots.map(|root| root.join(DECLARATION));
        let compiled = line.value("-d").map(|output| Path::new(output).join("module-info.class"));
        named.chain(on_path).chain(compiled).find_map(|file| modules::read(&file))
    }

    /// Adds to `search` what the sources of a module can see, and says where they get the runtime
    /// classes.
    pub fn prepare(
        &self,
        module: Option<&str>,
        line: &Line,
        level: u32,
        search: &mut Search,
    ) -> Runtime {
        let has_modules = module.is_some() || level >= 9;
        search.module = has_modules.then(|| self.declaration(module, line, search)).flatten();

        for (name, patch) in &self.patches {
            let is_platform = name.starts_with("java.") || name.starts_with("jdk.");
            if is_platform && Some(&**name) != module {
                search.before_library.push(patch.clone());
            } else {
                search.module_classes.push(patch.clone());
            }
        }

        if let Some(output) = line.value("-d").map(Path::new) {
            let of_each_module = self.source_roots.iter().map(|(name, _)| output.join(name));
            search.module_classes.extend(of_each_module);
            search.module_classes.extend(search.module.is_some().then(|| output.to_owned()));
        }

        // The module's own roots come first.
        let mut roots: Vec<&Root> = self.patches.iter().chain(&self.source_roots).collect();
        roots.sort_by_key(|(name, _)| Some(&**name) != module);
        search.source_path.splice(..0, roots.into_iter().map(|(_, root)| root.clone()));

        let reads_module_path = module.is_some() || line.has("--add-modules");
        match (&search.module, module) {
            (Some(declared), _) => Runtime::of(declared),
            _ if reads_module_path && has_runtime(&search.module_path) => Runtime::Provided,
            (None, Some(patched)) => Runtime::Private(patched.to_owned()),
            (None, None) => Runtime::Beside,
        }
    }
}

/// Whether a source has changed since its class was written, or has no class. `class` may have any
/// suffix.
fn is_newer_than_class(source: &Path, class: &Path) -> bool {
    let written = file_modified(source);
    let compiled = file_modified(&class.with_extension("class"));
    written.zip(compiled).is_none_or(|(written, compiled)| is_newer(written, compiled))
}

/// Whether one of these modules holds the runtime classes.
pub fn has_runtime(module_path: &[PathBuf]) -> bool {
    let mut classes = ClassPath::new(0);
    module_path.iter().for_each(|entry| _ = classes.add_modules(entry));
    !classes.classes(&RUNTIME.replace('.', "/")).is_empty()
}
