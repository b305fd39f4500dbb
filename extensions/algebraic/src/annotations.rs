//! Annotations on cases and components. A case's go on its class. A component's go, as a record's
//! do, on its field and on its constructor's parameter, wherever their `@Target` allows.

use crate::syntax::{CASE, components_of, modifiers_of};
use ablej_host::{Class, Cx, Flags, Kind, Node, Registry, ast};
use ablej_java5::annotations::{class_of, is_standard, may_target, meta};

const ON_CLASS: &[&str] = &["TYPE", "TYPE_USE"];
const ON_FIELD: &[&str] = &["FIELD", "TYPE_USE"];
const ON_PARAMETER: &[&str] = &["PARAMETER", "TYPE_USE"];

pub(crate) fn register(registry: &mut Registry) {
    registry.check(&CASE, |cx, case| {
        check(cx, case, ON_CLASS);
        for component in components_of(cx, case) {
            check(cx, component, &[ON_FIELD, ON_PARAMETER].concat());
        }
    });

    registry.finish(|cx| {
        if cx.has_changes() {
            cx.nodes_of(&CASE).into_iter().for_each(|case| _ = distribute(cx, case));
        }
    });
}

/// The annotations of a case or a component.
pub(crate) fn annotations_of(cx: &Cx, declaration: Node) -> Vec<Node> {
    let modifiers = modifiers_of(cx, declaration).into_iter();
    let nested = modifiers.flat_map(|modifiers| cx.children(modifiers));
    nested.filter(|&modifier| cx.kind(modifier) == Kind::Annotation).collect()
}

/// Java checks each annotation's elements, but leaves its place to the extension that owns it.
fn check(cx: &Cx, declaration: Node, places: &[&str]) {
    let Some(modifiers) = modifiers_of(cx, declaration) else { return };
    let annotations = annotations_of(cx, declaration);
    if ast::Modifiers(cx, modifiers).keywords() != Flags::NONE
        || cx.children(modifiers).count() > annotations.len()
    {
        let message = "a case and its components take annotations, and no other modifiers";
        cx.error(modifiers, "bad-modifier", message);
    }

    let mut seen = Vec::new();
    for annotation in annotations {
        let Some(class) = class_of(cx, annotation) else { continue };
        let is_repeated = seen.contains(&class);
        seen.push(class);

        let problem = if !may_target(cx, class, places) {
            "cannot stand here: its `@Target` does not allow it"
        } else if is_standard(cx, class, "FunctionalInterface") {
            "belongs on an interface"
        } else if is_repeated && (cx.level() < 8 || meta(cx, class, "Repeatable").is_none()) {
            "is not repeatable"
        } else {
            continue;
        };
        cx.error(annotation, "bad-annotation", format!("`@{}` {problem}", cx.class_name(class)));
    }
}

/// The forward of a case is made before names are resolved, so it gives all of a component's
/// annotations to the field. Now that their targets are known, this prints each where it fits.
fn distribute(cx: &Cx, case: Node) -> Option<()> {
    components_of(cx, case).find_map(|component| modifiers_of(cx, component))?;
    let mut generated = cx.descendants(cx.forward(case)?);
    let constructor = generated.find(|&node| cx.kind(node) == Kind::Constructor)?;

    let list = |nodes: Vec<Node>| cx.build(case, Kind::List.production(), 0, nodes);
    let parameters = ast::Method(cx, constructor).parameters();
    for (component, parameter) in components_of(cx, case).zip(parameters) {
        let Some(modifiers) = modifiers_of(cx, component) else { continue };
        let fitting = |fits: &dyn Fn(Class) -> bool| {
            let mut annotations = annotations_of(cx, component);
            annotations.retain(|&annotation| class_of(cx, annotation).is_some_and(fits));
            annotations
        };
        cx.replace(modifiers, list(fitting(&|class| may_target(cx, class, ON_FIELD))));

        // javac warns that `@Deprecated` has no effect on a parameter.
        let mut annotated = fitting(&|class| {
            may_target(cx, class, ON_PARAMETER) && !is_standard(cx, class, "Deprecated")
        });
        annotated.push(parameter);
        cx.replace(parameter, list(annotated));
    }

    Some(())
}
