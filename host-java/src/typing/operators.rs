//! Operators and casts (JLS 15.15 to 15.25).
//!
//! Java's own rule comes first, then extensions' claims, then Java's rule on unwrapped operands.

use super::Meaning;
use crate::{Cx, Node, Operator, Site, Type};

impl Cx {
    fn unary_result(&self, operator: Operator, operand: Type) -> Option<Type> {
        match operator {
            Operator::Not => (operand == Type::BOOLEAN).then_some(operand),
            Operator::Complement => operand.is_integral().then(|| operand.promoted_with(operand)),
            _ => operand.is_numeric().then(|| operand.promoted_with(operand)),
        }
    }

    /// The type that Java gives an operation on operands of these types, if it allows one.
    pub fn binary_result(&self, operator: Operator, left: Type, right: Type) -> Option<Type> {
        use Operator::*;
        let numeric = left.is_numeric() && right.is_numeric();
        let (integral, logical) = (left.is_integral() && right.is_integral(), left == Type::BOOLEAN && right == left);
        let references = || left.is_reference() && right.is_reference() && self.is_castable(left, right);
        match operator {
            Add if left == self.string_type() || right == self.string_type() => Some(self.string_type()),
            Add | Subtract | Multiply | Divide | Remainder => numeric.then(|| left.promoted_with(right)),
            ShiftLeft | ShiftRight | ShiftRightUnsigned => integral.then(|| left.promoted_with(left)),
            Less | Greater | LessEqual | GreaterEqual => numeric.then_some(Type::BOOLEAN),
            Equal | NotEqual => (numeric || logical || references()).then_some(Type::BOOLEAN),
            And | Or | Xor if integral => Some(left.promoted_with(right)),
            _ => logical.then_some(Type::BOOLEAN),
        }
    }

    pub(super) fn unary(&self, node: Node) -> Meaning {
        let (operator, operand) = (self.operator(node), self.part(node, 0));
        let ty = self.value_type(operand);
        if ty.is_unknown() {
            return Meaning::UNKNOWN;
        }
        let unwrapped =
            || self.unary_result(operator, self.unwrapped_type(operand)).inspect(|_| self.unwrap_operand(operand));
        (self.unary_result(operator, ty).map(Meaning::value))
            .or_else(|| self.claimed_meaning(node))
            .or_else(|| unwrapped().map(Meaning::value))
            .unwrap_or_else(|| {
                self.fail(node, "bad-operand", format!("`{operator}` cannot be applied to `{}`", self.show(ty)))
            })
    }

    pub(super) fn binary(&self, node: Node) -> Meaning {
        let (operator, operands @ [left, right]) = (self.operator(node), self.parts(node));
        let (a, b) = (self.value_type(left), self.value_type(right));
        if a.is_unknown() || b.is_unknown() {
            return Meaning::UNKNOWN;
        }
        if let Some(ty) = self.binary_result(operator, a, b) {
            if ty == self.string_type() && (a.mentions_extension() || b.mentions_extension()) {
                operands.into_iter().for_each(|operand| self.coerce_to_text(operand));
            }
            return Meaning::value(ty);
        }
        let unwrapped = || {
            // Two references are compared as such or not at all.
            let compares_references = operator.is_equality() && a.is_reference() && b.is_reference();
            let ty = self
                .binary_result(operator, self.unwrapped_type(left), self.unwrapped_type(right))
                .filter(|_| !compares_references)?;
            operands.into_iter().for_each(|operand| self.unwrap_operand(operand));
            Some(Meaning::value(ty))
        };
        self.claimed_meaning(node)
            .or_else(unwrapped)
            .unwrap_or_else(|| self.bad_operands(node, &operator.to_string(), a, b))
    }

    pub(super) fn bad_operands(&self, node: Node, symbol: &str, a: Type, b: Type) -> Meaning {
        let (a, b) = self.show_apart(a, b);
        self.fail(node, "bad-operand", format!("`{symbol}` cannot be applied to `{a}` and `{b}`"))
    }

    pub(super) fn instance_test(&self, node: Node) -> Meaning {
        let [operand, written] = self.parts(node);
        let (from, to) = (self.object_operand(operand), self.type_of(written));
        let is_object = |ty: Type| ty.is_reference() || ty.is_unknown();
        let is_represented = || self.erased(to).is_reference() && self.converts(operand, to, Site::Cast);
        if !is_object(from) {
            self.error(operand, "bad-operand", format!("`instanceof` needs an object, not `{}`", self.show(from)));
        } else if !is_object(to) && !is_represented() {
            self.error(
                written,
                "bad-operand",
                format!("`instanceof` needs a class or an array type, not `{}`", self.show(to)),
            );
        } else if !self.is_castable(self.erased(from), self.erased(to)) {
            let (from, to) = self.show_apart(from, to);
            self.error(node, "bad-cast", format!("a value of type `{from}` can never be an instance of `{to}`"));
        }
        Meaning::value(Type::BOOLEAN)
    }

    pub(super) fn conditional(&self, node: Node) -> Meaning {
        let [condition, then, otherwise] = self.parts(node);
        self.coerce(condition, Type::BOOLEAN, Site::Argument);
        let (a, b) = (self.value_type(then), self.value_type(otherwise));
        if a.is_unknown() || b.is_unknown() {
            return Meaning::UNKNOWN;
        }
        let common = self.conditional_result([then, otherwise], a, b).map(Meaning::value);
        common.or_else(|| self.claimed_meaning(node)).unwrap_or_else(|| {
            let (a, b) = self.show_apart(a, b);
            self.fail(
                node,
                "type-mismatch",
                format!("the results of `?:` must have a common type, and `{a}` and `{b}` do not"),
            )
        })
    }

    /// The type that Java 1.4 gives a `?:` whose results are `values`, taken to have the types `a` and `b`.
    pub fn conditional_result(&self, [then, otherwise]: [Node; 2], a: Type, b: Type) -> Option<Type> {
        match (a, b) {
            _ if a == b => Some(a),
            (Type::BYTE, Type::SHORT) | (Type::SHORT, Type::BYTE) => Some(Type::SHORT),
            (_, Type::INT) if self.narrows(otherwise, b, a) => Some(a),
            (Type::INT, _) if self.narrows(then, a, b) => Some(b),
            _ if a.is_numeric() && b.is_numeric() => Some(a.promoted_with(b)),
            _ if self.is_subtype(a, b) => Some(b),
            _ => self.is_subtype(b, a).then_some(a),
        }
    }

    pub(super) fn cast(&self, node: Node) -> Meaning {
        let [written, operand] = self.parts(node);
        let (to, from) = (self.type_of(written), self.value_type(operand));
        if !self.try_coerce(operand, to, Site::Cast) {
            if let Some(meaning) = self.claimed_meaning(node) {
                return meaning;
            }
            let (from, to) = self.show_apart(from, to);
            self.error(node, "bad-cast", format!("`{from}` cannot be cast to `{to}`"));
        }
        Meaning::value(to)
    }
}
