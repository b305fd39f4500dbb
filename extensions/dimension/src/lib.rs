//! `Dim<double, L T^-2>`: a number whose physical dimension is checked, and then erased.

mod conversions;
mod dimension;
mod editor;
mod operations;
mod quantity;
mod stored;
mod syntax;
mod variables;

use ablej_host::Extension;
pub use syntax::{DimType, FACTOR, Factor, NUMBER, Number, TYPE};

/// The `dimension` feature.
pub static EXTENSION: Extension = Extension {
    name: "dimension",
    summary: "Numbers with physical dimensions, checked when translating",
    requires: &[],
    register: |registry| {
        syntax::register(registry);
        conversions::register(registry);
        operations::register(registry);
        stored::register(registry);
        registry.instantiation(variables::instantiate);
        registry.assistant(&editor::Dimensions);
    },
};
