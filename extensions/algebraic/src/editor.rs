//! Completes cases and enum constants. Hover and definition need nothing, since a case forwards to a
//! class.

use crate::case::{Case, Family, algebraic_class, case_named, component_type, instance_of};
use crate::constants::enum_class;
use crate::names::{cases_in_scope, near_cases, qualifier};
use ablej_host::editor::{Assistant, Category, Proposal};
use ablej_host::{Class, Cx, Kind, Node, Type, ast};

pub(crate) struct Cases;

impl Assistant for Cases {
    fn proposals(&self, cx: &Cx, node: Node) -> Vec<Proposal> {
        let named = cx
            .parent_of_kind(node, Kind::Call)
            .filter(|_| cx.kind(node) == Kind::Identifier)
            .unwrap_or(node);
        match cx.kind(named) {
            _ if qualifier(cx, named).is_some() => Vec::new(),
            Kind::Name | Kind::Call => {
                let matched = matched_type(cx, named).unwrap_or(Type::UNKNOWN);
                let is_component = cx.parent_of_kind(named, Kind::Call).is_some();
                match enum_class(cx, matched).filter(|_| is_component) {
                    Some(class) => constants(cx, class),
                    None => algebraic_class(cx, matched)
                        .map(|class| proposals(cx, class))
                        .unwrap_or_default(),
                }
            }
            Kind::TypeName => {
                let near = near_cases(cx, node).into_iter().filter_map(|case| cx.outer_class(case));
                let mut classes: Vec<Class> =
                    near.chain(cx.source_classes_in_scope(node)).collect();
                classes.sort_by_key(|&class| cx.qualified_name(class).as_str());
                classes.dedup();
                let mut all: Vec<Proposal> =
                    classes.into_iter().flat_map(|class| proposals(cx, class)).collect();
                all.retain(|proposal| {
                    !cases_in_scope(cx, node, ablej_host::Name::new(&proposal.text)).is_empty()
                });
                all
            }
            _ => Vec::new(),
        }
    }
}

fn proposals(cx: &Cx, algebraic: Class) -> Vec<Proposal> {
    let propose = |case: &Case| {
        Proposal::new(case.name, Category::Class, format!("case {}", case.spelling(cx)))
    };
    Family::of(cx, algebraic).map_or(Vec::new(), |cases| cases.all.iter().map(propose).collect())
}

fn constants(cx: &Cx, class: Class) -> Vec<Proposal> {
    let propose =
        |field| Proposal::new(cx.field_name(field), Category::EnumConstant, cx.show(class.into()));
    cx.declared_constants(class).map(propose).collect()
}

/// The type of the values that a pattern is matched with; none if the node is no pattern.
fn matched_type(cx: &Cx, pattern: Node) -> Option<Type> {
    let parent = cx.ancestors(pattern).find(|&above| cx.kind(above) != Kind::List)?;
    match cx.kind(parent) {
        Kind::Case if ast::Case(cx, parent).guard() == Some(pattern) => None,
        Kind::Case => Some(cx.type_of(ast::Switch(cx, cx.ancestors(parent).nth(1)?).subject())),
        Kind::Call => {
            let whole = matched_type(cx, parent)?;
            let algebraic = algebraic_class(cx, whole)?;
            let class = case_named(cx, algebraic, cx.name(parent))?;
            let cases = Family::of(cx, algebraic)?;
            let position = cx.arguments(parent).iter().position(|&part| part == pattern)?;
            Some(component_type(
                cx,
                instance_of(cx, class, whole),
                *cases.get(class)?.components.get(position)?,
            ))
        }
        _ => None,
    }
}
