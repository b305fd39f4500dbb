//! Expressions that use the expected type, an inserted token, and the variables that code captures.

use ablej_host::syntax::Token;
use ablej_host::{
    Captured, Constant, Cx, Node, Production, Registry, Template, Type, production, sort,
};

/// `default`, the zero of the type that its place asks for.
pub static ZERO: Production = Production::new("default", sort::EXPRESSION, &[]);
/// What follows the comma in `f(a,)`, which is `null`.
pub static MISSING: Production = Production::new("missing argument", sort::EXPRESSION, &[]);

production! {
    /// `captures!(code)`, a string that lists the outer variables in the code, with `=` after those that it assigns.
    pub static CAPTURES = "captures": EXPRESSION, Captures { one code: EXPRESSION }
}

static NULL: Template = Template::expression("null");
static CONSTANT: Template = Template::expression("$value");

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("default", |scanner| {
        if scanner.peek(1) == Token::Semicolon {
            scanner.mark("default");
        }
    });
    registry.forward(&ZERO, zero).using(&[&NULL, &CONSTANT]);

    registry.marker(",", |scanner| {
        if scanner.peek(1) == Token::CloseParen {
            scanner.keep_next();
            scanner.insert("missing");
        }
    });
    registry.forward(&MISSING, |cx, node| Some(cx.expand(node, &NULL).build())).using(&[&NULL]);

    registry.marker("captures", |scanner| {
        if scanner.peek(1) == Token::Bang {
            scanner.mark("captures");
        }
    });
    registry.forward(&CAPTURES, captures).using(&[&CONSTANT]);
}

fn zero(cx: &Cx, node: Node) -> Option<Node> {
    let value = match cx.expected_type(node) {
        Some(Type::BOOLEAN) => Constant::Boolean(false),
        Some(ty) if ty.is_numeric() => Constant::Int(0),
        Some(_) => return Some(cx.expand(node, &NULL).build()),
        None => {
            cx.error(node, "no-expected-type", "nothing here says which type's `default` this is");
            return None;
        }
    };

    Some(cx.expand(node, &CONSTANT).with("value", value).build())
}

fn captures(cx: &Cx, node: Node) -> Option<Node> {
    let show = |variable: Captured| {
        format!(
            "{} {}{}",
            cx.show(variable.ty),
            cx.name(variable.identifier),
            if variable.is_assigned { "=" } else { "" }
        )
    };

    let variables: Vec<String> =
        cx.captured_variables(Captures(cx, node).code()).into_iter().map(show).collect();
    Some(cx.expand(node, &CONSTANT).with("value", Constant::from(&*variables.join(", "))).build())
}
