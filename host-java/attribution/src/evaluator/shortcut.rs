//! A fast path for the few attributes that a language asks about all the time.

use super::{Context, Evaluator, Store};
use crate::cache::Slot;
use crate::grammar::Numbered;
use crate::{Attribute, Direction, Node};
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

/// A direct handle on one attribute's cache in one evaluator, which saves finding it on each read.
pub struct Shortcut<C, V>(OnceCell<Rc<Store<C, V, ()>>>);

impl<C, V> Default for Shortcut<C, V> {
    fn default() -> Self {
        Shortcut(OnceCell::new())
    }
}

impl<C, V: Copy> Shortcut<C, V> {
    /// The value on `node`, if it was computed already through this shortcut's evaluator.
    #[inline(always)]
    pub fn known(&self, node: Node) -> Option<V> {
        if let Slot::Known(value) = self.0.get()?.cache.cell(node).get() {
            Some(value)
        } else {
            None
        }
    }

    /// Whether the value on `node` is being computed.
    #[inline]
    pub fn is_busy(&self, node: Node) -> bool {
        self.0.get().is_some_and(|store| matches!(store.cache.cell(node).get(), Slot::Busy))
    }
}

impl<C: Context> Evaluator<C> {
    /// Like [`Self::get`], for an attribute that is cached. `shortcut` must be for this attribute
    /// alone.
    #[inline(always)]
    pub fn get_through<V: Copy + 'static>(
        &self,
        shortcut: &Shortcut<C, V>,
        context: &C,
        attribute: &'static Attribute<V>,
        node: Node,
    ) -> V {
        if cfg!(debug_assertions) {
            self.assert_declared(&attribute.declaration, node);
        }

        let Some(store) = shortcut.0.get().or_else(|| self.open(shortcut, attribute)) else {
            return self.get_slowly(context, attribute, node);
        };

        let cell = store.cache.cell(node);
        match cell.get() {
            Slot::Known(value) => value,
            Slot::Empty if attribute.declaration.direction == Direction::Inherited => {
                self.inherit(store, context, attribute, node, cell)
            }
            Slot::Empty
                if let Some(equation) = store.table.on(self.production_number(node)).first() =>
            {
                self.run(store, context, equation, node, cell)
            }
            _ => self.get_slowly(context, attribute, node),
        }
    }

    /// Computes an inherited value, and caches it on each ancestor that it is copied through.
    #[inline(never)]
    fn inherit<V: Copy + 'static>(
        &self,
        store: &Store<C, V, ()>,
        context: &C,
        attribute: &'static Attribute<V>,
        node: Node,
        cell: &Cell<Slot<V>>,
    ) -> V {
        let Some((parent, slot)) = self.link(node) else {
            return self.get_slowly(context, attribute, node);
        };
        if let Some(equation) = self.equation_for_child(&store.table, parent, slot) {
            return self.run(store, context, equation, node, cell);
        }

        let above = store.cache.cell(parent);
        let value = match above.get() {
            Slot::Known(value) => value,
            Slot::Empty => self.inherit(store, context, attribute, parent, above),
            Slot::Busy => self.get_slowly(context, attribute, parent),
        };

        cell.set(Slot::Known(value));
        store.cache.note_stored(node, &(), self.attempts.get());
        value
    }

    #[inline(always)]
    fn run<V: Copy>(
        &self,
        store: &Store<C, V, ()>,
        context: &C,
        (equation, code): &Numbered<C, V, ()>,
        node: Node,
        cell: &Cell<Slot<V>>,
    ) -> V {
        cell.set(Slot::Busy);
        let value = self.within(*equation, node, || code(context, node, &()));
        cell.set(Slot::Known(value));
        store.cache.note_stored(node, &(), self.attempts.get());
        value
    }

    #[cold]
    #[inline(never)]
    fn get_slowly<V: Copy + 'static>(
        &self,
        context: &C,
        attribute: &'static Attribute<V>,
        node: Node,
    ) -> V {
        self.implicitly(node, || self.get(context, attribute, node, &()))
    }

    /// Points a shortcut at its attribute's store. It stays closed if the evaluator does not cache.
    #[cold]
    fn open<'a, V: Copy + 'static>(
        &self,
        shortcut: &'a Shortcut<C, V>,
        attribute: &'static Attribute<V>,
    ) -> Option<&'a Rc<Store<C, V, ()>>> {
        self.store::<V, ()>(&attribute.declaration).filter(|_| self.caching)?;
        let store = self.stores[attribute.declaration.number()].get()?.clone().downcast().ok()?;
        Some(shortcut.0.get_or_init(|| store))
    }
}
