//! Questions about types, and the types that extensions add.

use crate::context::program::RUNTIME_PACKAGE;
use crate::{Class, Cx, Flags, Name, Type, TypeKind};
use ablej_types::algebra::{Declarer, Hierarchy};
use std::any::Any;
use std::hash::Hash;

impl Hierarchy for Cx {
    fn flags_of(&self, class: Class) -> Flags {
        self.symbols().class_flags(class)
    }

    fn all_type_parameters(&self, class: Class) -> &[Type] {
        self.symbols().all_type_parameters(class)
    }

    fn ancestors_of(&self, class: Class) -> (&[Class], bool) {
        let header = self.symbols().header(class);
        (&header.ancestors, header.is_incomplete)
    }

    fn generic_ancestor(&self, class: Class, position: usize) -> Option<Type> {
        self.symbols().generic_ancestor(class, position)
    }

    fn permitted_by(&self, class: Class) -> &[Class] {
        self.symbols().permitted(class)
    }

    fn declared_bound(&self, declarer: Declarer, index: usize) -> Type {
        self.symbols().declared_bound(declarer, index)
    }
}

impl Cx {
    /// `java.lang.String`.
    #[inline]
    pub fn string_type(&self) -> Type {
        self.core().string.into()
    }

    /// `java.lang.Object`.
    #[inline]
    pub fn object_type(&self) -> Type {
        self.core().object.into()
    }

    /// `java.lang.Throwable`.
    #[doc(hidden)]
    pub fn throwable_type(&self) -> Type {
        self.core().throwable.into()
    }

    /// `java.lang.RuntimeException`.
    #[doc(hidden)]
    pub fn runtime_exception_type(&self) -> Type {
        self.core().runtime_exception.into()
    }

    /// The type as a message should spell it.
    pub fn show(&self, ty: Type) -> String {
        self.symbols().show(ty)
    }

    /// Two types as a message should spell them, with their packages if they would otherwise look
    /// alike.
    #[doc(hidden)]
    pub fn show_apart(&self, a: Type, b: Type) -> (String, String) {
        self.symbols().show_apart(a, b)
    }

    /// Whether `from` is `to` or widens to it, as a primitive or as a reference (JLS 5.3). An
    /// extension's type does not: it takes a conversion.
    #[inline]
    pub fn is_subtype(&self, from: Type, to: Type) -> bool {
        from == to
            || match from.is_extension() {
                true => to.is_unknown() || self.types().lower_bound(to) == from,
                false => self.types().is_subtype(from, to),
            }
    }

    /// A type of an extension's own. Messages call it `name`, and the translation has
    /// `representation` in its place. The same arguments give the same type.
    pub fn extension_type<Data: Any + Eq + Hash + Send + Sync>(
        &self,
        kind: &'static TypeKind,
        name: &str,
        representation: Type,
        data: Data,
    ) -> Type {
        self.types().new_extension_type(kind, name, representation, data)
    }

    /// Whether the type is one of this kind.
    #[inline]
    pub fn is_of_kind(&self, ty: Type, kind: &TypeKind) -> bool {
        self.types().extension_data(ty, kind).is_some()
    }

    /// The data of a type of this kind.
    pub fn type_data<Data: Any>(&self, ty: Type, kind: &TypeKind) -> Option<&Data> {
        self.types().extension_data(ty, kind)?.downcast_ref()
    }

    /// The type as javac will see it, with each extension's type replaced by its representation.
    /// Generics stay; [`Types::erasure`](ablej_types::Types::erasure) removes those.
    #[inline]
    pub fn erased(&self, ty: Type) -> Type {
        self.types().represented(ty)
    }

    /// One of the classes that extensions [ship](crate::Registry::runtime).
    pub fn runtime_class(&self, name: &str) -> Type {
        self.program.classes.intern(Name::new(RUNTIME_PACKAGE), Name::new(name)).into()
    }
}
