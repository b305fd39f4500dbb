//! Calls of the static methods that extensions offer for a value that lacks a method of its own.

use super::overloads::Failure;
use super::{Meaning, arranging, meaning_of_forward};
use crate::extend::language::HOST_OPEN;
use crate::overloads::{Argument, Invocation};
use crate::{Cx, Filling, Kind, Member, Node, Symbol, Template, Type, ast};

/// Its target is a type, for which nothing is offered, so this rewriting ends.
pub(super) static STATIC_CALL: Template =
    Template::expression("$Owner.$name:name($arguments:expressions)");

/// Forwards a call to the best of the methods that are offered for it, if any applies.
pub(super) fn call(cx: &Cx, node: Node) -> Option<Meaning> {
    let offers = &cx.program.language.hooks.calls.offers;
    if offers.is_empty() || cx.kind(node) != Kind::Call || cx.is_sealed(node) {
        return None;
    }
    let target = ast::Call(cx, node).target()?;
    if cx.kind(target) == Kind::Super || cx.symbol(target) == Symbol::Type {
        return None;
    }

    let mut owners = Vec::new();
    let mut candidates: Vec<Member> = Vec::new();
    for (owner, offer) in offers {
        for member in cx.guarded(owner, node, || offer(cx, node)).unwrap_or_default() {
            if candidates.iter().all(|known| known.method != member.method) {
                owners.push(*owner);
                candidates.push(member);
            }
        }
    }

    let identifier = ast::Call(cx, node).identifier();
    let written_types = ast::Identifier(cx, identifier).type_arguments();
    let type_arguments: Vec<Type> = written_types.map(|ty| cx.type_of(ty)).collect();
    let values: Vec<Node> = [target].into_iter().chain(cx.arguments(node)).collect();
    let arguments: Vec<Argument> = values.iter().copied().map(Argument::Written).collect();
    let call = Invocation {
        node,
        arguments: &arguments,
        type_arguments: &type_arguments,
        is_plain: false,
    };

    let is_accessible =
        |method: crate::Method| cx.may_access(node, method.class, cx.method_flags(method), None);
    let member = match arranging::choose_member(cx, &call, &candidates, &is_accessible) {
        Ok(member) => member,
        Err(Failure::Inapplicable | Failure::Inaccessible(_)) => return None,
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

    let position = candidates.iter().position(|known| known.method == member.method)?;
    cx.note_use(node, owners[position]);
    cx.set_forward(node, forward);
    Some(meaning_of_forward(cx, node, forward))
}
