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

/// Whether the target is a variable, or forwards to one.
pub(super) fn is_variable(cx: &Cx, target: Node) -> bool {
    matches!(cx.kind(cx.bare(target)), Kind::Name | Kind::Select | Kind::Index)
}

/// Whether an update's target may be an extension's place. The target stays without a type, since
/// a place that is only written has none.
#[inline]
fn may_be_place(cx: &Cx, update: Node) -> bool {
    let places = cx.program.language.hooks.claims.places;
    !places.is_empty() && {
        let target = cx.unparenthesized(ast::Update(cx, update).target());
        places.has(cx.kind(target)) && !cx.is_sealed(update) && !is_javas_own(cx, target)
    }
}

/// Whether Java has a meaning for the target, or has reported an error in its parts.
fn is_javas_own(cx: &Cx, target: Node) -> bool {
    let resolves = || {
        let errors = cx.error_count();
        cx.meaning(target);
        cx.error_count() == errors && cx.known_forward(target).is_none()
    };

    match cx.kind(target) {
        Kind::Index => {
            let array = cx.value_type(ast::Index(cx, target).array());
            array.is_unknown() || cx.types().beyond_variables(array).is_array()
        }
        Kind::Name if cx.local_variable(cx.scope(target), cx.name(target)).is_some() => true,
        Kind::Name | Kind::Select => {
            // The qualifier is typed outside the attempt, so that it is typed only once.
            cx.children(target).for_each(|qualifier| _ = cx.meaning(qualifier));
            cx.attempt(resolves)
        }
        _ => false,
    }
}

/// Derives a compound assignment, `++` or `--` from the reading and the writing of a place.
fn update_of_place(cx: &Cx, node: Node) -> Option<Meaning> {
    let target = ast::Update(cx, node).target();
    let is_derivable = || {
        let place = cx.unparenthesized(target);
        matches!(cx.kind(place), Kind::Name | Kind::Select | Kind::Index | Kind::Extension)
            && !cx.type_of(target).is_unknown()
            && !is_variable(cx, target)
    };
    let derive = || {
        let assignment = cx.as_plain_assignment(node);
        cx.set_forward(node, assignment);
        cx.meaning(assignment)
    };

    may_be_place(cx, node).then(|| claimed(cx, node).or_else(|| is_derivable().then(derive)))?
}

pub(super) fn plain(cx: &Cx, node: Node) -> Meaning {
    if may_be_place(cx, node)
        && let Some(meaning) = claimed(cx, node)
    {
        return meaning;
    }

    let ty = target_type(cx, node);
    let value = ast::Assign(cx, node).value();
    if cx.try_coerce(value, ty, Site::Assignment) {
        return Meaning::value(ty);
    }
    claimed(cx, node).unwrap_or_else(|| {
        cx.coerce(value, ty, Site::Assignment);
        Meaning::value(ty)
    })
}

pub(super) fn compound(cx: &Cx, node: Node) -> Meaning {
    if let Some(meaning) = update_of_place(cx, node) {
        return meaning;
    }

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
    if let Some(meaning) = update_of_place(cx, node) {
        return meaning;
    }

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
