//! What is known of one inference variable.

use ablej_host::{Bound, Type};
use rustc_hash::FxHashSet;

/// With more bounds than this, a variable keeps an index of them.
const FEW: usize = 32;

#[derive(Clone)]
pub(crate) struct Variable {
    /// The type parameter that it stands for.
    pub declared: Type,
    bounds: Vec<(Bound, Type)>,
    index: Option<Box<Index>>,
    /// The type that resolution chose for it.
    pub instance: Option<Type>,
    /// Whether `Object` is one of its upper bounds. That bound implies nothing, so it is not kept
    /// with the others, but resolution treats a variable without it differently.
    pub is_below_object: bool,
    /// Whether it occurs in a `throws` clause.
    pub is_thrown: bool,
    /// The wildcard whose capture it stands for. Such a variable takes no new bounds.
    pub wildcard: Option<Type>,
}

/// Keeps a long list of arguments linear. Each brings a lower bound, which then need not be
/// compared with all those before it.
#[derive(Clone, Default)]
struct Index {
    all: FxHashSet<(Bound, Type)>,
    not_lower: Vec<(Bound, Type)>,
}

impl Variable {
    pub fn new(declared: Type, wildcard: Option<Type>) -> Variable {
        Variable {
            declared,
            bounds: Vec::new(),
            index: None,
            instance: None,
            is_below_object: false,
            is_thrown: false,
            wildcard,
        }
    }

    /// Its bounds, the oldest first. They may mention variables that have been solved since.
    pub fn bounds(&self) -> &[(Bound, Type)] {
        &self.bounds
    }

    pub fn bounds_of_kind(&self, wanted: Bound) -> impl DoubleEndedIterator<Item = Type> {
        self.bounds.iter().filter(move |(kind, _)| *kind == wanted).map(|&(_, ty)| ty)
    }

    pub fn has(&self, bound: (Bound, Type)) -> bool {
        match &self.index {
            Some(index) => index.all.contains(&bound),
            None => self.bounds.contains(&bound),
        }
    }

    /// Those of its bounds that a new one of this kind may imply something with.
    pub fn bounds_to_compare(&self, new: Bound) -> &[(Bound, Type)] {
        match &self.index {
            Some(index) if new == Bound::Lower => &index.not_lower,
            _ => &self.bounds,
        }
    }

    pub fn add(&mut self, bound: (Bound, Type)) {
        self.bounds.push(bound);
        if self.bounds.len() > FEW || self.index.is_some() {
            let unindexed = if self.index.is_some() { self.bounds.len() - 1 } else { 0 };
            let index = self.index.get_or_insert_default();
            let new = &self.bounds[unindexed..];
            index.all.extend(new);
            index.not_lower.extend(new.iter().filter(|(kind, _)| *kind != Bound::Lower));
        }
    }

    /// Takes back the newest bound.
    pub fn take_back(&mut self) {
        self.bounds.pop();
        self.index = None;
    }
}
