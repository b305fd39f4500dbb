//! Arithmetic on numbers and on dates.

use super::Checker;
use super::conversion::cast;
use crate::language::ast::{Cast, Expression, Form, Unit};
use crate::language::functions::Wanted;
use crate::language::{Database, SqlType, SqlType::*};

fn is_interval(expression: &Expression) -> bool {
    matches!(expression.form, Form::Interval(_))
}

fn negate(count: &mut Expression) {
    match count.integer() {
        Some(number) => *count = Expression::literal(-number, count.ty, count.span),
        None => count.wrap(Form::Negate, count.ty),
    }
}

impl Checker<'_> {
    pub(super) fn negation(&mut self, expression: &mut Expression) -> SqlType {
        let operand = &mut expression.operands[0];
        self.term(operand);
        if is_interval(operand) {
            operand.operands.iter_mut().for_each(negate);
            *expression = operand.take();
            return expression.ty;
        }

        let ty = self.require(operand, Wanted::Number);
        if ty == SmallInt {
            cast(operand, Integer, Cast::default());
        }
        ty.common(Integer).unwrap_or(ty)
    }

    pub(super) fn arithmetic(
        &mut self,
        expression: &mut Expression,
        symbol: &'static str,
    ) -> SqlType {
        expression.operands.iter_mut().for_each(|operand| self.term(operand));
        let [left, right] = &mut expression.operands[..] else { return Unknown };
        if (symbol == "+" && right.ty.is_dated()) || (symbol == "*" && is_interval(right)) {
            std::mem::swap(left, right);
        }
        if is_interval(right) && left.ty.is_text() && self.fits(left, Wanted::Dated) {
            let is_day = left.text().is_some_and(|text| !text.contains(':'));
            self.convert(left, if is_day { Date } else { Timestamp });
        }

        // PostgreSQL writes its intervals as `'1 day'::interval`.
        if let (Form::Cast(_), Interval, [text]) = (&right.form, right.ty, &right.operands[..])
            && let Some(interval) =
                text.text().and_then(|text| Expression::worded_interval(text, right.span))
        {
            *right = interval;
        }

        if left.ty == Date && right.ty.is_integer() && matches!(symbol, "+" | "-") {
            self.refuse_date_as_number(expression.span, false);
            right.wrap(Form::Interval(vec![Unit::Day]), Interval);
            return self.shift(expression, symbol == "-", Date);
        }

        match (symbol, left.ty, right.ty) {
            (_, Unknown, _) | (_, _, Unknown) => Unknown,
            ("+" | "-", ty, _) if ty.is_dated() && is_interval(right) => {
                let has_clock =
                    matches!(&right.form, Form::Interval(units) if units.contains(&Unit::Second));
                if ty == Date && has_clock {
                    self.refuse_clock_on_date(expression.span);
                }

                let is_native_timestamp =
                    self.is_view && self.dialect == Some(Database::PostgreSql);
                self.shift(
                    expression,
                    symbol == "-",
                    if ty == Date && (has_clock || is_native_timestamp) { Timestamp } else { ty },
                )
            }
            ("*", _, factor)
                if is_interval(left)
                    && factor.is_integer()
                    && (left.operands.len() == 1 || right.operands.is_empty()) =>
            {
                for count in &mut left.operands {
                    let operands = vec![count.take(), right.clone()];
                    *count = Expression::new(
                        Form::Arithmetic("*"),
                        operands,
                        factor.max(Integer),
                        right.span,
                    );
                }
                *expression = left.take();
                Interval
            }
            ("-", Date, Date) => {
                self.refuse_date_as_number(expression.span, true);
                self.operator(expression, symbol)
            }
            (_, a, b) if self.is_operator_of_dialect(a, b) => {
                expression.operands.iter_mut().for_each(|operand| self.keep_unit(operand));
                self.operator(expression, symbol)
            }
            _ => self.numbers(symbol, &mut expression.operands),
        }
    }

    fn is_operator_of_dialect(&self, left: SqlType, right: SqlType) -> bool {
        self.has_arrays()
            && (left.is_dated() || matches!(left, Time | Interval | Json) || right == Interval)
    }

    /// Turns `date ± interval` into one move for each unit.
    fn shift(&mut self, expression: &mut Expression, is_backwards: bool, ty: SqlType) -> SqlType {
        let mut moved = expression.operands[0].take();
        let interval = expression.operands[1].take();
        let Form::Interval(units) = interval.form else { return Unknown };

        self.convert(&mut moved, ty);
        for (unit, mut count) in units.into_iter().zip(interval.operands) {
            if is_backwards {
                negate(&mut count);
            }
            moved = Expression::new(Form::Shift(unit), vec![moved, count], ty, expression.span);
        }

        *expression = moved;
        ty
    }

    pub(super) fn numbers(&mut self, symbol: &str, operands: &mut [Expression]) -> SqlType {
        let [left, right] = operands else { return Unknown };
        // `first + last` on two strings is one mistake.
        if self.require(left, Wanted::Number) == Unknown
            || self.require(right, Wanted::Number) == Unknown
        {
            return Unknown;
        }
        let Some(ty) = left.ty.common(right.ty).filter(|&ty| ty != Vendor) else { return Vendor };

        let scales = left.ty.scale().zip(right.ty.scale());
        match (ty, symbol) {
            (Float | Double, _) => {
                [left, right].into_iter().for_each(|operand| self.convert(operand, Double));
                Double
            }
            (Decimal(_), "/") => Decimal(None),
            (Decimal(_), "*") => Decimal(scales.and_then(|(a, b)| a.checked_add(b))),
            (_, "/") if self.is_view && self.dialect == Some(Database::MariaDb) => Decimal(None),
            (SmallInt, _) => {
                cast(left, Integer, Cast::default());
                Integer
            }
            _ => ty,
        }
    }
}
