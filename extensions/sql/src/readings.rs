//! How a column of each of SQL's types is read, and which Java type it then has.

use crate::language::{Database, SqlType, SqlType::*};
use crate::values::{CLASSES, binding, class, letter};
use ablej_host::{Cx, Type};

/// How a column is read.
pub struct Reading {
    /// How `JdbcColumns` is told its type.
    pub code: String,
    pub getter: Getter,
    pub java: Type,
}

/// The method of `JdbcRow` that gives a column, by its name after `get`.
pub enum Getter {
    Named(&'static str),
    /// One that also takes the name of a class, or of an array's elements' class.
    Object(&'static str, &'static str),
}

const DIGITS: &str = "Digits";

impl Reading {
    /// A whole number as the text that it prints as.
    pub fn digits(cx: &Cx) -> Reading {
        Reading { code: "J".to_owned(), getter: Getter::Named(DIGITS), java: cx.string_type() }
    }

    /// Whether `NULL` is read as null, and does not throw.
    pub fn takes_null(&self) -> bool {
        self.java.is_reference() && !matches!(self.getter, Getter::Named(DIGITS))
    }
}

/// The type to read a column as, where its dialect has no real type for what the place wants:
/// MySQL's and SQLite's booleans are numbers, and SQLite's dates and UUIDs are text.
pub fn loosened(cx: &Cx, ty: SqlType, dialect: Option<Database>, wanted: Type) -> SqlType {
    let Some((_, sql)) = binding(cx, wanted).filter(|_| !wanted.is_array()) else { return ty };
    match dialect {
        Some(Database::MariaDb | Database::Sqlite) if ty == Boolean && sql.is_number() => SmallInt,
        Some(Database::Sqlite) if ty.is_text() && (sql.is_clock() || sql == Uuid) => sql,
        _ => ty,
    }
}

/// The class of a column's values, or of their boxes.
fn class_name(cx: &Cx, ty: SqlType) -> Option<&'static str> {
    let ty = match ty {
        Uuid if class(cx, "java.util.UUID").is_some() => return Some("java.util.UUID"),
        Float => Double,
        Decimal(_) => Decimal(None),
        Instant => Timestamp,
        Char | Enum | Caseless | Json | Interval | Uuid => VarChar,
        ty => ty,
    };

    CLASSES.iter().find(|(_, sql)| *sql == ty).map(|(name, _)| *name)
}

/// How `JdbcColumns` is told a column's type.
pub fn code(ty: SqlType) -> Option<String> {
    Some(match ty {
        Array(&element) => format!("[{}", letter(element)?),
        Decimal(Some(scale @ 1..)) => format!("{}{scale}", letter(ty)?),
        _ => letter(ty)?.to_string(),
    })
}

/// How a column is read where its place asks for no type of its own.
pub fn reading(cx: &Cx, ty: SqlType) -> Option<Reading> {
    let code = code(ty)?;
    if let Array(&element) = ty {
        let name = class_name(cx, element)?;
        return Some(Reading {
            code,
            getter: Getter::Object("Object", name),
            java: class(cx, name)?.array(1),
        });
    }

    let object = || class(cx, class_name(cx, ty)?);
    let (getter, java) = match ty {
        Boolean => ("Boolean", Type::BOOLEAN),
        SmallInt => ("Short", Type::SHORT),
        Integer => ("Int", Type::INT),
        BigInt => ("Long", Type::LONG),
        Float | Double => ("Double", Type::DOUBLE),
        Decimal(_) => ("Decimal", object()?),
        Date => ("Date", object()?),
        Time => ("Time", object()?),
        Timestamp | Instant => ("Timestamp", object()?),
        Blob => ("Bytes", Type::BYTE.array(1)),
        Uuid if let Some(java) = class(cx, "java.util.UUID") => {
            return Some(Reading {
                code,
                getter: Getter::Object("Object", "java.util.UUID"),
                java,
            });
        }
        _ => ("String", cx.string_type()),
    };

    Some(Reading { code, getter: Getter::Named(getter), java })
}

/// How a column is read for a place of this type, which may choose `java.time`, or more digits.
pub fn reading_as(cx: &Cx, ty: SqlType, wanted: Type) -> Option<Reading> {
    let name = wanted.class().map_or("", |class| cx.qualified_name(class).as_str());
    let object = |code: &str, getter, class| {
        Some(Reading { code: code.to_owned(), getter: Getter::Object(getter, class), java: wanted })
    };

    match (ty, name) {
        (Date, "java.time.LocalDate") => object("y", "Object", name),
        (Time, "java.time.LocalTime" | "java.time.Duration" | "java.lang.String") => {
            object("h", "Object", name)
        }
        (Timestamp, "java.time.LocalDateTime") => object("t", "Object", name),
        (
            Timestamp | Instant,
            "java.time.LocalDateTime"
            | "java.time.Instant"
            | "java.time.OffsetDateTime"
            | "java.time.ZonedDateTime",
        ) => object("T", "Object", name),
        (Uuid, "java.lang.String") => reading(cx, VarChar),
        _ if !ty.is_integer() => reading(cx, ty),
        (_, "java.math.BigInteger" | "java.math.BigDecimal") => object("J", "Object", name),
        (_, "java.lang.Object" | "java.lang.Number") => object("J", "Whole", class_name(cx, ty)?),
        _ if name == "java.lang.Long" || wanted == Type::LONG => reading(cx, BigInt),
        _ if wanted == Type::DOUBLE => {
            Some(Reading { code: "J".to_owned(), getter: Getter::Named("Double"), java: wanted })
        }
        (SmallInt, "java.lang.Integer") => reading(cx, Integer),
        (SmallInt, _) if wanted == Type::INT => reading(cx, Integer),
        _ => reading(cx, ty),
    }
}
