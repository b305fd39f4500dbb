//! The types of expressions.

use super::names::ColumnId;
use super::{CAST_HELP, Checker, Parameter, plural};
use crate::language::SqlType;
use crate::language::ast::{Expression, Form, Operation};
use ablej_host::Span;

/// What a place in an expression takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Anything,
    Condition,
    Number,
    Integer,
    Text,
    Time,
}

impl<'a> Checker<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expression) -> SqlType {
        let (span, operands) = (expression.span, &expression.operands[..]);
        let used_before = self.scope().ungrouped.len();
        let ty = match &expression.form {
            Form::Constant(ty, _) => *ty,
            Form::Default => SqlType::Null,
            Form::Time(ty, text) => self.time(span, *ty, text),
            Form::Java(value) => self.java_value(span, self.cx.value_type(*value)),
            Form::Name(qualifier, word) => self.name(span, qualifier.as_ref(), word),
            Form::Operation(operation, symbol) => self.operation(*operation, symbol, operands),
            Form::Cast(ty, written) => self.cast(&operands[0], *ty, *written),
            Form::Call(call) => self.call(call, operands),
            Form::Case { has_subject } => self.case(*has_subject, operands),
            Form::Exists(query) => self.query(query).map_or(SqlType::Unknown, |_| SqlType::Boolean),
            Form::Subquery(query) => match self.query(query).as_deref() {
                Some([column]) => column.ty,
                Some(columns) => {
                    let message =
                        format!("this subquery must give one column, not {}", plural(columns.len(), "column"));
                    self.error(span, "sql-column-count", message);
                    SqlType::Unknown
                }
                None => SqlType::Unknown,
            },
        };
        // A column is a key of the query that it comes from, which may be an outer one.
        let column = self.column_of(expression);
        let owner = column.map_or(self.scopes.len() - 1, |column| column.scope);
        if self.scopes[owner].groups.iter().any(|key| self.are_same(key, expression)) {
            let ungrouped = &mut self.scopes[owner].ungrouped;
            ungrouped.truncate(if column.is_some() { ungrouped.len() - 1 } else { used_before });
        }
        ty
    }

    pub(super) fn column_of(&self, expression: &Expression) -> Option<ColumnId> {
        self.resolved.get(&expression.span.start).copied().filter(|_| matches!(expression.form, Form::Name(..)))
    }

    /// Whether a database can tell that both have the same value. It cannot for two parameters.
    pub(super) fn are_same(&self, a: &Expression, b: &Expression) -> bool {
        let is_same_form = match (&a.form, &b.form) {
            (Form::Name(..), Form::Name(..)) => self.column_of(a).is_some() && self.column_of(a) == self.column_of(b),
            (Form::Constant(a_type, a), Form::Constant(b_type, b)) => (a_type, a) == (b_type, b),
            (Form::Operation(_, a), Form::Operation(_, b)) => a == b,
            (Form::Cast(a, _), Form::Cast(b, _)) => a == b,
            (Form::Case { has_subject: a }, Form::Case { has_subject: b }) => a == b,
            (Form::Call(a), Form::Call(b)) => {
                a.function.name.matches(&b.function.name) && (a.is_distinct, &a.keyword) == (b.is_distinct, &b.keyword)
            }
            _ => false,
        };
        is_same_form
            && a.operands.len() == b.operands.len()
            && a.operands.iter().zip(&b.operands).all(|(a, b)| self.are_same(a, b))
    }

    pub(super) fn expect(&mut self, expression: &'a Expression, wanted: Wanted) -> SqlType {
        let ty = self.expression(expression);
        let (fits, usual, description) = match wanted {
            Wanted::Anything => return ty,
            Wanted::Condition => (ty == SqlType::Boolean, SqlType::Boolean, "a condition"),
            Wanted::Number => (ty.is_number(), SqlType::Integer, "a number"),
            Wanted::Integer => (ty.is_integer(), SqlType::Integer, "a whole number"),
            Wanted::Text => (ty.is_text(), SqlType::VarChar, "text"),
            Wanted::Time => (ty.is_time(), SqlType::Timestamp, "a date"),
        };
        if fits || matches!(ty, SqlType::Null | SqlType::Unknown) {
            return self.adapt(expression, ty, usual);
        }
        self.mismatch(expression.span, format!("expected {description}, but {} is {ty}", self.show(expression)), &[ty])
    }

    pub(super) fn mismatch(&mut self, at: Span, message: String, types: &[SqlType]) -> SqlType {
        let report = self.error(at, "sql-type-mismatch", message);
        if types.contains(&SqlType::Vendor) {
            report.help(CAST_HELP);
        }
        SqlType::Unknown
    }

    /// The type that a value takes beside one of type `other`. Java's `null` is bound as that type, and a string
    /// that spells a date is one.
    pub(super) fn adapt(&mut self, value: &Expression, ty: SqlType, other: SqlType) -> SqlType {
        match (&value.form, self.parameters.get_mut(&value.span.start)) {
            (Form::Java(_), Some(Parameter::Java { ty: bound, .. })) if ty == SqlType::Null => *bound = other,
            (Form::Constant(SqlType::VarChar, text), _) if other.is_time() => {
                return self.time(value.span, other, text);
            }
            _ => {}
        }
        ty
    }

    fn time(&mut self, span: Span, ty: SqlType, text: &str) -> SqlType {
        let is_midnight = ty == SqlType::Timestamp && SqlType::Date.is_spelled_by(text);
        let text = if is_midnight { format!("{text} 00:00:00") } else { text.to_owned() };
        if !ty.is_spelled_by(&text) {
            let example = if ty == SqlType::Date { "2001-12-31" } else { "2001-12-31 23:59:00" };
            self.error(span, "sql-type-mismatch", format!("'{text}' is not a {ty}"))
                .help(format!("write one like '{example}'"));
            return SqlType::Unknown;
        }
        self.bind(span, Parameter::Time(ty, text));
        ty
    }

    fn operation(&mut self, operation: Operation, symbol: &str, operands: &'a [Expression]) -> SqlType {
        let (wanted, result) = match operation {
            Operation::Comparison => return self.comparison(symbol, operands),
            Operation::Arithmetic => (Wanted::Number, SqlType::Integer),
            Operation::Logic => (Wanted::Condition, SqlType::Boolean),
            Operation::Like => (Wanted::Text, SqlType::Boolean),
            Operation::Concatenation => (Wanted::Text, SqlType::VarChar),
            Operation::IsNull => (Wanted::Anything, SqlType::Boolean),
        };
        let mut types = Vec::new();
        for operand in operands {
            // `first + last` on two strings is one mistake.
            let has_mismatch = operation == Operation::Arithmetic && types.contains(&SqlType::Unknown);
            types.push(self.expect(operand, if has_mismatch { Wanted::Anything } else { wanted }));
        }
        if operation == Operation::Like {
            self.warn_if_same(&operands[0], &operands[1]);
        }
        match operation {
            _ if types.contains(&SqlType::Unknown) => SqlType::Unknown,
            Operation::Arithmetic => types.into_iter().fold(result, |all, one| all.common(one).unwrap_or(all)),
            _ => result,
        }
    }

    fn comparison(&mut self, symbol: &str, operands: &'a [Expression]) -> SqlType {
        let ty = self.expression(&operands[0]);
        operands[1..].iter().for_each(|other| self.compare(&operands[0], ty, symbol, other));
        SqlType::Boolean
    }

    fn compare(&mut self, left: &Expression, left_type: SqlType, symbol: &str, right: &'a Expression) {
        let right_type = self.expression(right);
        let types @ [a, b] = [self.adapt(left, left_type, right_type), self.adapt(right, right_type, left_type)];
        if a.common(b).is_none() {
            let message =
                format!("cannot compare {}, which is {a}, with {}, which is {b}", self.show(left), self.show(right));
            self.mismatch(right.span, message, &types);
        }
        self.warn_if_same(left, right);
        if let Some(null) = [right, left].into_iter().find(|own| matches!(own.form, Form::Constant(SqlType::Null, _))) {
            let test = if matches!(symbol, "<>" | "!=" | "NOT IN") { "IS NOT NULL" } else { "IS NULL" };
            self.cx.warning(
                null.span,
                "sql-null-comparison",
                format!("a comparison with `NULL` is never true; use `{test}`"),
            );
        }
    }

    fn warn_if_same(&self, left: &Expression, right: &Expression) {
        if let (Form::Name(_, word), true) = (&right.form, self.are_same(left, right)) {
            let message = format!("the column `{}` is compared with itself", word.name);
            let report = self.cx.warning(right.span, "sql-same-column", message);
            if self.variable(&word.name).is_some() {
                report.help(format!("for the Java variable, write `:{}`", word.name));
            }
        }
    }

    fn case(&mut self, has_subject: bool, operands: &'a [Expression]) -> SqlType {
        let subject = has_subject.then(|| (&operands[0], self.expression(&operands[0])));
        let mut results = Vec::new();
        for arm in operands[usize::from(has_subject)..].chunks(2) {
            match (arm, subject) {
                ([when, _], Some((subject, ty))) => self.compare(subject, ty, "=", when),
                ([when, _], None) => _ = self.expect(when, Wanted::Condition),
                _ => {}
            }
            results.extend(arm.last());
        }
        self.alike(results)
    }

    /// The type that all these alternatives have.
    pub(super) fn alike(&mut self, values: Vec<&'a Expression>) -> SqlType {
        let types: Vec<SqlType> = values.iter().map(|value| self.expression(value)).collect();
        let known = || types.iter().copied().filter(|&ty| ty != SqlType::Null);
        let guide = known().find(|ty| ty.is_time()).or(known().next()).unwrap_or(SqlType::Null);
        let mut all = SqlType::Null;
        for (value, ty) in values.into_iter().zip(types) {
            let ty = self.adapt(value, ty, guide);
            all = all.common(ty).unwrap_or_else(|| {
                let message = format!("{} is {ty}, but the value before it is {all}", self.show(value));
                self.mismatch(value.span, message, &[all, ty])
            });
        }
        all
    }

    fn cast(&mut self, operand: &'a Expression, to: SqlType, written: Span) -> SqlType {
        let from = self.vendor_expression(operand);
        let from = if from == SqlType::Null { self.adapt(operand, from, to) } else { from };
        if from.is_time() != to.is_time() && !from.is_text() && !to.is_text() && from < SqlType::Null {
            self.mismatch(operand.span, format!("{} is {from}, which cannot be cast to {to}", self.show(operand)), &[]);
        }
        // Derby needs a length, and this is its greatest.
        if self.cx.text(written).eq_ignore_ascii_case("VARCHAR") {
            self.edits.replace(written, "VARCHAR(32672)");
        }
        to
    }
}
