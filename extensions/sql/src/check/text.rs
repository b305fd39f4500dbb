//! Makes the text that runs from the user's tokens.

use crate::language::Token;
use ablej_host::{Cx, Span};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Edits {
    /// By where the replaced text starts: where it ends, and what stands in its place.
    replaced: BTreeMap<u32, (u32, String)>,
    before: BTreeMap<u32, String>,
    after: BTreeMap<u32, String>,
}

impl Edits {
    /// Marks the names, so that the runtime can quote one such as `limit` in the way that its database needs.
    pub fn quoting(cx: &Cx, names: &[Span]) -> Edits {
        let replaced = names.iter().map(|&name| (name.start, (name.end, format!("`{}`", cx.text(name))))).collect();
        Edits { replaced, ..Edits::default() }
    }

    pub fn replace(&mut self, span: Span, text: &str) {
        self.replaced.insert(span.start, (span.end, text.to_owned()));
    }

    pub fn cast(&mut self, span: Span, ty: &str) {
        self.before.entry(span.start).or_default().push_str("CAST(");
        self.after.entry(span.end).or_default().push_str(&format!(" AS {ty})"));
    }

    /// The statement on one line, with no comments and no final `;`.
    pub fn apply(&self, tokens: &[Token]) -> String {
        let (mut text, mut end, mut previous) = (String::new(), 0, None::<&Token>);
        for token in tokens.iter().filter(|token| !token.is(";")) {
            let start = token.span.start;
            if start < end {
                continue;
            }
            let (replaced_end, spelling) =
                self.replaced.get(&start).map_or((token.span.end, token.text), |(end, text)| (*end, text));
            // Tokens that touch in the source may not touch once they are replaced.
            let is_tight = previous.is_none_or(|previous| {
                previous.is_any(&["(", "."])
                    || token.is_any(&[")", ".", ","])
                    || (token.is("(") && (start == end || previous.is("CAST")))
            });
            text.push_str(if is_tight { "" } else { " " });
            text.extend(self.before.get(&start).map(String::as_str));
            text.push_str(spelling);
            text.extend(self.after.get(&replaced_end).map(String::as_str));
            (end, previous) = (replaced_end, Some(token));
        }
        text
    }
}
