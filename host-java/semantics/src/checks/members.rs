//! Field, method, constructor and initializer declarations (JLS 8.3 to 8.8, 9.3, 9.4).

use super::classes::forbid_in_inner_class;
use super::modifiers;
use super::statements::{expect_throwable, report_duplicate_variable};
use crate::{Cx, Flags, Head, Kind, Name, Node, Type, ast, diagnostics};
use smallvec::SmallVec;

/// What the class file format allows, counting `this`, and `long` and `double` twice.
const MOST_PARAMETER_WORDS: usize = 255;

pub(super) fn check(cx: &Cx, node: Node) {
    let Some(class) = cx.enclosing_class(node) else { return };
    let flags = cx.flags(node);
    let in_interface = cx.is_interface(class);
    match cx.kind(node) {
        Kind::Constructor if cx.name(node) != cx.class_name(class) => {
            cx.report(Head(node), diagnostics::missing_result_type(cx.name(node)));
        }
        Kind::Constructor | Kind::Initializer if in_interface => {
            cx.report(Head(node), diagnostics::code_in_interface());
        }
        _ if !modifiers::check(cx, node) => {}
        Kind::Field => ast::Field(cx, node)
            .declarators()
            .for_each(|declarator| check_field(cx, declarator, flags, in_interface)),
        Kind::Initializer if flags.has(Flags::STATIC) => {
            _ = forbid_in_inner_class(cx, node, "a static initializer")
        }
        Kind::Method
            if flags.has(Flags::STATIC) && !forbid_in_inner_class(cx, node, "a static method") => {}
        Kind::Method => check_method(cx, node, flags, in_interface),
        _ => {}
    }

    if matches!(cx.kind(node), Kind::Method | Kind::Constructor) {
        if let Some(method) =
            ast::Method(cx, node).type_parameters().next().and_then(|_| cx.declared_method(node))
        {
            // A bound may mention its own variable, so it is resolved before the walk is in the
            // middle of it.
            cx.symbols()
                .method_type_parameters(method)
                .iter()
                .for_each(|&variable| _ = cx.types().upper_bound(variable));
        }
        check_parameters(cx, node, flags);
        ast::Method(cx, node).thrown().for_each(|thrown| expect_throwable(cx, thrown));
    }
}

fn check_field(cx: &Cx, declarator: Node, flags: Flags, in_interface: bool) {
    let value = ast::Declarator(cx, declarator).value();
    if in_interface && value.is_none() {
        cx.report(
            Head(declarator),
            diagnostics::interface_field_without_value(cx.name(declarator)),
        );
    }

    let is_constant = || {
        cx.initial_constant(declarator).is_some()
            || value.is_some_and(|value| cx.is_spoilt_constant(value, 0))
    };
    let is_inner =
        || cx.enclosing_class(declarator).is_some_and(|class| cx.symbols().is_inner(class));
    if flags.has(Flags::STATIC) && is_inner() && !(flags.has(Flags::FINAL) && is_constant()) {
        forbid_in_inner_class(cx, declarator, "a static field that is not a constant");
    }
}

fn check_method(cx: &Cx, node: Node, flags: Flags, in_interface: bool) {
    let method = ast::Method(cx, node);
    let is_bare = in_interface && !flags.has(Flags::DEFAULT | Flags::STATIC | Flags::PRIVATE);
    let message = match (method.body(), is_bare || flags.has(Flags::ABSTRACT | Flags::NATIVE)) {
        (Some(_), true) if in_interface && cx.level < 8 => {
            diagnostics::body_in_interface(cx.name(node))
        }
        (Some(_), true) if flags.has(Flags::NATIVE) => {
            diagnostics::body_of_native_method(cx.name(node))
        }
        (Some(_), true) => diagnostics::body_of_abstract_method(cx.name(node)),
        (None, false) if in_interface => diagnostics::interface_method_without_body(cx.name(node)),
        (None, false) => diagnostics::method_without_body(cx.name(node)),
        _ if method.brackets() > 0
            && method.result().is_some_and(|result| cx.type_of(result) == Type::VOID) =>
        {
            diagnostics::array_of_void_result(cx.name(node))
        }
        _ => return,
    };

    cx.report(Head(node), message);
}

fn check_parameters(cx: &Cx, node: Node, flags: Flags) {
    let mut seen = SmallVec::<[(Name, Node); 8]>::new();
    let mut words = usize::from(!flags.has(Flags::STATIC));
    for parameter in ast::Method(cx, node).parameters() {
        words += if matches!(cx.erased(cx.type_of(parameter)), Type::LONG | Type::DOUBLE) {
            2
        } else {
            1
        };
        if words > MOST_PARAMETER_WORDS {
            cx.report(Head(node), diagnostics::too_many_parameters());
            return;
        }

        let name = cx.name(parameter);
        if let Some(&(_, earlier)) = seen
            .iter()
            .rfind(|(known, _)| *known == name && (cx.level < 9 || name != Name::UNDERSCORE))
        {
            report_duplicate_variable(cx, parameter, earlier);
        }

        seen.push((name, parameter));
    }
}
