//! SQL's types, their names, and which of them go together.

use super::Database;
use std::fmt;

/// The order of the variants counts. Numbers come first, and within a family a later type holds the
/// values of an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SqlType {
    SmallInt,
    Integer,
    BigInt,
    /// With the number of digits after the point, where that is known.
    Decimal(Option<u8>),
    Float,
    Double,
    /// Text of a type that PostgreSQL does not mix with `VARCHAR` unaided.
    Enum,
    /// PostgreSQL's `citext`, which stops ignoring case once it meets a value of type `text`.
    Caseless,
    Char,
    VarChar,
    Boolean,
    Date,
    Timestamp,
    /// A timestamp with a time zone.
    Instant,
    Time,
    Blob,
    Uuid,
    Json,
    Interval,
    Array(&'static SqlType),
    /// The type of `NULL`, which goes with any other.
    Null,
    /// A type that only the database knows. A `CAST` makes its values usable.
    Vendor,
    /// The type of something whose error is already reported.
    Unknown,
}

use SqlType::*;

/// The first name of each type is the one that messages use.
static NAMES: &[(SqlType, &str)] = &[
    (SmallInt, "SMALLINT TINYINT INT2 SMALLSERIAL SERIAL2 YEAR"),
    (Integer, "INTEGER INT MEDIUMINT INT4 SERIAL SERIAL4"),
    (BigInt, "BIGINT INT8 BIGSERIAL SERIAL8 IDENTITY SIGNED UNSIGNED"),
    (Decimal(None), "DECIMAL NUMERIC DEC NUMBER FIXED DECFLOAT"),
    (Float, "FLOAT REAL FLOAT4"),
    (Double, "DOUBLE FLOAT8"),
    (Char, "CHAR CHARACTER NCHAR BPCHAR"),
    (
        VarChar,
        "VARCHAR TEXT NVARCHAR VARCHAR2 NVARCHAR2 VARCHAR_IGNORECASE TINYTEXT MEDIUMTEXT LONGTEXT NTEXT CLOB NCLOB \
         LONGVARCHAR NATIONAL LONG NAME",
    ),
    (Enum, "ENUM SET"),
    (Caseless, "CITEXT"),
    (Boolean, "BOOLEAN BOOL"),
    (Date, "DATE"),
    (Time, "TIME"),
    (Timestamp, "TIMESTAMP DATETIME DATETIME2 SMALLDATETIME"),
    (Instant, "TIMESTAMPTZ"),
    (Blob, "BLOB BYTEA BINARY VARBINARY TINYBLOB MEDIUMBLOB LONGBLOB LONGVARBINARY IMAGE RAW"),
    (Uuid, "UUID"),
    (Json, "JSON JSONB"),
    (Interval, "INTERVAL"),
];

impl SqlType {
    pub fn named(word: &str) -> Option<SqlType> {
        NAMES
            .iter()
            .find(|(_, names)| names.split(' ').any(|name| name.eq_ignore_ascii_case(word)))
            .map(|(ty, _)| *ty)
    }

    pub fn names() -> Vec<&'static str> {
        NAMES.iter().filter_map(|(_, names)| names.split(' ').next()).collect()
    }

    /// The type that a declaration such as `numeric(9, 2) unsigned` means, if it is not one of the
    /// schema's making.
    pub fn declared(text: &str, dialect: Option<Database>) -> Option<SqlType> {
        let text = text.to_uppercase();
        let parts = || {
            text.split(|next: char| !next.is_alphanumeric() && next != '_')
                .filter(|part| !part.is_empty())
        };
        let has = |word: &str| parts().skip(1).any(|part| part == word);
        let sizes: Vec<u32> = parts().filter_map(|part| part.parse().ok()).collect();
        // A dump names the schema that the extension was put in.
        let is_citext = parts().nth(1) == Some("CITEXT");
        let first = parts().skip(is_citext.into()).find(|&part| part != "PG_CATALOG")?;
        let is_mysql = dialect == Some(Database::MariaDb);

        let ty = match (first, SqlType::named(first)) {
            ("BLOB", _) if has("TEXT") => VarChar,
            ("TINYINT", _) if is_mysql && sizes == [1] && !has("UNSIGNED") => Boolean,
            ("BIT", _)
                if dialect != Some(Database::PostgreSql) && matches!(sizes[..], [] | [1]) =>
            {
                Boolean
            }
            ("SMALLINT", _) if is_mysql && has("UNSIGNED") => Integer,
            ("INT" | "INTEGER", _) if is_mysql && has("UNSIGNED") => BigInt,
            ("SERIAL", _) if is_mysql => BigInt,
            (_, Some(Enum)) if is_mysql => VarChar,
            (_, Some(Char | VarChar)) if has("BIT") || has("VARBINARY") || has("RAW") => Blob,
            (_, Some(Char)) if has("VARYING") || has("LARGE") => VarChar,
            (_, Some(Decimal(_))) if !sizes.is_empty() => {
                Decimal(sizes.get(1).unwrap_or(&0).to_owned().try_into().ok())
            }
            (_, Some(Timestamp)) if has("WITH") => Instant,
            (_, Some(Time)) if has("WITH") => Vendor,
            (_, None) if dialect == Some(Database::Sqlite) => affinity(&text)?,
            (_, named) => named?,
        };

        Some(if text.contains('[') || has("ARRAY") { ty.array() } else { ty })
    }

    pub fn array(self) -> SqlType {
        let element = if let Decimal(_) = self { Decimal(None) } else { self };
        NAMES
            .iter()
            .find(|(ty, _)| *ty == element)
            .map_or(Array(&Vendor), |(element, _)| Array(element))
    }

    pub fn is_number(self) -> bool {
        self <= Double
    }

    pub fn is_integer(self) -> bool {
        self <= BigInt
    }

    pub fn is_floating(self) -> bool {
        matches!(self, Float | Double)
    }

    pub fn is_text(self) -> bool {
        matches!(self, Enum | Caseless | Char | VarChar)
    }

    pub fn is_dated(self) -> bool {
        matches!(self, Date | Timestamp | Instant)
    }

    /// Whether it is a date, a time of day, or both.
    pub fn is_clock(self) -> bool {
        self.is_dated() || self == Time
    }

    /// The digits after the point, of an exact number.
    pub fn scale(self) -> Option<u8> {
        if let Decimal(scale) = self { scale } else { self.is_integer().then_some(0) }
    }

    /// The type that holds the values of both, if they can be compared.
    pub fn common(self, other: SqlType) -> Option<SqlType> {
        let families = [SqlType::is_number, SqlType::is_text, SqlType::is_dated];
        match (self, other) {
            (Unknown, _) | (_, Unknown) => Some(Unknown),
            (Null, ty) | (ty, Null) => Some(ty),
            (Decimal(a), Decimal(b)) => Some(Decimal(a.zip(b).map(|(a, b)| a.max(b)))),
            (Array(a), Array(b)) if a != b => a.common(*b).map(SqlType::array),
            _ if self == other => Some(self),
            _ => families.iter().any(|is_in| is_in(self) && is_in(other)).then(|| self.max(other)),
        }
    }
}

/// SQLite takes any words as a type, and goes by what they contain.
fn affinity(text: &str) -> Option<SqlType> {
    let rules = [
        ("BIG INT", BigInt),
        ("INT", Integer),
        ("CHAR", VarChar),
        ("CLOB", VarChar),
        ("TEXT", VarChar),
        ("BLOB", Blob),
        ("REAL", Double),
        ("FLOA", Double),
        ("DOUB", Double),
    ];
    rules.into_iter().find(|(part, _)| text.contains(part)).map(|(_, ty)| ty)
}

impl fmt::Display for SqlType {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let plain = if let Decimal(_) = self { Decimal(None) } else { *self };
        match (NAMES.iter().find(|(ty, _)| *ty == plain), self) {
            (Some((_, names)), _) => write!(out, "`{}`", names.split(' ').next().unwrap_or(names)),
            (None, Array(element)) => write!(out, "an array of {element}"),
            (None, Null) => out.write_str("`NULL`"),
            (None, _) => out.write_str("a type that the checker does not know"),
        }
    }
}
