//! The backward search through a member's graph.

use super::paths::{Key, Link, Path};
use super::{Graph, Query};
use crate::models::{Outcome, Role};
use crate::values::{Doubt, Values};
use ablej_dataflow::petgraph::Direction;
use ablej_dataflow::petgraph::graph::NodeIndex;
use ablej_dataflow::petgraph::visit::EdgeRef;
use ablej_dataflow::{Action, Edge, Step};
use ablej_host::{Kind, Node, ast};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// What one step means for the queried value.
enum Finding {
    /// Nothing, so the search goes on.
    Nothing,
    /// The search goes on, with another witness or none.
    Witness(Option<Witness>),
    /// The way ends, with or without a doubt.
    End(Option<Doubt>),
}

/// A boolean variable that a test has found to have some value. If the search reaches an
/// assignment of it, the condition there may clear the queried value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Witness {
    variable: Node,
    value: bool,
}

const CLEARED: Finding = Finding::End(None);

fn cleared_if(is_cleared: bool) -> Finding {
    if is_cleared { CLEARED } else { Finding::Nothing }
}

impl Values<'_> {
    /// Why the queried value may be null just before the node is evaluated.
    pub fn search(&self, query: &Query, start: Node) -> Option<Doubt> {
        self.search_with(query, start, None)
    }

    fn search_with(&self, query: &Query, start: Node, witness: Option<Witness>) -> Option<Doubt> {
        let Some(graph) = self.graph_with(start) else { return query.declared.clone() };
        let steps = graph.flow.steps();
        let is_repeated = graph.steps_of(start).nth(1).is_some();
        let uses =
            graph.steps_of(start).filter(|&it| !is_repeated || !self.is_only_tested(&graph, it));
        let mut pending: SmallVec<[_; 8]> = uses.map(|it| (it, witness)).collect();
        let mut seen = FxHashSet::default();
        let mut gravest = None;

        while let Some((index, witness)) = pending.pop() {
            // Ways can join only at a step with several successors, and each cycle has a junction.
            let may_recur =
                steps[index].action == Action::Junction || steps.edges(index).nth(1).is_some();
            if may_recur && !seen.insert((index, witness)) {
                continue;
            }

            for edge in steps.edges_directed(index, Direction::Incoming) {
                let before = edge.source();
                match self.finding(query, steps[before], *edge.weight(), steps[index], witness) {
                    Finding::Nothing => pending.push((before, witness)),
                    Finding::Witness(other) => pending.push((before, other)),
                    Finding::End(Some(doubt)) if doubt.ty.nullness.adds_null() => {
                        return Some(doubt);
                    }
                    Finding::End(doubt) => gravest = Doubt::graver(gravest, doubt),
                }
            }
        }
        gravest
    }

    /// Whether a step's value goes straight into a comparison with null. A forward may share one
    /// node between such a test and the use that it guards, and only the use is asked about.
    fn is_only_tested(&self, graph: &Graph, start: NodeIndex) -> bool {
        let steps = graph.flow.steps();
        let node = steps[start].node;
        let next = |&index: &NodeIndex| {
            steps.edges(index).find(|edge| *edge.weight() == Edge::Next).map(|edge| edge.target())
        };
        let mut later = std::iter::successors(Some(start), next).map(|index| steps[index]);

        later.find(|step| step.node != node).is_some_and(|step| {
            let is_comparison =
                step.action == Action::Branch && self.cx.kind(step.node) == Kind::Binary;
            is_comparison && {
                let operands = ast::Binary(self.cx, step.node).operands();
                operands.iter().any(|&it| self.core(it) == node)
                    && operands.iter().any(|&it| self.is_null(it))
            }
        })
    }

    /// What it means to come from `step` along `edge` to `next`.
    fn finding(
        &self,
        query: &Query,
        step: Step,
        edge: Edge,
        next: Step,
        witness: Option<Witness>,
    ) -> Finding {
        let node = step.node;
        match (step.action, edge) {
            (_, Edge::Exception) => Finding::Nothing,
            (Action::Enter, _) => Finding::End(self.before_member(query, node, witness)),
            (Action::Read(variable), _) => {
                // In a forward, what is known of a node may be of another of its steps.
                let is_same = query.path.is_local(variable) && !self.cx.has_changes();
                cleared_if(is_same && self.is_cleared(node))
            }
            (Action::Write(variable), _)
                if let Some(witness) = witness.filter(|it| it.variable == variable) =>
            {
                let is_proof = self
                    .written_condition(node)
                    .is_some_and(|it| self.proves(it, witness.value, query));
                if is_proof { CLEARED } else { Finding::Witness(None) }
            }
            (Action::Write(variable), _) => self.after_write(query, variable, node),
            (Action::Load, _) => cleared_if(self.dereferences(node, &query.path)),
            (Action::Store, _) => self.after_store(query, node),
            (Action::Resume, _) => self.after_call(query, node),
            (Action::Branch, Edge::When(value)) => self.after_test(query, node, value, witness),
            (Action::Branch, _) => self.after_switch(query, node, next),
            (Action::Attempt, _) => cleared_if(self.statement_dereferences(node, &query.path)),
            _ => Finding::Nothing,
        }
    }

    /// What is known on entering a member. A lambda or a class has what held where it was made, as
    /// far as that cannot change before it runs.
    fn before_member(
        &self,
        query: &Query,
        member: Node,
        witness: Option<Witness>,
    ) -> Option<Doubt> {
        let cx = self.cx;
        let is_lambda = cx.kind(member) == Kind::Lambda;
        let is_kept = self.is_final(&query.path) || (is_lambda && self.runs_at_once(member));
        let made_at = || {
            let body = cx.ancestors(member).find(|&above| cx.kind(above) == Kind::Body)?;
            cx.parent_of_kind(body, Kind::Class).or(Some(body))
        };

        let is_nested = self.members.borrow().first() != Some(&member);
        match if is_lambda { Some(member) } else { made_at() } {
            Some(place) if is_kept && is_nested => self.search_with(query, place, witness),
            _ => query.declared.clone(),
        }
    }

    fn after_write(&self, query: &Query, variable: Node, write: Node) -> Finding {
        let cx = self.cx;
        if query.path.is_local(variable) {
            return Finding::End(match cx.kind(write) {
                Kind::Declarator | Kind::Parameter => self.initial_doubt(write),
                _ => self.assigned_doubt(write),
            });
        }
        if !query.path.depends_on(&Path::of_local(variable)) {
            return Finding::Nothing;
        }

        let is_parameter = cx.kind(write) == Kind::Parameter;
        if is_parameter && (self.is_own_key(query, write) || self.is_filtered(query, write)) {
            return CLEARED;
        }
        Finding::End(query.declared.clone())
    }

    /// Whether the query is `map.get(key)`, and this declares `key` in a loop over `map.keySet()`.
    fn is_own_key(&self, query: &Query, parameter: Node) -> bool {
        let cx = self.cx;
        let Some(Link::Entry(Key::Path(key))) = query.path.steps.last() else { return false };
        let parent = cx.parent(parameter).map(|parent| cx.effective(parent));
        let Some(each) = parent.filter(|&it| cx.kind(it) == Kind::ForEach) else { return false };
        let group = self.core(ast::ForEach(cx, each).group());

        key.is_local(ast::Parameter(cx, parameter).identifier())
            && self.role(group) == Some(Role::ListsKeys)
            && self.receiver_path(group) == query.path.receiver()
    }

    fn after_store(&self, query: &Query, update: Node) -> Finding {
        let variable = self.core(ast::Update(self.cx, update).target());
        if self.dereferences(variable, &query.path) {
            return CLEARED;
        }

        match (!query.path.steps.is_empty()).then(|| self.path(variable)).flatten() {
            Some(stored) if stored == query.path => Finding::End(self.assigned_doubt(update)),
            Some(stored) if query.path.depends_on(&stored) => Finding::End(query.declared.clone()),
            _ => Finding::Nothing,
        }
    }

    fn after_call(&self, query: &Query, call: Node) -> Finding {
        if self.dereferences(call, &query.path) || self.avoiding_proves(call, Outcome::Fails, query)
        {
            return CLEARED;
        }

        let is_about_entry = matches!(query.path.steps.last(), Some(Link::Entry(_)));
        let is_same_entry = || self.entry_path(call).as_ref() == Some(&query.path);
        match is_about_entry.then(|| self.role(call)).flatten() {
            Some(Role::Puts) if is_same_entry() => Finding::End(self.argument_doubt(call, 1, None)),
            Some(Role::Removes) if is_same_entry() => Finding::End(query.declared.clone()),
            Some(Role::Fills) => cleared_if(is_same_entry()),
            _ => Finding::Nothing,
        }
    }

    fn after_test(
        &self,
        query: &Query,
        test: Node,
        value: bool,
        witness: Option<Witness>,
    ) -> Finding {
        let cx = self.cx;
        if self.proves(test, value, query) {
            return CLEARED;
        }

        let name = self.core(test);
        let local = (cx.kind(name) == Kind::Name).then(|| self.local(name)).flatten();
        let Some((variable, declaration)) = local else { return Finding::Nothing };

        // There is room for one witness, and a sure one takes the place of any other.
        let is_sure = !cx.is_assigned(variable)
            && self.written_condition(declaration).is_some_and(|it| self.proves(it, value, query));
        if is_sure || (witness.is_none() && cx.is_assigned(variable)) {
            return Finding::Witness(Some(Witness { variable, value }));
        }
        Finding::Nothing
    }

    /// The value that a declarator or a plain assignment gives its variable.
    fn written_condition(&self, write: Node) -> Option<Node> {
        match self.cx.kind(write) {
            Kind::Declarator => ast::Declarator(self.cx, write).value(),
            Kind::Assign => Some(ast::Assign(self.cx, write).value()),
            _ => None,
        }
    }

    /// Only `case null` is reached with a null subject.
    fn after_switch(&self, query: &Query, switch: Node, next: Step) -> Finding {
        let cx = self.cx;
        if !matches!(cx.kind(switch), Kind::Switch | Kind::SwitchExpression) || next.node == switch
        {
            return Finding::Nothing;
        }

        let takes_null = self.is_null_case(next.node);
        cleared_if(!takes_null && self.presence_proves(ast::Switch(cx, switch).subject(), query))
    }

    /// Whether a selection, an index or a call would have thrown if the path were null.
    fn dereferences(&self, node: Node, path: &Path) -> bool {
        let cx = self.cx;
        let receiver = match cx.kind(node) {
            Kind::Select | Kind::Index | Kind::Call => cx.child(node, 0),
            _ => None,
        };
        receiver.is_some_and(|receiver| self.denotes(receiver, path)) && !self.uses_static(node)
    }

    fn statement_dereferences(&self, node: Node, path: &Path) -> bool {
        match self.cx.kind(node) {
            Kind::ForEach => self.denotes(ast::ForEach(self.cx, node).group(), path),
            Kind::Synchronized => self.denotes(ast::Synchronized(self.cx, node).lock(), path),
            _ => false,
        }
    }
}
