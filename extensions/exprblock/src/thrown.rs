//! The checked exceptions that leave a block, for its method to declare.

use crate::code;
use ablej_host::{Attribute, Cx, Kind, Node, Registry, Type, ast, sort};
use indexmap::IndexSet;

/// As an attribute it is worked out once for each block, however many others lie around that one.
static THROWN: Attribute<Vec<Type>> =
    Attribute::synthesized("thrown", &[sort::EXPRESSION], Vec::new).with_default();

pub fn register(registry: &mut Registry) {
    registry.define(&THROWN, Kind::Sequence.production(), find_thrown);
}

pub fn by_block(cx: &Cx, block: Node) -> Vec<Type> {
    cx.get(&THROWN, code::moved(cx, block))
}

fn find_thrown(cx: &Cx, sequence: Node) -> Vec<Type> {
    let mut thrown = IndexSet::new();
    let mut has_try = false;
    let mut is_subtle = false;
    for &node in code::own(cx, sequence).iter().skip(1) {
        match cx.kind(node) {
            Kind::Sequence if code::is_moved(cx, node) => thrown.extend(cx.get(&THROWN, node)),
            Kind::Call | Kind::New => thrown.extend(cx.declared_exceptions(node)),
            // From Java 7 a caught exception that is thrown again may count as less than its type.
            Kind::Throw
                if cx.level() >= 7
                    && cx.kind(cx.bare(ast::Throw(cx, node).value())) == Kind::Name =>
            {
                is_subtle = true
            }
            Kind::Throw => _ = thrown.insert(cx.type_of(ast::Throw(cx, node).value())),
            Kind::Try if ast::Try(cx, node).resources().next().is_some() => is_subtle = true,
            Kind::Try => has_try = true,
            Kind::Body | Kind::Lambda => is_subtle = true,
            _ => {}
        }
    }

    thrown.retain(|&ty| cx.is_checked(ty));
    // The host knows what a `try`, a class or a lambda lets out, but walks all the blocks below to
    // say.
    if is_subtle || (has_try && !thrown.is_empty()) {
        cx.thrown_by(sequence)
    } else {
        thrown.into_iter().collect()
    }
}
