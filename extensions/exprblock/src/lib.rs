//! Statements inside expressions.

use ablej_host::Extension;

/// The `exprblock` feature.
pub static EXTENSION: Extension =
    Extension { name: "exprblock", summary: "Statements inside expressions", requires: &[], register: |_| () };
