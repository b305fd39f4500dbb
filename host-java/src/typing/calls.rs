//! Method calls (JLS 15.12).

use super::Meaning;
use super::overloads::{Failure, Invocation};
use crate::report::Head;
use crate::{Class, Cx, Flags, Kind, Method, Name, Node, Symbol, Type};
use smallvec::SmallVec;

impl Cx {
    /// The arguments of a call, a creation or a constructor call.
    pub fn arguments(&self, node: Node) -> Vec<Node> {
        self.argument_list(node).into_vec()
    }

    pub(super) fn argument_list(&self, node: Node) -> SmallVec<[Node; 8]> {
        match self.kind(node) {
            Kind::Call => self.children_from(node, 2).collect(),
            Kind::ConstructorCall => self.children_from(node, 1).collect(),
            _ => self.list(node, 2).collect(),
        }
    }

    pub(super) fn call(&self, node: Node) -> Meaning {
        match self.child(node, 0) {
            Some(target) => self.qualified_call(node, target),
            None => self.unqualified_call(node),
        }
    }

    fn unqualified_call(&self, node: Node) -> Meaning {
        let Some(level) = self.method_level(node, self.name(node)) else {
            let classes = || self.levels(node).map(|level| level.frame.class).collect::<Vec<_>>();
            return self.claimed_meaning(node).unwrap_or_else(|| self.unknown_method(node, &classes(), None));
        };
        let class = level.frame.class;
        self.call_among(node, class, &self.methods_named(class, self.name(node)), &|_| true, |method| {
            if !self.method_flags(method).has(Flags::STATIC) {
                self.require_instance(node, level, || format!("the method `{}`", self.show_method(method)));
            }
        })
    }

    fn qualified_call(&self, node: Node, target: Node) -> Meaning {
        let (left, name) = (self.meaning(target), self.name(node));
        if let Symbol::Package(_) = left.symbol {
            return self.unknown_qualifier(target);
        }
        let ty = match self.receiver(node, left) {
            Ok(ty) => ty,
            Err(meaning) => return meaning,
        };
        if ty.is_array() && name == Name::CLONE && self.child(node, 2).is_none() {
            return Meaning::value(self.object_type());
        }
        let class = ty.class().unwrap_or(self.core().object);
        let mut candidates = self.methods_named(class, name);
        if ty != left.ty {
            // The static methods of a representation are its extension's own business.
            candidates =
                candidates.iter().copied().filter(|&method| !self.method_flags(method).has(Flags::STATIC)).collect();
        }
        if candidates.is_empty() {
            return self.claimed_meaning(node).unwrap_or_else(|| self.unknown_method(node, &[class], Some(left.ty)));
        }
        let is_accessible = |method: Method| {
            let flags = self.method_flags(method);
            flags.has(Flags::PUBLIC)
                || self.may_access(self.enclosing_class(node), method.class, flags, self.through(node, ty))
        };
        self.call_among(node, class, &candidates, &is_accessible, |method| {
            let flags = self.method_flags(method);
            let problem = if left.symbol == Symbol::Type && !flags.has(Flags::STATIC) {
                ("static-context", format!("is not static, so it needs an instance of `{}`", self.show(ty)))
            } else if self.kind(target) == Kind::Super && flags.has(Flags::ABSTRACT) {
                ("abstract-call", "is abstract, so it cannot be called through `super`".to_owned())
            } else if self.is_interface(method.class) && flags.has(Flags::STATIC) {
                ("not-java-1.4", "is a static method of an interface, which Java 1.4 cannot call".to_owned())
            } else {
                return;
            };
            self.error(Head(node), problem.0, format!("`{}` {}", self.show_method(method), problem.1));
        })
    }

    fn call_among(
        &self,
        node: Node,
        class: Class,
        candidates: &[Method],
        is_accessible: &dyn Fn(Method) -> bool,
        check: impl FnOnce(Method),
    ) -> Meaning {
        let call = Invocation { node, arguments: &self.argument_list(node), candidates, is_accessible };
        match self.resolve(&call) {
            Ok(meaning) => {
                if let Symbol::Method(method) = meaning.symbol {
                    check(method);
                }
                meaning
            }
            Err(Failure::Inapplicable) if self.is_incomplete(class) => Meaning::UNKNOWN,
            Err(Failure::Inapplicable) if let Some(meaning) = self.claimed_meaning(node) => meaning,
            Err(failure) => self.report_unresolved(&call, failure),
        }
    }

    /// The exceptions, checked or not, that the method or constructor which the node invokes declares.
    pub fn declared_exceptions(&self, node: Node) -> Vec<Type> {
        let Symbol::Method(method) = self.symbol(node) else { return Vec::new() };
        let narrowed = self.generated.narrowed_throws.borrow().get(&node).cloned();
        narrowed.unwrap_or_else(|| self.signature(method).throws.clone())
    }
}
