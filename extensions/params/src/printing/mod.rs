//! Prints the declarations that have defaults, and the calls that have names or leave defaults out.
//!
//! Each default is printed once, in its own class, so that changing it needs no caller compiled
//! again. A call that leaves a *gap*, a default before a later argument, goes to a *filler*. That
//! takes a mask with a bit for each parameter that is left out, and a zero in that parameter's
//! place.

mod calls;
mod constructors;
mod getters;
mod headers;
mod holes;
mod methods;
mod through_super;

use crate::declaration::{Declaration, owner_of};
use crate::defaults::KEEPS_NAMES;
use crate::syntax::{DEFAULT, DefaultValue, NAMED};
use ablej_host::{Cx, Kind, Node, Registry, Span, Symbol, Template};

static NOTHING: Template = Template::members("");
static BOTH: Template = Template::members("$first:members $second:members");

pub(crate) fn register(registry: &mut Registry) {
    through_super::register(registry);
    registry.finish(finish);
}

/// The calls, creations and constructor calls that have named arguments.
pub(crate) fn arranged_calls(cx: &Cx) -> impl Iterator<Item = Node> {
    let kinds = [Kind::Call, Kind::New, Kind::ConstructorCall];
    let calls = kinds.into_iter().flat_map(|kind| cx.nodes_of(kind.production()));
    calls.filter(|&call| cx.parameter_indexes(call).is_some())
}

fn finish(cx: &Cx) {
    through_super::print_all(cx);

    let named = cx.nodes_of(&NAMED);
    let defaults = cx.nodes_of(&DEFAULT);
    if named.is_empty() && defaults.is_empty() {
        return;
    }

    let mut owners: Vec<Node> = defaults.iter().filter_map(|&it| owner_of(cx, it)).collect();
    owners.sort_unstable();
    owners.dedup();

    calls::print_all(cx, &named);
    for declaration in owners.iter().filter_map(|&node| Declaration::of(cx, node)) {
        print_declaration(&declaration);
    }
    cx.set(&KEEPS_NAMES, cx.root(), true);
}

/// Takes the defaults out of the header, and prints the members that hold them.
///
/// Those come before the declaration if a default can fail and would otherwise leave its line. But
/// a doc comment belongs to whatever follows it, so with one they come after.
fn print_declaration(declaration: &Declaration) {
    let cx = declaration.cx;
    let node = declaration.node;
    let defaults: Vec<Node> =
        declaration.defaulted().filter_map(|it| declaration.default(it)).collect();
    for &default in &defaults {
        cx.replace(default, cx.expand(default, &NOTHING).build());
    }

    let is_record = cx.kind(node) == Kind::Class;
    let spans_lines = cx.text(cx.span(node)).contains(['\n', '\r']);
    let keeps_lines = spans_lines
        && defaults.iter().any(|&default| may_fail(cx, default))
        && (is_record || !has_doc_comment(cx, node));
    let value = |index: usize| {
        let value = cx.forward(declaration.default(index)?)?;
        Some(if keeps_lines { value } else { cx.flattened(value) })
    };

    let values: Vec<Option<Node>> = (0..declaration.parameters.len()).map(value).collect();
    let added = match declaration.method() {
        Some(method) if declaration.is_constructor() => {
            constructors::print(declaration, method, &values)
        }
        Some(method) => methods::print(declaration, method, &values),
        None => return,
    };
    if is_record {
        return cx.print_members(node, added);
    }

    let [first, second] = if keeps_lines { [added, node] } else { [node, added] };
    cx.replace(node, cx.expand(node, &BOTH).with("first", first).with("second", second).build());
}

/// Whether a stack trace could show the default's line.
fn may_fail(cx: &Cx, default: Node) -> bool {
    let value = DefaultValue(cx, default).value();
    let is_static_field = match cx.symbol(value) {
        Symbol::Field(field) => cx.field_flags(field).has(ablej_host::Flags::STATIC),
        _ => false,
    };
    !cx.is_stable_in(value, default) && !is_static_field
}

fn has_doc_comment(cx: &Cx, member: Node) -> bool {
    let start = cx.span(member).start;
    let comments = &cx.file.parsed.comments;
    let earlier = &comments[..comments.partition_point(|comment| comment.end <= start)];
    earlier.last().is_some_and(|&comment| {
        let is_next_to_it = cx.text(Span::new(comment.end, start)).trim().is_empty();
        is_next_to_it && ["/**", "///"].iter().any(|opening| cx.text(comment).starts_with(opening))
    })
}
