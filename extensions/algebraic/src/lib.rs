//! Algebraic types with pattern matching.

use ablej_host::Extension;

/// The `algebraic` feature.
pub static EXTENSION: Extension =
    Extension { name: "algebraic", summary: "Algebraic types with pattern matching", requires: &[], register: |_| () };
