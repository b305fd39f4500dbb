//! Lexes a rule file, and steps through its tokens.

use super::{Mistake, Tokens};
use crate::diagnostics;
use ablej_host::syntax::{Lexeme, Token, tokens_of};
use ablej_host::{Name, Span};

/// The tokens, of which the last is [`Token::End`], and the doc comments.
pub(super) fn lex(text: &str) -> (Vec<Lexeme>, Vec<Span>) {
    let mut tokens = Vec::new();
    let mut docs = Vec::new();
    for Lexeme { token, span } in tokens_of(text) {
        let comment = &text[span.range()];
        match token {
            Token::Comment if comment.starts_with("/*") && !comment[2..].ends_with("*/") => {
                let opening = Span::new(span.start, span.start + 2);
                tokens.push(Lexeme { token: Token::Invalid, span: opening });
            }
            Token::Comment if comment.starts_with("/**") => docs.push(span),
            Token::Comment => {}
            token => tokens.push(Lexeme { token, span }),
        }
    }

    let end = tokens.last().map_or(0, |last| last.span.end);
    tokens.push(Lexeme { token: Token::End, span: Span::new(end, end) });
    (tokens, docs)
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub tokens: &'a [Lexeme],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn moved_to(self, at: usize) -> Cursor<'a> {
        Cursor { at, ..self }
    }

    fn lexeme(&self, distance: usize) -> Lexeme {
        self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self, distance: usize) -> Token {
        self.lexeme(distance).token
    }

    pub fn span(&self) -> Span {
        self.lexeme(0).span
    }

    /// From the token at `first` to the last that was passed.
    pub fn span_from(&self, first: usize) -> Span {
        Span::new(self.tokens[first].span.start, self.tokens[self.at.max(first + 1) - 1].span.end)
    }

    pub fn spelling(&self, distance: usize) -> &'a str {
        &self.text[self.lexeme(distance).span.range()]
    }

    /// Whether the token touches the one before it.
    pub fn is_joined(&self, distance: usize) -> bool {
        let before = (self.at + distance).checked_sub(1).and_then(|at| self.tokens.get(at));
        before.is_some_and(|before| before.span.end == self.lexeme(distance).span.start)
    }

    /// Passes the next token if it is spelled so.
    pub fn accept(&mut self, spelling: &str) -> bool {
        let is_next = self.spelling(0) == spelling;
        self.at += usize::from(is_next);
        is_next
    }

    pub fn expect(&mut self, spelling: &str) -> Result<(), Mistake> {
        if self.accept(spelling) { Ok(()) } else { Err(self.expected(&format!("`{spelling}`"))) }
    }

    pub fn expected(&self, wanted: &str) -> Mistake {
        let found = match self.peek(0) {
            Token::End => "the end of the file".to_owned(),
            Token::StringLiteral => "a string".to_owned(),
            _ => format!("`{}`", self.spelling(0)),
        };
        (self.span(), diagnostics::expected(wanted, found))
    }

    pub fn name(&mut self, wanted: &str) -> Result<(Name, Span), Mistake> {
        let Token::Identifier(name) = self.peek(0) else { return Err(self.expected(wanted)) };
        let span = self.span();
        self.at += 1;
        Ok((name, span))
    }

    /// Passes a pair of brackets of which the first is spelled `opening`, and gives what they hold.
    pub fn brackets(&mut self, opening: &str) -> Result<Tokens, Mistake> {
        if self.spelling(0) != opening {
            return Err(self.expected(&format!("`{opening}`")));
        }

        let first = self.at;
        let mut open = Vec::new();
        loop {
            match self.peek(0) {
                Token::OpenParen => open.push((self.at, Token::CloseParen)),
                Token::OpenBracket => open.push((self.at, Token::CloseBracket)),
                Token::OpenBrace => open.push((self.at, Token::CloseBrace)),
                token @ (Token::CloseParen
                | Token::CloseBracket
                | Token::CloseBrace
                | Token::End) => {
                    if let Some((opener, _)) = open.pop().filter(|(_, closer)| *closer != token) {
                        let opener = self.moved_to(opener);
                        return Err((opener.span(), diagnostics::unclosed(opener.spelling(0))));
                    }
                }
                _ => {}
            }

            self.at += 1;
            if open.is_empty() {
                return Ok(first + 1..self.at - 1);
            }
        }
    }

    /// Whether `$(` comes next.
    pub fn is_at_group(&self) -> bool {
        self.spelling(0) == "$" && self.peek(1) == Token::OpenParen
    }

    /// Passes `$( … )*` or its kin.
    pub fn group(&mut self) -> Result<WrittenGroup, Mistake> {
        let first = self.at;
        self.at += 1;
        let inside = self.brackets("(")?;
        let has_commas = self.accept(",");
        let is_optional = self.accept("*");
        if !is_optional && !self.accept("+") {
            return Err(self.expected("`*` or `+` after the group"));
        }
        Ok(WrittenGroup { inside, has_commas, is_optional, span: self.span_from(first) })
    }
}

pub(super) struct WrittenGroup {
    pub inside: Tokens,
    pub has_commas: bool,
    pub is_optional: bool,
    pub span: Span,
}
