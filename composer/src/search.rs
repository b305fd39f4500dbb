//! Where classes and sources are looked for, and the class path that this gives.

use crate::cli::Options;
use crate::console::Stop;
use crate::modules;
use ablej_classfile::{ClassPath, Jdk, ModuleDeclaration, expand_wildcards};
use ablej_host::{Composition, Language};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

const FIRST_WITH_MODULE_IMPORTS: u32 = 25;

/// The paths of a run. Those that hold classes are listed in the order in which they are searched.
#[derive(Clone, Default)]
pub struct Search {
    pub before_library: Vec<PathBuf>,
    pub upgrade_module_path: Vec<PathBuf>,
    /// A class library to use in place of the JDK's.
    pub library: Option<Vec<PathBuf>>,
    pub after_library: Vec<PathBuf>,
    /// Patches, and what is compiled already of the modules that are being built.
    pub module_classes: Vec<PathBuf>,
    pub module_path: Vec<PathBuf>,
    pub class_path: Vec<PathBuf>,
    pub source_path: Vec<PathBuf>,
    /// The module that is being compiled.
    pub module: Option<ModuleDeclaration>,
    /// Whether a class file that is no older than its source is taken in its place.
    pub prefers_newer: bool,
}

/// The entries of a path. Only in a class path does javac take an empty one for the current folder.
pub fn entries(path: &OsStr) -> Vec<PathBuf> {
    expand_wildcards(std::env::split_paths(path).filter(|entry| !entry.as_os_str().is_empty()))
}

pub fn class_path(named: Option<&OsStr>) -> Vec<PathBuf> {
    let path =
        named.map(OsStr::to_owned).or_else(|| std::env::var_os("CLASSPATH")).unwrap_or_default();
    expand_wildcards(std::env::split_paths(&path))
}

/// The entries that turn on a feature which `language` has off, as Lombok's jar does.
pub fn known_processors(language: &Language, mut entries: Vec<PathBuf>) -> Vec<PathBuf> {
    entries.retain(|entry| {
        let mut classes = ClassPath::new(0);
        classes.end_platform();
        classes.add(entry).is_ok() && !language.features_for(&classes).is_empty()
    });
    entries
}

impl Search {
    pub fn new(options: &Options) -> Search {
        let class_path = class_path(options.classpath.as_deref());
        Search {
            library: options.bootclasspath.as_deref().map(entries),
            module_path: options.module_path.as_deref().map(entries).unwrap_or_default(),
            source_path: options.sourcepath.as_deref().map_or_else(|| class_path.clone(), entries),
            class_path,
            ..Search::default()
        }
    }

    /// Puts the processors that a feature knows on the class path, where they turn it on.
    pub fn add_known_processors(
        &mut self,
        composition: &Composition,
        options: &Options,
    ) -> Result<(), String> {
        let mut processors = options.processor_path.as_deref().map(entries).unwrap_or_default();
        processors.retain(|entry| !self.class_path.contains(entry));
        if processors.is_empty() {
            return Ok(());
        }

        let level = options.source.unwrap_or(ablej_host::OLDEST_LEVEL);
        let plain = Language::at_level::<&str>(composition, &[], crate::LEVELS, level)?;
        self.class_path.extend(known_processors(&plain, processors));
        Ok(())
    }

    /// The class library, and then the user's classes.
    pub fn classes(&self, options: &Options) -> Result<ClassPath, Stop> {
        let mut classes = self.class_library(options)?;
        self.before_library.iter().try_for_each(|entry| classes.add(entry))?;
        self.upgrade_module_path.iter().try_for_each(|entry| classes.add_modules(entry))?;
        classes.override_platform();
        self.after_library.iter().try_for_each(|entry| classes.add(entry))?;
        classes.end_platform();
        self.add_users_classes(&mut classes)?;
        if options.source.is_some_and(|level| level >= FIRST_WITH_MODULE_IMPORTS) {
            self.declare_modules(&mut classes);
        }

        if has_no_system(options) && !self.finds_object(&classes)? {
            let message = "with --system none, the module path must hold java.base";
            return Err(message.to_owned().into());
        }
        Ok(classes)
    }

    fn class_library(&self, options: &Options) -> Result<ClassPath, Stop> {
        let jdk = match (&self.library, &options.system) {
            (Some(library), _) => return boot_library(library),
            _ if has_no_system(options) => {
                let release = Jdk::locate().map_or(ablej_host::NEWEST_LEVEL, |jdk| jdk.release());
                return Ok(ClassPath::new(release));
            }
            (None, Some(home)) => Jdk::at(home)
                .ok_or_else(|| format!("--system names {}, which is not a JDK", home.display()))?,
            (None, None) => Jdk::locate()?,
        };

        Ok(jdk.library(options.release)?)
    }

    fn finds_object(&self, classes: &ClassPath) -> Result<bool, Stop> {
        let has_source = |root: &PathBuf| root.join("java/lang/Object.java").is_file();
        Ok(classes.find("java/lang/Object")?.is_some() || self.source_path.iter().any(has_source))
    }

    /// Makes the modules that are not compiled yet known to `import module`.
    fn declare_modules(&self, classes: &mut ClassPath) {
        if let Some(module) = &self.module {
            classes.declare_module(module.clone(), true);
        }
        let declarations = self.source_path.iter().map(|root| root.join(modules::DECLARATION));
        for module in declarations.filter_map(|file| modules::read(&file)) {
            classes.declare_module(module, false);
        }
    }

    pub fn add_users_classes(&self, classes: &mut ClassPath) -> Result<(), ablej_classfile::Error> {
        for entry in &self.module_classes {
            match entry.join("module-info.class").is_file() {
                true => classes.add_modules(entry)?,
                false => classes.add(entry)?,
            }
        }
        self.module_path.iter().try_for_each(|entry| classes.add_modules(entry))?;
        self.class_path.iter().try_for_each(|entry| classes.add(entry))
    }
}

/// Whether the options say `--system none`, so that the platform's modules are on the module path.
fn has_no_system(options: &Options) -> bool {
    options.system.as_deref() == Some(Path::new("none"))
}

fn boot_library(entries: &[PathBuf]) -> Result<ClassPath, Stop> {
    let mut library = ClassPath::new(8);
    entries.iter().try_for_each(|entry| library.add(entry))?;
    library.end_platform();

    let shown = || std::env::join_paths(entries).unwrap_or_default();
    match library.find("java/lang/Object")? {
        Some(_) => Ok(library),
        None => {
            Err(format!("the boot class path {} has no java.lang.Object", shown().display()).into())
        }
    }
}
