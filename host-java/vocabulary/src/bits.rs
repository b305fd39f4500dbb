//! A set of small numbers.

use smallvec::SmallVec;

/// A set of numbers, with one bit for each.
#[derive(Clone, Default)]
pub struct Bits(SmallVec<[u64; 2]>);

impl Bits {
    /// Whether the number is in it.
    #[inline]
    pub fn has(&self, index: usize) -> bool {
        self.0.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Removes the numbers from `end` on.
    pub fn truncate(&mut self, end: usize) {
        self.0.truncate(end / 64 + 1);
        if let Some(word) = self.0.get_mut(end / 64) {
            *word &= (1 << (end % 64)) - 1;
        }
    }

    /// Puts a number in, or takes it out.
    pub fn set(&mut self, index: usize, value: bool) {
        if value && self.0.len() <= index / 64 {
            self.0.resize(index / 64 + 1, 0);
        }
        if let Some(word) = self.0.get_mut(index / 64) {
            *word = *word & !(1 << (index % 64)) | u64::from(value) << (index % 64);
        }

        // Trailing zeros would be copied with every state.
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    /// Becomes the union of both sets.
    pub fn add(&mut self, other: &Bits) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    /// Becomes the intersection of both sets.
    pub fn keep(&mut self, other: &Bits) {
        self.0.truncate(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word &= other);
    }
}
