//! A case is in scope by its simple name wherever its class is.

use crate::case::{case_named, is_algebraic};
use ablej_host::{Attribute, Class, Cx, Kind, Name, Node, Registry, sort};
use std::rc::Rc;

/// The algebraic classes in scope in a file or in a class's body. Finding them reads whole packages, so it is cached.
static ALGEBRAIC_CLASSES: Attribute<Rc<[Class]>> =
    Attribute::synthesized("algebraic classes", &[sort::PART], Rc::default)
        .with_default()
        .by_reference()
        .tolerating_cycles();

pub(crate) fn register(registry: &mut Registry) {
    for container in [Kind::Unit, Kind::Body] {
        registry.define(&ALGEBRAIC_CLASSES, container.production(), |cx, container| {
            let classes = cx.children(container).next().map(|inside| cx.classes_in_scope(inside));
            classes.into_iter().flatten().filter(|&class| is_algebraic(cx, class)).collect()
        });
    }
    registry.claim(Kind::TypeName.production(), case_name);
    registry.claim(Kind::Name.production(), case_name);
}

fn case_name(cx: &Cx, node: Node) -> Option<Node> {
    let is_qualifier = cx.slot(node) == Some(0)
        && cx.parent(node).is_some_and(|parent| matches!(cx.kind(parent), Kind::TypeName | Kind::Select | Kind::Call));
    // Before a dot a name may be a package's, and plain Java should not pay for a search at each `java`.
    let may_be_case =
        if is_qualifier { cx.name(node).as_str().starts_with(char::is_uppercase) } else { cx.kind(node) != Kind::Name };
    if !may_be_case {
        return None;
    }
    match cases_in_scope(cx, node, cx.name(node))[..] {
        [] => None,
        [case] => Some(cx.type_node(node, case.into())),
        [a, b, ..] => {
            report_ambiguous(cx, node, a, b);
            Some(cx.erroneous(node))
        }
    }
}

pub(crate) fn report_ambiguous(cx: &Cx, node: Node, a: Class, b: Class) {
    let (name, a, b) = (cx.name(node), cx.show(a.into()), cx.show(b.into()));
    cx.error(node, "ambiguous-name", format!("`{name}` is ambiguous: it may be `{a}` or `{b}`"));
}

/// The cases that a simple name denotes at the node. One shadows another as its class would the other's.
pub(crate) fn cases_in_scope(cx: &Cx, node: Node, name: Name) -> Vec<Class> {
    let container = cx.ancestors(node).find(|&above| matches!(cx.kind(above), Kind::Body | Kind::Unit));
    let classes = cx.get(&ALGEBRAIC_CLASSES, container.unwrap_or(cx.root()));
    let cases: Vec<(Nearness, Class)> = classes
        .iter()
        .filter_map(|&class| case_named(cx, class, name).map(|case| (nearness(cx, node, class), case)))
        .collect();
    let nearest = cases.iter().map(|&(nearness, _)| nearness).min();
    cases.into_iter().filter(|&(nearness, _)| Some(nearness) == nearest).map(|(_, case)| case).collect()
}

/// How a class comes into scope, in the order in which Java looks (JLS 6.3.1).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nearness {
    /// As a member of the class that is this many levels out.
    Member(usize),
    /// By its declaration in this file, or by an import that names it.
    File,
    Package,
    OnDemand,
}

fn nearness(cx: &Cx, node: Node, class: Class) -> Nearness {
    let name = cx.class_name(class);
    let mut around = std::iter::successors(cx.enclosing_class(node), |&inner| cx.outer_class(inner));
    let names_it = |declaration: Node| match cx.kind(declaration) {
        Kind::Class => cx.name(declaration) == name,
        Kind::Import => cx.name(cx.part(declaration, 0)) == name,
        _ => false,
    };
    if let Some(levels) = around.position(|outer| cx.member_class(outer, name) == Some(class)) {
        Nearness::Member(levels)
    } else if cx.children(cx.root()).any(names_it) {
        Nearness::File
    } else if cx.outer_class(class).is_none() && cx.package_of(class) == cx.package() {
        Nearness::Package
    } else {
        Nearness::OnDemand
    }
}
