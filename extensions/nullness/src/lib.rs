//! Checks plain Java for null mistakes, by the JSpecify 1.0 specification. It changes no output.
//!
//! Each module uses only those above it, but for two pairs that ask each other: `declared` and
//! `types`, and `values` and `flow`.
//!
//! | Module | Answers |
//! |---|---|
//! | `models` | What do the tables and `@Contract` say of a method? |
//! | `declared` | Which augmented type does a declaration have? |
//! | `types` | Is this augmented type below that one? |
//! | `values` | Which augmented type does an expression have, and may it be null? |
//! | `flow` | Has a test or an assignment ruled null out on every way to here? |
//! | `warnings` | How is a mistake worded and put right? |
//! | `checks` | Where must a value not be null? |
//! | `hover` | What does an editor show of an expression? |
//!
//! Every child is taken through [`Cx::effective`], so another extension's construct is understood
//! as the Java that it forwards to.

mod checks;
mod declared;
mod flow;
mod hover;
mod models;
mod types;
mod values;
mod warnings;

pub use warnings::catalogue::codes;

use ablej_host::{Cx, Extension, Node, Registry};

/// The `nullness` feature.
pub static EXTENSION: Extension = Extension {
    name: "nullness",
    summary: "Warns of null mistakes in `@NullMarked` code; on only when named",
    requires: &[],
    register,
};

fn register(registry: &mut Registry) {
    registry.only_when_named();
    // Below level 5 there are no annotations.
    if registry.level() >= 5 {
        registry.analysis(analyse);
        registry.assistant(&hover::Hover);
    }
}

fn analyse(cx: &Cx, is_sound: &dyn Fn(Node) -> bool) {
    let declared = declared::Declared::new(cx);
    if declared.is_file_annotated() {
        checks::Checker::new(&values::Values::new(&declared), is_sound).file();
    }
}
