//! Prints the statements that change rows.

use super::{Printer, join};
use crate::language::ast::*;
use crate::language::{Database::*, Identifier, SqlName, SqlType};

/// The copy of a row that MySQL's assignments read, since they would see each other's work.
pub const OLD_ROW: &str = "`ablej old`";

impl Printer<'_> {
    pub(super) fn change(&mut self, change: &Change) -> String {
        let Origin::Table(name) = &change.target.origin else {
            unreachable!("the target of a change is a table")
        };
        let inlines = !self.is(&[PostgreSql, Sqlite]);
        let is_copying =
            matches!(&change.action, Action::Insert(Insert { rows: Rows::Query(_), .. }));
        self.changed = (self.database == MariaDb && !is_copying).then(|| self.table(name));
        let with = self.with(&change.with, inlines, inlines);
        let verb = &change.verb;
        let table = self.table(name);
        let bare = self.name(&name.table.name);

        let rest = match &change.action {
            Action::Insert(insert) => self.insert(insert),
            Action::Modify(modify) => self.modify(modify, &name.table.name),
            Action::Merge(merge) => self.merge(merge),
        };

        let text = match &change.action {
            Action::Modify(Modify { joins, assignments, .. })
                if !joins.is_empty() && assignments.is_empty() =>
            {
                format!("DELETE {table} FROM {table}{rest}")
            }
            _ => format!("{with}{verb} {table}{rest}"),
        };

        match (&change.returning[..], self.database) {
            ([], _) => text,
            (items, H2) => format!(
                "SELECT {} FROM {} TABLE ({text}) {bare}",
                self.items(items, false),
                if verb.starts_with("DELETE") { "OLD" } else { "FINAL" }
            ),
            (items, _) => format!("{text} RETURNING {}", self.items(items, false)),
        }
    }

    pub(super) fn names<'n>(&self, words: impl IntoIterator<Item = &'n Identifier>) -> String {
        join(words.into_iter().map(|word| self.name(&word.name)))
    }

    fn new_value(&mut self, value: &Expression) -> String {
        match value.text() {
            Some(text) => self.string(text),
            None if value.form == Form::Null => "NULL".to_owned(),
            None => self.stored_parameter(value).unwrap_or_else(|| self.operand(value)),
        }
    }

    /// A Java value with no cast around it, so that one text serves all the values of a batch.
    /// These three databases round a decimal to its column themselves.
    fn stored_parameter(&mut self, value: &Expression) -> Option<String> {
        let is_decimal = |value: &Expression| matches!(value.ty, SqlType::Decimal(_));
        let value = match (&value.form, &value.operands[..]) {
            (Form::Cast(cast), [operand])
                if cast.written.is_none() && is_decimal(value) && is_decimal(operand) =>
            {
                operand
            }
            _ => value,
        };

        if !matches!(value.form, Form::Java(_)) || !self.is(&[PostgreSql, MariaDb, H2]) {
            return None;
        }
        Some(format!("{{p{}", self.operand(value).strip_prefix("{v")?))
    }

    fn insert(&mut self, insert: &Insert) -> String {
        // SQLite has no DEFAULT, but gives it to a column that is left out.
        let is_listed = |index: &usize| match &insert.rows {
            Rows::Values(rows) if self.database == Sqlite => {
                rows.iter().any(|(_, row)| row[*index].form != Form::Default)
            }
            _ => true,
        };

        let listed: Vec<usize> = (0..insert.columns.len()).filter(is_listed).collect();
        let key = if insert.key.is_empty() {
            String::new()
        } else {
            format!(" KEY ({})", self.names(&insert.key))
        };

        let overriding = if insert.overrides_identity { " OVERRIDING SYSTEM VALUE" } else { "" };
        let columns = format!(
            " ({}){key}{overriding}",
            self.names(listed.iter().map(|&index| &insert.columns[index]))
        );
        let rows = match &insert.rows {
            Rows::Defaults if self.is(&[MariaDb, Derby]) => {
                format!("{columns} VALUES ({})", join(listed.iter().map(|_| "DEFAULT".to_owned())))
            }
            Rows::Defaults => " DEFAULT VALUES".to_owned(),
            Rows::Values(rows) if listed.is_empty() && rows.len() == 1 => {
                " DEFAULT VALUES".to_owned()
            }
            Rows::Values(rows) => {
                let mut row = |row: &[Expression]| {
                    format!("({})", join(listed.iter().map(|&index| self.new_value(&row[index]))))
                };
                format!("{columns} VALUES {}", join(rows.iter().map(|(_, values)| row(values))))
            }
            // SQLite would take the `ON` for a join's.
            Rows::Query(query) if self.database == Sqlite && insert.conflict.is_some() => {
                format!("{columns} SELECT * FROM ({}) WHERE TRUE", self.query(query))
            }
            Rows::Query(query) => format!("{columns} {}", self.query(query)),
        };

        rows + &insert.conflict.as_ref().map(|conflict| self.conflict(conflict)).unwrap_or_default()
    }

    fn conflict(&mut self, conflict: &Conflict) -> String {
        let assignments = self.assignments(&conflict.assignments, "");
        if self.database == MariaDb {
            return format!(" ON DUPLICATE KEY UPDATE {assignments}");
        }

        let target = match &conflict.constraint {
            Some(constraint) => format!(" ON CONSTRAINT {}", self.name(&constraint.name)),
            None if conflict.keys.is_empty() => String::new(),
            None => format!(
                " ({}){}",
                self.list(&conflict.keys),
                self.clause("WHERE", conflict.key_filter.as_ref())
            ),
        };

        match assignments.is_empty() {
            true => format!(" ON CONFLICT{target} DO NOTHING"),
            false => format!(
                " ON CONFLICT{target} DO UPDATE SET {assignments}{}",
                self.clause("WHERE", conflict.filter.as_ref())
            ),
        }
    }

    fn assignments(&mut self, assignments: &[Assignment], prefix: &str) -> String {
        let mut items = Vec::new();
        for Assignment { column, value, guards, .. } in assignments {
            let text = format!("{prefix}{} = {}", self.name(&column.name), self.new_value(value));
            items.push((text, &guards[..]));
        }
        self.optional_list(items, "{=}")
    }

    /// What follows the target of an `UPDATE` on MySQL, where an assignment reads a column that an
    /// earlier one sets. A lateral table keeps the row as it was.
    fn exchange(&mut self, modify: &Modify, table: &SqlName) -> String {
        if !modify.order.is_empty() || modify.limit.is_some() {
            return "{!ORDER BY or LIMIT in an UPDATE that reads a column which it has set}".into();
        }

        let mut names: Vec<&SqlName> = Vec::new();
        for assignment in &modify.assignments {
            names.extend(Some(&assignment.column.name).filter(|name| !names.contains(name)));
        }

        let prefix = format!("{}.", self.name(table));
        let copies = join(names.iter().map(|name| format!("{prefix}{}", self.name(name))));
        self.copied = names.into_iter().map(|name| (table.clone(), name.clone())).collect();
        let assignments = self.assignments(&modify.assignments, &prefix);
        self.copied.clear();
        format!(" JOIN LATERAL (SELECT {copies}) {OLD_ROW} ON TRUE SET {assignments}")
    }

    fn modify(&mut self, modify: &Modify, table: &SqlName) -> String {
        for (index, Assignment { value, .. }) in modify.assignments.iter().enumerate() {
            let is_set = |used: &Expression| match &used.form {
                Form::Column(column) => modify.assignments[..index]
                    .iter()
                    .any(|earlier| earlier.column.name == column.name),
                _ => false,
            };

            self.has_exchange |= value.has(&|part| {
                is_set(part)
                    || matches!(&part.form, Form::Subquery(_, outer) if outer.iter().any(is_set))
            });
        }

        // MySQL joins a copy of the row, which has the same columns.
        if self.database == MariaDb && self.has_exchange {
            self.only_table = None;
        }

        let mut text = String::new();
        for (manner, other, condition) in &modify.joins {
            text += &format!(
                " {manner} JOIN {}{}",
                self.joined(other),
                self.clause("ON", condition.as_ref())
            );
        }

        if !modify.assignments.is_empty() {
            let prefix =
                if modify.joins.is_empty() { String::new() } else { self.name(table) + "." };
            let plain = format!(" SET {}", self.assignments(&modify.assignments, &prefix));
            text += &match self.database == MariaDb && self.has_exchange {
                true => format!("{{m}}{plain}{{:}}{}{{.}}", self.exchange(modify, table)),
                false => plain,
            };
        }

        // Without a `FROM`, SQLite's subqueries would see the rows that it has changed so far.
        let mut values =
            modify.assignments.iter().map(|assignment| &assignment.value).chain(&modify.filter);
        if self.database == Sqlite
            && modify.from.is_empty()
            && !modify.assignments.is_empty()
            && values.any(Expression::has_subquery)
        {
            text += " FROM (SELECT 1)";
        }

        if !modify.from.is_empty() {
            text += &format!(
                " {} {}",
                if modify.assignments.is_empty() { "USING" } else { "FROM" },
                self.sources(&modify.from)
            );
        }

        text.extend(modify.filter.as_ref().map(|filter| self.if_left_out(filter, "{w}")));
        text += &self.clause("WHERE", modify.filter.as_ref());
        text += &self.order(&modify.order, None);
        text + &modify
            .limit
            .as_ref()
            .map(|limit| format!(" LIMIT {}", self.count(limit)))
            .unwrap_or_default()
    }

    fn merge(&mut self, merge: &Merge) -> String {
        let mut text = format!(
            " USING {} ON {}",
            self.joined(&merge.source),
            self.expression(&merge.condition)
        );

        for (filter, action) in &merge.arms {
            let filter = filter
                .as_ref()
                .map(|filter| format!(" AND {}", self.operand(filter)))
                .unwrap_or_default();
            text += &match action {
                Action::Insert(insert) => {
                    format!(" WHEN NOT MATCHED{filter} THEN INSERT{}", self.insert(insert))
                }
                Action::Modify(modify) if !modify.assignments.is_empty() => {
                    format!(
                        " WHEN MATCHED{filter} THEN UPDATE SET {}",
                        self.assignments(&modify.assignments, "")
                    )
                }
                _ => format!(" WHEN MATCHED{filter} THEN DELETE"),
            };
        }

        text
    }
}
