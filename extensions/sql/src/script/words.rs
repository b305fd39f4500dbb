//! One statement of a script, in sqlparser's parser.
//!
//! The parser is asked for the parts that decide tables, columns and types, and what lies between
//! them is passed over. Asked for whole statements it refuses many real ones, for options that do
//! not matter here.

use crate::language::{self, Identifier, SqlName, TableName, TokenKind};
use ablej_host::Span;
use sqlparser::ast::{Ident, ObjectName};
use sqlparser::dialect::GenericDialect;
use sqlparser::parser::Parser;
use sqlparser::tokenizer::{Location, Token, TokenWithSpan, Tokenizer};
use std::ops::Range;

/// The words that end a column's type.
#[rustfmt::skip]
const OPTIONS: &[&str] = &[
    "AFTER", "AS", "AUTOINCREMENT", "AUTO_INCREMENT", "CHARSET", "CHECK", "COLLATE", "COMMENT", "COMPRESSION",
    "CONSTRAINT", "DEFAULT", "FIRST", "GENERATED", "IDENTITY", "INVISIBLE", "KEY", "NOT", "NULL", "ON", "OPTIONS",
    "PRIMARY", "REFERENCES", "STORAGE", "UNIQUE", "USING", "BEFORE", "LANGUAGE", "RETURN", "BEGIN", "DETERMINISTIC",
];

/// What was read of a statement, or else why it is not understood.
pub type Reading<T> = Result<T, String>;

pub struct Words {
    tokens: Vec<TokenWithSpan>,
    pub parser: Parser<'static>,
}

fn span_of(span: sqlparser::tokenizer::Span) -> Span {
    Span::new(span.start.column as u32, span.end.column as u32)
}

pub fn identifier(ident: &Ident) -> Identifier {
    let name = SqlName {
        text: ident.value.clone(),
        is_quoted: ident.quote_style == Some('"'),
        is_from_file: true,
    };
    Identifier { name, span: span_of(ident.span) }
}

pub fn table_name(name: &ObjectName) -> Reading<TableName> {
    let mut parts = name.0.iter().rev().filter_map(|part| part.as_ident()).map(identifier);
    let table = parts.next().ok_or("expected a name")?;
    Ok(TableName { schema: parts.next().map(|schema| schema.name), table })
}

pub fn reason(error: impl ToString) -> String {
    let text = error.to_string();
    let text = text.trim_start_matches("sql parser error: ").replacen("Expected:", "expected", 1);
    text.split(" at Line: ").next().unwrap_or_default().to_owned()
}

impl Words {
    /// Each token's columns become its offsets in the whole text.
    pub fn of(text: &str, statement: Range<usize>) -> Reading<Words> {
        let mut tokens = Tokenizer::new(&GenericDialect, &text[statement.clone()])
            .tokenize_with_location()
            .map_err(reason)?;
        let mut characters = text[statement.clone()].chars();
        let mut here = Location::new(1, 1);
        let mut offset = statement.start;
        for location in
            tokens.iter_mut().flat_map(|token| [&mut token.span.start, &mut token.span.end])
        {
            while here < *location
                && let Some(next) = characters.next()
            {
                here = if next == '\n' {
                    Location::new(here.line + 1, 1)
                } else {
                    Location::new(here.line, here.column + 1)
                };
                offset += next.len_utf8();
            }

            *location = Location::new(1, offset as u64);
        }

        tokens.retain(|token| !matches!(token.token, Token::Whitespace(_)));
        Ok(Words::over(tokens))
    }

    fn over(tokens: Vec<TokenWithSpan>) -> Words {
        Words {
            parser: Parser::new(&GenericDialect).with_tokens_with_locations(tokens.clone()),
            tokens,
        }
    }

    fn rest(&self) -> &[TokenWithSpan] {
        self.tokens.get(self.parser.index()..).unwrap_or_default()
    }

    /// A second reader of what is left.
    pub fn fork(&self) -> Words {
        Words::over(self.rest().to_vec())
    }

    pub fn is_done(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn span(&self) -> Span {
        self.rest()
            .first()
            .or(self.tokens.last())
            .map(|token| span_of(token.span))
            .unwrap_or_default()
    }

    pub fn is_at(&self, distance: usize, word: &str) -> bool {
        self.rest().get(distance).is_some_and(|token| match &token.token {
            Token::Word(found) => {
                found.quote_style.is_none() && found.value.eq_ignore_ascii_case(word)
            }
            Token::LParen | Token::RParen | Token::Comma | Token::Eq | Token::Period => {
                token.token.to_string() == word
            }
            _ => false,
        })
    }

    pub fn is_number_at(&self, distance: usize) -> bool {
        matches!(self.rest().get(distance), Some(TokenWithSpan { token: Token::Number(..), .. }))
    }

    pub fn text_at(&self, distance: usize) -> String {
        self.rest().get(distance).map(|token| token.token.to_string()).unwrap_or_default()
    }

    /// Whether these words, which spaces divide, come next.
    pub fn is(&self, words: &str) -> bool {
        words.split(' ').enumerate().all(|(distance, word)| self.is_at(distance, word))
    }

    pub fn is_any(&self, choices: &[&str]) -> bool {
        choices.iter().any(|words| self.is(words))
    }

    pub fn eat(&mut self, words: &str) -> bool {
        self.is(words) && words.split(' ').all(|_| self.parser.next_token().token != Token::EOF)
    }

    pub fn eat_any<'w>(&mut self, choices: &[&'w str]) -> Option<&'w str> {
        choices.iter().copied().find(|words| self.eat(words))
    }

    /// Passes one token, or all that a pair of brackets holds. It says whether they were closed.
    fn pass(&mut self) -> bool {
        let mut depth = 0;
        loop {
            match self.parser.next_token().token {
                Token::EOF => return false,
                Token::LParen | Token::LBracket => depth += 1,
                Token::RParen | Token::RBracket => depth -= 1,
                _ => {}
            }

            if depth <= 0 {
                return true;
            }
        }
    }

    /// Goes to the first of these that is outside all brackets, or else to the end.
    pub fn seek<'w>(&mut self, choices: &[&'w str]) -> Option<&'w str> {
        loop {
            let found = choices.iter().copied().find(|words| self.is(words));
            if found.is_some() || !self.pass() {
                return found;
            }
        }
    }

    pub fn mentions(&self, words: &str) -> bool {
        self.fork().seek(&[words]).is_some()
    }

    /// What is left, divided at its commas.
    pub fn parts(&mut self) -> Vec<Words> {
        let mut parts = Vec::new();
        while !self.is_done() {
            let start = self.parser.index();
            self.seek(&[","]);
            parts.push(Words::over(
                self.tokens[start..self.parser.index().min(self.tokens.len())].to_vec(),
            ));
            self.eat(",");
        }

        parts.retain(|part| !part.is_done());
        parts
    }

    /// The parts of a list in parentheses.
    pub fn list(&mut self) -> Reading<Vec<Words>> {
        let start = self.parser.index();
        match (self.is("("), self.pass()) {
            (true, true) => {
                Ok(Words::over(self.tokens[start + 1..self.parser.index() - 1].to_vec()).parts())
            }
            (true, false) => Err("a `(` is never closed".to_owned()),
            (false, _) => Err("expected `(`".to_owned()),
        }
    }

    pub fn name(&mut self) -> Reading<Identifier> {
        let span = self.span();
        let name = identifier(&self.parser.parse_identifier().map_err(reason)?).name;
        Ok(Identifier { name, span })
    }

    /// What a string says, if one comes next.
    pub fn string(&mut self) -> Option<String> {
        match self.parser.next_token().token {
            Token::SingleQuotedString(text) => Some(text),
            _ => None,
        }
    }

    pub fn table_name(&mut self) -> Reading<TableName> {
        let start = self.span().start;
        let mut name = table_name(&self.parser.parse_object_name(false).map_err(reason)?)?;
        let end = span_of(self.parser.get_current_token().span).end;
        // A name in single quotes comes with no place.
        if name.table.span == Span::default() {
            name.table.span = Span::new(start, end);
        }
        Ok(name)
    }

    /// A column's type as it is written, with the words that some databases add. SQLite needs none.
    pub fn data_type(&mut self) -> String {
        let start = self.parser.index();
        let is_end =
            |words: &Words| words.is_done() || words.is_any(OPTIONS) || words.is("CHARACTER SET");
        if !is_end(self) || self.is("IDENTITY") {
            let is_parsed = self
                .parser
                .maybe_parse(|parser| parser.parse_data_type())
                .is_ok_and(|parsed| parsed.is_some());
            let mut goes_on = is_parsed || self.pass();
            while goes_on && !is_end(self) {
                goes_on = self.pass();
            }
        }

        let tokens =
            &self.tokens[start.min(self.tokens.len())..self.parser.index().min(self.tokens.len())];
        let texts = tokens
            .iter()
            .filter(|token| !matches!(token.token, Token::SingleQuotedString(_)))
            .map(|token| token.token.to_string());
        texts.collect::<Vec<_>>().join(" ").replace(" . ", ".").replace('`', "")
    }

    /// What is left, for the parser of queries.
    pub fn query_tokens<'t>(&self, text: &'t str) -> Vec<language::Token<'t>> {
        let convert = |token: &TokenWithSpan| {
            let mut span = span_of(token.span);
            let written = &text[span.range()];
            let kind = match &token.token {
                Token::Word(word) if word.quote_style.is_some() => TokenKind::Quoted,
                Token::Word(_) => TokenKind::Word,
                Token::Number(..) => TokenKind::Number,
                Token::DollarQuotedString(_) => TokenKind::Text,
                _ if let Some(quote) = written
                    .find('\'')
                    .filter(|&quote| quote + 1 < written.len() && written.ends_with('\'')) =>
                {
                    span.start += quote as u32;
                    TokenKind::Text
                }
                _ => TokenKind::Symbol,
            };
            language::Token { kind, text: &text[span.range()], span }
        };

        self.rest().iter().map(convert).collect()
    }
}
