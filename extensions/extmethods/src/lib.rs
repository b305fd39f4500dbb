//! `import extension java.util.Collections.*;`, after which `list.max()` calls that class's method.
//!
//! This crate only says which static methods a file has imported. The host chooses among them, and
//! forwards the call or the method reference.

mod advice;
mod diagnostics;
mod editor;
mod imports;

pub use imports::IMPORT;

use ablej_host::{Extension, Registry};

/// The `extmethods` feature.
pub static EXTENSION: Extension = Extension {
    name: "extmethods",
    summary: "Imported static methods, called after a dot as `list.max()`",
    requires: &[],
    register,
};

fn register(registry: &mut Registry) {
    imports::register(registry);
    registry.candidates(|cx, call| imports::methods_named(cx, cx.name(call)));
    registry.advises(advice::offer_imports);
    registry.assistant(&editor::ExtensionMethods);
}
