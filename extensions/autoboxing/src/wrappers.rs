//! The class that wraps each primitive.

use ablej_host::{Cx, Flags, Name, Primitive, Type};

fn wrapper_name(primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::Boolean => "java.lang.Boolean",
        Primitive::Byte => "java.lang.Byte",
        Primitive::Short => "java.lang.Short",
        Primitive::Char => "java.lang.Character",
        Primitive::Int => "java.lang.Integer",
        Primitive::Long => "java.lang.Long",
        Primitive::Float => "java.lang.Float",
        Primitive::Double => "java.lang.Double",
    }
}

/// `Integer` for `int`, and so on.
pub(crate) fn wrapper(cx: &Cx, primitive: Type) -> Option<Type> {
    cx.class_named(wrapper_name(primitive.primitive()?)).map(Type::from)
}

/// `int` for `Integer`, and so on.
pub(crate) fn content(cx: &Cx, ty: Type) -> Option<Type> {
    let name = cx.class_name(ty.class()?);
    let is_namesake =
        |&primitive: &Primitive| wrapper_name(primitive).strip_prefix("java.lang.") == Some(name.as_str());
    let primitive = Primitive::ALL.into_iter().find(is_namesake)?.into();
    (wrapper(cx, primitive) == Some(ty)).then_some(primitive)
}

/// Whether the class library has `Integer.valueOf(int)`, say. Java 1.4's has it only for `boolean`.
pub(crate) fn has_value_of(cx: &Cx, primitive: Type) -> bool {
    wrapper(cx, primitive).and_then(Type::class).is_some_and(|class| {
        cx.methods_named(class, Name::new("valueOf"))
            .iter()
            .any(|&method| cx.method_flags(method).has(Flags::PUBLIC) && cx.signature(method).parameters == [primitive])
    })
}
