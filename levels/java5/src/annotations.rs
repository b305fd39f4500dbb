//! Where annotations may stand (JLS 9.6.4, 9.7.4). Later levels add rules for their own.

use crate::diagnostics;
use ablej_host::ast::ClassForm;
use ablej_host::{
    Annotation, Class, Cx, Flags, Head, Kind, Message, Method, Node, Registry, Type, ast,
};

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::Annotation.production(), check);
}

/// The annotation interface that an annotation names, unless that has an error.
pub fn class_of(cx: &Cx, annotation: Node) -> Option<Class> {
    cx.type_of(ast::Annotation(cx, annotation).class())
        .class()
        .filter(|&class| cx.class_flags(class).has(Flags::ANNOTATION))
}

/// Whether `class` is `java.lang.NAME` or `java.lang.annotation.NAME`.
pub fn is_standard(cx: &Cx, class: Class, name: &str) -> bool {
    cx.class_name(class) == name
        && matches!(cx.package_of(class).as_str(), "java.lang" | "java.lang.annotation")
}

/// The standard meta-annotation of this name, such as `Target`, on an annotation interface.
pub fn meta<'a>(cx: &'a Cx, class: Class, name: &str) -> Option<&'a Annotation> {
    cx.class_annotations(class).iter().find(|annotation| is_standard(cx, annotation.class, name))
}

/// The class that `@Repeatable` names to hold the repeats of an annotation (JLS 9.6.3).
pub fn container_of(cx: &Cx, class: Class) -> Option<Class> {
    meta(cx, class, "Repeatable")?.classes.first()?.class()
}

/// The declaration that an annotation is on, if it is the standard annotation of this name.
pub fn declaration_with(cx: &Cx, annotation: Node, name: &str) -> Option<Node> {
    class_of(cx, annotation)
        .filter(|&class| is_standard(cx, class, name))
        .and(declaration_of(cx, annotation))
}

/// The declaration among whose modifiers an annotation stands.
fn declaration_of(cx: &Cx, annotation: Node) -> Option<Node> {
    cx.parent_of_kind(annotation, Kind::Modifiers)
        .and(cx.ancestors(annotation).find(|&above| cx.kind(above) != Kind::Modifiers))
}

/// Whether the interface's `@Target` has one of `places`. Without a `@Target` it may be on any
/// declaration, which includes a type parameter from Java 14 on.
pub fn may_target(cx: &Cx, class: Class, places: &[&str]) -> bool {
    match meta(cx, class, "Target") {
        Some(target) => target.constants.iter().any(|constant| places.contains(&constant.as_str())),
        None => places
            .iter()
            .any(|&place| place != "TYPE_USE" && (place != "TYPE_PARAMETER" || cx.level() >= 14)),
    }
}

/// The constants of `ElementType` that describe a declaration, and the written type that an
/// annotation on it could be meant for instead.
fn places(cx: &Cx, declaration: Node) -> (&'static [&'static str], Option<Node>) {
    let ty = || Some(ast::Parameter(cx, declaration).ty());
    match cx.kind(declaration) {
        Kind::Class if ast::Class(cx, declaration).form() == ClassForm::Annotation => {
            (&["ANNOTATION_TYPE", "TYPE", "TYPE_USE"], None)
        }
        Kind::Class => (&["TYPE", "TYPE_USE"], None),
        Kind::Constructor => (&["CONSTRUCTOR", "TYPE_USE"], None),
        Kind::Method => (&["METHOD"], ty()),
        Kind::Field => (&["FIELD"], ty()),
        Kind::Local => (&["LOCAL_VARIABLE"], ty()),
        Kind::Package => (&["PACKAGE"], None),
        Kind::Receiver => (&["TYPE_USE"], None),
        Kind::Parameter => {
            let mut around = cx.ancestors(declaration).map(|above| cx.kind(above));
            match around.find(|&kind| kind != Kind::List) {
                Some(Kind::Class) => (&["RECORD_COMPONENT", "FIELD", "METHOD", "PARAMETER"], ty()),
                Some(Kind::Method | Kind::Constructor | Kind::Lambda | Kind::Catch) => {
                    (&["PARAMETER"], ty())
                }
                _ => (&["LOCAL_VARIABLE"], ty()),
            }
        }
        _ => (&[], None),
    }
}

/// Whether an annotation before this written type would apply to a type. In `@A java.util.List` or
/// `@A Map.Entry` it would not: the first name only says where the class is (JLS 9.7.4).
pub fn starts_with_annotatable(cx: &Cx, written: Node) -> bool {
    match cx.kind(written) {
        Kind::VoidType | Kind::InferredType => false,
        Kind::ArrayType | Kind::VarargsType | Kind::ParameterizedType => {
            starts_with_annotatable(cx, ast::ArrayType(cx, written).element())
        }
        Kind::TypeName => ast::TypeName(cx, written).qualifier().is_none_or(|qualifier| {
            cx.type_of(written).class().is_none_or(|class| cx.is_inner_member(class))
                && starts_with_annotatable(cx, qualifier)
        }),
        _ => true,
    }
}

fn check(cx: &Cx, node: Node) {
    let written = ast::Annotation(cx, node).class();
    let Some(class) = class_of(cx, node) else {
        if !cx.type_of(written).is_unknown() {
            cx.report(written, diagnostics::not_an_annotation(cx.show(cx.type_of(written))));
        }
        return;
    };
    let Some(declaration) =
        declaration_of(cx, node).filter(|&declaration| cx.kind(declaration) != Kind::Extension)
    else {
        return;
    };

    if let Some(message) = misplacement(cx, class, declaration) {
        cx.report(node, message);
        return;
    }

    let first = cx.annotations_on(declaration).find(|&other| class_of(cx, other) == Some(class));
    if let Some(first) = first.filter(|&first| first != node) {
        check_repeated(cx, class, declaration, [first, node]);
    } else if cx.kind(declaration) == Kind::Method
        && is_standard(cx, class, "Override")
        && let Some(method) = cx.declared_method(declaration)
        && !overrides(cx, method)
    {
        cx.report(Head(declaration), diagnostics::overrides_nothing(cx.show_method(method)));
    }
}

/// The error if an annotation of this class may not stand on the declaration.
fn misplacement(cx: &Cx, class: Class, declaration: Node) -> Option<Message> {
    let (places, ty) = places(cx, declaration);
    if cx.kind(declaration) == Kind::Package
        && cx.path().file_stem().is_some_and(|stem| stem != "package-info")
    {
        return Some(diagnostics::annotated_package_in_other_file(cx.class_name(class)));
    }

    if cx.kind(declaration) == Kind::Package && cx.is_package_annotated_elsewhere() {
        return Some(diagnostics::package_annotated_twice(cx.package()));
    }

    let is_on_type = || {
        ty.is_some_and(|ty| starts_with_annotatable(cx, ty)) && may_target(cx, class, &["TYPE_USE"])
    };
    (!may_target(cx, class, places) && !is_on_type())
        .then(|| diagnostics::annotation_not_applicable(cx.class_name(class)))
}

/// Checks an annotation that repeats `first` on one declaration (JLS 9.7.5).
fn check_repeated(cx: &Cx, class: Class, declaration: Node, [first, node]: [Node; 2]) {
    let container = container_of(cx, class);
    let is_written = |container| {
        cx.annotations_on(declaration).any(|other| class_of(cx, other) == Some(container))
    };

    let message = match container {
        None => diagnostics::not_repeatable(cx.class_name(class)),
        Some(_) if !cx.has_level_for(node, 8, "repeated annotations") => return,
        Some(container) if misplacement(cx, container, declaration).is_some() => {
            diagnostics::container_not_applicable(cx.class_name(class))
        }
        Some(container) if is_written(container) => {
            diagnostics::repeated_beside_container(cx.class_name(class))
        }
        Some(_) => return,
    };

    cx.report(node, message).label(first, "the first one");
}

/// Whether a method may carry `@Override` (JLS 9.6.4.4). Where an error hides the answer, it may.
pub fn overrides(cx: &Cx, method: Method) -> bool {
    let class = method.class;
    let name = cx.method_name(method);
    let parameters = &cx.signature(method).parameters;

    // In Java 5, to implement an interface's method does not count as overriding.
    let counts =
        |other: &Method| cx.level() >= 6 || !cx.is_interface(other.class) || cx.is_interface(class);
    let mut namesakes = cx.supertype_methods_like(class, method).filter(counts);
    let is_overridden = |other| {
        cx.may_inherit(class, other)
            && (cx.is_subsignature_in(class, method, other) || cx.have_same_erasure(method, other))
    };

    cx.is_incomplete(class)
        || parameters.contains(&Type::UNKNOWN)
        || (parameters.is_empty() && cx.record_components(class).contains(&name))
        || (!cx.method_flags(method).has(Flags::STATIC) && namesakes.any(is_overridden))
}
