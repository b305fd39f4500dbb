//! "These statements, then this value": the construct that gives an expression room for variables.

use crate::{Cx, Kind, Node, sort};

impl Cx {
    /// An expression that runs `statements`, and then gives `value`; without one it is `void`. The
    /// rule must [list](crate::Registered::building) [`Kind::Sequence`].
    ///
    /// Each part sees what the statements before it declare, so nothing may be asked about a
    /// generated part until it is in the sequence. The parts may assign outer locals and throw,
    /// but no jump may leave them. The value takes the target type of the sequence's place.
    ///
    /// The host prints it for the level and the place, mostly by hoisting the statements before the
    /// one around it. That keeps the order of evaluation and definite assignment.
    pub fn sequence(
        &self,
        at: Node,
        statements: impl IntoIterator<Item = Node>,
        value: impl Into<Option<Node>>,
    ) -> Node {
        let parts = statements.into_iter().chain(value.into());
        self.build(at, Kind::Sequence.production(), false.into(), parts)
    }

    /// The part that gives a [sequence](Self::sequence) its value, unless that is `void`.
    #[doc(hidden)]
    pub fn sequence_value(&self, sequence: Node) -> Option<Node> {
        let last = self.child(sequence, self.evaluator.slot_count(sequence).checked_sub(1)?)?;
        (self.production(last).sort == sort::EXPRESSION).then_some(last)
    }
}
