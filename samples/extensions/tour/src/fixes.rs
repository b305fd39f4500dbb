//! A warning from a catalogue, with a fix that editors offer and JSON messages show.

use ablej_host::{Cx, Edit, Kind, Node, Registry, Span, ast, catalogue};

catalogue! {
    /// `new String("text")` copies a string that can never change.
    warning "copied-literal" copied_literal(literal) =
        "{literal} is a string already",
        help("write the literal alone");
}

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::New.production(), check);
}

fn check(cx: &Cx, node: Node) {
    let arguments: Vec<Node> = ast::New(cx, node).arguments().collect();
    let [literal] = arguments[..] else { return };
    let is_string = |node| cx.type_of(node) == cx.string_type();
    if cx.kind(literal) != Kind::Literal || !is_string(literal) || !is_string(node) {
        return;
    }

    let outer = cx.span(node);
    let inner = cx.span(literal);
    let deletion = |start, end| Edit { span: Span::new(start, end), text: String::new() };
    let edits = [deletion(outer.start, inner.start), deletion(inner.end, outer.end)];
    cx.report(node, copied_literal(cx.text(inner))).fix("Use the literal itself", edits);
}
