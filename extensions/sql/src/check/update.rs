//! The rules of `INSERT`, `UPDATE` and `DELETE`.

use super::names::{Scope, spellings};
use super::{Checker, plural, suggest};
use crate::language::SqlType;
use crate::language::ast::{Expression, Identifier, Rows, Source, SqlName, TableName};
use crate::language::schema::Column;
use ablej_host::Span;

impl<'a> Checker<'a> {
    pub(super) fn insert(&mut self, table: &TableName, listed: Option<&[Identifier]>, rows: &'a Rows) {
        let all = self.table(table);
        let targets = match listed {
            Some(listed) => Some(self.targets(&table.table.name, all.as_deref(), listed.iter())),
            None => all,
        };
        self.scopes.push(Scope { forbids_aggregates: Some("`VALUES`"), ..Scope::default() });
        match rows {
            Rows::Values(rows) => {
                for (span, values) in rows {
                    let targets = self.matched(targets.as_deref(), values.len(), *span);
                    for (index, value) in values.iter().enumerate() {
                        self.assign(targets.get(index), value);
                    }
                }
            }
            Rows::Query(query) => {
                let Some(columns) = self.query(query) else { return };
                let targets = self.matched(targets.as_deref(), columns.len(), query.span);
                if let Some((target, own)) = targets.iter().zip(columns).find(|(a, b)| a.ty.common(b.ty).is_none()) {
                    self.cannot_store(target, query.span, "the query's column", own.ty);
                }
            }
        }
    }

    /// The columns that `count` values go to; none if the numbers differ.
    fn matched<'c>(&mut self, targets: Option<&'c [Column]>, count: usize, at: Span) -> &'c [Column] {
        match targets {
            Some(targets) if targets.len() != count => {
                let message = format!("this gives {} for {}", plural(count, "value"), plural(targets.len(), "column"));
                self.error(at, "sql-column-count", message);
                &[]
            }
            _ => targets.unwrap_or_default(),
        }
    }

    /// An `UPDATE`, or with no assignments a `DELETE`.
    pub(super) fn change(
        &mut self,
        table: &'a Source,
        assignments: &'a [(Identifier, Expression)],
        filter: Option<&'a Expression>,
    ) {
        self.scopes.push(Scope { forbids_aggregates: Some("`SET`"), ..Scope::default() });
        self.add_source(table);
        let relation = &self.scope().relations[0];
        let (table, all) = (relation.name.clone(), relation.columns.clone());
        let targets = self.targets(&table, all.as_deref(), assignments.iter().map(|(column, _)| column));
        for (target, (Identifier { name, .. }, value)) in targets.iter().zip(assignments) {
            self.assign(Some(target), value);
            let is_itself =
                self.column_of(value).zip(all.as_ref()).is_some_and(|(id, all)| all[id.column].is_named(name));
            if is_itself && self.variable(name).is_some() {
                self.cx
                    .warning(value.span, "sql-same-column", format!("the column `{name}` is set to itself"))
                    .help(format!("for the Java variable, write `:{name}`"));
            }
        }
        self.condition(filter, "`WHERE`");
    }

    fn targets<'w>(
        &mut self,
        table: &SqlName,
        all: Option<&[Column]>,
        listed: impl Iterator<Item = &'w Identifier>,
    ) -> Vec<Column> {
        let mut targets: Vec<Column> = Vec::new();
        for Identifier { name, span } in listed {
            let found = all.and_then(|all| all.iter().find(|column| column.is_named(name)));
            if let (None, Some(all)) = (found, all) {
                let report = self.error(*span, "sql-unknown-column", format!("`{table}` has no column `{name}`"));
                suggest(report, &name.text, spellings(all));
            } else if targets.iter().any(|earlier| earlier.is_named(name)) {
                self.error(*span, "sql-duplicate", format!("the column `{name}` is given a value twice"));
            }
            targets.push(found.cloned().unwrap_or(Column { name: None, ty: SqlType::Unknown }));
        }
        targets
    }

    /// A column of a vendor's type takes whatever its database converts.
    fn assign(&mut self, target: Option<&Column>, value: &'a Expression) {
        let ty = self.expression(value);
        if let Some(target) = target.filter(|target| target.ty != SqlType::Vendor)
            && target.ty.common(self.adapt(value, ty, target.ty)).is_none()
        {
            self.cannot_store(target, value.span, &self.show(value), ty);
        }
    }

    fn cannot_store(&mut self, target: &Column, at: Span, what: &str, ty: SqlType) {
        if let Some(name) = target.name.as_ref().filter(|_| target.ty != SqlType::Vendor) {
            self.mismatch(at, format!("the column `{name}` is {}, but {what} is {ty}", target.ty), &[ty]);
        }
    }
}
