//! The cached values of one attribute on one tree.

use crate::Node;
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::hash::Hash;

/// The state of one attribute instance.
#[derive(Clone, Copy, Default)]
pub(crate) enum Slot<V> {
    #[default]
    Empty,
    /// The value is being computed, so to ask for it again is a cycle.
    Busy,
    Known(V),
}

/// The slots in a page. Pages are allocated on first use, and are small so that a few questions
/// about a large tree stay cheap.
const PAGE: usize = 64;

type Page<V> = Box<[Cell<Slot<V>>; PAGE]>;
type Pages<V> = Box<[OnceCell<Page<V>>]>;

/// An attribute without a parameter keeps its slots in pages, by node. Such a slot never moves, so
/// that it can be held while its value is computed.
pub(crate) struct Cache<V, P> {
    /// The pages for the nodes that were parsed.
    written: Pages<V>,
    /// The pages for the nodes that evaluation adds, in groups that double in size.
    grown: OnceCell<Box<[OnceCell<Pages<V>>; 27]>>,
    /// The slots of an attribute that has a parameter.
    by_parameter: RefCell<FxHashMap<(Node, P), Slot<V>>>,
    /// The instances that were stored during attempts, each with the depth of attempts at the time.
    trail: RefCell<Vec<(u32, Node, P)>>,
}

impl<V: Clone, P: Clone + Eq + Hash> Cache<V, P> {
    pub fn new(written_nodes: usize) -> Self {
        let has_parameter = size_of::<P>() != 0;
        let page_count = if has_parameter { 0 } else { written_nodes.div_ceil(PAGE) };
        Cache {
            written: pages(page_count),
            grown: OnceCell::new(),
            by_parameter: RefCell::default(),
            trail: RefCell::default(),
        }
    }

    /// The fast path of [`Self::cell`]: the slot of a parsed node whose page exists.
    #[inline(always)]
    pub fn written_cell(&self, node: Node) -> Option<&Cell<Slot<V>>> {
        Some(&self.written.get(node.index() / PAGE)?.get()?[node.index() % PAGE])
    }

    /// The slot of an attribute that has no parameter.
    #[inline(always)]
    pub fn cell(&self, node: Node) -> &Cell<Slot<V>> {
        self.written_cell(node).unwrap_or_else(|| self.any_cell(node))
    }

    #[inline(never)]
    fn any_cell(&self, node: Node) -> &Cell<Slot<V>> {
        let existing = || {
            let (group, page) = self.grown_place(node)?;
            Some(&self.grown.get()?.get(group)?.get()?.get(page)?.get()?[node.index() % PAGE])
        };
        existing().unwrap_or_else(|| self.new_cell(node))
    }

    #[cold]
    #[inline(never)]
    fn new_cell(&self, node: Node) -> &Cell<Slot<V>> {
        let page = match self.grown_place(node) {
            Some((group, page)) => {
                let groups = self.grown.get_or_init(Box::default);
                &groups[group].get_or_init(|| pages(1 << group))[page]
            }
            None => &self.written[node.index() / PAGE],
        };
        &page.get_or_init(new_page)[node.index() % PAGE]
    }

    /// For a node beyond the written pages, the index of its group and of its page in that group.
    #[inline(always)]
    fn grown_place(&self, node: Node) -> Option<(usize, usize)> {
        let number = (node.index() / PAGE).checked_sub(self.written.len())? + 1;
        let group = number.ilog2() as usize;
        Some((group, number - (1 << group)))
    }

    #[inline(always)]
    pub fn with_slot<T>(
        &self,
        node: Node,
        parameter: &P,
        change: impl FnOnce(&mut Slot<V>) -> T,
    ) -> T {
        if size_of::<P>() != 0 {
            let mut slots = self.by_parameter.borrow_mut();
            return change(slots.entry((node, parameter.clone())).or_default());
        }

        let cell = self.cell(node);
        let mut slot = cell.take();
        let outcome = change(&mut slot);
        cell.set(slot);
        outcome
    }

    #[inline(always)]
    pub fn store(&self, node: Node, parameter: &P, value: Slot<V>, attempts: u32) {
        self.with_slot(node, parameter, |slot| *slot = value);
        self.note_stored(node, parameter, attempts);
    }

    /// Records a value that was stored during an attempt, for [`Self::take_back`].
    #[inline(always)]
    pub fn note_stored(&self, node: Node, parameter: &P, attempts: u32) {
        if attempts > 0 {
            self.extend_trail(node, parameter, attempts);
        }
    }

    #[cold]
    fn extend_trail(&self, node: Node, parameter: &P, attempts: u32) {
        self.trail.borrow_mut().push((attempts, node, parameter.clone()));
    }

    /// Forgets what was stored while at least this many attempts were running.
    pub fn take_back(&self, attempts: u32) {
        while let Some((_, node, parameter)) =
            self.trail.borrow_mut().pop_if(|entry| entry.0 >= attempts)
        {
            self.with_slot(node, &parameter, |slot| *slot = Slot::Empty);
        }
    }
}

fn pages<V>(count: usize) -> Pages<V> {
    (0..count).map(|_| OnceCell::new()).collect()
}

#[cold]
fn new_page<V>() -> Page<V> {
    let page: Box<[_]> = (0..PAGE).map(|_| Cell::default()).collect();
    page.try_into().unwrap_or_else(|_| unreachable!("a page has this length"))
}
