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

#[derive(Clone, Copy)]
pub struct Meaning {
    pub ty: Type,
    pub symbol: Symbol,
}

impl Meaning {
    pub const UNKNOWN: Meaning = Meaning::value(Type::UNKNOWN);

    pub const fn value(ty: Type) -> Meaning {
        Meaning { ty, symbol: Symbol::Value }
    }

    pub fn of_type(ty: impl Into<Type>) -> Meaning {
        Meaning { ty: ty.into(), symbol: Symbol::Type }
    }
}

/// The outcome of choosing an overload.
#[derive(Clone, Copy)]
pub enum Resolution {
    Done(Meaning),
    /// The result of the file's choice of this number mentions type arguments that are still to be
    /// inferred.
    Open(u32),
}

impl From<Meaning> for Resolution {
    fn from(meaning: Meaning) -> Resolution {
        Resolution::Done(meaning)
    }
}
