//! Annotations on types, receiver parameters, `@FunctionalInterface` and `@Repeatable` (JLS 8.4,
//! 9.6.3, 9.7.4).

use crate::diagnostics;
use ablej_host::{
    Class, Cx, Flags, Head, Kind, Message, Name, Node, Registry, Span, Symbol, Type, ast, sort,
};
use ablej_java5::annotations::{
    class_of, container_of, declaration_with, may_target, meta, starts_with_annotatable,
};
use ablej_java5::elements::elements;

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::Receiver.production(), check_receiver);
    registry.check(Kind::Annotation.production(), check_annotation);
}

fn check_annotation(cx: &Cx, node: Node) {
    // The class that this annotation is on, if it is the standard one of this name.
    let annotated = |name| {
        declaration_with(cx, node, name)
            .filter(|&declaration| cx.kind(declaration) == Kind::Class)
            .map(|class| cx.declared_class(class))
    };

    if cx.parent_of_kind(node, Kind::Asides).is_some() {
        check_on_type(cx, node);
    } else if let Some(class) = annotated("FunctionalInterface")
        && !cx.is_incomplete(class)
        && ablej_inference::function_of_type(cx, cx.types().this_type(class)).is_none()
    {
        cx.report(node, diagnostics::not_a_functional_interface(cx.show_class(class)));
    } else if let Some(class) = annotated("Repeatable")
        && let Some(message) = container_problem(cx, class)
    {
        cx.report(node, message);
    }
}

/// Checks an annotation on a type. The parser has set it aside, so what it annotates is found by
/// its place in the text.
fn check_on_type(cx: &Cx, node: Node) {
    let Some(class) = class_of(cx, node) else { return };
    let next = cx.node_after(node);
    // Otherwise the annotation is inside `next`, as in `java.util.@A List`.
    let is_before = cx.span(next).start >= cx.span(node).end;
    let is_before_result = || {
        let method = cx.parent_of_kind(next, Kind::Method);
        is_before && method.is_some_and(|method| ast::Method(cx, method).result() == Some(next))
    };

    let (is_allowed, is_misplaced) = match cx.kind(next) {
        Kind::TypeParameter => (may_target(cx, class, &["TYPE_PARAMETER", "TYPE_USE"]), false),
        // After a method's type parameters it may still be meant for the method.
        _ if is_before_result() && may_target(cx, class, &["METHOD"]) => (true, false),
        Kind::TypeName if !is_before => {
            (may_target(cx, class, &["TYPE_USE"]), is_only_a_scope(cx, next))
        }
        _ => {
            (may_target(cx, class, &["TYPE_USE"]), is_before && !starts_with_annotatable(cx, next))
        }
    };
    let is_before_constructor_name = is_before
        && cx.kind(next) == Kind::Identifier
        && cx.parent_of_kind(next, Kind::Constructor).is_some();
    let name = cx.class_name(class);
    let message = if !is_allowed {
        diagnostics::not_a_type_annotation(name)
    } else if is_misplaced {
        diagnostics::annotation_on_scope(name)
    } else if is_before_constructor_name {
        diagnostics::annotation_after_type_parameters(name)
    } else if cx.ancestors(next).any(|above| cx.kind(above) == Kind::ClassLiteral) {
        diagnostics::annotation_in_class_literal(name)
    } else if is_inside_other_name(cx, node, next) {
        diagnostics::annotation_in_name(name)
    } else if let Some(message) = repetition_problem(cx, node, class, next) {
        message
    } else {
        return;
    };

    cx.report(node, message);
}

/// Whether an annotation follows a dot in a name that does not denote a type in a type context.
fn is_inside_other_name(cx: &Cx, annotation: Node, next: Node) -> bool {
    let is_heading = |node| matches!(cx.kind(node), Kind::Package | Kind::Import);
    let owner = if cx.kind(next) == Kind::Identifier { cx.parent(next) } else { Some(next) };
    let is_value = |owner: Node| {
        let start = cx.span(owner).start.min(cx.span(annotation).start);
        cx.production(owner).sort == sort::EXPRESSION
            && cx.text(Span::new(start, cx.span(annotation).start)).trim_end().ends_with('.')
            && cx.kind(owner) != Kind::New
            && !matches!(cx.symbol(owner), Symbol::Type | Symbol::Package(_))
    };

    is_heading(next) || cx.ancestors(next).any(is_heading) || owner.is_some_and(is_value)
}

/// What is wrong with the annotations that end in this one, if they repeat some (JLS 9.7.5).
fn repetition_problem(cx: &Cx, node: Node, class: Class, next: Node) -> Option<Message> {
    let earlier = annotations_just_before(cx, node).filter_map(|earlier| class_of(cx, earlier));
    let classes: Vec<Class> = earlier.chain([class]).collect();
    let is_repeated = |class| classes.iter().filter(|&&other| other == class).count() > 1;

    let contained = |&&other: &&Class| is_repeated(other) && container_of(cx, other) == Some(class);
    if let Some(&repeated) = classes.iter().find(contained) {
        return Some(diagnostics::repeated_beside_container(cx.class_name(repeated)));
    }
    if !is_repeated(class) {
        return None;
    }

    let name = cx.class_name(class);
    let places: &[&str] = match cx.kind(next) {
        Kind::TypeParameter => &["TYPE_PARAMETER", "TYPE_USE"],
        _ if cx.parent_of_kind(next, Kind::Method).is_some() => &["METHOD", "TYPE_USE"],
        _ => &["TYPE_USE"],
    };
    match container_of(cx, class) {
        None => Some(diagnostics::not_repeatable(name)),
        Some(container) if !may_target(cx, container, places) => {
            Some(diagnostics::container_not_allowed_on_type(name))
        }
        Some(container) if classes.contains(&container) => {
            Some(diagnostics::repeated_beside_container(name))
        }
        Some(_) => None,
    }
}

/// The annotations that only white space parts from this one in the text, the nearest first.
fn annotations_just_before(cx: &Cx, annotation: Node) -> impl Iterator<Item = Node> {
    let slots = (0..cx.slot(annotation).unwrap_or(0)).rev();
    let siblings = slots.filter_map(move |slot| cx.child(cx.parent(annotation)?, slot));
    siblings.scan(annotation, |later, earlier| {
        let end = cx.span(earlier).end;
        let gap = Span::new(end, cx.span(*later).start.max(end));
        *later = earlier;
        (cx.kind(earlier) == Kind::Annotation && cx.text(gap).trim().is_empty()).then_some(earlier)
    })
}

/// Whether a name denotes a package, or qualifies a static class.
fn is_only_a_scope(cx: &Cx, name: Node) -> bool {
    let member =
        cx.parent_of_kind(name, Kind::TypeName).and_then(|member| cx.type_of(member).class());
    matches!(cx.symbol(name), Symbol::Package(_))
        || member.is_some_and(|member| !cx.is_inner_member(member))
}

/// Checks a receiver parameter: it stands for `this` in an instance method, and for the outer
/// instance in an inner class's constructor (JLS 8.4).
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
    let has_outer_instance = || {
        cx.is_inner_member(class)
            || cx
                .class_declaration(class)
                .is_some_and(|local| cx.is_local(class) && cx.has_this(local))
    };
    let owner = if is_constructor {
        cx.outer_class(class).filter(|_| has_outer_instance())
    } else {
        let is_element = cx.class_flags(class).has(Flags::ANNOTATION);
        Some(class).filter(|_| !cx.flags(member).has(Flags::STATIC) && !is_element)
    };

    let has_keyword = |modifiers| ast::Modifiers(cx, modifiers).keywords() != Flags::NONE;
    let message = match owner.map(|owner| (cx.types().this_type(owner), cx.class_name(owner))) {
        None => diagnostics::receiver_without_instance(),
        Some(_) if receiver.modifiers().is_some_and(has_keyword) => {
            diagnostics::receiver_with_modifier()
        }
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

/// What is wrong with the container that a repeatable annotation names (JLS 9.6.3).
fn container_problem(cx: &Cx, class: Class) -> Option<Message> {
    let container = container_of(cx, class)?;
    let is_value = |method| cx.method_name(method) == Name::new("value");
    let retention = |class| {
        let policy = meta(cx, class, "Retention")
            .and_then(|retention| retention.constants.first())
            .map_or("CLASS", |policy| policy.as_str());
        ["SOURCE", "CLASS", "RUNTIME"].iter().position(|&known| known == policy)
    };
    let lacks = |name| meta(cx, class, name).is_some() && meta(cx, container, name).is_none();
    let holds_repeats =
        |method| is_value(method) && cx.signature(method).result == Type::from(class).array(1);
    let is_required =
        |method| !is_value(method) && !cx.method_flags(method).has(Flags::HAS_DEFAULT);

    // The container's targets must be the annotation's too. Some targets include others.
    let everywhere =
        ["TYPE", "FIELD", "METHOD", "PARAMETER", "CONSTRUCTOR", "LOCAL_VARIABLE", "PACKAGE"];
    let places: Vec<&str> = meta(cx, container, "Target").map_or(everywhere.to_vec(), |target| {
        target.constants.iter().map(|place| place.as_str()).collect()
    });
    let is_allowed = |place: &str| match place {
        "ANNOTATION_TYPE" => may_target(cx, class, &[place, "TYPE", "TYPE_USE"]),
        "TYPE" | "TYPE_PARAMETER" => may_target(cx, class, &[place, "TYPE_USE"]),
        _ => may_target(cx, class, &[place]),
    };

    if !elements(cx, container).any(holds_repeats) {
        Some(diagnostics::container_without_value())
    } else if elements(cx, container).any(is_required) {
        Some(diagnostics::container_without_defaults())
    } else if retention(container) < retention(class) {
        Some(diagnostics::container_retained_less())
    } else if lacks("Documented") || lacks("Inherited") {
        Some(diagnostics::container_not_documented_or_inherited())
    } else if !places.into_iter().all(is_allowed) {
        Some(diagnostics::container_with_more_targets())
    } else {
        None
    }
}
