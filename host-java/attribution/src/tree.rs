//! Syntax trees in an arena.

use crate::Production;
use std::num::NonZeroU32;
use std::ops::Range;

/// A node's identity within one tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(NonZeroU32);

impl Node {
    /// The node's position in the order of creation, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    /// The inverse of [`Node::index`].
    #[inline]
    pub fn from_index(index: usize) -> Node {
        Node(NonZeroU32::MIN.saturating_add(index as u32))
    }
}

/// A half-open range of offsets in the text that a node was parsed from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The first offset.
    pub start: u32,
    /// The offset just past the last.
    pub end: u32,
}

impl Span {
    /// The range `start..end`.
    #[inline]
    pub fn new(start: u32, end: u32) -> Span {
        Span { start, end }
    }

    /// Whether `other` lies wholly inside.
    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// The span as an index into text.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The slot of a node that stands in for its parent, and so inherits what its parent inherits.
pub(crate) const STAND_IN: u32 = u32::MAX;

/// What is stored for one node.
#[derive(Clone, Copy)]
pub(crate) struct Record {
    pub production: u16,
    /// The length of the longest path down to a leaf.
    pub height: u16,
    pub data: u32,
    pub span: Span,
    pub parent: Option<Node>,
    /// The node's position among its parent's children, or [`STAND_IN`].
    pub slot: u32,
    /// Where the node's children end in [`Tree::edges`]. They start where those of the node before
    /// it end.
    pub end_of_edges: u32,
}

/// An arena of nodes, built from the leaves up. It may continue the numbering of another tree and
/// share its nodes.
#[derive(Default)]
pub struct Tree {
    pub(crate) records: Vec<Record>,
    /// The children of all nodes, one node's after another. An absent child is `None`.
    pub(crate) edges: Vec<Option<Node>>,
    /// The index of this tree's first node: 0, unless it continues another tree.
    first_node: usize,
    pub(crate) productions: ProductionFilter,
}

/// The productions that a tree may contain. It has false positives but no false negatives, and
/// spares most searches for nodes of a rare kind.
#[derive(Clone, Copy)]
pub(crate) struct ProductionFilter([bool; 256]);

impl Default for ProductionFilter {
    fn default() -> ProductionFilter {
        ProductionFilter([false; 256])
    }
}

impl ProductionFilter {
    #[inline]
    fn add(&mut self, number: u16) {
        self.0[usize::from(number as u8)] = true;
    }

    pub fn may_hold(&self, number: u16) -> bool {
        self.0[usize::from(number as u8)]
    }
}

impl Tree {
    /// An empty tree with room for about this many nodes.
    pub fn with_capacity(nodes: usize) -> Tree {
        Tree {
            records: Vec::with_capacity(nodes),
            edges: Vec::with_capacity(nodes + nodes / 4),
            ..Tree::default()
        }
    }

    pub(crate) fn continuing(base: &Tree) -> Tree {
        Tree { first_node: base.node_count(), ..Tree::default() }
    }

    /// The number of nodes, counting those of the tree that this one continues.
    pub fn node_count(&self) -> usize {
        self.first_node + self.records.len()
    }

    /// Adds a node. A child that already has a parent keeps it: it is shared, not moved.
    #[inline]
    pub fn add(
        &mut self,
        production: &Production,
        span: Span,
        data: u32,
        children: impl IntoIterator<Item = Option<Node>>,
    ) -> Node {
        let node = Node::from_index(self.node_count());
        let first_edge = self.edges.len();
        let production = production.number();

        let children = children.into_iter();
        let mut height = 0;
        if children.size_hint().1 != Some(0) {
            self.edges.extend(children);
            height = self.link(node, first_edge);
        }

        self.productions.add(production);
        self.records.push(Record {
            production,
            height,
            data,
            span,
            parent: None,
            slot: 0,
            end_of_edges: self.edges.len() as u32,
        });

        node
    }

    /// Makes `node` the parent of the children in the edges from `first_edge` on, drops the absent
    /// children at their end, and returns the node's height.
    fn link(&mut self, node: Node, first_edge: usize) -> u16 {
        let mut height = 0;
        let mut end = first_edge;
        let records = &mut self.records[..];
        for (slot, child) in self.edges[first_edge..].iter().enumerate() {
            let Some(child) = child else { continue };
            end = first_edge + slot + 1;

            // A child from the tree that this one continues is shared, and stays as it is.
            let Some(record) = records.get_mut(child.index().wrapping_sub(self.first_node)) else {
                continue;
            };

            height = height.max(u32::from(record.height) + 1);
            if record.parent.is_none() || record.slot == STAND_IN {
                record.parent = Some(node);
                record.slot = slot as u32;
            }
        }

        self.edges.truncate(end);
        height.min(u16::MAX.into()) as u16
    }

    /// Adds copies of some nodes of `other`, all of whose children are among them. A node whose
    /// parent is not among them has none. Neither tree may continue another.
    #[doc(hidden)]
    pub fn append(&mut self, other: &Tree, nodes: Range<usize>) {
        let first_node = self.records.len();
        let moved = |node: Node| Node::from_index(node.index() - nodes.start + first_node);

        let first_edge = self.edges.len() as u32;
        let edges = other.start_of_edges(nodes.start)..other.start_of_edges(nodes.end);
        self.edges.extend(other.edges[edges.clone()].iter().map(|child| child.map(moved)));

        self.records.extend(other.records[nodes.clone()].iter().map(|record| Record {
            parent: record.parent.filter(|parent| parent.index() < nodes.end).map(moved),
            end_of_edges: record.end_of_edges - edges.start as u32 + first_edge,
            ..*record
        }));
        let held = self.productions.0.iter_mut().zip(other.productions.0);
        held.for_each(|(here, there)| *here |= there);
    }

    /// Changes the production of a node that the parser has learnt more about.
    #[inline]
    pub fn reclassify(&mut self, node: Node, production: &Production) {
        if let Some(record) = self.record_mut(node) {
            record.production = production.number();
            self.productions.add(production.number());
        }
    }

    /// The number of the node's production, or `None` for a node of the tree that this one
    /// continues.
    pub fn production_number(&self, node: Node) -> Option<u16> {
        self.record(node).map(|record| record.production)
    }

    /// The child in `slot` of one of this tree's own nodes.
    #[inline]
    pub fn child(&self, node: Node, slot: usize) -> Option<Node> {
        self.edge(self.edges_of(node)?, slot)
    }

    /// The children that are present, of one of this tree's own nodes.
    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> {
        (0..self.slot_count(node)).filter_map(move |slot| self.child(node, slot))
    }

    /// The number of slots of one of this tree's own nodes, up to the last that is filled.
    pub fn slot_count(&self, node: Node) -> usize {
        self.edges_of(node).map_or(0, |edges| edges.len())
    }

    /// The number that one of this tree's own nodes was built with.
    pub fn data(&self, node: Node) -> Option<u32> {
        self.record(node).map(|record| record.data)
    }

    /// The span of one of this tree's own nodes.
    pub fn span(&self, node: Node) -> Option<Span> {
        self.record(node).map(|record| record.span)
    }

    /// The length of the longest path down from one of this tree's own nodes, up to 65,535.
    pub fn height(&self, node: Node) -> usize {
        self.record(node).map_or(0, |record| record.height as usize)
    }

    /// Takes all nodes out into a tree with no spare capacity. This one keeps its memory, to be
    /// filled again.
    pub fn drain(&mut self) -> Tree {
        let taken = Tree { records: self.records.to_vec(), edges: self.edges.to_vec(), ..*self };
        self.records.clear();
        self.edges.clear();
        self.productions = ProductionFilter::default();
        taken
    }

    /// Gives spare capacity back.
    pub fn shrink_to_fit(&mut self) {
        // Copy, because an allocator may keep the whole of a block that it is asked to shrink.
        self.records = self.records.to_vec();
        self.edges = self.edges.to_vec();
    }

    /// Where the children of one of this tree's own nodes are in [`Self::edges`].
    #[inline(always)]
    pub(crate) fn edges_of(&self, node: Node) -> Option<Range<usize>> {
        self.edges_at(node.index().wrapping_sub(self.first_node))
    }

    /// Like [`Self::edges_of`], by the index of the node's record.
    #[inline(always)]
    pub(crate) fn edges_at(&self, index: usize) -> Option<Range<usize>> {
        let end = self.records.get(index)?.end_of_edges as usize;
        Some(self.start_of_edges(index)..end)
    }

    #[inline(always)]
    fn start_of_edges(&self, index: usize) -> usize {
        if index == 0 { 0 } else { self.records[index - 1].end_of_edges as usize }
    }

    /// The child in one slot of a node that has these edges.
    #[inline(always)]
    pub(crate) fn edge(&self, edges: Range<usize>, slot: usize) -> Option<Node> {
        if slot < edges.end - edges.start { self.edges[edges.start + slot] } else { None }
    }

    #[inline]
    pub(crate) fn record(&self, node: Node) -> Option<&Record> {
        self.records.get(node.index().wrapping_sub(self.first_node))
    }

    #[inline]
    pub(crate) fn record_mut(&mut self, node: Node) -> Option<&mut Record> {
        self.records.get_mut(node.index().wrapping_sub(self.first_node))
    }
}
