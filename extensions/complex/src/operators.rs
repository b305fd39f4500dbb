//! Operators. A binary one is a call of the runtime class `ComplexMath`, which takes a real operand
//! as a `double`.

use crate::{CALL, call, complex, is_complex};
use ablej_host::{
    Attribute, Constant, Cx, Kind, Name, Node, Operator, Registry, Site, Template, Type, ast, sort,
};

static OPERATION: Template =
    Template::expression("ablej.runtime.ComplexMath.$method:name($left, $right)");
static NEGATED: Template =
    Template::expression("!ablej.runtime.ComplexMath.$method:name($left, $right)");
static FORMULA: Template = Template::expression(
    "ablej.runtime.ComplexMath.evaluate($formula, new ablej.runtime.Complex[] \
     {$operands:expressions})",
);
static CHOICE: Template = Template::expression("$condition ? $then : $otherwise");

/// How many levels of binary operators an expression has.
static HEIGHT: Attribute<u32> =
    Attribute::synthesized("operator height", &[sort::EXPRESSION], || 0)
        .with_default()
        .by_reference();

/// How deeply calls nest before a formula takes their place. javac's stack holds a few hundred.
const DEEPEST_CALLS: u32 = 32;

pub fn register(registry: &mut Registry) {
    registry.runtime("ComplexMath", include_str!("../runtime/ComplexMath.java"));
    registry.define(&HEIGHT, Kind::Binary.production(), |cx, node| {
        1 + cx.children(node).map(|operand| height(cx, operand)).max().unwrap_or(0)
    });
    registry.claim(Kind::Unary.production(), unary).using(&[&CALL]);
    registry
        .claim(Kind::Binary.production(), binary)
        .using(&[&OPERATION, &NEGATED, &FORMULA, &CALL]);
    registry.claim(Kind::Conditional.production(), conditional).using(&[&CHOICE]);
}

fn height(cx: &Cx, node: Node) -> u32 {
    let node = cx.unparenthesized(node);
    if cx.kind(node) == Kind::Binary { cx.get(&HEIGHT, node) } else { 0 }
}

fn unary(cx: &Cx, node: Node) -> Option<Node> {
    let operand =
        Some(ast::Unary(cx, node).operand()).filter(|&operand| is_complex(cx, operand))?;
    let method = match cx.operator(node) {
        Operator::Plus => "object",
        Operator::Negate => "negate",
        _ => return None,
    };
    Some(cx.retyped(call(cx, node, method, vec![operand]), complex(cx)))
}

/// The methods for two complex operands, for a real on the right, and for a real on the left.
fn methods(operator: Operator) -> Option<[&'static str; 3]> {
    Some(match operator {
        Operator::Add => ["add", "addReal", "realAdd"],
        Operator::Subtract => ["subtract", "subtractReal", "realSubtract"],
        Operator::Multiply => ["multiply", "multiplyReal", "realMultiply"],
        Operator::Divide => ["divide", "divideReal", "realDivide"],
        Operator::Equal | Operator::NotEqual => ["equal", "equalReal", "realEqual"],
        _ => return None,
    })
}

/// What each operand is passed as, `double` or `complex`, if one is complex and the other is a
/// number.
fn operand_types(cx: &Cx, node: Node) -> Option<[Type; 2]> {
    let operands = ast::Binary(cx, node).operands();
    let complex = cx.type_of(operands.into_iter().find(|&operand| is_complex(cx, operand))?);
    let [left, right] = operands.map(|operand| match cx.type_of(operand) == complex {
        true => Some(complex),
        false => {
            [Type::DOUBLE, complex].into_iter().find(|&ty| cx.converts(operand, ty, Site::Argument))
        }
    });

    Some([left?, right?])
}

fn binary(cx: &Cx, node: Node) -> Option<Node> {
    let operator = cx.operator(node);
    let types = operand_types(cx, node)?;
    let [of_both, with_real, from_real] = methods(operator)?;
    let (method, complex) = match types {
        [Type::DOUBLE, complex] => (from_real, complex),
        [complex, Type::DOUBLE] => (with_real, complex),
        [complex, _] => (of_both, complex),
    };
    if !operator.is_equality() && height(cx, node).is_multiple_of(DEEPEST_CALLS) {
        return Some(cx.retyped(formula(cx, node)?, complex));
    }

    let [left, right] = ast::Binary(cx, node).operands();
    let [left_type, right_type] = types;
    let left = cx.convert(left, left_type, Site::Argument);
    let right = cx.convert(right, right_type, Site::Argument);
    let call = cx.expand(node, if operator == Operator::NotEqual { &NEGATED } else { &OPERATION });
    let call =
        call.with("method", Name::new(method)).with("left", left?).with("right", right?).build();
    Some(if operator.is_equality() { call } else { cx.retyped(call, complex) })
}

/// The top levels of a tall expression as one call. Its operands are evaluated first, which nothing
/// can tell, since the arithmetic has no effects.
///
/// A node does not know whether its parent is part of the expression. So it takes as many levels as
/// the largest power of two that divides its height: formulas then nest to a logarithmic depth, and
/// few levels are taken again.
fn formula(cx: &Cx, root: Node) -> Option<Node> {
    let floor = height(cx, root) & (height(cx, root) - 1);
    let mut steps = Vec::new();
    let mut operands = Vec::new();
    let mut pending = vec![(root, complex(cx))];
    while let Some((part, ty)) = pending.pop() {
        let inner = cx.unparenthesized(part);
        let is_taken = ty != Type::DOUBLE
            && height(cx, inner) > floor
            && methods(cx.operator(inner)).is_some();
        if is_taken && let Some(types) = operand_types(cx, inner) {
            steps.push(cx.operator(inner).to_string());
            pending.extend(cx.children(inner).zip(types));
        } else {
            let value = cx.convert(part, ty, Site::Argument)?;
            steps.push(if ty == Type::DOUBLE { "x" } else { "z" }.to_owned());
            operands.push(if ty == Type::DOUBLE {
                call(cx, part, "valueOf", vec![value])
            } else {
                value
            });
        }
    }

    steps.reverse();
    operands.reverse();
    Some(
        cx.expand(root, &FORMULA)
            .with("formula", Constant::from(&*steps.concat()))
            .with("operands", operands)
            .build(),
    )
}

fn conditional(cx: &Cx, node: Node) -> Option<Node> {
    let condition = ast::Conditional(cx, node).condition();
    let results = ast::Conditional(cx, node).results();
    results.into_iter().find(|&result| is_complex(cx, result))?;

    let both_as = |ty: Type| {
        let [then, otherwise] = results.map(|result| cx.convert(result, ty, Site::Argument));
        Some((then?, otherwise?, ty))
    };
    let has_object = || results.into_iter().any(|result| cx.type_of(result) == cx.object_type());
    let (then, otherwise, ty) =
        both_as(complex(cx)).or_else(|| has_object().then(|| both_as(cx.object_type()))?)?;
    let choice = cx.expand(node, &CHOICE).with("condition", cx.converted(condition));
    Some(cx.retyped(choice.with("then", then).with("otherwise", otherwise).build(), ty))
}
