//! Computation tree logic: formulas, and a checker that takes time in graph size times formula
//! size.
//!
//! Formulas are made with the functions here and with `!`, `&` and `|`. Paths are endless: a state
//! with no successor counts as its own.

use petgraph::Direction::Incoming;
use petgraph::graph::{DiGraph, NodeIndex};
use std::ops::{BitAnd, BitOr, Not};
use std::rc::Rc;

/// A statement about a state and the paths from it, in a graph whose states are labelled with
/// `State`.
pub struct Formula<'a, State>(Rc<Form<'a, State>>);

/// The operators from which the others follow.
enum Form<'a, State> {
    Atom(Box<dyn Fn(&State) -> bool + 'a>),
    Not(Formula<'a, State>),
    And(Formula<'a, State>, Formula<'a, State>),
    SomeNext(Formula<'a, State>),
    Until(Paths, Formula<'a, State>, Formula<'a, State>),
}

#[derive(Clone, Copy)]
enum Paths {
    Some,
    All,
}

/// `test` accepts the state's label.
pub fn atom<'a, State>(test: impl Fn(&State) -> bool + 'a) -> Formula<'a, State> {
    Formula::new(Form::Atom(Box::new(test)))
}

/// `EX f`: `f` holds in some successor.
pub fn ex<State>(f: Formula<State>) -> Formula<State> {
    Formula::new(Form::SomeNext(f))
}

/// `AX f`: `f` holds in every successor.
pub fn ax<State>(f: Formula<State>) -> Formula<State> {
    !ex(!f)
}

/// `E[f U g]`: some path comes to a state where `g` holds, and `f` holds in all before it.
pub fn eu<'a, State>(f: Formula<'a, State>, g: Formula<'a, State>) -> Formula<'a, State> {
    Formula::new(Form::Until(Paths::Some, f, g))
}

/// `A[f U g]`: every path comes to a state where `g` holds, and `f` holds in all before it.
pub fn au<'a, State>(f: Formula<'a, State>, g: Formula<'a, State>) -> Formula<'a, State> {
    Formula::new(Form::Until(Paths::All, f, g))
}

/// `EF f`: some path comes to a state where `f` holds.
pub fn ef<State>(f: Formula<State>) -> Formula<State> {
    eu(atom(|_| true), f)
}

/// `AF f`: every path comes to a state where `f` holds.
pub fn af<State>(f: Formula<State>) -> Formula<State> {
    au(atom(|_| true), f)
}

/// `EG f`: on some path, `f` holds for ever.
pub fn eg<State>(f: Formula<State>) -> Formula<State> {
    !af(!f)
}

/// `AG f`: on every path, `f` holds for ever.
pub fn ag<State>(f: Formula<State>) -> Formula<State> {
    !ef(!f)
}

impl<'a, State> Formula<'a, State> {
    fn new(form: Form<'a, State>) -> Self {
        Formula(Rc::new(form))
    }

    /// Whether the formula holds in each state, by the state's index.
    pub fn check<Edge>(&self, graph: &DiGraph<State, Edge>) -> Vec<bool> {
        match &*self.0 {
            Form::Atom(test) => graph.node_weights().map(test).collect(),
            Form::Not(f) => f.check(graph).into_iter().map(bool::not).collect(),
            Form::And(f, g) => {
                f.check(graph).into_iter().zip(g.check(graph)).map(|(f, g)| f && g).collect()
            }
            Form::SomeNext(f) => some_next(graph, &f.check(graph)),
            Form::Until(paths, f, g) => until(graph, *paths, &f.check(graph), g.check(graph)),
        }
    }
}

fn some_next<State, Edge>(graph: &DiGraph<State, Edge>, holds: &[bool]) -> Vec<bool> {
    let has_such_successor = |state: NodeIndex| match graph.neighbors(state).next() {
        Some(_) => graph.neighbors(state).any(|next| holds[next.index()]),
        None => holds[state.index()],
    };
    graph.node_indices().map(has_such_successor).collect()
}

/// Spreads `holds` backwards from the goals through the states that are `on_the_way`, crossing each
/// edge once.
fn until<State, Edge>(
    graph: &DiGraph<State, Edge>,
    paths: Paths,
    on_the_way: &[bool],
    mut holds: Vec<bool>,
) -> Vec<bool> {
    let mut successors_needed: Vec<usize> = match paths {
        Paths::Some => vec![1; graph.node_count()],
        Paths::All => graph.node_indices().map(|state| graph.neighbors(state).count()).collect(),
    };
    let mut pending: Vec<NodeIndex> =
        graph.node_indices().filter(|state| holds[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for earlier in graph.neighbors_directed(state, Incoming) {
            let index = earlier.index();
            if on_the_way[index] && !holds[index] {
                successors_needed[index] -= 1;
                if successors_needed[index] == 0 {
                    holds[index] = true;
                    pending.push(earlier);
                }
            }
        }
    }

    holds
}

impl<State> Clone for Formula<'_, State> {
    fn clone(&self) -> Self {
        Formula(self.0.clone())
    }
}

impl<State> Not for Formula<'_, State> {
    type Output = Self;

    fn not(self) -> Self {
        Formula::new(Form::Not(self))
    }
}

impl<State> BitAnd for Formula<'_, State> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Formula::new(Form::And(self, other))
    }
}

impl<State> BitOr for Formula<'_, State> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}
