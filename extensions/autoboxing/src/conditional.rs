//! The type of `?:` where Java 1.4 finds none (15.25).
//!
//! Java 5 may give it an intersection type, such as `Serializable & Comparable`, which Java 1.4 cannot write. Here it
//! has one part of the intersection as its type, and is cast to another part where that is wanted.

use crate::conversions::{CAST, cast};
use crate::lub::nearest_supertypes;
use crate::wrappers::{content, wrapper};
use ablej_host::{Conversion, Cx, Family, Kind, Node, Registry, Site, Template, Type};

static CHOICE: Template = Template::expression("$condition ? $then : $otherwise");

pub(crate) fn register(registry: &mut Registry) {
    registry.claim(Kind::Conditional.production(), conditional).using(&[&CHOICE, &CAST]);
    registry
        .conversion(Family::Host, Family::Host, is_other_part, |cx, value, wanted| cast(cx, value, wanted.to))
        .using(&[&CAST]);
}

fn conditional(cx: &Cx, node: Node) -> Option<Node> {
    let [condition, then, otherwise] = cx.parts(node);
    let results = [then, otherwise];
    if results.iter().any(|&result| cx.type_of(result).mentions_extension()) {
        return None;
    }
    let [then, otherwise] = as_primitives(cx, results).or_else(|| as_references(cx, node, results))?;
    let choice = cx.expand(node, &CHOICE).with("condition", cx.converted(condition));
    Some(choice.with("then", then).with("otherwise", otherwise).build())
}

/// Two numbers or two truth values are unboxed, and Java 1.4's rule then gives the type.
fn as_primitives(cx: &Cx, results: [Node; 2]) -> Option<[Node; 2]> {
    let [a, b] = results.map(|result| cx.type_of(result)).map(|ty| content(cx, ty).unwrap_or(ty));
    a.primitive().and(b.primitive()).and(cx.conditional_result(results, a, b))?;
    Some(results.map(|result| cx.unwrap(result)))
}

/// Any other pair is boxed. Java 1.4 needs one result to have the type of the whole, so one may need a cast.
fn as_references(cx: &Cx, node: Node, results: [Node; 2]) -> Option<[Node; 2]> {
    let [a, b] = results.map(|result| boxed_type(cx, result));
    let [then, otherwise] = [cx.convert(results[0], a, Site::Argument)?, cx.convert(results[1], b, Site::Argument)?];
    let parts = common_types(cx, node);
    let ty = parts.iter().copied().max_by_key(|&part| usefulness(cx, node, part))?;
    let is_java = cx.conditional_result(results, a, b) == Some(ty);
    Some(if is_java { [then, otherwise] } else { [cast(cx, then, ty), cast(cx, otherwise, ty)] })
}

fn boxed_type(cx: &Cx, value: Node) -> Type {
    let ty = cx.type_of(value);
    wrapper(cx, ty).unwrap_or(ty)
}

/// The parts of the intersection, the last found first.
fn common_types(cx: &Cx, node: Node) -> Vec<Type> {
    let [_, then, otherwise] = cx.parts(node);
    let mut parts = nearest_supertypes(cx, node, boxed_type(cx, then), boxed_type(cx, otherwise));
    parts.reverse();
    parts
}

fn usefulness(cx: &Cx, _node: Node, part: Type) -> bool {
    part.class().is_some_and(|class| !cx.is_interface(class))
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
        || (is_choice && cx.children_from(value, 1).all(|result| is_always(cx, result, ty)))
}
