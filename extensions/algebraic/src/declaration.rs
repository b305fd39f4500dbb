//! The Java that `algebraic` and `case` stand for. These forwards run before names are resolved, so
//! they see only syntax.

use crate::annotations::annotations_of;
use crate::case::{DESCRIPTOR, descriptor};
use crate::generics::{self, ALGEBRAIC_TYPE, BOUND, IN_CASE};
use crate::structural::{self, COMPONENT_EQUALS, COMPONENT_HASH, COMPONENT_TEXT};
use crate::syntax::{
    CASE, CaseDeclaration, Component, MODIFIER, cases_of, class_of, components_of, modifier_of,
    modifiers_of,
};
use ablej_host::ast::{self, ClassForm};
use ablej_host::{
    Attribute, Constant, Cx, Filling, Flags, Kind, Name, Node, Registry, Template, sort,
};
use std::collections::HashMap;
use std::rc::Rc;

static ABSTRACT: Template = Template::modifiers("abstract");
static STATIC: Template = Template::modifiers("static");
static ABSTRACT_STATIC: Template = Template::modifiers("abstract static");

static CLASS: Template = Template::members(
    "$modifiers:modifiers class $case:name extends $Algebraic { $members:members }",
);
static GENERIC_CLASS: Template = Template::members(
    "$modifiers:modifiers class $case:name<$variables:variables> extends $Algebraic { \
     $members:members }",
);
static MODIFIERS: Template = Template::modifiers("$annotations:modifiers public static final");
/// javac warns of a serializable class that declares no version. Streams hold the computed one, so
/// it must stay.
static UNVERSIONED: Template = Template::modifiers(
    "$annotations:modifiers @java.lang.SuppressWarnings(\"serial\") public static final",
);
static DESCRIPTION: Template =
    Template::members("public static final java.lang.String $descriptor:name = $description;");
static CONSTRUCTOR: Template =
    Template::members("public $case:name($parameters:parameters) { $assignments:statements }");
static FIELD: Template =
    Template::members("$annotations:modifiers public final $Type $declared:name;");
static PARAMETER: Template = Template::parameter("$Type $x:name");
static ASSIGNMENT: Template = Template::statement("this.$x:name = $x:name;");
static ARRAY_CLASS: Template = Template::expression("$Type[].class");

/// What the cases of one class body have in common.
#[derive(Default)]
struct Family {
    positions: HashMap<Node, usize>,
    methods: Vec<structural::Generator>,
}

/// The [`Family`] of a class body. As an attribute it is worked out once, and not for each case.
static FAMILY: Attribute<Rc<Family>> =
    Attribute::synthesized("family of cases", &[sort::PART], Rc::default)
        .with_default()
        .by_reference();

fn family(cx: &Cx, body: Node) -> Rc<Family> {
    let Some(class) = cx.parent(body) else { return Rc::default() };
    Rc::new(Family {
        positions: cases_of(cx, class).zip(0..).collect(),
        methods: structural::needed_methods(cx, class),
    })
}

pub(crate) fn register(registry: &mut Registry) {
    registry.define(&FAMILY, Kind::Body.production(), family);
    registry
        .forward(&MODIFIER, modifier)
        .using(&[&ABSTRACT, &STATIC, &ABSTRACT_STATIC])
        .building(&[Kind::List.production()]);
    registry
        .forward(&CASE, case)
        .using(&[&CLASS, &GENERIC_CLASS, &MODIFIERS, &UNVERSIONED, &DESCRIPTION, &CONSTRUCTOR])
        .using(&[&FIELD, &PARAMETER, &ASSIGNMENT, &ARRAY_CLASS])
        .using(structural::METHOD_TEMPLATES)
        .building(&[
            &ALGEBRAIC_TYPE,
            &BOUND,
            &IN_CASE,
            &COMPONENT_EQUALS,
            &COMPONENT_HASH,
            &COMPONENT_TEXT,
        ]);
}

fn modifier(cx: &Cx, node: Node) -> Option<Node> {
    let class = class_of(cx, node)?;
    if let Some(problem) = misuse(cx, node, class) {
        cx.error(node, "bad-modifier", problem).explains(cases_of(cx, class));
        return None;
    }

    let written = cx.written_flags(class);
    let is_static = written.has(Flags::STATIC) || outer_declaration(cx, class).is_none();
    let template = match (written.has(Flags::ABSTRACT), is_static) {
        (false, false) => &ABSTRACT_STATIC,
        (false, true) => &ABSTRACT,
        (true, false) => &STATIC,
        (true, true) => return Some(cx.build::<Node>(node, Kind::List.production(), 0, [])),
    };

    Some(cx.expand(node, template).build())
}

fn misuse(cx: &Cx, modifier: Node, class: Node) -> Option<&'static str> {
    Some(if modifier_of(cx, class) != Some(modifier) {
        "a modifier is repeated"
    } else if is_interface(cx, class) {
        "an interface cannot be `algebraic`"
    } else if cx.written_flags(class).has(Flags::FINAL) {
        "an algebraic class cannot be `final`, since its cases extend it"
    } else if is_local(cx, class) {
        "a local class cannot be `algebraic`"
    } else if outer_declaration(cx, class).is_some_and(|outer| is_inner(cx, outer)) {
        "an algebraic class is static, so it cannot stand in an inner class"
    } else {
        return None;
    })
}

fn is_interface(cx: &Cx, class: Node) -> bool {
    cx.kind(class) == Kind::Class && ast::Class(cx, class).form().is_interface()
}

/// Whether it is declared in a block, or is anonymous.
fn is_local(cx: &Cx, class: Node) -> bool {
    !cx.parent(class).is_some_and(|container| matches!(cx.kind(container), Kind::Unit | Kind::Body))
}

/// The class declaration or the `new` that a member class is written in.
fn outer_declaration(cx: &Cx, class: Node) -> Option<Node> {
    cx.parent(class)
        .filter(|&container| cx.kind(container) == Kind::Body)
        .and_then(|body| cx.parent(body))
}

fn is_inner(cx: &Cx, class: Node) -> bool {
    let is_static = || {
        ast::Class(cx, class).form() != ClassForm::Class
            || cx.written_flags(class).has(Flags::STATIC)
            || modifier_of(cx, class).is_some()
    };
    is_local(cx, class)
        || outer_declaration(cx, class)
            .is_some_and(|outer| !is_interface(cx, outer) && !is_static())
}

fn case(cx: &Cx, node: Node) -> Option<Node> {
    let class = class_of(cx, node)?;
    let identifier = CaseDeclaration(cx, node).identifier();
    let family = cx.get(&FAMILY, cx.parent(node)?);
    let position = *family.positions.get(&node)?;
    if position == 0 && modifier_of(cx, class).is_none() {
        cx.error(identifier, "misplaced-case", "only an algebraic class can declare a case")
            .help(format!("declare it as `algebraic class {}`", cx.name(class)))
            .explains(cases_of(cx, class));
    }

    if cx.name(identifier) == "_" {
        cx.error(
            identifier,
            "bad-case-name",
            "a case cannot be called `_`, which as a pattern matches anything",
        );
    }

    let components: Vec<Node> = components_of(cx, node).collect();
    let variables = generics::variables(cx, class, node);
    let names = field_names(cx, &components);
    let mut fields = Vec::new();
    let mut parameters = Vec::new();
    let mut assignments = Vec::new();
    for (&component, &name) in components.iter().zip(&names) {
        let ty = type_of(cx, component);
        let declared = identifier_of(cx, component).map_or(name.into(), Filling::Node);
        let ty = if variables.is_empty() { ty } else { cx.build(node, &IN_CASE, 0, [ty]) };
        fields.push(
            cx.expand(node, &FIELD)
                .with("annotations", only_annotations(cx, component))
                .with("Type", ty)
                .with("declared", declared)
                .build(),
        );
        parameters.push(cx.expand(node, &PARAMETER).with("Type", ty).with("x", name).build());
        assignments.push(cx.expand(node, &ASSIGNMENT).with("x", name).build());
    }

    let description = Constant::from(&*descriptor(position, family.positions.len(), &names));
    let description = cx
        .expand(node, &DESCRIPTION)
        .with("descriptor", Name::new(DESCRIPTOR))
        .with("description", description);
    let constructor = cx.expand(node, &CONSTRUCTOR).with("case", cx.name(identifier));
    let constructor = constructor.with("parameters", parameters).with("assignments", assignments);
    let mut members = [vec![description.build()], fields, vec![constructor.build()]].concat();
    members.extend(family.methods.iter().map(|generate| generate(cx, node, &names)));

    let subclass = cx
        .expand(node, if variables.is_empty() { &CLASS } else { &GENERIC_CLASS })
        .with("modifiers", case_modifiers(cx, class, node))
        .with("case", cx.name(identifier))
        .with("variables", variables)
        .with("Algebraic", cx.build::<Node>(node, &ALGEBRAIC_TYPE, 0, []))
        .with("members", members);

    Some(subclass.build())
}

fn case_modifiers(cx: &Cx, class: Node, case: Node) -> Node {
    let may_be_serializable =
        cx.level() >= 5 && ast::Class(cx, class).supertypes().next().is_some();
    // `@SuppressWarnings` cannot be repeated, so the user's own takes the place of ours.
    let suppresses_warnings = annotations_of(cx, case)
        .into_iter()
        .any(|annotation| cx.name(ast::Annotation(cx, annotation).class()) == "SuppressWarnings");

    let template =
        if may_be_serializable && !suppresses_warnings { &UNVERSIONED } else { &MODIFIERS };
    cx.expand(case, template).with("annotations", only_annotations(cx, case)).build()
}

/// The modifiers of a case or a component. With a keyword among them they get an error of their
/// own, and are left out so that Java gives no second one.
fn only_annotations(cx: &Cx, declaration: Node) -> Option<Node> {
    modifiers_of(cx, declaration).filter(|&modifiers| {
        ast::Modifiers(cx, modifiers).keywords() == Flags::NONE
            && cx.children(modifiers).all(|modifier| cx.kind(modifier) == Kind::Annotation)
    })
}

/// The written type, with any brackets that follow the name. No template is a type, so it is taken
/// out of one.
fn type_of(cx: &Cx, component: Node) -> Node {
    let array_of = |element, _| {
        ast::ClassLiteral(cx, cx.expand(component, &ARRAY_CLASS).with("Type", element).build()).ty()
    };
    (0..Component(cx, component).brackets()).fold(Component(cx, component).ty(), array_of)
}

/// `_` is no name, here as in a pattern.
fn identifier_of(cx: &Cx, component: Node) -> Option<Node> {
    Component(cx, component).identifier().filter(|&identifier| cx.name(identifier) != "_")
}

/// A component with no name is called `$1`, `$2` and so on. A fresh name would change with other
/// edits to the file, and break the compiled code that matches on it. Ejected code has
/// `component1`.
fn field_names(cx: &Cx, components: &[Node]) -> Vec<Name> {
    let written: Vec<Option<Name>> =
        components.iter().map(|&component| Some(cx.name(identifier_of(cx, component)?))).collect();
    let unused = |number: usize| {
        let (prefix, mark) =
            if cx.wants_readable_output() { ("component", '_') } else { ("$", '$') };
        let mut name = format!("{prefix}{number}");
        while written.contains(&Some(Name::new(&name))) {
            name.push(mark);
        }
        Name::new(&name)
    };

    written.iter().zip(1..).map(|(name, number)| name.unwrap_or_else(|| unused(number))).collect()
}
