//! What each word of a file denotes.

use super::forwards::{Forwards, visit_checked};
use super::{Category, Term, assisted, is_in_word, touches};
use crate::{
    Class, Cx, Field, Flags, Head, Kind, Locate, Method, Name, Node, Span, Symbol, Type, ast,
};
use ablej_semantics::scope::Imported;
use ablej_semantics::typing::MEANING;
use ablej_semantics::typing::declarations::base_name;
use rustc_hash::FxHashSet;

/// What a word denotes.
#[derive(Clone)]
pub(super) enum Referent {
    Package(Name),
    Class(Class),
    /// A type variable, by its [`Kind::TypeParameter`].
    TypeVariable(Node),
    /// An extension's type, or the one that `var` stands for.
    Type(Type),
    Local {
        identifier: Node,
        declaration: Node,
    },
    Field(Field),
    Method(Method),
    /// A method's parameter, by its index, where an argument names it.
    Parameter(Method, usize),
    /// Something that has a type and no declaration, such as the length of an array.
    Value(Type),
    /// A word that an extension's assistant explains.
    Term(Term),
}

/// One word of a file, with one thing that it denotes.
#[derive(Clone)]
pub(super) struct Mention {
    pub span: Span,
    pub referent: Referent,
    /// The node that gives the word its meaning, which may be in a forward.
    pub node: Node,
    pub is_declaration: bool,
}

/// The mentions whose spans are `wanted`, in order. A word may have several, the most telling
/// first: in `new A()`, `A` is a constructor and a class.
pub(super) fn mentions(cx: &Cx, wanted: &dyn Fn(Span) -> bool) -> Vec<Mention> {
    let mut found = Vec::new();
    // A word that an assistant explains gets no other meaning.
    let mut explained = FxHashSet::default();
    visit_checked(cx, wanted, &mut |node, forwards| {
        for term in assisted(cx, node, |assistant| assistant.terms(cx, node)) {
            let is_declaration = term
                .declaration
                .as_ref()
                .is_some_and(|(path, at)| path == cx.path() && *at == term.span);
            explained.insert(term.span);
            found.push(Mention {
                span: term.span,
                referent: Referent::Term(term),
                node,
                is_declaration,
            });
        }

        let own = of_node(cx, node, forwards);
        found.extend(own.into_iter().filter(|mention| !explained.contains(&mention.span)));
    });

    found.retain(|mention| !cx.text(mention.span).is_empty() && wanted(mention.span));
    found.sort_by_key(|mention| mention.span);
    found
}

/// The mentions of the word at an offset, or else of one that ends there.
pub(super) fn mentions_at(cx: &Cx, offset: u32) -> Vec<Mention> {
    let mut found = mentions(cx, &|span| touches(span, offset));
    found.retain(
        |mention| !matches!(&mention.referent, Referent::Term(term) if term.description.is_none()),
    );
    let last = found.last().map(|mention| mention.span);
    found.retain(|mention| Some(mention.span) == last);
    found
}

/// The mentions that a node itself makes, apart from its children.
fn of_node(cx: &Cx, node: Node, forwards: &Forwards) -> Vec<Mention> {
    let used = |span, referent| Mention { span, referent, node, is_declaration: false };
    let constructor = || match cx.symbol(node) {
        Symbol::Method(method) if !is_implicit(cx, method) => Some(Referent::Method(method)),
        _ => None,
    };
    let leading =
        |length: usize| Span::new(cx.span(node).start, cx.span(node).start + length as u32);

    let mention = match cx.kind(node) {
        Kind::Identifier | Kind::Name | Kind::Select | Kind::TypeName | Kind::MethodReference => {
            return of_name(cx, node, forwards);
        }
        Kind::New => {
            let name = Some(base_name(cx, ast::New(cx, node).class()))
                .filter(|&name| cx.kind(name) == Kind::TypeName);
            name.zip(constructor()).map(|(name, method)| used(name_span(cx, name), method))
        }
        Kind::ConstructorCall => {
            let keyword = ["this", "super"]
                .into_iter()
                .find(|keyword| cx.text(leading(keyword.len())) == *keyword);
            keyword.zip(constructor()).map(|(keyword, method)| used(leading(keyword.len()), method))
        }
        Kind::InferredType => Some(used(cx.span(node), Referent::Type(cx.type_of(node)))),
        Kind::Element if cx.span(ast::Element(cx, node).value()).start > cx.span(node).start => {
            let name = ast::Element(cx, node).name();
            let class = cx
                .parent(node)
                .and_then(|annotation| cx.type_of(ast::Annotation(cx, annotation).class()).class());
            let element = class.and_then(|class| cx.declared_methods_named(class, name).next());
            element.map(|element| used(leading(name.as_str().len()), Referent::Method(element)))
        }
        // A construct that is one word, and that forwards to a name.
        Kind::Extension
            if cx.children(node).next().is_none()
                && cx.text(cx.span(node)).chars().all(is_in_word) =>
        {
            let generated = forwards.named_in(node, Name::new(cx.text(cx.span(node))));
            return generated
                .map(|generated| meant_by(cx, generated, cx.span(node)))
                .unwrap_or_default();
        }
        _ => None,
    };

    Vec::from_iter(mention)
}

fn is_implicit(cx: &Cx, method: Method) -> bool {
    cx.symbols().added_method(method).is_some_and(|added| added.origin.is_none())
}

/// The last name in a node that may be qualified.
pub(super) fn name_span(cx: &Cx, node: Node) -> Span {
    Head(node).locate(cx).1
}

/// The mentions that a name makes, in a package declaration, an import or code.
fn of_name(cx: &Cx, node: Node, forwards: &Forwards) -> Vec<Mention> {
    let name = cx.name(node);
    let span = name_span(cx, node);
    if cx.text(span) != name.as_str() {
        return Vec::new();
    }

    let by_extension = of_extensions_name(cx, node);
    let referents = match kind_around_name(cx, node) {
        _ if !by_extension.is_empty() => by_extension,
        Some(Kind::Package | Kind::Module | Kind::ImportModule)
            if cx.kind(node) != Kind::TypeName =>
        {
            vec![Referent::Package(cx.dotted_name(node))]
        }
        Some(Kind::Import | Kind::ImportAll | Kind::ImportStatic | Kind::ImportStaticAll) => {
            imported(cx, node)
        }
        _ => {
            let meant = node_with_meaning(cx, node, forwards);
            return meant.map(|meant| meant_by(cx, meant, span)).unwrap_or_default();
        }
    };

    referents
        .into_iter()
        .map(|referent| Mention { span, referent, node, is_declaration: false })
        .collect()
}

/// The kind of the node that holds the whole of the dotted name which `node` is a part of.
pub(super) fn kind_around_name(cx: &Cx, node: Node) -> Option<Kind> {
    let mut around = cx.ancestors(node).map(|above| cx.kind(above));
    around.find(|kind| !matches!(kind, Kind::TypeName | Kind::Select))
}

/// The node that gives a name in code its meaning, which may be in a forward.
fn node_with_meaning(cx: &Cx, name: Node, forwards: &Forwards) -> Option<Node> {
    let is_identifier = cx.kind(name) == Kind::Identifier;
    let owner = if is_identifier { forwards.owner(cx, name) } else { Some(name) };

    // What a forward leaves out, such as a pattern, has no meaning of its own.
    let is_understood = |&owner: &Node| {
        is_declaration(cx, owner)
            || cx.known(&MEANING, owner).is_some_and(|meaning| !meaning.ty.is_unknown())
    };
    owner.filter(is_understood).or_else(|| forwards.namesake(cx, name, cx.name(name))).or(owner)
}

/// What a name denotes that is a child of an extension's construct: the parameter that an argument
/// names, or the static methods that an import does.
fn of_extensions_name(cx: &Cx, name: Node) -> Vec<Referent> {
    if cx.kind(name) == Kind::Identifier && cx.parent_of_kind(name, Kind::Extension).is_some() {
        let named = assisted(cx, name, |assistant| assistant.named_parameter(cx, name));
        return named.map(|(method, index)| Referent::Parameter(method, index)).collect();
    }
    let class = class_in_extensions_import(cx, name);
    class.map(|class| static_methods(cx, class, cx.name(name))).unwrap_or_default()
}

/// The class before the last dot, if `name` is all that an extension's import names.
pub(super) fn class_in_extensions_import(cx: &Cx, name: Node) -> Option<Class> {
    let import = cx.parent_of_kind(name, Kind::Extension)?;
    let is_imported = cx.kind(name) == Kind::TypeName && cx.parent(import) == Some(cx.root());
    cx.type_of(is_imported.then(|| ast::TypeName(cx, name).qualifier())??).class()
}

fn static_methods(cx: &Cx, class: Class, name: Name) -> Vec<Referent> {
    let methods = cx.methods_named(class, name);
    let statics = methods.iter().filter(|&&method| cx.method_flags(method).has(Flags::STATIC));
    statics.map(|&method| Referent::Method(method)).collect()
}

fn imported(cx: &Cx, name: Node) -> Vec<Referent> {
    match cx.imported(name) {
        Imported::Package(package) => vec![Referent::Package(package)],
        Imported::Class(class) => vec![Referent::Class(class)],
        Imported::Unknown(part, class) if part == name => {
            let field = cx.field_named(class, cx.name(name)).map(Referent::Field);
            field.into_iter().chain(static_methods(cx, class, cx.name(name))).collect()
        }
        Imported::Unknown(..) => Vec::new(),
    }
}

fn is_declaration(cx: &Cx, node: Node) -> bool {
    cx.identifier(node).is_some() && cx.kind(node) != Kind::Call
}

/// The mentions at `span` of what `node` declares or uses. A constructor also mentions its class.
fn meant_by(cx: &Cx, node: Node, span: Span) -> Vec<Mention> {
    let is_declaration = is_declaration(cx, node);
    let referent =
        if is_declaration { declared_by(cx, node) } else { used_by(cx, node, cx.text(span)) };
    let class = match referent {
        Some(Referent::Method(method)) if cx.kind(node) == Kind::Constructor => {
            Some(Referent::Class(method.class))
        }
        _ => None,
    };

    let mention = |referent| Mention { span, referent, node, is_declaration };
    referent.into_iter().chain(class).map(mention).collect()
}

fn declared_by(cx: &Cx, node: Node) -> Option<Referent> {
    let field = || {
        let field = cx.field_named(cx.enclosing_class(node)?, cx.name(node))?;
        (cx.symbols().field_data(field).declared.node() == Some(node))
            .then_some(Referent::Field(field))
    };

    match cx.kind(node) {
        Kind::Class => Some(Referent::Class(cx.declared_class(node))),
        Kind::Method | Kind::Constructor => cx.declared_method(node).map(Referent::Method),
        Kind::TypeParameter => Some(Referent::TypeVariable(node)),
        _ => field()
            .or(Some(Referent::Local { identifier: cx.identifier(node)?, declaration: node })),
    }
}

fn used_by(cx: &Cx, node: Node, word: &str) -> Option<Referent> {
    let ty = cx.type_of(node);
    Some(match cx.symbol(node) {
        Symbol::Local { identifier, declaration, .. } => {
            Referent::Local { identifier, declaration }
        }
        Symbol::Field(field) if cx.field_name(field) == word => Referent::Field(field),
        Symbol::Method(method) if cx.method_name(method) == word => Referent::Method(method),
        Symbol::Package(package) if cx.program.has_package(package) => Referent::Package(package),
        _ if ty.is_unknown() => return None,
        Symbol::Type if let Some(class) = ty.class() => Referent::Class(class),
        Symbol::Type => {
            type_parameter(cx, node, ty).map_or(Referent::Type(ty), Referent::TypeVariable)
        }
        _ => Referent::Value(ty),
    })
}

/// The declaration of a type variable that is in scope at `node`.
fn type_parameter(cx: &Cx, node: Node, variable: Type) -> Option<Node> {
    let name = cx.types().variable_name(variable)?;
    let is_it = |&parameter: &Node| cx.name(parameter) == name;
    cx.ancestors(node).find_map(|above| match cx.kind(above) {
        Kind::Class => ast::Class(cx, above).type_parameters().find(is_it),
        Kind::Method | Kind::Constructor => ast::Method(cx, above).type_parameters().find(is_it),
        _ => None,
    })
}

impl Referent {
    pub fn category(&self, cx: &Cx) -> Category {
        match *self {
            Referent::Package(_) => Category::Package,
            Referent::Class(class) => class_category(cx.class_flags(class)),
            Referent::TypeVariable(_) => Category::TypeParameter,
            Referent::Type(_) => Category::Type,
            Referent::Local { declaration, .. } => {
                let owner = cx.ancestors(declaration).find(|&above| cx.kind(above) != Kind::List);
                match owner.map(|owner| cx.kind(owner)) {
                    Some(Kind::Method | Kind::Constructor | Kind::Lambda | Kind::Class) => {
                        Category::Parameter
                    }
                    _ => Category::Variable,
                }
            }
            Referent::Field(field) if cx.field_flags(field).has(Flags::ENUM) => {
                Category::EnumConstant
            }
            Referent::Field(_) | Referent::Value(_) => Category::Field,
            Referent::Method(method) if cx.method_name(method) == Name::CONSTRUCTOR => {
                Category::Constructor
            }
            Referent::Method(_) => Category::Method,
            Referent::Parameter(..) => Category::Parameter,
            Referent::Term(ref term) => term.category,
        }
    }
}

pub(super) fn class_category(flags: Flags) -> Category {
    if flags.has(Flags::INTERFACE) {
        Category::Interface
    } else if flags.has(Flags::ENUM) {
        Category::Enum
    } else if flags.has(Flags::RECORD) {
        Category::Record
    } else {
        Category::Class
    }
}
