//! A class's declaration as Lombok sees it: above all its fields, with a record's components.

use crate::marks::{self, Mark};
use ablej_host::ast::ClassForm;
use ablej_host::{Cx, Flags, Kind, Name, Node, ast};

/// The annotations that make a field one that a required-arguments constructor takes.
const NON_NULL: &[&str] = &[
    "android.annotation.NonNull",
    "android.support.annotation.NonNull",
    "android.support.annotation.RecentlyNonNull",
    "androidx.annotation.NonNull",
    "androidx.annotation.RecentlyNonNull",
    "com.android.annotations.NonNull",
    "com.mongodb.lang.NonNull",
    "com.sun.istack.NotNull",
    "com.unboundid.util.NotNull",
    "edu.umd.cs.findbugs.annotations.NonNull",
    "io.micrometer.core.lang.NonNull",
    "io.reactivex.annotations.NonNull",
    "io.reactivex.rxjava3.annotations.NonNull",
    "jakarta.annotation.Nonnull",
    "javax.annotation.Nonnull",
    "libcore.util.NonNull",
    "lombok.NonNull",
    "org.checkerframework.checker.nullness.compatqual.NonNullDecl",
    "org.checkerframework.checker.nullness.compatqual.NonNullType",
    "org.checkerframework.checker.nullness.qual.NonNull",
    "org.codehaus.commons.nullanalysis.NotNull",
    "org.eclipse.jdt.annotation.NonNull",
    "org.jetbrains.annotations.NotNull",
    "org.jmlspecs.annotation.NonNull",
    "org.jspecify.annotations.NonNull",
    "org.netbeans.api.annotations.common.NonNull",
    "org.springframework.lang.NonNull",
    "reactor.util.annotation.NonNull",
];

/// One written field.
#[derive(Clone, Copy)]
pub struct Field {
    /// Its declarator, or a record's component.
    pub node: Node,
    pub name: Name,
    pub flags: Flags,
    pub is_final: bool,
    /// Whether it has an initializer that a builder does not take away.
    pub has_value: bool,
}

impl Field {
    /// Whether an annotation on the class applies to it.
    pub fn is_ordinary(&self) -> bool {
        !self.flags.has(Flags::STATIC) && !self.name.as_str().starts_with('$')
    }

    /// Whether a constructor for all arguments takes it.
    pub fn is_assignable(&self) -> bool {
        self.is_ordinary() && !(self.is_final && self.has_value)
    }

    /// Whether a constructor for the required arguments takes it.
    pub fn is_required(&self, cx: &Cx) -> bool {
        let is_non_null = |annotation| {
            let name = ast::Annotation(cx, annotation).class();
            NON_NULL.iter().any(|qualified| marks::names_class(cx, name, qualified))
        };
        self.is_ordinary()
            && !self.has_value
            && (self.is_final || cx.annotations_on(self.node).any(is_non_null))
    }
}

/// The fields of a class's declaration, or of the creation of an anonymous class.
pub fn of(cx: &Cx, class: Node) -> Vec<Field> {
    let mut fields = Vec::new();
    if form(cx, class) == ClassForm::Record {
        let flags = Flags::PRIVATE | Flags::FINAL;
        let field =
            |node| Field { node, name: cx.name(node), flags, is_final: true, has_value: false };
        fields.extend(ast::Class(cx, class).components().map(field));
    }

    for member in members(cx, class).into_iter().filter(|&member| cx.kind(member) == Kind::Field) {
        let flags = cx.flags(member) | Flags::STATIC.when(form(cx, class).is_interface());
        let is_final = flags.has(Flags::FINAL) || is_lazy(cx, member);
        for node in ast::Field(cx, member).declarators() {
            let has_value = ast::Declarator(cx, node).value().is_some()
                && !has_builder_default(cx, node, class);
            fields.push(Field { node, name: cx.name(node), flags, is_final, has_value });
        }
    }
    fields
}

/// The members that a class's declaration, or an anonymous class, has in its body.
pub fn members(cx: &Cx, class: Node) -> Vec<Node> {
    let body = match cx.kind(class) {
        Kind::New => ast::New(cx, class).body(),
        _ => Some(ast::Class(cx, class).body()),
    };
    body.map_or(Vec::new(), |body| cx.declarations(body))
}

/// The declaration of the class that has a member, or the creation of an anonymous one.
pub fn owner(cx: &Cx, member: Node) -> Option<Node> {
    let is_wrapper = |&above: &Node| matches!(cx.kind(above), Kind::List | Kind::Extension);
    let body = cx.ancestors(member).find(|above| !is_wrapper(above))?;
    cx.parent(body).filter(|&class| {
        cx.kind(body) == Kind::Body && matches!(cx.kind(class), Kind::Class | Kind::New)
    })
}

pub fn form(cx: &Cx, class: Node) -> ClassForm {
    if cx.kind(class) == Kind::Class { ast::Class(cx, class).form() } else { ClassForm::Class }
}

pub fn is_class_or_enum(cx: &Cx, class: Node) -> bool {
    matches!(form(cx, class), ClassForm::Class | ClassForm::Enum)
}

/// Whether the class has an `extends` clause that does not just name `Object`.
pub fn has_superclass(cx: &Cx, class: Node) -> bool {
    let is_object = |name| cx.kind(name) == Kind::TypeName && cx.name(name) == "Object";
    ast::Class(cx, class).superclass().is_some_and(|name| !is_object(name))
}

pub fn is_lazy(cx: &Cx, field: Node) -> bool {
    marks::find(cx, field, Mark::Getter).is_some_and(|getter| getter.is_set("lazy"))
}

/// Whether the builder of `class` takes the field's initializer for its default.
pub fn has_builder_default(cx: &Cx, declarator: Node, class: Node) -> bool {
    marks::has(cx, declarator, Mark::BuilderDefault)
        && ast::Declarator(cx, declarator).value().is_some()
        && marks::has_any(cx, class, &[Mark::Builder, Mark::SuperBuilder])
}
