//! Boxing, unboxing, and where each is allowed (5.1.7, 5.1.8, 5.2, 5.3, 5.5).

use crate::wrappers::{content, has_value_of, wrapper};
use ablej_host::{Conversion, Cx, Family, Kind, Name, Node, Registry, Site, Template, Type};

static VALUE_OF: Template = Template::expression("$Wrapper.valueOf($value)");
static CONSTRUCTION: Template = Template::expression("new $Wrapper($value)");
static UNBOXING: Template = Template::expression("$value.$method:name()");
pub(crate) static CAST: Template = Template::expression("($Type) $value");

pub(crate) fn register(registry: &mut Registry) {
    let host = Family::Host;
    registry
        .unwrapping(content, |cx, value| unbox(cx, value, cx.unwrapped(cx.type_of(value))))
        .using(&[&UNBOXING, &CAST]);
    registry.conversion(host, host, is_boxing, boxing).using(&[&VALUE_OF, &CONSTRUCTION]);
    registry.conversion(host, host, is_narrow_constant, narrow_constant).using(&[&VALUE_OF, &CONSTRUCTION, &CAST]);
    registry.conversion(host, host, is_cast_to_primitive, cast_to_primitive).using(&[&UNBOXING, &CAST]);
}

/// `Number n = 1;` boxes, then widens the reference.
fn is_boxing(cx: &Cx, &Conversion { from, to, site, .. }: &Conversion) -> bool {
    site != Site::Member && wrapper(cx, from).is_some_and(|wrapper| cx.is_subtype(wrapper, to))
}

fn boxing(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    box_as(cx, value, conversion.from)
}

/// `Byte b = 1;` narrows a constant, then boxes it. Arguments and casts do not.
fn is_narrow_constant(cx: &Cx, &Conversion { value, from, to, site, .. }: &Conversion) -> bool {
    let narrow = content(cx, to).filter(|&narrow| matches!(narrow, Type::BYTE | Type::SHORT | Type::CHAR));
    let fits = || Some(cx.constant(value?)?.fits(narrow?.primitive()?));
    matches!(site, Site::Assignment | Site::Initializer)
        && matches!(from, Type::BYTE | Type::SHORT | Type::CHAR | Type::INT)
        && narrow.is_some_and(|narrow| narrow != from)
        && fits() == Some(true)
}

fn narrow_constant(cx: &Cx, value: Node, conversion: &Conversion) -> Node {
    let narrow = cx.unwrapped(conversion.to);
    box_as(cx, cast(cx, value, narrow), narrow)
}

/// `(int) object` casts to the wrapper, then unboxes. The wrapper itself is simply unwrapped.
fn is_cast_to_primitive(cx: &Cx, &Conversion { from, to, site, .. }: &Conversion) -> bool {
    site == Site::Cast && wrapper(cx, to).is_some_and(|wrapper| wrapper != from && cx.is_subtype(wrapper, from))
}

fn cast_to_primitive(cx: &Cx, value: Node, &Conversion { to, .. }: &Conversion) -> Node {
    unbox(cx, cast(cx, value, wrapper(cx, to).unwrap_or(Type::UNKNOWN)), to)
}

fn box_as(cx: &Cx, value: Node, primitive: Type) -> Node {
    let template = if has_value_of(cx, primitive) { &VALUE_OF } else { &CONSTRUCTION };
    let wrapper = wrapper(cx, primitive).unwrap_or(Type::UNKNOWN);
    cx.expand(value, template).with("Wrapper", wrapper).with("value", value).build()
}

fn unbox(cx: &Cx, value: Node, primitive: Type) -> Node {
    // javac folds `(true ? null : n).intValue()` into a call on `null`, and then crashes.
    let bare = cx.bare(value);
    let is_folded = cx.kind(bare) == Kind::Conditional && cx.constant(cx.part(bare, 0)).is_some();
    let value = if is_folded { cast(cx, value, cx.type_of(value)) } else { value };
    let method = Name::new(&format!("{}Value", cx.show(primitive)));
    cx.expand(value, &UNBOXING).with("value", value).with("method", method).build()
}

pub(crate) fn cast(cx: &Cx, value: Node, to: Type) -> Node {
    cx.expand(value, &CAST).with("Type", to).with("value", value).build()
}
