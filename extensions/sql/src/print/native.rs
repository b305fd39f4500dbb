//! Where a statement's dialect is the database's own, the database's meaning comes before the
//! portable one.

use super::{Printer, escape};
use crate::language::ast::{Call, Cast, Expression, Form};
use crate::language::functions::Wanted;
use crate::language::{Database, Database::*, SqlType, SqlType::*};

/// The first words of the types that a database takes in a `CAST`, of those that have a portable
/// meaning too. SQLite takes any words.
fn own_types(database: Database) -> &'static str {
    match database {
        PostgreSql => {
            "SMALLINT INTEGER INT BIGINT INT2 INT4 INT8 DECIMAL NUMERIC REAL FLOAT FLOAT4 FLOAT8 \
             TIME TIMESTAMP TIMESTAMPTZ CHAR CHARACTER BPCHAR VARCHAR TEXT"
        }
        MariaDb => "SIGNED UNSIGNED DECIMAL FLOAT DOUBLE CHAR DATE TIME DATETIME BINARY",
        H2 => {
            "TINYINT SMALLINT INTEGER INT BIGINT DECIMAL NUMERIC REAL FLOAT DOUBLE TIME TIMESTAMP \
             DATETIME CHAR CHARACTER VARCHAR TEXT BOOLEAN BINARY VARBINARY BLOB JSON"
        }
        Derby => "SMALLINT INTEGER INT BIGINT DECIMAL NUMERIC REAL CHAR CHARACTER VARCHAR",
        Sqlite | Other => "",
    }
}

/// Whether the checker added this conversion, and not to store the value.
fn is_implied(cast: &Cast) -> bool {
    cast.written.is_none() && !cast.is_roomy && !cast.is_for_column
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
        if !self.is_at_home() || cast.is_roomy {
            return None;
        }

        let Some(written) = &cast.written else { return self.implied_cast(operand, to, cast) };
        let name = self.own_type(operand.ty, to, written)?;
        Some(format!("CAST({} AS {name})", self.as_stored(operand)))
    }

    /// MySQL and SQLite convert any value by themselves, but SQLite has no dates to convert to.
    fn implied_cast(&mut self, operand: &Expression, to: SqlType, cast: &Cast) -> Option<String> {
        let is_left_out = match self.database {
            MariaDb => true,
            Sqlite => !to.is_clock(),
            _ => false,
        };
        if is_left_out && is_implied(cast) && !matches!(operand.form, Form::Java(_)) {
            return Some(self.as_stored(operand));
        }

        // A boolean is a digit there.
        let is_to_text = to == VarChar && self.is(&[MariaDb, Sqlite]) && !operand.ty.is_text();
        let text = if self.database == MariaDb { "CHAR" } else { "TEXT" };
        is_to_text.then(|| format!("CAST({} AS {text})", self.operand(operand)))
    }

    /// An operand without the conversion that the checker added to it.
    pub(super) fn unconverted(&mut self, value: &Expression) -> String {
        match &value.form {
            Form::Cast(cast) if is_implied(cast) => self.operand(&value.operands[0]),
            _ => self.operand(value),
        }
    }

    /// What the database calls the type, if it has this conversion.
    fn own_type(&self, from: SqlType, to: SqlType, written: &str) -> Option<String> {
        let word = written.split(['(', ' ']).next()?.to_uppercase();
        let is_castable = match self.database {
            _ if matches!(to, Array(_)) => false,
            // The checker lets through only the dates that change nothing, such as `NULL`.
            Sqlite => return (!to.is_clock()).then(|| escape(written)),
            // Only MariaDB has these names, and not MySQL.
            MariaDb if word == "INTEGER" || word == "INT" => return Some("SIGNED".to_owned()),
            MariaDb if word == "VARCHAR" => return Some(format!("CHAR{}", &written[word.len()..])),
            MariaDb => !written.to_uppercase().ends_with("PRECISION"),
            H2 => true,
            Derby if to.is_text() => from.is_text() || from.is_clock() || from == Boolean,
            Derby => from.is_number() || (from.is_text() && !to.is_floating()),
            _ => to.is_text() || from.is_number() || from.is_clock() || from.is_text(),
        };

        let is_own = own_types(self.database).split(' ').any(|name| name == word);
        (is_own && is_castable).then(|| escape(written))
    }

    /// A portable function as it is written, where the table says that the database has its own.
    pub(super) fn native_call(&mut self, call: &Call, arguments: &[Expression]) -> Option<String> {
        let name = call.name.name.text.to_uppercase();
        call.function.filter(|function| self.is_at_home() && function.is_own_on(self.database))?;

        let spelling = match name.split_once(' ') {
            Some(("EXTRACT", field)) => Some(format!("EXTRACT({field} FROM $1)")),
            Some(_) => Some("($1 $n)".to_owned()),
            None => None,
        };
        Some(self.spelled(call, &name, spelling.as_deref(), arguments))
    }

    /// Whether the argument is a conversion that the database's own function makes in its own way.
    pub(super) fn converts_itself(&self, call: &Call, index: usize, argument: &Expression) -> bool {
        let (Some(function), Form::Cast(cast)) = (call.function, &argument.form) else {
            return false;
        };

        let is_own = function.is_own_on(self.database) || !function.dialects.is_empty();
        let takes_it = match self.database {
            PostgreSql => function.parameter(index) == Wanted::Printable,
            Derby => argument.ty.is_number(),
            _ => true,
        };
        let is_java = matches!(argument.operands[0].form, Form::Java(_));
        self.is_at_home() && is_own && takes_it && is_implied(cast) && !is_java
    }

    /// PostgreSQL's own `ROUND` of a float, which takes no number of digits.
    pub(super) fn native_round(&mut self, arguments: &[Expression]) -> Option<String> {
        let takes_them =
            self.database == PostgreSql && arguments.len() == 1 && arguments[0].ty.is_floating();
        (takes_them && self.is_at_home()).then(|| format!("ROUND({})", self.list(arguments)))
    }
}
