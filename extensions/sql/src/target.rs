//! The type that a query's place asks for. The host chooses a method by the types of its arguments,
//! so for an argument this looks at the overloads first.

use crate::callee::Callee;
use crate::check::Output;
use crate::containers::{components, container, element_of};
use crate::readings;
use ablej_host::{Cx, Kind, Node, Site, Type, ast};

/// The type that a query's place asks for, unless a `ResultSet` will do there.
pub fn of(cx: &Cx, query: Node, columns: &[Output]) -> Option<Type> {
    let target = match cast_around(cx, query) {
        Some(cast) => cx.type_of(ast::Cast(cx, cast).ty()),
        None => wanted_type(cx, query, columns)?,
    };

    let is_unusable = target.is_unknown() || target == Type::VOID || !target.is_proper();
    (!is_unusable && !takes_result_set(cx, target)).then_some(target)
}

pub fn cast_around(cx: &Cx, query: Node) -> Option<Node> {
    user_of(cx, query).filter(|&user| cx.kind(user) == Kind::Cast)
}

fn user_of(cx: &Cx, value: Node) -> Option<Node> {
    cx.ancestors(value).find(|&above| cx.kind(above) != Kind::Parenthesized)
}

fn takes_result_set(cx: &Cx, ty: Type) -> bool {
    let Some(result_set) = cx.class_named("java.sql.ResultSet").map(Type::from) else {
        return true;
    };
    ty.is_reference() && (cx.is_subtype(result_set, ty) || cx.is_subtype(ty, result_set))
}

fn wanted_type(cx: &Cx, value: Node, columns: &[Output]) -> Option<Type> {
    let user = user_of(cx, value)?;
    if cx.kind(user) == Kind::Conditional {
        let is_test = cx.unparenthesized(ast::Conditional(cx, user).condition()) == value;
        return if is_test { Some(Type::BOOLEAN) } else { wanted_type(cx, user, columns) };
    }

    cx.expected_type(value).or_else(|| parameter_type(cx, value, columns))
}

/// The type of the parameter that the query is given for, in the overload that suits it best.
fn parameter_type(cx: &Cx, argument: Node, columns: &[Output]) -> Option<Type> {
    let callee = Callee::taking(cx, argument)?;
    let natural = match columns {
        [only] => readings::reading(cx, only.ty).map(|reading| reading.java),
        _ => None,
    };

    let overloads = callee.overloads().filter(|&method| callee.takes_other_arguments(method));
    let types: Vec<Type> =
        overloads.filter_map(|method| callee.inferred_parameter(method, natural)).collect();
    if types.iter().any(|&ty| takes_result_set(cx, ty)) {
        return None;
    }

    // Where there is no choice, reading the rows reports what does not fit.
    if types.iter().all(|&ty| ty == types[0]) {
        return types.first().copied();
    }

    // An overload that takes all the rows comes before one that takes a single row.
    let fitting = types.into_iter().filter(|&ty| can_hold_rows(cx, ty, columns));
    let (containers, singles): (Vec<Type>, Vec<Type>) =
        fitting.partition(|&ty| container(cx, ty).is_some());
    most_specific(cx, if containers.is_empty() { &singles } else { &containers })
}

/// A rough test, which is enough to tell overloads apart.
fn can_hold_rows(cx: &Cx, ty: Type, columns: &[Output]) -> bool {
    let row = if container(cx, ty).is_some() { element_of(cx, ty) } else { ty };
    let is_enum = cx
        .class_named("java.lang.Enum")
        .is_some_and(|class| row.is_reference() && cx.is_subtype(row, class.into()));

    match columns {
        _ if components(cx, row).is_some() => true,
        [only] if is_enum => only.ty.is_text(),
        [only] => readings::reading_as(cx, only.ty, row)
            .is_some_and(|reading| cx.type_converts(reading.java, row, Site::Argument)),
        _ => false,
    }
}

fn most_specific(cx: &Cx, types: &[Type]) -> Option<Type> {
    let fits_all = |&ty: &Type| types.iter().all(|&to| cx.type_converts(ty, to, Site::Argument));
    // A primitive and its box convert to each other, and Java would choose the primitive.
    types.iter().copied().filter(fits_all).min_by_key(|ty| ty.is_reference())
}
