//! Parses statements and their clauses.

use super::ast::*;
use super::cursor::Parsed;
use super::{Cursor, SyntaxError, TokenKind};

/// Words that go on from an operand or a table, so that none is an alias without `AS`.
pub(super) const CONNECTIVES: &[&str] = &[
    "AND",
    "AS",
    "ASC",
    "BETWEEN",
    "CROSS",
    "DESC",
    "ELSE",
    "END",
    "ESCAPE",
    "EXCEPT",
    "FOR",
    "FROM",
    "FULL",
    "GROUP",
    "HAVING",
    "IN",
    "INNER",
    "INTERSECT",
    "IS",
    "JOIN",
    "LEFT",
    "LIKE",
    "NATURAL",
    "NOT",
    "ON",
    "OR",
    "ORDER",
    "RIGHT",
    "SELECT",
    "SET",
    "THEN",
    "UNION",
    "USING",
    "VALUES",
    "WHEN",
    "WHERE",
];

/// SQL that some databases have and the checker does not, with what to write in its place.
const REFUSED: &[(&[&str], &str)] = &[
    (&["NATURAL", "USING"], "join with `ON`"),
    (&["FULL"], "write the `UNION` of two left joins"),
    (&["WITH"], "write the subquery in `FROM`"),
    (
        &["ALTER", "CALL", "CREATE", "DROP", "FOR", "ILIKE", "MERGE", "ON", "OVER", "RETURNING", "TRUNCATE"],
        "run this statement through JDBC, with the connection's `prepareStatement`",
    ),
];

impl Cursor<'_> {
    /// All the tokens, as what a `query` holds.
    pub fn whole_query(&mut self) -> Parsed<Statement> {
        if self.peek(0).is_any(&["INSERT", "UPDATE", "DELETE"]) {
            return Err(self.expected("`SELECT`").help("write `update` for a statement that changes rows"));
        }
        self.whole(|cursor| cursor.query().map(Statement::Query))
    }

    /// All the tokens, as what an `update` holds.
    pub fn whole_update(&mut self) -> Parsed<Statement> {
        const WANTED: &str = "`INSERT`, `UPDATE` or `DELETE`";
        self.whole(|cursor| match cursor.eat_any(&["INSERT", "UPDATE", "DELETE"]) {
            Some("INSERT") => cursor.insert(),
            Some("UPDATE") => cursor.update(),
            Some(_) => cursor.delete(),
            None if cursor.peek(0).is("SELECT") => Err(cursor.expected(WANTED).help("write `query` for a `SELECT`")),
            None => Err(cursor.expected(WANTED)),
        })
    }

    fn whole(&mut self, statement: impl FnOnce(&mut Self) -> Parsed<Statement>) -> Parsed<Statement> {
        let parsed = statement(self).and_then(|statement| {
            self.eat(";");
            if self.is_done() { Ok(statement) } else { Err(self.expected("the end of the statement")) }
        });
        let word = self.peek(0);
        parsed.map_err(|error| match REFUSED.iter().find(|(words, _)| word.is_any(words)) {
            Some((_, help)) if error.span == word.span => {
                let message = format!("the checker does not know `{}` in this place", word.text);
                SyntaxError::new("sql-unsupported", word.span, message).help(*help)
            }
            _ => error,
        })
    }

    fn insert(&mut self) -> Parsed<Statement> {
        self.expect("INTO")?;
        let table = self.table_name()?;
        let has_columns = self.peek(0).is("(") && !self.peek(1).is("SELECT");
        let names = |cursor: &mut Self| cursor.commas(|cursor| cursor.identifier("a column's name"));
        let columns = has_columns.then(|| self.parenthesized(names)).transpose()?;
        let row = |cursor: &mut Self| {
            let start = cursor.start();
            let values = cursor.parenthesized(|cursor| cursor.commas(Self::new_value))?;
            Ok((cursor.since(start), values))
        };
        let rows = match self.eat("VALUES") {
            true => Rows::Values(self.commas(row)?),
            false if self.peek(0).is_any(&["SELECT", "("]) => Rows::Query(self.query()?),
            false => return Err(self.expected("`VALUES` or `SELECT`")),
        };
        Ok(Statement::Insert { table, columns, rows })
    }

    fn update(&mut self) -> Parsed<Statement> {
        let target = Source::Table(self.table_name()?, self.alias()?);
        self.expect("SET")?;
        let assignments = self.commas(|cursor| {
            let column = cursor.identifier("a column's name")?;
            cursor.expect("=")?;
            Ok((column, cursor.new_value()?))
        })?;
        Ok(Statement::Update { target, assignments, filter: self.clause("WHERE")? })
    }

    fn delete(&mut self) -> Parsed<Statement> {
        self.expect("FROM")?;
        let target = Source::Table(self.table_name()?, self.alias()?);
        Ok(Statement::Delete { target, filter: self.clause("WHERE")? })
    }

    fn new_value(&mut self) -> Parsed<Expression> {
        let start = self.start();
        if self.eat("DEFAULT") { Ok(self.finish(start, Form::Default, Vec::new())) } else { self.expression() }
    }

    pub(super) fn clause(&mut self, keyword: &str) -> Parsed<Option<Expression>> {
        self.eat(keyword).then(|| self.expression()).transpose()
    }

    fn list_clause(&mut self, keyword: &str, one: fn(&mut Self) -> Parsed<Expression>) -> Parsed<Vec<Expression>> {
        if self.eat(keyword) { self.expect("BY").and_then(|()| self.commas(one)) } else { Ok(Vec::new()) }
    }

    pub(super) fn query(&mut self) -> Parsed<Query> {
        let start = self.start();
        let mut terms = vec![self.term()?];
        while self.eat_any(&["UNION", "INTERSECT", "EXCEPT"]).is_some() {
            self.eat_any(&["ALL", "DISTINCT"]);
            terms.push(self.term()?);
        }
        let order = self.list_clause("ORDER", |cursor| {
            let key = cursor.expression()?;
            cursor.eat_any(&["ASC", "DESC"]);
            cursor.eat_any(&["NULLS FIRST", "NULLS LAST"]);
            Ok(key)
        })?;
        Ok(Query { terms, order, counts: self.counts()?, span: self.since(start) })
    }

    fn counts(&mut self) -> Parsed<Vec<Expression>> {
        let mut counts = Vec::from_iter(self.clause("LIMIT")?);
        if let Some(offset) = self.clause("OFFSET")? {
            counts.push(offset);
            self.eat_any(&["ROWS", "ROW"]);
        }
        if self.eat_any(&["FETCH FIRST", "FETCH NEXT"]).is_some() {
            if !self.peek(1).is("ONLY") {
                counts.push(self.expression()?);
            }
            self.eat_any(&["ROWS ONLY", "ROW ONLY"]).ok_or_else(|| self.expected("`ROWS ONLY`"))?;
        }
        Ok(counts)
    }

    fn term(&mut self) -> Parsed<Term> {
        if self.peek(0).is("(") {
            return self.parenthesized(Self::query).map(Term::Nested);
        }
        self.expect("SELECT")?;
        let is_distinct = self.quantifier();
        let items = self.commas(Self::item)?;
        let from = if self.eat("FROM") { self.commas(Self::joins)? } else { Vec::new() };
        let (filter, groups) = (self.clause("WHERE")?, self.list_clause("GROUP", Self::expression)?);
        Ok(Term::Select(Box::new(Select { is_distinct, items, from, filter, groups, having: self.clause("HAVING")? })))
    }

    /// Consumes any `DISTINCT` or `ALL`, and says whether it was the first.
    pub(super) fn quantifier(&mut self) -> bool {
        !self.peek(1).is_any(&[",", ")", ".", "FROM"]) && self.eat_any(&["DISTINCT", "ALL"]) == Some("DISTINCT")
    }

    fn item(&mut self) -> Parsed<Item> {
        let start = self.start();
        if self.eat("*") {
            return Ok(Item::All(None, self.since(start)));
        }
        if self.peek(1).is(".") && self.peek(2).is("*") {
            let table = self.identifier("a table's name")?;
            self.eat(". *");
            return Ok(Item::All(Some(table), self.since(start)));
        }
        Ok(Item::One(self.expression()?, self.alias()?))
    }

    fn alias(&mut self) -> Parsed<Option<Identifier>> {
        let word = self.peek(0);
        let starts_clause = word.is_any(&["LIMIT", "OFFSET", "FETCH", "OVER"]) && self.starts_operand(1);
        let is_name = matches!(word.kind, TokenKind::Word | TokenKind::Quoted) && !word.is_any(CONNECTIVES);
        (self.eat("AS") || (is_name && !starts_clause)).then(|| self.identifier("a name")).transpose()
    }

    fn joins(&mut self) -> Parsed<Vec<(Source, Option<Expression>)>> {
        let mut joined = vec![(self.source()?, None)];
        while self.peek(0).is_any(&["JOIN", "INNER", "CROSS", "LEFT", "RIGHT"]) {
            let manner = self.eat_any(&["INNER", "CROSS", "LEFT OUTER", "LEFT", "RIGHT OUTER", "RIGHT"]);
            self.expect("JOIN")?;
            let source = self.source()?;
            let condition = (manner != Some("CROSS")).then(|| self.expect("ON").and_then(|()| self.expression()));
            joined.push((source, condition.transpose()?));
        }
        Ok(joined)
    }

    fn source(&mut self) -> Parsed<Source> {
        if self.peek(0).is_any(CONNECTIVES) && self.starts_operand(1) {
            return Err(self.expected("a table's name"));
        }
        if !self.peek(0).is("(") {
            return Ok(Source::Table(self.table_name()?, self.alias()?));
        }
        let query = self.parenthesized(Self::query)?;
        Ok(Source::Derived(Box::new(query), self.alias()?.ok_or_else(|| self.expected("a name for the subquery"))?))
    }
}
