//! Gives each distinct value a number, for all threads.

use crate::locking::lock;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};

const FEWEST_SLOTS: usize = 64;

/// A slot has a key's hash above one more than its number, or else 0.
type Slots = Box<[AtomicU64]>;

/// Entries that are only ever added. Finding one writes nothing, where even a free lock would pass
/// its cache line from core to core.
pub struct Numbering<T> {
    entries: boxcar::Vec<T>,
    /// Each has twice the slots of the one before, which another thread may still be reading.
    tables: [OnceLock<Slots>; 26],
    newest: AtomicUsize,
    adding: Mutex<()>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        let (entries, tables, newest, adding) = Default::default();
        Numbering { entries, tables, newest, adding }
    }
}

impl<T> Numbering<T> {
    #[inline]
    pub fn get(&self, number: u32) -> &T {
        &self.entries[number as usize]
    }

    /// The number of the entry that has this key, which `has_key` tells.
    #[inline]
    pub fn find(&self, key: impl Hash, has_key: impl Fn(&T) -> bool) -> Option<u32> {
        self.probe(FxBuildHasher.hash_one(key) as u32, &has_key)
    }

    /// The same, adding the entry if there is none. `new` runs under a lock.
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
        let mut place = hash as usize;
        loop {
            let slot = slots[place & (slots.len() - 1)].load(Ordering::Acquire);
            let number = (slot as u32).checked_sub(1)?;
            if (slot >> 32) as u32 == hash && has_key(self.get(number)) {
                return Some(number);
            }
            place = place.wrapping_add(1);
        }
    }

    #[inline(never)]
    fn add(&self, hash: u32, has_key: &impl Fn(&T) -> bool, new: impl FnOnce() -> T) -> u32 {
        let _adding = lock(&self.adding);
        self.probe(hash, has_key).unwrap_or_else(|| {
            let number = self.entries.push(new());
            insert(self.with_room_for(number + 1), u64::from(hash) << 32 | (number as u64 + 1));
            number as u32
        })
    }

    fn with_room_for(&self, count: usize) -> &Slots {
        let empty =
            |age: usize| (0..FEWEST_SLOTS << age).map(|_| AtomicU64::new(0)).collect::<Slots>();
        let newest = self.newest.load(Ordering::Relaxed);
        let slots = self.tables[newest].get_or_init(|| empty(newest));
        if count <= slots.len() / 3 * 2 {
            return slots;
        }

        let larger = self.tables[newest + 1].get_or_init(|| empty(newest + 1));
        let filled =
            slots.iter().map(|slot| slot.load(Ordering::Relaxed)).filter(|&slot| slot != 0);
        filled.for_each(|slot| insert(larger, slot));
        self.newest.store(newest + 1, Ordering::Release);
        larger
    }
}

fn insert(slots: &[AtomicU64], slot: u64) {
    let mut place = (slot >> 32) as usize;
    while slots[place & (slots.len() - 1)].load(Ordering::Relaxed) != 0 {
        place = place.wrapping_add(1);
    }
    slots[place & (slots.len() - 1)].store(slot, Ordering::Release);
}

#[cfg(test)]
mod tests {
    use super::Numbering;

    #[test]
    fn threads_agree_on_every_number_while_it_grows() {
        let numbering = Numbering::<u32>::default();
        // Several values share each key's hash.
        let number = |value: u32| numbering.number(value / 3, |&known| known == value, || value);
        let all = |step: u32| {
            (0..20_011).for_each(|at| {
                assert_eq!(*numbering.get(number(at * step % 20_011)), at * step % 20_011)
            })
        };

        std::thread::scope(|scope| {
            [1, 1, 7, 20_010].into_iter().for_each(|step| _ = scope.spawn(move || all(step)))
        });
        assert_eq!(numbering.find(20_011_u32 / 3, |&known| known == 20_011), None);
        assert_eq!(number(20_011), 20_011);
    }
}
