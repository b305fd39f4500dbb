//! The Java that runs in a block, whichever extensions wrote it.

use ablej_host::{Cx, Kind, Node};
use indexmap::IndexSet;

/// The data of a [`Kind::Sequence`] that is printed in a method of its own.
pub const MOVED: u32 = 1;

/// The part of a block's forward that moves into a method: all but the inputs.
pub fn moved(cx: &Cx, block: Node) -> Node {
    let forward = cx.forward(block).expect("a block always forwards");
    if cx.child(block, 0).is_some() { cx.part(forward, 1) } else { forward }
}

/// Whether the node is what [`moved`] gives for some block.
pub fn is_moved(cx: &Cx, node: Node) -> bool {
    cx.kind(node) == Kind::Sequence && cx.data(node) == MOVED
}

/// What a walk goes into.
#[derive(Clone, Copy)]
pub enum Reach {
    /// Neither other blocks nor the bodies of classes.
    Own,
    Blocks,
    Classes,
    All,
}

/// `root` and the nodes that run below it, parents first. A node that a forward uses twice comes once.
pub fn walk(cx: &Cx, root: Node, reach: Reach) -> IndexSet<Node> {
    let (mut found, mut pending) = (IndexSet::new(), vec![root]);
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

/// The arguments of a call or a creation, each inside any conversion that it needs.
pub fn arguments(cx: &Cx, call: Node) -> Vec<Node> {
    cx.arguments(call).into_iter().map(|argument| cx.converted(argument)).collect()
}
