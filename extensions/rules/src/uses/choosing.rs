//! Chooses among the rules of one form, as Java chooses among overloaded methods.
//!
//! A hole that sees a `name` has no type until the rule is known, so it takes no part in the
//! choice.

use super::failures::Failure;
use super::{Application, converting, erasure, signatures, writer};
use crate::compile::term::Term;
use crate::compile::{Compiled, Rules};
use crate::diagnostics;
use crate::file::{HoleKind, Rule, RuleKind};
use crate::set::RuleId;
use ablej_host::overloads::{self, Argument, Invocation};
use ablej_host::{Cx, Kind, Node, Site, Type};

/// A rule whose pattern matches a use.
pub(crate) struct Candidate {
    pub rule: RuleId,
    /// Each hole with what fills it, in the order of the user's text.
    pub fillings: Vec<(usize, Node)>,
}

/// A candidate with the holes that take part in the choice.
#[derive(Clone)]
pub(super) struct Contender {
    pub application: Application,
    pub values: Vec<(usize, Node)>,
}

pub(super) fn choose(
    cx: &Cx,
    rules: &Rules,
    at: Node,
    mut candidates: Vec<Candidate>,
) -> Result<Application, Failure> {
    let set = &rules.set;
    let writer = writer(cx, at);
    let first = candidates.first().ok_or(Failure::Silent)?.rule;
    candidates.retain(|candidate| writer.may_use(set, candidate.rule));
    if candidates.is_empty() {
        return Err(Failure::OutOfReach(first, writer));
    }

    let faulty = candidates.iter().map(|it| it.rule).find(|&rule| rules.compiled(rule).is_none());
    candidates.retain(|candidate| rules.compiled(candidate.rule).is_some());
    let is_late = |position: usize| {
        candidates.iter().any(|it| sees_name(rules, it.rule, it.fillings[position].0))
    };

    let mut contenders = Vec::new();
    let mut refused = None;
    for candidate in &candidates {
        let holes = &set.rule(candidate.rule).holes;
        let is_early = |(position, (hole, _)): &(usize, (usize, Node))| {
            holes[*hole].kind == HoleKind::Expression && !is_late(*position)
        };
        let early = candidate.fillings.iter().copied().enumerate().filter(is_early);
        let values = early.map(|(_, filling)| filling).collect();
        let mut application =
            Application::new(set, candidate.rule, at, candidate.fillings.clone(), writer);
        match fix_given_types(cx, &mut application) {
            Ok(()) => contenders.push(Contender { application, values }),
            Err(failure) => refused = refused.or(Some(failure)),
        }
    }

    // The need for a value narrows the choice first, and then the target type. Either is dropped if
    // no rule is chosen among those that it leaves.
    let among = |contenders: Vec<Contender>| match by_target(cx, at, &contenders) {
        Some(fitting) if let Ok(chosen) = by_arity(cx, fitting.clone()) => Ok(chosen),
        _ => by_arity(cx, contenders),
    };
    let chosen = match by_need_of_value(cx, at, &contenders) {
        _ if contenders.is_empty() => Err(refused.unwrap_or(Failure::NoneFits(Vec::new()))),
        Some(suited) if let Ok(chosen) = among(suited.clone()) => Ok(chosen),
        _ => among(contenders),
    };
    match (chosen, faulty) {
        (Err(Failure::NoneFits(_)), Some(faulty)) => {
            rules.note_use(cx, faulty);
            Err(Failure::Faulty(faulty))
        }
        (chosen, _) => {
            let chosen = chosen?;
            rules.note_use(cx, chosen.rule);
            fix_types_of_names(cx, chosen)
        }
    }
}

/// Whether a name that the use declares is in scope in the hole.
fn sees_name(rules: &Rules, rule: RuleId, hole: usize) -> bool {
    let placing = rules.compiled(rule).and_then(|it| it.template.placings[hole].as_ref());
    placing.is_some_and(|placing| !placing.seen.is_empty())
}

/// The `void` rules if the use's value is not needed, and else the others, if there are both.
fn by_need_of_value(cx: &Cx, at: Node, contenders: &[Contender]) -> Option<Vec<Contender>> {
    let is_void = |it: &Contender| it.application.written(cx).kind == RuleKind::Void;
    if !contenders.iter().any(is_void) || contenders.iter().all(is_void) {
        return None;
    }

    // `x += y` in a lambda has forwarded to the assignment that is asked about.
    let mut stood_for = [at].into_iter().chain(cx.ancestors(at));
    let written = stood_for.find(|&node| cx.slot(node).is_some()).unwrap_or(at);
    let is_unused = cx.is_discarded(at) || converting::is_discarded(cx, written);
    Some(contenders.iter().filter(|it| is_void(it) == is_unused).cloned().collect())
}

/// Those whose result fits the use's place, if that tells some of them apart.
fn by_target(cx: &Cx, at: Node, contenders: &[Contender]) -> Option<Vec<Contender>> {
    let target = (contenders.len() > 1).then(|| cx.expected_type(at))??;
    let fits = |contender: &&Contender| {
        let application = &contender.application;
        let result = application.compiled(cx).result.as_ref();
        result.is_none_or(|result| {
            let arguments = erased_arguments(cx, application);
            let erased = cx.types().erasure(application.instance(cx, &arguments).resolve(result));
            matches!(result, Term::Parameter(_))
                || cx.type_converts(erased, cx.types().erasure(target), Site::Assignment)
        })
    };
    let fitting: Vec<Contender> = contenders.iter().filter(fits).cloned().collect();
    (1..contenders.len()).contains(&fitting.len()).then_some(fitting)
}

/// As with variable arguments, a rule that repeats a hole counts only if no other fits.
fn by_arity(cx: &Cx, contenders: Vec<Contender>) -> Result<Application, Failure> {
    let repeats =
        |it: &Contender| it.application.written(cx).holes.iter().any(|hole| hole.is_repeated);
    if contenders.iter().any(repeats) && !contenders.iter().all(repeats) {
        let fixed = contenders.iter().filter(|it| !repeats(it)).cloned().collect();
        match most_specific(cx, fixed) {
            Err(Failure::NoneFits(_)) => {}
            outcome => return outcome,
        }
    }
    most_specific(cx, contenders)
}

pub(super) fn most_specific(
    cx: &Cx,
    mut contenders: Vec<Contender>,
) -> Result<Application, Failure> {
    let is_generic = |it: &Contender| it.application.fixed.contains(&None);
    match &contenders[..] {
        _ if cx.level() < 5 => erasure::choose(cx, contenders),
        // Most uses have nothing to choose and nothing to infer.
        [only] if !is_generic(only) => {
            let types = parameter_types(cx, only, &only.application.type_arguments(&[]));
            let mut values = only.values.iter().zip(types);
            match values.all(|(&(_, value), ty)| cx.converts(value, ty, Site::Argument)) {
                true => Ok(contenders.remove(0).application),
                false => Err(Failure::NoneFits(contenders)),
            }
        }
        _ => by_host(cx, contenders),
    }
}

fn by_host(cx: &Cx, mut contenders: Vec<Contender>) -> Result<Application, Failure> {
    let members =
        contenders.iter().map(|it| signatures::member(cx, it)).collect::<Option<Vec<_>>>();
    let members = members.ok_or(Failure::Silent)?;
    let arguments: Vec<Argument> =
        contenders[0].values.iter().map(|&(_, it)| Argument::Written(it)).collect();
    let node = contenders[0].application.at;
    let call = Invocation { node, arguments: &arguments, type_arguments: &[], is_plain: false };

    let position = |method| members.iter().position(|member| member.method == method).unwrap_or(0);
    match cx.choose_overload(&call, &members, &|_| true) {
        Ok(choice) => {
            let chosen = contenders.swap_remove(position(choice.member.method)).application;
            Ok(Application { choice: choice.needs_inference.then_some(choice), ..chosen })
        }
        Err(overloads::Failure::Silent) => Err(Failure::Silent),
        Err(overloads::Failure::Ambiguous(first, second)) => {
            let rule = |method| contenders[position(method)].application.rule;
            Err(Failure::Tie(rule(first), rule(second)))
        }
        Err(_) => Err(Failure::NoneFits(contenders)),
    }
}

/// The fixed type arguments, and the erased bound of each other.
pub(super) fn erased_arguments(cx: &Cx, application: &Application) -> Vec<Type> {
    let instance = application.instance(cx, &[]);
    let parameters = application.fixed.iter().zip(&application.compiled(cx).bounds);
    parameters
        .map(|(fixed, bounds)| fixed.unwrap_or_else(|| instance.erased_bound(bounds)))
        .collect()
}

pub(super) fn parameter_types(cx: &Cx, contender: &Contender, arguments: &[Type]) -> Vec<Type> {
    let instance = contender.application.instance(cx, arguments);
    let hole_types = &contender.application.compiled(cx).hole_types;
    let terms = contender.values.iter().filter_map(|&(hole, _)| hole_types[hole].as_ref());
    terms.map(|term| instance.resolve(term)).collect()
}

/// Takes the type arguments that the pattern gives.
fn fix_given_types(cx: &Cx, application: &mut Application) -> Result<(), Failure> {
    let rule = application.written(cx);
    let mut given = Vec::new();
    for &(hole, node) in &application.fillings {
        if let HoleKind::Type(index) = rule.holes[hole].kind {
            // In a pattern that is a call, a class's name parses as a variable's.
            let named = (cx.kind(node) == Kind::Name).then(|| cx.lookup_class(node, cx.name(node)));
            let ty = named.flatten().map_or_else(|| cx.type_of(node), Type::from);
            if ty.is_unknown() {
                return Err(Failure::Silent);
            }

            application.fixed[index] = Some(ty);
            given.push((index, node, ty));
        }
    }
    if given.is_empty() {
        return Ok(());
    }

    let compiled = application.compiled(cx);
    let arguments = erased_arguments(cx, application);
    let instance = application.instance(cx, &arguments);
    for (index, node, ty) in given {
        if !cx.types().is_object(ty) && cx.level() >= 5 && is_type_argument(compiled, index) {
            let message = diagnostics::primitive_type_argument(cx.show(ty), rule.name);
            return Err(Failure::Refused(node, message));
        }

        let mut bounds = compiled.bounds[index].iter().map(|bound| instance.resolve(bound));
        if let Some(bound) = bounds.find(|&bound| !cx.types().is_subtype_unchecked(ty, bound)) {
            let message = diagnostics::outside_bound(cx.show(ty), cx.show(bound), rule.name);
            return Err(Failure::Refused(node, message));
        }
    }
    Ok(())
}

/// Whether the rule's signature or its template makes a type parameter a type argument.
fn is_type_argument(compiled: &Compiled, index: usize) -> bool {
    let signature = compiled.hole_types.iter().flatten().chain(&compiled.result);
    signature.chain(compiled.template.terms()).any(|term| term.has_as_argument(index))
}

/// Whether the type of a variable that a name hole declares mentions this type parameter.
fn is_in_type_of_name(rule: &Rule, compiled: &Compiled, index: usize) -> bool {
    let holes = rule.holes.iter().zip(&compiled.hole_types);
    let names = holes.filter(|(hole, _)| hole.kind == HoleKind::Name);
    names.flat_map(|(_, term)| term).any(|term| term.mentions(|other| other == index))
}

/// Infers, from the other holes alone, the type arguments that the types of names depend on.
fn fix_types_of_names(cx: &Cx, mut application: Application) -> Result<Application, Failure> {
    let rule = application.written(cx);
    let compiled = application.compiled(cx);
    let is_needed = |index: usize| is_in_type_of_name(rule, compiled, index);
    let is_open = |index: usize| application.fixed[index].is_none() && is_needed(index);
    let Some(choice) =
        application.choice.as_ref().filter(|_| (0..application.fixed.len()).any(is_open))
    else {
        return Ok(application);
    };

    // Inference keeps its findings on a node, and the use's own may be needed again.
    let key = cx.children(application.at).next().unwrap_or(application.at);
    let inferred = cx.infer_type_arguments(key, choice, None).ok_or(Failure::Silent)?;
    let arguments = application.type_arguments(&inferred).into_iter().enumerate();
    for (index, ty) in arguments.filter(|(index, _)| is_needed(*index)) {
        application.fixed[index] = Some(ty);
    }
    application.choice = None;
    Ok(application)
}

/// The same application once all its holes have taken part. It reports one that does not fit.
pub(super) fn with_late_holes(cx: &Cx, application: &Application) -> Option<Application> {
    let rule = application.written(cx);
    if !rule.has_name_hole() {
        return Some(application.clone());
    }

    let mut application = Application { choice: None, ..application.clone() };
    if cx.level() < 5 {
        // The first guess knew nothing of the late holes.
        let compiled = application.compiled(cx);
        for (index, name) in rule.type_parameters.iter().enumerate() {
            if !name.as_str().starts_with('$') && !is_in_type_of_name(rule, compiled, index) {
                application.fixed[index] = None;
            }
        }
    }

    let at = application.at;
    let contender = Contender { values: application.values(cx), application };
    most_specific(cx, vec![contender]).map_err(|it| it.report(cx, Rules::known(cx), at, "")).ok()
}
