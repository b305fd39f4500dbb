//! What a template's calls need of a use, so that javac resolves them as their check did. The rest
//! is left out: casts that choose no overload, and type arguments that javac infers.

use crate::file::Rule;
use ablej_host::{Cx, Flags, Kind, Member, Node, Symbol, Type, ast};

/// How a hole is passed to a method, if no argument's type can change which method that is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passing {
    /// The parameter has the hole's declared type.
    Exactly,
    /// It has a supertype of that.
    AsSupertype,
    /// The hole is one of the variable arguments, which have its type.
    AmongMany,
}

/// How the hole that `node` stands for is passed, if it is an argument that needs no cast.
pub(super) fn passing(cx: &Cx, rule: &Rule, node: Node) -> Option<Passing> {
    let call = cx.parent_of_kind(node, Kind::Call).filter(|_| !cx.is_target(node))?;
    let member = only_method(cx, rule, call)?;
    let position = cx.arguments(call).iter().position(|&argument| argument == node)?;

    // Inference would see the type of what fills the hole.
    let type_arguments = written_type_arguments(cx, call);
    if type_arguments.len() != cx.member_type_parameters(member).len() {
        return None;
    }

    let declared = cx.type_of(node);
    let signature = cx.member_signature(member, &type_arguments);
    let last = signature.parameters.len().checked_sub(1)?;
    let parameter = signature.parameters[position.min(last)];
    if position >= last && cx.method_flags(member.method).has(Flags::VARARGS) {
        return (parameter.element() == Some(declared)).then_some(Passing::AmongMany);
    }
    match parameter == declared {
        true => Some(Passing::Exactly),
        false => {
            (declared.is_reference() && parameter.is_reference()).then_some(Passing::AsSupertype)
        }
    }
}

/// Whether javac can infer a call's type arguments where the template's value has a target: the
/// call is that value or an argument of such a call, and has only names and such calls as its own.
pub(super) fn is_inferable(cx: &Cx, rule: &Rule, root: Node, call: Node) -> bool {
    let is_call = |node: &Node| cx.kind(*node) == Kind::Call;
    let calls_around = cx.ancestors(call).take_while(is_call);
    let outermost = calls_around.last().unwrap_or(call);
    let is_value = outermost == root
        || cx.parent_of_kind(outermost, Kind::Yield).and_then(|it| cx.parent(it)) == Some(root);

    let is_simple = |node| match cx.kind(node) {
        Kind::Call => {
            let is_plain = |&argument: &Node| matches!(cx.kind(argument), Kind::Name | Kind::Call);
            !cx.is_target(node)
                && only_method(cx, rule, node).is_some()
                && cx.arguments(node).iter().all(is_plain)
        }
        _ => true,
    };
    is_value && cx.descendants(outermost).all(is_simple)
}

/// The type of the elements, if the call's only parameter takes variable arguments and gets such.
pub(super) fn gathered_type(cx: &Cx, call: Node) -> Option<Type> {
    let Symbol::Method(method) = cx.symbol(call) else { return None };
    let [parameter] = cx.signature(method).parameters[..] else { return None };
    let is_array = |&argument: &Node| cx.type_of(argument).is_array();
    let is_gathered =
        cx.method_flags(method).has(Flags::VARARGS) && !cx.arguments(call).iter().any(is_array);
    cx.types().erasure(parameter).element().filter(|_| is_gathered)
}

fn written_type_arguments(cx: &Cx, call: Node) -> Vec<Type> {
    let identifier = ast::Identifier(cx, ast::Call(cx, call).identifier());
    identifier.type_arguments().map(|written| cx.type_of(written)).collect()
}

/// The method of a call, if other arguments of narrower types could not choose another.
fn only_method(cx: &Cx, rule: &Rule, call: Node) -> Option<Member> {
    let Symbol::Method(method) = cx.symbol(call) else { return None };
    let site = cx.type_of(ast::Call(cx, call).target()?);
    if cx.forward(call).is_some() || site.class().is_none() {
        return None;
    }

    let own = &cx.signature(method).parameters;
    let has_fixed_arity = !cx.method_flags(method).has(Flags::VARARGS)
        && rule.holes.iter().all(|hole| !hole.is_repeated);
    let is_harmless = |other: &Member| match (&own[..], &cx.signature(other.method).parameters[..])
    {
        _ if other.method == method => true,
        _ if !has_fixed_arity || cx.method_flags(other.method).has(Flags::VARARGS) => false,
        // Of two primitives that fit, the narrower is the more specific.
        (&[ours], &[theirs]) => {
            ours.is_primitive() && (theirs.is_array() || cx.is_subtype(ours, theirs))
        }
        (ours, theirs) => ours.len() != theirs.len(),
    };

    let members = cx.members_named(site, cx.name(call));
    let chosen = members.iter().copied().find(|member| member.method == method);
    chosen.filter(|_| members.iter().all(is_harmless))
}
