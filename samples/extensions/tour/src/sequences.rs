//! `do! { statements } (value)`: statements in an expression, which may assign the locals around
//! it.

use ablej_host::syntax::Token;
use ablej_host::{Cx, Kind, Node, Registry, production};

production! {
    /// The statements, and then the value.
    pub static DO = "do!": EXPRESSION, Do { rest parts: ANY }
}

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("do", |scanner| {
        if scanner.peek(1) == Token::Bang {
            scanner.mark("do");
        }
    });
    registry.sequence(&DO);
    registry.forward(&DO, forward).building(&[Kind::Sequence.production()]);
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let mut statements: Vec<Node> = Do(cx, node).parts().collect();
    let value = statements.pop();
    Some(cx.sequence(node, statements, value))
}
