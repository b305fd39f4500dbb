//! A call is erased if a lambda or a method reference among its arguments returns a raw type where
//! a parameterized one is wanted. The JLS does not say so, but javac does it.
//!
//! Inference sees such a result only where it is to tell something about a variable. The others
//! are found here, once the call has its type.

use crate::calls::SOLUTION;
use crate::constraints::is_unchecked;
use crate::lambdas::{lambda_results, switch_results};
use crate::references::HAS_UNCHECKED_RESULT;
use ablej_host::{Cx, Kind, Node, Site, Symbol, Type, ast};

/// The type of a call, given the one that it would have if its functions' results were all checked.
pub fn erased_by_functions(cx: &Cx, call: Node, result: Type) -> Type {
    if !result.is_generic() && !result.innermost().is_parameterized() {
        return result;
    }

    let is_function = |&argument: &Node| {
        matches!(cx.kind(cx.unparenthesized(argument)), Kind::Lambda | Kind::MethodReference)
    };
    let mut functions = ast::Call(cx, call).arguments().filter(is_function).peekable();

    // A call that was solved with the one around it keeps the type that the other relies on.
    let is_erased = functions.peek().is_some()
        && matches!(cx.symbol(call), Symbol::Method(_))
        && cx.known(&SOLUTION, call).is_none()
        && functions.any(|function| has_unchecked_result(cx, cx.unparenthesized(function)));
    if is_erased { cx.types().erasure(result) } else { result }
}

fn has_unchecked_result(cx: &Cx, function: Node) -> bool {
    if cx.type_of(function).is_unknown() {
        return false;
    }
    if cx.kind(function) == Kind::MethodReference {
        return cx.known(&HAS_UNCHECKED_RESULT, function).is_some();
    }

    let wanted = cx.function_of(function).map_or(Type::VOID, |signature| signature.result);
    wanted.innermost().is_parameterized()
        && lambda_results(cx, function).into_iter().any(|result| is_raw_result(cx, result, wanted))
}

fn is_raw_result(cx: &Cx, written: Node, wanted: Type) -> bool {
    cx.give_target(written, wanted, Site::Assignment);
    let ty = cx.type_of(written);

    let node = cx.unparenthesized(written);
    let any = |results: &[Node]| results.iter().any(|&result| is_raw_result(cx, result, wanted));
    match cx.kind(node) {
        Kind::Lambda | Kind::MethodReference => has_unchecked_result(cx, node),
        Kind::Conditional => any(&ast::Conditional(cx, node).results()),
        Kind::SwitchExpression if !cx.is_claimed_switch(node) => any(&switch_results(cx, node)),
        _ => is_unchecked(cx, ty, wanted),
    }
}
