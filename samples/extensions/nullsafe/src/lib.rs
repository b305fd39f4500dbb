//! `a?.b()` is `null` if `a` is, and `a ?: b` is `b` if `a` is `null`. Each operand is evaluated at
//! most once.
//!
//! Java has no expression that declares a variable, so a sequence holds the value of `a`.

use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Cx, Extension, Kind, Name, Node, Registry, Symbol, Template, production};

/// The `nullsafe` feature.
pub static EXTENSION: Extension =
    Extension { name: "nullsafe", summary: "`a?.b()` and `a ?: b`", requires: &[], register };

production! {
    /// `target?.method(arguments)`
    pub static CALL = "?.": EXPRESSION, Call {
        one target: EXPRESSION, one method: IDENTIFIER, rest arguments: EXPRESSION,
    }
}

production! {
    /// `value ?: otherwise`
    pub static DEFAULT = "?:": EXPRESSION, Default { one value: EXPRESSION, one otherwise: EXPRESSION }
}

static HOLD: Template = Template::statement("$Type #held = $value;");
static CALL_FOR_VALUE: Template =
    Template::expression("#held == null ? null : #held.$method:name($arguments:expressions)");
static CALL_FOR_EFFECT: Template =
    Template::statement("if (#held != null) #held.$method:name($arguments:expressions);");
static CHOOSE: Template = Template::expression("#held != null ? #held : $otherwise");

fn register(registry: &mut Registry) {
    registry.marker("?", mark);
    registry
        .forward(&CALL, call)
        .using(&[&HOLD, &CALL_FOR_VALUE, &CALL_FOR_EFFECT])
        .building(&[Kind::Sequence.production()]);
    registry
        .forward(&DEFAULT, default)
        .using(&[&HOLD, &CHOOSE])
        .building(&[Kind::Sequence.production()]);
}

/// Java has neither pair. In `c ?.5 : 1` the dot belongs to the number.
fn mark(scanner: &mut Scanner) {
    let pair = match scanner.peek(1) {
        Token::Dot => "?.",
        Token::Colon => "?:",
        _ => return,
    };
    if scanner.rest().starts_with(pair) {
        scanner.mark_text(pair, pair.len());
    }
}

fn call(cx: &Cx, node: Node) -> Option<Node> {
    let call = Call(cx, node);
    let fill = |template, held| {
        let filled = cx.expand(node, template).with("held", held).with("method", call.method());
        filled.with("arguments", call.arguments().collect::<Vec<_>>()).build()
    };
    if cx.is_discarded(node) {
        let (declaration, held) = hold(cx, node, call.target())?;
        return Some(cx.sequence(node, [declaration, fill(&CALL_FOR_EFFECT, held)], None));
    }

    with_value(cx, node, call.target(), |held| fill(&CALL_FOR_VALUE, held))
}

fn default(cx: &Cx, node: Node) -> Option<Node> {
    let value = Default(cx, node).value();
    let otherwise = Default(cx, node).otherwise();
    with_value(cx, node, value, |held| {
        cx.expand(node, &CHOOSE).with("held", held).with("otherwise", otherwise).build()
    })
}

/// The `result` for a variable that holds `value`. A local variable serves as it is.
fn with_value(cx: &Cx, node: Node, value: Node, result: impl Fn(Name) -> Node) -> Option<Node> {
    if cx.kind(value) == Kind::Name
        && matches!(cx.symbol(value), Symbol::Local { .. })
        && cx.type_of(value).is_reference()
    {
        return Some(result(cx.name(value)));
    }

    let (declaration, held) = hold(cx, node, value)?;
    Some(cx.sequence(node, [declaration], result(held)))
}

/// The declaration of a fresh variable that holds `value`, and its name.
fn hold(cx: &Cx, node: Node, value: Node) -> Option<(Node, Name)> {
    let ty = Some(cx.value_type(value)).filter(|ty| !ty.is_unknown())?;
    if !ty.is_reference() {
        cx.error(value, "never-null", format!("a value of type `{}` is never null", cx.show(ty)));
        return None;
    }

    let held = cx.fresh("held");
    let declaration = cx
        .expand(node, &HOLD)
        .with("Type", cx.nameable(ty, node))
        .with("held", held)
        .with("value", value);
    Some((declaration.build(), held))
}
