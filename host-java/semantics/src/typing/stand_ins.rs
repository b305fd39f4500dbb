//! Nodes that stand for their forwards, whose types may depend on the place (JLS 15.2).
//!
//! Finding a node's forward is a step of its own, before the forward is typed. In between, the
//! place can give the forward a target, or take it into an inference.

use super::Meaning;
use super::calls::Resolution;
use crate::{Cx, Kind, Name, Node, Symbol, ast};

/// The meaning of a node that has just got a forward. While the node is only being resolved, the
/// forward must stay untyped, and the answer is a placeholder that [`resolved`] drops.
pub(super) fn meaning_of_forward(cx: &Cx, node: Node, forward: Node) -> Meaning {
    if cx.results.resolutions.is_busy(node) { Meaning::UNKNOWN } else { cx.meaning(forward) }
}

/// What to keep of the first step, which gave `resolution`.
#[inline]
pub(super) fn resolved(cx: &Cx, node: Node, resolution: Resolution) -> Resolution {
    let forward = cx.has_changes().then(|| cx.results.claimed.get(node)).flatten();
    forward.map_or(resolution, Resolution::Forwarded)
}

/// Offers a method reference to claims if its qualifier has no method of that name.
pub(super) fn claim_reference(cx: &Cx, node: Node) -> Meaning {
    let reference = ast::MethodReference(cx, node);
    let qualifier = cx.meaning(reference.target());
    if reference.name() != Name::CONSTRUCTOR
        && !qualifier.ty.is_unknown()
        && !matches!(qualifier.symbol, Symbol::Package(_))
        && cx.members_named(qualifier.ty, reference.name()).is_empty()
    {
        cx.claim(node);
    }
    Meaning::UNKNOWN
}

impl Cx {
    /// The expression that a target reaches: that inside any parentheses and holes, and past the
    /// forwards that nodes stand for.
    #[inline]
    #[doc(hidden)]
    pub fn poly_core(&self, node: Node) -> Node {
        let mut node = self.unparenthesized(node);
        while let Some(forward) = self.stands_for(node) {
            node = self.unparenthesized(forward);
        }
        node
    }

    /// The next node on the way to the [core](Self::poly_core).
    #[inline]
    pub(super) fn stands_for(&self, node: Node) -> Option<Node> {
        let kind = self.kind(node);
        let claims = &self.program.language.hooks.claims;
        if self.level < 5 || !claims.forwarding.has(kind) {
            return None;
        }

        match kind {
            Kind::SwitchExpression => {
                self.is_claimed_switch(node).then(|| self.effective_forward(node))?
            }
            Kind::Sequence => {
                self.sequence_value(node).filter(|_| !ast::Sequence(self, node).is_moved())
            }
            Kind::Extension => {
                let has_own_type = claims.typed.contains(&self.evaluator.production_number(node));
                let is_finding = self.evaluator.is_busy(&crate::FORWARD, node);
                (!has_own_type && !is_finding).then(|| self.forward(node))?
            }
            _ if self.results.resolutions.is_busy(node) => None,
            _ => match self.resolution(node) {
                Resolution::Forwarded(forward) => Some(forward),
                _ => None,
            },
        }
    }

    fn effective_forward(&self, node: Node) -> Option<Node> {
        let forward = |&node: &Node| self.known_forward(self.unparenthesized(node));
        std::iter::successors(forward(&node), forward).last()
    }
}
