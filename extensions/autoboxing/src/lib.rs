//! Boxing and unboxing as in Java 5.

use ablej_host::Extension;

/// The `autoboxing` feature.
pub static EXTENSION: Extension =
    Extension { name: "autoboxing", summary: "Boxing and unboxing as in Java 5", requires: &[], register: |_| () };
