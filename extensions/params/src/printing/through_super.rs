//! Finds the calls and the method references through `super` that leave out defaults.
//!
//! `super.m()` must be printed with getters even in a file of plain Java, since the overload `m()`
//! would call the overriding method, and not the superclass's.

use super::getters::{print_call, print_reference};
use crate::defaults::{self, Defaults};
use crate::{FEATURE, diagnostics};
use ablej_host::{Attribute, Cx, Flags, Head, Kind, Member, Node, Registry, Symbol, Type, sort};

/// Set on the root, if a call or a reference through `super` leaves out a default.
static OMITS_THROUGH_SUPER: Attribute<bool> =
    Attribute::synthesized("omits through super", &[sort::ANY], || false)
        .with_default()
        .by_reference();

pub(super) fn register(registry: &mut Registry) {
    registry.attribute(&OMITS_THROUGH_SUPER);
    registry.check(Kind::Super.production(), check_super);
}

/// A call or a method reference through `super` that Java resolves to an overload.
struct SuperUse {
    node: Node,
    defaults: Defaults,
    /// The whole method, as the superclass has it.
    member: Member,
    /// How many arguments it gives.
    arity: usize,
}

impl SuperUse {
    fn of(cx: &Cx, keyword: Node) -> Option<SuperUse> {
        let node = cx.parent(keyword).filter(|&it| cx.kind(it) != Kind::Select)?;
        let Symbol::Method(overload) = cx.symbol(node) else { return None };
        if !cx.method_flags(overload).has(Flags::FINAL | Flags::DEFAULT) {
            return None;
        }

        let defaults = defaults::left_out_by(cx, overload)?;
        let parent = cx.type_of(keyword);
        let class = parent.class().filter(|_| defaults::is_overridable(cx, defaults.method))?;
        let is_whole = |member: &Member| {
            member.method == defaults.method
                || defaults::overrides(cx, class, member.method, defaults.method)
        };
        let member = cx.members_named(parent, cx.name(node)).into_iter().find(is_whole)?;
        Some(SuperUse { node, defaults, member, arity: cx.signature(overload).parameters.len() })
    }

    fn parameter_types(&self, cx: &Cx) -> Vec<Type> {
        let is_generic = !cx.member_type_parameters(self.member).is_empty();
        let type_arguments = if is_generic { cx.type_arguments(self.node) } else { Vec::new() };
        cx.member_signature(self.member, &type_arguments).parameters.clone()
    }
}

fn check_super(cx: &Cx, keyword: Node) {
    let Some(found) = SuperUse::of(cx, keyword) else { return };
    cx.note_use(found.node, FEATURE);
    cx.set(&OMITS_THROUGH_SUPER, cx.root(), true);

    if cx.method_flags(found.member.method).has(Flags::ABSTRACT) {
        let method = cx.show_method(found.member.method);
        cx.report(Head(found.node), diagnostics::abstract_call_through_super(method));
    }
}

pub(super) fn print_all(cx: &Cx) {
    if cx.known(&OMITS_THROUGH_SUPER, cx.root()).is_none() {
        return;
    }

    let written = cx.nodes_of(Kind::Super.production()).into_iter();
    for found in written.filter_map(|keyword| SuperUse::of(cx, keyword)).collect::<Vec<_>>() {
        let types = found.parameter_types(cx);
        if cx.kind(found.node) == Kind::MethodReference {
            print_reference(cx, found.node, &found.defaults, found.arity, &types);
            continue;
        }

        let mut slots: Vec<Option<Node>> = cx.arguments(found.node).into_iter().map(Some).collect();
        slots.resize(found.defaults.fixed_parameters(cx), None);
        print_call(cx, found.node, &found.defaults, &slots, &types);
    }
}
