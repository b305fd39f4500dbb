//! A case is in scope by its simple name wherever its class is.

use crate::case::{is_algebraic, is_case};
use ablej_host::{Attribute, Class, Cx, Kind, Name, Node, Registry, ast, sort};
use std::collections::HashMap;
use std::rc::Rc;

type CasesByName = Rc<HashMap<Name, Vec<Class>>>;

/// The cases of a class's member classes, or of the classes that a file declares or imports by
/// name. A cycle is the user's: a class's header depends on the class's own members.
static NEAR_CASES: Attribute<CasesByName> =
    Attribute::synthesized("near cases", &[sort::PART], Rc::default)
        .with_default()
        .by_reference()
        .tolerating_cycles();

pub(crate) fn register(registry: &mut Registry) {
    registry.define(&NEAR_CASES, Kind::Body.production(), |cx, body| {
        let class = cx.parent(body).map(|declaration| cx.declared_class(declaration));
        let lineage =
            class.iter().flat_map(|class| [class].into_iter().chain(cx.supertypes(*class)));
        cases_of(cx, lineage.flat_map(|&owner| cx.declared_classes(owner)))
    });

    registry.define(&NEAR_CASES, Kind::Unit.production(), |cx, file| {
        let names = cx.children(file).filter_map(|declaration| match cx.kind(declaration) {
            Kind::Class => Some(cx.name(declaration)),
            Kind::Import => Some(cx.name(ast::Import(cx, declaration).name())),
            Kind::ImportStatic => Some(cx.name(ast::ImportStatic(cx, declaration).member())),
            _ => None,
        });
        cases_of(cx, names.filter_map(|name| cx.lookup_class(file, name)))
    });

    registry.claim(Kind::TypeName.production(), case_name);
    registry.claim(Kind::Name.production(), case_name);
}

fn cases_of(cx: &Cx, classes: impl IntoIterator<Item = Class>) -> CasesByName {
    let algebraic = classes.into_iter().filter(|&class| is_algebraic(cx, class));
    let mut cases: HashMap<Name, Vec<Class>> = HashMap::new();
    for case in
        algebraic.flat_map(|class| cx.declared_classes(class)).filter(|&member| is_case(cx, member))
    {
        let namesakes = cases.entry(cx.class_name(case)).or_default();
        // A class may be imported twice, and a case that is declared twice has its error there.
        if namesakes.iter().all(|&earlier| cx.outer_class(earlier) != cx.outer_class(case)) {
            namesakes.push(case);
        }
    }

    Rc::new(cases)
}

/// What stands before the dot or the `::` of a name or a call.
pub(crate) fn qualifier(cx: &Cx, node: Node) -> Option<Node> {
    match cx.kind(node) {
        Kind::TypeName => ast::TypeName(cx, node).qualifier(),
        Kind::Select => Some(ast::Select(cx, node).target()),
        Kind::Call => ast::Call(cx, node).target(),
        Kind::MethodReference => Some(ast::MethodReference(cx, node).target()),
        _ => None,
    }
}

fn case_name(cx: &Cx, node: Node) -> Option<Node> {
    let is_qualifier = cx.parent(node).is_some_and(|parent| qualifier(cx, parent) == Some(node));
    // Before a dot a name may be a package's, and plain Java should not pay for a search at each
    // `java`.
    let may_be_case = if is_qualifier {
        cx.name(node).as_str().starts_with(char::is_uppercase)
    } else {
        cx.kind(node) != Kind::Name
    };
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
    let name = cx.name(node);
    let a = cx.show(a.into());
    let b = cx.show(b.into());
    cx.error(node, "ambiguous-name", format!("`{name}` is ambiguous: it may be `{a}` or `{b}`"));
}

/// The cases of the classes that the file declares or imports by name, and of the members of those
/// around the node.
pub(crate) fn near_cases(cx: &Cx, node: Node) -> Vec<Class> {
    let containers =
        cx.ancestors(node).filter(|&above| matches!(cx.kind(above), Kind::Body | Kind::Unit));
    containers
        .flat_map(|container| {
            cx.get(&NEAR_CASES, container).values().flatten().copied().collect::<Vec<_>>()
        })
        .collect()
}

/// The cases that a simple name denotes at the node. One shadows another as its class would (JLS
/// 6.3.1).
pub(crate) fn cases_in_scope(cx: &Cx, node: Node, name: Name) -> Vec<Class> {
    let is_in_scope = |class: Option<Class>| {
        class.is_some_and(|class| cx.lookup_class(node, cx.class_name(class)) == Some(class))
    };
    let visible = |cases: CasesByName| -> Vec<Class> {
        cases
            .get(&name)
            .into_iter()
            .flatten()
            .copied()
            .filter(|&case| is_in_scope(cx.outer_class(case)))
            .collect()
    };

    let containers =
        cx.ancestors(node).filter(|&above| matches!(cx.kind(above), Kind::Body | Kind::Unit));
    let near = containers
        .map(|container| visible(cx.get(&NEAR_CASES, container)))
        .find(|cases| !cases.is_empty());
    near.unwrap_or_else(|| {
        let far = visible(cases_of(cx, cx.imported_classes_declaring(name)));
        let (of_package, imported): (Vec<Class>, _) =
            far.into_iter().partition(|&case| cx.package_of(case) == cx.package());
        if of_package.is_empty() { imported } else { of_package }
    })
}
