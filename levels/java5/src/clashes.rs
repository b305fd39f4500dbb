//! Methods that differ, but not once their types are erased (JLS 8.4.8.3, 8.4.8.4).

use ablej_host::{Class, Cx, Flags, Head, Kind, Method, Name, Node, Registry, ast};

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::Class.production(), |cx, node| check(cx, cx.declared_class(node), node));
    registry.check(Kind::New.production(), |cx, node| {
        if ast::New(cx, node).body().is_some() {
            check(cx, cx.declared_class(node), ast::New(cx, node).class());
        }
    });
}

fn inherited(cx: &Cx, class: Class, name: Name) -> impl Iterator<Item = Method> + Clone {
    let namesakes = cx.supertypes(class).iter().flat_map(move |&parent| cx.declared_methods_named(parent, name));
    namesakes.filter(move |&method| cx.may_inherit(class, method))
}

fn report(cx: &Cx, at: Node, a: Method, b: Method) {
    let message = format!(
        "`{}` and `{}` have the same erasure, yet neither overrides the other",
        cx.show_member(a),
        cx.show_member(b)
    );
    cx.error(Head(at), "erasure-clash", message).maybe_label(cx.method_place(b), "declared here");
}

fn check(cx: &Cx, class: Class, at: Node) {
    if cx.is_incomplete(class) {
        return;
    }
    for method in cx.declared_methods(class).filter(|&method| cx.method_name(method) != Name::CONSTRUCTOR) {
        if let Some(((a, b), node)) = clash_of(cx, class, method).zip(cx.method_declaration(method)) {
            report(cx, node, a, b);
        }
    }
    let parents = cx.direct_supertypes(class);
    if parents.iter().filter(|&&parent| parent != cx.object_type()).count() > 1
        || parents.iter().any(|parent| parent.is_parameterized())
    {
        check_inherited(cx, class, at);
    }
}

/// The method, or one that it overrides, may have the erasure of another that it does not override.
fn clash_of(cx: &Cx, class: Class, method: Method) -> Option<(Method, Method)> {
    let name = cx.method_name(method);
    if cx.signature(method).parameters.iter().any(|ty| ty.is_unknown()) {
        return None;
    }
    let (overridden, mut others): (Vec<Method>, Vec<Method>) =
        inherited(cx, class, name).partition(|&other| cx.is_subsignature_in(class, method, other));
    let direct = others.iter().find(|&&other| cx.have_same_erasure(method, other)).map(|&other| (method, other));
    others.extend(
        cx.declared_methods_named(class, name).filter(|&other| other != method && !cx.have_same_erasure(method, other)),
    );
    direct.or_else(|| {
        overridden.into_iter().find_map(|a| others.iter().find(|&&b| cx.have_same_erasure(a, b)).map(|&b| (a, b)))
    })
}

fn check_inherited(cx: &Cx, class: Class, at: Node) {
    let is_concrete = |method: Method| {
        !cx.is_interface(method.class) && !cx.method_flags(method).has(Flags::ABSTRACT | Flags::STATIC)
    };
    let generic = cx
        .supertypes(class)
        .iter()
        .filter(|&&parent| !cx.types().parameters(parent).is_empty() || cx.class_place(parent).is_some());
    let is_generic = |method: Method| {
        cx.signature(method).parameters.iter().any(|ty| ty.is_generic() || ty.innermost().is_parameterized())
    };
    for a in generic
        .flat_map(|&parent| cx.declared_methods(parent))
        .filter(|&a| is_generic(a) && cx.method_name(a) != Name::CONSTRUCTOR)
    {
        let members = cx.methods_named(class, cx.method_name(a));
        for &b in members.iter().filter(|&&b| b != a && b.class != class && members.contains(&a)) {
            let is_equivalent = || cx.is_subsignature_in(class, a, b) || cx.is_subsignature_in(class, b, a);
            if a.class != b.class
                && !cx.is_subclass(a.class, b.class)
                && !cx.is_subclass(b.class, a.class)
                && cx.have_same_erasure(a, b)
                && !is_equivalent()
            {
                return report(cx, at, a, b);
            }
        }
        let is_twin = |&b: &Method| {
            let are_apart = b != a && !cx.is_subsignature_in(a.class, a, b) && !cx.is_subsignature_in(b.class, b, a);
            is_concrete(a) && is_concrete(b) && are_apart && cx.is_subsignature_in(class, a, b)
        };
        let twin = inherited(cx, class, cx.method_name(a)).find(is_twin);
        if let Some(b) = twin.filter(|_| members.contains(&a)) {
            let message = format!(
                "`{}` and `{}` are both inherited here, with the same parameters",
                cx.show_member(a),
                cx.show_member(b)
            );
            cx.error(Head(at), "erasure-clash", message);
            return;
        }
    }
}
