//! Definite assignment and unassignment through statements and expressions (JLS 16.1, 16.2).
//!
//! Each loop is walked once. A final variable that may be assigned when the loop comes round again is reported at the
//! assignments inside the loop, which is what a second walk would find.

use super::bits::{Bits, State};
use crate::report::Head;
use crate::{Class, Cx, Flags, Kind, Node, Operator};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::mem::take;

pub(super) struct Assignments<'a> {
    pub cx: &'a Cx,
    pub class: Class,
    /// The identifiers of the variables that may lack a value, the blank final fields first.
    pub variables: IndexSet<Node, FxBuildHasher>,
    pub fields: usize,
    blank_finals: Bits,
    pub state: State,
    pub exits: Vec<Exit>,
    /// The reachable first assignments of final variables so far.
    pub final_writes: Vec<(usize, Node)>,
}

/// A jump that has not arrived yet.
pub(super) struct Exit {
    /// The target and whether the jump is a `break`; none for a `return`.
    target: Option<(Node, bool)>,
    pub state: State,
}

impl<'a> Assignments<'a> {
    pub fn new(cx: &'a Cx, class: Class) -> Self {
        let (variables, blank_finals, state, exits, final_writes) = Default::default();
        Assignments { cx, class, variables, fields: 0, blank_finals, state, exits, final_writes }
    }

    fn child(&mut self, node: Node, slot: usize) {
        self.cx.running(node, slot).into_iter().for_each(|child| self.statement(child));
    }

    fn scoped(&mut self, walk: impl FnOnce(&mut Self)) {
        let (outside, writes) = (self.variables.len(), self.final_writes.len());
        walk(self);
        for index in (outside..self.variables.len()).rev() {
            self.state.may_be_unassigned.set(index, false);
            self.state.may_be_assigned.set(index, false);
        }
        self.variables.truncate(outside);
        self.final_writes.extract_if(writes.., |(index, _)| *index >= outside).for_each(drop);
    }

    pub fn statement(&mut self, node: Node) {
        let cx = self.cx;
        let exits = self.exits.len();
        match cx.kind(node) {
            Kind::Block | Kind::List => self.scoped(|walk| walk.block(node)),
            Kind::Local => cx.children_from(node, 2).for_each(|declarator| self.declarator(declarator, false)),
            Kind::Class => self.capture(node, false),
            Kind::Labeled | Kind::Catch => self.child(node, usize::from(cx.kind(node) == Kind::Catch)),
            Kind::If => {
                let otherwise = self.condition(cx.effective(cx.part(node, 0)));
                self.child(node, 1);
                let then = std::mem::replace(&mut self.state, otherwise);
                self.child(node, 2);
                self.state.join(&then);
            }
            Kind::While | Kind::Do => self.repetition(node),
            Kind::For => self.scoped(|walk| {
                walk.child(node, 0);
                walk.repetition(node);
            }),
            Kind::Switch => self.scoped(|walk| walk.switch(node)),
            Kind::Break | Kind::Continue | Kind::Return | Kind::Throw => {
                self.child(node, 0);
                let (state, kind) = (take(&mut self.state), cx.kind(node));
                if kind != Kind::Throw && (kind != Kind::Return || self.fields > 0) {
                    self.exits
                        .push(Exit { target: cx.jump_target(node).map(|target| (target, kind == Kind::Break)), state });
                }
            }
            Kind::Try => self.try_statement(node),
            Kind::Assert => {
                let before = self.state.clone();
                let failed = self.condition(cx.effective(cx.part(node, 0)));
                let held = std::mem::replace(&mut self.state, failed);
                self.child(node, 1);
                self.state = before;
                self.state.may_be_assigned.add(&held.may_be_assigned);
            }
            Kind::Synchronized | Kind::ExpressionStatement => {
                cx.all_running(node).for_each(|child| self.statement(child))
            }
            _ => self.expression(node),
        }
        self.arrive(exits, node, true);
    }

    /// A variable that has its value between two statements of its own block keeps it, so unless it is final it needs
    /// no more following. That keeps the sets small in a long method.
    fn block(&mut self, node: Node) {
        let (cx, outside) = (self.cx, self.variables.len());
        for statement in cx.all_running(node) {
            self.statement(statement);
            while let Some(last) = self.variables.len().checked_sub(1).filter(|&last| last >= outside)
                && !self.state.may_be_unassigned.has(last)
                && !self.blank_finals.has(last)
            {
                self.variables.pop();
            }
        }
    }

    fn arrive(&mut self, first: usize, target: Node, is_break: bool) {
        if self.exits.len() > first
            && matches!(self.cx.kind(target), Kind::Labeled | Kind::Switch | Kind::While | Kind::Do | Kind::For)
        {
            for exit in self.exits.extract_if(first.., |exit| exit.target == Some((target, is_break))) {
                self.state.join(&exit.state);
            }
        }
    }

    /// A variable with a value needs following only in its own initializer, unless a `case` can skip that.
    fn declarator(&mut self, node: Node, may_be_skipped: bool) {
        let index = self.declare(self.cx.part(node, 0));
        self.blank_finals.set(index, self.cx.child(node, 1).is_none() && self.cx.flags(node).has(Flags::FINAL));
        if let Some(value) = self.cx.running(node, 1) {
            self.expression(value);
            self.state.may_be_unassigned.set(index, false);
            if !may_be_skipped {
                self.variables.truncate(index);
            }
        }
    }

    fn repetition(&mut self, node: Node) {
        let cx = self.cx;
        let (exits, writes, outside) = (self.exits.len(), self.final_writes.len(), self.variables.len());
        let (condition, body) = match cx.kind(node) {
            Kind::While => (0, 1),
            Kind::Do => (1, 0),
            _ => (1, 3),
        };
        let test = |walk: &mut Self| {
            cx.running(node, condition).map(|condition| walk.condition(condition)).unwrap_or_default()
        };
        let before = (cx.kind(node) != Kind::Do).then(|| test(self));
        self.child(node, body);
        self.arrive(exits, node, false);
        if cx.kind(node) == Kind::For {
            self.child(node, 2);
        }
        let done = before.unwrap_or_else(|| test(self));
        let again = std::mem::replace(&mut self.state, done);
        let repeats = |&mut (index, _): &mut (usize, Node)| index < outside && again.may_be_assigned.has(index);
        for (_, target) in self.final_writes.extract_if(writes.., repeats) {
            cx.error(
                Head(target),
                "final-assigned",
                format!("`{}` is final, and this loop may assign it again", cx.name(target)),
            );
        }
        // Whatever leaves the loop may do so after any number of rounds.
        for index in again.may_be_assigned.iter().take_while(|&index| index < outside) {
            let states = self.exits[exits..].iter_mut().map(|exit| &mut exit.state).chain([&mut self.state]);
            states
                .filter(|state| state.may_be_unassigned.has(index))
                .for_each(|state| state.may_be_assigned.set(index, true));
        }
    }

    fn switch(&mut self, node: Node) {
        let cx = self.cx;
        self.child(node, 0);
        let (mut entry, mut has_default) = (take(&mut self.state), false);
        for item in cx.all_running(cx.part(node, 1)) {
            match cx.kind(item) {
                Kind::Case => {
                    has_default |= cx.child(item, 0).is_none();
                    self.state.join(&entry);
                    self.child(item, 0);
                }
                Kind::Local => {
                    for declarator in cx.children_from(item, 2) {
                        entry.may_be_unassigned.set(self.variables.len(), true);
                        entry.may_be_assigned.set(self.variables.len(), false);
                        self.declarator(declarator, true);
                    }
                }
                _ => self.statement(item),
            }
        }
        if !has_default {
            self.state.join(&entry);
        }
    }

    fn try_statement(&mut self, node: Node) {
        let cx = self.cx;
        let (mut interrupted, exits, writes) = (self.state.clone(), self.exits.len(), self.final_writes.len());
        // An exception may come after any of the assignments so far.
        let note_writes = |walk: &Self, state: &mut State| {
            let outer = walk.final_writes.iter().skip(writes).filter(|(index, _)| *index < walk.variables.len());
            outer.for_each(|&(index, _)| state.may_be_assigned.set(index, true));
        };
        self.child(node, 0);
        let mut end = take(&mut self.state);
        interrupted.may_be_assigned.add(&end.may_be_assigned);
        note_writes(self, &mut interrupted);
        for clause in cx.list(node, 1) {
            self.state = interrupted.clone();
            self.statement(clause);
            end.join(&self.state);
        }
        if let Some(finally) = cx.running(node, 2) {
            let inside = self.exits.len();
            interrupted.may_be_assigned.add(&end.may_be_assigned);
            note_writes(self, &mut interrupted);
            self.state = interrupted;
            self.statement(finally);
            self.exits[exits..inside].iter_mut().for_each(|exit| exit.state.pass_through(&self.state));
            end.pass_through(&self.state);
            if self.fields + self.variables.len() > 0 && !cx.completes_normally(finally) {
                self.exits.drain(exits..inside);
                end = take(&mut self.state);
            }
        }
        self.state = end;
    }

    pub fn expression(&mut self, node: Node) {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Literal | Kind::Identifier => {}
            Kind::Name if !self.variables.is_empty() => self.read(node),
            Kind::Binary if matches!(cx.operator(node), Operator::AndAlso | Operator::OrElse) => self.either_way(node),
            Kind::Conditional => self.either_way(node),
            Kind::Select if self.fields > 0 && self.is_own_name(node) => self.read_through_this(node),
            kind @ (Kind::Assign | Kind::CompoundAssign | Kind::PreIncrement | Kind::PostIncrement) => {
                let target = cx.bare(cx.part(node, 0));
                if !self.is_own_name(target) {
                    self.expression(target);
                } else if kind != Kind::Assign {
                    self.read(target);
                }
                cx.running(node, 1).into_iter().for_each(|value| self.expression(value));
                self.write(target);
            }
            Kind::Body => self.capture(node, true),
            // A `case` can jump past the assignment of a variable that a local class captured.
            Kind::TypeName
                if !self.variables.is_empty() && cx.parent(node).is_some_and(|parent| cx.kind(parent) == Kind::New) =>
            {
                let local = cx.type_of(node).class().filter(|&class| cx.shape(class).is_local);
                local
                    .and_then(|class| cx.class_declaration(class))
                    .into_iter()
                    .for_each(|class| self.capture(class, false));
            }
            Kind::Sequence => self.sequence(node),
            _ => cx.all_running(node).for_each(|child| self.expression(child)),
        }
    }

    fn sequence(&mut self, node: Node) {
        let cx = self.cx;
        let outside = (cx.data(node) == 1).then(|| {
            self.capture(node, true);
            self.state.clone()
        });
        self.scoped(|walk| cx.all_running(node).for_each(|child| walk.statement(child)));
        if let Some(outside) = outside {
            self.state = outside;
        }
    }

    fn either_way(&mut self, node: Node) {
        let otherwise = self.branches(node);
        self.state.join(&otherwise);
    }

    /// Leaves the state for when the expression is true, and returns that for when it is false.
    fn condition(&mut self, node: Node) -> State {
        match (!self.variables.is_empty()).then(|| self.cx.truth(node)).flatten() {
            Some(true) => State::default(),
            Some(false) => take(&mut self.state),
            None => self.branches(node),
        }
    }

    fn branches(&mut self, node: Node) -> State {
        let cx = self.cx;
        let operand = |walk: &mut Self, slot| walk.condition(cx.effective(cx.part(node, slot)));
        let operator = matches!(cx.kind(node), Kind::Unary | Kind::Binary).then(|| cx.operator(node));
        match (cx.kind(node), operator) {
            (Kind::Parenthesized, _) => operand(self, 0),
            (_, Some(Operator::Not)) => {
                let otherwise = operand(self, 0);
                std::mem::replace(&mut self.state, otherwise)
            }
            (_, Some(Operator::AndAlso)) => {
                let mut otherwise = operand(self, 0);
                otherwise.join(&operand(self, 1));
                otherwise
            }
            (_, Some(Operator::OrElse)) => {
                let left_false = operand(self, 0);
                let left_true = std::mem::replace(&mut self.state, left_false);
                let otherwise = operand(self, 1);
                self.state.join(&left_true);
                otherwise
            }
            (Kind::Conditional, _) => {
                let second = operand(self, 0);
                let mut otherwise = operand(self, 1);
                let first_true = std::mem::replace(&mut self.state, second);
                otherwise.join(&operand(self, 2));
                self.state.join(&first_true);
                otherwise
            }
            _ => {
                self.expression(node);
                self.state.clone()
            }
        }
    }
}
