//! Java 9 to 11: `var`, and the declaration of a module, which is parsed and left to javac.

mod diagnostics;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use diagnostics::codes;

use ablej_host::syntax::Lookahead;
use ablej_host::syntax::Token::*;
use ablej_host::{Cx, Flags, Head, Kind, Level, Method, Node, Registry, Site, Type, ast};
use ablej_java5::annotations::overrides;
use ablej_java5::loops::variable_type;
use ablej_java5::tokens::{after_name, ends_annotation};

/// `--source 9` and up.
pub static LEVEL: Level = Level { name: "java11", first: 9, register };

fn register(registry: &mut Registry) {
    registry.lookahead("module", 9, "modules", module);
    registry.lookahead("var", 10, "variables declared with `var`", |ahead, at| {
        if ahead.is_name(at + 1)
            && !ahead.is_marked(at + 1)
            && !matches!(ahead.before(at, 1), Dot | Class | Interface | Extends | Implements)
        {
            ahead.mark(at, "java11::var");
        }
    });

    registry.infers(Kind::Local.production(), local);
    registry.infers(Kind::ForEach.production(), loop_variable);
    registry.check(Kind::New.production(), check_anonymous_diamond);
    registry.check(Kind::Module.production(), |cx, node| {
        if cx.path().file_stem().is_some_and(|stem| stem != "module-info") {
            cx.report(ast::Module(cx, node).name(), diagnostics::module_in_other_file());
        }
    });
}

/// Marks a module declaration and the words of its directives, which are names everywhere else.
fn module(ahead: &mut Lookahead, at: usize) {
    let first = at - usize::from(ahead.is_word(at - 1, "open"));
    let starts_declaration =
        matches!(ahead.before(first, 1), Start(_) | Semicolon) || ends_annotation(ahead, first - 1);
    let Some(open) = after_name(ahead, at + 1) else { return };
    if !starts_declaration || ahead.token(open) != OpenBrace || ahead.enclosing(at).is_some() {
        return;
    }

    // The grammar has no use for the word `open`.
    if first < at {
        ahead.remove(first);
    }
    ahead.mark(at, "java11::module");

    for at in open + 1..ahead.partner(open).unwrap_or(open) {
        let is_first = matches!(ahead.before(at, 1), OpenBrace | Semicolon);
        let has_more = !matches!(ahead.token(at + 1), Semicolon | Dot);
        let terminal = match ahead.spelling(at) {
            "requires" if is_first => "java11::requires",
            "exports" | "opens" if is_first => "java11::exports",
            "uses" if is_first => "java11::uses",
            "provides" if is_first => "java11::provides",
            // In `requires transitive;` it is the name of a module.
            "static" | "transitive"
                if has_more && ahead.is_marked(at - 1) && !ahead.is_word(at + 1, "to") =>
            {
                "java11::modifier"
            }
            "to" if ahead.is_name(at - 1) && !ahead.is_marked(at - 1) => "java11::to",
            "with" if ahead.is_name(at - 1) && !ahead.is_marked(at - 1) => "java11::with",
            _ => continue,
        };

        ahead.mark(at, terminal);
    }
}

/// The type of a local variable that is declared with `var`: the upward projection of its value's
/// type (JLS 14.4.1).
fn local(cx: &Cx, declaration: Node, variable: Node) -> Type {
    let value = ast::Declarator(cx, variable).value();
    let message = match value.map(|value| (value, cx.kind(cx.unparenthesized(value)))) {
        _ if ast::Local(cx, declaration).declarators().next() != Some(variable) => {
            diagnostics::several_variables(cx.name(variable))
        }
        None => diagnostics::var_without_value(cx.name(variable)),
        Some((_, Kind::ArrayInitializer)) => diagnostics::var_with_braces(cx.name(variable)),
        Some((_, Kind::Lambda | Kind::MethodReference)) => {
            diagnostics::var_with_function(cx.name(variable))
        }
        Some((value, _)) => match cx.value_type(value) {
            Type::NULL => diagnostics::var_with_null(cx.name(variable)),
            ty => return cx.types().upward(ty),
        },
    };

    if let Some(value) = value {
        cx.give_target(value, Type::UNKNOWN, Site::Initializer);
    }
    cx.report(Head(variable), message);
    Type::UNKNOWN
}

/// The type of a loop's variable that is declared with `var`. javac casts each element of an
/// `Iterable` to that class, which must therefore be accessible.
fn loop_variable(cx: &Cx, node: Node, variable: Node) -> Type {
    let group = ast::ForEach(cx, node).group();
    let ty = variable_type(cx, group);
    if let Some(class) =
        ty.class().filter(|&class| !cx.type_of(group).is_array() && !cx.may_use(class, node))
    {
        cx.report(Head(variable), diagnostics::inaccessible_element(cx.show_class(class)));
        return Type::UNKNOWN;
    }

    ty
}

/// In an anonymous class with `<>`, each method that is not private must override another. That
/// catches an inferred supertype which is not the one that was meant (JLS 15.9.5).
fn check_anonymous_diamond(cx: &Cx, node: Node) {
    if ast::New(cx, node).body().is_none()
        || !cx.is_diamond(ast::New(cx, node).class())
        || cx.type_of(node).is_unknown()
    {
        return;
    }

    let is_new = |&method: &Method| {
        !cx.method_flags(method).has(Flags::PRIVATE | Flags::STATIC) && !overrides(cx, method)
    };
    let new_methods = cx.declared_methods(cx.declared_class(node)).filter(is_new);
    for method in new_methods.filter_map(|method| cx.method_declaration(method)) {
        cx.report(Head(method), diagnostics::new_method_under_diamond(cx.name(method)));
    }
}
