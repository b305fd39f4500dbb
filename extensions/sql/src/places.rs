//! What the place of a query or of a row's field asks for, where the host cannot say before it has
//! that expression's own type.

use crate::row_fields::selected_row;
use ablej_host::{Cx, Kind, Node, Type, ast};

/// The classes whose methods do with a `long` just what they do with an `int`.
const PRINTERS: &[&str] = &[
    "java.io.PrintStream",
    "java.io.PrintWriter",
    "java.lang.String",
    "java.lang.StringBuffer",
    "java.lang.StringBuilder",
];

/// The type that a query's place asks for. An argument has one if all overloads agree on it.
pub fn wanted_type(cx: &Cx, query: Node) -> Option<Type> {
    let user = cx.ancestors(query).find(|&above| cx.kind(above) != Kind::Parenthesized)?;
    if cx.kind(user) == Kind::Conditional {
        let condition = cx.unparenthesized(ast::Conditional(cx, user).condition());
        return if condition == query { Some(Type::BOOLEAN) } else { wanted_type(cx, user) };
    }

    cx.expected_type(query).or_else(|| {
        let (_, types) = parameter_types(cx, query)?;
        let first = *types.first()?;
        let is_settled = !first.is_array() && !has_variable(cx, first);
        (is_settled && types.iter().all(|&ty| ty == first)).then_some(first)
    })
}

fn has_variable(cx: &Cx, ty: Type) -> bool {
    let types = cx.types();
    match types.wildcard_bound(ty).map(|(bound, _)| bound).or(ty.element()) {
        Some(inner) => has_variable(cx, inner),
        None if ty.class().is_some() => {
            types.arguments(ty).iter().any(|&argument| has_variable(cx, argument))
        }
        None => ty.is_variable(),
    }
}

/// Whether a `long` means in this place just what an `int` does. SQLite holds 64 bits in any
/// integer column, and MariaDB computes in 64 bits, so all of them are read there.
pub fn takes_long(cx: &Cx, field: Node) -> bool {
    let is_wide = |ty: Type| [Type::LONG, Type::FLOAT, Type::DOUBLE].contains(&ty);
    let Some(parent) = cx.ancestors(field).find(|&above| cx.kind(above) != Kind::Parenthesized)
    else {
        return false;
    };

    match cx.kind(parent) {
        Kind::Cast => is_wide(cx.type_of(ast::Cast(cx, parent).ty())),
        Kind::Binary => {
            let operator = cx.operator(parent).symbol();
            let operands = ast::Binary(cx, parent).operands().map(|side| cx.unparenthesized(side));
            let other = if operands[0] == field { operands[1] } else { operands[0] };
            // Another field would ask for this one's type in its turn.
            let other = selected_row(cx, other).is_none().then(|| cx.type_of(other));
            match operator {
                "<" | ">" | "<=" | ">=" | "==" | "!=" => other.is_none_or(Type::is_numeric),
                "+" if other == Some(cx.string_type()) => true,
                "+" | "-" | "*" | "/" | "%" => other.is_some_and(is_wide),
                _ => false,
            }
        }
        Kind::Assign | Kind::Declarator | Kind::Return | Kind::ArrayInitializer => {
            cx.expected_type(field).is_some_and(is_wide)
        }
        _ => parameter_types(cx, field).is_some_and(|(is_printer, types)| {
            let takes_long = types.contains(&Type::LONG);
            (is_printer && takes_long) || (!types.is_empty() && types.into_iter().all(is_wide))
        }),
    }
}

/// For an argument of a call or of `new`: whether the callee only prints it, and the types that its
/// overloads have in that position.
fn parameter_types(cx: &Cx, argument: Node) -> Option<(bool, Vec<Type>)> {
    let is_wrapper = |&above: &Node| matches!(cx.kind(above), Kind::Parenthesized | Kind::List);
    let call = cx.ancestors(argument).find(|above| !is_wrapper(above))?;
    let arguments = matches!(cx.kind(call), Kind::Call | Kind::New).then(|| cx.arguments(call))?;
    let position = arguments.iter().position(|&other| cx.unparenthesized(other) == argument)?;

    let (class, methods) = if cx.kind(call) == Kind::New {
        let class = cx.type_of(ast::New(cx, call).class()).class()?;
        (class, cx.constructors(class))
    } else {
        let class = match ast::Call(cx, call).target() {
            Some(target) => cx.type_of(target).class()?,
            None => cx.lookup_methods(call, cx.name(call))?,
        };
        (class, cx.methods_named(class, cx.name(call)).to_vec())
    };

    let types = methods.iter().map(|&method| &cx.signature(method).parameters);
    let types = types.filter(|types| types.len() == arguments.len()).map(|types| types[position]);
    let is_printer = PRINTERS.iter().any(|name| cx.qualified_name(class) == *name);
    Some((is_printer, types.collect()))
}
