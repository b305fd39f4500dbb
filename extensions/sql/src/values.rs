//! Which Java types stand for which of SQL's.

use crate::check::JavaValue;
use crate::containers::{Container, components, container, element_of};
use crate::language::{Database, SqlType, SqlType::*};
use ablej_host::{Cx, Primitive, Site, Type};
use ablej_java5::loops::element_type;

/// Records of one component may wrap each other this deeply.
pub const DEEPEST_WRAPPING: usize = 16;

/// The classes that `JdbcValue.of` takes. A subclass comes before its superclass.
const CLASSES: &[(&str, SqlType)] = &[
    ("java.lang.String", VarChar),
    ("java.lang.Character", VarChar),
    ("java.lang.Boolean", Boolean),
    ("java.lang.Short", SmallInt),
    ("java.lang.Byte", SmallInt),
    ("java.lang.Integer", Integer),
    ("java.lang.Long", BigInt),
    ("java.lang.Double", Double),
    ("java.lang.Float", Double),
    ("java.math.BigDecimal", Decimal(None)),
    ("java.math.BigInteger", Decimal(Some(0))),
    ("java.sql.Date", Date),
    ("java.sql.Time", Time),
    ("java.sql.Timestamp", Timestamp),
    ("java.util.Date", Timestamp),
];

/// The classes that Java 1.4 lacks, which the runtime takes and gives as objects.
const NEWER_CLASSES: &[(&str, SqlType)] = &[
    ("java.util.UUID", Uuid),
    ("java.lang.Enum", VarChar),
    ("java.time.LocalDate", Date),
    ("java.time.LocalTime", Time),
    ("java.time.LocalDateTime", Timestamp),
    ("java.time.Instant", Timestamp),
    ("java.time.OffsetDateTime", Timestamp),
    ("java.time.ZonedDateTime", Timestamp),
];

/// Which factory of `JdbcValue` takes a value.
pub enum Binding {
    /// `of`, as this Java type.
    Direct(Type),
    Object,
    List,
}

fn class(cx: &Cx, name: &str) -> Option<Type> {
    cx.class_named(name).map(Type::from)
}

fn classes<'a>(
    cx: &'a Cx,
    names: &'static [(&str, SqlType)],
) -> impl Iterator<Item = (Type, SqlType)> + 'a {
    names.iter().filter_map(|&(name, ty)| Some((class(cx, name)?, ty)))
}

/// Each Java type that `JdbcValue.of` takes, narrowest first.
fn direct(cx: &Cx) -> impl Iterator<Item = (Type, SqlType)> {
    let primitives = Primitive::ALL.into_iter().map(|primitive| {
        let ty = match primitive {
            Primitive::Boolean => Boolean,
            Primitive::Char => VarChar,
            Primitive::Byte | Primitive::Short => SmallInt,
            Primitive::Int => Integer,
            Primitive::Long => BigInt,
            Primitive::Float | Primitive::Double => Double,
        };
        (primitive.into(), ty)
    });

    primitives.chain(classes(cx, CLASSES)).chain([(Type::BYTE.array(1), Blob)])
}

/// How a value is bound, and its type in SQL or its elements'. Another extension's value is bound
/// as its representation, or else as what it converts to.
pub fn binding(cx: &Cx, ty: Type) -> Option<(Binding, SqlType)> {
    binding_inside(cx, ty, 0)
}

/// `depth` counts the lists and wrappers around the value, since a record may hold itself.
fn binding_inside(cx: &Cx, ty: Type, depth: usize) -> Option<(Binding, SqlType)> {
    let inner =
        |ty| (depth < DEEPEST_WRAPPING).then(|| binding_inside(cx, ty, depth + 1)).flatten();
    let erased = cx.erased(ty);
    let is_it = |&(java, _): &(Type, SqlType)| {
        java == erased || (erased.is_reference() && cx.is_subtype(erased, java))
    };
    if ty == Type::NULL {
        Some((Binding::Object, Null))
    } else if let Some((java, sql)) = direct(cx).find(is_it) {
        Some((Binding::Direct(java), sql))
    } else if let Some((_, sql)) = classes(cx, NEWER_CLASSES).find(is_it) {
        Some((Binding::Object, sql))
    } else if let Some(content) = content(cx, erased) {
        // The runtime takes the wrapper off, and finds the value's class.
        inner(content).map(|(binding, sql)| match binding {
            Binding::List => (Binding::List, sql),
            _ => (Binding::Object, sql),
        })
    } else if let Some(element) = list_element(cx, erased) {
        let known = inner(element).filter(|(binding, _)| !matches!(binding, Binding::List));
        Some((
            Binding::List,
            known.map(|(_, sql)| sql).or_else(|| may_hold_values(cx, element).then_some(Null))?,
        ))
    } else {
        direct(cx)
            .find(|&(java, _)| cx.type_converts(ty, java, Site::Argument))
            .map(|(java, sql)| (Binding::Direct(java), sql))
    }
}

/// What an `Optional` or a record of one component holds.
fn content(cx: &Cx, ty: Type) -> Option<Type> {
    match components(cx, ty).as_deref() {
        Some(&[(_, component)]) => Some(component),
        _ => (container(cx, ty) == Some(Container::Optional)).then(|| element_of(cx, ty)),
    }
}

/// The type of an array's or a collection's elements.
fn list_element(cx: &Cx, ty: Type) -> Option<Type> {
    let is_list = ty.is_array()
        || (ty.is_reference() && cx.is_subtype(ty, class(cx, "java.util.Collection")?));
    is_list.then(|| element_type(cx, ty))?
}

/// Whether the type is above some that bind, as `Object` and `Number` are. The runtime then checks
/// each element.
fn may_hold_values(cx: &Cx, element: Type) -> bool {
    let bound = cx.types().erasure(element);
    classes(cx, CLASSES)
        .chain(classes(cx, NEWER_CLASSES))
        .any(|(java, _)| cx.is_subtype(java, bound))
}

pub fn describe(cx: &Cx, ty: Type) -> JavaValue {
    if ty.is_unknown() {
        return JavaValue::Erroneous;
    }
    match binding(cx, ty) {
        Some((Binding::List, element)) => JavaValue::List(element, cx.show(ty)),
        Some((_, sql)) => JavaValue::Scalar(sql),
        None => JavaValue::Unbindable(cx.show(ty)),
    }
}

/// The letter by which `JdbcValue` knows a type.
pub fn letter(ty: SqlType) -> Option<char> {
    Some(match ty {
        Boolean => 'Z',
        SmallInt => 'S',
        Integer => 'I',
        BigInt => 'J',
        Float | Double => 'D',
        Decimal(_) => 'N',
        Char | VarChar | Enum | Caseless | Json | Interval => 'C',
        Date => 'Y',
        Time => 'H',
        Timestamp | Instant => 'T',
        Blob => 'B',
        Uuid => 'U',
        Array(_) | Null | Vendor | Unknown => return None,
    })
}

/// How a column is read.
pub struct Reading {
    /// How `JdbcColumns` is told its type.
    pub code: String,
    pub getter: Getter,
    pub java: Type,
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

/// The method of `JdbcRow` that gives a column, by its name after `get`.
pub enum Getter {
    Named(&'static str),
    /// One that also takes the name of a class, or of an array's elements' class.
    Object(&'static str, &'static str),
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
