//! Where source declares things, for messages and editors.

use crate::context::program::Role;
use crate::{Class, Cx, Field, FileId, Head, Locate, Method, Node, Span};

impl Cx {
    fn place(&self, class: Class, node: Option<Node>) -> Option<(FileId, Span)> {
        let (file, node) = self.symbols().site(class, node)?;
        let (id, span, _) = self.within(file, |cx| Head(node).locate(cx));
        (self.program.files[file.0].role != Role::Runtime).then_some((id, span))
    }

    /// Where source declares the class.
    #[doc(hidden)]
    pub fn class_place(&self, class: Class) -> Option<(FileId, Span)> {
        self.place(class, None)
    }

    /// Where source declares the field.
    #[doc(hidden)]
    pub fn field_place(&self, field: Field) -> Option<(FileId, Span)> {
        self.place(field.class, Some(self.symbols().field_data(field).declared.node()?))
    }

    /// Where source declares the method.
    #[doc(hidden)]
    pub fn method_place(&self, method: Method) -> Option<(FileId, Span)> {
        self.place(method.class, Some(self.symbols().method_data(method).declared.node()?))
    }
}
