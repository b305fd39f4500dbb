//! The Java types that hold other values: collections, streams, optionals and records.

use ablej_host::{Cx, Flags, Name, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    List,
    Set,
    Optional,
    Stream,
}

/// What to make for a place of this type, if it asks for a container.
pub fn container(cx: &Cx, ty: Type) -> Option<Container> {
    match cx.qualified_name(ty.class()?).as_str() {
        "java.util.List" | "java.util.Collection" | "java.lang.Iterable" => Some(Container::List),
        "java.util.Set" => Some(Container::Set),
        "java.util.Optional" if cx.level() >= 5 => Some(Container::Optional),
        "java.util.stream.Stream" if cx.level() >= 8 => Some(Container::Stream),
        _ => None,
    }
}

/// A type that the container's elements can have. A wildcard stands for its bound.
pub fn element_of(cx: &Cx, container: Type) -> Type {
    let types = cx.types();
    match types.arguments(container).first() {
        Some(&argument) if !argument.is_wildcard() => argument,
        Some(&wildcard) => {
            types.wildcard_bound(wildcard).map_or(types.object(), |(bound, _)| bound)
        }
        None => types.object(),
    }
}

fn holding(cx: &Cx, class: &str, element: Type) -> Option<Type> {
    let class = cx.class_named(class)?;
    Some(if cx.level() < 5 { class.into() } else { cx.types().parameterized(class, &[element]) })
}

impl Container {
    pub fn interface(self, cx: &Cx, element: Type) -> Option<Type> {
        let class = match self {
            Container::List => "java.util.List",
            Container::Set => "java.util.Set",
            Container::Optional => "java.util.Optional",
            Container::Stream => "java.util.stream.Stream",
        };
        holding(cx, class, element)
    }

    /// The class of a list or of a set. Both keep the order of the rows.
    pub fn implementation(self, cx: &Cx, element: Type) -> Option<Type> {
        let is_set = self == Container::Set;
        holding(cx, if is_set { "java.util.LinkedHashSet" } else { "java.util.ArrayList" }, element)
    }
}

/// The name and the type of each component, if the type is a record.
pub fn components(cx: &Cx, ty: Type) -> Option<Vec<(Name, Type)>> {
    let record = cx.class_named("java.lang.Record")?;
    let class = ty.class().filter(|&class| cx.superclass(class) == Some(record))?;
    let fields =
        cx.declared_fields(class).filter(|&field| !cx.field_flags(field).has(Flags::STATIC));
    Some(fields.map(|field| (cx.field_name(field), cx.field_type_in(ty, field))).collect())
}
