//! Annotations with all their values, in one form for source and for class files.

use super::{Declared, Origin, Subject, Symbols};
use crate::{Class, Constant, Field, Method, Name, Type};

/// Something that may have annotations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Annotated {
    /// A class.
    Class(Class),
    /// A field.
    Field(Field),
    /// A method or a constructor.
    Method(Method),
    /// A parameter, by its index in the method's [signature](crate::Signature).
    Parameter(Method, usize),
    /// A package, by its name.
    Package(Name),
    /// The module that this class is in.
    ModuleOf(Class),
}

impl Annotated {
    /// The class that it is, or is declared in. A package and a module have none.
    #[doc(hidden)]
    pub fn class(self) -> Option<Class> {
        match self {
            Annotated::Class(class) => Some(class),
            Annotated::Field(field) => Some(field.class),
            Annotated::Method(method) | Annotated::Parameter(method, _) => Some(method.class),
            Annotated::Package(_) | Annotated::ModuleOf(_) => None,
        }
    }
}

impl From<Subject> for Annotated {
    fn from(subject: Subject) -> Annotated {
        match subject {
            Subject::Class(class) => Annotated::Class(class),
            Subject::Field(field) => Annotated::Field(field),
            Subject::Method(method) => Annotated::Method(method),
        }
    }
}

/// One use of an annotation. Those that are repeated are inside their container.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AnnotationUse {
    /// Its class.
    pub class: Class,
    /// The values that were written. `Cx::element_value` gives the defaults too.
    pub elements: Vec<(Name, ElementValue)>,
}

impl AnnotationUse {
    #[doc(hidden)]
    pub fn new(class: Class, elements: Vec<(Name, ElementValue)>) -> AnnotationUse {
        AnnotationUse { class, elements }
    }
}

/// The value of an annotation's element.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ElementValue {
    /// A constant of the element's type.
    Constant(Constant),
    /// An enum, and the name of one of its constants.
    Enum(Class, Name),
    /// The type in a class literal.
    Class(Type),
    /// Another annotation.
    Annotation(AnnotationUse),
    /// An array, even where source leaves out the braces around one value.
    Array(Vec<ElementValue>),
}

impl ElementValue {
    /// The values in an array, or else this one.
    pub fn items(&self) -> &[ElementValue] {
        match self {
            ElementValue::Array(values) => values,
            _ => std::slice::from_ref(self),
        }
    }

    /// The text of a string.
    pub fn text(&self) -> Option<String> {
        let ElementValue::Constant(Constant::String(units)) = self else { return None };
        Some(String::from_utf16_lossy(units))
    }
}

/// An annotation on a type, or on a part of one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TypeAnnotation {
    /// Which of a declaration's types it is in.
    pub position: TypePosition,
    /// The way from that type to the part that is annotated.
    pub path: Vec<TypeStep>,
    /// The annotation.
    pub annotation: AnnotationUse,
}

impl TypeAnnotation {
    #[doc(hidden)]
    pub fn new(position: TypePosition, path: Vec<TypeStep>, annotation: AnnotationUse) -> Self {
        TypeAnnotation { position, path, annotation }
    }
}

/// One of the types in a declaration. Indexes count as source is written, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypePosition {
    /// A variable's type, a method's result, or what a constructor makes.
    Value,
    /// The type of `this`.
    Receiver,
    /// A parameter's type.
    Parameter(usize),
    /// A type after `throws`.
    Thrown(usize),
    /// The superclass.
    Superclass,
    /// A direct superinterface.
    Interface(usize),
    /// A type parameter itself.
    TypeParameter(usize),
    /// A type parameter, and one of its bounds.
    Bound(usize, usize),
}

/// A step from a type to one of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypeStep {
    /// To an array's element.
    Element,
    /// To a wildcard's bound.
    Bound,
    /// To one of the [arguments](crate::Types::arguments), which start with the outer classes'.
    Argument(usize),
    /// From an inner class to the class around it.
    Outer,
}

impl<'a> Symbols<'a> {
    /// The annotations on a declaration, without those that are only on its type.
    pub fn annotation_uses(self, annotated: Annotated) -> &'a [AnnotationUse] {
        self.table.annotation_uses(annotated, || {
            let written = self.sources.annotation_uses(annotated);
            written.or_else(|| self.compiled_annotation_uses(annotated)).unwrap_or_default()
        })
    }

    /// The annotations on the types in a declaration.
    pub fn type_annotations(self, subject: Subject) -> &'a [TypeAnnotation] {
        self.annotations_and_object_bounds(subject).0
    }

    /// The annotations on the types in a declaration, and then its
    /// [object bounds](Self::object_bound).
    pub fn annotations_and_object_bounds(
        self,
        subject: Subject,
    ) -> (&'a [TypeAnnotation], &'a [TypeAnnotation]) {
        let all = self.table.type_annotations(subject.into(), || {
            let mut all = match &self.shape(subject.class()).origin {
                Origin::Compiled(file) => {
                    let mut all = self.compiled_type_annotations(subject, file);
                    all.extend(self.compiled_object_bounds(subject, file).unwrap_or_default());
                    all
                }
                _ => self.sources.type_annotations(subject),
            };
            all.sort_by_key(|found| self.is_object_bound(found));
            all
        });
        all.split_at(all.partition_point(|found| !self.is_object_bound(found)))
    }

    /// A note that the wildcard at a place is written `? extends Object`, which its type does not
    /// tell from `?`. Such notes are found and kept with the annotations, under the class `Object`.
    pub fn object_bound(self, position: TypePosition, path: Vec<TypeStep>) -> TypeAnnotation {
        TypeAnnotation::new(position, path, AnnotationUse::new(self.table.core.object, Vec::new()))
    }

    /// Whether it is an [object bound](Self::object_bound), and so no real annotation.
    pub fn is_object_bound(self, found: &TypeAnnotation) -> bool {
        found.annotation.class == self.table.core.object
    }

    /// The default value of an annotation's element.
    pub fn default_value(self, element: Method) -> Option<ElementValue> {
        match (&self.shape(element.class).origin, self.method_data(element).declared) {
            (Origin::Compiled(file), Declared::Compiled(member)) => {
                self.compiled_value(element.class, file.default_value(&member)?)
            }
            (&Origin::Source((file, _)), Declared::At(node)) => {
                self.sources.default_value((file, node), self.signature(element).result)
            }
            _ => None,
        }
    }
}
