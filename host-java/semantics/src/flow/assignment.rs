//! Definite assignment and unassignment through statements (JLS 16.2).
//!
//! Each loop is walked once, where the JLS iterates. If a final variable may have a value when the
//! loop comes round again, its assignments inside the loop are reported, which is all that a second
//! walk would find.

use super::state::State;
use crate::{Class, Cx, Flags, Kind, Node, ast};
use ablej_vocabulary::bits::Bits;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::mem::{replace, take};

/// The walk that follows which variables have values. It numbers only the variables that may lack
/// one, and forgets each as soon as it can.
pub(super) struct Assignments<'a> {
    pub cx: &'a Cx,
    pub class: Class,
    /// The identifiers of the variables that are followed, the blank final fields first. A
    /// variable's index here is its number in the sets.
    pub variables: IndexSet<Node, FxBuildHasher>,
    /// How many of the variables are fields.
    pub fields: usize,
    /// How many of the variables, from the first on, cannot be assigned here: those outside the
    /// innermost lambda, or the fields in a compact constructor.
    pub frozen: usize,
    /// The variables that may be assigned only once, since they are final or must be effectively
    /// final.
    single: Bits,
    /// What is known at the current point.
    pub state: State,
    /// Inside a sequence that is moved into a method, the variables that had no value before it.
    /// The method cannot read those.
    pub withheld: Bits,
    /// The jumps that have not reached their targets yet.
    pub exits: Vec<Exit>,
    /// Each reachable assignment so far that gave a variable of `single` its first value, with that
    /// variable's number.
    pub first_writes: Vec<(usize, Node)>,
    /// The innermost `switch` expression, which a `yield` leaves.
    pub yielding: Option<Node>,
}

/// A jump whose target the walk has not reached yet, with the state in which it left.
pub(super) struct Exit {
    /// The target, and whether the jump is a `break` or yields `true`; none for a `return`.
    target: Option<(Node, bool)>,
    pub state: State,
}

impl<'a> Assignments<'a> {
    pub fn new(cx: &'a Cx, class: Class) -> Self {
        Assignments {
            cx,
            class,
            variables: IndexSet::default(),
            fields: 0,
            frozen: 0,
            single: Bits::default(),
            state: State::default(),
            withheld: Bits::default(),
            exits: Vec::new(),
            first_writes: Vec::new(),
            yielding: None,
        }
    }

    /// Walks what runs in the place of a statement or an expression, which may be absent.
    pub fn child(&mut self, child: impl Into<Option<Node>>) {
        if let Some(child) = child.into() {
            self.statement(self.cx.effective(child));
        }
    }

    /// Runs `walk`, and then forgets the variables that it declared.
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
            Kind::Local => {
                for declarator in ast::Local(cx, node).declarators() {
                    self.declarator(declarator, false);
                }
            }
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
                let when_false = self.condition(ast::Yield(cx, node).value());
                let when_true = take(&mut self.state);
                if let Some(switch) = self.yielding {
                    self.exits.push(Exit { target: Some((switch, true)), state: when_true });
                    self.exits.push(Exit { target: Some((switch, false)), state: when_false });
                }
            }
            kind @ (Kind::Break | Kind::Continue | Kind::Return | Kind::Throw) => {
                self.child(ast::Return(cx, node).value());
                let state = take(&mut self.state);

                // A `return` matters only to a constructor, which must have assigned the fields.
                if kind != Kind::Throw && (kind != Kind::Return || self.fields > 0) {
                    let target = cx.jump_target(node).map(|target| (target, kind == Kind::Break));
                    self.exits.push(Exit { target, state });
                }
            }
            Kind::Try => self.scoped(|walk| walk.try_statement(node)),
            Kind::Assert => {
                // Assertions may be off, so one gives no variable a value for sure (JLS 14.10).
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

    /// Walks a block. A variable that has a value between two statements of its own block keeps it,
    /// so the walk forgets it there, unless it may be assigned only once. That keeps the sets small
    /// in a long method.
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

    /// Joins into the state the exits, from the `first` on, that go to `target`: its `break`s if
    /// `is_break`, and else its `continue`s.
    pub fn arrive(&mut self, first: usize, target: Node, is_break: bool) {
        let kind = self.cx.kind(target);
        let is_jump_target = || {
            kind.is_loop() || matches!(kind, Kind::Labeled | Kind::Switch | Kind::SwitchExpression)
        };
        if self.exits.len() > first && is_jump_target() {
            let arrives = |exit: &mut Exit| exit.target == Some((target, is_break));
            for exit in self.exits.extract_if(first.., arrives) {
                self.state.join(&exit.state);
            }
        }
    }

    /// Declares a local variable. One with an initializer is followed only through that
    /// initializer, unless a `case` can jump past it.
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

    /// Walks a loop of any kind (JLS 16.2.10 to 16.2.12).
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

        let left_at_top = (kind != Kind::Do).then(|| test(self));
        self.child(body);
        self.arrive(exits, node, false);
        self.child(step);
        let left = left_at_top.unwrap_or_else(|| test(self));
        let mut next_round = replace(&mut self.state, left);

        // A first assignment that can reach the next round is a second one there.
        let repeats = |&mut (index, _): &mut (usize, Node)| {
            index < outside && next_round.may_be_assigned.has(index)
        };
        let repeated: Vec<_> = self.first_writes.extract_if(writes.., repeats).collect();
        for (_, target) in repeated {
            self.note_second_write(target, "and this loop may assign it again");
        }

        // Any way out of the loop may be taken after some rounds, and their assignments.
        next_round.may_be_assigned.truncate(outside);
        let jumps_out = self.exits[exits..].iter_mut().map(|exit| &mut exit.state);
        for state in jumps_out.chain([&mut self.state]) {
            let mut assigned = next_round.may_be_assigned.clone();
            assigned.keep(&state.may_be_unassigned);
            state.may_be_assigned.add(&assigned);
        }
    }

    /// Walks a `switch` statement or expression (JLS 16.1.6, 16.2.9). The caller joins the exits
    /// that it leaves.
    pub fn switch(&mut self, node: Node) {
        let cx = self.cx;
        let switch = ast::Switch(self.cx, node);
        self.child(switch.subject());

        let mut entry = take(&mut self.state);
        let mut has_default = false;
        let mut follows_arrow = false;

        // Each exit holds a set of all the locals so far. Joining them as they come keeps a long
        // `switch` from taking quadratic memory.
        let mut left = State::default();
        let mut left_false = State::default();
        for item in switch.items().map(|item| cx.effective(item)) {
            match cx.kind(item) {
                Kind::Case => {
                    let label = ast::Case(cx, item);
                    has_default = has_default || cx.is_default_label(item);
                    follows_arrow = label.has_arrow();
                    self.state.join(&entry);
                    label.values().for_each(|value| self.expression(cx.effective(value)));
                    if let Some(guard) = label.guard() {
                        self.condition(guard);
                    }
                }
                Kind::Local => {
                    // At the later labels, the variable is in scope and has no value.
                    for declarator in ast::Local(cx, item).declarators() {
                        entry.may_be_unassigned.set(self.variables.len(), true);
                        entry.may_be_assigned.set(self.variables.len(), false);
                        self.declarator(declarator, true);
                    }
                }
                _ => {
                    let first = self.exits.len();
                    self.statement(item);

                    let leaves = |exit: &mut Exit| exit.target.is_some_and(|(to, _)| to == node);
                    for exit in self.exits.extract_if(first.., leaves) {
                        if exit.target == Some((node, true)) {
                            left.join(&exit.state);
                        } else {
                            left_false.join(&exit.state);
                        }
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

    /// Walks a `try` (JLS 16.2.15). Its `catch` and `finally` blocks may start at any point of what
    /// comes before them.
    fn try_statement(&mut self, node: Node) {
        let cx = self.cx;
        let statement = ast::Try(self.cx, node);
        let mut interrupted = self.state.clone();
        let exits = self.exits.len();
        let writes = self.first_writes.len();

        // An exception may come after any of the assignments so far.
        let note_writes = |walk: &Self, state: &mut State| {
            for &(index, _) in walk.first_writes.iter().skip(writes) {
                if index < walk.variables.len() {
                    state.may_be_assigned.set(index, true);
                }
            }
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

            // Every way out of the `try` runs the `finally` block, which may not let it go on.
            for exit in &mut self.exits[exits..inside] {
                exit.state.pass_through(&self.state);
            }
            end.pass_through(&self.state);
            if self.fields + self.variables.len() > 0 && !cx.completes_normally(finally) {
                self.exits.drain(exits..inside);
                end = take(&mut self.state);
            }
        }

        self.state = end;
    }
}
