//! `switch` expressions, arrows and `yield` (JLS 14.11, 14.21, 15.28).

use crate::diagnostics;
use crate::exhaustiveness;
use ablej_host::{Cx, Head, Kind, Node, Registry, Site, Type, ast};
use ablej_inference::{is_statement_expression, switch_results};
use ablej_java5::boxing::reference_result;

pub(crate) fn register(registry: &mut Registry) {
    registry.type_rule(Kind::SwitchExpression, |cx, node| {
        (!cx.is_claimed_switch(node)).then(|| type_of(cx, node))
    });
    registry.check(Kind::Switch.production(), check);
    registry.check(Kind::SwitchExpression.production(), check);
    registry.check(Kind::Yield.production(), |cx, node| {
        if cx.yield_target(node).is_none() {
            cx.report(Head(node), diagnostics::yield_without_target());
        }
    });
}

/// The type of a `switch` expression: its target's type if it has one, and otherwise what its
/// results have in common.
fn type_of(cx: &Cx, node: Node) -> Type {
    let results = switch_results(cx, node);
    if results.is_empty() {
        cx.report(Head(node), diagnostics::switch_without_results());
        return Type::UNKNOWN;
    }

    let target = cx.expected_type(node).filter(|&target| target != Type::VOID);
    let ty = target.unwrap_or_else(|| common_type(cx, &results));
    for result in results {
        cx.coerce(result, ty, Site::Assignment);
    }
    target.unwrap_or_else(|| cx.types().capture(ty))
}

/// The type of a `switch` expression that has no target (JLS 15.28.1). If extensions' types are
/// among the results, it is the one that all the others convert to.
fn common_type(cx: &Cx, results: &[Node]) -> Type {
    let types: Vec<Type> = results.iter().map(|&result| cx.value_type(result)).collect();
    if types.contains(&Type::UNKNOWN) {
        return Type::UNKNOWN;
    }
    if types.iter().all(|&ty| ty == types[0]) {
        return types[0];
    }

    let holds_all =
        |&ty: &Type| results.iter().all(|&result| cx.converts(result, ty, Site::Assignment));

    // If all results unbox, take the narrowest of their types, or `int`, that holds them all. Only
    // a constant of type `int` may narrow (JLS 5.6).
    let unboxed: Vec<Type> = types.iter().map(|&ty| cx.types().unboxed(ty).unwrap_or(ty)).collect();
    let primitives = [
        Type::BOOLEAN,
        Type::BYTE,
        Type::CHAR,
        Type::SHORT,
        Type::INT,
        Type::LONG,
        Type::FLOAT,
        Type::DOUBLE,
    ];
    let is_candidate = |ty: &Type| {
        unboxed.iter().all(|ty| ty.is_primitive()) && (unboxed.contains(ty) || *ty == Type::INT)
    };
    let is_wide_enough =
        |&ty: &Type| unboxed.iter().all(|&other| other == Type::INT || cx.is_subtype(other, ty));
    if let Some(primitive) =
        primitives.into_iter().find(|ty| is_candidate(ty) && is_wide_enough(ty) && holds_all(ty))
    {
        return primitive;
    }

    // An extension's type that does not convert to `Object` has nothing in common with the other
    // results. Take it anyway, so that those get the errors.
    let extensions = || types.iter().copied().filter(|ty| ty.is_extension());
    let is_no_object = |&ty: &Type| !cx.type_converts(ty, cx.object_type(), Site::Assignment);
    extensions()
        .find(holds_all)
        .or_else(|| extensions().find(is_no_object))
        .unwrap_or_else(|| reference_result(cx, results))
}

/// Checks the use of arrows in a `switch`, and then that it is exhaustive if it must be.
fn check(cx: &Cx, node: Node) {
    let items: Vec<Node> = ast::Switch(cx, node).items().collect();
    // Whether a label has an arrow, or `None` for a statement.
    let arrow = |item: Node| (cx.kind(item) == Kind::Case).then(|| ast::Case(cx, item).has_arrow());
    let has_arrows = items.first().and_then(|&first| arrow(first)) == Some(true);
    for (index, &item) in items.iter().enumerate() {
        let message = match arrow(item) {
            Some(has_arrow) if has_arrow != has_arrows => diagnostics::mixed_arrows(),
            None if has_arrows && arrow(items[index - 1]).is_none() => {
                diagnostics::statements_after_arrow()
            }
            None if has_arrows
                && cx.kind(item) == Kind::ExpressionStatement
                && !is_statement_expression(cx, ast::ExpressionStatement(cx, item).value()) =>
            {
                diagnostics::expression_after_arrow()
            }
            _ => continue,
        };

        cx.report(Head(item), message);
        return;
    }

    if !cx.is_claimed_switch(node) && cx.must_be_exhaustive(node) {
        exhaustiveness::check(cx, node);
    }
}
