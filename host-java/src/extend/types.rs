//! Types that extensions add, each represented by a type of Java's.

use crate::print::runtime::RUNTIME_PACKAGE;
use crate::program::{Role, lock};
use crate::symbols::Origin;
use crate::{Class, Cx, Node, Output, Type};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::any::Any;
use std::hash::{BuildHasher, Hash};
use std::sync::Mutex;

/// A family of types that one extension owns, such as all dimensioned numbers. Declare it as a `static`.
#[derive(Debug)]
pub struct TypeKind(pub &'static str);

struct ExtensionType {
    kind: &'static TypeKind,
    name: String,
    representation: Type,
    data: Box<dyn Any + Send + Sync>,
}

#[derive(Default)]
pub(crate) struct ExtensionTypes {
    all: boxcar::Vec<ExtensionType>,
    by_hash: Mutex<FxHashMap<u64, Vec<usize>>>,
}

impl Cx {
    /// A type of an extension's own. Messages call it `name`, and the translation has `representation` in its place.
    /// The same arguments give the same type.
    pub fn extension_type<Data: Any + Eq + Hash + Send + Sync>(
        &self,
        kind: &'static TypeKind,
        name: &str,
        representation: Type,
        data: Data,
    ) -> Type {
        let types = &self.program.extension_types;
        let representation = self.erased(representation);
        let mut by_hash = lock(&types.by_hash);
        let alike = by_hash.entry(FxBuildHasher.hash_one((name, representation, &data))).or_default();
        let is_same = |own: &ExtensionType| {
            std::ptr::eq(own.kind, kind)
                && own.name == name
                && own.representation == representation
                && own.data.downcast_ref() == Some(&data)
        };
        Type::of_extension(alike.iter().copied().find(|&index| is_same(&types.all[index])).unwrap_or_else(|| {
            alike.push(types.all.push(ExtensionType {
                kind,
                name: name.to_owned(),
                representation,
                data: Box::new(data),
            }));
            alike[alike.len() - 1]
        }))
    }

    fn extension(&self, ty: Type) -> Option<&ExtensionType> {
        Some(&self.program.extension_types.all[ty.extension_index()?])
    }

    /// Whether the type is one of this kind.
    pub fn is_of_kind(&self, ty: Type, kind: &TypeKind) -> bool {
        self.extension(ty).is_some_and(|own| std::ptr::eq(own.kind, kind))
    }

    /// The data of a type of this kind.
    pub fn type_data<Data: Any>(&self, ty: Type, kind: &TypeKind) -> Option<&Data> {
        self.extension(ty).filter(|own| std::ptr::eq(own.kind, kind))?.data.downcast_ref()
    }

    pub(crate) fn extension_name(&self, ty: Type) -> Option<&str> {
        Some(&self.extension(ty)?.name)
    }

    /// The type as javac will see it.
    #[inline]
    pub fn erased(&self, ty: Type) -> Type {
        self.extension(ty.innermost()).map_or(ty, |own| own.representation.array(ty.dimensions()))
    }

    /// One of the classes that extensions [ship](crate::Registry::runtime).
    pub fn runtime_class(&self, name: &str) -> Type {
        self.program.intern(crate::Name::new(RUNTIME_PACKAGE), crate::Name::new(name)).into()
    }

    pub(crate) fn is_runtime_class(&self, class: Class) -> bool {
        self.package_of(class) == RUNTIME_PACKAGE
    }

    /// The extension type that a class in a compiled signature represents, or else the class.
    pub(crate) fn recognised(&self, ty: Type) -> Type {
        let Some(class) = ty.class().filter(|&class| self.is_runtime_class(class)) else { return ty };
        let mut hooks = self.program.language.representations.iter();
        hooks.find(|(name, _)| self.class_data(class).binary_name == *name).map_or(ty, |(_, make)| make(self))
    }

    /// A self-contained file has runtime classes of its own, so it cannot share their instances with another file.
    #[inline]
    pub(crate) fn check_shareable(&self, node: Node, owner: Class, types: &[Type]) {
        if self.program.environment.output != Output::SelfContained {
            return;
        }
        let is_elsewhere = match &self.shape(owner).origin {
            Origin::Source(file, _) => file.id != self.file.id && file.role != Role::Runtime,
            _ => true,
        };
        let is_private =
            |ty: &&Type| self.erased(ty.innermost()).class().is_some_and(|class| self.is_runtime_class(class));
        if let Some(&ty) = types.iter().find(is_private).filter(|_| is_elsewhere) {
            let message = format!(
                "a value of type `{}` passes between this file and `{}`, so translate them with `-d`",
                self.show(ty),
                self.show_class(owner)
            );
            self.error(crate::report::Head(node), "needs-output-folder", message);
        }
    }
}
