//! Parentheses and square brackets, Java's and those that extensions mark as their terminals.

use crate::Lexeme;
use crate::Token::{self, *};

/// An extension's terminal that is named `(`, `)`, `[` or `]` counts as that bracket.
pub(super) struct Brackets {
    /// For each terminal, the Java bracket that it counts as, and the token that closes it.
    terminals: Vec<(Token, Option<Token>)>,
}

impl Brackets {
    pub fn new(terminals: &[(&str, &str)]) -> Brackets {
        let terminal = |feature, name| {
            terminals
                .iter()
                .position(|&known| known == (feature, name))
                .map(|number| Extension(number as u16))
        };

        let describe = |(number, &(feature, name))| match name {
            "(" => (OpenParen, terminal(feature, ")").or(Some(CloseParen))),
            "[" => (OpenBracket, terminal(feature, "]").or(Some(CloseBracket))),
            ")" if terminal(feature, "(").is_some() => (CloseParen, None),
            "]" if terminal(feature, "[").is_some() => (CloseBracket, None),
            _ => (Extension(number as u16), None),
        };

        Brackets { terminals: terminals.iter().enumerate().map(describe).collect() }
    }

    /// The bracket of Java's that a token stands for, or else the token.
    pub fn plain(&self, token: Token) -> Token {
        if let Extension(number) = token { self.terminals[number as usize].0 } else { token }
    }

    /// Makes each closing bracket the kind that its opening one needs. A marker counts brackets to
    /// find its end, so with one too many or too few it marks the wrong one, or none.
    pub fn pair(&self, tokens: &mut [Lexeme]) {
        let mut wanted: Vec<Token> = Vec::new();
        for lexeme in tokens {
            match (lexeme.token, self.plain(lexeme.token)) {
                (Extension(number), OpenParen | OpenBracket) => {
                    wanted.extend(self.terminals[number as usize].1)
                }
                (_, OpenParen) => wanted.push(CloseParen),
                (_, OpenBracket) => wanted.push(CloseBracket),
                (_, OpenBrace) => wanted.push(CloseBrace),
                (_, CloseBrace) => while wanted.pop().is_some_and(|closer| closer != CloseBrace) {},
                (_, plain @ (CloseParen | CloseBracket)) => {
                    lexeme.token =
                        wanted.pop_if(|closer| self.plain(*closer) == plain).unwrap_or(plain);
                }
                _ => {}
            }
        }
    }
}

/// How a token changes the depth of braces: by 1, -1 or 0.
pub(super) fn brace_step(token: Token) -> isize {
    isize::from(matches!(token, OpenBrace)) - isize::from(matches!(token, CloseBrace))
}

/// How many more `{` than `}` there are.
pub(super) fn open_braces(tokens: &[Lexeme]) -> isize {
    tokens.iter().map(|lexeme| brace_step(lexeme.token)).sum()
}
