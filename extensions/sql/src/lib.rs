//! Embedded SQL, checked when translating.

use ablej_host::Extension;

/// The `sql` feature.
pub static EXTENSION: Extension = Extension {
    name: "sql",
    summary: "Embedded SQL, checked when translating",
    requires: &["foreach"],
    register: |_| (),
};
