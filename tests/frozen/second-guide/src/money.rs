use ablej_host::{Conversion, Cx, Family, Kind, Node, Operator, Registry, Site, Template, Type, TypeKind, ast};

static MONEY: TypeKind = TypeKind("money");

static SUM: Template = Template::expression("$left + $right");
static CENTS: Template = Template::expression("java.lang.Math.round($amount * 100.0)");
static TEXT: Template = Template::expression("java.math.BigDecimal.valueOf($cents, 2).toString()");

pub(crate) fn register(registry: &mut Registry) {
    registry.claim(Kind::TypeName.production(), |cx, node| (cx.name(node) == "money").then(|| cx.type_node(node, money(cx))));
    registry.claim(Kind::Binary.production(), add).using(&[&SUM]);

    let is_cast = |_: &Cx, conversion: &Conversion| conversion.site == Site::Cast && conversion.from.is_numeric();
    let to_cents = |cx: &Cx, value, _: &Conversion| cx.expand(value, &CENTS).with("amount", value).build();
    registry.conversion(Family::Host, Family::Of(&MONEY), is_cast, to_cents).using(&[&CENTS]);

    let is_text = |_: &Cx, conversion: &Conversion| conversion.site == Site::Text;
    let to_text = |cx: &Cx, value, _: &Conversion| cx.expand(value, &TEXT).with("cents", value).build();
    registry.conversion(Family::Of(&MONEY), Family::Host, is_text, to_text).using(&[&TEXT]);
}

/// The translation counts cents in a `long`.
fn money(cx: &Cx) -> Type {
    cx.extension_type(&MONEY, "money", Type::LONG, ())
}

fn add(cx: &Cx, node: Node) -> Option<Node> {
    let [left, right] = ast::Binary(cx, node).operands();
    let is_sum = cx.operator(node) == Operator::Add && [left, right].map(|operand| cx.type_of(operand)) == [money(cx); 2];
    is_sum.then(|| cx.retyped(cx.expand(node, &SUM).with("left", left).with("right", right).build(), money(cx)))
}
