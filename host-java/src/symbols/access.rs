//! Access control (JLS 6.6).

use crate::{Class, Cx, Flags, Node, Type};

impl Cx {
    /// Whether code in the class `from` may use a member of `owner`. `through` is the type of the object that it is
    /// reached through, which matters for a protected instance member.
    pub(crate) fn may_access(&self, from: Option<Class>, owner: Class, flags: Flags, through: Option<Type>) -> bool {
        let outermost = |class| self.enclosing_classes(class).last();
        if flags.has(Flags::PRIVATE) {
            return from.is_some_and(|from| from == owner || outermost(from) == outermost(owner));
        }
        if flags.has(Flags::PUBLIC) || self.package_of(owner) == self.package() {
            return true;
        }
        let is_implementer = |class: Class| {
            let reaches = |ty: Type| flags.has(Flags::STATIC) || self.is_subtype(ty, class.into());
            self.is_known_subclass(class, owner)
                && !(self.is_interface(class) && owner == self.core().object)
                && through.is_none_or(reaches)
        };
        flags.has(Flags::PROTECTED) && from.is_some_and(|from| self.enclosing_classes(from).any(is_implementer))
    }

    /// Whether the code at `node` may use the class.
    pub(crate) fn may_use(&self, class: Class, node: Node) -> bool {
        let shape = self.shape(class);
        if shape.flags.has(Flags::PUBLIC) || shape.is_local {
            return true;
        }
        // A header's scope is that around the class, but a private member of its outermost class is still open to it.
        let declared = || {
            self.ancestors(node)
                .find(|&above| self.kind(above) == crate::Kind::Class)
                .map(|own| self.declared_class(own))
        };
        let from = self.enclosing_class(node).or_else(|| declared().filter(|_| shape.flags.has(Flags::PRIVATE)));
        self.may_access(from, shape.outer.unwrap_or(class), shape.flags, None)
    }
}
