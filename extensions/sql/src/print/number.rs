//! Prints arithmetic and rounding.

use super::Printer;
use crate::language::ast::{Call, Expression, Form};
use crate::language::{Database::*, SqlType, SqlType::*};

impl Printer<'_> {
    pub(super) fn arithmetic(
        &mut self,
        symbol: &str,
        left: &Expression,
        right: &Expression,
        ty: SqlType,
    ) -> String {
        let is_sum = |symbol: &str| matches!(symbol, "+" | "-");
        let goes_on =
            is_sum(symbol) && matches!(left.form, Form::Arithmetic(earlier) if is_sum(earlier));
        let a = if goes_on { self.expression(left) } else { self.operand(left) };
        let mut b = self.operand(right);
        let is_never_zero =
            matches!(&right.form, Form::Literal(digits) if digits.parse() != Ok(0.0));
        let is_own_on_sqlite = self.database == Sqlite && self.is_at_home();
        let may_give_null = self.database == Sqlite && matches!(symbol, "/" | "%");
        if may_give_null && !is_never_zero && !is_own_on_sqlite {
            b = format!("CASE {b} WHEN 0 THEN {} ELSE {b} END", self.failure("division by zero"));
        }

        let text = match (symbol, ty, self.database) {
            ("/", _, MariaDb) if ty.is_integer() => format!("{a} DIV {b}"),
            ("/", Decimal(_) | Double, Sqlite) => format!("CAST({a} AS REAL) / {b}"),
            // These three take the digits of a quotient from its operands' types, and may keep few
            // or none.
            ("/", Decimal(_), MariaDb) => format!("CAST({a} AS DECIMAL(65, 20)) / {b}"),
            ("/", Decimal(_), H2) => {
                format!("CAST(CAST({a} AS DECIMAL(100, 40)) / {b} AS DECIMAL(100, 24))")
            }
            ("/", Decimal(_), Derby) => derby_quotient(&a, &b, right.ty),
            // Derby keeps a `REAL` to its own few digits.
            ("+" | "-" | "*", Double, Derby) if self.is_at_home() && !goes_on => {
                format!("{} {symbol} {}", self.unconverted(left), self.unconverted(right))
            }
            ("%", ..) if is_own_on_sqlite => format!("{a} % {b}"),
            ("%", ..) if self.database == H2 && self.is_at_home() => {
                format!("{} % {}", self.unconverted(left), self.unconverted(right))
            }
            ("%", Double, PostgreSql) => {
                format!("CAST(MOD(CAST({a} AS NUMERIC), CAST({b} AS NUMERIC)) AS DOUBLE PRECISION)")
            }
            ("%", Decimal(Some(scale)), Sqlite) => {
                format!("MOD(ROUND({a} * 1E{scale}), ROUND({b} * 1E{scale})) / 1E{scale}")
            }
            ("%", Decimal(_), Sqlite) => {
                format!(
                    "{a} - {b} * CAST({} AS INTEGER)",
                    self.exact(format!("CAST({a} AS REAL) / {b}"), ty)
                )
            }
            ("%", Decimal(_), Derby) => {
                format!("{a} - {b} * CAST({} AS BIGINT)", derby_quotient(&a, &b, right.ty))
            }
            ("%", Double, Derby) => format!("{a} - {b} * CAST({a} / {b} AS BIGINT)"),
            ("%", _, Sqlite) if ty.is_integer() => format!("{a} % {b}"),
            // H2 would convert the divisor to the dividend's type.
            ("%", Decimal(_), H2) => format!(
                "MOD(CAST({a} AS DECIMAL(100, {scale})), CAST({b} AS DECIMAL(100, {scale})))",
                scale = ty.scale().unwrap_or(24)
            ),
            ("%", ..) => format!("MOD({a}, {b})"),
            _ => format!("{a} {symbol} {b}"),
        };

        self.exact(text, ty)
    }

    /// SQLite computes decimals as floats. This removes the noise, so that `0.1 + 0.2 = 0.3`.
    pub(super) fn exact(&self, text: String, ty: SqlType) -> String {
        match (self.database, ty) {
            _ if self.is_at_home() => text,
            (Sqlite, Decimal(Some(scale @ ..=15))) => format!("ROUND({text}, {scale})"),
            // As text, a float has 15 digits.
            (Sqlite, Decimal(_)) => format!("CAST(CAST({text} AS TEXT) AS NUMERIC)"),
            _ => text,
        }
    }

    /// Rounds halves away from zero. The result may be of any numeric type.
    pub(super) fn rounded(&mut self, value: &str, ty: SqlType, digits: i64) -> String {
        let zeros = "0".repeat(digits.unsigned_abs().min(30) as usize);
        match self.database {
            _ if ty.scale().is_some_and(|scale| i64::from(scale) <= digits) => value.to_owned(),
            Sqlite | Derby if digits < 0 => {
                let scaled = format!("({value} * 0.{}1)", &zeros[1..]);
                let scaled = self.exact(scaled, Decimal(None));
                format!("({} * 1{zeros})", self.rounded(&scaled, Decimal(None), 0))
            }
            Derby => format!(
                "CAST({value} + CASE WHEN {value} < 0 THEN -0.{zeros}5 ELSE 0.{zeros}5 END AS \
                 DECIMAL(31, {}))",
                zeros.len()
            ),
            _ => self.rounded_to(value, ty, &digits.to_string()),
        }
    }

    fn rounded_to(&mut self, value: &str, ty: SqlType, digits: &str) -> String {
        match self.database {
            Derby => self.lack("ROUND to a number of digits that is not a literal"),
            // These two round a float's halves to the even side.
            PostgreSql => format!("ROUND(CAST({value} AS NUMERIC), {digits})"),
            MariaDb if ty.is_floating() => {
                format!("ROUND(CAST({value} AS DECIMAL(65, 20)), {digits})")
            }
            _ => format!("ROUND({value}, {digits})"),
        }
    }

    pub(super) fn round(&mut self, call: &Call, arguments: &[Expression], ty: SqlType) -> String {
        let value = self.operand(&arguments[0]);
        let from = arguments[0].ty;
        let rounded = match arguments.get(1).map_or(Some(0), Expression::integer) {
            Some(digits) => self.rounded(&value, from, digits),
            None => {
                let mut digits = self.operand(&arguments[1]);
                if self.database == Sqlite {
                    digits = format!(
                        "CASE WHEN {digits} < 0 THEN {} ELSE {digits} END",
                        self.failure("ROUND to tens needs a literal")
                    );
                }
                self.rounded_to(&value, from, &digits)
            }
        };

        // PostgreSQL's own `ROUND` is not held to the argument's type.
        let may_grow =
            self.database == PostgreSql && self.is_at_home() && call.may_outgrow_type(arguments);
        let ty = match ty {
            SmallInt if may_grow => Integer,
            Integer if may_grow => BigInt,
            _ => ty,
        };

        match self.type_name(ty) {
            Some(name) if !matches!(ty, Decimal(_)) => format!("CAST({rounded} AS {name})"),
            _ => rounded,
        }
    }
}

/// A quotient with 12 digits after the point. Derby has 31 in all, so unusual operands are divided
/// as floats.
fn derby_quotient(a: &str, b: &str, divisor: SqlType) -> String {
    let short = format!("CAST({b} AS DECIMAL(31, 6))");
    let is_short = if divisor.scale().is_some_and(|scale| scale <= 6) {
        String::new()
    } else {
        format!(" AND {b} = {short}")
    };

    format!(
        "CASE WHEN ABS(CAST({a} AS DOUBLE)) < 1E13{is_short} THEN CAST(CAST({a} AS DECIMAL(31, 18)) / {short} AS DECIMAL(31, 12)) \
         ELSE CAST(CAST({a} AS DOUBLE) / {b} AS DECIMAL(31, 12)) END"
    )
}
