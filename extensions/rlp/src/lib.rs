//! `rlp<double>`, a number with an infinitesimal random linear perturbation, and the exact `sign`
//! of a polynomial.
//!
//! A value is an immutable `Rlp`, so a copy shares its perturbation. The runtime classes take
//! `null` for a zero. Other code never sees one, since the host [fills the
//! blanks](Cx::fill_blanks).

mod conversions;
mod sign;
mod stored;

use ablej_host::syntax::Scanner;
use ablej_host::{
    Blanks, Cx, Extension, Node, Primitive, Registry, Template, Type, TypeKind, production,
};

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

static WHOLE_ZEROS: Blanks = Blanks {
    value: Template::expression("ablej.runtime.RlpZeros.whole($value)"),
    array: Template::expression("ablej.runtime.RlpZeros.fill($value, true)"),
};
static FLOATING_ZEROS: Blanks = Blanks {
    value: Template::expression("ablej.runtime.RlpZeros.floating($value)"),
    array: Template::expression("ablej.runtime.RlpZeros.fill($value, false)"),
};

fn register(registry: &mut Registry) {
    registry.ignores_plain_methods();
    registry.marker("rlp", mark);
    registry.forward(&TYPE, forward);
    registry.runtime("Rlp", include_str!("../runtime/Rlp.java"));
    registry.runtime("RlpZeros", include_str!("../runtime/RlpZeros.java"));
    registry
        .finish(|cx| cx.fill_blanks(zeros))
        .using(&[&WHOLE_ZEROS.value, &WHOLE_ZEROS.array])
        .using(&[&FLOATING_ZEROS.value, &FLOATING_ZEROS.array]);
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

fn zeros(cx: &Cx, ty: Type) -> Option<&'static Blanks> {
    let number = cx.type_data::<Type>(ty, &RLP)?;
    Some(if number.is_integral() { &WHOLE_ZEROS } else { &FLOATING_ZEROS })
}

fn is_rlp(cx: &Cx, value: Node) -> bool {
    cx.is_of_kind(cx.type_of(value), &RLP)
}
