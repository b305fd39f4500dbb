//! Prints a call with names as one by position: of the method itself, of the overload that leaves
//! out the last defaults, or of the filler.

use super::holes::{Holes, tag_type};
use super::{arranged_calls, getters};
use crate::arranging::searched_classes;
use crate::defaults::{self, Defaults, filler_name};
use crate::diagnostics;
use crate::syntax::{COPY, Named};
use ablej_host::overloads::{Argument, Invocation};
use ablej_host::{Cx, Flags, Kind, Member, Method, Name, Node, Symbol, Type, ast, sort};
use std::collections::HashSet;

/// `named` are all the file's named arguments.
pub(super) fn print_all(cx: &Cx, named: &[Node]) {
    let mut passed = HashSet::new();
    for call in arranged_calls(cx).collect::<Vec<_>>() {
        passed.extend(cx.arguments(call).into_iter().map(|argument| cx.origin(argument)));
        print(cx, call);
    }

    // Any other name would be dropped in silence, whatever the order of the arguments.
    for &argument in named.iter().filter(|argument| !passed.contains(argument)) {
        if !cx.parent(argument).is_some_and(|parent| cx.is(parent, &COPY)) {
            let name = Named(cx, argument).name();
            cx.report(name, diagnostics::name_without_method(cx.name(name)));
        }
    }
}

fn print(cx: &Cx, call: Node) -> Option<()> {
    let Symbol::Method(method) = cx.symbol(call) else { return None };
    let types = cx.parameter_types(call)?;
    let fixed = types.len() - usize::from(cx.method_flags(method).has(Flags::VARARGS));

    // Each fixed parameter's argument, if it has one, and then any variable arguments.
    let mut slots: Vec<Option<Node>> = vec![None; fixed];
    for (&index, argument) in cx.parameter_indexes(call)?.iter().zip(cx.arguments(call)) {
        match slots.get_mut(index).filter(|_| index < fixed) {
            Some(slot) => *slot = Some(argument),
            None => slots.push(Some(argument)),
        }
    }

    let given: Vec<Node> = slots.iter().flatten().copied().collect();
    if given.len() == slots.len() {
        cx.print_arguments(call, given);
        return Some(());
    }

    let defaults = Defaults::of(cx, &searched_classes(cx, call), method)?;
    if needs_getters(cx, call, method, defaults.method) {
        getters::print_call(cx, call, &defaults, &slots, &types);
    } else if slots[..given.len()].iter().all(Option::is_some) {
        print_shorter(cx, call, &defaults, given);
    } else {
        print_with_gaps(cx, call, &defaults, &slots, &types);
    }
    Some(())
}

/// The overloads and the filler call the method as any caller would, and have the access, the
/// result and the exceptions of the `declarer` of the defaults. That serves neither a call through
/// `super`, nor one of an overriding method that promises more.
fn needs_getters(cx: &Cx, call: Node, method: Method, declarer: Method) -> bool {
    let is_through_super = cx.kind(call) == Kind::Call
        && ast::Call(cx, call).target().is_some_and(|target| cx.kind(target) == Kind::Super);
    let promises_more = || {
        let site = cx.types().this_type(method.class);
        let ours = cx.member_signature(cx.member(site, method), &[]);
        let variables = cx.member_type_parameters(cx.member(site, method));
        let theirs = cx.member_signature(cx.member(site, declarer), &variables);
        ours.result != theirs.result
            || ours.throws != theirs.throws
            || cx.method_flags(method).access().0 != cx.method_flags(declarer).access().0
    };
    defaults::is_overridable(cx, declarer)
        && (is_through_super || (method != declarer && promises_more()))
}

/// The methods that javac will choose among.
fn overloads(cx: &Cx, call: Node, method: Method) -> Vec<Member> {
    let name = cx.method_name(method);
    let of_class = |method: Method| cx.member(method.class.into(), method);
    if name == Name::CONSTRUCTOR {
        return cx.constructors(method.class).into_iter().map(of_class).collect();
    }

    match (ast::Call(cx, call).target(), searched_classes(cx, call).first()) {
        (Some(target), _) => cx.members_named(cx.type_of(target), name),
        (None, Some(&class)) => cx.members_named(cx.types().this_type(class), name),
        (None, None) => cx.imported_methods(name).into_iter().map(of_class).collect(),
    }
}

/// Calls the overload that takes just these arguments.
fn print_shorter(cx: &Cx, call: Node, defaults: &Defaults, given: Vec<Node>) {
    let mut overloads = overloads(cx, call, defaults.method);
    overloads.retain(|member| cx.signature(member.method).parameters.len() == given.len());

    // The type of a lambda is known only from the method that was chosen, so it proves nothing.
    let is_function =
        |&it: &Node| matches!(cx.kind(cx.bare(it)), Kind::Lambda | Kind::MethodReference);
    let is_javacs_choice = || {
        let arguments: Vec<_> = given.iter().map(|&it| Argument::OfType(cx.type_of(it))).collect();
        let invocation =
            Invocation { node: call, arguments: &arguments, type_arguments: &[], is_plain: true };
        let choice = cx.choose_overload(&invocation, &overloads, &|_| true).ok();
        let chosen = choice.and_then(|choice| defaults::left_out_by(cx, choice.member.method));
        chosen.is_some_and(|chosen| chosen.method == defaults.method)
    };
    if overloads.len() > 1 && (given.iter().any(is_function) || !is_javacs_choice()) {
        cx.pin_arguments(call);
    }
    cx.print_arguments(call, given);
}

fn print_with_gaps(
    cx: &Cx,
    call: Node,
    defaults: &Defaults,
    slots: &[Option<Node>],
    types: &[Type],
) {
    let is_rival = |member: &Member| {
        let other = Defaults::of(cx, &[], member.method).filter(|it| it.method != defaults.method);
        other.is_some_and(|other| other.parameters.len() == types.len())
    };
    let is_contested = overloads(cx, call, defaults.method).iter().any(is_rival);
    if is_contested {
        cx.pin_arguments(call);
    }

    let generate = |text: &dyn Fn(&Holes) -> String| {
        let holes = Holes::new(cx, call);
        holes.build(sort::EXPRESSION, &text(&holes))
    };
    let zero = |ty: Type| generate(&|it| it.zero(ty, is_contested && cx.nameable(ty, call) == ty));
    let omitted = (0..slots.len()).filter(|&index| slots[index].is_none());

    let mut values = Vec::new();
    match cx.kind(call) {
        Kind::Call => rename_to_filler(cx, call, defaults.method),
        _ => values.push(generate(&|holes| holes.zero(tag_type(cx, 0), true))),
    }
    values.push(generate(&|holes| holes.mask(types.len(), omitted.clone())));
    values.extend(
        slots.iter().enumerate().map(|(index, slot)| slot.unwrap_or_else(|| zero(types[index]))),
    );
    cx.print_arguments(call, values);
}

fn rename_to_filler(cx: &Cx, call: Node, method: Method) {
    let identifier = ast::Call(cx, call).identifier();
    let holes = Holes::new(cx, call);
    let name = holes.name(filler_name(cx.method_name(method)));
    let type_arguments = getters::type_arguments(cx, &holes, call);

    // A static import of the method's name does not bring in the filler.
    let is_imported =
        ast::Call(cx, call).target().is_none() && searched_classes(cx, call).is_empty();
    let replacement = match is_imported {
        true => holes.build(sort::EXPRESSION, &format!("{}.{name}", holes.ty(method.class))),
        false => {
            // An identifier with type arguments can be parsed only as part of a call.
            let whole = holes.build(sort::EXPRESSION, &format!("this.{type_arguments}{name}()"));
            ast::Call(cx, whole).identifier()
        }
    };
    cx.replace(identifier, replacement);
}
