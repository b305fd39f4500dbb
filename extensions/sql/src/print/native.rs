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
            "TINYINT SMALLINT INTEGER INT BIGINT SIGNED DECIMAL NUMERIC REAL FLOAT DOUBLE TIME \
             TIMESTAMP DATETIME CHAR CHARACTER VARCHAR TEXT BOOLEAN BINARY VARBINARY BLOB JSON"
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
    /// Whether the statement is printed for the database of its own dialect.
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
        if self.database == MariaDb && matches!(to, Uuid | Json) {
            // Only MariaDB casts to the one, and only MySQL to the other. Elsewhere each is text.
            let value = self.as_stored(operand);
            return Some(match to {
                Uuid => format!("{{m}}CAST({value} AS UUID){{:}}LOWER({value}){{.}}"),
                _ => format!("{{m}}{value}{{:}}CAST({value} AS JSON){{.}}"),
            });
        }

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

        // Each spells booleans in its own way, and Derby keeps the zeros that end a timestamp.
        let text = match self.database {
            _ if to != VarChar || operand.ty.is_text() => return None,
            MariaDb => "CHAR",
            Sqlite => "TEXT",
            H2 if operand.ty == Boolean => "VARCHAR",
            Derby if operand.ty == Timestamp => "VARCHAR(40)",
            _ => return None,
        };
        Some(format!("CAST({} AS {text})", self.operand(operand)))
    }

    /// An operand without the conversion that the checker added to it.
    pub(super) fn unconverted(&mut self, value: &Expression) -> String {
        match &value.form {
            Form::Cast(cast) if is_implied(cast) => self.operand(&value.operands[0]),
            _ => self.operand(value),
        }
    }

    /// A literal of JSON as the string that was written. H2 compares JSON with a string as with a
    /// string in JSON.
    pub(super) fn json_as_written(&self, value: &Expression) -> Option<String> {
        let Form::Literal(text) = &value.form else { return None };
        (value.ty == Json && self.database == H2 && self.is_at_home()).then(|| self.string(text))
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
            // Only MySQL has `REAL` and `DOUBLE PRECISION`.
            MariaDb if word == "REAL" || word == "DOUBLE" => return Some("DOUBLE".to_owned()),
            MariaDb | H2 => true,
            Derby if to == Char && from.is_number() => !from.is_floating(),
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
        let function = call.function.filter(|_| self.is_at_home())?;
        if !function.is_own_on(self.database) {
            return self.native_rounding(&name, arguments);
        }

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

        // PostgreSQL has a version for exact numbers of many functions, and widens for the rest.
        let is_widened = self.database == PostgreSql
            && argument.ty == Double
            && argument.operands[0].ty.is_number();
        let is_own = function.is_own_on(self.database) || !function.is_portable() || is_widened;
        let takes_it = match self.database {
            PostgreSql => function.parameter(index) == Wanted::Printable || is_widened,
            Derby => argument.ty.is_number(),
            _ => true,
        };
        let is_java = matches!(argument.operands[0].form, Form::Java(_));
        self.is_at_home() && is_own && takes_it && is_implied(cast) && !is_java
    }

    /// The database's own `ROUND`, `FLOOR` or `CEIL`, where it differs from the portable one.
    fn native_rounding(&mut self, name: &str, arguments: &[Expression]) -> Option<String> {
        let types: Vec<SqlType> = arguments.iter().map(|argument| argument.ty).collect();
        let is_whole = match (self.database, name, &types[..]) {
            (PostgreSql, "ROUND", [Float | Double]) => false,
            // These go by way of a float, which has fewer digits.
            (PostgreSql, "ROUND", [BigInt])
            | (PostgreSql | Derby, "FLOOR" | "CEIL" | "CEILING", [BigInt]) => true,
            _ => return None,
        };

        // Where the checker sees a whole number, the operators around it must get one.
        let mut call = format!("{name}({})", self.list(arguments));
        if self.database == Derby {
            // Derby would cut a float down to the greatest BIGINT, in silence.
            call = format!("CAST({call} AS DECIMAL(31, 0))");
        }
        Some(if is_whole { format!("CAST({call} AS BIGINT)") } else { call })
    }
}
