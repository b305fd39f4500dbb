//! Buffers that each thread reuses from one file to the next. Fresh ones would cost a page fault
//! for every hundred tokens.

use std::cell::Cell;
use std::thread::LocalKey;

/// The capacity of a buffer, in items. It is reserved at once, because only the pages that are used
/// cost memory, and growing would copy them.
pub(super) const ROOM: usize = 1 << 17;

pub(super) type Spare<T> = Cell<Vec<T>>;

/// Takes the thread's spare buffer, which is empty, or makes one.
pub(super) fn take<T>(spare: &'static LocalKey<Spare<T>>) -> Vec<T> {
    let mut buffer = spare.take();
    buffer.reserve_exact(ROOM);
    buffer
}

/// Gives a buffer back for reuse. One that has outgrown [`ROOM`] is freed.
pub(super) fn keep<T>(spare: &'static LocalKey<Spare<T>>, mut buffer: Vec<T>) {
    if buffer.capacity() == ROOM {
        buffer.clear();
        spare.set(buffer);
    }
}
