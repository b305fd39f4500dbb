//! Brings the user's names into scope in the holes that see them.

use super::choosing::erased_arguments;
use super::{application, candidates};
use crate::compile::Rules;
use crate::file::{HoleKind, Rule};
use crate::set::RuleSet;
use crate::syntax::{Key, MEMBER, PART};
use ablej_host::{Binding, Cx, Node, Registry, Type};
use std::sync::Arc;

pub(super) fn register(registry: &mut Registry, set: &Arc<RuleSet>) {
    registry.part(&PART);
    if set.rules().any(|(_, rule)| rule.has_name_hole()) {
        let for_scopes = set.clone();
        let for_types = set.clone();
        registry
            .binds(&PART, 0, move |cx, part| seen_in(cx, &for_scopes, part).unwrap_or_default());
        registry
            .typed(&PART, move |cx, part| type_of(cx, &for_types, part).unwrap_or(Type::UNKNOWN));
    }
}

/// The names that are in scope in one part of a use. They follow from syntax alone: a name's type
/// is asked for only where the name is used.
fn seen_in(cx: &Cx, set: &Arc<RuleSet>, part: Node) -> Option<Vec<Binding>> {
    let node = cx.parent(part).filter(|&node| !cx.is(node, &MEMBER))?;
    let has_names = |(rule, _)| set.find_rule(rule).is_some_and(Rule::has_name_hole);
    Key::of(cx, node).rules().any(has_names).then_some(())?;

    let position = cx.slot(part)?;
    let rules = Rules::of(cx, set);
    let mut bindings = Vec::new();
    for candidate in candidates(cx, set, node) {
        let holes = &set.rule(candidate.rule).holes;
        let own_hole = candidate.fillings[position].0;
        let repetition = |index: usize| {
            let (hole, _) = candidate.fillings[index];
            holes[hole]
                .is_repeated
                .then(|| candidate.fillings[..index].iter().filter(|it| it.0 == hole).count())
        };

        // After a mistake in the rule, every hole sees every name, which spares it further errors.
        let placing =
            rules.compiled(candidate.rule).map(|it| it.template.placings[own_hole].as_ref());
        let names = candidate
            .fillings
            .iter()
            .enumerate()
            .filter(|(_, (hole, _))| holes[*hole].kind == HoleKind::Name);
        for (index, &(hole, identifier)) in names {
            let is_final = match placing {
                None => Some(false),
                Some(placing) => placing
                    .and_then(|it| it.seen.iter().find(|seen| seen.hole == hole))
                    .map(|it| it.is_final),
            };
            let is_later =
                repetition(index).zip(repetition(position)).is_some_and(|(name, own)| name > own);
            if let Some(is_final) = is_final.filter(|_| !is_later) {
                let typed = cx.part(node, index);
                let name = cx.name(identifier);
                bindings.push(Binding::variable(name, identifier, typed, is_final));
            }
        }
    }
    Some(bindings)
}

fn type_of(cx: &Cx, set: &Arc<RuleSet>, part: Node) -> Option<Type> {
    let node = cx.parent(part).filter(|&node| !cx.is(node, &MEMBER))?;
    let application = application(cx, set, node)?;
    let (hole, _) = application.fillings[cx.slot(part)?];
    let term = application.compiled(cx).hole_types[hole].as_ref()?;
    let ty = application.instance(cx, &erased_arguments(cx, &application)).resolve(term);
    Some(cx.nameable(ty, node))
}
