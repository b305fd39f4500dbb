//! Arithmetic. Each claim works out the dimension, and leaves the numbers to the same operation of
//! Java's.

use crate::dimension::{Dimension, Exponent};
use crate::quantity::{QUANTITY, dimension_of, quantity, report_overflow};
use ablej_host::Operator::{self, Add, Divide, Multiply, Negate, Plus, Remainder, Subtract};
use ablej_host::{Cx, Kind, Node, Registry, Template, ast};

static PLUS: Template = Template::expression("+$operand");
static MINUS: Template = Template::expression("-$operand");
static BINARY: Template = Template::expression("$left $op:operator $right");
static CHOICE: Template = Template::expression("$condition ? $then : $otherwise");
static CALL: Template = Template::expression("$target.$method:name($arguments:expressions)");
static IMPORTED_CALL: Template = Template::expression("$method:name($arguments:expressions)");
static UPDATES: [(Operator, Template); 5] = [
    (Add, Template::expression("$target += $value")),
    (Subtract, Template::expression("$target -= $value")),
    (Multiply, Template::expression("$target *= $value")),
    (Divide, Template::expression("$target /= $value")),
    (Remainder, Template::expression("$target %= $value")),
];

pub fn register(registry: &mut Registry) {
    registry.claim(Kind::Unary.production(), unary).using(&[&PLUS, &MINUS]);
    registry.claim(Kind::Binary.production(), binary).using(&[&BINARY]);
    registry
        .claim(Kind::CompoundAssign.production(), update)
        .using(&UPDATES.each_ref().map(|(_, template)| template));
    registry.claim(Kind::PreIncrement.production(), increment);
    registry.claim(Kind::PostIncrement.production(), increment);
    registry.claim(Kind::Conditional.production(), conditional).using(&[&CHOICE]);
    registry.claim(Kind::Call.production(), math).using(&[&CALL, &IMPORTED_CALL]);
}

/// Why an operation has no dimension.
enum Problem {
    Mismatch(String),
    Overflow,
}

/// The operands' dimensions, if all are numbers and at least one has a dimension.
fn dimensions<const N: usize>(cx: &Cx, operands: [Node; N]) -> Option<[Dimension; N]> {
    let types = operands.map(|operand| cx.type_of(operand));
    types.iter().find(|&&ty| cx.is_of_kind(ty, &QUANTITY))?;
    types.iter().map(|&ty| dimension_of(cx, ty)).collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// Gives the value that `numbers` builds its dimension, or reports the problem.
fn conclude(
    cx: &Cx,
    node: Node,
    outcome: Result<Dimension, Problem>,
    numbers: impl FnOnce() -> Node,
) -> Node {
    match outcome {
        _ if cx.children(node).any(|operand| has_lost_dimension(cx, operand)) => {}
        Ok(dimension) => {
            let value = numbers();
            return cx.retyped(value, quantity(cx, cx.type_of(value), dimension));
        }
        Err(Problem::Mismatch(message)) => _ = cx.error(node, "dimension-mismatch", message),
        Err(Problem::Overflow) => report_overflow(cx, node),
    }

    cx.erroneous(node)
}

/// The dimension that both have. `attempt` says what cannot be done if they differ.
fn same(
    a: &Dimension,
    b: &Dimension,
    attempt: impl FnOnce() -> String,
) -> Result<Dimension, Problem> {
    if a == b { Ok(a.clone()) } else { Err(Problem::Mismatch(format!("cannot {}", attempt()))) }
}

/// The dimension of `a operator b`; `None` for an operator on bits or booleans.
fn combine(operator: Operator, a: &Dimension, b: &Dimension) -> Option<Result<Dimension, Problem>> {
    Some(match operator {
        Add => same(a, b, || format!("add {b} to {a}")),
        Subtract => same(a, b, || format!("subtract {b} from {a}")),
        Remainder => same(a, b, || format!("take the remainder of {a} by {b}")),
        Multiply => a.times(b, 1).ok_or(Problem::Overflow),
        Divide => a.times(b, -1).ok_or(Problem::Overflow),
        _ if operator.is_ordering() || operator.is_equality() => {
            compare(a, b).map(|_| Dimension::default())
        }
        _ => return None,
    })
}

fn compare(a: &Dimension, b: &Dimension) -> Result<Dimension, Problem> {
    same(a, b, || format!("compare {a} with {b}"))
}

fn unary(cx: &Cx, node: Node) -> Option<Node> {
    let template = match cx.operator(node) {
        Plus => &PLUS,
        Negate => &MINUS,
        _ => return None,
    };

    let operand = ast::Unary(cx, node).operand();
    let [dimension] = dimensions(cx, [operand])?;
    Some(conclude(cx, node, Ok(dimension), || {
        cx.expand(node, template).with("operand", operand).build()
    }))
}

fn binary(cx: &Cx, node: Node) -> Option<Node> {
    let operator = cx.operator(node);
    let [left, right] = ast::Binary(cx, node).operands();
    let [a, b] = dimensions(cx, [left, right])?;
    Some(conclude(cx, node, combine(operator, &a, &b)?, || {
        let left = cx.unwrap(left);
        let right = cx.unwrap(right);
        cx.expand(node, &BINARY)
            .with("left", left)
            .with("op", operator)
            .with("right", right)
            .build()
    }))
}

fn update(cx: &Cx, node: Node) -> Option<Node> {
    let update = ast::CompoundAssign(cx, node);
    let operator = update.operator();
    let target = update.target();
    let value = update.value();
    let [a, b] = dimensions(cx, [target, value])?;
    let (_, template) = UPDATES.iter().find(|(listed, _)| *listed == operator)?;
    let outcome = combine(operator, &a, &b)?.and_then(|result| {
        same(&a, &result, || format!("use `{operator}=` to turn {a} into {result}"))
    });
    Some(conclude(cx, node, outcome, || {
        let value = cx.unwrap(value);
        cx.expand(node, template).with("target", target).with("value", value).build()
    }))
}

/// The 1 that `++` adds is a plain number, so this always reports a mismatch.
fn increment(cx: &Cx, node: Node) -> Option<Node> {
    let [dimension] = dimensions(cx, [ast::Update(cx, node).target()])?;
    Some(conclude(cx, node, combine(cx.operator(node), &dimension, &Dimension::default())?, || {
        cx.erroneous(node)
    }))
}

fn conditional(cx: &Cx, node: Node) -> Option<Node> {
    let condition = ast::Conditional(cx, node).condition();
    let [then, otherwise] = ast::Conditional(cx, node).results();
    let [a, b] = dimensions(cx, [then, otherwise])?;
    Some(conclude(cx, node, same(&a, &b, || format!("choose between {a} and {b}")), || {
        let choice = cx.expand(node, &CHOICE).with("condition", cx.converted(condition));
        choice.with("then", then).with("otherwise", otherwise).build()
    }))
}

/// Whether the method is one of `Math` or `StrictMath`, which a static import may have brought in.
fn calls_math(cx: &Cx, call: Node) -> bool {
    let class = match ast::Call(cx, call).target() {
        Some(target) => cx.type_of(target).class(),
        None => cx.lookup_methods(call, cx.name(call)),
    };
    class.is_some()
        && ["java.lang.Math", "java.lang.StrictMath"]
            .iter()
            .any(|name| cx.class_named(name) == class)
}

/// Whether a plain number might have had a dimension but for an error. To Java, `Math.sqrt(x)` is a
/// `double` even if `x` has an error, and a second error about that `double` would mislead.
pub fn has_lost_dimension(cx: &Cx, value: Node) -> bool {
    let mut pending = Vec::from_iter(cx.type_of(value).is_numeric().then_some(value));
    while let Some(part) = pending.pop() {
        let keeps_dimension = || matches!(cx.name(part).as_str(), "sqrt" | "abs" | "min" | "max");
        match cx.kind(part) {
            _ if cx.type_of(part).is_unknown() => return true,
            // An operation on dimensions has looked at its operands already.
            _ if !cx.type_of(part).is_numeric()
                || (cx.kind(part) != Kind::Hole && cx.forward(part).is_some()) => {}
            Kind::Hole | Kind::Parenthesized | Kind::Unary | Kind::Binary => {
                pending.extend(cx.children(part))
            }
            Kind::Conditional => pending.extend(ast::Conditional(cx, part).results()),
            Kind::Call if keeps_dimension() && calls_math(cx, part) => {
                pending.extend(cx.arguments(part))
            }
            _ => {}
        }
    }

    false
}

fn math(cx: &Cx, node: Node) -> Option<Node> {
    let (target, arguments) =
        calls_math(cx, node).then(|| (ast::Call(cx, node).target(), cx.arguments(node)))?;
    let outcome = match (cx.name(node).as_str(), &arguments[..]) {
        ("sqrt", &[x]) => {
            dimensions(cx, [x]).map(|[a]| a.power(Exponent::new(1, 2)).ok_or(Problem::Overflow))
        }
        ("abs", &[x]) => dimensions(cx, [x]).map(|[a]| Ok(a)),
        ("min" | "max", &[x, y]) => dimensions(cx, [x, y]).map(|[a, b]| compare(&a, &b)),
        _ => None,
    }?;

    Some(conclude(cx, node, outcome, || {
        let call = cx
            .expand(node, if target.is_some() { &CALL } else { &IMPORTED_CALL })
            .with("target", target)
            .with("method", cx.name(node));
        call.with("arguments", arguments).build()
    }))
}
