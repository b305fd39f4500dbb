//! `shop for (count) statement` runs a statement `count` times.

use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Cx, Extension, Node, Production, Registry, Site, Template, Type, sort};

/// The `shop` feature.
pub static EXTENSION: Extension =
    Extension { name: "shop", summary: "Runs a statement a number of times", requires: &[], register };

/// The statement: its count and its body.
pub static LOOP: Production = Production::new("shop", sort::STATEMENT, &[sort::EXPRESSION, sort::STATEMENT]);

static COUNT_DOWN: Template = Template::statement("for (int #left = $count; #left > 0; #left--) $body:statement");

fn register(registry: &mut Registry) {
    registry.marker("shop", mark);
    registry.forward(&LOOP, forward).using(&[&COUNT_DOWN]);
}

/// No name is followed by `for` in Java, so everywhere else the word stays a name.
fn mark(scanner: &mut Scanner) {
    if scanner.peek(1) == Token::For {
        scanner.mark("shop");
    }
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let [count, body] = cx.parts(node);
    if cx.constant(count).and_then(|constant| constant.integer()).is_some_and(|times| times < 0) {
        cx.error(count, "negative-count", "nothing can run a negative number of times");
        return None;
    }
    let count = cx.expect(count, Type::INT, Site::Argument)?;
    Some(cx.expand(node, &COUNT_DOWN).with("count", count).with("body", body).build())
}
