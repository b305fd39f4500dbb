//! Shows what each construct forwards to, one step at a time.

use super::Printer;
use crate::{Cx, Kind, Node};
use std::fmt::Write;

/// The most characters that one step shows.
const LONGEST_STEP: usize = 400;

impl Cx {
    /// The text of `ablej explain`: for each construct that the user wrote and that is not plain
    /// Java, its forward and the forwards inside that.
    #[doc(hidden)]
    pub fn explain(&self) -> String {
        let mut out = String::new();
        let line_of = self.line_finder();
        for node in self.descendants(self.root()) {
            let mut steps = String::new();
            self.explain_node(node, 1, &mut steps);
            if !steps.is_empty() {
                let path = self.path().display();
                let line = line_of(node);
                let _ = write!(out, "{path}:{line}: {}\n{steps}", self.as_written(node));
            }
        }

        out
    }

    /// Says what `ablej explain` calls the step that gave this forward or converted value.
    pub fn name_step(&self, tree: Node, name: crate::Name) {
        if self.program.environment.output == crate::Output::Forwards {
            self.generated.step_names.borrow_mut().insert(tree, name);
        }
    }

    /// Writes a line for the node's forward and one for its conversion, each followed by the steps
    /// of the generated nodes inside it.
    fn explain_node(&self, node: Node, depth: usize, out: &mut String) {
        let forward = self.known_forward(node).filter(|_| {
            !matches!(self.kind(node), Kind::Hole | Kind::Retyped | Kind::Labeled)
                && self.results.as_written.get(node).is_none()
        });
        let converted = Some(self.converted(node)).filter(|&converted| converted != node);
        for (verb, step) in [("forwards", forward), ("converts", converted)] {
            let Some(step) = step else { continue };
            let step = self.past_chosen_call(step);
            let step_name = self.generated.step_names.borrow().get(&step).copied();
            let subject = if let Some(name) = step_name {
                name.to_string()
            } else if depth == 1 {
                self.production(node).name.to_owned()
            } else {
                format!("`{}`", self.as_written(node))
            };

            let indentation = "  ".repeat(depth);
            let _ = writeln!(out, "{indentation}{subject} {verb} to: {}", self.as_written(step));

            let mut pending = vec![step];
            while let Some(inner) = pending.pop() {
                self.explain_node(inner, depth + 1, out);
                let below = pending.len();
                pending.extend(self.children(inner).filter(|&child| {
                    self.is_generated(child) && child != node && self.parent(child) == Some(inner)
                }));
                pending[below..].reverse();
            }
        }
    }

    /// The node's text with none of its forwards followed, cut short if it is long.
    fn as_written(&self, node: Node) -> String {
        let mut printer = Printer { is_shallow: true, ..Printer::new(self) };
        printer.node(node);
        match printer.out.char_indices().nth(LONGEST_STEP) {
            Some((end, _)) => format!("{} ...", &printer.out[..end]),
            None if printer.out.is_empty() => self.production(node).name.to_owned(),
            None => printer.out,
        }
    }
}
