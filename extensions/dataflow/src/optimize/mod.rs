//! Dead-assignment removal: [`dead`] finds the assignments, [`remains`] what must stay of each, and
//! [`rewrite`] changes the text.

mod dead;
mod remains;
mod rewrite;

pub use rewrite::TEMPLATES;

use crate::FlowGraph;
use ablej_host::Cx;

pub fn remove_dead_assignments(cx: &Cx) {
    if cx.is_optimizing() {
        FlowGraph::all(cx)
            .for_each(|graph| rewrite::remove(cx, graph.member(), &dead::assignments(cx, &graph)));
    }
}
