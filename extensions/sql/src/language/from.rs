//! Parses tables and joins.

use super::Cursor;
use super::Database::*;
use super::ast::{From, Join, Origin, Source};
use super::cursor::Parsed;
use super::query::CONNECTIVES;

const HINTS: &[&str] = &["USE INDEX", "FORCE INDEX", "IGNORE INDEX"];
const JOIN_WORDS: &[&str] = &["JOIN", "INNER", "CROSS", "LEFT", "RIGHT", "FULL", "NATURAL"];

impl Cursor<'_> {
    pub(super) fn joins(&mut self) -> Parsed<From> {
        let mut left = self.operand()?;
        while self.peek(0).is_any(JOIN_WORDS) {
            let start = self.start();
            let natural = self.eat("NATURAL").then(|| self.since(start));
            let manner =
                self.eat_any(&["INNER", "CROSS", "LEFT", "RIGHT", "FULL"]).unwrap_or("INNER");
            if !matches!(manner, "INNER" | "CROSS") {
                self.eat("OUTER");
            }

            self.expect("JOIN")?;
            let has_condition = manner != "CROSS" && natural.is_none();
            let may_be_bare = manner == "INNER" && matches!(self.dialect, Some(MariaDb | Sqlite));

            // In `a JOIN b JOIN c ON x ON y`, the joins before a condition are its right side.
            let right = if has_condition && !may_be_bare {
                self.nested(Self::joins)?
            } else {
                self.operand()?
            };

            let mut join =
                Join { manner, left, right, condition: None, using: Vec::new(), natural };
            if !has_condition {
                // Nothing follows.
            } else if self.peek(1).is("(") && self.eat("USING") {
                join.using = self.column_list()?;
            } else if may_be_bare && !self.peek(0).is("ON") {
                join.manner = "CROSS";
            } else {
                self.expect("ON")?;
                join.condition = Some(self.expression()?);
            }

            left = From::Join(Box::new(join));
        }

        Ok(left)
    }

    /// One side of a join: a table, a subquery, a function, or joins in parentheses.
    pub(super) fn operand(&mut self) -> Parsed<From> {
        if self.peek(0).is_any(CONNECTIVES) && self.starts_operand(1) {
            return Err(self.expected("a table's name"));
        }

        let is_lateral = (self.peek(1).is("(") || self.peek(2).is("("))
            && self.eat_extra(&["LATERAL"], &[PostgreSql]).is_some();
        let origin = if self.starts_subquery(0) {
            Origin::Derived { query: Box::new(self.parenthesized(Self::query)?), is_lateral }
        } else if self.peek(0).is("(") {
            return self.parenthesized(Self::joins);
        } else if self.starts_call() {
            return self.function();
        } else {
            if self.dialect == Some(PostgreSql) && self.is_in_file && self.starts_operand(1) {
                self.eat("ONLY");
            }
            Origin::Table(self.table_name()?)
        };

        let starts_hint =
            self.peek(1).is("INDEX") && self.peek(2).is("(") && !self.peek(0).is("AS");
        let alias = if starts_hint { None } else { self.alias()? };
        let columns = if alias.is_some() { self.column_list()? } else { Vec::new() };
        let hint = match matches!(origin, Origin::Table(_))
            .then(|| self.eat_extra(HINTS, &[MariaDb]))
            .flatten()
        {
            Some(words) => Some((
                words,
                self.parenthesized(|cursor| cursor.commas(|cursor| cursor.identifier("an index")))?,
            )),
            None => None,
        };

        Ok(From::Source(Box::new(Source { origin, alias, columns, hint })))
    }

    fn function(&mut self) -> Parsed<From> {
        let call = self.call()?;
        let has_ordinality = self.eat_extra(&["WITH ORDINALITY"], &[PostgreSql]).is_some();
        let alias = self.alias()?;
        let mut stated_types = Vec::new();
        let states_types = self.dialect == Some(PostgreSql)
            && !has_ordinality
            && self.peek(0).is("(")
            && !self.peek(2).is_any(&[",", ")"]);

        let mut definition = |cursor: &mut Self| {
            let name = cursor.identifier("a column's name")?;
            let (ty, cast) = cursor.data_type()?;
            stated_types.push((ty, cast.written.unwrap_or_default()));
            Ok(name)
        };

        let columns = match alias {
            None => Vec::new(),
            Some(_) if states_types => {
                self.parenthesized(|cursor| cursor.commas(&mut definition))?
            }
            Some(_) => self.column_list()?,
        };

        let origin = Origin::Function { call, has_ordinality, stated_types };
        Ok(From::Source(Box::new(Source { origin, alias, columns, hint: None })))
    }
}
