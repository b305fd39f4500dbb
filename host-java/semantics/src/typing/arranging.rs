//! Chooses among overloads when an extension says which parameter each argument is for.
//!
//! Each overload is tried with the arguments in its own order, by Java's rules. Overloads that take
//! them in the same order are compared by Java's rules too.

use super::overloads::Failure;
use super::unresolved;
use crate::diagnostics;
use crate::extend::calls::Arranger;
use crate::overloads::{Argument, Choice, Invocation, Phase};
use crate::{Cx, Flags, Head, Kind, Member, Method, Misfit, Node, Site, Type};
use std::rc::Rc;

/// How the arguments of a call meet the parameters of its method.
#[derive(Clone)]
pub struct Arranged {
    /// The method.
    pub member: Member,
    /// The phase in which it applies.
    pub phase: Phase,
    /// The parameter of each written argument.
    pub indexes: Rc<[usize]>,
    /// Whether javac may choose another method, unless the arguments are cast.
    pub is_contested: bool,
}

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
    ) -> Result<Self, Misfit> {
        let written = written_arguments(call);
        let own: Vec<Node> = written.iter().map(|&argument| past_holes(cx, argument)).collect();
        let arrange = || {
            let indexes = (arranger.arrange)(cx, &own, member)?;
            Ok(Arrangement::of_indexes(cx, member, &written, indexes))
        };
        cx.guarded(arranger.owner, call.node, arrange).unwrap_or_else(|| Err(Misfit::default()))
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

    /// Whether both take the same arguments in the same order.
    fn is_like(&self, other: &Arrangement) -> bool {
        self.indexes == other.indexes && self.arguments.len() == other.arguments.len()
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

/// The arguments of a resolved call, as its method takes them.
pub(super) fn in_order_of_parameters(cx: &Cx, call: Node) -> Vec<Argument> {
    let written = cx.arguments(call);
    match cx.results.arranged.get(call) {
        Some(Arranged { member, indexes, .. }) => {
            Arrangement::of_indexes(cx, member, &written, indexes.to_vec()).arguments
        }
        None => written.into_iter().map(Argument::Written).collect(),
    }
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
    let may_have_any = !arrangers.is_empty() && (cx.file.parsed.is_marked || cx.has_changes());
    if !may_have_any || cx.is_sealed(call.node) {
        return None;
    }

    call.arguments.iter().find_map(|&argument| {
        let Argument::Written(argument) = argument else { return None };
        let argument = past_holes(cx, argument);
        let production = cx.evaluator.production_number(argument);
        let arranger = arrangers.iter().find(|arranger| arranger.production == production);

        // A call that is generated to convert the argument only takes its value.
        arranger.filter(|_| cx.origin(call.node) != argument)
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
        Some(arranger) => choose_and_note(cx, arranger, call, candidates, is_accessible),
        None => cx.choose_overload(call, candidates, is_accessible),
    }
}

#[cold]
fn choose_and_note(
    cx: &Cx,
    arranger: &Arranger,
    call: &Invocation,
    candidates: &[Member],
    is_accessible: &dyn Fn(Method) -> bool,
) -> Result<Choice, Failure> {
    let arrangements = arrange_each(cx, arranger, call, candidates);
    let (choice, chosen) = choose_arranged(cx, call, &arrangements, is_accessible)?;

    // javac sees no names, so it also tries the overloads that they ruled out or took in another
    // order.
    let is_rival = |member: &Member| {
        let has_arity = cx.signature(member.method).parameters.len() == chosen.arguments.len()
            || cx.method_flags(member.method).has(Flags::VARARGS);
        let is_it = |other: &Arrangement| other.member == *member && other.is_like(chosen);
        has_arity && !arrangements.iter().any(is_it)
    };
    let is_javacs_choice = || {
        let by_position = cx.choose_overload(&chosen.invocation(call), candidates, is_accessible);
        by_position.is_ok_and(|other| other.member == choice.member)
    };
    let is_contested =
        !chosen.leaves_out_any() && candidates.iter().any(is_rival) && !is_javacs_choice();

    let indexes = chosen.indexes.clone();
    let arranged = Arranged { member: choice.member, phase: choice.phase, indexes, is_contested };
    cx.results.arranged.set(cx, call.node, arranged);
    Ok(choice)
}

/// The method that [`choose`] would give among accessible ones, for a call that will forward to
/// another.
pub(super) fn choose_member(
    cx: &Cx,
    call: &Invocation,
    candidates: &[Member],
) -> Result<Member, Failure> {
    let Some(arranger) = arranger(cx, call) else {
        return Ok(cx.choose_overload(call, candidates, &|_| true)?.member);
    };
    let arrangements = arrange_each(cx, arranger, call, candidates);
    Ok(choose_arranged(cx, call, &arrangements, &|_| true)?.0.member)
}

/// The overloads that have a parameter for each argument.
fn arrange_each(
    cx: &Cx,
    arranger: &Arranger,
    call: &Invocation,
    candidates: &[Member],
) -> Vec<Arrangement> {
    let arrange = |&member: &Member| Arrangement::new(cx, arranger, call, member).ok();
    candidates.iter().filter_map(arrange).collect()
}

fn choose_arranged<'a>(
    cx: &Cx,
    call: &Invocation,
    arrangements: &'a [Arrangement],
    is_accessible: &dyn Fn(Method) -> bool,
) -> Result<(Choice, &'a Arrangement), Failure> {
    let mut failure = Failure::Inapplicable;
    let mut chosen: Vec<(&Arrangement, Choice)> = Vec::new();
    for (position, first) in arrangements.iter().enumerate() {
        let is_alike = |other: &&Arrangement| other.is_like(first);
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
    let mut winners: Vec<_> = chosen.iter().filter(beats_all).collect();
    if winners.len() > 1 {
        // Of equals, take the one that the arguments would reach without their names.
        winners.retain(|(arrangement, _)| arrangement.indexes.is_sorted());
    }
    match winners[..] {
        [(arrangement, choice)] => Ok((choice.clone(), arrangement)),
        _ => Err(Failure::Ambiguous(chosen[0].1.member.method, chosen[1].1.member.method)),
    }
}

/// Reports why [`choose`] failed.
pub(super) fn report(cx: &Cx, call: &Invocation, candidates: &[Member], failure: Failure) {
    let arranger = arranger(cx, call).filter(|_| matches!(failure, Failure::Inapplicable));
    let Some(arranger) = arranger else { return unresolved::report(cx, call, candidates, failure) };

    let arrangements = arrange_each(cx, arranger, call, candidates);
    if let [only] = &arrangements[..]
        && report_mismatch(cx, call, only)
    {
        return;
    }
    if let Some(first) = arrangements.first() {
        let alike = arrangements.iter().filter(|other| other.is_like(first));
        let members: Vec<Member> = alike.map(|other| other.member).collect();
        return unresolved::report(cx, &first.invocation(call), &members, failure);
    }

    let misfit = |&member: &Member| {
        Some((member.method, Arrangement::new(cx, arranger, call, member).err()?))
    };
    let misfits = candidates.iter().rev().filter_map(misfit);
    let nearest = misfits.max_by_key(|(_, misfit)| misfit.nearness);

    // An empty reason stands for a defect, which is reported already.
    if let Some((method, misfit)) = nearest.filter(|(_, misfit)| !misfit.reason.is_empty()) {
        let message = diagnostics::arguments_do_not_map(cx.show_method(method), misfit.reason);
        let report = cx.report(Head(misfit.at.unwrap_or(call.node)), message);
        let report = report.maybe_label(cx.method_place(method), "declared here");
        misfit.suggestion.map(|meant| report.did_you_mean(meant));
    }
}

/// Reports the first argument that plainly does not fit its parameter, and returns whether there is
/// one.
fn report_mismatch(cx: &Cx, call: &Invocation, arrangement: &Arrangement) -> bool {
    let member = arrangement.member;
    let parameters = &cx.member_signature(member, &[]).parameters;
    let is_mismatch = |&(argument, &index): &(Node, &usize)| {
        !cx.is_poly(argument) && !cx.converts(argument, parameters[index], Site::Argument)
    };

    let is_simple =
        !member.is_generic(cx.symbols()) && !cx.method_flags(member.method).has(Flags::VARARGS);
    let mut pairs = written_arguments(call).into_iter().zip(arrangement.indexes.iter());
    let mismatch = is_simple.then(|| pairs.find(is_mismatch)).flatten();
    mismatch.is_some_and(|(argument, &index)| {
        cx.expect(argument, parameters[index], Site::Argument).is_none()
    })
}

/// Keeps the type arguments of a call whose arguments an extension may change.
#[inline]
pub(super) fn note_type_arguments(cx: &Cx, call: Node, type_arguments: &[Type]) {
    let is_through_super = || cx.child(call, 0).is_some_and(|it| cx.kind(it) == Kind::Super);
    if !cx.program.language.hooks.calls.arrangers.is_empty()
        && (is_through_super() || cx.results.arranged.get(call).is_some())
    {
        cx.results.type_arguments.set(cx, call, type_arguments.to_vec());
    }
}

impl Cx {
    /// For each argument of a call, the index of its parameter, if an extension
    /// [arranged](crate::Registry::arranges) them.
    #[inline]
    pub fn parameter_indexes(&self, call: Node) -> Option<Rc<[usize]>> {
        self.results.arranged.get(call).map(|arranged| arranged.indexes)
    }

    /// The types of the parameters in an [arranged](crate::Registry::arranges) call, with its type
    /// arguments.
    pub fn parameter_types(&self, call: Node) -> Option<Vec<Type>> {
        let member = self.results.arranged.get(call)?.member;
        Some(self.member_signature(member, &self.type_arguments(call)).parameters.clone())
    }

    /// The type arguments of a call that is arranged or goes through `super`, written or inferred.
    #[doc(hidden)]
    pub fn type_arguments(&self, call: Node) -> Vec<Type> {
        self.results.type_arguments.get(call).unwrap_or_default()
    }

    /// Has [`Self::print_arguments`] cast an arranged call's own arguments to the types of their
    /// parameters, so that javac cannot choose another overload.
    pub fn pin_arguments(&self, call: Node) {
        if let Some(arranged) = self.results.arranged.get(call) {
            self.results.arranged.set(self, call, Arranged { is_contested: true, ..arranged });
        }
    }
}
