//! What may stand at the next token, to judge by the tokens before it.

use super::is_literal;
use super::skimming::is_statement_hole;
use ablej_host::syntax::Token::{self, *};
use ablej_host::syntax::{Goal, Scanner};
use ablej_java5::tokens::is_primitive;

/// How far back the header of a class, or the `?` of a `:`, is looked for.
const LONGEST_HEADER: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Member,
    /// A statement, or the expression that starts one.
    Statement,
    Operand,
    /// No phrase: an operator, perhaps.
    Other,
}

/// What a pair of braces holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Contents {
    Members,
    /// An enum's constants, and then its members.
    Constants,
    Statements,
    /// Expressions: those of an array, or anything in round or square brackets.
    Values,
    /// The top level of a file, or a module's directives.
    Declarations,
}

fn is_in_type(token: Token) -> bool {
    is_primitive(token)
        || matches!(token, Identifier(_) | Dot | Comma | Question | Extends | Super | Ampersand)
        || matches!(token, Less | Greater | ShiftRight | ShiftRightUnsigned)
        || matches!(token, OpenBracket | CloseBracket | Invalid)
}

/// The tokens that a scanner has consumed, by index.
pub(super) struct Behind<'s, 'a>(pub &'s mut Scanner<'a>);

impl Behind<'_, '_> {
    /// The index that the next token will have.
    pub fn next(&self) -> usize {
        self.0.consumed().len()
    }

    /// The token `distance` before an index.
    pub fn before(&self, at: usize, distance: usize) -> Token {
        self.0.consumed()[at.saturating_sub(distance)].token
    }

    pub fn spelling_before(&self, at: usize) -> &str {
        &self.0.text()[self.0.consumed()[at.saturating_sub(1)].span.range()]
    }

    /// The index of the first part of the name with dots that ends before `end`.
    pub fn name_start(&self, end: usize) -> usize {
        let mut start = end - 1;
        while self.before(start, 1) == Dot && matches!(self.before(start, 2), Identifier(_)) {
            start -= 2;
        }
        start
    }

    /// Whether the name of an annotation ends before `end`.
    pub fn is_annotation(&self, end: usize) -> bool {
        matches!(self.before(end, 1), Identifier(_))
            && self.spelling_before(self.name_start(end)) == "@"
    }

    pub fn position(&mut self) -> Position {
        let next = self.next();
        let last = self.before(next, 1);
        match last {
            Start(Goal::Expression) => Position::Operand,
            CloseBrace if self.contents_around(next - 1) == Contents::Values => Position::Other,
            Start(_) | Semicolon | OpenBrace | CloseBrace => match self.contents_around(next) {
                Contents::Statements => Position::Statement,
                Contents::Constants if last == OpenBrace => Position::Other,
                Contents::Members | Contents::Constants => Position::Member,
                Contents::Values if last != CloseBrace => Position::Operand,
                _ => Position::Other,
            },
            Else | Do => Position::Statement,
            Colon if self.before(next, 2) == Colon => Position::Other,
            Colon if self.ends_label(next) => Position::Statement,
            CloseParen => match self.0.bracket_around(next - 1) {
                Some(open) if self.is_header(open) => Position::Statement,
                Some(open) if self.may_be_cast(open) => Position::Operand,
                _ => Position::Other,
            },
            Comma
                if !matches!(
                    self.contents_around(next),
                    Contents::Values | Contents::Statements
                ) =>
            {
                Position::Other
            }
            Identifier(name) if name == "yield" => Position::Operand,
            _ if is_statement_hole(last) => Position::Statement,
            Return | Throw | Assert | Case => Position::Operand,
            Identifier(_) | CloseBracket | Dot | Invalid | Extension(_) => Position::Other,
            _ if is_literal(last)
                || self.spelling_before(next).starts_with(char::is_alphabetic) =>
            {
                Position::Other
            }
            _ => Position::Operand,
        }
    }

    /// Whether a statement follows the round brackets that open here.
    pub fn is_header(&self, open: usize) -> bool {
        matches!(
            self.before(open, 1),
            If | While | For | Switch | Synchronized | Catch | Try | Extension(_)
        )
    }

    /// Whether the round brackets that open here, and that have just closed, could hold a type.
    pub fn may_be_cast(&self, open: usize) -> bool {
        let is_call = match self.before(open, 1) {
            Identifier(name) => name != "yield",
            token => matches!(token, This | Super),
        };
        let inside = &self.0.consumed()[open + 1..self.next() - 1];
        !is_call && !inside.is_empty() && inside.iter().all(|lexeme| is_in_type(lexeme.token))
    }

    /// Whether the last tokens may be the type after a `new`, and not a comparison.
    pub fn may_end_created_type(&mut self) -> bool {
        let next = self.next();
        let mut earlier = (1..next).rev().take(LONGEST_HEADER);
        let Some(stop) = earlier.find(|&at| !is_in_type(self.before(at, 0))) else { return true };
        match self.before(stop, 0) {
            CloseParen => self.0.bracket_around(stop).is_some_and(|open| self.is_annotation(open)),
            token => matches!(token, New | Extension(_)),
        }
    }

    /// The tokens before an index, nearest first, as far back as the start of their statement.
    fn clause_before(&mut self, end: usize) -> Vec<usize> {
        let mut clause = Vec::new();
        let mut at = end;
        while at > 1 && clause.len() < LONGEST_HEADER {
            at -= 1;
            match self.before(at, 0) {
                Semicolon | OpenBrace | CloseBrace | OpenParen | OpenBracket => break,
                CloseParen | CloseBracket => at = self.0.bracket_around(at).unwrap_or(at),
                _ => {}
            }
            clause.push(at);
        }
        clause
    }

    /// Whether the `:` before `end` is a label's or a case's.
    fn ends_label(&mut self, end: usize) -> bool {
        let is_conditional = |behind: &Self, at| {
            behind.before(at, 0) == Assert
                || (behind.before(at, 0) == Question
                    && !matches!(behind.before(at, 1), Less | Comma))
        };
        self.contents_around(end) == Contents::Statements
            && !self.clause_before(end).into_iter().any(|at| is_conditional(self, at))
    }

    pub fn contents_around(&mut self, at: usize) -> Contents {
        match self.0.bracket_around(at) {
            Some(open) if self.before(open, 0) == OpenBrace => self.contents(open),
            Some(_) => Contents::Values,
            None => match self.before(0, 0) {
                Start(Goal::Members) => Contents::Members,
                Start(Goal::Statement) => Contents::Statements,
                Start(Goal::Expression) => Contents::Values,
                _ => Contents::Declarations,
            },
        }
    }

    /// What the braces that open here hold.
    fn contents(&mut self, open: usize) -> Contents {
        match self.before(open, 1) {
            Assign | Default => return Contents::Values,
            CloseBracket if self.before(open, 3) != CloseParen => return Contents::Values,
            Comma => return Contents::Values,
            OpenBrace if self.contents_around(open) == Contents::Values => return Contents::Values,
            OpenParen if self.is_annotation(open - 1) => return Contents::Values,
            OpenBrace | Semicolon | CloseBrace | Extension(_) => return Contents::Statements,
            Greater if self.before(open, 2) == Minus => return Contents::Statements,
            _ => {}
        }

        let clause = self.clause_before(open);
        for &at in &clause {
            let declares =
                matches!(self.before(at + 1, 0), Identifier(_)) && self.before(at, 1) != Dot;
            match self.before(at, 0) {
                Class | Interface if declares => return Contents::Members,
                Identifier(word) if declares && word == "enum" => return Contents::Constants,
                Identifier(word) if declares && word == "record" => return Contents::Members,
                Identifier(word)
                    if declares && word == "module" && self.0.bracket_around(at).is_none() =>
                {
                    return Contents::Declarations;
                }
                New if self.before(open, 1) == CloseParen => return Contents::Members,
                Extension(_) => break,
                _ => {}
            }
        }

        // An enum's constant has no modifier and no type, and neither has its constructor.
        let first = clause.last().copied().unwrap_or(open);
        let follows_constant = clause.iter().any(|&at| self.before(at, 0) == Comma)
            && !clause.iter().any(|&at| matches!(self.before(at, 0), Less | Throws));
        let is_first_constant = self.before(first, 1) == OpenBrace && clause.len() <= 2;
        let is_constant = (follows_constant || is_first_constant)
            && self.0.bracket_around(open).is_some_and(|outer| self.is_enum_body(outer));
        if is_constant { Contents::Members } else { Contents::Statements }
    }

    fn is_enum_body(&mut self, open: usize) -> bool {
        let clause = self.clause_before(open);
        clause
            .into_iter()
            .any(|at| matches!(self.before(at, 0), Identifier(word) if word == "enum"))
    }
}
