//! Demand-driven evaluation over one tree and the forwards that grow from it.

mod faults;
mod shape;
mod shortcut;

pub use faults::{Fault, Step};
pub use shape::Children;
pub use shortcut::Shortcut;

use crate::cache::{Cache, Slot};
use crate::grammar::{Numbered, Table};
use crate::tree::STAND_IN;
use crate::{Attribute, Collection, Declaration, Direction, FORWARD, Grammar, Node, Tree};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

/// How many times over a node may be rewritten before its forwarding counts as endless.
const MOST_GENERATIONS: u8 = 100;

/// What equations receive: the evaluator, and whatever else the language needs.
pub trait Context: Sized + 'static {
    /// The evaluator that this context owns.
    fn evaluator(&self) -> &Evaluator<Self>;

    /// Receives a defect of the grammar. Evaluation goes on with the attribute's fallback value.
    fn fault(&self, fault: Fault);
}

/// An equation that is running, and the node that it was asked about.
#[derive(Clone, Copy)]
struct Frame {
    equation: u32,
    node: Node,
}

/// One attribute's equations, and its values in one evaluator.
struct Store<C, V, P> {
    table: Arc<Table<C, V, P>>,
    cache: Cache<V, P>,
}

/// Forgets the values that a type-erased [`Store`] got during the attempts from some depth on.
type TakeBack = fn(&dyn Any, u32);

/// The attribute values of one tree. The tree may be shared between threads; the evaluator may not.
pub struct Evaluator<C> {
    grammar: Arc<Grammar<C>>,
    /// The parsed tree.
    base: Arc<Tree>,
    /// The nodes that evaluation has added.
    grown: RefCell<Tree>,
    /// For each grown node, how many rewritings separate it from the parsed tree.
    generations: RefCell<Vec<u8>>,
    /// For each adopted child, the node that it inherits from and its slot there.
    adopters: RefCell<FxHashMap<Node, (Node, u32)>>,
    /// Lets the common case skip the lookup in `adopters`.
    has_adopted: Cell<bool>,
    /// Each attribute's [`Store`], by attribute number. It is made on first use.
    stores: Box<[OnceCell<Rc<dyn Any>>]>,
    /// The attributes that have a store, each with the way to forget an attempt's values in it.
    in_use: RefCell<Vec<(usize, TakeBack)>>,
    /// The depth of the attempts that are running.
    attempts: Cell<u32>,
    stack: RefCell<Vec<Frame>>,
    caching: bool,
    /// Set once an endless forward is reported. From then on no grown node forwards.
    gave_up_forwarding: Cell<bool>,
}

impl<C: Context> Evaluator<C> {
    /// An evaluator that has computed nothing yet.
    pub fn new(grammar: Arc<Grammar<C>>, base: Arc<Tree>) -> Self {
        Evaluator {
            stores: grammar.tables.iter().map(|_| OnceCell::new()).collect(),
            grown: RefCell::new(Tree::continuing(&base)),
            grammar,
            base,
            generations: RefCell::default(),
            adopters: RefCell::default(),
            has_adopted: Cell::new(false),
            in_use: RefCell::default(),
            attempts: Cell::new(0),
            stack: RefCell::default(),
            caching: true,
            gave_up_forwarding: Cell::new(false),
        }
    }

    /// Forgets each value once it is computed, forwards aside. Pure equations give the same
    /// answers.
    pub fn without_caching(mut self) -> Self {
        self.caching = false;
        self
    }

    /// The value of `attribute` on `node`.
    #[inline]
    pub fn get<V: Clone + 'static, P: Clone + Eq + Hash + 'static>(
        &self,
        context: &C,
        attribute: &'static Attribute<V, P>,
        node: Node,
        parameter: &P,
    ) -> V {
        let declaration = &attribute.declaration;
        if cfg!(debug_assertions) {
            self.assert_declared(declaration, node);
        }

        let Some(store) = self.store::<V, P>(declaration) else {
            return self.undefined(context, attribute, node);
        };
        if !declaration.cached {
            return self.evaluate(context, attribute, &store.table, node, parameter);
        }

        let before = store.cache.with_slot(node, parameter, |slot| match slot {
            Slot::Empty => std::mem::replace(slot, Slot::Busy),
            _ => slot.clone(),
        });
        match before {
            Slot::Empty => {}
            Slot::Busy => return self.cyclic(context, attribute, node),
            Slot::Known(value) => return value,
        }

        let value = self.evaluate(context, attribute, &store.table, node, parameter);
        let keep = self.caching || std::ptr::eq(declaration, &FORWARD.declaration);
        let slot = if keep { Slot::Known(value.clone()) } else { Slot::Empty };
        store.cache.store(node, parameter, slot, self.attempts.get());
        value
    }

    /// The value of `attribute` on `node`, if it is computed or [set](Self::set) already.
    #[inline]
    pub fn known<V: Clone + 'static>(
        &self,
        attribute: &'static Attribute<V>,
        node: Node,
    ) -> Option<V> {
        let store = self.store::<V, ()>(&attribute.declaration)?;
        match store.cache.with_slot(node, &(), |slot| slot.clone()) {
            Slot::Known(value) => Some(value),
            _ => None,
        }
    }

    /// Whether the value of `attribute` on `node` is being computed.
    pub fn is_busy<V: Clone + 'static>(
        &self,
        attribute: &'static Attribute<V>,
        node: Node,
    ) -> bool {
        let store = self.store::<V, ()>(&attribute.declaration);
        store.is_some_and(|store| {
            store.cache.with_slot(node, &(), |slot| matches!(slot, Slot::Busy))
        })
    }

    /// Gives an attribute of the grammar its value from outside, unless it has one.
    pub fn set<V: Clone + 'static>(&self, attribute: &'static Attribute<V>, node: Node, value: V) {
        let Some(store) = self.store::<V, ()>(&attribute.declaration) else { return };
        if store.cache.with_slot(node, &(), |slot| matches!(slot, Slot::Empty)) {
            store.cache.store(node, &(), Slot::Known(value), self.attempts.get());
        }
    }

    /// Runs `attempt`, and then forgets every value that it computed or set. The nodes that it grew
    /// are left unused.
    pub fn attempt<T>(&self, attempt: impl FnOnce() -> T) -> T {
        let attempts = self.attempts.get() + 1;
        let adopters = self.adopters.borrow().clone();
        self.attempts.set(attempts);
        let outcome = attempt();

        self.attempts.set(attempts - 1);
        self.adopters.replace(adopters);
        for &(number, take_back) in self.in_use.borrow().iter() {
            if let Some(store) = self.stores[number].get() {
                take_back(&**store, attempts);
            }
        }
        outcome
    }

    /// Runs code that catches panics. If it returns an error, the equations and attempts that the
    /// panic cut short are taken off the stack.
    #[inline]
    pub fn recovering<T, E>(&self, run: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let depth = self.stack.borrow().len();
        let attempts = self.attempts.get();
        run().inspect_err(|_| {
            self.stack.borrow_mut().truncate(depth);
            self.attempts.set(attempts);
        })
    }

    /// How many [attempts](Self::attempt) are running.
    #[inline]
    pub fn attempts(&self) -> u32 {
        self.attempts.get()
    }

    /// The tree that `node` forwards to, if any.
    #[inline]
    pub fn forward(&self, context: &C, node: Node) -> Option<Node> {
        if self.is_grown(node)
            && (self.gave_up_forwarding.get() || self.generation(node) >= MOST_GENERATIONS)
        {
            if !self.gave_up_forwarding.replace(true) {
                context.fault(Fault::EndlessForward(self.step(&FORWARD.declaration, node)));
            }
            return None;
        }

        self.get(context, &FORWARD, node, &())
    }

    /// Hands each contribution to `collection` on `node` to `take`, with the owner of its equation.
    #[inline]
    pub fn collect<V: Clone + 'static>(
        &self,
        context: &C,
        collection: &'static Collection<V>,
        node: Node,
        mut take: impl FnMut(&'static str, V),
    ) {
        let Some(store) = self.store::<Option<V>, ()>(&collection.declaration) else { return };
        for (equation, code) in store.table.on(self.production_number(node)) {
            if let Some(contribution) = self.within(*equation, node, || code(context, node, &())) {
                take(self.grammar.equations[*equation as usize].owner, contribution);
            }
        }
    }

    /// Adds nodes. They may have existing nodes as children, which keep the attributes that they
    /// inherit.
    pub fn grow<T>(&self, build: impl FnOnce(&mut Tree) -> T) -> T {
        let asked = self.stack.borrow().last().map(|frame| frame.node);
        let generation = asked.map_or(0, |node| self.generation(node)).saturating_add(1);
        let mut grown = self.grown.borrow_mut();
        let built = build(&mut grown);
        self.generations.borrow_mut().resize(grown.records.len(), generation);
        built
    }

    /// Lets a new root inherit what `original` inherits, until it is given a parent.
    pub fn stand_in(&self, root: Node, original: Node) {
        let mut grown = self.grown.borrow_mut();
        if let Some(record) = grown.record_mut(root)
            && record.parent.is_none()
        {
            record.parent = Some(original);
            record.slot = STAND_IN;
        }
    }

    /// Lets the children of `adopter` inherit from it, and not from their own parent. Values that
    /// they have inherited already stay.
    pub fn adopt_children(&self, adopter: Node) {
        self.has_adopted.set(true);
        let children = (0..self.slot_count(adopter))
            .filter_map(|slot| Some((self.child(adopter, slot)?, slot as u32)));
        self.adopters.borrow_mut().extend(children.map(|(child, slot)| (child, (adopter, slot))));
    }

    /// Runs the equation for an instance. Without one, another node answers: the parent for an
    /// inherited attribute, and the forward for a synthesized one.
    fn evaluate<V: Clone + 'static, P: Clone + Eq + Hash + 'static>(
        &self,
        context: &C,
        attribute: &'static Attribute<V, P>,
        table: &Table<C, V, P>,
        node: Node,
        parameter: &P,
    ) -> V {
        let delegate = if attribute.declaration.direction == Direction::Inherited {
            let Some((parent, slot)) = self.link(node) else {
                return self.undefined(context, attribute, node);
            };
            if let Some((equation, code)) = self.equation_for_child(table, parent, slot) {
                return self.within(*equation, node, || code(context, node, parameter));
            }
            Some(parent)
        } else if let Some((equation, code)) = table.on(self.production_number(node)).first() {
            return self.within(*equation, node, || code(context, node, parameter));
        } else if std::ptr::eq(&attribute.declaration, &FORWARD.declaration) {
            None
        } else {
            self.implicitly(node, || self.forward(context, node))
        };

        match delegate {
            Some(delegate) => {
                self.implicitly(node, || self.get(context, attribute, delegate, parameter))
            }
            None => self.undefined(context, attribute, node),
        }
    }

    /// The inherited equation that defines the child in `slot` of `parent`.
    #[inline(always)]
    fn equation_for_child<'t, V, P>(
        &self,
        table: &'t Table<C, V, P>,
        parent: Node,
        slot: u32,
    ) -> Option<&'t Numbered<C, V, P>> {
        let applies = |index: u32| {
            let only_child = self.grammar.equations[index as usize].child;
            slot != STAND_IN && only_child.is_none_or(|child| child as u32 == slot)
        };
        table.on(self.production_number(parent)).iter().find(|(index, _)| applies(*index))
    }

    /// Runs an equation's code with its frame on the stack.
    #[inline(always)]
    fn within<T>(&self, equation: u32, node: Node, code: impl FnOnce() -> T) -> T {
        self.stack.borrow_mut().push(Frame { equation, node });
        let value = code();
        self.stack.borrow_mut().pop();
        value
    }

    /// Runs an implicit copy from a parent or a forward. In debug builds it gets a frame of no
    /// equation, so that its reads are not charged to the equation that is waiting for it.
    #[inline]
    fn implicitly<T>(&self, node: Node, code: impl FnOnce() -> T) -> T {
        if cfg!(debug_assertions) { self.within(u32::MAX, node, code) } else { code() }
    }

    #[inline]
    fn store<V: Clone + 'static, P: Clone + Eq + Hash + 'static>(
        &self,
        attribute: &Declaration,
    ) -> Option<&Store<C, V, P>> {
        let cell = self.stores.get(attribute.number())?;
        if let Some(store) = cell.get() {
            return store.downcast_ref();
        }
        self.new_store(attribute.number())
    }

    #[cold]
    fn new_store<V: Clone + 'static, P: Clone + Eq + Hash + 'static>(
        &self,
        number: usize,
    ) -> Option<&Store<C, V, P>> {
        let table = self.grammar.tables[number].clone()?.downcast().ok()?;
        let take_back: TakeBack = |store, attempts| {
            if let Some(store) = store.downcast_ref::<Store<C, V, P>>() {
                store.cache.take_back(attempts);
            }
        };
        self.in_use.borrow_mut().push((number, take_back));

        let store = self.stores[number].get_or_init(|| {
            Rc::new(Store::<C, V, P> { table, cache: Cache::new(self.base.node_count()) })
        });
        store.downcast_ref()
    }

    /// How many rewritings produced the node: 0 for a parsed one.
    fn generation(&self, node: Node) -> u8 {
        let index = node.index().wrapping_sub(self.base.node_count());
        self.generations.borrow().get(index).copied().unwrap_or(0)
    }
}
