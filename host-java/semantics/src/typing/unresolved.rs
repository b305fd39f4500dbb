//! Errors for calls that no overload fits.

use super::Meaning;
use super::overloads::{Failure, mismatch};
use crate::overloads::{Argument, Invocation};
use crate::{Cx, Flags, Head, Kind, Member, Method, Node, ast, diagnostics};

/// The most candidates that an error points at.
const MOST_LABELS: usize = 4;

/// An argument's type as a message shows it, or its sort if it has no type of its own.
fn show_argument(cx: &Cx, argument: Argument) -> String {
    let node = match argument {
        Argument::OfType(ty) => return cx.show(ty),
        Argument::Written(node) if cx.is_poly(node) => cx.poly_core(node),
        Argument::Written(node) => return cx.show(cx.type_of(node)),
    };

    match cx.kind(node) {
        Kind::Lambda => "a lambda".to_owned(),
        Kind::MethodReference => "a method reference".to_owned(),
        Kind::Conditional => "a `?:`".to_owned(),
        _ if let Some(choice) = cx.open_choice(node) => {
            cx.show(cx.member_result(choice.member, &[]))
        }
        _ => "a `switch`".to_owned(),
    }
}

/// Reports why no overload was chosen, unless an earlier error may be the cause.
#[cold]
pub(super) fn report(cx: &Cx, call: &Invocation, candidates: &[Member], failure: Failure) {
    let at =
        if cx.kind(call.node) == Kind::New { ast::New(cx, call.node).class() } else { call.node };
    match failure {
        Failure::Silent => {}
        Failure::Inaccessible(method) => _ = inaccessible_method(cx, at, method),
        Failure::Ambiguous(..)
            if call.arguments.iter().any(|&argument| has_hidden_supertypes(cx, argument)) => {}
        Failure::Ambiguous(a, b) => {
            let show = if cx.show_method(a) == cx.show_method(b) {
                Cx::show_member
            } else {
                Cx::show_method
            };
            cx.report(Head(at), diagnostics::ambiguous_call(show(cx, a), show(cx, b)))
                .maybe_label(cx.method_place(a), "it may mean this one")
                .maybe_label(cx.method_place(b), "or this one");
        }
        Failure::Inapplicable
            if candidates.iter().any(|member| cx.is_incomplete(member.method.class)) => {}
        Failure::Inapplicable => inapplicable(cx, at, call, candidates),
    }
}

/// Whether an error hides the supertypes of the argument's class. Such an argument fits every
/// parameter, so that error explains an ambiguity too.
fn has_hidden_supertypes(cx: &Cx, argument: Argument) -> bool {
    let ty = match argument {
        Argument::Written(node) if cx.is_poly(node) => return false,
        Argument::Written(node) => cx.type_of(node),
        Argument::OfType(ty) => ty,
    };
    ty.innermost().class().is_some_and(|class| cx.is_incomplete(class))
}

/// Reports a call that no candidate accepts, with a label at each of the first few.
fn inapplicable(cx: &Cx, at: Node, call: &Invocation, candidates: &[Member]) {
    let shown: Vec<Member> = candidates
        .iter()
        .copied()
        .filter(|member| !cx.method_flags(member.method).has(Flags::BRIDGE))
        .collect();

    let arguments: Vec<String> =
        call.arguments.iter().map(|&argument| show_argument(cx, argument)).collect();
    let given = if arguments.is_empty() {
        "no arguments".to_owned()
    } else {
        format!("({})", arguments.join(", "))
    };

    let parameters = |member| cx.member_signature(member, &[]).parameters.clone();
    let show = |&member: &Member| cx.symbols().show_method_as(member.method, &parameters(member));
    let name = shown.first().map(show).unwrap_or_default();

    // A reason is given only if just one candidate has one, so that it is plain which is meant.
    let mut reasons =
        shown.iter().filter_map(|&member| Some((member, mismatch(cx, call, member)?)));
    let only_reason = reasons.next().filter(|_| reasons.next().is_none());
    let message = match (shown.len(), only_reason) {
        (1, None) => diagnostics::wrong_arguments(name, given),
        (_, Some((member, reason))) => {
            diagnostics::wrong_arguments_because(show(&member), given, reason)
        }
        _ => diagnostics::no_applicable_overload(name.split('(').next().unwrap_or_default(), given),
    };

    let mut report = cx.report(Head(at), message);
    for &member in shown.iter().take(MOST_LABELS) {
        let label = format!("this takes ({})", cx.symbols().show_types(&parameters(member)));
        report = report.maybe_label(cx.method_place(member.method), label);
    }

    if shown.len() > 1 {
        let all: Vec<String> = shown.iter().map(|member| format!("`{}`", show(member))).collect();
        report.help(format!("there are {}", all.join(", ")));
    }
    super::offered::advise(cx, call.node);
}

/// Reports that the node may not call the method.
pub(super) fn inaccessible_method(cx: &Cx, node: Node, method: Method) -> Meaning {
    let name = cx.show_method(method);
    let (_, access) = cx.method_flags(method).access();
    let class = cx.show_class(method.class);
    cx.report(Head(node), diagnostics::inaccessible_method(name, access, class))
        .maybe_label(cx.method_place(method), "declared here");

    Meaning::UNKNOWN
}
