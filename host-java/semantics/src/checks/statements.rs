//! The rules of statements and variable declarations that need no flow analysis (JLS chapter 14).

use super::{modifiers, switches};
use crate::typing::constants::LONGEST_STRING;
use crate::typing::conversion::{coerce_to_text, object_operand};
use crate::{Constant, Cx, Head, Kind, Node, Site, Type, ast, diagnostics};

/// Checks one node, and converts its children to the types that it needs. The walk visits them.
pub(super) fn check(cx: &Cx, node: Node, kind: Kind) {
    let condition = |condition| _ = cx.coerce(condition, Type::BOOLEAN, Site::Argument);
    match kind {
        Kind::Local | Kind::Parameter => _ = modifiers::check(cx, node),
        Kind::Declarator => check_declarator(cx, node),
        Kind::ArrayInitializer => {
            let element = cx.type_of(node).element().unwrap_or(Type::UNKNOWN);
            cx.children(node).for_each(|value| _ = cx.coerce(value, element, Site::Initializer));
        }
        Kind::If => condition(ast::If(cx, node).condition()),
        Kind::While => condition(ast::While(cx, node).condition()),
        Kind::Do => condition(ast::Do(cx, node).condition()),
        Kind::For => ast::For(cx, node).condition().into_iter().for_each(condition),
        Kind::Case => ast::Case(cx, node).guard().into_iter().for_each(condition),
        Kind::Assert => {
            condition(ast::Assert(cx, node).condition());
            if let Some(detail) = ast::Assert(cx, node).detail() {
                coerce_to_text(cx, detail);
            }
        }
        Kind::Switch | Kind::SwitchExpression => switches::check(cx, node),
        Kind::Return => check_return(cx, node),
        Kind::Throw => expect_throwable(cx, ast::Throw(cx, node).value()),
        Kind::Catch => {
            expect_throwable(cx, ast::Catch(cx, node).parameter());
            cx.check_new_variable(ast::Catch(cx, node).parameter(), node);
        }
        Kind::Synchronized => {
            let lock = ast::Synchronized(cx, node).lock();
            let ty = object_operand(cx, lock);
            if !ty.is_unknown() && (!ty.is_reference() || ty == Type::NULL) {
                cx.report(lock, diagnostics::lock_not_an_object(cx.show(ty)));
            }
        }
        // No byte of the text takes more than three in a class file, so a short literal is safe.
        Kind::Literal if cx.span(node).range().len() > LONGEST_STRING / 3 => {
            check_string_length(cx, node)
        }
        _ => {}
    }
}

/// Reports a type, a variable or an expression that is no `Throwable`.
pub(super) fn expect_throwable(cx: &Cx, node: Node) {
    let ty = cx.value_type(node);
    if !cx.is_subtype(ty, cx.throwable_type()) {
        cx.report(node, diagnostics::not_throwable(cx.show(ty)));
    }
}

/// Measures a string as a class file stores it, in modified UTF-8 (JVMS 4.4.7).
fn check_string_length(cx: &Cx, literal: Node) {
    let Some(Constant::String(units)) = cx.constant(literal) else { return };
    let bytes = units.iter().map(|unit| match unit {
        1..0x80 => 1,
        ..0x800 => 2,
        _ => 3,
    });

    if bytes.sum::<usize>() > LONGEST_STRING {
        cx.report(literal, diagnostics::string_too_long());
    }
}

fn check_declarator(cx: &Cx, node: Node) {
    if let Some(value) = ast::Declarator(cx, node).value() {
        cx.coerce(value, cx.type_of(node), Site::Initializer);
    }
    if let Some(local) = cx.parent_of_kind(node, Kind::Local) {
        // The names to clash with are those in scope at the child before this one, which is the
        // type or the previous declarator.
        let previous = cx.slot(node).and_then(|slot| cx.child(local, slot - 1));
        cx.check_new_variable(node, previous.unwrap_or(local));
    }
}

pub(super) fn report_duplicate_variable(cx: &Cx, later: Node, earlier: Node) {
    cx.report(Head(later), diagnostics::duplicate_variable(cx.name(later)))
        .label(Head(earlier), "the first declaration");
}

/// Checks that a `return` may stand here, and has a value just if one is wanted (JLS 14.17).
fn check_return(cx: &Cx, node: Node) {
    let member = cx.enclosing_member(node);
    let in_lambda = cx.enclosing_lambda(node).is_some();
    // Such a constructor is a method that lacks its result type, which has an error of its own.
    let is_misnamed = |member| {
        cx.kind(member) == Kind::Constructor
            && cx.enclosing_class(node).map(|class| cx.class_name(class)) != Some(cx.name(member))
    };
    let is_compact =
        |member| cx.kind(member) == Kind::Constructor && ast::Constructor(cx, member).is_compact();
    let misplaced = |message| _ = cx.report(Head(node), message);

    match (cx.result_type(node), ast::Return(cx, node).value()) {
        _ if cx.level >= 14 && cx.yield_target(node).is_some() => {
            misplaced(diagnostics::return_from_switch_expression())
        }
        (None, _) => misplaced(diagnostics::return_in_initializer()),
        _ if !in_lambda && member.is_some_and(is_compact) => {
            misplaced(diagnostics::return_in_compact_constructor())
        }
        _ if !in_lambda && cx.frame(cx.scope(node)).is_some_and(|frame| frame.is_prologue) => {
            misplaced(diagnostics::return_in_prologue())
        }
        (Some(Type::VOID | Type::UNKNOWN), None) => {}
        (Some(Type::UNKNOWN), Some(value)) => {
            cx.give_target(value, Type::UNKNOWN, Site::Assignment)
        }
        (Some(Type::VOID), Some(value)) => {
            cx.give_target(value, Type::UNKNOWN, Site::Assignment);
            if in_lambda {
                cx.report(value, diagnostics::value_from_void_lambda());
            } else if !member.is_some_and(is_misnamed) {
                cx.report(value, diagnostics::value_from_void_method());
            }
        }
        (Some(ty), None) => _ = cx.report(node, diagnostics::return_without_value(cx.show(ty))),
        (Some(ty), Some(value)) => {
            if cx.coerce(value, ty, Site::Assignment) && in_lambda {
                cx.share_as_object(value);
            }
        }
    }
}

impl Cx {
    /// Reports a variable that has the name of another in scope at `before` (JLS 6.4).
    #[doc(hidden)]
    pub fn check_new_variable(&self, variable: Node, before: Node) {
        let before = if self.kind(before) == Kind::Hole {
            self.parent(before).unwrap_or(before)
        } else {
            before
        };
        if let Some(earlier) = self.local_variable(self.scope(before), self.name(variable)) {
            report_duplicate_variable(self, variable, earlier.identifier);
        }
    }
}
