//! A small construct for each hook that the guide does not build step by step.

pub mod clauses;
pub mod expressions;
pub mod operators;
pub mod secrets;
pub mod wrappers;

/// The `tour` feature.
pub static EXTENSION: ablej_host::Extension = ablej_host::Extension {
    name: "tour",
    summary: "A small construct for each hook",
    requires: &[],
    register: |registry| {
        clauses::register(registry);
        expressions::register(registry);
        operators::register(registry);
        secrets::register(registry);
        wrappers::register(registry);
    },
};
