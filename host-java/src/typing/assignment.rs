//! Assignment, compound assignment, `++` and `--` (JLS 15.14, 15.15, 15.26).

use super::Meaning;
use crate::{Cx, Kind, Node, Operator, Site, Symbol, Type};

impl Cx {
    /// The type of an assignment's target; unknown, with an error, if it is no variable.
    /// Whether a final variable may be assigned is a question of flow.
    fn target_type(&self, target: Node) -> Type {
        let (ty, variable) = (self.type_of(target), self.bare(target));
        match (self.kind(variable), self.symbol(variable)) {
            _ if ty.is_unknown() => ty,
            (Kind::Index, _) | (_, Symbol::Local { .. } | Symbol::Field(_)) => ty,
            (_, Symbol::Length) => self.fail(target, "final-assigned", "the length of an array is final").ty,
            _ => self.fail(target, "not-a-variable", "only a variable, a field or an array element can be assigned").ty,
        }
    }

    pub(super) fn assignment(&self, node: Node) -> Meaning {
        let [target, value] = self.parts(node);
        let ty = self.target_type(target);
        self.coerce(value, ty, Site::Assignment);
        Meaning::value(ty)
    }

    pub(super) fn compound_assignment(&self, node: Node) -> Meaning {
        let (operator, [target, value]) = (self.operator(node), self.parts(node));
        let (a, b) = (self.target_type(target), self.value_type(value));
        // Only since Java 5 may a string be added to an `Object` variable.
        let fits = |result: Type| result == a || (result.is_numeric() && a.is_numeric());
        let java_allows = |b| self.binary_result(operator, a, b).is_some_and(fits);
        if a.is_unknown() || b.is_unknown() {
            return Meaning::value(a);
        }
        if java_allows(b) {
            if a.is_reference() {
                self.coerce_to_text(value);
            }
            return Meaning::value(a);
        }
        if let Some(meaning) = self.claimed_meaning(node) {
            return meaning;
        }
        if java_allows(self.unwrapped_type(value)) {
            self.unwrap_operand(value);
            return Meaning::value(a);
        }
        if self.may_overload(target) || b.mentions_extension() {
            self.set_forward(node, self.as_plain_assignment(node));
            return Meaning::value(a);
        }
        self.bad_operands(node, &format!("{operator}="), a, b)
    }

    pub(super) fn increment(&self, node: Node) -> Meaning {
        let (operator, target): (Operator, _) = (self.operator(node), self.part(node, 0));
        let ty = self.target_type(target);
        if ty.is_numeric() || ty.is_unknown() {
            return Meaning::value(ty);
        }
        if let Some(meaning) = self.claimed_meaning(node) {
            return meaning;
        }
        if self.unwrapped_type(target).is_numeric() {
            self.set_forward(node, self.as_plain_assignment(node));
            return Meaning::value(ty);
        }
        self.fail(node, "bad-operand", format!("`{operator}{operator}` cannot be applied to `{}`", self.show(ty)))
    }

    /// Whether an extension may give operators a meaning for this operand.
    fn may_overload(&self, operand: Node) -> bool {
        let ty = self.type_of(operand);
        (ty.mentions_extension() && !ty.is_array()) || self.unwrapped_type(operand) != ty
    }
}
