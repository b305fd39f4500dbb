//! Finds the `catch` clause, or the entry of a `throws` clause, that covers an exception.

use crate::{Class, Cx, Type};
use rustc_hash::FxHashMap;

/// A list of exception types, indexed so that a search does not grow with its length.
#[derive(Default)]
pub(super) struct Handlers {
    /// The first position of each class.
    by_class: FxHashMap<Class, usize>,
    /// The type variables and the unknown types, with their positions.
    others: Vec<(usize, Type)>,
}

impl Handlers {
    pub fn of(types: impl IntoIterator<Item = Type>) -> Handlers {
        Handlers::at(types.into_iter().enumerate())
    }

    /// Like [`Self::of`], for some of a list's types. They come with their positions, in order.
    pub fn at(types: impl Iterator<Item = (usize, Type)>) -> Handlers {
        let mut handlers = Handlers::default();
        for (position, ty) in types {
            match ty.class() {
                Some(class) => _ = handlers.by_class.entry(class).or_insert(position),
                None => handlers.others.push((position, ty)),
            }
        }
        handlers
    }

    /// The position of the first type that `thrown` is a subtype of.
    pub fn first_for(&self, cx: &Cx, thrown: Type) -> Option<usize> {
        let by_class = match cx.is_doubtful(thrown) {
            true => self.by_class.values().min(),
            false => superclasses(cx, thrown).filter_map(|class| self.by_class.get(&class)).min(),
        };
        let other = self.others.iter().find(|&&(_, other)| cx.is_subtype(thrown, other));
        by_class.into_iter().chain(other.map(|(position, _)| position)).min().copied()
    }

    pub fn covers(&self, cx: &Cx, thrown: Type) -> bool {
        self.first_for(cx, thrown).is_some()
    }
}

/// The class of an exception's erasure, and then that class's superclasses.
pub(super) fn superclasses(cx: &Cx, ty: Type) -> impl Iterator<Item = Class> {
    std::iter::successors(cx.types().erasure(ty).class(), |&class| cx.superclass(class))
}
