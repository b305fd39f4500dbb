//! Which earlier pattern, if any, matches all that a label does (JLS 14.11.1, 14.30.3).

use ablej_host::{Class, Cx, Kind, Literal, Node, Type, ast};
use ablej_java5::boxing::boxed_type;
use ablej_java17::patterns::{is_unconditional, pattern_type};
use std::collections::HashMap;

/// What a pattern tests first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Test {
    /// A record pattern, with the number of its components, whose tests follow.
    Record(Class, usize),
    /// A type pattern for a class other than `Object`.
    Class(Class),
    /// Any other label, which the tree does not tell apart.
    Other,
}

/// The earlier patterns that have no guard, as a trie of their tests from left to right. A label is
/// compared only with the patterns along paths that can match it, so a long `switch` does not take
/// quadratic time.
#[derive(Default)]
pub(crate) struct Unguarded {
    next: HashMap<Test, Unguarded>,
    /// The patterns whose tests end here.
    ending: Vec<Node>,
}

impl Unguarded {
    pub fn add(&mut self, cx: &Cx, pattern: Node) {
        let mut trie = self;
        let mut pending = vec![pattern];
        while let Some(part) = pending.pop() {
            let test = test_of(cx, part);
            if let Test::Record(..) = test {
                push_components(cx, part, &mut pending);
            }
            trie = trie.next.entry(test).or_default();
        }

        trie.ending.push(pattern);
    }

    /// The first of these patterns that matches all that the label `later` does.
    pub fn first_dominating(&self, cx: &Cx, later: Node) -> Option<Node> {
        // Each path is a place in the trie, with the parts of `later` that remain.
        let mut paths = vec![(self, vec![later])];
        let mut candidates = Vec::new();
        while let Some((trie, mut pending)) = paths.pop() {
            let Some(part) = pending.pop() else {
                candidates.extend(
                    trie.ending.iter().copied().find(|&earlier| dominates(cx, earlier, later)),
                );
                continue;
            };

            // An earlier pattern may match this part as a whole, or take it apart as `later` does.
            paths
                .extend(trie.after_whole(cx, part).into_iter().map(|next| (next, pending.clone())));
            if let test @ Test::Record(..) = test_of(cx, part)
                && let Some(next) = trie.next.get(&test)
            {
                push_components(cx, part, &mut pending);
                paths.push((next, pending));
            }
        }

        candidates.into_iter().min()
    }

    /// The children whose tests may match all that a pattern or a constant does, whatever its
    /// components.
    fn after_whole(&self, cx: &Cx, label: Node) -> Vec<&Unguarded> {
        match label_type(cx, label).class().filter(|&class| !cx.is_incomplete(class)) {
            Some(class) => {
                let above = [class]
                    .into_iter()
                    .chain(cx.supertypes(class).iter().copied())
                    .map(Test::Class);
                above.chain([Test::Other]).filter_map(|test| self.next.get(&test)).collect()
            }
            None => self
                .next
                .iter()
                .filter(|(test, _)| !matches!(test, Test::Record(..)))
                .map(|(_, next)| next)
                .collect(),
        }
    }
}

fn test_of(cx: &Cx, label: Node) -> Test {
    let ty = label_type(cx, label);
    match (cx.kind(label), ty.class()) {
        (Kind::RecordPattern, Some(class)) => {
            Test::Record(class, ast::RecordPattern(cx, label).components().count())
        }
        (Kind::TypePattern, Some(class)) if ty != cx.object_type() => Test::Class(class),
        _ => Test::Other,
    }
}

/// Pushes a record pattern's components, so that the first is on top.
fn push_components(cx: &Cx, record: Node, pending: &mut Vec<Node>) {
    let below = pending.len();
    pending.extend(ast::RecordPattern(cx, record).components());
    pending[below..].reverse();
}

fn label_type(cx: &Cx, label: Node) -> Type {
    if cx.kind(label).is_pattern() { pattern_type(cx, label) } else { boxed_type(cx, label) }
}

/// Whether every value that `later` matches is matched by the pattern `earlier`.
fn dominates(cx: &Cx, earlier: Node, later: Node) -> bool {
    let ty = label_type(cx, later);
    match cx.kind(earlier) {
        _ if cx.literal(later) == Some(Literal::Null)
            || ty.is_unknown()
            || pattern_type(cx, earlier).is_unknown() =>
        {
            false
        }
        Kind::RecordPattern => {
            let components = |pattern| ast::RecordPattern(cx, pattern).components();
            cx.kind(later) == Kind::RecordPattern
                && pattern_type(cx, earlier).class() == ty.class()
                && components(earlier)
                    .zip(components(later))
                    .all(|(earlier, later)| dominates(cx, earlier, later))
        }
        // Only the first bound of a variable counts here, though all do for exhaustiveness.
        _ => is_unconditional(cx, earlier, cx.types().erasure(ty)),
    }
}
