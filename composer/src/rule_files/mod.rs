//! Where rule files are found, and the commands that serve their authors and their users.

pub mod built_in;
pub mod cases;
pub mod fixing;
pub mod scaffold;
pub mod verifying;

use crate::cli::Options;
use crate::console::cannot;
use crate::encoding::{self, UTF_8};
use crate::search::Search;
use ablej_classfile::Jar;
use ablej_host::{Composition, Environment, Source};
use ablej_rules::{RuleFile, RuleSet};
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const SUFFIX: &str = ".ablej";

/// Where a jar or a folder of classes keeps rule files.
const IN_LIBRARY: &str = "META-INF/ablej";

pub fn is_rule_file(path: &Path) -> bool {
    extension_name(path).is_some()
}

/// The name of the extension that a rule file holds.
pub fn extension_name(path: &Path) -> Option<&str> {
    path.file_name()?.to_str()?.strip_suffix(SUFFIX).filter(|name| !name.is_empty())
}

/// The places that a run searches, in order.
pub struct Places<'a> {
    composition: &'a Composition,
    options: &'a Options,
    /// The entries of the class path and the module path. Jars are opened on the first search.
    libraries: OnceCell<Vec<(PathBuf, Option<Jar>)>>,
}

impl<'a> Places<'a> {
    pub fn new(composition: &'a Composition, options: &'a Options) -> Result<Places<'a>, String> {
        match options.extensions.iter().find(|folder| !folder.is_dir()) {
            Some(missing) => Err(format!("there is no folder of extensions {}", missing.display())),
            None => Ok(Places { composition, options, libraries: OnceCell::new() }),
        }
    }

    /// A jar that cannot be opened is passed over here, and reported when its classes are needed.
    fn libraries(&self) -> &[(PathBuf, Option<Jar>)] {
        self.libraries.get_or_init(|| {
            let search = Search::new(self.options);
            let modules = search.module_path.iter().flat_map(|entry| {
                let is_module = entry.is_file() || entry.join("module-info.class").exists();
                let inside = if is_module { BTreeSet::new() } else { entries(entry) };
                [entry.clone()].into_iter().chain(inside)
            });
            let open = |entry: PathBuf| {
                let jar = entry.is_file().then(|| Jar::open(&entry, &[SUFFIX]).ok()).flatten();
                (entry, jar)
            };
            search.class_path.iter().cloned().chain(modules).map(open).collect()
        })
    }

    /// The rule file that `--features name` means, if any.
    pub fn find(&self, name: &str) -> Result<Option<RuleFile>, String> {
        if name.contains(['/', '\\']) {
            return Ok(None);
        }
        let edited = self.options.edited_rule_file.as_ref();
        if let Some(source) = edited.filter(|it| extension_name(&it.path) == Some(name)) {
            return Ok(Some(RuleFile::read(name, source.clone())));
        }

        let file_name = format!("{name}{SUFFIX}");
        let mut in_folders = self.options.extensions.iter().map(|folder| folder.join(&file_name));
        if let Some(path) = in_folders.find(|path| path.is_file()) {
            return Ok(Some(RuleFile::read(name, read(path)?)));
        }

        let entry = format!("{IN_LIBRARY}/{file_name}");
        for (library, jar) in self.libraries() {
            let path = library.join(&entry);
            let source = match jar.as_ref().and_then(|jar| jar.read(&entry)) {
                Some(bytes) => decoded(bytes.map_err(|cause| cause.to_string())?, path)?,
                None if path.is_file() => read(path)?,
                None => continue,
            };
            let file = RuleFile::read(name, source);
            return Ok(Some(if self.options.checks_libraries { file } else { file.as_library() }));
        }

        Ok(built_in::read(self.composition, name))
    }

    /// The extensions that `--all-features` turns on: those in folders, and those built in.
    pub fn own_names(&self) -> BTreeSet<String> {
        let files = self.options.extensions.iter().flat_map(|folder| entries(folder));
        let in_folders = files.filter_map(|file| Some(extension_name(&file)?.to_owned()));
        in_folders.chain(built_in::names(self.composition).map(str::to_owned)).collect()
    }

    /// Every extension that could be named.
    pub fn all_names(&self) -> BTreeSet<String> {
        let mut names = self.own_names();
        for (library, jar) in self.libraries() {
            let mut files: Vec<PathBuf> = entries(&library.join(IN_LIBRARY)).into_iter().collect();
            let in_jar = jar.iter().flat_map(Jar::names).map(PathBuf::from);
            files.extend(in_jar.filter(|entry| entry.parent() == Some(Path::new(IN_LIBRARY))));
            names.extend(files.iter().filter_map(|file| extension_name(file)).map(str::to_owned));
        }
        names
    }

    /// The rule files that the options turn on, with all that they require.
    pub fn load(&self) -> Result<Arc<RuleSet>, String> {
        let composition = self.composition;
        let all = if self.options.all_features { self.own_names() } else { BTreeSet::new() };
        let named = self.options.chosen.iter().flatten().chain(&all);
        let names: Vec<&str> = named.map(String::as_str).collect();
        let set = RuleSet::load(composition, &names, |name| self.find(name))?;

        let is_crate = |name: &str| composition.extensions.iter().any(|it| it.name == name);
        if let Some(unknown) = set.other_features().iter().find(|name| !is_crate(name)) {
            let of_rules = self.all_names();
            let crates = composition.extensions.iter().map(|extension| extension.name);
            let known: BTreeSet<&str> = of_rules.iter().map(String::as_str).chain(crates).collect();
            if let Some(near) = ablej_host::closest(unknown, known.iter().copied()) {
                return Err(format!("there is no feature `{unknown}`; did you mean `{near}`?"));
            }
            if names.contains(&unknown.as_str()) && !known.is_empty() {
                let known: Vec<&str> = known.into_iter().collect();
                return Err(format!(
                    "there is no feature `{unknown}`, here or on the class path or under \
                     --extensions; this ablej has {}",
                    known.join(", ")
                ));
            }
        }
        Ok(Arc::new(set))
    }
}

/// The environment with a reader that also gives the rule files, as they were loaded. An editor can
/// then show one that lies in a jar.
pub fn reading_rule_files(mut environment: Environment, rules: Arc<RuleSet>) -> Environment {
    let read = environment.reader;
    environment.reader = Box::new(move |path| {
        let loaded = rules.files().iter().map(RuleFile::source).find(|source| source.path == path);
        loaded.cloned().map_or_else(|| read(path), Ok)
    });
    environment
}

/// The lines of `ablej features` for rule files: each name, and the rest of its line.
pub fn listing(
    composition: &Composition,
    options: &Options,
) -> Result<Vec<(String, String)>, String> {
    let places = Places::new(composition, options)?;
    let mut lines = Vec::new();
    for name in places.all_names() {
        let Some(file) = places.find(&name)? else { continue };
        let requires: Vec<&str> = file.requires().collect();
        let mut words = vec![file.summary().to_owned()];
        words.extend((!requires.is_empty()).then(|| format!("(requires {})", requires.join(", "))));
        let path = &file.source().path;
        words.extend(path.parent().filter(|it| *it != "").map(|_| format!("[{}]", path.display())));
        lines.push((name, words.join(" ").trim().to_owned()));
    }
    Ok(lines)
}

fn entries(folder: &Path) -> BTreeSet<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).collect()
}

/// Only enough of a huge file is read to tell that it is too large.
fn read(path: PathBuf) -> Result<Source, String> {
    let mut bytes = Vec::new();
    let limit = 4 * RuleFile::LARGEST as u64;
    let outcome =
        std::fs::File::open(&path).and_then(|file| file.take(limit).read_to_end(&mut bytes));
    outcome.map_err(|cause| cannot("read", &path, &cause))?;
    decoded(bytes, path)
}

fn decoded(bytes: Vec<u8>, path: PathBuf) -> Result<Source, String> {
    match encoding::decode(bytes, UTF_8, true) {
        Ok((text, _)) => Ok(Source { path, text }),
        Err(cause) => Err(cannot("read", &path, &cause)),
    }
}
