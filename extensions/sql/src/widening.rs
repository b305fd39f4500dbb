//! How much of a whole number a row's field can give in its place. SQLite holds 64 bits in any
//! integer column, MySQL computes in 64 unsigned bits, and some databases' seconds have a fraction.

use crate::callee::Callee;
use crate::row_fields::selected_row;
use ablej_host::{Cx, Kind, Node, Type, ast};

/// The classes whose methods print a number just as they print its digits.
const PRINTERS: &[&str] = &[
    "java.io.PrintStream",
    "java.io.PrintWriter",
    "java.lang.String",
    "java.lang.StringBuffer",
    "java.lang.StringBuilder",
];

/// A wider type to read a field as, in a place where that means the same as the column's own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Widening {
    Long,
    Double,
    /// Its text.
    Digits,
}

fn to(ty: Type) -> Option<Widening> {
    match ty {
        Type::LONG | Type::FLOAT => Some(Widening::Long),
        Type::DOUBLE => Some(Widening::Double),
        _ => None,
    }
}

pub fn of(cx: &Cx, field: Node) -> Option<Widening> {
    let parent = cx.ancestors(field).find(|&above| cx.kind(above) != Kind::Parenthesized)?;
    match cx.kind(parent) {
        Kind::Cast => to(cx.type_of(ast::Cast(cx, parent).ty())),
        Kind::Binary => as_operand(cx, field, parent),
        Kind::Assign | Kind::Declarator | Kind::Return | Kind::ArrayInitializer => {
            to(cx.expected_type(field)?)
        }
        _ => as_argument(cx, field),
    }
}

fn as_operand(cx: &Cx, field: Node, operation: Node) -> Option<Widening> {
    let operands = ast::Binary(cx, operation).operands().map(|side| cx.unparenthesized(side));
    let other = if operands[0] == field { operands[1] } else { operands[0] };
    // Another field would ask for this one's type in its turn.
    let other = selected_row(cx, other).is_none().then(|| cx.type_of(other));

    match cx.operator(operation).symbol() {
        "<" | ">" | "<=" | ">=" | "==" | "!=" if other.is_none_or(Type::is_numeric) => {
            other.and_then(to).or(Some(Widening::Long))
        }
        "+" if other == Some(cx.string_type()) => Some(Widening::Digits),
        "+" | "-" | "*" | "/" | "%" => to(other?),
        _ => None,
    }
}

fn as_argument(cx: &Cx, field: Node) -> Option<Widening> {
    let callee = Callee::taking(cx, field)?;
    let types: Vec<Type> = callee.overloads().map(|method| callee.parameter(method)).collect();
    let class = cx.qualified_name(callee.site.class()?);
    if PRINTERS.iter().any(|name| class == *name) && types.contains(&Type::LONG) {
        return Some(Widening::Digits);
    }

    // With several wide overloads, a `long` chooses the one that an `int` would.
    let widenings: Vec<Widening> = types.into_iter().map(to).collect::<Option<_>>()?;
    if widenings.contains(&Widening::Long) {
        Some(Widening::Long)
    } else {
        widenings.first().copied()
    }
}
