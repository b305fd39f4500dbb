//! An ordered search through containers, by the rules of javac's class path.

use crate::archive::Archive;
use crate::container::{Container, Folder, Names};
use crate::manifest::Manifest;
use crate::modules::{Modules, automatic_name};
use crate::zip::Zip;
use crate::{ClassFile, Error, ModuleDeclaration};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Where compiled classes are looked for. Packages are written with slashes, as in `java/util`.
pub struct ClassPath {
    pub(crate) containers: Vec<Box<dyn Container>>,
    /// How many of the containers are the platform's.
    pub(crate) platform: usize,
    /// The canonical path of each entry, so that none is added twice.
    added: Vec<PathBuf>,
    modules: Modules,
    release: u32,
    heeds_exports: bool,
}

impl ClassPath {
    /// An empty path that reads multi-release jars as this Java release does.
    pub fn new(release: u32) -> ClassPath {
        ClassPath {
            containers: Vec::new(),
            platform: 0,
            added: Vec::new(),
            modules: Modules::default(),
            release,
            heeds_exports: true,
        }
    }

    /// Appends a folder or a jar, and what the jar's manifest names. As in javac, an entry
    /// that does not exist is ignored.
    pub fn add(&mut self, path: &Path) -> Result<(), Error> {
        let Ok(identity) = path.canonicalize() else { return Ok(()) };
        if self.added.contains(&identity) {
            return Ok(());
        }

        self.added.push(identity);
        if path.is_dir() {
            std::fs::read_dir(path).map_err(|cause| Error::reading(path, cause))?;
            self.containers.push(Box::new(Folder(path.to_owned())));
            return Ok(());
        }

        let zip = match Zip::open(path) {
            // Maven puts the odd `pom.xml` on a class path, and javac passes over it.
            Err(_) if path.extension().is_none_or(|suffix| suffix != "jar" && suffix != "zip") => {
                return Ok(());
            }
            opened => opened?,
        };

        let manifest = self.add_jar(zip)?;
        manifest.class_path().try_for_each(|entry| self.add(&path.with_file_name(entry)))
    }

    /// Appends a jar, and returns its manifest.
    pub(crate) fn add_jar(&mut self, zip: Zip) -> Result<Manifest, Error> {
        let manifest = Manifest::read(&zip)?;
        let newest = if manifest.is_multi_release() { self.release } else { 0 };
        self.containers.push(Box::new(Archive::new(zip, move |name| classify(name, newest))));
        Ok(manifest)
    }

    /// Appends an entry of a module path: a jar, a jmod, a module's folder, or a folder of those.
    pub fn add_modules(&mut self, path: &Path) -> Result<(), Error> {
        if !path.is_dir() || path.join("module-info.class").exists() {
            return self.add_module(path);
        }
        let entries = std::fs::read_dir(path).map_err(|cause| Error::reading(path, cause))?;
        let mut modules: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        modules.sort();
        modules.iter().try_for_each(|module| self.add_module(module))
    }

    fn add_module(&mut self, path: &Path) -> Result<(), Error> {
        let suffix = path.extension().filter(|_| path.is_file()).and_then(|suffix| suffix.to_str());
        let mut name_if_automatic = None;
        match suffix {
            Some("jar") => {
                let manifest = self.add_jar(Zip::open(path)?)?;
                name_if_automatic = automatic_name(path, &manifest);
            }
            Some("jmod") => {
                let classes = Archive::new(Zip::open(path)?, |name| {
                    classify(name.strip_prefix(b"classes/")?, 0)
                });
                self.containers.push(Box::new(classes));
            }
            _ if path.join("module-info.class").exists() => self.add(path)?,
            _ => return Ok(()),
        }

        self.modules.add_compiled(path, name_if_automatic);
        Ok(())
    }

    /// Makes a module that has only sources known to [`ClassPath::exported_by`]. The one that
    /// `is_current` is being compiled, and so also gets what is exported to it by name.
    pub fn declare_module(&mut self, module: ModuleDeclaration, is_current: bool) {
        self.modules.add_declared(module, is_current);
    }

    /// Makes classes that have no class file known to [`ClassPath::has_package`] and
    /// [`ClassPath::classes`].
    pub fn add_names<'a>(&mut self, binary_names: impl IntoIterator<Item = &'a str>) {
        let mut names = Names(Default::default());
        for binary_name in binary_names {
            let (package, name) = package_and_name(binary_name);
            for (end, _) in package.match_indices('/') {
                names.0.entry(package[..end].to_owned()).or_default();
            }
            names.0.entry(package.to_owned()).or_default().push(name.to_owned());
        }

        if !names.0.is_empty() {
            self.containers.push(Box::new(names));
        }
    }

    /// Moves what was added since [`ClassPath::end_platform`] ahead of the platform, of which it
    /// becomes a part.
    pub fn override_platform(&mut self) {
        self.containers.rotate_left(self.platform);
        self.end_platform();
    }

    /// Makes [`ClassPath::hides`] false for every package, for when javac judges what is exported.
    pub fn ignore_exports(&mut self) {
        self.heeds_exports = false;
    }

    /// When the first class of this binary name in a folder or a jar was last changed.
    pub fn modified(&self, binary_name: &str) -> Option<SystemTime> {
        let (package, name) = package_and_name(binary_name);
        self.containers.iter().find_map(|container| container.modified(package, name))
    }

    /// Declares that everything added so far is the platform's class library.
    pub fn end_platform(&mut self) {
        self.platform = self.containers.len();
    }

    /// Lists the packages of each archive, which the first search would otherwise have to.
    pub fn prepare(&self) {
        self.containers.iter().for_each(|container| container.prepare());
    }

    /// Whether one of its jars has been rewritten or removed. Classes cannot be read from that jar
    /// any more, so a process that lives on must make a new class path.
    pub fn is_outdated(&self) -> bool {
        self.containers.iter().any(|container| container.is_outdated())
    }

    /// The first class of this binary name, such as `java/util/Map$Entry`.
    pub fn find(&self, binary_name: &str) -> Result<Option<ClassFile>, Error> {
        let (package, name) = package_and_name(binary_name);
        for container in &self.containers {
            let Some(bytes) = container.read(package, name)? else { continue };
            let damaged =
                || Error::reading(container.path(), format!("its {binary_name}.class is damaged"));
            let class = ClassFile::parse(bytes).ok_or_else(damaged)?;
            // A folder may be searched from the wrong root, or on a file system that ignores case.
            if class.class_name(class.this_class).is_some_and(|found| found == binary_name) {
                return Ok(Some(class));
            }
        }

        Ok(None)
    }

    /// Whether it has anything besides the platform and the current folder, which is the default.
    pub fn has_libraries(&self) -> bool {
        let is_default = |path: &Path| path.as_os_str().is_empty() || path == Path::new(".");
        self.containers[self.platform..].iter().any(|container| !is_default(container.path()))
    }

    /// The `module-info` class beside the first class of this name, outside the platform.
    pub fn module_of(&self, package: &str, name: &str) -> Option<ClassFile> {
        let mut containers = self.containers[self.platform..].iter();
        let holder = containers.find(|one| matches!(one.read(package, name), Ok(Some(_))))?;
        ClassFile::parse(holder.read("", "module-info").ok()??)
    }

    /// Whether the package, or one below it, exists.
    pub fn has_package(&self, package: &str) -> bool {
        self.containers.iter().any(|container| container.has_package(package))
    }

    /// False only if [`Self::find`] would neither find a class in the package, nor fail.
    #[doc(hidden)]
    pub fn may_have_package(&self, package: &str) -> bool {
        package.is_empty()
            || self.containers.iter().any(|one| one.has_package(package) || one.is_damaged())
    }

    /// Whether the package belongs to the platform's class library.
    pub fn is_platform_package(&self, package: &str) -> bool {
        !package.is_empty()
            && self.containers[..self.platform]
                .iter()
                .any(|container| container.has_package(package))
    }

    /// Whether the package belongs to a module of the JDK that does not export it.
    pub fn hides(&self, package: &str) -> bool {
        self.heeds_exports && self.containers.iter().any(|container| container.hides(package))
    }

    /// The packages that `import module` takes from a module (JLS 7.5.5): those that it exports,
    /// and those of the modules that it requires transitively. `None` if there is no such module.
    pub fn exported_by(&self, module: &str) -> Option<Vec<String>> {
        self.modules.exported_by(module, &self.containers, self.platform)
    }

    /// The names of the package's top-level classes, sorted.
    pub fn classes(&self, package: &str) -> Vec<String> {
        let classes = self.containers.iter().flat_map(|container| container.classes(package));
        sorted(classes.filter(|name| !name.contains('$')).collect())
    }

    /// The packages of the platform and of jars, sorted.
    pub fn packages(&self) -> Vec<String> {
        sorted(self.containers.iter().flat_map(|container| container.packages()).collect())
    }

    /// Those of the [packages](Self::packages) that are not hidden, and have a class file of this
    /// simple name.
    #[doc(hidden)]
    pub fn packages_declaring(&self, name: &str) -> Vec<&str> {
        self.containers.iter().flat_map(|container| container.packages_declaring(name)).collect()
    }
}

fn package_and_name(binary_name: &str) -> (&str, &str) {
    binary_name.rsplit_once('/').unwrap_or(("", binary_name))
}

fn sorted(mut names: Vec<String>) -> Vec<String> {
    names.sort();
    names.dedup();
    names
}

/// Replaces each entry of the form `folder/*` by the folder's jars, in the order of their names,
/// and an empty one by the current folder.
pub fn expand_wildcards(entries: impl IntoIterator<Item = PathBuf>) -> Vec<PathBuf> {
    let expand = |entry: PathBuf| {
        if entry.file_name().is_none_or(|name| name != "*") {
            return vec![if entry.as_os_str().is_empty() { PathBuf::from(".") } else { entry }];
        }
        let files = std::fs::read_dir(entry.with_file_name(".")).into_iter().flatten().flatten();
        let is_jar = |path: &PathBuf| {
            path.extension().is_some_and(|suffix| suffix == "jar" || suffix == "JAR")
        };
        let mut jars: Vec<_> =
            files.map(|file| entry.with_file_name(file.file_name())).filter(is_jar).collect();
        jars.sort();
        jars
    };

    entries.into_iter().flat_map(expand).collect()
}

/// The class that a jar's entry holds, and the release that it is for. Entries for a release after
/// `newest` hold none.
fn classify(name: &[u8], newest: u32) -> Option<(&[u8], u32)> {
    let class = name.strip_suffix(b".class")?;
    let Some(versioned) = class.strip_prefix(b"META-INF/versions/") else {
        return Some((class, 0));
    };
    let (version, class) = versioned.split_at(memchr::memchr(b'/', versioned)?);
    let version = str::from_utf8(version).ok()?.parse().ok()?;
    (9..=newest).contains(&version).then_some((&class[1..], version))
}
