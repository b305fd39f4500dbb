//! A graph under construction. Steps are added in the order in which they run.

use super::{Action, Edge, Step, initial_values};
use ablej_host::{Cx, Kind, Node, ast};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::mem::{swap, take};

/// Edges whose target is not built yet.
#[derive(Clone, Default)]
pub struct Loose(SmallVec<[(NodeIndex, Edge); 2]>);

impl Loose {
    pub fn from(step: NodeIndex, edge: Edge) -> Loose {
        Loose(smallvec![(step, edge)])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_many(&self) -> bool {
        self.0.len() > 1
    }

    /// Moves the shorter list, which keeps a long chain of `else if` from being quadratic.
    pub fn add(&mut self, mut other: Loose) {
        if self.0.len() < other.0.len() {
            swap(self, &mut other);
        }
        self.0.append(&mut other.0);
    }
}

/// Where a jump goes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Goal {
    After(Node),
    NextRound(Node),
    Return,
}

/// What a graph is for, which decides the steps and paths that it has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Changing code safely, which needs every way in which it may throw.
    Effects,
    /// Following values. See [`FlowGraph::of_values`](super::FlowGraph::of_values).
    Values,
}

pub struct Builder<'a> {
    pub cx: &'a Cx,
    pub purpose: Purpose,
    steps: DiGraph<Step, Edge>,
    /// What leads to the next step.
    pub here: Loose,
    /// What leads to the nearest handler.
    pub thrown: Loose,
    /// The jumps that have not arrived yet.
    pub jumps: FxHashMap<Goal, Loose>,
    /// How many `finally` blocks are around the next step.
    pub finally_depth: usize,
    /// The `switch` expression that a `yield` leaves.
    pub yielding: Option<Node>,
}

pub fn build(cx: &Cx, member: Node, purpose: Purpose) -> DiGraph<Step, Edge> {
    /// Room for a short method, which spares most graphs their first few growths.
    const USUAL_STEPS: usize = 64;

    let mut builder = Builder {
        cx,
        purpose,
        steps: DiGraph::with_capacity(USUAL_STEPS, USUAL_STEPS),
        here: Loose::default(),
        thrown: Loose::default(),
        jumps: FxHashMap::default(),
        finally_depth: 0,
        yielding: None,
    };
    builder.step(Action::Enter, member);
    match cx.kind(member) {
        Kind::Field => initial_values(cx, member).for_each(|(_, value)| builder.operand(value)),
        Kind::Initializer => builder.part(ast::Initializer(cx, member).body()),
        Kind::Lambda => {
            ast::Lambda(cx, member).parameters().for_each(|parameter| builder.bind(parameter));
            builder.part(ast::Lambda(cx, member).body());
        }
        _ => {
            let parameters =
                ast::Method(cx, member).parameters().chain(implicit_parameters(cx, member));
            parameters.for_each(|parameter| builder.bind(cx.effective(parameter)));
            builder.part(ast::Method(cx, member).body());
        }
    }

    builder.arrive(Goal::Return);
    // The record's fields get their values when the body of its compact constructor ends.
    for component in implicit_parameters(cx, member) {
        builder.step(Action::Read(ast::Parameter(cx, component).identifier()), component);
    }

    if purpose == Purpose::Values {
        builder.thrown = Loose::default();
    }
    let ends =
        [(take(&mut builder.here), Action::Exit), (take(&mut builder.thrown), Action::Escape)];
    for (ways, action) in ends.into_iter().filter(|(ways, _)| !ways.is_empty()) {
        builder.here = ways;
        builder.step(action, member);
    }
    builder.steps
}

/// The components of the record whose compact constructor this is.
fn implicit_parameters(cx: &Cx, member: Node) -> impl Iterator<Item = Node> {
    let is_compact =
        cx.kind(member) == Kind::Constructor && ast::Constructor(cx, member).is_compact();
    let record = cx.ancestors(member).find(|&above| is_compact && cx.kind(above) == Kind::Class);
    record.into_iter().flat_map(|record| ast::Class(cx, record).components())
}

impl Builder<'_> {
    pub fn step(&mut self, action: Action, node: Node) -> NodeIndex {
        let step = self.steps.add_node(Step { action, node });
        self.go_to(step);
        self.here = Loose::from(step, Edge::Next);
        step
    }

    pub fn go_to(&mut self, step: NodeIndex) {
        for (from, edge) in take(&mut self.here).0 {
            self.steps.add_edge(from, step, edge);
        }
    }

    /// A step from which an exception may leave.
    pub fn risky_step(&mut self, action: Action, node: Node) {
        let step = self.step(action, node);
        self.thrown.add(Loose::from(step, Edge::Exception));
    }

    /// Gives a parameter or a declarator its value.
    pub fn bind(&mut self, variable: Node) {
        if let Some(identifier) = self.cx.identifier(variable) {
            self.step(Action::Write(identifier), variable);
        }
    }

    pub fn arrive(&mut self, goal: Goal) {
        self.here.add(self.jumps.remove(&goal).unwrap_or_default());
    }

    /// Builds a piece of code that `ways` lead to, apart from what is here, and returns what leaves
    /// its end.
    pub fn aside(&mut self, ways: Loose, build: impl FnOnce(&mut Self)) -> Loose {
        let here = std::mem::replace(&mut self.here, ways);
        build(self);
        std::mem::replace(&mut self.here, here)
    }
}
