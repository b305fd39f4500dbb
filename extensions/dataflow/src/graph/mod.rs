//! Algorithms on any directed graph. Nothing here knows of Java or of the host.

pub mod ctl;
pub mod slices;
