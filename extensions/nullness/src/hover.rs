//! What an editor shows of an expression's nullness.

use crate::checks::Checker;
use crate::declared::Declared;
use crate::values::Values;
use ablej_host::editor::Assistant;
use ablej_host::{Cx, Kind, Node, ast};

pub(crate) struct Hover;

impl Assistant for Hover {
    fn remark(&self, cx: &Cx, node: Node) -> Option<String> {
        let declared = Declared::new(cx);
        let values = Values::new(&declared);
        if !values.is_expression(node) || !declared.is_file_annotated() {
            return None;
        }

        // The outermost member holds all that the expression can depend on.
        let is_member = |&above: &Node| {
            matches!(
                cx.kind(above),
                Kind::Field | Kind::Method | Kind::Constructor | Kind::Initializer
            )
        };
        let member = cx.ancestors(node).filter(is_member).last()?;

        // An editor checks no flow, so this is what finds the targets of the member's jumps.
        let body = match cx.kind(member) {
            Kind::Field => None,
            Kind::Initializer => Some(ast::Initializer(cx, member).body()),
            _ => ast::Method(cx, member).body(),
        };
        body.into_iter().for_each(|body| _ = cx.completes_normally(body));

        let is_wanted = |other| other == member;
        let mut checker = Checker::new(&values, &is_wanted);
        checker.probe(node);
        checker.file();
        checker.remark
    }
}
