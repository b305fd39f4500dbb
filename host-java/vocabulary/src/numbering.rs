//! An interner that all threads share: it gives each distinct value a small number.

use crate::locking::lock;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};

const FEWEST_SLOTS: usize = 64;

/// A hash table with linear probing. A filled slot has the key's hash in its high half, and the
/// entry's number plus one in its low half. An empty slot is 0.
type Slots = Box<[AtomicU64]>;

/// A numbered set of entries that only ever grows.
///
/// A lookup takes no lock and writes nothing, because even an uncontended lock would pass its cache
/// line from core to core.
pub struct Numbering<T> {
    entries: boxcar::Vec<T>,
    /// The hash tables, each twice the size of the one before. Outgrown ones are kept, because
    /// another thread may still be reading them.
    tables: [OnceLock<Slots>; 26],
    /// The index of the table in use.
    newest: AtomicUsize,
    /// Held while an entry is added.
    adding: Mutex<()>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Numbering {
            entries: boxcar::Vec::default(),
            tables: Default::default(),
            newest: AtomicUsize::new(0),
            adding: Mutex::new(()),
        }
    }
}

impl<T> Numbering<T> {
    /// The entry that has this number.
    #[inline]
    pub fn get(&self, number: u32) -> &T {
        &self.entries[number as usize]
    }

    /// The number of the entry with this key. `has_key` tells it from other entries of the same
    /// hash.
    #[inline]
    pub fn find(&self, key: impl Hash, has_key: impl Fn(&T) -> bool) -> Option<u32> {
        self.probe(FxBuildHasher.hash_one(key) as u32, &has_key)
    }

    /// Like [`Self::find`], but adds the entry if there is none. `new` runs under a lock.
    #[inline]
    pub fn number(
        &self,
        key: impl Hash,
        has_key: impl Fn(&T) -> bool,
        new: impl FnOnce() -> T,
    ) -> u32 {
        let hash = FxBuildHasher.hash_one(key) as u32;
        self.probe(hash, &has_key).unwrap_or_else(|| self.add(hash, &has_key, new))
    }

    #[inline]
    fn probe(&self, hash: u32, has_key: &impl Fn(&T) -> bool) -> Option<u32> {
        let slots = self.tables[self.newest.load(Ordering::Acquire)].get()?;
        let mut index = hash as usize;
        loop {
            let slot = slots[index & (slots.len() - 1)].load(Ordering::Acquire);
            let number = (slot as u32).checked_sub(1)?;
            if (slot >> 32) as u32 == hash && has_key(self.get(number)) {
                return Some(number);
            }
            index = index.wrapping_add(1);
        }
    }

    #[inline(never)]
    fn add(&self, hash: u32, has_key: &impl Fn(&T) -> bool, new: impl FnOnce() -> T) -> u32 {
        let _adding = lock(&self.adding);

        // Another thread may have added the entry while this one waited for the lock.
        if let Some(number) = self.probe(hash, has_key) {
            return number;
        }

        let number = self.entries.push(new());
        let slot = u64::from(hash) << 32 | (number as u64 + 1);
        insert(self.with_room_for(number + 1), slot);
        number as u32
    }

    /// The table in use, after moving to a larger one if `count` entries would fill over two thirds
    /// of it.
    fn with_room_for(&self, count: usize) -> &Slots {
        let empty = |doublings: usize| -> Slots {
            (0..FEWEST_SLOTS << doublings).map(|_| AtomicU64::new(0)).collect()
        };
        let newest = self.newest.load(Ordering::Relaxed);
        let slots = self.tables[newest].get_or_init(|| empty(newest));
        if count <= slots.len() / 3 * 2 {
            return slots;
        }

        let larger = self.tables[newest + 1].get_or_init(|| empty(newest + 1));
        for slot in slots {
            let slot = slot.load(Ordering::Relaxed);
            if slot != 0 {
                insert(larger, slot);
            }
        }
        self.newest.store(newest + 1, Ordering::Release);
        larger
    }
}

fn insert(slots: &[AtomicU64], slot: u64) {
    let mut index = (slot >> 32) as usize;
    while slots[index & (slots.len() - 1)].load(Ordering::Relaxed) != 0 {
        index = index.wrapping_add(1);
    }
    slots[index & (slots.len() - 1)].store(slot, Ordering::Release);
}

#[cfg(test)]
mod tests {
    use super::Numbering;

    #[test]
    fn threads_agree_on_every_number_while_it_grows() {
        let numbering = Numbering::<u32>::default();
        // Several values share each key's hash.
        let number = |value: u32| numbering.number(value / 3, |&known| known == value, || value);
        // The count is prime, so each step visits every value, in an order of its own.
        let number_all = |step: u32| {
            for index in 0..20_011 {
                let value = index * step % 20_011;
                assert_eq!(*numbering.get(number(value)), value);
            }
        };

        std::thread::scope(|scope| {
            for step in [1, 1, 7, 20_010] {
                scope.spawn(move || number_all(step));
            }
        });

        assert_eq!(numbering.find(20_011_u32 / 3, |&known| known == 20_011), None);
        assert_eq!(number(20_011), 20_011);
    }
}
