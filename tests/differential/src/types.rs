//! The type of every expression and the target of every call, beside javac's.

use crate::{Comparison, Options, oracle};
use ablej_host::{Cx, Kind, Method, Name, Node, Symbol, Type, sort};
use std::collections::HashMap;

/// Least upper bounds may be infinite, and each compiler cuts them in its own place.
const DEEPEST: usize = 3;

/// For each span, the type and the target.
type Facts<'a> = HashMap<(u32, u32), (&'a str, &'a str)>;

pub fn compare(options: &Options) -> Comparison {
    let paths = options.paths();
    let printed = oracle("types", &options.javac_flags(None), &paths);
    let mut by_file = HashMap::<&str, Facts>::new();
    let mut file = "";
    for line in printed.lines() {
        match line.split('\t').collect::<Vec<_>>()[..] {
            [start, end, ty, target] => {
                let span = [start, end].map(|offset| offset.parse().expect("an offset"));
                by_file.entry(file).or_default().insert(span.into(), (ty, target));
            }
            _ => file = line,
        }
    }

    // No feature may change what plain Java means.
    let features: Vec<&str> =
        ablej::COMPOSITION.extensions.iter().map(|extension| extension.name).collect();
    let compare_file =
        |cx: &Cx| by_file.get(&*cx.path().to_string_lossy()).map(|facts| compare_file(cx, facts));
    let files = options
        .workspace(&paths, None, &features)
        .ask_each(|_| true, compare_file)
        .into_iter()
        .flatten();

    files.fold(Comparison::default(), |all, file| Comparison {
        compared: all.compared + file.compared,
        differences: [all.differences, file.differences].concat(),
    })
}

fn compare_file(cx: &Cx, facts: &Facts) -> Comparison {
    let mut comparison = Comparison::default();
    let line = cx.line_finder();
    let errors = cx.check().into_iter().filter(|diagnostic| diagnostic.is_error());
    comparison
        .differences
        .extend(errors.map(|error| format!("{}: {}", cx.path().display(), error.message)));

    let is_heading = |node| matches!(cx.kind(node), Kind::Package | Kind::ImportModule);
    let code = cx
        .children(cx.root())
        .filter(|&node| !is_heading(node))
        .flat_map(|node| cx.descendants(node));
    for node in code.filter(|&node| {
        cx.production(node).sort == sort::EXPRESSION
            && !matches!(cx.symbol(node), Symbol::Type | Symbol::Package(_))
    }) {
        let (_, span) = cx.source_at((cx.file_id(), cx.span(node)));
        // javac gives a variable of a multi-catch a type of its own kind, and `super(...)` shares
        // its start.
        let Some(&(ty, target)) =
            facts.get(&(span.start, span.end)).filter(|(ty, _)| *ty != "union")
        else {
            continue;
        };
        let ours = (
            spell(cx, as_value(cx, cx.type_of(node)), 0),
            called(cx, node).map(|method| spell_target(cx, method)),
        );
        comparison.compared += 1;
        if ours.0 != ty || ours.1.as_ref().is_some_and(|ours| ours != target) {
            let text: String = cx
                .text(cx.span(node))
                .split_whitespace()
                .flat_map(|word| word.chars().chain([' ']))
                .take(60)
                .collect();
            let place = format!("{}:{}", cx.path().display(), line(node));
            comparison.differences.push(format!(
                "{place}: {text}\n  ablej: {} {}\n  javac: {ty} {target}",
                ours.0,
                ours.1.unwrap_or_default()
            ));
        }
    }

    comparison
}

/// As `asValue` in Oracle.java does.
fn as_value(cx: &Cx, mut ty: Type) -> Type {
    while cx.types().captured_wildcard(ty).is_some() {
        ty = cx.types().upper_bound(ty);
    }
    cx.types().capture(ty)
}

/// javac makes up a method for an anonymous class's constructor, and for each call of a method
/// handle.
fn called(cx: &Cx, node: Node) -> Option<Method> {
    let Symbol::Method(method) = cx.symbol(node) else { return None };
    let is_anonymous = cx.kind(node) == Kind::New
        && cx.type_of(node).class().is_some_and(|class| cx.class_name(class) == Name::EMPTY);
    let is_polymorphic = cx.package_of(method.class) == "java.lang.invoke"
        && cx.method_flags(method).has(ablej_host::Flags::NATIVE);
    (cx.kind(node) != Kind::Parenthesized && !is_anonymous && !is_polymorphic).then_some(method)
}

fn spell_target(cx: &Cx, method: Method) -> String {
    let parameters: Vec<String> = cx
        .signature(method)
        .parameters
        .iter()
        .map(|&ty| spell(cx, cx.types().erasure(ty), 0))
        .collect();
    format!("{}.{}({})", cx.class_name(method.class), cx.method_name(method), parameters.join(","))
}

/// As `show` in Oracle.java does.
fn spell(cx: &Cx, ty: Type, depth: usize) -> String {
    let types = cx.types();
    match (ty.element(), ty.class(), types.wildcard_bound(ty)) {
        _ if depth > DEEPEST => "...".to_owned(),
        (Some(element), ..) => spell(cx, element, depth) + "[]",
        (_, Some(class), _) if ty.is_parameterized() => {
            let arguments: Vec<String> = types
                .arguments(ty)
                .iter()
                .map(|&argument| spell(cx, argument, depth + 1))
                .collect();
            format!("{}<{}>", cx.class_name(class), arguments.join(","))
        }
        (_, Some(class), _) => cx.class_name(class).to_string(),
        (.., Some((bound, is_super))) => {
            format!("? {} {}", if is_super { "super" } else { "extends" }, spell(cx, bound, depth))
        }
        _ if types.captured_wildcard(ty).is_some() => "capture".to_owned(),
        _ if ty.is_intersection() => {
            let mut parts: Vec<String> = types
                .parts(ty)
                .filter(|&part| part != types.object())
                .map(|part| spell(cx, part, depth))
                .collect();
            parts.sort();
            parts.join("&")
        }
        _ => cx.show(ty),
    }
}
