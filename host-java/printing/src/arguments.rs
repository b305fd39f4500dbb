//! Prints a call with its arguments in another order, and still evaluates them as written.

use crate::diagnostics;
use crate::{Cx, Kind, Node, Symbol, Template, ast};
use rustc_hash::FxHashMap;

static HOLD: Template = Template::statement("$Type $name:name = $value;");
static VARIABLE: Template = Template::expression("$name:name");
/// A hole does not get the conversion that its filling has in its own place.
static UNCONVERTED: Template = Template::expression("$value");

/// The data of a list that is printed with commas, where the user wrote one argument.
pub(super) const WITH_COMMAS: u32 = 1;

/// Runs after all finishers, since they analyse the calls as they were written.
pub(super) fn rearrange_calls(cx: &Cx) {
    for (call, values) in cx.generated.rearranged.take() {
        rearrange(cx, call, &values);
    }
}

fn rearrange(cx: &Cx, call: Node, values: &[Node]) {
    let written = cx.arguments(call);
    let acting: Vec<Node> = written.iter().copied().filter(|&one| may_act(cx, one)).collect();
    let printed = values.iter().filter(|&value| acting.contains(value) || !written.contains(value));
    let keeps_order = printed.take(acting.len()).eq(&acting);

    let mut held = FxHashMap::default();
    if !keeps_order && cx.kind(call) == Kind::ConstructorCall {
        cx.report(call, diagnostics::reordered_constructor_call());
    } else if !keeps_order {
        let receiver = cx.child(call, 0).filter(|&receiver| may_act(cx, receiver));
        let mut statements = Vec::new();
        for part in receiver.into_iter().chain(acting) {
            let name = cx.fresh("argument");
            let value = cx.converted(part);
            let hold = cx.expand(part, &HOLD).with("Type", cx.nameable(cx.type_of(value), part));
            statements.push(hold.with("name", name).with("value", value).build());
            held.insert(part, cx.expand(part, &VARIABLE).with("name", name).build());
        }

        receiver.into_iter().for_each(|receiver| cx.set_converted(receiver, held[&receiver]));
        let printed = cx.generated.replaced.get(call).unwrap_or(call);
        let value = cx.expand(call, &UNCONVERTED).with("value", printed).build();
        cx.replace(call, cx.sequence(call, statements, value));
    }

    let printed = |value: &Node| {
        let value = held.get(value).copied().unwrap_or_else(|| cx.converted(*value));
        cx.expand(call, &UNCONVERTED).with("value", value).build()
    };
    let mut values: Vec<Node> = values.iter().map(printed).collect();
    if values.len() > written.len() {
        let rest = values.split_off(written.len() - 1);
        let rest = rest.into_iter().map(Some);
        values.push(cx.grow_one(call, Kind::List.production(), WITH_COMMAS, rest));
    }
    for (argument, value) in written.into_iter().zip(values) {
        cx.results.converted.set(cx, argument, value);
    }
}

/// Whether it can matter when the expression is evaluated.
fn may_act(cx: &Cx, expression: Node) -> bool {
    let bare = cx.bare(expression);
    let is_inert = match cx.kind(bare) {
        Kind::Literal | Kind::Lambda | Kind::This | Kind::Super | Kind::ClassLiteral => true,
        Kind::MethodReference => !may_act(cx, ast::MethodReference(cx, bare).target()),
        _ => cx.symbol(bare) == Symbol::Type || cx.constant(bare).is_some(),
    };
    !is_inert
}
