//! Which labels may go together, and in which order (JLS 14.11.1).

use crate::diagnostics;
use crate::dominance::Unguarded;
use ablej_host::{Constant, Cx, Kind, Literal, Name, Node, Symbol, ast};
use ablej_java17::exhaustiveness::is_unguarded;
use ablej_java17::patterns::is_unconditional;

fn is_null(cx: &Cx, value: Node) -> bool {
    cx.literal(value) == Some(Literal::Null)
}

fn has_variables(cx: &Cx, case: Node) -> bool {
    ast::Case(cx, case)
        .values()
        .flat_map(|value| cx.pattern_variables(value))
        .any(|variable| cx.name(variable) != Name::UNDERSCORE)
}

/// Checks each label of a `switch`, and that no earlier one dominates it.
pub(crate) fn check(cx: &Cx, switch: Node) {
    if cx.is_claimed_switch(switch) || cx.switch_type(switch).is_unknown() {
        return;
    }

    let items = ast::Switch(cx, switch).items().collect::<Vec<_>>();
    let subject = cx.type_of(ast::Switch(cx, switch).subject());
    let mut unguarded = Unguarded::default();
    let mut default = None;
    let mut has_total_pattern = false;
    for (index, &case) in items.iter().enumerate() {
        if cx.kind(case) != Kind::Case {
            continue;
        }

        check_label(cx, case);
        if has_variables(cx, case) && !ast::Case(cx, case).has_arrow() {
            check_fall_through(cx, &items, index);
        }

        for value in
            ast::Case(cx, case).values().filter(|&value| cx.kind(value) != Kind::DefaultLabel)
        {
            let is_pattern = cx.kind(value).is_pattern();
            // `default` dominates a later pattern or `null`, and `case null, default` every label.
            let earlier = default.filter(|&default| {
                is_pattern || is_null(cx, value) || ast::Case(cx, default).value().is_some()
            });
            if is_pattern && !crate::is_applicable(cx, value) {
                continue;
            } else if is_pattern && subject.is_primitive() {
                cx.report(value, diagnostics::pattern_on_primitive());
            } else if let Some(earlier) = earlier.or_else(|| unguarded.first_dominating(cx, value))
            {
                cx.report(value, diagnostics::dominated_label())
                    .label(earlier, "this one matches first");
            } else if is_pattern && is_unguarded(cx, case) {
                unguarded.add(cx, value);
                has_total_pattern |= is_unconditional(cx, value, subject);
            }
        }

        if cx.is_default_label(case) {
            default = Some(case);
            if has_total_pattern {
                cx.report(case, diagnostics::default_beside_total_pattern());
            }
        }
    }
}

/// Checks which values one label combines, and its guard.
fn check_label(cx: &Cx, case: Node) {
    let values = ast::Case(cx, case).values().collect::<Vec<_>>();
    let patterns = values.iter().filter(|&&value| cx.kind(value).is_pattern()).count();
    let is_special = |&value: &Node| is_null(cx, value) || cx.kind(value) == Kind::DefaultLabel;
    match values[..] {
        [only] if is_null(cx, only) => {}
        [first, second] if is_null(cx, first) && cx.kind(second) == Kind::DefaultLabel => {}
        _ if values.iter().any(is_special) => {
            cx.report(case, diagnostics::misplaced_null_or_default());
        }
        [_, _, ..] if patterns > 0 && patterns < values.len() => {
            cx.report(case, diagnostics::constants_and_patterns());
        }
        [_, _, ..] if patterns > 0 && has_variables(cx, case) => {
            cx.report(case, diagnostics::variables_in_several_patterns());
        }
        [_, _, ..] if patterns > 0 => {
            cx.has_level_for(case, 22, "labels with several patterns");
        }
        _ => {}
    }

    if let Some(guard) = ast::Case(cx, case).guard() {
        check_guard(cx, guard, patterns > 0);
    }
}

fn check_guard(cx: &Cx, guard: Node, follows_pattern: bool) {
    if !follows_pattern {
        cx.report(guard, diagnostics::guard_on_constant());
    } else if cx.constant(guard) == Some(Constant::Boolean(false)) {
        cx.report(guard, diagnostics::false_guard());
    }

    // The variables that a guard uses from outside must not change, in it or anywhere else.
    for name in cx.descendants(guard).filter(|&part| cx.kind(part) == Kind::Name) {
        let Symbol::Local { identifier, .. } = cx.symbol(name) else { continue };
        if cx.span(guard).contains(cx.span(identifier)) {
            continue;
        }

        cx.require_effectively_final(name, "a guard");
        let assigns_it =
            |update| cx.kind(update).is_update() && ast::Update(cx, update).target() == name;
        if cx.parent(name).is_some_and(assigns_it) {
            cx.report(name, diagnostics::assignment_in_guard());
        }
    }
}

/// Reports a label with pattern variables whose statements can be reached without a match, which
/// would leave those variables without values.
fn check_fall_through(cx: &Cx, items: &[Node], index: usize) {
    let is_label = |item: &Node| cx.kind(*item) == Kind::Case;
    let has_statements = !items[index..].iter().all(is_label);
    let mut earlier_statements = items[..index].iter().rev().take_while(|item| !is_label(item));
    let is_fallen_into =
        index > 0 && earlier_statements.all(|&statement| cx.completes_normally(statement));
    let shares_with_next = has_statements && items.get(index + 1).is_some_and(is_label);
    if (is_fallen_into && (has_statements || !is_label(&items[index - 1]))) || shares_with_next {
        cx.report(items[index], diagnostics::fall_through_to_pattern());
    }
}
