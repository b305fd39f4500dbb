//! Boxing and unboxing as in Java 5. Section numbers are those of the Java Language Specification,
//! 3rd edition.
//!
//! Once the host knows that an `Integer` stands for an `int`, it unboxes operands, conditions,
//! indexes and arguments, and expands `++` and compound assignment. What is left for this crate is
//! boxing, casts and `?:`.

mod conditional;
mod conversions;
mod lub;

use ablej_host::{Cx, Extension, Kind, Node, Operator, Registry, ast};

/// The `autoboxing` feature.
pub static EXTENSION: Extension = Extension {
    name: "autoboxing",
    summary: "Boxing and unboxing as in Java 5",
    requires: &[],
    register,
};

fn register(registry: &mut Registry) {
    if registry.level() < 7 {
        conversions::register_cast(registry);
    }

    // From level 5 the rest is Java's own, and is printed as written.
    if registry.level() >= 5 {
        return;
    }

    conversions::register(registry);
    conditional::register(registry);
    registry.claim(Kind::CompoundAssign.production(), append_to_object);
}

/// Java 5 lets `+=` put a string into any variable that can hold one.
fn append_to_object(cx: &Cx, node: Node) -> Option<Node> {
    let update = ast::CompoundAssign(cx, node);
    let [target, value] = [update.target(), update.value()].map(|operand| cx.type_of(operand));
    let appends = cx.operator(node) == Operator::Add
        && value == cx.string_type()
        && cx.is_subtype(value, target);
    appends.then(|| cx.as_plain_assignment(node))
}
