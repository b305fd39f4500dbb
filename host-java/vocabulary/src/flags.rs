//! Modifiers.

use std::fmt;
use std::ops::{BitAnd, BitOr};

/// A set of modifiers. The low 16 bits are those of the class file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(#[doc(hidden)] pub u32);

#[expect(missing_docs, reason = "each is named for its keyword")]
impl Flags {
    pub const NONE: Flags = Flags(0);
    pub const PUBLIC: Flags = Flags(0x1);
    pub const PRIVATE: Flags = Flags(0x2);
    pub const PROTECTED: Flags = Flags(0x4);
    pub const STATIC: Flags = Flags(0x8);
    pub const FINAL: Flags = Flags(0x10);
    pub const SYNCHRONIZED: Flags = Flags(0x20);
    pub const VOLATILE: Flags = Flags(0x40);
    pub const TRANSIENT: Flags = Flags(0x80);
    pub const NATIVE: Flags = Flags(0x100);
    pub const INTERFACE: Flags = Flags(0x200);
    pub const ABSTRACT: Flags = Flags(0x400);
    pub const STRICTFP: Flags = Flags(0x800);
    pub const DEFAULT: Flags = Flags(1 << 18);
    pub const SEALED: Flags = Flags(1 << 19);
    pub const NON_SEALED: Flags = Flags(1 << 20);
}

impl Flags {
    /// An `@interface`.
    pub const ANNOTATION: Flags = Flags(0x2000);
    /// An enum, or one of its constants.
    pub const ENUM: Flags = Flags(0x4000);
    /// A record.
    pub const RECORD: Flags = Flags(1 << 21);
    /// A method whose last parameter takes any number of arguments.
    pub const VARARGS: Flags = Flags(1 << 22);
    /// An element of an annotation that has a default value.
    pub const HAS_DEFAULT: Flags = Flags(1 << 23);
    /// A field whose initializer an extension runs at some later time. The field starts with no
    /// value and is no constant, and its initializer may read any other field.
    pub const DEFERRED: Flags = Flags(1 << 24);
    /// A local variable whose type an extension refines from its initializer, which
    /// therefore has no target type.
    pub const INFERRED: Flags = Flags(1 << 25);
    /// `public`, `protected` and `private`.
    pub const ACCESS: Flags = Flags(0x7);
}

impl crate::Data for Flags {
    fn from_data(data: u32) -> Flags {
        Flags(data)
    }
}

/// Each modifier's keyword, in the order in which they are customarily written.
const WORDS: [(Flags, &str); 14] = [
    (Flags::PUBLIC, "public"),
    (Flags::PROTECTED, "protected"),
    (Flags::PRIVATE, "private"),
    (Flags::ABSTRACT, "abstract"),
    (Flags::STATIC, "static"),
    (Flags::FINAL, "final"),
    (Flags::TRANSIENT, "transient"),
    (Flags::VOLATILE, "volatile"),
    (Flags::SYNCHRONIZED, "synchronized"),
    (Flags::NATIVE, "native"),
    (Flags::STRICTFP, "strictfp"),
    (Flags::DEFAULT, "default"),
    (Flags::SEALED, "sealed"),
    (Flags::NON_SEALED, "non-sealed"),
];

impl Flags {
    /// A class or member that a compiler added, and that source code cannot name.
    #[doc(hidden)]
    pub const SYNTHETIC: Flags = Flags(0x1000);
    /// Some modifier was written twice.
    #[doc(hidden)]
    pub const REPEATED: Flags = Flags(1 << 16);
    /// A method that javac added to carry a generic signature.
    #[doc(hidden)]
    pub const BRIDGE: Flags = Flags(1 << 17);

    /// Whether any of `others` is present.
    #[inline]
    pub fn has(self, others: Flags) -> bool {
        self.0 & others.0 != 0
    }

    /// This set with all of `others` removed.
    pub fn without(self, others: Flags) -> Flags {
        Flags(self.0 & !others.0)
    }

    /// `self` if the condition holds, and otherwise the empty set.
    pub fn when(self, condition: bool) -> Flags {
        if condition { self } else { Flags::NONE }
    }

    /// The keywords of the modifiers in this set, in their customary order.
    #[doc(hidden)]
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        WORDS.into_iter().filter(move |(flag, _)| self.has(*flag)).map(|(_, word)| word)
    }

    /// The access level: its rank, from 0 for private to 3 for public, and its name.
    pub fn access(self) -> (u8, &'static str) {
        if self.has(Flags::PUBLIC) {
            (3, "public")
        } else if self.has(Flags::PROTECTED) {
            (2, "protected")
        } else if self.has(Flags::PRIVATE) {
            (0, "private")
        } else {
            (1, "package-private")
        }
    }
}

impl BitOr for Flags {
    type Output = Flags;

    fn bitor(self, other: Flags) -> Flags {
        Flags(self.0 | other.0)
    }
}

impl BitAnd for Flags {
    type Output = Flags;

    fn bitand(self, other: Flags) -> Flags {
        Flags(self.0 & other.0)
    }
}

impl fmt::Display for Flags {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.words().collect::<Vec<_>>().join(" "))
    }
}
