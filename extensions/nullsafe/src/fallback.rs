//! `a ?: b` forwards to `a != null ? a : b`, and `a ?: throw e` to an `if` before `a`.

use crate::tested::{self, Tested, may_be_null};
use crate::{CHAIN, Chain, OR_ELSE, OR_THROW, OrElse, OrThrow, chain, diagnostics};
use ablej_host::{Cx, Edit, Kind, Node, Registry, Site, Span, Template, Type};

static CHOICE: Template = Template::expression("$tested != null ? $value : $fallback");
static THROW: Template = Template::statement("if ($tested == null) throw $exception;");

pub(crate) fn register(registry: &mut Registry) {
    let sequence = [Kind::Sequence.production()];
    registry
        .forward(&OR_ELSE, or_else)
        .using(&tested::TEMPLATES)
        .using(&[&CHOICE])
        .building(&sequence);
    registry
        .forward(&OR_THROW, or_throw)
        .using(&tested::TEMPLATES)
        .using(&[&THROW])
        .building(&sequence);

    registry.stands_as_statement(&OR_ELSE, |_, _| false);
    registry.stands_as_statement(&OR_THROW, |_, _| false);
}

fn or_else(cx: &Cx, node: Node) -> Option<Node> {
    let value = OrElse(cx, node).value();
    let fallback = OrElse(cx, node).fallback();
    if matches!(cx.kind(fallback), Kind::Assign | Kind::CompoundAssign) {
        report_assignment(cx, fallback);
    }

    let choice = cx.expand(node, &CHOICE).with("fallback", fallback);
    let (tested, choice) = match unboxed_chain(cx, value, fallback) {
        Some((tested, rest)) => (tested, choice.with("value", rest)),
        None => {
            let Some(tested) = tested(cx, node, value) else {
                // A lambda would report that it has no target.
                cx.give_target(fallback, Type::UNKNOWN, Site::Argument);
                return None;
            };
            (tested, choice.with("value", tested.filling()))
        }
    };
    Some(tested.followed_by(cx, node, choice.with("tested", tested.filling()).build()))
}

fn or_throw(cx: &Cx, node: Node) -> Option<Node> {
    let tested = tested(cx, node, OrThrow(cx, node).value())?;
    let throw = cx.expand(node, &THROW).with("exception", OrThrow(cx, node).exception());
    let throw = throw.with("tested", tested.filling()).build();
    Some(cx.sequence(node, tested.declaration().into_iter().chain([throw]), tested.read(cx, node)))
}

/// The value and the rest of the chain in `a?.size() ?: 0`. Only `a` can be null there, so
/// `a != null ? a.size() : 0` means the same, and makes no box.
fn unboxed_chain(cx: &Cx, value: Node, fallback: Node) -> Option<(Tested, Node)> {
    let chain = Some(cx.unparenthesized(value)).filter(|&value| cx.is(value, &CHAIN))?;
    let tested = chain::tested(cx, chain)?;
    chain::primitive_result(cx, chain)?;

    let is_primitive = !cx.is_poly(fallback) && !may_be_null(cx, cx.type_of(fallback));
    is_primitive.then(|| (tested, Chain(cx, chain).rest()))
}

/// As in `a != null ? a : b`, a generic call on the left takes the target of the whole.
fn tested(cx: &Cx, node: Node, value: Node) -> Option<Tested> {
    let target = (cx.level() >= 8 && cx.is_poly(value)).then(|| cx.expected_type(node)).flatten();
    let target = target.map(|ty| cx.types().boxed(ty).unwrap_or(ty)).filter(|&ty| {
        ty.is_reference() && cx.nameable(ty, node) == ty && cx.converts(value, ty, Site::Assignment)
    });

    match target {
        Some(ty) => Tested::with_target(cx, node, value, ty),
        None => Tested::of(cx, node, value),
    }
}

fn report_assignment(cx: &Cx, assignment: Node) {
    let Span { start, end } = cx.span(assignment);
    let insert = |at, text: &str| Edit { span: Span::new(at, at), text: text.to_owned() };
    cx.report(assignment, diagnostics::assignment_as_fallback())
        .fix("Add parentheses", [insert(start, "("), insert(end, ")")]);
}
