//! What the parsers share: a position in the tokens, names, types and errors.

use super::ast::Cast;
use super::{
    Database, Extra, Identifier, OptionalPart, SqlName, SqlType, TableName, Token, TokenKind,
};
use crate::problem::Problem;
use ablej_host::{Span, closest};

const DEEPEST_NESTING: usize = 200;
/// The words that can follow the first one of a type.
const TYPE_WORDS: &[&str] = &[
    "PRECISION",
    "VARYING",
    "WITH TIME ZONE",
    "WITHOUT TIME ZONE",
    "LARGE OBJECT",
    "FOR BIT DATA",
    "[ ]",
];

pub(super) type Parsed<T> = Result<T, Problem>;

pub struct Cursor<'a> {
    tokens: &'a [Token<'a>],
    pub(super) position: usize,
    end: Token<'a>,
    depth: usize,
    pub(super) dialect: Option<Database>,
    /// Whether the tokens are a schema file's, where the dialect's reading of each word holds.
    pub is_in_file: bool,
    /// The syntax that was read and that only some dialects have.
    pub extras: Vec<Extra>,
    pub optional_parts: Vec<OptionalPart>,
}

impl<'a> Cursor<'a> {
    /// `end` is the place of whatever follows the tokens.
    pub fn new(tokens: &'a [Token<'a>], end: Span, dialect: Option<Database>) -> Cursor<'a> {
        let end = Token { kind: TokenKind::End, text: "", span: end };
        Cursor {
            tokens,
            position: 0,
            end,
            depth: 0,
            dialect,
            is_in_file: false,
            extras: Vec::new(),
            optional_parts: Vec::new(),
        }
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
        Span::new(
            start,
            self.tokens[..self.position].last().map_or(start, |last| last.span.end.max(start)),
        )
    }

    /// Consumes these words, which spaces divide, if all of them come next.
    pub(super) fn eat(&mut self, words: &str) -> bool {
        let is_next =
            words.split(' ').enumerate().all(|(distance, word)| self.peek(distance).is(word));
        self.position += if is_next { words.split(' ').count() } else { 0 };
        is_next
    }

    pub(super) fn eat_any<'w>(&mut self, choices: &[&'w str]) -> Option<&'w str> {
        choices.iter().copied().find(|words| self.eat(words))
    }

    /// Like [`eat_any`](Self::eat_any), for words that only these dialects have.
    pub(super) fn eat_extra<'w>(
        &mut self,
        choices: &[&'w str],
        dialects: &[Database],
    ) -> Option<&'w str> {
        let start = self.start();
        self.eat_any(choices).inspect(|words| self.note_extra(start, words, dialects, false))
    }

    pub(super) fn note_extra(
        &mut self,
        start: u32,
        feature: &str,
        dialects: &[Database],
        is_portable: bool,
    ) {
        let span = self.since(start);
        let feature = feature.to_owned();
        let dialects = dialects.to_vec();
        self.extras.push(Extra { span, feature, dialects, is_portable });
    }

    /// The distance just past the parenthesis that closes the one at `distance`.
    pub(super) fn after_parentheses(&self, mut distance: usize) -> usize {
        let mut depth = 0;
        loop {
            let token = self.peek(distance);
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            distance += 1;
            if depth <= 0 || token.kind == TokenKind::End {
                return distance;
            }
        }
    }

    pub(super) fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    pub(super) fn expected(&self, wanted: &str) -> Problem {
        let found = self.peek(0);
        let error = |message: String| Problem::error("sql-syntax", found.span, message);
        let unexpected = error(format!(
            "expected {wanted}, found `{}`",
            found.text.lines().next().unwrap_or_default()
        ));

        match (found.kind, found.text) {
            (TokenKind::End, _) => error(format!("expected {wanted}, but the SQL ends")),
            (TokenKind::Unclosed, "/*") => error("this comment is never closed".to_owned()),
            (TokenKind::Unclosed, _) => error("this has no closing quote on its line".to_owned()),
            (_, "?" | ":" | ".") => {
                unexpected.with_help("write a Java value as `:name` or `:(expression)`")
            }
            (_, "==") => unexpected.with_help("SQL compares with `=`"),
            (_, "&&") => unexpected.with_help("SQL spells it `AND`"),
            _ => unexpected,
        }
    }

    pub(super) fn commas<T>(
        &mut self,
        mut one: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut all = vec![one(self)?];
        while self.eat(",") {
            all.push(one(self)?);
        }
        Ok(all)
    }

    pub(super) fn parenthesized<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.expect("(")?;
        let parsed = self.nested(inside)?;
        self.expect(")").map(|()| parsed)
    }

    /// Every recursion of the parser passes through here.
    pub(super) fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == DEEPEST_NESTING {
            let message = format!(
                "this SQL is nested more than {DEEPEST_NESTING} levels deep, which is ablej's limit"
            );
            return Err(Problem::error("limit", self.peek(0).span, message));
        }

        self.depth += 1;
        let parsed = inside(self);
        self.depth -= 1;
        parsed
    }

    pub(super) fn identifier(&mut self, what: &str) -> Parsed<Identifier> {
        let token = self.peek(0);
        let name = token.name().ok_or_else(|| self.expected(what))?;
        self.advance();
        if token.text.starts_with('`') {
            self.note_extra(
                token.span.start,
                "a name in backquotes",
                &[Database::MariaDb, Database::Sqlite, Database::H2],
                true,
            );
        }

        Ok(Identifier { name: SqlName { is_from_file: self.is_in_file, ..name }, span: token.span })
    }

    /// `(a, b)`, if it comes next.
    pub(super) fn column_list(&mut self) -> Parsed<Vec<Identifier>> {
        if !self.peek(0).is("(") || self.starts_subquery(0) {
            return Ok(Vec::new());
        }
        self.parenthesized(|cursor| cursor.commas(|cursor| cursor.identifier("a column's name")))
    }

    pub(super) fn table_name(&mut self) -> Parsed<TableName> {
        let first = self.identifier("a table's name")?;
        Ok(match self.eat(".") {
            true => {
                TableName { schema: Some(first.name), table: self.identifier("a table's name")? }
            }
            false => TableName { schema: None, table: first },
        })
    }

    /// A type. Under a dialect, one that is not built in is left for the checker to look up, as
    /// [`SqlType::Vendor`].
    pub(super) fn data_type(&mut self) -> Parsed<(SqlType, Cast)> {
        let first = self.peek(0);
        if !matches!(first.kind, TokenKind::Word | TokenKind::Quoted) {
            return Err(self.expected("a type"));
        }

        let mut written = self.advance().text.to_owned();
        let mut length = None;
        loop {
            if self.peek(0).is(".")
                && matches!(self.peek(1).kind, TokenKind::Word | TokenKind::Quoted)
            {
                written.extend([self.advance().text, self.advance().text]);
            } else if let Some(words) = self.eat_any(TYPE_WORDS) {
                written += &format!(" {}", words.replace("[ ]", "[]"));
            } else if self.peek(0).is("(") {
                let sizes = self.parenthesized(|cursor| cursor.commas(Self::size))?;
                length = sizes[0].parse().ok();
                written += &format!("({})", sizes.join(", "));
            } else if self.dialect == Some(Database::MariaDb)
                && self.eat_any(&["CHARSET", "CHARACTER SET"]).is_some()
            {
                self.advance();
            } else if !(first.is_any(&["SIGNED", "UNSIGNED"])
                && self.eat_any(&["INTEGER", "INT"]).is_some())
            {
                break;
            }
        }

        let ty =
            SqlType::declared(&written, self.dialect).or(self.dialect.map(|_| SqlType::Vendor));
        Ok((
            ty.ok_or_else(|| unknown_type(first))?,
            Cast { length, written: Some(written), ..Cast::default() },
        ))
    }

    pub(super) fn size(&mut self) -> Parsed<&'a str> {
        if self.peek(0).text.parse::<u32>().is_ok() {
            Ok(self.advance().text)
        } else {
            Err(self.expected("a size"))
        }
    }
}

fn unknown_type(word: Token) -> Problem {
    let error = Problem::error(
        "sql-unknown-type",
        word.span,
        format!("the checker knows no type `{}`", word.text),
    );

    match closest(&word.text.to_uppercase(), SqlType::names()) {
        Some(near) => error.with_help(format!("did you mean `{near}`?")),
        None => error.with_help(format!("the types are {}", SqlType::names().join(", "))),
    }
}
