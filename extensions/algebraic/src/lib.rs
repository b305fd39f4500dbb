//! Algebraic types with pattern matching.
//!
//! A `case` forwards to a member class that says in a constant that it is one. Everything else
//! reads cases back from those classes, so a class file serves as well as source.

mod annotations;
mod arms;
mod case;
mod checks;
mod constants;
mod coverage;
mod declaration;
mod editor;
mod generics;
mod guards;
mod markers;
mod matching;
mod names;
mod pattern;
mod reader;
mod structural;
mod switch;
mod syntax;
mod unspeakable;

pub use syntax::{CASE, COMPONENT, CaseDeclaration, Component, MATCH, MODIFIER, Match};

use ablej_host::{Extension, Registry};

/// The `algebraic` feature.
pub static EXTENSION: Extension = Extension {
    name: "algebraic",
    summary: "Algebraic types with pattern matching",
    requires: &[],
    register,
};

fn register(registry: &mut Registry) {
    registry.ignores_plain_methods();
    syntax::register(registry);
    markers::register(registry);
    case::register(registry);
    generics::register(registry);
    declaration::register(registry);
    structural::register(registry);
    annotations::register(registry);
    checks::register(registry);
    names::register(registry);
    matching::register(registry);
    unspeakable::register(registry);
    guards::register(registry);
    switch::register(registry);
    registry.assistant(&editor::Cases);
}
