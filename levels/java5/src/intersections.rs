//! The methods of an intersection, such as a type variable's bounds. Some class must be able to
//! inherit them all (JLS 4.9).

use crate::diagnostics;
use ablej_host::{Cx, Flags, Head, Member, Message, Node, Type};

/// Reports the first two methods of `parts` that no class could inherit together.
pub fn check_methods_agree(cx: &Cx, at: Node, parts: &[Type]) {
    let types = cx.types();
    for &part in parts.iter().skip(1) {
        let classes = types.erased_supertypes(part).into_iter();
        for method in classes.flat_map(|class| cx.declared_methods(class)) {
            let wanted = cx.member(types.capture(part), method);
            let namesakes =
                parts.iter().flat_map(|&one| cx.members_named(one, cx.method_name(method)));
            let namesakes: Vec<Member> = namesakes.filter(|&one| is_inherited(cx, one)).collect();
            if let Some(message) = conflict_among(cx, wanted, &namesakes) {
                cx.report(Head(at), message);
                return;
            }
        }
    }
}

/// The static methods of an interface stay with it, and private methods with their class.
fn is_inherited(cx: &Cx, member: Member) -> bool {
    let flags = cx.method_flags(member.method);
    let is_interface_static = flags.has(Flags::STATIC) && cx.is_interface(member.method.class);
    !flags.has(Flags::PRIVATE) && !is_interface_static
}

/// The conflict, if any, between an interface's method and the others of its name.
fn conflict_among(cx: &Cx, wanted: Member, namesakes: &[Member]) -> Option<Message> {
    let is_below = |a: Member, b: Member| {
        a.method.class != b.method.class && cx.is_subclass(a.method.class, b.method.class)
    };
    let is_overridden = |member: Member| {
        namesakes.iter().any(|&other| is_below(other, member) && cx.is_subsignature(other, member))
    };
    if !is_inherited(cx, wanted) || is_overridden(wanted) {
        return None;
    }

    let is_of_class = |member: &Member| !cx.is_interface(member.method.class);
    let is_alike =
        |other: Member| cx.is_subsignature(other, wanted) || cx.is_subsignature(wanted, other);
    let is_implemented = namesakes.iter().any(|other| is_of_class(other) && is_alike(*other));
    let is_rival = |&&other: &&Member| {
        other.method != wanted.method && !is_below(wanted, other) && !is_overridden(other)
    };

    namesakes.iter().filter(is_rival).find_map(|&other| {
        let is_default = |member: Member| cx.method_flags(member.method).has(Flags::DEFAULT);
        let reason = if !is_alike(other) {
            let is_clash =
                !is_of_class(&other) && cx.have_same_erasure(other.method, wanted.method);
            (is_clash && !is_implemented).then_some("have the same erasure")?
        } else if !cx.is_result_substitutable(other, wanted)
            && !cx.is_result_substitutable(wanted, other)
        {
            "have different results"
        } else if is_of_class(&other) {
            why_not_implemented(cx, other, wanted)?
        } else if !is_implemented && (is_default(other) || is_default(wanted)) {
            "are unrelated, and one is a default method"
        } else {
            return None;
        };

        let [a, b] = [other, wanted].map(|member| cx.show_member(member.method));
        Some(diagnostics::bounds_disagree(a, b, reason))
    })
}

/// Why a class's method cannot implement an interface's method of the same signature, if it cannot.
fn why_not_implemented(cx: &Cx, method: Member, wanted: Member) -> Option<&'static str> {
    let flags = cx.method_flags(method.method);
    let allowed = &cx.member_signature(wanted, &[]).throws;
    let is_new = |&thrown: &Type| {
        cx.is_checked(thrown)
            && !allowed.iter().any(|&allowed| cx.is_subtype(thrown, cx.types().erasure(allowed)))
    };

    // An interface has the methods of `Object` without inheriting them.
    if flags.has(Flags::ABSTRACT) || Type::from(method.method.class) == cx.object_type() {
        None
    } else if flags.has(Flags::STATIC) {
        Some("differ in being static")
    } else if !flags.has(Flags::PUBLIC) {
        Some("differ in being public")
    } else if cx.member_signature(method, &[]).throws.iter().any(is_new) {
        Some("throw different exceptions")
    } else {
        None
    }
}
