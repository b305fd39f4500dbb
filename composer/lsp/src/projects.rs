//! Which project each file is in. A project is opened when it is first needed.

use crate::documents::Documents;
use crate::project::{Extent, Project, Root};
use crate::stamps::Stamps;
use crate::{CONFIG, Setup, cache};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

struct Slot {
    /// The project, or why its settings cannot be used.
    project: Result<Project, String>,
    /// The files whose change calls for opening it again: `ablej.toml`, and
    /// [`crate::Settings::jars`].
    basis: Stamps,
}

pub struct Projects<'a> {
    setup: &'a dyn Setup,
    pub documents: Documents,
    /// The folders that the editor has open.
    pub folders: Vec<PathBuf>,
    slots: BTreeMap<Root, Slot>,
    /// The root of each open source.
    roots: BTreeMap<PathBuf, Root>,
    /// The documents whose latest text no project has seen.
    edited: BTreeSet<PathBuf>,
    /// The root that was last asked about, whose class path a library's source is read with.
    latest: Option<PathBuf>,
}

impl<'a> Projects<'a> {
    pub fn new(setup: &'a dyn Setup, folders: Vec<PathBuf>) -> Projects<'a> {
        Projects {
            setup,
            documents: Documents::default(),
            folders,
            slots: BTreeMap::new(),
            roots: BTreeMap::new(),
            edited: BTreeSet::new(),
            latest: None,
        }
    }

    /// A file's project is rooted at the nearest `ablej.toml` above it, or else at the nearest
    /// folder that the editor has open, or else where the folders of its package start.
    fn find_root(&self, file: &Path) -> Root {
        let tree = |folder: &Path| Extent::Tree(folder.to_owned());
        let folder = file.parent().unwrap_or(file);
        if file.starts_with(cache::folder()) {
            let known = self.roots.get(file).map(|root| &root.folder).or(self.latest.as_ref());
            return Root {
                folder: known.map_or(folder, PathBuf::as_path).to_owned(),
                extent: Extent::Library,
            };
        }

        let configured = folder.ancestors().find(|above| above.join(CONFIG).is_file());
        let opened =
            || folder.ancestors().find(|above| self.folders.iter().any(|open| open == above));
        if self.setup.is_rule_file(file) {
            let folder = configured.or_else(opened).unwrap_or(folder).to_owned();
            return Root { folder, extent: Extent::RuleFile(file.to_owned()) };
        }
        if let Some(root) = configured.or_else(opened) {
            return Root { folder: root.to_owned(), extent: tree(root) };
        }

        let root = self.setup.source_root(file).unwrap_or_else(|| folder.to_owned());
        let top_package = folder.ancestors().find(|above| above.parent() == Some(&root));
        Root { extent: top_package.map_or(Extent::Folder, tree), folder: root }
    }

    fn roots_of_folders(&self) -> Vec<Root> {
        self.folders.iter().map(|folder| self.find_root(&folder.join(CONFIG))).collect()
    }

    /// Notes that a document was opened, changed or closed.
    pub fn note_edit(&mut self, path: PathBuf) {
        // A rule file is a part of its project's settings, so each edit opens that anew.
        self.slots
            .retain(|root, _| !matches!(&root.extent, Extent::RuleFile(file) if *file == path));
        let is_checked = self.setup.is_source(&path) || self.setup.is_rule_file(&path);
        if self.documents.version(&path).is_none() {
            self.roots.remove(&path);
        } else if is_checked && !self.roots.contains_key(&path) {
            self.roots.insert(path.clone(), self.find_root(&path));
        }
        self.edited.insert(path);
    }

    fn open(&mut self, root: &Root) -> &mut Slot {
        self.slots.entry(root.clone()).or_insert_with(|| {
            let mut basis = Stamps::default();
            let mut project =
                Project::open(self.setup, root.clone(), self.documents.clone(), &mut basis);
            if let Ok(project) = &mut project {
                for (path, _) in self.roots.iter().filter(|(_, other)| *other == root) {
                    project.update(path);
                }
            }
            Slot { project, basis }
        })
    }

    /// Drops the projects whose settings or jars have changed, and returns whether there were any.
    pub fn drop_outdated(&mut self) -> bool {
        let count = self.slots.len();
        self.slots.retain(|root, slot| {
            let is_current = match &slot.project {
                Ok(project) => !project.has_outdated_jars(),
                // The cause may pass, as when a build had written only half of a jar.
                Err(failure) => {
                    let documents = self.documents.clone();
                    let retried =
                        Project::open(self.setup, root.clone(), documents, &mut Stamps::default());
                    retried.err().as_ref() == Some(failure)
                }
            };
            is_current && slot.basis.take_changed().is_empty()
        });
        self.slots.len() < count
    }

    /// Hands the pending edits to the projects. The edit of `deferred` stays pending, if its
    /// project has some version of that file.
    fn flush(&mut self, deferred: Option<&Path>) {
        for path in std::mem::take(&mut self.edited) {
            for (root, slot) in &mut self.slots {
                let Ok(project) = &mut slot.project else { continue };
                if self.roots.get(&path) != Some(root) {
                    project.update_other(&path);
                } else if deferred == Some(&path)
                    && project.editor.workspace.source(&path).is_some()
                {
                    self.edited.insert(path.clone());
                } else {
                    project.update(&path);
                }
            }
        }
    }

    pub fn root_of(&self, file: &Path) -> Root {
        self.roots.get(file).cloned().unwrap_or_else(|| self.find_root(file))
    }

    fn project_of(&mut self, file: &Path) -> Option<&mut Project> {
        let root = self.setup.is_source(file).then(|| self.root_of(file))?;
        self.latest = Some(root.folder.clone());
        self.open(&root).project.as_mut().ok()
    }

    /// The project of a source, with every edit in it.
    pub fn of(&mut self, file: &Path) -> Option<&mut Project> {
        self.flush(None);
        self.project_of(file)
    }

    /// Like [`Self::of`], but without the file's own pending edit. It is for a question that brings
    /// the text itself, so that half-typed code is not parsed twice.
    pub fn of_half_typed(&mut self, file: &Path) -> Option<&mut Project> {
        self.flush(Some(file));
        self.project_of(file)
    }

    /// Opens the project of each open source, with every edit in it.
    fn open_for_sources(&mut self) {
        self.flush(None);
        for root in self.roots.clone().values() {
            self.open(root);
        }
    }

    /// The projects of the open sources, each with those sources.
    pub fn with_open_sources(&mut self) -> Vec<(&Root, &mut Result<Project, String>, Vec<&Path>)> {
        self.open_for_sources();

        let sources = |root| {
            self.roots.iter().filter(|(_, other)| *other == root).map(|(path, _)| &**path).collect()
        };
        let all =
            self.slots.iter_mut().map(|(root, slot)| (root, &mut slot.project, sources(root)));
        all.filter(|(root, _, sources): &(_, _, Vec<_>)| {
            root.extent != Extent::Library && !sources.is_empty()
        })
        .collect()
    }

    /// The projects of the open sources and of the open folders.
    pub fn all(&mut self) -> impl Iterator<Item = &mut Project> {
        self.open_for_sources();
        for root in self.roots_of_folders() {
            self.open(&root);
        }

        let slots = self.slots.iter_mut().filter(|(root, _)| root.extent != Extent::Library);
        slots.filter_map(|(_, slot)| slot.project.as_mut().ok())
    }

    /// Applies what has changed on disk, and returns whether anything has.
    pub fn rescan(&mut self) -> bool {
        let roots: BTreeMap<PathBuf, Root> =
            self.roots.keys().map(|path| (path.clone(), self.find_root(path))).collect();
        let mut has_changed = self.drop_outdated() || roots != self.roots;
        if roots != self.roots {
            self.slots.clear();
            self.roots = roots;
        }

        let of_folders = self.roots_of_folders();
        self.slots.retain(|root, _| {
            of_folders.contains(root) || self.roots.values().any(|other| other == root)
        });
        for project in self.slots.values_mut().filter_map(|slot| slot.project.as_mut().ok()) {
            has_changed |= project.rescan(self.setup);
        }

        has_changed
    }

    /// Drops all projects, after a panic that may have left one half changed.
    pub fn start_afresh(&mut self) {
        self.slots.clear();
    }
}
