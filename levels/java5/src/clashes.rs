//! Methods that differ, but not once their types are erased (JLS 8.4.8.3, 8.4.8.4).

use crate::diagnostics;
use ablej_host::{Class, Cx, Flags, Head, Kind, Message, Method, Name, Node, Registry, Type, ast};

pub(crate) fn register(registry: &mut Registry) {
    check_each_class(registry, check);
}

/// Runs `check` on each named and each anonymous class, with the node at which to report.
pub fn check_each_class(registry: &mut Registry, check: fn(&Cx, Class, Node)) {
    registry
        .check(Kind::Class.production(), move |cx, node| check(cx, cx.declared_class(node), node));
    registry.check(Kind::New.production(), move |cx, node| {
        if ast::New(cx, node).body().is_some() {
            check(cx, cx.declared_class(node), ast::New(cx, node).class());
        }
    });
}

/// The supertypes' methods that `class` could inherit, and that `method` might override or clash
/// with.
fn inherited_like(cx: &Cx, class: Class, method: Method) -> impl Iterator<Item = Method> {
    cx.supertype_methods_like(class, method).filter(move |&other| cx.may_inherit(class, other))
}

fn report(cx: &Cx, at: Node, a: Method, b: Method) {
    cx.report(Head(at), diagnostics::erasure_clash(cx.show_member(a), cx.show_member(b)))
        .maybe_label(cx.method_place(b), "declared here");
}

fn check(cx: &Cx, class: Class, at: Node) {
    if cx.is_incomplete(class) {
        return;
    }

    for method in cx.declared_methods(class) {
        if cx.method_name(method) != Name::CONSTRUCTOR
            && let Some((a, b)) = clash_of(cx, class, method)
            && let Some(node) = cx.method_declaration(method)
        {
            report(cx, node, a, b);
        }
    }

    let parents = cx.direct_supertypes(class);
    if parents.iter().filter(|&&parent| parent != cx.object_type()).count() > 1 {
        check_inherited_pairs(cx, class, at);
    }
    if parents.iter().any(|&parent| may_merge_methods(cx, parent)) {
        check_merged_by_type_arguments(cx, class, at);
    }
}

/// Whether a supertype's arguments could give two of its methods the same parameters. Distinct type
/// variables with no bound cannot.
fn may_merge_methods(cx: &Cx, parent: Type) -> bool {
    let arguments = cx.types().arguments(parent);
    arguments.iter().enumerate().any(|(index, &argument)| {
        !argument.is_variable()
            || cx.types().upper_bound(argument) != cx.object_type()
            || arguments[..index].contains(&argument)
    })
}

/// Two methods with one erasure: a declared method or one that it overrides, and another that it
/// does not override (JLS 8.4.8.3).
fn clash_of(cx: &Cx, class: Class, method: Method) -> Option<(Method, Method)> {
    let inherited: Vec<Method> = inherited_like(cx, class, method).collect();
    if inherited.is_empty() || cx.signature(method).parameters.iter().any(|ty| ty.is_unknown()) {
        return None;
    }

    let is_overridden = |&other: &Method| cx.is_subsignature_in(class, method, other);
    let (same_erasure, other_erasure): (Vec<Method>, Vec<Method>) =
        inherited.into_iter().partition(|&other| cx.have_same_erasure(method, other));
    if let Some(other) = same_erasure.into_iter().find(|other| !is_overridden(other)) {
        return Some((method, other));
    }

    // To override a method of another erasure takes a bridge method, which may clash in turn.
    other_erasure.into_iter().filter(is_overridden).find_map(|bridged| {
        let has_its_erasure = |&other: &Method| cx.have_same_erasure(bridged, other);
        let inherited = inherited_like(cx, class, bridged)
            .filter(has_its_erasure)
            .find(|other| !is_overridden(other));
        let declared = || {
            cx.methods_like(class, bridged)
                .filter(|other| other.class == class)
                .find(has_its_erasure)
        };
        Some((bridged, inherited.or_else(declared)?))
    })
}

/// Whether `class` really inherits the method, which nothing on the way overrides.
fn is_member(cx: &Cx, class: Class, method: Method) -> bool {
    cx.methods_like(class, method).any(|member| member == method)
}

/// Reports two methods with one erasure that a class inherits from unrelated supertypes.
fn check_inherited_pairs(cx: &Cx, class: Class, at: Node) {
    let may_clash =
        |a: &Method| cx.is_interface(a.class) && !cx.signature(*a).parameters.is_empty();
    for a in cx.supertype_namesakes(class).iter().copied().filter(may_clash) {
        let clashes = |&b: &Method| {
            b.class != class
                && !cx.is_subclass(a.class, b.class)
                && !cx.is_subclass(b.class, a.class)
                && cx.have_same_erasure(a, b)
                && !cx.is_subsignature_in(class, a, b)
                && !cx.is_subsignature_in(class, b, a)
        };
        if let Some(b) = cx.methods_like(class, a).find(clashes).filter(|_| is_member(cx, class, a))
        {
            return report(cx, at, a, b);
        }
    }
}

/// Checks two inherited methods that a supertype's arguments give the same parameters, as `f(T)`
/// and `f(String)` get in `extends A<String>` (JLS 8.4.8.4).
fn check_merged_by_type_arguments(cx: &Cx, class: Class, at: Node) {
    let takes_variable = |&method: &Method| {
        let variables = cx.types().parameters(method.class);
        !variables.is_empty()
            && !cx.method_flags(method).has(Flags::STATIC)
            && cx.signature(method).parameters.iter().any(|ty| variables.contains(&ty.innermost()))
    };
    let is_overridden = |method: Method| {
        let overrides = |other: Method| {
            other.class != method.class
                && cx.is_subclass(other.class, method.class)
                && cx.is_subsignature_in(other.class, other, method)
        };
        cx.methods_like(class, method).chain(inherited_like(cx, class, method)).any(overrides)
    };

    for a in cx.supertype_namesakes(class).iter().copied().filter(takes_variable) {
        // Methods of unrelated supertypes meet by inheritance, and the host checks those.
        let is_merged = |&b: &Method| {
            b != a
                && (cx.is_subclass(a.class, b.class) || cx.is_subclass(b.class, a.class))
                && cx.is_subsignature_in(class, a, b)
                && !cx.is_subsignature_in(a.class, a, b)
                && !cx.is_subsignature_in(b.class, b, a)
                && cx.may_inherit(class, a)
                && !is_overridden(a)
                && !is_overridden(b)
        };

        let mut merged = inherited_like(cx, class, a).filter(is_merged);
        if let Some(message) = merged.find_map(|b| merging_problem(cx, class, a, b)) {
            cx.report(Head(at), message);
            return;
        }
    }
}

fn merging_problem(cx: &Cx, class: Class, a: Method, b: Method) -> Option<Message> {
    let is_concrete = |method: Method| {
        !cx.is_interface(method.class)
            && !cx.method_flags(method).has(Flags::ABSTRACT | Flags::STATIC)
    };
    let stands_for = |a: Method, b: Method| {
        let [ours, theirs] = [a, b].map(|method| cx.member(cx.types().this_type(class), method));
        !is_concrete(b) && cx.is_result_substitutable(ours, theirs)
    };

    if is_concrete(a) && is_concrete(b) {
        Some(diagnostics::inherited_twins(cx.show_member(a), cx.show_member(b)))
    } else if !stands_for(a, b) && !stands_for(b, a) {
        Some(diagnostics::merged_results_differ(cx.show_member(a), cx.show_member(b)))
    } else {
        None
    }
}
