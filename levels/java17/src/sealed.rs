//! Sealed classes and their subclasses (JLS 8.1.1.2, 8.1.6, 9.1.4).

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

/// Only a named module may spread a sealed family over packages.
fn is_in_module(cx: &Cx) -> bool {
    std::path::absolute(cx.path())
        .is_ok_and(|path| path.ancestors().any(|folder| folder.join("module-info.java").is_file()))
}

fn check_permitted(cx: &Cx, class: Class, node: Node) {
    let is_sealed = cx.flags(node).has(Flags::SEALED);
    let mut seen = std::collections::HashSet::new();
    if is_sealed
        && cx.permitted_subclasses(class).is_empty()
        && ast::Class(cx, node).permitted().next().is_none()
    {
        cx.error(
            Head(node),
            "not-permitted",
            format!("the sealed `{}` has no subclasses", cx.name(node)),
        );
    }

    for (written, ty) in ast::Class(cx, node)
        .permitted()
        .map(|written| (written, cx.type_of(written)))
        .filter(|(_, ty)| !ty.is_unknown())
    {
        let problem = match ty.class() {
            _ if !is_sealed => "cannot be permitted by a class that is not sealed",
            _ if cx.kind(written) == Kind::ParameterizedType => {
                "is permitted without type arguments"
            }
            None => "is not a class or an interface",
            Some(child) if seen.contains(&child) => "is named twice",
            Some(child)
                if !cx.is_incomplete(child)
                    && !parents(cx, child).any(|parent| parent == class) =>
            {
                "is not a direct subclass of this one"
            }
            Some(child) if cx.package_of(child) != cx.package() && !is_in_module(cx) => {
                "is in another package, which only a module allows"
            }
            Some(child) => {
                seen.insert(child);
                continue;
            }
        };

        cx.error(written, "not-permitted", format!("`{}` {problem}", cx.show(ty)));
    }
}

fn check_subclass(cx: &Cx, class: Class, node: Node) {
    let flags = cx.class_flags(class);
    let sealed = || parents(cx, class).filter(|&parent| cx.class_flags(parent).has(Flags::SEALED));
    let problem = match sealed().next() {
        None if flags.has(Flags::NON_SEALED) => {
            "is `non-sealed`, but extends nothing that is sealed".to_owned()
        }
        None => return,
        Some(parent) if cx.is_local(class) => {
            format!("is local, so it cannot extend the sealed `{}`", cx.show_class(parent))
        }
        _ if let Some(parent) =
            sealed().find(|&parent| !cx.permitted_subclasses(parent).contains(&class)) =>
        {
            format!("is not permitted to extend the sealed `{}`", cx.show_class(parent))
        }
        Some(_) if flags.has(Flags::FINAL | Flags::SEALED | Flags::NON_SEALED | Flags::ENUM) => {
            return;
        }
        Some(parent) => format!(
            "extends the sealed `{}`, so it must be {}`sealed` or `non-sealed`",
            cx.show_class(parent),
            if cx.is_interface(class) { "" } else { "`final`, " }
        ),
    };

    cx.error(Head(node), "not-permitted", format!("`{}` {problem}", cx.name(node)));
}
