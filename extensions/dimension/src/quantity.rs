//! The types of dimensioned numbers.

use crate::dimension::{Dimension, LARGEST_EXPONENT};
use ablej_host::{Cx, Node, Type, TypeKind};

pub static QUANTITY: TypeKind = TypeKind("Dim");

/// The type `Dim<number, dimension>`. With no dimension that is just `number`, so Java's own rules
/// apply to it.
pub fn quantity(cx: &Cx, number: Type, dimension: Dimension) -> Type {
    if dimension.is_plain() || !number.is_numeric() {
        return number;
    }

    cx.extension_type(
        &QUANTITY,
        &format!("Dim<{}, {dimension}>", cx.show(number)),
        number,
        dimension,
    )
}

/// The dimension of any number, dimensioned, plain or boxed.
pub fn dimension_of(cx: &Cx, ty: Type) -> Option<Dimension> {
    cx.type_data(ty, &QUANTITY)
        .cloned()
        .or_else(|| cx.unwrapped(ty).is_numeric().then(Dimension::default))
}

pub fn report_overflow(cx: &Cx, at: Node) {
    cx.error(
        at,
        "limit",
        format!("an exponent of this dimension passes {LARGEST_EXPONENT}, which is ablej's limit"),
    );
}

/// The dimension of a quantity, or of the elements of an array of them.
pub fn written_dimension(cx: &Cx, ty: Type) -> Option<&Dimension> {
    cx.type_data(ty.innermost(), &QUANTITY)
}
