//! The value type `complex`, above every numeric primitive.
//!
//! It is represented by the immutable class `Complex`, in which `null` means zero. So fields and array elements start
//! as zero with no code to make them so.

use ablej_host::{
    Conversion, Cx, Extension, Family, Kind, Name, Node, Operator, Registry, Site, Template, Type, TypeKind,
};

/// The `complex` feature.
pub static EXTENSION: Extension =
    Extension { name: "complex", summary: "Complex numbers with Java's arithmetic operators", requires: &[], register };

static COMPLEX: TypeKind = TypeKind("complex");

static CALL: Template = Template::expression("ablej.runtime.Complex.$method:name($arguments:expressions)");
static CHOICE: Template = Template::expression("$condition ? $then : $otherwise");

fn register(registry: &mut Registry) {
    registry.runtime("Complex", include_str!("../runtime/Complex.java"));
    registry.represents("Complex", complex);
    registry.claim(Kind::TypeName.production(), type_name);
    registry.claim(Kind::Name.production(), cast_of_signed);
    registry.claim(Kind::Call.production(), construction).using(&[&CALL]);
    registry.claim(Kind::Unary.production(), unary).using(&[&CALL]);
    registry.claim(Kind::Binary.production(), binary).using(&[&CALL]);
    registry.claim(Kind::Conditional.production(), conditional).using(&[&CHOICE]);

    let (host, own) = (Family::Host, Family::Of(&COMPLEX));
    registry
        .conversion(
            host,
            own,
            |_, number| number.from.is_numeric(),
            |cx, value, _| call(cx, value, "valueOf", vec![value]),
        )
        .as_subtype()
        .using(&[&CALL]);
    registry
        .conversion(own, host, is_use_as_object, |cx, value, _| call(cx, value, "object", vec![value]))
        .using(&[&CALL]);
    registry.conversion(host, own, is_cast_back, |cx, value, _| call(cx, value, "cast", vec![value])).using(&[&CALL]);
}

fn complex(cx: &Cx) -> Type {
    cx.extension_type(&COMPLEX, "complex", cx.runtime_class("Complex"), ())
}

fn is_complex(cx: &Cx, value: Node) -> bool {
    cx.is_of_kind(cx.type_of(value), &COMPLEX)
}

fn is_keyword(name: Name) -> bool {
    name == "complex" || name == "Complex"
}

fn is_use_as_object(cx: &Cx, conversion: &Conversion) -> bool {
    matches!(conversion.site, Site::Member | Site::Text) || conversion.to == cx.object_type()
}

fn is_cast_back(cx: &Cx, conversion: &Conversion) -> bool {
    conversion.site == Site::Cast && conversion.from == cx.object_type()
}

fn call(cx: &Cx, at: Node, method: &str, arguments: Vec<Node>) -> Node {
    cx.expand(at, &CALL).with("method", Name::new(method)).with("arguments", arguments).build()
}

fn type_name(cx: &Cx, node: Node) -> Option<Node> {
    let is_qualifier = cx.parent(node).is_some_and(|parent| cx.kind(parent) == Kind::TypeName);
    (is_keyword(cx.name(node)) && !is_qualifier).then(|| cx.type_node(node, complex(cx)))
}

/// Java reads `(complex) -1` as a subtraction, as it would with any class in the parentheses.
fn cast_of_signed(cx: &Cx, node: Node) -> Option<Node> {
    let mut above = cx.ancestors(node).map(|ancestor| cx.kind(ancestor));
    (is_keyword(cx.name(node)) && above.next() == Some(Kind::Parenthesized) && above.next() == Some(Kind::Binary)).then(
        || {
            cx.error(node, "not-a-value", "`complex` is a type; to cast a signed value, write `(complex) (-x)`");
            cx.erroneous(node)
        },
    )
}

fn construction(cx: &Cx, node: Node) -> Option<Node> {
    if !is_keyword(cx.name(node)) || cx.child(node, 0).is_some() || cx.lookup_methods(node, cx.name(node)).is_some() {
        return None;
    }
    let parts: Vec<Option<Node>> =
        cx.arguments(node).into_iter().map(|part| cx.expect(part, Type::DOUBLE, Site::Argument)).collect();
    if parts.len() != 2 && !parts.contains(&None) {
        cx.error(node, "wrong-arguments", "`complex` takes two arguments: the real part and the imaginary part");
    }
    Some(match parts[..] {
        [Some(real), Some(imaginary)] => cx.retyped(call(cx, node, "valueOf", vec![real, imaginary]), complex(cx)),
        _ => cx.erroneous(node),
    })
}

fn unary(cx: &Cx, node: Node) -> Option<Node> {
    let operand = Some(cx.part(node, 0)).filter(|&operand| is_complex(cx, operand))?;
    let method = match cx.operator(node) {
        Operator::Plus => "object",
        Operator::Negate => "negate",
        _ => return None,
    };
    Some(cx.retyped(call(cx, node, method, vec![operand]), complex(cx)))
}

/// Both as complex values, if one is complex and the other is a number.
fn both_complex(cx: &Cx, operands: [Node; 2]) -> Option<[Node; 2]> {
    operands.into_iter().find(|&operand| is_complex(cx, operand))?;
    let [left, right] = operands.map(|operand| cx.convert(operand, complex(cx), Site::Argument));
    Some([left?, right?])
}

fn binary(cx: &Cx, node: Node) -> Option<Node> {
    let method = match cx.operator(node) {
        Operator::Add => "add",
        Operator::Subtract => "subtract",
        Operator::Multiply => "multiply",
        Operator::Divide => "divide",
        Operator::Equal => "equal",
        Operator::NotEqual => "unequal",
        _ => return None,
    };
    let result = call(cx, node, method, both_complex(cx, cx.parts(node))?.into());
    Some(if cx.operator(node).is_equality() { result } else { cx.retyped(result, complex(cx)) })
}

fn conditional(cx: &Cx, node: Node) -> Option<Node> {
    let [condition, then, otherwise] = cx.parts(node);
    let results = [then, otherwise];
    let as_objects = || {
        results.into_iter().find(|&result| is_complex(cx, result))?;
        results.into_iter().find(|&result| cx.type_of(result) == cx.object_type())?;
        let [a, b] = results.map(|result| cx.convert(result, cx.object_type(), Site::Argument));
        Some(([a?, b?], cx.object_type()))
    };
    let ([then, otherwise], ty) =
        both_complex(cx, results).map(|results| (results, complex(cx))).or_else(as_objects)?;
    let choice = cx
        .expand(node, &CHOICE)
        .with("condition", cx.converted(condition))
        .with("then", then)
        .with("otherwise", otherwise);
    Some(cx.retyped(choice.build(), ty))
}
