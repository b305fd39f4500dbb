//! `({ statements return value; })`: statements inside an expression.
//!
//! The analyses see a block as a [`Kind::Sequence`], which stays where the user wrote it. Java has no such expression,
//! so it is printed as the one method of an anonymous class.

mod code;
mod locals;
mod lower;
mod prologue;
mod this;
mod thrown;
mod typing;

use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Cx, Extension, Kind, Node, Production, Registry, sort};

/// The `exprblock` feature.
pub static EXTENSION: Extension =
    Extension { name: "exprblock", summary: "Statements inside expressions", requires: &[], register };

/// An expression block: its inputs, if any, and its body, which is a [`Kind::Block`].
///
/// The inputs have no syntax, and are for extensions that [build](Cx::build) a block. They are a [`Kind::Local`] whose
/// variables all have initial values. Those are evaluated first and outside the block, so they may assign locals.
pub static BLOCK: Production = Production::new("expression block", sort::EXPRESSION, &[sort::STATEMENT; 2]);

fn register(registry: &mut Registry) {
    registry.marker("(", mark);
    registry.sequence(&BLOCK);
    registry.forward(&BLOCK, forward).building(&[Kind::Sequence.production()]);
    typing::register(registry);
    thrown::register(registry);
    locals::register(registry);
    registry.check(&BLOCK, prologue::check);
    registry.finish(this::redirect);
    registry.lower(&BLOCK, lower::lower);
}

/// Java never has `({`. Where the parenthesis belongs to a call or a statement, the brace is simply a syntax error.
fn mark(scanner: &mut Scanner) {
    use Token::*;
    if scanner.peek(1) == OpenBrace
        && !matches!(scanner.behind(1), Identifier(_) | This | Super | If | While | For | Switch | Synchronized | Catch)
    {
        scanner.mark("(");
        scanner.pass_brackets();
        if scanner.peek(0) == CloseParen {
            scanner.mark(")");
        }
    }
}

fn forward(cx: &Cx, block: Node) -> Option<Node> {
    let body = cx.part(block, 1);
    let mut statements: Vec<Node> = cx.children(body).collect();
    let last = statements.pop_if(|last| cx.kind(*last) == Kind::Return);
    let value = last.and_then(|last| cx.child(last, 0));

    // Java would take an early `return` for one from the method, so its statement is left out of the analysis.
    let mut early = Vec::new();
    statements.retain(|&statement| {
        let before = early.len();
        find_returns(cx, statement, &mut early);
        early.len() == before
    });
    if let Some((&first, others)) = early.split_first() {
        let report = cx.error(first, "misplaced-return", "only the last statement of an expression block may `return`");
        let report = others.iter().fold(report, |report, &other| report.label(other, "nor may this"));
        report.help("put the value in a variable, and return that at the end");
    } else if value.is_none() {
        cx.error(last.unwrap_or(block), "missing-return", "an expression block must end with `return` and its value");
    }

    statements.push(value.unwrap_or_else(|| cx.erroneous(block)));
    let moved = cx.build(block, Kind::Sequence.production(), code::MOVED, statements);
    Some(cx.child(block, 0).map_or(moved, |inputs| cx.build(block, Kind::Sequence.production(), 0, [inputs, moved])))
}

/// Classes and other blocks have `return` statements of their own.
fn find_returns(cx: &Cx, node: Node, found: &mut Vec<Node>) {
    match cx.kind(node) {
        Kind::Return => found.push(node),
        Kind::Body => {}
        _ if cx.is(node, &BLOCK) => {}
        _ => cx.children(node).for_each(|child| find_returns(cx, child, found)),
    }
}
