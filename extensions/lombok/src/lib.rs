//! Tells ablej what Lombok will generate, and prints nothing: Lombok still does the work.
//!
//! Lombok runs before javac resolves names. So, like it, this crate recognises annotations by the
//! file's imports and reads their values from syntax.
//!
//! | Modules | Job |
//! |---|---|
//! | `marks`, `config`, `fields`, `naming` | Read what is written: annotations, settings, fields, and the names that follow |
//! | `generator` | Adds members to one class, for the modules that `add_members` calls |
//! | `modifiers`, `locals`, `calls` | Change what written declarations and code mean |
//! | `checks`, `diagnostics` | Report misuses |

mod accessors;
mod builder;
mod calls;
mod checks;
mod config;
mod constructors;
mod delegate;
mod diagnostics;
mod field_names;
mod fields;
mod generator;
mod locals;
mod loggers_and_locks;
mod marks;
mod modifiers;
mod naming;
mod object_methods;

use ablej_host::{Class, Cx, Extension, NewMembers, Registry};
use generator::Generator;

/// The `lombok` feature.
pub static EXTENSION: Extension = Extension {
    name: "lombok",
    summary: "Sees what Lombok generates; on by itself where Lombok is on the class path",
    requires: &[],
    register,
};

/// A class that every release of Lombok has.
const LIBRARY_CLASS: &str = "lombok.Getter";

fn register(registry: &mut Registry) {
    registry.turns_on_with(LIBRARY_CLASS);
    // Below level 5 there are no annotations.
    if registry.level() < 5 {
        return;
    }

    marks::register(registry);
    config::register(registry);
    registry.declarations_only_in(|cx| {
        is_available(cx) && (marks::is_mentioned(cx) || !config::of(cx).is_empty())
    });
    registry.modifiers(modifiers::changed);
    registry.member_classes(|cx, declaration| {
        if !marks::is_mentioned(cx) {
            return Vec::new();
        }

        let mut classes = builder::classes(cx, declaration);
        classes.extend(field_names::class(cx, declaration));
        classes
    });
    registry.members(add_members);
    locals::register(registry);
    calls::register(registry);
    checks::register(registry);
}

/// Whether Lombok is on the class path.
fn is_available(cx: &Cx) -> bool {
    struct Available(bool);
    cx.singleton(|| Available(cx.has_compiled_class(LIBRARY_CLASS)).into()).0
}

/// The order is Lombok's own. It matters, since most members are left out if one like them exists.
fn add_members(cx: &Cx, class: Class, members: &mut NewMembers) {
    if !marks::is_mentioned(cx) {
        return;
    }

    let mut generator = Generator::new(cx, class, members);
    builder::fill_builder_class(&mut generator);
    field_names::fill_class(&mut generator);

    let Some(declaration) = generator.declaration else { return };
    builder::add_to_built_class(&mut generator, declaration);
    constructors::add(&mut generator, declaration);
    accessors::add(&mut generator, declaration);
    object_methods::add(&mut generator, declaration);
    loggers_and_locks::add(&mut generator, declaration);
    delegate::add(&mut generator, declaration);
}
