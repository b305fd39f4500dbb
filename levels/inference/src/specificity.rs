//! Which of two applicable methods is more specific (JLS 15.12.2.5, 18.5.4).

use crate::bounds::Bounds;
use crate::functions::function_of_type;
use crate::lambdas::{is_explicit, lambda_results, switch_results};
use crate::references::exact_result;
use ablej_host::overloads::{Argument, Invocation, Phase};
use ablej_host::{Cx, Kind, Member, Node, Type, ast};

pub(crate) fn is_more_specific(
    cx: &Cx,
    call: &Invocation,
    first: Member,
    second: Member,
    phase: Phase,
) -> bool {
    let mut bounds = Bounds::default();
    let Ok(variables) = bounds
        .declare(cx, &cx.member_type_parameters(second), |fresh| cx.member_bounds(second, fresh))
    else {
        return false;
    };

    let ours = cx.member_signature(first, &[]);
    let theirs = cx.member_signature(second, &variables);
    (0..call.arguments.len().max(ours.parameters.len()).max(theirs.parameters.len())).all(|index| {
        let a = phase.parameter(&ours.parameters, index);
        let b = phase.parameter(&theirs.parameters, index);
        match call.arguments.get(index) {
            _ if !call.is_plain
                && phase != Phase::Subtyping
                && b.is_proper()
                && cx.is_extension_subtype(a, b) =>
            {
                true
            }
            Some(&Argument::Written(argument)) => is_better_for(cx, &mut bounds, argument, a, b),
            _ => is_subtype(cx, &mut bounds, a, b),
        }
    })
}

fn is_subtype(cx: &Cx, bounds: &mut Bounds, a: Type, b: Type) -> bool {
    bounds.demand(cx, |relation| relation.is_below(a, b, false)).is_ok()
}

/// Of two unrelated functional interfaces, the one with the better result is better for a lambda
/// whose parameters do not depend on it.
fn is_better_for(cx: &Cx, bounds: &mut Bounds, argument: Node, a: Type, b: Type) -> bool {
    let node = cx.poly_core(argument);
    let are_unrelated = a
        .class()
        .zip(b.class())
        .is_some_and(|(a, b)| !cx.is_subclass(a, b) && !cx.is_subclass(b, a));
    let functions = (are_unrelated && cx.is_poly(node))
        .then(|| function_of_type(cx, a).zip(function_of_type(cx, b)));
    let Some((ours, theirs)) = functions.flatten().map(|(a, b)| (a.signature, b.signature)) else {
        return is_subtype(cx, bounds, a, b);
    };

    let results = match cx.kind(node) {
        Kind::Conditional => {
            return ast::Conditional(cx, node)
                .results()
                .into_iter()
                .all(|result| is_better_for(cx, bounds, result, a, b));
        }
        Kind::SwitchExpression => {
            return switch_results(cx, node)
                .into_iter()
                .all(|result| is_better_for(cx, bounds, result, a, b));
        }
        Kind::Lambda if is_explicit(cx, node) => lambda_results(cx, node),
        Kind::MethodReference if exact_result(cx, node).is_some() => Vec::new(),
        _ => return false,
    };

    let mut parameters = ours.parameters.iter().zip(&theirs.parameters);
    if ours.parameters.len() != theirs.parameters.len()
        || !parameters.all(|(&a, &b)| bounds.same(cx, a, b).is_ok())
    {
        return false;
    }

    let a = ours.result;
    let b = theirs.result;
    if a == Type::VOID || b == Type::VOID {
        b == Type::VOID
    } else if a.is_primitive() != b.is_primitive() && cx.kind(node) == Kind::MethodReference {
        exact_result(cx, node).is_some_and(|result| result.is_primitive() == a.is_primitive())
    } else if results.is_empty() {
        is_subtype(cx, bounds, a, b)
    } else if a.is_primitive() != b.is_primitive() {
        results.into_iter().all(|result| {
            (!cx.is_poly(result) && cx.type_of(result).is_primitive()) == a.is_primitive()
        })
    } else {
        results.into_iter().all(|result| is_better_for(cx, bounds, result, a, b))
    }
}
