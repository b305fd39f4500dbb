//! Where a statement's dialect is the database's own, the database's meaning comes before the
//! portable one.

use super::{Printer, escape};
use crate::language::ast::{Cast, Expression};
use crate::language::{Database, Database::*, SqlType, SqlType::*};

/// The first words of the types that a database takes in a `CAST`, of those that have a portable
/// meaning too.
fn own_types(database: Database) -> &'static str {
    match database {
        PostgreSql => {
            "SMALLINT INTEGER INT BIGINT INT2 INT4 INT8 DECIMAL NUMERIC REAL FLOAT FLOAT4 FLOAT8 TIME \
             TIMESTAMP TIMESTAMPTZ"
        }
        MariaDb => "SIGNED UNSIGNED DECIMAL FLOAT CHAR TIME DATETIME BINARY",
        H2 => "SMALLINT INTEGER INT BIGINT DECIMAL NUMERIC REAL FLOAT TIME TIMESTAMP",
        Derby => "SMALLINT INTEGER INT BIGINT DECIMAL NUMERIC REAL",
        Sqlite => "SMALLINT INTEGER INT BIGINT DECIMAL NUMERIC TEXT CHAR VARCHAR",
        Other => "",
    }
}

impl Printer<'_> {
    pub(super) fn is_at_home(&self) -> bool {
        self.dialect == Some(self.database)
    }

    /// The conversion as the database itself makes it, if that may differ from the portable one.
    pub(super) fn native_cast(
        &mut self,
        operand: &Expression,
        to: SqlType,
        cast: &Cast,
    ) -> Option<String> {
        let from = operand.ty;
        if !self.is_at_home() || cast.is_roomy {
            return None;
        }

        // These two make text of any value by themselves, and a boolean is a digit there.
        let Some(written) = &cast.written else {
            let is_implied = to == VarChar && self.is(&[MariaDb, Sqlite]) && !from.is_text();
            let text = if self.database == MariaDb { "CHAR" } else { "TEXT" };
            return is_implied.then(|| format!("CAST({} AS {text})", self.operand(operand)));
        };

        let is_clock = |ty: SqlType| ty.is_dated() || ty == Time;
        let is_castable = match self.database {
            MariaDb => true,
            // SQLite would take text that is no number as 0.
            Sqlite => !(from.is_text() && to.is_number()),
            Derby => from.is_number(),
            _ => from.is_number() || is_clock(from) || matches!(from, Char | VarChar),
        };

        let word = written.split(['(', ' ']).next()?;
        let is_own =
            own_types(self.database).split(' ').any(|name| name.eq_ignore_ascii_case(word));
        (is_own && is_castable && !matches!(to, Array(_)))
            .then(|| format!("CAST({} AS {})", self.operand(operand), escape(written)))
    }

    /// `ROUND` as the database itself has it, where it takes these arguments.
    pub(super) fn native_round(&mut self, arguments: &[Expression]) -> Option<String> {
        let ty = arguments[0].ty;
        let is_own = match self.database {
            PostgreSql => ty.is_floating() && arguments.len() == 1,
            MariaDb => true,
            _ => false,
        };
        (is_own && self.is_at_home()).then(|| format!("ROUND({})", self.list(arguments)))
    }
}
