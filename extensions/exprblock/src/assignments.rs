//! A block assigns no outer local and no final field.

use crate::body_of;
use ablej_host::{Cx, Flags, Kind, Node, Symbol, ast};
use rustc_hash::FxHashSet;

/// Looks at the Java that runs in the block, whichever extensions wrote it. The blocks and classes
/// inside it have checks of their own.
pub fn check(cx: &Cx, block: Node) {
    let body = body_of(cx, block);
    let mut seen = FxHashSet::default();
    let mut pending = vec![body];
    while let Some(node) = pending.pop() {
        let is_apart = match cx.kind(node) {
            Kind::Sequence => node != body && ast::Sequence(cx, node).is_moved(),
            kind => kind == Kind::Body,
        };
        if is_apart || !seen.insert(node) {
            continue;
        }

        if cx.kind(node).is_update() {
            check_target(cx, block, cx.bare(ast::Update(cx, node).target()));
        }
        pending.extend(cx.children(node).map(|child| cx.effective(child)));
    }
}

fn check_target(cx: &Cx, block: Node, target: Node) {
    match cx.symbol(target) {
        local @ Symbol::Local { identifier, .. }
            if cx.lookup_variable(block, cx.name(identifier)) == Some(local) =>
        {
            let name = cx.name(identifier);
            let message =
                format!("an expression block cannot assign `{name}`, which is declared outside it");
            cx.error(target, "outer-assigned", message).label(identifier, "declared here");
        }
        Symbol::Field(field) if cx.field_flags(field).has(Flags::FINAL) => {
            let name = cx.field_name(field);
            let message = format!("an expression block cannot assign the final field `{name}`");
            cx.error(target, "final-assigned", message);
        }
        _ => {}
    }
}
