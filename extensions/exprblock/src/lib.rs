//! `({ statements return value; })`: statements inside an expression.
//!
//! A block forwards to a [`Kind::Sequence`], which the host analyses and prints.

mod assignments;
mod typing;

use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Cx, Extension, Kind, Node, Registry, ast, production, sort};

/// The `exprblock` feature.
pub static EXTENSION: Extension = Extension {
    name: "exprblock",
    summary: "Statements inside expressions",
    requires: &[],
    register,
};

production! {
    /// An expression block: its inputs, if any, and its body, which is a [`Kind::Block`].
    ///
    /// The inputs have no syntax, and are for extensions that [build](Cx::build) a block. They are
    /// a [`Kind::Local`] whose variables all have initial values. Those are evaluated first and
    /// outside the block, so they may assign locals.
    pub static BLOCK = "expression block": EXPRESSION, Block { maybe inputs: STATEMENT, one body: STATEMENT }
}

fn register(registry: &mut Registry) {
    registry.marker_before("(", b'{', mark);
    registry.sequence(&BLOCK);
    registry.forward(&BLOCK, forward).building(&[Kind::Sequence.production()]);
    typing::register(registry);
    registry.check(&BLOCK, assignments::check);
}

/// Java has `({` only in annotations. Where the parenthesis belongs to a call or a statement, the
/// brace is an error.
fn mark(scanner: &mut Scanner) {
    use Token::*;
    let is_taken = match scanner.behind(1) {
        // An annotation may have such a name too. To the scanner its `@` is invalid.
        Identifier(word) if word == "yield" || word == "when" => {
            scanner.level() < 14 || matches!(scanner.behind(2), Invalid | Dot)
        }
        before => matches!(
            before,
            Identifier(_) | This | Super | If | While | For | Switch | Synchronized | Catch
        ),
    };

    if !is_taken && scanner.peek(1) == OpenBrace {
        scanner.mark("(");
        scanner.pass_brackets();
        if scanner.peek(0) == CloseParen {
            scanner.mark(")");
        }
    }
}

fn forward(cx: &Cx, block: Node) -> Option<Node> {
    let mut statements: Vec<Node> = ast::Block(cx, Block(cx, block).body()).statements().collect();
    let last = statements.pop_if(|last| cx.kind(*last) == Kind::Return);
    let value = last.and_then(|last| ast::Return(cx, last).value());

    let early = remove_returns(cx, &mut statements);
    if let Some((&first, others)) = early.split_first() {
        let message = "only the last statement of an expression block may `return`";
        let report = cx.error(first, "misplaced-return", message);
        let report =
            others.iter().fold(report, |report, &other| report.label(other, "nor may this"));
        report.help("put the value in a variable, and return that at the end");
    } else if value.is_none() {
        let message = "an expression block must end with `return` and its value";
        cx.error(last.unwrap_or(block), "missing-return", message);
    }
    refuse_yields(cx, &mut statements);

    if let Some(value) = value {
        typing::pass_target(cx, block, value);
    }

    statements.push(value.unwrap_or_else(|| cx.erroneous(block)));
    let moved = cx.build(block, Kind::Sequence.production(), true.into(), statements);
    Some(Block(cx, block).inputs().map_or(moved, |inputs| cx.sequence(block, [inputs], moved)))
}

/// Leaves each statement that holds a `return` out of the analysis, since Java would take that for
/// one from the method. It gives the `return` statements.
fn remove_returns(cx: &Cx, statements: &mut Vec<Node>) -> Vec<Node> {
    let mut found = Vec::new();
    statements.retain(|&statement| {
        let before = found.len();
        find_returns(cx, statement, &mut found);
        found.len() == before
    });
    found
}

/// Reports each statement with a `yield` that leaves the block, and leaves it out of the analysis.
fn refuse_yields(cx: &Cx, statements: &mut Vec<Node>) {
    statements.retain(|&statement| {
        let Some(jump) = find_yield(cx, statement) else { return true };
        cx.error(jump, "bad-jump", "`yield` cannot jump out of the expression block that it is in");
        false
    });
}

/// The sequence of a block's own statements and value, without its inputs.
fn body_of(cx: &Cx, block: Node) -> Node {
    let forward = cx.forward(block).expect("a block always forwards");
    Block(cx, block).inputs().and_then(|_| cx.sequence_value(forward)).unwrap_or(forward)
}

/// Classes, lambdas and other blocks have `return` statements of their own.
fn find_returns(cx: &Cx, node: Node, found: &mut Vec<Node>) {
    match cx.kind(node) {
        Kind::Return => found.push(node),
        Kind::Body | Kind::Lambda => {}
        _ if cx.is(node, &BLOCK) => {}
        _ => cx.children(node).for_each(|child| find_returns(cx, child, found)),
    }
}

/// A `yield` inside an expression belongs to that expression.
fn find_yield(cx: &Cx, node: Node) -> Option<Node> {
    match cx.kind(node) {
        Kind::Yield => Some(node),
        Kind::Body => None,
        _ if cx.level() < 14 || cx.production(node).sort == sort::EXPRESSION => None,
        _ => cx.children(node).find_map(|child| find_yield(cx, child)),
    }
}
