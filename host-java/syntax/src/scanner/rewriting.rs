//! For markers whose syntax is known only at run time. Such a marker matches the text by itself,
//! and hands the parser the same few shapes whatever it has matched.

use super::{Scanner, nesting};
use crate::dialect::{Dialect, NEWEST_LEVEL};
use crate::parse::{END_OF_TOKENS, reach_in};
use crate::{Goal, Lexeme, Name, Span, Token};
use logos::Logos;

/// The brackets among the consumed tokens. They are paired only when a marker asks.
#[derive(Default)]
pub(super) struct Brackets {
    /// For each token so far, the index of the opening bracket around it, or 0. A closing bracket
    /// counts as inside its pair.
    around: Vec<u32>,
    /// The index of the innermost bracket that is still open, or 0.
    open: u32,
}

/// The simple names of the types that a text declares or imports, once a marker has asked.
pub(super) type TypeNames = Option<Vec<Name>>;

impl<'a> Scanner<'a> {
    /// The whole text that is being scanned.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The tokens that the parser has been given so far. The first is a [`Token::Start`]. In a very
    /// large file, earlier members of the top-level class may be left out.
    pub fn consumed(&self) -> &[Lexeme] {
        &self.tokens
    }

    /// The index of the opening bracket around the [consumed](Self::consumed) token at `index`,
    /// which for a closing bracket is its partner. The next token has the index after the last.
    pub fn bracket_around(&mut self, index: usize) -> Option<usize> {
        let Brackets { around, open } = &mut self.brackets;
        for (at, lexeme) in self.tokens.iter().enumerate().skip(around.len()) {
            around.push(*open);
            match nesting(lexeme.token) {
                1 => *open = at as u32,
                -1 => *open = around[*open as usize],
                _ => {}
            }
        }

        let bracket = around.get(index).copied().unwrap_or(*open);
        (bracket > 0).then_some(bracket as usize)
    }

    /// Whether the text declares a type of this name anywhere, or imports one by name.
    pub fn declares_type(&mut self, name: Name) -> bool {
        self.type_names.get_or_insert_with(|| type_names(self.text)).contains(&name)
    }

    /// The token of the terminal that the extension's fragment calls `"feature::terminal"`.
    pub fn terminal(&self, terminal: &str) -> Option<Token> {
        let owner = self.active?.owner;
        let terminals = self.dialect.syntax.terminals;
        let number = terminals.iter().rposition(|&known| known == (owner, terminal))?;
        Some(Token::Extension(number as u16))
    }

    /// Gives the parser `token` in place of the next `count` tokens. With a count of 0 it covers no
    /// text, and stands right after the last token.
    pub fn replace(&mut self, count: usize, token: Token) {
        let last_end = self.tokens.last().map_or(0, |last| last.span.end);
        let start = if count == 0 { last_end } else { self.lexeme(0).span.start };
        let end = (0..count).fold(last_end, |_, _| self.take().span.end);
        self.keep(Lexeme { token, span: Span::new(start, end) });
    }

    /// Whether Java at the newest level, with no extension, has a statement that starts with these
    /// tokens. A marker that leaves such text alone reserves no word.
    pub fn starts_java(&self, tokens: &[Lexeme]) -> bool {
        let dialect = Dialect {
            level: NEWEST_LEVEL,
            stated_level: self.dialect.stated_level,
            enabled: Vec::new(),
            markers: Vec::new(),
            filter: self.dialect.filter.clone(),
            finders: self.dialect.finders.clone(),
            syntax: self.dialect.syntax,
        };
        let start = Lexeme { token: Token::Start(Goal::Statement), span: Span::default() };
        reach_in(&dialect, self.text, &[&[start], tokens].concat()) >= END_OF_TOKENS
    }
}

fn type_names(text: &str) -> Vec<Name> {
    let mut names = Vec::new();
    let mut is_in_import = false;
    let mut last = Token::End;
    for token in Token::lexer(text).flatten().filter(|&token| token != Token::Comment) {
        match (last, token) {
            (Token::Class | Token::Interface, Token::Identifier(name)) => names.push(name),
            (Token::Identifier(word), Token::Identifier(name))
                if word == "enum" || word == "record" =>
            {
                names.push(name)
            }
            (Token::Identifier(name), Token::Semicolon) if is_in_import => names.push(name),
            _ => {}
        }
        is_in_import = token == Token::Import || (is_in_import && token != Token::Semicolon);
        last = token;
    }
    names
}
