//! Field, method, constructor and initializer declarations (JLS 8.3 to 8.8, 9.3, 9.4).

use crate::report::Head;
use crate::{Cx, Flags, Kind, Node, Type};
use rustc_hash::FxHashMap;

/// What the class file format allows, counting `this`, and `long` and `double` twice.
const MOST_PARAMETER_WORDS: usize = 255;

impl Cx {
    pub(super) fn check_member(&self, node: Node) {
        let Some(class) = self.enclosing_class(node) else { return };
        let (flags, in_interface) = (self.flags(node), self.is_interface(class));
        match self.kind(node) {
            Kind::Constructor if self.name(node) != self.class_name(class) => {
                self.error(
                    Head(node),
                    "missing-result-type",
                    format!("the method `{}` needs a result type", self.name(node)),
                );
            }
            Kind::Constructor | Kind::Initializer if in_interface => {
                self.error(Head(node), "bad-interface-member", "an interface has no constructors and no initializers");
            }
            _ if !self.check_modifiers(node) => {}
            Kind::Field => {
                self.children_from(node, 2).for_each(|declarator| self.check_field(declarator, flags, in_interface))
            }
            Kind::Initializer if flags.has(Flags::STATIC) => {
                _ = self.forbid_in_inner_class(node, "a static initializer")
            }
            Kind::Method if flags.has(Flags::STATIC) && !self.forbid_in_inner_class(node, "a static method") => {}
            Kind::Method => self.check_method(node, flags, in_interface),
            _ => {}
        }
        if matches!(self.kind(node), Kind::Method | Kind::Constructor) {
            self.check_parameters(node, flags);
            self.list(node, 4).for_each(|thrown| self.expect_throwable(thrown));
        }
    }

    fn check_field(&self, declarator: Node, flags: Flags, in_interface: bool) {
        if in_interface && self.child(declarator, 1).is_none() {
            self.error(
                Head(declarator),
                "final-unassigned",
                format!("the field `{}` of an interface needs a value", self.name(declarator)),
            );
        }
        let is_spoilt = || self.child(declarator, 1).is_some_and(|value| self.is_spoilt_constant(value, 0));
        let is_inner = || self.enclosing_class(declarator).is_some_and(|class| self.is_inner(class));
        if flags.has(Flags::STATIC)
            && is_inner()
            && !(flags.has(Flags::FINAL) && (self.initial_constant(declarator).is_some() || is_spoilt()))
        {
            self.forbid_in_inner_class(declarator, "a static field that is not a constant");
        }
    }

    fn check_method(&self, node: Node, flags: Flags, in_interface: bool) {
        let name = self.name(node);
        let problem = match (self.child(node, 5), in_interface || flags.has(Flags::ABSTRACT | Flags::NATIVE)) {
            (Some(_), true) if in_interface => "is in an interface, so it cannot have a body",
            (Some(_), true) if flags.has(Flags::NATIVE) => "is native, so it cannot have a body",
            (Some(_), true) => "is abstract, so it cannot have a body",
            (None, false) => "needs a body, or the modifier `abstract`",
            _ if self.data(node) > 0 && self.type_of(self.part(node, 1)) == Type::VOID => {
                "cannot return an array of `void`"
            }
            _ => return,
        };
        self.error(Head(node), "method-body", format!("`{name}` {problem}"));
    }

    fn check_parameters(&self, node: Node, flags: Flags) {
        let (mut seen, mut words) = (FxHashMap::default(), usize::from(!flags.has(Flags::STATIC)));
        for parameter in self.list(node, 3) {
            words += if matches!(self.erased(self.type_of(parameter)), Type::LONG | Type::DOUBLE) { 2 } else { 1 };
            if let Some(earlier) = seen.insert(self.name(parameter), parameter) {
                self.report_duplicate_variable(parameter, earlier);
            }
        }
        if words > MOST_PARAMETER_WORDS {
            self.error(Head(node), "limit", "this has more parameters than a class file can hold");
        }
    }

    /// `node` is a type or an expression.
    pub(super) fn expect_throwable(&self, node: Node) {
        let ty = self.value_type(node);
        if !self.is_subtype(ty, self.core().throwable.into()) {
            self.error(node, "not-throwable", format!("`{}` is not a subclass of `Throwable`", self.show(ty)));
        }
    }
}
