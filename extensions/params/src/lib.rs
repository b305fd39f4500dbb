//! Default values, named arguments, and `with`, which copies a record.
//!
//! | Module | Answers |
//! |---|---|
//! | `syntax` | Which tokens are this feature's? |
//! | `declaration` | What does a method, a constructor or a record with defaults declare? |
//! | `defaults` | Which defaults and names has a method, from source or from a class file? |
//! | `members` | Which methods does a class gain? |
//! | `checks` | Is this default, or this overriding method, allowed? |
//! | `arranging` | Which parameter is each argument for? |
//! | `copying` | What does `with` mean? |
//! | `printing` | What is the Java for the declarations and the calls? |
//! | `editor` | What does an editor show and complete? |

mod arranging;
mod checks;
mod copying;
mod declaration;
mod defaults;
mod diagnostics;
mod editor;
mod members;
mod printing;
mod syntax;

pub use syntax::{COPY, DEFAULT, NAMED};

use ablej_host::{Extension, Registry};

/// The `params` feature.
pub static EXTENSION: Extension = Extension {
    name: FEATURE,
    summary: "Default values, named arguments, and `with` to copy a record",
    requires: &[],
    register,
};

const FEATURE: &str = "params";

fn register(registry: &mut Registry) {
    registry.ignores_plain_methods();
    syntax::register(registry);
    defaults::register(registry);
    members::register(registry);
    checks::register(registry);
    arranging::register(registry);
    copying::register(registry);
    printing::register(registry);
    registry.assistant(&editor::Parameters);
}
