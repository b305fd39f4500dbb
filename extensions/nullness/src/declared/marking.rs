//! Which declarations are in a null-marked scope (JSpecify, "Null-marked scope").

use super::Declared;
use ablej_host::{Annotated, Class, Cx, Kind, Method, Node, ast};

/// Whether a declaration in this file has an annotation with one of these simple names.
pub(crate) fn has_annotation(cx: &Cx, declaration: Node, names: &[&str]) -> bool {
    cx.annotations_on(declaration).any(|annotation| {
        let class = cx.type_of(ast::Annotation(cx, annotation).class()).class();
        class.is_some_and(|class| names.contains(&cx.class_name(class).as_str()))
    })
}

impl Declared<'_> {
    /// Whether the file is in a marked package or has some annotation of nullness. Other files are
    /// spared all work.
    pub fn is_file_annotated(&self) -> bool {
        let cx = self.cx;
        let mut classes = cx.children(cx.root()).filter(|&node| cx.kind(node) == Kind::Class);
        let Some(first) = classes.next() else { return false };

        let is_about_null = |annotation| {
            let class = ast::Annotation(cx, annotation).class();
            let name = if cx.kind(class) == Kind::TypeName { cx.name(class).as_str() } else { "" };
            matches!(name, "NullMarked" | "Nullable" | "CheckForNull" | "NonNull")
        };
        self.is_package_marked(cx.declared_class(first))
            || cx.nodes_of(Kind::Annotation.production()).into_iter().any(is_about_null)
    }

    /// Whether the class is the JDK's. Those have no nullness annotations, so none are looked for.
    pub fn is_platform(&self, class: Class) -> bool {
        self.cx.package_of(class).as_str().starts_with("java.")
    }

    pub fn is_class_marked(&self, class: Class) -> bool {
        let cx = self.cx;
        self.marked_classes.get_or(class, || {
            if self.is_platform(class) {
                return false;
            }
            if let Some(is_marked) = self.marking(Annotated::Class(class)) {
                return is_marked;
            }

            match (self.method_around(class), cx.outer_class(class)) {
                (Some(method), _) => self.is_method_marked(method),
                (None, Some(outer)) => self.is_class_marked(outer),
                (None, None) => !self.is_kotlin(class) && self.is_package_marked(class),
            }
        })
    }

    pub fn is_method_marked(&self, method: Method) -> bool {
        !self.is_platform(method.class)
            && self
                .marking(Annotated::Method(method))
                .unwrap_or_else(|| self.is_class_marked(method.class))
    }

    /// Whether the package of a class is marked, by itself or by its module.
    fn is_package_marked(&self, class: Class) -> bool {
        self.marking(Annotated::Package(self.cx.package_of(class)))
            .or_else(|| self.marking(Annotated::ModuleOf(class)))
            .unwrap_or(false)
    }

    /// What a declaration's own annotations say. Both together say nothing.
    fn marking(&self, annotated: Annotated) -> Option<bool> {
        let annotations = self.cx.annotations(annotated);
        let has = |name| annotations.iter().any(|found| self.cx.class_name(found.class) == name);
        let is_marked = has("NullMarked");
        (is_marked != has("NullUnmarked")).then_some(is_marked)
    }

    fn is_kotlin(&self, class: Class) -> bool {
        let cx = self.cx;
        let mut annotations = cx.annotations(Annotated::Class(class)).iter();
        annotations.any(|found| {
            cx.class_name(found.class) == "Metadata" && cx.package_of(found.class) == "kotlin"
        })
    }

    /// The method or constructor whose body declares a local or an anonymous class.
    fn method_around(&self, class: Class) -> Option<Method> {
        let cx = self.cx;
        let declaration = cx.is_local(class).then(|| cx.class_declaration(class))??;
        let member = cx.enclosing_member(declaration)?;
        let is_method = matches!(cx.kind(member), Kind::Method | Kind::Constructor);
        let method = is_method.then(|| cx.declared_method(member))??;
        (Some(method.class) == cx.outer_class(class)).then_some(method)
    }
}
