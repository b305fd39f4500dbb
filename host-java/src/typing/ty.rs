//! Types as small values (JLS chapter 4).

use crate::Class;

/// A primitive type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[expect(missing_docs, reason = "each is named for its keyword")]
pub enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

impl Primitive {
    /// All eight, in the order of declaration.
    pub const ALL: [Primitive; 8] = {
        use Primitive::*;
        [Boolean, Byte, Short, Char, Int, Long, Float, Double]
    };

    /// Its keyword.
    pub fn keyword(self) -> &'static str {
        ["boolean", "byte", "short", "char", "int", "long", "float", "double"][self as usize]
    }

    /// Whether it is `other`, or widens to it (JLS 5.1.2).
    pub(crate) fn widens_to(self, other: Primitive) -> bool {
        self == other || (self != Primitive::Boolean && other != Primitive::Char && self < other)
    }
}

/// The type of an expression or a variable. [`Cx::show`](crate::Cx::show) spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    base: u32,
    dimensions: u32,
}

const FIRST_PRIMITIVE: u32 = 3;
const FIRST_CLASS: u32 = 16;
const FIRST_EXTENSION: u32 = 1 << 31;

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

    const fn plain(base: u32) -> Type {
        Type { base, dimensions: 0 }
    }

    const fn of(primitive: Primitive) -> Type {
        Type::plain(FIRST_PRIMITIVE + primitive as u32)
    }

    pub(crate) fn of_extension(index: usize) -> Type {
        Type::plain(FIRST_EXTENSION + index as u32)
    }

    /// The primitive that it is.
    #[inline]
    pub fn primitive(self) -> Option<Primitive> {
        Primitive::ALL.get(self.base.wrapping_sub(FIRST_PRIMITIVE) as usize).copied().filter(|_| !self.is_array())
    }

    /// The class or interface that it is.
    #[inline]
    pub fn class(self) -> Option<Class> {
        ((FIRST_CLASS..FIRST_EXTENSION).contains(&self.base) && !self.is_array())
            .then(|| Class(self.base - FIRST_CLASS))
    }

    pub(crate) fn extension_index(self) -> Option<usize> {
        self.base.checked_sub(FIRST_EXTENSION).filter(|_| !self.is_array()).map(|index| index as usize)
    }

    /// The type of an array's elements.
    pub fn element(self) -> Option<Type> {
        Some(Type { dimensions: self.dimensions.checked_sub(1)?, ..self })
    }

    /// The type with this many more pairs of brackets.
    pub fn array(self, dimensions: u32) -> Type {
        if self.is_unknown() { self } else { Type { dimensions: self.dimensions + dimensions, ..self } }
    }

    /// The type without any brackets.
    pub fn innermost(self) -> Type {
        Type::plain(self.base)
    }

    /// How many pairs of brackets it has.
    pub fn dimensions(self) -> u32 {
        self.dimensions
    }

    /// Whether it is [`Type::UNKNOWN`].
    #[inline]
    pub fn is_unknown(self) -> bool {
        self.base == 0
    }

    /// Whether it is an array type.
    #[inline]
    pub fn is_array(self) -> bool {
        self.dimensions > 0
    }

    /// Whether it is a primitive other than `boolean`.
    #[inline]
    pub fn is_numeric(self) -> bool {
        self.primitive().is_some_and(|primitive| primitive != Primitive::Boolean)
    }

    /// Whether it is `byte`, `short`, `char`, `int` or `long`.
    #[inline]
    pub fn is_integral(self) -> bool {
        self.primitive().is_some_and(|primitive| (Primitive::Byte..=Primitive::Long).contains(&primitive))
    }

    /// Whether it is a class, an interface, an array type or the type of `null`.
    #[inline]
    pub fn is_reference(self) -> bool {
        self.is_array() || self == Type::NULL || self.class().is_some()
    }

    /// Whether it is a type of some extension, or an array of one.
    #[inline]
    pub fn mentions_extension(self) -> bool {
        self.base >= FIRST_EXTENSION
    }

    /// The type in which Java computes with numbers of this type and `other` (JLS 5.6).
    pub(crate) fn promoted_with(self, other: Type) -> Type {
        Type::plain(self.base.max(other.base).max(Type::INT.base))
    }
}

impl From<Primitive> for Type {
    fn from(primitive: Primitive) -> Type {
        Type::of(primitive)
    }
}

impl From<Class> for Type {
    fn from(class: Class) -> Type {
        Type::plain(FIRST_CLASS + class.0)
    }
}
