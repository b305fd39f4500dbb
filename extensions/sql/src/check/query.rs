//! Whole queries: set operations, their order, and numbers of rows.

use super::names::Scope;
use super::{Checker, Output};
use crate::language::ast::{Body, Expression, Form, Item, OrderKey, Query};
use crate::language::functions::Wanted;
use crate::language::{SqlName, SqlType};
use crate::problem::plural;

impl Checker<'_> {
    /// The columns of the result, unless an error hides them.
    pub(super) fn query(&mut self, query: &mut Query) -> Option<Vec<Output>> {
        let outer = self.with(&mut query.with);
        query.limit.iter_mut().chain(&mut query.offset).for_each(|count| self.count(count));
        let columns = match &mut query.body {
            Body::Select(select) => self.select(select, &mut query.order, query.lock.as_mut()),
            body => self.body(body).inspect(|columns| {
                if !query.order.is_empty() {
                    label(body, columns);
                }
                query.order.iter_mut().for_each(|key| self.set_order_key(key, columns));
            }),
        };

        self.check_lock(query);
        self.commons.truncate(outer);
        columns
    }

    pub(super) fn body(&mut self, body: &mut Body) -> Option<Vec<Output>> {
        let columns = self.operands(body)?;
        for (index, column) in columns.iter().enumerate() {
            convert_column(body, index, |value| self.convert(value, column.ty));
        }
        Some(columns)
    }

    fn operands(&mut self, body: &mut Body) -> Option<Vec<Output>> {
        match body {
            Body::Select(select) => self.select(select, &mut [], None),
            Body::Nested(query) => self.query(query),
            Body::Set(_, left, right) => {
                let columns = self.operands(left);
                let others = self.operands(right);
                self.unite(columns?, &others?, right)
            }
        }
    }

    pub(super) fn unite(
        &mut self,
        mut columns: Vec<Output>,
        others: &[Output],
        right: &Body,
    ) -> Option<Vec<Output>> {
        let place =
            |index: usize| right.first().items.get(index).map(Item::span).unwrap_or_default();
        if columns.len() != others.len() {
            let message = format!(
                "this gives {}, and the first query {}",
                plural(others.len(), "column"),
                columns.len()
            );
            self.error(place(0), "sql-column-count", message);
            return None;
        }

        for (index, (column, other)) in columns.iter_mut().zip(others).enumerate() {
            let is_guide = |ty| matches!(ty, SqlType::Enum | SqlType::Caseless);
            let common = match (column.is_untyped, other.is_untyped) {
                (true, false) if is_guide(other.ty) => Some(other.ty),
                (false, true) if is_guide(column.ty) => Some(column.ty),
                _ => column.ty.common(other.ty),
            };

            column.is_nullable |= other.is_nullable;
            column.is_untyped = false;
            column.ty = common.unwrap_or_else(|| {
                let message = format!(
                    "column {} is {} here, and {} in the first query",
                    index + 1,
                    other.ty,
                    column.ty
                );
                self.error(place(index), "sql-type-mismatch", message);
                SqlType::Unknown
            });
        }

        Some(columns)
    }

    fn set_order_key(&mut self, key: &mut OrderKey, columns: &[Output]) {
        let span = key.value.span;
        match &key.value.form {
            _ if key.value.integer().is_some() => {
                key.position = self.position(&key.value, columns.len())
            }
            Form::Name(None, word) => {
                let is_named = |column: &Output| {
                    column.name.as_ref().is_some_and(|name| name.is_found_by(&word.name))
                };
                key.position = columns.iter().position(is_named).map(|index| index + 1);
                if key.position.is_none() {
                    self.error(
                        span,
                        "sql-unknown-column",
                        format!("the result has no column `{}`", word.name),
                    )
                    .suggest(
                        &word.name.text,
                        columns.iter().filter_map(|column| Some(column.name.as_ref()?.to_string())),
                    );
                }
            }
            _ => {
                _ = self.error(
                    span,
                    "sql-order",
                    "a union is ordered by the names or the numbers of its columns",
                )
            }
        }
    }

    /// No column is in scope in a number of rows, so a name is always Java's.
    pub(super) fn count(&mut self, count: &mut Expression) {
        let outer = std::mem::replace(&mut self.scopes, vec![Scope::of("a number of rows")]);
        self.expect(count, Wanted::Integer);
        self.scopes = outer;
        if count.integer().is_some_and(|number| number < 0) {
            self.error(count.span, "sql-type-mismatch", "a number of rows cannot be negative");
        }
    }
}

/// Changes one column in each `SELECT` of a checked query.
pub fn convert_column(body: &mut Body, index: usize, mut convert: impl FnMut(&mut Expression)) {
    for select in body.selects() {
        if let Some(Item::One(value, _)) = select.items.get_mut(index) {
            convert(value);
        }
    }
}

/// Gives each column of a checked query a name that no other has, so that any database can select
/// from it.
pub fn label(body: &mut Body, columns: &[Output]) -> Vec<SqlName> {
    let labels = labels(columns);
    // Derby knows a union's column by name only if every query gives it that name.
    body.selects().into_iter().for_each(|select| set_aliases(&mut select.items, &labels));
    labels
}

pub fn labels(columns: &[Output]) -> Vec<SqlName> {
    let mut labels: Vec<SqlName> = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        let name =
            column.name.clone().unwrap_or_else(|| SqlName::plain(format!("column{}", index + 1)));
        labels.push(name.made_unique(|name| labels.iter().any(|label| label.is_like(name))));
    }
    labels
}

pub fn set_aliases(items: &mut [Item], labels: &[SqlName]) {
    for (item, label) in items.iter_mut().zip(labels) {
        if let Item::One(_, alias) = item {
            *alias = Some(label.clone());
        }
    }
}
