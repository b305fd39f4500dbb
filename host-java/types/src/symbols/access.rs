//! Access control (JLS 6.6).

use super::Symbols;
use crate::{Class, Flags, Name, Type};

impl Symbols<'_> {
    /// Whether code in `package` and the class `from` may use a member of `owner`. `through` is the
    /// type of the object that it is reached through, which matters for a protected instance
    /// member.
    pub fn may_access(
        self,
        (package, from): (Name, Option<Class>),
        owner: Class,
        flags: Flags,
        through: Option<Type>,
    ) -> bool {
        let outermost = |class| self.enclosing_classes(class).last();
        if flags.has(Flags::PRIVATE) {
            return from.is_some_and(|from| from == owner || outermost(from) == outermost(owner));
        }
        if flags.has(Flags::PUBLIC) || self.package_of(owner) == package {
            return true;
        }

        // A protected instance member is accessible only through the accessing class's own type
        // (JLS 6.6.2.1).
        let is_implementer = |class: Class| {
            let reaches =
                |ty: Type| flags.has(Flags::STATIC) || self.types.is_subtype(ty, class.into());
            self.is_known_subclass(class, owner)
                && !(self.is_interface(class) && owner == self.table.core.object)
                && through.is_none_or(reaches)
        };

        flags.has(Flags::PROTECTED)
            && from.is_some_and(|from| self.enclosing_classes(from).any(is_implementer))
    }
}
