//! The defects of a grammar that evaluation runs into, and who is to blame for them.

use super::{Context, Evaluator, Frame};
use crate::tree::STAND_IN;
use crate::{Attribute, Declaration, Direction, Node, Place};

/// An attribute instance under evaluation.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The attribute's name.
    pub attribute: &'static str,
    /// The node that was asked.
    pub node: Node,
    /// Who is responsible: the owner of the equation, or else of the attribute or the production.
    pub owner: &'static str,
}

/// A defect of the grammar that evaluation ran into.
#[derive(Clone, Debug)]
pub enum Fault {
    /// Each instance needs the next, and the last needs the first.
    Cycle(Vec<Step>),
    /// The instance has no equation, no forward and no default.
    Undefined(Step),
    /// The node comes from a forward of a forward of a forward, and so on without end.
    EndlessForward(Step),
}

impl<C: Context> Evaluator<C> {
    /// The value of an instance that has no equation. That is a fault unless there is a default.
    pub(super) fn undefined<V, P>(
        &self,
        context: &C,
        attribute: &'static Attribute<V, P>,
        node: Node,
    ) -> V {
        if !attribute.declaration.has_default {
            let step = self.step(&attribute.declaration, node);
            let owner = self.owner_of_missing(&attribute.declaration).unwrap_or(step.owner);
            context.fault(Fault::Undefined(Step { owner, ..step }));
        }
        (attribute.fallback)()
    }

    /// Who is to blame for a missing equation: the extension that declared the attribute, or if
    /// nobody did, whoever asks for it. The base language cannot be expected to define what it has
    /// never heard of.
    #[cold]
    fn owner_of_missing(&self, attribute: &'static Declaration) -> Option<&'static str> {
        let attributes = self.grammar.attributes();
        let stack = self.stack.borrow();
        let asker = || {
            stack.iter().rev().find_map(|frame| self.grammar.equations.get(frame.equation as usize))
        };
        match attributes.iter().find(|(known, _)| std::ptr::eq(*known, attribute)) {
            Some(&(_, owner)) => {
                let (_, base_language) = attributes[0];
                (owner != base_language).then_some(owner)
            }
            None => asker().map(|equation| equation.owner),
        }
    }

    pub(super) fn step(&self, attribute: &'static Declaration, node: Node) -> Step {
        let owner =
            self.grammar.numbered(self.production_number(node)).map_or("", |(_, owner)| owner);
        Step { attribute: attribute.name, node, owner }
    }

    /// The value of an instance that is asked for while it is being computed.
    #[cold]
    pub(super) fn cyclic<V, P>(
        &self,
        context: &C,
        attribute: &'static Attribute<V, P>,
        node: Node,
    ) -> V {
        if !attribute.declaration.tolerates_cycles {
            self.report_cycle(context, &attribute.declaration, node);
        }
        (attribute.fallback)()
    }

    fn report_cycle(&self, context: &C, attribute: &'static Declaration, node: Node) {
        let step = |frame: &Frame| {
            let equation = self.grammar.equations.get(frame.equation as usize)?;
            Some(Step {
                attribute: equation.attribute.name,
                node: frame.node,
                owner: equation.owner,
            })
        };

        let mut steps: Vec<Step> = self.stack.borrow().iter().filter_map(step).collect();
        match steps.iter().rposition(|step| step.node == node && step.attribute == attribute.name) {
            Some(start) => drop(steps.drain(..start)),
            // The instance has no equation of its own, so the cycle starts at the forward that it
            // waits for.
            None => {
                steps.drain(..steps.iter().rposition(|step| step.node == node).unwrap_or(0));
                steps.insert(0, self.step(attribute, node));
            }
        }

        context.fault(Fault::Cycle(steps));
    }

    /// Panics if the running equation reads `attribute` of its own node, or of a child, without
    /// having declared so. The static analyses rely on those declarations.
    pub(super) fn assert_declared(&self, attribute: &'static Declaration, node: Node) {
        if attribute.by_reference {
            return;
        }
        let Some(frame) = self.stack.borrow().last().copied() else { return };
        let Some(equation) = self.grammar.equations.get(frame.equation as usize) else { return };

        let (own_node, defined_slot) = match equation.attribute.direction {
            // Nothing can depend on a contribution but the one who collects it, so its reads close
            // no cycle.
            Direction::Collection => return,
            Direction::Inherited => self.link(frame.node).unwrap_or((frame.node, 0)),
            Direction::Synthesized => (frame.node, 0),
        };

        let slot = self
            .link(node)
            .filter(|&(parent, slot)| parent == own_node && slot != STAND_IN)
            .map(|link| link.1);
        let covers = |place: Place| match (place, slot) {
            (Place::Own, _) => node == own_node,
            (Place::Child(declared), Some(slot)) => declared == slot as usize,
            (Place::Earlier, Some(slot)) => slot < defined_slot,
            (_, slot) => slot.is_some(),
        };

        let declared = equation
            .reads
            .iter()
            .any(|read| std::ptr::eq(read.attribute, attribute) && covers(read.place));
        let is_remote = node != own_node && slot.is_none();
        assert!(
            declared || is_remote,
            "{}'s equation for `{}` on `{}` reads `{}` at {:?} without declaring it",
            equation.owner,
            equation.attribute.name,
            equation.production.name,
            attribute.name,
            slot.map_or(Place::Own, |slot| Place::Child(slot as usize)),
        );
    }
}
