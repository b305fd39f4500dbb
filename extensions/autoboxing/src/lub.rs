//! The least upper bound of two reference types, without generics (15.12.2.7).

use ablej_host::{Cx, Node, Type};

/// The nearest types above both `a` and `b` that code at `node` can name. Their intersection is the
/// bound. There is at least one.
pub(crate) fn nearest_supertypes(cx: &Cx, node: Node, a: Type, b: Type) -> Vec<Type> {
    let candidates = supertypes(cx, if a == Type::NULL { b } else { a });
    let common: Vec<Type> = candidates
        .into_iter()
        .filter(|&ty| cx.is_subtype(b, ty) && cx.nameable(ty, node) == ty)
        .collect();
    let is_nearest = |&ty: &Type| !common.iter().any(|&other| is_strictly_below(cx, other, ty));
    common.iter().copied().filter(is_nearest).collect()
}

fn is_strictly_below(cx: &Cx, a: Type, b: Type) -> bool {
    cx.is_subtype(a, b) && !cx.is_subtype(b, a)
}

/// A reference type and all the types above it.
fn supertypes(cx: &Cx, ty: Type) -> Vec<Type> {
    let mut all = vec![ty];
    if let Some(element) = ty.element() {
        if element.is_reference() {
            all = supertypes(cx, element).into_iter().map(|above| above.array(1)).collect();
        }
        let interfaces = ["java.io.Serializable", "java.lang.Cloneable"];
        all.extend(interfaces.into_iter().filter_map(|name| cx.class_named(name)).map(Type::from));
    } else if let Some(class) = ty.class() {
        all.extend(cx.supertypes(class).iter().map(|&above| Type::from(above)));
    }

    if !all.contains(&cx.object_type()) {
        all.push(cx.object_type());
    }
    all
}
