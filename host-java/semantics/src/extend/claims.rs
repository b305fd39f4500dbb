//! Which of Java's productions can be claimed, and which are.

use crate::{Cx, Kind, Node, Production};

/// A set of kinds that is quick to test.
#[derive(Clone, Copy, Default)]
pub(crate) struct Kinds(u128);

impl Kinds {
    pub const fn of(kinds: &[Kind]) -> Kinds {
        match kinds {
            [] => Kinds(0),
            [first, rest @ ..] => Kinds(1 << *first as u8 | Kinds::of(rest).0),
        }
    }

    #[inline(always)]
    pub fn has(self, kind: Kind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn add(&mut self, kind: Kind) {
        self.0 |= 1 << kind as u8;
    }
}

/// The kinds whose claims can be asked before their nodes are typed, as well as while they are.
pub(crate) const POLY_CLAIMABLE: [Kind; 6] =
    [Kind::Name, Kind::Select, Kind::Index, Kind::Unary, Kind::Binary, Kind::MethodReference];

/// The other kinds that the host offers to claims.
const CLAIMABLE: Kinds = Kinds::of(&[
    Kind::TypeName,
    Kind::Call,
    Kind::New,
    Kind::ConstructorCall,
    Kind::PreIncrement,
    Kind::PostIncrement,
    Kind::Assign,
    Kind::CompoundAssign,
    Kind::Cast,
    Kind::Conditional,
    Kind::Switch,
    Kind::SwitchExpression,
    Kind::Extension,
]);

/// What the claims and the extensions' own types mean for typing.
pub(crate) struct Claims {
    /// The kinds of target whose assignments have a claim.
    pub places: Kinds,
    /// The kinds that may stand for a forward whose type depends on its target.
    pub forwarding: Kinds,
    /// Those, and the kinds whose own types may depend on it.
    pub target_dependent: Kinds,
    /// The extensions' productions that have a type of their own, and not their forward's.
    pub typed: Vec<u16>,
    /// By an extension's production, which of its expressions may stand as a statement.
    pub statement_tests: Vec<(u16, StatementTest)>,
}

type StatementTest = Box<dyn Fn(&Cx, Node) -> bool + Send + Sync>;

impl Default for Claims {
    fn default() -> Claims {
        use Kind::*;
        let forwarding = Kinds::of(&[Call, New, SwitchExpression, Sequence, Extension]);
        let poly = Kinds::of(&[Conditional, Lambda, MethodReference]);
        Claims {
            places: Kinds::default(),
            forwarding,
            target_dependent: Kinds(forwarding.0 | poly.0),
            typed: Vec::new(),
            statement_tests: Vec::new(),
        }
    }
}

impl Claims {
    /// Notes a claim, and whether its forward may depend on its target. Returns whether the
    /// production's nodes now need a step of their own to find their forwards.
    ///
    /// # Panics
    /// If the claim would never be asked. Composing a language reports that as its owner's defect.
    pub fn add(&mut self, production: &Production, is_poly: bool) -> bool {
        let kind = Kind::numbered(production.number());
        let may_be_poly = POLY_CLAIMABLE.contains(&kind);
        assert!(
            may_be_poly || CLAIMABLE.has(kind),
            "it claims `{}`, for which Java always has a meaning, so the claim would never be \
             asked",
            production.name
        );

        if kind == Kind::Assign {
            self.places = Kinds(u128::MAX);
        }
        let resolves_first = may_be_poly && (is_poly || kind == Kind::MethodReference);
        if resolves_first {
            self.forwarding.add(kind);
            self.target_dependent.add(kind);
        }
        resolves_first
    }
}
