//! Variables of patterns whose types Java cannot write: intersections and anonymous classes.
//!
//! Such a variable is declared with `var`. A cast to its case would have to spell the type
//! arguments, so a generic method narrows the value instead, and javac infers them.

use crate::case::{component_type, instance_of};
use crate::matching::Matcher;
use crate::pattern::Variable;
use ablej_host::{Class, Cx, Name, Node, Registry, Template, Type, production};

production! {
    /// The value of such a variable. The analyses see the plain `value` with the variable's type,
    /// and only the printer sees `printed`.
    pub(crate) static EXACT_VALUE = "exact component": EXPRESSION, ExactValue { one ty: TYPE, one value: EXPRESSION, one printed: EXPRESSION }
}

static DECLARATION: Template =
    Template::statement("@java.lang.SuppressWarnings(\"cast\") final var $x:name = $value;");
static SUBJECT: Template = Template::expression("$subject");
static CAST_COMPONENT: Template = Template::expression("(($Case) $whole).$x:name");
static INFERRED_COMPONENT: Template = Template::expression(
    "new java.lang.Object() { <$variables:variables> $Case #narrow($Algebraic #value) { \
     return ($Case) #value; } }.#narrow($whole).$x:name",
);

pub(crate) static TEMPLATES: &[&Template] =
    &[&DECLARATION, &SUBJECT, &CAST_COMPONENT, &INFERRED_COMPONENT];

pub(crate) fn register(registry: &mut Registry) {
    registry.forward(&EXACT_VALUE, |cx, node| {
        let exact = ExactValue(cx, node);
        Some(cx.retyped(exact.value(), cx.type_of(exact.ty())))
    });
    registry.lower(&EXACT_VALUE, |cx, node| ExactValue(cx, node).printed());
}

/// Whether a variable of this type needs `var`, and the level has it.
pub(crate) fn is_needed(cx: &Cx, ty: Type) -> bool {
    let mut is_unspeakable = |part: Type| {
        part.is_intersection()
            || part.class().is_some_and(|class| cx.class_name(class) == Name::EMPTY)
    };
    cx.level() >= 10 && cx.types().mentions(ty, &mut is_unspeakable)
}

/// Declares the variable, whose `value` is given with a type that can be written.
pub(crate) fn declaration(matcher: &Matcher, variable: &Variable, value: Node) -> Node {
    let cx = matcher.cx;
    let at = variable.node;
    let (subject, mut ty) = matcher.exact;
    let mut printed = cx.expand(at, &SUBJECT).with("subject", subject).build();
    for &field in &variable.path {
        let case = instance_of(cx, field.class, ty);
        let read = match cx.outer_class(field.class).filter(|_| is_needed(cx, case)) {
            Some(algebraic) => cx
                .expand(at, &INFERRED_COMPONENT)
                .with("variables", type_parameters(cx, field.class, at))
                .with("Case", cx.types().this_type(field.class))
                .with(
                    "Algebraic",
                    cx.types().parameterized(algebraic, cx.type_parameters(field.class)),
                ),
            None => cx.expand(at, &CAST_COMPONENT).with("Case", cx.nameable(case, at)),
        };

        printed = read.with("whole", printed).with("x", cx.field_name(field)).build();
        ty = component_type(cx, case, field);
    }

    let exact = cx.build(at, &EXACT_VALUE, 0, [cx.type_node(at, variable.ty), value, printed]);
    cx.expand(at, &DECLARATION).with("x", cx.name(at)).with("value", exact).build()
}

/// The case's own type parameters, for the generic method to declare again.
fn type_parameters(cx: &Cx, case: Class, at: Node) -> Vec<(Name, Vec<Node>)> {
    let types = cx.types();
    let declare = |&parameter: &Type| {
        let bounds = types.parts(types.upper_bound(parameter));
        let name = types.variable_name(parameter).unwrap_or(Name::EMPTY);
        (name, bounds.map(|bound| cx.type_node(at, bound)).collect())
    };
    cx.type_parameters(case).iter().map(declare).collect()
}
