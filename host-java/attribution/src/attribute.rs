//! Declarations of attributes, and of what their equations read.

use crate::production::number_once;
use crate::{Node, Sort};
use std::marker::PhantomData;
use std::sync::atomic::AtomicU16;

/// How an attribute's value is defined: by the node itself, by its parent, or by contributions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// By an equation on the node's own production. Without one, the node's forward answers.
    Synthesized,
    /// By an equation on the parent's production. Without one, the parent's value is copied down.
    Inherited,
    /// By any number of equations on the node's own production, each adding a contribution.
    Collection,
}

/// Everything about an attribute but its Rust types, so that analyses can treat all attributes
/// alike.
#[derive(Debug)]
pub struct Declaration {
    /// The attribute's name in messages.
    pub name: &'static str,
    /// How its value is defined.
    pub direction: Direction,
    /// The sorts of node on which it may be asked.
    pub sorts: &'static [Sort],
    /// Whether the fallback value is the right answer where no equation applies.
    pub has_default: bool,
    /// Whether it is asked through references to nodes, which no static analysis follows.
    pub by_reference: bool,
    /// The sort of the tree that it holds, for a higher-order attribute.
    pub holds: Option<Sort>,
    pub(crate) cached: bool,
    pub(crate) tolerates_cycles: bool,
    number: AtomicU16,
}

impl Declaration {
    const fn new(name: &'static str, direction: Direction, sorts: &'static [Sort]) -> Self {
        Declaration {
            name,
            direction,
            sorts,
            has_default: false,
            by_reference: false,
            holds: None,
            cached: true,
            tolerates_cycles: false,
            number: AtomicU16::new(u16::MAX),
        }
    }

    /// The small integer that stands for this attribute in this process.
    #[inline]
    pub fn number(&self) -> usize {
        static NEXT: AtomicU16 = AtomicU16::new(0);
        number_once(&self.number, &NEXT) as usize
    }

    /// Whether it may be asked of a node of this sort.
    pub fn occurs_on(&self, sort: Sort) -> bool {
        self.sorts.iter().any(|&listed| listed == sort || listed == Sort::ANY)
    }
}

/// A question about a node, with answers of type `V` and a parameter of type `P`. Declare it as a
/// `static`.
pub struct Attribute<V, P = ()> {
    /// The part that analyses read.
    pub declaration: Declaration,
    pub(crate) fallback: fn() -> V,
    parameter: PhantomData<fn(P)>,
}

impl<V, P> Attribute<V, P> {
    /// An attribute that a node computes for itself. `fallback` is its value after a
    /// `Fault`.
    pub const fn synthesized(
        name: &'static str,
        sorts: &'static [Sort],
        fallback: fn() -> V,
    ) -> Self {
        Self {
            declaration: Declaration::new(name, Direction::Synthesized, sorts),
            fallback,
            parameter: PhantomData,
        }
    }

    /// An attribute that a node is given by its parent. Its equations receive the child.
    pub const fn inherited(
        name: &'static str,
        sorts: &'static [Sort],
        fallback: fn() -> V,
    ) -> Self {
        Self {
            declaration: Declaration::new(name, Direction::Inherited, sorts),
            fallback,
            parameter: PhantomData,
        }
    }

    /// Its value after a `Fault`.
    pub fn fallback(&self) -> V {
        (self.fallback)()
    }

    /// Makes the fallback the answer wherever neither an equation nor a forward gives one.
    pub const fn with_default(mut self) -> Self {
        self.declaration.has_default = true;
        self
    }

    /// Marks an attribute that is asked through references, so that equations need not declare
    /// their reads of it.
    pub const fn by_reference(mut self) -> Self {
        self.declaration.by_reference = true;
        self
    }

    /// Makes the fallback the answer when an instance depends on itself, without reporting a fault.
    pub const fn tolerating_cycles(mut self) -> Self {
        self.declaration.tolerates_cycles = true;
        self
    }

    /// Marks an attribute whose value is a tree of this sort, out of which forwards may be built.
    pub const fn holding(mut self, sort: Sort) -> Self {
        self.declaration.holds = Some(sort);
        self
    }

    /// Evaluates the attribute anew each time: for one that is cheaper to compute than to store.
    pub const fn uncached(mut self) -> Self {
        self.declaration.cached = false;
        self
    }
}

/// The tree that answers every synthesized attribute for which a node has no equation.
pub static FORWARD: Attribute<Option<Node>> =
    Attribute::synthesized("forward", &[Sort::ANY], || None).with_default();

/// An attribute to which any number of aspects contribute. Declare it as a `static`.
pub struct Collection<V> {
    /// The part that analyses read.
    pub declaration: Declaration,
    contribution: PhantomData<fn() -> V>,
}

impl<V> Collection<V> {
    /// A collection that is empty where nothing contributes.
    pub const fn new(name: &'static str) -> Self {
        let mut declaration = Declaration::new(name, Direction::Collection, &[Sort::ANY]);
        declaration.has_default = true;
        Collection { declaration, contribution: PhantomData }
    }
}

/// A node that an equation reads, relative to the production that the equation is defined on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The production's own node.
    Own,
    /// The child in this slot.
    Child(usize),
    /// Every child.
    Children,
    /// In an inherited equation, the children before the one that it defines.
    Earlier,
}

/// An attribute instance that an equation declares it may read. Debug builds assert that the
/// equation reads nothing else of its own node and of that node's children.
#[derive(Clone, Copy, Debug)]
pub struct Read {
    /// The node that is read.
    pub place: Place,
    /// The attribute that is read.
    pub attribute: &'static Declaration,
}

impl<V, P> Attribute<V, P> {
    /// A read of this attribute at `place`.
    pub fn at(&'static self, place: Place) -> Read {
        Read { place, attribute: &self.declaration }
    }
}
