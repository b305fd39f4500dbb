//! Java 8: lambdas, method references, default methods, intersection casts, and annotations on
//! types.

mod annotations;
mod defaults;
mod diagnostics;
mod functions;
mod lookahead;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use diagnostics::codes;

use ablej_host::{Cx, Kind, Level, Node, Registry, Site, Type, ast};

/// `--source 8` and up.
pub static LEVEL: Level = Level { name: "java8", first: 8, register };

fn register(registry: &mut Registry) {
    lookahead::register(registry);
    functions::register(registry);
    defaults::register(registry);
    annotations::register(registry);
    registry.type_rule(Kind::Conditional, conditional);
    registry.type_rule(Kind::IntersectionType, |cx, node| {
        Some(intersection(cx, node).unwrap_or(Type::UNKNOWN))
    });
}

/// A `?:` of references has its target's type, which each result must fit (JLS 15.25.3).
fn conditional(cx: &Cx, node: Node) -> Option<Type> {
    if !cx.is_poly(node) {
        return None;
    }
    let target = cx.expected_type(node).filter(|&target| target != Type::VOID)?;

    let choice = ast::Conditional(cx, node);
    cx.coerce(choice.condition(), Type::BOOLEAN, Site::Argument);
    for result in choice.results() {
        cx.coerce(result, target, Site::Assignment);
    }
    Some(target)
}

/// The type `A & B` of a cast: a class or an interface, and then other interfaces (JLS 15.16).
fn intersection(cx: &Cx, node: Node) -> Option<Type> {
    let mut parts: Vec<Type> = Vec::new();
    for written in ast::IntersectionType(cx, node).parts() {
        let ty = Some(cx.type_of(written)).filter(|ty| !ty.is_unknown())?;
        let message = match ty.class() {
            None => diagnostics::intersection_of_other_type(cx.show(ty)),
            Some(class) if !parts.is_empty() && !cx.is_interface(class) => {
                diagnostics::class_later_in_intersection(cx.show(ty))
            }
            class if parts.iter().any(|part| part.class() == class) => {
                diagnostics::repeated_in_intersection(cx.show(ty))
            }
            _ => {
                parts.push(ty);
                continue;
            }
        };

        cx.report(written, message);
        return None;
    }

    ablej_java5::declarations::check_one_form_each(cx, node, &parts);
    ablej_java5::intersections::check_methods_agree(cx, node, &parts);
    Some(cx.types().intersection(&parts))
}
