//! Where source declares things, for messages and editors.

use crate::context::program::Role;
use crate::{Class, Cx, Field, FileId, Head, Locate, Method, Node, Span};

impl Cx {
    /// The span of a declaration's name. A runtime class has none, since the user has no such file.
    fn place(&self, (file, node): (FileId, Node)) -> Option<(FileId, Span)> {
        let (id, span, _) = self.within(file, |cx| Head(node).locate(cx));
        (self.program.files[file.0].role != Role::Runtime).then_some((id, span))
    }

    /// Where source declares the class.
    #[doc(hidden)]
    pub fn class_place(&self, class: Class) -> Option<(FileId, Span)> {
        self.place(self.symbols().class_origin(class)?)
    }

    /// Where source declares the field.
    #[doc(hidden)]
    pub fn field_place(&self, field: Field) -> Option<(FileId, Span)> {
        let symbols = self.symbols();
        self.place(symbols.member_origin(field.class, symbols.field_data(field).declared)?)
    }

    /// Where source declares the method, or has the node that it was added for.
    #[doc(hidden)]
    pub fn method_place(&self, method: Method) -> Option<(FileId, Span)> {
        let symbols = self.symbols();
        self.place(symbols.member_origin(method.class, symbols.method_data(method).declared)?)
    }
}
