//! `a?.b().c` forwards to `a == null ? null : a.b().c`, and as a statement to an `if`.

use crate::tested::{self, Tested, may_be_null};
use crate::{CHAIN, Chain, RECEIVER, diagnostics};
use ablej_host::{Attribute, Binding, Cx, Kind, Name, Node, Registry, Site, Template, Type};
use ablej_host::{ast, sort};

/// On a chain: its value, once that is checked. None after an error.
static TESTED: Attribute<Option<Tested>> =
    Attribute::synthesized("tested value", &[sort::ANY], || None).with_default().by_reference();

static FOR_VALUE: Template = Template::expression("$tested == null ? null : $rest");
static FOR_EFFECT: Template = Template::statement("if ($tested != null) $rest;");
/// Another extension may make of a call an expression that cannot stand as a statement.
static FOR_EFFECT_OF_VALUE: Template =
    Template::statement("if ($tested != null) { $Type #unused = $rest; }");
static BOX_BY_METHOD: Template = Template::expression("$Wrapper.valueOf($value)");
static BOX_BY_CREATION: Template = Template::expression("new $Wrapper($value)");

pub(crate) fn register(registry: &mut Registry) {
    registry.attribute(&TESTED);
    registry
        .forward(&CHAIN, forward)
        .using(&tested::TEMPLATES)
        .using(&[&FOR_VALUE, &FOR_EFFECT, &FOR_EFFECT_OF_VALUE, &BOX_BY_METHOD, &BOX_BY_CREATION])
        .building(&[Kind::Sequence.production()]);
    registry.binds(&CHAIN, CHAIN.slot("rest"), held_variable);
    registry.stands_as_statement(&CHAIN, ends_in_action);
    registry
        .finish(drop_unused_values)
        .using(&[&FOR_EFFECT, &FOR_EFFECT_OF_VALUE])
        .building(&[Kind::Sequence.production()]);
    registry.forward(&RECEIVER, receiver).using(&tested::TEMPLATES);
}

/// The chain's value, which the first question checks. Only a forward may ask.
pub(crate) fn tested(cx: &Cx, chain: Node) -> Option<Tested> {
    cx.known(&TESTED, chain).unwrap_or_else(|| {
        let tested = Tested::of(cx, chain, Chain(cx, chain).value());
        cx.set(&TESTED, chain, tested);
        tested
    })
}

/// The same for the rest of the chain, which may be asked about before the chain is.
fn tested_for_rest(cx: &Cx, chain: Node) -> Option<Tested> {
    if cx.known(&TESTED, chain).is_none() {
        cx.forward(chain);
    }
    cx.known(&TESTED, chain)?
}

fn held_variable(cx: &Cx, chain: Node) -> Vec<Binding> {
    let declarator = tested_for_rest(cx, chain).and_then(|tested| tested.declarator(cx));
    Vec::from_iter(declarator.map(|declarator| cx.binding(declarator)))
}

fn receiver(cx: &Cx, node: Node) -> Option<Node> {
    let chain = cx.ancestors(node).find(|&above| cx.is(above, &CHAIN))?;
    Some(tested_for_rest(cx, chain)?.read(cx, node))
}

fn ends_in_action(cx: &Cx, chain: Node) -> bool {
    matches!(cx.kind(Chain(cx, chain).rest()), Kind::Call | Kind::New)
}

/// The type of the chain's rest, if that has no null and so is boxed.
pub(crate) fn primitive_result(cx: &Cx, chain: Node) -> Option<Type> {
    let rest = Chain(cx, chain).rest();
    let ty = (!cx.is_poly(rest)).then(|| cx.type_of(rest))?;
    (ty != Type::VOID && !ty.is_unknown() && !may_be_null(cx, ty)).then_some(ty)
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let tested = tested(cx, node)?;
    if is_assigned(cx, node) {
        cx.report(node, diagnostics::assigns_chain());
        return None;
    }
    if cx.parent_of_kind(node, Kind::ExpressionStatement).is_some() && !ends_in_action(cx, node) {
        // After the arrow of a `switch`, Java has reported this already.
        let statement = cx.parent(node)?;
        if !follows_arrow(cx, statement) {
            cx.report(node, diagnostics::chain_is_no_statement());
        }
        return None;
    }

    let rest = Chain(cx, node).rest();
    let is_void = !cx.is_poly(rest) && cx.type_of(rest) == Type::VOID;
    if is_void || is_unused(cx, node) {
        return Some(for_effect(cx, node, tested));
    }

    let rest = primitive_result(cx, node).map_or(Some(rest), |ty| boxed(cx, rest, ty))?;
    let choice = cx.expand(node, &FOR_VALUE).with("tested", tested.filling()).with("rest", rest);
    Some(tested.followed_by(cx, node, choice.build()))
}

fn follows_arrow(cx: &Cx, statement: Node) -> bool {
    let block = cx.parent_of_kind(statement, Kind::SwitchBlock);
    let first = block.and_then(|block| cx.children(block).next());
    first.is_some_and(|label| cx.kind(label) == Kind::Case && ast::Case(cx, label).has_arrow())
}

fn is_assigned(cx: &Cx, chain: Node) -> bool {
    let around = cx.ancestors(chain).find(|&above| cx.kind(above) != Kind::Parenthesized);
    around.is_some_and(|update| {
        cx.kind(update).is_update() && cx.unparenthesized(ast::Update(cx, update).target()) == chain
    })
}

/// Whether the chain is a statement, or the body of a lambda that gives no value.
fn is_unused(cx: &Cx, chain: Node) -> bool {
    cx.is_discarded(chain)
        || (cx.parent_of_kind(chain, Kind::Lambda).is_some()
            && cx.result_type(chain) == Some(Type::VOID))
}

/// A chain that is a lambda's body may have got its forward while overloads were tried, before the
/// lambda was known to give no value. A `?:` cannot stand there.
fn drop_unused_values(cx: &Cx) {
    for chain in cx.nodes_of(&CHAIN) {
        if let Some(Some(tested)) = cx.known(&TESTED, chain)
            && is_unused(cx, chain)
            && cx.type_of(chain) != Type::VOID
        {
            cx.replace(chain, for_effect(cx, chain, tested));
        }
    }
}

fn for_effect(cx: &Cx, chain: Node, tested: Tested) -> Node {
    let rest = Chain(cx, chain).rest();
    let ty = cx.type_of(rest);
    let stands_alone = ty == Type::VOID
        || ty.is_unknown()
        || matches!(cx.kind(cx.bare(rest)), Kind::Call | Kind::New | Kind::Sequence);
    let statement = match stands_alone {
        true => cx.expand(chain, &FOR_EFFECT),
        false => cx.expand(chain, &FOR_EFFECT_OF_VALUE).with("Type", cx.nameable(ty, chain)),
    };
    let statement = statement.with("tested", tested.filling()).with("rest", rest).build();
    cx.sequence(chain, tested.declaration().into_iter().chain([statement]), None)
}

/// A value of the type `ty`, which has no null, as one that may stand beside `null` in a `?:`.
fn boxed(cx: &Cx, value: Node, ty: Type) -> Option<Node> {
    let Some(wrapper) = cx.types().boxed(ty) else {
        let object = cx.convert(value, cx.object_type(), Site::Argument);
        if object.is_none() {
            cx.report(value, diagnostics::result_without_null(cx.show(ty)));
        }
        return object;
    };
    if cx.level() >= 5 {
        return Some(value);
    }

    // The class library of Java 1.4 has `valueOf` only for `boolean`.
    let methods = cx.methods_named(wrapper.class()?, Name::new("valueOf"));
    let has_method = methods.iter().any(|&method| cx.signature(method).parameters == [ty]);
    let template = if has_method { &BOX_BY_METHOD } else { &BOX_BY_CREATION };
    Some(cx.expand(value, template).with("Wrapper", wrapper).with("value", value).build())
}
