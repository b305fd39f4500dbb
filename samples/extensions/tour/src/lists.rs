//! Claims whose forwards are generic calls, and so take their types from their places:
//! `new List(1, 2.5)` makes a list, `~list` is a view that cannot change, and `this(a, b)` passes a
//! list where no constructor takes the values apart.

use ablej_host::{Cx, Kind, Node, Operator, Registry, Template, ast};

static LIST: Template = Template::expression("java.util.Arrays.asList($values:expressions)");
static VIEW: Template = Template::expression("java.util.Collections.unmodifiableList($list)");
static THIS: Template = Template::statement("this(java.util.Arrays.asList($values:expressions));");

pub(crate) fn register(registry: &mut Registry) {
    registry.claim(Kind::New.production(), list).using(&[&LIST]);
    registry.poly_claim(Kind::Unary.production(), view).using(&[&VIEW]);
    registry.claim(Kind::ConstructorCall.production(), gathered).using(&[&THIS]);
}

fn is_list(cx: &Cx, node: Node) -> bool {
    cx.level() >= 5 && cx.type_of(node).class() == cx.class_named("java.util.List")
}

fn list(cx: &Cx, node: Node) -> Option<Node> {
    let values = cx.arguments(node);
    is_list(cx, ast::New(cx, node).class())
        .then(|| cx.expand(node, &LIST).with("values", values).build())
}

fn view(cx: &Cx, node: Node) -> Option<Node> {
    let list = ast::Unary(cx, node).operand();
    let is_view = cx.operator(node) == Operator::Complement && is_list(cx, list);
    is_view.then(|| cx.expand(node, &VIEW).with("list", list).build())
}

fn gathered(cx: &Cx, node: Node) -> Option<Node> {
    let values = cx.arguments(node);
    let gathers = cx.level() >= 5 && !ast::ConstructorCall(cx, node).is_super() && values.len() > 1;
    gathers.then(|| cx.expand(node, &THIS).with("values", values).build())
}
