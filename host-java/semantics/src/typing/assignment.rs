//! Assignment, compound assignment, `++` and `--` (JLS 15.14, 15.15, 15.26).

use super::conversion::{coerce_to_text, operand_type, unwrap_operand, unwrapped_type};
use super::operators::bad_operands;
use super::subtyping::java_converts;
use super::{Meaning, claimed, fail};
use crate::{Conversion, Cx, Kind, Node, Site, Symbol, Type, ast, diagnostics};

/// The assignment, `++` or `--` whose target the node is, perhaps in parentheses.
pub(super) fn update_of(cx: &Cx, node: Node) -> Option<Node> {
    let parent = cx.parent(node).filter(|_| cx.slot(node).is_some())?;
    match cx.kind(parent) {
        Kind::Parenthesized => update_of(cx, parent),
        kind => (kind.is_update() && ast::Update(cx, parent).target() == node).then_some(parent),
    }
}

/// The type of an update's target; unknown, with an error, if it is no variable.
/// Whether a final variable may be assigned is a question of flow.
fn target_type(cx: &Cx, update: Node) -> Type {
    let target = ast::Update(cx, update).target();
    let ty = cx.type_of(target);
    let variable = cx.bare(target);
    match (cx.kind(variable), cx.symbol(variable)) {
        _ if ty.is_unknown() => ty,
        (_, Symbol::Local { identifier, .. }) if cx.level >= 7 => {
            cx.results.assigned.set(cx, identifier, ());
            ty
        }
        (Kind::Index, _) | (_, Symbol::Local { .. } | Symbol::Field(_)) => ty,
        (_, Symbol::Length) => fail(cx, target, diagnostics::assigns_array_length()).ty,
        _ => fail(cx, target, diagnostics::not_a_variable()).ty,
    }
}

pub(super) fn plain(cx: &Cx, node: Node) -> Meaning {
    let ty = target_type(cx, node);
    cx.coerce(ast::Assign(cx, node).value(), ty, Site::Assignment);
    Meaning::value(ty)
}

pub(super) fn compound(cx: &Cx, node: Node) -> Meaning {
    let update = ast::CompoundAssign(cx, node);
    let operator = update.operator();
    let target = update.target();
    let value = update.value();
    let a = target_type(cx, node);
    let b = cx.value_type(value);
    if a.is_unknown() || b.is_unknown() {
        return Meaning::value(a);
    }

    // Only since Java 5 may a string be added to an `Object` variable.
    let fits = |from: Type| match cx.level {
        ..5 => from == a || (from.is_numeric() && a.is_numeric()),
        _ => java_converts(cx, Conversion { value: None, from, to: a, site: Site::Cast }),
    };

    let result =
        |b| cx.binary_result(operator, operand_type(cx, a), b).filter(|&result| fits(result));
    if let Some(result) = result(operand_type(cx, b)) {
        if result.is_reference() {
            coerce_to_text(cx, value);
        }
        return Meaning::value(a);
    }
    if let Some(meaning) = claimed(cx, node) {
        return meaning;
    }
    if result(unwrapped_type(cx, value)).is_some() {
        unwrap_operand(cx, value);
        return Meaning::value(a);
    }

    let is_extended = (a.mentions_extension() && !a.is_array())
        || unwrapped_type(cx, target) != operand_type(cx, a);
    if is_extended || b.mentions_extension() || cx.is_operator_claimed(node) {
        cx.set_forward(node, cx.as_plain_assignment(node));
        return Meaning::value(a);
    }
    bad_operands(cx, node, &format!("{operator}="), a, b)
}

pub(super) fn increment(cx: &Cx, node: Node) -> Meaning {
    let operator = cx.operator(node);
    let ty = target_type(cx, node);
    if operand_type(cx, ty).is_numeric() || ty.is_unknown() {
        return Meaning::value(ty);
    }
    if let Some(meaning) = claimed(cx, node) {
        return meaning;
    }
    if unwrapped_type(cx, ast::Update(cx, node).target()).is_numeric() {
        cx.set_forward(node, cx.as_plain_assignment(node));
        return Meaning::value(ty);
    }

    fail(cx, node, diagnostics::bad_increment(operator, cx.show(ty)))
}
