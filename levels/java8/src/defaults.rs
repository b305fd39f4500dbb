//! A class that inherits a default method beside another of the same signature must override both
//! (JLS 8.4.8.4, 9.4.1.3).

use crate::diagnostics;
use ablej_host::{Class, Cx, Flags, Head, Kind, Method, Node, Registry, Type, ast};
use ablej_java5::check_each_class;

pub(crate) fn register(registry: &mut Registry) {
    check_each_class(registry, check);
    registry.check(Kind::Super.production(), check_super);
}

/// Reports `I.super.field`. Only a call or a method reference may go through an interface.
fn check_super(cx: &Cx, node: Node) {
    let named = ast::Super(cx, node).class().and_then(|class| cx.type_of(class).class());
    if named.is_some_and(|class| cx.is_interface(class))
        && cx.parent_of_kind(node, Kind::Select).is_some()
        && !cx.type_of(node).is_unknown()
    {
        cx.report(node, diagnostics::field_through_interface());
    }
}

/// Reports the first conflict in a class, at the node `at`.
fn check(cx: &Cx, class: Class, at: Node) {
    // A conflict needs two supertypes. A generic interface counts twice, because type arguments may
    // give two of its own methods the same parameters.
    let is_generic = |ty: &Type| ty.is_parameterized() && cx.types().is_interface(*ty);
    let weight =
        |parent: &Type| usize::from(*parent != cx.object_type()) + usize::from(is_generic(parent));
    if cx.direct_supertypes(class).iter().map(weight).sum::<usize>() < 2 || cx.is_incomplete(class)
    {
        return;
    }

    let is_default = |&method: &Method| {
        cx.is_interface(method.class) && cx.method_flags(method).has(Flags::DEFAULT)
    };
    for method in cx.supertype_namesakes(class).iter().copied().filter(is_default) {
        let members = cx.methods_like(class, method);
        if !members.clone().any(|member| member == method) {
            continue;
        }

        let is_equivalent = |&other: &Method| {
            other != method
                && (cx.is_subsignature_in(class, method, other)
                    || cx.is_subsignature_in(class, other, method))
        };
        let rivals: Vec<Method> = members.filter(is_equivalent).collect();

        // An abstract method of a superclass settles the conflict.
        if let Some(&rival) = rivals.first()
            && rivals.iter().all(|rival| cx.is_interface(rival.class))
        {
            let message = diagnostics::conflicting_defaults(
                cx.show_class(class),
                cx.show_member(method),
                cx.show_member(rival),
            );
            cx.report(Head(at), message);
            return;
        }
    }
}
