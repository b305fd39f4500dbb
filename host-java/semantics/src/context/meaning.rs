//! What typing finds out about a node.

use crate::{Field, Method, Name, Node, Type};

/// What a name, a call or a creation refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symbol {
    /// Nothing: the node is just a value.
    Value,
    /// A package, which may not exist.
    Package(Name),
    /// A type, which is the node's own.
    Type,
    /// A local variable or a parameter.
    Local {
        /// Its name where it is declared, which is its identity.
        identifier: Node,
        /// The declarator, parameter or extension's node that gives its type.
        declaration: Node,
        /// Whether it is final.
        is_final: bool,
    },
    /// A field.
    Field(Field),
    /// The `length` of an array.
    Length,
    /// A method or a constructor.
    Method(Method),
}

/// All that typing says about one node.
#[derive(Clone, Copy)]
pub struct Meaning {
    /// The type of its value, or the type that it names.
    pub ty: Type,
    /// What it refers to.
    pub symbol: Symbol,
}

impl Meaning {
    /// The meaning of a node that has an error.
    pub const UNKNOWN: Meaning = Meaning::value(Type::UNKNOWN);

    /// An expression that refers to nothing.
    pub const fn value(ty: Type) -> Meaning {
        Meaning { ty, symbol: Symbol::Value }
    }

    /// A node that names a type.
    pub fn of_type(ty: impl Into<Type>) -> Meaning {
        Meaning { ty: ty.into(), symbol: Symbol::Type }
    }
}

/// The outcome of choosing an overload.
#[derive(Clone, Copy)]
pub enum Resolution {
    /// The call's meaning does not depend on its place.
    Done(Meaning),
    /// The call's result mentions type arguments that its place may help to infer. The number is
    /// that of its choice among the file's open ones.
    Open(u32),
    /// An extension gave the node this forward, which has no type yet.
    Forwarded(Node),
}

impl From<Meaning> for Resolution {
    fn from(meaning: Meaning) -> Resolution {
        Resolution::Done(meaning)
    }
}
