//! Which assignments give a local a value that no path uses.
//!
//! Taking them away keeps every read definitely assigned, since the graph has each path that those
//! rules consider, and the last assignment on a path to a read is never dead.

use crate::ctl::{Formula, atom, ax, eu};
use crate::graph::slices;
use crate::{Action, FlowGraph, Step};
use ablej_host::{Cx, Flags, Kind, Node, ast};
use petgraph::graph::NodeIndex;
use petgraph::visit::{Dfs, VisitMap};
use rustc_hash::{FxHashMap, FxHashSet};

/// `AX ¬E[¬write U read]`: no path from here reads the variable before it is written again.
fn value_is_unused<'a, State>(
    read: Formula<'a, State>,
    write: Formula<'a, State>,
) -> Formula<'a, State> {
    ax(!eu(!write, read))
}

/// The user's assignments, increments and declarators that can go, inner ones before those around
/// them.
pub fn assignments(cx: &Cx, graph: &FlowGraph) -> Vec<Node> {
    let steps = graph.steps();
    let mut numbers = FxHashMap::default();
    let mut number = |variable| {
        let next = numbers.len();
        *numbers.entry(variable).or_insert(next)
    };
    let variables: Vec<Option<usize>> =
        steps.node_weights().map(|step| step.variable().map(&mut number)).collect();
    let is_read = |step: NodeIndex| matches!(steps[step].action, Action::Read(_));
    let is_write = |step: NodeIndex| matches!(steps[step].action, Action::Write(_));

    let unused = value_is_unused(
        atom(|step: &Option<NodeIndex>| step.is_some_and(is_read)),
        atom(|step: &Option<NodeIndex>| step.is_some_and(is_write)),
    );
    let mut from_entry = Dfs::new(steps, NodeIndex::new(0));
    while from_entry.next(steps).is_some() {}

    let mut needed = FxHashSet::default();
    slices::for_each(steps, &variables, |_, slice| {
        let reads = || slice.node_weights().flatten().copied().filter(|&step| is_read(step));
        // Compilers differ on what code that cannot run needs to have assigned.
        let has_stranded_read = reads().any(|step| !from_entry.discovered.is_visited(&step));
        let has_read = reads().next().is_some();
        for (step, is_unused) in slice.node_weights().zip(unused.check(slice)) {
            if let Some(Step { node, .. }) =
                step.filter(|&step| is_write(step)).map(|step| steps[step])
                && (!is_unused || has_stranded_read || (has_read && may_define_constant(cx, node)))
            {
                needed.insert(node);
            }
        }
    });

    // A node with several steps is dead only if all are, and is listed once.
    let writes = steps.node_indices().filter(|&step| is_write(step)).map(|step| steps[step].node);
    writes.filter(|&node| needed.insert(node) && is_users_assignment(cx, node)).collect()
}

/// Under `if (false)` in a later `case`, code can name a constant whose declaration is on no path
/// to it.
fn may_define_constant(cx: &Cx, write: Node) -> bool {
    cx.kind(write) == Kind::Declarator && cx.flags(write).has(Flags::FINAL)
}

/// A resource, an unnamed variable and one that is declared with `var` cannot be written without a
/// value.
fn needs_value(cx: &Cx, declarator: Node) -> bool {
    cx.is_inferred(declarator)
        || (cx.level() >= 22 && cx.name(declarator) == "_")
        || cx.parent(declarator).is_some_and(|local| ast::Local(cx, local).is_resource())
}

/// An extension's own variables are left to it, but its forward for the user's `x += y` is the
/// user's assignment.
fn is_users_assignment(cx: &Cx, write: Node) -> bool {
    match cx.kind(write) {
        Kind::Parameter => false,
        Kind::Declarator => !cx.is_generated(write) && !needs_value(cx, write),
        _ => {
            let target = cx.bare(ast::Update(cx, write).target());
            !cx.is_generated(target) && !decides_what_is_rethrown(cx, target)
        }
    }
}

/// Without its assignments, a `catch` parameter would throw only what it caught (JLS 11.2.2).
fn decides_what_is_rethrown(cx: &Cx, variable: Node) -> bool {
    let ablej_host::Symbol::Local { declaration, .. } = cx.symbol(variable) else { return false };
    cx.level() >= 7 && cx.parent_of_kind(declaration, Kind::Catch).is_some()
}
