//! The type of `?:` where Java 1.4 finds none (15.25).
//!
//! Java 5 may give it an intersection type, such as `Serializable & Comparable`, which Java 1.4
//! cannot write. Here it has one part of the intersection as its type, and is cast to another part
//! where that is wanted.

use crate::conversions::{CAST, cast};
use crate::lub::nearest_supertypes;
use ablej_host::{Class, Conversion, Cx, Family, Kind, Node, Registry, Site, Template, Type, ast};
use ablej_java5::boxing::{CHOICE_OF_OBJECTS, boxed_type, choice_of_objects, primitive_result};

static CHOICE: Template = Template::expression("$condition ? $then : $otherwise");

pub(crate) fn register(registry: &mut Registry) {
    registry.claim(Kind::Conditional.production(), conditional).using(&[
        &CHOICE,
        &CHOICE_OF_OBJECTS,
        &CAST,
    ]);

    registry.check(Kind::Conditional.production(), check_every_part);
    registry
        .conversion(Family::Host, Family::Host, is_other_part, |cx, value, wanted| {
            cast(cx, value, wanted.to)
        })
        .as_exact()
        .using(&[&CAST]);
}

fn conditional(cx: &Cx, node: Node) -> Option<Node> {
    let condition = ast::Conditional(cx, node).condition();
    let results = ast::Conditional(cx, node).results();
    if results.iter().any(|&result| cx.type_of(result).mentions_extension()) {
        return choice_of_objects(cx, node);
    }

    let [then, otherwise] =
        as_primitives(cx, results).or_else(|| as_references(cx, node, results))?;
    let choice = cx.expand(node, &CHOICE).with("condition", cx.converted(condition));
    Some(choice.with("then", then).with("otherwise", otherwise).build())
}

/// Two numbers or two truth values are unboxed, and Java 1.4's rule then gives the type.
fn as_primitives(cx: &Cx, results: [Node; 2]) -> Option<[Node; 2]> {
    primitive_result(cx, results).map(|_| results.map(|result| cx.unwrap(result)))
}

/// Any other pair is boxed. Java 1.4 needs one result to have the type of the whole, so one may
/// need a cast.
fn as_references(cx: &Cx, node: Node, results: [Node; 2]) -> Option<[Node; 2]> {
    let [a, b] = results.map(|result| boxed_type(cx, result));
    let [then, otherwise] =
        [cx.convert(results[0], a, Site::Argument)?, cx.convert(results[1], b, Site::Argument)?];
    let ty = most_useful(cx, node, nearest_supertypes(cx, node, a, b))?;
    let is_java = cx.conditional_result(results, a, b) == Some(ty);
    Some(if is_java { [then, otherwise] } else { [cast(cx, then, ty), cast(cx, otherwise, ty)] })
}

/// The part that serves the uses which convert nothing: a dot, a loop, `throw`, `instanceof` or a
/// cast.
fn most_useful(cx: &Cx, node: Node, parts: Vec<Type>) -> Option<Type> {
    let member = member_access(cx, node);
    let iterable = ablej_java5::loops::iterable(cx);
    parts.into_iter().rev().max_by_key(|part| {
        let class = part.innermost().class()?;
        Some((
            part.is_array(),
            member.is_some_and(|access| has_member(cx, class, access)),
            iterable.is_some_and(|iterable| cx.is_subclass(class, iterable)),
            !cx.is_interface(class),
            cx.declared_methods(class).next().is_some(),
        ))
    })
}

/// The call or field access whose target is the value of `node`.
fn member_access(cx: &Cx, node: Node) -> Option<Node> {
    let parent = cx.parent(node)?;
    let passes_it_on = match cx.kind(parent) {
        Kind::Conditional => ast::Conditional(cx, parent).results().contains(&node),
        Kind::Index => ast::Index(cx, parent).array() == node,
        kind => kind == Kind::Parenthesized,
    };
    if passes_it_on { member_access(cx, parent) } else { cx.is_target(node).then_some(parent) }
}

fn has_member(cx: &Cx, class: Class, access: Node) -> bool {
    if cx.kind(access) == Kind::Select {
        return cx.field_named(class, cx.name(access)).is_some();
    }
    let arity = cx.arguments(access).len();
    cx.methods_named(class, cx.name(access))
        .iter()
        .any(|&method| cx.signature(method).parameters.len() == arity)
}

/// `Comparable c = flag ? 1 : "one";` holds whichever part was taken for the type.
fn is_other_part(cx: &Cx, &Conversion { value, from, to, site, .. }: &Conversion) -> bool {
    matches!(site, Site::Assignment | Site::Initializer | Site::Argument)
        && from.is_reference()
        && to.is_reference()
        && value.is_some_and(|value| is_always(cx, value, to))
}

fn is_always(cx: &Cx, value: Node, ty: Type) -> bool {
    let value = cx.unparenthesized(value);
    let is_choice = cx.kind(value) == Kind::Conditional && cx.type_of(value).is_reference();
    cx.is_subtype(boxed_type(cx, value), ty)
        || (is_choice
            && ast::Conditional(cx, value)
                .results()
                .into_iter()
                .all(|result| is_always(cx, result, ty)))
}

/// A cast, `instanceof` or `==` must be possible for each part, and the host has checked only one.
fn check_every_part(cx: &Cx, node: Node) {
    let ty = cx.type_of(node);
    if !ty.is_reference() || cx.forward(node).is_none() {
        return;
    }
    let Some(wanted) = tested_against(cx, node).filter(|&wanted| cx.is_castable(ty, wanted)) else {
        return;
    };

    let [a, b] = ast::Conditional(cx, node).results().map(|part| boxed_type(cx, part));
    if a.is_reference()
        && b.is_reference()
        && nearest_supertypes(cx, node, a, b).iter().any(|&part| !cx.is_castable(part, wanted))
    {
        let a = cx.show(a);
        let b = cx.show(b);
        let wanted = cx.show(wanted);
        cx.error(
            node,
            "bad-cast",
            format!("this is either `{a}` or `{b}`, so it can never be `{wanted}`"),
        );
    }
}

fn tested_against(cx: &Cx, node: Node) -> Option<Type> {
    let parent = cx.parent(node)?;
    let is_test = match cx.kind(parent) {
        Kind::Parenthesized => return tested_against(cx, parent),
        Kind::Binary => cx.operator(parent).is_equality() && !cx.type_of(parent).is_unknown(),
        kind => matches!(kind, Kind::Cast | Kind::InstanceOf),
    };
    cx.children(parent).find(|&other| is_test && other != node).map(|other| boxed_type(cx, other))
}
