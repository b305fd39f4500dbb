//! Buffers that a thread parses one file after another in. Fresh ones would cost a page fault for
//! every hundred tokens.

use std::cell::Cell;
use std::thread::LocalKey;

/// Room for this many items is reserved at once, since only what is used costs memory, and growing
/// would copy it.
pub(super) const ROOM: usize = 1 << 17;

pub(super) type Spare<T> = Cell<Vec<T>>;

/// An empty buffer.
pub(super) fn take<T>(spare: &'static LocalKey<Spare<T>>) -> Vec<T> {
    let mut buffer = spare.take();
    buffer.reserve_exact(ROOM);
    buffer
}

/// One that has outgrown its room is freed.
pub(super) fn keep<T>(spare: &'static LocalKey<Spare<T>>, mut buffer: Vec<T>) {
    if buffer.capacity() == ROOM {
        buffer.clear();
        spare.set(buffer);
    }
}
