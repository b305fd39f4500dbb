//! Compound assignment, `++` and `--` on operands that extensions give a meaning to.
//!
//! `x op= y` becomes `x = x op y`, where the hooks of `op` and `=` apply. Naming `x` twice is
//! harmless unless its array, index or object runs code. Java has no expression that declares a
//! variable, so those are then passed to a method of an anonymous class. No state is shared and
//! nothing is cast, so generic types need no care.

use super::conversion::unwrapped_type;
use crate::extend::language::{HOST_OPEN, HOST_SEALED};
use crate::{Cx, Expansion, Field, Flags, Kind, Node, Symbol, Template, Type, ast};

static UPDATE: Template = Template::expression("$target = $old $op:operator $value");
/// Without a cast and with one, since javac warns of a cast that is not needed.
static STEPS: [Template; 2] = [
    Template::expression("$target = $old $op:operator 1"),
    Template::expression("$target = ($Plain) ($old $op:operator 1)"),
];
static OLD_VALUE: Template = Template::expression("(new $Type[] { $old, $update })[0]");
static STATIC_FIELD: Template = Template::expression("$Owner.$field:name");

/// The updates of a variable whose parts are evaluated once, as arguments.
struct Held {
    /// As in [`STEPS`].
    steps: [Template; 2],
    /// For a value whose evaluation nothing can observe, so that it may come before the variable is
    /// read.
    simple: Template,
    /// Reads and unwraps the variable, either of which may throw, and gives an object that takes
    /// the value (JLS 15.26.2).
    ordered: Template,
}

#[rustfmt::skip]
macro_rules! held_step {
    ($variable:literal, $parameters:literal, $arguments:literal, $cast:literal) => {
        Template::expression(concat!(
            "new java.lang.Object() { $Type #update(", $parameters, ") { $Type #before = ", $variable, ", #after = ",
            $variable, " = ", $cast, "(#before $op:operator 1); return #result; } }.#update(", $arguments, ")"
        ))
    };
}

#[rustfmt::skip]
macro_rules! held {
    ($variable:literal, $parameters:literal, $arguments:literal) => {
        Held {
            steps: [held_step!($variable, $parameters, $arguments, ""), held_step!($variable, $parameters, $arguments, "($Plain)")],
            simple: Template::expression(concat!(
                "new java.lang.Object() { $Type #update(", $parameters, ", $Value #operand) { ",
                "return ", $variable, " = ", $variable, " $op:operator #operand; } }.#update(", $arguments, ", $value)"
            )),
            ordered: Template::expression(concat!(
                "new java.lang.Object() { abstract class #Rest { abstract $Type #update($Value \
                 #operand); } ",
                "#Rest #read(", $parameters, ") { final $Type #before = ", $variable, "; $Plain #unwrapped = #before; ",
                "return new #Rest() { $Type #update($Value #operand) { ",
                "return ", $variable, " = #before $op:operator #operand; } }; } }.#read(", $arguments, ").#update($value)"
            )),
        }
    };
}

static ELEMENT: Held = held!("#array[#at]", "final $Owner #array, final int #at", "$owner, $index");
static FIELD: Held = held!("#object.$field:name", "final $Owner #object", "$owner");

pub(super) static OPEN_TEMPLATES: [&Template; 11] = [
    &UPDATE,
    &STEPS[0],
    &STEPS[1],
    &ELEMENT.steps[0],
    &ELEMENT.steps[1],
    &ELEMENT.simple,
    &ELEMENT.ordered,
    &FIELD.steps[0],
    &FIELD.steps[1],
    &FIELD.simple,
    &FIELD.ordered,
];
pub(super) static SEALED_TEMPLATES: [&Template; 2] = [&OLD_VALUE, &STATIC_FIELD];
/// No translation calls this class, but classes that were compiled with an earlier ablej do.
pub(super) const OPERANDS: &str = include_str!("../../runtime/Operands.java");

impl Cx {
    /// A compound assignment, `++` or `--` as a plain assignment, to forward to.
    #[doc(hidden)]
    pub fn as_plain_assignment(&self, node: Node) -> Node {
        let target = ast::Update(self, node).target();
        let variable = self.unparenthesized(target);
        if self.children(variable).all(|part| self.is_repeatable(part)) {
            return self.update_in_place(node, target);
        }

        let owner = ast::Select(self, variable).target();
        let owner_type = self.nameable(self.type_of(owner), target);
        let held =
            |forms| self.held_update(node, forms).with("Owner", owner_type).with("owner", owner);
        if self.kind(variable) == Kind::Index {
            let index = ast::Index(self, variable).index();
            return self.under_rule(HOST_OPEN, || {
                held(&ELEMENT).with("index", self.converted(index)).build()
            });
        }

        let name = self.name(variable);
        match self.symbol(variable) {
            Symbol::Field(field)
                if owner_type.class().and_then(|class| self.field_named(class, name))
                    != Some(field) =>
            {
                let message = format!(
                    "`{name}` cannot be updated in one step, since its class has no name here"
                );
                self.error(target, "limit", message)
                    .help("give the class a name, or update the field in one of its methods");
                self.erroneous(node)
            }
            Symbol::Field(field) if self.field_flags(field).has(Flags::STATIC) => {
                let again = || {
                    self.expand(target, &STATIC_FIELD)
                        .with("Owner", owner_type)
                        .with("field", name)
                        .build()
                };
                self.update_in_place(
                    node,
                    self.retyped(self.under_rule(HOST_SEALED, again), self.type_of(target)),
                )
            }
            _ => self.under_rule(HOST_OPEN, || held(&FIELD).with("field", name).build()),
        }
    }

    /// Whether an extension gives a meaning to the `x op y` in a compound assignment.
    pub(super) fn is_operator_claimed(&self, node: Node) -> bool {
        let is_claimed = || {
            let target = ast::Update(self, node).target();
            self.forward(ast::Assign(self, self.update_in_place(node, target)).value()).is_some()
        };
        !self.is_sealed(node) && self.attempt(is_claimed)
    }

    /// `again` is the same variable as the target, and runs no code.
    fn update_in_place(&self, node: Node, again: Node) -> Node {
        let target = ast::Update(self, node).target();
        let keeps_old = self.keeps_old_value(node);
        let ty = self.type_of(target);
        let update = self.under_rule(HOST_OPEN, || {
            let update = match ast::Update(self, node).value() {
                Some(value) => self.expand(node, &UPDATE).with("value", value),
                None => {
                    self.expand(node, self.step_among(&STEPS, ty)).with("Plain", self.unwrapped(ty))
                }
            };
            let update = update.with("target", if keeps_old { again } else { target });
            update.with("old", again).with("op", self.operator(node)).build()
        });

        let old_value = || {
            self.expand(node, &OLD_VALUE)
                .with("Type", ty)
                .with("old", target)
                .with("update", update)
                .build()
        };

        if keeps_old { self.under_rule(HOST_SEALED, old_value) } else { update }
    }

    /// One of `forms`, with all but the variable's parts filled in.
    fn held_update(&self, node: Node, forms: &'static Held) -> Expansion<'_> {
        let ty = self.type_of(ast::Update(self, node).target());
        let update = match ast::Update(self, node).value() {
            Some(value) => {
                let is_local = self.kind(value) == Kind::Name
                    && matches!(self.symbol(value), Symbol::Local { .. });
                let form = if is_local || self.constant(value).is_some() {
                    &forms.simple
                } else {
                    &forms.ordered
                };
                self.expand(node, form)
                    .with("Value", self.nameable(self.type_of(value), node))
                    .with("value", value)
            }
            None => {
                let before = self.fresh("before");
                let after = self.fresh("after");
                let step = self.expand(node, self.step_among(&forms.steps, ty));
                let result = if self.keeps_old_value(node) { before } else { after };
                step.with("before", before).with("after", after).with("result", result)
            }
        };

        update.with("Type", ty).with("Plain", self.unwrapped(ty)).with("op", self.operator(node))
    }

    fn step_among(&self, steps: &'static [Template; 2], ty: Type) -> &'static Template {
        let plain = self.unwrapped(ty);
        &steps[usize::from(plain.promoted_with(Type::INT) != plain)]
    }

    fn keeps_old_value(&self, node: Node) -> bool {
        self.kind(node) == Kind::PostIncrement && !self.is_discarded(node)
    }

    /// Whether evaluating the expression twice in a row is the same as once. Throwing an exception
    /// does not count.
    fn is_repeatable(&self, expression: Node) -> bool {
        use Kind::*;
        self.descendants(expression).all(|part| match self.kind(part) {
            _ if self.production(part).sort != crate::sort::EXPRESSION => true,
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
