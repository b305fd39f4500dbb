//! Class and interface declarations (JLS 8.1, 8.5, 9.1, 14.3).

use super::modifiers;
use crate::ast::ClassForm;
use crate::{
    Class, Cx, Flags, Head, Kind, Message, Method, Name, Node, Symbol, Type, ast, diagnostics,
};
use rustc_hash::FxHashMap;

pub(super) fn check_declaration(cx: &Cx, node: Node) {
    let class = cx.declared_class(node);
    let name = cx.name(node);
    let form = ast::Class(cx, node).form();
    if modifiers::check(cx, node) && cx.class_flags(class).has(Flags::STATIC) {
        let is_in_block = || cx.symbols().enclosing_classes(class).any(|class| cx.is_local(class));
        if !cx.is_local(class) && (form != ClassForm::Annotation || !is_in_block()) {
            forbid_in_inner_class(
                cx,
                node,
                if cx.is_interface(class) { "an interface" } else { "a static class" },
            );
        } else if cx.level < 5 || form == ClassForm::Annotation {
            let what = if cx.level < 5 { "an interface" } else { "an annotation interface" };
            cx.report(Head(node), diagnostics::declared_in_block(what));
        } else {
            cx.has_level_for(Head(node), 16, "local interfaces and enums");
        }
    }

    let is_namesake = |&outer: &Class| cx.class_name(outer) == name;
    if let Some(outer) = cx.symbols().enclosing_classes(class).skip(1).find(is_namesake) {
        cx.report(Head(node), diagnostics::named_like_enclosing_class(name))
            .maybe_label(cx.class_place(outer), "this one");
    } else if let Some(earlier) = cx
        .local_class(cx.scope(node), node, name)
        .filter(|&earlier| cx.kind(earlier) == Kind::Class)
    {
        cx.report(Head(node), diagnostics::duplicate_local_class(name))
            .label(Head(earlier), "the first declaration");
    }

    check_binary_name(cx, class, node);
    if cx.symbols().header(class).is_cyclic {
        report_cycle(cx, node)
    } else {
        check_supertypes(cx, class, node)
    }
}

/// Each class of a cycle would say the same, so only the first does.
fn report_cycle(cx: &Cx, node: Node) {
    let names = ast::Class(cx, node)
        .supertypes()
        .flat_map(|parent| cx.descendants(parent))
        .filter(|&part| cx.kind(part) == Kind::TypeName);
    let cyclic = names
        .filter_map(|name| cx.type_of(name).class())
        .filter(|&parent| cx.symbols().header(parent).is_cyclic);

    if !cyclic
        .filter_map(|parent| cx.class_declaration(parent))
        .any(|other| cx.span(other).start < cx.span(node).start)
    {
        cx.report(Head(node), diagnostics::cyclic_inheritance(cx.name(node)));
    }
}

/// A member `A.B` and a class `A$B` would have one class file. Namesakes in one class have their
/// own error.
fn check_binary_name(cx: &Cx, class: Class, node: Node) {
    let first =
        |class| cx.program.classes.intern(cx.package(), cx.symbols().class_data(class).binary_name);
    let is_named = cx.file.classes.get().is_some_and(|classes| classes.contains_key(&node));
    let is_declared = |outer| {
        cx.class_declaration(outer)
            .is_some_and(|outer| ast::Class(cx, outer).form() != ClassForm::Implicit)
    };
    let Some(outer) = cx
        .outer_class(class)
        .filter(|&outer| is_named && is_declared(outer) && first(outer) == outer)
    else {
        return;
    };

    if cx.outer_class(first(class)) != Some(outer) {
        cx.report(
            Head(node),
            diagnostics::same_binary_name(cx.show_class(class), cx.show_class(first(class))),
        )
        .maybe_label(cx.class_place(first(class)), "declared here");
    }
}

fn check_supertypes(cx: &Cx, class: Class, node: Node) {
    let superclass = ast::Class(cx, node).superclass();
    let mut seen = Vec::new();
    for written in ast::Class(cx, node).supertypes() {
        let ty = cx.type_of(written);
        let is_reserved = ty
            .class()
            .is_some_and(|parent| [cx.core().enumeration, cx.core().record].contains(&parent));
        let flags = ty.class().map(|parent| cx.class_flags(parent));
        let message =
            match flags.map(|flags| (flags.has(Flags::INTERFACE), flags.has(Flags::FINAL))) {
                None if ty.is_unknown() => continue,
                None => diagnostics::supertype_not_a_class(cx.show(ty)),
                Some((true, _)) if Some(written) == superclass => {
                    diagnostics::extends_interface(cx.show(ty))
                }
                Some((false, _)) if Some(written) != superclass => {
                    diagnostics::implements_class(cx.show(ty))
                }
                Some(_) if flags.is_some_and(|flags| flags.has(Flags::ENUM)) => {
                    diagnostics::extends_enum(cx.show(ty))
                }
                Some((false, true)) => diagnostics::extends_final(cx.show(ty)),
                Some((false, _)) if is_reserved && cx.level < 5 => {
                    diagnostics::extends_newer_base_class(cx.show(ty))
                }
                Some((false, _)) if is_reserved => diagnostics::extends_reserved_class(cx.show(ty)),
                _ if seen.contains(&ty.class()) => diagnostics::repeated_supertype(cx.show(ty)),
                _ => {
                    seen.push(ty.class());
                    continue;
                }
            };

        cx.report(written, message);
    }

    if class == cx.core().object && !seen.is_empty() {
        cx.report(Head(node), diagnostics::supertype_of_object());
    }
}

/// JLS 8.1.3, before Java 16. Returns whether the member may stand where it does.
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

pub(super) fn check_distinct_members(cx: &Cx, class: Class) {
    let symbols = cx.symbols();
    let members = cx.symbols().members(class);
    let owner = || cx.show_class(class);
    let report = |message: &dyn Fn() -> Message, later: Option<Node>, earlier: Option<Node>| {
        if let Some((later, earlier)) =
            later.zip(earlier).filter(|(later, earlier)| later != earlier)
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

/// JLS 8.8.7.
pub(super) fn check_constructor_cycles(cx: &Cx, class: Class) {
    let callee = |constructor: &Method| {
        let call = cx
            .constructor_call_in(cx.method_declaration(*constructor)?)
            .filter(|&call| !ast::ConstructorCall(cx, call).is_super())?;
        if let Symbol::Method(callee) = cx.symbol(call) { Some(callee) } else { None }
    };

    let mut first_reached_from = FxHashMap::default();
    for start in cx.symbols().declared_named(class, Name::CONSTRUCTOR) {
        let repeated = std::iter::successors(Some(start), callee).find(|&constructor| {
            let is_known = first_reached_from.contains_key(&constructor);
            first_reached_from.entry(constructor).or_insert(start);
            is_known
        });

        if let Some(constructor) = repeated.filter(|constructor| {
            first_reached_from[constructor] == start && callee(constructor).is_some()
        }) && let Some(node) = cx.method_declaration(constructor)
        {
            cx.report(Head(node), diagnostics::constructor_cycle(cx.show_method(constructor)));
        }
    }
}
