//! `sign(polynomial)`, the only place where rlp values have operators.
//!
//! The polynomial becomes its formula in postfix and an array of its operands. So each operand is
//! evaluated once and in order, however often the runtime class `Sign` works through the formula.

use crate::is_rlp;
use ablej_host::Operator::{Add, Multiply, Negate, Plus, Subtract};
use ablej_host::{Constant, Cx, Kind, Node, Registry, Template, ast, closest};

static SIGN: Template = Template::expression(
    "ablej.runtime.Sign.of($formula, new ablej.runtime.Rlp[] {$operands:expressions})",
);
static CONSTANT: Template = Template::expression("ablej.runtime.Rlp.constant($value)");

pub fn register(registry: &mut Registry) {
    registry.runtime("Sign", include_str!("../runtime/Sign.java"));
    registry.claim(Kind::Call.production(), sign).using(&[&SIGN, &CONSTANT]);
    registry.claim(Kind::Unary.production(), stray_operator);
    registry.claim(Kind::Binary.production(), stray_operator);
}

fn is_sign(cx: &Cx, node: Node) -> bool {
    cx.kind(node) == Kind::Call
        && cx.name(node) == "sign"
        && ast::Call(cx, node).target().is_none()
        && cx.lookup_methods(node, cx.name(node)).is_none()
}

/// What the node adds to the formula after its children, if it is an operation of a polynomial.
fn step(cx: &Cx, node: Node) -> Option<&'static str> {
    match cx.kind(node) {
        Kind::Parenthesized => Some(""),
        // The digits of `-2147483648` have no value of their own.
        Kind::Unary if cx.kind(ast::Unary(cx, node).operand()) == Kind::Literal => None,
        Kind::Unary | Kind::Binary => match cx.operator(node) {
            Add => Some("+"),
            Subtract => Some("-"),
            Multiply => Some("*"),
            Negate => Some("~"),
            Plus => Some(""),
            _ => None,
        },
        _ => None,
    }
}

/// `root` and what is below it, children first, going down only from the nodes that `opens`.
fn postfix(cx: &Cx, root: Node, opens: impl Fn(Node) -> bool) -> impl Iterator<Item = Node> {
    let mut pending = vec![root];
    let mut backwards = Vec::new();
    while let Some(node) = pending.pop() {
        backwards.push(node);
        if opens(node) {
            pending.extend(cx.children(node));
        }
    }

    backwards.into_iter().rev()
}

fn sign(cx: &Cx, node: Node) -> Option<Node> {
    if !is_sign(cx, node) {
        return misspelt_sign(cx, node);
    }
    let [polynomial] = cx.arguments(node)[..] else {
        cx.error(
            node,
            "wrong-arguments",
            "`sign` takes one argument: a polynomial in rlp values and constants",
        );
        return Some(cx.erroneous(node));
    };

    let mut formula = String::new();
    let mut operands = Vec::new();
    for part in postfix(cx, polynomial, |part| step(cx, part).is_some()) {
        formula += step(cx, part).unwrap_or_else(|| {
            operands.push(operand(cx, part));
            "x"
        });
    }

    let Some(operands) = operands.into_iter().collect::<Option<Vec<Node>>>() else {
        return Some(cx.erroneous(node));
    };

    Some(
        cx.expand(node, &SIGN)
            .with("formula", Constant::from(&*formula))
            .with("operands", operands)
            .build(),
    )
}

/// Whether the node calls a method that does not exist, with a name like `sign` and a polynomial in
/// rlp values.
fn is_misspelt_sign(cx: &Cx, node: Node) -> bool {
    if cx.kind(node) != Kind::Call {
        return false;
    }

    let name = cx.name(node);
    let is_step = |part| step(cx, part).is_some();
    let is_near = name == "sign"
        || name == "signum"
        || name == "sgn"
        || closest(name.as_str(), ["sign"]).is_some();

    let is_unknown = || match ast::Call(cx, node).target() {
        None => cx.lookup_methods(node, name).is_none(),
        Some(target) => {
            cx.type_of(target).class().is_some_and(|class| cx.methods_named(class, name).is_empty())
        }
    };

    let has_rlp =
        |argument| postfix(cx, argument, is_step).any(|part| !is_step(part) && is_rlp(cx, part));
    is_near && is_unknown() && cx.arguments(node).into_iter().any(has_rlp)
}

/// Reports a misspelt `sign`. Left to Java, the name would get one error and the polynomial
/// another.
fn misspelt_sign(cx: &Cx, node: Node) -> Option<Node> {
    is_misspelt_sign(cx, node).then(|| {
        let message = match ast::Call(cx, node).target() {
            Some(target) => {
                format!("`{}` has no method `{}`", cx.show(cx.type_of(target)), cx.name(node))
            }
            None => format!("there is no method `{}` here", cx.name(node)),
        };
        cx.error(ast::Call(cx, node).identifier(), "unknown-method", message)
            .did_you_mean("sign(...)");
        cx.erroneous(node)
    })
}

/// The operand as an `Rlp`, or `None` after an error.
fn operand(cx: &Cx, node: Node) -> Option<Node> {
    let is_operation =
        |part| matches!(cx.kind(part), Kind::Parenthesized | Kind::Unary | Kind::Binary);
    if is_operation(node)
        && postfix(cx, node, is_operation).any(|part| !is_operation(part) && is_rlp(cx, part))
    {
        let message = format!(
            "a polynomial has only `+`, `-` and `*`, so `sign` cannot take `{}`",
            cx.operator(node)
        );
        cx.error(node, "not-polynomial", message);
        return None;
    }

    let ty = cx.value_type(node);
    if is_rlp(cx, node) {
        return Some(node);
    }

    let is_finite = |constant: Constant| match constant {
        Constant::Float(number) => number.is_finite(),
        Constant::Double(number) => number.is_finite(),
        _ => true,
    };
    match cx.constant(node).map(is_finite) {
        _ if ty.is_unknown() => {}
        _ if !cx.unwrapped(ty).is_numeric() => {
            cx.error(
                node,
                "not-polynomial",
                format!("`sign` takes rlp values and constants, not `{}`", cx.show(ty)),
            );
        }
        Some(true) => return Some(cx.expand(node, &CONSTANT).with("value", node).build()),
        Some(false) => {
            cx.error(
                node,
                "not-polynomial",
                "this constant is not finite, so it has no exact value",
            );
        }
        None => {
            let message = format!(
                "`sign` takes rlp values and constants, and this is a plain `{}`",
                cx.show(ty)
            );
            cx.error(node, "not-polynomial", message).help(format!(
                "keep it in an `rlp<{}>`, which gives it a perturbation",
                cx.show(cx.unwrapped(ty))
            ));
        }
    }

    None
}

/// Reports at the whole of a polynomial, so that it gets one error however many operators it has.
fn stray_operator(cx: &Cx, node: Node) -> Option<Node> {
    let is_number = |operand| is_rlp(cx, operand) || cx.unwrapped(cx.type_of(operand)).is_numeric();
    if !cx.children(node).any(|operand| is_rlp(cx, operand)) || !cx.children(node).all(is_number) {
        return None;
    }

    let operator = cx.operator(node);
    if operator.is_ordering() || operator.is_equality() {
        cx.error(node, "rlp-operator", format!("rlp values cannot be compared with `{operator}`"))
            .help(format!("write `sign(a - b) {operator} 0`"));
        return Some(cx.erroneous(node));
    }

    let whole =
        cx.ancestors(node).take_while(|&above| step(cx, above).is_some()).last().unwrap_or(node);
    // An analysis of the text as written may ask about the parts of a `sign`, which are no mistake.
    if !cx.parent(whole).is_some_and(|parent| is_sign(cx, parent) || is_misspelt_sign(cx, parent)) {
        cx.error(
            whole,
            "rlp-operator",
            "arithmetic on rlp values must be the argument of rlp's `sign`",
        )
        .help("to compute with the numbers alone, cast each: `(double) x`");
    }

    Some(cx.erroneous(node))
}
