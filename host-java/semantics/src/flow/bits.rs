//! What is known of variables at one point of a program.

use smallvec::SmallVec;

/// A set of small numbers.
#[derive(Clone, Default)]
pub(super) struct Bits(SmallVec<[u64; 2]>);

impl Bits {
    pub fn has(&self, index: usize) -> bool {
        self.0.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Leaves only the numbers below `end`.
    pub fn truncate(&mut self, end: usize) {
        self.0.truncate(end / 64 + 1);
        if let Some(word) = self.0.get_mut(end / 64) {
            *word &= (1 << (end % 64)) - 1;
        }
    }

    pub fn set(&mut self, index: usize, value: bool) {
        if value && self.0.len() <= index / 64 {
            self.0.resize(index / 64 + 1, 0);
        }
        if let Some(word) = self.0.get_mut(index / 64) {
            *word = *word & !(1 << (index % 64)) | u64::from(value) << (index % 64);
        }
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    pub fn add(&mut self, other: &Bits) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    pub fn keep(&mut self, other: &Bits) {
        self.0.truncate(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word &= other);
    }
}

/// The complements of "definitely assigned" and "definitely unassigned". Where nothing arrives,
/// both are empty.
#[derive(Clone, Default)]
pub(super) struct State {
    pub may_be_unassigned: Bits,
    /// Kept for final variables only.
    pub may_be_assigned: Bits,
}

impl State {
    pub fn join(&mut self, other: &State) {
        self.may_be_unassigned.add(&other.may_be_unassigned);
        self.may_be_assigned.add(&other.may_be_assigned);
    }

    /// What holds when a `finally` block that ended in `finally` has run too.
    pub fn pass_through(&mut self, finally: &State) {
        self.may_be_unassigned.keep(&finally.may_be_unassigned);
        self.may_be_assigned.add(&finally.may_be_assigned);
    }
}
