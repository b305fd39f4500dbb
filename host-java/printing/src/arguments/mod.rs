//! Prints a call with its arguments in another order, and still evaluates them as written.
//!
//! The arguments that would run too late are *held*: evaluated first, into variables. Where Java
//! has no room for those, they become the parameters of a private constructor.

mod enum_constants;
mod order;
mod pinning;

use crate::hoisting::{HeldArguments, Variable};
use crate::{Cx, Kind, Node, Template, Type, ast};
use ablej_semantics::typing::arranging::Arranged;
use enum_constants::Relays;
use order::Order;

static HOLD: Template = Template::statement("$Type $name:name = $value;");
static HOLD_INFERRED: Template = Template::statement("var $name:name = $value;");
static VARIABLE: Template = Template::expression("$name:name");
/// A hole does not get the conversion that its filling has in its own place.
static UNCONVERTED: Template = Template::expression("$value");

/// The data of a list that is printed with commas, where the user wrote the first argument.
pub(super) const WITH_COMMAS: u32 = 1;
/// The data of an empty list that stands for each other argument, and for the comma before it.
const DROPPED: u32 = 2;

/// Whether the node stands for an argument that is printed in the place of the first.
pub(super) fn is_dropped(cx: &Cx, node: Node) -> bool {
    cx.kind(node) == Kind::List && cx.data(node) == DROPPED
}

/// Runs after all finishers, since they analyse the calls as they were written. Returns what is
/// held for each `this(...)` and `super(...)` that has no room for variables.
pub(super) fn rearrange_calls(cx: &Cx) -> HeldArguments {
    let mut held_arguments = HeldArguments::default();
    let mut relays = Relays::default();
    for (call, mut values) in cx.generated.rearranged.take() {
        let arranged = cx.results.arranged.get(call);
        let is_contested = arranged.as_ref().is_some_and(|arranged| arranged.is_contested);
        if !is_contested && values == cx.arguments(call) {
            continue;
        }

        let order = Order::of(cx, call, &values);
        let is_constant = cx.kind(call) == Kind::New
            && cx.kind(ast::New(cx, call).class()) == Kind::EnclosingType;
        match arranged {
            Some(arranged) if is_constant && !order.held.is_empty() => {
                relays.pass(cx, call, &arranged, &values);
                continue;
            }
            Some(arranged) if is_contested => pinning::pin(cx, call, &arranged, &mut values),
            _ => {}
        }
        rearrange(cx, call, &values, &order, &mut held_arguments);
    }
    held_arguments
}

fn rearrange(cx: &Cx, call: Node, values: &[Node], order: &Order, relayed: &mut HeldArguments) {
    let variable = |&part: &Node| Variable {
        ty: holder_type(cx, call, part),
        name: cx.fresh(if order.receiver == Some(part) { "receiver" } else { "argument" }),
    };
    let variables: Vec<Variable> = order.held.iter().map(variable).collect();
    let initial_values = order.held.iter().map(|&part| cx.converted(part));
    let held: Vec<(Variable, Node)> = variables.iter().copied().zip(initial_values).collect();

    let declarations = || held.iter().map(|&(variable, value)| declare(cx, variable, value));
    let mut scope = call;
    match cx.kind(call) {
        _ if held.is_empty() => {}
        Kind::ConstructorCall if cx.level() < 25 => _ = relayed.insert(call, held),
        Kind::ConstructorCall => {
            let statements: Vec<_> = declarations().chain([call]).map(Some).collect();
            cx.replace(call, cx.grow_one(call, Kind::List.production(), 0, statements));
        }
        _ => {
            let printed = cx.generated.replaced.get(call).unwrap_or(call);
            scope = unconverted(cx, call, printed);
            cx.replace(call, cx.sequence(call, declarations().collect::<Vec<_>>(), scope));
        }
    }

    let printed = |value: Node| match order.held.iter().position(|&part| part == value) {
        Some(index) => cx.expand(scope, &VARIABLE).with("name", variables[index].name).build(),
        None if order.early.contains(&value) => cx.flattened(cx.converted(value)),
        None => unconverted(cx, call, cx.converted(value)),
    };
    if let Some(receiver) = order.receiver {
        cx.set_converted(receiver, printed(receiver));
    }
    print_list(cx, call, scope, values.iter().copied().map(printed).collect());
}

fn unconverted(cx: &Cx, at: Node, value: Node) -> Node {
    cx.expand(at, &UNCONVERTED).with("value", value).build()
}

/// Prints `values` in the place of all the call's arguments. They see the variables that `scope`
/// sees.
fn print_list(cx: &Cx, call: Node, scope: Node, values: Vec<Node>) {
    let list = |data, items: &[Node]| {
        cx.grow_one(scope, Kind::List.production(), data, items.iter().copied().map(Some))
    };
    for (position, argument) in cx.arguments(call).into_iter().enumerate() {
        let printed = if position == 0 { list(WITH_COMMAS, &values) } else { list(DROPPED, &[]) };
        cx.set_converted(argument, printed);
    }
}

/// The type that a written argument of an arranged call is passed as.
fn parameter_type(cx: &Cx, call: Node, arranged: &Arranged, argument: Node) -> Option<Type> {
    let position = cx.arguments(call).iter().position(|&other| other == argument)?;
    Some(arranged.phase.parameter(&cx.parameter_types(call)?, arranged.indexes[position]))
}

/// Whether code at `place` can name the type, apart from its captured wildcards.
fn has_name(cx: &Cx, ty: Type, place: Node) -> bool {
    cx.nameable(ty, place) == cx.types().upward(ty)
}

/// The type of a variable for an argument or a receiver: its own, unless only its parameter's type
/// has a name.
fn holder_type(cx: &Cx, call: Node, part: Node) -> Type {
    let own = cx.type_of(cx.converted(part));
    let wanted = || parameter_type(cx, call, &cx.results.arranged.get(call)?, part);
    let fallback = || wanted().filter(|&ty| has_name(cx, ty, part));
    let ty = if has_name(cx, own, part) { own } else { fallback().unwrap_or(own) };
    cx.nameable(ty, part)
}

/// `var` serves where the type has no name, or is raw and would get a warning from javac.
fn declare(cx: &Cx, variable: Variable, value: Node) -> Node {
    let own = cx.type_of(value);
    let has_target = cx.results.expected.get(cx.poly_core(value)).is_some();
    let is_unwritable = own != Type::NULL && (!has_name(cx, own, value) || cx.types().is_raw(own));
    let is_inferred = cx.level() >= 10 && is_unwritable && !has_target;

    let declaration = cx.expand(value, if is_inferred { &HOLD_INFERRED } else { &HOLD });
    declaration.with("Type", variable.ty).with("name", variable.name).with("value", value).build()
}
