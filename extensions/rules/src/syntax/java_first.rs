//! Text that is valid Java keeps its meaning, so a match counts only if it cannot be Java.
//!
//! Mostly Java's own parser decides, on an outline of the match. It cannot decide `print x;`, which
//! is a declaration if a type has that name, nor whether a word after a name is a variable's.

use super::is_literal;
use super::marker::NewOperator;
use super::matching::{Filled, Match, Matcher};
use super::position::{Behind, Contents, Position};
use crate::file::HoleKind;
use ablej_host::syntax::Lexeme;
use ablej_host::syntax::Token::{self, *};
use ablej_host::{Name, Span};
use ablej_java5::tokens::{is_modifier, is_primitive, starts_operand};

/// The words that newer Java puts before a name, though they are no keywords.
const CONTEXTUAL_WORDS: [&str; 5] = ["var", "yield", "record", "enum", "sealed"];

/// Any name at all.
const NAME: Token = Identifier(Name::LENGTH);

fn invented(tokens: &[Token]) -> impl Iterator<Item = Lexeme> {
    tokens.iter().map(|&token| Lexeme { token, span: Span::default() })
}

impl Matcher<'_, '_, '_> {
    /// Whether Java would read the matched phrase as something of its own.
    pub fn phrase_is_java(&mut self, found: &Match, position: Position) -> bool {
        let last = self.peek(found.end.saturating_sub(1));
        if self.peek(0) == OpenParen
            && last == CloseParen
            && self.is_pair(found.end, Minus, Greater)
        {
            return true;
        }

        // A parameter, a method's header or a pattern's variable is no statement, so the parser
        // would not know it.
        let (Identifier(word), Identifier(_)) = (self.peek(0), self.peek(1)) else {
            return self.outline_is_java(found, position);
        };
        let may_declare =
            matches!(self.peek(2), Comma | CloseParen | Colon | OpenParen | OpenBracket | Minus);
        (may_declare || self.outline_is_java(found, position)) && self.may_be_type(word, position)
    }

    /// Whether a match such as `[0]` is an index after all, of a variable that is called `yield` or
    /// that stands in brackets and is named like a class.
    pub fn is_index(&mut self, found: &Match) -> bool {
        let is_one_value = matches!(&found.holes[..], [hole] if hole.tokens == (1..found.end - 1));
        if self.peek(0) != OpenBracket || !is_one_value {
            return false;
        }

        match (self.scanner.behind(2), self.scanner.behind(1)) {
            (before, Identifier(word)) if word == "yield" => {
                let starts_statement = matches!(before, Semicolon | OpenBrace | CloseBrace | Colon)
                    || matches!(before, Else | CloseParen | Start(_));
                let is_variable = matches!(
                    self.peek(found.end),
                    Assign | Compound(_) | PlusPlus | MinusMinus | Dot | OpenBracket
                );
                self.scanner.level() < 14 || !starts_statement || is_variable || self.may_be_cast()
            }
            (Identifier(name), CloseParen) => {
                self.may_be_cast() && name != "Object" && !self.scanner.declares_type(name)
            }
            _ => false,
        }
    }

    /// Whether the last round brackets may be a cast's, if only `yield` stands after them.
    fn may_be_cast(&mut self) -> bool {
        let behind = Behind(self.scanner);
        let next = behind.next();
        let close = (1..=2).find(|&distance| behind.before(next, distance) == CloseParen);
        let open = close.and_then(|distance| behind.0.bracket_around(next - distance));
        open.is_some_and(|open| !behind.is_header(open))
    }

    /// Whether the trigger is the `@` of an annotation, which a type or a modifier follows.
    pub fn is_annotation(&mut self) -> bool {
        if self.spelling(0) != "@" {
            return false;
        }
        let Some(name) = self.java_type(1) else { return self.peek(1) == Interface };
        let end = self.after_pair(name, OpenParen).unwrap_or(name);
        let next = self.peek(end);
        self.peek(end - 1) == CloseBracket
            || matches!(
                next,
                Identifier(_) | Class | Interface | Void | Invalid | OpenBracket | Question
            )
            || is_modifier(next)
            || is_primitive(next)
            || self.is_pair(end, Dot, Dot)
    }

    /// Java's classes start with a capital, unless this very file shows otherwise.
    fn may_be_type(&mut self, word: Name, position: Position) -> bool {
        let text = word.as_str();
        let is_capitalised = text.starts_with(char::is_uppercase)
            && (text.len() == 1 || text.contains(char::is_lowercase));
        let is_contextual = match text {
            "yield" => position == Position::Statement,
            _ => CONTEXTUAL_WORDS.contains(&text),
        };
        is_capitalised
            || is_contextual
            || self.patterns.set.types().any(|(_, _, declared)| declared.name == word)
            || self.scanner.declares_type(word)
    }

    fn outline_is_java(&mut self, found: &Match, position: Position) -> bool {
        let context: &[Token] = match position {
            Position::Member => &[OpenBrace, Class, NAME, OpenBrace],
            Position::Statement => &[OpenBrace],
            _ => &[OpenBrace, Int, NAME, Assign],
        };
        let mut outline: Vec<Lexeme> = invented(context).collect();
        let mut at = 0;
        for hole in &found.holes {
            outline.extend((at..hole.tokens.start).map(|at| self.scanner.lexeme(at)));
            self.outline_hole(hole, &mut outline);
            at = hole.tokens.end;
        }
        outline.extend((at..found.end).map(|at| self.scanner.lexeme(at)));
        self.scanner.starts_java(&outline)
    }

    /// A hole may hold other extensions' syntax, so only its outside is shown to the parser.
    fn outline_hole(&mut self, hole: &Filled, outline: &mut Vec<Lexeme>) {
        let first = self.peek(hole.tokens.start);
        let stand_in: &[Token] = match first {
            OpenBrace if hole.kind.is_statement() => &[OpenBrace, CloseBrace],
            Semicolon if hole.kind.is_statement() => &[Semicolon],
            OpenParen if hole.kind.is_statement() => &[OpenParen, NAME, CloseParen, Semicolon],
            Identifier(_) if hole.kind.is_statement() => &[NAME, OpenParen, CloseParen, Semicolon],
            _ if hole.kind.is_statement() => &[Return, Semicolon],
            OpenParen if hole.holds_rule => &[OpenParen, NAME, CloseParen],
            _ if hole.holds_rule => &[Null],
            _ => &[],
        };
        outline.extend(invented(stand_in));

        let mut at = hole.tokens.start;
        while stand_in.is_empty() && at < hole.tokens.end {
            let end = self.step(at).unwrap_or(at + 1);
            outline.push(self.scanner.lexeme(at));
            if end > at + 2 && self.peek(at) != OpenBrace && hole.kind == HoleKind::Expression {
                outline.extend(invented(&[NAME]));
            }
            outline.extend((end > at + 1).then(|| self.scanner.lexeme(end - 1)));
            at = end;
        }
    }

    /// Whether the operator at the trigger follows an operand, where Java could not have its words.
    pub fn operator_is_new(&mut self, operator: &NewOperator) -> bool {
        let end = operator.words.len();
        let next = self.peek(end);
        let is_word = operator.words[0].name().is_some();

        // Java never has two names and then a third, or a literal, after an operand.
        let is_clear = is_word && (end > 1 || (starts_operand(next) && next != OpenParen));
        let may_follow_cast = !is_clear
            && (is_word
                || matches!(self.peek(0), Bang | Tilde | PlusPlus | MinusMinus | Plus | Minus));

        let mut behind = Behind(self.scanner);
        let at = behind.next();
        let follows_operand = match behind.before(at, 1) {
            _ if behind.contents_around(at) == Contents::Declarations => false,
            Identifier(name) => {
                return !behind.is_annotation(at)
                    && name != "yield"
                    && self.may_follow_name(operator, name, is_clear);
            }
            CloseParen => behind.0.bracket_around(at - 1).is_some_and(|open| {
                let is_extensions = matches!(behind.before(open, 1), Extension(_));
                (!behind.is_header(open) || (is_extensions && !may_follow_cast))
                    && !behind.is_annotation(open)
                    && !(may_follow_cast
                        && behind.may_be_cast(open)
                        && (operator.is_infix || !is_word || behind.holds_type(open)))
            }),
            CloseBracket => behind.before(at, 2) != OpenBracket || is_clear,
            PlusPlus | MinusMinus => matches!(behind.before(at, 2), Identifier(_) | CloseBracket),
            Class => behind.before(at, 2) == Dot,
            token => token == This || is_literal(token),
        };
        follows_operand && (is_word || !self.symbols_are_java(end))
    }

    /// The name before the operator may be a type's, and then a word is what it declares.
    fn may_follow_name(&mut self, operator: &NewOperator, name: Name, is_clear: bool) -> bool {
        let end = operator.words.len();
        let next = self.peek(end);
        let mut behind = Behind(self.scanner);
        let start = behind.name_start(behind.next());
        let before = behind.before(start, 1);
        let first = operator.words[0];

        if first.name().is_none() {
            let is_varargs = first.token == Dot && end == 3 && matches!(next, Identifier(_));
            let is_diamond = before == New && first.token == Less;
            return !is_varargs && !is_diamond && !self.symbols_are_java(end);
        }

        let is_declared = matches!(before, Class | Interface | Extends | Implements | Throws | New);
        let is_guard = first.text == "when"
            && (before == Case || matches!(before, Identifier(_) | Greater | CloseBracket));
        let is_contextual = CONTEXTUAL_WORDS.contains(&name.as_str())
            && matches!(next, OpenParen | Implements | Class | Interface | Identifier(_));
        if is_declared || is_guard || (is_contextual && !is_clear) || before == Case {
            return false;
        }
        if is_clear {
            return true;
        }

        let starts_declaration = match before {
            Start(goal) => goal != ablej_host::syntax::Goal::Expression,
            Semicolon | OpenBrace | CloseBrace => behind.contents_around(start) != Contents::Values,
            Instanceof => next != OpenParen,
            CloseParen => {
                behind.0.bracket_around(start - 1).is_some_and(|open| behind.is_annotation(open))
            }
            _ => is_modifier(before) || before == Default || behind.is_annotation(start),
        };
        let may_declare = match before {
            OpenParen | Comma | Bar | Colon => !operator.is_infix,
            Greater | ShiftRight | ShiftRightUnsigned => next == OpenParen,
            _ => false,
        };
        let is_constant = name.as_str().len() > 4 && !name.as_str().contains(char::is_lowercase);
        let is_type = may_declare
            && !is_constant
            && (name.as_str().starts_with(char::is_uppercase)
                || self.may_be_type(name, Position::Other));
        !starts_declaration && !is_type
    }

    /// Whether Java can have the next `count` symbols, and what follows them, after an operand.
    fn symbols_are_java(&mut self, count: usize) -> bool {
        let mut outline: Vec<Lexeme> = invented(&[OpenBrace, Int, NAME, Assign, NAME]).collect();
        outline.extend((0..count).map(|at| self.scanner.lexeme(at)));
        let next = self.scanner.lexeme(count);
        match next.token {
            Comma | CloseParen | CloseBracket | CloseBrace | End => {
                outline.extend(invented(&[Semicolon]))
            }
            _ if self.nested_use(count, false).is_some() => outline.extend(invented(&[NAME])),
            _ => outline.push(next),
        }
        self.scanner.starts_java(&outline)
    }
}

impl Behind<'_, '_> {
    /// Whether what the brackets hold starts as a type does, and not as a variable.
    fn holds_type(&self, open: usize) -> bool {
        let last = self.spelling_before(self.next() - 1);
        !matches!(self.before(open + 1, 0), Identifier(_)) || !last.starts_with(char::is_lowercase)
    }
}
