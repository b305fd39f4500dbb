//! Package and import declarations, and the names of top-level classes (JLS chapter 7).

use crate::ast::ClassForm;
use crate::context::program::Role;
use crate::scope::Imported;
use crate::typing::type_names::inaccessible_class;
use crate::{Class, Cx, Flags, Head, Kind, Name, Node, ast, diagnostics};
use ablej_types::symbols::Found;
use rustc_hash::FxHashMap;

/// Checks the package, the imports and the top-level classes, and that no two of them give one
/// simple name to different classes.
pub(super) fn check_unit(cx: &Cx) {
    let mut named = FxHashMap::<Name, (Class, Node)>::default();
    for node in cx.declarations(cx.root()) {
        let Some(class) = check_declaration(cx, node) else { continue };
        let name = cx.identifier(node).unwrap_or_else(|| ast::Import(cx, node).name());
        let (first_class, first_name) = *named.entry(cx.name(name)).or_insert((class, name));

        // Two static imports of one name clash only where the name is used.
        let is_static = |name| cx.parent_of_kind(name, Kind::ImportStatic).is_some();
        if first_class != class && !(is_static(name) && is_static(first_name)) {
            let message =
                diagnostics::name_taken_in_file(cx.name(name), cx.qualified_name(first_class));
            cx.report(Head(name), message).label(Head(first_name), "because of this");
        }
    }
}

/// Checks one declaration of the file, and returns the class that it gives a simple name to.
fn check_declaration(cx: &Cx, node: Node) -> Option<Class> {
    let name = || ast::Import(cx, node).name();
    match cx.kind(node) {
        Kind::Import => return check_import(cx, name(), false),
        Kind::ImportStatic => return check_static_import(cx, name()),
        Kind::Class if ast::Class(cx, node).form() != ClassForm::Implicit => {
            return check_top_level(cx, node);
        }
        Kind::Package => check_package(cx, name()),
        Kind::ImportAll => _ = check_import(cx, name(), true),
        Kind::ImportStaticAll => _ = check_import(cx, name(), false),
        Kind::ImportModule => check_module_import(cx, name()),
        _ => {}
    }

    None
}

/// Checks each part of a package's name. A package has no class and subpackage of one name (JLS
/// 7.1).
fn check_package(cx: &Cx, name: Node) {
    check_identifier(cx, name);
    let Some(qualifier) = ast::TypeName(cx, name).qualifier() else { return };

    if let Some(class) = cx.symbols().top_level_class(cx.dotted_name(qualifier), cx.name(name)) {
        cx.report(Head(name), diagnostics::package_named_like_class(cx.qualified_name(class)));
    }
    check_package(cx, qualifier);
}

/// Checks the name in an import, and returns the class that it denotes. Only with `on_demand` may
/// it denote a package.
fn check_import(cx: &Cx, name: Node, on_demand: bool) -> Option<Class> {
    let qualifier = ast::TypeName(cx, name).qualifier();
    for part in std::iter::successors(Some(name), |&part| ast::TypeName(cx, part).qualifier()) {
        check_identifier(cx, part);
    }

    let no_package = |at| _ = cx.report(at, diagnostics::unknown_package(cx.dotted_name(at)));
    match cx.imported(name) {
        _ if qualifier.is_none() && !on_demand => {
            _ = cx.report(name, diagnostics::import_from_unnamed_package())
        }
        Imported::Class(class) => {
            check_imported_class(cx, name, class);
            return Some(class);
        }
        Imported::Package(package) if on_demand && cx.program.has_package(package) => {}
        Imported::Package(_) if on_demand => no_package(name),
        Imported::Package(_) => match cx.imported(qualifier?) {
            Imported::Package(package) if cx.program.has_package(package) => {
                cx.no_class_in(name, package, cx.name(name))
            }
            _ => no_package(qualifier?),
        },
        Imported::Unknown(part, outer) => _ = cx.unknown_member_class(part, outer),
    }

    None
}

/// An imported class is accessible, named canonically, and exported (JLS 7.5.1).
fn check_imported_class(cx: &Cx, name: Node, class: Class) {
    cx.note_needed(class);
    let is_hidden = |&class: &Class| !cx.may_import(class, cx.class_flags(class));
    if let Some(hidden) = cx.symbols().enclosing_classes(class).find(is_hidden) {
        inaccessible_class(cx, name, hidden);
    } else if cx.outer_class(class).is_some() && cx.qualified_name(class) != cx.dotted_name(name) {
        cx.report(name, diagnostics::import_not_canonical(cx.qualified_name(class)));
    } else if !cx.program.has_source_in(cx.package_of(class))
        && cx.program.environment.class_path.hides(&cx.package_of(class).to_folder())
    {
        cx.report(name, diagnostics::package_not_exported(cx.package_of(class)));
    }
}

/// Checks `import static C.member`, and returns the member class that it imports, if any.
fn check_static_import(cx: &Cx, member: Node) -> Option<Class> {
    let Some(qualifier) = ast::TypeName(cx, member).qualifier() else {
        return check_import(cx, member, false);
    };

    let owner = check_import(cx, qualifier, false)?;
    let name = cx.name(member);
    let class = cx
        .member_class(owner, name)
        .filter(|&class| cx.is_static_import(class, cx.class_flags(class)));
    let has_field = match cx.symbols().find_field(owner, name) {
        Found::One(field) | Found::Ambiguous(field, _) => {
            cx.is_static_import(field.class, cx.field_flags(field))
        }
        _ => false,
    };
    let has_method = cx
        .methods_named(owner, name)
        .iter()
        .any(|&method| cx.is_static_import(method.class, cx.method_flags(method)));
    let is_ambiguous = matches!(cx.symbols().find_member_class(owner, name), Found::Ambiguous(..));

    if class.is_none() && !is_ambiguous && !has_field && !has_method && !cx.is_incomplete(owner) {
        cx.report(Head(member), diagnostics::unknown_static_import(cx.show_class(owner), name));
    }

    class
}

fn check_module_import(cx: &Cx, name: Node) {
    let module = cx.dotted_name(name);
    if cx.program.environment.class_path.exported_by(module.as_str()).is_none() {
        cx.report(name, diagnostics::unknown_module(module));
    }
}

/// Checks the name of a top-level class (JLS 7.6), and returns the class unless it is a duplicate.
fn check_top_level(cx: &Cx, node: Node) -> Option<Class> {
    let class = cx.declared_class(node);
    let name = cx.name(node);
    let first = cx.program.classes.intern(cx.package(), name);
    if first != class {
        cx.report(Head(node), diagnostics::duplicate_class(cx.package().dot(name)))
            .maybe_label(cx.class_place(first), "the first declaration");
        return None;
    }

    // Only a user's file whose name has an extension must be named after its public class.
    let stem =
        cx.path().extension().and(cx.path().file_stem()).filter(|_| cx.file.role != Role::Runtime);
    if cx.class_flags(class).has(Flags::PUBLIC) && stem.is_some_and(|stem| stem != name.as_str()) {
        cx.report(Head(node), diagnostics::public_class_in_other_file(name));
    }

    Some(class)
}

/// Reports a name that Java reserves from some level on. Below that level it gets a warning, since
/// the javac in use may refuse it.
#[inline]
pub(super) fn check_identifier(cx: &Cx, identifier: Node) {
    if ast::Name(cx, identifier).name().may_be_special() {
        check_reserved_name(cx, identifier);
    }
}

fn check_reserved_name(cx: &Cx, identifier: Node) {
    let name = cx.name(identifier).as_str();
    let parent = || cx.parent(identifier).map(|parent| cx.kind(parent));
    let is_unqualified_call = || {
        cx.parent_of_kind(identifier, Kind::Call)
            .is_some_and(|call| ast::Call(cx, call).target().is_none())
    };
    let names_type = || matches!(parent(), Some(Kind::Class | Kind::TypeParameter));

    let reserved_from = match name {
        "enum" => 5,
        // From Java 22 a variable may be unnamed, and that level checks where.
        "_" if cx.level >= 22 && matches!(parent(), Some(Kind::Declarator | Kind::Parameter)) => {
            return;
        }
        "_" => 9,
        "var" if names_type() => 10,
        "yield" if is_unqualified_call() || names_type() => 14,
        "record" if names_type() => 14,
        "sealed" | "permits" if names_type() => 15,
        _ => return,
    };

    if cx.level >= reserved_from {
        let message = if name == "_" && cx.level < 22 {
            diagnostics::underscore_below_22()
        } else {
            diagnostics::reserved_name(name)
        };
        cx.report(Head(identifier), message);
    } else {
        let java = ablej_syntax::dialect::level_name(cx.level);
        cx.report(Head(identifier), diagnostics::name_reserved_later(name, java));
    }
}
