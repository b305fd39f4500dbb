//! Productions and equations, gathered from a host language and its extensions.

use crate::{Attribute, Collection, Declaration, Direction, FORWARD, Node, Production, Read};
use std::any::Any;
use std::sync::Arc;

/// Everything about an equation but its code.
#[derive(Debug)]
pub struct Equation {
    /// The attribute that it defines or contributes to.
    pub attribute: &'static Declaration,
    /// The production that it is defined on.
    pub production: &'static Production,
    /// The language or extension that wrote it.
    pub owner: &'static str,
    /// For an inherited attribute, the one child that it defines, if not all.
    pub child: Option<usize>,
    /// For a forward, whether every node without an error has one. Only a total forward makes up
    /// for missing equations.
    pub is_total: bool,
    /// What it may read of its own node and of that node's children.
    pub reads: Vec<Read>,
}

impl Equation {
    /// Declares more instances that the equation may read.
    pub fn reads(&mut self, reads: &[Read]) -> &mut Self {
        self.reads.extend_from_slice(reads);
        self
    }

    /// Narrows an inherited equation to the child in `slot`.
    pub fn for_child(&mut self, slot: usize) -> &mut Self {
        self.child = Some(slot);
        self
    }
}

type Code<C, V, P> = Box<dyn Fn(&C, Node, &P) -> V + Send + Sync>;

/// An equation's index in [`Grammar::equations`], and its code.
pub(crate) type Numbered<C, V, P> = (u32, Code<C, V, P>);

/// One attribute's equations, by production number.
pub(crate) struct Table<C, V, P>(Vec<Vec<Numbered<C, V, P>>>);

impl<C, V, P> Table<C, V, P> {
    #[inline]
    pub fn on(&self, production: u16) -> &[Numbered<C, V, P>] {
        self.0.get(production as usize).map_or(&[], Vec::as_slice)
    }
}

/// A language: what its nodes are and how their attributes are computed. `C` is what equations
/// receive.
pub struct Grammar<C> {
    /// The owner of whatever is declared next.
    owner: &'static str,
    /// Each production with its owner, by production number.
    productions: Vec<Option<(&'static Production, &'static str)>>,
    attributes: Vec<(&'static Declaration, &'static str)>,
    pub(crate) equations: Vec<Equation>,
    /// Each attribute's [`Table`], by attribute number.
    pub(crate) tables: Vec<Option<Arc<dyn Any + Send + Sync>>>,
    context: std::marker::PhantomData<fn(&C)>,
}

impl<C: 'static> Grammar<C> {
    /// An empty grammar, whose first declarations belong to `owner`.
    pub fn new(owner: &'static str) -> Self {
        let mut grammar = Grammar {
            owner,
            productions: Vec::new(),
            attributes: Vec::new(),
            equations: Vec::new(),
            tables: Vec::new(),
            context: Default::default(),
        };

        grammar.attribute(&FORWARD);
        grammar
    }

    /// Makes the declarations that follow belong to `owner`.
    pub fn set_owner(&mut self, owner: &'static str) {
        self.owner = owner;
    }

    /// Declares a production. An equation on one that is not declared yet declares it.
    pub fn production(&mut self, production: &'static Production) {
        grow_to(&mut self.productions, production.number() as usize)
            .get_or_insert((production, self.owner));
    }

    /// Declares an attribute. Its first equation does so too.
    pub fn attribute<V: 'static, P: 'static>(&mut self, attribute: &'static Attribute<V, P>) {
        self.table::<V, P>(&attribute.declaration);
    }

    /// Defines an attribute on a production. On a production of another owner, this is an aspect.
    pub fn define<V: 'static>(
        &mut self,
        attribute: &'static Attribute<V>,
        production: &'static Production,
        code: impl Fn(&C, Node) -> V + Send + Sync + 'static,
    ) -> &mut Equation {
        self.add(
            &attribute.declaration,
            production,
            Box::new(move |context, node, ()| code(context, node)),
        )
    }

    /// Defines a parameterised attribute on a production.
    pub fn define_with<V: 'static, P: 'static>(
        &mut self,
        attribute: &'static Attribute<V, P>,
        production: &'static Production,
        code: impl Fn(&C, Node, &P) -> V + Send + Sync + 'static,
    ) -> &mut Equation {
        self.add(&attribute.declaration, production, Box::new(code))
    }

    /// Adds a contribution to a collection on a production.
    pub fn contribute<V: 'static>(
        &mut self,
        collection: &'static Collection<V>,
        production: &'static Production,
        code: impl Fn(&C, Node) -> Option<V> + Send + Sync + 'static,
    ) -> &mut Equation {
        self.add(
            &collection.declaration,
            production,
            Box::new(move |context, node, ()| code(context, node)),
        )
    }

    /// Every production with its owner.
    pub fn productions(&self) -> impl Iterator<Item = (&'static Production, &'static str)> {
        self.productions.iter().flatten().copied()
    }

    /// Every attribute with its owner.
    pub fn attributes(&self) -> &[(&'static Declaration, &'static str)] {
        &self.attributes
    }

    /// Every equation, in the order of definition.
    pub fn equations(&self) -> &[Equation] {
        &self.equations
    }

    /// The production with this number, and its owner.
    pub fn numbered(&self, number: u16) -> Option<(&'static Production, &'static str)> {
        self.productions.get(number as usize).copied().flatten()
    }

    /// Pairs of equations that define the same instance. Evaluation takes the earlier one.
    pub fn overlaps(&self) -> Vec<(&Equation, &Equation)> {
        let mut seen = rustc_hash::FxHashMap::<_, Vec<&Equation>>::default();
        let mut overlaps = Vec::new();
        for later in &self.equations {
            if later.attribute.direction == Direction::Collection {
                continue;
            }

            let rivals =
                seen.entry((later.attribute.number(), later.production.number())).or_default();
            let same_child =
                |earlier: &&&Equation| earlier.child.zip(later.child).is_none_or(|(a, b)| a == b);
            overlaps.extend(rivals.iter().filter(same_child).map(|&earlier| (earlier, later)));
            rivals.push(later);
        }

        overlaps
    }

    fn table<V: 'static, P: 'static>(
        &mut self,
        attribute: &'static Declaration,
    ) -> &mut Table<C, V, P> {
        let table = grow_to(&mut self.tables, attribute.number()).get_or_insert_with(|| {
            self.attributes.push((attribute, self.owner));
            Arc::new(Table::<C, V, P>(Vec::new()))
        });
        Arc::get_mut(table)
            .and_then(|table| table.downcast_mut())
            .expect("an attribute has one type")
    }

    fn add<V: 'static, P: 'static>(
        &mut self,
        attribute: &'static Declaration,
        production: &'static Production,
        code: Code<C, V, P>,
    ) -> &mut Equation {
        self.production(production);

        let index = self.equations.len();
        let on_production = grow_to(&mut self.table(attribute).0, production.number() as usize);
        on_production.push((index as u32, code));
        self.equations.push(Equation {
            attribute,
            production,
            owner: self.owner,
            child: None,
            is_total: true,
            reads: Vec::new(),
        });

        &mut self.equations[index]
    }
}

/// The item at `index`, after lengthening the list with defaults if it is too short.
fn grow_to<T: Default>(list: &mut Vec<T>, index: usize) -> &mut T {
    if list.len() <= index {
        list.resize_with(index + 1, T::default);
    }
    &mut list[index]
}
