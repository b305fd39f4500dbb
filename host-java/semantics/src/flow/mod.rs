//! Reachability, checked exceptions and definite assignment, for the members of one class.
//!
//! Each walk applies [`Cx::effective`] to every child, so an extension's construct gets these rules
//! from its forward.

mod assignment;
mod conditions;
mod exceptions;
mod handlers;
mod needs;
mod reachability;
mod state;
#[cfg(test)]
mod tests;
mod variables;

pub(crate) use needs::Needs;

use crate::{Class, Constant, Cx, Flags, Head, Kind, Node, Span, Type, ast, diagnostics};

/// A field, an initializer, a constructor or a method.
struct Code {
    node: Node,
    kind: Kind,
    /// Whether the member is free of errors so far. The analyses skip one that is not.
    is_sound: bool,
    /// Which analyses could find an error in the member.
    needs: Needs,
}

/// The node's children as they will run: each one's conversion or forward, if it has one.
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

/// Runs the flow analyses on the members of a class. `declaration` is the class's node, or the
/// `new` of an anonymous class, and `needs_of` tells what the checking walk saw in each member.
pub(crate) fn check_class(
    cx: &Cx,
    class: Class,
    declaration: Node,
    needs_of: &dyn Fn(Node) -> Needs,
) {
    let declarations = cx.declarations(cx.body(declaration));
    let mut members = Vec::with_capacity(declarations.len());
    for node in declarations {
        let kind = cx.kind(node);
        if matches!(kind, Kind::Field | Kind::Method | Kind::Constructor | Kind::Initializer) {
            let needs = needs_of(node);
            let is_sound = needs.errors == 0 && check_completion(cx, node);
            members.push(Code { node, kind, is_sound, needs });
        }
    }

    exceptions::check(cx, class, declaration, &members);
    variables::check(cx, class, declaration, &members);
}

impl Cx {
    /// Checks exceptions and definite assignment in an expression that is part of no member's code,
    /// such as a [parameter's value](crate::Registry::parameter_value). It may throw `allowed`.
    pub fn check_flow(&self, value: Node, allowed: &[Type]) {
        if let Some(class) = self.enclosing_class(value) {
            exceptions::check_value(self, value, allowed);
            assignment::Assignments::new(self, class).child(value);
        }
    }
}

/// Checks the reachability of the statements in a lambda, a `switch` expression or a sequence. The
/// walk over a member's statements does not enter expressions.
pub(crate) fn check_expression(cx: &Cx, node: Node) {
    match cx.kind(node) {
        Kind::Lambda if cx.kind(ast::Lambda(cx, node).body()) == Kind::Block => {
            check_body(cx, ast::Lambda(cx, node).body(), node, "this lambda", "in this lambda");
        }
        Kind::Lambda => {}
        _ => _ = reachability::check(cx, node),
    }
}

/// Checks the reachability of a member's statements, and returns whether it found no error.
fn check_completion(cx: &Cx, member: Node) -> bool {
    let errors_before = cx.error_count();
    match cx.kind(member) {
        Kind::Initializer
            if !reachability::check(cx, ast::Initializer(cx, member).body())
                && cx.error_count() == errors_before =>
        {
            cx.report(Head(member), diagnostics::initializer_cannot_complete());
        }
        Kind::Method | Kind::Constructor if let Some(body) = ast::Method(cx, member).body() => {
            check_body(cx, body, member, "", "in this method");
        }
        _ => {}
    }

    cx.error_count() == errors_before
}

/// Checks the reachability of a method's or a lambda's block, and that it cannot end without a
/// value if it has a result. `unnamed` is what the message calls an `owner` that has no name.
fn check_body(cx: &Cx, body: Node, owner: Node, unnamed: &str, label: &str) {
    let errors_before = cx.error_count();
    let result = cx.result_type(body).unwrap_or(Type::VOID);
    let completes = reachability::check(cx, body);
    if !completes || result == Type::VOID || cx.error_count() > errors_before {
        return;
    }

    let what = match cx.identifier(owner) {
        Some(identifier) => format!("`{}`", cx.name(identifier)),
        None => unnamed.to_owned(),
    };
    let end = cx.span(body).end;
    let closing_brace = Span::new(end - 1, end);
    cx.report(closing_brace, diagnostics::missing_return(what, cx.show(result)))
        .label(Head(owner), label);
}

/// Reports the uses of variables that had to be effectively final, and are not (JLS 4.12.4).
pub(crate) fn check_captures(cx: &Cx) {
    for capture in cx.results.captures.take() {
        if cx.results.reassigned.get(capture.identifier).is_some() {
            let message = diagnostics::not_effectively_final(cx.name(capture.name), capture.user);
            cx.report(capture.name, message)
                .label(capture.identifier, "this variable is assigned more than once");
        }
    }
}
