//! Control-flow graphs, a CTL checker and dead-assignment removal.
//!
//! [`ctl`] checks formulas on any graph and knows nothing of Java. [`FlowGraph`] is the glue: it
//! turns a member's code into such a graph, whose states are [`Step`]s. Another extension asks its
//! own questions in the same way:
//!
//! ```
//! use ablej_dataflow::ctl::{atom, eu};
//! use ablej_dataflow::{FlowGraph, Step};
//!
//! /// Registered with `registry.finish(find_leaks)`.
//! fn find_leaks(cx: &ablej_host::Cx) {
//!     let locked = atom(|step: &Step| step.returns_from(cx, "lock"));
//!     let unlocks = atom(|step: &Step| step.calls(cx, "unlock"));
//!     let leaks = locked & eu(!unlocks, atom(Step::is_end));
//!     for step in FlowGraph::all(cx).flat_map(|graph| graph.satisfying(&leaks)) {
//!         cx.warning(step.node, "lock-leak", "some path leaves without unlocking this");
//!     }
//! }
//! ```

mod graph;
mod java;
mod optimize;

pub use graph::ctl;
pub use java::{Action, Edge, FlowGraph, Step};
/// The library whose graphs [`ctl`] checks.
pub use petgraph;

use ablej_host::{Extension, Registry};

/// The `dataflow` feature.
pub static EXTENSION: Extension = Extension {
    name: "dataflow",
    summary: "Control-flow graphs, a CTL checker and dead-assignment removal",
    requires: &[],
    register,
};

fn register(registry: &mut Registry) {
    registry.ignores_plain_methods();
    registry.view("cfg", java::dot::of_file);
    registry.finish(optimize::remove_dead_assignments).using(optimize::TEMPLATES);
}
