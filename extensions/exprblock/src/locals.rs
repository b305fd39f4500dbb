//! The variables of the code around a block. The block reads them and never assigns them, so copies
//! serve as well.

use crate::code::{self, Reach};
use ablej_host::{
    Attribute, Cx, Field, Flags, Kind, Name, Node, Registry, Symbol, Type, ast, sort,
};
use indexmap::IndexMap;

/// A method's parameters have 255 slots (JVMS 4.3.3). This leaves some for enclosing instances.
const MOST_SLOTS: usize = 240;

/// A local variable that a block reads from outside.
#[derive(Clone, Copy)]
pub struct Capture {
    pub identifier: Node,
    pub ty: Type,
    pub is_final: bool,
}

/// As an attribute it is worked out once for each block, however many others lie around that one.
static CAPTURES: Attribute<Vec<Capture>> =
    Attribute::synthesized("captures", &[sort::EXPRESSION], Vec::new).with_default();

pub fn register(registry: &mut Registry) {
    registry.define(&CAPTURES, Kind::Sequence.production(), find_captures);
    registry.attribute(&code::CHECKED);
    registry.check(&crate::BLOCK, check);
    registry.finish(check_copies);
}

fn check(cx: &Cx, block: Node) {
    let moved = code::moved(cx, block);
    let nodes = code::own(cx, moved);
    cx.set(&code::CHECKED, moved, nodes.clone());
    for &node in nodes.iter() {
        if cx.kind(node).is_update() {
            check_target(cx, block, cx.bare(ast::Update(cx, node).target()));
        }
    }

    let width = |capture: &Capture| {
        if matches!(cx.erased(capture.ty), Type::LONG | Type::DOUBLE) { 2 } else { 1 }
    };
    if captures(cx, block).iter().map(width).sum::<usize>() > MOST_SLOTS {
        let message =
            format!("an expression block can read at most {MOST_SLOTS} outer local variables");
        cx.error(block, "limit", message).help("a `long` or a `double` counts as two");
    }
}

/// Which locals are assigned again is known only once the whole file is checked.
fn check_copies(cx: &Cx) {
    for block in cx.nodes_of(&crate::BLOCK).into_iter().filter(|_| cx.level() >= 10) {
        let has_no_name = |ty: Type| {
            ty.is_intersection()
                || ty.class().is_some_and(|class| cx.class_name(class) == Name::EMPTY)
        };
        for local in captures(cx, block)
            .iter()
            .filter(|local| has_no_name(local.ty) && !can_be_captured(cx, local))
        {
            let message = format!(
                "an expression block cannot read `{}`, whose type has no name",
                cx.name(local.identifier)
            );
            cx.error(block, "unnameable-type", message)
                .help("declare its type, or assign it only once");
        }
    }
}

fn check_target(cx: &Cx, block: Node, target: Node) {
    match cx.symbol(target) {
        Symbol::Local { identifier, .. } if is_outside(cx, block, identifier) => {
            let name = cx.name(identifier);
            let message =
                format!("an expression block cannot assign `{name}`, which is declared outside it");
            cx.error(target, "outer-assigned", message).label(identifier, "declared here");
        }
        Symbol::Field(field) if cx.field_flags(field).has(Flags::FINAL) => {
            let message = format!(
                "an expression block cannot assign the final field `{}`",
                cx.field_name(field)
            );
            cx.error(target, "final-assigned", message);
        }
        Symbol::Field(field) if is_own_early(cx, block, target, field) => {
            let message = "before a constructor call, an expression block cannot assign a field \
                of the new object";
            cx.error(target, "unreachable-instance", message);
        }
        _ => {}
    }
}

fn is_own_early(cx: &Cx, block: Node, target: Node, field: Field) -> bool {
    cx.level() >= 25
        && crate::prologue::holds(cx, block)
        && cx.enclosing_class(block) == Some(field.class)
        && !cx.field_flags(field).has(Flags::STATIC)
        && code::target(cx, target).is_none_or(|object| cx.kind(cx.bare(object)) == Kind::This)
}

fn is_outside(cx: &Cx, block: Node, variable: Node) -> bool {
    matches!(cx.lookup_variable(block, cx.name(variable)), Some(Symbol::Local { identifier, .. }) if identifier == variable)
}

/// The outer locals that the block reads, in the order of their first use.
pub fn captures(cx: &Cx, block: Node) -> Vec<Capture> {
    cx.get(&CAPTURES, code::moved(cx, block))
}

/// Whether Java lets a lambda or an anonymous class read the local.
pub fn can_be_captured(cx: &Cx, local: &Capture) -> bool {
    local.is_final || (cx.level() >= 8 && !cx.is_assigned(local.identifier))
}

/// Constants are left out: they must stay constants, and need no copy.
fn find_captures(cx: &Cx, sequence: Node) -> Vec<Capture> {
    let mut read = IndexMap::new();
    for node in code::walk(cx, sequence, Reach::Classes).into_iter().skip(1) {
        if code::is_moved(cx, node) {
            read.extend(
                cx.get(&CAPTURES, node).into_iter().map(|capture| (capture.identifier, capture)),
            );
        } else if cx.kind(node) == Kind::Name
            && let Symbol::Local { identifier, is_final, .. } = cx.symbol(node)
            && cx.constant(node).is_none()
        {
            read.insert(identifier, Capture { identifier, ty: cx.type_of(node), is_final });
        }
    }

    read.into_values().filter(|capture| is_outside(cx, sequence, capture.identifier)).collect()
}
