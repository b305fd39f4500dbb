//! Chooses among rules at level 1.4, which has no generic methods for the host to choose among.

use super::Application;
use super::choosing::{Contender, erased_arguments, parameter_types};
use super::failures::Failure;
use crate::compile::term::Term;
use ablej_host::overloads::{Argument, Invocation, Phase};
use ablej_host::{Cx, Node, Type};

/// The most specific rule that applies, with all its type arguments fixed.
pub(super) fn choose(cx: &Cx, mut contenders: Vec<Contender>) -> Result<Application, Failure> {
    let values: Vec<Node> = contenders[0].values.iter().map(|&(_, value)| value).collect();
    let found: Vec<Type> = values.iter().map(|&value| cx.value_type(value)).collect();
    if found.iter().any(|ty| ty.is_unknown()) && contenders.len() > 1 {
        return Err(Failure::Silent);
    }

    let guesses: Vec<Vec<Type>> =
        contenders.iter().map(|it| guess_arguments(cx, it, &found)).collect();
    let wanted: Vec<Vec<Type>> =
        contenders.iter().zip(&guesses).map(|(it, guess)| parameter_types(cx, it, guess)).collect();
    let declared = |index: usize| {
        let contender = &contenders[index];
        parameter_types(cx, contender, &erased_arguments(cx, &contender.application))
    };
    let is_below = |&a: &Type, &b: &Type| cx.is_subtype(a, b) || cx.is_extension_subtype(a, b);
    let beats = |a: usize, b: usize| {
        a == b || declared(a).iter().zip(&declared(b)).all(|(a, b)| is_below(a, b))
    };

    let node = contenders[0].application.at;
    let call = Invocation { node, arguments: &[], type_arguments: &[], is_plain: false };
    for phase in [Phase::Subtyping, Phase::ExtensionSubtyping, Phase::Conversion] {
        let passes = |index: usize, to| {
            cx.passes(&call, Argument::Written(values[index]), found[index], to, phase).is_some()
        };
        let applies =
            |&rule: &usize| wanted[rule].iter().enumerate().all(|(index, &to)| passes(index, to));
        let applicable: Vec<usize> = (0..contenders.len()).filter(applies).collect();
        let is_unbeaten = |&&rule: &&usize| {
            !applicable.iter().any(|&other| beats(other, rule) && !beats(rule, other))
        };
        match applicable.iter().filter(is_unbeaten).collect::<Vec<_>>()[..] {
            [] => continue,
            [&only] => {
                let fixed = guesses[only].iter().copied().map(Some).collect();
                return Ok(Application { fixed, ..contenders.swap_remove(only).application });
            }
            [&a, &b, ..] => {
                let rule = |index: usize| contenders[index].application.rule;
                return Err(Failure::Tie(rule(a), rule(b)));
            }
        }
    }
    Err(Failure::NoneFits(contenders))
}

/// A type parameter is the widest type among the holes that are declared with it. It
/// is its bound if it is also a type argument, since those are erased.
fn guess_arguments(cx: &Cx, contender: &Contender, found: &[Type]) -> Vec<Type> {
    let application = &contender.application;
    let hole_types = &application.compiled(cx).hole_types;
    let mut arguments = erased_arguments(cx, application);
    for (index, bound) in
        arguments.iter_mut().enumerate().filter(|(index, _)| application.fixed[*index].is_none())
    {
        let is_erased = hole_types.iter().flatten().any(|term| term.has_as_argument(index));
        let lower = contender.values.iter().zip(found).filter_map(|(&(hole, _), &ty)| {
            match hole_types[hole].as_ref()? {
                Term::Parameter(parameter) if *parameter == index => {
                    Some(cx.types().boxed(ty).unwrap_or(ty))
                }
                Term::Array(element, 1) if **element == Term::Parameter(index) => ty.element(),
                _ => None,
            }
        });
        let lower: Vec<Type> = lower.filter(|&ty| ty != Type::NULL).collect();
        let widest =
            lower.iter().find(|&&wide| lower.iter().all(|&other| cx.is_subtype(other, wide)));
        let is_within =
            |&&ty: &&Type| cx.is_subtype(ty, *bound) || cx.is_extension_subtype(ty, *bound);
        *bound = widest.filter(is_within).filter(|_| !is_erased).copied().unwrap_or(*bound);
    }
    arguments
}
