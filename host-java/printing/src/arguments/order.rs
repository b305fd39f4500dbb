//! Which arguments of a rearranged call must be evaluated before the call's own list of them.

use crate::{Cx, Flags, Kind, Node, Span, Symbol, ast};

/// What evaluating an expression may do, as far as its order matters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    /// Nothing, and its value is the same at any time in the call.
    None,
    /// It only reads a variable, so it may swap places with another that only reads.
    Reads,
    /// Anything.
    Acts,
}

pub(super) struct Order {
    /// What is evaluated into variables, in order: any receiver, and then arguments.
    pub held: Vec<Node>,
    /// The receiver or the outer instance, if it is held.
    pub receiver: Option<Node>,
    /// The other arguments that are printed before one that is written before them.
    pub early: Vec<Node>,
}

impl Order {
    /// `values` are the arguments as they are printed.
    pub fn of(cx: &Cx, call: Node, values: &[Node]) -> Order {
        let written = cx.arguments(call);
        let extent = Span::new(cx.span(written[0]).start, cx.span(call).end);
        let spans_lines = cx.text(extent).contains(['\n', '\r']);

        // Each argument in the order of evaluation, with its effect and its printed position.
        let generated = values.iter().filter(|value| !written.contains(value));
        let describe = |&value: &Node| {
            let position = values.iter().position(|&other| other == value);
            (value, effect(cx, value, call, spans_lines), position)
        };
        let all: Vec<_> = written.iter().chain(generated).map(describe).collect();

        // The last argument that a later one must not overtake is held, with all before it.
        let is_overtaken = |index: usize| {
            let (_, effect, position) = all[index];
            all[index..].iter().any(|&(_, other, other_position)| {
                other_position < position
                    && effect.min(other) != Effect::None
                    && effect.max(other) == Effect::Acts
            })
        };
        let count = (0..all.len()).rfind(|&index| is_overtaken(index)).map_or(0, |last| last + 1);
        let with_effect = all[..count].iter().filter(|(_, effect, _)| *effect != Effect::None);
        let mut held: Vec<Node> = with_effect.map(|&(value, ..)| value).collect();

        let mut early = Vec::new();
        for (index, &(value, effect, position)) in all.iter().enumerate() {
            let mut earlier = all[..index].iter().filter(|(other, ..)| !held.contains(other));
            if effect != Effect::Acts && earlier.any(|&(.., other)| other > position) {
                early.push(value);
            }
        }

        let receiver = receiver(cx, call)
            .filter(|&receiver| count > 0 && effect(cx, receiver, call, false) != Effect::None);
        held.splice(..0, receiver);
        Order { held, receiver, early }
    }
}

/// The expression before the dot of a call, a creation or a constructor call.
fn receiver(cx: &Cx, call: Node) -> Option<Node> {
    let prefix = cx.child(call, 0)?;
    match cx.kind(prefix) {
        Kind::TypeArguments => ast::TypeArguments(cx, prefix).outer(),
        _ => Some(prefix),
    }
}

/// In a call that `spans_lines`, a lambda counts as acting, since it keeps its lines only if it is
/// printed in its turn. That needs a variable, and so a type that has a name.
fn effect(cx: &Cx, expression: Node, call: Node, spans_lines: bool) -> Effect {
    let bare = cx.bare(expression);
    let target = || cx.part(bare, 0);
    match (cx.kind(bare), cx.symbol(bare)) {
        (Kind::Lambda, _) => {
            let ty = cx.type_of(bare);
            if spans_lines && cx.nameable(ty, call) == ty { Effect::Acts } else { Effect::None }
        }
        // A reference through a variable throws if that is null.
        (Kind::MethodReference, _)
            if cx.kind(target()) != Kind::Name || cx.symbol(target()) == Symbol::Type =>
        {
            if cx.is_stable_in(target(), call) { Effect::None } else { Effect::Acts }
        }
        (Kind::Cast, _) if cx.kind(ast::Cast(cx, bare).operand()) == Kind::Literal => Effect::None,
        _ if cx.is_stable_in(bare, call) => Effect::None,
        (Kind::Name, _) => Effect::Reads,
        (Kind::Select, Symbol::Field(field))
            if cx.field_flags(field).has(Flags::ENUM) || cx.kind(target()) == Kind::This =>
        {
            Effect::Reads
        }
        _ => Effect::Acts,
    }
}
