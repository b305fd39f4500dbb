//! Boxing and unboxing, and where each is allowed (JLS 5.1.7, 5.1.8, 5.2, 5.3, 5.5, 15.25).

use ablej_host::{Conversion, Cx, Kind, Name, Node, Registry, Site, Template, Type, ast};

/// What [`unbox`] expands.
pub static UNBOXING: Template = Template::expression("$value.$method:name()");

/// What [`choice_of_objects`] expands. Java 1.4 needs one result to have the type of the whole.
pub static CHOICE_OF_OBJECTS: Template =
    Template::expression("$condition ? (java.lang.Object) $then : $otherwise");

pub(crate) fn register(registry: &mut Registry) {
    registry
        .unwrapping(
            |cx, ty| cx.types().unboxed(ty),
            |cx, value| unbox(cx, value, cx.unwrapped(cx.type_of(value))),
        )
        .as_implicit()
        .using(&[&UNBOXING]);

    registry.implicit_conversion(|cx, conversion| {
        is_boxing(cx, conversion)
            || is_unboxing(cx, conversion)
            || is_narrow_constant(cx, conversion)
            || (cx.level() >= 7 && is_cast_to_primitive(cx, conversion))
    });
    registry.type_rule(Kind::Conditional, conditional);
    registry.claim(Kind::Conditional.production(), choice_of_objects).using(&[&CHOICE_OF_OBJECTS]);
}

/// The primitive in a wrapper, written out.
pub fn unbox(cx: &Cx, value: Node, primitive: Type) -> Node {
    let method = Name::new(&format!("{}Value", cx.show(primitive)));
    cx.expand(value, &UNBOXING).with("value", value).with("method", method).build()
}

/// `Number n = 1;` boxes, then widens the reference.
pub fn is_boxing(cx: &Cx, &Conversion { from, to, site, .. }: &Conversion) -> bool {
    site != Site::Member && cx.types().boxed(from).is_some_and(|wrapper| cx.is_subtype(wrapper, to))
}

/// `long n = integer;` unboxes, then widens the primitive.
fn is_unboxing(cx: &Cx, &Conversion { from, to, .. }: &Conversion) -> bool {
    to.is_primitive() && cx.types().unboxed(from).is_some_and(|content| cx.is_subtype(content, to))
}

/// `Byte b = 1;` narrows a constant, then boxes it. Arguments and casts do not.
pub fn is_narrow_constant(cx: &Cx, &Conversion { value, from, to, site, .. }: &Conversion) -> bool {
    let narrow = || {
        to.class().and(cx.types().unboxed(to)).filter(|&narrow| {
            narrow != from && matches!(narrow, Type::BYTE | Type::SHORT | Type::CHAR)
        })
    };

    let fits = || {
        let narrow = narrow()?.primitive()?;
        Some(cx.constant(value?)?.fits(narrow))
    };

    matches!(site, Site::Assignment | Site::Initializer)
        && matches!(from, Type::BYTE | Type::SHORT | Type::CHAR | Type::INT)
        && fits() == Some(true)
}

/// `(int) object` casts to the wrapper, then unboxes.
pub fn is_cast_to_primitive(cx: &Cx, &Conversion { from, to, site, .. }: &Conversion) -> bool {
    let holds = |wrapper| {
        wrapper != from
            && cx
                .types()
                .parts(cx.types().beyond_variables(from))
                .all(|part| cx.is_subtype(wrapper, part))
    };
    site == Site::Cast && from.is_reference() && cx.types().boxed(to).is_some_and(holds)
}

/// The primitive type of a `?:` whose results are two numbers or two truth values, boxed or not.
pub fn primitive_result(cx: &Cx, results: [Node; 2]) -> Option<Type> {
    let [a, b] =
        results.map(|result| cx.type_of(result)).map(|ty| cx.types().unboxed(ty).unwrap_or(ty));
    a.primitive().and(b.primitive()).and(cx.conditional_result(results, a, b))
}

/// The type of a value as an object.
pub fn boxed_type(cx: &Cx, value: Node) -> Type {
    cx.types().boxed(cx.type_of(value)).unwrap_or(cx.type_of(value))
}

/// The nearest type above all of these results, once they are boxed.
pub fn reference_result(cx: &Cx, results: &[Node]) -> Type {
    let boxed: Vec<Type> = results.iter().map(|&result| boxed_type(cx, result)).collect();
    let widest = boxed
        .iter()
        .copied()
        .find(|&ty| boxed.iter().all(|&other| cx.types().is_subtype_unchecked(other, ty)));
    widest.unwrap_or_else(|| cx.types().lub(&boxed))
}

/// A value of an extension's type and an unrelated object or truth value are both just objects, as
/// a `double` and a `String` are. A number is left to the extension.
pub fn choice_of_objects(cx: &Cx, node: Node) -> Option<Node> {
    let condition = ast::Conditional(cx, node).condition();
    let results = ast::Conditional(cx, node).results();
    let types @ [a, b] = results.map(|result| cx.type_of(result));
    let is_object = |&ty: &Type| !cx.types().unboxed(ty).unwrap_or(ty).is_numeric();
    let are_related = || {
        cx.converts(results[0], b, Site::Assignment) || cx.converts(results[1], a, Site::Assignment)
    };
    if a.is_extension() == b.is_extension()
        || !types.iter().any(|ty| !ty.is_extension() && is_object(ty))
    {
        return None;
    }

    let [then, otherwise] =
        results.map(|result| cx.convert(result, cx.object_type(), Site::Argument));
    let (then, otherwise) = then.zip(otherwise).filter(|_| !are_related())?;
    let choice = cx.expand(node, &CHOICE_OF_OBJECTS).with("condition", cx.converted(condition));
    Some(
        cx.retyped(
            choice.with("then", then).with("otherwise", otherwise).build(),
            cx.object_type(),
        ),
    )
}

/// The type of a `?:` whose results differ (JLS 15.25). Results of an extension's type are left to
/// the host, which asks for claims.
fn conditional(cx: &Cx, node: Node) -> Option<Type> {
    let choice = ast::Conditional(cx, node);
    let [a, b] = choice.results().map(|result| cx.type_of(result));
    if a == b || [a, b].iter().any(|&ty| ty.is_unknown() || ty == Type::VOID || ty.is_extension()) {
        return None;
    }

    cx.coerce(choice.condition(), Type::BOOLEAN, Site::Argument);
    Some(
        primitive_result(cx, choice.results())
            .unwrap_or_else(|| cx.types().capture(reference_result(cx, &choice.results()))),
    )
}
