//! The outcome of checking a set of files.

use super::Workspace;
use super::checking::Checked;
use crate::{Diagnostic, Environment, FileId, Label, Language, Source};
use ablej_semantics::context::program::Program;
use ablej_vocabulary::locking::lock;
use std::path::PathBuf;
use std::sync::Arc;

/// One translated file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation {
    /// The file.
    pub file: FileId,
    /// Its package, with dots.
    pub package: &'static str,
    /// The name of its public class, or else of one with a `main` method, or else of any.
    pub main_class: Option<&'static str>,
    /// The plain Java, unless that is the source itself.
    pub text: Option<String>,
}

/// All that is found out about a set of files.
#[non_exhaustive]
pub struct Analysis {
    program: Arc<Program>,
    /// The whole text of a file of which the program has an excerpt.
    pub(super) draft: Option<(FileId, Source)>,
    /// What could not be read, a sentence each. With any, the rest means little.
    pub failures: Vec<String>,
    /// Errors and warnings, by file and then by place.
    pub diagnostics: Vec<Diagnostic>,
    /// The inputs in order, then the files that were followed on the source path. Empty after an
    /// error.
    pub translations: Vec<Translation>,
    /// For [`Output::Tree`](crate::Output::Tree), the relative path and the source of each runtime
    /// class that is used.
    pub runtime: Vec<(PathBuf, &'static str)>,
}

/// Checks the files, and translates them if the environment asks for that. It writes nothing.
pub fn analyse(
    language: Arc<Language>,
    environment: Arc<Environment>,
    paths: &[PathBuf],
) -> Analysis {
    match Workspace::for_at_most(paths.len(), language.clone(), environment.clone()) {
        // All on the pool, since each hand-over between threads has to wake one.
        Ok(mut workspace) => workspace.pool.clone().install(|| {
            rayon::join(|| environment.class_path.prepare(), || workspace.load(paths));
            workspace.analyse_once()
        }),
        Err(failure) => {
            let program = Program::new(language, environment);
            program.fail(failure);
            Analysis::new(Arc::new(program), Vec::new())
        }
    }
}

impl Analysis {
    pub(super) fn new(program: Arc<Program>, mut checked: Vec<Checked>) -> Analysis {
        let mut diagnostics: Vec<Diagnostic> =
            checked.iter_mut().flat_map(|file| std::mem::take(&mut file.diagnostics)).collect();
        if !diagnostics.iter().any(Diagnostic::is_error) {
            let missing = program
                .classes
                .first_missing()
                .map(|class| format!(", because the class path lacks `{class}`"));
            let explain = |error: Diagnostic| Diagnostic {
                message: error.message + missing.as_deref().unwrap_or_default(),
                ..error
            };
            diagnostics
                .extend(checked.iter_mut().filter_map(|file| file.unexplained.take()).map(explain));
        }

        for diagnostic in &mut diagnostics {
            let original =
                |file: FileId, span| program.files[file.0].parsed.text.original_span(span);
            diagnostic.span = original(diagnostic.file, diagnostic.span);
            diagnostic
                .labels
                .iter_mut()
                .for_each(|Label { file, span, .. }| *span = original(*file, *span));
        }

        if diagnostics.iter().any(Diagnostic::is_error) {
            checked.clear();
        }

        let used = program.language.runtime_closure(
            checked.iter().flat_map(|file| &file.runtime_classes).copied().collect(),
        );
        let runtime = used
            .into_iter()
            .map(|(name, source)| program.environment.runtime_file(name, source))
            .collect();
        let mut failures = std::mem::take(&mut *lock(&program.failures));
        failures.sort();
        failures.dedup();

        let translations = checked.into_iter().filter_map(|file| file.translation).collect();
        Analysis { program, draft: None, failures, diagnostics, translations, runtime }
    }

    /// The file that a diagnostic or a translation refers to.
    pub fn source(&self, file: FileId) -> &Source {
        match &self.draft {
            Some((drafted, source)) if *drafted == file => source,
            _ => &self.program.files[file.0].parsed.text.source,
        }
    }

    /// Whether the program has errors.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}
