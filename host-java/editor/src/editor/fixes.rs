//! Edits that put an error right.

use super::imports::{add_import, class_names, importable};
use super::{Edit, Editor, is_in_word, word_at};
use crate::{Diagnostic, Span};
use std::path::Path;

/// How many classes of one name are offered.
const MOST_IMPORTS: usize = 8;

/// One way to put an error right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, as a command.
    pub title: String,
    /// The change to the error's file.
    pub edit: Edit,
}

impl Editor {
    /// The fixes for one of the file's diagnostics, the likeliest first.
    pub fn fixes(&mut self, path: &Path, diagnostic: &Diagnostic) -> Vec<Fix> {
        let Some(text) = self.workspace.source(path).map(|source| &source.text) else {
            return Vec::new();
        };
        let Some(written) = text.get(diagnostic.span.range()) else { return Vec::new() };

        let suggestion = suggestion(text, diagnostic);
        let written = written.to_owned();
        let mut fixes = match diagnostic.code {
            "unknown-class" | "unknown-name" => self.imports_of(path, &written, diagnostic.span),
            "not-exhaustive" | "missed-pattern" => {
                Vec::from_iter(self.missing_cases(path, diagnostic))
            }
            _ => Vec::new(),
        };

        fixes.extend(suggestion);
        fixes
    }

    fn imports_of(&mut self, path: &Path, name: &str, span: Span) -> Vec<Fix> {
        let library = &self.library;
        let fixes = self.workspace.ask(path, |cx| {
            let is_qualified =
                cx.file.parsed.text.source.text[..span.start as usize].trim_end().ends_with('.');
            let classes =
                class_names(cx, library, |other| other == name && !is_qualified).into_iter();
            let fix = |class| Fix {
                title: format!("Import `{}`", cx.qualified_name(class)),
                edit: add_import(cx, class),
            };
            classes.filter_map(|name| importable(cx, name)).take(MOST_IMPORTS).map(fix).collect()
        });

        fixes.unwrap_or_default()
    }
}

/// What stands between the first two backquotes.
pub(super) fn first_quoted(text: &str) -> Option<&str> {
    text.split('`').nth(1)
}

/// Follows a help of the form "did you mean `name`?", which any extension may give.
fn suggestion(text: &str, diagnostic: &Diagnostic) -> Option<Fix> {
    let meant =
        first_quoted(diagnostic.help.as_ref().filter(|help| help.starts_with("did you mean "))?)?;
    let replacement = meant.strip_suffix("(...)").unwrap_or(meant);

    // The error may be about a whole call or a qualified name, of which one word is misspelt.
    let whole = diagnostic.span;
    let written = &text[diagnostic.span.range()];
    let starts =
        written.match_indices(is_in_word).map(|(at, _)| word_at(text, whole.start + at as u32));
    let distance = |word: &Span| {
        strsim::osa_distance(&text[word.range()].to_lowercase(), &replacement.to_lowercase())
    };
    let is_one_name = written.starts_with(['"', '`']) || !replacement.starts_with(is_in_word);
    let span = if is_one_name { whole } else { starts.take(200).min_by_key(distance)? };
    Some(Fix {
        title: format!("Change to `{meant}`"),
        edit: Edit { span, text: replacement.to_owned() },
    })
}
