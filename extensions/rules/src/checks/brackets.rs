//! Where a fix needs round brackets.

use crate::file::rank;
use ablej_host::{Cx, Kind, Node, sort};

const PRIMARY: u8 = 100;
const UNARY: u8 = 80;

/// How tightly an extension's operator binds is not known, so it gets brackets among any others.
const EXTENSION: u8 = 3;
const CONDITIONAL: u8 = 2;
const ASSIGNMENT: u8 = 1;

/// How tightly an expression binds. It needs brackets where the [room] is greater.
pub(crate) fn tightness(cx: &Cx, node: Node) -> u8 {
    match cx.kind(node) {
        Kind::Assign | Kind::CompoundAssign | Kind::Lambda => ASSIGNMENT,
        Kind::Conditional => CONDITIONAL,
        Kind::Extension => EXTENSION,
        Kind::Binary | Kind::InstanceOf => rank(cx.operator(node)),
        Kind::Unary | Kind::PreIncrement | Kind::Cast | Kind::SwitchExpression => UNARY,
        Kind::PostIncrement | Kind::NewArray | Kind::MethodReference => UNARY + 1,
        _ => PRIMARY,
    }
}

/// How tightly an expression must bind to stand in the node's place.
pub(crate) fn room(cx: &Cx, node: Node) -> u8 {
    let Some(parent) = cx.parent(node) else { return 0 };
    let slot = cx.slot(node).unwrap_or(0);
    match cx.kind(parent) {
        Kind::Select | Kind::Call | Kind::Index | Kind::MethodReference | Kind::New
            if slot == 0 =>
        {
            PRIMARY
        }
        Kind::PostIncrement => PRIMARY,
        // Two signs in a row would read as one token.
        Kind::Unary | Kind::PreIncrement | Kind::Cast => UNARY + 1,
        // Operators group from the left, so the right operand must bind more tightly.
        Kind::Binary | Kind::InstanceOf => tightness(cx, parent) + slot as u8,
        Kind::Conditional if slot == 0 => EXTENSION,
        Kind::Conditional => CONDITIONAL,
        Kind::Extension if cx.production(parent).sort != sort::STATEMENT => UNARY,
        _ => 0,
    }
}
