//! Reachability, checked exceptions and definite assignment, for the members of one class.
//!
//! Each walk applies [`Cx::effective`] to every child, so an extension's construct gets these rules
//! from its forward.

mod assignment;
mod bits;
mod conditions;
mod exceptions;
mod needs;
mod reachability;
#[cfg(test)]
mod tests;
mod variables;

pub(crate) use needs::Needs;

use crate::{Class, Constant, Cx, Flags, Head, Kind, Node, Span, Type, ast, diagnostics};

/// A field, an initializer, a constructor or a method.
struct Code {
    node: Node,
    kind: Kind,
    /// Whether it has had no error so far.
    is_sound: bool,
    needs: Needs,
}

/// The effective children.
#[inline]
fn running(cx: &Cx, node: Node) -> impl Iterator<Item = Node> {
    cx.children(node).map(|child| cx.effective(child))
}

/// The value of a condition that is a constant.
fn truth(cx: &Cx, condition: Node) -> Option<bool> {
    if let Constant::Boolean(value) = cx.constant(cx.effective(condition))? {
        Some(value)
    } else {
        None
    }
}

/// Whether the member's code runs when the class is initialised.
fn is_static_member(cx: &Cx, class: Class, member: Node) -> bool {
    cx.is_interface(class) || cx.flags(member).has(Flags::STATIC)
}

pub(crate) fn check_class(
    cx: &Cx,
    class: Class,
    declaration: Node,
    needs_of: &dyn Fn(Node) -> Needs,
) {
    let has_code = |&member: &Node| {
        matches!(
            cx.kind(member),
            Kind::Field | Kind::Method | Kind::Constructor | Kind::Initializer
        )
    };

    let members = cx.declarations(cx.body(declaration)).into_iter().filter(has_code);
    let code = |node| {
        let needs = needs_of(node);
        Code {
            node,
            kind: cx.kind(node),
            is_sound: needs.errors == 0 && check_completion(cx, node),
            needs,
        }
    };

    let members: Vec<Code> = members.map(code).collect();
    exceptions::check(cx, class, declaration, &members);
    variables::check(cx, class, declaration, &members);
}

/// The reachability of the statements in a lambda, a `switch` expression or a sequence.
pub(crate) fn check_expression(cx: &Cx, node: Node) {
    match cx.kind(node) {
        Kind::Lambda if cx.kind(ast::Lambda(cx, node).body()) == Kind::Block => {
            check_body(cx, ast::Lambda(cx, node).body(), node, "this lambda", "in this lambda");
        }
        Kind::Lambda => {}
        _ => _ = reachability::check(cx, node),
    }
}

/// Returns whether the member's reachability is free of errors.
fn check_completion(cx: &Cx, member: Node) -> bool {
    let before = cx.error_count();
    match cx.kind(member) {
        Kind::Initializer
            if !reachability::check(cx, ast::Initializer(cx, member).body())
                && cx.error_count() == before =>
        {
            cx.report(Head(member), diagnostics::initializer_cannot_complete());
        }
        Kind::Method | Kind::Constructor if let Some(body) = ast::Method(cx, member).body() => {
            check_body(cx, body, member, "", "in this method");
        }
        _ => {}
    }

    cx.error_count() == before
}

fn check_body(cx: &Cx, body: Node, owner: Node, unnamed: &str, label: &str) {
    let before = cx.error_count();
    let result = cx.result_type(body).unwrap_or(Type::VOID);
    if reachability::check(cx, body) && result != Type::VOID && cx.error_count() == before {
        let end = cx.span(body).end;
        let what =
            cx.identifier(owner).map_or(unnamed.to_owned(), |name| format!("`{}`", cx.name(name)));
        cx.report(Span::new(end - 1, end), diagnostics::missing_return(what, cx.show(result)))
            .label(Head(owner), label);
    }
}

/// Reports the uses of variables that had to be effectively final, and are not (JLS 4.12.4).
pub(crate) fn check_captures(cx: &Cx) {
    for capture in cx
        .results
        .captures
        .take()
        .into_iter()
        .filter(|capture| cx.results.reassigned.get(capture.identifier).is_some())
    {
        cx.report(
            capture.name,
            diagnostics::not_effectively_final(cx.name(capture.name), capture.user),
        )
        .label(capture.identifier, "this variable is assigned more than once");
    }
}
