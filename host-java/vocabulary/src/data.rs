//! Typed access to a node's data: the one `u32` that a node carries besides its children.

use crate::Name;

/// A type whose values can be stored as a node's data.
pub trait Data {
    /// The value that was stored as `data`.
    fn from_data(data: u32) -> Self;
}

impl Data for u32 {
    fn from_data(data: u32) -> u32 {
        data
    }
}

impl Data for bool {
    fn from_data(data: u32) -> bool {
        data == 1
    }
}

impl Data for Name {
    fn from_data(data: u32) -> Name {
        Name::from_data(data)
    }
}
