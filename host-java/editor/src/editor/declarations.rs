//! From what a word denotes to its declaration.

use super::library::Library;
use super::mentions::Referent;
use super::{Location, Term, location};
use crate::{Class, Cx, Flags, Kind, Method, Name, Node, Span, ast};
use ablej_types::symbols::Site;

/// Identifies what a mention denotes, across files, and across revisions that do not move its
/// declaration.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Identity {
    /// The place of the name in its declaration.
    Written(Location),
    /// A unique description, for something that no source declares.
    Unwritten(String),
}

/// Where the user wrote the name that a declaration declares. If an extension generated the
/// declaration, that is the same word in the extension's construct.
pub(super) fn written_name(cx: &Cx, declaration: Node) -> Option<Span> {
    let identifier = cx.identifier(declaration).unwrap_or(declaration);
    if !cx.is_generated(identifier) {
        return Some(cx.span(identifier)).filter(|span| span.start < span.end);
    }

    let is_namesake = |&node: &Node| {
        matches!(cx.kind(node), Kind::Identifier | Kind::Name)
            && cx.name(node) == cx.name(identifier)
    };
    cx.descendants(cx.origin(identifier)).find(is_namesake).map(|word| cx.span(word))
}

/// The file and the node that declare the referent, if it is declared in the program's sources.
fn site(cx: &Cx, referent: &Referent) -> Option<Site> {
    let symbols = cx.symbols();
    let here = |node| Some((cx.file.id, node));
    match *referent {
        Referent::Class(class) => symbols.class_origin(class),
        Referent::Field(field) => {
            symbols.member_origin(field.class, symbols.field_data(field).declared)
        }
        Referent::Method(method) => {
            symbols.member_origin(method.class, symbols.method_data(method).declared)
        }
        Referent::Parameter(method, index) => parameter_site(cx, method, index),
        Referent::TypeVariable(parameter) => here(parameter),
        Referent::Local { identifier, .. } => here(identifier),
        _ => None,
    }
}

/// Where a parameter is declared. That of a method which nobody wrote leads to the variable that it
/// is made for, as a compact constructor's does to its record's component.
fn parameter_site(cx: &Cx, method: Method, index: usize) -> Option<Site> {
    let symbols = cx.symbols();
    let (file, class) = symbols.class_origin(method.class)?;
    let parameter = match symbols.method_data(method).declared.node() {
        Some(node) => cx.within(file, |cx| match ast::Constructor(cx, node).is_compact() {
            true => ast::Class(cx, class).components().nth(index),
            false => ast::Method(cx, node).parameters().nth(index),
        }),
        None => symbols.added_method(method)?.parameters.get(index)?.1,
    };
    Some((file, parameter?))
}

/// The class that the referent is, or is a member of.
pub(super) fn class_of(cx: &Cx, referent: &Referent) -> Option<Class> {
    let class = match *referent {
        Referent::Class(class) => Some(class),
        Referent::Field(field) => Some(field.class),
        Referent::Method(method) | Referent::Parameter(method, _) => Some(method.class),
        Referent::Type(ty) => ty.innermost().class(),
        _ => None,
    };
    class.filter(|&class| cx.class_name(class) != Name::EMPTY)
}

/// Runs `read` on the referent's declaration, in the context of its file. In a library's source,
/// `read` may ask only about syntax.
pub(super) fn read_declaration<T>(
    cx: &Cx,
    library: &Library,
    referent: &Referent,
    read: impl FnOnce(&Cx, Node) -> T,
) -> Option<T> {
    match site(cx, referent) {
        Some((file, node)) => Some(cx.within(file, |cx| read(cx, node))),
        None => library.read_declaration(cx, referent, read),
    }
}

/// Where the referent is declared. An implicit member leads to its class.
pub(super) fn definition(cx: &Cx, library: &Library, referent: &Referent) -> Option<Location> {
    if let Referent::Term(term) = referent {
        return term_location(cx, term);
    }

    let locate = |cx: &Cx, node| {
        let start = cx.span(node).start;
        location(cx, written_name(cx, node).unwrap_or(Span::new(start, start)))
    };
    read_declaration(cx, library, referent, locate).or_else(|| {
        read_declaration(cx, library, &Referent::Class(class_of(cx, referent)?), locate)
    })
}

fn term_location(cx: &Cx, term: &Term) -> Option<Location> {
    let (path, span) = term.declaration.clone()?;
    let mut files = cx.program.files.iter().map(|(_, file)| &file.parsed.text);
    let text = files.find(|text| text.source.path.as_os_str() == path.as_os_str());
    Some(Location { span: text.map_or(span, |text| text.original_span(span)), path })
}

/// Whether a hook added the referent for a node that does not spell its name. Renaming that node
/// must then leave the referent's mentions alone.
fn is_added_under_another_name(cx: &Cx, referent: &Referent, (file, origin): Site) -> bool {
    let symbols = cx.symbols();
    let name = match *referent {
        Referent::Class(class) if symbols.site(class, None).is_none() => cx.class_name(class),
        Referent::Field(field) if symbols.added_field(field).is_some() => cx.field_name(field),
        Referent::Method(method) if symbols.added_method(method).is_some() => {
            cx.method_name(method)
        }
        _ => return false,
    };
    cx.within(file, |cx| cx.identifier(origin).is_none_or(|word| cx.name(word) != name))
}

pub(super) fn identity(cx: &Cx, referent: &Referent) -> Option<Identity> {
    let written =
        |(file, node): Site| cx.within(file, |cx| Some(location(cx, written_name(cx, node)?)));
    let own_site =
        site(cx, referent).filter(|&site| !is_added_under_another_name(cx, referent, site));
    if let Some(name) = own_site.and_then(written) {
        return Some(Identity::Written(name));
    }

    Some(Identity::Unwritten(match *referent {
        Referent::Term(ref term) => return term_location(cx, term).map(Identity::Written),
        Referent::Package(package) => format!("package {package}"),
        Referent::Class(class) => cx.qualified_name(class).to_string(),
        Referent::Type(ty) if ty.is_extension() => format!("type {}", cx.show(ty)),
        Referent::Field(field) => {
            format!("{}#{}", cx.qualified_name(field.class), cx.field_name(field))
        }
        Referent::Method(method) => {
            format!("{}#{}", cx.qualified_name(method.class), cx.show_method(method))
        }
        _ => return None,
    }))
}

/// The methods that a method overrides or implements, the nearest first.
pub(super) fn overridden(cx: &Cx, method: Method) -> Vec<Method> {
    let name = cx.method_name(method);
    let is_virtual =
        |method| !cx.method_flags(method).has(Flags::STATIC | Flags::PRIVATE | Flags::BRIDGE);
    if name == Name::CONSTRUCTOR || !is_virtual(method) {
        return Vec::new();
    }

    let namesakes = cx
        .supertypes(method.class)
        .iter()
        .flat_map(|&parent| cx.declared_methods_named(parent, name));
    let is_overridden = |&other: &Method| {
        is_virtual(other)
            && cx.may_inherit(method.class, other)
            && cx.is_subsignature_in(method.class, method, other)
    };
    namesakes.filter(is_overridden).collect()
}
