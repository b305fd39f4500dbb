//! The algebra of types: their parts, substitution, erasure, capture, subtyping, casts and bounds
//! (JLS 4 and 5.1).
//!
//! It reads no tree and no class file. What it must know of classes, it asks of a [`Hierarchy`].

mod bounds;
mod casts;
mod substitution;
mod subtyping;
mod table;
mod ty;

pub use subtyping::{Bound, Relation};
pub use table::TypeKind;
pub use table::{Declarer, Table};
pub use ty::{Class, Type};

use crate::{Flags, Name, Primitive};
use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::hash::Hash;
use std::sync::OnceLock;
use table::{ExtensionType, Origin, Variable};
use ty::{EXTENDED, Form, GENERIC, LOCAL, OPEN, WILD};

/// The classes that the language's own rules mention.
#[expect(missing_docs, reason = "each is named for its class")]
pub struct Core {
    pub object: Class,
    pub string: Class,
    pub class: Class,
    pub cloneable: Class,
    pub serializable: Class,
    pub throwable: Class,
    pub exception: Class,
    pub runtime_exception: Class,
    pub error: Class,
    pub enumeration: Class,
    pub record: Class,
    pub annotation: Class,
    /// In the order of [`Primitive::ALL`].
    pub wrappers: [Class; 8],
}

/// What the algebra asks about classes.
pub trait Hierarchy {
    /// The class's modifiers.
    fn flags_of(&self, class: Class) -> Flags;
    /// The type parameters of the classes around an inner class, followed by its own.
    fn all_type_parameters(&self, class: Class) -> &[Type];
    /// Every supertype, and whether an error may hide more.
    fn ancestors_of(&self, class: Class) -> (&[Class], bool);
    /// The supertype at this position among those, in terms of the class's type parameters. `None`
    /// while the class's header is being resolved.
    fn generic_ancestor(&self, class: Class, position: usize) -> Option<Type>;
    /// The direct subclasses of a sealed class.
    fn permitted_by(&self, class: Class) -> &[Class];
    /// The bound of the type parameter with this index.
    fn declared_bound(&self, declarer: Declarer, index: usize) -> Type;
}

/// The types of one file's context that no other may see.
#[derive(Default)]
pub struct LocalTypes {
    /// Most contexts need none.
    table: OnceCell<Box<Table>>,
    inference_variables: Cell<u32>,
    /// Whether the comparison for a cast gave up.
    has_doubt: Cell<bool>,
}

/// Builds types, takes them apart and relates them. `Cx::types` gives one.
#[derive(Clone, Copy)]
pub struct Types<'a> {
    #[doc(hidden)]
    pub shared: &'a Table,
    #[doc(hidden)]
    pub local: &'a LocalTypes,
    #[doc(hidden)]
    pub core: &'a Core,
    #[doc(hidden)]
    pub hierarchy: &'a dyn Hierarchy,
}

impl<'a> Types<'a> {
    #[inline]
    fn table(self, marks: u32) -> &'a Table {
        if marks & LOCAL == 0 { self.shared } else { self.local.table.get_or_init(Box::default) }
    }

    #[inline]
    fn list(self, ty: Type) -> &'a [Type] {
        self.table(ty.marks()).list(ty.index())
    }

    fn detail(self, list: &[Type]) -> u32 {
        let marks = list
            .iter()
            .fold(0, |marks, ty| marks | ty.marks() | if ty.is_wildcard() { WILD } else { 0 });
        if list.is_empty() { 0 } else { marks | self.table(marks).intern(list) }
    }

    /// `java.lang.Object`.
    #[inline]
    pub fn object(self) -> Type {
        self.core.object.into()
    }

    /// A class with an argument for each of its [parameters](Self::parameters).
    pub fn parameterized(self, class: Class, arguments: &[Type]) -> Type {
        Type::from(class).with_detail(self.detail(arguments))
    }

    /// The type parameters of the classes that an inner class belongs to, outermost first, and then
    /// its own.
    pub fn parameters(self, class: Class) -> &'a [Type] {
        self.hierarchy.all_type_parameters(class)
    }

    /// The type arguments of a class type, one for each of its [parameters](Self::parameters), or
    /// none if it is raw.
    #[inline]
    pub fn arguments(self, ty: Type) -> &'a [Type] {
        if ty.is_parameterized() { self.list(ty) } else { &[] }
    }

    /// The type of `this` in a class.
    pub fn this_type(self, class: Class) -> Type {
        self.parameterized(class, self.parameters(class))
    }

    /// Whether it is a generic class without type arguments, or an array of one.
    pub fn is_raw(self, ty: Type) -> bool {
        let element = ty.innermost();
        !element.is_parameterized()
            && element.class().is_some_and(|class| !self.parameters(class).is_empty())
    }

    /// `? extends bound`
    pub fn extends(self, bound: Type) -> Type {
        if bound == self.object() {
            Type::WILDCARD
        } else {
            Type::formed(Form::Extends, self.detail(&[bound]))
        }
    }

    /// `? super bound`
    pub fn super_of(self, bound: Type) -> Type {
        if bound == Type::NULL {
            Type::WILDCARD
        } else {
            Type::formed(Form::Super, self.detail(&[bound]))
        }
    }

    /// The bound of a wildcard, and whether it is a lower one.
    pub fn wildcard_bound(self, ty: Type) -> Option<(Type, bool)> {
        ty.is_wildcard().then(|| Some((*self.list(ty).first()?, ty.is(Form::Super))))?
    }

    /// The intersection of these types as they are, a class first; one alone is itself.
    pub fn intersection(self, parts: &[Type]) -> Type {
        match parts {
            [] => self.object(),
            [only] => *only,
            _ => Type::formed(Form::Intersection, self.detail(parts)),
        }
    }

    /// The parts of an intersection; any other type is its one part.
    pub fn parts(self, ty: Type) -> impl Iterator<Item = Type> + Clone + use<'a> {
        let parts = if ty.is_intersection() { self.list(ty) } else { &[] };
        parts.iter().copied().chain(parts.is_empty().then_some(ty))
    }

    /// The types directly inside one: its arguments, its bound as a wildcard, or its parts. An
    /// array has its element's.
    pub fn inner(self, ty: Type) -> &'a [Type] {
        let element = ty.innermost();
        let has_list =
            element.is_parameterized() || element.is_wildcard() || element.is_intersection();
        if has_list { self.list(element) } else { &[] }
    }

    /// Whether `test` holds of the type without its brackets, or of one inside it.
    pub fn mentions(self, ty: Type, test: &mut dyn FnMut(Type) -> bool) -> bool {
        test(ty.innermost()) || self.inner(ty).iter().any(|&inner| self.mentions(inner, test))
    }

    /// An inference variable that no other is equal to.
    pub fn new_inference_variable(self) -> Type {
        self.local.inference_variables.update(|count| count + 1);
        Type::formed(Form::Inference, LOCAL | OPEN | self.local.inference_variables.get())
    }

    pub(crate) fn new_declared_variable(
        self,
        name: Name,
        declarer: Declarer,
        index: usize,
    ) -> Type {
        let origin = Origin::Declared(declarer, index);
        let variable = Variable { name, origin, upper: OnceLock::new(), lower: Type::NULL };
        Type::formed(Form::Variable, GENERIC | self.shared.variables.push(variable) as u32)
    }

    /// A variable for a type that is not known: the capture of `wildcard`, or with the unknown type
    /// one that inference needs. It is below `Object` until it is [bounded](Self::set_upper_bound).
    pub fn new_variable(self, name: Name, wildcard: Type, lower: Type) -> Type {
        let variable =
            Variable { name, origin: Origin::Fresh(wildcard), upper: OnceLock::new(), lower };
        Type::formed(
            Form::Variable,
            LOCAL | GENERIC | self.table(LOCAL).variables.push(variable) as u32,
        )
    }

    /// Gives a [new](Self::new_variable) variable its upper bound, which may mention it.
    pub fn set_upper_bound(self, variable: Type, bound: Type) {
        let is_itself = |part| {
            std::iter::successors(Some(part), |&ty| self.next_bound(ty)).any(|ty| ty == variable)
        };
        let bound = if self.parts(bound).any(is_itself) { self.object() } else { bound };
        self.variable(variable).into_iter().for_each(|variable| _ = variable.upper.set(bound));
    }

    fn next_bound(self, ty: Type) -> Option<Type> {
        ty.is_variable().then(|| self.upper_bound(ty))
    }

    #[inline]
    fn variable(self, ty: Type) -> Option<&'a Variable> {
        ty.is_variable().then(|| &self.table(ty.marks()).variables[ty.index()])
    }

    /// The name of a type variable.
    pub fn variable_name(self, ty: Type) -> Option<Name> {
        Some(self.variable(ty)?.name)
    }

    #[doc(hidden)]
    pub fn declarer(self, ty: Type) -> Option<(Declarer, usize)> {
        if let Origin::Declared(declarer, index) = self.variable(ty)?.origin {
            Some((declarer, index))
        } else {
            None
        }
    }

    /// The wildcard that a variable captures.
    pub fn captured_wildcard(self, ty: Type) -> Option<Type> {
        if let Origin::Fresh(wildcard) = self.variable(ty)?.origin { Some(wildcard) } else { None }
            .filter(|wildcard| wildcard.is_wildcard())
    }

    /// Whether it is a type variable that no source declares.
    pub fn is_fresh(self, ty: Type) -> bool {
        ty.is_variable() && ty.has(LOCAL)
    }

    /// The upper bound of a variable or a wildcard; any other type is its own.
    pub fn upper_bound(self, ty: Type) -> Type {
        let Some(variable) = self.variable(ty) else {
            return match self.wildcard_bound(ty) {
                Some((bound, false)) => bound,
                _ if ty.is_wildcard() => self.object(),
                _ => ty,
            };
        };

        variable.upper.get().copied().unwrap_or_else(|| match variable.origin {
            Origin::Declared(declarer, index) => {
                let bound = self.hierarchy.declared_bound(declarer, index);
                if bound.is_unknown() { bound } else { *variable.upper.get_or_init(|| bound) }
            }
            Origin::Fresh(_) => self.object(),
        })
    }

    /// The lower bound of a variable or a wildcard, which is the type of `null` if it has none.
    pub fn lower_bound(self, ty: Type) -> Type {
        match (self.variable(ty), self.wildcard_bound(ty)) {
            (Some(variable), _) => variable.lower,
            (_, Some((bound, true))) => bound,
            _ if ty.is_wildcard() => Type::NULL,
            _ => ty,
        }
    }

    /// The first bound of a variable that is no variable; any other type is itself.
    #[inline]
    pub fn beyond_variables(self, mut ty: Type) -> Type {
        while ty.is_variable() {
            ty = self.upper_bound(ty);
        }
        ty
    }

    /// `Integer` for `int`, and so on.
    pub fn boxed(self, ty: Type) -> Option<Type> {
        Some(self.core.wrappers[ty.primitive()? as usize].into())
    }

    /// `int` for `Integer` and for what is bounded by it, and so on.
    pub fn unboxed(self, ty: Type) -> Option<Type> {
        self.parts(self.beyond_variables(ty)).find_map(|part| match part.class() {
            Some(class) => Some(
                Primitive::ALL[self.core.wrappers.iter().position(|&known| known == class)?].into(),
            ),
            None => part.is_variable().then(|| self.unboxed(part))?,
        })
    }

    /// Whether it is an interface type.
    pub fn is_interface(self, ty: Type) -> bool {
        ty.class().is_some_and(|class| self.hierarchy.flags_of(class).has(Flags::INTERFACE))
    }

    #[doc(hidden)]
    pub fn new_extension_type<Data: Any + Eq + Hash + Send + Sync>(
        self,
        kind: &'static TypeKind,
        name: &str,
        representation: Type,
        data: Data,
    ) -> Type {
        let index =
            self.shared.intern_extension(kind, name, self.represented(representation), data);
        Type::formed(Form::Extension, EXTENDED | index as u32)
    }

    #[inline]
    fn extension(self, ty: Type) -> Option<&'a ExtensionType> {
        ty.is_extension().then(|| &self.shared.extensions[ty.index()])
    }

    #[doc(hidden)]
    pub fn extension_data(self, ty: Type, kind: &TypeKind) -> Option<&'a (dyn Any + Send + Sync)> {
        Some(&*self.extension(ty).filter(|extension| std::ptr::eq(extension.kind, kind))?.data)
    }

    /// The kind of an extension's type.
    #[inline]
    #[doc(hidden)]
    pub fn extension_kind(self, ty: Type) -> Option<&'static TypeKind> {
        Some(self.extension(ty)?.kind)
    }

    pub(crate) fn extension_name(self, ty: Type) -> Option<&'a str> {
        Some(&self.extension(ty)?.name)
    }

    /// Whether it may be a type argument: a reference, or an extension's type that one represents.
    pub fn is_object(self, ty: Type) -> bool {
        self.extension(ty).map_or(ty, |extension| extension.representation).is_reference()
    }
}
