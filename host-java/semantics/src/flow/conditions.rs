//! Definite assignment through expressions, which may know more when they are true or when they are
//! false (JLS 16.1).

use super::assignment::Assignments;
use super::bits::State;
use super::{running, truth};
use crate::{Kind, Node, Operator, ast};
use std::mem::{replace, take};

impl Assignments<'_> {
    pub fn expression(&mut self, node: Node) {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Literal | Kind::Identifier => {}
            Kind::Name if !self.variables.is_empty() => self.read(node),
            Kind::Binary if matches!(cx.operator(node), Operator::AndAlso | Operator::OrElse) => {
                self.either_way(node)
            }
            Kind::Conditional | Kind::SwitchExpression => self.either_way(node),
            Kind::Select if self.fields > 0 && self.is_own_name(node) => {
                self.read_through_this(node)
            }
            kind if kind.is_update() => {
                let target = cx.bare(ast::Update(cx, node).target());
                if !self.is_own_name(target) {
                    self.expression(target);
                } else if kind != Kind::Assign {
                    self.read(target);
                }
                self.child(ast::Update(cx, node).value());
                self.write(target);
            }
            Kind::Body => self.capture(node, true),
            // A `case` can jump past the assignment of a variable that a local class captured.
            Kind::TypeName
                if !self.variables.is_empty() && cx.parent_of_kind(node, Kind::New).is_some() =>
            {
                let local = cx.type_of(node).class().filter(|&class| cx.is_local(class));
                local
                    .and_then(|class| cx.class_declaration(class))
                    .filter(|&class| !cx.span(class).contains(cx.span(node)))
                    .into_iter()
                    .for_each(|class| self.capture(class, false));
            }
            Kind::Lambda => self.lambda(node),
            Kind::Sequence => self.sequence(node),
            _ => running(cx, node).for_each(|child| self.expression(child)),
        }
    }

    /// The body starts with what is assigned before the lambda, and changes nothing for what
    /// follows.
    fn lambda(&mut self, node: Node) {
        let state = self.state.clone();
        let exits = self.exits.len();
        let frozen = replace(&mut self.frozen, self.variables.len());
        self.scoped(|walk| walk.child(ast::Lambda(walk.cx, node).body()));
        self.exits.truncate(exits);
        (self.state, self.frozen) = (state, frozen);
    }

    fn sequence(&mut self, node: Node) {
        let cx = self.cx;
        let outside =
            ast::Sequence(cx, node).is_moved().then(|| (self.state.clone(), self.withheld.clone()));
        outside.iter().for_each(|(state, _)| self.withheld.add(&state.may_be_unassigned));
        self.scoped(|walk| cx.children(node).for_each(|child| walk.child(child)));
        if let Some((mut state, mut withheld)) = outside {
            // A variable that was reported is not withheld any more, and gets no second error.
            state.may_be_unassigned.keep(&self.withheld);
            withheld.keep(&self.withheld);
            (self.state, self.withheld) = (state, withheld);
        }
    }

    fn either_way(&mut self, node: Node) {
        let otherwise = self.branches(node);
        self.state.join(&otherwise);
    }

    /// Leaves the state for when the expression is true, and returns that for when it is false.
    pub fn condition(&mut self, child: Node) -> State {
        match (!self.variables.is_empty()).then(|| truth(self.cx, child)).flatten() {
            Some(true) => State::default(),
            Some(false) => take(&mut self.state),
            None => self.branches(self.cx.effective(child)),
        }
    }

    fn branches(&mut self, node: Node) -> State {
        let cx = self.cx;
        let binary = ast::Binary(self.cx, node);
        match (
            cx.kind(node),
            matches!(cx.kind(node), Kind::Unary | Kind::Binary).then(|| cx.operator(node)),
        ) {
            (Kind::Parenthesized, _) => self.condition(ast::Parenthesized(cx, node).inner()),
            (_, Some(Operator::Not)) => {
                let otherwise = self.condition(ast::Unary(cx, node).operand());
                replace(&mut self.state, otherwise)
            }
            (_, Some(Operator::AndAlso)) => {
                let mut otherwise = self.condition(binary.left());
                otherwise.join(&self.condition(binary.right()));
                otherwise
            }
            (_, Some(Operator::OrElse)) => {
                let left_false = self.condition(binary.left());
                let left_true = replace(&mut self.state, left_false);
                let otherwise = self.condition(binary.right());
                self.state.join(&left_true);
                otherwise
            }
            (Kind::Conditional, _) => {
                let choice = ast::Conditional(cx, node);
                let second = self.condition(choice.condition());
                let mut otherwise = self.condition(choice.then());
                let first_true = replace(&mut self.state, second);
                otherwise.join(&self.condition(choice.otherwise()));
                self.state.join(&first_true);
                otherwise
            }
            (Kind::SwitchExpression, _) => {
                let exits = self.exits.len();
                let outer = self.yielding.replace(node);
                self.scoped(|walk| walk.switch(node));
                self.yielding = outer;
                self.arrive(exits, node, false);
                let otherwise = take(&mut self.state);
                self.arrive(exits, node, true);
                otherwise
            }
            _ => {
                self.expression(node);
                self.state.clone()
            }
        }
    }
}
