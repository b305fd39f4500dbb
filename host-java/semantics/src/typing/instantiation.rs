//! Signatures with variables of an extension's own, such as dimensions, which each call solves.

use crate::overloads::Argument;
use crate::{Cx, Kind, Node, Signature, Type, ast, sort};
use std::borrow::Cow;

impl Cx {
    /// For a level: the signature as the [instantiations](crate::Registry::instantiation) of
    /// extensions adjust it to the arguments of the call or the method reference `node`.
    #[doc(hidden)]
    #[inline]
    pub fn instantiated<'a>(
        &self,
        node: Node,
        arguments: &[Argument],
        signature: Cow<'a, Signature>,
    ) -> Cow<'a, Signature> {
        if self.program.language.hooks.instantiations.is_empty()
            || !signature
                .parameters
                .iter()
                .chain([&signature.result])
                .any(|ty| ty.holds_extension())
            || self.is_sealed(node)
        {
            return signature;
        }

        let types = arguments.iter().map(|&argument| match argument {
            Argument::OfType(ty) => ty,
            Argument::Written(value) => evident_type(self, value),
        });
        Cow::Owned(self.instantiate(&signature, &types.collect::<Vec<_>>()))
    }
}

/// The type of an argument as far as it is known without a target. A `switch` expression has that
/// of its first result, and any other poly expression tells nothing.
fn evident_type(cx: &Cx, value: Node) -> Type {
    if !cx.is_poly(value) {
        return cx.value_type(value);
    }

    let core = cx.poly_core(value);
    let is_switch = cx.kind(core) == Kind::SwitchExpression;
    let result = is_switch.then(|| first_result(cx, ast::Switch(cx, core).block()));
    result.flatten().map_or(Type::NULL, |result| evident_type(cx, result))
}

fn first_result(cx: &Cx, statement: Node) -> Option<Node> {
    // An extension's statement may give those inside it their scope only as it forwards.
    let may_forward = matches!(cx.kind(statement), Kind::Extension | Kind::Switch);
    if let Some(forward) = may_forward.then(|| cx.forward(statement)).flatten() {
        return first_result(cx, forward);
    }

    match cx.kind(statement) {
        Kind::Yield => Some(ast::Yield(cx, statement).value()),
        Kind::Class => None,
        _ => cx
            .children(statement)
            .filter(|&child| cx.production(child).sort != sort::EXPRESSION)
            .find_map(|child| first_result(cx, child)),
    }
}
