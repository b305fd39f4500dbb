//! `"Hello \{name}"`: expressions inside strings and text blocks.
//!
//! A string with holes forwards to the concatenation of its parts, so Java's own rules say how each
//! value shows, and whether the whole is a constant.

mod colours;
mod marker;
mod text_block;

use ablej_host::{Cx, Edit, Extension, Name, Node, Registry, Span, Template, production};

/// The `interpolation` feature.
pub static EXTENSION: Extension = Extension {
    name: "interpolation",
    summary: "Expressions inside strings",
    requires: &[],
    register,
};

production! {
    /// A string or a text block with holes. Its `text` is the literal for what precedes the first.
    pub static STRING = "interpolation": EXPRESSION,
    Interpolation { rest holes: PART } = text: Name
}

production! {
    /// `\{value}`. Its `text` is the literal for what follows it, up to the next hole.
    pub static HOLE = "hole of a string": PART, Hole { maybe value: EXPRESSION } = text: Name
}

static CONCATENATION: Template = Template::expression("$left + $right");

const EMPTY_LITERAL: &str = "\"\"";
const TEXT_BLOCK: &str = "\"\"\"";

fn register(registry: &mut Registry) {
    registry.marker("\\{", marker::mark);
    registry.part(&HOLE);
    registry.forward(&STRING, forward).using(&[&CONCATENATION]);
    registry.stands_as_statement(&STRING, |_, _| false);
    registry.assistant(&colours::Colours);
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let is_text_block = !cx.is_generated(node) && cx.text(cx.span(node)).starts_with(TEXT_BLOCK);
    if is_text_block && !cx.has_level_for(node, 15, "text blocks") {
        return None;
    }

    let string = Interpolation(cx, node);
    let literal =
        |text: Name| (text != EMPTY_LITERAL).then(|| cx.literal_node(node, text.as_str()));
    let mut parts = Vec::from_iter(literal(string.text()));
    for hole in string.holes() {
        parts.push(value_of(cx, hole));
        parts.extend(literal(Hole(cx, hole).text()));
    }

    // `+` joins text only once it has a string, and it is what makes `null` a text.
    let is_string = |&part: &Node| cx.type_of(part) == cx.string_type();
    if parts.len() < 2 || !parts[..2].iter().any(is_string) {
        parts.insert(0, cx.literal_node(node, EMPTY_LITERAL));
    }

    let join = |left, right| {
        cx.expand(node, &CONCATENATION).with("left", left).with("right", right).build()
    };
    parts.into_iter().reduce(join)
}

fn value_of(cx: &Cx, hole: Node) -> Node {
    Hole(cx, hole).value().unwrap_or_else(|| {
        let report = cx.error(hole, "empty-hole", "this hole is empty");
        let start = cx.span(hole).start;
        let edit = Edit { span: Span::new(start, start), text: "\\".into() };
        report
            .help("put an expression in it, or write `\\\\{` for a backslash and a brace")
            .fix("Write a backslash and a brace", [edit]);
        cx.erroneous(hole)
    })
}
