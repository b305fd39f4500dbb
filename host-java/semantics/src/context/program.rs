//! What all threads share: the files, and the table of classes.

use crate::{Class, FileId, Language, Name, Node, Source, View};
use ablej_classfile::ClassPath;
use ablej_syntax::parse::Parsed;
use ablej_types::algebra::Table;
use ablej_types::symbols::{ClassTable, OuterClasses};
use ablej_vocabulary::locking::lock;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

/// Where runtime classes are, unless the [`Environment`] moves them.
pub const RUNTIME_PACKAGE: &str = "ablej.runtime";

/// Finds the source of a top-level class, which is named as in `a/b/C`.
pub type SourceFinder = Box<dyn Fn(&str) -> Option<PathBuf> + Send + Sync>;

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
    /// What an extension's [view](crate::Registry::view) shows of each file. [`Language::view`]
    /// finds one.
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
    /// What finds a class's source, in place of a search of the source path.
    pub find_source: Option<SourceFinder>,
    /// The package that translations have their runtime classes in.
    pub runtime_package: String,
    /// Whether a file that uses no extension gets diagnostics. If not, it is passed on as it is.
    pub judges_plain_files: bool,
    /// How files are read.
    pub reader: Reader,
    /// What to produce.
    pub output: Output,
    /// Whether extensions may change plain Java to improve it.
    pub optimize: bool,
    /// Whether people will maintain the translations, as after `ablej eject`. They then give up
    /// their line numbers.
    pub is_readable: bool,
    /// How many threads to use; 0 is one for each core.
    pub threads: usize,
    /// Called after each file is checked.
    pub progress: Box<dyn Fn() + Send + Sync>,
}

impl Environment {
    /// The relative path and the source of a runtime class, in the package that translations expect
    /// it in.
    #[doc(hidden)]
    pub fn runtime_file(&self, name: &str, source: &'static str) -> (PathBuf, &'static str) {
        let path = PathBuf::from(format!("{}/{name}.java", self.runtime_package.replace('.', "/")));
        let moved =
            || Name::new(&source.replacen(RUNTIME_PACKAGE, &self.runtime_package, 1)).as_str();
        (path, if self.runtime_package == RUNTIME_PACKAGE { source } else { moved() })
    }

    /// An environment that only checks, with no source path.
    pub fn new(class_path: ClassPath, reader: Reader) -> Environment {
        Environment {
            class_path,
            source_path: Vec::new(),
            follows_source_path: false,
            find_source: None,
            runtime_package: RUNTIME_PACKAGE.to_owned(),
            judges_plain_files: true,
            reader,
            output: Output::Nothing,
            optimize: false,
            is_readable: false,
            threads: 0,
            progress: Box::new(|| ()),
        }
    }
}

/// Why a file was read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It was given, to be checked.
    Input,
    /// It was found on the source path, because another file names its class.
    SourcePath,
    /// It is a class that an extension ships.
    Runtime,
    /// A file of an extension's own, which is not Java.
    Resource,
}

/// One file of a revision.
pub struct File {
    /// Its index in [`Program::files`].
    pub id: FileId,
    /// Why it was read.
    pub role: Role,
    /// Its text and its tree, which later revisions may share.
    pub parsed: Arc<Parsed>,
    /// The package that it declares, once it is entered.
    pub package: OnceLock<Name>,
    /// The classes that other files can name, by their declarations.
    pub classes: OnceLock<FxHashMap<Node, Class>>,
    /// Which hooks on declarations concern it.
    pub(crate) concerned: OnceLock<crate::extend::members::Concerned>,
}

impl File {
    /// Its name, without the folders and the suffix.
    pub(crate) fn stem(&self) -> &OsStr {
        self.parsed.text.source.path.file_stem().unwrap_or_default()
    }
}

type SharedValues = FxHashMap<(std::any::TypeId, PathBuf), Arc<dyn std::any::Any + Send + Sync>>;

/// One revision of all the files, and what has been worked out about their classes and types.
pub struct Program {
    /// The level and the features.
    pub language: Arc<Language>,
    /// The class path and the other settings.
    pub environment: Arc<Environment>,
    /// The inputs in order, and then the files that were read on demand.
    pub files: boxcar::Vec<Arc<File>>,
    /// Every class that was met so far, from source or compiled.
    pub classes: ClassTable,
    /// The types that all files share.
    pub types: Table,
    /// The top-level classes of the input files, by package. The packages above those are keys too.
    pub packages: OnceLock<FxHashMap<Name, Vec<Name>>>,
    /// For each package that was asked about, its classes by the names of their member classes.
    pub outer_classes: Mutex<FxHashMap<Name, Arc<OuterClasses>>>,
    /// The files that were sought on demand. It stays locked while one is entered, so that no
    /// thread sees half of it.
    pub loaded: Mutex<FxHashSet<PathBuf>>,
    /// Where the only body to check starts, if all else in its file is known to be right.
    pub focus: OnceLock<u32>,
    /// What could not be read.
    pub failures: Mutex<Vec<String>>,
    /// What extensions have worked out once for all files.
    pub singletons: crate::facade::whole::Singletons,
    pub(super) listings: super::packages::Listings,
    reads_source_path: AtomicBool,
    /// Whether a hook that adds members has panicked.
    pub(crate) has_defective_hook: AtomicBool,
    /// The values of [`Cx::shared`](crate::Cx::shared).
    pub(crate) shared: Mutex<SharedValues>,
}

impl Program {
    /// A revision with no files yet.
    pub fn new(language: Arc<Language>, environment: Arc<Environment>) -> Program {
        let classes = ClassTable::new(language.level() >= 5);
        Program {
            language,
            environment,
            files: boxcar::Vec::new(),
            classes,
            types: Table::default(),
            packages: OnceLock::new(),
            outer_classes: Mutex::default(),
            loaded: Mutex::default(),
            focus: OnceLock::new(),
            failures: Mutex::default(),
            singletons: Default::default(),
            listings: Default::default(),
            reads_source_path: AtomicBool::new(false),
            has_defective_hook: AtomicBool::new(false),
            shared: Mutex::default(),
        }
    }

    /// Gives a file its number. Its classes are unknown until it is entered.
    pub fn add_file(&self, role: Role, parsed: Arc<Parsed>) -> Arc<File> {
        self.reads_source_path.fetch_or(role == Role::SourcePath, Ordering::Relaxed);
        let index = self.files.push_with(|index| {
            Arc::new(File {
                id: FileId(index),
                role,
                parsed,
                package: OnceLock::new(),
                classes: OnceLock::new(),
                concerned: OnceLock::new(),
            })
        });
        self.files[index].clone()
    }

    /// Notes, in a sentence, something that could not be read.
    pub fn fail(&self, failure: String) {
        lock(&self.failures).push(failure);
    }

    /// Whether any file was found on the source path.
    #[inline]
    pub fn reads_source_path(&self) -> bool {
        self.reads_source_path.load(Ordering::Relaxed)
    }
}
