//! Revisions to ask questions of: the present one, and those that an edit would make.

use super::{Workspace, checking};
use crate::{Cx, Environment, FileId, Source};
use ablej_semantics::context::program::{Program, Role};
use rayon::ThreadPool;
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// One state of the workspace's files.
pub(crate) struct Revision<'a> {
    program: Arc<Program>,
    pool: &'a ThreadPool,
}

impl Workspace {
    pub(crate) fn environment(&self) -> &Arc<Environment> {
        &self.environment
    }

    pub(crate) fn present(&mut self) -> Revision<'_> {
        Revision { program: self.program(), pool: &self.pool }
    }

    /// The revision that there would be if these files had other sources. The workspace itself does
    /// not change.
    pub(crate) fn supposing(&self, changes: Vec<(PathBuf, Source)>) -> Revision<'_> {
        let mut parsed: Vec<_> = self.files.values().map(|entry| entry.parsed.clone()).collect();
        let program = self.pool.install(|| {
            for (path, source) in changes {
                if let Some(index) = self.files.get_index_of(&path) {
                    parsed[index] = self.language.parse(source);
                }
            }
            checking::enter(self.language.clone(), self.environment.clone(), parsed)
        });

        Revision { program, pool: &self.pool }
    }

    /// Runs code that parses or recurses along a tree, on a stack that is large enough.
    pub(crate) fn with_large_stack<T: Send>(&self, run: impl FnOnce() -> T + Send) -> T {
        self.pool.install(run)
    }
}

impl Revision<'_> {
    fn inputs(&self) -> impl Iterator<Item = (FileId, &Source)> {
        let files = self.program.files.iter().map(|(_, file)| file);
        files
            .take_while(|file| file.role == Role::Input)
            .map(|file| (file.id, &file.parsed.text.source))
    }

    /// Asks a question about one file, if the revision has it.
    pub fn ask<T: Send>(&self, path: &Path, question: impl FnOnce(&Cx) -> T + Send) -> Option<T> {
        let (file, _) =
            self.inputs().find(|(_, source)| source.path.as_os_str() == path.as_os_str())?;
        Some(self.pool.install(|| question(&checking::context(&self.program, file))))
    }

    /// The answers for the files that are `wanted`, in their order.
    pub fn ask_each<T: Send>(
        &self,
        wanted: impl Fn(&Source) -> bool + Sync,
        question: impl Fn(&Cx) -> T + Sync,
    ) -> Vec<T> {
        let inputs: Vec<_> = self.inputs().collect();
        let files = inputs.into_par_iter().filter(|(_, source)| wanted(source));
        self.pool.install(|| {
            files.map(|(file, _)| question(&checking::context(&self.program, file))).collect()
        })
    }
}
