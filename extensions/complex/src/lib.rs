//! The value type `complex`, above every numeric primitive.
//!
//! It is represented by the immutable class `Complex`, whose operations take `null` for zero.
//! Other code never sees that `null`, since the host [fills the blanks](Cx::fill_blanks).

mod loops;
mod operators;

use ablej_host::{
    Blanks, Conversion, Cx, Extension, Family, Kind, Name, Node, Registry, Site, Template, Type,
    TypeKind, ast,
};

/// The `complex` feature.
pub static EXTENSION: Extension = Extension {
    name: "complex",
    summary: "Complex numbers with Java's arithmetic operators",
    requires: &[],
    register,
};

static COMPLEX: TypeKind = TypeKind("complex");

static CALL: Template =
    Template::expression("ablej.runtime.Complex.$method:name($arguments:expressions)");

static ZEROS: Blanks = Blanks {
    value: Template::expression("ablej.runtime.Complex.object($value)"),
    array: Template::expression("ablej.runtime.ComplexZeros.fill($value)"),
};

fn register(registry: &mut Registry) {
    registry.ignores_plain_methods();
    registry.runtime("Complex", include_str!("../runtime/Complex.java"));
    registry.runtime("ComplexZeros", include_str!("../runtime/ComplexZeros.java"));
    registry.represents("Complex", complex);
    registry.claim(Kind::TypeName.production(), type_name);
    registry.claim(Kind::Name.production(), |cx, name| {
        referenced_type(cx, name).or_else(|| cast_of_signed(cx, name))
    });
    registry.claim(Kind::Call.production(), construction).using(&[&CALL]);
    operators::register(registry);
    loops::register(registry);
    registry.finish(|cx| cx.fill_blanks(zeros)).using(&[&ZEROS.value, &ZEROS.array]);

    let host = Family::Host;
    let ours = Family::Of(&COMPLEX);
    registry
        .conversion(
            host,
            ours,
            |_, number| number.from.is_numeric(),
            |cx, value, _| call(cx, value, "valueOf", vec![value]),
        )
        .as_subtype()
        .using(&[&CALL]);
    registry.conversion(ours, host, is_use_as_object, as_object).using(&[&CALL]);
    registry
        .conversion(host, ours, is_cast_back, |cx, value, _| call(cx, value, "cast", vec![value]))
        .using(&[&CALL]);
    registry.conversion(host, host, is_cast_of_array, |_, value, _| value);
}

fn complex(cx: &Cx) -> Type {
    cx.extension_type(&COMPLEX, "complex", cx.runtime_class("Complex"), ())
}

fn zeros(cx: &Cx, ty: Type) -> Option<&'static Blanks> {
    cx.is_of_kind(ty, &COMPLEX).then_some(&ZEROS)
}

fn is_complex(cx: &Cx, value: Node) -> bool {
    cx.is_of_kind(cx.type_of(value), &COMPLEX)
}

fn is_keyword(name: Name) -> bool {
    name == "complex" || name == "Complex"
}

fn is_use_as_object(cx: &Cx, conversion: &Conversion) -> bool {
    match conversion.site {
        Site::Member | Site::Text => true,
        Site::Cast => is_any_object(cx, conversion.to),
        _ => conversion.to == cx.object_type(),
    }
}

/// Whether it is `Object`, or a type variable or a capture that may stand for any object.
fn is_any_object(cx: &Cx, ty: Type) -> bool {
    cx.types().beyond_variables(ty) == cx.object_type()
}

/// Gives zero for `null`. An operator's result is never `null`, so it needs no call.
fn as_object(cx: &Cx, value: Node, _: &Conversion) -> Node {
    let operation = cx.unparenthesized(value);
    let is_result = cx.kind(operation) == Kind::Binary
        && cx.children(operation).all(|operand| is_complex(cx, operand));
    if is_result { value } else { call(cx, value, "object", vec![value]) }
}

fn is_cast_back(cx: &Cx, conversion: &Conversion) -> bool {
    conversion.site == Site::Cast && is_any_object(cx, conversion.from)
}

/// Generic code holds a `complex[]` as a `T[]`, which is cast back as a `T` is.
fn is_cast_of_array(cx: &Cx, &Conversion { from, to, site, .. }: &Conversion) -> bool {
    site == Site::Cast
        && cx.is_of_kind(to.innermost(), &COMPLEX)
        && from.innermost().is_variable()
        && from.dimensions() <= to.dimensions()
        && is_any_object(cx, from.innermost())
}

fn call(cx: &Cx, at: Node, method: &str, arguments: Vec<Node>) -> Node {
    cx.expand(at, &CALL).with("method", Name::new(method)).with("arguments", arguments).build()
}

fn type_name(cx: &Cx, node: Node) -> Option<Node> {
    let is_qualifier = cx.parent(node).is_some_and(|parent| cx.kind(parent) == Kind::TypeName);
    (is_keyword(cx.name(node)) && !is_qualifier).then(|| cx.type_node(node, complex(cx)))
}

/// The `complex` of `complex::abs`, which is parsed as a variable would be.
fn referenced_type(cx: &Cx, node: Node) -> Option<Node> {
    cx.parent_of_kind(node, Kind::MethodReference).and_then(|_| type_name(cx, node))
}

/// Java reads `(complex) -1` as a subtraction, as it would with any class in the parentheses.
fn cast_of_signed(cx: &Cx, node: Node) -> Option<Node> {
    let mut above = cx.ancestors(node).map(|ancestor| cx.kind(ancestor));
    (is_keyword(cx.name(node))
        && above.next() == Some(Kind::Parenthesized)
        && above.next() == Some(Kind::Binary))
    .then(|| {
        cx.error(
            node,
            "not-a-value",
            "`complex` is a type; to cast a signed value, write `(complex) (-x)`",
        );
        cx.erroneous(node)
    })
}

fn construction(cx: &Cx, node: Node) -> Option<Node> {
    if !is_keyword(cx.name(node))
        || ast::Call(cx, node).target().is_some()
        || cx.lookup_methods(node, cx.name(node)).is_some()
    {
        return None;
    }

    let parts: Vec<Option<Node>> = cx
        .arguments(node)
        .into_iter()
        .map(|part| cx.expect(part, Type::DOUBLE, Site::Argument))
        .collect();

    if parts.len() != 2 && !parts.contains(&None) {
        cx.error(
            node,
            "wrong-arguments",
            "`complex` takes two arguments: the real part and the imaginary part",
        );
    }

    Some(match parts[..] {
        [Some(real), Some(imaginary)] => {
            cx.retyped(call(cx, node, "valueOf", vec![real, imaginary]), complex(cx))
        }
        _ => cx.erroneous(node),
    })
}
