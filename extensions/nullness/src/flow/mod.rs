//! Narrowing: whether a test or an assignment has ruled null out on every way to an expression.
//!
//! Nothing is computed for a whole method. Only where a value whose type admits null must not be
//! null, a search goes backwards from there through the method's graph. It ends on each way at a
//! test, which clears the value, or at an assignment, which is where the null would come from.

mod conditions;
mod paths;
mod search;
mod streams;

use crate::models::Role;
use crate::values::{Doubt, Values};
use ablej_dataflow::petgraph::graph::NodeIndex;
use ablej_dataflow::{Action, FlowGraph};
use ablej_host::Node;
use paths::Path;
use std::rc::Rc;

/// A member's graph, with an index of the steps at which a search may start.
pub(crate) struct Graph {
    pub flow: FlowGraph,
    starts: Vec<(Node, NodeIndex)>,
}

/// A value that a search is about.
#[derive(Clone)]
pub(crate) struct Query {
    path: Path,
    /// The doubt where nothing is known of the value.
    declared: Option<Doubt>,
    /// Whether it is a call such as `queue.peek()`, which is null only if its receiver is empty.
    peeks: bool,
}

impl Query {
    pub fn of_local(identifier: Node, declared: Option<Doubt>) -> Query {
        Query { path: Path::of_local(identifier), declared, peeks: false }
    }
}

impl Graph {
    /// The steps of a node. One in a `finally` block has several.
    fn steps_of(&self, node: Node) -> impl Iterator<Item = NodeIndex> {
        let first = self.starts.partition_point(|&(other, _)| other < node);
        let own = self.starts[first..].iter().take_while(move |&&(other, _)| other == node);
        own.map(|&(_, step)| step)
    }
}

impl Values<'_> {
    /// The query about a field, an element or a call, if tests can narrow it.
    pub fn query(&self, node: Node, declared: &Doubt) -> Option<Query> {
        let peeks = self.role(node) == Some(Role::Peeks);
        Some(Query { path: self.path(node)?, declared: Some(declared.clone()), peeks })
    }

    pub fn graph(&self, member: Node) -> Rc<Graph> {
        self.graphs.get_or(member, || {
            let flow = FlowGraph::of_values(self.cx, member);
            let steps = flow.steps();
            let may_start = |&index: &NodeIndex| match steps[index].action {
                Action::Read(_) | Action::Load | Action::Capture | Action::Jump => true,
                action => {
                    action == Action::Attempt
                        && self.cx.kind(steps[index].node) == ablej_host::Kind::Call
                }
            };

            let starts = steps.node_indices().filter(may_start);
            let mut starts: Vec<_> = starts.map(|index| (steps[index].node, index)).collect();
            starts.sort_unstable_by_key(|&(node, _)| node);
            Rc::new(Graph { flow, starts })
        })
    }

    /// The graph that has a step for the node, among those of the members around the code.
    fn graph_with(&self, node: Node) -> Option<Rc<Graph>> {
        let count = self.members.borrow().len();
        let member = |depth: usize| self.members.borrow()[depth];
        let mut graphs = (0..count).rev().map(|depth| self.graph(member(depth)));
        graphs.find(|graph| graph.steps_of(node).next().is_some())
    }
}
