//! The number that a node carries, read as what it stands for.

use crate::Name;

/// What a node's number may stand for.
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
