//! Boxing and unboxing as in Java 5. Section numbers are those of the Java Language Specification, 3rd edition.
//!
//! Once the host knows that an `Integer` stands for an `int`, it unboxes operands, conditions, indexes and arguments,
//! and expands `++` and compound assignment. What is left for this crate is boxing, casts and `?:`.

mod conditional;
mod conversions;
mod lub;
mod wrappers;

use ablej_host::{Extension, Registry};

/// The `autoboxing` feature.
pub static EXTENSION: Extension =
    Extension { name: "autoboxing", summary: "Boxing and unboxing as in Java 5", requires: &[], register };

fn register(registry: &mut Registry) {
    conversions::register(registry);
    conditional::register(registry);
}
