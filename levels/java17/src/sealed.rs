//! Sealed classes and their subclasses (JLS 8.1.1.2, 8.1.6, 9.1.4).

use crate::diagnostics;
use ablej_host::{Class, Cx, Flags, Head, Kind, Node, Registry, ast};

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::Class.production(), |cx, node| {
        let class = cx.declared_class(node);
        if !cx.is_incomplete(class) {
            check_permitted(cx, class, node);
            check_subclass(cx, class, node);
        }
    });
}

fn parents(cx: &Cx, class: Class) -> impl Iterator<Item = Class> {
    cx.direct_supertypes(class).iter().filter_map(|parent| parent.class())
}

/// Whether the file is in a named module, which alone may spread a sealed family over packages.
fn is_in_module(cx: &Cx) -> bool {
    std::path::absolute(cx.path())
        .is_ok_and(|path| path.ancestors().any(|folder| folder.join("module-info.java").is_file()))
}

/// Checks a class's `permits` clause, and that a sealed class has subclasses.
fn check_permitted(cx: &Cx, class: Class, node: Node) {
    let is_sealed = cx.flags(node).has(Flags::SEALED);
    if is_sealed
        && cx.permitted_subclasses(class).is_empty()
        && ast::Class(cx, node).permitted().next().is_none()
    {
        cx.report(Head(node), diagnostics::sealed_without_subclasses(cx.name(node)));
    }

    let mut seen = std::collections::HashSet::new();
    for written in ast::Class(cx, node).permitted() {
        let ty = cx.type_of(written);
        if ty.is_unknown() {
            continue;
        }

        let message = match ty.class() {
            _ if !is_sealed => diagnostics::permits_without_sealed(cx.show(ty)),
            _ if cx.kind(written) == Kind::ParameterizedType => {
                diagnostics::permits_parameterized(cx.show(ty))
            }
            None => diagnostics::permits_other_type(cx.show(ty)),
            Some(child) if seen.contains(&child) => diagnostics::permitted_twice(cx.show(ty)),
            Some(child)
                if !cx.is_incomplete(child)
                    && !parents(cx, child).any(|parent| parent == class) =>
            {
                diagnostics::permitted_not_a_subclass(cx.show(ty))
            }
            Some(child) if cx.package_of(child) != cx.package() && !is_in_module(cx) => {
                diagnostics::permitted_in_other_package(cx.show(ty))
            }
            Some(child) => {
                seen.insert(child);
                continue;
            }
        };

        cx.report(written, message);
    }
}

/// Checks that a class's sealed parents permit it, and that it says whether it may be extended.
fn check_subclass(cx: &Cx, class: Class, node: Node) {
    let flags = cx.class_flags(class);
    let sealed_parents =
        || parents(cx, class).filter(|&parent| cx.class_flags(parent).has(Flags::SEALED));
    let message = match sealed_parents().next() {
        None if flags.has(Flags::NON_SEALED) => diagnostics::needless_non_sealed(cx.name(node)),
        None => return,
        Some(parent) if cx.is_local(class) => {
            diagnostics::local_subclass_of_sealed(cx.name(node), cx.show_class(parent))
        }
        _ if let Some(parent) =
            sealed_parents().find(|&parent| !cx.permitted_subclasses(parent).contains(&class)) =>
        {
            diagnostics::subclass_not_permitted(cx.name(node), cx.show_class(parent))
        }
        Some(_) if flags.has(Flags::FINAL | Flags::SEALED | Flags::NON_SEALED | Flags::ENUM) => {
            return;
        }
        Some(parent) => diagnostics::subclass_without_sealing(
            cx.name(node),
            cx.show_class(parent),
            if cx.is_interface(class) { "" } else { "`final`, " },
        ),
    };

    cx.report(Head(node), message);
}
