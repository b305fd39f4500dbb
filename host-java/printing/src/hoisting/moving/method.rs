//! Prints a sequence as a static method of the class around it, where it needs no object: in an
//! interface's field, or the arguments of an enum constant, `this(...)` or `super(...)`.
//!
//! The method's code is on the line of the class's brace, and its call on the sequence's. So a
//! block of the user's own statements, whose lines matter more, is never printed this way.

use super::{Passed, prologue, running_code, variable};
use crate::{Cx, Flags, Kind, Node, Template, Type, ast};

static PRIVATE_METHOD: Template = Template::members(
    "private static $Type #name($parameters:parameters) $thrown:throws { return $sequence; }",
);
/// An interface has private methods only from level 9.
static PUBLIC_METHOD: Template = Template::members(
    "static $Type #name($parameters:parameters) $thrown:throws { return $sequence; }",
);
static CALL: Template = Template::expression("#name($arguments:expressions)");

/// The call that takes the sequence's place, if a static method can run it.
pub(super) fn call(cx: &Cx, sequence: Node) -> Option<Node> {
    let ty = cx.type_of(sequence);
    if ast::Sequence(cx, sequence).is_moved() || ty == Type::NULL || replaces_own_part(cx, sequence)
    {
        return None;
    }
    let (class, template) = home(cx, sequence)?;
    let passed = parameters(cx, sequence).filter(|_| !mentions_type_variable(cx, sequence))?;

    // The sequence itself is about to be replaced, so the method gets a copy.
    let parts: Vec<Option<Node>> = cx.children(sequence).map(Some).collect();
    let copy = cx.grow_one(sequence, Kind::Sequence.production(), cx.data(sequence), parts);

    let name = cx.fresh("value");
    let thrown = cx.thrown_by(sequence).into_iter().map(|thrown| cx.nameable(thrown, sequence));
    let method = cx
        .expand(sequence, template)
        .with("Type", cx.nameable(ty, sequence))
        .with("name", name)
        .with("parameters", passed.parameters)
        .with("thrown", thrown.collect::<Vec<Type>>())
        .with("sequence", copy);
    cx.print_members(class, cx.flattened(method.build()));

    Some(cx.expand(sequence, &CALL).with("name", name).with("arguments", passed.arguments).build())
}

/// Whether the sequence is printed in place of a node that it holds. In a method elsewhere, that
/// node would be replaced again, by a call of the method itself.
fn replaces_own_part(cx: &Cx, sequence: Node) -> bool {
    let mut parts = running_code(cx, sequence, false).into_iter();
    parts.any(|part| cx.generated.replaced.get(part) == Some(sequence))
}

/// The declaration of the class that gets the method, and the method's template.
fn home(cx: &Cx, sequence: Node) -> Option<(Node, &'static Template)> {
    let member = cx.enclosing_member(sequence).filter(|&member| !cx.is_generated(member))?;
    let body = cx.parent_of_kind(member, Kind::Body)?;
    let class = cx.parent_of_kind(body, Kind::Class)?;
    let is_field = cx.kind(member) == Kind::Field;

    match ast::Class(cx, class).form() {
        ast::ClassForm::Interface if is_field && cx.level() >= 9 => Some((class, &PRIVATE_METHOD)),
        ast::ClassForm::Interface if is_field && cx.level() == 8 => Some((class, &PUBLIC_METHOD)),
        _ if is_field => {
            ast::Field(cx, member).is_enum_constant().then_some((class, &PRIVATE_METHOD))
        }
        _ => {
            let is_inner = cx.parent_of_kind(class, Kind::Unit).is_none()
                && !cx.class_flags(cx.declared_class(class)).has(Flags::STATIC);
            (!is_inner && prologue::holds(cx, sequence)).then_some((class, &PRIVATE_METHOD))
        }
    }
}

/// The outer locals, unless the sequence assigns one.
fn parameters(cx: &Cx, sequence: Node) -> Option<Passed> {
    let mut passed = Passed::default();
    for local in cx.captured_variables(sequence) {
        let ty = cx.nameable(local.ty, sequence);
        if local.is_assigned || ty != cx.types().upward(local.ty) {
            return None;
        }
        let name = cx.name(local.identifier);
        passed.add(cx, ty, name.into(), cx.level() < 8, variable(cx, sequence, name));
    }

    (passed.slots <= super::MOST_SLOTS).then_some(passed)
}

/// A static method does not see the type parameters of its class or of a constructor.
fn mentions_type_variable(cx: &Cx, sequence: Node) -> bool {
    let mut is_declared = |part: Type| part.is_variable() && !cx.types().is_fresh(part);
    let code = running_code(cx, sequence, true);
    // The type of `List<>` is that of the class's own declaration, with its type parameters.
    let mut typed = code.into_iter().filter(|&it| cx.kind(it).is_typed() && !cx.is_diamond(it));
    typed.any(|node| cx.types().mentions(cx.types().upward(cx.type_of(node)), &mut is_declared))
}
