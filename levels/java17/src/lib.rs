//! Java 12 to 17: `switch` expressions and arrows, records, sealed classes, and patterns after
//! `instanceof`.

mod diagnostics;
pub mod exhaustiveness;
mod lookahead;
pub mod patterns;
mod records;
mod sealed;
mod switches;
#[cfg(test)]
mod tests;

pub use lookahead::label_end;

#[doc(hidden)]
pub use diagnostics::codes;

use ablej_host::{Level, Registry};

/// `--source 14` and up.
pub static LEVEL: Level = Level { name: "java17", first: 14, register };

fn register(registry: &mut Registry) {
    lookahead::register(registry);
    switches::register(registry);
    records::register(registry);
    sealed::register(registry);
    patterns::register(registry);
}
