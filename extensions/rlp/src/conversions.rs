//! Where a number gains, keeps or loses its perturbation.

use crate::{RLP, is_rlp};
use ablej_host::{Conversion, Cx, Family, Kind, Name, Node, Registry, Site, Template, Type, ast};

static CALL: Template = Template::expression("ablej.runtime.Rlp.$method:name($value)");
static CAST: Template = Template::expression("($Type) $value");
static CHOICE: Template = Template::expression("$condition ? $then : $otherwise");

pub fn register(registry: &mut Registry) {
    let host = Family::Host;
    let perturbed = Family::Of(&RLP);
    registry.conversion(host, perturbed, gains, perturb).as_subtype().using(&[&CALL, &CAST]);
    registry.conversion(perturbed, perturbed, keeps, |_, value, _| value).as_subtype();
    registry.conversion(perturbed, host, loses, number).using(&[&CALL, &CAST]);
    registry.claim(Kind::Conditional.production(), conditional).using(&[&CHOICE]);
}

/// The `double` of `rlp<double>`.
fn held(cx: &Cx, ty: Type) -> Type {
    cx.type_data(ty, &RLP).copied().unwrap_or(Type::UNKNOWN)
}

fn gains(cx: &Cx, conversion: &Conversion) -> bool {
    let from = conversion.from;
    let to = held(cx, conversion.to);
    let site = conversion.site;
    // Another extension may know how to cast an object to the number.
    (from.is_numeric() || site == Site::Cast)
        && (cx.type_converts(from, to, site)
            || conversion.value.is_some_and(|value| cx.converts(value, to, site)))
}

/// Whether one rlp type widens to another. The value stays the same object, so the widening must
/// never round.
fn keeps(cx: &Cx, conversion: &Conversion) -> bool {
    let from = held(cx, conversion.from);
    let to = held(cx, conversion.to);
    cx.is_subtype(from, to)
        && !matches!((from, to), (Type::INT | Type::LONG, Type::FLOAT) | (Type::LONG, Type::DOUBLE))
}

fn loses(_: &Cx, conversion: &Conversion) -> bool {
    conversion.site == Site::Text || (conversion.site == Site::Cast && conversion.to.is_numeric())
}

fn perturb(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    let held = held(cx, conversion.to);
    call(cx, "perturb", cast(cx, cx.convert(value, held, Site::Cast).unwrap_or(value), held))
}

fn number(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    let held = held(cx, conversion.from);
    cast(cx, call(cx, if held.is_integral() { "longValue" } else { "doubleValue" }, value), held)
}

fn call(cx: &Cx, method: &str, value: Node) -> Node {
    cx.expand(value, &CALL).with("method", Name::new(method)).with("value", value).build()
}

fn cast(cx: &Cx, value: Node, to: Type) -> Node {
    if cx.type_of(value) == to {
        value
    } else {
        cx.expand(value, &CAST).with("Type", to).with("value", value).build()
    }
}

fn conditional(cx: &Cx, node: Node) -> Option<Node> {
    let condition = ast::Conditional(cx, node).condition();
    let results = ast::Conditional(cx, node).results();
    let mut types =
        results.into_iter().filter(|&result| is_rlp(cx, result)).map(|result| cx.type_of(result));
    let ty = types
        .find(|&ty| results.iter().all(|&result| cx.converts(result, ty, Site::Assignment)))?;
    let [then, otherwise] = results.map(|result| cx.convert(result, ty, Site::Assignment));
    let choice = cx.expand(node, &CHOICE).with("condition", cx.converted(condition));
    Some(cx.retyped(choice.with("then", then?).with("otherwise", otherwise?).build(), ty))
}
