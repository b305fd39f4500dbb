//! Compares the checker with the textbook fixed points, computed naively, on random graphs and
//! formulas.

use ablej_dataflow::ctl::{Formula, af, ag, atom, au, ax, ef, eg, eu, ex};
use ablej_dataflow::petgraph::graph::DiGraph;
use fastrand::Rng;

/// Each state's label holds its atoms as bits.
type Graph = DiGraph<u8, ()>;

fn random_graph(random: &mut Rng) -> Graph {
    let mut graph = Graph::new();
    let size = random.u32(1..14);
    (0..size).for_each(|_| _ = graph.add_node(random.u8(..)));
    graph.extend_with_edges(
        (0..random.u32(..size * 3)).map(|_| (random.u32(..size), random.u32(..size))),
    );
    graph
}

fn next(graph: &Graph, on_all_paths: bool, holds: &[bool]) -> Vec<bool> {
    let verdict = |state| {
        let mut values: Vec<bool> =
            graph.neighbors(state).map(|next| holds[next.index()]).collect();
        if values.is_empty() {
            values.push(holds[state.index()]);
        }
        if on_all_paths { !values.contains(&false) } else { values.contains(&true) }
    };

    graph.node_indices().map(verdict).collect()
}

/// Iterates `set = step(state, next(set))` from all states or from none, until it must have
/// settled.
fn fixed_point(
    graph: &Graph,
    on_all_paths: bool,
    start: bool,
    step: impl Fn(usize, bool) -> bool,
) -> Vec<bool> {
    (0..=graph.node_count()).fold(vec![start; graph.node_count()], |holds, _| {
        next(graph, on_all_paths, &holds)
            .into_iter()
            .enumerate()
            .map(|(state, later)| step(state, later))
            .collect()
    })
}

/// A formula, its text, and where it holds by the definitions.
fn random_formula(
    random: &mut Rng,
    graph: &Graph,
    depth: u32,
) -> (Formula<'static, u8>, String, Vec<bool>) {
    if depth == 0 {
        let bit = 1 << random.u8(..8);
        let test = move |label: &u8| label & bit != 0;
        return (atom(test), format!("{bit}"), graph.node_weights().map(test).collect());
    }

    let other_depth = random.u32(..depth);
    let (f, f_text, f_holds) = random_formula(random, graph, depth - 1);
    let (g, g_text, g_holds) = random_formula(random, graph, other_depth);
    let each = |test: &dyn Fn(usize) -> bool| (0..graph.node_count()).map(test).collect();
    let until = |all| {
        fixed_point(graph, all, false, |state, later| g_holds[state] || (f_holds[state] && later))
    };
    let finally = |all| fixed_point(graph, all, false, |state, later| f_holds[state] || later);
    let globally = |all| fixed_point(graph, all, true, |state, later| f_holds[state] && later);

    let (formula, text, holds) = match random.u8(..11) {
        0 => (!f, format!("!{f_text}"), each(&|state| !f_holds[state])),
        1 => {
            (f & g, format!("{f_text} & {g_text}"), each(&|state| f_holds[state] && g_holds[state]))
        }
        2 => {
            (f | g, format!("{f_text} | {g_text}"), each(&|state| f_holds[state] || g_holds[state]))
        }
        3 => (ex(f), format!("EX {f_text}"), next(graph, false, &f_holds)),
        4 => (ax(f), format!("AX {f_text}"), next(graph, true, &f_holds)),
        5 => (eu(f, g), format!("E {f_text} U {g_text}"), until(false)),
        6 => (au(f, g), format!("A {f_text} U {g_text}"), until(true)),
        7 => (ef(f), format!("EF {f_text}"), finally(false)),
        8 => (af(f), format!("AF {f_text}"), finally(true)),
        9 => (eg(f), format!("EG {f_text}"), globally(false)),
        _ => (ag(f), format!("AG {f_text}"), globally(true)),
    };

    (formula, format!("({text})"), holds)
}

#[test]
fn the_checker_agrees_with_the_definitions() {
    for seed in 0..5_000 {
        let mut random = Rng::with_seed(seed);
        let graph = random_graph(&mut random);
        let depth = random.u32(1..5);
        let (formula, text, expected) = random_formula(&mut random, &graph, depth);
        assert_eq!(formula.check(&graph), expected, "seed {seed}: {text} on {graph:?}");
    }
}

#[test]
fn a_long_path_needs_no_recursion() {
    let mut graph = Graph::from_edges((0..200_000).map(|state| (state, state + 1)));
    *graph.node_weights_mut().last().unwrap() = 1;
    assert!(ag(af(atom(|&label| label == 1))).check(&graph).iter().all(|&holds| holds));
}
