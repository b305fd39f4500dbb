//! Shows what each construct forwards to, one step at a time.

use super::Printer;
use crate::{Cx, Kind, Node};
use std::fmt::Write;

/// The most characters that one step shows.
const LONGEST_STEP: usize = 400;

/// The text of `ablej explain`: for each construct that the user wrote and that is not plain
/// Java, its forward and the forwards inside that.
pub fn explain(cx: &Cx) -> String {
    let mut out = String::new();
    let line_of = cx.line_finder();
    for node in cx.descendants(cx.root()) {
        let mut steps = String::new();
        explain_node(cx, node, 1, &mut steps);
        if !steps.is_empty() {
            let path = cx.path().display();
            let line = line_of(node);
            let _ = write!(out, "{path}:{line}: {}\n{steps}", as_written(cx, node));
        }
    }

    out
}

/// Writes a line for the node's forward and one for its conversion, each followed by the steps
/// of the generated nodes inside it.
fn explain_node(cx: &Cx, node: Node, depth: usize, out: &mut String) {
    let forward = cx.known_forward(node).filter(|_| {
        !matches!(cx.kind(node), Kind::Hole | Kind::Retyped | Kind::Labeled)
            && cx.results.as_written.get(node).is_none()
    });
    let converted = Some(cx.converted(node)).filter(|&converted| converted != node);
    for (verb, step) in [("forwards", forward), ("converts", converted)] {
        let Some(step) = step else { continue };
        let step = cx.past_chosen_call(step);
        let step_name = cx.generated.step_names.borrow().get(&step).copied();
        let subject = if let Some(name) = step_name {
            name.to_string()
        } else if depth == 1 {
            cx.production(node).name.to_owned()
        } else {
            format!("`{}`", as_written(cx, node))
        };

        let indentation = "  ".repeat(depth);
        let _ = writeln!(out, "{indentation}{subject} {verb} to: {}", as_written(cx, step));

        let mut pending = vec![step];
        while let Some(inner) = pending.pop() {
            explain_node(cx, inner, depth + 1, out);
            let below = pending.len();
            pending.extend(cx.children(inner).filter(|&child| {
                cx.is_generated(child) && child != node && cx.parent(child) == Some(inner)
            }));
            pending[below..].reverse();
        }
    }
}

/// The node's text with none of its forwards followed, cut short if it is long.
fn as_written(cx: &Cx, node: Node) -> String {
    let mut printer = Printer { is_shallow: true, ..Printer::new(cx, None) };
    printer.node(node);
    match printer.out.char_indices().nth(LONGEST_STEP) {
        Some((end, _)) => format!("{} ...", &printer.out[..end]),
        None if printer.out.is_empty() => cx.production(node).name.to_owned(),
        None => printer.out,
    }
}
