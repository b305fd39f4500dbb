//! The glue between Java and the graph algorithms.
//!
//! Every child is taken through [`Cx::effective`], so an extension's construct has the graph of its
//! forward.

mod builder;
pub mod dot;
pub mod effects;
mod expressions;
mod handlers;
mod statements;

use crate::ctl::Formula;
use ablej_host::{Cx, Kind, Node, Symbol, ast};
use builder::Purpose;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashSet;

/// A state of a [`FlowGraph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What happens.
    pub action: Action,
    /// The Java that does it, which may be part of a forward; [`Cx::origin`] gives what the user
    /// wrote. A node has several steps if it is in a `finally` block, or if a forward uses it
    /// twice.
    pub node: Node,
}

/// What happens in a [`Step`]. A local variable or parameter is known by the identifier that
/// declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// The member starts.
    Enter,
    /// The member ends normally.
    Exit,
    /// The member ends with an exception.
    Escape,
    /// A name reads this local, or a class body or a lambda captures it.
    Read(Node),
    /// An assignment, an increment, a declarator or a parameter gives this local a value.
    Write(Node),
    /// Something that may throw is tried: a call, a creation, a `throw`, an array access, a
    /// division and so on.
    Attempt,
    /// A method that was called returns.
    Resume,
    /// A condition or a `switch` chooses the way.
    Branch,
    /// A `break`, `continue`, `return` or `yield`.
    Jump,
    /// Paths meet or part: at the head of a loop, a `case`, a `try`, its `catch` clauses or its
    /// `finally` block. It also stands for the allocation of an object, or for an array
    /// initializer.
    Junction,
    /// A field or an array's element is read. Only [`FlowGraph::of_values`] has this.
    Load,
    /// An assignment or an increment changes a field or an array's element. Only
    /// [`FlowGraph::of_values`] has this.
    Store,
    /// A lambda, a local class or an anonymous class's body is passed, and captures variables. Only
    /// [`FlowGraph::of_values`] has this.
    Capture,
}

/// Why one step follows another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edge {
    /// It comes next.
    Next,
    /// A condition has this value.
    When(bool),
    /// An exception is thrown, or goes on uncaught.
    Exception,
}

impl Step {
    /// Whether it calls a method of this name, which may then throw.
    pub fn calls(&self, cx: &Cx, name: &str) -> bool {
        self.action == Action::Attempt
            && cx.kind(self.node) == Kind::Call
            && cx.name(self.node).as_str() == name
    }

    /// Whether a method of this name has just returned.
    pub fn returns_from(&self, cx: &Cx, name: &str) -> bool {
        self.action == Action::Resume && cx.name(self.node).as_str() == name
    }

    /// Whether the member ends here, normally or not.
    pub fn is_end(&self) -> bool {
        matches!(self.action, Action::Exit | Action::Escape)
    }

    /// The local that it reads or writes.
    pub fn variable(&self) -> Option<Node> {
        if let Action::Read(variable) | Action::Write(variable) = self.action {
            Some(variable)
        } else {
            None
        }
    }
}

/// The control-flow graph of one member. Build it in a [finisher](ablej_host::Registry::finish) or
/// a [view](ablej_host::Registry::view), when the file is checked and has no errors.
///
/// It has every path that the code can take, and every path that Java's rules of definite
/// assignment consider.
pub struct FlowGraph {
    member: Node,
    steps: DiGraph<Step, Edge>,
}

impl FlowGraph {
    /// The graph of a method, a constructor, an initializer, a lambda, or the initial values of a
    /// field declaration.
    pub fn of(cx: &Cx, member: Node) -> FlowGraph {
        FlowGraph { member, steps: builder::build(cx, member, Purpose::Effects) }
    }

    /// A graph for following values, which is quicker to build. The member must have no errors.
    ///
    /// It has a step for each [load](Action::Load), [store](Action::Store) and
    /// [capture](Action::Capture). It lacks the paths that a careful programmer does not expect:
    /// assertions are on, `true` and `false` decide their branches, and only calls, creations,
    /// casts and indexes throw unasked. It has no [`Action::Escape`].
    pub fn of_values(cx: &Cx, member: Node) -> FlowGraph {
        FlowGraph { member, steps: builder::build(cx, member, Purpose::Values) }
    }

    /// The graph of each member of the file that has code, in local and anonymous classes too, and
    /// of each lambda.
    pub fn all(cx: &Cx) -> impl Iterator<Item = FlowGraph> {
        let mut seen = FxHashSet::default();
        let has_code = |&node: &Node| match cx.kind(node) {
            Kind::Method | Kind::Constructor => ast::Method(cx, node).body().is_some(),
            Kind::Field => initial_values(cx, node).next().is_some(),
            kind => matches!(kind, Kind::Initializer | Kind::Lambda),
        };

        let members =
            java_below(cx, cx.root()).filter(has_code).filter(move |&member| seen.insert(member));
        members.map(|member| FlowGraph::of(cx, member))
    }

    /// The member whose graph it is.
    pub fn member(&self) -> Node {
        self.member
    }

    /// The steps and edges. The first step is [`Action::Enter`].
    pub fn steps(&self) -> &DiGraph<Step, Edge> {
        &self.steps
    }

    /// Whether the formula holds when the member starts.
    pub fn satisfies(&self, formula: &Formula<Step>) -> bool {
        formula.check(&self.steps)[0]
    }

    /// The steps at which the formula holds.
    pub fn satisfying(&self, formula: &Formula<Step>) -> Vec<Step> {
        let verdicts = self.steps.node_weights().zip(formula.check(&self.steps));
        verdicts.filter_map(|(&step, holds)| holds.then_some(step)).collect()
    }
}

/// The declarators of fields or locals that have an initial value, each with that value as written.
pub fn initial_values(cx: &Cx, declaration: Node) -> impl Iterator<Item = (Node, Node)> {
    let declarators = ast::Local(cx, declaration).declarators();
    declarators
        .filter_map(|declarator| Some((declarator, ast::Declarator(cx, declarator).value()?)))
}

/// The node and all the Java below it, parents first.
pub fn java_below(cx: &Cx, node: Node) -> impl Iterator<Item = Node> {
    let mut pending = vec![node];
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        let above = pending.len();
        match cx.kind(node) {
            Kind::Unit | Kind::Body => pending.extend(cx.declarations(node)),
            _ => pending.extend(cx.children(node).map(|child| cx.effective(child))),
        }
        pending[above..].reverse();
        Some(node)
    })
}

/// The local variable or parameter that an expression names.
pub fn local_named(cx: &Cx, expression: Node) -> Option<Node> {
    let name = Some(cx.bare(expression)).filter(|&name| cx.kind(name) == Kind::Name)?;
    if let Symbol::Local { identifier, .. } = cx.symbol(name) { Some(identifier) } else { None }
}
