//! The sources that share one set of settings, kept in step with the editor and the disk.

use crate::documents::Documents;
use crate::stamps::Stamps;
use crate::{CONFIG, Setup};
use ablej_host::editor::Editor;
use ablej_host::{Environment, NEWEST_LEVEL, Reader, Source, Workspace};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use walkdir::{DirEntry, WalkDir};

/// Identifies a project.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Root {
    /// Where `ablej.toml` is, or would be.
    pub folder: PathBuf,
    pub extent: Extent,
}

/// Which files on disk a project holds, besides those that are open.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    /// All below this folder.
    Tree(PathBuf),
    /// Those directly in the root, which may be a folder as large as the user's home.
    Folder,
    /// None: its open files are a library's sources or translations, which are only for reading.
    Library,
    /// None: it checks this one rule file.
    RuleFile(PathBuf),
}

pub struct Project {
    pub editor: Editor,
    /// The keys of `ablej.toml` that the command line overrides.
    pub overridden: Vec<&'static str>,
    environment: Arc<Environment>,
    root: Root,
    documents: Documents,
    /// The sources that the last scan found.
    on_disk: BTreeSet<PathBuf>,
    /// Every file that the analysis has read, schemas too.
    read: Arc<Mutex<Stamps>>,
    class_folders: Vec<PathBuf>,
    /// The class files in `class_folders` at the last scan.
    classes: Stamps,
    /// What could not be read, and has not been shown to the user yet.
    pub failures: Vec<String>,
}

fn lock(stamps: &Mutex<Stamps>) -> MutexGuard<'_, Stamps> {
    stamps.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A reader that prefers the editor's text, and notes each file in `read`.
fn watching_reader(
    from_disk: Reader,
    read: Arc<Mutex<Stamps>>,
    documents: Documents,
    root: PathBuf,
) -> Reader {
    Box::new(move |path| {
        let plain = without_dots(path);
        let mut read = lock(&read);
        read.note(&plain);
        // A schema may be a folder to which a script can be added, so watch its folders too.
        if plain.extension().is_none_or(|suffix| suffix != "java") {
            for folder in plain.ancestors().skip(1).take_while(|above| !root.starts_with(above)) {
                read.note(folder);
            }
        }
        drop(read);

        match documents.source(&plain) {
            Some(source) => Ok(Source { path: path.to_owned(), ..source }),
            None => from_disk(path),
        }
    })
}

impl Project {
    /// Opens a project. `basis` is set to the files whose change calls for opening it again, even
    /// if it cannot be opened now.
    pub fn open(
        setup: &dyn Setup,
        root: Root,
        documents: Documents,
        basis: &mut Stamps,
    ) -> Result<Project, String> {
        *basis = Stamps::of([root.folder.join(CONFIG)]);
        let mut settings = match &root.extent {
            Extent::RuleFile(path) if let Some(source) = documents.source(path) => {
                setup.settings_of_rule_file(&root.folder, source)?
            }
            Extent::Library => setup.settings(&root.folder, Some(NEWEST_LEVEL))?,
            _ => setup.settings(&root.folder, None)?,
        };
        basis.extend(Stamps::of(settings.jars));

        let read = Arc::<Mutex<Stamps>>::default();
        let from_disk = settings.environment.reader;
        settings.environment.reader =
            watching_reader(from_disk, read.clone(), documents.clone(), root.folder.clone());

        let environment = Arc::new(settings.environment);
        let workspace = Workspace::new(settings.language, environment.clone())?;
        let mut project = Project {
            editor: Editor::new(workspace, settings.source_archives),
            overridden: settings.overridden,
            environment,
            root,
            documents,
            on_disk: BTreeSet::new(),
            read,
            class_folders: settings.class_folders,
            classes: Stamps::default(),
            failures: Vec::new(),
        };

        project.rescan(setup);
        Ok(project)
    }

    /// Whether a jar that it reads classes from has been rewritten.
    pub fn has_outdated_jars(&self) -> bool {
        self.environment.class_path.is_outdated()
    }

    /// Applies what has changed on disk, and returns whether anything has.
    pub fn rescan(&mut self, setup: &dyn Setup) -> bool {
        let on_disk = self.list(setup);
        let changed = lock(&self.read).take_changed();
        let classes = Stamps::of(self.class_folders.iter().flat_map(|folder| class_files(folder)));

        // An open document's text comes from the editor, whatever happens on disk.
        let is_closed = |path: &&PathBuf| self.documents.version(path).is_none();
        let removed: Vec<PathBuf> =
            self.on_disk.difference(&on_disk).filter(is_closed).cloned().collect();
        let fresh = on_disk
            .difference(&self.on_disk)
            .chain(changed.iter().filter(|path| on_disk.contains(*path)));
        let fresh = Vec::from_iter(fresh.filter(is_closed).cloned().collect::<BTreeSet<_>>());
        let are_others_changed =
            changed.iter().any(|path| self.editor.workspace.source(path).is_none())
                || classes != self.classes;

        self.on_disk = on_disk;
        self.classes = classes;
        for path in &removed {
            self.editor.workspace.remove(path);
        }
        if !fresh.is_empty() || are_others_changed {
            self.load(&fresh);
        }

        !fresh.is_empty() || !removed.is_empty() || are_others_changed
    }

    /// Reads files into the workspace, which forgets all its results. A file that cannot be read is
    /// left out, so that the others are still checked.
    fn load(&mut self, paths: &[PathBuf]) {
        let workspace = &mut self.editor.workspace;
        workspace.load(paths);
        let failures = workspace.analyse_only(|_| false).failures;
        if !failures.is_empty() {
            // Loading nothing clears the workspace's failures, which would stop every check.
            workspace.load(&[]);
            self.failures.extend(failures);
        }
    }

    /// The project's sources on disk.
    fn list(&self, setup: &dyn Setup) -> BTreeSet<PathBuf> {
        let walk = match &self.root.extent {
            Extent::Tree(folder) => WalkDir::new(folder),
            Extent::Folder => WalkDir::new(&self.root.folder).max_depth(1),
            Extent::Library | Extent::RuleFile(_) => return BTreeSet::new(),
        };

        let real_root = self.root.folder.canonicalize().unwrap_or_default();
        let is_ours = |entry: &DirEntry| {
            if entry.depth() == 0 {
                return true;
            }

            // A link to somewhere inside the root would list the same files twice.
            let is_alias = entry.path_is_symlink()
                && entry.path().canonicalize().is_ok_and(|real| real.starts_with(&real_root));
            // A folder of translations, or one with its own settings, is no part of this project.
            let is_apart = || setup.is_output(entry.path()) || entry.path().join(CONFIG).exists();
            !(is_hidden(entry) || is_alias || (entry.file_type().is_dir() && is_apart()))
        };

        let reads_modules = self.editor.workspace.language().level() >= 9;
        let entries = walk.follow_links(true).into_iter().filter_entry(is_ours);
        let files =
            entries.flatten().filter(|entry| entry.file_type().is_file()).map(DirEntry::into_path);
        files
            .filter(|file| {
                setup.is_source(file) && (reads_modules || !file.ends_with("module-info.java"))
            })
            .collect()
    }

    /// Updates one of the project's sources after it was opened, edited or closed.
    pub fn update(&mut self, path: &Path) {
        if matches!(self.root.extent, Extent::RuleFile(_)) {
            return;
        }

        let saved = || self.on_disk.contains(path).then(|| (self.environment.reader)(path).ok())?;
        match self.documents.source(path).or_else(saved) {
            Some(source) => self.editor.workspace.set(source),
            None => self.editor.workspace.remove(path),
        }
    }

    /// Like [`Self::update`], for a file of another project or of none, which this one may have
    /// read.
    pub fn update_other(&mut self, path: &Path) {
        if self.editor.workspace.source(path).is_some() {
            self.update(path);
        } else if lock(&self.read).has(path) {
            self.editor.workspace.forget();
        }
    }
}

/// Resolves the `..` in a path, except after a symbolic link. An editor names a file without them,
/// though a source may reach it through them.
pub fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        if component != std::path::Component::ParentDir || plain.is_symlink() || !plain.pop() {
            plain.push(component);
        }
    }
    plain
}

fn is_hidden(entry: &DirEntry) -> bool {
    entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
}

fn class_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let files = WalkDir::new(folder).into_iter().filter_entry(|entry| !is_hidden(entry)).flatten();
    files
        .map(DirEntry::into_path)
        .filter(|file| file.extension().is_some_and(|suffix| suffix == "class"))
}
