//! Arithmetic and ordering on `BigInteger` and `BigDecimal`. A narrower operand is widened exactly,
//! and the host derives `+=` and its kin.
//!
//! `/` and `%` are the classes' own `divide` and `remainder`, so a `BigDecimal` quotient is exact
//! or throws. Between two objects of one class `==` is Java already, and still compares references;
//! `x == 0` compares values.

use ablej_host::{Cx, Extension, Kind, Name, Node, Operator, Registry, Site, Template, Type, ast};

/// The `bignum` feature.
pub static EXTENSION: Extension = Extension {
    name: "bignum",
    summary: "Operators on BigInteger and BigDecimal",
    requires: &[],
    register,
};

static ARITHMETIC: Template = Template::expression("$left.$method:name($right)");
static COMPARISON: Template = Template::expression("$left.compareTo($right) $op:operator 0");
static NEGATION: Template = Template::expression("$operand.negate()");
static INTEGER_OF_LONG: Template = Template::expression("java.math.BigInteger.valueOf($value)");
static DECIMAL_OF_LONG: Template = Template::expression("java.math.BigDecimal.valueOf($value)");
static DECIMAL_OF_INTEGER: Template = Template::expression("new java.math.BigDecimal($value)");

/// The operands, each of which widens to the later ones. A `double` is left out, since `0.1` is not
/// what it seems.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Width {
    Long,
    Integer,
    Decimal,
}

fn register(registry: &mut Registry) {
    let templates =
        [&ARITHMETIC, &COMPARISON, &INTEGER_OF_LONG, &DECIMAL_OF_LONG, &DECIMAL_OF_INTEGER];
    registry.claim(Kind::Binary.production(), binary).using(&templates);
    registry.claim(Kind::Unary.production(), negation).using(&[&NEGATION]);
}

fn width(cx: &Cx, operand: Node) -> Option<Width> {
    let ty = cx.type_of(operand);
    let is_a = |name| {
        cx.class_named(name)
            .is_some_and(|class| ty != Type::NULL && cx.is_subtype(ty, class.into()))
    };
    match () {
        () if is_a("java.math.BigDecimal") => Some(Width::Decimal),
        () if is_a("java.math.BigInteger") => Some(Width::Integer),
        () => cx.converts(operand, Type::LONG, Site::Argument).then_some(Width::Long),
    }
}

fn widened(cx: &Cx, operand: Node, to: Width) -> Option<Node> {
    let (template, value) = match (width(cx, operand)?, to) {
        (Width::Long, Width::Integer) => {
            (&INTEGER_OF_LONG, cx.convert(operand, Type::LONG, Site::Argument)?)
        }
        (Width::Long, Width::Decimal) => {
            (&DECIMAL_OF_LONG, cx.convert(operand, Type::LONG, Site::Argument)?)
        }
        (Width::Integer, Width::Decimal) => (&DECIMAL_OF_INTEGER, operand),
        _ => return Some(operand),
    };

    Some(cx.expand(operand, template).with("value", value).build())
}

fn binary(cx: &Cx, node: Node) -> Option<Node> {
    let operator = cx.operator(node);
    let [left, right] = ast::Binary(cx, node).operands();
    let common =
        Some(width(cx, left)?.max(width(cx, right)?)).filter(|&common| common > Width::Long)?;
    let call = |method| cx.expand(node, &ARITHMETIC).with("method", Name::new(method));
    let operation = match operator {
        Operator::Add => call("add"),
        Operator::Subtract => call("subtract"),
        Operator::Multiply => call("multiply"),
        Operator::Divide => call("divide"),
        Operator::Remainder => call("remainder"),
        _ if operator.is_ordering() || operator.is_equality() => {
            cx.expand(node, &COMPARISON).with("op", operator)
        }
        _ => return None,
    };

    Some(
        operation
            .with("left", widened(cx, left, common)?)
            .with("right", widened(cx, right, common)?)
            .build(),
    )
}

fn negation(cx: &Cx, node: Node) -> Option<Node> {
    let operand = ast::Unary(cx, node).operand();
    let applies = cx.operator(node) == Operator::Negate && width(cx, operand)? > Width::Long;
    applies.then(|| cx.expand(node, &NEGATION).with("operand", operand).build())
}
