//! What all threads share: the files, and the table of classes.

use crate::extend::types::ExtensionTypes;
use crate::symbols::ClassData;
use crate::syntax::parse::{Parsed, parse};
use crate::{Class, Cx, FileId, Language, Name, Node, Source, View};
use ablej_classfile::ClassPath;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// Reads a file as text, or says in one sentence why it cannot.
pub type Reader = Box<dyn Fn(&Path) -> Result<Source, String> + Send + Sync>;

/// What an analysis produces besides diagnostics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// Nothing.
    Nothing,
    /// A translation of each file, and of each runtime class that they use.
    Tree,
    /// A translation of each file that holds its own copy of the runtime classes.
    SelfContained,
    /// For each construct of an extension, the steps by which it forwards to Java.
    Forwards,
    /// What an extension's [view](crate::Registry::view) shows of each file. [`Language::view`] finds one.
    View(View),
}

/// Everything outside the input files that an analysis depends on.
#[non_exhaustive]
pub struct Environment {
    /// The class library, then the user's class path.
    pub class_path: ClassPath,
    /// The roots under which other source files are found on demand.
    pub source_path: Vec<PathBuf>,
    /// Whether files found on the source path are checked and translated too.
    pub follows_source_path: bool,
    /// How files are read.
    pub reader: Reader,
    /// What to produce.
    pub output: Output,
    /// Whether extensions may change plain Java to improve it.
    pub optimize: bool,
    /// How many threads to use; 0 is one for each core.
    pub threads: usize,
    /// Called after each file is checked.
    pub progress: Box<dyn Fn() + Send + Sync>,
}

impl Environment {
    /// An environment that only checks, with no source path.
    pub fn new(class_path: ClassPath, reader: Reader) -> Environment {
        Environment {
            class_path,
            source_path: Vec::new(),
            follows_source_path: false,
            reader,
            output: Output::Nothing,
            optimize: false,
            threads: 0,
            progress: Box::new(|| ()),
        }
    }
}

/// Why a file was read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Input,
    SourcePath,
    Runtime,
    /// A file of an extension's own, which is not Java.
    Resource,
}

pub(crate) struct File {
    pub id: FileId,
    pub role: Role,
    pub parsed: Parsed,
    pub package: OnceLock<Name>,
    /// The classes that other files can name, by their declarations.
    pub classes: OnceLock<FxHashMap<Node, Class>>,
}

/// The classes that the language's own rules mention.
pub(crate) struct Core {
    pub object: Class,
    pub string: Class,
    pub class: Class,
    pub cloneable: Class,
    pub serializable: Class,
    pub throwable: Class,
    pub exception: Class,
    pub runtime_exception: Class,
    pub error: Class,
}

pub(crate) type OuterClasses = FxHashMap<Name, Vec<Class>>;

pub(crate) struct Program {
    pub language: Arc<Language>,
    pub environment: Arc<Environment>,
    pub files: boxcar::Vec<Arc<File>>,
    pub classes: boxcar::Vec<ClassData>,
    by_name: Mutex<FxHashMap<(Name, Name), Class>>,
    /// The top-level classes of the input files, by package. The packages above those are keys too.
    pub packages: OnceLock<FxHashMap<Name, Vec<Name>>>,
    pub outer_classes: Mutex<FxHashMap<Name, Arc<OuterClasses>>>,
    pub extension_types: ExtensionTypes,
    pub core: Core,
    /// Files that were sought on demand. It stays locked while one is entered.
    loaded: Mutex<FxHashSet<PathBuf>>,
    /// Classes that were needed, and that only other class files mention.
    pub missing: Mutex<Vec<&'static str>>,
    /// What could not be read.
    pub failures: Mutex<Vec<String>>,
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Program {
    pub fn new(language: Arc<Language>, environment: Arc<Environment>) -> Program {
        let (classes, mut by_name) = (boxcar::Vec::new(), FxHashMap::default());
        let mut core = |package: &str, name: &str| {
            let (package, name) = (Name::new(package), Name::new(name));
            *by_name.entry((package, name)).or_insert(Class(classes.push(ClassData::new(package, name)) as u32))
        };
        let core = Core {
            object: core("java.lang", "Object"),
            string: core("java.lang", "String"),
            class: core("java.lang", "Class"),
            cloneable: core("java.lang", "Cloneable"),
            serializable: core("java.io", "Serializable"),
            throwable: core("java.lang", "Throwable"),
            exception: core("java.lang", "Exception"),
            runtime_exception: core("java.lang", "RuntimeException"),
            error: core("java.lang", "Error"),
        };
        let (files, packages, outer_classes, extension_types, loaded, missing, failures) = Default::default();
        let by_name = Mutex::new(by_name);
        Program {
            language,
            environment,
            files,
            classes,
            by_name,
            packages,
            outer_classes,
            extension_types,
            core,
            loaded,
            missing,
            failures,
        }
    }

    /// The class of this binary name, which need not exist. Nothing is read yet.
    pub fn intern(&self, package: Name, binary_name: Name) -> Class {
        *lock(&self.by_name).entry((package, binary_name)).or_insert_with(|| self.unnamed(package, binary_name))
    }

    /// A class that no lookup finds: a local one, or the second of two with one name.
    pub fn unnamed(&self, package: Name, binary_name: Name) -> Class {
        Class(self.classes.push(ClassData::new(package, binary_name)) as u32)
    }

    pub fn add_file(&self, role: Role, parsed: Parsed) -> Arc<File> {
        let (package, classes) = Default::default();
        let index = self.files.push_with(|index| Arc::new(File { id: FileId(index), role, parsed, package, classes }));
        self.files[index].clone()
    }

    /// Parses and enters a file, unless that was done before.
    pub fn load(self: &Arc<Self>, role: Role, path: &Path, read: impl FnOnce() -> Result<Source, String>) {
        let mut loaded = lock(&self.loaded);
        if loaded.insert(path.to_owned()) {
            match read() {
                Ok(source) => Cx::new(self.clone(), self.add_file(role, parse(&self.language, source))).enter(),
                Err(failure) => self.fail(failure),
            }
        }
    }

    pub fn fail(&self, failure: String) {
        lock(&self.failures).push(failure);
    }

    /// Whether the package, or one below it, exists (JLS 7.4.3).
    pub fn has_package(&self, package: Name) -> bool {
        let folder = package.to_folder();
        self.packages.get().is_some_and(|packages| packages.contains_key(&package))
            || self.environment.class_path.has_package(&folder)
            || self.environment.source_path.iter().any(|root| root.join(&folder).is_dir())
    }

    /// The simple names of the package's top-level classes, sorted.
    pub fn classes_of(&self, package: Name) -> Vec<Name> {
        let folder = package.to_folder();
        let mut names = self.packages.get().and_then(|packages| packages.get(&package)).cloned().unwrap_or_default();
        names.extend(self.environment.class_path.classes(&folder).iter().map(|name| Name::new(name)));
        let folders = self.environment.source_path.iter().filter_map(|root| root.join(&folder).read_dir().ok());
        for entry in folders.flatten().flatten() {
            let file = entry.file_name();
            let stem = |suffix| file.to_str()?.strip_suffix(suffix);
            names.extend(stem(".java").or(stem(".jext")).map(Name::new));
        }
        names.sort_by_key(|name| name.as_str());
        names.dedup();
        names
    }
}
