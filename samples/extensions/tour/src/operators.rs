//! An infix and a postfix operator. The grammar gives their precedence.

use ablej_host::syntax::Token;
use ablej_host::{Cx, Node, Registry, Site, Template, Type, production};

production! {
    /// `base ** exponent`
    pub static POWER = "**": EXPRESSION, Power { one base: EXPRESSION, one exponent: EXPRESSION }
}

production! {
    /// `value is null`
    pub static IS_NULL = "is null": EXPRESSION, IsNull { one value: EXPRESSION }
}

static POW: Template = Template::expression("java.lang.Math.pow($base, $exponent)");
static TEST: Template = Template::expression("$value == null");

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("*", |scanner| {
        if scanner.rest().starts_with("**") {
            scanner.mark_text("**", 2);
        }
    });

    registry.marker("is", |scanner| {
        if scanner.peek(1) == Token::Null {
            scanner.mark("is");
        }
    });

    registry.forward(&POWER, power).using(&[&POW]);
    let test = |cx: &Cx, node| {
        Some(cx.expand(node, &TEST).with("value", IsNull(cx, node).value()).build())
    };
    registry.forward(&IS_NULL, test).using(&[&TEST]);
}

fn power(cx: &Cx, node: Node) -> Option<Node> {
    let operands = [Power(cx, node).base(), Power(cx, node).exponent()];
    let [base, exponent] = operands.map(|operand| cx.expect(operand, Type::DOUBLE, Site::Argument));
    Some(cx.expand(node, &POW).with("base", base?).with("exponent", exponent?).build())
}
