//! Condition tables.

use ablej_host::Extension;

/// The `tables` feature.
pub static EXTENSION: Extension =
    Extension { name: "tables", summary: "Condition tables", requires: &["exprblock"], register: |_| () };
