//! A quicker way to the few attributes that a language asks about all the time.

use super::{Context, Evaluator, Store};
use crate::cache::Slot;
use crate::tree::STAND_IN;
use crate::{Attribute, Direction, Node};
use std::cell::OnceCell;
use std::rc::Rc;

/// Remembers where one evaluator keeps one attribute, so that this need not be looked up again.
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
        self.0.get()?.cache.borrow().known(node).copied()
    }
}

impl<C: Context> Evaluator<C> {
    /// Like [`Self::get`], for an attribute that is cached. `shortcut` must be for this attribute alone.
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
        shortcut.known(node).unwrap_or_else(|| self.compute_through(shortcut, context, attribute, node))
    }

    #[inline(never)]
    fn compute_through<V: Copy + 'static>(
        &self,
        shortcut: &Shortcut<C, V>,
        context: &C,
        attribute: &'static Attribute<V>,
        node: Node,
    ) -> V {
        let Some(store) = shortcut.0.get().or_else(|| self.open(shortcut, attribute)) else {
            return self.get_slowly(context, attribute, node);
        };
        // The nodes between `node` and `source` only copy an inherited value down.
        let (mut source, mut equation) = (node, None);
        if attribute.declaration.direction == Direction::Inherited {
            while let Some((parent, slot)) = self.link(source) {
                let applies =
                    |index: u32| self.grammar.equations[index as usize].child.is_none_or(|child| child as u32 == slot);
                let equations = if slot == STAND_IN { &[] } else { store.table.on(self.production_number(parent)) };
                equation = equations.iter().find(|(index, _)| applies(*index));
                if equation.is_some() {
                    break;
                }
                source = parent;
                if store.cache.borrow().known(source).is_some() {
                    break;
                }
            }
        } else {
            equation = store.table.on(self.production_number(node)).first();
        }
        let value = match equation {
            Some((number, code)) if store.cache.borrow_mut().start(source) => {
                let value = self.within(*number, source, || code(context, source, &()));
                store.cache.borrow_mut().store(source, &(), Slot::Known(value), self.attempts.get());
                value
            }
            _ => shortcut.known(source).unwrap_or_else(|| self.get_slowly(context, attribute, source)),
        };
        let mut below = node;
        while below != source
            && let Some((parent, _)) = self.link(below)
        {
            store.cache.borrow_mut().store(below, &(), Slot::Known(value), self.attempts.get());
            below = parent;
        }
        value
    }

    #[inline(never)]
    fn get_slowly<V: Copy + 'static>(&self, context: &C, attribute: &'static Attribute<V>, node: Node) -> V {
        self.implicitly(node, || self.get(context, attribute, node, &()))
    }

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
