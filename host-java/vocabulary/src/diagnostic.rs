//! Errors and warnings.

use crate::Span;

/// A file's number: its position among the inputs, with files that were loaded on demand after
/// them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub usize);

/// Whether a diagnostic stops the translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Nothing is written.
    Error,
    /// The translation goes on.
    Warning,
}

/// Another place that explains a diagnostic.
#[derive(Clone, Debug)]
pub struct Label {
    /// Its file.
    pub file: FileId,
    /// Its bytes in that file.
    pub span: Span,
    /// What is there.
    pub message: String,
}

/// One mistake, or one thing that looks like a mistake.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// A stable name for the rule, such as `unknown-name`.
    pub code: &'static str,
    /// What is wrong, in one line.
    pub message: String,
    /// The file.
    pub file: FileId,
    /// The bytes in that file.
    pub span: Span,
    /// Other places that matter.
    pub labels: Vec<Label>,
    /// How to put it right.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error with no labels and no help.
    pub fn error(
        file: FileId,
        span: Span,
        code: &'static str,
        message: impl Into<String>,
    ) -> Diagnostic {
        let message = message.into();
        Diagnostic {
            severity: Severity::Error,
            code,
            message,
            file,
            span,
            labels: Vec::new(),
            help: None,
        }
    }

    /// Whether it stops the translation.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The candidate that `name` is most likely a misspelling of, for a "did you mean" suggestion.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lower = name.to_lowercase();
    // One edit is allowed for every three characters, up to three.
    let most_edits = name.chars().count().min(9) / 3;

    // Each letter that `name` lacks takes an edit, and counting those is far quicker.
    let foreign_letters = |other: &str| {
        let letters = other.bytes().filter(u8::is_ascii).map(|byte| byte.to_ascii_lowercase());
        letters.filter(|letter| !lower.as_bytes().contains(letter)).count()
    };
    candidates
        .into_iter()
        .filter(|&other| other != name && other.len().abs_diff(name.len()) <= 3)
        .filter(|&other| foreign_letters(other) <= most_edits)
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
        .filter(|&(edits, _)| edits <= most_edits)
        .min()
        .map(|(_, other)| other)
}
