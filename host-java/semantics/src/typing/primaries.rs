//! Literals, `this`, `super` and arrays (JLS 15.8, 15.10, 15.13).

use super::names::{is_early_assignment, require_instance};
use super::{Meaning, array_of, claimed, fail};
use crate::{Class, Constant, Cx, Kind, Literal, Message, Node, Site, Type, ast, diagnostics};

/// The type of a literal, once its form and its range are checked (JLS 3.10).
pub(super) fn literal(cx: &Cx, node: Node) -> Meaning {
    let literal = ast::Literal(cx, node).literal();
    if let Some(ty) = cx.with_token_text(node, |text| evident_type(cx, literal, text.as_bytes())) {
        return Meaning::value(ty);
    }
    if let Some((level, form)) = cx.with_token_text(node, |text| literal.newer_form(text))
        && !cx.has_level_for(node, level, form)
    {
        return Meaning::UNKNOWN;
    }

    Meaning::value(match cx.literal_value(node) {
        Ok(None) => Type::NULL,
        Ok(Some(Constant::Boolean(_))) => Type::BOOLEAN,
        Ok(Some(Constant::Char(_))) => Type::CHAR,
        Ok(Some(Constant::Int(_))) => Type::INT,
        Ok(Some(Constant::Long(_))) => Type::LONG,
        Ok(Some(Constant::Float(_))) => Type::FLOAT,
        Ok(Some(Constant::Double(_))) => Type::DOUBLE,
        Ok(Some(Constant::String(_))) => cx.string_type(),
        Err(problem) => return fail(cx, node, diagnostics::bad_literal(problem)),
    })
}

/// The type of a literal whose text alone shows that it is right at every level. Nearly all are
/// such, and their values need not be computed.
fn evident_type(cx: &Cx, literal: Literal, text: &[u8]) -> Option<Type> {
    match (literal, text) {
        (Literal::True | Literal::False, _) => Some(Type::BOOLEAN),
        (Literal::Null, _) => Some(Type::NULL),
        (Literal::Integer, [b'0']) => Some(Type::INT),
        (Literal::Integer, [b'1'..=b'9', rest @ ..])
            if rest.len() < 9 && rest.iter().all(u8::is_ascii_digit) =>
        {
            Some(Type::INT)
        }
        (Literal::Integer, [b'0', b'x', rest @ ..])
            if rest.len() <= 8 && rest.iter().all(u8::is_ascii_hexdigit) =>
        {
            Some(Type::INT)
        }
        (Literal::Character, [_, character, b'\'']) if *character != b'\\' => Some(Type::CHAR),
        // A text block.
        (Literal::String, [_, b'"', b'"', ..]) => None,
        (Literal::String, [_, content @ .., b'"']) if !content.contains(&b'\\') => {
            Some(cx.string_type())
        }
        _ => None,
    }
}

/// The class of `this`, `C.this`, `super` or `C.super`, with an error if there is no such instance
/// here. `named` is `C`, and `word` the keyword.
fn instance_class(cx: &Cx, node: Node, named: Option<Type>, word: &str) -> Option<Class> {
    let level = cx
        .levels(node)
        .find(|level| named.is_none_or(|named| named.class() == Some(level.frame.class)));
    let is_early_target = |level| {
        let selection = cx.parent_of_kind(node, Kind::Select).filter(|_| word == "this");
        selection.is_some_and(|selection| is_early_assignment(cx, selection, level))
    };

    match (level, named) {
        (Some(level), _) if level.frame.is_prologue && is_early_target(level) => {}
        (Some(level), _) => require_instance(cx, node, level, || format!("`{word}`")),
        (None, Some(named)) if !named.is_unknown() => {
            cx.report(node, diagnostics::not_an_enclosing_class(cx.show(named)));
        }
        _ => {}
    }

    Some(level?.frame.class)
}

pub(super) fn this(cx: &Cx, node: Node) -> Meaning {
    let named = ast::This(cx, node).class().map(|class| cx.type_of(class));
    match instance_class(cx, node, named, "this") {
        Some(class) => Meaning::value(cx.types().this_type(class)),
        None => Meaning::UNKNOWN,
    }
}

/// The type of `super`, `C.super` or `I.super`: a direct supertype, with its type arguments (JLS
/// 15.11.2, 15.12.1).
pub(super) fn super_reference(cx: &Cx, node: Node) -> Meaning {
    let named = ast::Super(cx, node).class().map(|class| cx.type_of(class));
    let interface =
        named.and_then(Type::class).filter(|&class| cx.is_interface(class) && cx.level >= 8);
    let class = instance_class(cx, node, named.filter(|_| interface.is_none()), "super");
    let Some(class) = class.filter(|&class| !cx.is_incomplete(class)) else {
        return Meaning::UNKNOWN;
    };

    let parent = match (interface, cx.superclass(class)) {
        (Some(interface), _) => match superinterface_problem(cx, class, interface) {
            Some(message) => return fail(cx, node, message),
            None => interface,
        },
        _ if cx.is_interface(class) => return fail(cx, node, diagnostics::super_in_interface()),
        (_, Some(parent)) => parent,
        _ => return fail(cx, node, diagnostics::super_in_object()),
    };

    let with_arguments = cx.types().as_super(cx.types().this_type(class), parent);
    Meaning::value(with_arguments.unwrap_or(parent.into()))
}

/// Why `class` cannot write `I.super` for this interface, if it cannot.
fn superinterface_problem(cx: &Cx, class: Class, interface: Class) -> Option<Message> {
    let header = cx.symbols().header(class);
    let shown = || cx.show_class(interface);
    if !header.interfaces.contains(&interface) {
        return Some(diagnostics::not_a_direct_superinterface(shown(), cx.show_class(class)));
    }

    let nearer = header
        .parents()
        .find(|&parent| parent != interface && cx.is_subclass(parent, interface))?;
    Some(diagnostics::bypassed_supertype(cx.show_class(nearer), shown()))
}

pub(super) fn array_creation(cx: &Cx, node: Node) -> Meaning {
    let creation = ast::NewArray(cx, node);
    creation.sizes().for_each(|size| _ = cx.coerce(size, Type::INT, Site::Argument));
    Meaning::value(array_of(cx, node, cx.type_of(creation.element()), creation.brackets()))
}

/// An array initializer has the type of its variable, of its `new`, or of an element of the
/// initializer around it (JLS 10.6).
pub(super) fn array_initializer(cx: &Cx, node: Node) -> Meaning {
    let Some(parent) = cx.parent(node) else { return Meaning::UNKNOWN };
    let ty = match cx.kind(parent) {
        Kind::Declarator if cx.is_inferred(parent) => Type::UNKNOWN,
        Kind::ArrayInitializer => cx.type_of(parent).element().unwrap_or(Type::UNKNOWN),
        _ => cx.type_of(parent),
    };
    if !ty.is_array() && !ty.is_unknown() {
        return fail(cx, node, diagnostics::initializer_of_other_type(cx.show(ty)));
    }

    Meaning::value(ty)
}

pub(super) fn array_access(cx: &Cx, node: Node) -> Meaning {
    let array = ast::Index(cx, node).array();
    let index = ast::Index(cx, node).index();
    let ty = cx.value_type(array);
    match cx.types().beyond_variables(ty).element() {
        Some(element) => {
            cx.coerce(index, Type::INT, Site::Argument);
            Meaning::value(element)
        }
        None if ty.is_unknown() => Meaning::UNKNOWN,
        None => claimed(cx, node)
            .unwrap_or_else(|| fail(cx, array, diagnostics::not_an_array(cx.show(ty)))),
    }
}
