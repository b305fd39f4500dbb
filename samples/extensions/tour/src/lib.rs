//! Small constructs for hooks that the guide does not build step by step.

pub mod annotations;
pub mod clauses;
pub mod expressions;
pub mod fixes;
pub mod members;
pub mod operators;
pub mod secrets;
pub mod wrappers;

/// The `tour` feature.
pub static EXTENSION: ablej_host::Extension = ablej_host::Extension {
    name: "tour",
    summary: "Small constructs that show the hooks",
    requires: &[],
    register: |registry| {
        annotations::register(registry);
        clauses::register(registry);
        expressions::register(registry);
        fixes::register(registry);
        members::register(registry);
        operators::register(registry);
        secrets::register(registry);
        wrappers::register(registry);
    },
};
