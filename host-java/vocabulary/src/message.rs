//! What a diagnostic says, in words for people and in typed details for tools.

use crate::{Diagnostic, FileId, Name, Severity, Span};
use std::ops::{Deref, DerefMut};

/// New text for a stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What is replaced.
    pub span: Span,
    /// What takes its place.
    pub text: String,
}

/// A change to a diagnostic's file that puts the mistake right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuickFix {
    /// What it does, as a command, such as "Compare with `equals`".
    pub title: String,
    /// Made together. They are in the order of the text, and none overlaps another.
    pub edits: Vec<Edit>,
}

impl QuickFix {
    /// Puts the edits in order. Insertions at one place stay in the order in which they are given.
    pub fn new(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> QuickFix {
        let mut edits = Vec::from_iter(edits);
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        QuickFix { title: title.into(), edits }
    }

    /// One edit that does the work of all. There is none if they are none, overlap, or do not lie
    /// in `text`.
    pub fn as_one_edit(&self, text: &str) -> Option<Edit> {
        let start = self.edits.first()?.span.start;
        let mut end = start;
        let mut replacement = String::new();
        for edit in &self.edits {
            text.get(edit.span.range())?;
            replacement += text.get(end as usize..edit.span.start as usize)?;
            replacement += &edit.text;
            end = edit.span.end;
        }

        Some(Edit { span: Span::new(start, end), text: replacement })
    }
}

/// What a tool can do about a diagnostic, so that none has to read its wording.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Details {
    /// A feature that is off, and would make the code right.
    pub feature: Option<Name>,
    /// A higher `--source` level that would make the code right.
    pub level: Option<u32>,
    /// What was probably meant in place of a word. A final `(...)` stands for arguments that stay.
    pub suggestion: Option<String>,
    /// A pattern that a `switch` lacks a case for, or `_` if it lacks a `default`.
    pub missed_case: Option<String>,
    /// The fixes that its reporter gave, the likeliest first.
    pub fixes: Vec<QuickFix>,
}

impl Details {
    /// Those of a diagnostic about which there is nothing more to know.
    pub const NONE: &Details = &Details {
        feature: None,
        level: None,
        suggestion: None,
        missed_case: None,
        fixes: Vec::new(),
    };
}

/// A diagnostic that has no place yet. The functions of a [`catalogue!`](crate::catalogue) make
/// them, and `Cx::report` gives them their places.
#[derive(Clone, Debug)]
#[must_use = "a message does nothing until it is reported"]
pub struct Message(Box<Finding>);

impl Message {
    /// `code` is a stable name for the rule.
    pub fn new(severity: Severity, code: &'static str, text: impl Into<String>) -> Message {
        let mut diagnostic = Diagnostic::error(FileId(0), Span::default(), code, text);
        diagnostic.severity = severity;
        Message(Box::new(Finding { diagnostic, details: Details::default() }))
    }

    /// Says how to put it right.
    pub fn help(mut self, help: impl Into<String>) -> Message {
        self.0.help = Some(help.into());
        self
    }

    /// Sets [`Details::level`], so that an editor offers to raise the level.
    pub fn needs_level(mut self, level: u32) -> Message {
        self.0.details.level = Some(level);
        self
    }

    /// Sets [`Details::feature`], so that an editor offers to turn it on.
    pub fn needs_feature(mut self, feature: &str) -> Message {
        self.0.details.feature = Some(Name::new(feature));
        self
    }

    /// Sets [`Details::missed_case`], so that an editor offers to add the cases.
    pub fn misses_case(mut self, pattern: impl Into<String>) -> Message {
        self.0.details.missed_case = Some(pattern.into());
        self
    }

    /// Gives it a place.
    #[doc(hidden)]
    pub fn at(self, file: FileId, span: Span) -> Finding {
        let mut finding = *self.0;
        finding.file = file;
        finding.span = span;
        finding
    }
}

/// A diagnostic with its details, as the host passes them around. The two are apart because other
/// crates may build a [`Diagnostic`] field by field, so that it can get no more fields.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The words and the places.
    pub diagnostic: Diagnostic,
    /// What tools read.
    pub details: Details,
}

impl Deref for Finding {
    type Target = Diagnostic;

    fn deref(&self) -> &Diagnostic {
        &self.diagnostic
    }
}

impl DerefMut for Finding {
    fn deref_mut(&mut self) -> &mut Diagnostic {
        &mut self.diagnostic
    }
}
