//! Parses queries and their clauses.

use super::Database::*;
use super::ast::*;
use super::cursor::Parsed;
use super::{Cursor, Identifier, SqlName, SqlType, TokenKind};

/// Words that go on from an operand or a table, so that none is an alias without `AS`.
#[rustfmt::skip]
pub(super) const CONNECTIVES: &[&str] = &[
    "AND", "AS", "ASC", "BETWEEN", "CROSS", "DESC", "ELSE", "END", "ESCAPE", "EXCEPT", "FOR", "FROM", "FULL", "GROUP",
    "HAVING", "IN", "INNER", "INTERSECT", "IS", "JOIN", "LEFT", "LIKE", "NATURAL", "NOT", "ON", "OR", "ORDER", "RIGHT",
    "SELECT", "SET", "THEN", "UNION", "USING", "VALUES", "WHEN", "WHERE",
];
/// Words that are an alias unless an operand follows.
const CLAUSES: &[&str] = &["LIMIT", "OFFSET", "FETCH", "WINDOW", "RETURNING", "WITH"];
#[rustfmt::skip]
const EXPRESSION_ENDS: &[&str] = &[
    ",", ")", "AS", "FROM", "WHERE", "GROUP", "HAVING", "ORDER", "UNION", "INTERSECT", "EXCEPT", "LIMIT",
];

impl Cursor<'_> {
    /// The expression after this keyword, if the keyword comes next.
    pub(super) fn clause(&mut self, keyword: &str) -> Parsed<Option<Expression>> {
        self.eat(keyword).then(|| self.expression_or_unknown()).transpose()
    }

    /// A view may use any syntax of its database. What is not understood there is a value of an
    /// unknown type.
    pub(super) fn expression_or_unknown(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let position = self.position;
        let parsed = self.expression();
        let Some(error) =
            parsed.as_ref().err().filter(|error| self.is_in_file && error.code != "limit")
        else {
            return parsed;
        };

        self.position = position;
        while !self.is_done() && !self.peek(0).is_any(EXPRESSION_ENDS) {
            self.position += if self.peek(0).is("(") { self.after_parentheses(0) - 1 } else { 0 };
            self.advance();
        }

        if self.position == position {
            Err(error.clone())
        } else {
            Ok(self.finish(start, Form::Keyword(String::new()), Vec::new()))
        }
    }

    pub(super) fn query(&mut self) -> Parsed<Query> {
        let start = self.start();
        let with = self.with()?;
        self.query_after(start, with)
    }

    /// The rest of a query whose `WITH` is read already.
    pub(super) fn query_after(&mut self, start: u32, with: Vec<Common>) -> Parsed<Query> {
        const UNIONS: &[&str] = &["UNION ALL", "UNION", "EXCEPT ALL", "EXCEPT"];
        let body =
            self.sets(UNIONS, |cursor| cursor.sets(&["INTERSECT ALL", "INTERSECT"], Self::term))?;
        let mut query =
            Query { with, order: self.row_order()?, ..Query::of(body, self.since(start)) };
        self.counts(&mut query)?;
        query.lock = self.lock()?;
        query.span = self.since(start);
        Ok(match query {
            Query {
                body: Body::Nested(inner),
                limit: None,
                offset: None,
                lock: None,
                with,
                order,
                ..
            } if with.is_empty() && order.is_empty() => *inner,
            query => query,
        })
    }

    pub(super) fn starts_with_clause(&self, distance: usize) -> bool {
        let after_name = self.peek(distance + 2);
        self.peek(distance).is("WITH")
            && (self.peek(distance + 1).is("RECURSIVE") || after_name.is_any(&["AS", "("]))
    }

    pub(super) fn with(&mut self) -> Parsed<Vec<Common>> {
        if !self.eat("WITH") {
            return Ok(Vec::new());
        }

        let is_recursive = !self.peek(1).is_any(&["AS", "("]) && self.eat("RECURSIVE");
        self.commas(|cursor| {
            let name = cursor.identifier("a name")?;
            let columns = cursor.column_list()?;
            cursor.expect("AS")?;
            // A hint to the planner, which changes no answer.
            cursor.eat_any(&["MATERIALIZED", "NOT MATERIALIZED"]);
            let definition = cursor.parenthesized(|cursor| {
                let start = cursor.start();
                if !cursor.starts_change() {
                    return Ok(Definition::Query(Box::new(cursor.query()?)));
                }
                let change = cursor.change(Vec::new())?;
                cursor.note_extra(start, "a change inside WITH", &[PostgreSql], false);
                Ok(Definition::Change(Box::new(change)))
            })?;
            Ok(Common { name, columns, definition, is_recursive })
        })
    }

    fn sets(
        &mut self,
        operators: &[&'static str],
        operand: fn(&mut Self) -> Parsed<Body>,
    ) -> Parsed<Body> {
        let mut left = operand(self)?;
        while let Some(operator) = self.eat_any(operators) {
            self.eat("DISTINCT");
            left = Body::Set(operator, Box::new(left), Box::new(operand(self)?));
        }
        Ok(left)
    }

    /// Any `ORDER BY` of a window or of an aggregate.
    pub(super) fn order(&mut self) -> Parsed<Vec<OrderKey>> {
        if self.eat_order_by()? { self.commas(Self::order_key) } else { Ok(Vec::new()) }
    }

    /// Any `ORDER BY` of a statement's rows, whose keys may be optional.
    pub(super) fn row_order(&mut self) -> Parsed<Vec<OrderKey>> {
        if !self.eat_order_by()? {
            return Ok(Vec::new());
        }
        self.optional_items(|cursor| Ok(vec![cursor.order_key()?]), |key| &mut key.guards)
    }

    fn eat_order_by(&mut self) -> Parsed<bool> {
        if self.eat("ORDER") { self.expect("BY").map(|()| true) } else { Ok(false) }
    }

    fn order_key(&mut self) -> Parsed<OrderKey> {
        let value = self.expression()?;
        let is_descending = self.eat_any(&["ASC", "DESC"]) == Some("DESC");
        let nulls_first =
            self.eat_any(&["NULLS FIRST", "NULLS LAST"]).map(|words| words == "NULLS FIRST");
        Ok(OrderKey { value, position: None, is_descending, nulls_first, guards: Vec::new() })
    }

    /// Reads `LIMIT`, `OFFSET` and `FETCH`, in the orders that databases take them in.
    fn counts(&mut self, query: &mut Query) -> Parsed<()> {
        let start = self.start();
        query.limit = if self.eat("LIMIT ALL") { None } else { self.clause("LIMIT")? };
        if query.limit.is_some() && self.eat(",") {
            query.offset = query.limit.replace(self.expression()?);
            self.note_extra(start, "LIMIT with a comma", &[MariaDb, Sqlite], true);
        } else if let Some(offset) = self.clause("OFFSET")? {
            query.offset = Some(offset);
            self.eat_any(&["ROWS", "ROW"]);
        }

        if query.limit.is_none() && self.eat_any(&["FETCH FIRST", "FETCH NEXT"]).is_some() {
            let one = Expression::literal(1, SqlType::Integer, self.since(start));
            query.limit = Some(
                if self.peek(1).is_any(&["ONLY", "WITH"]) && self.peek(0).is_any(&["ROW", "ROWS"]) {
                    one
                } else {
                    self.expression()?
                },
            );
            // Only an order has ties.
            query.keeps_ties = !query.order.is_empty()
                && self.eat_any(&["ROWS WITH TIES", "ROW WITH TIES"]).is_some();
            if !query.keeps_ties && self.eat_any(&["ROWS ONLY", "ROW ONLY"]).is_none() {
                return Err(self.expected("`ROWS ONLY`"));
            }
        } else if query.limit.is_none() {
            query.limit = self.clause("LIMIT")?;
        }

        Ok(())
    }

    fn lock(&mut self) -> Parsed<Option<Lock>> {
        let strength = (self.eat_extra(&["FOR UPDATE"], &[PostgreSql, MariaDb, H2, Derby]))
            .or_else(|| {
                self.eat_extra(&["FOR SHARE", "FOR NO KEY UPDATE", "FOR KEY SHARE"], &[PostgreSql])
            })
            .or_else(|| self.eat_extra(&["LOCK IN SHARE MODE"], &[MariaDb]));
        let Some(strength) = strength else { return Ok(None) };

        let tables = self
            .eat_extra(&["OF"], &[PostgreSql])
            .map(|_| self.commas(|cursor| cursor.identifier("a table's name")));
        let tables = tables.transpose()?.unwrap_or_default();
        Ok(Some(Lock {
            strength,
            tables,
            waiting: self.eat_extra(&["NOWAIT", "SKIP LOCKED"], &[PostgreSql, MariaDb]),
        }))
    }

    fn term(&mut self) -> Parsed<Body> {
        if self.peek(0).is("(") {
            return Ok(Body::Nested(Box::new(self.parenthesized(Self::query)?)));
        }
        if self.eat("VALUES") {
            return self.values();
        }

        self.expect("SELECT")?;
        let mut select = Select::default();
        match self.eat_extra(&["DISTINCT ON"], &[PostgreSql, H2]) {
            Some(_) => {
                select.distinct_on = self.parenthesized(|cursor| cursor.commas(Self::expression))?
            }
            None => select.is_distinct = self.quantifier(),
        }

        select.items = self.commas(Self::item)?;
        let has_no_table = self.dialect == Some(MariaDb) && self.eat("FROM DUAL");
        select.from =
            if !has_no_table && self.eat("FROM") { self.commas(Self::joins)? } else { Vec::new() };
        select.filter = self.clause("WHERE")?;
        if self.eat("GROUP") {
            self.expect("BY")?;
            select.groups = self.commas(Self::group)?;
            select.has_rollup = self.eat_extra(&["WITH ROLLUP"], &[MariaDb]).is_some();
        }

        select.having = self.clause("HAVING")?;
        if self.eat("WINDOW") {
            select.windows = self.commas(|cursor| {
                let name = cursor.identifier("a window's name")?;
                cursor.expect("AS")?;
                Ok((name, cursor.window()?))
            })?;
        }

        Ok(Body::Select(Box::new(select)))
    }

    fn group(&mut self) -> Parsed<Expression> {
        let start = self.start();
        if self.eat("( )") {
            return Ok(self.finish(start, Form::Row, Vec::new()));
        }
        if !self.eat("GROUPING SETS") {
            return self.expression();
        }

        let sets = self.parenthesized(|cursor| cursor.commas(Self::group))?;
        Ok(Expression::call("GROUPING SETS", sets, self.since(start)))
    }

    /// The rows after `VALUES`, as a union of selections, which every database has.
    fn values(&mut self) -> Parsed<Body> {
        let row = |cursor: &mut Self| {
            let values = cursor.parenthesized(|cursor| cursor.commas(Self::expression))?;
            let item =
                |(value, number)| Item::One(value, Some(SqlName::plain(format!("column{number}"))));
            let items = values.into_iter().zip(1..).map(item).collect();
            Ok(Body::Select(Box::new(Select { items, ..Select::default() })))
        };

        let mut rows = row(self)?;
        while self.eat(",") {
            rows = Body::Set("UNION ALL", Box::new(rows), Box::new(row(self)?));
        }
        Ok(rows)
    }

    /// Consumes any `DISTINCT` or `ALL`, and says whether it was the first.
    pub(super) fn quantifier(&mut self) -> bool {
        !self.peek(1).is_any(&[",", ")", ".", "FROM"])
            && self.eat_any(&["DISTINCT", "ALL"]) == Some("DISTINCT")
    }

    pub(super) fn item(&mut self) -> Parsed<Item> {
        let start = self.start();
        if self.eat("*") {
            return Ok(Item::All(None, self.since(start)));
        }
        if self.peek(1).is(".") && self.peek(2).is("*") {
            let table = self.identifier("a table's name")?;
            self.eat(". *");
            return Ok(Item::All(Some(table), self.since(start)));
        }

        Ok(Item::One(self.expression_or_unknown()?, self.alias()?.map(|alias| alias.name)))
    }

    pub(super) fn alias(&mut self) -> Parsed<Option<Identifier>> {
        let has_keyword = self.eat("AS");
        let word = self.peek(0);
        let next = self.peek(1);
        if has_keyword
            && word.kind == TokenKind::Text
            && matches!(self.dialect, Some(MariaDb | Sqlite))
        {
            return Ok(Some(Identifier {
                name: SqlName::plain(word.unquoted()),
                span: self.advance().span,
            }));
        }

        let starts_clause = (word.is_any(CLAUSES) && (self.starts_operand(1) || next.is("*")))
            || (word.is("LOCK") && next.is("IN"));
        let is_name =
            matches!(word.kind, TokenKind::Word | TokenKind::Quoted) && !word.is_any(CONNECTIVES);
        (has_keyword || (is_name && !starts_clause)).then(|| self.identifier("a name")).transpose()
    }
}
