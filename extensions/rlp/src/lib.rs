//! Exact signs of polynomials, with random linear perturbation.

use ablej_host::Extension;

/// The `rlp` feature.
pub static EXTENSION: Extension = Extension {
    name: "rlp",
    summary: "Exact signs of polynomials, with random linear perturbation",
    requires: &[],
    register: |_| (),
};
