//! Java text with holes.

use crate::{Language, NEWEST_LEVEL, Name, Sort, sort};
use ablej_syntax::holes::tokens_of;
use ablej_syntax::{Goal, Lexeme, Scanner, Token};

/// Java text with holes, from which forwards are made. Declare it as a `static`, list it with
/// [`using`](crate::Registered::using), and fill it with [`Cx::expand`](crate::Cx::expand).
///
/// | In the text | Stands for | Filled with |
/// |---|---|---|
/// | `$value` | an expression | a [`Node`](crate::Node) or a [`Constant`](crate::Constant) |
/// | `$Type`, with a capital | a type | a node or a [`Type`](crate::Type), or the full [`Name`] of a top-level class |
/// | `$x:name` | a name | an identifier's node or a [`Name`] |
/// | `$x:statement`, `$x:statements`, `$x:members` | what it says | a node, or a `Vec` of any number |
/// | `$x:expressions`, `$x:parameters` | a list with commas | a `Vec` of nodes |
/// | `$x:throws` | a `throws` clause, if it has any types | a `Vec` of types |
/// | `<$x:variables>` | type parameters | a `Vec` of names, each with the nodes of its bounds |
/// | `$x:modifiers` | modifiers | a node, or `None` |
/// | `$x:operator` | an operator | an [`Operator`](crate::Operator) |
/// | `$labels` | the labels of the statement that is forwarding, which move here | nothing |
/// | `#x` | a fresh name, the same throughout one expansion | nothing, or a [`Name`] to share |
///
/// A name such as `java.util.List` or `ablej.runtime.Complex` means that class whatever the user
/// declares. Parentheses and braces are added where a filling needs them. The text may use other
/// extensions' syntax, and that of any level; expand it only where [`Cx::level`](crate::Cx::level)
/// has that.
#[derive(Debug)]
pub struct Template {
    /// What it parses as.
    pub sort: Sort,
    /// Its text.
    pub text: &'static str,
    /// What the parser is to read it as.
    pub(super) start: Goal,
}

impl Template {
    /// One expression.
    pub const fn expression(text: &'static str) -> Template {
        Template { sort: sort::EXPRESSION, text, start: Goal::Expression }
    }

    /// One statement.
    pub const fn statement(text: &'static str) -> Template {
        Template { sort: sort::STATEMENT, text, start: Goal::Statement }
    }

    /// Any number of members of a class. With none, it is how an extension's member or import
    /// vanishes.
    pub const fn members(text: &'static str) -> Template {
        Template { sort: sort::DECLARATION, text, start: Goal::Members }
    }

    /// One or more modifiers.
    pub const fn modifiers(text: &'static str) -> Template {
        Template { sort: sort::MODIFIERS, text, start: Goal::Modifiers }
    }

    /// One parameter, for a `$x:parameters` hole.
    pub const fn parameter(text: &'static str) -> Template {
        Template { sort: sort::VARIABLE, text, start: Goal::Parameter }
    }

    /// One `catch` clause.
    pub const fn catch_clause(text: &'static str) -> Template {
        // The keyword tells it from a parameter, so the two share a goal.
        Template { sort: sort::PART, text, start: Goal::Parameter }
    }
}

/// What may fill a hole, as the word after its colon says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HoleKind {
    Expression,
    Expressions,
    Type,
    Name,
    Statements,
    Members,
    Parameters,
    Throws,
    Variables,
    Modifiers,
    Operator,
}

/// One step of a template's text.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    /// Java's own token, and its text.
    Token(Token, &'static str),
    /// `$name` or `$name:kind`.
    Hole(&'static str, HoleKind),
    /// `#hint`.
    Fresh(&'static str),
    /// `$labels`.
    Labels,
    /// A class's full name, such as `java.util.List`.
    Library(Name),
}

/// A template's tokens, each with whether space comes before it.
pub(super) type Parts = Vec<(Part, bool)>;

/// The text with each hole and each fresh name made one identifier of the same length, which is
/// how markers and lookaheads must see them.
fn mask(text: &str) -> String {
    let is_in_name = |character: char| character.is_ascii_alphanumeric() || character == '_';
    let mut masked = text.replace('#', "_");
    for (colon, _) in text.match_indices(':') {
        let is_after_hole = text[..colon].trim_end_matches(is_in_name).ends_with('$');
        let kind =
            text[colon + 1..].split(|character: char| !character.is_ascii_alphabetic()).next();
        if is_after_hole && kind.and_then(hole_kind).is_some() {
            masked.replace_range(colon..=colon, "_");
        }
    }

    // A marker reads the text around a string's holes, so that stays as it is.
    if text.contains("\\{") {
        for string in tokens_of(text).filter(|lexeme| lexeme.token == Token::StringLiteral) {
            masked.replace_range(string.span.range(), &text[string.span.range()]);
        }
    }

    masked
}

/// Scans a template's text, with the syntax of every level, and finds its holes.
pub(super) fn split(language: &Language, goal: Goal, text: &str) -> Parts {
    let masked = mask(text);
    let dialect = &language.dialect;
    let tokens = Scanner::scan_phrase(dialect, goal, &masked).tokens;
    let mut edited = Vec::new();
    let terminals = dialect.syntax.terminals;
    let is_edited =
        dialect.finders.run(NEWEST_LEVEL, terminals, &masked, &tokens, &mut edited, |_, _| ());
    let tokens = if is_edited { edited } else { tokens };

    // The first token only tells the parser its goal.
    let spelling = |lexeme: &Lexeme| &text[lexeme.span.range()];
    let mut rest = &tokens[1..];
    let mut parts = Vec::new();
    let mut end = 0;
    while let [first, ..] = rest {
        // The word is interned, since generated code may outlive a template that was made at run
        // time.
        let word = Name::new(spelling(first)).as_str();
        let (word, suffix) = word
            .split_once(':')
            .filter(|_| word.starts_with('$'))
            .map_or((word, None), |(name, kind)| (name, hole_kind(kind)));

        let (part, length) = match (word.strip_prefix('$'), suffix) {
            _ if word.is_empty() => (Part::Token(first.token, word), 1),
            (Some("labels"), _) => (Part::Labels, 1),
            (Some(name), Some(kind)) => (Part::Hole(name, kind), 1),
            (Some(name), None) if name.starts_with(char::is_uppercase) => {
                (Part::Hole(name, HoleKind::Type), 1)
            }
            (Some(name), None) => (Part::Hole(name, HoleKind::Expression), 1),
            _ if let Some(hint) = word.strip_prefix('#') => (Part::Fresh(hint), 1),
            _ if matches!(word, "java" | "javax" | "ablej")
                && let Some(last) = rest
                    .iter()
                    .position(|lexeme| spelling(lexeme).starts_with(char::is_uppercase)) =>
            {
                let name = &text[first.span.start as usize..rest[last].span.end as usize];
                (Part::Library(Name::new(name)), last + 1)
            }
            _ => (Part::Token(first.token, word), 1),
        };

        parts.push((part, first.span.start > end && !parts.is_empty()));
        end = rest[length - 1].span.end;
        rest = &rest[length..];
    }

    parts
}

fn hole_kind(word: &str) -> Option<HoleKind> {
    Some(match word {
        "name" => HoleKind::Name,
        "statement" | "statements" => HoleKind::Statements,
        "members" => HoleKind::Members,
        "expressions" => HoleKind::Expressions,
        "parameters" => HoleKind::Parameters,
        "throws" => HoleKind::Throws,
        "variables" => HoleKind::Variables,
        "modifiers" => HoleKind::Modifiers,
        "operator" => HoleKind::Operator,
        _ => return None,
    })
}
