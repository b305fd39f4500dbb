//! Keeps `break` and `continue` in a hole meaning what the user meant, whatever loops the template
//! has around that hole.

use crate::compile::Placing;
use crate::file::RuleKind;
use ablej_host::{Cx, Kind, Name, Node, ast, sort};

/// The labels that a use's jumps were redirected to. Each is made when it is first needed.
#[derive(Default)]
pub(super) struct Labels {
    /// Of a `statement`: the blocks after which the user's `break`, or `continue`, is made.
    pub breaking: Option<Name>,
    pub continuing: Option<Name>,
    /// Of a `loop`: the template's loops, by [`Placing::innermost_loop`].
    pub loops: Vec<(u32, Name)>,
}

impl Labels {
    /// Redirects the jumps in one statement hole of the use `at`.
    pub fn redirect(&mut self, cx: &Cx, kind: RuleKind, at: Node, hole: Node, placing: &Placing) {
        let own_labels = if kind == RuleKind::Loop { labels_of(cx, at) } else { Vec::new() };
        let is_needed = match (kind, placing.innermost_loop) {
            (RuleKind::Loop, Some(_)) => placing.is_in_switch || !own_labels.is_empty(),
            (_, around) => around.is_some() || placing.is_in_switch,
        };
        if !is_needed {
            return;
        }

        let mut jumps = Vec::new();
        find_free_jumps(cx, hole, (true, true), &mut jumps);
        for jump in jumps {
            let label = ast::Break(cx, jump).label();
            let is_break = cx.kind(jump) == Kind::Break;
            let is_bare = label == Name::EMPTY;
            let (keyword, target) = match (kind, placing.innermost_loop) {
                (RuleKind::Loop, Some(around)) if is_break && is_bare && placing.is_in_switch => {
                    ("break", self.of_loop(cx, around))
                }
                (RuleKind::Loop, Some(around)) if !is_break && own_labels.contains(&label) => {
                    ("continue", self.of_loop(cx, around))
                }
                (RuleKind::Loop, Some(_)) => continue,
                _ if is_bare && is_break => {
                    ("break", *self.breaking.get_or_insert_with(|| cx.fresh("leave")))
                }
                (_, Some(_)) if is_bare => {
                    ("break", *self.continuing.get_or_insert_with(|| cx.fresh("next")))
                }
                _ => continue,
            };
            let text = format!("{keyword} #label;");
            cx.set_forward(
                jump,
                cx.expand_text(jump, sort::STATEMENT, &text).with("label", target).build(),
            );
        }
    }

    fn of_loop(&mut self, cx: &Cx, start: u32) -> Name {
        match self.loops.iter().find(|(known, _)| *known == start) {
            Some(&(_, label)) => label,
            None => self.loops.push_mut((start, cx.fresh("loop"))).1,
        }
    }
}

/// The labels that stand before a statement.
fn labels_of(cx: &Cx, statement: Node) -> Vec<Name> {
    let labeled =
        std::iter::successors(Some(statement), |&inner| cx.parent_of_kind(inner, Kind::Labeled));
    labeled.skip(1).map(|it| ast::Labeled(cx, it).label()).collect()
}

/// Finds the jumps that leave a statement, and all that have a label. `are_free` says whether a
/// bare `break`, and a bare `continue`, would leave it from here.
fn find_free_jumps(cx: &Cx, mut node: Node, are_free: (bool, bool), found: &mut Vec<Node>) {
    let sort = cx.production(node).sort;
    if sort == sort::EXPRESSION || sort == sort::DECLARATION || sort == sort::TYPE {
        return;
    }
    while let Some(forward) = match cx.kind(node) {
        Kind::Extension | Kind::Switch => cx.forward(node),
        Kind::Break | Kind::Continue => cx.known_forward(node),
        _ => None,
    } {
        node = forward;
    }

    let inside = match cx.kind(node) {
        kind @ (Kind::Break | Kind::Continue) => {
            let is_free = if kind == Kind::Break { are_free.0 } else { are_free.1 };
            found.extend((is_free || ast::Break(cx, node).label() != Name::EMPTY).then_some(node));
            return;
        }
        Kind::Switch => (false, are_free.1),
        kind if kind.is_loop() => (false, false),
        _ => are_free,
    };
    cx.children(node).for_each(|child| find_free_jumps(cx, child, inside, found));
}
