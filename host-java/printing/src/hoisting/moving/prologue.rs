//! Sequences in the arguments of `this(...)` and `super(...)`.
//!
//! Code there may use the instances that enclose the class, but an anonymous class there may not
//! (JLS 8.8.5.1). So the sequence takes each as a parameter, and its uses are written out.

use super::{Nodes, arguments, target, variable};
use crate::diagnostics;
use crate::hoisting::operands::meaning;
use crate::{Class, Cx, Flags, Kind, Name, Node, Symbol, Template, ast};
use indexmap::IndexMap;

static FIELD: Template = Template::expression("#outer.$name:name");
static CALL: Template = Template::expression("#outer.$name:name($arguments:expressions)");
static NEW: Template = Template::expression("#outer.new $name:name($arguments:expressions)");
static NEW_ANONYMOUS: Template =
    Template::expression("#outer.new $name:name($arguments:expressions) { $members:members }");

/// Whether the node is in the arguments of a constructor call, with no class in between.
pub(super) fn holds(cx: &Cx, node: Node) -> bool {
    !cx.has_this(node)
        && cx.enclosing_member(node).is_some_and(|member| cx.kind(member) == Kind::Constructor)
}

/// Reports a use of an enclosing instance that cannot be written with a parameter.
fn check(cx: &Cx, sequence: Node, node: Node, class: Class) {
    let what = match cx.kind(node) {
        Kind::Super => "use `super` of an enclosing class",
        Kind::New if created(cx, node).is_some_and(|created| !is_member(cx, created)) => {
            "create a local class that is declared outside it"
        }
        _ if cx.nameable(class.into(), sequence) != class.into() => {
            "use the instance of an enclosing class that has no name here"
        }
        _ => return,
    };
    cx.report(node, diagnostics::out_of_reach(what));
}

/// Makes `code`, which runs in the sequence, reach each enclosing instance through a new variable,
/// and returns those.
pub(super) fn redirect(cx: &Cx, sequence: Node, code: &Nodes) -> IndexMap<Class, Name> {
    let mut instances = IndexMap::new();
    for (node, class) in uses(cx, sequence, code) {
        check(cx, sequence, node, class);
        let outer = *instances.entry(class).or_insert_with(|| cx.fresh("outer"));
        let start = |template, name: Name| {
            cx.expand(node, template).with("outer", outer).with("name", name)
        };
        let invoke = |template, name| start(template, name).with("arguments", arguments(cx, node));

        let replacement = match cx.kind(node) {
            Kind::Name => start(&FIELD, cx.name(node)).build(),
            Kind::Call => invoke(&CALL, cx.name(node)).build(),
            Kind::New if let Some(created) = created(cx, node) => {
                let body = ast::New(cx, node).body();
                let members: Vec<Node> =
                    body.into_iter().flat_map(|body| ast::Body(cx, body).members()).collect();
                let template = if body.is_some() { &NEW_ANONYMOUS } else { &NEW };
                invoke(template, cx.class_name(created)).with("members", members).build()
            }
            _ => variable(cx, node, outer),
        };

        cx.replace(node, replacement);
    }

    instances
}

/// Each node that needs an enclosing instance, with that instance's class.
fn uses(cx: &Cx, sequence: Node, code: &Nodes) -> Vec<(Node, Class)> {
    if !holds(cx, sequence) {
        return Vec::new();
    }

    let classes =
        std::iter::successors(cx.enclosing_class(sequence), |&class| cx.outer_class(class));
    let outers: Vec<Class> = classes.skip(1).collect();
    code.iter().filter_map(|&node| Some((node, needed_instance(cx, node, &outers)?))).collect()
}

fn needed_instance(cx: &Cx, node: Node, outers: &[Class]) -> Option<Class> {
    let find = |fits: &dyn Fn(Class) -> bool| outers.iter().copied().find(|&outer| fits(outer));
    match (cx.kind(node), target(cx, node)) {
        (Kind::This | Kind::Super, _) => {
            let named = cx.type_of(ast::This(cx, node).class()?).class();
            find(&|outer| named == Some(outer))
        }
        (Kind::Name, _) => match meaning(cx, node).symbol {
            Symbol::Field(field) if !cx.field_flags(field).has(Flags::STATIC) => {
                find(&|outer| cx.field_named(outer, cx.name(node)) == Some(field))
            }
            _ => None,
        },
        (Kind::Call, None) => match cx.symbol(node) {
            Symbol::Method(method) if !cx.method_flags(method).has(Flags::STATIC) => {
                find(&|outer| cx.lookup_methods(node, cx.name(node)) == Some(outer))
            }
            _ => None,
        },
        (Kind::New, None) => {
            let created = created(cx, node).filter(|&class| !cx.is_interface(class))?;
            let owner =
                cx.outer_class(created).filter(|_| !cx.class_flags(created).has(Flags::STATIC))?;
            if is_member(cx, created) {
                find(&|outer| cx.is_subclass(outer, owner))
            } else {
                find(&|outer| outer == owner)
                    .filter(|_| cx.class_declaration(created).is_some_and(|at| cx.has_this(at)))
            }
        }
        _ => None,
    }
}

/// The class that a creation names.
fn created(cx: &Cx, creation: Node) -> Option<Class> {
    cx.type_of(ast::New(cx, creation).class()).class()
}

fn is_member(cx: &Cx, class: Class) -> bool {
    cx.outer_class(class)
        .is_some_and(|outer| cx.member_class(outer, cx.class_name(class)) == Some(class))
}
