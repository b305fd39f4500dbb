//! A hole keeps the scope that the user gave it, so the host does not see that a template puts it
//! in a lambda or a class. These are the limits that follow from that.

use crate::compile::Enclosure;
use crate::diagnostics;
use ablej_host::{Class, Cx, Flags, Head, Kind, Name, Node, Symbol, ast, sort};
use rustc_hash::FxHashSet;

/// The hole and all below it, apart from the classes and perhaps the lambdas that it declares.
fn own_code(cx: &Cx, hole: Node, enters_lambdas: bool) -> Vec<Node> {
    let mut found = Vec::new();
    let mut pending = vec![hole];
    while let Some(node) = pending.pop() {
        if cx.kind(node) != Kind::Body && (enters_lambdas || cx.kind(node) != Kind::Lambda) {
            found.push(node);
            pending.extend(cx.children(node));
        }
    }
    found
}

/// Reports each `return` in a hole that no jump may leave.
fn forbid_return(cx: &Cx, rule: Name, hole: Node) {
    for node in own_code(cx, hole, false).into_iter().filter(|&node| cx.kind(node) == Kind::Return)
    {
        cx.report(Head(node), diagnostics::return_in_hole(rule));
    }
}

/// Holds the code in a hole to what a lambda or a class may do. `near` are the identifiers of the
/// names that the template declares inside the same enclosure.
pub(super) fn limit(cx: &Cx, rule: Name, hole: Node, enclosure: Enclosure, near: &[Node]) {
    forbid_return(cx, rule, hole);

    let inside: FxHashSet<Node> = cx.descendants(hole).collect();
    for name in cx.descendants(hole).filter(|&node| cx.kind(node) == Kind::Name) {
        if let Some(Symbol::Local { identifier, is_final: false, .. }) =
            cx.lookup_variable(name, cx.name(name))
            && !inside.contains(&identifier)
            && !near.contains(&identifier)
        {
            if cx.level() < 8 {
                cx.report(name, diagnostics::captured_not_final(cx.name(name), rule));
            } else {
                cx.require_effectively_final(
                    name,
                    Name::new(&format!("this part of `{rule}`")).as_str(),
                );
            }
        }
    }

    if enclosure == Enclosure::Class {
        own_code(cx, hole, true).into_iter().for_each(|node| keep_meaning(cx, node));
    }
}

/// In the template's class, `this` and that class's members would take the place of the user's.
fn keep_meaning(cx: &Cx, node: Node) {
    let Some(enclosing) = cx.enclosing_class(node) else { return };
    let owner = |declaring: Class| {
        std::iter::successors(Some(enclosing), |&it| cx.outer_class(it))
            .find(|&it| cx.is_subclass(it, declaring))
    };
    let (replaced, class, text) = match cx.kind(node) {
        Kind::This if cx.child(node, 0).is_none() => (node, Some(enclosing), "$Class.this"),
        Kind::Call if ast::Call(cx, node).target().is_none() => {
            let class = cx.lookup_methods(node, cx.name(node)).and_then(owner);
            let is_static = |class| {
                cx.methods_named(class, cx.name(node))
                    .iter()
                    .all(|&it| cx.method_flags(it).has(Flags::STATIC))
            };
            let has_this = cx.has_this(node) && !class.is_some_and(is_static);
            let text = if has_this { "$Class.this.$x:name" } else { "$Class.$x:name" };
            (ast::Call(cx, node).identifier(), class, text)
        }
        Kind::Name if let Some(Symbol::Field(field)) = cx.lookup_variable(node, cx.name(node)) => {
            let is_label = cx.parent_of_kind(node, Kind::Case).is_some();
            let is_static = cx.field_flags(field).has(Flags::STATIC);
            let text = if is_static { "$Class.$x:name" } else { "$Class.this.$x:name" };
            (node, owner(field.class).filter(|_| !is_label), text)
        }
        _ => return,
    };

    if let Some(class) = class.filter(|&class| cx.class_name(class) != Name::EMPTY) {
        let name = if cx.kind(node) == Kind::This { Name::EMPTY } else { cx.name(node) };
        let qualified = cx.expand_text(node, sort::EXPRESSION, text).with("Class", class);
        cx.replace(replaced, qualified.with("x", name).build());
    }
}
