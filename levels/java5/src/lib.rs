//! Java 5: generics, enums, annotations, variable arguments, static imports, boxing and the
//! enhanced `for`.
//!
//! The foreach and autoboxing features, which bring two of these to Java 1.4, take their rules from
//! here.

pub mod annotations;
pub mod boxing;
mod clashes;
pub mod declarations;
mod diagnostics;
pub mod elements;
mod enums;
mod generics;
pub mod intersections;
mod lookahead;
pub mod loops;
#[cfg(test)]
mod tests;
pub mod tokens;

#[doc(hidden)]
pub use diagnostics::codes;

#[doc(hidden)]
pub use clashes::check_each_class;

use ablej_host::{Level, Registry};

/// `--source 5` and up.
pub static LEVEL: Level = Level { name: "java5", first: 5, register };

fn register(registry: &mut Registry) {
    lookahead::register(registry);
    ablej_inference::register(registry);
    generics::register(registry);
    declarations::register(registry);
    enums::register(registry);
    clashes::register(registry);
    annotations::register(registry);
    elements::register(registry);
    boxing::register(registry);
    loops::register(registry);
}
