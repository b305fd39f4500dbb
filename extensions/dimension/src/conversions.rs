//! Where a number gains, keeps or loses its dimension.

use crate::operations::has_lost_dimension;
use crate::quantity::{QUANTITY, written_dimension};
use ablej_host::{Conversion, Cx, Family, Kind, Node, Registry, Site, Template, Type, ast};

static CAST: Template = Template::expression("($Type) $value");
/// The value, but not as a variable. javac would warn of a cast to the type that it has already.
static SAME: Template = Template::expression("true ? $value : null");

pub fn register(registry: &mut Registry) {
    let host = Family::Host;
    let quantity = Family::Of(&QUANTITY);
    registry.conversion(quantity, quantity, keeps, convert).as_subtype().using(&[&CAST]);
    registry.conversion(host, quantity, gains, convert).using(&[&CAST]);
    registry.conversion(quantity, host, loses, convert).using(&[&CAST]);
    registry.claim(Kind::Cast.production(), other_cast).using(&[&SAME]);
}

/// Whether Java would convert the bare numbers (JLS 5.2).
fn numbers_convert(cx: &Cx, conversion: &Conversion) -> bool {
    let from = cx.erased(conversion.from);
    let to = cx.erased(conversion.to);
    let narrows = || {
        matches!(conversion.site, Site::Initializer | Site::Assignment)
            && matches!(to, Type::BYTE | Type::SHORT | Type::CHAR)
            && constant(cx, conversion)
                .zip(to.primitive())
                .is_some_and(|(constant, to)| constant.fits(to))
    };

    from.is_numeric()
        && to.is_numeric()
        && (conversion.site == Site::Cast || cx.is_subtype(from, to) || narrows())
}

fn constant(cx: &Cx, conversion: &Conversion) -> Option<ablej_host::Constant> {
    cx.constant(conversion.value?)
}

fn keeps(cx: &Cx, conversion: &Conversion) -> bool {
    written_dimension(cx, conversion.from) == written_dimension(cx, conversion.to)
        && numbers_convert(cx, conversion)
}

fn gains(cx: &Cx, conversion: &Conversion) -> bool {
    match conversion.site {
        // Another extension may know how to cast an object to the number.
        Site::Cast => cx.type_converts(conversion.from, cx.erased(conversion.to), Site::Cast),
        _ if conversion.value.is_some_and(|value| has_lost_dimension(cx, value)) => true,
        Site::Initializer => numbers_convert(cx, conversion) && constant(cx, conversion).is_some(),
        _ => false,
    }
}

fn loses(_: &Cx, conversion: &Conversion) -> bool {
    conversion.site == Site::Cast && conversion.to.is_numeric()
}

/// Only the number changes. A cast keeps a constant constant, and makes javac choose the overload
/// that we did.
fn convert(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    let from = cx.erased(conversion.from);
    let to = cx.erased(conversion.to);
    match conversion.site {
        Site::Cast if !from.is_numeric() => cx.convert(value, to, Site::Cast).unwrap_or(value),
        site if site == Site::Cast || from == to => value,
        _ => cast(cx, value, to, value),
    }
}

fn cast(cx: &Cx, at: Node, to: Type, value: Node) -> Node {
    cx.expand(at, &CAST).with("Type", to).with("value", value).build()
}

/// Adds or drops the dimension of a whole array, and refuses to turn one dimension into another.
fn other_cast(cx: &Cx, node: Node) -> Option<Node> {
    let written = ast::Cast(cx, node).ty();
    let value = ast::Cast(cx, node).operand();
    let from = cx.type_of(value);
    let to = cx.type_of(written);
    match (written_dimension(cx, from), written_dimension(cx, to)) {
        (Some(old), Some(new)) if old != new => {
            cx.error(node, "dimension-mismatch", format!("cannot cast {old} to {new}")).help(
                format!(
                    "if this is meant, first drop the dimension: `({})`",
                    cx.show(cx.erased(from))
                ),
            );
            Some(cx.erroneous(node))
        }
        (None, None) => None,
        _ => (from.is_array() && cx.erased(from) == cx.erased(to))
            .then(|| cx.retyped(cx.expand(node, &SAME).with("value", value).build(), to)),
    }
}
