//! The types in a case's declaration. A case of a generic class declares that class's type
//! parameters again.

use ablej_host::{Class, Cx, Kind, Name, Node, Production, Registry, Type, ast, production, sort};

/// The class around a case. Its name alone might denote a member class that it inherits.
pub(crate) static ALGEBRAIC_TYPE: Production = Production::new("algebraic type", sort::TYPE, &[]);

production! {
    /// A component's type, which it adopts, so that the type variables in it are the case's.
    pub(crate) static IN_CASE = "type in a case": TYPE, InCase { one written: TYPE }
}

production! {
    /// The bound at this position among all those of the class's type parameters, in terms of the
    /// case's.
    pub(crate) static BOUND = "bound in a case": TYPE, Bound {} = position: u32
}

pub(crate) fn register(registry: &mut Registry) {
    registry.forward(&ALGEBRAIC_TYPE, |cx, node| {
        let (algebraic, case) = classes_around(cx, node)?;
        Some(cx.type_node(node, cx.types().parameterized(algebraic, cx.type_parameters(case))))
    });
    registry.forward(&IN_CASE, |cx, node| Some(InCase(cx, node).written()));
    registry.forward(&BOUND, |cx, node| Some(cx.type_node(node, bound(cx, node)?)));
}

/// The type parameters for `case`, whose algebraic class is declared by `class`.
pub(crate) fn variables(cx: &Cx, class: Node, case: Node) -> Vec<(Name, Vec<Node>)> {
    let mut positions = 0..;
    let variable = |parameter| {
        let parameter = ast::TypeParameter(cx, parameter);
        let bounds = parameter.bounds().zip(&mut positions);
        let bounds =
            bounds.map(|(_, position)| cx.build::<Node>(case, &BOUND, position, [])).collect();
        (cx.name(parameter.identifier()), bounds)
    };

    ast::Class(cx, class).type_parameters().map(variable).collect()
}

/// The algebraic class, and the case in whose header the node stands.
fn classes_around(cx: &Cx, node: Node) -> Option<(Class, Class)> {
    let case = cx.declared_class(cx.ancestors(node).find(|&above| cx.kind(above) == Kind::Class)?);
    Some((cx.outer_class(case)?, case))
}

fn bound(cx: &Cx, node: Node) -> Option<Type> {
    let (algebraic, case) = classes_around(cx, node)?;
    let parameters = ast::Class(cx, cx.class_declaration(algebraic)?).type_parameters();
    let mut bounds = parameters.flat_map(|parameter| ast::TypeParameter(cx, parameter).bounds());
    let written = cx.type_of(bounds.nth(Bound(cx, node).position() as usize)?);
    Some(cx.types().substitute(written, cx.type_parameters(algebraic), cx.type_parameters(case)))
}
