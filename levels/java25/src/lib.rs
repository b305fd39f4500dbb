//! Java 22 to 25: unnamed variables, module imports and compact source files.
//!
//! Statements before `super(...)` are a matter of scopes, which the host keeps.

mod diagnostics;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use diagnostics::codes;

use ablej_host::ast::ClassForm;
use ablej_host::syntax::Lookahead;
use ablej_host::syntax::Token::*;
use ablej_host::{Cx, Flags, Head, Kind, Level, Name, Node, Registry, Type, ast};
use ablej_java5::tokens::{after_annotations, step};

/// `--source 22` and up.
pub static LEVEL: Level = Level { name: "java25", first: 22, register };

fn register(registry: &mut Registry) {
    registry.lookahead("_", 22, "unnamed patterns", |ahead, at| {
        let is_alone = matches!(ahead.before(at, 1), OpenParen | Comma)
            && matches!(ahead.token(at + 1), Comma | CloseParen);
        if is_alone && ahead.enclosing(at).is_some_and(|open| ahead.is_marked(open)) {
            ahead.mark(at, "java25::_");
        }
    });

    registry.lookahead("module", 25, "module imports", |ahead, at| {
        if ahead.before(at, 1) == Import && ahead.is_name(at + 1) {
            ahead.mark(at, "java25::module");
        }
    });

    registry.lookahead("", 25, "methods and fields outside a class", compact_file);
    registry.check(Kind::Declarator.production(), check_unnamed);
    registry.check(Kind::Parameter.production(), check_unnamed);
    registry.check(Kind::Class.production(), check_implicit_class);
}

/// Wraps the declarations of a compact source file in the terminals of a class. A file is compact
/// if one of its declarations is a method or a field (JLS 7.3).
fn compact_file(ahead: &mut Lookahead, _: usize) {
    let mut at = 1;
    // Where the first declaration after the imports starts.
    let mut first = None;
    let mut is_compact = false;
    while at < ahead.end() && !is_compact {
        // Read one declaration, up to the token that tells what it is.
        let start = at;
        let mut is_not_member = false;
        let mut is_import = false;
        loop {
            at = after_annotations(ahead, at);
            let declares_class_or_module =
                ["enum", "record", "module"].iter().any(|word| ahead.is_word(at, word))
                    && ahead.is_name(at + 1);
            is_import |=
                matches!(ahead.token(at), Import | Package) || ahead.spelling(at) == "import";
            is_not_member |= is_import
                || declares_class_or_module
                || matches!(ahead.token(at), Class | Interface)
                || (at == start && matches!(ahead.token(at), Extension(_)));
            match ahead.token(at) {
                OpenParen | Assign if !is_not_member => is_compact = true,
                Semicolon => is_compact = !is_not_member && at > start + 1,
                OpenBrace | End => {}
                _ => {
                    at = step(ahead, at);
                    continue;
                }
            }
            break;
        }

        first = first.or((!is_import && at > start).then_some(start));
        at = step(ahead, at);
    }

    if let Some(first) = first.filter(|_| is_compact) {
        ahead.insert(first, "java25::class");
        ahead.insert(ahead.end(), "java25::end");
    }
}

/// Checks that `_` names only a variable that may be unnamed (JLS 6.1).
fn check_unnamed(cx: &Cx, variable: Node) {
    if cx.name(variable) != Name::UNDERSCORE {
        return;
    }

    let mut around = cx.ancestors(variable).map(|above| cx.kind(above));
    let message = match around.find(|&kind| kind != Kind::List) {
        Some(Kind::Field | Kind::Method | Kind::Constructor | Kind::Class) => {
            diagnostics::unnamed_member()
        }
        Some(Kind::Local) if ast::Declarator(cx, variable).value().is_none() => {
            diagnostics::unnamed_without_value()
        }
        _ if ast::Declarator(cx, variable).brackets() > 0 => diagnostics::brackets_after_unnamed(),
        _ => return,
    };

    cx.report(Head(variable), message);
}

/// Checks that a compact source file has a `main` method, and no package or constructor (JLS
/// 8.1.8).
fn check_implicit_class(cx: &Cx, node: Node) {
    if ast::Class(cx, node).form() != ClassForm::Implicit {
        return;
    }

    let is_launchable = |method| {
        let signature = cx.signature(method);
        let has_right_parameters =
            signature.parameters.is_empty() || signature.parameters == [cx.string_type().array(1)];
        has_right_parameters
            && signature.result == Type::VOID
            && !cx.method_flags(method).has(Flags::PRIVATE)
    };

    let members = || ast::Class(cx, node).members();
    let has_main =
        || cx.declared_methods_named(cx.declared_class(node), Name::new("main")).any(is_launchable);
    if let Some(package) = ast::Unit(cx, cx.root()).package() {
        cx.report(package, diagnostics::package_of_compact_file());
    } else if let Some(member) =
        members().find(|&member| matches!(cx.kind(member), Kind::Constructor | Kind::Initializer))
    {
        cx.report(Head(member), diagnostics::constructor_in_compact_file());
    } else if !has_main() {
        cx.report(Head(members().next().unwrap_or(node)), diagnostics::compact_file_without_main());
    }
}
