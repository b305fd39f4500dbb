//! The paths through statements (JLS chapter 14).

use super::builder::{Builder, Goal, Loose, Purpose};
use super::effects::operand_type;
use super::{Action, Edge, initial_values};
use ablej_host::{Constant, Kind, Node, ast, sort};
use std::mem::take;

impl Builder<'_> {
    /// A statement or an expression as its parent holds it, if it is there.
    pub fn part(&mut self, child: impl Into<Option<Node>>) {
        match child.into() {
            Some(child)
                if self.cx.production(self.cx.effective(child)).sort == sort::EXPRESSION =>
            {
                self.operand(child)
            }
            Some(child) => self.statement(self.cx.effective(child)),
            None => {}
        }
    }

    pub fn statement(&mut self, node: Node) {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Block | Kind::List | Kind::Labeled | Kind::ExpressionStatement => {
                cx.children(node).for_each(|child| self.part(child))
            }
            Kind::Local => {
                self.annotations(node);
                for (declarator, value) in initial_values(cx, node) {
                    self.operand(value);
                    self.bind(declarator);
                }
            }
            Kind::If => {
                let choice = ast::If(cx, node);
                self.choice(choice.condition(), choice.then(), choice.otherwise());
            }
            Kind::While => {
                let header = ast::While(cx, node);
                self.repetition(node, Some(header.condition()), header.body(), None);
            }
            Kind::Do => {
                let header = ast::Do(cx, node);
                self.repetition(node, Some(header.condition()), header.body(), None);
            }
            Kind::For => {
                let header = ast::For(cx, node);
                self.part(header.start());
                self.repetition(node, header.condition(), header.body(), header.step());
            }
            Kind::ForEach => self.for_each(node),
            Kind::Switch => self.switch(node),
            Kind::Break | Kind::Continue | Kind::Return | Kind::Yield => self.jump(node),
            Kind::Throw => {
                self.operand(ast::Throw(cx, node).value());
                self.fail(node);
            }
            Kind::Synchronized => {
                self.operand(ast::Synchronized(cx, node).lock());
                self.risky_step(Action::Attempt, node);
                self.part(ast::Synchronized(cx, node).body());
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
        let cx = self.cx;
        cx.children(node).for_each(|value| self.operand(value));
        self.step(Action::Jump, node);

        let goal = match cx.kind(node) {
            Kind::Yield => self.yielding.map(Goal::After),
            Kind::Break => cx.jump_target(node).map(Goal::After),
            _ => cx.jump_target(node).map(Goal::NextRound),
        };
        self.jumps.entry(goal.unwrap_or(Goal::Return)).or_default().add(take(&mut self.here));
    }

    fn repetition(&mut self, node: Node, condition: Option<Node>, body: Node, step: Option<Node>) {
        let head = self.step(Action::Junction, node);
        let tested_first = (self.cx.kind(node) != Kind::Do).then(|| self.loop_condition(condition));
        self.part(body);
        self.arrive(Goal::NextRound(node));
        self.part(step);
        let done = tested_first.unwrap_or_else(|| self.loop_condition(condition));
        self.go_to(head);
        self.here = done;
    }

    /// As in the rules of reachability (JLS 14.20), a constant decides a loop but not an `if`.
    fn loop_condition(&mut self, condition: Option<Node>) -> Loose {
        let Some(condition) = condition.map(|condition| self.cx.effective(condition)) else {
            return Loose::default();
        };
        let Some(Constant::Boolean(goes_on)) = self.cx.constant(condition) else {
            return self.condition(condition);
        };
        self.expression(condition);
        if goes_on { Loose::default() } else { take(&mut self.here) }
    }

    fn annotations(&mut self, declaration: Node) {
        self.cx.annotations_on(declaration).for_each(|annotation| self.capture(annotation));
    }

    /// Asking for the next element may throw in any round.
    fn for_each(&mut self, node: Node) {
        let each = ast::ForEach(self.cx, node);
        self.annotations(each.variable());
        self.operand(each.group());

        let head = self.step(Action::Junction, node);
        self.risky_step(Action::Attempt, node);
        let branch = self.step(Action::Branch, node);
        self.here = Loose::from(branch, Edge::When(true));
        self.bind(each.variable());
        self.part(each.body());
        self.arrive(Goal::NextRound(node));
        self.go_to(head);
        self.here = Loose::from(branch, Edge::When(false));
    }

    /// A `switch` statement or expression.
    pub fn switch(&mut self, node: Node) {
        let cx = self.cx;
        let switch = ast::Switch(self.cx, node);
        self.operand(switch.subject());

        // An object may be null, or of a class that was added after the labels were found
        // exhaustive.
        let is_on_object = !operand_type(cx, switch.subject()).is_primitive();
        if is_on_object {
            self.risky_step(Action::Attempt, node);
        }

        self.step(Action::Branch, node);
        let mut chosen = take(&mut self.here);
        let mut is_total = cx.must_be_exhaustive(node);
        let mut has_arrow = false;
        for item in switch.items() {
            if cx.kind(item) != Kind::Case {
                self.part(item);
                if has_arrow {
                    self.jumps.entry(Goal::After(node)).or_default().add(take(&mut self.here));
                }
                continue;
            }

            let label = ast::Case(cx, item);
            is_total = is_total || cx.is_default_label(item);
            has_arrow = label.has_arrow();
            self.here.add(chosen.clone());
            self.step(Action::Junction, item);
            label.values().for_each(|value| self.operand(value));
            if let Some(guard) = label.guard() {
                // One step spares each later label an edge from every guard.
                chosen.add(self.condition(cx.effective(guard)));
                chosen = self.aside(chosen, |builder| _ = builder.step(Action::Branch, node));
            }
        }

        if !is_total {
            self.here.add(chosen);
        }
    }

    fn assertion(&mut self, node: Node) {
        let assertion = ast::Assert(self.cx, node);
        self.step(Action::Branch, node);
        let disabled = self.here.clone();
        let failed = self.condition(self.cx.effective(assertion.condition()));
        self.aside(failed, |builder| {
            builder.operand(assertion.detail());
            builder.fail(node);
        });
        if self.purpose == Purpose::Effects {
            self.here.add(disabled);
        }
    }
}
