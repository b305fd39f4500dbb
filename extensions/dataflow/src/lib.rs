//! Control-flow graphs, a CTL checker and dead-assignment removal.

use ablej_host::Extension;

/// The `dataflow` feature.
pub static EXTENSION: Extension = Extension {
    name: "dataflow",
    summary: "Control-flow graphs, a CTL checker and dead-assignment removal",
    requires: &[],
    register: |_| (),
};
