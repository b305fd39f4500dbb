//! How a Java value is bound as a parameter, and which of SQL's types it then has.

use crate::check::JavaValue;
use crate::containers::{Container, components, container, element_of};
use crate::language::{SqlType, SqlType::*};
use ablej_host::{Cx, Primitive, Site, Type};
use ablej_java5::loops::element_type;

/// Records of one component may wrap each other this deeply.
pub const DEEPEST_WRAPPING: usize = 16;

/// The classes that `JdbcValue.of` takes. A subclass comes before its superclass.
pub const CLASSES: &[(&str, SqlType)] = &[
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

pub fn class(cx: &Cx, name: &str) -> Option<Type> {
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

/// What the checker is told of a value of this type.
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
