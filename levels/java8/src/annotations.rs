//! Annotations on types, receiver parameters, `@FunctionalInterface` and `@Repeatable` (JLS 8.4,
//! 9.6.3, 9.7.4).

use crate::diagnostics;
use ablej_host::{Class, Cx, Flags, Head, Kind, Message, Name, Node, Registry, Symbol, Type, ast};
use ablej_java5::annotations::{
    class_of, declaration_with, may_target, meta, starts_with_annotatable,
};
use ablej_java5::elements::elements;

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::Receiver.production(), check_receiver);
    registry.check(Kind::Annotation.production(), |cx, node| {
        let annotated = |name| {
            declaration_with(cx, node, name)
                .filter(|&declaration| cx.kind(declaration) == Kind::Class)
                .map(|class| cx.declared_class(class))
        };
        if cx.parent_of_kind(node, Kind::Asides).is_some() {
            check_on_type(cx, node);
        } else if let Some(class) =
            annotated("FunctionalInterface").filter(|&class| !cx.is_incomplete(class))
            && ablej_inference::function_of_type(cx, cx.types().this_type(class)).is_none()
        {
            cx.report(node, diagnostics::not_a_functional_interface(cx.show_class(class)));
        } else if let Some(message) =
            annotated("Repeatable").and_then(|class| container_problem(cx, class))
        {
            cx.report(node, message);
        }
    });
}

fn check_on_type(cx: &Cx, node: Node) {
    let (Some(class), next) = (class_of(cx, node), cx.node_after(node)) else { return };
    let is_before = cx.span(next).start >= cx.span(node).end;
    let (is_allowed, is_misplaced) = match cx.kind(next) {
        Kind::TypeParameter => (may_target(cx, class, &["TYPE_PARAMETER", "TYPE_USE"]), false),
        // After a method's type parameters it may still be meant for the method.
        _ if is_before
            && cx
                .parent_of_kind(next, Kind::Method)
                .is_some_and(|method| ast::Method(cx, method).result() == Some(next))
            && may_target(cx, class, &["METHOD"]) =>
        {
            (true, false)
        }
        Kind::TypeName if !is_before => {
            (may_target(cx, class, &["TYPE_USE"]), is_only_a_scope(cx, next))
        }
        _ => {
            (may_target(cx, class, &["TYPE_USE"]), is_before && !starts_with_annotatable(cx, next))
        }
    };

    let before =
        (0..cx.slot(node).unwrap_or(0)).rev().filter_map(|slot| cx.child(cx.parent(node)?, slot));
    let run = before.scan(node, |later, earlier| {
        let gap = ablej_host::Span::new(
            cx.span(earlier).end,
            cx.span(std::mem::replace(later, earlier)).start.max(cx.span(earlier).end),
        );
        (cx.kind(earlier) == Kind::Annotation && cx.text(gap).trim().is_empty()).then_some(earlier)
    });

    let is_repeated = run.into_iter().any(|earlier| class_of(cx, earlier) == Some(class))
        && meta(cx, class, "Repeatable").is_none();
    let message = match () {
        () if !is_allowed => diagnostics::not_a_type_annotation(cx.class_name(class)),
        () if is_misplaced => diagnostics::annotation_on_scope(cx.class_name(class)),
        () if is_before
            && cx.kind(next) == Kind::Identifier
            && cx.parent_of_kind(next, Kind::Constructor).is_some() =>
        {
            diagnostics::annotation_after_type_parameters(cx.class_name(class))
        }
        () if cx.ancestors(next).any(|above| cx.kind(above) == Kind::ClassLiteral) => {
            diagnostics::annotation_in_class_literal(cx.class_name(class))
        }
        () if is_repeated => diagnostics::not_repeatable(cx.class_name(class)),
        () => return,
    };

    cx.report(node, message);
}

/// Whether a name denotes a package, or qualifies a static class.
fn is_only_a_scope(cx: &Cx, name: Node) -> bool {
    let member =
        cx.parent_of_kind(name, Kind::TypeName).and_then(|member| cx.type_of(member).class());
    matches!(cx.symbol(name), Symbol::Package(_))
        || member.is_some_and(|member| !cx.is_inner_member(member))
}

fn check_receiver(cx: &Cx, node: Node) {
    let receiver = ast::Receiver(cx, node);
    let around = cx.node_at(cx.span(node));
    let Some((member, class)) = cx
        .ancestors(around)
        .find(|&above| matches!(cx.kind(above), Kind::Method | Kind::Constructor))
        .zip(cx.enclosing_class(around))
    else {
        return;
    };

    let is_constructor = cx.kind(member) == Kind::Constructor;
    let owner = match is_constructor {
        true => cx.outer_class(class).filter(|_| {
            cx.is_inner_member(class)
                || cx
                    .class_declaration(class)
                    .is_some_and(|local| cx.is_local(class) && cx.has_this(local))
        }),
        false => Some(class).filter(|_| !cx.flags(member).has(Flags::STATIC)),
    };

    let message = match owner.map(|owner| (cx.types().this_type(owner), cx.class_name(owner))) {
        None => diagnostics::receiver_without_instance(),
        Some((ty, _)) if !cx.types().is_same(cx.type_of(receiver.ty()), ty) => {
            diagnostics::receiver_of_other_type(cx.show(ty))
        }
        Some((_, name))
            if receiver
                .qualifier()
                .map_or(is_constructor, |qualifier| cx.name(qualifier) != name) =>
        {
            diagnostics::receiver_of_other_name(name)
        }
        Some(_) => return,
    };

    cx.report(Head(node), message);
}

fn container_problem(cx: &Cx, class: Class) -> Option<Message> {
    let container = meta(cx, class, "Repeatable")?.classes.first()?.class()?;
    let is_value = |method| cx.method_name(method) == Name::new("value");
    let retention = |class| {
        let policy = meta(cx, class, "Retention")
            .and_then(|retention| retention.constants.first())
            .map_or("CLASS", |policy| policy.as_str());
        ["SOURCE", "CLASS", "RUNTIME"].iter().position(|&known| known == policy)
    };

    let lacks = |name| meta(cx, class, name).is_some() && meta(cx, container, name).is_none();
    let is_allowed = |place: &str| match place {
        "ANNOTATION_TYPE" => may_target(cx, class, &[place, "TYPE", "TYPE_USE"]),
        "TYPE" | "TYPE_PARAMETER" => may_target(cx, class, &[place, "TYPE_USE"]),
        _ => may_target(cx, class, &[place]),
    };

    let everywhere =
        ["TYPE", "FIELD", "METHOD", "PARAMETER", "CONSTRUCTOR", "LOCAL_VARIABLE", "PACKAGE"];
    let places: Vec<&str> = meta(cx, container, "Target").map_or(everywhere.to_vec(), |target| {
        target.constants.iter().map(|place| place.as_str()).collect()
    });
    Some(match () {
        () if !elements(cx, container).any(|method| {
            is_value(method) && cx.signature(method).result == Type::from(class).array(1)
        }) =>
        {
            diagnostics::container_without_value()
        }
        () if elements(cx, container).any(|method| {
            !is_value(method) && !cx.method_flags(method).has(Flags::HAS_DEFAULT)
        }) =>
        {
            diagnostics::container_without_defaults()
        }
        () if retention(container) < retention(class) => diagnostics::container_retained_less(),
        () if lacks("Documented") || lacks("Inherited") => {
            diagnostics::container_not_documented_or_inherited()
        }
        () if !places.into_iter().all(is_allowed) => diagnostics::container_with_more_targets(),
        () => return None,
    })
}
