//! The imports, and the methods that they give.

use crate::diagnostics;
use ablej_host::syntax::Token;
use ablej_host::{Class, Cx, Edit, Flags, Head, Kind, Member, Method, Name, Node, Registry, Span};
use ablej_host::{Symbol, Template, ast, production};

production! {
    /// `import extension a.Class.method;`, or with all methods `import extension a.Class.*;`
    pub static IMPORT = "extension import": DECLARATION, Import { one name: TYPE } = has_all: bool
}

static NOTHING: Template = Template::members("");

pub(crate) fn register(registry: &mut Registry) {
    // A package may be named `extension`, but then a dot follows.
    registry.marker("extension", |scanner| {
        if scanner.behind(1) == Token::Import && scanner.is_identifier(1) {
            scanner.mark("extension");
        }
    });

    let vanish = |cx: &Cx, node| Some(cx.expand(node, &NOTHING).build());
    registry.forward(&IMPORT, vanish).using(&[&NOTHING]);
    registry.check(&IMPORT, check);
}

/// An import whose class is known.
#[derive(Clone, Copy)]
pub(crate) struct Imported {
    pub class: Class,
    /// The one name that it gives, unless it gives all.
    pub only: Option<Name>,
}

fn class_name(cx: &Cx, import: Node) -> Option<Node> {
    let import = Import(cx, import);
    if import.has_all() {
        Some(import.name())
    } else {
        ast::TypeName(cx, import.name()).qualifier()
    }
}

/// The file's imports of extension methods, apart from those whose class is unknown.
pub(crate) fn all(cx: &Cx) -> impl Iterator<Item = Imported> {
    let imports = cx.children(cx.root()).filter(|&node| cx.is(node, &IMPORT));
    imports.filter_map(|node| {
        let import = Import(cx, node);
        let class = cx.type_of(class_name(cx, node)?).class()?;
        Some(Imported { class, only: (!import.has_all()).then(|| cx.name(import.name())) })
    })
}

/// Whether the method can be called after a dot.
pub(crate) fn takes_receiver(cx: &Cx, method: Method) -> bool {
    cx.method_flags(method).has(Flags::STATIC) && !cx.signature(method).parameters.is_empty()
}

/// The static methods of this name that the class declares or inherits. Each has that class as its
/// owner, so that a call names it and not a superclass, which may be inaccessible.
pub(crate) fn static_methods(cx: &Cx, class: Class, name: Name) -> Vec<Member> {
    let mut members = cx.members_named(class.into(), name);
    members.retain(|member| takes_receiver(cx, member.method));
    members.iter_mut().for_each(|member| member.owner = class.into());
    members
}

/// The imported methods of this name. As with static imports, one that is imported by its name
/// shadows those of the same parameters that are imported with all of their class (JLS 6.4.1).
pub(crate) fn methods_named(cx: &Cx, name: Name) -> Vec<Member> {
    let imported = |only: Option<Name>| {
        let imports = all(cx).filter(move |import| import.only == only);
        imports.flat_map(|import| static_methods(cx, import.class, name))
    };

    let mut members: Vec<Member> = imported(Some(name)).collect();
    let by_name = members.len();
    for member in imported(None) {
        let shadows = |other: &Member| cx.have_same_erasure(other.method, member.method);
        if !members[..by_name].iter().any(shadows) {
            members.push(member);
        }
    }
    members
}

/// The names of the methods that an import of all the class's would give.
pub(crate) fn method_names(cx: &Cx, class: Class) -> Vec<Name> {
    let lineage = std::iter::successors(Some(class), |&class| cx.superclass(class));
    let methods = lineage.flat_map(|class| cx.declared_methods(class));
    let statics = methods.filter(|&method| cx.method_flags(method).has(Flags::STATIC));
    statics.map(|method| cx.method_name(method)).collect()
}

fn check(cx: &Cx, node: Node) {
    let written = Import(cx, node).name();
    let name = cx.name(written);
    let Some(class_name) = class_name(cx, node) else {
        cx.report(written, diagnostics::class_without_method(name));
        return;
    };

    // `import extension java.util.Collections;` has a package where the class belongs.
    let is_class = || cx.attempt(|| cx.type_of(written).class().is_some());
    if class_name != written && is_class() && cx.symbol(class_name) != Symbol::Type {
        let end = cx.span(written).end;
        let edit = Edit { span: Span::new(end, end), text: ".*".to_owned() };
        cx.report(Head(written), diagnostics::class_without_method(name))
            .fix(format!("Import all of `{name}`"), [edit]);
        return;
    }

    if let Symbol::Package(_) = cx.symbol(class_name) {
        return cx.report_unknown_qualifier(class_name);
    }
    let ty = cx.type_of(class_name);
    match ty.class() {
        None if ty.is_unknown() => {}
        None => _ = cx.report(class_name, diagnostics::not_a_class(cx.show(ty))),
        Some(class) if class_name != written && !cx.is_incomplete(class) => {
            check_method(cx, class, written)
        }
        Some(_) => {}
    }
}

fn check_method(cx: &Cx, class: Class, written: Node) {
    let name = cx.name(written);

    // The file's own classes can call a private method of a class that it declares.
    let is_accessible = |member: &Member| {
        let declarer = member.method.class;
        cx.is_static_import(declarer, cx.method_flags(member.method))
            || cx.class_declaration(declarer).is_some()
    };
    if !static_methods(cx, class, name).iter().any(is_accessible) {
        let others = method_names(cx, class).into_iter().map(Name::as_str);
        cx.report(Head(written), diagnostics::unknown_method(cx.show_class(class), name))
            .suggest(name.as_str(), others);
    }
}

/// The edit that imports one more method: after the file's last import or its package, or else at
/// its start.
pub(crate) fn addition(cx: &Cx, class: Class, name: Name) -> Edit {
    let text = cx.text(Span::new(0, cx.span(last_declaration(cx)).end));
    let ending = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let import = format!("import extension {}.{name};", cx.qualified_name(class));

    let is_import = |&node: &Node| cx.text(cx.span(node)).starts_with("import");
    let last_import = cx.children(cx.root()).filter(is_import).last();
    let Some(previous) = last_import.or(ast::Unit(cx, cx.root()).package()) else {
        return Edit { span: Span::new(0, 0), text: format!("{import}{ending}") };
    };

    // A comment at the end of that line stays there.
    let end = cx.span(previous).end;
    let line = text[end as usize..].split(['\n', '\r']).next().unwrap_or_default();
    let at = if line.trim_start().starts_with("//") { end + line.len() as u32 } else { end };
    Edit { span: Span::new(at, at), text: format!("{ending}{import}") }
}

fn last_declaration(cx: &Cx) -> Node {
    let declarations = cx.children(cx.root()).filter(|&node| cx.kind(node) != Kind::Asides);
    declarations.last().unwrap_or(cx.root())
}
