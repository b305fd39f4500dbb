//! Small constructs for hooks that the guide does not build step by step.

pub mod annotations;
pub mod arguments;
pub mod clauses;
pub mod expressions;
pub mod fixes;
pub mod lists;
pub mod members;
pub mod operators;
pub mod properties;
pub mod secrets;
pub mod sequences;
pub mod wrappers;

/// The `tour` feature.
pub static EXTENSION: ablej_host::Extension = ablej_host::Extension {
    name: "tour",
    summary: "Small constructs that show the hooks",
    requires: &[],
    register: |registry| {
        annotations::register(registry);
        arguments::register(registry);
        clauses::register(registry);
        expressions::register(registry);
        fixes::register(registry);
        lists::register(registry);
        members::register(registry);
        operators::register(registry);
        properties::register(registry);
        secrets::register(registry);
        sequences::register(registry);
        wrappers::register(registry);
    },
};
