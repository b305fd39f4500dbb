//! The rules of `INSERT`, `UPDATE`, `DELETE` and `MERGE`.

use super::names::{Field, Relation, Scope, Visible, named, spellings};
use super::query::convert_column;
use super::{Checker, Output, nullability, select};
use crate::language::ast::*;
use crate::language::{Database, Identifier, SqlName, SqlType};
use crate::problem::plural;
use crate::schema::find_tables;
use ablej_host::Span;

impl Checker<'_> {
    /// The columns of any `RETURNING`.
    pub(super) fn change(&mut self, change: &mut Change) -> Option<Vec<Output>> {
        let outer = self.with(&mut change.with);
        // The target is always a table, and is printed under its own name, since not every database
        // takes an alias.
        let scopes = std::mem::replace(&mut self.scopes, vec![Scope::of("`VALUES`")]);
        let commons = std::mem::take(&mut self.commons);
        let alias = change.target.alias.take();
        let mut visible = self.source(&mut change.target, &Visible::default());
        self.commons = commons;
        if let Some(alias) = alias {
            visible.relations[0].name = alias.name;
        }

        let target = visible.relations[0].clone();
        match &mut change.action {
            Action::Insert(insert) => {
                self.insert(insert, &target);
                self.scope().visible = visible;
                if let Some(conflict) = &mut insert.conflict {
                    self.conflict(conflict, &target);
                }
            }
            Action::Modify(modify) => {
                for (_, table, condition) in &mut modify.joins {
                    visible = self.sources(std::slice::from_mut(table), visible);
                    self.scope().visible = visible.clone();
                    self.condition(condition.as_mut(), "`ON`");
                }
                self.scope().visible = self.sources(&mut modify.from, visible);
                self.modify(modify, &target);
            }
            Action::Merge(merge) => self.merge(merge, visible, &target),
        }

        self.check_inserts(change);
        self.enter_clause("`RETURNING`");
        let outputs = self.items(&change.returning);
        self.scopes = scopes;
        self.commons.truncate(outer);

        let outputs = outputs?;
        let columns = select::columns(&outputs, &nullability::Rows::default());
        change.returning = select::into_items(outputs);
        Some(columns)
    }

    fn check_inserts(&mut self, change: &Change) {
        let Origin::Table(name) = &change.target.origin else { return };
        let [table] = find_tables(self.schemas, name)[..] else { return };
        let actions = match &change.action {
            Action::Merge(merge) => merge.arms.iter().map(|(_, action)| action).collect(),
            action => vec![action],
        };

        for action in actions {
            if let Action::Insert(insert) = action {
                self.check_left_out(insert, table, name.table.span);
            }
        }
    }

    fn insert(&mut self, insert: &mut Insert, table: &Relation) {
        if insert.columns.is_empty() {
            self.findings.takes_all_columns = true;
            let fields = table.fields.iter().flatten().filter(|field| !field.is_hidden);
            // SQLite counts no generated column among those that need a value.
            let is_computed = |field: &&Field| {
                field.value.declared().is_some_and(|column| column.rules.generation.is_some())
            };
            let is_sqlite = self.dialect == Some(Database::Sqlite);
            insert.columns = fields
                .filter(|field| !(is_sqlite && is_computed(field)))
                .filter_map(|field| {
                    Some(Identifier { name: field.name.clone()?, span: field.value.span })
                })
                .collect();
        }

        let targets = self.targets(table, insert.columns.iter_mut().map(|word| (word, &[][..])));
        self.targets(table, insert.key.iter_mut().map(|word| (word, &[][..])));

        // H2's `MERGE … KEY` may use an identity only to find the row.
        let overrides = insert.overrides_identity || !insert.key.is_empty();
        match &mut insert.rows {
            Rows::Defaults => {}
            Rows::Values(rows) => {
                for (span, values) in rows {
                    let targets = self.matched(&targets, values.len(), *span);
                    for (index, value) in values.iter_mut().enumerate() {
                        self.expression(value);
                        let target = targets.get(index).and_then(Option::as_ref);
                        self.assign(target, value.span, value, overrides);
                    }
                }
            }
            Rows::Query(query) => {
                let Some(columns) = self.query(query) else { return };
                for (index, target) in
                    self.matched(&targets, columns.len(), query.span).iter().enumerate()
                {
                    convert_column(&mut query.body, index, |value| {
                        self.assign(target.as_ref(), value.span, value, overrides)
                    });
                }
            }
        }
    }

    /// The columns that `count` values go to; none if the numbers differ.
    fn matched<'t>(
        &mut self,
        targets: &'t [Option<Field>],
        count: usize,
        at: Span,
    ) -> &'t [Option<Field>] {
        if targets.len() == count || (targets.is_empty() && self.findings.has_failed) {
            return targets;
        }

        let message = format!(
            "this gives {} for {}",
            plural(count, "value"),
            plural(targets.len(), "column")
        );
        self.error(at, "sql-column-count", message);
        &[]
    }

    fn conflict(&mut self, conflict: &mut Conflict, table: &Relation) {
        self.check_conflict_target(conflict);
        self.condition(conflict.key_filter.as_mut(), "`ON CONFLICT`");
        conflict.keys.iter_mut().for_each(|key| _ = self.expression(key));
        conflict
            .keys
            .iter_mut()
            .chain(&mut conflict.key_filter)
            .for_each(|key| set_relation(key, None));

        let mut excluded =
            Relation { name: SqlName::plain("excluded"), fields: table.fields.clone() };
        excluded
            .fields
            .iter_mut()
            .flatten()
            .for_each(|field| set_relation(&mut field.value, Some(&excluded.name)));

        self.scope().visible.relations.push(excluded);
        self.assignments(&mut conflict.assignments, table);
        self.condition(conflict.filter.as_mut(), "`WHERE`");
        self.scope().visible.relations.pop();
    }

    fn modify(&mut self, modify: &mut Modify, table: &Relation) {
        self.assignments(&mut modify.assignments, table);
        self.condition(modify.filter.as_mut(), "`WHERE`");
        modify.order.iter_mut().for_each(|key| _ = self.expression(&mut key.value));
        modify.limit.iter_mut().for_each(|limit| self.count(limit));
    }

    fn merge(&mut self, merge: &mut Merge, target: Visible, table: &Relation) {
        let target_relations = target.relations.len();
        let target_fields = target.fields.len();
        let both = self.sources(std::slice::from_mut(&mut merge.source), target);
        let relations = both.relations[target_relations..].to_vec();
        let fields = both.fields[target_fields..].to_vec();
        let source = Visible { relations, fields, is_open: both.is_open };
        self.scope().visible = both.clone();
        self.condition(Some(&mut merge.condition), "`ON`");
        for (filter, action) in &mut merge.arms {
            // A row that is not matched has no target.
            self.scope().visible =
                if matches!(action, Action::Insert(_)) { source.clone() } else { both.clone() };
            self.condition(filter.as_mut(), "`WHEN`");
            match action {
                Action::Insert(insert) => self.insert(insert, table),
                Action::Modify(modify) => self.modify(modify, table),
                Action::Merge(_) => {}
            }
        }
    }

    fn assignments(&mut self, assignments: &mut [Assignment], table: &Relation) {
        self.enter_clause("`SET`");
        let listed = assignments.iter_mut().map(|set| (&mut set.column, &set.guards[..]));
        let targets = self.targets(table, listed);
        for (target, Assignment { table: qualifier, column, value, .. }) in
            targets.iter().zip(assignments)
        {
            if let Some(other) =
                qualifier.as_ref().filter(|qualifier| !table.name.is_found_by(&qualifier.name))
            {
                self.error(
                    other.span,
                    "sql-unknown-table",
                    format!("this statement changes `{}`, not `{}`", table.name, other.name),
                );
            }

            self.expression(value);
            let name = self.surroundings.text(column.span).to_owned();
            if target.as_ref().is_some_and(|target| target.value == *value)
                && self.surroundings.variable(&name).is_some()
            {
                self.warning(
                    value.span,
                    "sql-same-column",
                    format!("the column `{name}` is set to itself"),
                )
                .help(format!("for the Java variable, write `:{name}`"));
            }

            self.assign(target.as_ref(), column.span, value, false);
        }
    }

    /// Finds the listed columns, and respells their names as they are declared.
    fn targets<'w>(
        &mut self,
        table: &Relation,
        listed: impl Iterator<Item = (&'w mut Identifier, &'w [Guard])>,
    ) -> Vec<Option<Field>> {
        let mut targets: Vec<Option<Field>> = Vec::new();
        let mut earlier_guards: Vec<&[Guard]> = Vec::new();
        for (Identifier { name, span }, guards) in listed {
            let repeats = |field: &Field| {
                targets.iter().zip(&earlier_guards).any(|(earlier, others)| {
                    earlier.as_ref().is_some_and(|earlier| earlier.value == field.value)
                        && !exclude_each_other(guards, others)
                })
            };

            let found =
                table.fields.as_ref().and_then(|fields| named(fields, name).first().copied());
            match (found, &table.fields) {
                (None, Some(all)) => self
                    .error(
                        *span,
                        "sql-unknown-column",
                        format!("`{}` has no column `{name}`", table.name),
                    )
                    .suggest(&name.text, spellings(all)),
                (Some(field), _) if repeats(field) => {
                    self.error(
                        *span,
                        "sql-duplicate",
                        format!("the column `{name}` is given a value twice"),
                    );
                }
                (Some(Field { name: Some(declared), .. }), _) => *name = declared.clone(),
                _ => {}
            }

            targets.push(found.cloned());
            earlier_guards.push(guards);
        }

        targets
    }

    fn assign(
        &mut self,
        target: Option<&Field>,
        word: Span,
        value: &mut Expression,
        overrides_identity: bool,
    ) {
        let Some(target @ Field { name: Some(name), value: column, .. }) = target else { return };
        self.check_written(target, word, value, overrides_identity);

        let mut stored = column.clone();
        if value.ty.is_number() {
            self.take_as_stored(&mut stored);
        }
        if matches!(value.ty, SqlType::Array(_)) {
            self.adapt_to_array(column, value);
        }

        let ty = value.ty;
        let written = column.declared().and_then(|column| column.written_type.as_ref());
        if value.form != Form::Default && !self.store(value, stored.ty, written) {
            self.mismatch(
                value.span,
                format!("the column `{name}` is {}, but {} is {ty}", column.ty, self.show(value)),
                &[ty],
            );
        }
    }
}

/// Whether two items stand in the two parts of one `:if`.
fn exclude_each_other(guards: &[Guard], others: &[Guard]) -> bool {
    guards.iter().any(|guard| others.contains(&Guard { outcome: !guard.outcome, ..*guard }))
}

fn set_relation(expression: &mut Expression, relation: Option<&SqlName>) {
    if let Form::Column(column) = &mut expression.form {
        column.relation = relation.cloned();
    }
    expression.operands.iter_mut().for_each(|operand| set_relation(operand, relation));
}
