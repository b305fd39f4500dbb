//! Literals, `this`, `super` and arrays (JLS 15.8, 15.10, 15.13).

use super::names::{is_early_assignment, require_instance};
use super::{Meaning, array_of, claimed, fail};
use crate::{Class, Constant, Cx, Kind, Literal, Node, Site, Type, ast, diagnostics};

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

/// The type of a literal that is right at every level, whatever its value. Nearly all are.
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
        (Literal::String, [_, b'"', b'"', ..]) => None,
        (Literal::String, [_, content @ .., b'"']) if !content.contains(&b'\\') => {
            Some(cx.string_type())
        }
        _ => None,
    }
}

/// The class of `this`, `C.this`, `super` or `C.super`, where that instance exists.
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
    let class = instance_class(
        cx,
        node,
        ast::This(cx, node).class().map(|class| cx.type_of(class)),
        "this",
    );
    class.map_or(Meaning::UNKNOWN, |class| Meaning::value(cx.types().this_type(class)))
}

pub(super) fn super_reference(cx: &Cx, node: Node) -> Meaning {
    let named = ast::Super(cx, node).class().map(|class| cx.type_of(class));
    let interface =
        named.and_then(Type::class).filter(|&class| cx.is_interface(class) && cx.level >= 8);
    let class = instance_class(cx, node, named.filter(|_| interface.is_none()), "super");
    let Some(class) = class.filter(|&class| !cx.is_incomplete(class)) else {
        return Meaning::UNKNOWN;
    };

    let parent = match (interface, cx.superclass(class)) {
        (Some(interface), _) => {
            let mut parents = cx.symbols().header(class).parents();
            if !cx.symbols().header(class).interfaces.contains(&interface) {
                return fail(
                    cx,
                    node,
                    diagnostics::not_a_direct_superinterface(
                        cx.show_class(interface),
                        cx.show_class(class),
                    ),
                );
            } else if let Some(nearer) =
                parents.find(|&parent| parent != interface && cx.is_subclass(parent, interface))
            {
                return fail(
                    cx,
                    node,
                    diagnostics::bypassed_supertype(
                        cx.show_class(nearer),
                        cx.show_class(interface),
                    ),
                );
            }
            interface
        }
        _ if cx.is_interface(class) => {
            return fail(cx, node, diagnostics::super_in_interface());
        }
        (_, Some(parent)) => parent,
        _ => return fail(cx, node, diagnostics::super_in_object()),
    };

    Meaning::value(
        cx.types().as_super(cx.types().this_type(class), parent).unwrap_or(parent.into()),
    )
}

pub(super) fn array_creation(cx: &Cx, node: Node) -> Meaning {
    let creation = ast::NewArray(cx, node);
    creation.sizes().for_each(|size| _ = cx.coerce(size, Type::INT, Site::Argument));
    Meaning::value(array_of(cx, node, cx.type_of(creation.element()), creation.brackets()))
}

/// An initializer has the type that its place asks for.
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
