//! The constants of enums as patterns, bare or qualified.

use crate::names::qualifier;
use ablej_host::{Class, Cx, Field, Flags, Kind, Node, Symbol, Type, closest};

/// The pattern names an enum's constant wrongly, and has its error.
pub(crate) struct Reported;

/// The enum that every value of the type belongs to.
pub(crate) fn enum_class(cx: &Cx, ty: Type) -> Option<Class> {
    let class = cx.types().beyond_variables(ty).class()?;
    cx.class_flags(class).has(Flags::ENUM).then_some(class)
}

/// The constant that a name denotes as a pattern for a `ty`; `None` if it is a pattern of another
/// sort. A bare name must be a constant of `ty` itself, as in Java's `switch`.
pub(crate) fn constant_named(cx: &Cx, node: Node, ty: Type) -> Option<Result<Field, Reported>> {
    let name = cx.name(node);
    let qualifier = qualifier(cx, node);
    let class = enum_class(cx, qualifier.map_or(Some(ty), |written| named_type(cx, written))?)?;
    let constant = cx.declared_constants(class).find(|&field| cx.field_name(field) == name);
    let shown = || cx.show(class.into());

    let Some(constant) = constant else {
        qualifier?;
        let names = cx.declared_constants(class).map(|field| cx.field_name(field).as_str());
        cx.error(node, "unknown-name", format!("the enum `{}` has no constant `{name}`", shown()))
            .suggest(name.as_str(), names);
        return Some(Err(Reported));
    };

    let (code, message) = if !cx.is_castable(ty, class.into()) {
        let ty = cx.show(ty);
        ("type-mismatch", format!("this `{}` never matches a value of type `{ty}`", shown()))
    } else if cx.nameable(class.into(), node) != class.into() {
        ("inaccessible", format!("the constants of `{}` cannot be named here", shown()))
    } else {
        return Some(Ok(constant));
    };
    cx.error(node, code, message);
    Some(Err(Reported))
}

/// The type that a dotted name denotes, if it denotes one.
fn named_type(cx: &Cx, written: Node) -> Option<Type> {
    let is_name = |part| matches!(cx.kind(part), Kind::Name | Kind::Select);
    let is_type = cx.descendants(written).all(is_name) && cx.symbol(written) == Symbol::Type;
    is_type.then(|| cx.type_of(written))
}

/// A misspelt constant is a new variable, which would take every value in silence.
pub(crate) fn warn_of_misspelt_constant(cx: &Cx, variable: Node, ty: Type) {
    let name = cx.name(variable).as_str();
    let Some(class) = enum_class(cx, ty).filter(|_| name.starts_with(char::is_uppercase)) else {
        return;
    };

    let names = cx.declared_constants(class).map(|field| cx.field_name(field).as_str());
    if let Some(constant) = closest(name, names) {
        let message = format!(
            "`{}` has no constant `{name}`, so this is a variable, which matches every value",
            cx.show(class.into())
        );
        cx.warning(variable, "misspelt-constant", message)
            .help(format!("did you mean `{constant}`?"));
    }
}
