//! The rules of statements and variable declarations that need no flow analysis (JLS chapter 14).

use crate::report::Head;
use crate::typing::constants::LONGEST_STRING;
use crate::{Constant, Cx, Kind, Node, Site, Type};
use rustc_hash::FxHashMap;

impl Cx {
    pub(super) fn check_statement(&self, node: Node, kind: Kind) {
        let condition =
            |slot| self.child(node, slot).map(|condition| self.coerce(condition, Type::BOOLEAN, Site::Argument));
        match kind {
            Kind::Local | Kind::Parameter => _ = self.check_modifiers(node),
            Kind::Declarator => self.check_declarator(node),
            Kind::ArrayInitializer => {
                let element = self.type_of(node).element().unwrap_or(Type::UNKNOWN);
                self.children(node).for_each(|value| _ = self.coerce(value, element, Site::Initializer));
            }
            Kind::If | Kind::While => _ = condition(0),
            Kind::Do | Kind::For => _ = condition(1),
            Kind::Assert => {
                condition(0);
                self.child(node, 1).into_iter().for_each(|detail| self.coerce_to_text(detail));
            }
            Kind::Switch => self.check_switch(node),
            Kind::Return => self.check_return(node),
            Kind::Throw => self.expect_throwable(self.part(node, 0)),
            Kind::Catch => {
                let parameter = self.part(node, 0);
                self.expect_throwable(parameter);
                self.check_new_variable(parameter, node);
            }
            Kind::Synchronized => {
                let (lock, ty) = (self.part(node, 0), self.object_operand(self.part(node, 0)));
                if !ty.is_unknown() && (!ty.is_reference() || ty == Type::NULL) {
                    self.error(
                        lock,
                        "type-mismatch",
                        format!("`synchronized` needs an object, not `{}`", self.show(ty)),
                    );
                }
            }
            Kind::Literal if self.span(node).range().len() > LONGEST_STRING / 3 => self.check_string_length(node),
            _ => {}
        }
    }

    fn check_string_length(&self, literal: Node) {
        let Some(Constant::String(units)) = self.constant(literal) else { return };
        let bytes = units.iter().map(|unit| match unit {
            1..0x80 => 1,
            ..0x800 => 2,
            _ => 3,
        });
        if bytes.sum::<usize>() > LONGEST_STRING {
            self.error(literal, "limit", "this string is longer than a class file can hold");
        }
    }

    fn check_declarator(&self, node: Node) {
        if let Some(value) = self.child(node, 1) {
            self.coerce(value, self.type_of(node), Site::Initializer);
        }
        if let Some(local) = self.parent(node).filter(|&parent| self.kind(parent) == Kind::Local) {
            // The type's scope is that before the first declarator.
            self.check_new_variable(node, self.part(local, self.slot(node).unwrap_or(2) - 1));
        }
    }

    /// JLS 14.4.2. `before` has the scope that the variable is added to.
    fn check_new_variable(&self, variable: Node, before: Node) {
        let before = if self.kind(before) == Kind::Hole { self.parent(before).unwrap_or(before) } else { before };
        if let Some(earlier) = self.local_variable(self.scope(before), self.name(variable)) {
            self.report_duplicate_variable(variable, earlier.identifier);
        }
    }

    pub(super) fn report_duplicate_variable(&self, later: Node, earlier: Node) {
        self.error(
            Head(later),
            "duplicate-variable",
            format!("the variable `{}` is already declared", self.name(later)),
        )
        .label(Head(earlier), "here");
    }

    /// The type that a `return` at the node must give; `None` in an initializer.
    pub(crate) fn result_type(&self, node: Node) -> Option<Type> {
        let member = self
            .enclosing_member(node)
            .filter(|&member| matches!(self.kind(member), Kind::Method | Kind::Constructor))?;
        Some(self.child(member, 1).map_or(Type::VOID, |result| self.type_of(result).array(self.data(member))))
    }

    fn check_return(&self, node: Node) {
        let is_misnamed = |member| {
            self.kind(member) == Kind::Constructor
                && self.enclosing_class(node).map(|class| self.class_name(class)) != Some(self.name(member))
        };
        match (self.result_type(node), self.child(node, 0)) {
            (None, _) => _ = self.error(Head(node), "misplaced-return", "an initializer cannot `return`"),
            (Some(Type::VOID), None) | (Some(Type::UNKNOWN), _) => {}
            (Some(Type::VOID), Some(_)) if self.enclosing_member(node).is_some_and(is_misnamed) => {}
            (Some(Type::VOID), Some(value)) => {
                _ = self.error(value, "misplaced-return", "a constructor or a `void` method returns no value")
            }
            (Some(ty), None) => {
                _ = self.error(node, "missing-return", format!("this must return a value of type `{}`", self.show(ty)))
            }
            (Some(ty), Some(value)) => _ = self.coerce(value, ty, Site::Assignment),
        }
    }

    fn check_switch(&self, node: Node) {
        let block = self.part(node, 1);
        // Labels must fit the subject as it is written, before any unwrapping.
        let subject = if self.type_of(node).is_unknown() { Type::UNKNOWN } else { self.type_of(self.part(node, 0)) };
        if let Some(first) = self.child(block, 0).filter(|&first| self.kind(first) != Kind::Case) {
            self.error(Head(first), "syntax", "expected `case` or `default` before the first statement of a `switch`");
        }
        let mut seen = FxHashMap::default();
        for label in self.children(block).filter(|&item| self.kind(item) == Kind::Case) {
            let value = match self.child(label, 0) {
                None => None,
                Some(value) if let Some(constant) = self.case_value(value, subject) => Some(constant),
                Some(_) => continue,
            };
            if let Some(earlier) = seen.insert(value, label) {
                self.error(label, "duplicate-case", "this `switch` already has this label").label(earlier, "here");
            }
        }
    }

    fn case_value(&self, value: Node, subject: Type) -> Option<i64> {
        let ty = self.value_type(value);
        if ty.is_unknown()
            || subject.is_unknown()
            || (self.constant(value).is_none() && self.is_spoilt_constant(value, 0))
        {
            return None;
        }
        let plain = self.unwrapped(subject);
        if !self.java_converts(Some(value), ty, plain, Site::Assignment)
            || (plain != subject && !self.converts(value, subject, Site::Assignment))
        {
            self.error(
                value,
                "type-mismatch",
                format!(
                    "this `switch` is on type `{}`, which cannot hold this `{}`",
                    self.show(subject),
                    self.show(ty)
                ),
            );
            return None;
        }
        let constant = self.constant(value).and_then(|constant| constant.integer());
        if constant.is_none() {
            self.error(value, "not-constant", "a `case` label must be a constant");
        }
        constant
    }
}
