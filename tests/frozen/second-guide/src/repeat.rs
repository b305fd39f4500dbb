use ablej_host::syntax::Token;
use ablej_host::{Cx, Node, Registry, Site, Template, Type, production};

production! {
    pub static REPEAT = "repeat": STATEMENT, Repeat { one count: EXPRESSION, one body: STATEMENT }
}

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
    let repeat = Repeat(cx, node);
    let count = cx.expect(repeat.count(), Type::INT, Site::Argument)?;
    Some(cx.expand(node, &COUNT_DOWN).with("count", count).with("body", repeat.body()).build())
}
