//! Small graphs that answer one question for each of many subjects.
//!
//! Checking a formula on the whole graph for each subject takes subjects times states. But most
//! states are not about a given subject, and such a state can be merged into its predecessor if it
//! has just one. Halving the subjects and merging again and again leaves each with its own states
//! and the joins between them, much as in SSA form.

use petgraph::Direction::Incoming;
use petgraph::graph::{DiGraph, NodeIndex};
use std::ops::Range;

/// The states that are about some subjects, each labelled with its index in the whole graph, and
/// blank ones. One labelled state leads to another through blank ones if, and only if, it does so
/// in the whole graph.
pub type Slice = DiGraph<Option<NodeIndex>, ()>;

/// Visits the slice of each subject. `subjects` says for each state which one it is about, numbered
/// from 0.
///
/// Slices are smallest if the states are in an order in which most edges lead forwards.
pub fn for_each<State, Edge>(
    graph: &DiGraph<State, Edge>,
    subjects: &[Option<usize>],
    mut visit: impl FnMut(usize, &Slice),
) {
    if let Some(&last) = subjects.iter().flatten().max() {
        divide(&graph.map(|state, _| Some(state), |_, _| ()), subjects, 0..last + 1, &mut visit);
    }
}

fn divide(
    wider: &Slice,
    subjects: &[Option<usize>],
    range: Range<usize>,
    visit: &mut impl FnMut(usize, &Slice),
) {
    let slice = narrow(wider, |state| {
        subjects[state.index()].is_some_and(|subject| range.contains(&subject))
    });
    if range.len() == 1 {
        return visit(range.start, &slice);
    }

    let middle = range.start.midpoint(range.end);
    divide(&slice, subjects, range.start..middle, visit);
    divide(&slice, subjects, middle..range.end, visit);
}

/// Blanks the states that are not wanted, and merges those that it can.
fn narrow(wider: &Slice, is_wanted: impl Fn(NodeIndex) -> bool) -> Slice {
    let label = |state: NodeIndex| wider[state].filter(|&whole| is_wanted(whole));
    let mut merges = Merges(wider.node_indices().collect());

    // Going forwards merges branches, and leaves the heads of loops; going back merges those, inner
    // ones first.
    let there_and_back = wider.node_indices().chain(wider.node_indices().rev());
    for state in there_and_back.filter(|&state| label(state).is_none()) {
        merges.try_merge(wider, state);
    }

    let mut slice = Slice::default();
    let remaining: Vec<Option<NodeIndex>> = wider
        .node_indices()
        .map(|state| (merges.host(state) == state).then(|| slice.add_node(label(state))))
        .collect();

    // The edges into one state are added together, so a source's last target shows a duplicate.
    let mut last_target = vec![None; slice.node_count()];
    for (state, to) in
        wider.node_indices().filter_map(|state| Some((state, remaining[state.index()]?)))
    {
        for earlier in wider.neighbors_directed(state, Incoming) {
            let from = remaining[merges.host(earlier).index()].expect("a host remains");
            if last_target[from.index()].replace(to) != Some(to) {
                slice.add_edge(from, to, ());
            }
        }
    }

    slice
}

/// For each state, the one that it was merged into, or itself. Unlike in a plain union-find, the
/// direction matters.
struct Merges(Vec<NodeIndex>);

impl Merges {
    /// The state that remains of all that were merged with this one.
    fn host(&mut self, mut state: NodeIndex) -> NodeIndex {
        while self.0[state.index()] != state {
            let above = self.0[self.0[state.index()].index()];
            self.0[state.index()] = above;
            state = above;
        }
        state
    }

    /// Merges a state into its predecessor, if it has just one besides itself.
    fn try_merge(&mut self, graph: &Slice, state: NodeIndex) {
        if self.host(state) != state {
            return;
        }

        let mut sources = graph
            .neighbors_directed(state, Incoming)
            .map(|earlier| self.host(earlier))
            .filter(|&host| host != state);
        if let Some(only) = sources.next().filter(|&first| sources.all(|other| other == first)) {
            self.0[state.index()] = only;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ctl::{atom, eu, ex};
    use std::collections::BTreeSet;

    /// The pairs of labelled states that have a path between them through blank ones.
    fn links(graph: &Slice) -> BTreeSet<(NodeIndex, NodeIndex)> {
        let labelled = || graph.node_indices().filter_map(|state| Some((state, graph[state]?)));
        let links_to = |to| {
            let leads =
                ex(eu(atom(Option::is_none), atom(move |label| *label == Some(to)))).check(graph);
            let is_linked =
                move |state: NodeIndex| leads[state.index()] && graph[state] != Some(to);
            labelled().filter(move |&(state, _)| is_linked(state)).map(move |(_, from)| (from, to))
        };

        labelled().flat_map(|(_, to)| links_to(to)).collect()
    }

    #[test]
    fn slices_of_random_graphs_keep_their_paths() {
        let mut random = fastrand::Rng::with_seed(7);
        let mut compared = 0;
        for _ in 0..500 {
            let size = random.u32(1..24);
            let mut graph = DiGraph::<(), ()>::from_edges(
                (1..size).filter(|_| random.u8(..5) > 0).map(|to| (to - 1, to)),
            );
            graph.extend_with_edges(
                (0..random.u32(..size)).map(|_| (random.u32(..size), random.u32(..size))),
            );

            let subjects: Vec<_> =
                graph.node_indices().map(|_| random.bool().then(|| random.usize(..3))).collect();
            for_each(&graph, &subjects, |subject, slice| {
                let whole = graph.map(
                    |state, _| (subjects[state.index()] == Some(subject)).then_some(state),
                    |_, _| (),
                );
                assert_eq!(
                    links(slice),
                    links(&whole),
                    "subject {subject} of {subjects:?} in {graph:?}"
                );
                compared += links(slice).len();
            });
        }

        assert!(compared > 1_000, "only {compared} paths were compared");
    }

    #[test]
    fn slices_stay_small_when_every_subject_spans_the_graph() {
        const SUBJECTS: usize = 1_000;
        let mut graph = DiGraph::<(), ()>::new();
        let mut subjects = Vec::new();
        let mut add = |graph: &mut DiGraph<(), ()>, subject| {
            subjects.push(subject);
            graph.add_node(())
        };
        let mut last = add(&mut graph, None);
        let mut throwers = Vec::new();

        // Each subject comes up twice, far apart, in a branch of a loop whose end may also jump to
        // a common handler.
        for subject in (0..SUBJECTS).chain(0..SUBJECTS) {
            let [head, middle, end] =
                [None, Some(subject), None].map(|subject| add(&mut graph, subject));
            graph.extend_with_edges([
                (last, head),
                (head, middle),
                (head, end),
                (middle, end),
                (end, head),
            ]);

            throwers.push(end);
            last = end;
        }

        let handler = add(&mut graph, None);
        graph.extend_with_edges(throwers.into_iter().map(|thrower| (thrower, handler)));
        let mut sizes = Vec::new();
        for_each(&graph, &subjects, |_, slice| sizes.push(slice.node_count() + slice.edge_count()));
        assert_eq!(sizes.len(), SUBJECTS);
        assert!(sizes.iter().all(|&size| size < 30), "{sizes:?}");
    }
}
