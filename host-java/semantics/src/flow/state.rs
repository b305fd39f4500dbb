//! What is known of variables at one point of a program.

use ablej_vocabulary::bits::Bits;

/// What is known at one point: the complements of JLS 16's "definitely assigned" and "definitely
/// unassigned". At a point that nothing reaches both sets are empty, so joining such a state
/// changes nothing. The sets hold the numbers that the walk gives the variables.
#[derive(Clone, Default)]
pub(super) struct State {
    pub may_be_unassigned: Bits,
    /// Kept only for variables that may be assigned just once.
    pub may_be_assigned: Bits,
}

impl State {
    /// Merges in another path to the same point.
    pub fn join(&mut self, other: &State) {
        self.may_be_unassigned.add(&other.may_be_unassigned);
        self.may_be_assigned.add(&other.may_be_assigned);
    }

    /// Continues through a `finally` block, given the state at that block's end (JLS 16.2.15).
    pub fn pass_through(&mut self, finally: &State) {
        self.may_be_unassigned.keep(&finally.may_be_unassigned);
        self.may_be_assigned.add(&finally.may_be_assigned);
    }
}
