//! One change to a file's tokens.

use super::brackets::{Brackets, brace_step};
use crate::{Lexeme, Token};
use crate::{Name, Span};
use std::ops::Range;

/// Replaces the tokens in `range` by `tokens`, which cover no text.
#[derive(Clone, PartialEq)]
pub(super) struct Fix {
    pub range: Range<usize>,
    pub tokens: Vec<Token>,
}

/// The token that stands for a missing name or expression. No program can declare this name.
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

    /// The text that the fix removes. For an insertion, the empty span at the end of the token
    /// before.
    pub fn span(&self, tokens: &[Lexeme]) -> Span {
        let end = tokens[self.range.end - 1].span.end;
        let start = if self.range.is_empty() { end } else { tokens[self.range.start].span.start };
        Span::new(start, end)
    }

    /// How the fix changes the number of braces that are still open at the end of the file.
    pub fn brace_change(&self, tokens: &[Lexeme]) -> isize {
        let added: isize = self.tokens.iter().copied().map(brace_step).sum();
        added - super::brackets::open_braces(&tokens[self.range.clone()])
    }

    /// A copy of `tokens` with the fix applied, and the brackets paired anew.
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
