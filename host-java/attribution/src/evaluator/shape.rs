//! Questions about the shape of the tree, written and grown alike.

use super::{Context, Evaluator};
use crate::tree::{Record, STAND_IN};
use crate::{Node, Production, Span};

impl<C: Context> Evaluator<C> {
    #[inline]
    fn record(&self, node: Node) -> Record {
        match self.base.records.get(node.index()) {
            Some(record) => *record,
            None => self.grown_record(node),
        }
    }

    #[inline(never)]
    fn grown_record(&self, node: Node) -> Record {
        *self.grown.borrow().record(node).expect("a node of this tree")
    }

    #[inline]
    pub(super) fn link(&self, node: Node) -> Option<(Node, u32)> {
        let (adopters, record) = (self.adopters.borrow(), self.record(node));
        let adopter = if adopters.is_empty() { None } else { adopters.get(&node).copied() };
        adopter.or(record.parent.map(|parent| (parent, record.slot)))
    }

    /// The node that `node` inherits from and its slot there: its adopter, or else its parent.
    #[inline]
    pub fn inherits_from(&self, node: Node) -> Option<(Node, usize)> {
        self.link(node).map(|(parent, slot)| (parent, slot as usize))
    }

    /// Whether the node was added during evaluation.
    #[inline]
    pub fn is_grown(&self, node: Node) -> bool {
        node.index() >= self.base.node_count()
    }

    /// The number of nodes so far.
    pub fn node_count(&self) -> usize {
        self.grown.borrow().node_count()
    }

    /// The number of the node's production.
    #[inline]
    pub fn production_number(&self, node: Node) -> u16 {
        self.record(node).production
    }

    /// The node's production and its owner, unless the grammar never declared it.
    pub fn production(&self, node: Node) -> Option<(&'static Production, &'static str)> {
        self.grammar.numbered(self.production_number(node))
    }

    /// The number that the node was built with.
    #[inline]
    pub fn data(&self, node: Node) -> u32 {
        self.record(node).data
    }

    /// The span that the node was built with.
    #[inline]
    pub fn span(&self, node: Node) -> Span {
        self.record(node).span
    }

    /// The node that was first given this one as a child, or that it stands in for.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        self.record(node).parent
    }

    /// The node's slot in its parent; `None` for a root or a stand-in.
    #[inline]
    pub fn slot(&self, node: Node) -> Option<usize> {
        let record = self.record(node);
        (record.parent.is_some() && record.slot != STAND_IN).then_some(record.slot as usize)
    }

    /// The number of the node's slots, empty ones included.
    #[inline]
    pub fn slot_count(&self, node: Node) -> usize {
        self.record(node).edge_count as usize
    }

    /// The child in `slot`, unless it is absent.
    #[inline]
    pub fn child(&self, node: Node, slot: usize) -> Option<Node> {
        let record = self.record(node);
        if slot < record.edge_count as usize { self.edge(node, record.first_edge + slot as u32) } else { None }
    }

    /// The children that are present, from `first_slot` on.
    #[inline]
    pub fn children_from(&self, node: Node, first_slot: usize) -> Children<'_, C> {
        let Record { first_edge, edge_count, .. } = self.record(node);
        Children { evaluator: self, node, edges: first_edge + first_slot as u32..first_edge + edge_count }
    }

    #[inline]
    fn edge(&self, node: Node, edge: u32) -> Option<Node> {
        if self.is_grown(node) { self.grown.borrow().edges[edge as usize] } else { self.base.edges[edge as usize] }
    }
}

/// The children of a node, left to right.
pub struct Children<'a, C> {
    evaluator: &'a Evaluator<C>,
    node: Node,
    edges: std::ops::Range<u32>,
}

impl<C: Context> Iterator for Children<'_, C> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        self.edges.find_map(|edge| self.evaluator.edge(self.node, edge))
    }
}
