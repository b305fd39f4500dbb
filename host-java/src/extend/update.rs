//! Compound assignment, `++` and `--` on operands that extensions give a meaning to.
//!
//! `x op= y` becomes `x = x op y`, where the hooks of `op` and `=` apply. Reading `x` twice is harmless unless its
//! parts have effects; then the runtime class `Operands` holds them for the instant between the two readings.

use super::language::{HOST_OPEN, HOST_SEALED};
use crate::{Cx, Flags, Kind, Node, Symbol, Template, Type};

static UPDATE: Template = Template::expression("$target = $old $op:operator $value");
static STEP: Template = Template::expression("$target = ($Plain) ($old $op:operator 1)");
static OLD_VALUE: Template = Template::expression("($Type) ablej.runtime.Operands.first($old, $update)");
static HOLD_ELEMENT: Template =
    Template::expression("(($Array) ablej.runtime.Operands.hold($array, $index))[ablej.runtime.Operands.index()]");
static HELD_ELEMENT: Template =
    Template::expression("(($Array) ablej.runtime.Operands.held())[ablej.runtime.Operands.index()]");
static HOLD_FIELD: Template = Template::expression("(($Owner) ablej.runtime.Operands.hold($object, 0)).$field:name");
static HELD_FIELD: Template = Template::expression("(($Owner) ablej.runtime.Operands.held()).$field:name");

pub(super) static OPEN_TEMPLATES: [&Template; 2] = [&UPDATE, &STEP];
pub(super) static SEALED_TEMPLATES: [&Template; 5] =
    [&OLD_VALUE, &HOLD_ELEMENT, &HELD_ELEMENT, &HOLD_FIELD, &HELD_FIELD];
pub(super) const OPERANDS: &str = include_str!("../../runtime/Operands.java");

impl Cx {
    /// Whether evaluating the expression may change anything. Throwing an exception does not count.
    pub(crate) fn has_effects(&self, node: Node) -> bool {
        use Kind::*;
        self.descendants(node).any(|part| match self.kind(part) {
            Call | New | NewArray | Assign | CompoundAssign | PreIncrement | PostIncrement => true,
            Extension => self.production(part).sort != crate::sort::TYPE,
            // Concatenation calls `toString`.
            Binary => self.type_of(part) == self.string_type() && self.constant(part).is_none(),
            _ => false,
        })
    }

    /// Two expressions for one variable. The first evaluates its parts; the second must follow with no user's code between.
    fn twice(&self, target: Node) -> Option<(Node, Node)> {
        let variable = self.unparenthesized(target);
        let is_volatile = |part| {
            matches!(self.kind(part), Kind::Name | Kind::Select)
                && matches!(self.symbol(part), Symbol::Field(field) if self.field_flags(field).has(Flags::VOLATILE))
        };
        let may_change = |part| self.has_effects(part) || self.descendants(part).any(is_volatile);
        if !self.children(variable).any(may_change) {
            return Some((target, target));
        }
        let (first, ty) = (self.part(variable, 0), self.type_of(target));
        let owner = self.nameable(self.type_of(first), target);
        if let Symbol::Field(field) = self.symbol(variable)
            && owner.class().and_then(|class| self.field_named(class, self.name(variable))) != Some(field)
        {
            let name = self.name(variable);
            self.error(
                target,
                "limit",
                format!("`{name}` cannot be updated in one step, since its class has no name here"),
            )
            .help("give the class a name, or update the field in one of its methods");
            return None;
        }
        let [hold, held] = self.under_rule(HOST_SEALED, || match self.child(variable, 1) {
            Some(index) => [
                self.expand(target, &HOLD_ELEMENT)
                    .with("Array", owner)
                    .with("array", first)
                    .with("index", self.converted(index))
                    .build(),
                self.expand(target, &HELD_ELEMENT).with("Array", owner).build(),
            ],
            None => [
                self.expand(target, &HOLD_FIELD)
                    .with("Owner", owner)
                    .with("object", first)
                    .with("field", self.name(variable))
                    .build(),
                self.expand(target, &HELD_FIELD).with("Owner", owner).with("field", self.name(variable)).build(),
            ],
        });
        Some((self.retyped(hold, ty), self.retyped(held, ty)))
    }

    /// A compound assignment, `++` or `--` as a plain assignment, to forward to.
    pub fn as_plain_assignment(&self, node: Node) -> Node {
        let (operator, target, value) = (self.operator(node), self.part(node, 0), self.child(node, 1));
        let Some((first, again)) = self.twice(target) else { return self.erroneous(node) };
        let keeps_old = self.kind(node) == Kind::PostIncrement && !self.is_discarded(node);
        let ty: Type = self.type_of(target);
        let update = self.under_rule(HOST_OPEN, || {
            let update = match value {
                Some(value) => self.expand(node, &UPDATE).with("value", value),
                None => self.expand(node, &STEP).with("Plain", self.unwrapped(ty)),
            };
            update.with("target", if keeps_old { again } else { first }).with("old", again).with("op", operator).build()
        });
        let old_value =
            || self.expand(node, &OLD_VALUE).with("Type", ty).with("old", first).with("update", update).build();
        if keeps_old { self.under_rule(HOST_SEALED, old_value) } else { update }
    }
}
