//! Reports the uses of Lombok's annotations that Lombok or javac would refuse.

use crate::builder::{self, singular};
use crate::generator::class_named;
use crate::marks::{self, Mark, Written};
use crate::naming::Naming;
use crate::{config, constructors, diagnostics, fields, locals, loggers_and_locks};
use ablej_host::ast::ClassForm;
use ablej_host::{Cx, Flags, Kind, Name, Node, Registry, ast};

pub fn register(registry: &mut Registry) {
    registry.disregards(is_copied_annotation);
    registry.check(Kind::Annotation.production(), check_annotation);
    registry.check(Kind::Local.production(), |cx, local| {
        if marks::is_mentioned(cx) && cx.flags(local).has(Flags::INFERRED) {
            let written = ast::Local(cx, local).ty();
            let name = cx.name(written).as_str();
            check_allowed(cx, written, name, &[name]);
        }
    });
}

/// Whether an element is `onMethod_ = @A` or its like, which Lombok moves to what it generates.
fn is_copied_annotation(cx: &Cx, element: Node) -> bool {
    let name = ast::Element(cx, element).name().as_str();
    matches!(name.trim_end_matches('_'), "onMethod" | "onParam" | "onConstructor")
        && cx.parent(element).is_some_and(|annotation| marks::recognise(cx, annotation).is_some())
}

/// `settings` are the `NAME`s in `lombok.NAME.flagUsage` that apply, of which the strictest counts.
fn check_allowed(cx: &Cx, at: Node, feature: &str, settings: &[&str]) {
    let config = config::of(cx);
    let key_with = |level: &str| {
        let mut keys = settings.iter().map(|name| format!("lombok.{name}.flagUsage"));
        keys.find(|key| config.text(key).is_some_and(|found| found.eq_ignore_ascii_case(level)))
    };

    if let Some(key) = key_with("error") {
        cx.report(at, diagnostics::forbidden(feature, key));
    } else if let Some(key) = key_with("warning") {
        cx.report(at, diagnostics::discouraged(feature, key));
    }
}

fn check_annotation(cx: &Cx, node: Node) {
    let Some(&(_, mark, settings)) = marks::recognise(cx, node) else { return };
    let written = Written { cx, node };
    let name = written.name();
    if cx.type_of(ast::Annotation(cx, node).class()).is_unknown() {
        return;
    }

    check_allowed(cx, node, &format!("@{name}"), settings);
    if written.is_set("lazy") {
        check_allowed(cx, node, "lazy", &["getter.lazy"]);
    }
    for element in ast::Annotation(cx, node).elements().filter(|&it| is_copied_annotation(cx, it)) {
        check_allowed(cx, element, ast::Element(cx, element).name().as_str(), &["onX"]);
        check_copied_annotations(cx, element);
    }

    let Some(declaration) = cx.ancestors(node).find(|&above| cx.kind(above) != Kind::Modifiers)
    else {
        return;
    };
    match cx.kind(declaration) {
        Kind::Class => check_on_class(written, mark, declaration),
        Kind::Field | Kind::Local => {
            for variable in ast::Field(cx, declaration).declarators() {
                check_on_variable(written, mark, variable);
            }
        }
        Kind::Parameter => check_on_variable(written, mark, declaration),
        Kind::Method => check_lock(written, mark, declaration),
        _ => {}
    }
}

/// Resolves the annotations' names, but for the `@__` that may be wrapped around them.
fn check_copied_annotations(cx: &Cx, element: Node) {
    for annotation in cx.descendants(element).filter(|&node| cx.kind(node) == Kind::Annotation) {
        let class = ast::Annotation(cx, annotation).class();
        if !cx.name(class).as_str().chars().all(|letter| matches!(letter, '_' | 'x' | 'X')) {
            cx.type_of(class);
        }
    }
}

/// The forms of class that an annotation works on, and the words for them.
fn allowed_forms(mark: Mark) -> Option<(&'static [ClassForm], &'static str)> {
    use ClassForm::{Class, Enum, Record};
    use Mark::*;
    Some(match mark {
        Data | Value | EqualsAndHashCode | SuperBuilder | UtilityClass | StandardException => {
            (&[Class], "a class")
        }
        NoArgsConstructor | RequiredArgsConstructor | AllArgsConstructor | ToString => {
            (&[Class, Enum], "a class or an enum")
        }
        Builder => (&[Class, Record], "a class or a record"),
        Log(_) | CustomLog | FieldNameConstants | Getter => {
            (&[Class, Enum, Record], "a class, an enum or a record")
        }
        _ => return None,
    })
}

fn check_on_class(written: Written, mark: Mark, declaration: Node) {
    let Written { cx, node } = written;
    let name = written.name();
    let class = cx.declared_class(declaration);
    if let Some((forms, words)) = allowed_forms(mark)
        && !forms.contains(&fields::form(cx, declaration))
    {
        cx.report(node, diagnostics::wrong_form(name, words));
        return;
    }

    match mark {
        Mark::Builder | Mark::SuperBuilder if cx.is_inner_member(class) => {
            cx.report(node, diagnostics::builder_in_inner_class(name));
        }
        Mark::SuperBuilder
            if fields::has_superclass(cx, declaration) && !cx.is_incomplete(class) =>
        {
            if let Some(parent) = cx.superclass(class)
                && builder::parent_builder(cx, parent).is_none()
            {
                cx.report(node, diagnostics::no_parent_builder(cx.show_class(parent)));
            }
        }
        Mark::Builder | Mark::With | Mark::WithBy => check_full_constructor(written, declaration),
        Mark::NoArgsConstructor => check_final_fields(written, declaration),
        Mark::Log(_) | Mark::CustomLog => match loggers_and_locks::logger_class(cx, mark) {
            None => _ = cx.report(node, diagnostics::no_custom_logger()),
            Some(logger) if class_named(cx, &logger).is_none() => {
                cx.report(node, diagnostics::no_logger_class(logger));
            }
            Some(_) => {}
        },
        _ => {}
    }
}

/// Reports a class with no constructor for all its fields. Only the number of parameters is
/// compared, and javac judges their types.
fn check_full_constructor(written: Written, declaration: Node) {
    let Written { cx, node } = written;
    let class = cx.declared_class(declaration);
    let count = constructors::taken_by(cx, declaration, Mark::AllArgsConstructor).len();
    let takes_all = |constructor| {
        cx.signature(constructor).parameters.len() == count
            || cx.method_flags(constructor).has(Flags::VARARGS)
    };

    // The user may have written each method that would call the constructor.
    let is_generated = |method| {
        let name = cx.method_name(method).as_str();
        cx.method_declaration(method).is_none() && (name.starts_with("with") || name == "build")
    };
    let classes = [class].into_iter().chain(
        cx.declared_classes(class).filter(|&inner| cx.added_class_origin(inner) == Some(node)),
    );
    let is_called = classes.flat_map(|it| cx.declared_methods(it)).any(is_generated)
        && !cx.class_flags(class).has(Flags::ABSTRACT);

    if is_called && !cx.constructors(class).into_iter().any(takes_all) {
        let name = written.name();
        cx.report(node, diagnostics::no_full_constructor(name, cx.show_class(class)));
    }
}

fn check_final_fields(written: Written, declaration: Node) {
    let Written { cx, node } = written;
    // An initializer block may assign the fields, which javac will judge.
    let has_block = fields::members(cx, declaration)
        .into_iter()
        .any(|member| cx.kind(member) == Kind::Initializer && !cx.flags(member).has(Flags::STATIC));
    if has_block || written.is_set("force") || written.access("access", Flags::PUBLIC).is_none() {
        return;
    }

    let is_blank = |field: &fields::Field| {
        field.is_ordinary()
            && field.is_final
            && !field.has_value
            && !field.flags.has(Flags::DEFERRED)
    };
    if let Some(field) = fields::of(cx, declaration).into_iter().find(is_blank) {
        cx.report(node, diagnostics::final_left_unassigned(field.name))
            .label(field.node, "declared here");
    }
}

fn check_on_variable(written: Written, mark: Mark, variable: Node) {
    let Written { cx, node } = written;
    if !matches!(mark, Mark::Singular | Mark::Cleanup | Mark::Getter) {
        return;
    }
    let ty = cx.type_of(variable);
    if ty.is_unknown() || ty.class().is_some_and(|class| cx.is_incomplete(class)) {
        return;
    }

    match mark {
        Mark::Singular if is_built(cx, variable) => {
            let plural = Naming::of(cx, variable).parameter();
            if singular::collection(cx, variable, ty).is_none() {
                cx.report(node, diagnostics::not_a_collection(cx.show(ty)));
            } else if singular::name(cx, variable, plural.as_str()).is_none() {
                cx.report(node, diagnostics::no_singular(plural));
            }
        }
        Mark::Cleanup if let (name, None) = locals::cleanup_method(written, variable) => {
            cx.report(node, diagnostics::no_cleanup_method(cx.show(ty), name));
        }
        Mark::Getter if written.is_set("lazy") && cx.kind(variable) == Kind::Declarator => {
            let has_value = ast::Declarator(cx, variable).value().is_some();
            if !has_value || !cx.flags(variable).has(Flags::PRIVATE) {
                cx.report(node, diagnostics::bad_lazy_field());
            }
        }
        _ => {}
    }
}

/// Whether the class or the method that has the variable has a builder.
fn is_built(cx: &Cx, variable: Node) -> bool {
    let is_owner =
        |&above: &Node| matches!(cx.kind(above), Kind::Class | Kind::Method | Kind::Constructor);
    cx.ancestors(variable)
        .find(is_owner)
        .is_some_and(|owner| marks::has_any(cx, owner, &[Mark::Builder, Mark::SuperBuilder]))
}

fn check_lock(written: Written, mark: Mark, method: Node) {
    let Written { cx, node } = written;
    if matches!(mark, Mark::Synchronized | Mark::Locked(_))
        && let Some(name) = written.nonempty_text("value")
        && let Some(class) = cx.enclosing_class(method)
        && cx.field_named(class, Name::new(&name)).is_none()
    {
        cx.report(node, diagnostics::no_lock(name));
    }
}
