//! Prints a block as a call: of a lambda if that will do, else of the one method of an anonymous
//! class.

use crate::{BLOCK, Block, lambda, locals, prologue, thrown};
use ablej_host::{Cx, Filling, Kind, Node, Template, Type, ast};

/// The class is serializable because it encloses the classes that the block declares, and those may
/// be.
static CALL: Template = Template::expression(
    "new java.io.Serializable() { $Type #block($parameters:parameters) $thrown:throws \
     $body:statement }.#block($arguments:expressions)",
);
/// No method can return the type of `null`.
static AS_NULL: Template = Template::expression("$call == null ? null : null");
/// javac analyses an argument twice if it is a call, which would double its time at each level of
/// nesting. A cast would stop that too, but javac warns of one that is not needed.
static ASSIGNED: Template =
    Template::expression("new java.lang.Object() { $Type #value; }.#value = $call");
/// The same without a class, for the types that `+` leaves alone.
static PLUS: Template = Template::expression("+$call");
static PARAMETER: Template = Template::parameter("final $Type $name:name");
static VARIABLE: Template = Template::expression("$name:name");

pub fn lower(cx: &Cx, block: Node) -> Node {
    let ty = cx.type_of(block);
    let call = lambda::call(cx, block).unwrap_or_else(|| method_call(cx, block));
    match ty {
        Type::NULL => cx.expand(block, &AS_NULL).with("call", call).build(),
        _ if !is_nested_argument(cx, block) => call,
        Type::INT | Type::LONG | Type::FLOAT | Type::DOUBLE => {
            cx.expand(block, &PLUS).with("call", call).build()
        }
        _ => cx.expand(block, &ASSIGNED).with("Type", ty).with("call", call).build(),
    }
}

fn method_call(cx: &Cx, block: Node) -> Node {
    let mut parameters = Vec::new();
    let mut arguments = Vec::new();
    let mut pass = |ty: Type, name: Filling, value: Node| {
        parameters.push(parameter(cx, block, ty, name));
        arguments.push(value);
    };
    // The inputs come first, since they may assign the locals that are passed after them.
    for input in Block(cx, block)
        .inputs()
        .into_iter()
        .flat_map(|inputs| ast::Local(cx, inputs).declarators())
    {
        let value = ast::Declarator(cx, input).value().expect("an input has an initial value");
        pass(
            cx.type_of(input),
            ast::Declarator(cx, input).identifier().into(),
            cx.converted(value),
        );
    }
    // An anonymous class can read a final local by itself, except one that it would reach through
    // `this`.
    for local in locals::captures(cx, block)
        .into_iter()
        .filter(|local| !locals::can_be_captured(cx, local) || prologue::holds(cx, block))
    {
        pass(
            cx.nameable(local.ty, block),
            local.identifier.into(),
            variable(cx, block, local.identifier),
        );
    }
    for (class, name) in prologue::redirect(cx, block) {
        pass(cx.types().this_type(class), name.into(), crate::this::qualified(cx, block, class));
    }

    let ty = cx.type_of(block);
    let thrown = thrown::by_block(cx, block).into_iter().map(|thrown| cx.nameable(thrown, block));
    cx.expand(block, &CALL)
        .with("Type", cx.nameable(ty, block))
        .with("parameters", parameters)
        .with("thrown", thrown.collect::<Vec<Type>>())
        .with("body", Block(cx, block).body())
        .with("arguments", arguments)
        .build()
}

fn is_nested_argument(cx: &Cx, block: Node) -> bool {
    let is_argument = |parent| match cx.kind(parent) {
        Kind::Call => !cx.is_target(block),
        kind => kind == Kind::List,
    };
    cx.parent(block).is_some_and(is_argument)
        && cx.ancestors(block).any(|above| cx.is(above, &BLOCK))
}

pub fn parameter(cx: &Cx, at: Node, ty: Type, name: impl Into<Filling>) -> Node {
    cx.expand(at, &PARAMETER).with("Type", ty).with("name", name).build()
}

pub fn variable(cx: &Cx, at: Node, name: impl Into<Filling>) -> Node {
    cx.expand(at, &VARIABLE).with("name", name).build()
}
