//! The order of evaluation in expressions (JLS 15.7).

use super::builder::{Builder, Loose};
use super::effects::{Effect, own_effect};
use super::{Action, Edge, all_running, java_below, local_named, running};
use ablej_host::{Kind, Node, Operator};
use rustc_hash::FxHashSet;
use std::mem::replace;

impl Builder<'_> {
    pub fn expression_in(&mut self, node: Node, slot: usize) {
        if let Some(expression) = running(self.cx, node, slot) {
            self.expression(expression);
        }
    }

    pub fn expression(&mut self, node: Node) {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Name if let Some(variable) = local_named(cx, node) => _ = self.step(Action::Read(variable), node),
            Kind::Assign | Kind::CompoundAssign | Kind::PreIncrement | Kind::PostIncrement => self.assignment(node),
            Kind::Binary if matches!(cx.operator(node), Operator::AndAlso | Operator::OrElse) => {
                let otherwise = self.condition(node);
                self.here.add(otherwise);
            }
            Kind::Conditional => self.choice(node, Self::expression_in),
            Kind::Sequence => all_running(cx, node).for_each(|child| self.statement(child)),
            Kind::Class | Kind::Body => self.capture(node),
            kind => {
                // An object is allocated before its arguments or elements are evaluated (JLS 15.9.4).
                if matches!(kind, Kind::New | Kind::ArrayInitializer) {
                    self.risky_step(Action::Junction, node);
                }
                all_running(cx, node).for_each(|operand| self.expression(operand));
                self.attempt(node);
                if kind == Kind::Call {
                    self.step(Action::Resume, node);
                }
            }
        }
    }

    fn attempt(&mut self, node: Node) {
        if own_effect(self.cx, node) != Effect::None {
            self.risky_step(Action::Attempt, node);
        }
    }

    fn assignment(&mut self, node: Node) {
        let cx = self.cx;
        let target = cx.bare(cx.part(node, 0));
        if cx.kind(node) == Kind::Assign {
            all_running(cx, target).for_each(|operand| self.expression(operand));
        } else {
            self.expression(target);
        }
        self.expression_in(node, 1);
        self.attempt(node);
        if let Some(variable) = local_named(cx, target) {
            self.step(Action::Write(variable), node);
        }
    }

    /// A local class or an anonymous one reads the outer locals that it names where it stands (JLS 8.1.2).
    fn capture(&mut self, class: Node) {
        let (cx, mut inner) = (self.cx, FxHashSet::default());
        for node in java_below(cx, class) {
            match cx.kind(node) {
                Kind::Declarator | Kind::Parameter => inner.extend(cx.identifier(node)),
                Kind::Name if let Some(variable) = local_named(cx, node).filter(|own| !inner.contains(own)) => {
                    self.step(Action::Read(variable), node);
                }
                _ => {}
            }
        }
    }

    /// An `if` or a `?:`, whose arms `arm` builds.
    pub fn choice(&mut self, node: Node, arm: fn(&mut Self, Node, usize)) {
        let otherwise = self.condition(self.cx.effective(self.cx.part(node, 0)));
        arm(self, node, 1);
        let otherwise = self.aside(otherwise, |builder| arm(builder, node, 2));
        self.here.add(otherwise);
    }

    /// Leaves here the ways on which the condition is true, and returns those on which it is false.
    pub fn condition(&mut self, node: Node) -> Loose {
        let cx = self.cx;
        let operand = |builder: &mut Self, slot| builder.condition(cx.effective(cx.part(node, slot)));
        // Tests an operand that `ways` lead to. Its true ways join those that are here.
        let alternative = |builder: &mut Self, ways, slot| {
            let mut otherwise = Loose::default();
            let held = builder.aside(ways, |builder| otherwise = operand(builder, slot));
            builder.here.add(held);
            otherwise
        };
        match cx.kind(node) {
            Kind::Parenthesized => operand(self, 0),
            Kind::Unary if cx.operator(node) == Operator::Not => {
                let otherwise = operand(self, 0);
                replace(&mut self.here, otherwise)
            }
            Kind::Binary if cx.operator(node) == Operator::AndAlso => {
                let mut otherwise = operand(self, 0);
                otherwise.add(operand(self, 1));
                otherwise
            }
            Kind::Binary if cx.operator(node) == Operator::OrElse => {
                let left_false = operand(self, 0);
                alternative(self, left_false, 1)
            }
            Kind::Conditional => {
                let second = operand(self, 0);
                let mut otherwise = operand(self, 1);
                otherwise.add(alternative(self, second, 2));
                otherwise
            }
            _ => {
                self.expression(node);
                let branch = self.step(Action::Branch, node);
                self.here = Loose::from(branch, Edge::When(true));
                Loose::from(branch, Edge::When(false))
            }
        }
    }
}
