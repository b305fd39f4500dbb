//! The overloads of the call whose arguments are being typed.

use super::comments::documentation;
use super::describe::{heading, is_hidden, parameter_names};
use super::forwards::{Forwards, check_around};
use super::library::Library;
use super::mentions::{Referent, mentions_at};
use super::repair::Word;
use super::{Editor, whole_text};
use crate::{Cx, Flags, Kind, Member, Name, Node, Source, Span, Symbol, ast};
use std::ops::Range;

/// The methods that a call may mean.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overloads {
    /// All of them, the shortest first.
    pub all: Vec<Overload>,
    /// Which of them the arguments fit best.
    pub active: usize,
}

/// One method that a call may mean.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overload {
    /// Such as `V put(K key, V value)`.
    pub heading: String,
    /// Where each parameter stands in the heading.
    pub parameters: Vec<Range<usize>>,
    /// The parameter that the cursor's argument is for. It may be past the last.
    pub active: usize,
    /// Its doc comment, as Markdown.
    pub documentation: Option<String>,
}

impl Editor {
    /// The overloads of the innermost call whose brackets hold the offset. See
    /// [`Self::completions`] for `source`.
    pub fn overloads(&mut self, source: Source, offset: u32) -> Option<Overloads> {
        let library = self.library.clone();
        self.ask_finished(source, false, offset, Word::AsArgument, |cx, _, offset| {
            let node = cx.node_at(Span::new(offset, offset + 1));
            let forwards = check_around(cx, node);

            // The search for a call stops at the nearest block or class body.
            let call = [node]
                .into_iter()
                .chain(cx.ancestors(node))
                .take_while(|&node| !matches!(cx.kind(node), Kind::Block | Kind::Body))
                .find_map(|node| call_of(cx, node, offset, &forwards))?;
            overloads(cx, &library, call, offset)
        })
    }
}

/// The call that the node is or forwards to, if the offset is after its opening bracket.
fn call_of(cx: &Cx, node: Node, offset: u32, forwards: &Forwards) -> Option<Node> {
    let identifier = || cx.children(node).find(|&child| cx.kind(child) == Kind::Identifier);
    let (call, head) = match cx.kind(node) {
        Kind::Call | Kind::Extension => {
            let call =
                forwards.owner(cx, identifier()?).filter(|&owner| cx.kind(owner) == Kind::Call)?;
            (call, cx.span(identifier()?).end)
        }
        Kind::New => (node, cx.span(ast::New(cx, node).class()).end),
        Kind::ConstructorCall => (node, cx.span(node).start),
        _ => return None,
    };

    whole_text(cx).get(head as usize..offset as usize)?.contains('(').then_some(call)
}

/// A method or a constructor that a call may mean.
pub(super) struct Candidate {
    pub member: Member,
    /// The parameter that the first argument is for. It is 1 if the receiver is passed too.
    pub first_argument: usize,
}

/// The accessible methods or constructors that a call may mean.
pub(super) fn candidates(cx: &Cx, call: Node) -> Vec<Candidate> {
    let has_receiver = cx.kind(call) == Kind::Call
        && ast::Call(cx, call).target().is_some_and(|target| cx.symbol(target) != Symbol::Type);
    let mut offered = if has_receiver { cx.offered_members(call) } else { Vec::new() };
    offered.retain(|member| takes_receiver(cx, call, *member));

    let own = own_members(cx, call).into_iter().map(|member| (member, 0));
    own.chain(offered.into_iter().map(|member| (member, 1)))
        .filter(|(member, _)| !is_hidden(cx, member.method))
        .map(|(member, first_argument)| Candidate { member, first_argument })
        .collect()
}

fn takes_receiver(cx: &Cx, call: Node, member: Member) -> bool {
    let receiver = cx.type_of(cx.part(call, 0));
    let fits = |&ty| cx.type_converts(receiver, cx.types().erasure(ty), crate::Site::Argument);
    cx.signature(member.method).parameters.first().is_some_and(fits)
}

/// The name of the parameter that an extension's argument says it is for.
pub(super) fn argument_name(cx: &Cx, argument: Node) -> Option<Name> {
    let first = cx.children(argument).next().filter(|_| cx.kind(argument) == Kind::Extension)?;
    (cx.kind(first) == Kind::Identifier).then(|| cx.name(first))
}

fn own_members(cx: &Cx, call: Node) -> Vec<Member> {
    let constructors = |ty, is_diamond, as_subclass| {
        let mut members = cx.constructors_of(ty, is_diamond);
        members.retain(|member| cx.may_construct(call, member.method, as_subclass));
        members
    };

    let mut members = match cx.kind(call) {
        Kind::New => {
            let new = ast::New(cx, call);
            let ty = Some(cx.type_of(new.class())).filter(|ty| ty.class().is_some());
            ty.map(|ty| constructors(ty, cx.is_diamond(new.class()), new.body().is_some()))
                .unwrap_or_default()
        }
        Kind::ConstructorCall => {
            let Some(class) = cx.enclosing_class(call) else { return Vec::new() };
            let own = cx.types().this_type(class);
            let is_super = ast::ConstructorCall(cx, call).is_super();
            let parent = || cx.types().as_super(own, cx.superclass(class)?);
            let ty = if is_super { parent() } else { Some(own) };
            ty.map(|ty| constructors(ty, false, true)).unwrap_or_default()
        }
        _ => methods(cx, call),
    };

    // A pattern is written as a call of its class.
    if members.is_empty()
        && let Some(identifier) = cx.identifier(call)
        && let Some(Referent::Class(class)) =
            mentions_at(cx, cx.span(identifier).start).pop().map(|it| it.referent)
    {
        members = constructors(cx.types().this_type(class), false, false);
    }

    members
}

fn methods(cx: &Cx, call: Node) -> Vec<Member> {
    let name = cx.name(call);
    let Some(target) = ast::Call(cx, call).target() else {
        return match cx.method_level(call, name) {
            Some(level) => cx.members_named(cx.types().this_type(level.frame.class), name),
            None => cx
                .imported_methods(name)
                .into_iter()
                .map(|one| cx.member(one.class.into(), one))
                .collect(),
        };
    };

    let ty = cx.type_of(target);
    let site = if ty.is_extension() { cx.erased(ty) } else { ty };
    let mut members = if site.is_reference() { cx.members_named(site, name) } else { Vec::new() };
    members.retain(|member| cx.may_call(call, ty, member.method));
    members
}

fn overloads(cx: &Cx, library: &Library, call: Node, offset: u32) -> Option<Overloads> {
    let mut candidates = candidates(cx, call);
    let arguments = cx.arguments(call);
    let arity = |it: &Candidate| cx.signature(it.member.method).parameters.len();
    let is_varargs = |it: &Candidate| cx.method_flags(it.member.method).has(Flags::VARARGS);
    candidates.sort_by_key(arity);

    // The cursor's argument is the first that no comma parts from the cursor.
    let is_passed = |&&argument: &&Node| {
        let end = cx.span(argument).end;
        cx.text(Span::new(end, offset.max(end))).contains(',')
    };
    let position = arguments.iter().filter(is_passed).count();
    let name = arguments.get(position).and_then(|&argument| argument_name(cx, argument));
    let parameter = |candidate: &Candidate| match name {
        Some(name) => {
            let names = parameter_names(cx, library, candidate.member.method);
            names.iter().position(|&other| other == name).unwrap_or(arity(candidate))
        }
        None if is_varargs(candidate) => {
            (candidate.first_argument + position).min(arity(candidate).saturating_sub(1))
        }
        None => candidate.first_argument + position,
    };

    // Prefer the method that the call resolves to, then one with room for this argument, then the
    // one that most of the earlier arguments fit.
    let fit = |candidate: &Candidate| {
        let signature = cx.member_signature(candidate.member, &[]);
        let fits = |(&argument, &parameter): (&Node, _)| {
            cx.converts(argument, cx.types().erasure(parameter), crate::Site::Argument)
        };
        let fitting = arguments[..position]
            .iter()
            .zip(signature.parameters.iter().skip(candidate.first_argument))
            .filter(|&pair| fits(pair))
            .count();
        let has_room = parameter(candidate) < arity(candidate) || arguments.is_empty();
        (has_room && cx.symbol(call) == Symbol::Method(candidate.member.method), has_room, fitting)
    };
    let active = (0..candidates.len()).rev().max_by_key(|&index| fit(&candidates[index]))?;

    let overload = |candidate: &Candidate| {
        let method = candidate.member.method;
        let heading = heading(cx, candidate.member, "", &parameter_names(cx, library, method));
        Overload {
            active: parameter(candidate),
            documentation: documentation(cx, library, &Referent::Method(method)),
            heading: heading.text,
            parameters: heading.parameters,
        }
    };

    Some(Overloads { all: candidates.iter().map(overload).collect(), active })
}
