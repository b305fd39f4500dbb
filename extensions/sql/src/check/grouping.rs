//! `GROUP BY`: its keys, and the rule that each other value is aggregated.

use super::Checker;
use super::names::{Field, named};
use crate::language::ast::{Expression, Form, Select};

/// The keys of one grouped query.
struct Groups {
    depth: usize,
    keys: Vec<Expression>,
    /// With `ROLLUP` and the like, a key is `NULL` in some groups.
    has_sets: bool,
    /// The columns of the tables whose primary key is among the keys.
    dependent: Vec<Expression>,
    used_dependents: Vec<Expression>,
    ungrouped: Option<Expression>,
}

/// Whether a key of `GROUP BY` holds several, as `(a, b)` and `ROLLUP (a, b)` do.
fn is_set(key: &Expression) -> bool {
    key.form == Form::Row || matches!(&key.form, Form::Call(call) if call.is("grouping"))
}

/// Whether the query groups its rows in several ways, as with `ROLLUP`.
pub fn has_sets(select: &Select) -> bool {
    select.has_rollup || select.groups.iter().any(is_set)
}

fn leaves(key: &Expression) -> Vec<Expression> {
    if is_set(key) { key.operands.iter().flat_map(leaves).collect() } else { vec![key.clone()] }
}

impl Checker<'_> {
    /// A key is a position in the result, a column, an alias, or an expression.
    pub(super) fn group_key(&mut self, key: &mut Expression, outputs: &[Field]) {
        let span = key.span;
        if key.integer().is_some() {
            let Some(position) = self.position(key, outputs.len()) else { return };
            *key = Expression { span, ..outputs[position - 1].value.clone() };
        } else if let Form::Name(None, word) = &key.form
            && named(&self.scope().visible.fields, &word.name).is_empty()
            && let [output] = named(outputs, &word.name)[..]
        {
            *key = Expression { span, ..output.value.clone() };
        } else {
            self.expression(key);
            return self.check_varies(key, "GROUP BY");
        }

        if key.has(&|part| part.is_window_call() || part.is_listed_aggregate()) {
            self.error(
                span,
                "sql-misplaced-aggregate",
                "this column is an aggregate, which cannot stand in `GROUP BY`",
            );
        }
    }

    pub(super) fn check_varies(&mut self, key: &Expression, clause: &str) {
        if matches!(key.form, Form::Java(_)) {
            let message = format!(
                "{} is a value, the same for every row, and cannot name a column",
                self.show(key)
            );
            self.error(key.span, "sql-constant-key", message)
                .help(format!("write the column after `{clause}`"));
        }
    }

    /// Checks the values that a grouped query computes from its groups, and marks the keys in them.
    pub(super) fn check_grouped<'e>(
        &mut self,
        select: &mut Select,
        values: impl Iterator<Item = &'e mut Expression>,
    ) {
        let keys: Vec<Expression> = select.groups.iter().flat_map(leaves).collect();
        let has_sets = has_sets(select);
        let is_determined = |fields: &&Vec<Field>| {
            let is_key =
                |field: &&Field| field.value.declared().is_some_and(|column| column.is_key);
            let mut key_columns = fields.iter().filter(is_key).peekable();
            !has_sets
                && key_columns.peek().is_some()
                && key_columns.all(|field| keys.contains(&field.value))
        };

        let relations =
            self.scope().visible.relations.iter().filter_map(|relation| relation.fields.as_ref());
        let dependent =
            relations.filter(is_determined).flatten().map(|field| field.value.clone()).collect();
        let depth = self.scopes.len() - 1;
        let mut groups = Groups {
            depth,
            keys,
            has_sets,
            dependent,
            used_dependents: Vec::new(),
            ungrouped: None,
        };

        values.for_each(|value| groups.visit(value));
        select.dependents = groups.used_dependents;
        // After another error, a key may be one that could not be resolved.
        if let Some(Expression { form: Form::Column(column), span, .. }) =
            groups.ungrouped.filter(|_| !self.findings.has_failed)
        {
            self.error(
                span,
                "sql-ungrouped",
                format!("`{}` must be in `GROUP BY` or inside an aggregate", column.name),
            );
        }
    }
}

impl Groups {
    fn visit(&mut self, value: &mut Expression) {
        if self.keys.contains(value) {
            if !self.has_sets && !matches!(value.form, Form::Column(_) | Form::Literal(_)) {
                value.wrap(Form::GroupKey, value.ty);
            }
            return;
        }

        match &mut value.form {
            Form::Column(column) if column.depth != self.depth => {}
            Form::Column(_) => match self.dependent.contains(value) {
                true if self.used_dependents.contains(value) => {}
                true => self.used_dependents.push(value.clone()),
                false => _ = self.ungrouped.get_or_insert_with(|| value.clone()),
            },
            Form::Call(call) if call.is_aggregate => return,
            Form::Call(call) => {
                call.filter.iter_mut().for_each(|filter| self.visit(filter));
                if let Some(window) = &mut call.window {
                    let keys = window.order.iter_mut().map(|key| &mut key.value);
                    window.partitions.iter_mut().chain(keys).for_each(|key| self.visit(key));
                }
            }
            Form::Subquery(_, outer) => outer.iter_mut().for_each(|column| self.visit(column)),
            _ => {}
        }

        value.operands.iter_mut().for_each(|operand| self.visit(operand));
    }
}
