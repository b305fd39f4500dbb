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
    pub instance: Option<Type>,
    /// Whether it occurs in a `throws` clause.
    pub is_thrown: bool,
    /// The wildcard whose capture it stands for. Such a variable takes no new bounds.
    pub wildcard: Option<Type>,
}

/// Each argument of a long list brings a lower bound, which must not meet all those before it.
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
            is_thrown: false,
            wildcard,
        }
    }

    pub fn bounds(&self) -> &[(Bound, Type)] {
        &self.bounds
    }

    pub fn has(&self, bound: (Bound, Type)) -> bool {
        self.index
            .as_ref()
            .map_or_else(|| self.bounds.contains(&bound), |index| index.all.contains(&bound))
    }

    /// Those of its bounds that a new one of this kind may imply something with.
    pub fn meeting(&self, new: Bound) -> &[(Bound, Type)] {
        self.index
            .as_ref()
            .filter(|_| new == Bound::Lower)
            .map_or(&self.bounds, |index| &index.not_lower)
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
