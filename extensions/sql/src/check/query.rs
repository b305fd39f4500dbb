//! The rules of `SELECT`: its columns, grouping, ordering and unions.

use super::expression::Wanted;
use super::names::{ColumnId, Scope, spellings};
use super::{Checker, Parameter, plural, suggest};
use crate::language::SqlType;
use crate::language::ast::{Expression, Form, Identifier, Item, Query, Select, Term};
use crate::language::schema::Column;
use ablej_host::Span;

/// A column of the result.
struct Output<'a> {
    column: Column,
    expression: Option<&'a Expression>,
    /// The column that it merely repeats.
    source: Option<ColumnId>,
}

impl<'a> Checker<'a> {
    /// The columns of the result, unless an error hides them.
    pub(super) fn query(&mut self, query: &'a Query) -> Option<Vec<Column>> {
        self.counts(&query.counts);
        if let [Term::Select(select)] = &query.terms[..] {
            return self.select(select, &query.order);
        }
        let terms: Vec<_> = query.terms.iter().map(|term| self.term(term)).collect();
        let mut terms = terms.into_iter().zip(&query.terms);
        let mut columns = terms.next()?.0?;
        for (others, term) in terms {
            self.unite(&mut columns, &others?, term)?;
        }
        for key in query.order.iter().filter(|key| !is_position(key)) {
            let Form::Name(None, Identifier { name, .. }) = &key.form else {
                self.error(key.span, "sql-order", "a union is ordered by the names or the numbers of its columns");
                continue;
            };
            if let Some(index) = columns.iter().position(|column| column.is_named(name)) {
                // Derby knows a union's column by name only if every query gives it that name.
                self.edits.replace(key.span, &(index + 1).to_string());
            } else {
                let report = self.error(key.span, "sql-unknown-column", format!("the result has no column `{name}`"));
                suggest(report, &name.text, spellings(&columns));
            }
        }
        self.check_positions(&query.order, columns.len());
        Some(columns)
    }

    fn term(&mut self, term: &'a Term) -> Option<Vec<Column>> {
        match term {
            Term::Select(select) => self.select(select, &[]),
            Term::Nested(query) => self.query(query),
        }
    }

    fn unite(&mut self, columns: &mut [Column], others: &[Column], term: &Term) -> Option<()> {
        let place = |index: usize| match term {
            Term::Select(select) => match select.items.get(index).unwrap_or(&select.items[0]) {
                Item::All(_, span) | Item::One(Expression { span, .. }, _) => *span,
            },
            Term::Nested(query) => query.span,
        };
        if columns.len() != others.len() {
            let message =
                format!("this gives {}, and the first query {}", plural(others.len(), "column"), columns.len());
            self.error(place(0), "sql-column-count", message);
            return None;
        }
        for (index, (column, other)) in columns.iter_mut().zip(others).enumerate() {
            column.ty = column.ty.common(other.ty).unwrap_or_else(|| {
                let message =
                    format!("column {} is {} here, and {} in the first query", index + 1, other.ty, column.ty);
                self.error(place(index), "sql-type-mismatch", message);
                SqlType::Unknown
            });
        }
        Some(())
    }

    /// No column is in scope, so a name is always Java's.
    fn counts(&mut self, counts: &'a [Expression]) {
        let outer = std::mem::replace(&mut self.scopes, vec![Scope::default()]);
        self.scope().forbids_aggregates = Some("a number of rows");
        for count in counts {
            self.expect(count, Wanted::Integer);
            if let Some(Parameter::Java { is_count, .. }) = self.parameters.get_mut(&count.span.start) {
                *is_count = true;
            }
        }
        self.scopes = outer;
    }

    fn select(&mut self, select: &'a Select, order: &'a [Expression]) -> Option<Vec<Column>> {
        let alias = |item: &'a Item| if let Item::One(_, Some(alias)) = item { Some(&alias.name) } else { None };
        self.scopes.push(Scope { aliases: select.items.iter().filter_map(alias).collect(), ..Scope::default() });
        for joined in &select.from {
            self.scope().hidden = self.scope().relations.len();
            for (source, condition) in joined {
                self.add_source(source);
                self.condition(condition.as_ref(), "`ON`");
            }
        }
        self.scope().hidden = 0;
        self.condition(select.filter.as_ref(), "`WHERE`");
        self.groups(&select.groups);

        let outputs: Vec<_> = select.items.iter().map(|item| self.item(item)).collect();
        let outputs =
            outputs.into_iter().collect::<Option<Vec<_>>>().map(|all| Vec::from_iter(all.into_iter().flatten()));
        if let Some(having) = &select.having {
            self.expect(having, Wanted::Condition);
        }
        if let Some(outputs) = &outputs {
            self.check_positions(order, outputs.len());
            order.iter().filter(|key| !is_position(key)).for_each(|key| self.order_key(key, outputs, select));
        }

        let scope = self.scopes.pop()?;
        let is_grouped = scope.has_aggregate || select.having.is_some() || !select.groups.is_empty();
        // After another error, a key may be one that could not be resolved.
        if let Some((span, name)) = scope.ungrouped.first().filter(|_| is_grouped && !self.has_failed) {
            self.error(*span, "sql-ungrouped", format!("`{name}` must be in `GROUP BY` or inside an aggregate"));
        }
        Some(outputs?.into_iter().map(|output| output.column).collect())
    }

    /// A clause that tests single rows.
    pub(super) fn condition(&mut self, condition: Option<&'a Expression>, clause: &'static str) {
        self.scope().forbids_aggregates = Some(clause);
        if let Some(condition) = condition {
            self.expect(condition, Wanted::Condition);
        }
    }

    /// From here on, the query's expressions are about groups if it has any.
    fn groups(&mut self, groups: &'a [Expression]) {
        self.scope().forbids_aggregates = Some("`GROUP BY`");
        for key in groups {
            self.expression(key);
            self.check_varies(key, "GROUP BY");
        }
        let scope = self.scope();
        (scope.groups, scope.forbids_aggregates) = (groups, None);
        scope.ungrouped.clear();
    }

    fn check_varies(&mut self, key: &Expression, clause: &str) {
        if key.operands.is_empty() && (self.parameters.contains_key(&key.span.start) || is_position(key)) {
            let message = format!("{} is a value, the same for every row, and cannot name a column", self.show(key));
            self.error(key.span, "sql-constant-key", message).help(format!("write the column after `{clause}`"));
        }
    }

    fn item(&mut self, item: &'a Item) -> Option<Vec<Output<'a>>> {
        let (expression, alias) = match item {
            Item::All(table, span) => return self.all_columns(table.as_ref(), *span),
            Item::One(expression, alias) => (expression, alias),
        };
        let (ty, source) = (self.expression(expression), self.column_of(expression));
        let own_name = if let Form::Name(_, word) = &expression.form { source.and(Some(word)) } else { None };
        let name = alias.as_ref().or(own_name).map(|word| word.name.clone());
        Some(vec![Output { column: Column { name, ty }, expression: Some(expression), source }])
    }

    fn all_columns(&mut self, table: Option<&Identifier>, span: Span) -> Option<Vec<Output<'a>>> {
        let scope = self.scopes.len() - 1;
        let mut outputs = Vec::new();
        for (relation, own) in self.scopes[scope].relations.iter().enumerate() {
            if table.is_none_or(|table| own.name.matches(&table.name)) {
                outputs.extend(own.columns.as_ref()?.iter().enumerate().map(|(column, own)| Output {
                    column: own.clone(),
                    expression: None,
                    source: Some(ColumnId { scope, relation, column }),
                }));
            }
        }
        if outputs.is_empty() {
            match table {
                Some(table) => _ = self.unknown_relation(table, "…"),
                None => _ = self.error(span, "sql-unknown-table", "`*` needs a table, after `FROM`"),
            }
            return None;
        }
        let keys: Vec<_> = self.scopes[scope].groups.iter().map(|key| self.column_of(key)).collect();
        let ungrouped = outputs.iter().filter(|output| !keys.contains(&output.source));
        self.scope().ungrouped.extend(ungrouped.filter_map(|output| Some((span, output.column.name.clone()?))));
        Some(outputs)
    }

    fn check_positions(&mut self, order: &[Expression], columns: usize) {
        for key in order.iter().filter(|key| is_position(key)) {
            if !self.cx.text(key.span).parse().is_ok_and(|position| (1..=columns).contains(&position)) {
                let message =
                    format!("there is no column {}: the result has {}", self.show(key), plural(columns, "column"));
                self.error(key.span, "sql-order", message);
            }
        }
    }

    fn order_key(&mut self, key: &'a Expression, outputs: &[Output<'a>], select: &Select) {
        if let Form::Name(None, Identifier { name, .. }) = &key.form {
            let mut named = outputs.iter().filter(|output| output.column.is_named(name));
            if let Some(first) = named.next() {
                if named.any(|other| other.source.is_none() || other.source != first.source) {
                    let message = format!("`{name}` is ambiguous: the result has several such columns");
                    self.error(key.span, "sql-ambiguous", message);
                }
                return;
            }
        }
        let (ty, source) = (self.expression(key), self.column_of(key));
        self.check_varies(key, "ORDER BY");
        let is_it = |output: &Output| {
            (source.is_some() && output.source == source)
                || output.expression.is_some_and(|own| self.are_same(own, key))
        };
        if select.is_distinct && ty != SqlType::Unknown && !outputs.iter().any(is_it) {
            self.error(
                key.span,
                "sql-order",
                format!("with `DISTINCT`, {} must be selected to order by", self.show(key)),
            );
        }
    }
}

fn is_position(key: &Expression) -> bool {
    matches!(key.form, Form::Constant(SqlType::Integer, _))
}
