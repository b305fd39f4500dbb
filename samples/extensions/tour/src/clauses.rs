//! A top-level declaration, a parameter and a `catch` clause. Each forwards to Java's own kind.

use ablej_host::syntax::Token;
use ablej_host::{Cx, Node, Registry, Template, production};

production! {
    /// `interface Name;`, which has no members.
    pub static TAG = "tag interface": DECLARATION, Tag { one name: IDENTIFIER }
}

production! {
    /// `!Type name`, which is final. The type is `int` or a simple name.
    pub static FINAL = "final parameter": VARIABLE, Final { one ty: TYPE, one name: IDENTIFIER }
}

production! {
    /// `catch (parameter) if (guard) body`, which throws the exception again unless the guard holds.
    pub static GUARDED = "guarded catch": PART, Guarded {
        one parameter: VARIABLE, one guard: EXPRESSION, one body: STATEMENT,
    }
}

static INTERFACE: Template = Template::members("interface $name:name { }");
static PARAMETER: Template = Template::parameter("final $Type $name:name");
static CATCH: Template = Template::catch_clause(
    "catch ($parameter:parameters) { if (!$guard) throw $name:name; $body:statement }",
);

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("interface", |scanner| {
        if scanner.peek(2) == Token::Semicolon {
            scanner.mark("interface");
        }
    });
    let tag = |cx: &Cx, node| {
        Some(cx.expand(node, &INTERFACE).with("name", Tag(cx, node).name()).build())
    };
    registry.forward(&TAG, tag).using(&[&INTERFACE]);

    registry.marker("!", |scanner| {
        let starts_item = matches!(scanner.behind(1), Token::OpenParen | Token::Comma);
        let is_declaration =
            (scanner.is_identifier(1) || scanner.peek(1) == Token::Int) && scanner.is_identifier(2);
        if starts_item && is_declaration {
            scanner.mark("!");
        }
    });
    registry.forward(&FINAL, parameter).using(&[&PARAMETER]);

    registry.marker("catch", |scanner| {
        if scanner.after_brackets(1).is_some_and(|after| scanner.peek(after) == Token::If) {
            scanner.mark("catch");
        }
    });
    for child in ["guard", "body"] {
        registry.binds(&GUARDED, GUARDED.slot(child), |cx, node| {
            vec![cx.binding(Guarded(cx, node).parameter())]
        });
    }
    registry.forward(&GUARDED, catch).using(&[&CATCH]);
}

fn parameter(cx: &Cx, node: Node) -> Option<Node> {
    Some(
        cx.expand(node, &PARAMETER)
            .with("Type", Final(cx, node).ty())
            .with("name", Final(cx, node).name())
            .build(),
    )
}

fn catch(cx: &Cx, node: Node) -> Option<Node> {
    let clause = Guarded(cx, node);
    let filled = cx
        .expand(node, &CATCH)
        .with("parameter", clause.parameter())
        .with("name", cx.name(clause.parameter()));
    Some(filled.with("guard", clause.guard()).with("body", clause.body()).build())
}
