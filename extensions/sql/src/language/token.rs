//! SQL's tokens.

use super::SqlName;
use ablej_host::Span;

/// The symbols of several characters. Each comes before any that it starts with.
const SYMBOLS: &[&str] = &[
    "!~~*", "!~~", "!~*", "~~*", "->>", "#>>", "<=>", "<>", "<=", ">=", "!=", "==", "||", "&&",
    "::", "->", "#>", "@>", "<@", "@@", "!~", "~*", "~~", "<<", ">>", "=>", "?|", "?&", "#-", "@?",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A keyword or a name: only its place tells which.
    Word,
    /// `"name"`, or a name in backquotes.
    Quoted,
    /// `'text'`
    Text,
    Number,
    Symbol,
    Comment,
    /// A quotation that does not end on its line, or a comment that never ends.
    Unclosed,
    /// `:name` or `:(expression)`
    Java,
    /// `:if (test)`
    If,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

impl Token<'_> {
    /// Whether it is this keyword or symbol.
    pub fn is(&self, text: &str) -> bool {
        matches!(self.kind, TokenKind::Word | TokenKind::Symbol)
            && self.text.eq_ignore_ascii_case(text)
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    /// The name that it is, if it is one. Backquotes do not make case count.
    pub fn name(&self) -> Option<SqlName> {
        match self.kind {
            TokenKind::Word => Some(SqlName::plain(self.text)),
            TokenKind::Quoted if self.text.len() > 2 => Some(SqlName {
                is_quoted: self.text.starts_with('"'),
                ..SqlName::plain(self.unquoted())
            }),
            _ => None,
        }
    }

    /// What a quotation says.
    pub fn unquoted(&self) -> String {
        let quote = &self.text[self.text.len() - 1..];
        self.text[1..self.text.len() - 1].replace(&quote.repeat(2), quote)
    }
}

/// The tokens of a text that holds no Java, with their places in it.
pub fn tokens_of(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let (kind, length) = first_token(rest);
        let start = (text.len() - rest.len()) as u32;
        tokens.push(Token {
            kind,
            text: &rest[..length],
            span: Span::new(start, start + length as u32),
        });
        rest = rest[length..].trim_start();
    }
    tokens
}

/// The kind and the length of the token that `text` starts with.
pub fn first_token(text: &str) -> (TokenKind, usize) {
    let line = || text.find(['\n', '\r']).unwrap_or(text.len());
    let Some(first) = text.chars().next() else { return (TokenKind::End, 0) };
    match text.as_bytes() {
        [b'-', b'-', ..] | [b'/', b'/', ..] => (TokenKind::Comment, line()),
        [b'/', b'*', ..] => text[2..]
            .find("*/")
            .map_or((TokenKind::Unclosed, 2), |end| (TokenKind::Comment, end + 4)),
        [b'\'', ..] => quotation(text)
            .map_or_else(|| (TokenKind::Unclosed, line()), |end| (TokenKind::Text, end)),
        [b'"' | b'`', ..] => quotation(text)
            .map_or_else(|| (TokenKind::Unclosed, line()), |end| (TokenKind::Quoted, end)),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (TokenKind::Number, number(text)),
        _ if let Some(symbol) = SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)) => {
            (TokenKind::Symbol, symbol.len())
        }
        _ if is_in_word(first) => {
            (TokenKind::Word, text.find(|next| !is_in_word(next)).unwrap_or(text.len()))
        }
        _ => (TokenKind::Symbol, first.len_utf8()),
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

fn quotation(text: &str) -> Option<usize> {
    let quote = char::from(text.as_bytes()[0]);
    let mut end = 0;
    while text[end..].starts_with(quote) {
        end += 1 + text[end + 1..].find([quote, '\n', '\r'])?;
        end += text[end..].starts_with(quote).then_some(1)?;
    }
    Some(end)
}

/// Letters are taken in, so that `10L` is one malformed number and not a number with an alias.
fn number(text: &str) -> usize {
    let is_exponent_sign =
        |at: usize, next| matches!(next, '+' | '-') && text[..at].ends_with(['e', 'E']);
    let ends = |&(at, next): &(usize, char)| {
        !(is_in_word(next) || next == '.' || is_exponent_sign(at, next))
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}
