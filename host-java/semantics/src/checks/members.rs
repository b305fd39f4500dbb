//! Field, method, constructor and initializer declarations (JLS 8.3 to 8.8, 9.3, 9.4).

use super::classes::forbid_in_inner_class;
use super::modifiers;
use super::statements::{expect_throwable, report_duplicate_variable};
use crate::typing::declarations::looks_like_constructor;
use crate::{Cx, Flags, Head, Kind, Name, Node, Type, ast, diagnostics};
use smallvec::SmallVec;

/// How many words a method's parameters may fill. `this` takes one, and a `long` or a `double` two
/// (JVMS 4.3.3).
const MOST_PARAMETER_WORDS: usize = 255;

/// Checks a member's declaration, apart from its code. After one error in its modifiers or its
/// place, the rules that depend on those are skipped.
pub(super) fn check(cx: &Cx, node: Node) {
    let Some(class) = cx.enclosing_class(node) else { return };
    let flags = cx.flags(node);
    let in_interface = cx.is_interface(class);
    match cx.kind(node) {
        Kind::Constructor if cx.name(node) != cx.class_name(class) => {
            let report = cx.report(Head(node), diagnostics::missing_result_type(cx.name(node)));
            if looks_like_constructor(cx, class, node) {
                report.did_you_mean(cx.class_name(class).as_str());
            }
        }
        Kind::Constructor | Kind::Initializer if in_interface => {
            cx.report(Head(node), diagnostics::code_in_interface());
        }
        _ if !modifiers::check(cx, node) => {}
        Kind::Field => {
            for declarator in ast::Field(cx, node).declarators() {
                check_field(cx, declarator, flags, in_interface);
            }
        }
        Kind::Initializer if flags.has(Flags::STATIC) => {
            _ = forbid_in_inner_class(cx, node, "a static initializer")
        }
        Kind::Method
            if flags.has(Flags::STATIC) && !forbid_in_inner_class(cx, node, "a static method") => {}
        Kind::Method => check_method(cx, node, flags, in_interface),
        _ => {}
    }

    if matches!(cx.kind(node), Kind::Method | Kind::Constructor) {
        resolve_bounds(cx, node);
        check_parameters(cx, node, flags);
        ast::Method(cx, node).thrown().for_each(|thrown| expect_throwable(cx, thrown));
    }
}

/// Resolves the bounds of a method's type parameters before the walk enters them. A bound may
/// mention its own variable, which would be a cycle if it were asked about from inside.
fn resolve_bounds(cx: &Cx, node: Node) {
    let is_generic = ast::Method(cx, node).type_parameters().next().is_some();
    if is_generic && let Some(method) = cx.declared_method(node) {
        for &variable in cx.symbols().method_type_parameters(method) {
            cx.types().upper_bound(variable);
        }
    }
}

fn check_field(cx: &Cx, declarator: Node, flags: Flags, in_interface: bool) {
    let value = ast::Declarator(cx, declarator).value();
    if in_interface && value.is_none() {
        let message = diagnostics::interface_field_without_value(cx.name(declarator));
        cx.report(Head(declarator), message);
    }

    let is_constant = || {
        cx.initial_constant(declarator).is_some()
            || cx.type_of(declarator).is_unknown()
            || value.is_some_and(|value| cx.is_spoilt_constant(value, 0))
    };
    let is_inner =
        || cx.enclosing_class(declarator).is_some_and(|class| cx.symbols().is_inner(class));
    if flags.has(Flags::STATIC) && is_inner() && !(flags.has(Flags::FINAL) && is_constant()) {
        forbid_in_inner_class(cx, declarator, "a static field that is not a constant");
    }
}

/// A method has a body unless it is abstract or native (JLS 8.4.7, 9.4.3).
fn check_method(cx: &Cx, node: Node, flags: Flags, in_interface: bool) {
    let method = ast::Method(cx, node);
    let name = || cx.name(node);
    let is_implicitly_abstract =
        in_interface && !flags.has(Flags::DEFAULT | Flags::STATIC | Flags::PRIVATE);
    let needs_body = !is_implicitly_abstract && !flags.has(Flags::ABSTRACT | Flags::NATIVE);
    let is_void = || method.result().is_some_and(|result| cx.type_of(result) == Type::VOID);

    let message = match (method.body(), needs_body) {
        (Some(_), false) if in_interface && cx.level < 8 => diagnostics::body_in_interface(name()),
        (Some(_), false) if flags.has(Flags::NATIVE) => diagnostics::body_of_native_method(name()),
        (Some(_), false) => diagnostics::body_of_abstract_method(name()),
        (None, true) if in_interface => diagnostics::interface_method_without_body(name()),
        (None, true) => diagnostics::method_without_body(name()),
        _ if method.brackets() > 0 && is_void() => diagnostics::array_of_void_result(name()),
        _ => return,
    };
    cx.report(Head(node), message);
}

/// The parameters must fit a class file, and have different names.
fn check_parameters(cx: &Cx, node: Node, flags: Flags) {
    let mut seen = SmallVec::<[(Name, Node); 8]>::new();
    let mut words = usize::from(!flags.has(Flags::STATIC));
    for parameter in ast::Method(cx, node).parameters() {
        let is_wide = matches!(cx.erased(cx.type_of(parameter)), Type::LONG | Type::DOUBLE);
        words += if is_wide { 2 } else { 1 };
        if words > MOST_PARAMETER_WORDS {
            cx.report(Head(node), diagnostics::too_many_parameters());
            return;
        }

        let name = cx.name(parameter);
        let is_unnamed = cx.level >= 9 && name == Name::UNDERSCORE;
        if !is_unnamed && let Some(&(_, earlier)) = seen.iter().rfind(|(known, _)| *known == name) {
            report_duplicate_variable(cx, parameter, earlier);
        }
        seen.push((name, parameter));
    }
}
