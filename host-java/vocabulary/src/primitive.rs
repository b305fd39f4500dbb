//! The primitive types (JLS 4.2).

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
    #[doc(hidden)]
    pub fn widens_to(self, other: Primitive) -> bool {
        self == other || (self != Primitive::Boolean && other != Primitive::Char && self < other)
    }
}

impl crate::Data for Primitive {
    fn from_data(data: u32) -> Primitive {
        Primitive::ALL[data as usize]
    }
}
