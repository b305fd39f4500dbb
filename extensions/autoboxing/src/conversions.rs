//! Writes out boxing and unboxing, wherever Java 5 allows them.

use ablej_host::{Conversion, Cx, Family, Flags, Kind, Name, Node, Registry, Template, Type, ast};
use ablej_java5::boxing::{self, UNBOXING, is_boxing, is_cast_to_primitive, is_narrow_constant};

static VALUE_OF: Template = Template::expression("$Wrapper.valueOf($value)");
static CONSTRUCTION: Template = Template::expression("new $Wrapper($value)");
pub(crate) static CAST: Template = Template::expression("($Type) $value");

pub(crate) fn register(registry: &mut Registry) {
    let host = Family::Host;
    registry
        .unwrapping(
            |cx, ty| cx.types().unboxed(ty),
            |cx, value| unbox(cx, value, cx.unwrapped(cx.type_of(value))),
        )
        .using(&[&UNBOXING, &CAST]);

    registry.conversion(host, host, is_boxing, boxing).using(&[&VALUE_OF, &CONSTRUCTION]);
    registry.conversion(host, host, is_narrow_constant, narrow_constant).using(&[
        &VALUE_OF,
        &CONSTRUCTION,
        &CAST,
    ]);
}

pub(crate) fn register_cast(registry: &mut Registry) {
    registry
        .conversion(Family::Host, Family::Host, is_cast_to_primitive, cast_to_primitive)
        .using(&[&UNBOXING, &CAST]);
}

fn boxing(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    box_as(cx, value, conversion.from)
}

fn narrow_constant(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    let narrow = cx.unwrapped(conversion.to);
    box_as(cx, cast(cx, value, narrow), narrow)
}

fn cast_to_primitive(cx: &Cx, value: Node, &Conversion { to, .. }: &Conversion) -> Node {
    unbox(cx, cast(cx, value, cx.types().boxed(to).unwrap_or(Type::UNKNOWN)), to)
}

fn box_as(cx: &Cx, value: Node, primitive: Type) -> Node {
    let template = if has_value_of(cx, primitive) { &VALUE_OF } else { &CONSTRUCTION };
    let wrapper = cx.types().boxed(primitive).unwrap_or(Type::UNKNOWN);
    cx.expand(value, template).with("Wrapper", wrapper).with("value", value).build()
}

fn unbox(cx: &Cx, value: Node, primitive: Type) -> Node {
    // javac folds `(true ? null : n).intValue()` into a call on `null`, and then crashes.
    let bare = cx.bare(value);
    let is_folded = cx.kind(bare) == Kind::Conditional
        && cx.constant(ast::Conditional(cx, bare).condition()).is_some();
    let value = if is_folded { cast(cx, value, cx.type_of(value)) } else { value };
    boxing::unbox(cx, value, primitive)
}

pub(crate) fn cast(cx: &Cx, value: Node, to: Type) -> Node {
    cx.expand(value, &CAST).with("Type", to).with("value", value).build()
}

/// Whether the class library has `Integer.valueOf(int)`, say. Java 1.4's has it only for `boolean`.
fn has_value_of(cx: &Cx, primitive: Type) -> bool {
    let takes_it = |&method: &_| {
        cx.method_flags(method).has(Flags::PUBLIC) && cx.signature(method).parameters == [primitive]
    };
    let wrapper = cx.types().boxed(primitive).and_then(Type::class);
    wrapper.is_some_and(|class| cx.methods_named(class, Name::new("valueOf")).iter().any(takes_it))
}
