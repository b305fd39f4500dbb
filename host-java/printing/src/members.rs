//! Prints the members that finishers [add](Cx::print_members) to a class.
//!
//! They come first in its body, so that code which they take from a record's header can stay on its
//! lines. In an enum they come last, since its constants must be first.

use crate::{Cx, Kind, Node, Printer, ast};
use ablej_semantics::extend::placing::FLATTENED;

fn members_in(cx: &Cx, body: Node) -> Vec<Node> {
    let all = cx.generated.members.borrow();
    all.iter().filter(|&&(other, _)| other == body).map(|&(_, members)| members).collect()
}

/// Whether generated code holds some of the user's that must stay on its lines.
fn holds_lines(cx: &Cx, node: Node) -> bool {
    let is_flattened = cx.kind(node) == Kind::Hole && cx.data(node) == FLATTENED;
    !is_flattened && (!cx.is_generated(node) || cx.children(node).any(|it| holds_lines(cx, it)))
}

impl Printer<'_> {
    /// Before a record's components: if members take code from them, the rest of the header is
    /// printed on the current line.
    pub(super) fn flatten_header(&mut self, class: Node, child: Node) {
        let cx = self.cx;
        let class = ast::Class(cx, class);
        let is_components =
            class.components().next().is_some_and(|it| cx.parent(it) == Some(child));
        if is_components && members_in(cx, class.body()).iter().any(|&it| holds_lines(cx, it)) {
            self.header_cursor = Some(std::mem::replace(&mut self.cursor, u32::MAX));
        }
    }

    /// Whether members are added at the start of the body, and whether at its end.
    pub(super) fn gains_members(&self, body: Node) -> (bool, bool) {
        let cx = self.cx;
        if self.is_shallow || members_in(cx, body).is_empty() {
            return (false, false);
        }

        let class = cx.parent(body).map(|class| ast::Class(cx, class));
        let is_enum = class.is_some_and(|class| class.form() == ast::ClassForm::Enum);
        (!is_enum, is_enum)
    }

    pub(super) fn added_members(&mut self, body: Node) {
        self.cursor = self.header_cursor.take().unwrap_or(self.cursor);
        for members in members_in(self.cx, body) {
            self.space();
            self.node(members);
        }
    }
}
