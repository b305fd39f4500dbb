//! The type of a block.
//!
//! A variable may have to hold the block's value, so it has the nearest type that the code around
//! it can name. Where the value's real type is wanted as another of its supertypes, a cast reveals
//! that.

use crate::{BLOCK, body_of};
use ablej_host::{
    Conversion, Cx, FORWARD, Family, Kind, Node, Place, Registry, Site, Template, Type,
};

static CAST: Template = Template::expression("($Type) $value");

pub fn register(registry: &mut Registry) {
    registry.typed(&BLOCK, nameable_type).reads(&[FORWARD.at(Place::Own)]);
    registry
        .conversion(Family::Host, Family::Host, is_hidden_subtype, reveal)
        .as_exact()
        .using(&[&CAST]);
}

/// A value that depends on its target gets the block's. Its `return` would suggest that of the
/// method around it.
pub fn pass_target(cx: &Cx, block: Node, value: Node) {
    if cx.level() >= 5
        && (cx.kind(cx.unparenthesized(value)) == Kind::Extension || cx.is_poly(value))
    {
        let target =
            cx.expected_type(block).filter(|&target| target.is_proper() && !target.is_unknown());
        cx.give_target(value, target.unwrap_or(Type::VOID), Site::Assignment);
    }
}

fn value_of(cx: &Cx, block: Node) -> Option<Node> {
    cx.sequence_value(body_of(cx, block))
}

/// Naming a type turns its captures into wildcards, so those are captured again (JLS 5.1.10).
fn nameable_type(cx: &Cx, block: Node) -> Type {
    let ty = value_of(cx, block).map_or(Type::UNKNOWN, |value| cx.value_type(value));
    match ty {
        Type::NULL => ty,
        _ => cx.types().capture(cx.nameable(ty, block)),
    }
}

/// The type of the value that an expression gives, if it is a block.
fn real_type(cx: &Cx, expression: Node) -> Option<Type> {
    let inside = |&node: &Node| {
        value_of(cx, Some(cx.unparenthesized(node)).filter(|&node| cx.is(node, &BLOCK))?)
    };
    std::iter::successors(inside(&expression), inside).last().map(|value| cx.type_of(value))
}

fn is_hidden_subtype(cx: &Cx, conversion: &Conversion) -> bool {
    let Conversion { value, from, to, site, .. } = *conversion;
    let real = || value.and_then(|value| real_type(cx, value));
    from.is_reference()
        && matches!(site, Site::Initializer | Site::Assignment | Site::Argument)
        && real().is_some_and(|real| real != from && cx.is_subtype(real, to))
}

fn reveal(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    if cx.nameable(conversion.to, value) != conversion.to {
        let message = format!(
            "an expression block cannot give a `{}`, which has no name here",
            cx.show(conversion.to)
        );
        cx.error(value, "unnameable-type", message).help("use the value inside the block");
        return cx.erroneous(value);
    }

    cx.expand(value, &CAST).with("Type", conversion.to).with("value", value).build()
}
