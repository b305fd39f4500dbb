//! Literals, `this`, `super` and arrays (JLS 15.8, 15.10, 15.13).

use super::Meaning;
use crate::{Class, Constant, Cx, Kind, Literal, Node, Site, Type};

impl Cx {
    pub(super) fn literal_meaning(&self, node: Node) -> Meaning {
        let is_plain = |text: &str| text.len() > 1 && text.ends_with('"') && !text.contains('\\');
        if self.literal(node) == Some(Literal::String) && self.with_token_text(node, is_plain) {
            return Meaning::value(self.string_type());
        }
        Meaning::value(match self.literal_value(node) {
            Ok(None) => Type::NULL,
            Ok(Some(Constant::Boolean(_))) => Type::BOOLEAN,
            Ok(Some(Constant::Char(_))) => Type::CHAR,
            Ok(Some(Constant::Int(_))) => Type::INT,
            Ok(Some(Constant::Long(_))) => Type::LONG,
            Ok(Some(Constant::Float(_))) => Type::FLOAT,
            Ok(Some(Constant::Double(_))) => Type::DOUBLE,
            Ok(Some(Constant::String(_))) => self.string_type(),
            Err(message) => return self.fail(node, "bad-literal", message),
        })
    }

    /// The class of `this`, `C.this`, `super` or `C.super`, where that instance exists.
    fn instance_class(&self, node: Node, word: &str) -> Option<Class> {
        let named = self.child(node, 0).map(|class| self.type_of(class));
        let level = self.levels(node).find(|level| named.is_none_or(|named| named == level.frame.class.into()));
        match (level, named) {
            (Some(level), _) => self.require_instance(node, level, || format!("`{word}`")),
            (None, Some(named)) if !named.is_unknown() => {
                self.error(node, "no-enclosing-instance", format!("`{}` does not enclose this code", self.show(named)));
            }
            _ => {}
        }
        Some(level?.frame.class)
    }

    pub(super) fn this(&self, node: Node) -> Meaning {
        self.instance_class(node, "this").map_or(Meaning::UNKNOWN, |class| Meaning::value(class.into()))
    }

    pub(super) fn super_reference(&self, node: Node) -> Meaning {
        let Some(class) = self.instance_class(node, "super").filter(|&class| !self.is_incomplete(class)) else {
            return Meaning::UNKNOWN;
        };
        match self.superclass(class) {
            Some(parent) => Meaning::value(parent.into()),
            None => self.fail(node, "no-superclass", "`Object` has no superclass"),
        }
    }

    pub(super) fn array_creation(&self, node: Node) -> Meaning {
        for size in self.children_from(node, 2) {
            self.coerce(size, Type::INT, Site::Argument);
        }
        Meaning::value(self.array_of(node, self.type_of(self.part(node, 0))))
    }

    /// An initializer has the type that its place asks for.
    pub(super) fn array_initializer(&self, node: Node) -> Meaning {
        let Some(parent) = self.parent(node) else { return Meaning::UNKNOWN };
        let outer = self.type_of(parent);
        let ty =
            if self.kind(parent) == Kind::ArrayInitializer { outer.element().unwrap_or(Type::UNKNOWN) } else { outer };
        if !ty.is_array() && !ty.is_unknown() {
            return self.fail(
                node,
                "type-mismatch",
                format!("`{}` is not an array type, so braces cannot initialise it", self.show(ty)),
            );
        }
        Meaning::value(ty)
    }

    pub(super) fn array_access(&self, node: Node) -> Meaning {
        let [array, index] = self.parts(node);
        let ty = self.value_type(array);
        match ty.element() {
            Some(element) => {
                self.coerce(index, Type::INT, Site::Argument);
                Meaning::value(element)
            }
            None if ty.is_unknown() => Meaning::UNKNOWN,
            None => self
                .claimed_meaning(node)
                .unwrap_or_else(|| self.fail(array, "not-an-array", format!("`{}` is not an array", self.show(ty)))),
        }
    }

    /// A `switch` has a meaning only so that an extension may claim one whose subject is no integer (JLS 14.10).
    pub(super) fn switch_subject(&self, node: Node) -> Meaning {
        let subject = self.part(node, 0);
        let is_small = |ty: Type| ty.is_integral() && ty != Type::LONG;
        let ty = self.value_type(subject);
        if is_small(ty) {
            return Meaning::value(ty);
        }
        // After an error in the subject, an extension may still know its labels, which would mean nothing to Java.
        if self.claim(node).is_some() {
            return Meaning::value(Type::VOID);
        }
        match self.unwrapped_type(subject) {
            Type::UNKNOWN => Meaning::UNKNOWN,
            plain if is_small(plain) && self.try_coerce(subject, plain, Site::Argument) => Meaning::value(plain),
            _ => self.fail(
                subject,
                "type-mismatch",
                format!("a `switch` needs an int, short, char or byte, not `{}`", self.show(ty)),
            ),
        }
    }
}
