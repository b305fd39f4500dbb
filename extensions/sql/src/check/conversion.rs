//! Which values fit where, and the conversions that make them.

use super::{CAST_HELP, Checker};
use crate::language::ast::{Cast, Expression, Form};
use crate::language::functions::Wanted;
use crate::language::{Database, SqlType, SqlType::*};
use ablej_host::Span;

/// The dialects that have arrays and intervals as values.
pub const ARRAYS: &[Database] = &[Database::PostgreSql, Database::H2];

fn is_parameter(value: &Expression) -> bool {
    matches!(value.form, Form::Java(_))
}

fn may_outgrow_type(value: &Expression) -> bool {
    matches!(&value.form, Form::Call(call) if call.may_outgrow_type(&value.operands))
}

pub fn cast(value: &mut Expression, to: SqlType, cast: Cast) {
    value.wrap(Form::Cast(Box::new(cast)), to);
}

impl Checker<'_> {
    pub(super) fn has_arrays(&self) -> bool {
        self.dialect.is_some_and(|dialect| ARRAYS.contains(&dialect))
    }

    /// Whether a string, as a literal or from Java, can stand for a value of this type.
    pub(super) fn takes_text_as(&self, value: &Expression, ty: SqlType) -> bool {
        let is_literal = value.text().is_some();
        match ty {
            _ if !value.ty.is_text() => false,
            Date | Timestamp | Instant | Time => is_literal || self.is_loosely_typed(),
            Json if self.is_loosely_typed() => true,
            Enum | Caseless | Uuid | Json => is_literal || is_parameter(value),
            Interval | Array(_) | Vendor => {
                self.dialect.is_some() && (is_literal || is_parameter(value))
            }
            _ => false,
        }
    }

    /// Gives a checked value the type `to`, which the caller knows that it can take.
    pub(super) fn convert(&mut self, value: &mut Expression, to: SqlType) {
        let from = value.ty;
        match (&mut value.form, to) {
            _ if from == to || from == Unknown => {}
            (_, Null | Unknown) => {}
            (Form::Java(parameter), _) if from == Null || from == Array(&Vendor) => {
                let bound = if let Array(element) = to { *element } else { to };
                self.findings.parameters.insert(parameter.start, bound);
                value.ty = to;
            }
            _ if from == Null => *value = Expression::new(Form::Null, Vec::new(), to, value.span),
            (Form::Literal(text), _)
                if (from.is_text() && !to.is_text() && !to.is_number() && to != Boolean)
                    || (from.is_dated() && to > from && to.is_dated()) =>
            {
                match to.canonical_in(text, self.dialect) {
                    Some(canonical) => {
                        *text = canonical;
                        value.ty = to;
                    }
                    None => value.ty = self.misspelt(value.span, &text.clone(), to),
                }
            }
            (Form::Literal(_), Enum | Caseless) => value.ty = to,
            (Form::Java(_), Enum | Caseless | Json | Interval | Array(_) | Vendor)
                if from.is_text() =>
            {
                value.ty = to
            }
            (Form::Java(_) | Form::Now, Instant) if from == Timestamp => value.ty = to,
            (Form::Java(_), Array(_)) => value.ty = to,
            (_, Vendor) => {}
            (_, Decimal(_)) if from.is_integer() && !value.operands.is_empty() => {
                value.wrap(Form::Widen, to)
            }
            // Every database widens these unaided.
            _ if (from.is_number() && to.is_number() && !to.is_floating())
                || (from.is_floating() && to.is_floating()) => {}
            _ if from.is_text() && from != Enum && to.is_text() => {}
            _ => cast(value, to, Cast::default()),
        }
    }

    pub(super) fn misspelt(&mut self, at: Span, text: &str, ty: SqlType) -> SqlType {
        self.error(at, "sql-type-mismatch", format!("'{text}' is not a {ty}"))
            .help(format!("write one like '{}'", ty.example()));
        Unknown
    }

    pub(super) fn mismatch(&mut self, at: Span, message: String, types: &[SqlType]) -> SqlType {
        let problem = self.error(at, "sql-type-mismatch", message);
        if types.contains(&Vendor) {
            problem.help(CAST_HELP);
        }
        Unknown
    }

    /// The type that all these checked values can take; or else the first that cannot, and the type
    /// of those before.
    pub(super) fn common_type(
        &self,
        values: &[&mut Expression],
    ) -> Result<SqlType, (usize, SqlType)> {
        let guide =
            values.iter().map(|value| value.ty).find(|&ty| !matches!(ty, Null | Char | VarChar));
        // Where a database has no type for UUIDs, they are kept as text.
        let has_text_column =
            values.iter().any(|value| value.ty.is_text() && matches!(value.form, Form::Column(_)));
        let mut all = Null;
        for (index, value) in values.iter().enumerate() {
            let ty = match guide.filter(|&guide| self.takes_text_as(value, guide)) {
                Some(Date) if value.text().is_none_or(|text| text.contains(':')) => Timestamp,
                Some(guide) => guide,
                None if value.ty == Uuid && is_parameter(value) && has_text_column => VarChar,
                None if value.ty == Array(&Vendor) && is_parameter(value) => Null,
                None => value.ty,
            };

            let loosely = || match (all, ty) {
                (Boolean, number) | (number, Boolean) if number.is_number() => Some(number),
                (Json, text) | (text, Json) if text.is_text() => Some(text),
                (Vendor, _) | (_, Vendor) => Some(Vendor),
                _ => None,
            };

            all = all
                .common(ty)
                .or_else(|| loosely().filter(|_| self.is_loosely_typed()))
                .ok_or((index, all))?;
        }

        Ok(all)
    }

    /// Gives checked alternatives one type.
    pub(super) fn unify(&mut self, mut values: Vec<&mut Expression>) -> SqlType {
        match self.common_type(&values) {
            Ok(ty) => {
                values.iter_mut().for_each(|value| self.convert(value, ty));
                ty
            }
            Err((index, all)) => {
                let value = &values[index];
                let ty = values[index].ty;
                let message =
                    format!("{} is {ty}, but the value before it is {all}", self.show(value));
                self.mismatch(value.span, message, &[all, ty])
            }
        }
    }

    pub(super) fn fits(&self, value: &Expression, wanted: Wanted) -> bool {
        let ty = value.ty;
        let is_loose = self.is_loosely_typed();
        match wanted {
            Wanted::Positive => {
                value.ty == Integer && value.integer().is_some_and(|number| number > 0)
            }
            _ if matches!(ty, Null | Unknown) || (ty == Vendor && is_loose) => true,
            Wanted::Anything | Wanted::Same | Wanted::Printable => true,
            Wanted::Number | Wanted::Type(Double) => ty.is_number() || (is_loose && ty == Boolean),
            Wanted::Integer | Wanted::Type(Integer) => {
                ty.is_integer() || (is_loose && ty == Boolean)
            }
            Wanted::Type(Decimal(_)) => ty.is_number() && !ty.is_floating(),
            Wanted::Type(Boolean) => ty == Boolean,
            Wanted::Type(VarChar) => ty.is_text() || (is_loose && ty != Blob),
            Wanted::Dated | Wanted::Type(Date | Timestamp | Instant) => {
                ty.is_dated() || self.takes_text_as(value, Date)
            }
            Wanted::Array => matches!(ty, Array(_)),
            Wanted::Type(wanted) => ty == wanted || self.takes_text_as(value, wanted),
        }
    }

    /// Converts a checked value to what is wanted, or reports that it does not fit.
    pub(super) fn require(&mut self, value: &mut Expression, wanted: Wanted) -> SqlType {
        let ty = value.ty;
        let is_truthy =
            wanted == Wanted::Type(Boolean) && self.is_loosely_typed() && ty.is_number();
        if !self.fits(value, wanted) && !is_truthy {
            let description = match wanted {
                Wanted::Type(Boolean) => "a condition".to_owned(),
                Wanted::Number | Wanted::Type(Double | Decimal(_)) => "a number".to_owned(),
                Wanted::Integer | Wanted::Positive | Wanted::Type(Integer) => {
                    "a whole number".to_owned()
                }
                Wanted::Type(VarChar) => "text".to_owned(),
                Wanted::Dated | Wanted::Type(Date | Timestamp | Instant) => "a date".to_owned(),
                Wanted::Type(ty) => ty.to_string(),
                _ => "an array".to_owned(),
            };
            return self.mismatch(
                value.span,
                format!("expected {description}, but {} is {ty}", self.show(value)),
                &[ty],
            );
        }

        match wanted {
            Wanted::Printable => self.convert(value, VarChar),
            Wanted::Number | Wanted::Integer if !ty.is_number() && ty != Vendor => {
                self.convert(value, Integer)
            }
            Wanted::Dated if !ty.is_dated() => self.convert(value, Timestamp),
            Wanted::Type(Integer) if ty == BigInt || value.has(&may_outgrow_type) => {
                cast(value, Integer, Cast::default())
            }
            Wanted::Type(Timestamp) if ty == Instant => {}
            Wanted::Type(Date)
                if ty.is_text() && value.text().is_some_and(|text| text.contains(':')) =>
            {
                self.convert(value, Timestamp);
                self.convert(value, Date);
            }
            Wanted::Type(to) => self.convert(value, to),
            _ => {}
        }

        value.ty
    }

    pub(super) fn expect(&mut self, value: &mut Expression, wanted: Wanted) -> SqlType {
        self.expression(value);
        self.require(value, wanted)
    }

    /// Converts a checked value for a column, if it can be stored there.
    pub(super) fn store(
        &mut self,
        value: &mut Expression,
        to: SqlType,
        written: Option<&String>,
    ) -> bool {
        let from = value.ty;
        let is_spelled =
            from.is_text() && matches!(to, Enum | Uuid | Json | Time | Interval | Array(_));
        let is_uuid_as_text = from == Uuid && to.is_text();
        let is_direct = is_parameter(value) || value.text().is_some();
        let is_loose = self.is_loosely_typed()
            && (to.is_text()
                || from == Vendor
                || (from.is_number() && to == Boolean)
                || (from == Boolean && to.is_number()));

        let is_untyped_array = from == Array(&Vendor) && matches!(to, Array(_));
        if to != Vendor
            && from.common(to).is_none()
            && !is_spelled
            && !is_uuid_as_text
            && !is_loose
            && !is_untyped_array
            && !self.takes_text_as(value, to)
        {
            return false;
        }

        let loses_digits = from.is_number()
            && to.scale().is_some_and(|kept| from.scale().is_none_or(|has| has > kept));
        if loses_digits {
            // Some databases would cut the digits off, and SQLite would keep them.
            cast(value, to, Cast { is_for_column: true, ..Cast::default() });
        } else if is_spelled && !is_direct && from != to {
            cast(value, to, Cast { written: written.cloned(), ..Cast::default() });
        } else if to == Date && value.text().is_some() {
            self.require(value, Wanted::Type(Date));
        } else {
            self.convert(value, to);
        }

        true
    }
}
