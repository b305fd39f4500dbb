//! Checks only the members that a question is about, and finds the user's words in their forwards.

use crate::{Cx, Kind, Name, Node, Span};
use ablej_semantics::checks::check_member;
use rustc_hash::{FxHashMap, FxHashSet};

/// What the forwards in one member make of the user's words.
#[derive(Default)]
pub(super) struct Forwards {
    /// For an identifier that the user wrote, the generated call or declaration that shares it.
    sharers: FxHashMap<Node, Node>,
    /// The generated nodes that have a name, by that name and the user's node that they stand for.
    namesakes: FxHashMap<(Node, Name), Node>,
}

impl Forwards {
    /// Checks a member and walks its forwards. The check comes first, because a construct may give
    /// its children their scope only while it is checked.
    fn of_member(cx: &Cx, member: Node) -> Forwards {
        check_member(cx, member);
        let mut forwards = Forwards::default();
        let mut seen = FxHashSet::default();
        let mut pending = if cx.has_changes() { vec![member] } else { Vec::new() };
        while let Some(node) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }

            if cx.is_generated(node) {
                forwards.add(cx, node);
            }
            match cx.known_forward(node) {
                Some(forward) => pending.push(forward),
                None => {
                    pending.extend(cx.children(node).flat_map(|child| [child, cx.converted(child)]))
                }
            }
        }

        forwards
    }

    fn add(&mut self, cx: &Cx, node: Node) {
        let name = match (cx.identifier(node), cx.kind(node)) {
            (Some(identifier), _) if !cx.is_generated(identifier) => {
                self.sharers.entry(identifier).or_insert(node);
                return;
            }
            (Some(_), _) | (_, Kind::Name | Kind::Select | Kind::TypeName) => cx.name(node),
            (_, Kind::KnownType) if let Some(class) = cx.type_of(node).class() => {
                cx.class_name(class)
            }
            _ => return,
        };

        self.namesakes.entry((cx.origin(node), name)).or_insert(node);
    }

    /// The call or the declaration that an identifier belongs to.
    pub fn owner(&self, cx: &Cx, identifier: Node) -> Option<Node> {
        let written =
            cx.parent(identifier).filter(|&parent| cx.identifier(parent) == Some(identifier));
        written.or_else(|| self.sharers.get(&identifier).copied())
    }

    /// The generated node of this name in the forward of `construct`.
    pub fn named_in(&self, construct: Node, name: Name) -> Option<Node> {
        self.namesakes.get(&(construct, name)).copied()
    }

    /// The generated node of this name in the forward of the nearest construct around `node`.
    pub fn namesake(&self, cx: &Cx, node: Node, name: Name) -> Option<Node> {
        let mut around =
            [node].into_iter().chain(cx.ancestors(node)).take_while(|_| !self.namesakes.is_empty());
        around.find_map(|above| self.named_in(above, name))
    }
}

fn is_member(cx: &Cx, node: Node) -> bool {
    matches!(
        cx.kind(node),
        Kind::Field | Kind::Method | Kind::Constructor | Kind::Initializer | Kind::Extension
    )
}

/// The outermost field, method or the like that holds the node.
fn member_around(cx: &Cx, node: Node) -> Option<Node> {
    [node].into_iter().chain(cx.ancestors(node)).filter(|&above| is_member(cx, above)).last()
}

/// Checks the member that holds the node, and returns its forwards.
pub(super) fn check_around(cx: &Cx, node: Node) -> Forwards {
    member_around(cx, node).map(|member| Forwards::of_member(cx, member)).unwrap_or_default()
}

/// Visits the user's nodes whose spans are `wanted`, parents first. Only the members among them are
/// checked.
pub(super) fn visit_checked(
    cx: &Cx,
    wanted: &dyn Fn(Span) -> bool,
    visit: &mut dyn FnMut(Node, &Forwards),
) {
    let mut pending = vec![(cx.root(), false)];
    let mut forwards = Forwards::default();
    while let Some((node, is_in_member)) = pending.pop() {
        // These kinds have no span that covers their children.
        let is_container = matches!(cx.kind(node), Kind::Unit | Kind::Asides | Kind::List);
        if !is_container && !wanted(cx.span(node)) {
            continue;
        }

        if !is_in_member {
            forwards = if is_member(cx, node) {
                Forwards::of_member(cx, node)
            } else {
                Forwards::default()
            };
        }
        visit(node, &forwards);

        let is_in_member = is_in_member || is_member(cx, node);
        let first = pending.len();
        pending.extend(cx.children(node).map(|child| (child, is_in_member)));
        pending[first..].reverse();
    }
}
