//! Literals that an extension makes from the user's own text.

use crate::{Cx, Node, sort};
use ablej_syntax::source::with_unicode_escapes;

impl Cx {
    /// A literal that stands for `at`, and is spelt as `text` is: with its quotes and its escapes.
    ///
    /// If the user wrote `at` with Unicode escapes, all beyond ASCII is printed as such, since the
    /// file's encoding may lack it.
    pub fn literal_node(&self, at: Node, text: &str) -> Node {
        let span = self.span(at);
        let had_escapes = self.file.parsed.text.original(span) != self.text(span);
        let escaped = had_escapes.then(|| with_unicode_escapes(text));
        self.expand_text(at, sort::EXPRESSION, escaped.as_deref().unwrap_or(text)).build()
    }
}
