//! Joins a Java type with the annotations on it (JSpecify, "Augmented type of a type usage").

use super::Declared;
use crate::models::{self, Variance};
use crate::types::{Augmented, Bounds, Form, Nullness};
use ablej_host::{
    Annotated, AnnotationUse, Class, Cx, ElementValue, Flags, Kind, Name, Node, Subject, Type,
    TypeAnnotation, TypePosition, TypeStep,
};
use smallvec::SmallVec;
use std::borrow::Cow;
use std::rc::Rc;

/// Reads the types of one declaration.
pub(super) struct Reader<'a> {
    cx: &'a Cx,
    annotations: Cow<'a, [TypeAnnotation]>,
    source: Source,
    /// The operator of a whole type that has no annotation.
    of_root: Nullness,
    /// The same for a type inside another.
    of_part: Nullness,
    /// The same for a type variable, if that differs.
    of_variable: Option<Nullness>,
    position: TypePosition,
    /// The way to the component that is being read.
    path: SmallVec<[TypeStep; 4]>,
}

/// Where the types are written.
#[derive(Clone, Copy)]
enum Source {
    Nowhere,
    Declaration(Subject),
    Code(Node),
}

/// What some annotations on one place say. Two that disagree say nothing.
fn stated<'a>(cx: &Cx, annotations: impl Iterator<Item = &'a AnnotationUse>) -> Option<Nullness> {
    let mut operators = annotations.filter_map(|annotation| operator(cx, annotation));
    let first = operators.next()?;
    operators.all(|other| other == first).then_some(first)
}

fn operator(cx: &Cx, annotation: &AnnotationUse) -> Option<Nullness> {
    // JSR 305 writes `@Nonnull(when = MAYBE)` for what may be null.
    let is_weakened = |(_, value): &(_, ElementValue)| match value {
        ElementValue::Enum(_, when) => *when != "ALWAYS",
        _ => false,
    };
    // Bean Validation's `@NotNull` is a wish about input, which may well be null until it is
    // checked.
    let is_validation = || cx.package_of(annotation.class).as_str().contains(".validation.");

    match cx.class_name(annotation.class).as_str() {
        "Nullable" | "CheckForNull" | "NullableDecl" | "MonotonicNonNull" => {
            Some(Nullness::Nullable)
        }
        "Nonnull" if annotation.elements.iter().any(is_weakened) => Some(Nullness::Unspecified),
        "NonNull" | "Nonnull" | "NotNull" if !is_validation() => Some(Nullness::NonNull),
        _ => None,
    }
}

fn is_void(cx: &Cx, class: Class) -> bool {
    cx.package_of(class) == Name::JAVA_LANG && cx.class_name(class) == "Void"
}

fn unannotated(is_marked: bool) -> Nullness {
    if is_marked { Nullness::Same } else { Nullness::Unspecified }
}

impl<'a> Declared<'a> {
    pub(super) fn reader(&self, subject: Subject) -> Reader<'a> {
        let cx = self.cx;
        let class = subject.class();
        if self.is_platform(class) {
            let is_abstract =
                matches!(subject, Subject::Method(it) if cx.method_flags(it).has(Flags::ABSTRACT));
            let of_variable = match models::variance(cx, class) {
                Some(Variance::HoldsNoNull) => None,
                Some(Variance::Exact) if is_abstract => Some(Nullness::Same),
                _ => Some(Nullness::Carried),
            };
            return Reader { of_variable, ..Reader::new(cx, Nullness::Unspecified) };
        }

        let is_marked = match subject {
            Subject::Method(method) => self.is_method_marked(method),
            _ => self.is_class_marked(class),
        };
        Reader {
            annotations: cx.type_annotations(subject).into(),
            source: Source::Declaration(subject),
            ..Reader::new(cx, unannotated(is_marked))
        }
    }

    /// A type with one operator throughout.
    pub fn plain(&self, ty: Type, nullness: Nullness) -> Augmented {
        Reader::new(self.cx, nullness).read(TypePosition::Value, ty)
    }

    /// A type that is written in a body, or that of a local variable. Its root excludes null, since
    /// annotations mean nothing there.
    pub fn written(&self, node: Node, is_marked: bool) -> Augmented {
        if self.cx.kind(node) == Kind::IntersectionType {
            let parts = self.cx.children(node).map(|part| self.written(part, is_marked));
            return Augmented::new(Form::Intersection(parts.collect()), Nullness::Same);
        }

        let ty = self.cx.type_of(node);
        let has_parts = ty.is_array() || !self.cx.types().inner(ty).is_empty();
        if !has_parts {
            return self.plain(ty, Nullness::Same);
        }
        self.code_reader(node, is_marked).read(TypePosition::Value, ty).with(Nullness::Same)
    }

    /// The type of a lambda's parameter, a type argument or an array's element, where the root's
    /// annotations count.
    pub fn written_with_root(&self, node: Node, is_marked: bool) -> Augmented {
        let cx = self.cx;
        let ty = self.code_reader(node, is_marked).read(TypePosition::Value, cx.type_of(node));
        if cx.kind(node) != Kind::Parameter {
            return ty;
        }

        // Annotations that are on the type have been read, and others are on the declaration.
        let is_on_type = |found: &AnnotationUse| {
            cx.written_type_annotations(node).iter().any(|on| on.annotation.class == found.class)
        };
        let uses = cx.annotations_on(node).filter_map(|annotation| cx.annotation_use(annotation));
        let on_declaration: Vec<_> = uses.filter(|found| !is_on_type(found)).collect();
        stated(cx, on_declaration.iter()).map_or(ty.clone(), |nullness| ty.with(nullness))
    }

    /// The type that a creation such as `new T[n][]` makes.
    pub fn written_array(&self, creation: Node, is_marked: bool) -> Augmented {
        let ty = self.cx.type_of(creation);
        self.code_reader(creation, is_marked).read(TypePosition::Value, ty).with(Nullness::Same)
    }

    fn code_reader(&self, node: Node, is_marked: bool) -> Reader<'a> {
        let cx = self.cx;
        // Generated code writes no annotations, so their absence says nothing.
        if cx.is_generated(cx.unparenthesized(node)) {
            return Reader::new(cx, Nullness::Unspecified);
        }

        Reader {
            annotations: cx.written_type_annotations(node).into(),
            source: Source::Code(node),
            ..Reader::new(cx, unannotated(is_marked))
        }
    }
}

impl<'a> Reader<'a> {
    fn new(cx: &'a Cx, unannotated: Nullness) -> Reader<'a> {
        Reader {
            cx,
            annotations: Cow::Borrowed(&[]),
            source: Source::Nowhere,
            of_root: unannotated,
            of_part: unannotated,
            of_variable: None,
            position: TypePosition::Value,
            path: SmallVec::new(),
        }
    }

    /// Takes the types inside others as unspecified, for a declaration that may have lost their
    /// annotations.
    pub fn trust_parts(&mut self) {
        self.of_part = Nullness::Unspecified;
    }

    /// Takes all types as unspecified, unless they are annotated.
    pub fn trust_all(&mut self) {
        self.trust_parts();
        self.of_root = Nullness::Unspecified;
    }

    /// Makes the type variables in a header exact, since an `ArrayList<E>` is just a `List<E>`.
    pub fn pass_variables_on(&mut self) {
        self.of_variable = Some(Nullness::Same);
    }

    pub fn read(&mut self, position: TypePosition, ty: Type) -> Augmented {
        self.position = position;
        self.component(ty)
    }

    /// Like [`Self::read`], where an annotation on the declaration counts for the whole type.
    pub fn read_declared(
        &mut self,
        position: TypePosition,
        ty: Type,
        declaration: Annotated,
    ) -> Augmented {
        let read = self.read(position, ty);
        if read.is_primitive() || matches!(self.source, Source::Nowhere) {
            return read;
        }
        let annotations = self.cx.annotations(declaration);
        let Some(nullness) = stated(self.cx, annotations.iter()) else { return read };

        // An annotation that may stand on both reaches an array's elements too, which its writer
        // seldom meant.
        let is_on_both = |on: &TypeAnnotation| {
            on.position == position
                && annotations.iter().any(|found| found.class == on.annotation.class)
        };
        let is_on_root = |on: &TypeAnnotation| on.position == position && on.path.is_empty();
        let mut on_types = self.annotations.iter();
        if ty.is_array() && on_types.clone().any(is_on_both) && !on_types.any(is_on_root) {
            return Reader::new(self.cx, Nullness::Unspecified).component(ty).with(nullness);
        }
        read.with(nullness)
    }

    fn component(&mut self, ty: Type) -> Augmented {
        let form = self.form(ty);
        let here = self
            .annotations
            .iter()
            .filter(|found| found.position == self.position && found.path[..] == self.path[..]);

        let nullness = match form {
            Form::Primitive(_) | Form::Wildcard(_) | Form::Intersection(_) => Nullness::Same,
            Form::Unknown => Nullness::Unspecified,
            _ if let Some(stated) = stated(self.cx, here.map(|found| &found.annotation)) => stated,
            Form::Variable(_) if let Some(nullness) = self.of_variable => nullness,
            // `Void` has no value but null, so excluding that would protect nothing.
            Form::Class(class) if self.path.is_empty() && is_void(self.cx, class) => {
                Nullness::Unspecified
            }
            _ if self.path.is_empty() => self.of_root,
            _ => self.of_part,
        };
        Augmented::new(form, nullness)
    }

    fn part(&mut self, step: TypeStep, ty: Type) -> Augmented {
        self.path.push(step);
        let part = self.component(ty);
        self.path.pop();
        part
    }

    fn form(&mut self, ty: Type) -> Form {
        let types = self.cx.types();
        if let Some(class) = ty.class() {
            if !ty.is_parameterized() {
                return Form::Class(class);
            }

            // No null is carried into a class such as `Optional`.
            let of_variable = self.of_variable;
            if of_variable.is_some()
                && models::variance(self.cx, class) == Some(Variance::HoldsNoNull)
            {
                self.of_variable = None;
            }
            let arguments = types.arguments(ty).iter().enumerate();
            let read = |(index, &argument)| self.part(TypeStep::Argument(index), argument);
            let arguments = arguments.map(read).collect();
            self.of_variable = of_variable;
            return Form::Generic(class, arguments);
        }

        match ty.element() {
            Some(element) => Form::Array(Rc::new(self.part(TypeStep::Element, element))),
            None if ty.is_primitive() || ty == Type::VOID => Form::Primitive(ty),
            None if ty.is_variable() && !types.is_fresh(ty) => Form::Variable(ty),
            None if ty.is_wildcard() => Form::Wildcard(Rc::new(self.wildcard(ty))),
            None if ty.is_intersection() => {
                let mut trusting = Reader::new(self.cx, Nullness::Unspecified);
                Form::Intersection(types.parts(ty).map(|part| trusting.component(part)).collect())
            }
            None if ty.is_extension() => self.form(self.cx.erased(ty)),
            None => Form::Unknown,
        }
    }

    /// The bounds of a wildcard (JSpecify, "Bound of an unbounded wildcard").
    fn wildcard(&mut self, ty: Type) -> Bounds {
        let object = self.cx.object_type();
        let is_marked = self.of_part == Nullness::Same;
        let anything = |nullness| Reader::new(self.cx, nullness).component(object);

        match self.cx.types().wildcard_bound(ty) {
            Some((bound, true)) => {
                let upper = anything(Nullness::Nullable);
                Bounds { upper, lower: Some(self.part(TypeStep::Bound, bound)) }
            }
            Some((bound, false)) => {
                Bounds { upper: self.part(TypeStep::Bound, bound), lower: None }
            }
            None if is_marked && !self.is_bounded_by_object() => {
                Bounds { upper: anything(Nullness::Nullable), lower: None }
            }
            None => Bounds { upper: self.part(TypeStep::Bound, object), lower: None },
        }
    }

    /// Whether the wildcard that is being read is written `? extends Object`.
    fn is_bounded_by_object(&self) -> bool {
        let is_here = |path: &[TypeStep]| path == &self.path[..];
        match self.source {
            Source::Nowhere => false,
            Source::Declaration(subject) => {
                let mut bounds = self.cx.object_bounds(subject);
                bounds.any(|(position, path)| position == self.position && is_here(path))
            }
            Source::Code(node) => {
                self.cx.written_object_bounds(node).iter().any(|path| is_here(path))
            }
        }
    }
}
