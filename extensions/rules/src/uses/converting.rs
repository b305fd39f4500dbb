//! Gives a hole, or a template's result, exactly its declared type. javac then resolves the code
//! around it as the check of the template did.

use crate::compile::{Passing, Placing};
use ablej_host::{Cx, Kind, Node, Site, Symbol, Type, ast, sort};

/// A hole's filling as the template must see it. `outside` is its declared type as the user sees
/// that, and `inside` as the template does.
pub(super) fn hole(
    cx: &Cx,
    value: Node,
    outside: Type,
    inside: Type,
    placing: &Placing,
) -> Option<Node> {
    let converted = cx.expect(value, outside, Site::Argument)?;
    let found = cx.type_of(converted);
    let chooses_alike = |name| {
        // With one method of that name, a subclass changes at most the result, for the better.
        found.class().is_some()
            && !takes_target(cx, converted)
            && cx.members_named(found, name).len() == 1
    };
    let is_passed_alike = |passing| match passing {
        Passing::Exactly => !is_function(cx, converted) || !outside.has_wildcards(),
        Passing::AsSupertype => !takes_target(cx, converted),
        // A lone array or `null` would be taken for all the arguments.
        Passing::AmongMany => found != Type::NULL && !cx.erased(found).is_array(),
    };
    let is_exact_enough = placing.is_initializer
        || placing.called.is_some_and(chooses_alike)
        || placing.passing.is_some_and(is_passed_alike);
    let exact = if is_exact_enough { converted } else { exactly(cx, converted, outside) };
    Some(if inside == outside { exact } else { cx.retyped(exact, inside) })
}

/// A template's value as an expression of its declared type, which is never a constant.
/// `has_target` says that its place gives it that type.
pub(super) fn result(cx: &Cx, value: Node, ty: Type, has_target: bool) -> Option<Node> {
    let converted = cx.expect(value, ty, Site::Assignment)?;
    Some(match cx.constant(converted) {
        Some(_) => through_variable(cx, converted, ty),
        None if has_target => converted,
        None => exactly(cx, converted, ty),
    })
}

/// Whether a use is the value of a variable or a method whose type is `ty`, at a level where that
/// target reaches into arguments.
pub(super) fn is_assigned_as(cx: &Cx, at: Node, ty: Type) -> bool {
    let is_assigned = |parent| match cx.kind(parent) {
        Kind::Declarator => true,
        Kind::Return => cx.enclosing_lambda(parent).is_none(),
        Kind::Assign => {
            let target = ast::Assign(cx, parent).target();
            cx.kind(target) != Kind::Index
                && matches!(cx.symbol(target), Symbol::Local { .. } | Symbol::Field(_))
        }
        _ => false,
    };
    cx.level() >= 8
        && !cx.is_generated(at)
        && cx.parent(at).is_some_and(is_assigned)
        && cx.expected_type(at) == Some(ty)
}

/// Whether the value has the type `ty` wherever it stands, but for boxing.
pub(super) fn is_plain_value(cx: &Cx, value: Node, ty: Type) -> bool {
    !cx.is_poly(value) && !takes_target(cx, value) && {
        let found = cx.type_of(value);
        cx.types().boxed(found).unwrap_or(found) == ty && !ty.is_array()
    }
}

fn is_function(cx: &Cx, value: Node) -> bool {
    matches!(cx.kind(cx.unparenthesized(value)), Kind::Lambda | Kind::MethodReference)
}

/// `value`, which Java converts to `ty`, as an expression of just that type wherever it stands.
fn exactly(cx: &Cx, value: Node, ty: Type) -> Node {
    let found = cx.type_of(value);
    if found.is_unknown() || ty.is_unknown() {
        return value;
    }

    let written = cx.nameable(ty, value);
    let is_function = is_function(cx, value);
    if !is_function && takes_target(cx, value) && !written.has_wildcards() {
        return through_variable(cx, value, written);
    }

    let is_same = found == ty
        || (found != Type::NULL && cx.erased(cx.nameable(found, value)) == cx.erased(written));
    if !is_function
        && (is_same || (written != ty && found != Type::NULL && cx.is_subtype(found, ty)))
    {
        return value;
    }

    let cast = match written.primitive() {
        Some(_) => format!("({}) $value", cx.show(written)),
        None => "($Type) $value".to_owned(),
    };
    cx.expand_text(value, sort::EXPRESSION, &cast)
        .with("Type", written)
        .with("value", value)
        .build()
}

/// Whether javac could give the expression another type in another place.
fn takes_target(cx: &Cx, value: Node) -> bool {
    let core = cx.bare(value);
    match cx.kind(core) {
        _ if cx.level() < 5 => false,
        Kind::Sequence => cx.sequence_value(core).is_some_and(|it| takes_target(cx, it)),
        Kind::Lambda | Kind::MethodReference => true,
        Kind::New => cx.is_diamond(ast::New(cx, core).class()),
        Kind::Conditional => {
            ast::Conditional(cx, core).results().into_iter().any(|it| takes_target(cx, it))
        }
        Kind::SwitchExpression => cx.type_of(core).is_reference(),
        Kind::Call if let Symbol::Method(method) = cx.symbol(core) => {
            let variables = cx.member_type_parameters(cx.member(method.class.into(), method));
            let signature = cx.signature(method);
            let mentions =
                |ty: Type, variable: Type| cx.types().mentions(ty, &mut |part| part == variable);
            let is_free = |&variable: &Type| {
                mentions(signature.result, variable)
                    && (cx.type_of(core).is_parameterized()
                        || !signature.parameters.iter().any(|&it| mentions(it, variable)))
            };
            let has_type_arguments = cx.child(ast::Call(cx, core).identifier(), 0).is_some();
            !has_type_arguments && variables.iter().any(is_free)
        }
        _ => false,
    }
}

/// A variable gives an expression a target, and keeps it from being a constant.
fn through_variable(cx: &Cx, value: Node, ty: Type) -> Node {
    let text = "{ $Type #held = $value; $Type #result = #held; }";
    let block = cx
        .expand_text(value, sort::STATEMENT, text)
        .with("Type", cx.nameable(ty, value))
        .with("value", value)
        .build();
    match split_value(cx, block) {
        Some((statements, last)) => cx.sequence(value, statements, Some(last)),
        None => block,
    }
}

/// Parts a block that ends in a declaration into the statements before that, and its value. The
/// value so has their scope, and the declared type as its target.
pub(super) fn split_value(cx: &Cx, block: Node) -> Option<(Vec<Node>, Node)> {
    let mut statements: Vec<Node> = cx.children(block).collect();
    let last = statements.pop().filter(|&last| cx.kind(last) == Kind::Local)?;
    Some((statements, ast::Declarator(cx, ast::Local(cx, last).declarators().next()?).value()?))
}

/// Whether a use stands where Java wants an expression statement.
pub(super) fn is_discarded(cx: &Cx, at: Node) -> bool {
    cx.parent_of_kind(at, Kind::ExpressionStatement).is_some()
        || (cx.parent_of_kind(at, Kind::Lambda).is_some() && cx.result_type(at) == Some(Type::VOID))
}

/// An expression whose value nobody wants, as one that may stand as a statement.
pub(super) fn discarded(cx: &Cx, at: Node, value: Node, ty: Type) -> Node {
    let kind = cx.kind(cx.effective(value));
    if kind.is_update() || matches!(kind, Kind::Call | Kind::New | Kind::Erroneous) {
        return value;
    }

    let text = "{ $Type #unused = $value; }";
    let block = cx
        .expand_text(at, sort::STATEMENT, text)
        .with("Type", cx.nameable(ty, at))
        .with("value", value)
        .build();
    cx.sequence(at, vec![block], None)
}
