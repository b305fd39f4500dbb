//! The paths through statements (JLS chapter 14).

use super::builder::{Builder, Goal, Loose};
use super::{Action, all_running, running};
use ablej_host::{Constant, Kind, Node};
use std::mem::{replace, take};

/// A `finally` block is built three times, so past this depth of them one copy serves, to keep the graph linear.
const DEEPEST_COPIED_FINALLY: usize = 2;

impl Builder<'_> {
    pub fn statement_in(&mut self, node: Node, slot: usize) {
        if let Some(statement) = running(self.cx, node, slot) {
            self.statement(statement);
        }
    }

    pub fn statement(&mut self, node: Node) {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Block | Kind::List | Kind::Labeled | Kind::ExpressionStatement => {
                all_running(cx, node).for_each(|child| self.statement(child))
            }
            Kind::Local => {
                for declarator in cx.children_from(node, 2).filter(|&declarator| cx.child(declarator, 1).is_some()) {
                    self.expression_in(declarator, 1);
                    self.bind(declarator);
                }
            }
            Kind::If => self.choice(node, Self::statement_in),
            Kind::While | Kind::Do | Kind::For => self.repetition(node),
            Kind::Switch => self.switch(node),
            Kind::Break | Kind::Continue | Kind::Return => self.jump(node),
            Kind::Throw => {
                self.expression_in(node, 0);
                self.fail(node);
            }
            Kind::Synchronized => {
                self.expression_in(node, 0);
                self.risky_step(Action::Attempt, node);
                self.statement_in(node, 1);
            }
            Kind::Assert => self.assertion(node),
            Kind::Try => self.try_statement(node),
            _ => return self.expression(node),
        }
        self.arrive(Goal::After(node));
    }

    fn fail(&mut self, node: Node) {
        self.risky_step(Action::Attempt, node);
        self.here = Loose::default();
    }

    fn jump(&mut self, node: Node) {
        self.expression_in(node, 0);
        self.step(Action::Jump, node);
        let goal = match self.cx.jump_target(node) {
            Some(target) if self.cx.kind(node) == Kind::Break => Goal::After(target),
            Some(target) => Goal::NextRound(target),
            None => Goal::Return,
        };
        self.jumps.entry(goal).or_default().add(take(&mut self.here));
    }

    fn repetition(&mut self, node: Node) {
        let kind = self.cx.kind(node);
        let (condition, body) = match kind {
            Kind::While => (0, 1),
            Kind::Do => (1, 0),
            _ => (1, 3),
        };
        if kind == Kind::For {
            self.statement_in(node, 0);
        }
        let head = self.step(Action::Junction, node);
        let tested_first = (kind != Kind::Do).then(|| self.loop_condition(node, condition));
        self.statement_in(node, body);
        self.arrive(Goal::NextRound(node));
        if kind == Kind::For {
            self.statement_in(node, 2);
        }
        let done = tested_first.unwrap_or_else(|| self.loop_condition(node, condition));
        self.go_to(head);
        self.here = done;
    }

    /// As in the rules of reachability (JLS 14.20), a constant decides a loop but not an `if`.
    fn loop_condition(&mut self, node: Node, slot: usize) -> Loose {
        let Some(condition) = running(self.cx, node, slot) else { return Loose::default() };
        let Some(Constant::Boolean(goes_on)) = self.cx.constant(condition) else { return self.condition(condition) };
        self.expression(condition);
        if goes_on { Loose::default() } else { take(&mut self.here) }
    }

    fn switch(&mut self, node: Node) {
        let cx = self.cx;
        self.expression_in(node, 0);
        self.step(Action::Branch, node);
        let (chosen, mut has_default) = (take(&mut self.here), false);
        for item in all_running(cx, cx.part(node, 1)) {
            if cx.kind(item) == Kind::Case {
                has_default |= cx.child(item, 0).is_none();
                self.here.add(chosen.clone());
                self.step(Action::Junction, item);
                self.expression_in(item, 0);
            } else {
                self.statement(item);
            }
        }
        if !has_default {
            self.here.add(chosen);
        }
    }

    fn assertion(&mut self, node: Node) {
        self.step(Action::Branch, node);
        let disabled = self.here.clone();
        let failed = self.condition(self.cx.effective(self.cx.part(node, 0)));
        self.aside(failed, |builder| {
            builder.expression_in(node, 1);
            builder.fail(node);
        });
        self.here.add(disabled);
    }

    fn try_statement(&mut self, node: Node) {
        let cx = self.cx;
        let finally = running(cx, node, 2);
        let outer_thrown = take(&mut self.thrown);
        let outer_jumps = finally.map(|_| take(&mut self.jumps));
        // Definite assignment takes it that a handler may run before any of the block has (JLS 16.2.14).
        self.risky_step(Action::Junction, node);
        self.statement_in(node, 0);
        if let Some(clauses) = cx.child(node, 1).filter(|&clauses| cx.children(clauses).next().is_some()) {
            self.catch_clauses(clauses);
        }
        let thrown = replace(&mut self.thrown, outer_thrown);
        match finally.zip(outer_jumps) {
            Some((block, outer_jumps)) => {
                let (goals, jumps): (Vec<Goal>, Vec<Loose>) = replace(&mut self.jumps, outer_jumps).into_iter().unzip();
                let mut jumped = Loose::default();
                jumps.into_iter().for_each(|ways| jumped.add(ways));
                let completed = take(&mut self.here);
                let [thrown, jumped, completed] = self.finally(block, [thrown, jumped, completed]);
                goals.into_iter().for_each(|goal| self.jumps.entry(goal).or_default().add(jumped.clone()));
                self.thrown.add(thrown);
                self.here = completed;
            }
            None => self.thrown.add(thrown),
        }
    }

    /// Any exception may match any clause, or none.
    fn catch_clauses(&mut self, clauses: Node) {
        let (cx, thrown) = (self.cx, take(&mut self.thrown));
        let caught = self.aside(thrown, |builder| builder.risky_step(Action::Junction, clauses));
        for clause in all_running(cx, clauses) {
            let handled = self.aside(caught.clone(), |builder| {
                builder.bind(cx.effective(cx.part(clause, 0)));
                builder.statement_in(clause, 1);
            });
            self.here.add(handled);
        }
    }

    /// Leads each of the `ways` through a `finally` block, and returns them as they leave it. With a copy for each,
    /// what enters by an exception does not seem to go on normally.
    fn finally(&mut self, block: Node, ways: [Loose; 3]) -> [Loose; 3] {
        let copy = |builder: &mut Self, ways| {
            builder.aside(ways, |builder| {
                builder.finally_depth += 1;
                builder.step(Action::Junction, block);
                builder.statement(block);
                builder.finally_depth -= 1;
                // One step at the end spares each goal an edge from every branch of the block.
                if builder.here.is_many() {
                    builder.step(Action::Junction, block);
                }
            })
        };
        if self.finally_depth < DEEPEST_COPIED_FINALLY {
            return ways.map(|way| if way.is_empty() { way } else { copy(self, way) });
        }
        let mut all = Loose::default();
        ways.iter().for_each(|way| all.add(way.clone()));
        let end = copy(self, all);
        ways.map(|way| if way.is_empty() { way } else { end.clone() })
    }
}
