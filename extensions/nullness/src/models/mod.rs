//! What is known of a method beyond its types: from its `@Contract`, or from the tables in
//! `models`.

mod contracts;
mod tables;

pub(crate) use contracts::{Clause, Outcome};
pub(crate) use tables::variance;

use ablej_host::{Annotated, Cx, Method};
use std::borrow::Cow;

/// What is known of one method.
#[derive(Clone, Default)]
pub(crate) struct Model {
    /// Whether its result may be null or never is, where no annotation says.
    pub result: Option<Outcome>,
    /// Its contract.
    pub clauses: Vec<Clause>,
    /// What it does with a collection, which lets one call narrow another.
    pub role: Option<Role>,
}

/// A method's part in the narrowing of maps and queues.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It gives the value for the key that is its argument, or null if there is none.
    LooksUp,
    /// It does the same, and then the key is gone.
    Removes,
    /// It says whether the key that is its argument is there.
    HasKey,
    /// It gives the keys.
    ListsKeys,
    /// It gives its first argument the second as a value.
    Puts,
    /// It leaves its first argument with some value.
    Fills,
    /// It gives an element, or null if there is none.
    Peeks,
    /// It says whether there is no element.
    IsEmpty,
    /// It says how many elements there are.
    Counts,
}

/// How a class of the JDK treats the nullness of its type arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Variance {
    /// They bring no null into it, as for `Optional`.
    HoldsNoNull,
    /// Its abstract method takes and gives exactly them, as for `Function`.
    Exact,
    /// It passes for one whose arguments are more nullable, as for `Future`.
    Covariant,
}

pub(crate) fn of(cx: &Cx, method: Method, is_platform: bool) -> Option<Cow<'static, Model>> {
    let annotated = || {
        let mut annotations = cx.annotations(Annotated::Method(method)).iter();
        let contract = annotations.find(|found| cx.class_name(found.class) == "Contract")?;
        let text = cx.element_value(contract, "value")?.text()?;
        let clauses = contracts::parse(&text)?;

        // A contract for another number of parameters is a mistake, and says nothing.
        let count = cx.signature(method).parameters.len();
        let is_sound = clauses.iter().all(|clause| clause.conditions.len() == count);
        is_sound.then(|| Cow::Owned(Model { clauses, ..Model::default() }))
    };

    let own = if is_platform { None } else { annotated() };
    own.or_else(|| tables::find(cx, method).map(Cow::Borrowed))
}
