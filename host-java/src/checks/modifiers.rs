//! Which modifiers each declaration may have (JLS 8.1.1, 8.3.1, 8.4.3, 8.8.3, 9.1.1, 9.3, 9.4).

use crate::{Cx, Flags, Kind, Node};

const ABSTRACT: Flags = Flags::ABSTRACT;
const FINAL: Flags = Flags::FINAL;
const PUBLIC: Flags = Flags::PUBLIC;
const STATIC: Flags = Flags::STATIC;
const STRICTFP: Flags = Flags::STRICTFP;

impl Cx {
    fn allowed_modifiers(&self, node: Node) -> (Flags, &'static str) {
        let in_interface = || self.enclosing_class(node).is_some_and(|class| self.is_interface(class));
        match self.kind(node) {
            Kind::Class => {
                let shape = self.shape(self.declared_class(node));
                let (own, what) = if self.data(node) == 1 {
                    (ABSTRACT | STRICTFP, "this interface")
                } else {
                    (ABSTRACT | STRICTFP | FINAL, "this class")
                };
                match shape.outer {
                    None => (own | PUBLIC, what),
                    Some(_) if shape.is_local => (own, "a local class"),
                    Some(_) if in_interface() => (own | PUBLIC | STATIC, "a member of an interface"),
                    Some(_) => (own | Flags::ACCESS | STATIC, what),
                }
            }
            Kind::Field if in_interface() => (PUBLIC | STATIC | FINAL, "a field of an interface"),
            Kind::Field => (Flags::ACCESS | STATIC | FINAL | Flags::TRANSIENT | Flags::VOLATILE, "a field"),
            Kind::Method if in_interface() => (PUBLIC | ABSTRACT, "a method of an interface"),
            Kind::Method => {
                (Flags::ACCESS | ABSTRACT | STATIC | FINAL | Flags::SYNCHRONIZED | Flags::NATIVE | STRICTFP, "a method")
            }
            Kind::Constructor => (Flags::ACCESS, "a constructor"),
            Kind::Initializer => (STATIC, "an initializer"),
            Kind::Parameter => (FINAL, "a parameter"),
            _ => (FINAL, "a local variable"),
        }
    }

    /// Returns whether they are right.
    pub(super) fn check_modifiers(&self, node: Node) -> bool {
        let Some(modifiers) = self.child(node, 0) else { return true };
        let (flags, (allowed, what)) = (self.flags(modifiers), self.allowed_modifiers(node));
        let not_abstract = if self.kind(node) == Kind::Method {
            Flags::PRIVATE | STATIC | FINAL | Flags::NATIVE | STRICTFP | Flags::SYNCHRONIZED
        } else {
            FINAL
        };
        let exclusions = [
            (PUBLIC, Flags::PROTECTED | Flags::PRIVATE),
            (Flags::PROTECTED, Flags::PRIVATE),
            (ABSTRACT, not_abstract),
            (FINAL, Flags::VOLATILE),
            (Flags::NATIVE, STRICTFP),
        ];
        let message = if let Some(word) = flags.without(allowed).words().next() {
            format!("{what} cannot be `{word}`")
        } else if flags.has(Flags::REPEATED) {
            "a modifier is repeated".to_owned()
        } else if let Some((one, others)) =
            exclusions.into_iter().find(|&(one, others)| flags.has(one) && flags.has(others))
        {
            format!("{what} cannot be both `{one}` and `{}`", (flags & others).words().next().unwrap_or_default())
        } else {
            return true;
        };
        self.error(modifiers, "bad-modifier", message);
        false
    }
}
