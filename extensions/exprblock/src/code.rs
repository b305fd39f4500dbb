//! The Java that runs in a block, whichever extensions wrote it.

use crate::Block;
use ablej_host::{Attribute, Cx, Kind, Node, ast, sort};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::rc::Rc;

/// The part of a block's forward that moves into a method: all but the inputs.
pub fn moved(cx: &Cx, block: Node) -> Node {
    let forward = cx.forward(block).expect("a block always forwards");
    Block(cx, block)
        .inputs()
        .and_then(|_| ast::Sequence(cx, forward).parts().last())
        .unwrap_or(forward)
}

/// Whether the node is what [`moved`] gives for some block.
pub fn is_moved(cx: &Cx, node: Node) -> bool {
    cx.kind(node) == Kind::Sequence && ast::Sequence(cx, node).is_moved()
}

pub type Nodes = IndexSet<Node, FxBuildHasher>;

/// What a walk goes into.
#[derive(Clone, Copy)]
pub enum Reach {
    /// Neither other blocks nor the bodies of classes.
    Own,
    Blocks,
    Classes,
    All,
}

/// `root` and the nodes that run below it, parents first. A node that a forward uses twice comes
/// once.
pub fn walk(cx: &Cx, root: Node, reach: Reach) -> Nodes {
    let mut found = IndexSet::with_capacity_and_hasher(16, FxBuildHasher);
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        let is_entered = match cx.kind(node) {
            Kind::Body => matches!(reach, Reach::Classes | Reach::All),
            _ if is_moved(cx, node) && node != root => matches!(reach, Reach::Blocks | Reach::All),
            _ => true,
        };

        if found.insert(node) && is_entered {
            let below = pending.len();
            pending.extend(cx.children(node).map(|child| cx.effective(child)));
            pending[below..].reverse();
        }
    }

    found
}

/// What [`own`] gives, once the block is checked and no conversion can be added.
pub static CHECKED: Attribute<Rc<Nodes>> =
    Attribute::synthesized("nodes of a block", &[sort::ANY], Rc::default)
        .with_default()
        .by_reference();

/// The walk of what is [`moved`] for a block, as far as [`Reach::Own`].
pub fn own(cx: &Cx, moved: Node) -> Rc<Nodes> {
    cx.known(&CHECKED, moved).unwrap_or_else(|| Rc::new(walk(cx, moved, Reach::Own)))
}

/// The expression before the dot or the `::` of a field access, a call, a creation or a method
/// reference.
pub fn target(cx: &Cx, node: Node) -> Option<Node> {
    match cx.kind(node) {
        Kind::Select => Some(ast::Select(cx, node).target()),
        Kind::Call => ast::Call(cx, node).target(),
        Kind::New => ast::New(cx, node).outer(),
        Kind::MethodReference => Some(ast::MethodReference(cx, node).target()),
        _ => None,
    }
}

/// The arguments of a call or a creation, each inside any conversion that it needs.
pub fn arguments(cx: &Cx, call: Node) -> Vec<Node> {
    cx.arguments(call).into_iter().map(|argument| cx.converted(argument)).collect()
}
