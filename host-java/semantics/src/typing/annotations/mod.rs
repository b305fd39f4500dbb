//! Reads the annotations that source writes on declarations, in the form that class files give.

mod on_types;

use crate::context::program::Role;
use crate::{Class, Cx, FileId, Flags, Kind, Method, Name, Node, Subject, Symbol, Type, ast};
use ablej_types::{Annotated, AnnotationUse, ElementValue, TypeAnnotation, TypePosition, TypeStep};
use std::path::Path;
use std::sync::Arc;

pub(super) use on_types::type_annotations;

/// Annotations, alike from source and from class files. Each is decoded when it is first asked for.
impl Cx {
    /// The annotations on a declaration, a package or a module, without those that its `@Target`
    /// puts only on the type. Class files lack those whose retention is `SOURCE`.
    pub fn annotations(&self, annotated: Annotated) -> &[AnnotationUse] {
        self.symbols().annotation_uses(annotated)
    }

    /// Whether another `package-info.java` than this file annotates its package.
    #[doc(hidden)]
    pub fn is_package_annotated_elsewhere(&self) -> bool {
        package_info(self, self.package()).is_some_and(|file| file != self.file_id())
            && !self.annotations(Annotated::Package(self.package())).is_empty()
    }

    /// The annotations on the types in a class's header, a field or a method's signature.
    pub fn type_annotations(&self, subject: Subject) -> &[TypeAnnotation] {
        self.symbols().type_annotations(subject)
    }

    /// Where a declaration's wildcards are written `? extends Object`. Their types are plain `?`,
    /// but some annotations' rules tell the two apart.
    pub fn object_bounds(
        &self,
        subject: Subject,
    ) -> impl Iterator<Item = (TypePosition, &[TypeStep])> {
        let (_, bounds) = self.symbols().annotations_and_object_bounds(subject);
        bounds.iter().map(|bound| (bound.position, &bound.path[..]))
    }

    /// Whether a hook or a forward made this class, field, method or parameter, and took no
    /// declaration of the user's for it. Then a missing annotation says nothing.
    pub fn is_implied(&self, annotated: Annotated) -> bool {
        let Some(class) = annotated.class() else { return false };
        let Some((file, _)) = self.symbols().class_origin(class) else { return false };
        let is_made =
            |node: Node| node.index() >= self.program.files[file.0].parsed.tree.node_count();

        let source = match annotated {
            Annotated::Class(class) => self.symbols().site(class, None).map(|(_, node)| node),
            Annotated::Field(field) => self.symbols().field_node(field),
            Annotated::Method(method) => method_source(self, method),
            Annotated::Parameter(method, index) if self.is_implied(Annotated::Method(method)) => {
                self.within(file, |cx| parameter_sources(cx, method).get(index).copied().flatten())
            }
            _ => return false,
        };
        source.is_none_or(is_made)
    }

    /// The value of an annotation's element: the one that is written, or else its default.
    pub fn element_value(&self, annotation: &AnnotationUse, name: &str) -> Option<ElementValue> {
        let written = annotation.elements.iter().find(|(element, _)| *element == name);
        written.map(|(_, value)| value.clone()).or_else(|| {
            let element = self.declared_methods_named(annotation.class, Name::new(name)).next()?;
            self.symbols().default_value(element)
        })
    }

    /// The meaning of a [`Kind::Annotation`] in this file. Values with errors are left out.
    pub fn annotation_use(&self, node: Node) -> Option<AnnotationUse> {
        let written = ast::Annotation(self, node);
        let class = self.type_of(written.class()).class()?;
        let element = |element: Node| {
            let name = ast::Element(self, element).name();
            let method = self.declared_methods_named(class, name).next()?;
            let value = ast::Element(self, element).value();
            Some((name, element_value(self, value, self.signature(method).result)?))
        };

        let is_annotation = self.class_flags(class).has(Flags::ANNOTATION);
        let kept = written.elements().filter(|&element| !self.is_disregarded(element));
        is_annotation.then(|| AnnotationUse::new(class, kept.filter_map(element).collect()))
    }
}

/// The values in an element's braces, or the one value that stands without them.
pub(super) fn element_items(cx: &Cx, value: Node) -> Vec<Node> {
    if cx.kind(value) == Kind::ElementArray { cx.children(value).collect() } else { vec![value] }
}

/// The value that a node gives to an element of type `ty` (JLS 9.7.1).
pub(super) fn element_value(cx: &Cx, node: Node, ty: Type) -> Option<ElementValue> {
    if let Some(item_type) = ty.element() {
        let items = element_items(cx, node).into_iter();
        let values = items.filter_map(|item| element_value(cx, item, item_type));
        return Some(ElementValue::Array(values.collect()));
    }

    let node = cx.unparenthesized(node);
    match cx.kind(node) {
        Kind::ElementArray => None,
        Kind::Annotation => cx.annotation_use(node).map(ElementValue::Annotation),
        Kind::ClassLiteral => {
            Some(ElementValue::Class(cx.type_of(ast::ClassLiteral(cx, node).ty())))
        }
        Kind::Name | Kind::Select
            if let Symbol::Field(field) = cx.symbol(node)
                && cx.field_flags(field).has(Flags::ENUM) =>
        {
            Some(ElementValue::Enum(field.class, cx.field_name(field)))
        }
        _ => match ty.primitive() {
            Some(primitive) => cx.constant(node)?.cast(primitive),
            None => cx.constant(node),
        }
        .map(ElementValue::Constant),
    }
}

/// One of the annotations of `java.lang.annotation` on an annotation interface.
fn meta_annotation<'a>(cx: &'a Cx, class: Class, name: &str) -> Option<&'a crate::Annotation> {
    cx.class_annotations(class).iter().find(|meta| {
        cx.class_name(meta.class) == name && cx.package_of(meta.class) == "java.lang.annotation"
    })
}

/// Whether an annotation interface's `@Target` has one of `places`. With none it has all but types.
fn may_target(cx: &Cx, class: Class, places: &[&str]) -> bool {
    match meta_annotation(cx, class, "Target") {
        Some(target) => target.constants.iter().any(|place| places.contains(&place.as_str())),
        None => places != ["TYPE_USE"],
    }
}

/// The meanings of those `nodes` that apply to one of `places`, with repeated ones in their
/// container (JLS 9.7.5).
fn uses_for(cx: &Cx, nodes: impl IntoIterator<Item = Node>, places: &[&str]) -> Vec<AnnotationUse> {
    let mut by_class = indexmap::IndexMap::<Class, Vec<AnnotationUse>>::new();
    for annotation in nodes.into_iter().filter_map(|node| cx.annotation_use(node)) {
        if may_target(cx, annotation.class, places) {
            by_class.entry(annotation.class).or_default().push(annotation);
        }
    }

    let contained = |(class, uses): (Class, Vec<AnnotationUse>)| {
        let repeatable = meta_annotation(cx, class, "Repeatable").filter(|_| uses.len() > 1);
        match repeatable.and_then(|repeatable| repeatable.classes.first()?.class()) {
            Some(container) => {
                let values = uses.into_iter().map(ElementValue::Annotation).collect();
                let elements = vec![(Name::new("value"), ElementValue::Array(values))];
                vec![AnnotationUse::new(container, elements)]
            }
            None => uses,
        }
    };
    by_class.into_iter().flat_map(contained).collect()
}

/// The annotations among a declaration's modifiers. A generated one may have a list of the user's
/// in a hole.
fn among_modifiers(cx: &Cx, declaration: Node) -> Vec<Node> {
    let modifiers = cx.modifiers(declaration).into_iter().flat_map(|list| cx.children(list));
    let opened = modifiers.flat_map(|modifier| {
        let nested = (cx.kind(modifier) == Kind::Modifiers).then(|| cx.children(modifier));
        nested.into_iter().flatten().chain([modifier])
    });
    opened.filter(|&modifier| cx.kind(modifier) == Kind::Annotation).collect()
}

/// The annotations on a declaration. A method's may also follow its type parameters.
fn written_on(cx: &Cx, declaration: Node) -> Vec<Node> {
    let mut nodes: Vec<Node> = match cx.kind(declaration) {
        Kind::New => Vec::new(),
        _ => among_modifiers(cx, declaration),
    };
    if cx.kind(declaration) == Kind::Method
        && let Some(result) = ast::Method(cx, declaration).result()
    {
        nodes.extend(on_types::annotations_before(cx, cx.span(result).start));
    }
    nodes
}

/// The declaration whose annotations a method has.
fn method_source(cx: &Cx, method: Method) -> Option<Node> {
    let symbols = cx.symbols();
    symbols.method_node(method).or_else(|| symbols.added_method(method)?.annotated_like)
}

/// The declaration whose annotations each of a method's parameters has.
fn parameter_sources(cx: &Cx, method: Method) -> Vec<Option<Node>> {
    match cx.symbols().added_method(method) {
        Some(added) => added.parameters.iter().map(|&(_, variable)| variable).collect(),
        None => method_source(cx, method)
            .map_or(Vec::new(), |node| super::declarations::parameters(cx, node))
            .into_iter()
            .map(Some)
            .collect(),
    }
}

/// The annotations on a declaration, a package or a module, unless source does not declare it.
pub(super) fn annotation_uses(cx: &Cx, annotated: Annotated) -> Option<Vec<AnnotationUse>> {
    let file_of = |class| Some(cx.symbols().class_origin(class)?.0);
    let file = match annotated {
        Annotated::Package(package) => package_info(cx, package)?,
        Annotated::ModuleOf(class) => module_info(cx, file_of(class)?)?,
        _ => file_of(annotated.class()?)?,
    };

    Some(cx.within(file, |cx| {
        let (declaration, places) = declaration_and_places(cx, annotated);
        declaration.map_or(Vec::new(), |node| uses_for(cx, written_on(cx, node), places))
    }))
}

/// The node in this file that has the annotations, and the `ElementType`s that it counts as.
fn declaration_and_places(
    cx: &Cx,
    annotated: Annotated,
) -> (Option<Node>, &'static [&'static str]) {
    match annotated {
        Annotated::Class(class) => {
            (cx.class_declaration(class), &["TYPE", "ANNOTATION_TYPE", "TYPE_USE"])
        }
        Annotated::Field(field) => (cx.symbols().field_node(field), &["FIELD"]),
        Annotated::Method(method) if cx.method_name(method) == Name::CONSTRUCTOR => {
            (method_source(cx, method), &["CONSTRUCTOR"])
        }
        Annotated::Method(method) => (method_source(cx, method), &["METHOD"]),
        Annotated::Parameter(method, index) => {
            (parameter_sources(cx, method).get(index).copied().flatten(), &["PARAMETER"])
        }
        Annotated::Package(_) => (ast::Unit(cx, cx.root()).package(), &["PACKAGE"]),
        _ => (cx.children(cx.root()).find(|&node| cx.kind(node) == Kind::Module), &["MODULE"]),
    }
}

/// The files that were read in this role, and whose names have this stem.
fn files_named(cx: &Cx, role: Role, stem: &str) -> impl Iterator<Item = FileId> {
    let files = cx.program.files.iter().map(|(_, file)| file);
    files.filter(move |file| file.role == role && file.stem() == stem).map(|file| file.id)
}

/// The inputs that have this stem, such as `package-info`. They are sought once for all files.
fn inputs_named(cx: &Cx, stem: &str) -> Arc<Vec<FileId>> {
    cx.shared(stem, || files_named(cx, Role::Input, stem).collect())
}

/// The package's `package-info.java`, among the inputs or on the source path.
fn package_info(cx: &Cx, package: Name) -> Option<FileId> {
    let declares_it = |file: &FileId| cx.program.files[file.0].package.get() == Some(&package);
    inputs_named(cx, "package-info").iter().copied().find(declares_it).or_else(|| {
        cx.seek_source(package, Name::new("package-info"));
        files_named(cx, Role::SourcePath, "package-info").find(declares_it)
    })
}

/// The input `module-info.java` in the nearest folder above a file.
fn module_info(cx: &Cx, file: FileId) -> Option<FileId> {
    let path = |file: FileId| &cx.program.files[file.0].parsed.text.source.path;
    let folder = |info: FileId| path(info).parent().unwrap_or(Path::new(""));
    let infos = inputs_named(cx, "module-info");
    let above = infos.iter().copied().filter(|&info| path(file).starts_with(folder(info)));
    above.max_by_key(|&info| folder(info).components().count())
}
