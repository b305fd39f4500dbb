//! Comparisons: of values, of rows, with lists and with subqueries.

use super::Checker;
use super::conversion::ARRAYS;
use super::query::convert_column;
use crate::language::ast::{Expression, Form};
use crate::language::functions::Wanted;
use crate::language::{SqlType, SqlType::*};
use crate::problem::plural;
use std::rc::Rc;

fn logic(word: &'static str, left: Expression, right: Expression) -> Expression {
    Expression::condition(Form::Logic(word), vec![left, right])
}

impl Checker<'_> {
    pub(super) fn comparison(&mut self, expression: &mut Expression) -> SqlType {
        let Expression { form, operands, .. } = expression;
        match *form {
            Form::Quantified(symbol, quantifier) => {
                return self.quantified(expression, symbol, quantifier);
            }
            Form::In | Form::Comparison(_) if operands[0].form == Form::Row => {
                return self.rows(expression);
            }
            Form::In => {
                self.expression(&mut operands[0]);
                operands[1..].iter_mut().for_each(|value| _ = self.list_or_value(value));
            }
            _ => operands.iter_mut().for_each(|operand| _ = self.expression(operand)),
        }

        let symbol = if let Form::Comparison(symbol) = *form { symbol } else { "=" };
        self.compare(operands.iter_mut().collect(), symbol);
        Boolean
    }

    /// Makes the first of these checked values comparable with each other one.
    pub(super) fn compare(&mut self, mut values: Vec<&mut Expression>, symbol: &str) {
        if let Some(null) = values
            .iter()
            .rev()
            .find(|value| value.form == Form::Null)
            .filter(|_| !symbol.starts_with("IS"))
        {
            let test = if symbol == "<>" { "IS NOT NULL" } else { "IS NULL" };
            self.warning(
                null.span,
                "sql-null-comparison",
                format!("a comparison with `NULL` is never true; use `{test}`"),
            );
        }

        values[1..].iter().for_each(|other| self.check_compared(values[0], other));
        if values.iter().any(|value| value.ty.is_number()) {
            values.iter_mut().for_each(|value| self.take_as_stored(value));
        }
        self.adapt_to_arrays(&mut values);

        let ty = match self.common_type(&values) {
            Ok(ty) => ty,
            Err((index, _)) => {
                let left = values.iter().find(|value| value.ty != Null).unwrap_or(&values[0]);
                let right = &values[index];
                let a = left.ty;
                let b = right.ty;
                let message = format!(
                    "cannot compare {}, which is {a}, with {}, which is {b}",
                    self.show(left),
                    self.show(right)
                );
                self.mismatch(right.span, message, &[a, b]);
                return;
            }
        };

        for value in &mut values {
            let is_list = matches!(&value.form, Form::Java(parameter) if parameter.is_list);
            match value.ty {
                // The runtime converts a list's elements.
                from if is_list && from != Null => {
                    self.findings.parameters.insert(value.span.start, ty);
                    value.ty = ty;
                }
                Date if ty.is_dated() && ty != Date && !matches!(value.form, Form::Literal(_)) => {
                    value.wrap(Form::Widen, ty)
                }
                from if from.is_number() && ty.is_number() => {}
                _ => self.convert(value, if ty == Null { VarChar } else { ty }),
            }
        }
    }

    /// Warns of the mistakes that two compared values can be, such as being one column.
    pub(super) fn check_compared(&mut self, left: &Expression, right: &Expression) {
        self.check_against(left, right);
        self.check_against(right, left);
        if let (Form::Column(column), true) = (&right.form, left == right) {
            let name = self
                .surroundings
                .text(right.span)
                .rsplit('.')
                .next()
                .unwrap_or_default()
                .trim()
                .to_owned();
            let is_variable = self.surroundings.variable(&name).is_some();
            let problem = self.warning(
                right.span,
                "sql-same-column",
                format!("the column `{}` is compared with itself", column.name),
            );
            if is_variable {
                problem.help(format!("for the Java variable, write `:{name}`"));
            }
        }
    }

    /// Not every database compares rows, so this writes out what the comparison means.
    fn rows(&mut self, expression: &mut Expression) -> SqlType {
        let symbol = if let Form::Comparison(symbol) = expression.form { symbol } else { "=" };
        // Each value is written out twice, which would compound.
        let mut values = expression.operands.iter().flat_map(|row| &row.operands);
        if let Some(inner) = values.find(|value| value.has(&|part| part.form == Form::Row)) {
            self.error(
                inner.span,
                "sql-unsupported",
                "a row cannot hold a row, or a comparison of rows",
            );
            return Unknown;
        }

        let mut rows = std::mem::take(&mut expression.operands).into_iter();
        let Some(mut first) = rows.next() else { return Unknown };
        first.operands.iter_mut().for_each(|value| _ = self.expression(value));

        let mut alternatives = Vec::new();
        for row in rows {
            if row.form != Form::Row || row.operands.len() != first.operands.len() {
                let message =
                    format!("expected {} in parentheses", plural(first.operands.len(), "value"));
                self.error(row.span, "sql-column-count", message);
                return Unknown;
            }

            let mut all = None;
            for (mut left, mut right) in first.operands.iter().cloned().zip(row.operands).rev() {
                self.expression(&mut right);
                self.compare(vec![&mut left, &mut right], symbol);
                let test = |symbol| {
                    Expression::condition(
                        Form::Comparison(symbol),
                        vec![left.clone(), right.clone()],
                    )
                };

                all = Some(match (all, symbol) {
                    (None, _) => test(symbol),
                    (Some(rest), "=") => logic("AND", test(symbol), rest),
                    (Some(rest), "<>" | "IS DISTINCT FROM") => logic("OR", test(symbol), rest),
                    (Some(rest), _) => {
                        logic("OR", test(&symbol[..1]), logic("AND", test("="), rest))
                    }
                });
            }

            alternatives.extend(all);
        }

        if let Some(any) = alternatives.into_iter().reduce(|left, right| logic("OR", left, right)) {
            *expression = Expression { span: expression.span, ..any };
        }
        Boolean
    }

    fn quantified(
        &mut self,
        expression: &mut Expression,
        symbol: &'static str,
        quantifier: &str,
    ) -> SqlType {
        let [left, right] = &mut expression.operands[..] else { return Unknown };
        if matches!(right.form, Form::Subquery(..)) {
            let values = if left.form == Form::Row {
                &mut left.operands[..]
            } else {
                std::slice::from_mut(left)
            };
            self.with_subquery(values, right, symbol);
            return Boolean;
        }

        self.expression(left);
        if self.list_or_value(right) {
            self.compare(vec![left, right], symbol);
            expression.form = Form::In;
            match (symbol, quantifier) {
                ("=", "ANY") => {}
                ("<>", "ALL") => {
                    *expression = Expression::condition(
                        Form::Not,
                        vec![Expression { ty: Boolean, ..expression.take() }],
                    )
                }
                _ => {
                    _ = self.error(
                        expression.span,
                        "sql-unsupported",
                        "a Java list takes `IN`, `= ANY` or `<> ALL`",
                    )
                }
            }
            return Boolean;
        }

        self.needs(right.span, &format!("{quantifier} of an array"), &ARRAYS[..1]);
        match right.ty {
            Array(&element) => {
                // A stand-in for an element, of which only the type counts.
                let mut one = Expression::new(Form::Default, Vec::new(), element, right.span);
                self.compare(vec![left, &mut one], symbol);
            }
            _ if right.text().is_some() => self.convert(right, left.ty.array()),
            _ if self.findings.has_failed => {}
            _ => _ = self.require(right, Wanted::Array),
        }

        Boolean
    }

    fn with_subquery(
        &mut self,
        values: &mut [Expression],
        subquery: &mut Expression,
        symbol: &str,
    ) {
        values.iter_mut().for_each(|value| _ = self.expression(value));
        let types = self.subquery_of(subquery, values.len()).unwrap_or_default();
        for (index, (value, ty)) in values.iter_mut().zip(types).enumerate() {
            // A stand-in for the subquery's column, which shows the type that it must be given.
            let mut column = Expression::new(Form::Default, Vec::new(), ty, subquery.span);
            self.compare(vec![value, &mut column], symbol);
            if let (Form::Subquery(query, _), true) = (&mut subquery.form, column.ty != ty) {
                convert_column(&mut Rc::make_mut(query).body, index, |value| {
                    self.convert(value, column.ty)
                });
            }
        }
    }
}
