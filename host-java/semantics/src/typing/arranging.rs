//! Chooses among overloads when an extension says which parameter each argument is for.
//!
//! Each overload is tried with the arguments in its own order, by Java's rules. Overloads that take
//! them in the same order are compared by Java's rules too.

use super::overloads::Failure;
use super::unresolved;
use crate::diagnostics;
use crate::extend::calls::Arranger;
use crate::overloads::{Argument, Choice, Invocation, Phase};
use crate::{Cx, Flags, Head, Kind, Member, Method, Node, Type};
use std::rc::Rc;

/// One overload, with the arguments in the order of its parameters.
struct Arrangement {
    member: Member,
    /// The parameter of each written argument.
    indexes: Rc<[usize]>,
    arguments: Vec<Argument>,
}

impl Arrangement {
    fn new(
        cx: &Cx,
        arranger: &Arranger,
        call: &Invocation,
        member: Member,
    ) -> Result<Self, String> {
        let written = written_arguments(call);
        let own: Vec<Node> = written.iter().map(|&argument| past_holes(cx, argument)).collect();
        let arrange = || {
            let indexes = (arranger.arrange)(cx, &own, member)?;
            Ok(Arrangement::of_indexes(cx, member, &written, indexes))
        };
        cx.guarded(arranger.owner, call.node, arrange).unwrap_or_else(|| Err(String::new()))
    }

    fn of_indexes(cx: &Cx, member: Member, written: &[Node], indexes: Vec<usize>) -> Self {
        let parameters = &cx.signature(member.method).parameters;
        let is_varargs = cx.method_flags(member.method).has(Flags::VARARGS);
        let required = &parameters[..parameters.len() - usize::from(is_varargs)];

        // What is left out fits its parameter, and says nothing about type arguments.
        let absent = |&ty: &Type| Argument::OfType(if ty.is_reference() { Type::NULL } else { ty });
        let mut arguments: Vec<Argument> = required.iter().map(absent).collect();
        assert_eq!(indexes.len(), written.len(), "it maps another number of arguments");
        for (&index, &argument) in indexes.iter().zip(written) {
            match arguments.get_mut(index) {
                Some(place @ Argument::OfType(_)) => *place = Argument::Written(argument),
                None if is_varargs => arguments.push(Argument::Written(argument)),
                _ => panic!("it maps an argument to a parameter that is taken or does not exist"),
            }
        }

        Arrangement { member, indexes: indexes.into(), arguments }
    }

    fn invocation<'a>(&'a self, call: &Invocation<'a>) -> Invocation<'a> {
        Invocation { arguments: &self.arguments, ..*call }
    }

    fn leaves_out_any(&self) -> bool {
        self.arguments.len() > self.indexes.len()
    }

    /// Whether each written argument has a parameter here that is below its parameter in `other`.
    fn is_as_specific(&self, cx: &Cx, other: &Arrangement, phase: Phase) -> bool {
        let parameter = |arrangement: &Arrangement, index| {
            let parameters = &cx.signature(arrangement.member.method).parameters;
            cx.types().erasure(phase.parameter(parameters, index))
        };
        let mut pairs = self.indexes.iter().zip(other.indexes.iter());
        pairs.all(|(&ours, &theirs)| cx.is_subtype(parameter(self, ours), parameter(other, theirs)))
    }
}

fn written_arguments(call: &Invocation) -> Vec<Node> {
    let written = |argument: &Argument| match *argument {
        Argument::Written(node) => Some(node),
        Argument::OfType(_) => None,
    };
    call.arguments.iter().filter_map(written).collect()
}

fn past_holes(cx: &Cx, mut argument: Node) -> Node {
    while cx.kind(argument) == Kind::Hole {
        argument = cx.part(argument, 0);
    }
    argument
}

/// The hook of the first extension that has an argument in the call.
fn arranger<'a>(cx: &'a Cx, call: &Invocation) -> Option<&'a Arranger> {
    let arrangers = &cx.program.language.hooks.calls.arrangers;
    if arrangers.is_empty() {
        return None;
    }

    written_arguments(call).into_iter().find_map(|argument| {
        let production = cx.evaluator.production_number(past_holes(cx, argument));
        arrangers.iter().find(|arranger| arranger.production == production)
    })
}

/// Like [`Cx::choose_overload`], for a call that may have an extension's arguments.
#[inline]
pub(super) fn choose(
    cx: &Cx,
    call: &Invocation,
    candidates: &[Member],
    is_accessible: &dyn Fn(Method) -> bool,
) -> Result<Choice, Failure> {
    match arranger(cx, call) {
        Some(arranger) => {
            let (choice, indexes) = choose_arranged(cx, arranger, call, candidates, is_accessible)?;
            cx.results.parameter_indexes.set(cx, call.node, indexes);
            Ok(choice)
        }
        None => cx.choose_overload(call, candidates, is_accessible),
    }
}

/// The method that [`choose`] would give, for a call that will forward to another.
pub(super) fn choose_member(
    cx: &Cx,
    call: &Invocation,
    candidates: &[Member],
    is_accessible: &dyn Fn(Method) -> bool,
) -> Result<Member, Failure> {
    let choice = match arranger(cx, call) {
        Some(arranger) => choose_arranged(cx, arranger, call, candidates, is_accessible)?.0,
        None => cx.choose_overload(call, candidates, is_accessible)?,
    };
    Ok(choice.member)
}

#[cold]
fn choose_arranged(
    cx: &Cx,
    arranger: &Arranger,
    call: &Invocation,
    candidates: &[Member],
    is_accessible: &dyn Fn(Method) -> bool,
) -> Result<(Choice, Rc<[usize]>), Failure> {
    let arrange = |&member: &Member| Arrangement::new(cx, arranger, call, member).ok();
    let arrangements: Vec<Arrangement> = candidates.iter().filter_map(arrange).collect();

    let mut failure = Failure::Inapplicable;
    let mut chosen: Vec<(&Arrangement, Choice)> = Vec::new();
    for (position, first) in arrangements.iter().enumerate() {
        let is_alike = |other: &&Arrangement| {
            other.indexes == first.indexes && other.arguments.len() == first.arguments.len()
        };
        if arrangements[..position].iter().any(|other| is_alike(&other)) {
            continue;
        }

        // Only an overload that leaves nothing out can share its arguments with another.
        let group: Vec<&Arrangement> = arrangements.iter().filter(is_alike).collect();
        let size = if first.leaves_out_any() { 1 } else { group.len() };
        for part in group.chunks(size) {
            let members: Vec<Member> = part.iter().map(|one| one.member).collect();
            match cx.choose_overload(&part[0].invocation(call), &members, is_accessible) {
                Ok(choice) => {
                    let winner = part.iter().find(|one| one.member.method == choice.member.method);
                    chosen.push((winner.unwrap_or(&part[0]), choice));
                }
                Err(Failure::Inapplicable) => {}
                Err(inaccessible @ Failure::Inaccessible(_)) => failure = inaccessible,
                Err(other) => return Err(other),
            }
        }
    }

    let rank = |(arrangement, choice): &(&Arrangement, Choice)| {
        (arrangement.leaves_out_any(), choice.phase)
    };
    let best = chosen.iter().map(rank).min().ok_or(failure)?;
    chosen.retain(|one| rank(one) == best);

    let beats_all = |(ours, _): &&(&Arrangement, Choice)| {
        chosen.iter().all(|(theirs, _)| ours.is_as_specific(cx, theirs, best.1))
    };
    match chosen.iter().filter(beats_all).collect::<Vec<_>>()[..] {
        [(arrangement, choice)] => Ok((choice.clone(), arrangement.indexes.clone())),
        _ => Err(Failure::Ambiguous(chosen[0].1.member.method, chosen[1].1.member.method)),
    }
}

/// Reports why [`choose`] failed.
pub(super) fn report(cx: &Cx, call: &Invocation, candidates: &[Member], failure: Failure) {
    let arranger = arranger(cx, call).filter(|_| matches!(failure, Failure::Inapplicable));
    let Some(arranger) = arranger else { return unresolved::report(cx, call, candidates, failure) };

    let mut first_reason = None;
    for &member in candidates {
        match Arrangement::new(cx, arranger, call, member) {
            Ok(arranged) => {
                return unresolved::report(cx, &arranged.invocation(call), &[member], failure);
            }
            Err(reason) => _ = first_reason.get_or_insert((member.method, reason)),
        }
    }

    // An empty reason stands for a defect, which is reported already.
    if let Some((method, reason)) = first_reason.filter(|(_, reason)| !reason.is_empty()) {
        cx.report(
            Head(call.node),
            diagnostics::arguments_do_not_map(cx.show_method(method), reason),
        );
    }
}

impl Cx {
    /// For each argument of a call, the index of its parameter, if an extension
    /// [arranged](crate::Registry::arranges) them.
    pub fn parameter_indexes(&self, call: Node) -> Option<Rc<[usize]>> {
        self.results.parameter_indexes.get(call)
    }
}
