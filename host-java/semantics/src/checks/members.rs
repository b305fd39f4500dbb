//! Field, method, constructor and initializer declarations (JLS 8.3 to 8.8, 9.3, 9.4).

use super::classes::forbid_in_inner_class;
use super::modifiers;
use super::statements::{expect_throwable, report_duplicate_variable};
use crate::{Cx, Flags, Head, Kind, Name, Node, Type, ast};
use smallvec::SmallVec;

/// What the class file format allows, counting `this`, and `long` and `double` twice.
const MOST_PARAMETER_WORDS: usize = 255;

pub(super) fn check(cx: &Cx, node: Node) {
    let Some(class) = cx.enclosing_class(node) else { return };
    let flags = cx.flags(node);
    let in_interface = cx.is_interface(class);
    match cx.kind(node) {
        Kind::Constructor if cx.name(node) != cx.class_name(class) => {
            cx.error(
                Head(node),
                "missing-result-type",
                format!("the method `{}` needs a result type", cx.name(node)),
            );
        }
        Kind::Constructor | Kind::Initializer if in_interface => {
            cx.error(
                Head(node),
                "bad-interface-member",
                "an interface has no constructors and no initializers",
            );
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
        let message = format!("the field `{}` of an interface needs a value", cx.name(declarator));
        cx.error(Head(declarator), "final-unassigned", message);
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
    let problem = match (method.body(), is_bare || flags.has(Flags::ABSTRACT | Flags::NATIVE)) {
        (Some(_), true) if in_interface && cx.level < 8 => {
            "is in an interface, so it cannot have a body"
        }
        (Some(_), true) if flags.has(Flags::NATIVE) => "is native, so it cannot have a body",
        (Some(_), true) => "is abstract, so it cannot have a body",
        (None, false) if in_interface => "needs a body",
        (None, false) => "needs a body, or the modifier `abstract`",
        _ if method.brackets() > 0
            && method.result().is_some_and(|result| cx.type_of(result) == Type::VOID) =>
        {
            "cannot return an array of `void`"
        }
        _ => return,
    };

    cx.error(Head(node), "method-body", format!("`{}` {problem}", cx.name(node)));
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
            cx.error(Head(node), "limit", "this has more parameters than a class file can hold");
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
