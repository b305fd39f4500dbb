//! What the parsers share: a position in the tokens, names, types and errors.

use super::ast::{Identifier, SqlName, TableName};
use super::{SqlType, Token, TokenKind};
use ablej_host::{Span, closest};

const DEEPEST_NESTING: usize = 200;

pub struct SyntaxError {
    pub code: &'static str,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl SyntaxError {
    pub(super) fn new(code: &'static str, span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError { code, span, message: message.into(), help: None }
    }

    pub(super) fn help(self, help: impl Into<String>) -> SyntaxError {
        SyntaxError { help: Some(help.into()), ..self }
    }
}

pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub struct Cursor<'a> {
    tokens: &'a [Token<'a>],
    position: usize,
    end: Token<'a>,
    depth: usize,
    /// The words that were read as the names of tables and columns.
    pub plain_names: Vec<Span>,
}

impl<'a> Cursor<'a> {
    /// `end` is the place of whatever follows the tokens.
    pub fn new(tokens: &'a [Token<'a>], end: Span) -> Cursor<'a> {
        let end = Token { kind: TokenKind::End, text: "", span: end };
        Cursor { tokens, position: 0, end, depth: 0, plain_names: Vec::new() }
    }

    pub(super) fn peek(&self, distance: usize) -> Token<'a> {
        self.tokens.get(self.position + distance).copied().unwrap_or(self.end)
    }

    pub(super) fn advance(&mut self) -> Token<'a> {
        let token = self.peek(0);
        self.position = self.tokens.len().min(self.position + 1);
        token
    }

    pub(super) fn is_done(&self) -> bool {
        self.position == self.tokens.len()
    }

    pub(super) fn start(&self) -> u32 {
        self.peek(0).span.start
    }

    pub(super) fn since(&self, start: u32) -> Span {
        Span::new(start, self.tokens[..self.position].last().map_or(start, |last| last.span.end.max(start)))
    }

    /// Consumes these words, which spaces divide, if all of them come next.
    pub(super) fn eat(&mut self, words: &str) -> bool {
        let is_next = words.split(' ').enumerate().all(|(distance, word)| self.peek(distance).is(word));
        self.position += if is_next { words.split(' ').count() } else { 0 };
        is_next
    }

    pub(super) fn eat_any<'w>(&mut self, choices: &[&'w str]) -> Option<&'w str> {
        choices.iter().copied().find(|words| self.eat(words))
    }

    pub(super) fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    pub(super) fn expected(&self, wanted: &str) -> SyntaxError {
        let found = self.peek(0);
        let error = |message: String| SyntaxError::new("sql-syntax", found.span, message);
        let unexpected = error(format!("expected {wanted}, found `{}`", found.text.lines().next().unwrap_or_default()));
        match (found.kind, found.text) {
            (TokenKind::End, _) => error(format!("expected {wanted}, but the SQL ends")),
            (TokenKind::Unclosed, "/*") => error("this comment is never closed".to_owned()),
            (TokenKind::Unclosed, _) => error("this has no closing quote on its line".to_owned()),
            (_, "?" | ":" | ".") => unexpected.help("write a Java value as `:name` or `:(expression)`"),
            (_, "==") => unexpected.help("SQL compares with `=`"),
            (_, "&&") => unexpected.help("SQL spells it `AND`"),
            _ => unexpected,
        }
    }

    pub(super) fn commas<T>(&mut self, mut one: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut all = vec![one(self)?];
        while self.eat(",") {
            all.push(one(self)?);
        }
        Ok(all)
    }

    pub(super) fn parenthesized<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("(")?;
        let parsed = self.nested(inside)?;
        self.expect(")").map(|()| parsed)
    }

    /// Every recursion of the parser passes through here.
    pub(super) fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST_NESTING {
            let message = format!("this SQL is nested more than {DEEPEST_NESTING} levels deep, which is ablej's limit");
            return Err(SyntaxError::new("limit", self.peek(0).span, message));
        }
        self.depth += 1;
        let parsed = inside(self);
        self.depth -= 1;
        parsed
    }

    pub(super) fn identifier(&mut self, what: &str) -> Parsed<Identifier> {
        let token = self.peek(0);
        let name = match token.kind {
            TokenKind::Word => SqlName { text: token.text.to_owned(), is_quoted: false },
            TokenKind::Quoted if token.text.len() > 2 => SqlName { text: token.unquoted(), is_quoted: true },
            _ => return Err(self.expected(what)),
        };
        self.plain_names.extend((!name.is_quoted).then_some(token.span));
        Ok(Identifier { name, span: self.advance().span })
    }

    pub(super) fn table_name(&mut self) -> Parsed<TableName> {
        let first = self.identifier("a table's name")?;
        Ok(match self.eat(".") {
            true => TableName { schema: Some(first), table: self.identifier("a table's name")? },
            false => TableName { schema: None, table: first },
        })
    }

    /// A type with any sizes, which the checker has no use for.
    pub(super) fn data_type(&mut self) -> Parsed<SqlType> {
        let word = self.peek(0);
        if word.kind != TokenKind::Word {
            return Err(self.expected("a type"));
        }
        let ty = SqlType::named(word.text).ok_or_else(|| unknown_type(word))?;
        self.advance();
        let ty = if ty == SqlType::Char && self.eat("VARYING") { SqlType::VarChar } else { ty };
        if ty == SqlType::Double {
            self.eat("PRECISION");
        }
        if self.peek(0).is("(") {
            let size = |cursor: &mut Self| match cursor.peek(0).kind {
                TokenKind::Number => Ok(cursor.advance()),
                _ => Err(cursor.expected("a size")),
            };
            self.parenthesized(|cursor| cursor.commas(size))?;
        }
        Ok(ty)
    }
}

fn unknown_type(word: Token) -> SyntaxError {
    let error = SyntaxError::new("sql-unknown-type", word.span, format!("the checker knows no type `{}`", word.text));
    match closest(&word.text.to_uppercase(), SqlType::names()) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None => error.help(format!("the types are {}", SqlType::names().join(", "))),
    }
}
