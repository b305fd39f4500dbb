//! The order of evaluation in expressions (JLS 15.7).

use super::builder::{Builder, Goal, Loose, Purpose};
use super::effects::{Effect, may_be_unboxed, own_effect};
use super::{Action, Edge, java_below, local_named};
use ablej_host::{Kind, Literal, Node, Operator, Symbol, ast};
use rustc_hash::FxHashSet;
use std::mem::{replace, take};

impl Builder<'_> {
    /// An expression as its parent holds it, if it is there.
    pub fn operand(&mut self, child: impl Into<Option<Node>>) {
        if let Some(child) = child.into() {
            self.expression(self.cx.effective(child));
            if self.purpose == Purpose::Effects && may_be_unboxed(self.cx, child) {
                self.risky_step(Action::Attempt, self.cx.effective(child));
            }
        }
    }

    pub fn expression(&mut self, node: Node) {
        let cx = self.cx;
        let follows_values = self.purpose == Purpose::Values;
        match cx.kind(node) {
            Kind::Literal | Kind::Identifier => {}
            Kind::Name if let Some(variable) = local_named(cx, node) => {
                _ = self.step(Action::Read(variable), node)
            }
            kind if kind.is_update() => self.assignment(node),
            Kind::Binary if matches!(cx.operator(node), Operator::AndAlso | Operator::OrElse) => {
                let otherwise = self.condition(node);
                self.here.add(otherwise);
            }
            Kind::Conditional => {
                let choice = ast::Conditional(cx, node);
                self.choice(choice.condition(), choice.then(), Some(choice.otherwise()));
            }
            Kind::SwitchExpression => {
                let outer = self.yielding.replace(node);
                self.switch(node);
                self.yielding = outer;
                self.arrive(Goal::After(node));
            }
            Kind::Sequence => cx.children(node).for_each(|child| self.part(child)),
            Kind::TypePattern => self.bind(ast::TypePattern(cx, node).variable()),
            Kind::Lambda | Kind::Class | Kind::Body if follows_values => {
                self.step(Action::Capture, node);
            }
            Kind::Lambda => {
                self.capture(node);
                self.attempt(node);
            }
            Kind::Class | Kind::Body => self.capture(node),
            kind => {
                // An object is allocated before its arguments or elements are evaluated (JLS
                // 15.9.4).
                if matches!(kind, Kind::New | Kind::ArrayInitializer) {
                    self.risky_step(Action::Junction, node);
                }
                cx.children(node).for_each(|operand| self.operand(operand));
                self.attempt(node);
                if kind == Kind::Call {
                    self.step(Action::Resume, node);
                } else if follows_values && self.is_load(node) {
                    self.step(Action::Load, node);
                }
            }
        }
    }

    fn is_load(&self, node: Node) -> bool {
        match self.cx.kind(node) {
            Kind::Name | Kind::Select => {
                matches!(self.cx.symbol(node), Symbol::Field(_) | Symbol::Length)
            }
            kind => kind == Kind::Index,
        }
    }

    fn attempt(&mut self, node: Node) {
        let may_throw = match self.purpose {
            Purpose::Effects => own_effect(self.cx, node) != Effect::None,
            Purpose::Values => matches!(
                self.cx.kind(node),
                Kind::Call | Kind::New | Kind::ConstructorCall | Kind::Cast | Kind::Index
            ),
        };
        if may_throw {
            self.risky_step(Action::Attempt, node);
        }
    }

    fn assignment(&mut self, node: Node) {
        let cx = self.cx;
        let target = cx.bare(ast::Update(cx, node).target());
        if cx.kind(node) == Kind::Assign {
            cx.children(target).for_each(|operand| self.operand(operand));
        } else {
            self.expression(target);
        }

        self.operand(ast::Update(cx, node).value());
        self.attempt(node);
        if let Some(variable) = local_named(cx, target) {
            self.step(Action::Write(variable), node);
        } else if self.purpose == Purpose::Values {
            self.step(Action::Store, node);
        }
    }

    /// A class, a lambda or an annotation reads the outer locals that it names where it stands (JLS
    /// 8.1.2).
    pub fn capture(&mut self, class: Node) {
        let cx = self.cx;
        let mut inner = FxHashSet::default();
        for node in java_below(cx, class) {
            match cx.kind(node) {
                Kind::Declarator | Kind::Parameter => inner.extend(cx.identifier(node)),
                Kind::Name
                    if let Some(variable) =
                        local_named(cx, node).filter(|variable| !inner.contains(variable)) =>
                {
                    self.step(Action::Read(variable), node);
                }
                _ => {}
            }
        }
    }

    /// An `if` or a `?:`.
    pub fn choice(&mut self, condition: Node, then: Node, otherwise: Option<Node>) {
        let failed = self.condition(self.cx.effective(condition));
        self.part(then);
        let failed = self.aside(failed, |builder| builder.part(otherwise));
        self.here.add(failed);
    }

    /// Leaves here the ways on which the condition is true, and returns those on which it is false.
    pub fn condition(&mut self, node: Node) -> Loose {
        let cx = self.cx;
        let binary = ast::Binary(self.cx, node);
        let operand = |builder: &mut Self, child| builder.condition(cx.effective(child));

        // Tests an operand that `ways` lead to. Its true ways join those that are here.
        let alternative = |builder: &mut Self, ways, child| {
            let mut otherwise = Loose::default();
            let held = builder.aside(ways, |builder| otherwise = operand(builder, child));
            builder.here.add(held);
            otherwise
        };

        let follows_values = self.purpose == Purpose::Values;
        match cx.kind(node) {
            Kind::Literal if follows_values => match cx.literal(node) {
                Some(Literal::True) => Loose::default(),
                _ => take(&mut self.here),
            },
            Kind::Sequence if follows_values && let Some(value) = cx.sequence_value(node) => {
                cx.children(node).filter(|&part| part != value).for_each(|part| self.part(part));
                operand(self, value)
            }
            Kind::Parenthesized => operand(self, ast::Parenthesized(cx, node).inner()),
            Kind::Unary if cx.operator(node) == Operator::Not => {
                let otherwise = operand(self, ast::Unary(cx, node).operand());
                replace(&mut self.here, otherwise)
            }
            Kind::Binary if cx.operator(node) == Operator::AndAlso => {
                let mut otherwise = operand(self, binary.left());
                otherwise.add(operand(self, binary.right()));
                otherwise
            }
            Kind::Binary if cx.operator(node) == Operator::OrElse => {
                let left_false = operand(self, binary.left());
                alternative(self, left_false, binary.right())
            }
            Kind::Conditional => {
                let choice = ast::Conditional(cx, node);
                let second = operand(self, choice.condition());
                let mut otherwise = operand(self, choice.then());
                otherwise.add(alternative(self, second, choice.otherwise()));
                otherwise
            }
            _ => {
                self.expression(node);
                // A `Boolean` is unboxed here.
                if !cx.type_of(node).is_primitive() {
                    self.risky_step(Action::Attempt, node);
                }
                let branch = self.step(Action::Branch, node);
                self.here = Loose::from(branch, Edge::When(true));
                Loose::from(branch, Edge::When(false))
            }
        }
    }
}
