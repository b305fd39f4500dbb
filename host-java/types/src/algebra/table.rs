//! Interns the parts of types. Equal lists get one number, so equal types are equal values.

use super::ty::{Class, Type};
use crate::Name;
use ablej_vocabulary::locking::lock;
use ablej_vocabulary::numbering::Numbering;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use std::any::Any;
use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, OnceLock};

/// A family of types that one extension owns, such as all dimensioned numbers. Declare it as a
/// `static`.
#[derive(Debug)]
pub struct TypeKind(pub &'static str);

/// Where a type variable is declared: on a class, or on one of its methods.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Declarer {
    /// The class.
    pub class: Class,
    /// The method's index among the class's methods, for a method's variable.
    pub method: Option<u32>,
}

/// Where a type variable comes from.
pub enum Origin {
    /// It is the type parameter with this index. Its bound is resolved on first use.
    Declared(Declarer, usize),
    /// It captures this wildcard. The type is unknown if inference made the variable.
    Fresh(Type),
}

pub(super) struct Variable {
    pub name: Name,
    pub origin: Origin,
    pub upper: OnceLock<Type>,
    pub lower: Type,
}

pub(super) struct ExtensionType {
    pub kind: &'static TypeKind,
    pub name: String,
    pub representation: Type,
    pub data: Box<dyn Any + Send + Sync>,
}

type List = SmallVec<[Type; 2]>;

/// What does not fit in a [`Type`]: lists of types, variables and extensions' types.
///
/// A program has one table for the types that all its files share. Each file's context has another,
/// for types that mention its captures and inference variables, which is dropped with the context.
#[derive(Default)]
pub struct Table {
    lists: Numbering<List>,
    pub(super) variables: boxcar::Vec<Variable>,
    pub(super) extensions: boxcar::Vec<ExtensionType>,
    extensions_by_hash: Mutex<FxHashMap<u64, Vec<usize>>>,
}

impl Table {
    /// The list's number. Numbers start at 1, since 0 stands for the empty list.
    pub(super) fn intern(&self, list: &[Type]) -> u32 {
        self.lists.number(list, |known| known[..] == *list, || List::from_slice(list)) + 1
    }

    #[inline]
    pub(super) fn list(&self, number: usize) -> &[Type] {
        if number == 0 { &[] } else { self.lists.get(number as u32 - 1) }
    }

    pub(super) fn intern_extension<Data: Any + Eq + Hash + Send + Sync>(
        &self,
        kind: &'static TypeKind,
        name: &str,
        representation: Type,
        data: Data,
    ) -> usize {
        let mut by_hash = lock(&self.extensions_by_hash);
        let alike =
            by_hash.entry(FxBuildHasher.hash_one((name, representation, &data))).or_default();
        let is_same = |known: &ExtensionType| {
            std::ptr::eq(known.kind, kind)
                && known.name == name
                && known.representation == representation
                && known.data.downcast_ref() == Some(&data)
        };

        if let Some(&index) = alike.iter().find(|&&index| is_same(&self.extensions[index])) {
            return index;
        }

        let new =
            ExtensionType { kind, name: name.to_owned(), representation, data: Box::new(data) };
        let index = self.extensions.push(new);
        alike.push(index);
        index
    }
}
