//! The modifiers that `@Value`, `@FieldDefaults`, `@UtilityClass` and `val` put on declarations.

use crate::marks::{self, Mark};
use crate::{config, fields, locals};
use ablej_host::{Cx, Flags, Kind, Node, ast};

pub fn changed(cx: &Cx, declaration: Node, flags: Flags) -> Flags {
    // Only `lombok.config` reaches a file that never mentions Lombok, and it changes only fields.
    let kind = cx.kind(declaration);
    if !marks::is_mentioned(cx) && (kind != Kind::Field || config::of(cx).is_empty()) {
        return flags;
    }
    if matches!(kind, Kind::Local | Kind::Parameter) {
        return flags | locals::implied_flags(cx, declaration);
    }

    let owner = fields::owner(cx, declaration);
    let is_in_utility = owner.is_some_and(|class| marks::has(cx, class, Mark::UtilityClass));
    let flags = flags | Flags::STATIC.when(is_in_utility && kind != Kind::Constructor);
    match (kind, owner) {
        (Kind::Class, _) => flags | of_class(cx, declaration, owner.is_some()),
        (Kind::Field, Some(class)) => of_field(cx, declaration, class, flags),
        _ => flags,
    }
}

fn of_class(cx: &Cx, class: Node, is_member: bool) -> Flags {
    if ast::Class(cx, class).form() != ast::ClassForm::Class {
        return Flags::NONE;
    }
    if marks::has(cx, class, Mark::UtilityClass) {
        return Flags::FINAL | Flags::STATIC.when(is_member);
    }
    Flags::FINAL.when(marks::has(cx, class, Mark::Value) && !marks::has(cx, class, Mark::NonFinal))
}

fn of_field(cx: &Cx, field: Node, class: Node, mut flags: Flags) -> Flags {
    let first = ast::Field(cx, field).declarators().next();
    let is_exempt = flags.has(Flags::STATIC)
        || first.is_none_or(|variable| cx.name(variable).as_str().starts_with('$'))
        || !fields::is_class_or_enum(cx, class);

    if !is_exempt {
        let (access, is_final) = field_defaults(cx, class);
        if !flags.has(Flags::ACCESS) && !marks::has(cx, field, Mark::PackagePrivate) {
            flags = flags | access;
        }
        flags = flags | Flags::FINAL.when(is_final && !marks::has(cx, field, Mark::NonFinal));
    }

    // A lazy field's initializer moves into its getter, and no constructor has to assign it.
    if fields::is_lazy(cx, field) {
        return flags.without(Flags::FINAL) | Flags::DEFERRED;
    }
    flags | Flags::DEFERRED.when(first.is_some_and(|it| fields::has_builder_default(cx, it, class)))
}

/// The access of the fields of a class that state none, and whether they are all final.
fn field_defaults(cx: &Cx, class: Node) -> (Flags, bool) {
    let config = config::of(cx);
    let defaults = marks::find(cx, class, Mark::FieldDefaults);
    let is_value = defaults.is_none() && marks::has(cx, class, Mark::Value);

    let is_private = is_value || config.is_set("lombok.fieldDefaults.defaultPrivate");
    let usual_access = Flags::PRIVATE.when(is_private);
    let access = defaults.and_then(|defaults| defaults.access("level", usual_access));

    let is_usually_final = is_value || config.is_set("lombok.fieldDefaults.defaultFinal");
    let is_final = defaults.and_then(|defaults| defaults.flag("makeFinal"));
    (access.unwrap_or(usual_access), is_final.unwrap_or(is_usually_final))
}
