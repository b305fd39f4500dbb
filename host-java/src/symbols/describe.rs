//! How messages speak of types and members.

use super::{Declared, Origin};
use crate::report::{Head, Locate};
use crate::{Class, Cx, Field, FileId, Method, Name, Node, Span, Type};

impl Cx {
    /// The type as a message should spell it.
    pub fn show(&self, ty: Type) -> String {
        let base = ty.innermost();
        let name = match (base.primitive(), base.class()) {
            (Some(primitive), _) => primitive.keyword().to_owned(),
            (_, Some(class)) => self.show_class(class),
            _ if base == Type::VOID => "void".to_owned(),
            _ if base == Type::NULL => "null".to_owned(),
            _ => self.extension_name(base).unwrap_or("?").to_owned(),
        };
        name + &"[]".repeat(ty.dimensions() as usize)
    }

    pub(crate) fn show_class(&self, class: Class) -> String {
        let shape = self.shape(class);
        match shape.outer {
            _ if shape.name == Name::EMPTY => {
                let header = self.header(class);
                let parent = header.interfaces.first().copied().or(header.superclass);
                format!("anonymous {}", parent.map_or("class", |parent| self.class_name(parent).as_str()))
            }
            Some(outer) if !shape.is_local && self.class_name(outer) != Name::EMPTY => {
                format!("{}.{}", self.show_class(outer), shape.name)
            }
            _ => shape.name.to_string(),
        }
    }

    /// Two types, with their packages if they would otherwise look alike.
    pub(crate) fn show_apart(&self, a: Type, b: Type) -> (String, String) {
        let qualified = |ty: Type| match ty.innermost().class() {
            Some(class) => self.package_of(class).dot(Name::new(&self.show(ty))).to_string(),
            None => self.show(ty),
        };
        if self.show(a) == self.show(b) { (qualified(a), qualified(b)) } else { (self.show(a), self.show(b)) }
    }

    pub(crate) fn qualified_name(&self, class: Class) -> Name {
        self.package_of(class).dot(Name::new(&self.show_class(class)))
    }

    pub(crate) fn show_types(&self, types: &[Type]) -> String {
        types.iter().map(|&ty| self.show(ty)).collect::<Vec<_>>().join(", ")
    }

    /// Such as `put(Object, Object)`.
    pub(crate) fn show_method(&self, method: Method) -> String {
        let name = self.method_name(method);
        let name = if name == Name::CONSTRUCTOR { self.class_name(method.class) } else { name };
        format!("{name}({})", self.show_types(&self.signature(method).parameters))
    }

    /// Such as `Map.put(Object, Object)`.
    pub(crate) fn show_member(&self, method: Method) -> String {
        format!("{}.{}", self.show_class(method.class), self.show_method(method))
    }

    fn place(&self, class: Class, node: Option<Node>) -> Option<(FileId, Span)> {
        let Origin::Source(file, declaration) = &self.shape(class).origin else { return None };
        let (id, span, _) = self.within(file, |cx| Head(node.unwrap_or(*declaration)).locate(cx));
        (file.role != crate::program::Role::Runtime).then_some((id, span))
    }

    /// Where source declares the class.
    pub(crate) fn class_place(&self, class: Class) -> Option<(FileId, Span)> {
        self.place(class, None)
    }

    pub(crate) fn field_place(&self, field: Field) -> Option<(FileId, Span)> {
        self.place(field.class, Some(self.field_data(field).declared.node()?))
    }

    pub(crate) fn method_place(&self, method: Method) -> Option<(FileId, Span)> {
        self.place(method.class, Some(self.method_data(method).declared.node()?))
    }
}

impl Declared {
    pub fn node(self) -> Option<Node> {
        if let Declared::At(node) = self { Some(node) } else { None }
    }
}
