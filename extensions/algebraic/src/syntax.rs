//! What the user writes. Patterns need no syntax: they parse as expressions.

use ablej_host::{Cx, Kind, Node, Production, Registry, ast, production, sort};

/// The modifier `algebraic`.
pub static MODIFIER: Production = Production::new("algebraic", sort::MODIFIERS, &[]);

production! {
    /// The declaration of a case, with each [`COMPONENT`]. If the case has annotations, their
    /// [`Kind::Modifiers`] follows the components.
    pub static CASE = "case": DECLARATION, CaseDeclaration { one identifier: IDENTIFIER, rest components: ANY }
}

production! {
    /// A component of a case, with any brackets after its name.
    pub static COMPONENT = "component": PART, Component { one ty: TYPE, maybe identifier: IDENTIFIER, maybe modifiers: MODIFIERS } = brackets: u32
}

production! {
    /// A switch statement over patterns, however it is spelled. The view reads a switch expression
    /// too.
    pub static MATCH = "aswitch": STATEMENT, Match { one subject: EXPRESSION, one block: PART }
}

/// A switch expression over patterns, which has the children of a [`MATCH`].
pub(crate) static MATCH_VALUE: Production =
    Production::new("aswitch expression", sort::EXPRESSION, &[sort::EXPRESSION, sort::PART]);

pub(crate) fn register(registry: &mut Registry) {
    registry.part(&COMPONENT);
}

/// Each [`COMPONENT`] of a [`CASE`].
pub(crate) fn components_of(cx: &Cx, case: Node) -> impl Iterator<Item = Node> {
    CaseDeclaration(cx, case).components().filter(|&part| cx.is(part, &COMPONENT))
}

/// The modifiers that are written before a [`CASE`] or a [`COMPONENT`].
pub(crate) fn modifiers_of(cx: &Cx, declaration: Node) -> Option<Node> {
    cx.children(declaration).find(|&part| cx.kind(part) == Kind::Modifiers)
}

/// The declaration that a [`MODIFIER`] or a [`CASE`] belongs to, by way of its modifiers or its
/// body.
pub(crate) fn class_of(cx: &Cx, node: Node) -> Option<Node> {
    cx.ancestors(node).nth(1)
}

/// The first [`MODIFIER`] of a class declaration.
pub(crate) fn modifier_of(cx: &Cx, class: Node) -> Option<Node> {
    let class = Some(class).filter(|&class| cx.kind(class) == Kind::Class)?;
    cx.children(ast::Class(cx, class).modifiers()?).find(|&modifier| cx.is(modifier, &MODIFIER))
}

/// The members of a class declaration as written; none for an anonymous class.
pub(crate) fn members_of(cx: &Cx, class: Node) -> impl Iterator<Item = Node> {
    (cx.kind(class) == Kind::Class).then(|| ast::Class(cx, class).members()).into_iter().flatten()
}

/// Each [`CASE`] of a class declaration.
pub(crate) fn cases_of(cx: &Cx, class: Node) -> impl Iterator<Item = Node> {
    members_of(cx, class).filter(|&member| cx.is(member, &CASE))
}
