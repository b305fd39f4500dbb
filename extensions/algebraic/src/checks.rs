//! The rules of an algebraic class that need its types.
//!
//! Java would find most of these faults too, but once in each case, and in code that the user never
//! wrote.

use crate::case::{is_algebraic, is_case};
use crate::syntax::{MODIFIER, cases_of, class_of};
use ablej_host::{Class, Cx, Flags, Kind, Method, Node, Registry, ast};

pub(crate) fn register(registry: &mut Registry) {
    registry.check(&MODIFIER, check_class);
    registry.check(Kind::Class.production(), |cx, class| {
        check_superclass(cx, class, ast::Class(cx, class).superclass())
    });
    registry.check(Kind::New.production(), |cx, new| {
        if ast::New(cx, new).body().is_some() {
            check_superclass(cx, new, Some(ast::New(cx, new).class()));
        }
    });
}

/// Refuses a subclass that is no case, since it would slip through an exhaustive switch.
fn check_superclass(cx: &Cx, declaration: Node, superclass: Option<Node>) {
    if let Some(written) = superclass
        && let Some(parent) = cx.type_of(written).class()
        && cx.class_flags(parent).has(Flags::ABSTRACT)
        && is_algebraic(cx, parent)
        && !is_case(cx, cx.declared_class(declaration))
    {
        let message =
            format!("`{}` is algebraic, so only its cases can extend it", cx.class_name(parent));
        cx.error(written, "algebraic-superclass", message);

        // javac alone could not build a program with the algebraic class's source in it.
        if cx.symbols().site(parent, None).is_some() {
            cx.note_use(written, crate::EXTENSION.name);
        }
    }
}

fn check_class(cx: &Cx, modifier: Node) {
    let Some(declaration) = class_of(cx, modifier).filter(|_| cx.forward(modifier).is_some())
    else {
        return;
    };

    let class = cx.declared_class(declaration);
    let Some(case) = cx.declared_classes(class).find(|&member| is_case(cx, member)) else { return };
    if let Some((code, message)) =
        constructor_fault(cx, class).or_else(|| method_fault(cx, class, case))
    {
        cx.error(ast::Class(cx, declaration).identifier(), code, message)
            .explains(cases_of(cx, declaration));
    }

    // A user's own abstract methods are pointed at one by one.
    for method in
        ast::Class(cx, declaration).members().filter(|&member| cx.kind(member) == Kind::Method)
    {
        let name = cx.name(method);
        let is_left =
            |&found: &Method| found.class == class && cx.method_flags(found).has(Flags::ABSTRACT);
        if cx.flags(method).has(Flags::ABSTRACT) && cx.methods_named(case, name).iter().any(is_left)
        {
            cx.error(
                ast::Method(cx, method).identifier(),
                "abstract-method",
                format!("`{name}` cannot be abstract: a case has no body"),
            )
            .help("give it a body that switches on `this`")
            .explains(cases_of(cx, declaration));
        }
    }
}

type Fault = (&'static str, String);

fn constructor_fault(cx: &Cx, class: Class) -> Option<Fault> {
    let name = cx.class_name(class);
    let mut signatures =
        cx.constructors(class).into_iter().map(|constructor| cx.signature(constructor));
    let Some(plain) = signatures.find(|signature| signature.parameters.is_empty()) else {
        return Some((
            "no-super-constructor",
            format!("the cases of `{name}` need its constructor without parameters"),
        ));
    };

    let thrown = cx.show(*plain.throws.iter().find(|&&thrown| cx.is_checked(thrown))?);
    Some((
        "unhandled-exception",
        format!("the cases of `{name}` call its constructor, so that cannot throw `{thrown}`"),
    ))
}

/// Looks for an inherited method that `case`, like any other, leaves abstract or cannot override.
fn method_fault(cx: &Cx, class: Class, case: Class) -> Option<Fault> {
    let name = cx.class_name(class);
    let mut inherited = cx.supertypes(class).iter().flat_map(|&parent| cx.declared_methods(parent));
    inherited.find_map(|method| {
        let flags = cx.method_flags(method);
        let method_name = cx.method_name(method);
        let is_kept = || cx.methods_named(case, method_name).contains(&method);
        let overrides = |generated: Method| {
            cx.method_name(generated) == method_name
                && cx.signature(generated).parameters == cx.signature(method).parameters
        };
        let shown = || format!("`{}.{method_name}`", cx.class_name(method.class));
        if flags.has(Flags::ABSTRACT) && is_kept() {
            Some((
                "abstract-method",
                format!("`{name}` must implement {}, since a case has no body", shown()),
            ))
        } else if flags.has(Flags::FINAL) && cx.declared_methods(case).any(overrides) {
            Some((
                "bad-override",
                format!("{} is final, so the cases of `{name}` cannot override it", shown()),
            ))
        } else {
            None
        }
    })
}
