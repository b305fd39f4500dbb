//! The hooks that say where an extension's expression may stand, and what it may be assigned to.

use crate::{Cx, Kind, Node, Production, Registered, Registry};

/// Statements and assignments.
impl Registry<'_> {
    /// Says which expressions of a production may stand as a statement where the grammar takes any
    /// expression: as the body of a `void` lambda, or after the arrow of a `switch` statement.
    /// Without this, all may. `may_stand` looks only at syntax.
    pub fn stands_as_statement(
        &mut self,
        production: &'static Production,
        may_stand: impl Fn(&Cx, Node) -> bool + Send + Sync + 'static,
    ) {
        let owner = self.owner;
        let test =
            move |cx: &Cx, node| cx.guarded(owner, node, || may_stand(cx, node)) != Some(false);
        self.hooks.claims.statement_tests.push((production.number(), Box::new(test)));
    }

    /// Like a [claim](Self::claim) on [`Kind::Assign`], for places of one kind only, such as
    /// [`Kind::Index`]. Assignments to the other kinds then cost no more than without it.
    pub fn place_claim(
        &mut self,
        place: Kind,
        claim: impl Fn(&Cx, Node) -> Option<Node> + Send + Sync + 'static,
    ) -> Registered<'_> {
        self.hooks.claims.places.add(place);
        self.unnoted_claim(Kind::Assign.production(), claim)
    }
}

impl Cx {
    /// Whether the expression may stand as a statement (JLS 14.8).
    #[doc(hidden)]
    pub fn may_stand_as_statement(&self, node: Node) -> bool {
        match self.kind(node) {
            Kind::Hole => self.may_stand_as_statement(self.part(node, 0)),
            Kind::Extension => {
                let production = self.evaluator.production_number(node);
                let mut tests = self.program.language.hooks.claims.statement_tests.iter();
                tests.all(|(tested, test)| *tested != production || test(self, node))
            }
            kind => kind.is_update() || matches!(kind, Kind::Call | Kind::New),
        }
    }
}
