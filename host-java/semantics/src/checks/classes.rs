//! Class and interface declarations (JLS 8.1, 8.5, 9.1, 14.3).

use super::modifiers;
use crate::ast::ClassForm;
use crate::{
    Class, Cx, Flags, Head, Kind, Message, Method, Name, Node, Symbol, Type, ast, diagnostics,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// Checks a class's header: its modifiers, its place, its name and its supertypes.
pub(super) fn check_declaration(cx: &Cx, node: Node) {
    let class = cx.declared_class(node);
    if modifiers::check(cx, node) && cx.class_flags(class).has(Flags::STATIC) {
        check_place_of_static(cx, class, node);
    }

    check_simple_name(cx, class, node);
    check_binary_name(cx, class, node);
    if cx.symbols().header(class).is_cyclic {
        report_cycle(cx, node)
    } else {
        check_supertypes(cx, class, node)
    }
}

/// Before Java 16 a static class, an interface or an enum stands neither in an inner class nor in a
/// block. An annotation interface never stands in a block, however deep (JLS 8.1.3, 9.6, 14.3).
fn check_place_of_static(cx: &Cx, class: Class, node: Node) {
    let is_annotation = ast::Class(cx, node).form() == ClassForm::Annotation;
    let is_inside_block = || cx.symbols().enclosing_classes(class).any(|class| cx.is_local(class));
    let counts_as_local = cx.is_local(class) || (is_annotation && is_inside_block());

    if !counts_as_local {
        let what = if cx.is_interface(class) { "an interface" } else { "a static class" };
        forbid_in_inner_class(cx, node, what);
    } else if cx.level < 5 || is_annotation {
        let what = if cx.level < 5 { "an interface" } else { "an annotation interface" };
        cx.report(Head(node), diagnostics::declared_in_block(what));
    } else {
        cx.has_level_for(Head(node), 16, "local interfaces and enums");
    }
}

/// A class is named neither like a class around it nor like a local class in scope (JLS 6.4, 8.1).
fn check_simple_name(cx: &Cx, class: Class, node: Node) {
    let name = cx.name(node);
    let is_namesake = |&outer: &Class| cx.class_name(outer) == name;
    if let Some(outer) = cx.symbols().enclosing_classes(class).skip(1).find(is_namesake) {
        cx.report(Head(node), diagnostics::named_like_enclosing_class(name))
            .maybe_label(cx.class_place(outer), "this one");
    } else if let Some(earlier) = cx.local_class(cx.scope(node), node, name)
        && cx.kind(earlier) == Kind::Class
    {
        cx.report(Head(node), diagnostics::duplicate_local_class(name))
            .label(Head(earlier), "the first declaration");
    }
}

/// Reports a class that inherits from itself, unless a supertype that comes earlier in the file is
/// in the cycle too. One error for each cycle is enough.
fn report_cycle(cx: &Cx, node: Node) {
    let names = ast::Class(cx, node)
        .supertypes()
        .flat_map(|parent| cx.descendants(parent))
        .filter(|&part| cx.kind(part) == Kind::TypeName);
    let mut cyclic_parents = names
        .filter_map(|name| cx.type_of(name).class())
        .filter(|&parent| cx.symbols().header(parent).is_cyclic)
        .filter_map(|parent| cx.class_declaration(parent));

    if !cyclic_parents.any(|parent| cx.span(parent).start < cx.span(node).start) {
        cx.report(Head(node), diagnostics::cyclic_inheritance(cx.name(node)));
    }
}

/// Reports a member `A.B` that would share its class file with a class `A$B` (JLS 13.1). Two
/// members of one name have an error of their own.
fn check_binary_name(cx: &Cx, class: Class, node: Node) {
    // The table keeps the first class that was entered under each binary name.
    let first_of_name =
        |class| cx.program.classes.intern(cx.package(), cx.symbols().class_data(class).binary_name);
    let is_entered = cx.file.classes.get().is_some_and(|classes| classes.contains_key(&node));
    let is_explicit = |outer| {
        cx.class_declaration(outer)
            .is_some_and(|outer| ast::Class(cx, outer).form() != ClassForm::Implicit)
    };
    let Some(outer) = cx.outer_class(class) else { return };
    if !is_entered || !is_explicit(outer) || first_of_name(outer) != outer {
        return;
    }

    let first = first_of_name(class);
    if cx.outer_class(first) != Some(outer) {
        let message = diagnostics::same_binary_name(cx.show_class(class), cx.show_class(first));
        cx.report(Head(node), message).maybe_label(cx.class_place(first), "declared here");
    }
}

/// Checks what follows `extends` and `implements` (JLS 8.1.4, 8.1.5, 9.1.3).
fn check_supertypes(cx: &Cx, class: Class, node: Node) {
    let superclass = ast::Class(cx, node).superclass();
    let mut seen = FxHashSet::default();
    for written in ast::Class(cx, node).supertypes() {
        let ty = cx.type_of(written);
        if ty.is_unknown() {
            continue;
        }

        if let Some(message) = supertype_problem(cx, ty, Some(written) == superclass) {
            cx.report(written, message);
        } else if !seen.insert(ty.class()) {
            cx.report(written, diagnostics::repeated_supertype(cx.show(ty)));
        }
    }

    if class == cx.core().object && !seen.is_empty() {
        cx.report(Head(node), diagnostics::supertype_of_object());
    }
}

/// Why the type cannot be a class's superclass, or else one of its superinterfaces.
fn supertype_problem(cx: &Cx, ty: Type, is_superclass: bool) -> Option<Message> {
    let shown = || cx.show(ty);
    let Some(parent) = ty.class() else { return Some(diagnostics::supertype_not_a_class(shown())) };
    let flags = cx.class_flags(parent);
    let is_reserved = [cx.core().enumeration, cx.core().record].contains(&parent);

    Some(if flags.has(Flags::INTERFACE) {
        is_superclass.then(|| diagnostics::extends_interface(shown()))?
    } else if !is_superclass {
        diagnostics::implements_class(shown())
    } else if flags.has(Flags::ENUM) {
        diagnostics::extends_enum(shown())
    } else if flags.has(Flags::FINAL) {
        diagnostics::extends_final(shown())
    } else if is_reserved && cx.level < 5 {
        diagnostics::extends_newer_base_class(shown())
    } else if is_reserved {
        diagnostics::extends_reserved_class(shown())
    } else {
        return None;
    })
}

/// Reports a static member of an inner class before Java 16 (JLS 8.1.3). Returns whether the member
/// may stand where it does.
pub(super) fn forbid_in_inner_class(cx: &Cx, member: Node, what: &str) -> bool {
    let Some(class) =
        cx.enclosing_class(member).filter(|&class| cx.level < 16 && cx.symbols().is_inner(class))
    else {
        return true;
    };

    let class = cx.show_class(class);
    let message = if cx.level < 5 {
        diagnostics::static_in_inner_class(class, what)
    } else {
        diagnostics::static_in_inner_class_below_16(class, what)
    };
    cx.report(Head(member), message);
    false
}

/// Reports each field or member class that has the name of an earlier one, and each method whose
/// parameters will be those of an earlier one in the class file.
pub(super) fn check_distinct_members(cx: &Cx, class: Class) {
    let symbols = cx.symbols();
    let members = cx.symbols().members(class);
    let owner = || cx.show_class(class);
    let report = |message: &dyn Fn() -> Message, later: Option<Node>, earlier: Option<Node>| {
        if let Some((later, earlier)) = later.zip(earlier)
            && later != earlier
        {
            cx.report(Head(later), message()).label(Head(earlier), "the first declaration");
        }
    };

    for field in &members.fields {
        let first = cx
            .field_named(class, field.name)
            .and_then(|first| symbols.field_data(first).declared.node());
        report(&|| diagnostics::duplicate_field(field.name, owner()), field.declared.node(), first);
    }

    for &(name, member) in &symbols.member_classes(class).list {
        let first = cx.member_class(class, name).and_then(|first| cx.class_declaration(first));
        let message = || diagnostics::duplicate_member_class(name, owner());
        report(&message, cx.class_declaration(member), first);
    }

    let mut signatures = FxHashMap::default();
    let is_overloaded =
        |method: &Method| symbols.declared_named(class, cx.method_name(*method)).nth(1).is_some();
    for method in cx.declared_methods(class).filter(is_overloaded) {
        let parameters: Vec<Type> = cx
            .signature(method)
            .parameters
            .iter()
            .map(|&ty| cx.erased(cx.types().erasure(ty)))
            .collect();
        if !parameters.contains(&Type::UNKNOWN) {
            let first = *signatures.entry((cx.method_name(method), parameters)).or_insert(method);
            let message = || {
                let shown = cx.show_method(first);
                if cx.level < 5 || shown == cx.show_method(method) {
                    diagnostics::duplicate_method(shown, owner())
                } else {
                    diagnostics::duplicate_erasure(shown, owner())
                }
            };
            report(&message, cx.method_declaration(method), cx.method_declaration(first));
        }
    }
}

/// Reports each cycle of `this(...)` calls once (JLS 8.8.7).
pub(super) fn check_constructor_cycles(cx: &Cx, class: Class) {
    let callee = |constructor: &Method| {
        let call = cx
            .constructor_call_in(cx.method_declaration(*constructor)?)
            .filter(|&call| !ast::ConstructorCall(cx, call).is_super())?;
        if let Symbol::Method(callee) = cx.symbol(call) { Some(callee) } else { None }
    };

    // A path ends at the first constructor that any path has met, so each is followed only once.
    let mut first_reached_from = FxHashMap::default();
    for start in cx.symbols().declared_named(class, Name::CONSTRUCTOR) {
        let repeated = std::iter::successors(Some(start), callee).find(|&constructor| {
            let is_known = first_reached_from.contains_key(&constructor);
            first_reached_from.entry(constructor).or_insert(start);
            is_known
        });

        // The path has closed a cycle if it ran into itself, and not into an earlier path.
        if let Some(constructor) = repeated
            && first_reached_from[&constructor] == start
            && callee(&constructor).is_some()
            && let Some(node) = cx.method_declaration(constructor)
        {
            cx.report(Head(node), diagnostics::constructor_cycle(cx.show_method(constructor)));
        }
    }
}
