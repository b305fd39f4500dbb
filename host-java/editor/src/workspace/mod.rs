//! Holds files and what was found out about them, and after an edit redoes only what that can have
//! changed.
//!
//! Trees and diagnostics outlive an edit. Classes and types do not: each revision has a new
//! [`Program`], which costs little because it computes everything on first use. So nothing stale
//! can be read, and nothing piles up.

mod analysis;
mod apart;
mod checking;
mod drafts;
mod excerpt;
mod impact;
mod sharing;
mod suggestions;
mod supposing;

pub use analysis::{Analysis, Translation, analyse};
pub use apart::Apart;
pub(crate) use supposing::Revision;

use crate::{Cx, Environment, FileId, Language, Source};
use ablej_semantics::context::program::Program;
use ablej_syntax::parse::Parsed;
use ablej_syntax::pieces::parse_in_pieces;
use ablej_vocabulary::locking::lock;
use checking::Checked;
use drafts::Base;
use impact::Summary;
use indexmap::IndexMap;
use rayon::ThreadPool;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// Each thread's stack. The analysis recurses along the tallest tree that the parser allows, and
/// only the pages that are used cost memory.
const STACK_BYTES: usize = 1 << 30;

/// A set of source files that change over time.
pub struct Workspace {
    language: Arc<Language>,
    environment: Arc<Environment>,
    pool: Arc<ThreadPool>,
    /// A file's index here is its [`FileId`].
    files: IndexMap<PathBuf, Entry, FxBuildHasher>,
    /// What could not be read by [`Self::load`].
    failures: Vec<String>,
    /// The present revision. It is made on first use, and dropped by an edit.
    revision: Option<Arc<Program>>,
    /// Whether some revision read files from the source path. What those name is unknown, so then
    /// any change to an outline drops all results.
    reads_others: bool,
}

/// One file, and what is known of it.
struct Entry {
    parsed: Arc<Parsed>,
    summary: OnceLock<Summary>,
    checked: Option<Checked>,
    /// The version that drafts are compared with. It outlives an edit inside a body, but nothing
    /// else that makes `checked` stale.
    base: Option<Base>,
}

impl Entry {
    fn new(parsed: Arc<Parsed>) -> Entry {
        Entry { parsed, summary: OnceLock::new(), checked: None, base: None }
    }
}

impl Workspace {
    /// A workspace with no files. The error is one sentence.
    pub fn new(
        language: Arc<Language>,
        environment: Arc<Environment>,
    ) -> Result<Workspace, String> {
        Workspace::for_at_most(usize::MAX, language, environment)
    }

    /// A workspace with no more threads than this many jobs can keep busy.
    fn for_at_most(
        jobs: usize,
        language: Arc<Language>,
        environment: Arc<Environment>,
    ) -> Result<Workspace, String> {
        let language = language.for_class_path(&environment.class_path)?;
        let threads = match environment.threads {
            // Counting the cores reads several files, so skip it for a single job.
            0 if jobs > 1 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };

        let build_pool = |stack_bytes| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads.min(jobs).max(1))
                .stack_size(stack_bytes)
                .build()
        };
        // A limit on address space may refuse the full stack.
        let pool = build_pool(STACK_BYTES)
            .or_else(|_| build_pool(STACK_BYTES / 8))
            .map(Arc::new)
            .map_err(|cause| format!("cannot start a thread: {cause}"))?;

        Ok(Workspace {
            language,
            environment,
            pool,
            files: IndexMap::default(),
            failures: Vec::new(),
            revision: None,
            reads_others: false,
        })
    }

    /// The language that it reads.
    pub fn language(&self) -> &Arc<Language> {
        &self.language
    }

    /// Adds files, or reads them again, through the environment's reader.
    pub fn load(&mut self, paths: &[PathBuf]) {
        let read = |path: &PathBuf| (self.environment.reader)(path).map(|text| self.parse(text));
        let parsed: Vec<_> =
            self.pool.install(|| paths.par_iter().with_max_len(1).map(read).collect());

        self.forget();
        self.failures.clear();
        for (path, parsed) in paths.iter().zip(parsed) {
            match parsed {
                Ok(parsed) => _ = self.files.insert(path.clone(), Entry::new(parsed)),
                Err(failure) => self.failures.push(failure),
            }
        }
    }

    /// Adds a file, or gives one a new text.
    pub fn set(&mut self, source: Source) {
        if self.source(&source.path).is_some_and(|old| old.text == source.text) {
            return;
        }

        let path = source.path.clone();
        let entry = Entry::new(self.pool.install(|| self.parse(source)));
        self.end_revision();
        match self.files.insert_full(path, entry) {
            (index, Some(old)) => self.forget_affected(FileId(index), old),
            (_, None) => self.forget(),
        }
    }

    /// Parses a file, on all the threads if it is very large.
    fn parse(&self, source: Source) -> Arc<Parsed> {
        parse_in_pieces(&self.language.dialect, source)
            .map_or_else(|source| self.language.parse(source), Arc::new)
    }

    /// Takes a file out.
    pub fn remove(&mut self, path: &Path) {
        if self.files.shift_remove(path).is_some() {
            self.forget();
        }
    }

    /// Drops all results, after a change to something that extensions or the source path may read.
    pub fn forget(&mut self) {
        self.end_revision();
        for entry in self.files.values_mut() {
            entry.checked = None;
            entry.base = None;
        }
    }

    /// The text of one of its files.
    pub fn source(&self, path: &Path) -> Option<&Source> {
        Some(&self.files.get(path)?.parsed.text.source)
    }

    /// All its files.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.files.values().map(|entry| &entry.parsed.text.source)
    }

    /// Asks a question about a file, even one with syntax errors. See [`Cx::check`] too.
    pub fn ask<T: Send>(
        &mut self,
        path: &Path,
        question: impl FnOnce(&Cx) -> T + Send,
    ) -> Option<T> {
        let index = self.files.get_index_of(path)?;
        let program = self.program();
        Some(self.pool.install(|| question(&checking::context(&program, FileId(index)))))
    }

    /// Asks a question about each file that is `wanted`, in parallel.
    pub fn ask_each<T: Send>(
        &mut self,
        wanted: impl Fn(&Source) -> bool + Sync,
        question: impl Fn(&Cx) -> T + Sync,
    ) -> Vec<T> {
        self.present().ask_each(wanted, question)
    }

    /// The present revision, which is made if there is none.
    fn program(&mut self) -> Arc<Program> {
        let parsed = || self.files.values().map(|entry| entry.parsed.clone()).collect();
        let enter = || checking::enter(self.language.clone(), self.environment.clone(), parsed());
        self.revision.get_or_insert_with(|| self.pool.install(enter)).clone()
    }

    fn end_revision(&mut self) {
        self.reads_others |=
            self.revision.take().is_some_and(|program| program.reads_source_path());
    }

    /// Checks the files whose results may have changed, and translates all if the environment asks
    /// for that.
    pub fn analyse(&mut self) -> Analysis {
        self.analyse_only(|_| true)
    }

    /// Like [`Self::analyse`], but keeps nothing for a later edit.
    fn analyse_once(&mut self) -> Analysis {
        let program = self.program();
        let files = Vec::from_iter((0..self.files.len()).map(FileId));
        lock(&program.failures).append(&mut self.failures);

        let (of_program, checked) = rayon::join(
            || apart::check_program(&program),
            || checking::check_all(&program, &files),
        );
        Analysis::of_parts(program, of_program, checked)
    }

    /// Like [`Self::analyse`], for only the files that are `wanted`.
    pub fn analyse_only(&mut self, wanted: impl Fn(&Path) -> bool) -> Analysis {
        let program = self.program();
        lock(&program.failures).extend(self.failures.iter().cloned());

        let wanted: Vec<usize> = self
            .files
            .keys()
            .enumerate()
            .filter(|(_, path)| wanted(path))
            .map(|(index, _)| index)
            .collect();
        let stale: Vec<FileId> = wanted
            .iter()
            .copied()
            .filter(|&index| self.files[index].checked.is_none())
            .map(FileId)
            .collect();

        let mut fresh = self.pool.install(|| checking::check_all(&program, &stale)).into_iter();

        // `fresh` has a result for each stale file in order, and then those from the source path.
        let mut all = Vec::new();
        for index in wanted {
            let Entry { parsed, checked: kept, base, .. } = &mut self.files[index];
            let Some(checked) = kept.clone().or_else(|| fresh.next()) else { break };
            if parsed.errors.is_empty() && (kept.is_none() || base.is_none()) {
                *base = Base::new(parsed, &checked);
            }
            *kept = checked.outlives_revision(&program).then(|| checked.clone());
            all.push(checked);
        }

        all.extend(fresh);
        Analysis::new(program, all)
    }
}
