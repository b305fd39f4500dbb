//! Statements that are well typed, and that the schema or the database's rules show to be wrong.

use super::Checker;
use super::names::Field;
use crate::language::ast::*;
use crate::language::{Database, Identifier};
use crate::problem::Problem;
use crate::schema::{Column, Generation, Table};
use ablej_host::Span;

/// The warning for a bare name that means a column, beside a Java variable that is never used.
pub fn hidden_variable(at: Span, name: &str) -> Problem {
    let message = format!("`{name}` means the column here, and not the Java variable");
    Problem::warning("sql-hidden-variable", at, message).with_help(format!(
        "write `:{name}` for the variable, or put the table's name before the column"
    ))
}

/// Whether the database refuses `NULL` there. SQLite allows it in a key.
fn refuses_null(column: &Column, dialect: Option<Database>) -> bool {
    column.rules.is_nullable == Some(false) || (column.is_key && dialect != Some(Database::Sqlite))
}

impl Checker<'_> {
    /// Looks at a value that is compared with another, or assigned to it.
    pub(super) fn check_against(&mut self, value: &Expression, other: &Expression) {
        self.check_label(value, other);

        let (Form::Column(column), Form::Column(peer)) = (&value.form, &other.form) else { return };
        let written = self.surroundings.text(value.span);
        if column.relation == peer.relation
            && column.name != peer.name
            && column.name.is(written)
            && self.surroundings.variable(written).is_some()
            && !self.findings.hidden_variables.contains(&value.span)
        {
            self.findings.hidden_variables.push(value.span);
        }
    }

    fn check_label(&mut self, value: &Expression, other: &Expression) {
        let Some((text, column)) = value.text().zip(other.declared()) else { return };
        let Some(labels) = &column.rules.labels else { return };
        let heeds_case = self.dialect == Some(Database::PostgreSql);
        let is_it = |label: &String| {
            label == text || (!heeds_case && label.to_lowercase() == text.to_lowercase())
        };

        if !labels.iter().any(is_it) {
            let message = format!("the column `{}` has no label '{text}'", column.name);
            self.warning(value.span, "sql-unknown-label", message)
                .help(format!("its labels are '{}'", labels.join("', '")))
                .suggest(text, labels.iter().cloned());
        }
    }

    /// Looks at the value that a column is given. `word` is where the statement names the column.
    pub(super) fn check_written(
        &mut self,
        target: &Field,
        word: Span,
        value: &Expression,
        overrides_identity: bool,
    ) {
        self.check_against(value, &target.value);
        let Some(column) = target.value.declared() else { return };
        let name = &column.name;

        let is_refused = match column.rules.generation {
            _ if value.form == Form::Default => false,
            // MariaDB takes a `NULL` there as it takes `DEFAULT`.
            _ if value.form == Form::Null && self.dialect == Some(Database::MariaDb) => false,
            Some(Generation::Identity) => !overrides_identity,
            generation => generation.is_some(),
        };
        if is_refused {
            let message = format!("the database generates the column `{name}`, and takes no value");
            self.error(word, "sql-generated-column", message)
                .help("leave the column out, or give it `DEFAULT`");
        } else if value.form == Form::Null
            && refuses_null(column, self.dialect)
            && !column.rules.is_counter
        {
            let message = format!("the column `{name}` is `NOT NULL`");
            self.warning(value.span, "sql-not-null", message);
        }
    }

    /// Warns of the columns that an `INSERT` must give and does not.
    pub(super) fn check_left_out(&mut self, insert: &Insert, table: &Table, at: Span) {
        let is_given = |column: &Column| {
            insert.rows != Rows::Defaults
                && insert.columns.iter().any(|word| column.name.is_found_by(&word.name))
        };
        let missing: Vec<String> = table
            .columns
            .iter()
            .filter(|column| refuses_null(column, self.dialect) && !column.rules.has_default)
            .filter(|column| !is_given(column))
            .map(|column| format!("`{}`", column.name))
            .collect();

        // H2's `MERGE … KEY` may only ever update. After an error, a column may be misspelt.
        if !missing.is_empty() && insert.key.is_empty() && !self.findings.has_failed {
            let verbs = if missing.len() == 1 { ["is", "has"] } else { ["are", "have"] };
            let message = format!(
                "this leaves out {}, which {} `NOT NULL` and {} no default",
                missing.join(", "),
                verbs[0],
                verbs[1]
            );
            self.warning(at, "sql-not-null", message);
        }
    }

    pub(super) fn check_conflict_target(&mut self, conflict: &Conflict) {
        let has_target = !conflict.keys.is_empty() || conflict.constraint.is_some();
        if let [Assignment { column: Identifier { span, .. }, .. }, ..] = conflict.assignments[..]
            && self.dialect == Some(Database::PostgreSql)
            && !has_target
        {
            self.error(span, "sql-refused", "`ON CONFLICT DO UPDATE` needs to know which key")
                .help("name the key's columns, as in `ON CONFLICT (id) DO UPDATE`");
        }
    }

    /// PostgreSQL locks only the rows of a result that are each one row of a table.
    pub(super) fn check_lock(&mut self, query: &Query) {
        let Some(lock) = query.lock.as_ref() else { return };
        let has_item_with = |select: &Select, test: fn(&Expression) -> bool| {
            select.items.iter().any(|item| matches!(item, Item::One(value, _) if value.has(&test)))
        };

        let obstacle = match &query.body {
            _ if self.dialect != Some(Database::PostgreSql) => return,
            Body::Nested(_) => return,
            Body::Set(operator, ..) => operator,
            Body::Select(select) if select.is_distinct || !select.distinct_on.is_empty() => {
                "DISTINCT"
            }
            Body::Select(select) if !select.groups.is_empty() => "GROUP BY",
            Body::Select(select) if has_item_with(select, Expression::is_window_call) => "a window",
            Body::Select(select) if has_item_with(select, Expression::is_listed_aggregate) => {
                "an aggregate"
            }
            Body::Select(_) => return,
        };
        let message = format!("PostgreSQL refuses `{}` in a query with {obstacle}", lock.strength);
        self.error(query.span, "sql-refused", message);
    }
}
