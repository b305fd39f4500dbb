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
    if parents.iter().filter(|&&parent| parent != cx.object_type()).count() > 1 {
        check_inherited_pairs(cx, class, at);
    }
    if parents.first().is_some_and(|parent| parent.is_parameterized()) {
        check_twins(cx, class, at);
    }
}

/// The method, or one that it overrides, may have the erasure of another that it does not override.
fn clash_of(cx: &Cx, class: Class, method: Method) -> Option<(Method, Method)> {
    let name = cx.method_name(method);
    if inherited(cx, class, name).next().is_none() || cx.signature(method).parameters.iter().any(|ty| ty.is_unknown()) {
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

fn check_inherited_pairs(cx: &Cx, class: Class, at: Node) {
    let interfaces = cx.supertypes(class).iter().filter(|&&parent| cx.is_interface(parent));
    for a in
        interfaces.flat_map(|&parent| cx.declared_methods(parent)).filter(|&a| !cx.signature(a).parameters.is_empty())
    {
        let members = cx.methods_named(class, cx.method_name(a));
        let clashes = |&&b: &&Method| {
            b.class != class
                && !cx.is_subclass(a.class, b.class)
                && !cx.is_subclass(b.class, a.class)
                && cx.have_same_erasure(a, b)
                && !cx.is_subsignature_in(class, a, b)
                && !cx.is_subsignature_in(class, b, a)
        };
        if let Some(&b) = members.iter().find(clashes).filter(|_| members.contains(&a)) {
            return report(cx, at, a, b);
        }
    }
}

/// Type arguments may give two methods of the superclass the same parameters, if one takes a bare type variable.
fn check_twins(cx: &Cx, class: Class, at: Node) {
    let is_concrete = |&method: &Method| {
        !cx.is_interface(method.class)
            && !cx.method_flags(method).has(Flags::ABSTRACT | Flags::STATIC)
            && cx.method_name(method) != Name::CONSTRUCTOR
    };
    for &parent in cx.supertypes(class).iter().filter(|&&parent| !cx.is_interface(parent)) {
        let variables = cx.types().parameters(parent);
        let takes_variable =
            |&method: &Method| cx.signature(method).parameters.iter().any(|ty| variables.contains(&ty.innermost()));
        for a in
            cx.declared_methods(parent).take_while(|_| !variables.is_empty()).filter(takes_variable).filter(is_concrete)
        {
            let is_twin = |&b: &Method| {
                b != a
                    && cx.is_subsignature_in(class, a, b)
                    && !cx.is_subsignature_in(a.class, a, b)
                    && !cx.is_subsignature_in(b.class, b, a)
            };
            if cx.methods_named(class, cx.method_name(a)).contains(&a)
                && let Some(b) = inherited(cx, class, cx.method_name(a)).filter(is_concrete).find(is_twin)
            {
                let (a, b) = (cx.show_member(a), cx.show_member(b));
                cx.error(
                    Head(at),
                    "erasure-clash",
                    format!("`{a}` and `{b}` are both inherited here, with the same parameters"),
                );
                return;
            }
        }
    }
}
