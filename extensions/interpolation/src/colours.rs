//! Tells an editor which parts of a string are text. What is in the holes is coloured as Java.

use crate::{Interpolation, STRING};
use ablej_host::editor::{Assistant, Category, Term};
use ablej_host::{Cx, Node, Span};

pub(crate) struct Colours;

impl Assistant for Colours {
    fn terms(&self, cx: &Cx, node: Node) -> Vec<Term> {
        if !cx.is(node, &STRING) {
            return Vec::new();
        }

        let mut terms = Vec::new();
        let mut text_start = cx.span(node).start;
        for hole in Interpolation(cx, node).holes().map(|hole| cx.span(hole)) {
            terms.push(Term::new(Span::new(text_start, hole.start), Category::String));
            text_start = hole.end;
        }

        terms.push(Term::new(Span::new(text_start, cx.span(node).end), Category::String));
        terms
    }
}
