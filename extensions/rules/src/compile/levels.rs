//! The level that a template's own syntax needs. Types are spelled anew for each use, and `yield`,
//! `var`, `<>` and the type arguments of calls are rewritten, so those need none.

use ablej_host::ast::{self, ClassForm};
use ablej_host::{Cx, Kind, Node};

/// The highest level that is needed, and a construct that needs it, in the plural.
pub(super) fn needed(cx: &Cx, template: Option<Node>) -> Option<(u32, &'static str)> {
    cx.descendants(template?).filter_map(|node| of_node(cx, node)).max_by_key(|(level, _)| *level)
}

fn of_node(cx: &Cx, node: Node) -> Option<(u32, &'static str)> {
    Some(match cx.kind(node) {
        Kind::ForEach => (5, "enhanced `for` loops"),
        Kind::Annotation => (5, "annotations"),
        Kind::VarargsType => (5, "variable arguments"),
        Kind::TypeParameter => (5, "generics"),
        Kind::Class if ast::Class(cx, node).form() == ClassForm::Enum => (5, "enums"),
        Kind::Try if ast::Try(cx, node).resources().next().is_some() => (7, "resources of a `try`"),
        Kind::UnionType => (7, "catches of several types"),
        Kind::Lambda => (8, "lambdas"),
        Kind::MethodReference => (8, "method references"),
        Kind::IntersectionType => (8, "casts to several types"),
        Kind::SwitchExpression => (14, "`switch` expressions"),
        Kind::Case
            if ast::Case(cx, node).has_arrow() || ast::Case(cx, node).values().count() > 1 =>
        {
            (14, "cases with an arrow or several labels")
        }
        Kind::Class if ast::Class(cx, node).form() == ClassForm::Record => (16, "records"),
        Kind::TypePattern if cx.parent_of_kind(node, Kind::InstanceOf).is_some() => {
            (16, "patterns")
        }
        Kind::TypePattern | Kind::RecordPattern => (21, "patterns in cases and for records"),
        Kind::AnyPattern => (22, "unnamed patterns"),
        _ => return None,
    })
}
