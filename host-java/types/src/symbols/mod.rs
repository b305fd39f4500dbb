//! Classes and their members, from source and from class files alike. Everything is computed on
//! first use.
//!
//! It reads no tree: what source declares, it asks of [`Sources`]. Two threads may compute the same
//! thing, and the first to finish keeps it, so that no lock is held while anything is computed.

mod access;
mod added;
mod annotations;
mod class_data;
mod compiled;
mod compiled_annotations;
mod generics;
mod hierarchy;
mod inherited;
mod loading;
mod member;
mod name_filters;
mod overload_index;
mod show;
mod signatures;
mod table;

pub use added::{Added, AddedClass, NewField, NewMembers, NewMethod};
pub use annotations::{Annotated, AnnotationUse, ElementValue};
pub use annotations::{TypeAnnotation, TypePosition, TypeStep};
pub use class_data::{Declared, Header, MemberClasses, Members, Origin, Shape};
pub use inherited::Found;
pub use member::{Member, Subject};
pub use overload_index::Overloads;
pub use table::{ClassTable, OuterClasses};

use crate::algebra::{Declarer, Types};
use crate::{Class, Constant, FileId, Flags, Name, Node, Type};
use ablej_classfile::ClassPath;
use class_data::{ClassData, FieldData, MethodData};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::sync::OnceLock;

/// A field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    /// The class that declares it.
    pub class: Class,
    #[doc(hidden)]
    pub index: u32,
}

/// A method or a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Method {
    /// The class that declares it.
    pub class: Class,
    pub(crate) index: u32,
}

/// The types of a method or a constructor.
#[derive(Clone, Debug)]
pub struct Signature {
    /// Its parameters.
    pub parameters: Vec<Type>,
    /// Its result; `void` for a constructor.
    pub result: Type,
    /// Its `throws` clause.
    pub throws: Vec<Type>,
}

/// An annotation on a class, as far as the language's own rules read one. An [`AnnotationUse`] has
/// all values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Annotation {
    /// Its class.
    pub class: Class,
    /// The names of the enum constants that its elements hold.
    pub constants: Vec<Name>,
    /// The classes that its elements hold.
    pub classes: Vec<Type>,
}

impl Annotation {
    #[doc(hidden)]
    pub fn new(class: Class, constants: Vec<Name>, classes: Vec<Type>) -> Annotation {
        Annotation { class, constants, classes }
    }
}

/// A declaration in source.
pub type Site = (FileId, Node);

/// What source says about the classes that it declares. The site of an added class is its origin.
pub trait Sources {
    /// Enters the file that should declare the class, if there is one.
    fn seek(&self, package: Name, binary_name: Name);
    /// Reports that some file could not be read.
    fn fail(&self, failure: String);
    /// The extension's type that a class in a compiled signature represents, or else the class.
    fn recognised(&self, ty: Type) -> Type;
    /// Puts the extensions' types that a class file stores into the types of one of its
    /// declarations.
    fn restore(&self, subject: crate::Subject, types: &mut [Type]);
    /// The direct supertypes as they are written, without type arguments.
    fn header(&self, class: Class, site: Site) -> Header;
    /// The direct supertypes with their type arguments, unless those are still being inferred.
    fn parents(&self, class: Class, site: Site) -> Option<Vec<Type>>;
    /// The classes that are members of the class.
    fn member_classes(&self, class: Class, site: Site) -> MemberClasses;
    /// The fields and methods that are written.
    fn members(&self, class: Class, site: Site) -> Members;
    /// The fields and methods that hooks add.
    fn new_members(&self, class: Class, site: Site) -> NewMembers;
    /// The declared type of a field.
    fn field_type(&self, site: Site) -> Type;
    /// The value of a final field, if it is a constant.
    fn constant(&self, site: Site) -> Option<Constant>;
    /// The types of a method or a constructor.
    fn signature(&self, site: Site) -> Signature;
    /// The names of the parameters of a method or a constructor.
    fn parameter_names(&self, site: Site) -> Vec<Name>;
    /// The names of the type parameters of a class or a method.
    fn type_parameters(&self, site: Site) -> Vec<Name>;
    /// The bound of each type parameter of a class or a method.
    fn bounds(&self, site: Site) -> Vec<Type>;
    /// The bound of each type parameter of a class that a hook added.
    fn added_bounds(&self, class: Class, site: Site) -> Vec<Type>;
    /// The permitted subclasses of a sealed class.
    fn permitted(&self, class: Class, site: Site) -> Vec<Class>;
    /// The annotations on a class.
    fn annotations(&self, site: Site) -> Vec<Annotation>;
    /// The annotations on a declaration, or `None` if source does not declare it.
    fn annotation_uses(&self, annotated: Annotated) -> Option<Vec<AnnotationUse>>;
    /// The annotations on the types in a declaration.
    fn type_annotations(&self, subject: Subject) -> Vec<TypeAnnotation>;
    /// The default of an annotation's element, whose type is `ty`.
    fn default_value(&self, site: Site, ty: Type) -> Option<ElementValue>;
}

/// What one thread remembers while it works on one file.
#[derive(Default)]
pub struct Memo {
    /// The classes whose supertypes are being resolved.
    resolving: RefCell<Vec<Class>>,
    /// The classes whose supertypes' type arguments are being resolved.
    parameterizing: RefCell<Vec<Class>>,
    /// The classes and methods whose type parameters' bounds are being resolved.
    bounding: RefCell<Vec<Declarer>>,
    /// The classes for which the hooks that add members are running.
    adding_members: RefCell<Vec<Class>>,
    /// A cache of lookups of member classes. Every type name asks each enclosing class, and nearly
    /// always in vain.
    member_classes: RefCell<FxHashMap<(Class, Name), Found<Class>>>,
    /// Whether a message has named an extension's type, of which javac would know nothing.
    pub shows_extension: Cell<bool>,
}

/// Answers questions about classes.
#[derive(Clone, Copy)]
pub struct Symbols<'a> {
    /// What all threads know about the classes.
    pub table: &'a ClassTable,
    /// Where compiled classes are found.
    pub class_path: &'a ClassPath,
    /// Who is asked about the classes in source.
    pub sources: &'a dyn Sources,
    /// This thread's own state.
    pub memo: &'a Memo,
    /// The operations on types.
    pub types: Types<'a>,
}

/// Like `get_or_init`, but `compute` may ask for the same cell again, and no thread blocks while it
/// runs. A `move` closure keeps the copying of [`Symbols`] off the common path.
#[inline(always)]
fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    match cell.get() {
        Some(value) => value,
        None => fill(cell, compute),
    }
}

#[cold]
#[inline(never)]
fn fill<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    let value = compute();
    cell.get_or_init(|| value)
}

impl<'a> Symbols<'a> {
    /// Whether classes are seen with their generics, as they are from level 5.
    #[inline]
    pub fn has_generics(self) -> bool {
        self.table.has_generics
    }

    /// What is kept about the class.
    #[inline]
    pub fn class_data(self, class: Class) -> &'a ClassData {
        self.table.data(class)
    }

    /// The fields and methods that the class itself has.
    #[inline]
    pub fn members(self, class: Class) -> &'a Members {
        self.class_data(class).members.get().unwrap_or_else(move || self.first_members(class))
    }

    #[cold]
    #[inline(never)]
    fn first_members(self, class: Class) -> &'a Members {
        let cell = &self.class_data(class).members;
        match &self.shape(class).origin {
            &Origin::Source(site) => self.source_members(class, site),
            Origin::Added(added) => self.source_members(class, added.origin),
            Origin::Compiled(file) => once(cell, || self.compiled_members(class, file)),
            Origin::Missing => once(cell, Members::default),
        }
    }

    /// The classes that the class itself has. They are known before any name is resolved.
    #[inline]
    pub fn member_classes(self, class: Class) -> &'a MemberClasses {
        once(&self.class_data(class).member_classes, move || match &self.shape(class).origin {
            &Origin::Source(site) => self.sources.member_classes(class, site),
            Origin::Compiled(file) => self.compiled_member_classes(file),
            Origin::Added(_) | Origin::Missing => MemberClasses::default(),
        })
    }

    /// What is kept about the field.
    #[inline]
    pub fn field_data(self, field: Field) -> &'a FieldData {
        &self.members(field.class).fields[field.index as usize]
    }

    /// What is kept about the method.
    #[inline]
    pub fn method_data(self, method: Method) -> &'a MethodData {
        &self.members(method.class).methods[method.index as usize]
    }

    /// The node that declares the field, in its class's file, if it is written in source.
    #[inline]
    pub fn field_node(self, field: Field) -> Option<Node> {
        self.field_data(field).declared.node()
    }

    /// The node that declares the method, in its class's file, if it is written in source.
    #[inline]
    pub fn method_node(self, method: Method) -> Option<Node> {
        self.method_data(method).declared.node()
    }

    /// The class's modifiers, the implicit ones included.
    #[inline]
    pub fn class_flags(self, class: Class) -> Flags {
        self.shape(class).flags
    }

    /// Whether it is an interface, an annotation interface too.
    #[inline]
    pub fn is_interface(self, class: Class) -> bool {
        self.class_flags(class).has(Flags::INTERFACE)
    }

    /// The method's modifiers, the implicit ones included.
    #[inline]
    pub fn method_flags(self, method: Method) -> Flags {
        self.method_data(method).flags
    }

    /// The class's package.
    #[inline]
    pub fn package_of(self, class: Class) -> Name {
        self.class_data(class).package
    }

    /// The methods and constructors that the class itself has, the added ones last.
    pub fn declared_methods(self, class: Class) -> impl Iterator<Item = Method> + use<> {
        (0..self.members(class).methods.len() as u32).map(move |index| Method { class, index })
    }

    /// Where source declares the class, or with `node` one of its members.
    pub fn site(self, class: Class, node: Option<Node>) -> Option<Site> {
        let Origin::Source((file, declaration)) = self.shape(class).origin else { return None };
        Some((file, node.unwrap_or(declaration)))
    }

    /// The field's declared type.
    #[inline]
    pub fn field_type(self, field: Field) -> Type {
        let data = self.field_data(field);
        *once(&data.ty, move || match (&self.shape(field.class).origin, data.declared) {
            (&Origin::Source((file, _)), Declared::At(node)) => {
                self.sources.field_type((file, node))
            }
            (Origin::Compiled(file), Declared::Compiled(member)) => {
                let mut ty = [self.compiled_type(field.class, file, member)];
                self.sources.restore(crate::Subject::Field(field), &mut ty);
                ty[0]
            }
            _ => Type::UNKNOWN,
        })
    }

    /// The field's value, if it is a constant variable (JLS 4.12.4).
    pub fn field_constant(self, field: Field) -> Option<Constant> {
        let data = self.field_data(field);
        let compute = || match (&self.shape(field.class).origin, data.declared) {
            (&Origin::Source((file, _)), Declared::At(node)) => self.sources.constant((file, node)),
            (Origin::Compiled(class), Declared::Compiled(member)) => {
                compiled::constant(class, member, self.field_type(field))
            }
            _ => None,
        };

        data.flags.has(Flags::FINAL).then(|| once(&data.constant, compute).clone())?
    }

    /// The method's types as they are declared.
    #[inline]
    pub fn signature(self, method: Method) -> &'a Signature {
        let data = self.method_data(method);
        once(&data.signature, move || match (&self.shape(method.class).origin, data.declared) {
            (Origin::Compiled(class), Declared::Compiled(member)) => {
                self.compiled_signature(method, class, member)
            }
            (&Origin::Source((file, _)), Declared::At(node)) => {
                self.sources.signature((file, node))
            }
            _ => Signature { parameters: Vec::new(), result: Type::VOID, throws: Vec::new() },
        })
    }

    /// The names of the method's parameters, unless its class file lacks them.
    pub fn parameter_names(self, method: Method) -> Option<Vec<Name>> {
        match self.method_data(method).declared {
            Declared::At(node) => {
                Some(self.sources.parameter_names(self.site(method.class, Some(node))?))
            }
            Declared::Added(_) => {
                Some(self.added_method(method)?.parameters.iter().map(|&(name, _)| name).collect())
            }
            Declared::Compiled(_) => self.compiled_parameter_names(method),
        }
    }
}
