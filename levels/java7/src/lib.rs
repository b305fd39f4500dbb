//! Java 7: resources, multi-catch, `@SafeVarargs` and calls of method handles.
//!
//! Diamonds are part of inference. Strings in switches, the new literals and precise rethrow are
//! single branches in the host's own rules.

mod diagnostics;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use diagnostics::codes;

use ablej_host::syntax::Token;
use ablej_host::{Cx, Flags, Head, Kind, Level, Node, Registry, Symbol, Type, ast};
use ablej_java5::annotations::declaration_with;

/// `--source 7` and up.
pub static LEVEL: Level = Level { name: "java7", first: 7, register };

fn register(registry: &mut Registry) {
    registry.lookahead("try", 7, "`try` statements with resources", |ahead, at| {
        if ahead.token(at + 1) == Token::OpenParen {
            ahead.mark(at, "java7::try");
        }
    });

    registry.lookahead("catch", 7, "`catch` clauses with several types", |ahead, at| {
        let Some(close) = ahead.partner(at + 1) else { return };
        let separates_types =
            |inner| ahead.token(inner) == Token::Bar && ahead.enclosing(inner) == Some(at + 1);
        if (at..close).any(separates_types) {
            ahead.mark(at, "java7::catch");
        }
    });

    registry.type_rule(Kind::UnionType, union);
    registry.refine(Kind::Call, signature_polymorphic);
    registry.check(Kind::Try.production(), |cx, node| {
        ast::Try(cx, node).resources().for_each(|resource| check_resource(cx, resource))
    });
    registry.check(Kind::Annotation.production(), check_safe_varargs);
}

/// The type of `A | B` in a `catch`: the least upper bound of alternatives that must be unrelated
/// exceptions (JLS 14.20).
fn union(cx: &Cx, node: Node) -> Option<Type> {
    let alternatives: Vec<(Node, Type)> = ast::UnionType(cx, node)
        .alternatives()
        .map(|written| (written, cx.type_of(written)))
        .collect();
    for &(written, ty) in alternatives.iter().filter(|(_, ty)| !ty.is_unknown()) {
        let wider = alternatives.iter().find(|&&(other, wider)| {
            other != written && !wider.is_unknown() && cx.is_subtype(ty, wider)
        });
        let message = match wider {
            _ if !cx.is_subtype(ty, cx.throwable_type()) => diagnostics::not_throwable(cx.show(ty)),
            Some(&(_, wider)) => diagnostics::redundant_alternative(cx.show(ty), cx.show(wider)),
            None => continue,
        };

        cx.report(written, message);
        return Some(Type::UNKNOWN);
    }

    Some(cx.types().lub(&alternatives.iter().map(|(_, ty)| *ty).collect::<Vec<_>>()))
}

/// Checks that a resource is a declaration or a final variable, and can be closed (JLS 14.20.3).
fn check_resource(cx: &Cx, resource: Node) {
    let declarator = (cx.kind(resource) == Kind::Local)
        .then(|| ast::Local(cx, resource).declarators().next())
        .flatten();
    let at = declarator.unwrap_or(resource);
    let ty = cx.type_of(at);
    let is_closeable = || {
        let closeable = cx.class_named("java.lang.AutoCloseable");
        closeable.is_none_or(|closeable| cx.is_subtype(cx.erased(ty), closeable.into()))
    };

    let message = match (declarator, cx.symbol(at)) {
        _ if ty.is_unknown() => return,
        (Some(declarator), _) if ast::Declarator(cx, declarator).value().is_none() => {
            diagnostics::resource_without_value()
        }
        (None, _) if !cx.has_level_for(at, 9, "variables as resources") => return,
        (None, Symbol::Field(field)) if !cx.field_flags(field).has(Flags::FINAL) => {
            diagnostics::resource_field_not_final()
        }
        (None, symbol)
            if cx.kind(at) != Kind::This
                && !matches!(symbol, Symbol::Field(_) | Symbol::Local { .. }) =>
        {
            diagnostics::resource_not_a_variable()
        }
        _ if !is_closeable() => diagnostics::resource_not_closeable(cx.show(ty)),
        _ => return cx.require_effectively_final(at, "`try`"),
    };

    cx.report(Head(at), message);
}

/// Checks that `@SafeVarargs` is on a method with variable arguments that cannot be overridden (JLS
/// 9.6.4.7).
fn check_safe_varargs(cx: &Cx, annotation: Node) {
    let Some(node) = declaration_with(cx, annotation, "SafeVarargs") else { return };

    // An annotation on a record's component is passed on to the accessor, unless that is written
    // out. Then it applies to nothing, which is no error.
    let record = cx
        .ancestors(node)
        .nth(1)
        .filter(|&owner| cx.kind(node) == Kind::Parameter && cx.kind(owner) == Kind::Class);
    let is_written_accessor = |method| {
        cx.signature(method).parameters.is_empty() && cx.method_declaration(method).is_some()
    };
    if record.is_some_and(|record| {
        cx.declared_methods_named(cx.declared_class(record), cx.name(node)).any(is_written_accessor)
    }) {
        return;
    }

    let method = matches!(cx.kind(node), Kind::Method | Kind::Constructor)
        .then(|| cx.declared_method(node))
        .flatten();
    let flags = method.map_or(Flags::NONE, |method| cx.method_flags(method));
    if !flags.has(Flags::VARARGS) {
        cx.report(Head(node), diagnostics::safe_varargs_without_varargs());
    } else if cx.kind(node) == Kind::Method
        && !flags.has(Flags::STATIC | Flags::FINAL | Flags::PRIVATE.when(cx.level() >= 9))
    {
        cx.report(Head(node), diagnostics::safe_varargs_on_overridable());
    }
}

/// The type of a call such as `MethodHandle.invoke`: the erasure of the type that it is cast to, or
/// `void` as a statement (JLS 15.12.3).
fn signature_polymorphic(cx: &Cx, node: Node, result: Type) -> Type {
    if result != cx.object_type() {
        return result;
    }
    let Symbol::Method(method) = cx.symbol(node) else { return result };

    let flags = cx.method_flags(method);
    if !flags.has(Flags::NATIVE)
        || !flags.has(Flags::VARARGS)
        || cx.package_of(method.class) != "java.lang.invoke"
    {
        return result;
    }

    match cx.ancestors(node).find(|&above| cx.kind(above) != Kind::Parenthesized) {
        Some(cast) if cx.kind(cast) == Kind::Cast => {
            cx.types().erasure(cx.type_of(ast::Cast(cx, cast).ty()))
        }
        Some(statement) if cx.kind(statement) == Kind::ExpressionStatement => Type::VOID,
        _ => result,
    }
}
