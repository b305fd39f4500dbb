//! Prints a block as a lambda that is called at once, where that behaves as the anonymous class
//! does.

use crate::code;
use crate::{BLOCK, Block, locals, prologue, thrown};
use ablej_host::{Attribute, Cx, FORWARD, Kind, Name, Node, Place, Registry, Template, Type, sort};

static CALL: Template =
    Template::expression("(($Supplier) () -> { $body:statements }).$get:name()");

/// As an attribute it is worked out once for each block, however many others lie inside that one.
static IS_LAMBDA: Attribute<bool> =
    Attribute::synthesized("is a lambda", &[sort::EXPRESSION], || false)
        .with_default()
        .by_reference();

pub fn register(registry: &mut Registry) {
    registry
        .define(&IS_LAMBDA, &BLOCK, is_lambda)
        .reads(&[FORWARD.at(Place::Own)])
        .reads_types(Place::Own);
}

/// The interface that gives a value of the block's type, and its method.
fn supplier(cx: &Cx, block: Node) -> Option<(Type, &'static str)> {
    let ty = cx.erased(cx.nameable(cx.type_of(block), block));
    let (name, method) = match ty {
        Type::BOOLEAN => ("java.util.function.BooleanSupplier", "getAsBoolean"),
        Type::INT => ("java.util.function.IntSupplier", "getAsInt"),
        Type::LONG => ("java.util.function.LongSupplier", "getAsLong"),
        Type::DOUBLE => ("java.util.function.DoubleSupplier", "getAsDouble"),
        _ if ty.is_primitive() => return None,
        _ => ("java.util.function.Supplier", "get"),
    };

    let class =
        cx.class_named(name).filter(|&class| cx.nameable(class.into(), block) == class.into())?;
    Some((
        if ty.is_primitive() { class.into() } else { cx.types().parameterized(class, &[ty]) },
        method,
    ))
}

fn fits(cx: &Cx, block: Node) -> bool {
    // A class would get another name and outer object, which streams store. A label must differ
    // from those around.
    let needs_class = |&node: &Node| match cx.kind(node) {
        Kind::Body => true,
        Kind::Labeled => cx.ancestors(block).any(|above| cx.kind(above) == Kind::Labeled),
        _ => false,
    };

    Block(cx, block).inputs().is_none()
        && !prologue::holds(cx, block)
        && supplier(cx, block).is_some()
        && locals::captures(cx, block).iter().all(|local| locals::can_be_captured(cx, local))
        && thrown::by_block(cx, block).is_empty()
        && !code::own(cx, code::moved(cx, block)).iter().any(needs_class)
}

/// Whether the block is printed as a lambda. Then so are those around it, and `this` keeps its
/// meaning.
pub fn is_used(cx: &Cx, block: Node) -> bool {
    cx.level() >= 8 && cx.get(&IS_LAMBDA, block)
}

fn is_lambda(cx: &Cx, block: Node) -> bool {
    let mut around = cx.ancestors(block).take_while(|&above| cx.kind(above) != Kind::Body);
    around.find(|&above| cx.is(above, &BLOCK)).is_none_or(|outer| is_used(cx, outer))
        && fits(cx, block)
}

/// The call of the lambda, if one [is used](is_used).
pub fn call(cx: &Cx, block: Node) -> Option<Node> {
    let (supplier, method) = is_used(cx, block).then(|| supplier(cx, block))??;
    let statements: Vec<Node> = cx.children(Block(cx, block).body()).collect();
    let call = cx.expand(block, &CALL).with("Supplier", supplier).with("get", Name::new(method));
    Some(call.with("body", statements).build())
}
