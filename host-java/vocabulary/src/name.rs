//! Interned identifiers.

use crate::numbering::Numbering;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::fmt;
use std::sync::LazyLock;

/// An interned string: comparing and hashing it is comparing and hashing an integer.
///
/// It has no order, since its number depends on which thread met it first. Sort by
/// [`Name::as_str`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(u32);

/// The names that Java gives a special meaning. They are interned first and in this order, which
/// the constants of [`Name`] rely on.
const PRESET: [&str; 13] = [
    "",
    "<init>",
    "length",
    "clone",
    "_",
    "getClass",
    "java.lang",
    "enum",
    "var",
    "yield",
    "record",
    "sealed",
    "permits",
];

/// The text of every name, by its number.
static TEXTS: LazyLock<Numbering<&'static str>> = LazyLock::new(|| {
    let texts = Numbering::default();
    for text in PRESET {
        texts.number(text, |_| false, || text);
    }
    texts
});

thread_local! {
/// The results of [`Name::dot`], cached because every file's imports join the same few names.
    static JOINED: RefCell<FxHashMap<(Name, Name), Name>> = RefCell::default();
}

impl Name {
    /// The empty string: the unnamed package, or an anonymous class.
    pub const EMPTY: Name = Name(0);
    /// `<init>`, the name of every constructor.
    pub const CONSTRUCTOR: Name = Name(1);
    /// `length`, the field of an array.
    #[doc(hidden)]
    pub const LENGTH: Name = Name(2);
    /// `clone`, which has a special type on an array.
    #[doc(hidden)]
    pub const CLONE: Name = Name(3);
    /// `_`
    pub const UNDERSCORE: Name = Name(4);
    /// `getClass`
    pub const GET_CLASS: Name = Name(5);
    /// `java.lang`
    #[doc(hidden)]
    pub const JAVA_LANG: Name = Name(6);

    /// Interns `text`, for the life of the process.
    pub fn new(text: &str) -> Name {
        Name(TEXTS.number(text, |&known| known == text, || String::leak(text.to_owned())))
    }

    /// The text.
    pub fn as_str(self) -> &'static str {
        TEXTS.get(self.0)
    }

    /// The name as a node's data, which `Cx::name` reads back.
    pub fn to_data(self) -> u32 {
        self.0
    }

    pub(crate) fn from_data(data: u32) -> Name {
        Name(data)
    }

    /// A package's name as a class path spells it, with slashes.
    #[doc(hidden)]
    pub fn to_folder(self) -> String {
        self.as_str().replace('.', "/")
    }

    /// `self.member`, or just `member` in the unnamed package.
    #[doc(hidden)]
    pub fn dot(self, member: Name) -> Name {
        if self == Name::EMPTY {
            return member;
        }

        let join = || Name::new(&[self.as_str(), member.as_str()].join("."));
        JOINED.with_borrow_mut(|joined| *joined.entry((self, member)).or_insert_with(join))
    }

    /// The package that a class path spells with slashes.
    #[doc(hidden)]
    pub fn of_folder(folder: &str) -> Name {
        folder.split('/').fold(Name::EMPTY, |package, part| package.dot(Name::new(part)))
    }

    /// Whether this is one of the few names that Java gives a meaning. It is a quick test to make
    /// before comparing with each of them.
    #[inline]
    #[doc(hidden)]
    pub fn may_be_special(self) -> bool {
        (self.0 as usize) < PRESET.len()
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, text: &&str) -> bool {
        self.as_str() == *text
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), formatter)
    }
}
