//! Recognises Lombok's annotations, and reads their elements, from syntax alone.

use ablej_host::{Attribute, Constant, Cx, Flags, Kind, Name, Node, Registry, Span, ast, sort};

/// What one of Lombok's annotations asks for. Most variants have the annotation's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Accessors,
    AllArgsConstructor,
    Builder,
    BuilderDefault,
    Cleanup,
    CustomLog,
    Data,
    Delegate,
    EqualsAndHashCode,
    ExtensionMethod,
    FieldDefaults,
    FieldNameConstants,
    FieldNameExclude,
    FieldNameInclude,
    Getter,
    Helper,
    Jacksonized,
    /// With the class of the lock.
    Locked(&'static str),
    /// With the class of the logger.
    Log(&'static str),
    NoArgsConstructor,
    NonFinal,
    NonNull,
    PackagePrivate,
    RequiredArgsConstructor,
    Setter,
    Singular,
    SneakyThrows,
    StandardException,
    SuperBuilder,
    Synchronized,
    ToString,
    Tolerate,
    UtilityClass,
    Value,
    With,
    WithBy,
}

/// An annotation's qualified name, its meaning, and the `NAME` of each setting
/// `lombok.NAME.flagUsage` that can forbid it.
pub type Known = (&'static str, Mark, &'static [&'static str]);

const LOCK: &str = "java.util.concurrent.locks.Lock";
const READ_WRITE_LOCK: &str = "java.util.concurrent.locks.ReadWriteLock";

#[rustfmt::skip]
static KNOWN: &[Known] = {
    use Mark::*;
    &[
        ("lombok.AllArgsConstructor", AllArgsConstructor,
            &["allArgsConstructor", "anyConstructor"]),
        ("lombok.Builder", Builder, &["builder"]),
        ("lombok.Builder.Default", BuilderDefault, &[]),
        ("lombok.Cleanup", Cleanup, &["cleanup"]),
        ("lombok.CustomLog", CustomLog, &["log.custom", "log"]),
        ("lombok.Data", Data, &["data"]),
        ("lombok.Delegate", Delegate, &["delegate", "experimental"]),
        ("lombok.EqualsAndHashCode", EqualsAndHashCode, &["equalsAndHashCode"]),
        ("lombok.Getter", Getter, &["getter"]),
        ("lombok.Locked", Locked(LOCK), &["locked"]),
        ("lombok.Locked.Read", Locked(READ_WRITE_LOCK), &["locked"]),
        ("lombok.Locked.Write", Locked(READ_WRITE_LOCK), &["locked"]),
        ("lombok.NoArgsConstructor", NoArgsConstructor, &["noArgsConstructor", "anyConstructor"]),
        ("lombok.NonNull", NonNull, &["nonNull"]),
        ("lombok.RequiredArgsConstructor", RequiredArgsConstructor,
            &["requiredArgsConstructor", "anyConstructor"]),
        ("lombok.Setter", Setter, &["setter"]),
        ("lombok.Singular", Singular, &[]),
        ("lombok.SneakyThrows", SneakyThrows, &["sneakyThrows"]),
        ("lombok.Synchronized", Synchronized, &["synchronized"]),
        ("lombok.ToString", ToString, &["toString"]),
        ("lombok.Value", Value, &["value"]),
        ("lombok.With", With, &["with"]),

        ("lombok.experimental.Accessors", Accessors, &["accessors", "experimental"]),
        ("lombok.experimental.Delegate", Delegate, &["delegate", "experimental"]),
        ("lombok.experimental.ExtensionMethod", ExtensionMethod,
            &["extensionMethod", "experimental"]),
        ("lombok.experimental.FieldDefaults", FieldDefaults, &["fieldDefaults", "experimental"]),
        ("lombok.experimental.FieldNameConstants", FieldNameConstants,
            &["fieldNameConstants", "experimental"]),
        ("lombok.experimental.FieldNameConstants.Exclude", FieldNameExclude, &[]),
        ("lombok.experimental.FieldNameConstants.Include", FieldNameInclude, &[]),
        ("lombok.experimental.Helper", Helper, &["helper", "experimental"]),
        ("lombok.experimental.NonFinal", NonFinal, &[]),
        ("lombok.experimental.PackagePrivate", PackagePrivate, &[]),
        ("lombok.experimental.StandardException", StandardException, &["standardException"]),
        ("lombok.experimental.SuperBuilder", SuperBuilder, &["superBuilder", "experimental"]),
        ("lombok.experimental.Tolerate", Tolerate, &[]),
        ("lombok.experimental.UtilityClass", UtilityClass, &["utilityClass", "experimental"]),
        ("lombok.experimental.WithBy", WithBy, &["withBy", "experimental"]),
        ("lombok.experimental.Wither", With, &["with"]),

        ("lombok.extern.apachecommons.CommonsLog", Log("org.apache.commons.logging.Log"),
            &["log.apacheCommons", "log"]),
        ("lombok.extern.flogger.Flogger", Log("com.google.common.flogger.FluentLogger"),
            &["log.flogger", "log"]),
        ("lombok.extern.jackson.Jacksonized", Jacksonized, &["jacksonized", "experimental"]),
        ("lombok.extern.java.Log", Log("java.util.logging.Logger"),
            &["log.javaUtilLogging", "log"]),
        ("lombok.extern.jbosslog.JBossLog", Log("org.jboss.logging.Logger"),
            &["log.jbosslog", "log"]),
        ("lombok.extern.log4j.Log4j", Log("org.apache.log4j.Logger"), &["log.log4j", "log"]),
        ("lombok.extern.log4j.Log4j2", Log("org.apache.logging.log4j.Logger"),
            &["log.log4j2", "log"]),
        ("lombok.extern.slf4j.Slf4j", Log("org.slf4j.Logger"), &["log.slf4j", "log"]),
        ("lombok.extern.slf4j.XSlf4j", Log("org.slf4j.ext.XLogger"), &["log.xslf4j", "log"]),
    ]
};

/// Remembers what each annotation was recognised as.
static RECOGNISED: Attribute<Option<&'static Known>> =
    Attribute::synthesized("lombok annotation", &[sort::ANY], || None)
        .with_default()
        .by_reference();

/// Remembers [`is_mentioned`], on a file's root.
static MENTIONED: Attribute<bool> =
    Attribute::synthesized("mentions lombok", &[sort::ANY], || false).with_default().by_reference();

pub fn register(registry: &mut Registry) {
    registry.attribute(&RECOGNISED);
    registry.attribute(&MENTIONED);
}

/// Whether the file may use anything of Lombok's, for which it must spell the package's name.
pub fn is_mentioned(cx: &Cx) -> bool {
    cx.known(&MENTIONED, cx.root()).unwrap_or_else(|| {
        let (source, _) = cx.source_at((cx.file_id(), Span::default()));
        let is_mentioned = crate::is_available(cx) && source.text.contains("lombok");
        cx.set(&MENTIONED, cx.root(), is_mentioned);
        is_mentioned
    })
}

/// Which of Lombok's annotations a [`Kind::Annotation`] is.
pub fn recognise(cx: &Cx, annotation: Node) -> Option<&'static Known> {
    if !is_mentioned(cx) {
        return None;
    }

    cx.known(&RECOGNISED, annotation).unwrap_or_else(|| {
        let name = ast::Annotation(cx, annotation).class();
        let known = KNOWN.iter().find(|(qualified, ..)| names_class(cx, name, qualified));
        cx.set(&RECOGNISED, annotation, known);
        known
    })
}

/// Whether the name of a type means the class `qualified`, as far as this file alone shows.
pub fn names_class(cx: &Cx, name: Node, qualified: &str) -> bool {
    if cx.kind(name) != Kind::TypeName || !qualified.ends_with(cx.name(name).as_str()) {
        return false;
    }
    let written = dotted(cx, name);
    let Some(prefix) = qualified.strip_suffix(&written) else { return false };
    let Some(container) = prefix.strip_suffix('.') else { return prefix.is_empty() };

    let first = written.split('.').next().unwrap_or_default();
    let mut is_on_demand = cx.package() == container;
    for import in cx.children(cx.root()) {
        let imported = || ast::Import(cx, import).name();
        match cx.kind(import) {
            Kind::Import | Kind::ImportStatic if cx.name(imported()) == first => {
                let is_it = dotted(cx, imported()) == format!("{container}.{first}");
                return is_it && !is_declared_around(cx, name, first);
            }
            Kind::ImportAll | Kind::ImportStaticAll => {
                is_on_demand |= dotted(cx, imported()) == container;
            }
            _ => {}
        }
    }
    is_on_demand && !is_declared_around(cx, name, first)
}

fn dotted(cx: &Cx, name: Node) -> String {
    match ast::TypeName(cx, name).qualifier() {
        Some(qualifier) if cx.kind(qualifier) == Kind::TypeName => {
            format!("{}.{}", dotted(cx, qualifier), cx.name(name))
        }
        _ => cx.name(name).to_string(),
    }
}

/// Whether the file, or a class or a block around the node, declares a class of this name.
fn is_declared_around(cx: &Cx, node: Node, name: &str) -> bool {
    let scopes = cx
        .ancestors(node)
        .filter(|&above| matches!(cx.kind(above), Kind::Block | Kind::Body | Kind::Unit));
    let mut declarations = scopes.flat_map(|scope| cx.children(scope));
    declarations.any(|other| cx.kind(other) == Kind::Class && cx.name(other) == name)
}

/// Lombok's annotations on a declaration, in order.
pub fn all_on(cx: &Cx, declaration: Node) -> impl Iterator<Item = (Mark, Written<'_>)> {
    use Kind::{Class, Constructor, Declarator, Field, Local, Method, Parameter};
    let has_modifiers = matches!(
        cx.kind(declaration),
        Class | Constructor | Declarator | Field | Local | Method | Parameter
    );
    let annotations = has_modifiers.then(|| cx.annotations_on(declaration)).into_iter().flatten();
    annotations.filter_map(move |node| Some((recognise(cx, node)?.1, Written { cx, node })))
}

pub fn find(cx: &Cx, declaration: Node, wanted: Mark) -> Option<Written<'_>> {
    all_on(cx, declaration).find(|(mark, _)| *mark == wanted).map(|(_, written)| written)
}

pub fn has(cx: &Cx, declaration: Node, wanted: Mark) -> bool {
    find(cx, declaration, wanted).is_some()
}

pub fn has_any(cx: &Cx, declaration: Node, wanted: &[Mark]) -> bool {
    all_on(cx, declaration).any(|(mark, _)| wanted.contains(&mark))
}

/// An annotation as it is written. Each question gives none for an element that is left out.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub cx: &'a Cx,
    pub node: Node,
}

impl Written<'_> {
    /// The annotation's simple name.
    pub fn name(self) -> Name {
        self.cx.name(ast::Annotation(self.cx, self.node).class())
    }

    /// The values of an element: those in its braces, or else the one.
    fn values(self, name: &str) -> Option<Vec<Node>> {
        let cx = self.cx;
        let mut elements = ast::Annotation(cx, self.node).elements().map(|it| ast::Element(cx, it));
        let value = elements.find(|element| element.name() == name)?.value();
        Some(match cx.kind(value) {
            Kind::ElementArray => cx.children(value).collect(),
            _ => vec![value],
        })
    }

    /// Lombok takes literals only.
    fn literals(self, name: &str) -> Option<Vec<Constant>> {
        let values = self.values(name)?.into_iter();
        let literals = values.filter(|&value| self.cx.kind(value) == Kind::Literal);
        Some(literals.filter_map(|literal| self.cx.constant(literal)).collect())
    }

    pub fn flag(self, name: &str) -> Option<bool> {
        Some(self.literals(name)?.pop()? == Constant::Boolean(true))
    }

    pub fn is_set(self, name: &str) -> bool {
        self.flag(name) == Some(true)
    }

    pub fn texts(self, name: &str) -> Option<Vec<String>> {
        let text = |constant| match constant {
            Constant::String(units) => Some(String::from_utf16_lossy(&units)),
            _ => None,
        };
        Some(self.literals(name)?.into_iter().filter_map(text).collect())
    }

    pub fn text(self, name: &str) -> Option<String> {
        self.texts(name)?.pop()
    }

    /// For an element whose default is the empty string, and means that there is no name.
    pub fn nonempty_text(self, name: &str) -> Option<String> {
        self.text(name).filter(|text| !text.is_empty())
    }

    /// The types, as written, in an element's class literals.
    pub fn classes(self, name: &str) -> Vec<Node> {
        let values = self.values(name).into_iter().flatten();
        let literals = values.filter(|&value| self.cx.kind(value) == Kind::ClassLiteral);
        literals.map(|literal| ast::ClassLiteral(self.cx, literal).ty()).collect()
    }

    /// The name of the enum constant in an element.
    pub fn constant_name(self, name: &str) -> Option<&'static str> {
        let value = self.values(name)?.pop()?;
        let is_name = matches!(self.cx.kind(value), Kind::Name | Kind::Select);
        is_name.then(|| self.cx.name(value).as_str())
    }

    /// The modifier for an `AccessLevel`, or `default` if it is left out. `NONE` gives none.
    pub fn access(self, name: &str, default: Flags) -> Option<Flags> {
        match self.constant_name(name) {
            Some("PUBLIC") => Some(Flags::PUBLIC),
            Some("PROTECTED") => Some(Flags::PROTECTED),
            Some("PACKAGE" | "MODULE") => Some(Flags::NONE),
            Some("PRIVATE") => Some(Flags::PRIVATE),
            Some("NONE") => None,
            _ => Some(default),
        }
    }
}
