//! The elements of annotations: their declarations and their values (JLS 9.6.1, 9.6.2, 9.7.1).

use crate::annotations::{class_of, is_standard};
use crate::diagnostics;
use ablej_host::{Class, Cx, Flags, Head, Kind, Method, Node, Registry, Site, Symbol, Type, ast};
use std::collections::HashSet;

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::Annotation.production(), check_values);
    registry.check(Kind::Method.production(), check_declaration);
}

/// The elements that an annotation interface declares.
pub fn elements(cx: &Cx, class: Class) -> impl Iterator<Item = Method> {
    cx.declared_methods(class).filter(|&method| cx.method_flags(method).has(Flags::ABSTRACT))
}

/// Checks that an annotation gives each element at most one value, of the right form, and leaves
/// out only elements with a default.
fn check_values(cx: &Cx, node: Node) {
    let Some(class) = class_of(cx, node) else { return };

    let mut given = HashSet::new();
    let mut has_unknown = false;
    for element in ast::Annotation(cx, node).elements().filter(|&it| !cx.is_disregarded(it)) {
        let name = ast::Element(cx, element).name();
        let value = ast::Element(cx, element).value();
        let mut namesakes = cx.declared_methods_named(class, name);
        match namesakes.find(|&method| cx.method_flags(method).has(Flags::ABSTRACT)) {
            Some(method) if !given.insert(method) => {
                cx.report(element, diagnostics::element_given_twice(name));
            }
            Some(method) => check_value(cx, value, cx.signature(method).result),
            None => {
                has_unknown = true;
                let known = elements(cx, class).map(|method| cx.method_name(method).as_str());
                cx.report(element, diagnostics::unknown_element(cx.class_name(class), name))
                    .suggest(name.as_str(), known);
            }
        }

        if is_standard(cx, class, "Target") && cx.kind(value) == Kind::ElementArray {
            check_distinct_targets(cx, value);
        }
    }

    // An unknown element is probably the missing one, misspelt.
    let is_missing = |method: &Method| {
        !has_unknown && !given.contains(method) && !cx.method_flags(*method).has(Flags::HAS_DEFAULT)
    };
    if let Some(missing) = elements(cx, class).find(is_missing) {
        let message = diagnostics::missing_element(cx.class_name(class), cx.method_name(missing));
        cx.report(node, message);
    }
}

fn check_distinct_targets(cx: &Cx, array: Node) {
    let targets: Vec<Node> = cx.children(array).collect();
    for (index, &target) in targets.iter().enumerate() {
        if targets[..index].iter().any(|&earlier| cx.symbol(earlier) == cx.symbol(target)) {
            cx.report(target, diagnostics::repeated_target());
        }
    }
}

fn is_enum_constant(cx: &Cx, value: Node) -> bool {
    let Symbol::Field(field) = cx.symbol(value) else { return false };
    cx.field_flags(field).has(Flags::ENUM) && !is_selected_from_value(cx, value)
}

/// Checks that a value is commensurate with its element's type (JLS 9.7.1).
fn check_value(cx: &Cx, value: Node, ty: Type) {
    let flags = ty.class().map_or(Flags::NONE, |class| cx.class_flags(class));
    let wanted = match (cx.kind(value), ty.element()) {
        _ if ty.is_unknown() => return,
        (Kind::ElementArray, Some(element)) => {
            return cx.children(value).for_each(|value| check_value(cx, value, element));
        }
        (Kind::NewArray, _) => "written in braces, without `new`",
        // A single value may stand for an array of one.
        (_, Some(element)) => return check_value(cx, value, element),
        (Kind::ElementArray, None) => "a single value",
        (Kind::Annotation, _) if class_of(cx, value).is_none_or(|class| ty == class.into()) => {
            return;
        }
        (Kind::Annotation, _) => "of the element's type",
        _ if !cx.coerce(value, ty, Site::Assignment) || cx.type_of(value).is_unknown() => return,
        _ if flags.has(Flags::ANNOTATION) => "an annotation",
        _ if flags.has(Flags::ENUM) && is_enum_constant(cx, cx.unparenthesized(value)) => return,
        _ if flags.has(Flags::ENUM) => "an enum constant",
        (Kind::ClassLiteral, _) => return,
        _ if ty.is_reference() && ty != cx.string_type() => "a class literal",
        _ if cx.constant(value).is_none() => "a constant",
        _ => return,
    };

    cx.report(value, diagnostics::bad_element_value(cx.show(ty), wanted));
}

/// Whether a field is reached through a value, as in `RED.GREEN`, and not through its class.
fn is_selected_from_value(cx: &Cx, name: Node) -> bool {
    cx.kind(name) == Kind::Select && cx.symbol(ast::Select(cx, name).target()) != Symbol::Type
}

/// Checks a method of an annotation interface, and that no other method has a default value.
fn check_declaration(cx: &Cx, node: Node) {
    let declaration = ast::Method(cx, node);
    let in_annotation =
        cx.enclosing_class(node).is_some_and(|class| cx.class_flags(class).has(Flags::ANNOTATION));
    let Some(method) = in_annotation.then(|| cx.declared_method(node)).flatten() else {
        if let Some(value) = declaration.default_value() {
            cx.report(value, diagnostics::default_of_method());
        }
        return;
    };

    let result = cx.signature(method).result;
    let name = cx.name(node);
    let is_taken = |&parent: &Class| {
        cx.declared_methods_named(parent, name)
            .any(|other| cx.signature(other).parameters.is_empty())
    };

    let message = if declaration.parameters().next().is_some() {
        diagnostics::element_with_parameters(name)
    } else if declaration.type_parameters().next().is_some() {
        diagnostics::generic_element(name)
    } else if declaration.thrown().next().is_some() {
        diagnostics::element_throws(name)
    } else if !is_element_type(cx, result.element().unwrap_or(result)) {
        diagnostics::bad_element_type(name)
    } else if cx.supertypes(method.class).iter().any(is_taken) {
        diagnostics::reserved_element_name(name)
    } else if contains_annotation(cx, result, method.class, &mut Vec::new()) {
        diagnostics::cyclic_element(name)
    } else {
        if let Some(value) = declaration.default_value() {
            check_value(cx, value, result);
        }
        return;
    };

    cx.report(Head(node), message);
}

fn is_element_type(cx: &Cx, ty: Type) -> bool {
    let is_allowed = |class| {
        cx.class_flags(class).has(Flags::ENUM | Flags::ANNOTATION)
            || is_standard(cx, class, "Class")
    };
    ty.is_unknown()
        || ty.is_primitive()
        || ty == cx.string_type()
        || ty.class().is_some_and(is_allowed)
}

/// Whether `ty` is the annotation interface `wanted`, or has it as an element at any depth.
fn contains_annotation(cx: &Cx, ty: Type, wanted: Class, seen: &mut Vec<Class>) -> bool {
    let Some(class) = ty.innermost().class() else { return false };
    if !cx.class_flags(class).has(Flags::ANNOTATION) || seen.contains(&class) {
        return false;
    }

    seen.push(class);
    class == wanted
        || elements(cx, class)
            .any(|element| contains_annotation(cx, cx.signature(element).result, wanted, seen))
}
