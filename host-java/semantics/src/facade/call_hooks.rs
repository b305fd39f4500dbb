//! The hooks for claims that depend on their target, and for the choice of a call's method.

use crate::extend::calls::{Arranger, Diversion};
use crate::{Cx, Kind, Member, Misfit, Node, Production, Registered, Registry, Report};

/// Calls and their targets.
impl Registry<'_> {
    /// Like [`claim`](Self::claim), for an operator, an index, a field or a name whose forward may
    /// be a poly expression, such as a generic call. It then takes part in inference as that does.
    ///
    /// The forwards of calls, creations, method references and an extension's own productions
    /// always do. For the others it costs a little on each node of the production, claimed or not.
    pub fn poly_claim(
        &mut self,
        production: &'static Production,
        claim: impl Fn(&Cx, Node) -> Option<Node> + Send + Sync + 'static,
    ) -> Registered<'_> {
        self.note_claim(production, true);
        self.claim(production, claim)
    }

    pub(super) fn note_claim(&mut self, production: &Production, is_poly: bool) {
        if self.hooks.claims.add(production, is_poly) {
            self.type_hooks(Kind::numbered(production.number())).has_poly_claim = true;
        }
    }

    /// Says which parameter each argument is for, in a call, a creation or a constructor call that
    /// has an argument of `production`. That is an expression, which forwards to its value.
    ///
    /// `arrange` receives the arguments and one overload. It gives a parameter's index for each
    /// argument, or says why the overload does not fit. A parameter that gets
    /// no argument is the extension's to fill; an overload that leaves none out is preferred.
    /// [`Cx::parameter_indexes`] has the result, and [`Cx::print_arguments`] prints the call.
    pub fn arranges(
        &mut self,
        production: &'static Production,
        arrange: impl Fn(&Cx, &[Node], Member) -> Result<Vec<usize>, Misfit> + Send + Sync + 'static,
    ) {
        let arranger = Arranger {
            owner: self.owner,
            production: production.number(),
            arrange: Box::new(arrange),
        };
        self.hooks.calls.arrangers.push(arranger);
    }

    /// Lets `advise` add a help or fixes to the error of a call `value.name(...)` that no method
    /// fits. It receives the call and the error.
    pub fn advises(&mut self, advise: impl Fn(&Cx, Node, Report) + Send + Sync + 'static) {
        self.hooks.calls.advisers.push((self.owner, Box::new(advise)));
    }

    /// Offers static methods for a call `value.name(...)` or a method reference for which Java
    /// finds no accessible, applicable method. They take the value as their first argument. A
    /// reference gets them only in a file that has some extension's syntax.
    ///
    /// The host chooses among all extensions' offers as among overloads, and forwards the call to
    /// that of the static method. `offer` may [keep it as written](Cx::print_as_written).
    pub fn candidates(&mut self, offer: impl Fn(&Cx, Node) -> Vec<Member> + Send + Sync + 'static) {
        self.hooks.calls.offers.push((self.owner, Box::new(offer)));
    }

    /// Has [claims](Self::claim) asked first for a call `value.name(...)` that `applies` picks, in
    /// files that have `word`. It is for describing a library that rewrites calls inside javac,
    /// even those for which Java finds a method. Other extensions must leave such calls alone.
    pub fn diverts_calls(&mut self, word: &'static str, applies: fn(&Cx, Node) -> bool) {
        self.hooks.calls.diversions.push(Diversion { owner: self.owner, word, applies });
    }
}
