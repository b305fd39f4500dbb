//! Compound assignment, `++` and `--` on operands or places that extensions give a meaning to.
//!
//! `x op= y` becomes `x = x op y`, where the hooks of `op` and `=` apply. Naming `x` twice is
//! harmless unless its array, index or object runs code. Those are then kept in the variables of a
//! [sequence](Cx::sequence).

use super::assignment::is_variable;
use super::conversion::{operand_type, unwrapped_type};
use crate::extend::language::{HOST_OPEN, HOST_SEALED};
use crate::{Cx, Field, Flags, Kind, Node, Symbol, Template, Type, ast, diagnostics, sort};

/// Without a cast and with one, since javac warns of a cast that is not needed.
static UPDATES: [Template; 2] = [
    Template::expression("$target = $old $op:operator $value"),
    Template::expression("$target = ($Plain) ($old $op:operator $value)"),
];
static HOLD: Template = Template::statement("$Type $name:name = $value;");
static HELD: Template = Template::expression("$name:name");
static ELEMENT: Template = Template::expression("$array[$index]");
static FIELD: Template = Template::expression("$object.$field:name");
static STATEMENT: Template = Template::statement("$update;");
/// The old value of a variable, with no statement that would have to be hoisted.
static OLD_VALUE: Template = Template::expression("(new $Type[] { $old, $update })[0]");
static STATIC_FIELD: Template = Template::expression("$Owner.$field:name");

pub(super) static OPEN_TEMPLATES: [&Template; 7] =
    [&UPDATES[0], &UPDATES[1], &HOLD, &HELD, &ELEMENT, &FIELD, &STATEMENT];
pub(super) static SEALED_TEMPLATES: [&Template; 2] = [&OLD_VALUE, &STATIC_FIELD];
/// No translation calls this class, but classes that were compiled with an earlier ablej do.
pub(super) const OPERANDS: &str = include_str!("../../runtime/Operands.java");

/// Gives an expression for one part of an updated place, which evaluates nothing.
type Again<'a> = Box<dyn Fn() -> Node + 'a>;

impl Cx {
    /// A compound assignment, `++` or `--` as a plain assignment, to forward to.
    #[doc(hidden)]
    pub fn as_plain_assignment(&self, node: Node) -> Node {
        let target = ast::Update(self, node).target();
        let place = self.unparenthesized(target);
        self.under_rule(HOST_OPEN, || match self.symbol(place) {
            _ if self.children(place).all(|part| self.is_repeatable(part)) => {
                self.update(node, target, &|| target)
            }
            Symbol::Field(field) if self.known_forward(place).is_none() => {
                self.update_field(node, place, field)
            }
            _ => self.update_with_held_parts(node, place),
        })
    }

    /// Whether an extension gives a meaning to the `x op y` in a compound assignment.
    pub(super) fn is_operator_claimed(&self, node: Node) -> bool {
        let is_claimed = || {
            let target = ast::Update(self, node).target();
            let assignment = self.under_rule(HOST_OPEN, || self.assignment(node, target, target));
            self.forward(ast::Assign(self, assignment).value()).is_some()
        };
        !self.is_sealed(node) && self.attempt(is_claimed)
    }

    fn update_field(&self, node: Node, access: Node, field: Field) -> Node {
        let target = ast::Update(self, node).target();
        let name = self.name(access);
        let owner = self.nameable(self.type_of(ast::Select(self, access).target()), target);
        if owner.class().and_then(|class| self.field_named(class, name)) != Some(field) {
            self.report(target, diagnostics::owner_without_name(name));
            return self.erroneous(node);
        }
        if !self.field_flags(field).has(Flags::STATIC) {
            return self.update_with_held_parts(node, access);
        }

        // The expression before a static field is evaluated only for its effects.
        let again = self.under_rule(HOST_SEALED, || {
            self.expand(target, &STATIC_FIELD).with("Owner", owner).with("field", name).build()
        });
        let again = self.retyped(again, self.type_of(target));
        self.update(node, target, &|| again)
    }

    fn update_with_held_parts(&self, node: Node, place: Node) -> Node {
        let mut statements = Vec::new();
        let is_element = self.kind(place) == Kind::Index && self.known_forward(place).is_none();
        let parts: Vec<Option<Again>> = (0..self.evaluator.slot_count(place))
            .map(|slot| {
                let ty = (is_element && slot == 1).then_some(Type::INT);
                Some(self.hold(self.child(place, slot)?, ty, &mut statements))
            })
            .collect();

        let again = || {
            let parts: Vec<Option<Node>> =
                parts.iter().map(|part| Some(part.as_ref()?())).collect();
            match (self.kind(place), &parts[..]) {
                (Kind::Index, &[Some(array), Some(index)]) => {
                    self.expand(place, &ELEMENT).with("array", array).with("index", index).build()
                }
                (Kind::Select, &[Some(object)]) => {
                    let access = self.expand(place, &FIELD).with("object", object);
                    access.with("field", self.name(place)).build()
                }
                _ => self.grow_one(place, self.production(place), self.data(place), parts),
            }
        };

        statements.push(self.update(node, again(), &again));
        self.grow_one(node, Kind::Sequence.production(), 0, statements.into_iter().map(Some))
    }

    /// Adds a statement that keeps a part's value in a variable, unless it can never change.
    fn hold(&self, part: Node, ty: Option<Type>, statements: &mut Vec<Node>) -> Again<'_> {
        let value = self.converted(part);
        if self.production(part).sort != sort::EXPRESSION
            || matches!(self.kind(part), Kind::This | Kind::Super | Kind::Literal)
            || self.symbol(part) == Symbol::Type
        {
            return Box::new(move || part);
        }

        let name = self.fresh("held");
        let ty = ty.unwrap_or_else(|| self.nameable(self.type_of(value), part));
        let hold = self.expand(part, &HOLD).with("Type", ty).with("name", name);
        statements.push(hold.with("value", value).build());
        Box::new(move || self.expand(part, &HELD).with("name", name).build())
    }

    /// The update of a place. `first` evaluates its parts, and `again` names it with no effect.
    fn update(&self, node: Node, first: Node, again: &dyn Fn() -> Node) -> Node {
        if self.kind(node) != Kind::PostIncrement || self.is_discarded(node) {
            return self.assignment(node, first, again());
        }

        let target = ast::Update(self, node).target();
        let ty = self.type_of(target);
        if is_variable(self, target) {
            let update = self.assignment(node, again(), again());
            return self.under_rule(HOST_SEALED, || {
                let old_value = self.expand(node, &OLD_VALUE).with("Type", ty);
                old_value.with("old", first).with("update", update).build()
            });
        }

        // Reading an extension's place may run any code, so it is read once.
        let name = self.fresh("old");
        let old = || self.expand(node, &HELD).with("name", name).build();
        let hold =
            self.expand(node, &HOLD).with("Type", self.nameable(ty, node)).with("name", name);
        let update =
            self.expand(node, &STATEMENT).with("update", self.assignment(node, again(), old()));
        let parts = [hold.with("value", first).build(), update.build(), old()];
        self.grow_one(node, Kind::Sequence.production(), 0, parts.map(Some))
    }

    /// `target = old op value`, with the cast that Java's own update implies (JLS 15.26.2).
    fn assignment(&self, node: Node, target: Node, old: Node) -> Node {
        let update = ast::Update(self, node);
        let operator = self.operator(node);
        let ty = self.type_of(update.target());
        let plain = self.unwrapped(ty);
        let narrows = match update.value() {
            Some(value) if ty.is_primitive() => {
                let result =
                    self.binary_result(operator, ty, operand_type(self, self.type_of(value)));
                result.is_some_and(|result| result != ty)
            }
            Some(_) => false,
            None => plain.is_numeric() && plain.promoted_with(Type::INT) != plain,
        };

        let assignment = self.expand(node, &UPDATES[usize::from(narrows)]).with("Plain", plain);
        let assignment = assignment.with("target", target).with("old", old).with("op", operator);
        match update.value() {
            Some(value) => assignment.with("value", value).build(),
            None => assignment.with("value", crate::Constant::Int(1)).build(),
        }
    }

    /// Whether evaluating the expression twice in a row is the same as once. Throwing an exception
    /// does not count.
    fn is_repeatable(&self, expression: Node) -> bool {
        use Kind::*;
        self.descendants(expression).all(|part| match self.kind(part) {
            _ if self.production(part).sort != sort::EXPRESSION => true,
            Call | New | NewArray | Assign | CompoundAssign | PreIncrement | PostIncrement
            | Extension | SwitchExpression => false,
            Hole | Retyped => true,
            // What an extension makes of an operator or a conversion may run any code. Unwrapping
            // only reads.
            _ if self.known_forward(part).is_some() => false,
            _ if self.converted(part) != part
                && unwrapped_type(self, part) == self.type_of(part) =>
            {
                false
            }
            // Concatenation calls `toString`.
            Binary => self.type_of(part) != self.string_type() || self.constant(part).is_some(),
            Name | Select if let Symbol::Field(field) = self.symbol(part) => {
                self.is_plain_read(part, field)
            }
            _ => true,
        })
    }

    /// Reading a static field may initialise its class (JLS 12.4.1), unless the code is in that
    /// class.
    fn is_plain_read(&self, access: Node, field: Field) -> bool {
        let flags = self.field_flags(field);
        let may_initialise = flags.has(Flags::STATIC)
            && self.enclosing_class(access) != Some(field.class)
            && self.constant(access).is_none();
        !flags.has(Flags::VOLATILE) && !may_initialise
    }
}
