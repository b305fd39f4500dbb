//! One attribute's values on one tree.

use crate::Node;
use rustc_hash::FxHashMap;
use std::hash::Hash;

#[derive(Clone)]
pub(crate) enum Slot<V> {
    Empty,
    Busy,
    Known(V),
}

/// Small enough that a few questions about a large tree stay cheap.
const PAGE: usize = 64;

pub(crate) struct Cache<V, P> {
    pages: Vec<Option<Box<[Slot<V>; PAGE]>>>,
    by_parameter: FxHashMap<(Node, P), Slot<V>>,
    /// The values that were stored during attempts, each with how many attempts were running.
    trail: Vec<(u32, Node, P)>,
}

impl<V: Clone, P: Clone + Eq + Hash> Cache<V, P> {
    pub fn new() -> Self {
        Cache { pages: Vec::new(), by_parameter: FxHashMap::default(), trail: Vec::new() }
    }

    /// The value of an attribute that has no parameter.
    #[inline(always)]
    pub fn known(&self, node: Node) -> Option<&V> {
        if let Slot::Known(value) = &self.pages.get(node.index() / PAGE)?.as_ref()?[node.index() % PAGE] {
            Some(value)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn slot(&mut self, node: Node, parameter: &P) -> &mut Slot<V> {
        if size_of::<P>() != 0 {
            return self.by_parameter.entry((node, parameter.clone())).or_insert(Slot::Empty);
        }
        let page = node.index() / PAGE;
        if self.pages.len() <= page {
            self.extend_to(page);
        }
        &mut self.pages[page].get_or_insert_with(new_page)[node.index() % PAGE]
    }

    #[cold]
    fn extend_to(&mut self, page: usize) {
        self.pages.resize_with(page + 1, || None);
    }

    #[inline(always)]
    pub fn store(&mut self, node: Node, parameter: &P, slot: Slot<V>, attempts: u32) {
        *self.slot(node, parameter) = slot;
        if attempts > 0 {
            self.trail.push((attempts, node, parameter.clone()));
        }
    }

    /// Forgets what was stored while this many attempts were running.
    pub fn take_back(&mut self, attempts: u32) {
        while let Some((_, node, parameter)) = self.trail.pop_if(|entry| entry.0 >= attempts) {
            *self.slot(node, &parameter) = Slot::Empty;
        }
    }
}

impl<V: Clone> Cache<V, ()> {
    /// Marks an empty slot as busy, and returns whether it was empty.
    #[inline(always)]
    pub fn start(&mut self, node: Node) -> bool {
        let slot = self.slot(node, &());
        matches!(slot, Slot::Empty).then(|| *slot = Slot::Busy).is_some()
    }
}

#[cold]
fn new_page<V>() -> Box<[Slot<V>; PAGE]> {
    Box::new(std::array::from_fn(|_| Slot::Empty))
}
