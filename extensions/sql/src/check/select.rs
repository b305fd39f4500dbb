//! One `SELECT`: its columns, and the order in which its clauses see names.

use super::expression::allow_optional;
use super::names::{Field, Scope, Visible, named};
use super::nullability::Rows;
use super::{Checker, Output};
use crate::language::ast::{Expression, Form, Item, Lock, OrderKey, Select};
use crate::language::functions::Wanted;
use crate::language::{Database, Identifier, SqlName, SqlType};
use crate::problem::plural;
use ablej_host::Span;

impl Checker<'_> {
    pub(super) fn select(
        &mut self,
        select: &mut Select,
        order: &mut [OrderKey],
        lock: Option<&mut Lock>,
    ) -> Option<Vec<Output>> {
        let alias = |item: &Item| if let Item::One(_, alias) = item { alias.clone() } else { None };
        let aliases = select.items.iter().filter_map(alias).collect();
        let windows = select.windows.clone();
        self.scopes.push(Scope { aliases, windows, ..Scope::of("`FROM`") });
        self.scope().visible = self.sources(&mut select.from, Visible::default());
        lock.into_iter()
            .flat_map(|lock| &mut lock.tables)
            .for_each(|table| self.locked_table(table));
        self.condition(select.filter.as_mut(), "`WHERE`");
        self.forbid(None, None);

        let outputs = self.items(&select.items);
        let outputs = outputs.map(|mut outputs| {
            self.after_items(select, &mut outputs, order);
            outputs
        });
        self.scopes.pop();
        let outputs = outputs?;
        let columns = columns(&outputs, &Rows::of(select));
        select.items = into_items(outputs);
        Some(columns)
    }

    fn locked_table(&mut self, table: &mut Identifier) {
        let scope = self.scope();
        match scope
            .visible
            .relations
            .iter()
            .position(|relation| relation.name.is_found_by(&table.name))
        {
            Some(index) => table.name = scope.printed_names[index].clone(),
            None => _ = self.unknown_relation(table, "…"),
        }
    }

    /// Checks the clauses that may name the result's columns.
    fn after_items(&mut self, select: &mut Select, outputs: &mut [Field], order: &mut [OrderKey]) {
        self.scope().outputs = outputs.to_vec();
        self.enter_clause("`GROUP BY`");
        select.groups.iter_mut().for_each(|key| self.group_key(key, outputs));
        self.forbid(None, Some("`HAVING`"));
        if let Some(having) = &mut select.having {
            allow_optional(having);
            self.expect(having, Wanted::Type(SqlType::Boolean));
        }
        self.forbid(None, None);
        select.distinct_on.iter_mut().for_each(|key| self.group_key(key, outputs));
        order.iter_mut().for_each(|key| self.order_key(key, outputs, select.is_distinct));

        let has_aggregate = self.scope().has_aggregate;
        select.is_one_row = has_aggregate && select.groups.is_empty();
        if has_aggregate || select.having.is_some() || !select.groups.is_empty() {
            let mut having = select.having.take();
            let values = outputs.iter_mut().map(|output| &mut output.value).chain(&mut having);
            self.check_grouped(select, values.chain(order.iter_mut().map(|key| &mut key.value)));
            select.having = having;
        }
    }

    /// Says which clause, if any, keeps aggregates and window functions out from here on.
    pub(super) fn forbid(
        &mut self,
        aggregates: Option<&'static str>,
        windows: Option<&'static str>,
    ) {
        let scope = self.scope();
        scope.forbids_aggregates = aggregates;
        scope.forbids_windows = windows;
    }

    /// Starts a clause that is about single rows.
    pub(super) fn enter_clause(&mut self, clause: &'static str) {
        self.forbid(Some(clause), Some(clause));
    }

    /// A clause that tests single rows.
    pub(super) fn condition(&mut self, condition: Option<&mut Expression>, clause: &'static str) {
        self.enter_clause(clause);
        if let Some(condition) = condition {
            allow_optional(condition);
            self.expect(condition, Wanted::Type(SqlType::Boolean));
        }
    }

    /// The result's columns, unless an error hides some.
    pub(super) fn items(&mut self, items: &[Item]) -> Option<Vec<Field>> {
        let outputs: Vec<_> = items.iter().map(|item| self.item(item)).collect();
        Some(outputs.into_iter().collect::<Option<Vec<_>>>()?.concat())
    }

    fn item(&mut self, item: &Item) -> Option<Vec<Field>> {
        let (written, alias) = match item {
            Item::All(table, span) => return self.all_columns(table.as_ref(), *span),
            Item::One(written, alias) => (written, alias),
        };
        let mut value = written.clone();
        self.expression(&mut value);

        let name = match (&written.form, &value.form) {
            (_, Form::Java(_)) => None,
            (Form::Name(..), Form::Column(column)) if self.is_view => Some(column.name.clone()),
            (Form::Name(_, word), _) => Some(word.name.clone()),
            _ if self.dialect == Some(Database::PostgreSql) => implicit_name(written),
            _ if self.is_view => Some(SqlName {
                is_quoted: true,
                ..SqlName::plain(self.surroundings.text(written.span))
            }),
            _ => None,
        };

        Some(vec![Field::new(alias.clone().or(name), value)])
    }

    fn all_columns(&mut self, table: Option<&Identifier>, span: Span) -> Option<Vec<Field>> {
        self.findings.takes_all_columns = true;
        let visible = &self.scope().visible;
        let fields = match table {
            None if visible.is_open => return None,
            None if visible.relations.is_empty() => {
                self.error(span, "sql-unknown-table", "`*` needs a table, after `FROM`");
                return None;
            }
            None => &visible.fields,
            Some(table) => match visible
                .relations
                .iter()
                .find(|relation| relation.name.is_found_by(&table.name))
            {
                Some(relation) => relation.fields.as_ref()?,
                None => {
                    self.unknown_relation(table, "…");
                    return None;
                }
            },
        };

        let output = |field: &Field| {
            Field::new(field.name.clone(), Expression { span, ..field.value.clone() })
        };
        Some(fields.iter().filter(|field| !field.is_hidden).map(output).collect())
    }

    /// The column that a number names, from 1.
    pub(super) fn position(&mut self, key: &Expression, columns: usize) -> Option<usize> {
        let position = key
            .integer()
            .and_then(|number| usize::try_from(number).ok())
            .filter(|number| (1..=columns).contains(number));
        if position.is_none() {
            let message = format!(
                "there is no column {}: the result has {}",
                self.show(key),
                plural(columns, "column")
            );
            self.error(key.span, "sql-order", message);
        }

        position
    }

    fn order_key(&mut self, key: &mut OrderKey, outputs: &[Field], is_distinct: bool) {
        let value = &mut key.value.clone();
        let span = key.value.span;
        if value.integer().is_some() {
            let Some(position) = self.position(value, outputs.len()) else { return };
            *value = outputs[position - 1].value.clone();
        } else if let Form::Name(None, word) = &value.form
            && let [first, others @ ..] = &named(outputs, &word.name)[..]
        {
            if others.iter().any(|other| other.value != first.value) {
                self.error(
                    span,
                    "sql-ambiguous",
                    format!("`{}` is ambiguous: the result has several such columns", word.name),
                );
            }
            *value = first.value.clone();
        } else {
            self.expression(value);
            self.check_varies(value, "ORDER BY");
        }

        key.position =
            outputs.iter().position(|output| output.value == *value).map(|index| index + 1);
        key.value = Expression { span, ..value.take() };
        if is_distinct && key.position.is_none() && key.value.ty != SqlType::Unknown {
            let message =
                format!("with `DISTINCT`, {} must be selected to order by", self.show(&key.value));
            self.error(span, "sql-order", message);
        }
    }
}

pub fn columns(outputs: &[Field], rows: &Rows) -> Vec<Output> {
    let column = |Field { name, value, .. }: &Field| Output {
        name: name.clone(),
        ty: value.ty,
        is_nullable: rows.can_be_null(value),
        is_untyped: value.is_untyped_text(),
    };
    outputs.iter().map(column).collect()
}

/// The checked columns, to take the place of the written items.
pub fn into_items(outputs: Vec<Field>) -> Vec<Item> {
    outputs.into_iter().map(|output| Item::One(output.value, output.name)).collect()
}

/// What PostgreSQL calls a column that has no alias.
fn implicit_name(value: &Expression) -> Option<SqlName> {
    match &value.form {
        Form::Call(call) if call.name.name.text.starts_with(char::is_alphabetic) => {
            Some(SqlName::plain(call.name.name.text.split(' ').next()?.to_lowercase()))
        }
        Form::Name(_, word) => Some(word.name.clone()),
        Form::Cast(_) => implicit_name(&value.operands[0]),
        _ => None,
    }
}
