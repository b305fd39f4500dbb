//! Which Java types stand for which of SQL's.

use crate::language::SqlType;
use ablej_host::{Cx, Primitive, Site, Type};

/// A subclass comes before its superclass. The first class of each SQL type is the one that holds its `NULL`.
const CLASSES: &[(&str, SqlType)] = &[
    ("java.lang.String", SqlType::VarChar),
    ("java.lang.Character", SqlType::VarChar),
    ("java.lang.Boolean", SqlType::Boolean),
    ("java.lang.Short", SqlType::SmallInt),
    ("java.lang.Byte", SqlType::SmallInt),
    ("java.lang.Integer", SqlType::Integer),
    ("java.lang.Long", SqlType::BigInt),
    ("java.lang.Double", SqlType::Double),
    ("java.lang.Float", SqlType::Double),
    ("java.math.BigDecimal", SqlType::Decimal),
    ("java.math.BigInteger", SqlType::Decimal),
    ("java.sql.Date", SqlType::Date),
    ("java.sql.Timestamp", SqlType::Timestamp),
    ("java.util.Date", SqlType::Timestamp),
];

/// Each Java type that `SqlValue.of` takes, narrowest first.
fn bindable(cx: &Cx) -> impl Iterator<Item = (Type, SqlType)> {
    let primitives = Primitive::ALL.into_iter().map(|primitive| {
        let ty = match primitive {
            Primitive::Boolean => SqlType::Boolean,
            Primitive::Char => SqlType::VarChar,
            Primitive::Byte | Primitive::Short => SqlType::SmallInt,
            Primitive::Int => SqlType::Integer,
            Primitive::Long => SqlType::BigInt,
            Primitive::Float | Primitive::Double => SqlType::Double,
        };
        (primitive.into(), ty)
    });
    primitives.chain(CLASSES.iter().filter_map(|&(name, ty)| Some((cx.class_named(name)?.into(), ty))))
}

/// The Java type as which a value is bound, and its type in SQL. Another extension's value is bound as its
/// representation, or else as what it converts to.
pub fn binding(cx: &Cx, ty: Type) -> Option<(Type, SqlType)> {
    let erased = cx.erased(ty);
    if ty == Type::NULL {
        return Some((cx.string_type(), SqlType::Null));
    }
    if cx.class_named("java.sql.Time").is_some_and(|time| cx.is_subtype(erased, time.into())) {
        return None;
    }
    bindable(cx)
        .find(|&(java, _)| java == erased || (erased.is_reference() && cx.is_subtype(erased, java)))
        .or_else(|| bindable(cx).find(|&(java, _)| cx.type_converts(ty, java, Site::Argument)))
}

/// A class whose `null` binds as a `NULL` of this type.
pub fn nullable(cx: &Cx, ty: SqlType) -> Type {
    let ty = if ty == SqlType::Float { SqlType::Double } else { ty };
    let class = CLASSES.iter().find(|(_, own)| *own == ty).and_then(|(name, _)| cx.class_named(name));
    class.map_or(cx.string_type(), Type::from)
}

/// How a column is read.
pub struct Reading {
    /// The letter by which `SqlValue` knows the type.
    pub code: char,
    /// The method of `SqlRow` that gives it.
    pub getter: &'static str,
    pub java: Type,
}

pub fn reading(cx: &Cx, ty: SqlType) -> Option<Reading> {
    let (code, getter, java) = match ty {
        SqlType::Boolean => ('Z', "getBoolean", Type::BOOLEAN),
        SqlType::SmallInt => ('S', "getShort", Type::SHORT),
        SqlType::Integer => ('I', "getInt", Type::INT),
        SqlType::BigInt => ('J', "getLong", Type::LONG),
        SqlType::Float | SqlType::Double => ('D', "getDouble", Type::DOUBLE),
        SqlType::Decimal => ('N', "getDecimal", nullable(cx, ty)),
        SqlType::Char | SqlType::VarChar => ('C', "getString", cx.string_type()),
        SqlType::Date => ('Y', "getDate", nullable(cx, ty)),
        SqlType::Timestamp => ('T', "getTimestamp", nullable(cx, ty)),
        SqlType::Null | SqlType::Vendor | SqlType::Unknown => return None,
    };
    Some(Reading { code, getter, java })
}
