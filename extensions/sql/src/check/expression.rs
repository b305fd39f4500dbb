//! The types of expressions.

use super::Checker;
use super::conversion::ARRAYS;
use crate::language::ast::{Expression, Form};
use crate::language::functions::Wanted;
use crate::language::{Database, SqlType, SqlType::*};
use crate::problem::plural;
use std::rc::Rc;

/// Lets a condition be an `:if`.
pub fn allow_optional(condition: &mut Expression) {
    if let Form::Optional { is_placed, .. } = &mut condition.form {
        *is_placed = true;
    }
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, expression: &mut Expression) -> SqlType {
        self.term(expression);
        if matches!(expression.form, Form::Interval(_)) && expression.ty == Interval {
            self.needs(expression.span, "an interval that is not added to a date", ARRAYS);
        }
        expression.ty
    }

    /// Checks an expression that may be an interval.
    pub(super) fn term(&mut self, expression: &mut Expression) {
        let span = expression.span;
        let ty = expression.ty;
        let operands = &mut expression.operands;
        expression.ty = match &mut expression.form {
            Form::Literal(text) => match ty.canonical_in(text, self.dialect) {
                Some(canonical) => {
                    *text = canonical;
                    ty
                }
                None => self.misspelt(span, &text.clone(), ty),
            },
            Form::Null
            | Form::Now
            | Form::Column(_)
            | Form::GroupKey
            | Form::Widen
            | Form::Stored
            | Form::Shift(_) => ty,
            Form::Default => Null,
            Form::Keyword(_) => Vendor,
            Form::Java(parameter) => {
                let java = self.surroundings.value(parameter.start);
                self.java_value(expression, java)
            }
            Form::Name(qualifier, word) => {
                let qualifier = qualifier.clone();
                let word = word.clone();
                self.name(expression, qualifier.as_ref(), &word)
            }
            Form::Row => {
                self.error(
                    span,
                    "sql-column-count",
                    "several values in parentheses can only be compared",
                );
                Unknown
            }
            Form::Optional { is_placed: false, .. } => {
                self.error(span, "sql-misplaced-if", "an `:if` cannot be left out here").help(
                    "it stands for one of the conditions that `AND` joins, or for an item of `SET` \
                    or `ORDER BY`",
                );
                Unknown
            }
            Form::Logic("AND") | Form::Optional { .. } => {
                operands.iter_mut().for_each(allow_optional);
                self.all(operands, Wanted::Type(Boolean), Boolean)
            }
            Form::Not | Form::Logic(_) => self.all(operands, Wanted::Type(Boolean), Boolean),
            Form::IsNull => self.all(operands, Wanted::Anything, Boolean),
            Form::Interval(_) => self.all(operands, Wanted::Integer, Interval),
            Form::Like { .. } => {
                let ty = self.all(operands, Wanted::Type(VarChar), Boolean);
                self.check_compared(&operands[0], &operands[1]);
                self.adapt_to_caseless(&mut operands[..2]);
                ty
            }
            Form::Negate => self.negation(expression),
            &mut Form::Arithmetic(symbol) => self.arithmetic(expression, symbol),
            Form::Concatenation => self.concatenation(expression),
            Form::Comparison(_) | Form::Quantified(..) | Form::In | Form::Between => {
                self.comparison(expression)
            }
            Form::Cast(_) => self.cast(expression),
            Form::Call(_) => self.call(expression, false),
            &mut Form::Case { has_subject } => self.case(has_subject, operands),
            Form::Exists => self.subquery(&mut operands[0]).map_or(Unknown, |_| Boolean),
            Form::Subquery(..) => self.subquery_of(expression, 1).map_or(Unknown, |types| types[0]),
        };
    }

    fn all(&mut self, operands: &mut [Expression], wanted: Wanted, result: SqlType) -> SqlType {
        let types: Vec<SqlType> =
            operands.iter_mut().map(|operand| self.expect(operand, wanted)).collect();
        if types.contains(&Unknown) && !self.is_view { Unknown } else { result }
    }

    fn subquery(&mut self, subquery: &mut Expression) -> Option<Vec<SqlType>> {
        let Form::Subquery(query, outer) = &mut subquery.form else { return None };
        let earlier = self.outer_uses.len();
        let columns = self.query(Rc::make_mut(query));
        let uses =
            self.outer_uses[earlier..].iter().filter(|(depth, _)| *depth < self.scopes.len());
        *outer = uses.map(|(_, column)| column.clone()).collect();

        let columns = columns?;
        if let [_] = columns[..] {
            // The printer may have to select from it.
            super::query::label(&mut Rc::make_mut(query).body, &columns);
        }
        Some(columns.iter().map(|column| column.ty).collect())
    }

    /// The types of a subquery's columns, of which there must be `count`.
    pub(super) fn subquery_of(
        &mut self,
        subquery: &mut Expression,
        count: usize,
    ) -> Option<Vec<SqlType>> {
        let types = self.subquery(subquery)?;
        if types.len() != count {
            let wanted = if count == 1 { "one column".to_owned() } else { plural(count, "column") };
            let message =
                format!("this subquery must give {wanted}, not {}", plural(types.len(), "column"));
            self.error(subquery.span, "sql-column-count", message);
            return None;
        }

        Some(types)
    }

    fn concatenation(&mut self, expression: &mut Expression) -> SqlType {
        let types: Vec<SqlType> =
            expression.operands.iter_mut().map(|operand| self.expression(operand)).collect();
        let is_structured = |ty: &SqlType| matches!(ty, Array(_) | Json | Blob);
        if self.has_arrays() && (is_structured(&types[0]) || matches!(types[1], Array(_))) {
            return self.operator(expression, "||");
        }

        let wanted = if self.dialect.is_some() { Wanted::Printable } else { Wanted::Type(VarChar) };
        let types: Vec<SqlType> =
            expression.operands.iter_mut().map(|operand| self.require(operand, wanted)).collect();
        if types.contains(&Unknown) && !self.is_view { Unknown } else { VarChar }
    }

    fn case(&mut self, has_subject: bool, operands: &mut [Expression]) -> SqlType {
        operands.iter_mut().for_each(|operand| _ = self.expression(operand));
        let (subject, arms) = operands.split_at_mut(usize::from(has_subject));
        let mut tests = Vec::from_iter(subject);
        let mut results = Vec::new();
        for arm in arms.chunks_mut(2) {
            if let Some((result, when)) = arm.split_last_mut() {
                tests.extend(when);
                results.push(result);
            }
        }

        match has_subject {
            true => self.compare(tests, "="),
            false => {
                tests.into_iter().for_each(|test| _ = self.require(test, Wanted::Type(Boolean)))
            }
        }
        self.unify(results)
    }

    fn cast(&mut self, expression: &mut Expression) -> SqlType {
        let Expression { form: Form::Cast(cast), operands, ty: to, span } = expression else {
            return Unknown;
        };

        let operand = &mut operands[0];
        let written = cast.written.as_deref().unwrap_or_default();
        self.vendor_expression(operand);

        let declared = self.schemas.iter().find_map(|schema| schema.named_type(written));
        let to = if *to == Vendor { declared.unwrap_or(Vendor) } else { *to };
        if matches!(to, Vendor | Interval | Array(_)) || declared.is_some() {
            self.needs(
                *span,
                &format!("the type {written}"),
                &[self.dialect.unwrap_or(Database::PostgreSql)],
            );
        }

        if to == Char
            && cast.length.is_none()
            && !self.is_loosely_typed()
            && !written.eq_ignore_ascii_case("bpchar")
        {
            cast.length = Some(1);
        }

        if to.is_number() {
            self.take_as_stored(operand);
        }

        let from = operand.ty;
        if from == Null
            || (operand.text().is_some() && matches!(to, Date | Timestamp | Time | Uuid))
        {
            self.require(operand, Wanted::Type(to));
        }

        let is_plain = |ty: SqlType| ty.is_number() || ty == Boolean;
        let is_opaque = |ty: SqlType| matches!(ty, Blob | Uuid);
        let never = |a: SqlType, b| {
            (a.is_clock() && (is_plain(b) || is_opaque(b)))
                || (is_plain(a) && b == Uuid)
                || (a, b) == (Date, Time)
        };

        if never(from, to) || never(to, from) || (from == Time && to.is_dated()) {
            self.mismatch(
                operand.span,
                format!("{} is {from}, which cannot be cast to {to}", self.show(operand)),
                &[],
            );
        } else if !matches!(from, Null | Unknown) {
            self.refuse_cast_to_number(*span, to, written);
        }

        to
    }

    /// The operand of a `CAST`, which may call functions that only the database knows.
    pub(super) fn vendor_expression(&mut self, expression: &mut Expression) {
        expression.ty = match expression.form {
            Form::Call(_) => self.call(expression, true),
            _ => self.expression(expression),
        };
    }
}
