//! The overloads of the call whose arguments are being typed.

use super::comments::documentation;
use super::describe::{heading, parameter_names};
use super::library::Library;
use super::mentions::{Forwards, Referent, check_around, mentions_at};
use super::repair::Word;
use super::{Editor, whole_text};
use crate::{Cx, Flags, Kind, Member, Node, Source, Span, Symbol, ast};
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

/// The accessible methods or constructors that a call may mean.
fn candidates(cx: &Cx, call: Node) -> Vec<Member> {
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

    members.retain(|member| !cx.method_flags(member.method).has(Flags::BRIDGE));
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
    let mut members = candidates(cx, call);
    let arguments = cx.arguments(call);
    let arity = |member: &Member| cx.signature(member.method).parameters.len();
    let is_varargs = |member: &Member| cx.method_flags(member.method).has(Flags::VARARGS);
    members.sort_by_key(arity);

    // The cursor's argument is the first that no comma parts from the cursor.
    let is_passed = |&&argument: &&Node| {
        let end = cx.span(argument).end;
        cx.text(Span::new(end, offset.max(end))).contains(',')
    };
    let position = arguments.iter().filter(is_passed).count();

    // Prefer the method that the call resolves to, then one with room for this argument, then the
    // one that most of the earlier arguments fit.
    let fit = |member: &Member| {
        let signature = cx.member_signature(*member, &[]);
        let fits = |(&argument, &parameter): (&Node, _)| {
            cx.converts(argument, cx.types().erasure(parameter), crate::Site::Argument)
        };
        let fitting = arguments[..position]
            .iter()
            .zip(&signature.parameters)
            .filter(|&pair| fits(pair))
            .count();
        let has_room = position < arity(member) || is_varargs(member) || arguments.is_empty();
        (has_room && cx.symbol(call) == Symbol::Method(member.method), has_room, fitting)
    };
    let active = (0..members.len()).rev().max_by_key(|&index| fit(&members[index]))?;

    let overload = |member: &Member| {
        let heading = heading(cx, *member, "", &parameter_names(cx, library, member.method));
        Overload {
            active: if is_varargs(member) {
                position.min(arity(member).saturating_sub(1))
            } else {
                position
            },
            documentation: documentation(cx, library, &Referent::Method(member.method)),
            heading: heading.text,
            parameters: heading.parameters,
        }
    };

    Some(Overloads { all: members.iter().map(overload).collect(), active })
}
