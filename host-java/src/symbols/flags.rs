//! Modifiers.

use std::fmt;
use std::ops::{BitAnd, BitOr};

/// A set of modifiers. The bits are those of the class file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(pub(crate) u32);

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
}

const WORDS: [(Flags, &str); 11] = [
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
];

impl Flags {
    pub(crate) const ACCESS: Flags = Flags(0x7);
    pub(crate) const SYNTHETIC: Flags = Flags(0x1000);
    /// Some modifier was written twice.
    pub(crate) const REPEATED: Flags = Flags(1 << 16);
    /// A method that javac added to carry a generic signature.
    pub(crate) const BRIDGE: Flags = Flags(1 << 17);

    /// Whether any of `others` is present.
    #[inline]
    pub fn has(self, others: Flags) -> bool {
        self.0 & others.0 != 0
    }

    pub(crate) fn without(self, others: Flags) -> Flags {
        Flags(self.0 & !others.0)
    }

    pub(crate) fn words(self) -> impl Iterator<Item = &'static str> {
        WORDS.into_iter().filter(move |(flag, _)| self.has(*flag)).map(|(_, word)| word)
    }

    /// How widely it may be used, from 0 for private to 3 for public, and the word for that.
    pub(crate) fn access(self) -> (u8, &'static str) {
        match () {
            () if self.has(Flags::PUBLIC) => (3, "public"),
            () if self.has(Flags::PROTECTED) => (2, "protected"),
            () if self.has(Flags::PRIVATE) => (0, "private"),
            () => (1, "package-private"),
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
