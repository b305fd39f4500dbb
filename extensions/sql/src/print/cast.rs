//! Prints types and conversions.

use super::{Printer, escape};
use crate::language::ast::{Cast, Expression};
use crate::language::{Database::*, SqlType, SqlType::*};

impl Printer<'_> {
    /// What this database calls the type in a `CAST`, if the checker knows all there is to know of
    /// it.
    pub(super) fn type_name(&self, ty: SqlType) -> Option<String> {
        let name = match (ty, self.database) {
            (SmallInt | Integer | BigInt, MariaDb) => "SIGNED",
            (SmallInt | Integer | BigInt, Sqlite) => "INTEGER",
            (SmallInt, _) => "SMALLINT",
            (Integer, _) => "INTEGER",
            (BigInt, _) => "BIGINT",
            (Decimal(_), Sqlite) | (Decimal(None), PostgreSql) => "NUMERIC",
            (Decimal(None), H2) => "DECIMAL(100, 24)",
            (Decimal(None), MariaDb) => "DECIMAL(65, 20)",
            (Decimal(None), _) => "DECIMAL(31, 12)",
            (Decimal(Some(scale)), Derby | Other) => {
                return Some(format!("DECIMAL(31, {})", scale.min(31)));
            }
            (Decimal(Some(scale)), _) => return Some(format!("DECIMAL(65, {})", scale.min(30))),
            (Float | Double, MariaDb) => "DOUBLE",
            (Float | Double, Sqlite) => "REAL",
            (Float | Double, _) => "DOUBLE PRECISION",
            (Char | VarChar, PostgreSql | Sqlite) => "TEXT",
            (Char | VarChar, MariaDb) => "CHAR",
            (Char | VarChar, H2) => "VARCHAR",
            (Char | VarChar, _) | (Uuid, Derby) => "VARCHAR(32672)",
            (Boolean, _) => "BOOLEAN",
            (Date, _) => "DATE",
            (Time, MariaDb | H2) => "TIME(6)",
            (Time, _) => "TIME",
            (Timestamp | Instant, MariaDb) => "DATETIME(6)",
            (Instant, PostgreSql | H2) => "TIMESTAMP WITH TIME ZONE",
            (Timestamp, H2) => "TIMESTAMP(9)",
            (Timestamp | Instant, _) => "TIMESTAMP",
            (Blob, PostgreSql) => "BYTEA",
            (Blob, MariaDb) => "BINARY",
            (Blob, H2) => "VARBINARY",
            (Blob, _) => "BLOB",
            (Uuid, PostgreSql | H2) => "UUID",
            _ => return None,
        };

        Some(name.to_owned())
    }

    pub(super) fn cast(&mut self, operand: &Expression, to: SqlType, cast: &Cast) -> String {
        if let Some(native) = self.native_cast(operand, to, cast) {
            return native;
        }

        let value = self.operand(operand);
        let from = operand.ty;
        let written = cast.written.as_deref().map(escape);
        let name = self.type_name(to).or(written.clone()).unwrap_or_default();
        let has_no_booleans = self.is(&[MariaDb, Sqlite]);
        match (from, to) {
            (_, Char | VarChar) => self.text(value, from, cast),
            _ if to.is_number() => self.number(value, from, to, cast),
            _ if from == to && self.type_name(to).is_some() => value,
            (_, Boolean)
                if (from.is_number() || from == Vendor) && has_no_booleans && written.is_none() =>
            {
                value
            }
            (_, Boolean) if from.is_number() => format!("({value} <> 0)"),
            (_, Boolean) if has_no_booleans => {
                let failure = if self.database == Sqlite {
                    self.failure("not a boolean")
                } else {
                    format!("CAST({value} AS SIGNED) <> 0")
                };
                format!(
                    "CASE WHEN LOWER({value}) = 'true' THEN 1 WHEN LOWER({value}) = 'false' THEN 0 \
                     WHEN {value} IS NOT NULL THEN {failure} END"
                )
            }
            (_, Date | Time | Timestamp | Instant) if self.database == Sqlite => match (from, to) {
                (Date, _) => format!("({value} || ' 00:00:00')"),
                (Timestamp | Instant, Date) => format!("SUBSTR({value}, 1, 10)"),
                (Timestamp | Instant, Time) => format!("SUBSTR({value}, 12)"),
                (Timestamp | Instant, _) => value,
                _ => self.sqlite_time(&value, to),
            },
            (Date, Timestamp | Instant) if self.database == Derby => {
                format!("TIMESTAMP({value}, TIME('00:00:00'))")
            }
            (_, Uuid) if !self.is(&[PostgreSql, H2]) => format!("LOWER({value})"),
            (_, Json) if self.database == PostgreSql => {
                format!("CAST({value} AS {})", written.as_deref().unwrap_or("JSONB"))
            }
            (_, Json) if self.database == H2 && from.is_text() => format!("({value} FORMAT JSON)"),
            (_, Json | Enum | Caseless) if self.database != PostgreSql => value,
            _ if name.is_empty() => value,
            _ => format!("CAST({value} AS {name})"),
        }
    }

    fn number(&mut self, mut value: String, mut from: SqlType, to: SqlType, cast: &Cast) -> String {
        match self.database {
            MariaDb | Sqlite if from == Boolean => from = Integer,
            _ if from == Boolean => {
                value = format!("CASE WHEN {value} THEN 1 WHEN NOT {value} THEN 0 END");
                from = Integer;
            }
            // SQLite would take the digits that the text starts with. Compared with a number, only
            // a number is equal.
            Sqlite if from.is_text() => {
                let name = if to.is_integer() { "INTEGER" } else { "NUMERIC" };
                let number = format!("CAST({value} AS {name})");
                let failure = self.failure("not a number");
                value = format!("CASE WHEN {number} <> {value} THEN {failure} ELSE {number} END");
                from = if to.is_integer() { to } else { Decimal(None) };
            }
            // MariaDB would make it only as wide as this value.
            MariaDb if cast.is_roomy && to == BigInt => {
                value = format!("CAST({value} AS DECIMAL(20, 0))")
            }
            MariaDb if from.is_text() => value = format!("TRIM({value})"),
            Derby if from.is_text() && to.is_floating() => return format!("DOUBLE({value})"),
            Derby if from.is_text() && !to.is_integer() => {
                value = format!("CAST({value} AS DECIMAL(31, 12))");
                from = Decimal(None);
            }
            _ => {}
        }

        if let Some(scale) = to.scale().filter(|_| from.is_number()) {
            value = self.rounded(&value, from, scale.into());
        }

        let is_unsigned =
            cast.written.as_ref().is_some_and(|name| name.eq_ignore_ascii_case("UNSIGNED"));
        let name = match (to, cast.length) {
            (Decimal(Some(scale)), Some(digits)) if self.database != Sqlite => {
                format!(
                    "DECIMAL({}, {scale})",
                    if self.database == Derby { digits.min(31) } else { digits }
                )
            }
            (Decimal(None), _) if from.scale().is_some() && !cast.is_roomy => {
                self.type_name(Decimal(from.scale())).unwrap_or_default()
            }
            (Decimal(None), _) if from == to && !cast.is_roomy => return value,
            _ if is_unsigned && self.database == MariaDb => "UNSIGNED".to_owned(),
            _ => self.type_name(to).unwrap_or_default(),
        };

        format!("CAST({value} AS {name})")
    }

    fn text(&mut self, value: String, from: SqlType, cast: &Cast) -> String {
        let name = self.type_name(VarChar).unwrap_or_default();
        let trimmed =
            |text: String| format!("TRIM(TRAILING '.' FROM TRIM(TRAILING '0' FROM {text}))");
        let text = match (from, self.database) {
            (_, MariaDb) if cast.is_roomy => format!("CAST({value} AS CHAR(16000))"),
            (Char | VarChar | Enum | Caseless | Json, MariaDb | Sqlite) => value,
            (Boolean, _) => format!(
                "CAST(CASE WHEN {value} THEN {} WHEN NOT {value} THEN 'false' END AS {name})",
                if self.database == Derby { "CAST('true' AS VARCHAR(4))" } else { "'true'" }
            ),
            (Timestamp | Instant, MariaDb) => {
                trimmed(format!("DATE_FORMAT({value}, '%Y-%m-%d %H:%i:%s.%f')"))
            }
            (Time, MariaDb) => trimmed(format!("TIME_FORMAT({value}, '%H:%i:%s.%f')")),
            (Timestamp | Instant, Derby) => trimmed(format!("CAST({value} AS VARCHAR(40))")),
            (Decimal(Some(scale)), Sqlite) => {
                format!("CASE WHEN {value} IS NOT NULL THEN PRINTF('%.{scale}f', {value}) END")
            }
            (_, Derby) if from.is_number() => format!("RTRIM(CHAR({value}))"),
            _ => format!("CAST({value} AS {name})"),
        };

        match (cast.length, self.database) {
            (None, _) => text,
            (Some(length), MariaDb) => format!("LEFT({text}, {length})"),
            (Some(length), Sqlite) => format!("SUBSTR({text}, 1, {length})"),
            (Some(length), _) => {
                format!(
                    "CAST({text} AS VARCHAR({}))",
                    if self.database == Derby { length.min(32672) } else { length }
                )
            }
        }
    }
}
