//! Questions about the shape of the tree, written and grown alike.

use super::{Context, Evaluator};
use crate::tree::{Record, STAND_IN};
use crate::{Node, Production, Span};
use std::ops::Range;

impl<C: Context> Evaluator<C> {
    #[inline(always)]
    fn read<T>(&self, node: Node, part: impl FnOnce(&Record) -> T) -> T {
        match self.base.records.get(node.index()) {
            Some(record) => part(record),
            None => self.read_grown(node, part),
        }
    }

    #[cold]
    #[inline(never)]
    fn read_grown<T>(&self, node: Node, part: impl FnOnce(&Record) -> T) -> T {
        // Panic only after the borrow ends, which lets the compiler drop the borrow's counting.
        let found = self.grown.borrow().record(node).map(part);
        found.expect("a node of this tree")
    }

    /// The node that `node` inherits from, and its slot there, which may be [`STAND_IN`].
    #[inline(always)]
    pub(super) fn link(&self, node: Node) -> Option<(Node, u32)> {
        let adopter = if self.has_adopted.get() { self.adopter(node) } else { None };
        adopter.or_else(|| self.read(node, |record| Some((record.parent?, record.slot))))
    }

    #[cold]
    #[inline(never)]
    fn adopter(&self, node: Node) -> Option<(Node, u32)> {
        self.adopters.borrow().get(&node).copied()
    }

    /// The node that `node` inherits from and its slot there: its adopter, or else its parent.
    #[inline]
    pub fn inherits_from(&self, node: Node) -> Option<(Node, usize)> {
        self.link(node).map(|(parent, slot)| (parent, slot as usize))
    }

    /// Whether the node was added during evaluation.
    #[inline]
    pub fn is_grown(&self, node: Node) -> bool {
        node.index() >= self.base.records.len()
    }

    /// The number of nodes so far.
    pub fn node_count(&self) -> usize {
        self.grown.borrow().node_count()
    }

    /// The number of the node's production.
    #[inline]
    pub fn production_number(&self, node: Node) -> u16 {
        self.read(node, |record| record.production)
    }

    /// The node's production and its owner, unless the grammar never declared it.
    pub fn production(&self, node: Node) -> Option<(&'static Production, &'static str)> {
        self.grammar.numbered(self.production_number(node))
    }

    /// The number that the node was built with.
    #[inline]
    pub fn data(&self, node: Node) -> u32 {
        self.read(node, |record| record.data)
    }

    /// The span that the node was built with.
    #[inline]
    pub fn span(&self, node: Node) -> Span {
        self.read(node, |record| record.span)
    }

    /// The node that was first given this one as a child, or that it stands in for.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        self.read(node, |record| record.parent)
    }

    /// The node's slot in its parent; `None` for a root or a stand-in.
    #[inline]
    pub fn slot(&self, node: Node) -> Option<usize> {
        self.read(node, |record| {
            (record.parent.is_some() && record.slot != STAND_IN).then_some(record.slot as usize)
        })
    }

    /// The number of the node's slots, empty ones included.
    #[inline]
    pub fn slot_count(&self, node: Node) -> usize {
        let edges = self.base.edges_at(node.index()).unwrap_or_else(|| self.grown_edges(node));
        edges.end - edges.start
    }

    #[cold]
    #[inline(never)]
    fn grown_edges(&self, node: Node) -> Range<usize> {
        let found = self.grown.borrow().edges_of(node);
        found.expect("a node of this tree")
    }

    /// The child in `slot`, unless it is absent.
    #[inline]
    pub fn child(&self, node: Node, slot: usize) -> Option<Node> {
        match self.base.edges_at(node.index()) {
            Some(edges) => self.base.edge(edges, slot),
            None => self.grown_child(node, slot),
        }
    }

    #[cold]
    #[inline(never)]
    fn grown_child(&self, node: Node, slot: usize) -> Option<Node> {
        self.grown.borrow().child(node, slot)
    }

    /// The children that are present, from `first_slot` on.
    #[inline(always)]
    pub fn children_from(&self, node: Node, first_slot: usize) -> Children<'_, C> {
        let (written, grown) = match self.base.edges_at(node.index()) {
            Some(edges) => {
                (self.base.edges.get(edges.start + first_slot..edges.end).unwrap_or_default(), 0..0)
            }
            None => {
                let edges = self.grown_edges(node);
                (&[][..], (edges.start + first_slot) as u32..edges.end as u32)
            }
        };

        Children { evaluator: self, written: written.iter(), grown }
    }

    /// Every node so far whose production has this number.
    pub fn nodes_numbered(&self, production: u16) -> Vec<Node> {
        let grown = self.grown.borrow();
        let mut nodes = Vec::new();
        let trees = [(0, &*self.base), (self.base.records.len(), &*grown)];
        for (first, tree) in trees {
            if !tree.productions.may_hold(production) {
                continue;
            }
            for (index, record) in tree.records.iter().enumerate() {
                if record.production == production {
                    nodes.push(Node::from_index(first + index));
                }
            }
        }

        nodes
    }
}

/// The children of a node, left to right.
pub struct Children<'a, C> {
    evaluator: &'a Evaluator<C>,
    /// The edges of a written node.
    written: std::slice::Iter<'a, Option<Node>>,
    /// The indices of a grown node's edges, which cannot stay borrowed because more nodes may grow.
    grown: Range<u32>,
}

impl<C: Context> Iterator for Children<'_, C> {
    type Item = Node;

    #[inline(always)]
    fn next(&mut self) -> Option<Node> {
        self.written
            .find_map(|child| *child)
            .or_else(|| if self.grown.is_empty() { None } else { self.next_grown() })
    }
}

impl<C: Context> Children<'_, C> {
    #[cold]
    #[inline(never)]
    fn next_grown(&mut self) -> Option<Node> {
        let grown = self.evaluator.grown.borrow();
        self.grown.find_map(|edge| *grown.edges.get(edge as usize)?)
    }
}
