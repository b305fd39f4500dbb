//! Which modifiers each declaration may have (JLS 8.1.1, 8.3.1, 8.4.3, 8.8.3, 9.1.1, 9.3, 9.4).

use crate::ast::ClassForm;
use crate::{Cx, Flags, Kind, Node, ast, diagnostics};

const ABSTRACT: Flags = Flags::ABSTRACT;
const DEFAULT: Flags = Flags::DEFAULT;
const FINAL: Flags = Flags::FINAL;
const PRIVATE: Flags = Flags::PRIVATE;
const PUBLIC: Flags = Flags::PUBLIC;
const STATIC: Flags = Flags::STATIC;
const STRICTFP: Flags = Flags::STRICTFP;

/// Like [`allowed`], for a class. It depends on the class's form and on where it stands.
fn allowed_on_class(cx: &Cx, node: Node) -> (Flags, &'static str) {
    let class = cx.declared_class(node);
    let sealing = Flags::SEALED | Flags::NON_SEALED;
    let (allowed, what) = match ast::Class(cx, node).form() {
        ClassForm::Interface => (ABSTRACT | STRICTFP | sealing, "this interface"),
        ClassForm::Annotation => (ABSTRACT | STRICTFP, "this annotation interface"),
        ClassForm::Enum => (STRICTFP, "this enum"),
        ClassForm::Record => (STRICTFP | FINAL, "this record"),
        _ => (ABSTRACT | STRICTFP | FINAL | sealing, "this class"),
    };

    match cx.outer_class(class) {
        None => (allowed | PUBLIC, what),
        Some(_) if cx.is_local(class) => (allowed.without(sealing), "a local class"),
        Some(outer) if cx.is_interface(outer) => {
            (allowed | PUBLIC | STATIC, "a member of an interface")
        }
        Some(_) => (allowed | Flags::ACCESS | STATIC, what),
    }
}

/// The modifiers that a declaration may have, and what a message calls such a declaration.
fn allowed(cx: &Cx, node: Node) -> (Flags, &'static str) {
    let is_in =
        |flag| cx.enclosing_class(node).is_some_and(|class| cx.class_flags(class).has(flag));
    match cx.kind(node) {
        Kind::Class => allowed_on_class(cx, node),
        Kind::Field if ast::Field(cx, node).is_enum_constant() => (Flags::NONE, "an enum constant"),
        Kind::Field if is_in(Flags::INTERFACE) => {
            (PUBLIC | STATIC | FINAL, "a field of an interface")
        }
        Kind::Field => {
            (Flags::ACCESS | STATIC | FINAL | Flags::TRANSIENT | Flags::VOLATILE, "a field")
        }
        Kind::Method if is_in(Flags::ANNOTATION) => {
            (PUBLIC | ABSTRACT, "an element of an annotation")
        }
        Kind::Method if is_in(Flags::INTERFACE) => (
            PUBLIC | ABSTRACT | (DEFAULT | STATIC | STRICTFP | PRIVATE).when(cx.level >= 5),
            "a method of an interface",
        ),
        Kind::Method => (
            Flags::ACCESS
                | ABSTRACT
                | STATIC
                | FINAL
                | Flags::SYNCHRONIZED
                | Flags::NATIVE
                | STRICTFP,
            "a method",
        ),
        Kind::Constructor if is_in(Flags::ENUM) => (PRIVATE, "an enum's constructor"),
        Kind::Constructor => (Flags::ACCESS, "a constructor"),
        Kind::Package => (Flags::NONE, "a package"),
        Kind::Initializer => (STATIC, "an initializer"),
        Kind::Parameter
            if cx.level >= 16
                && cx.ancestors(node).nth(1).is_some_and(|owner| cx.kind(owner) == Kind::Class) =>
        {
            (Flags::NONE, "a record's component")
        }
        Kind::Parameter => (FINAL, "a parameter"),
        _ => (FINAL, "a local variable"),
    }
}

/// Reports the first mistake in a declaration's modifiers, and returns whether there is none.
pub(super) fn check(cx: &Cx, node: Node) -> bool {
    let Some(modifiers) = cx.modifiers(node) else { return true };
    let flags = cx.flags(modifiers);
    let (allowed, what) = allowed(cx, node);
    let is_method = cx.kind(node) == Kind::Method;

    // Most declarations have one modifier or none, which cannot conflict. An interface's method
    // goes on, since its modifier may need a higher level.
    if flags.0.count_ones() <= 1 && allowed.has(flags) && !allowed.has(DEFAULT) {
        return true;
    }

    let not_abstract = FINAL
        | (PRIVATE | STATIC | DEFAULT | Flags::NATIVE | STRICTFP | Flags::SYNCHRONIZED)
            .when(is_method);
    // Each modifier, with those that cannot go with it.
    let exclusions = [
        (PUBLIC, Flags::PROTECTED | PRIVATE),
        (Flags::PROTECTED, PRIVATE),
        (ABSTRACT, not_abstract),
        (FINAL, Flags::VOLATILE | Flags::SEALED | Flags::NON_SEALED),
        (Flags::SEALED, Flags::NON_SEALED),
        (DEFAULT, STATIC | PRIVATE),
        (Flags::NATIVE, STRICTFP),
    ];

    let is_in_interface = is_method && allowed.has(DEFAULT);
    let message = if let Some(word) = flags.without(allowed).words().next() {
        diagnostics::modifier_not_allowed(what, word)
    } else if flags.has(Flags::REPEATED) {
        diagnostics::repeated_modifier()
    } else if let Some((one, others)) =
        exclusions.into_iter().find(|&(one, others)| flags.has(one) && flags.has(others))
    {
        let other = (flags & others).words().next().unwrap_or_default();
        diagnostics::conflicting_modifiers(what, one, other)
    } else if is_in_interface && flags.has(PRIVATE) {
        return cx.has_level_for(modifiers, 9, "private methods of interfaces");
    } else if is_in_interface && flags.has(STATIC) {
        return cx.has_level_for(modifiers, 8, "static methods of interfaces");
    } else if is_in_interface && flags.has(STRICTFP) && !flags.has(DEFAULT) {
        diagnostics::abstract_strictfp()
    } else {
        return true;
    };

    cx.report(modifiers, message);
    false
}
