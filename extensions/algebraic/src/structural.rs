//! `equals`, `hashCode` and `toString` of a case.
//!
//! The methods are declared before any type is known. So each component's part in them is a
//! production, which forwards later to what suits the component's type.

use crate::syntax::{CaseDeclaration, members_of};
use ablej_host::{
    Constant, Cx, Flags, Kind, Name, Node, Registry, Site, Template, Type, ast, production,
};

production! {
    /// Whether two components are equal.
    pub(crate) static COMPONENT_EQUALS = "component equality": EXPRESSION, Equality { one left: EXPRESSION, one right: EXPRESSION }
}

production! {
    /// The hash of a component.
    pub(crate) static COMPONENT_HASH = "component hash": EXPRESSION, Hash { one component: EXPRESSION }
}

production! {
    /// A component as an operand of string concatenation.
    pub(crate) static COMPONENT_TEXT = "component text": EXPRESSION, Text { one component: EXPRESSION }
}

static EQUALS: Template = Template::members(
    "public boolean equals(java.lang.Object #other) { \
         if (this == #other) return true; \
         if (!(#other instanceof $case:name)) return false; \
         $tests:statements \
         return true; \
     }",
);
static EQUALS_TEST: Template = Template::statement("if (!$equal) return false;");
static HASH_CODE: Template = Template::members(
    "public int hashCode() { int #hash = $name.hashCode(); $steps:statements return #hash; }",
);
static HASH_STEP: Template = Template::statement("#hash = 31 * #hash + $component;");
static TO_STRING: Template =
    Template::members("public java.lang.String toString() { return $text; }");
static TEXT_STEP: Template = Template::expression("$text + $component + $after");
static TEXT: Template = Template::expression("$text");
static OWN: Template = Template::expression("this.$x:name");
static OTHERS: Template = Template::expression("(($case:name) #other).$x:name");

pub(crate) static METHOD_TEMPLATES: &[&Template] =
    &[&EQUALS, &EQUALS_TEST, &HASH_CODE, &HASH_STEP, &TO_STRING, &TEXT_STEP, &TEXT, &OWN, &OTHERS];

/// How values of some types are compared and hashed.
struct Treatment {
    equals: Template,
    hash: Template,
}

const fn treatment(equals: &'static str, hash: &'static str) -> Treatment {
    Treatment { equals: Template::expression(equals), hash: Template::expression(hash) }
}

static BOOLEAN: Treatment = treatment("$a == $b", "$a ? 1 : 0");
static INTEGER: Treatment = treatment("$a == $b", "$a");
static LONG: Treatment = treatment("$a == $b", "(int) ($a ^ $a >>> 32)");
/// Adding zero makes the two zeros one, as they are to a pattern. Comparing bits lets NaN equal
/// itself.
static FLOATING: Treatment = treatment(
    "java.lang.Double.doubleToLongBits($a + 0.0) == java.lang.Double.doubleToLongBits($b + 0.0)",
    "(int) (java.lang.Double.doubleToLongBits($a + 0.0) * 0x100000001L >>> 32)",
);
static OBJECT: Treatment =
    treatment("$a == null ? $b == null : $a.equals($b)", "$a == null ? 0 : $a.hashCode()");
static ARRAY: Treatment =
    treatment("ablej.runtime.Contents.equal($a, $b)", "ablej.runtime.Contents.hash($a)");
static TREATMENTS: [&Treatment; 6] = [&BOOLEAN, &INTEGER, &LONG, &FLOATING, &OBJECT, &ARRAY];

static ARRAY_TEXT: Template = Template::expression("ablej.runtime.Contents.text($a)");
/// Each element becomes text as a single value of its type would.
static CONVERTED_TEXT: Template = Template::expression(
    "new ablej.runtime.ElementText() { \
         protected java.lang.String at(java.lang.Object #row, int #index) { return \"\" + (($Row) #row)[#index]; } \
     }.of($a)",
);
static NULL: Template = Template::expression("($Type) null");
static FILLED: Template = Template::expression("ablej.runtime.Contents.filled($a, $blank)");

pub(crate) fn register(registry: &mut Registry) {
    registry.runtime("Contents", include_str!("../runtime/Contents.java"));
    registry.runtime("ElementText", include_str!("../runtime/ElementText.java"));
    registry
        .forward(&COMPONENT_EQUALS, component_equals)
        .sealed()
        .using(&TREATMENTS.map(|treatment| &treatment.equals))
        .using(&[&NULL, &FILLED]);

    registry
        .forward(&COMPONENT_HASH, component_hash)
        .sealed()
        .using(&TREATMENTS.map(|treatment| &treatment.hash))
        .using(&[&NULL, &FILLED]);
    registry.forward(&COMPONENT_TEXT, component_text).using(&[&ARRAY_TEXT, &CONVERTED_TEXT]);
}

/// Makes a method of a case, from the names of its fields.
pub(crate) type Generator = fn(&Cx, Node, &[Name]) -> Node;

/// Those of the three methods that the declaration of the algebraic class leaves to its cases.
pub(crate) fn needed_methods(cx: &Cx, class: Node) -> Vec<Generator> {
    let generators: [(_, _, Generator); 3] =
        [("equals", 1, equals), ("hashCode", 0, hash_code), ("toString", 0, to_string)];
    let needed =
        generators.into_iter().filter(|&(name, arity, _)| !defines(cx, class, name, arity));
    needed.map(|(_, _, generate)| generate).collect()
}

/// Whether the class has a body for the method `name`, with `arity` parameters that are written as
/// `Object`.
fn defines(cx: &Cx, class: Node, name: &str, arity: usize) -> bool {
    let is_object = |parameter: Node| {
        let ty = ast::Parameter(cx, parameter).ty();
        let brackets = ast::Parameter(cx, parameter).brackets();
        brackets == 0 && cx.kind(ty) == Kind::TypeName && cx.name(ty) == "Object"
    };

    members_of(cx, class).any(|member| {
        cx.kind(member) == Kind::Method
            && cx.name(member) == name
            && !cx.written_flags(member).has(Flags::ABSTRACT)
            && ast::Method(cx, member).parameters().count() == arity
            && ast::Method(cx, member).parameters().all(is_object)
    })
}

fn name_of(cx: &Cx, case: Node) -> Name {
    cx.name(CaseDeclaration(cx, case).identifier())
}

fn this_field(cx: &Cx, case: Node, field: Name) -> Node {
    cx.expand(case, &OWN).with("x", field).build()
}

fn equals(cx: &Cx, case: Node, fields: &[Name]) -> Node {
    let name = name_of(cx, case);
    let other = cx.fresh("other");
    let test = |&field: &Name| {
        let others = cx
            .expand(case, &OTHERS)
            .with("case", name)
            .with("other", other)
            .with("x", field)
            .build();
        let equal = cx.build(case, &COMPONENT_EQUALS, 0, [this_field(cx, case, field), others]);
        cx.expand(case, &EQUALS_TEST).with("equal", equal).build()
    };

    let tests: Vec<Node> = fields.iter().map(test).collect();
    cx.expand(case, &EQUALS).with("case", name).with("other", other).with("tests", tests).build()
}

fn hash_code(cx: &Cx, case: Node, fields: &[Name]) -> Node {
    let name = Constant::from(name_of(cx, case).as_str());
    let hash = cx.fresh("hash");
    let step = |&field: &Name| {
        let component = cx.build(case, &COMPONENT_HASH, 0, [this_field(cx, case, field)]);
        cx.expand(case, &HASH_STEP).with("hash", hash).with("component", component).build()
    };
    let steps: Vec<Node> = fields.iter().map(step).collect();
    cx.expand(case, &HASH_CODE).with("name", name).with("hash", hash).with("steps", steps).build()
}

fn to_string(cx: &Cx, case: Node, fields: &[Name]) -> Node {
    let start = format!("{}{}", name_of(cx, case), if fields.is_empty() { "" } else { "(" });
    let mut text = cx.expand(case, &TEXT).with("text", Constant::from(&*start)).build();
    for (&field, number) in fields.iter().zip(1..) {
        let component = cx.build(case, &COMPONENT_TEXT, 0, [this_field(cx, case, field)]);
        let after = Constant::from(if number == fields.len() { ")" } else { ", " });
        text = cx
            .expand(case, &TEXT_STEP)
            .with("text", text)
            .with("component", component)
            .with("after", after)
            .build();
    }

    cx.expand(case, &TO_STRING).with("text", text).build()
}

/// The component as a Java value, and its treatment. An extension's value is what the extension
/// makes it before a dot, since its representation alone may be `null` for a proper value.
fn operand(cx: &Cx, node: Node, component: Node) -> (Node, &'static Treatment) {
    let ty = cx.erased(cx.type_of(component));
    let treatment = match ty {
        Type::BOOLEAN => &BOOLEAN,
        Type::LONG => &LONG,
        Type::FLOAT | Type::DOUBLE => &FLOATING,
        _ if ty.is_integral() => &INTEGER,
        _ if ty.is_array() => return (filled(cx, node, component), &ARRAY),
        _ => return (cx.convert(component, ty, Site::Member).unwrap_or(component), &OBJECT),
    };

    (component, treatment)
}

/// An extension's type may let `null` stand for a value, which its arrays start out with.
fn filled(cx: &Cx, node: Node, array: Node) -> Node {
    let element = cx.type_of(array).innermost();
    let representation = cx.erased(element);
    if !element.is_extension() || !representation.is_reference() {
        return array;
    }

    let null = cx.retyped(cx.expand(node, &NULL).with("Type", representation).build(), element);
    let blank = cx.convert(null, representation, Site::Member);
    blank.map_or(array, |blank| {
        cx.expand(node, &FILLED).with("a", array).with("blank", blank).build()
    })
}

fn component_equals(cx: &Cx, node: Node) -> Option<Node> {
    let [(a, treatment), (b, _)] =
        [Equality(cx, node).left(), Equality(cx, node).right()].map(|side| operand(cx, node, side));
    Some(cx.expand(node, &treatment.equals).with("a", a).with("b", b).build())
}

fn component_hash(cx: &Cx, node: Node) -> Option<Node> {
    let (a, treatment) = operand(cx, node, Hash(cx, node).component());
    Some(cx.expand(node, &treatment.hash).with("a", a).build())
}

fn component_text(cx: &Cx, node: Node) -> Option<Node> {
    let component = Text(cx, node).component();
    let ty = cx.type_of(component);
    let element = cx.type_of(component).innermost();
    Some(if !ty.is_array() {
        component
    } else if element.is_extension() && cx.type_converts(element, cx.string_type(), Site::Text) {
        cx.expand(node, &CONVERTED_TEXT).with("Row", element.array(1)).with("a", component).build()
    } else {
        cx.expand(node, &ARRAY_TEXT).with("a", component).build()
    })
}
