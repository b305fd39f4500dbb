//! SQL's types, and which of them go together.

use std::fmt;

/// Within a family, a later type holds the values of an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SqlType {
    SmallInt,
    Integer,
    BigInt,
    Decimal,
    Float,
    Double,
    Char,
    VarChar,
    Boolean,
    Date,
    Timestamp,
    /// The type of `NULL`, which goes with any other.
    Null,
    /// A type that only the database knows. A `CAST` makes its values usable.
    Vendor,
    /// The type of something whose error is already reported.
    Unknown,
}

use SqlType::*;

/// The first name of each type is the one that messages use.
const NAMES: &[(SqlType, &[&str])] = &[
    (SmallInt, &["SMALLINT", "TINYINT"]),
    (Integer, &["INTEGER", "INT"]),
    (BigInt, &["BIGINT"]),
    (Decimal, &["DECIMAL", "NUMERIC", "DEC"]),
    (Float, &["FLOAT", "REAL"]),
    (Double, &["DOUBLE"]),
    (Char, &["CHAR", "CHARACTER"]),
    (VarChar, &["VARCHAR", "TEXT"]),
    (Boolean, &["BOOLEAN", "BOOL"]),
    (Date, &["DATE"]),
    (Timestamp, &["TIMESTAMP", "DATETIME"]),
];

impl SqlType {
    pub fn named(word: &str) -> Option<SqlType> {
        NAMES.iter().find(|(_, names)| names.iter().any(|name| name.eq_ignore_ascii_case(word))).map(|(ty, _)| *ty)
    }

    pub fn names() -> Vec<&'static str> {
        NAMES.iter().map(|(_, names)| names[0]).collect()
    }

    pub fn is_number(self) -> bool {
        self <= Double
    }

    pub fn is_integer(self) -> bool {
        self <= BigInt
    }

    pub fn is_text(self) -> bool {
        matches!(self, Char | VarChar)
    }

    pub fn is_time(self) -> bool {
        matches!(self, Date | Timestamp)
    }

    /// The type that holds the values of both, if they can be compared.
    pub fn common(self, other: SqlType) -> Option<SqlType> {
        let families = [SqlType::is_number, SqlType::is_text, SqlType::is_time, |ty| ty == Boolean];
        match (self, other) {
            (Unknown, _) | (_, Unknown) => Some(Unknown),
            (Null, ty) | (ty, Null) => Some(ty),
            _ => families.iter().any(|is_in| is_in(self) && is_in(other)).then(|| self.max(other)),
        }
    }

    /// Whether `text` spells a value of this type, which is `DATE` or `TIMESTAMP`.
    pub fn is_spelled_by(self, text: &str) -> bool {
        let fields = |text: &str, separator, widths: [usize; 3]| -> Option<[u32; 3]> {
            let parts: [&str; 3] = text.split(separator).collect::<Vec<_>>().try_into().ok()?;
            let is_plain = parts.iter().zip(widths).all(|(part, width)| part.len() == width && is_digits(part));
            is_plain.then(|| parts.map(|part| part.parse().unwrap_or_default()))
        };
        let is_date = |text| {
            fields(text, '-', [4, 2, 2])
                .is_some_and(|[year, month, day]| year > 0 && (1..=days_in(year, month)).contains(&day))
        };
        let is_clock = |text: &str| {
            let (clock, fraction) = text.split_once('.').unwrap_or((text, "0"));
            let in_range = |[hour, minute, second]: [u32; 3]| hour < 24 && minute < 60 && second < 60;
            fields(clock, ':', [2, 2, 2]).is_some_and(in_range) && fraction.len() <= 9 && is_digits(fraction)
        };
        match text.split_once(' ') {
            Some((date, clock)) => self == Timestamp && is_date(date) && is_clock(clock),
            None => self == Date && is_date(text),
        }
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn days_in(year: u32, month: u32) -> u32 {
    match month {
        2 => 28 + u32::from(year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    }
}

impl fmt::Display for SqlType {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match NAMES.iter().find(|(ty, _)| ty == self) {
            Some((_, names)) => write!(out, "`{}`", names[0]),
            None if *self == Null => out.write_str("`NULL`"),
            None => out.write_str("a type that the checker does not know"),
        }
    }
}
