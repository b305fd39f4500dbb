//! The composability analyses. Each feature is checked with only the host and the features that it requires.
//!
//! [`termination`] and [`definedness`] work on any attribute grammar. The other modules read a running translator's
//! productions, equations, rules and templates, and hand them to those two.

pub mod definedness;
mod forwards;
mod graph;
mod markers;
mod modularity;
mod subtypes;
pub mod termination;

use ablej_host::{Composition, Extension, Kind, Language};

/// The names of the checks, in the order of [`Verdict::checks`].
pub const CHECKS: [&str; 4] = ["syntax", "types", "termination", "definedness"];

/// What the analyses say of one feature.
#[derive(Debug)]
pub struct Verdict {
    /// The feature.
    pub feature: &'static str,
    /// For each of [`CHECKS`], nothing or a witness of its failure.
    pub checks: [Result<(), String>; 4],
}

/// Checks one extension. The error says that it requires a feature which the composition lacks.
pub fn verify(composition: &Composition, extension: &Extension) -> Result<Verdict, String> {
    let feature = extension.name;
    let (base, extended) = (Language::new(composition, extension.requires)?, Language::new(composition, &[feature])?);
    let start = Kind::Unit.production();
    let checks = [
        markers::check(&composition.syntax, feature).and_then(|()| forwards::check_templates(&extended, feature)),
        subtypes::check(&extended),
        forwards::check_termination(&base, &extended),
        definedness::check(extended.grammar(), start).and_then(|()| modularity::check(&base, &extended, feature)),
    ];
    Ok(Verdict { feature, checks })
}
