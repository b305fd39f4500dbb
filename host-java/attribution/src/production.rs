//! The shapes that nodes have.

use std::sync::atomic::{AtomicU16, Ordering};

/// A nonterminal: the kind of phrase that a production makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sort(pub &'static str);

impl Sort {
    /// In a production's signature, a child of whatever sort.
    pub const ANY: Sort = Sort("Any");
}

/// One shape of node. Declare it as a `static`: its address is its identity.
#[derive(Debug)]
pub struct Production {
    /// The production's name in messages.
    pub name: &'static str,
    /// The sort of the node.
    pub sort: Sort,
    /// The sorts of its children, any of which may be absent.
    pub children: &'static [Sort],
    /// Whether the last child stands for any number of children.
    pub repeats: bool,
    slot_names: &'static [&'static str],
    number: AtomicU16,
}

const UNNUMBERED: u16 = u16::MAX;
/// The numbers below this are for [`Production::numbered`].
const RESERVED: u16 = 128;

impl Production {
    /// A production with a fixed list of children.
    pub const fn new(name: &'static str, sort: Sort, children: &'static [Sort]) -> Self {
        Production {
            name,
            sort,
            children,
            repeats: false,
            slot_names: &[],
            number: AtomicU16::new(UNNUMBERED),
        }
    }

    /// Lets the last child occur any number of times, or not at all.
    pub const fn repeating(mut self) -> Self {
        self.repeats = true;
        self
    }

    /// Names the children, for [`Self::slot`].
    pub const fn with_slot_names(mut self, names: &'static [&'static str]) -> Self {
        self.slot_names = names;
        self
    }

    /// The position of the child of this name.
    ///
    /// # Panics
    /// If there is none.
    #[track_caller]
    pub fn slot(&self, name: &str) -> usize {
        let slot = self.slot_names.iter().position(|&known| known == name);
        slot.unwrap_or_else(|| panic!("`{}` has no child `{name}`", self.name))
    }

    /// Fixes the number, which must be below 128, so that a host language can `match` on its own
    /// productions.
    pub const fn numbered(mut self, number: u16) -> Self {
        assert!(number < RESERVED);
        self.number = AtomicU16::new(number);
        self
    }

    /// The small integer that stands for this production in this process.
    #[inline]
    pub fn number(&self) -> u16 {
        static NEXT: AtomicU16 = AtomicU16::new(RESERVED);
        number_once(&self.number, &NEXT)
    }

    /// The sort of the child in `slot`, if there may be one.
    pub fn child_sort(&self, slot: usize) -> Option<Sort> {
        self.children.get(slot).or(self.children.last().filter(|_| self.repeats)).copied()
    }
}

/// Reads a production's or an attribute's number, taking a fresh one from `next` on first use.
#[inline]
pub(crate) fn number_once(number: &AtomicU16, next: &AtomicU16) -> u16 {
    match number.load(Ordering::Relaxed) {
        UNNUMBERED => give_number(number, next),
        known => known,
    }
}

#[cold]
fn give_number(number: &AtomicU16, next: &AtomicU16) -> u16 {
    let fresh = next.fetch_add(1, Ordering::Relaxed);
    match number.compare_exchange(UNNUMBERED, fresh, Ordering::Relaxed, Ordering::Relaxed) {
        Ok(_) => fresh,
        Err(given_by_another_thread) => given_by_another_thread,
    }
}
