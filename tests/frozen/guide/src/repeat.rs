use ablej_host::syntax::Token;
use ablej_host::{Cx, Node, Production, Registry, Site, Template, Type, sort};

pub static REPEAT: Production = Production::new("repeat", sort::STATEMENT, &[sort::EXPRESSION, sort::STATEMENT]);

static COUNT_DOWN: Template = Template::statement("for (int #left = $count; #left > 0; #left--) $body:statement");

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("repeat", |scanner| {
        if scanner.peek(1) == Token::For {
            scanner.mark("repeat");
        }
    });
    registry.forward(&REPEAT, forward).using(&[&COUNT_DOWN]);
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let [count, body] = cx.parts(node);
    let count = cx.expect(count, Type::INT, Site::Argument)?;
    Some(cx.expand(node, &COUNT_DOWN).with("count", count).with("body", body).build())
}
