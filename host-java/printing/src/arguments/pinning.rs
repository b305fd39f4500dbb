//! Casts the arguments of a rearranged call, so that javac chooses the overload that ablej did.

use super::parameter_type;
use crate::{Cx, Kind, Node, Template, Type};
use ablej_semantics::overloads::Phase;
use ablej_semantics::typing::arranging::Arranged;

static CAST: Template = Template::expression("($Type) $value");
static EMPTY_ARRAY: Template = Template::expression("new $Element[0]");

/// Casts each written argument to its parameter's type. If variable arguments are left out, this
/// adds their empty array to `values`, since javac prefers any method that has none.
pub(super) fn pin(cx: &Cx, call: Node, arranged: &Arranged, values: &mut Vec<Node>) {
    let declared = &cx.member_signature(arranged.member, &[]).parameters;
    let variables = cx.member_type_parameters(arranged.member);
    for (argument, &index) in cx.arguments(call).into_iter().zip(arranged.indexes.iter()) {
        // A parameter whose type is inferred would take the argument's own type, and gain nothing.
        let declared = arranged.phase.parameter(declared, index);
        let wanted = match variables.contains(&declared) {
            true => Some(cx.types().erasure(declared)),
            false => parameter_type(cx, call, arranged, argument),
        };

        let value = cx.converted(argument);
        if let Some(ty) = wanted.map(|ty| cx.erased(ty)).filter(|&ty| is_of_use(cx, value, ty)) {
            let cast = cx.expand(argument, &CAST).with("Type", ty).with("value", value);
            cx.set_converted(argument, cast.build());
        }
    }

    let lacks_array = arranged.phase == Phase::Varargs
        && arranged.indexes.iter().all(|&index| index + 1 < declared.len());
    let element = declared.last().and_then(|last| last.element()).map(|ty| cx.erased(ty));
    let is_plain = |&ty: &Type| !ty.is_array() && cx.types().is_reifiable(ty);
    if let Some(element) = element.filter(|ty| lacks_array && is_plain(ty)) {
        values.push(cx.expand(call, &EMPTY_ARRAY).with("Element", element).build());
    }
}

/// Whether a cast can be written and tells javac something. It would take a generic call's target
/// from it, unless the type has no arguments.
fn is_of_use(cx: &Cx, value: Node, ty: Type) -> bool {
    let core = cx.poly_core(value);
    let is_function = matches!(cx.kind(core), Kind::Lambda | Kind::MethodReference);
    let needs_target = cx.results.expected.get(core).is_some() && !cx.types().is_reifiable(ty);
    cx.nameable(ty, value) == ty
        && (is_function || (!needs_target && cx.erased(cx.type_of(value)) != ty))
}
