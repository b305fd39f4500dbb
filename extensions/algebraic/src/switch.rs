//! A switch over patterns forwards to a chain of `if`s, with its arms in the order in which they were written.

use crate::case::algebraic_class;
use crate::coverage::{Coverage, TooComplex};
use crate::matching::{self, Matcher};
use crate::names::cases_in_scope;
use crate::pattern::{Catalogue, Pattern, Reader, Variable};
use crate::syntax::MATCH;
use ablej_host::{Cx, Kind, Node, Production, Registry, Template, Type, sort};
use std::collections::HashSet;

/// Adopts the labels, which must not get their scope by way of the statements before them.
static LABELS: Production = Production::new("labels", sort::PART, &[sort::PART]).repeating();
/// The declarations of a pattern's variables, then the user's statements.
static ARM: Production = Production::new("arm", sort::STATEMENT, &[sort::ANY]).repeating();
/// A statement that `break` leaves. Its forward is sealed, so its `switch` cannot be claimed and lead back here.
static BREAKABLE: Production = Production::new("breakable", sort::STATEMENT, &[sort::STATEMENT]);

static WHOLE: Template = Template::statement(
    "{ final $Type #subject = $value; if (#subject == null) throw new java.lang.NullPointerException(); $arms:statement }",
);
static IF: Template = Template::statement("if ($test) $arm:statement");
static IF_ELSE: Template = Template::statement("if ($test) $arm:statement else $others:statement");
static UNMATCHED: Template = Template::statement(
    "throw new java.lang.NullPointerException(\"no pattern matches, because a component is null\");",
);
/// To Java this can complete normally, though definite assignment knows that the body always runs.
static COMPLETING: Template = Template::statement("if (true) $body:statement");
static BLOCK: Template = Template::statement("{ $body:statements }");
static SWITCH: Template = Template::statement("switch (0) { default: $body:statement }");

pub(crate) fn register(registry: &mut Registry) {
    registry.claim(Kind::Switch.production(), claim).building(&[&MATCH]);
    registry
        .forward(&MATCH, forward)
        .using(&[&WHOLE, &IF, &IF_ELSE, &UNMATCHED, &COMPLETING])
        .using(matching::TEMPLATES)
        .building(&[&LABELS, &ARM, &BREAKABLE, &matching::SAME_NUMBER]);
    registry.part(&LABELS);
    registry.sequence(&ARM);
    registry
        .forward(&ARM, |cx, arm| Some(cx.expand(arm, &BLOCK).with("body", Vec::from_iter(cx.children(arm))).build()))
        .using(&[&BLOCK]);
    registry
        .forward(&BREAKABLE, |cx, node| Some(cx.expand(node, &SWITCH).with("body", cx.part(node, 0)).build()))
        .sealed()
        .using(&[&SWITCH]);
}

/// A switch with patterns is taken even if its subject is wrong, since each pattern would be an error to Java.
fn claim(cx: &Cx, node: Node) -> Option<Node> {
    let [subject, block] = cx.parts(node);
    let is_simple = |value: Node| matches!(cx.kind(value), Kind::Name | Kind::Call) && cx.child(value, 0).is_none();
    let is_no_variable = |value: Node| is_simple(value) && cx.lookup_variable(node, cx.name(value)).is_none();
    let is_case_pattern = |value| is_no_variable(value) && !cases_in_scope(cx, node, cx.name(value)).is_empty();
    let values = || labels(cx, block).filter_map(|label| cx.child(label, 0));
    // The cases of the subject's class need not be in scope, so without that class the labels' form must tell.
    let looks_like_patterns = || {
        values().any(|value| cx.kind(value) == Kind::Call)
            || (values().next().is_some() && values().all(is_no_variable))
    };
    let is_ours = algebraic_class(cx, cx.type_of(subject)).is_some()
        || values().any(is_case_pattern)
        || (cx.type_of(subject).is_unknown() && looks_like_patterns());
    is_ours.then(|| cx.build(node, &MATCH, 0, [subject, block]))
}

fn labels(cx: &Cx, block: Node) -> impl Iterator<Item = Node> {
    cx.children(block).filter(|&item| cx.kind(item) == Kind::Case)
}

struct Arm {
    /// Its first label.
    start: Node,
    /// Each pattern, after the node where it is written.
    patterns: Vec<(Node, Pattern)>,
    is_default: bool,
    variables: Vec<Variable>,
    statements: Vec<Node>,
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let [subject, block] = cx.parts(node);
    cx.build(node, &LABELS, 0, labels(cx, block));
    let mut reader = Reader::new(cx);
    let ty = subject_type(cx, subject, &mut reader);
    let arms = read_arms(cx, block, ty, &mut reader);
    let is_exhaustive = !reader.has_errors
        && check_coverage(cx, subject, ty, &arms, &reader.catalogue).unwrap_or_else(|TooComplex| {
            cx.error(subject, "limit", "this switch's patterns are too complex to check").help("split it in two");
            false
        });

    let matcher = Matcher { cx, catalogue: &reader.catalogue, subject: cx.fresh("subject") };
    let chain = chain(&matcher, node, &arms, is_exhaustive).map(|chain| cx.build(node, &BREAKABLE, 0, [chain]));
    let chain = chain.map(|chain| match is_exhaustive && is_followed(cx, cx.origin(node)) {
        // Nobody knows what a switch with an error covers. An unknown test keeps the analysis of flow from guessing.
        _ if reader.has_errors => cx.expand(node, &IF).with("test", cx.erroneous(node)).with("arm", chain).build(),
        true => cx.expand(node, &COMPLETING).with("body", chain).build(),
        false => chain,
    });
    let whole = cx.expand(node, &WHOLE).with("Type", ty).with("subject", matcher.subject).with("value", subject);
    Some(whole.with("arms", chain).build())
}

/// The subject's algebraic class; unknown after an error.
fn subject_type(cx: &Cx, subject: Node, reader: &mut Reader) -> Type {
    let ty = cx.value_type(subject);
    match algebraic_class(cx, ty) {
        Some(algebraic) if reader.admit(algebraic, subject).is_some() => return algebraic.into(),
        None if !ty.is_unknown() => {
            let message = format!("patterns need a value of an algebraic class, not `{}`", cx.show(ty));
            cx.error(subject, "type-mismatch", message);
        }
        _ => {}
    }
    reader.has_errors = true;
    Type::UNKNOWN
}

fn read_arms(cx: &Cx, block: Node, ty: Type, reader: &mut Reader) -> Vec<Arm> {
    let items: Vec<Node> = cx.children(block).collect();
    let is_label = |item: &Node| cx.kind(*item) == Kind::Case;
    if let Some(&first) = items.first().filter(|first| !is_label(first)) {
        cx.error(first, "syntax", "expected `case` or `default` before the first statement of a `switch`");
    }
    let mut defaults = labels(cx, block).filter(|&label| cx.child(label, 0).is_none());
    if let Some(first) = defaults.next() {
        for again in defaults {
            cx.error(again, "duplicate-case", "this `switch` already has this label")
                .label(first, "the first `default`");
        }
    }
    let read_arm = |items: &[Node]| {
        let (labels, statements) = items.split_at(items.partition_point(is_label));
        let values = labels.iter().filter_map(|&label| cx.child(label, 0));
        let patterns: Vec<_> = values.map(|value| (value, reader.label(value, ty))).collect();
        let mut variables = std::mem::take(&mut reader.variables);
        if labels.len() > 1 {
            forbid_variables(cx, &mut variables);
        }
        // Below an error, a name that is there twice is more likely a case than a variable.
        let mut seen = HashSet::new();
        variables.retain(|variable| seen.insert(cx.name(variable.node)) || !variable.ty.is_unknown());
        let is_default = patterns.len() < labels.len();
        Arm { start: items[0], patterns, is_default, variables, statements: statements.to_vec() }
    };
    items.chunk_by(|before, item| is_label(before) || !is_label(item)).map(read_arm).collect()
}

/// Reports the first variable in stacked labels. Each stays declared, so that its uses get no error.
fn forbid_variables(cx: &Cx, variables: &mut [Variable]) {
    let Some(first) = variables.first() else { return };
    let message = format!("labels that share an arm cannot declare the variable `{}`", cx.name(first.node));
    cx.error(first.node, "stacked-variable", message).help("write `_`, or give the label an arm of its own");
    variables.iter_mut().for_each(|variable| variable.ty = Type::UNKNOWN);
}

/// Reports labels that never match and values that are missed. Returns whether the patterns are exhaustive.
fn check_coverage(cx: &Cx, subject: Node, ty: Type, arms: &[Arm], catalogue: &Catalogue) -> Result<bool, TooComplex> {
    let mut coverage = Coverage::new(cx, catalogue);
    for (node, pattern) in arms.iter().flat_map(|arm| &arm.patterns) {
        if !coverage.can_match(pattern, ty)? {
            cx.error(*node, "unreachable-pattern", "this can never match: earlier patterns take all its values");
        }
        coverage.add(pattern);
    }
    // A subject that is declared as one case needs no patterns for the others.
    let missed = coverage.missed(cx.type_of(subject))?;
    if let Some(missed) = missed.as_ref().filter(|_| !arms.iter().any(|arm| arm.is_default)) {
        cx.warning(subject, "missed-pattern", format!("this switch does not match `{missed}`"))
            .help("add a `case` for it, or a `default`");
    }
    Ok(missed.is_none())
}

fn chain(matcher: &Matcher, node: Node, arms: &[Arm], is_exhaustive: bool) -> Option<Node> {
    let cx = matcher.cx;
    let tests = |arms: &[Arm]| -> Vec<Node> {
        arms.iter().flat_map(|arm| &arm.patterns).map(|(at, pattern)| matcher.matches(*at, pattern)).collect()
    };
    let is_total = is_exhaustive || arms.iter().any(|arm| arm.is_default);
    let mut others = is_total.then(|| cx.expand(node, &UNMATCHED).build());
    for (index, arm) in arms.iter().enumerate().rev() {
        let declarations = arm.variables.iter().map(|variable| matcher.declaration(variable));
        let body = cx.build(arm.start, &ARM, 0, declarations.chain(arm.statements.iter().copied()));
        let later = &arms[index + 1..];
        if arm.is_default && later.is_empty() {
            others = Some(body);
            continue;
        }
        let mut own = tests(&arms[index..=index]);
        // As in Java, `default` waits for the labels after it.
        own.extend(arm.is_default.then(|| matcher.none(arm.start, &tests(later))));
        let link = cx.expand(arm.start, if others.is_some() { &IF_ELSE } else { &IF });
        let link = link.with("test", matcher.any(arm.start, &own)).with("arm", body).with("others", others);
        others = Some(cx.anchored(link.build()));
    }
    others
}

/// Whether another statement comes right after this one.
fn is_followed(cx: &Cx, statement: Node) -> bool {
    let Some((parent, slot)) = cx.parent(statement).zip(cx.slot(statement)) else { return false };
    match cx.kind(parent) {
        Kind::Labeled => is_followed(cx, parent),
        Kind::If | Kind::Do => false,
        _ => cx.child(parent, slot + 1).is_some_and(|next| cx.kind(next) != Kind::Case),
    }
}
