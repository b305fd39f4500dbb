//! Edits that put an error right.

use super::imports::{add_import, class_names, importable};
use super::{Edit, Editor, is_in_word, word_at};
use crate::{Details, Diagnostic, Span};
use std::path::Path;

/// How many classes of one name are offered.
const MOST_IMPORTS: usize = 8;
/// How many letters of an error's text are searched for the misspelt word.
const MOST_COMPARED: usize = 200;

/// One way to put an error right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, as a command.
    pub title: String,
    /// The whole change to the error's file, as one edit.
    pub edit: Edit,
    /// The same change in its parts, which leave the text between them alone.
    pub parts: Vec<Edit>,
}

impl Fix {
    pub(super) fn new(title: String, edit: Edit) -> Fix {
        Fix { title, parts: vec![edit.clone()], edit }
    }
}

impl Editor {
    /// The fixes for one of the file's diagnostics, the likeliest first.
    pub fn fixes(&mut self, path: &Path, diagnostic: &Diagnostic) -> Vec<Fix> {
        let analysis = self.workspace.analyse_only(|other| other == path);
        self.fixes_from(path, diagnostic, analysis.details(diagnostic))
    }

    /// Like [`Self::fixes`], for a caller that has the diagnostic's details at hand.
    pub fn fixes_from(
        &mut self,
        path: &Path,
        diagnostic: &Diagnostic,
        details: &Details,
    ) -> Vec<Fix> {
        let Some(text) = self.workspace.source(path).map(|source| &source.text) else {
            return Vec::new();
        };
        let Some(written) = text.get(diagnostic.span.range()).map(str::to_owned) else {
            return Vec::new();
        };

        let attached = details.fixes.iter().filter_map(|fix| {
            let edit = fix.as_one_edit(text)?;
            Some(Fix { title: fix.title.clone(), edit, parts: fix.edits.clone() })
        });
        let mut fixes: Vec<Fix> = attached.collect();
        let respelling =
            details.suggestion.as_ref().and_then(|meant| respell(text, diagnostic.span, meant));

        if matches!(diagnostic.code, "unknown-class" | "unknown-name") {
            fixes.extend(self.imports_of(path, &written, diagnostic.span));
        }
        if let Some(first) = &details.missed_case {
            fixes.extend(self.missing_cases(path, diagnostic, first));
        }
        fixes.extend(respelling);
        fixes
    }

    /// A fix for each class of this name that the file could import.
    fn imports_of(&mut self, path: &Path, name: &str, span: Span) -> Vec<Fix> {
        let library = &self.library;
        let fixes = self.workspace.ask(path, |cx| {
            let is_qualified =
                cx.file.parsed.text.source.text[..span.start as usize].trim_end().ends_with('.');
            let classes =
                class_names(cx, library, |other| other == name && !is_qualified).into_iter();
            let fix = |class| {
                Fix::new(format!("Import `{}`", cx.qualified_name(class)), add_import(cx, class))
            };
            classes.filter_map(|name| importable(cx, name)).take(MOST_IMPORTS).map(fix).collect()
        });

        fixes.unwrap_or_default()
    }
}

/// Puts what was `meant` in place of the word of `whole` that is most like it.
fn respell(text: &str, whole: Span, meant: &str) -> Option<Fix> {
    let replacement = meant.strip_suffix("(...)").unwrap_or(meant);

    // The error may be about a whole call or a qualified name, of which one word is misspelt.
    let written = &text[whole.range()];
    let words =
        written.match_indices(is_in_word).map(|(at, _)| word_at(text, whole.start + at as u32));
    let distance = |word: &Span| {
        strsim::osa_distance(&text[word.range()].to_lowercase(), &replacement.to_lowercase())
    };
    let is_one_name = written.starts_with(['"', '`']) || !replacement.starts_with(is_in_word);
    let span = if is_one_name { whole } else { words.take(MOST_COMPARED).min_by_key(distance)? };
    Some(Fix::new(format!("Change to `{meant}`"), Edit { span, text: replacement.to_owned() }))
}
