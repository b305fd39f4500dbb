//! Numbers that are passed for a type variable which turns out to be an extension's type, as in
//! `List<complex> zs = List.of(z, 1)`.
//!
//! Java boxes such a number, and bounds the variable by the box. A later bound may make the
//! variable a type that the number converts to, so the two bounds are let agree. Each argument is
//! converted to its solved type afterwards, which refuses a box that was never a number.

use crate::bounds::Bounds;
use ablej_host::{Bound, Cx, Type};

impl Bounds {
    /// Whether `lower` may be the box of a number that converts to the extension's type `upper`.
    #[inline]
    pub fn converts_number(&self, cx: &Cx, lower: Type, upper: Type) -> bool {
        upper.is_extension()
            && self.has_boxed_number
            && lower.class().is_some()
            && cx
                .types()
                .unboxed(lower)
                .is_some_and(|number| cx.is_extension_subtype(number, upper))
    }

    /// The extension's type above a variable. It has no subtypes, so it is the only solution.
    pub fn extension_above(&self, cx: &Cx, variable: Type) -> Option<Type> {
        let bounds = self.has_boxed_number.then(|| self.variables[&variable].bounds())?;
        let uppers = bounds.iter().filter(|(bound, _)| *bound == Bound::Upper);
        uppers.map(|&(_, ty)| self.known(cx, ty)).find(|ty| ty.is_extension())
    }
}
