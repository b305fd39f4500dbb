//! Calls of the static methods that extensions offer for a value that lacks a method of its own.

use super::overloads::Failure;
use super::unknown::MOST_SUGGESTIONS;
use super::{Meaning, arranging, meaning_of_forward};
use crate::extend::language::HOST_OPEN;
use crate::overloads::{Argument, Invocation};
use crate::{Cx, Filling, Kind, Member, Node, Symbol, Template, Type, ast};

/// Its target is a type, for which nothing is offered, so this rewriting ends.
pub(super) static STATIC_CALL: Template =
    Template::expression("$Owner.$name:name($arguments:expressions)");

/// The value before the dot of a call that hooks may take part in.
fn receiver(cx: &Cx, node: Node) -> Option<Node> {
    let is_open_call = cx.kind(node) == Kind::Call && !cx.is_sealed(node);
    let target = is_open_call.then(|| ast::Call(cx, node).target())??;
    (cx.kind(target) != Kind::Super && cx.symbol(target) != Symbol::Type).then_some(target)
}

/// The accessible methods that extensions offer, each with the feature that did.
fn offers(cx: &Cx, node: Node) -> Vec<(&'static str, Member)> {
    let mut found: Vec<(&str, Member)> = Vec::new();
    for (owner, offer) in &cx.program.language.hooks.calls.offers {
        for member in cx.guarded(owner, node, || offer(cx, node)).unwrap_or_default() {
            let method = member.method;
            let is_new = found.iter().all(|(_, known)| known.method != method);
            if is_new && cx.may_access(node, method.class, cx.method_flags(method), None) {
                found.push((owner, member));
            }
        }
    }
    found
}

/// Forwards a call to the best of the methods that are offered for it, if any applies. If none
/// does, the error is about those, unless the value `has_namesake` of its own.
pub(super) fn call(cx: &Cx, node: Node, has_namesake: bool) -> Option<Meaning> {
    let target = receiver(cx, node)?;
    let offers = Some(offers(cx, node)).filter(|offers| !offers.is_empty())?;
    let candidates: Vec<Member> = offers.iter().map(|&(_, member)| member).collect();

    let identifier = ast::Call(cx, node).identifier();
    let written_types = ast::Identifier(cx, identifier).type_arguments();
    let type_arguments: Vec<Type> = written_types.map(|ty| cx.type_of(ty)).collect();
    let first = reopened(cx, node, target).unwrap_or(target);
    let values: Vec<Node> = [first].into_iter().chain(cx.arguments(node)).collect();
    let arguments: Vec<Argument> = values.iter().copied().map(Argument::Written).collect();
    let call = Invocation {
        node,
        arguments: &arguments,
        type_arguments: &type_arguments,
        is_plain: false,
    };

    let member = match arranging::choose_member(cx, &call, &candidates) {
        Ok(member) => member,
        Err(Failure::Inapplicable) if has_namesake => return None,
        Err(failure) => {
            arranging::report(cx, &call, &candidates, failure);
            return Some(Meaning::UNKNOWN);
        }
    };

    // The user's own name would move the cursor past the target, so it serves only for the type
    // arguments that it holds.
    let name: Filling =
        if type_arguments.is_empty() { cx.name(node).into() } else { identifier.into() };
    let forward = cx.under_rule(HOST_OPEN, || {
        let call = cx.expand(node, &STATIC_CALL).with("Owner", cx.types().erasure(member.owner));
        call.with("name", name).with("arguments", values).build()
    });

    let (owner, _) = offers.iter().find(|(_, known)| known.method == member.method)?;
    cx.note_use(node, owner);
    cx.set_forward(node, forward);
    Some(meaning_of_forward(cx, node, forward))
}

/// A generic call before a dot was inferred by itself, but as an argument it has a target. This is
/// a stand-in for it that is inferred again. Its own arguments keep the types that they have, so a
/// call with a lambda is left alone.
fn reopened(cx: &Cx, node: Node, target: Node) -> Option<Node> {
    let inner = cx.poly_core(target);
    let member = cx.open_choice(inner).filter(|_| cx.level >= 8)?.member;
    let arguments = cx.arguments(inner);
    let is_function = |&argument: &Node| {
        matches!(cx.kind(cx.bare(argument)), Kind::Lambda | Kind::MethodReference)
    };
    let is_anonymous = cx.kind(inner) == Kind::New && ast::New(cx, inner).body().is_some();
    let is_special = cx.past_chosen_call(inner) != inner || cx.type_of(target).holds_extension();
    if is_anonymous || is_special || arguments.iter().any(is_function) {
        return None;
    }

    let arguments = arranging::in_order_of_parameters(cx, inner);
    let call = Invocation { node, arguments: &arguments, type_arguments: &[], is_plain: false };
    let choice = cx.choose_overload(&call, &[member], &|_| true).ok()?;
    let retyped =
        move |cx: &Cx, _, solved: &[Type]| cx.retyped(target, cx.member_result(member, solved));
    let is_checked = !choice.applicable.is_unchecked;
    is_checked.then(|| cx.under_rule(HOST_OPEN, || cx.call_chosen(node, choice, &[], retyped)))
}

/// Lets extensions [add to](crate::Registry::advises) the error that was just reported for a call.
#[cold]
pub(super) fn advise(cx: &Cx, node: Node) {
    let advisers = &cx.program.language.hooks.calls.advisers;
    if cx.reports.count() <= MOST_SUGGESTIONS && receiver(cx, node).is_some() {
        for (owner, advise) in advisers {
            cx.guarded(owner, node, || advise(cx, node, cx.last_report()));
        }
    }
}

impl Cx {
    /// The accessible static methods that extensions [offer](crate::Registry::candidates) for a
    /// call or a method reference.
    #[doc(hidden)]
    pub fn offered_members(&self, node: Node) -> Vec<Member> {
        let is_plain = !self.file.parsed.is_marked && self.kind(node) == Kind::MethodReference;
        let target = self.child(node, 0).filter(|&target| self.kind(target) != Kind::Super);
        if is_plain || target.is_none() || self.is_sealed(node) {
            return Vec::new();
        }
        offers(self, node).into_iter().map(|(_, member)| member).collect()
    }
}
