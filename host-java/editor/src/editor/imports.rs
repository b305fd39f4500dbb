//! The classes that a file could import, and where an import goes.

use super::library::Library;
use super::{Edit, line_ending, line_start, original, whole_text};
use crate::{Class, Cx, Flags, Kind, Name, Node, Span, ast};
use ablej_semantics::context::program::RUNTIME_PACKAGE;

/// The package and the name of each top-level class whose name is wanted, the likeliest first. No
/// class is loaded for this.
pub(super) fn class_names(
    cx: &Cx,
    library: &Library,
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<(Name, Name)> {
    let written = cx.program.packages.get().into_iter().flatten();
    let written = written
        .flat_map(|(&package, names)| names.iter().map(move |name| (package, name.as_str())));
    let compiled = library
        .names()
        .iter()
        .flat_map(|(package, names)| names.iter().map(|name| (*package, &**name)));
    let wanted = written
        .chain(compiled)
        .filter(|&(package, name)| is_wanted(name) && package != RUNTIME_PACKAGE);

    let mut found: Vec<(Name, Name)> =
        wanted.map(|(package, name)| (package, Name::new(name))).collect();
    found.sort_by_cached_key(|&(package, name)| {
        (cx.remoteness(package), name.as_str().len(), name.as_str(), package.as_str())
    });
    found.dedup();
    found
}

/// The class, if this file may import it.
pub(super) fn importable(cx: &Cx, (package, name): (Name, Name)) -> Option<Class> {
    let class = cx.symbols().top_level_class(package, name).filter(|_| package != Name::EMPTY)?;
    cx.class_flags(class).has(Flags::PUBLIC).then_some(class)
}

/// The edit that imports a class: among the other imports in the order of their names, or else
/// after the package, or else before the first declaration.
pub(super) fn add_import(cx: &Cx, class: Class) -> Edit {
    let text = whole_text(cx);
    let name = cx.qualified_name(class);
    let ending = line_ending(text);
    let insert = |at: u32, text| Edit { span: original(cx, Span::new(at, at)), text };
    let is_import = |&node: &Node| matches!(cx.kind(node), Kind::Import | Kind::ImportAll);
    let imports: Vec<Node> = cx.children(cx.root()).filter(is_import).collect();
    let is_later =
        |&&import: &&Node| cx.dotted_name(ast::Import(cx, import).name()).as_str() > name.as_str();

    // A comment at the end of a line stays on that line.
    let end_of = |node| {
        let end = cx.span(node).end as usize;
        let line_end = text[end..].find(['\n', '\r']).map_or(text.len(), |length| end + length);
        let has_comment = text[end..line_end].trim_start().starts_with("//");
        (if has_comment { line_end } else { end }) as u32
    };

    match (imports.iter().find(is_later), imports.last(), ast::Unit(cx, cx.root()).package()) {
        (Some(&later), ..) => insert(cx.span(later).start, format!("import {name};{ending}")),
        (_, Some(&last), _) => insert(end_of(last), format!("{ending}import {name};")),
        (.., Some(package)) => insert(end_of(package), format!("{ending}{ending}import {name};")),
        _ => {
            let start = line_start(text, start_of_declarations(cx));
            insert(start as u32, format!("import {name};{ending}{ending}"))
        }
    }
}

/// Where the file's first declaration starts, with its doc comment.
fn start_of_declarations(cx: &Cx) -> u32 {
    let comments = &cx.file.parsed.comments;
    let first = cx.children(cx.root()).find(|&node| cx.kind(node) != Kind::Asides);
    let start = first.map_or(0, |first| cx.span(first).start);

    let is_javadoc =
        |comment: &&Span| comment.end <= start && cx.text(**comment).starts_with("/**");
    let start = comments.iter().rfind(is_javadoc).map_or(start, |comment| comment.start);

    let earlier = comments.iter().rev().filter(|comment| comment.end <= start);
    let markdown = earlier.take_while(|&&comment| cx.text(comment).starts_with("///"));
    markdown.last().map_or(start, |comment| comment.start)
}
