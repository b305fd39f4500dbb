//! The places in statements where null is excluded.

use super::{Checker, Outlet};
use crate::types::Nullness;
use crate::warnings::{Destination, Usage};
use ablej_host::{Kind, Node, Operator, ast};

impl Checker<'_> {
    pub(super) fn statement(&mut self, child: Node) {
        let cx = self.cx;
        let node = cx.effective(child);
        match cx.kind(node) {
            Kind::ExpressionStatement => {
                self.visit(ast::ExpressionStatement(cx, node).value(), None)
            }
            Kind::Local => self.local(node),
            Kind::Class => self.class(node),
            Kind::If => self.if_statement(node),
            Kind::While | Kind::Do | Kind::For | Kind::Assert => self.conditional(node),
            Kind::ForEach => self.for_each(node),
            Kind::Switch => self.switch(node),
            Kind::Return => ast::Return(cx, node).value().into_iter().for_each(|it| self.give(it)),
            Kind::Yield => {
                let value = ast::Yield(cx, node).value();
                match self.yielding.clone() {
                    Some(target) if target.is_primitive() => self.unbox(value),
                    target => self.visit(value, target.as_ref()),
                }
            }
            Kind::Throw => self.require(ast::Throw(cx, node).value(), Usage::Thrown),
            Kind::Synchronized => {
                self.require(ast::Synchronized(cx, node).lock(), Usage::Locked);
                self.statement(ast::Synchronized(cx, node).body());
            }
            Kind::ConstructorCall => self.call(node, None),
            Kind::Case => ast::Case(cx, node).guard().into_iter().for_each(|it| self.unbox(it)),
            Kind::Parameter => {}
            _ if self.values.is_expression(node) => self.visit(node, None),
            _ => cx.children(node).for_each(|part| self.statement(part)),
        }
    }

    /// Checks a value that a method or a lambda returns.
    pub(super) fn give(&mut self, value: Node) {
        match self.returning.clone().filter(|outlet| !outlet.ty.is_void()) {
            Some(Outlet { ty, destination }) => self.pass(value, &ty, destination),
            None => self.visit(value, None),
        }
    }

    fn if_statement(&mut self, node: Node) {
        let choice = ast::If(self.cx, node);
        self.unbox(choice.condition());

        let test = self.null_test(choice.condition());
        for (arm, value) in [(Some(choice.then()), true), (choice.otherwise(), false)] {
            let Some(arm) = arm else { continue };
            let found = test.filter(|&(_, is_null_if)| is_null_if == value);
            let count = self.values.found_null.borrow().len();
            self.values
                .found_null
                .borrow_mut()
                .extend(found.map(|(it, _)| (it, choice.condition())));
            self.statement(arm);
            self.values.found_null.borrow_mut().truncate(count);
        }
    }

    /// For a test such as `x == null` that the user wrote, the variable and the value that the
    /// condition has if it is null. The variable must keep its first value, which the host knows
    /// only from level 7.
    fn null_test(&self, condition: Node) -> Option<(Node, bool)> {
        let cx = self.cx;
        let test =
            Some(condition).filter(|&it| cx.kind(it) == Kind::Binary && !cx.is_generated(it))?;
        let [name, other] = ast::Binary(cx, test).operands();
        let is_plain = cx.kind(name) == Kind::Name && self.values.is_null(other) && cx.level() >= 7;
        let (identifier, _) = is_plain.then(|| self.values.local(name))??;

        let is_comparison = matches!(cx.operator(test), Operator::Equal | Operator::NotEqual);
        (is_comparison && !cx.is_assigned(identifier))
            .then(|| (identifier, cx.operator(test) == Operator::Equal))
    }

    /// Checks a loop or an assertion.
    fn conditional(&mut self, node: Node) {
        let cx = self.cx;
        let condition = match cx.kind(node) {
            Kind::Do => Some(ast::Do(cx, node).condition()),
            Kind::For => ast::For(cx, node).condition(),
            _ => cx.child(node, 0),
        };
        for part in cx.children(node) {
            if Some(part) == condition { self.unbox(part) } else { self.statement(part) }
        }
    }

    fn local(&mut self, node: Node) {
        let cx = self.cx;
        for declarator in ast::Local(cx, node).declarators() {
            if cx.is_generated(declarator) {
                self.values.note_generated(declarator);
            }

            let target = self.values.initial_target(declarator);
            if let Some(ty) = &target {
                self.type_arguments_within_bounds(ty, ast::Local(cx, node).ty());
            }
            match (ast::Declarator(cx, declarator).value(), target) {
                (Some(value), Some(ty)) => self.pass(value, &ty, Destination::Local),
                (Some(value), None) => self.visit(value, None),
                (None, _) => {}
            }
        }
    }

    fn for_each(&mut self, node: Node) {
        let cx = self.cx;
        let each = ast::ForEach(cx, node);
        self.require(each.group(), Usage::Iterated);

        let variable = each.variable();
        let ty = cx.type_of(variable);
        let has_parts = ty.is_array() || ty.is_parameterized();
        if ty.is_primitive() || (has_parts && !self.values.takes_type_of_value(variable)) {
            let written = self.declared.written(variable, self.values.is_marked.get());
            let wanted =
                if ty.is_primitive() { written } else { written.with(Nullness::Unspecified) };
            let element = self.values.element_in(each.group());
            if !self.fits(&element, &wanted) {
                self.warner.element_mismatch(each.group(), &element, &wanted);
            }
        }
        self.statement(each.body());
    }

    /// Checks a `switch` statement or expression.
    pub(super) fn switch(&mut self, node: Node) {
        let switch = ast::Switch(self.cx, node);
        if switch.items().any(|item| self.values.is_null_case(item)) {
            self.visit(switch.subject(), None);
        } else {
            self.require(switch.subject(), Usage::Switched);
        }
        switch.items().for_each(|item| self.statement(item));
    }
}
