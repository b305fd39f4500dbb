//! Parses whole statements, and those that change rows.

use super::Database::*;
use super::ast::*;
use super::cursor::Parsed;
use super::{Cursor, Identifier};
use crate::problem::{Problem, plural};
use ablej_host::Span;

/// SQL that the checker leaves to JDBC.
const REFUSED: &[&str] = &["ALTER", "CALL", "CREATE", "DROP", "GRANT", "TRUNCATE"];
const SQLITE_VERBS: &[&str] = &[
    "INSERT OR IGNORE",
    "INSERT OR REPLACE",
    "INSERT OR ABORT",
    "INSERT OR FAIL",
    "INSERT OR ROLLBACK",
    "UPDATE OR IGNORE",
    "UPDATE OR REPLACE",
];

impl Cursor<'_> {
    /// All the tokens, as what a `query` holds or else as what an `update` does.
    pub fn statement(&mut self, gives_rows: bool) -> Parsed<Statement> {
        let start = self.start();
        let with = self.with()?;
        let first = self.peek(0);
        let misplaced = match gives_rows {
            true => self
                .expected("`SELECT`")
                .with_help("write `update` for a statement that changes rows"),
            false => self.expected("`INSERT`, `UPDATE` or `DELETE`"),
        };
        let statement = if first.is_any(REFUSED) {
            let message = format!("the checker does not know `{}`", first.text);
            return Err(Problem::error("sql-unsupported", first.span, message).with_help(
                "run this statement through JDBC, with the connection's `prepareStatement`",
            ));
        } else if self.starts_change() {
            Statement::Change(Box::new(self.change(with)?))
        } else if gives_rows {
            Statement::Query(Box::new(self.query_after(start, with)?))
        } else {
            return Err(if first.is("SELECT") {
                misplaced.with_help("write `query` for a `SELECT`")
            } else {
                misplaced
            });
        };

        self.eat(";");
        match &statement {
            _ if !self.is_done() => Err(self.expected("the end of the statement")),
            Statement::Change(change) if gives_rows && change.returning.is_empty() => {
                Err(misplaced)
            }
            Statement::Change(change)
                if let (false, [item, ..]) = (gives_rows, &change.returning[..]) =>
            {
                Err(Problem::error(
                    "sql-syntax",
                    item.span(),
                    "with `RETURNING` this statement gives rows",
                )
                .with_help("write `query` in place of `update`"))
            }
            _ => Ok(statement),
        }
    }

    /// The query of a view, which options such as `WITH CHECK OPTION` may follow.
    pub fn view(&mut self) -> Parsed<Query> {
        let query = self.query()?;
        if self.is_done() || self.peek(0).is("WITH") {
            Ok(query)
        } else {
            Err(self.expected("the end of the view"))
        }
    }

    pub(super) fn starts_change(&self) -> bool {
        self.peek(0).is_any(&["INSERT", "UPDATE", "DELETE", "REPLACE", "MERGE"])
    }

    pub(super) fn change(&mut self, with: Vec<Common>) -> Parsed<Change> {
        let start = self.start();
        let word = (self.eat_extra(SQLITE_VERBS, &[Sqlite]))
            .or_else(|| self.eat_extra(&["INSERT IGNORE"], &[MariaDb]))
            .or_else(|| {
                (self.dialect == Some(MariaDb))
                    .then(|| self.eat_extra(&["UPDATE IGNORE"], &[MariaDb]))?
            })
            .or_else(|| self.eat_extra(&["REPLACE"], &[MariaDb, Sqlite]))
            .or_else(|| self.eat_extra(&["MERGE"], &[PostgreSql, H2, Derby]))
            .or_else(|| self.eat_any(&["INSERT", "UPDATE", "DELETE"]))
            .unwrap_or_default();

        let preposition = if word == "DELETE" { "FROM" } else { "INTO" };
        let is_update = word.starts_with("UPDATE");
        let mut deleted = None;
        if word == "DELETE" && self.dialect == Some(MariaDb) && !self.peek(0).is("FROM") {
            deleted = Some(self.identifier("`FROM`")?);
            self.eat(". *");
        }

        let may_omit_preposition =
            self.dialect == Some(MariaDb) && word != "DELETE" && !self.peek(0).is("INTO");
        if !is_update && !may_omit_preposition {
            self.expect(preposition)?;
        }

        let origin = Origin::Table(self.table_name()?);
        let is_modify = is_update || word == "DELETE";
        let has_alias = is_modify || self.peek(0).is("AS") || self.peek(1).is("USING");
        let target = Source {
            origin,
            alias: if has_alias { self.alias()? } else { None },
            columns: Vec::new(),
            hint: None,
        };

        if let (Some(deleted), Origin::Table(name)) = (deleted, &target.origin)
            && deleted != *target.alias.as_ref().unwrap_or(&name.table)
        {
            return Err(Problem::error(
                "sql-unsupported",
                deleted.span,
                "rows are deleted from the first table after `FROM`",
            ));
        }

        let action = match word {
            _ if is_modify => Action::Modify(self.modify(is_update)?),
            "MERGE" if self.eat("USING") => Action::Merge(self.merge()?),
            "MERGE" => {
                self.note_extra(start, "MERGE without USING", &[H2], false);
                Action::Insert(self.insert()?)
            }
            _ => Action::Insert(self.insert()?),
        };

        let dialects: &[_] =
            if is_update { &[PostgreSql, Sqlite, H2] } else { &[PostgreSql, Sqlite, MariaDb, H2] };
        let returning = self
            .eat_extra(&["RETURNING"], dialects)
            .map(|_| self.commas(Self::item))
            .transpose()?;
        let verb = if is_update { word.to_owned() } else { format!("{word} {preposition}") };
        Ok(Change { with, verb, target, action, returning: returning.unwrap_or_default() })
    }

    fn insert(&mut self) -> Parsed<Insert> {
        let start = self.start();
        if self.dialect == Some(MariaDb) && self.eat("SET") {
            let assignments = self.assignments()?;
            if let Some(guard) = assignments.iter().find_map(|set| set.guards.first()) {
                let at = Span::new(guard.test, guard.test + ":if".len() as u32);
                return Err(Problem::error("sql-syntax", at, "an `INSERT` has no optional column"));
            }

            let (columns, values) =
                assignments.into_iter().map(|set| (set.column, set.value)).unzip();
            let rows = Rows::Values(vec![(self.since(start), values)]);
            return Ok(Insert {
                columns,
                key: Vec::new(),
                overrides_identity: false,
                rows,
                conflict: self.conflict()?,
            });
        }

        let columns = self.column_list()?;
        let overrides_identity =
            self.eat_extra(&["OVERRIDING SYSTEM VALUE"], &[PostgreSql, H2]).is_some();
        let key = if self.eat_extra(&["KEY"], &[H2]).is_some() {
            self.column_list()?
        } else {
            Vec::new()
        };

        let row = |cursor: &mut Self| {
            let start = cursor.start();
            let values = cursor.parenthesized(|cursor| cursor.commas(Self::new_value))?;
            Ok((cursor.since(start), values))
        };

        let rows = match self.eat_any(&["VALUES", "DEFAULT VALUES"]) {
            Some("VALUES") => Rows::Values(self.commas(row)?),
            Some(_) => Rows::Defaults,
            None if self.peek(0).is_any(&["SELECT", "WITH", "("]) => {
                Rows::Query(Box::new(self.query()?))
            }
            None => return Err(self.expected("`VALUES` or `SELECT`")),
        };

        Ok(Insert { columns, key, overrides_identity, rows, conflict: self.conflict()? })
    }

    fn conflict(&mut self) -> Parsed<Option<Conflict>> {
        let mut conflict = Conflict::default();
        if self.eat_extra(&["ON DUPLICATE KEY UPDATE"], &[MariaDb]).is_some() {
            return Ok(Some(Conflict { assignments: self.assignments()?, ..conflict }));
        }

        if self.eat_extra(&["ON CONFLICT"], &[PostgreSql, Sqlite]).is_none() {
            return Ok(None);
        }

        if self.eat_extra(&["ON CONSTRAINT"], &[PostgreSql]).is_some() {
            conflict.constraint = Some(self.identifier("a constraint's name")?);
        } else if self.peek(0).is("(") {
            conflict.keys = self.parenthesized(|cursor| cursor.commas(Self::expression))?;
            conflict.key_filter = self.clause("WHERE")?;
        }

        if !self.eat("DO NOTHING") {
            self.expect("DO UPDATE SET")?;
            conflict.assignments = self.assignments()?;
            conflict.filter = self.clause("WHERE")?;
        }
        Ok(Some(conflict))
    }

    fn modify(&mut self, is_update: bool) -> Parsed<Modify> {
        let mut modify = Modify { joins: self.joined_tables()?, ..Modify::default() };
        if is_update {
            self.expect("SET")?;
            modify.assignments = self.assignments()?;
        }

        let has_others = match is_update {
            true => self.eat_extra(&["FROM"], &[PostgreSql, Sqlite]),
            false => self.eat_extra(&["USING"], &[PostgreSql]),
        };
        if has_others.is_some() {
            modify.from = self.commas(Self::joins)?;
        }

        modify.filter = self.clause("WHERE")?;
        let start = self.start();
        modify.order = self.row_order()?;
        modify.limit = self.clause("LIMIT")?;
        if !modify.order.is_empty() || modify.limit.is_some() {
            self.note_extra(start, "ORDER BY or LIMIT in a change", &[MariaDb], false);
        }
        Ok(modify)
    }

    /// As in MySQL's `UPDATE a JOIN b ON …`.
    fn joined_tables(&mut self) -> Parsed<Vec<(&'static str, From, Option<Expression>)>> {
        let mut joins = Vec::new();
        while let Some(words) =
            self.eat_extra(&[",", "JOIN", "INNER JOIN", "LEFT JOIN", "LEFT OUTER JOIN"], &[MariaDb])
        {
            let manner = if words.starts_with("LEFT") { "LEFT" } else { "INNER" };
            let table = self.operand()?;
            joins.push((manner, table, self.clause("ON")?));
        }

        Ok(joins)
    }

    fn merge(&mut self) -> Parsed<Merge> {
        let source = self.joins()?;
        self.expect("ON")?;
        let condition = self.expression()?;
        let mut arms = Vec::new();
        while arms.is_empty() || self.peek(0).is("WHEN") {
            let when = self
                .eat_any(&["WHEN MATCHED", "WHEN NOT MATCHED"])
                .ok_or_else(|| self.expected("`WHEN MATCHED`"))?;
            let filter = self.clause("AND")?;
            self.expect("THEN")?;

            let action = if when == "WHEN NOT MATCHED" {
                self.expect("INSERT")?;
                let start = self.start();
                let insert = self.insert()?;
                if insert.conflict.is_some() {
                    let message = "an `INSERT` in a `MERGE` has no clause for conflicts";
                    return Err(Problem::error("sql-syntax", self.since(start), message));
                }
                Action::Insert(insert)
            } else if self.eat("DELETE") {
                Action::Modify(Modify::default())
            } else {
                self.expect("UPDATE SET")?;
                Action::Modify(Modify { assignments: self.assignments()?, ..Modify::default() })
            };

            arms.push((filter, action));
        }

        Ok(Merge { source, condition, arms })
    }

    fn assignments(&mut self) -> Parsed<Vec<Assignment>> {
        let group = |cursor: &mut Self| {
            let start = cursor.start();
            let columns = cursor.column_list()?;
            if columns.is_empty() {
                return Ok(vec![cursor.assignment()?]);
            }
            cursor.expect("=")?;
            let values = cursor.parenthesized(|cursor| cursor.commas(Self::new_value))?;
            if values.len() != columns.len() {
                let message = format!(
                    "this gives {} for {}",
                    plural(values.len(), "value"),
                    plural(columns.len(), "column")
                );
                return Err(Problem::error("sql-column-count", cursor.since(start), message));
            }
            Ok(columns
                .into_iter()
                .zip(values)
                .map(|(column, value)| Assignment {
                    table: None,
                    column,
                    value,
                    guards: Vec::new(),
                })
                .collect())
        };

        self.optional_items(group, |assignment| &mut assignment.guards)
    }

    fn assignment(&mut self) -> Parsed<Assignment> {
        let mut table: Option<Identifier> = None;
        let mut column = self.identifier("a column's name")?;
        if self.eat(".") {
            table = Some(std::mem::replace(&mut column, self.identifier("a column's name")?));
        }
        self.expect("=")?;
        Ok(Assignment { table, column, value: self.new_value()?, guards: Vec::new() })
    }

    fn new_value(&mut self) -> Parsed<Expression> {
        let start = self.start();
        if self.eat("DEFAULT") {
            Ok(self.finish(start, Form::Default, Vec::new()))
        } else {
            self.expression()
        }
    }
}
