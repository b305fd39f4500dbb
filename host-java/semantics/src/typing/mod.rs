//! What each name denotes and what type each expression has (JLS chapters 5, 6 and 15).

mod access;
mod annotations;
pub mod arranging;
mod assignment;
mod calls;
pub(crate) mod chosen;
pub(crate) mod constants;
pub mod conversion;
pub(crate) mod creation;
pub mod declarations;
mod equations;
mod expected;
mod instantiation;
mod names;
pub mod naming;
mod offered;
mod operators;
pub(crate) mod overloads;
mod places;
mod primaries;
mod stand_ins;
mod subtyping;
pub mod switches;
#[cfg(test)]
mod tests;
pub(crate) mod type_names;
pub(crate) mod unknown;
mod unresolved;
mod update;

pub(crate) use equations::define;

use crate::context::meaning::Meaning;
use crate::scope::SCOPE;
use crate::{
    Attribute, Cx, FORWARD, Locate, Message, Node, Place, Read, Symbol, Type, diagnostics, sort,
};
use constants::CONSTANT;
use stand_ins::meaning_of_forward;

/// A node's type and symbol. Its equations report the errors that they find.
pub static MEANING: Attribute<Meaning> =
    Attribute::synthesized("type", &[sort::ANY], || Meaning::UNKNOWN).with_default();

/// What an equation needs in order to look names up and to ask about its children.
pub(crate) fn usual_reads() -> [Read; 5] {
    let children = Place::Children;
    [
        SCOPE.at(Place::Own),
        SCOPE.at(children),
        MEANING.at(children),
        CONSTANT.at(children),
        FORWARD.at(children),
    ]
}

/// Reports an error, and returns the meaning of a node that has one.
#[cold]
fn fail(cx: &Cx, at: impl Locate, message: Message) -> Meaning {
    cx.report(at, message);
    Meaning::UNKNOWN
}

/// What an extension makes of a node that Java has no meaning for.
fn claimed(cx: &Cx, node: Node) -> Option<Meaning> {
    Some(meaning_of_forward(cx, node, cx.claim(node)?))
}

/// The type with more dimensions, of which a class file allows 255 in all.
fn array_of(cx: &Cx, node: Node, element: Type, brackets: u32) -> Type {
    match element.array(brackets) {
        ty if ty.dimensions() > 255 => fail(cx, node, diagnostics::too_many_dimensions()).ty,
        ty => ty,
    }
}

impl Cx {
    #[inline(always)]
    #[doc(hidden)]
    pub fn meaning(&self, node: Node) -> Meaning {
        match self.results.meanings.known(node) {
            Some(meaning) if !cfg!(debug_assertions) => meaning,
            _ => self.compute_meaning(node),
        }
    }

    #[inline(never)]
    fn compute_meaning(&self, node: Node) -> Meaning {
        let target_dependent = self.program.language.hooks.claims.target_dependent;
        if self.level >= 5 && target_dependent.has(self.kind(node)) {
            self.prepare_target(node);
        }

        self.evaluator.get_through(&self.results.meanings, self, &MEANING, node)
    }

    /// The type of an expression or a declared variable, or the type that a type's node denotes.
    #[inline]
    pub fn type_of(&self, node: Node) -> Type {
        self.meaning(node).ty
    }

    /// What a name, a call or a creation refers to.
    #[inline]
    pub fn symbol(&self, node: Node) -> Symbol {
        let refined =
            self.results.refining.borrow().last().copied().filter(|(refined, _)| *refined == node);
        refined.map_or_else(|| self.meaning(node), |(_, meaning)| meaning).symbol
    }

    /// The type of an expression whose value is needed. A call of a `void` method is an error
    /// there, and unknown.
    #[inline]
    pub fn value_type(&self, node: Node) -> Type {
        match self.type_of(node) {
            Type::VOID => fail(self, node, diagnostics::void_value()).ty,
            ty => ty,
        }
    }
}
