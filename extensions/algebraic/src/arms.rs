//! Reads the labels and statements of a switch as arms, and checks which values they match.

use crate::coverage::Coverage;
use crate::pattern::{Catalogue, Pattern, Variable};
use crate::reader::Reader;
use crate::syntax::{MATCH_VALUE, Match};
use ablej_coverage::TooComplex;
use ablej_host::{Cx, Kind, Node, Type, ast};
use std::collections::HashSet;

pub(crate) struct Arm {
    /// Its first label.
    pub start: Node,
    /// Each pattern, after the node where it is written.
    pub patterns: Vec<(Node, Pattern)>,
    pub is_default: bool,
    pub variables: Vec<Variable>,
    pub statements: Vec<Node>,
}

pub(crate) fn labels(cx: &Cx, block: Node) -> impl Iterator<Item = Node> {
    cx.children(block).filter(|&item| cx.kind(item) == Kind::Case)
}

pub(crate) fn read_arms(cx: &Cx, block: Node, ty: Type, reader: &mut Reader) -> Vec<Arm> {
    let items: Vec<Node> = cx.children(block).collect();
    let is_label = |item: &Node| cx.kind(*item) == Kind::Case;
    if let Some(&first) = items.first().filter(|first| !is_label(first)) {
        cx.error(
            first,
            "syntax",
            "expected `case` or `default` before the first statement of a `switch`",
        );
    }

    let mut defaults = labels(cx, block).filter(|&label| cx.is_default_label(label));
    if let Some(first) = defaults.next() {
        for again in defaults {
            cx.error(again, "duplicate-case", "this `switch` already has this label")
                .label(first, "the first `default`");
        }
    }

    let read_arm = |items: &[Node]| {
        let (labels, statements) = items.split_at(items.partition_point(is_label));
        for guard in labels.iter().filter_map(|&label| ast::Case(cx, label).guard()) {
            cx.error(guard, "not-a-pattern", "a switch on an algebraic class has no guards")
                .help("test this in the arm");
            reader.has_errors = true;
        }
        let values = labels.iter().flat_map(|&label| ast::Case(cx, label).values());
        let values = values.filter(|&value| cx.kind(value) != Kind::DefaultLabel);
        let patterns: Vec<_> = values.map(|value| (value, reader.label(value, ty))).collect();
        let mut variables = std::mem::take(&mut reader.variables);
        if labels.len() > 1 || patterns.len() > 1 {
            forbid_variables(cx, &mut variables);
        }
        // Below an error, a name that is there twice is more likely a case than a variable.
        let mut seen = HashSet::new();
        variables
            .retain(|variable| seen.insert(cx.name(variable.node)) || !variable.ty.is_unknown());
        let is_default = labels.iter().any(|&label| cx.is_default_label(label));
        Arm { start: items[0], patterns, is_default, variables, statements: statements.to_vec() }
    };

    items.chunk_by(|before, item| is_label(before) || !is_label(item)).map(read_arm).collect()
}

/// Reports the first variable in stacked labels. Each stays declared, so that its uses get no
/// error.
fn forbid_variables(cx: &Cx, variables: &mut [Variable]) {
    let Some(first) = variables.first() else { return };
    let message =
        format!("labels that share an arm cannot declare the variable `{}`", cx.name(first.node));
    cx.error(first.node, "stacked-variable", message)
        .help("write `_`, or give the label an arm of its own");
    variables.iter_mut().for_each(|variable| variable.ty = Type::UNKNOWN);
}

/// Reports labels that never match and values that are missed. Returns whether the patterns are
/// exhaustive.
pub(crate) fn check_coverage(
    cx: &Cx,
    switch: Node,
    ty: Type,
    arms: &[Arm],
    catalogue: &Catalogue,
) -> Result<bool, TooComplex> {
    let subject = Match(cx, switch).subject();
    let mut coverage = Coverage::new(cx, catalogue);
    for (node, pattern) in arms.iter().flat_map(|arm| &arm.patterns) {
        if !coverage.can_match(pattern, ty)? {
            cx.error(
                *node,
                "unreachable-pattern",
                "this can never match: earlier patterns take all its values",
            );
        }
        coverage.add(pattern);
    }

    // A subject that is declared as one case needs no patterns for the others.
    let missed = coverage.missed(cx.type_of(subject))?;
    if let Some(missed) = missed.as_ref().filter(|_| !arms.iter().any(|arm| arm.is_default)) {
        let message = format!("this switch does not match `{missed}`");
        let report = match cx.is(switch, &MATCH_VALUE) {
            true => cx.error(subject, "not-exhaustive", message),
            false => cx.warning(subject, "missed-pattern", message),
        };
        report.misses_case(missed).help("add a `case` for it, or a `default`");
    }

    Ok(missed.is_none())
}
