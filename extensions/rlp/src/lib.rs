//! `rlp<double>`, a number with an infinitesimal random linear perturbation, and the exact `sign`
//! of a polynomial.
//!
//! A value is an immutable `Rlp`, so a copy shares its perturbation. `null`, which a new field or
//! array element holds, means a zero.

mod conversions;
mod sign;
mod stored;

use ablej_host::syntax::Scanner;
use ablej_host::{Cx, Extension, Node, Primitive, Registry, Type, TypeKind, production};

/// The `rlp` feature.
pub static EXTENSION: Extension = Extension {
    name: "rlp",
    summary: "Exact signs of polynomials, with random linear perturbation",
    requires: &[],
    register,
};

production! {
    /// `rlp<double>`
    pub static TYPE = "rlp": TYPE, RlpType {} = number: Primitive
}

static RLP: TypeKind = TypeKind("rlp");

fn register(registry: &mut Registry) {
    registry.marker("rlp", mark);
    registry.forward(&TYPE, forward);
    registry.runtime("Rlp", include_str!("../runtime/Rlp.java"));
    registry.represents("Rlp", |cx| rlp(cx, Type::DOUBLE));
    conversions::register(registry);
    sign::register(registry);
    stored::register(registry);
}

fn mark(scanner: &mut Scanner) {
    if scanner.is_primitive_argument(1) {
        scanner.mark("rlp");
    }
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let number = Type::from(RlpType(cx, node).number());
    if !number.is_numeric() {
        cx.error(
            node,
            "bad-rlp",
            format!("only a number can be perturbed, and `{}` is none", cx.show(number)),
        );
        return None;
    }

    Some(cx.type_node(node, rlp(cx, number)))
}

fn rlp(cx: &Cx, number: Type) -> Type {
    cx.extension_type(&RLP, &format!("rlp<{}>", cx.show(number)), cx.runtime_class("Rlp"), number)
}

fn is_rlp(cx: &Cx, value: Node) -> bool {
    cx.is_of_kind(cx.type_of(value), &RLP)
}
