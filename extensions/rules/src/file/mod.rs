//! A rule file as it was written. Nothing here knows what a name denotes.

mod cursor;
mod form;
mod pattern;
mod reader;
mod template;

pub(crate) use form::{Form, Receiver, Shape};
pub(crate) use pattern::{Element, Group, Word};
pub(crate) use template::{Item, Paste};

use ablej_host::syntax::Lexeme;
use ablej_host::{Diagnostic, FileId, Message, Name, Operator, Severity, Source, Span};
use std::ops::Range;

/// Some of a file's tokens, by index.
pub(crate) type Tokens = Range<usize>;

/// What is wrong with a rule file, and where.
pub(crate) type Mistake = (Span, Message);

/// One extension that is written as rules.
pub struct RuleFile {
    pub(crate) name: Name,
    pub(crate) source: Source,
    pub(crate) summary: String,
    pub(crate) tokens: Vec<Lexeme>,
    pub(crate) requires: Vec<(Name, Span)>,
    pub(crate) imports: Vec<Tokens>,
    pub(crate) types: Vec<TypeDeclaration>,
    pub(crate) rules: Vec<Rule>,
    /// The mistakes that reading found.
    pub(crate) errors: Vec<Diagnostic>,
    /// Whether its mistakes are reported even if nothing uses its rules.
    pub(crate) is_checked_whole: bool,
}

/// `type money = long;`
pub(crate) struct TypeDeclaration {
    pub name: Name,
    pub name_span: Span,
    pub doc: String,
    pub representation: Tokens,
}

pub(crate) struct Rule {
    pub name: Name,
    pub name_span: Span,
    /// From its first token to its last.
    pub span: Span,
    /// All before the template.
    pub header: Span,
    pub doc: String,
    pub kind: RuleKind,
    /// With their angle brackets.
    pub type_parameter_list: Tokens,
    pub type_parameters: Vec<Name>,
    /// Empty unless a Java type is written.
    pub result: Tokens,
    pub holes: Vec<Hole>,
    pub form: Form,
    /// For a check, the Java that it looks for.
    pub sought: Vec<Item>,
    /// For a check, its fix.
    pub template: Vec<Item>,
    /// For a check, the index of the token that holds its message.
    pub message: Option<usize>,
    /// Whether reading found a mistake in the template. Its uses are then still recognised.
    pub is_faulty: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RuleKind {
    Value,
    Void,
    Statement,
    Loop,
    Member,
    Implicit,
    Explicit,
    Text,
    Check(Severity),
}

pub(crate) struct Hole {
    /// With its `$`.
    pub name: Name,
    pub span: Span,
    pub kind: HoleKind,
    /// The type of an expression hole.
    pub ty: Tokens,
    pub is_repeated: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum HoleKind {
    Expression,
    Statement,
    Block,
    Name,
    /// A type parameter that starts with `$`, by its index among all type parameters.
    Type(usize),
}

/// `binds like +`
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Binds {
    pub operator: Operator,
    /// 1 for `above`, 0 for `like` and -1 for `below`.
    pub offset: i8,
}

/// How tightly one of Java's binary operators binds: the greater the rank, the more tightly. Ranks
/// are spaced out to leave room for `binds above` and `binds below`.
pub(crate) fn rank(operator: Operator) -> u8 {
    4 * operator.precedence()
}

impl Binds {
    /// The [`rank`] of the new operator.
    pub fn rank(self) -> u8 {
        rank(self.operator).saturating_add_signed(self.offset)
    }
}

impl Rule {
    pub fn has_name_hole(&self) -> bool {
        self.holes.iter().any(|hole| hole.kind == HoleKind::Name)
    }

    /// The hole that gives the type parameter of this index, if its name starts with `$`.
    pub fn type_hole(&self, parameter: usize) -> Option<usize> {
        self.holes.iter().position(|hole| hole.kind == HoleKind::Type(parameter))
    }
}

impl RuleKind {
    pub fn is_conversion(self) -> bool {
        matches!(self, RuleKind::Implicit | RuleKind::Explicit | RuleKind::Text)
    }

    pub fn is_statement(self) -> bool {
        matches!(self, RuleKind::Statement | RuleKind::Loop)
    }

    pub fn is_check(self) -> bool {
        matches!(self, RuleKind::Check(_))
    }
}

impl HoleKind {
    pub fn is_statement(self) -> bool {
        matches!(self, HoleKind::Statement | HoleKind::Block)
    }
}

impl RuleFile {
    /// The most bytes that a rule file may have.
    pub const LARGEST: usize = 256 << 10;

    /// Reads the extension `name`. Its mistakes are reported by each analysis that turns it on.
    pub fn read(name: &str, source: Source) -> RuleFile {
        reader::read(Name::new(name), source)
    }

    /// Says that the file is a library's. A mistake in one of its rules is then reported only where
    /// that rule is used.
    pub fn as_library(self) -> RuleFile {
        RuleFile { is_checked_whole: false, ..self }
    }

    /// The name that `--features` takes.
    pub fn name(&self) -> &'static str {
        self.name.as_str()
    }

    /// The first paragraph of its first doc comment, on one line.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The features that it turns on.
    pub fn requires(&self) -> impl Iterator<Item = &'static str> {
        self.requires.iter().map(|(name, _)| name.as_str())
    }

    /// Its path and its text.
    pub fn source(&self) -> &Source {
        &self.source
    }

    pub(crate) fn text(&self, span: Span) -> &str {
        &self.source.text[span.range()]
    }

    pub(crate) fn spelling(&self, token: usize) -> &str {
        self.text(self.tokens[token].span)
    }

    /// The text from the first of these tokens to the last.
    pub(crate) fn text_of(&self, tokens: &Tokens) -> &str {
        match &self.tokens[tokens.clone()] {
            [] => "",
            all => self.text(Span::new(all[0].span.start, all[all.len() - 1].span.end)),
        }
    }

    /// Whether space or a comment stands before the token.
    pub(crate) fn has_gap_before(&self, token: usize) -> bool {
        token > 0 && self.tokens[token - 1].span.end < self.tokens[token].span.start
    }

    /// Such as `rules/money.ablej:7`.
    pub(crate) fn place(&self, span: Span) -> String {
        let line = self.source.line_starts().partition_point(|&start| start <= span.start);
        format!("{}:{line}", self.source.path.display())
    }

    pub(crate) fn report(&mut self, mistake: Mistake) {
        self.errors.push(diagnostic(mistake));
    }
}

/// A rule file has no number until an analysis reports on it.
pub(crate) fn diagnostic((span, message): Mistake) -> Diagnostic {
    message.at(FileId(0), span).diagnostic
}
