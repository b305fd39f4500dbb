//! Inlay hints: the types of variables that are not written, and whatever extensions add.

use super::forwards::visit_checked;
use super::mentions::{Mention, Referent, mentions};
use super::{Editor, assisted, meets, original, touches};
use crate::{Cx, Kind, Span, ast};
use std::path::Path;

/// Text to show inside a line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hint {
    /// Where it is shown.
    pub offset: u32,
    /// What is shown.
    pub text: String,
}

impl Editor {
    /// The hints in `range`, in order.
    pub fn hints(&mut self, path: &Path, range: Span) -> Vec<Hint> {
        self.workspace.ask(path, |cx| hints(cx, range)).unwrap_or_default()
    }
}

fn hints(cx: &Cx, range: Span) -> Vec<Hint> {
    let is_wanted = |span: Span| meets(cx, span, range);
    let after = |span, text| Hint { offset: original(cx, span).end, text: format!(": {text}") };

    let variables = mentions(cx, &is_wanted).into_iter().filter(|mention| lacks_type(cx, mention));
    let typed = variables
        .map(|mention| (mention.span, cx.type_of(mention.node)))
        .filter(|(_, ty)| !ty.is_unknown());
    let mut hints: Vec<Hint> =
        typed.map(|(span, ty)| after(span, cx.show(cx.types().upward(ty)))).collect();
    visit_checked(cx, &is_wanted, &mut |node, _| {
        hints.extend(
            assisted(cx, node, |assistant| assistant.hint(cx, node))
                .map(|text| after(cx.span(node), text)),
        );
    });

    hints.retain(|hint| touches(range, hint.offset));
    hints.sort_by_key(|hint| hint.offset);
    hints
}

/// Whether the mention declares a variable whose type Java infers, or a forward supplies.
fn lacks_type(cx: &Cx, mention: &Mention) -> bool {
    let node = mention.node;
    let owner =
        if cx.kind(node) == Kind::Declarator { cx.parent(node).unwrap_or(node) } else { node };
    mention.is_declaration
        && matches!(mention.referent, Referent::Local { .. })
        && matches!(cx.kind(ast::Parameter(cx, owner).ty()), Kind::InferredType | Kind::KnownType)
}
