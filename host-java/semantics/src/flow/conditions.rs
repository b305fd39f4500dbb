//! Definite assignment through expressions (JLS 16.1). A boolean expression leads to two states,
//! one for when it is true and one for when it is false.

use super::assignment::Assignments;
use super::state::State;
use super::{running, truth};
use crate::{Kind, Node, Operator, ast};
use std::mem::{replace, take};

impl Assignments<'_> {
    /// Walks an expression whose value decides no branch.
    pub fn expression(&mut self, node: Node) {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Literal | Kind::Identifier => {}
            Kind::Name if !self.variables.is_empty() => self.read(node),
            Kind::Binary if matches!(cx.operator(node), Operator::AndAlso | Operator::OrElse) => {
                self.join_branches(node)
            }
            Kind::Conditional | Kind::SwitchExpression => self.join_branches(node),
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
                if let Some(declaration) = local.and_then(|class| cx.class_declaration(class))
                    && !cx.span(declaration).contains(cx.span(node))
                {
                    self.capture(declaration, false);
                }
            }
            Kind::Lambda => self.lambda(node),
            Kind::Sequence => self.sequence(node),
            _ => running(cx, node).for_each(|child| self.expression(child)),
        }
    }

    /// A lambda's body starts with what is assigned before the lambda, and changes nothing for the
    /// code after it (JLS 16.1.10).
    fn lambda(&mut self, node: Node) {
        let state = self.state.clone();
        let exits = self.exits.len();
        let frozen = replace(&mut self.frozen, self.variables.len());

        self.scoped(|walk| walk.child(ast::Lambda(walk.cx, node).body()));

        self.state = state;
        self.exits.truncate(exits);
        self.frozen = frozen;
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

    /// Walks a boolean expression after which both outcomes go the same way.
    fn join_branches(&mut self, node: Node) {
        let when_false = self.branches(node);
        self.state.join(&when_false);
    }

    /// Walks a condition. The walk's state becomes that for when it is true, and the state for when
    /// it is false is returned.
    pub fn condition(&mut self, child: Node) -> State {
        // With no variable to follow, the states are empty and folding a constant would be wasted.
        let constant = if self.variables.is_empty() { None } else { truth(self.cx, child) };
        match constant {
            Some(true) => State::default(),
            Some(false) => take(&mut self.state),
            None => self.branches(self.cx.effective(child)),
        }
    }

    /// Like [`Self::condition`], for an effective node that is no constant.
    fn branches(&mut self, node: Node) -> State {
        let cx = self.cx;
        let kind = cx.kind(node);
        let operator = matches!(kind, Kind::Unary | Kind::Binary).then(|| cx.operator(node));
        let binary = ast::Binary(cx, node);

        match (kind, operator) {
            (Kind::Parenthesized, _) => self.condition(ast::Parenthesized(cx, node).inner()),
            (_, Some(Operator::Not)) => {
                let when_false = self.condition(ast::Unary(cx, node).operand());
                replace(&mut self.state, when_false)
            }
            (_, Some(Operator::AndAlso)) => {
                let mut when_false = self.condition(binary.left());
                when_false.join(&self.condition(binary.right()));
                when_false
            }
            (_, Some(Operator::OrElse)) => {
                let left_false = self.condition(binary.left());
                let left_true = replace(&mut self.state, left_false);
                let when_false = self.condition(binary.right());
                self.state.join(&left_true);
                when_false
            }
            (Kind::Conditional, _) => {
                let choice = ast::Conditional(cx, node);
                let condition_false = self.condition(choice.condition());
                let mut when_false = self.condition(choice.then());
                let then_true = replace(&mut self.state, condition_false);
                when_false.join(&self.condition(choice.otherwise()));
                self.state.join(&then_true);
                when_false
            }
            (Kind::SwitchExpression, _) => {
                let exits = self.exits.len();
                let outer = self.yielding.replace(node);
                self.scoped(|walk| walk.switch(node));
                self.yielding = outer;

                // Each `yield` has left one exit for a false value and one for a true value.
                self.arrive(exits, node, false);
                let when_false = take(&mut self.state);
                self.arrive(exits, node, true);
                when_false
            }
            _ => {
                self.expression(node);
                self.state.clone()
            }
        }
    }
}
