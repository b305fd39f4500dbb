//! One attribute's values on one tree.

use crate::Node;
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::hash::Hash;

#[derive(Clone, Copy, Default)]
pub(crate) enum Slot<V> {
    #[default]
    Empty,
    Busy,
    Known(V),
}

/// Small enough that a few questions about a large tree stay cheap.
const PAGE: usize = 64;

type Pages<V> = Box<[OnceCell<Box<[Cell<Slot<V>>; PAGE]>>]>;

/// A slot never moves, so that it can be held while its value is computed.
pub(crate) struct Cache<V, P> {
    written: Pages<V>,
    /// Each has twice the pages of the one before.
    grown: OnceCell<Box<[OnceCell<Pages<V>>; 27]>>,
    by_parameter: RefCell<FxHashMap<(Node, P), Slot<V>>>,
    /// The values that were stored during attempts, each with how many attempts were running.
    trail: RefCell<Vec<(u32, Node, P)>>,
}

impl<V: Clone, P: Clone + Eq + Hash> Cache<V, P> {
    pub fn new(written_nodes: usize) -> Self {
        let (grown, by_parameter, trail) = Default::default();
        let written = pages(if size_of::<P>() == 0 { written_nodes.div_ceil(PAGE) } else { 0 });
        Cache { written, grown, by_parameter, trail }
    }

    /// The slot of an attribute that has no parameter, if it is quick to find.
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
                &self.grown.get_or_init(Box::default)[group].get_or_init(|| pages(1 << group))[page]
            }
            None => &self.written[node.index() / PAGE],
        };
        &page.get_or_init(new_page)[node.index() % PAGE]
    }

    /// The group of a node that is beyond the written pages, and its page there.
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
            return change(
                self.by_parameter.borrow_mut().entry((node, parameter.clone())).or_default(),
            );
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

    /// Forgets what was stored while this many attempts were running.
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
fn new_page<V>() -> Box<[Cell<Slot<V>>; PAGE]> {
    let page: Box<[_]> = (0..PAGE).map(|_| Cell::default()).collect();
    page.try_into().unwrap_or_else(|_| unreachable!("a page has this length"))
}
