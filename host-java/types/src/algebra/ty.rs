//! Types as small values (JLS chapter 4). What does not fit in one is in a [table](super::table).

use crate::Primitive;

/// A class or an interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class(pub(crate) u32);

impl Class {
    /// The class's position among another's supertypes.
    #[inline]
    pub(crate) fn position_in(self, supertypes: &[Class]) -> Option<usize> {
        // A long list is passed over in blocks, which the processor compares at once.
        let (blocks, _) = supertypes.as_chunks::<32>();
        let lacks_it =
            |block: &&[Class; 32]| block.iter().fold(true, |all, &one| all & (one != self));
        let start = 32 * blocks.iter().take_while(lacks_it).count();
        Some(start + supertypes[start..].iter().position(|&one| one == self)?)
    }
}

/// The type of an expression or a variable. `Cx::show` spells it, and `Cx::types` takes it apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    /// The number of array brackets in the high bits. Below them is a code: unknown, `void`,
    /// `null`, a primitive, a [`Form`] or a class, in that order.
    head: u32,
    /// The marks [`LOCAL`] to [`WILD`] in the high bits. Below them is an index into a table.
    detail: u32,
}

const BRACKETS_SHIFT: u32 = 23;
/// The mask of the code in a type's head.
const CODE: u32 = (1 << BRACKETS_SHIFT) - 1;
const MOST_BRACKETS: u32 = u32::MAX >> BRACKETS_SHIFT;

const FIRST_PRIMITIVE: u32 = 3;
const FIRST_CLASS: u32 = 17;

/// The codes of the types that are neither classes nor keywords. Those before `Extension` stand for
/// references.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Variable = 11,
    Extends,
    Super,
    Intersection,
    Inference,
    Extension,
}

/// Marks a type that means something only in the context that made it.
pub(super) const LOCAL: u32 = 1 << 31;
/// Marks a type that mentions an inference variable.
pub(super) const OPEN: u32 = 1 << 30;
/// Marks a type that mentions an extension's type.
pub(super) const EXTENDED: u32 = 1 << 29;
/// Marks a type that mentions a type variable.
pub(super) const GENERIC: u32 = 1 << 28;
/// Marks a type that has a wildcard as one of its own arguments. Unlike the other marks, this says
/// nothing of deeper parts.
pub(super) const WILD: u32 = 1 << 27;
/// The mask of the index in a type's detail.
const INDEX: u32 = WILD - 1;

#[expect(missing_docs, reason = "each is named for its keyword")]
impl Type {
    pub const VOID: Type = Type::plain(1);
    pub const NULL: Type = Type::plain(2);
    pub const BOOLEAN: Type = Type::of(Primitive::Boolean);
    pub const BYTE: Type = Type::of(Primitive::Byte);
    pub const SHORT: Type = Type::of(Primitive::Short);
    pub const CHAR: Type = Type::of(Primitive::Char);
    pub const INT: Type = Type::of(Primitive::Int);
    pub const LONG: Type = Type::of(Primitive::Long);
    pub const FLOAT: Type = Type::of(Primitive::Float);
    pub const DOUBLE: Type = Type::of(Primitive::Double);
}

impl Type {
    /// The type of something whose error is already reported. Say nothing more about it.
    pub const UNKNOWN: Type = Type::plain(0);
    /// `?`
    pub const WILDCARD: Type = Type::plain(Form::Extends as u32);

    const fn plain(head: u32) -> Type {
        Type { head, detail: 0 }
    }

    const fn of(primitive: Primitive) -> Type {
        Type::plain(FIRST_PRIMITIVE + primitive as u32)
    }

    pub(super) fn formed(form: Form, detail: u32) -> Type {
        Type { head: form as u32, detail }
    }

    pub(super) fn with_detail(self, detail: u32) -> Type {
        Type { detail, ..self }
    }

    #[inline]
    pub(super) fn is(self, form: Form) -> bool {
        self.head == form as u32
    }

    #[inline]
    pub(super) fn has(self, marks: u32) -> bool {
        self.detail & marks != 0
    }

    /// The marks that this type passes on to any type that contains it.
    pub(super) fn marks(self) -> u32 {
        self.detail & (LOCAL | OPEN | EXTENDED | GENERIC)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        (self.detail & INDEX) as usize
    }

    /// The primitive that it is.
    #[inline]
    pub fn primitive(self) -> Option<Primitive> {
        Primitive::ALL.get(self.head.wrapping_sub(FIRST_PRIMITIVE) as usize).copied()
    }

    /// The class or interface that it is, whatever its type arguments.
    #[inline]
    pub fn class(self) -> Option<Class> {
        (FIRST_CLASS..=CODE).contains(&self.head).then(|| Class(self.head - FIRST_CLASS))
    }

    /// The type of an array's elements.
    #[inline]
    pub fn element(self) -> Option<Type> {
        Some(Type { head: self.head.checked_sub(1 << BRACKETS_SHIFT)?, ..self })
    }

    /// The type with this many more pairs of brackets.
    #[inline]
    pub fn array(self, dimensions: u32) -> Type {
        let brackets = self.dimensions().saturating_add(dimensions).min(MOST_BRACKETS);
        if self.is_unknown() {
            self
        } else {
            Type { head: self.head & CODE | brackets << BRACKETS_SHIFT, ..self }
        }
    }

    /// The type without any brackets.
    #[inline]
    pub fn innermost(self) -> Type {
        Type { head: self.head & CODE, ..self }
    }

    /// How many pairs of brackets it has.
    #[inline]
    pub fn dimensions(self) -> u32 {
        self.head >> BRACKETS_SHIFT
    }

    /// Whether it is [`Type::UNKNOWN`].
    #[inline]
    pub fn is_unknown(self) -> bool {
        self.head == 0
    }

    /// Whether it is an array type.
    #[inline]
    pub fn is_array(self) -> bool {
        self.head > CODE
    }

    /// Whether it is one of the eight primitives.
    #[inline]
    pub fn is_primitive(self) -> bool {
        (Type::BOOLEAN.head..=Type::DOUBLE.head).contains(&self.head)
    }

    /// Whether it is a primitive other than `boolean`.
    #[inline]
    pub fn is_numeric(self) -> bool {
        (Type::BYTE.head..=Type::DOUBLE.head).contains(&self.head)
    }

    /// Whether it is `byte`, `short`, `char`, `int` or `long`.
    #[inline]
    pub fn is_integral(self) -> bool {
        (Type::BYTE.head..=Type::LONG.head).contains(&self.head)
    }

    /// Whether it is one of Java's types of object, or the type of `null`.
    #[inline]
    pub fn is_reference(self) -> bool {
        self == Type::NULL || (self.head >= Form::Variable as u32 && !self.is_extension())
    }

    /// Whether it is a type of some extension, or an array of one.
    #[inline]
    pub fn mentions_extension(self) -> bool {
        self.innermost().is_extension()
    }

    /// Whether it is a type of some extension.
    #[inline]
    pub fn is_extension(self) -> bool {
        self.is(Form::Extension)
    }

    /// Whether an extension's type is anywhere in it, among its type arguments too.
    #[inline]
    pub fn holds_extension(self) -> bool {
        self.has(EXTENDED)
    }

    /// Whether it is a class with type arguments.
    #[inline]
    pub fn is_parameterized(self) -> bool {
        self.detail != 0 && self.class().is_some()
    }

    /// Whether it is a class with a wildcard among its type arguments.
    #[inline]
    pub fn has_wildcards(self) -> bool {
        self.has(WILD) && self.class().is_some()
    }

    /// Whether it is a wildcard.
    #[inline]
    pub fn is_wildcard(self) -> bool {
        self.is(Form::Extends) || self.is(Form::Super)
    }

    /// Whether it is a type variable, declared or captured.
    #[inline]
    pub fn is_variable(self) -> bool {
        self.is(Form::Variable)
    }

    /// Whether it is an intersection.
    #[inline]
    pub fn is_intersection(self) -> bool {
        self.is(Form::Intersection)
    }

    /// Whether it is an inference variable.
    #[inline]
    pub fn is_inference_variable(self) -> bool {
        self.is(Form::Inference)
    }

    /// Whether it mentions no inference variable (JLS 18.1.1).
    #[inline]
    pub fn is_proper(self) -> bool {
        !self.has(OPEN)
    }

    /// Whether it mentions a type variable.
    #[inline]
    pub fn is_generic(self) -> bool {
        self.has(GENERIC)
    }

    /// Whether it is plainly its own erasure, with no need to look in a table.
    #[inline]
    pub(crate) fn is_plain(self) -> bool {
        self.detail == 0 || self.mentions_extension()
    }

    /// The type in which Java computes with numbers of this type and `other` (JLS 5.6).
    pub fn promoted_with(self, other: Type) -> Type {
        Type::plain(self.head.max(other.head).max(Type::INT.head))
    }
}

impl From<Primitive> for Type {
    fn from(primitive: Primitive) -> Type {
        Type::of(primitive)
    }
}

/// A generic class gives its raw type.
impl From<Class> for Type {
    fn from(class: Class) -> Type {
        Type::plain(FIRST_CLASS + class.0)
    }
}
