//! The outcome of checking a set of files.

use super::Workspace;
use super::checking::Checked;
use crate::{Details, Diagnostic, Environment, FileId, Finding, Language, Source, Span};
use ablej_semantics::context::program::Program;
use ablej_syntax::pieces::threads_for;
use ablej_vocabulary::locking::lock;
use rustc_hash::FxHashMap;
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
    /// The details of the diagnostics that have any, by place and code.
    details: FxHashMap<(FileId, Span, &'static str), Details>,
    /// What could not be read, a sentence each. If there is any, the other results mean little.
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
    match Workspace::for_at_most(jobs_in(paths), language.clone(), environment.clone()) {
        // Everything runs on the pool, because each hand-over between threads has to wake one.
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

/// How many threads the files can keep busy. Beyond the first few, each is taken to need one.
fn jobs_in(paths: &[PathBuf]) -> usize {
    const MOST_MEASURED: usize = 8;
    let length = |path: &PathBuf| path.metadata().map_or(0, |metadata| metadata.len() as usize);
    let measured = paths.iter().take(MOST_MEASURED).map(|path| threads_for(length(path)));
    measured.sum::<usize>() + paths.len().saturating_sub(MOST_MEASURED)
}

impl Analysis {
    pub(super) fn new(program: Arc<Program>, checked: Vec<Checked>) -> Analysis {
        let of_program = super::apart::check_program(&program);
        Analysis::of_parts(program, of_program, checked)
    }

    /// Like [`Self::new`], once the checks of the whole program have run too.
    pub(super) fn of_parts(
        program: Arc<Program>,
        of_program: Option<Checked>,
        mut checked: Vec<Checked>,
    ) -> Analysis {
        checked.splice(..0, of_program);
        let has_errors = |findings: &[Finding]| findings.iter().any(|finding| finding.is_error());
        let mut findings: Vec<Finding> =
            checked.iter_mut().flat_map(|file| std::mem::take(&mut file.diagnostics)).collect();

        // An unknown type is reported only if no other error can explain it.
        if !has_errors(&findings) {
            let missing = program.classes.first_missing();
            for mut error in checked.iter_mut().filter_map(|file| file.unexplained.take()) {
                if let Some(class) = &missing {
                    error.message += &format!(", because the class path lacks `{class}`");
                }
                findings.push(error);
            }
        }
        if has_errors(&findings) {
            checked.clear();
        }

        let mut diagnostics = Vec::with_capacity(findings.len());
        let mut details = FxHashMap::default();
        for finding in findings {
            if finding.details != *Details::NONE {
                details.entry(key(&finding)).or_insert(finding.details);
            }
            diagnostics.push(finding.diagnostic);
        }

        let used = ablej_printing::runtime_closure(
            &program.language,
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
        let mut analysis = Analysis {
            program: program.clone(),
            draft: None,
            details,
            failures,
            diagnostics,
            translations,
            runtime,
        };

        // Until now, spans have referred to the text with its Unicode escapes translated.
        analysis.move_spans(|file, span| program.files[file.0].parsed.text.original_span(span));
        analysis
    }

    /// Changes every span of the diagnostics, their labels and their fixes.
    pub(super) fn move_spans(&mut self, moved: impl Fn(FileId, Span) -> Span) {
        for diagnostic in &mut self.diagnostics {
            diagnostic.span = moved(diagnostic.file, diagnostic.span);
            for label in &mut diagnostic.labels {
                label.span = moved(label.file, label.span);
            }
        }

        for ((file, span, code), mut details) in std::mem::take(&mut self.details) {
            for edit in details.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
                edit.span = moved(file, edit.span);
            }
            self.details.insert((file, moved(file, span), code), details);
        }
    }

    /// What a tool can do about one of its diagnostics. The spans of fixes count the bytes of
    /// [`Self::source`], as the diagnostic's own does.
    pub fn details(&self, diagnostic: &Diagnostic) -> &Details {
        self.details.get(&key(diagnostic)).unwrap_or(Details::NONE)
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

fn key(diagnostic: &Diagnostic) -> (FileId, Span, &'static str) {
    (diagnostic.file, diagnostic.span, diagnostic.code)
}
