//! Says why no rule was chosen for a use.

use super::choosing::{Contender, most_specific};
use crate::compile::term::Term;
use crate::compile::{Rules, Writer};
use crate::diagnostics;
use crate::set::RuleId;
use ablej_host::{Cx, Head, Kind, Message, Node, Type};

pub(crate) enum Failure {
    /// An error was reported elsewhere.
    Silent,
    /// The rule is not one that this template may use.
    OutOfReach(RuleId, Writer),
    /// The only rule that might fit has a mistake.
    Faulty(RuleId),
    NoneFits(Vec<Contender>),
    /// A type that the use gives is wrong.
    Refused(Node, Message),
    Tie(RuleId, RuleId),
}

impl Failure {
    /// `lead` starts the message if no rule fits.
    pub(super) fn report(self, cx: &Cx, rules: &Rules, at: Node, lead: &str) {
        let set = &rules.set;
        match self {
            Failure::Silent => {}
            Failure::OutOfReach(rule, writer) => {
                let name = set.rule(rule).name;
                let message = match writer.file(set) == Some(set.file_number(rule)) {
                    true => diagnostics::rule_not_above(name),
                    false => diagnostics::rule_not_required(name, set.file_of(rule).name),
                };
                cx.report(Head(at), message);
            }
            Failure::Faulty(rule) => {
                let is_reported = set.file_of(rule).is_checked_whole;
                let mistake = rules.mistake_in(rule).filter(|_| !is_reported);
                if let Some((place, problem)) = mistake {
                    cx.report(Head(at), diagnostics::faulty_rule(set.show(rule), place, problem));
                }
            }
            Failure::Refused(node, message) => _ = cx.report(node, message),
            Failure::Tie(first, second) => {
                cx.report(Head(at), diagnostics::tie(set.show(first), set.show(second)));
            }
            Failure::NoneFits(contenders) => report_nearest(cx, rules, &contenders, lead),
        }
    }
}

/// The nearest rule is that of which the most holes fit, counting from the left.
fn report_nearest(cx: &Cx, rules: &Rules, contenders: &[Contender], lead: &str) {
    let fitting = |contender: &Contender| {
        let counts: Vec<usize> = (1..contender.values.len()).collect();
        counts.partition_point(|&count| {
            let values = contender.values[..count].to_vec();
            let shorter = Contender { application: contender.application.clone(), values };
            most_specific(cx, vec![shorter]).is_ok()
        })
    };
    let ranked = contenders.iter().rev().map(|contender| (fitting(contender), contender));
    let Some((count, nearest)) = ranked.max_by_key(|(count, _)| *count) else { return };
    let Some(&(hole, value)) = nearest.values.get(count) else { return };

    let id = nearest.application.rule;
    let rule = rules.set.rule(id);
    let file = rules.set.file_of(id);
    let mut wanted = file.text_of(&rule.holes[hole].ty).to_owned();
    for (name, fixed) in rule.type_parameters.iter().zip(&nearest.application.fixed) {
        if let Some(fixed) = fixed.filter(|_| name.as_str().starts_with('$')) {
            wanted = wanted.replace(name.as_str(), &cx.show(fixed));
        }
    }

    if let Some(ty) = decided_type(cx, nearest, count) {
        wanted = cx.show(ty);
    }

    let found = match cx.kind(cx.unparenthesized(value)) {
        Kind::Lambda => "this lambda".to_owned(),
        Kind::MethodReference => "this method reference".to_owned(),
        _ => format!("`{}`", cx.show(cx.type_of(value))),
    };
    let header = file.text(rule.header).split_whitespace().collect::<Vec<_>>().join(" ");
    let message = diagnostics::no_rule_fits(lead, rule.name, rule.holes[hole].name, wanted, found);
    cx.report(value, message).help(format!("{} has `{header}`", file.place(rule.name_span)));
}

/// The type of the hole at `position`, if that is a type parameter which the holes before it decide,
/// as `Map<K, V> $map` decides `V`.
fn decided_type(cx: &Cx, contender: &Contender, position: usize) -> Option<Type> {
    let application = &contender.application;
    let hole_types = &application.compiled(cx).hole_types;
    let Term::Parameter(index) = *hole_types[contender.values[position].0].as_ref()? else {
        return None;
    };

    let values = contender.values[..position].to_vec();
    let mut earlier = values.iter().filter_map(|&(hole, _)| hole_types[hole].as_ref());
    earlier.find(|term| term.has_as_argument(index))?;
    cx.attempt(|| {
        let shorter = Contender { application: application.clone(), values };
        let chosen = most_specific(cx, vec![shorter]).ok()?;
        let inferred = cx.infer_type_arguments(chosen.at, chosen.choice.as_ref()?, None)?;
        Some(chosen.type_arguments(&inferred)[index])
    })
}
