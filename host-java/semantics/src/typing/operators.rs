//! Operators and casts (JLS 15.15 to 15.25).
//!
//! An operation is tried in three steps: Java's own rule, then the extensions' claims, then Java's
//! rule again on unwrapped operands.

use super::conversion::{
    coerce_to_text, object_operand, operand_type, unwrap_operand, unwrapped_type,
};
use super::subtyping::narrows;
use super::{Meaning, claimed, fail};
use crate::{Cx, Kind, Node, Operator, Site, Type, ast, diagnostics};

/// The type that Java gives a unary operation, if it allows one without unboxing.
fn unary_result(operator: Operator, operand: Type) -> Option<Type> {
    match operator {
        Operator::Not => (operand == Type::BOOLEAN).then_some(operand),
        Operator::Complement => operand.is_integral().then(|| operand.promoted_with(operand)),
        _ => operand.is_numeric().then(|| operand.promoted_with(operand)),
    }
}

pub(super) fn unary(cx: &Cx, node: Node) -> Meaning {
    let operator = cx.operator(node);
    let operand = ast::Unary(cx, node).operand();
    let ty = cx.value_type(operand);
    if ty.is_unknown() {
        return Meaning::UNKNOWN;
    }

    if let Some(result) = unary_result(operator, operand_type(cx, ty)) {
        Meaning::value(result)
    } else if let Some(meaning) = claimed(cx, node) {
        meaning
    } else if let Some(result) = unary_result(operator, unwrapped_type(cx, operand)) {
        unwrap_operand(cx, operand);
        Meaning::value(result)
    } else {
        fail(cx, node, diagnostics::bad_operand(operator, cx.show(ty)))
    }
}

pub(super) fn binary(cx: &Cx, node: Node) -> Meaning {
    let operator = cx.operator(node);
    let operands @ [left, right] = ast::Binary(cx, node).operands();
    let a = cx.value_type(left);
    let b = cx.value_type(right);
    if a.is_unknown() || b.is_unknown() {
        return Meaning::UNKNOWN;
    }

    // `==` on two references compares their identities, so neither is unboxed (JLS 15.21.3).
    let compares_references = operator.is_equality() && a.is_reference() && b.is_reference();
    let seen = |ty| if compares_references { ty } else { operand_type(cx, ty) };
    if let Some(ty) = cx.binary_result(operator, seen(a), seen(b)) {
        if compares_references {
            cx.warn_of_doubtful_cast(node);
        } else if ty == cx.string_type() && (a.mentions_extension() || b.mentions_extension()) {
            operands.into_iter().for_each(|operand| coerce_to_text(cx, operand));
        }
        return Meaning::value(ty);
    }

    let unwrapped = || {
        let ty = cx
            .binary_result(operator, unwrapped_type(cx, left), unwrapped_type(cx, right))
            .filter(|_| !compares_references)?;
        operands.into_iter().for_each(|operand| unwrap_operand(cx, operand));
        Some(Meaning::value(ty))
    };

    claimed(cx, node)
        .or_else(unwrapped)
        .unwrap_or_else(|| bad_operands(cx, node, &operator.to_string(), a, b))
}

/// Reports that the operator `symbol` does not take these types.
pub(super) fn bad_operands(cx: &Cx, node: Node, symbol: &str, a: Type, b: Type) -> Meaning {
    let (a, b) = cx.show_apart(a, b);
    fail(cx, node, diagnostics::bad_operands(symbol, a, b))
}

/// Checks an `instanceof` (JLS 15.20.2). It is a `boolean` even after an error.
pub(super) fn instance_test(cx: &Cx, node: Node) -> Meaning {
    let test = ast::InstanceOf(cx, node);
    let written = match cx.kind(test.tested()) {
        Kind::TypePattern => {
            ast::Parameter(cx, ast::TypePattern(cx, test.tested()).variable()).ty()
        }
        Kind::RecordPattern => ast::RecordPattern(cx, test.tested()).class(),
        _ => test.tested(),
    };

    let operand = test.operand();
    let is_object = |ty: Type| ty.is_reference() || ty.is_unknown();
    let from = object_operand(cx, operand);
    let to = cx.type_of(written);
    let is_represented = || cx.erased(to).is_reference() && cx.converts(operand, to, Site::Cast);
    let preview = if cx.level >= 23 {
        "; testing primitives is a preview feature, which ablej does not read"
    } else {
        ""
    };

    if !is_object(from) {
        cx.report(operand, diagnostics::instance_test_of_primitive(cx.show(from), preview));
    } else if !is_object(to) && !is_represented() {
        cx.report(written, diagnostics::instance_test_for_primitive(cx.show(to), preview));
    } else if !cx.is_castable(cx.erased(from), cx.erased(to)) {
        let (from, to) = cx.show_apart(from, to);
        cx.report(node, diagnostics::impossible_instance_test(from, to));
    } else if !cx.types().is_reifiable(cx.erased(to))
        && (cx.level < 16 || !cx.types().is_checked_cast(from, to))
    {
        let is_safe = cx.types().is_checked_cast(from, to);
        let (from, to) = cx.show_apart(from, to);
        if !is_safe || cx.has_level_for(written, 16, "tests for types that are erased") {
            cx.report(written, diagnostics::unchecked_instance_test(from, to));
        }
    }

    cx.warn_of_doubtful_cast(node);
    Meaning::value(Type::BOOLEAN)
}

/// Types a `?:` by the rules of Java 1.4. Levels from 5 on answer first.
pub(super) fn conditional(cx: &Cx, node: Node) -> Meaning {
    let choice = ast::Conditional(cx, node);
    cx.coerce(choice.condition(), Type::BOOLEAN, Site::Argument);
    let [a, b] = choice.results().map(|result| cx.value_type(result));
    if a.is_unknown() || b.is_unknown() {
        return Meaning::UNKNOWN;
    }

    let common = cx.conditional_result(choice.results(), a, b).map(Meaning::value);
    common.or_else(|| claimed(cx, node)).unwrap_or_else(|| {
        let (a, b) = cx.show_apart(a, b);
        fail(cx, node, diagnostics::results_without_common_type(a, b))
    })
}

/// Checks a cast (JLS 15.16). It has its written type even after an error.
pub(super) fn cast(cx: &Cx, node: Node) -> Meaning {
    let to = cx.type_of(ast::Cast(cx, node).ty());
    let operand = ast::Cast(cx, node).operand();
    if !cx.try_coerce(operand, to, Site::Cast) {
        if let Some(meaning) = claimed(cx, node) {
            return meaning;
        }
        let (shown_from, shown_to) = cx.show_apart(cx.type_of(operand), to);
        cx.report(node, diagnostics::bad_cast(shown_from, shown_to));
        return Meaning::value(to);
    }

    // Where an extension did the converting, the translation may need no cast, and javac would warn
    // of it.
    let is_by_extension =
        cx.converted(operand) != operand || (to.mentions_extension() && cx.type_of(operand) != to);
    if is_by_extension && cx.erased(cx.type_of(cx.effective(operand))) == cx.erased(to) {
        cx.replace(node, cx.converted(operand));
    }

    cx.warn_of_doubtful_cast(node);
    Meaning::value(to)
}

impl Cx {
    /// The type that Java gives an operation on operands of these types, if it allows one without
    /// unboxing.
    #[doc(hidden)]
    pub fn binary_result(&self, operator: Operator, left: Type, right: Type) -> Option<Type> {
        use Operator::*;
        let numeric = left.is_numeric() && right.is_numeric();
        let integral = left.is_integral() && right.is_integral();
        let logical = left == Type::BOOLEAN && right == left;
        let references =
            || left.is_reference() && right.is_reference() && self.is_castable(left, right);

        match operator {
            Add if left == self.string_type() || right == self.string_type() => {
                Some(self.string_type())
            }
            Add | Subtract | Multiply | Divide | Remainder => {
                numeric.then(|| left.promoted_with(right))
            }
            ShiftLeft | ShiftRight | ShiftRightUnsigned => {
                integral.then(|| left.promoted_with(left))
            }
            Less | Greater | LessEqual | GreaterEqual => numeric.then_some(Type::BOOLEAN),
            Equal | NotEqual => (numeric || logical || references()).then_some(Type::BOOLEAN),
            And | Or | Xor if integral => Some(left.promoted_with(right)),
            _ => logical.then_some(Type::BOOLEAN),
        }
    }

    /// The type that Java 1.4 gives a `?:` with these two results, if they are taken to have the
    /// types `a` and `b`.
    #[doc(hidden)]
    pub fn conditional_result(
        &self,
        [then, otherwise]: [Node; 2],
        a: Type,
        b: Type,
    ) -> Option<Type> {
        match (a, b) {
            _ if a == b => Some(a),
            (Type::BYTE, Type::SHORT) | (Type::SHORT, Type::BYTE) => Some(Type::SHORT),
            (_, Type::INT) if narrows(self, otherwise, b, a) => Some(a),
            (Type::INT, _) if narrows(self, then, a, b) => Some(b),
            _ if a.is_numeric() && b.is_numeric() => Some(a.promoted_with(b)),
            _ if self.is_subtype(a, b) => Some(b),
            _ => self.is_subtype(b, a).then_some(a),
        }
    }
}
