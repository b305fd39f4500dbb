//! Reads the labels and statements of a switch as arms, and checks which values they match.

use crate::coverage::Coverage;
use crate::guards::guard_of;
use crate::pattern::{Catalogue, Pattern, Variable};
use crate::reader::Reader;
use crate::syntax::{MATCH_VALUE, Match};
use ablej_coverage::TooComplex;
use ablej_host::{Cx, Kind, Node, Type, ast};
use std::collections::HashSet;

pub(crate) struct Arm {
    /// Its first label.
    pub start: Node,
    pub labels: Vec<Label>,
    pub is_default: bool,
    pub variables: Vec<Variable>,
    pub statements: Vec<Node>,
}

/// One `case` or `default` of an arm.
pub(crate) struct Label {
    /// Each pattern, after the node where it is written.
    pub patterns: Vec<(Node, Pattern)>,
    pub guard: Option<Node>,
}

impl Arm {
    pub fn has_guard(&self) -> bool {
        self.labels.iter().any(|label| label.guard.is_some())
    }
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

    let arms = items.chunk_by(|before, item| is_label(before) || !is_label(item));
    arms.map(|items| read_arm(cx, items, ty, reader)).collect()
}

/// `items` are the labels of one arm, and then its statements.
fn read_arm(cx: &Cx, items: &[Node], ty: Type, reader: &mut Reader) -> Arm {
    let label_count = items.partition_point(|&item| cx.kind(item) == Kind::Case);
    let (written, statements) = items.split_at(label_count);
    let read_label = |&label: &Node| {
        let values = ast::Case(cx, label).values();
        let values = values.filter(|&value| cx.kind(value) != Kind::DefaultLabel);
        let patterns = values.map(|value| (value, reader.label(value, ty))).collect();
        Label { patterns, guard: guard_of(cx, label) }
    };
    let mut labels: Vec<Label> = written.iter().map(read_label).collect();

    let mut variables = std::mem::take(&mut reader.variables);
    if labels.len() > 1 || labels.iter().any(|label| label.patterns.len() > 1) {
        forbid_variables(cx, &mut variables);
    }
    // The guards of stacked labels would not see those variables, and give a second error.
    if labels.len() > 1 && !variables.is_empty() {
        for label in &mut labels {
            reader.has_errors |= label.guard.take().is_some();
        }
    }

    // Below an error, a name that is there twice is more likely a case than a variable.
    let mut seen = HashSet::new();
    variables.retain(|variable| seen.insert(cx.name(variable.node)) || !variable.ty.is_unknown());

    let is_default = written.iter().any(|&label| cx.is_default_label(label));
    Arm { start: items[0], labels, is_default, variables, statements: statements.to_vec() }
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
    let labels = arms.iter().flat_map(|arm| &arm.labels);
    let patterns = labels.flat_map(|label| label.patterns.iter().map(|item| (item, label.guard)));
    for ((node, pattern), guard) in patterns {
        if !coverage.can_match(pattern, ty)? {
            cx.error(
                *node,
                "unreachable-pattern",
                "this can never match: earlier patterns take all its values",
            );
        }

        // A guard may fail, so its pattern takes no value away from the later ones.
        if guard.is_none() {
            coverage.add(pattern);
        }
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
