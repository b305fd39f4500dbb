//! Finds where an expression, a statement or a type ends, without building it. What brackets hold
//! is passed over, and left for the parser to judge.
//!
//! A method that passes a construct takes the distance of its first token from the trigger. It
//! gives that of the token after the construct, or none if no such construct stands there.

use super::is_literal;
use super::marker::NewOperator;
use super::matching::{Matcher, Stops};
use crate::file::rank;
use ablej_host::Operator;
use ablej_host::syntax::Token::{self, *};
use ablej_java5::tokens::{is_primitive, starts_operand};

/// No real hole nests more deeply outside brackets.
const DEEPEST: usize = 200;

/// How many tokens ahead the `>` of a `<` is looked for.
const LONGEST_TYPE_ARGUMENTS: usize = 200;

/// How far an expression extends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// As far as the operand of `!`.
    Operand,
    /// Over the operators of a greater rank than this.
    Above(u8),
    All,
}

impl Reach {
    fn takes(self, rank: u8) -> bool {
        match self {
            Reach::Operand => false,
            Reach::Above(least) => rank > least,
            Reach::All => true,
        }
    }
}

/// In a template, a hole for a statement is one name.
pub(super) fn is_statement_hole(token: Token) -> bool {
    let Identifier(name) = token else { return false };
    name.as_str().starts_with('$') && name.as_str().ends_with("_statement")
}

impl<'p> Matcher<'_, 'p, '_> {
    /// Passes a token, or the brackets that it opens. Nothing passes a closing bracket.
    pub fn step(&mut self, at: usize) -> Option<usize> {
        match self.peek(at) {
            OpenParen | OpenBracket | OpenBrace => self.scanner.after_brackets(at),
            CloseParen | CloseBracket | CloseBrace | End => None,
            _ => Some(at + 1),
        }
    }

    pub fn after_pair(&mut self, at: usize, opening: Token) -> Option<usize> {
        (self.peek(at) == opening).then(|| self.step(at))?
    }

    fn after(&mut self, at: usize, token: Token) -> Option<usize> {
        (self.peek(at) == token).then_some(at + 1)
    }

    fn deeper(&mut self, skim: impl FnOnce(&mut Self) -> Option<usize>) -> Option<usize> {
        self.depth += 1;
        let end = (self.depth < DEEPEST).then(|| skim(self)).flatten();
        self.depth -= 1;
        end
    }

    pub fn may_start_operand(&mut self, at: usize) -> bool {
        let token = self.peek(at);
        starts_operand(token)
            || matches!(token, Plus | Minus | PlusPlus | MinusMinus)
            || (token != OpenBrace && self.nested_use(at, false).is_some())
    }

    pub fn may_start_statement(&mut self, at: usize) -> bool {
        let token = self.peek(at);
        let starts_with_keyword = matches!(
            token,
            If | While | For | Do | Try | Synchronized | Return | Throw | Break | Continue | Assert
        );
        starts_with_keyword
            || matches!(token, OpenBrace | Semicolon | PlusPlus | MinusMinus)
            || starts_operand(token)
            || self.patterns.phrases.contains_key(self.spelling(at))
    }

    /// The longest new operator that stands here.
    pub fn new_operator(&mut self, at: usize) -> Option<&'p NewOperator> {
        let patterns = self.patterns;
        patterns.operators.get(self.spelling(at))?.iter().find(|operator| {
            let mut words = operator.words.iter().enumerate();
            words.all(|(index, word)| self.is_word(at + index, word))
                && (!operator.is_infix || self.may_start_operand(at + operator.words.len()))
        })
    }

    pub fn expression(&mut self, at: usize, stops: Stops, reach: Reach) -> Option<usize> {
        self.deeper(|matcher| {
            let mut at = matcher.operand(at, stops)?;
            while let Some(end) = matcher.link(at, stops, reach) {
                at = end;
            }
            Some(at)
        })
    }

    /// Passes an operator and its right operand.
    fn link(&mut self, at: usize, stops: Stops, reach: Reach) -> Option<usize> {
        if reach == Reach::Operand || self.is_stop(at, stops) {
            return None;
        }

        if let Some(operator) = self.new_operator(at) {
            reach.takes(operator.binds.rank()).then_some(())?;
            self.met_rule = true;
            let end = at + operator.words.len();
            return if operator.is_infix { self.operand(end, stops) } else { Some(end) };
        }

        let operand = match self.peek(at) {
            Assign | Compound(_) if reach == Reach::All => at + 1,
            Question if reach == Reach::All && self.peek(at + 1) == Colon => {
                self.after(at + 2, Throw).unwrap_or(at + 2)
            }
            Question if reach == Reach::All => {
                let then = self.expression(at + 1, &[], Reach::All)?;
                self.after(then, Colon)?
            }
            token => {
                let operator = Operator::binary(self.spelling(at))?;
                (operator.precedence() > 0 && reach.takes(rank(operator))).then_some(())?;
                if token == Instanceof {
                    return self.tested_pattern(at + 1, stops);
                }
                at + 1
            }
        };
        self.operand(operand, stops)
    }

    fn tested_pattern(&mut self, at: usize, stops: Stops) -> Option<usize> {
        let start = self.after(at, Final).unwrap_or(at);
        let end = self.java_type(start)?;
        let has_more = matches!(self.peek(end), Identifier(_) | OpenParen)
            && !self.is_stop(end, stops)
            && self.new_operator(end).is_none();
        if has_more { self.step(end) } else { Some(end) }
    }

    /// Passes prefixes and casts, a primary and its suffixes; or a lambda.
    fn operand(&mut self, mut at: usize, stops: Stops) -> Option<usize> {
        loop {
            if let Some(end) = self.deeper(|matcher| matcher.nested_use(at, false)) {
                return self.suffixes(end, stops);
            }

            let token = self.peek(at);
            let end = self.step(at)?;
            let is_arrow = self.is_pair(end, Minus, Greater) && !self.is_stop(end, stops);
            at = match token {
                Identifier(_) | OpenParen if is_arrow => {
                    let block = self.after_pair(end + 2, OpenBrace);
                    return block.or_else(|| self.expression(end + 2, stops, Reach::All));
                }
                Plus | Minus | Bang | Tilde | PlusPlus | MinusMinus => end,
                OpenParen if self.is_cast(at, end, stops) => end,
                _ => {
                    let end = self.primary(at)?;
                    return self.suffixes(end, stops);
                }
            };
        }
    }

    fn is_cast(&mut self, open: usize, end: usize, stops: Stops) -> bool {
        let mut type_end = self.java_type(open + 1);
        while let Some(next) = type_end.and_then(|at| self.after(at, Ampersand)) {
            type_end = self.java_type(next);
        }
        if type_end != Some(end - 1) || is_primitive(self.peek(open + 1)) {
            return type_end == Some(end - 1);
        }

        // In `when (ready) go();` the name is a condition.
        let is_variable =
            self.is_before_hole && self.spelling(end - 2).starts_with(char::is_lowercase);
        !is_variable
            && !matches!(self.peek(end), Plus | Minus | PlusPlus | MinusMinus | OpenBracket)
            && !self.is_stop(end, stops)
            && self.new_operator(end).is_none()
            && self.may_start_operand(end)
    }

    fn primary(&mut self, at: usize) -> Option<usize> {
        match self.peek(at) {
            New => self.creation(at),
            Switch => {
                let subject = self.after_pair(at + 1, OpenParen)?;
                self.after_pair(subject, OpenBrace)
            }
            Identifier(_) => {
                let referenced = self.java_type(at).filter(|&end| self.is_pair(end, Colon, Colon));
                referenced.or(Some(at + 1))
            }
            OpenParen | This | Super | Void => self.step(at),
            token => (is_literal(token) || is_primitive(token)).then_some(at + 1),
        }
    }

    fn creation(&mut self, at: usize) -> Option<usize> {
        let mut at = self.java_type(at + 1)?;
        let has_initializer = self.peek(at - 1) == CloseBracket;
        if let Some(end) = self.after_pair(at, OpenParen) {
            let body = (!self.is_before_hole).then(|| self.after_pair(end, OpenBrace)).flatten();
            return body.or(Some(end));
        }
        while let Some(end) = self.after_pair(at, OpenBracket) {
            at = end;
        }
        if has_initializer { self.after_pair(at, OpenBrace) } else { Some(at) }
    }

    fn suffixes(&mut self, mut at: usize, stops: Stops) -> Option<usize> {
        loop {
            let is_named = matches!(self.peek(at - 1), Identifier(_));
            if self.is_stop(at, stops) || self.new_operator(at).is_some() {
                return Some(at);
            }

            at = match (self.peek(at), self.peek(at + 1)) {
                (OpenParen, _) if is_named => self.step(at)?,
                (OpenBracket, _) => self.step(at)?,
                (PlusPlus | MinusMinus, Identifier(_)) if self.is_before_hole => return Some(at),
                (PlusPlus | MinusMinus, _) => at + 1,
                (Dot, New) => self.creation(at + 1)?,
                (Dot, Identifier(_) | This | Super | Class) => at + 2,
                (Dot, Less) => self.type_arguments(at + 1)? + 1,
                (Question, Dot) => at + 1,
                (Colon, Colon) => self.type_arguments(at + 2).unwrap_or(at + 2) + 1,
                _ => return Some(at),
            };
        }
    }

    pub fn java_type(&mut self, mut at: usize) -> Option<usize> {
        if is_primitive(self.peek(at)) {
            at += 1;
        } else {
            loop {
                self.scanner.is_identifier(at).then_some(())?;
                at = self.type_arguments(at + 1).unwrap_or(at + 1);
                if self.peek(at) != Dot || !self.scanner.is_identifier(at + 1) {
                    break;
                }
                at += 1;
            }
        }

        while (self.peek(at), self.peek(at + 1)) == (OpenBracket, CloseBracket) {
            at += 2;
        }
        Some(at)
    }

    fn type_arguments(&mut self, open: usize) -> Option<usize> {
        self.after(open, Less)?;
        let mut depth = 0usize;
        for at in open..open + LONGEST_TYPE_ARGUMENTS {
            depth = match self.peek(at) {
                Less => depth + 1,
                Greater | ShiftRight | ShiftRightUnsigned => {
                    depth.checked_sub(self.spelling(at).len())?
                }
                Identifier(_) | Dot | Comma | Question | Extends | Super | OpenBracket
                | CloseBracket => depth,
                // An extension's type may have exponents.
                Caret | Minus | IntegerLiteral => depth,
                token => is_primitive(token).then_some(depth)?,
            };
            if depth == 0 {
                return Some(at + 1);
            }
        }
        None
    }

    pub fn statement(&mut self, at: usize) -> Option<usize> {
        self.may_start_statement(at).then_some(())?;
        self.deeper(|matcher| matcher.nested_use(at, true).or_else(|| matcher.java_statement(at)))
    }

    fn java_statement(&mut self, at: usize) -> Option<usize> {
        match (self.peek(at), self.peek(at + 1)) {
            (OpenBrace, _) => self.step(at),
            (token, _) if is_statement_hole(token) => Some(at + 1),
            (Identifier(_), Colon) if self.peek(at + 2) != Colon => self.statement(at + 2),
            (If | While | For | Switch | Synchronized, OpenParen) => {
                let body = self.step(at + 1)?;
                let end = self.statement(body)?;
                let has_else = self.peek(at) == If && self.peek(end) == Else;
                if has_else { self.statement(end + 1) } else { Some(end) }
            }
            (Do, _) => {
                let body = self.statement(at + 1)?;
                let condition = self.after(body, While)?;
                let end = self.after_pair(condition, OpenParen)?;
                self.after(end, Semicolon)
            }
            (Try, OpenParen | OpenBrace) => self.try_statement(at),
            _ => self.other_statement(at),
        }
    }

    fn try_statement(&mut self, mut at: usize) -> Option<usize> {
        loop {
            let block = self.after_pair(at + 1, OpenParen).unwrap_or(at + 1);
            at = self.after_pair(block, OpenBrace)?;
            if !matches!(self.peek(at), Catch | Finally) {
                return Some(at);
            }
        }
    }

    /// A statement that ends in `;`, or an extension's that has a word, a header and a body.
    fn other_statement(&mut self, start: usize) -> Option<usize> {
        if self.scanner.is_identifier(start) {
            if matches!(self.peek(start + 1), For | While | Switch) {
                return self.statement(start + 1);
            }
            let header = self.after_pair(start + 1, OpenParen);
            if let Some(end) = header.and_then(|body| self.after_pair(body, OpenBrace)) {
                return Some(end);
            }
        }

        let mut at = start;
        while self.peek(at) != Semicolon {
            at = self.step(at)?;
        }
        Some(at + 1)
    }
}
