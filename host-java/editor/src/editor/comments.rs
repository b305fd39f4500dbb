//! Finds the doc comment of what a word denotes.

use super::declarations::{overridden, read_declaration};
use super::javadoc::{INHERITED, markdown};
use super::library::Library;
use super::mentions::Referent;
use crate::{Cx, Kind, Node, Span};

/// The referent's doc comment, as Markdown. A method without one inherits that of a method which it
/// overrides.
pub(super) fn documentation(cx: &Cx, library: &Library, referent: &Referent) -> Option<String> {
    let read = |referent: &Referent| read_declaration(cx, library, referent, comment_on).flatten();
    let inherited = || {
        let &Referent::Method(method) = referent else { return None };
        let mut comments =
            overridden(cx, method).into_iter().filter_map(|other| read(&Referent::Method(other)));
        comments.find(|comment| !comment.contains(INHERITED))
    };

    match read(referent) {
        Some(own) if own.contains(INHERITED) => Some(
            own.replacen(INHERITED, &inherited().unwrap_or_default(), 1).replace(INHERITED, ""),
        ),
        own => own.or_else(inherited),
    }
}

/// The doc comment just before a declaration: a `/** */` block, or a run of `///` lines.
fn comment_on(cx: &Cx, declaration: Node) -> Option<String> {
    let node = if cx.kind(declaration) == Kind::Declarator {
        cx.parent(declaration)?
    } else {
        declaration
    };

    // The comments that only white space parts from the declaration, the nearest first.
    let comments = &cx.file.parsed.comments;
    let mut next = cx.span(node).start;
    let earlier = comments[..comments.partition_point(|comment| comment.end <= next)].iter().rev();
    let adjacent = earlier.take_while(|comment| {
        let gap = Span::new(comment.end, next);
        next = comment.start;
        cx.text(gap).trim().is_empty()
    });

    let mut texts =
        adjacent.map(|&comment| cx.text(comment)).skip_while(|text| !is_doc(text)).peekable();
    if let Some(block) = texts.peek()?.strip_prefix("/**") {
        return Some(markdown(block.strip_suffix("*/")?));
    }

    let mut lines: Vec<&str> = texts
        .map_while(|text| text.strip_prefix("///"))
        .map(|line| line.strip_prefix(' ').unwrap_or(line))
        .collect();
    lines.reverse();
    Some(lines.join("\n"))
}

fn is_doc(comment: &str) -> bool {
    comment.starts_with("/**") || comment.starts_with("///")
}
