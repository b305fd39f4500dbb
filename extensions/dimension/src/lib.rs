//! Numbers with physical dimensions.

use ablej_host::Extension;

/// The `dimension` feature.
pub static EXTENSION: Extension =
    Extension { name: "dimension", summary: "Numbers with physical dimensions", requires: &[], register: |_| () };
