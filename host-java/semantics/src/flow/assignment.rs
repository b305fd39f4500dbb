//! Definite assignment and unassignment through statements (JLS 16.2).
//!
//! Each loop is walked once. A final variable that may be assigned when the loop comes round again
//! is reported at the assignments inside the loop, which is what a second walk would find.

use super::bits::{Bits, State};
use crate::{Class, Cx, Flags, Kind, Node, ast};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::mem::{replace, take};

pub(super) struct Assignments<'a> {
    pub cx: &'a Cx,
    pub class: Class,
    /// The identifiers of the variables that may lack a value, the blank final fields first.
    pub variables: IndexSet<Node, FxBuildHasher>,
    pub fields: usize,
    /// How many of the variables cannot be assigned here, since they are declared outside a lambda.
    pub frozen: usize,
    /// The variables that may be assigned only once, since they are final or must be effectively
    /// so.
    single: Bits,
    pub state: State,
    /// The variables that had no value before a sequence around this place, which is moved into a
    /// method.
    pub withheld: Bits,
    pub exits: Vec<Exit>,
    /// The reachable first assignments of such variables so far.
    pub first_writes: Vec<(usize, Node)>,
    /// The innermost `switch` expression.
    pub yielding: Option<Node>,
}

/// A jump that has not arrived yet.
pub(super) struct Exit {
    /// The target, and whether the jump is a `break` or yields `true`; none for a `return`.
    target: Option<(Node, bool)>,
    pub state: State,
}

impl<'a> Assignments<'a> {
    pub fn new(cx: &'a Cx, class: Class) -> Self {
        let (variables, single, state, withheld, exits, first_writes) = Default::default();
        Assignments {
            cx,
            class,
            variables,
            fields: 0,
            frozen: 0,
            single,
            state,
            withheld,
            exits,
            first_writes,
            yielding: None,
        }
    }

    pub fn child(&mut self, child: impl Into<Option<Node>>) {
        child.into().into_iter().for_each(|child| self.statement(self.cx.effective(child)));
    }

    pub fn scoped(&mut self, walk: impl FnOnce(&mut Self)) {
        let outside = self.variables.len();
        let writes = self.first_writes.len();
        walk(self);
        for index in (outside..self.variables.len()).rev() {
            self.state.may_be_unassigned.set(index, false);
            self.state.may_be_assigned.set(index, false);
        }

        self.variables.truncate(outside);
        self.first_writes.extract_if(writes.., |(index, _)| *index >= outside).for_each(drop);
    }

    fn statement(&mut self, node: Node) {
        let cx = self.cx;
        let exits = self.exits.len();
        match cx.kind(node) {
            Kind::Block | Kind::List => self.scoped(|walk| walk.block(node)),
            Kind::Local => ast::Local(cx, node)
                .declarators()
                .for_each(|declarator| self.declarator(declarator, false)),
            Kind::Class => self.capture(node, false),
            Kind::Labeled => self.child(ast::Labeled(cx, node).body()),
            Kind::If => {
                let statement = ast::If(cx, node);
                let otherwise = self.condition(statement.condition());
                self.child(statement.then());
                let then = replace(&mut self.state, otherwise);
                self.child(statement.otherwise());
                self.state.join(&then);
            }
            Kind::While | Kind::Do | Kind::For | Kind::ForEach => {
                self.scoped(|walk| walk.repetition(node))
            }
            Kind::Switch => self.scoped(|walk| walk.switch(node)),
            Kind::Yield => {
                let otherwise = self.condition(ast::Yield(cx, node).value());
                for (state, value) in [(take(&mut self.state), true), (otherwise, false)] {
                    self.exits.extend(
                        self.yielding.map(|switch| Exit { target: Some((switch, value)), state }),
                    );
                }
            }
            kind @ (Kind::Break | Kind::Continue | Kind::Return | Kind::Throw) => {
                self.child(ast::Return(cx, node).value());
                let state = take(&mut self.state);
                if kind != Kind::Throw && (kind != Kind::Return || self.fields > 0) {
                    self.exits.push(Exit {
                        target: cx.jump_target(node).map(|target| (target, kind == Kind::Break)),
                        state,
                    });
                }
            }
            Kind::Try => self.scoped(|walk| walk.try_statement(node)),
            Kind::Assert => {
                let before = self.state.clone();
                let failed = self.condition(ast::Assert(cx, node).condition());
                let held = replace(&mut self.state, failed);
                self.child(ast::Assert(cx, node).detail());
                self.state = before;
                self.state.may_be_assigned.add(&held.may_be_assigned);
            }
            Kind::Synchronized | Kind::ExpressionStatement => {
                cx.children(node).for_each(|child| self.child(child))
            }
            _ => return self.expression(node),
        }

        self.arrive(exits, node, true);
    }

    /// A variable that has its value between two statements of its own block keeps it, so unless it
    /// is assigned only once it needs no more following. That keeps the sets small in a long
    /// method.
    fn block(&mut self, node: Node) {
        let outside = self.variables.len();
        for statement in self.cx.children(node) {
            self.child(statement);
            while let Some(last) =
                self.variables.len().checked_sub(1).filter(|&last| last >= outside)
                && !self.state.may_be_unassigned.has(last)
                && !self.single.has(last)
            {
                self.variables.pop();
            }
        }
    }

    /// Joins the exits from the `first` on that go to this place.
    pub fn arrive(&mut self, first: usize, target: Node, is_break: bool) {
        let kind = self.cx.kind(target);
        if self.exits.len() > first
            && (kind.is_loop()
                || matches!(kind, Kind::Labeled | Kind::Switch | Kind::SwitchExpression))
        {
            for exit in
                self.exits.extract_if(first.., |exit| exit.target == Some((target, is_break)))
            {
                self.state.join(&exit.state);
            }
        }
    }

    /// A variable with a value needs following only in its own initializer, unless a `case` can
    /// skip that.
    fn declarator(&mut self, node: Node, may_be_skipped: bool) {
        let cx = self.cx;
        let declarator = ast::Declarator(self.cx, node);
        let index = self.declare(declarator.identifier());
        let is_single = || {
            cx.flags(node).has(Flags::FINAL)
                || cx.results.captured.get(declarator.identifier()).is_some()
        };
        self.single.set(index, declarator.value().is_none() && is_single());
        if let Some(value) = declarator.value() {
            self.expression(cx.effective(value));
            self.state.may_be_unassigned.set(index, false);
            if may_be_skipped {
                self.state.may_be_assigned.set(index, true)
            } else {
                self.variables.truncate(index)
            }
        }
    }

    fn repetition(&mut self, node: Node) {
        let cx = self.cx;
        let kind = self.cx.kind(node);
        let (start, condition, step, body) = match kind {
            Kind::While => {
                (None, Some(ast::While(cx, node).condition()), None, ast::While(cx, node).body())
            }
            Kind::Do => (None, Some(ast::Do(cx, node).condition()), None, ast::Do(cx, node).body()),
            Kind::ForEach => {
                (Some(ast::ForEach(cx, node).group()), None, None, ast::ForEach(cx, node).body())
            }
            _ => {
                let statement = ast::For(cx, node);
                (statement.start(), statement.condition(), statement.step(), statement.body())
            }
        };

        self.child(start);
        let exits = self.exits.len();
        let writes = self.first_writes.len();
        let outside = self.variables.len();
        let test = |walk: &mut Self| match condition {
            Some(condition) => walk.condition(condition),
            None if kind == Kind::ForEach => walk.state.clone(),
            None => State::default(),
        };

        let before = (kind != Kind::Do).then(|| test(self));
        self.child(body);
        self.arrive(exits, node, false);
        self.child(step);

        let done = before.unwrap_or_else(|| test(self));
        let mut again = replace(&mut self.state, done);
        let repeats = |&mut (index, _): &mut (usize, Node)| {
            index < outside && again.may_be_assigned.has(index)
        };
        for (_, target) in self.first_writes.extract_if(writes.., repeats).collect::<Vec<_>>() {
            self.note_second_write(target, "and this loop may assign it again");
        }

        // Whatever leaves the loop may do so after any number of rounds.
        again.may_be_assigned.truncate(outside);
        for state in
            self.exits[exits..].iter_mut().map(|exit| &mut exit.state).chain([&mut self.state])
        {
            let mut assigned = again.may_be_assigned.clone();
            assigned.keep(&state.may_be_unassigned);
            state.may_be_assigned.add(&assigned);
        }
    }

    pub fn switch(&mut self, node: Node) {
        let cx = self.cx;
        let switch = ast::Switch(self.cx, node);
        self.child(switch.subject());

        let mut entry = take(&mut self.state);
        let mut has_default = false;
        let mut follows_arrow = false;

        // Each jump out has a set of all the locals so far, so they are joined as they come.
        let mut left = State::default();
        let mut left_false = State::default();
        for item in switch.items().map(|item| cx.effective(item)) {
            match cx.kind(item) {
                Kind::Case => {
                    let label = ast::Case(cx, item);
                    (has_default, follows_arrow) =
                        (has_default || cx.is_default_label(item), label.has_arrow());
                    self.state.join(&entry);
                    label.values().for_each(|value| self.expression(cx.effective(value)));
                    label.guard().into_iter().for_each(|guard| _ = self.condition(guard));
                }
                Kind::Local => {
                    for declarator in ast::Local(cx, item).declarators() {
                        entry.may_be_unassigned.set(self.variables.len(), true);
                        entry.may_be_assigned.set(self.variables.len(), false);
                        self.declarator(declarator, true);
                    }
                }
                _ => {
                    let first = self.exits.len();
                    self.statement(item);
                    for exit in self
                        .exits
                        .extract_if(first.., |exit| exit.target.is_some_and(|(to, _)| to == node))
                    {
                        if exit.target == Some((node, true)) { &mut left } else { &mut left_false }
                            .join(&exit.state);
                    }
                    if follows_arrow {
                        left.join(&take(&mut self.state));
                    }
                }
            }
        }

        self.exits.push(Exit { target: Some((node, true)), state: left });
        if cx.kind(node) == Kind::SwitchExpression {
            self.exits.push(Exit { target: Some((node, false)), state: left_false });
        }
        if !has_default && !cx.must_be_exhaustive(node) {
            self.state.join(&entry);
        }
    }

    fn try_statement(&mut self, node: Node) {
        let cx = self.cx;
        let statement = ast::Try(self.cx, node);
        let mut interrupted = self.state.clone();
        let exits = self.exits.len();
        let writes = self.first_writes.len();

        // An exception may come after any of the assignments so far.
        let note_writes = |walk: &Self, state: &mut State| {
            let outer = walk
                .first_writes
                .iter()
                .skip(writes)
                .filter(|(index, _)| *index < walk.variables.len());
            outer.for_each(|&(index, _)| state.may_be_assigned.set(index, true));
        };

        statement.resources().for_each(|resource| self.child(resource));
        self.child(statement.body());
        let mut end = take(&mut self.state);
        interrupted.may_be_assigned.add(&end.may_be_assigned);
        note_writes(self, &mut interrupted);
        for clause in statement.catches() {
            self.state = interrupted.clone();
            self.child(ast::Catch(cx, cx.effective(clause)).body());
            end.join(&self.state);
        }

        if let Some(finally) = statement.finally() {
            let inside = self.exits.len();
            interrupted.may_be_assigned.add(&end.may_be_assigned);
            note_writes(self, &mut interrupted);
            self.state = interrupted;
            self.child(finally);
            self.exits[exits..inside]
                .iter_mut()
                .for_each(|exit| exit.state.pass_through(&self.state));
            end.pass_through(&self.state);
            if self.fields + self.variables.len() > 0 && !cx.completes_normally(finally) {
                self.exits.drain(exits..inside);
                end = take(&mut self.state);
            }
        }

        self.state = end;
    }
}
