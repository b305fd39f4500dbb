//! One change to a file's tokens.

use super::brackets::{Brackets, brace_step};
use crate::{Lexeme, Token};
use crate::{Name, Span};
use std::ops::Range;

/// Puts `tokens`, which cover no text, in place of those in `range`.
#[derive(Clone, PartialEq)]
pub(super) struct Fix {
    pub range: Range<usize>,
    pub tokens: Vec<Token>,
}

/// Stands where a name or an expression is missing. Nothing in a program can have this name.
pub(super) fn missing_name() -> Token {
    Token::Identifier(Name::new("<missing>"))
}

impl Fix {
    pub fn replace(range: Range<usize>, tokens: &[Token]) -> Fix {
        Fix { range, tokens: tokens.to_vec() }
    }

    pub fn insert(at: usize, tokens: &[Token]) -> Fix {
        Fix::replace(at..at, tokens)
    }

    pub fn remove(range: Range<usize>) -> Fix {
        Fix::replace(range, &[])
    }

    /// The text that it removes; for an insertion, the empty span at the end of the token before.
    pub fn span(&self, tokens: &[Lexeme]) -> Span {
        let end = tokens[self.range.end - 1].span.end;
        Span::new(
            if self.range.is_empty() { end } else { tokens[self.range.start].span.start },
            end,
        )
    }

    /// How many more braces are open at the end of the file.
    pub fn brace_change(&self, tokens: &[Lexeme]) -> isize {
        let added: isize = self.tokens.iter().copied().map(brace_step).sum();
        added - super::brackets::open_braces(&tokens[self.range.clone()])
    }

    pub fn applied(&self, tokens: &[Lexeme], brackets: &Brackets) -> Vec<Lexeme> {
        let start = self.span(tokens).start;
        let mut fixed = Vec::with_capacity(tokens.len() + self.tokens.len());
        fixed.extend(&tokens[..self.range.start]);
        fixed.extend(
            self.tokens.iter().map(|&token| Lexeme { token, span: Span::new(start, start) }),
        );
        fixed.extend(&tokens[self.range.end..]);
        brackets.pair(&mut fixed);
        fixed
    }
}
