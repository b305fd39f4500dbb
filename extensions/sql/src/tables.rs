//! Tables and kinds of connection, as items in Java's scopes.

use crate::connection::ConnectionKind;
use crate::language::{Cursor, Database, Token};
use crate::report::report;
use crate::schema::Schema;
use crate::schema_files;
use crate::syntax::{Declaration, LOCAL_SCHEMA, SCHEMA, tokens};
use ablej_host::{
    Attribute, Binding, Constant, Cx, ItemKind, Name, Node, Registry, Span, Template, sort,
};
use std::sync::Arc;

/// One item stands for all of a declaration's tables, so that a scope stays small.
static TABLES: ItemKind = ItemKind("table");
pub static CONNECTION_KINDS: ItemKind = ItemKind("kind of connection");

pub static DECLARED: Attribute<Arc<Schema>> =
    Attribute::synthesized("declared tables", &[sort::DECLARATION, sort::STATEMENT], Arc::default)
        .with_default()
        .by_reference();

static NO_MEMBER: Template = Template::members("");
static NO_STATEMENT: Template = Template::statement("{}");

pub fn register(registry: &mut Registry) {
    registry
        .forward(&SCHEMA, |cx, node| Some(cx.expand(node, &NO_MEMBER).build()))
        .using(&[&NO_MEMBER]);
    registry
        .forward(&LOCAL_SCHEMA, |cx, node| Some(cx.expand(node, &NO_STATEMENT).build()))
        .using(&[&NO_STATEMENT]);
    for production in [&SCHEMA, &LOCAL_SCHEMA] {
        registry.define(&DECLARED, production, |cx, node| Arc::new(read(cx, node).indexed()));
        registry.declares(production, bindings);
        registry.check(production, check_distinct);
    }
}

fn bindings(cx: &Cx, node: Node) -> Vec<Binding> {
    vec![match Declaration(cx, node).kind() {
        Some(kind) => Binding::item(&CONNECTION_KINDS, cx.name(kind), node),
        None => Binding::item(&TABLES, Name::new(&node.index().to_string()), node),
    }]
}

/// An inner declaration hides an outer one, but two side by side are a mistake.
fn check_distinct(cx: &Cx, node: Node) {
    let schema = cx.get(&DECLARED, node);
    let is_beside = |&other: &Node| other != node && cx.parent(other) == cx.parent(node);
    let report = |rival: Node, what: String| {
        let [first, second] =
            [Span::min, Span::max].map(|pick| pick(cx.span(node), cx.span(rival)));
        cx.error(second, "sql-duplicate", format!("the {what} is declared twice"))
            .label(first, "first here");
    };
    if let Some(kind) = Declaration(cx, node).kind().map(|kind| cx.name(kind)) {
        if let Some(rival) = cx.lookup_item(node, &CONNECTION_KINDS, kind).filter(is_beside) {
            report(rival, format!("kind of connection `{kind}`"));
        }
        return;
    }

    let declarations =
        cx.items_in_scope(node, &TABLES).into_iter().map(|binding| binding.declaration);
    for rival in declarations.filter(|rival| is_beside(rival) && cx.span(*rival) < cx.span(node)) {
        let earlier = cx.get(&DECLARED, rival);
        let repeated = schema
            .tables
            .iter()
            .filter(|table| earlier.named(&table.name).any(|other| other.key() == table.key()));
        repeated.for_each(|table| report(rival, format!("table `{}`", table.spelling())));
    }
}

fn read(cx: &Cx, node: Node) -> Schema {
    let kind = Declaration(cx, node).kind();
    let literal = Declaration(cx, node).literal();
    let tokens = declared_tokens(cx, node);
    let end = cx.span(node).end;
    let end = Span::new(end - 1, end);
    if let (None, Some(literal)) = (kind, literal) {
        let dialect = tokens.as_ref().and_then(|tokens| dialect(cx, tokens.first(), end));
        let name = string(cx, literal).filter(|_| dialect.is_some() || tokens.is_none());
        let schema = name.and_then(|name| schema_files::read(cx, literal, &name, dialect));
        return schema.unwrap_or_else(|| Schema {
            is_incomplete: true,
            dialect,
            ..Schema::default()
        });
    }

    let mut schema = Schema { files: vec![cx.path().to_owned()], ..Schema::default() };
    let mut cursor = Cursor::new(tokens.as_deref().unwrap_or_default(), end, None);
    let outcome = if kind.is_some() {
        cursor.tied_tables(&mut schema)
    } else {
        cursor.imported_tables(&mut schema)
    };

    Schema {
        is_incomplete: outcome.map_err(|problem| report(cx, problem.span, problem)).is_err(),
        ..schema
    }
}

fn dialect(cx: &Cx, word: Option<&Token>, end: Span) -> Option<Database> {
    word.and_then(|word| Database::with_dialect(word.text)).or_else(|| {
        let names: Vec<&str> =
            Database::DIALECTS.iter().map(|database| database.dialect()).collect();
        let message = word.map_or("expected a dialect".to_owned(), |word| {
            format!("there is no dialect `{}`", word.text)
        });
        cx.error(word.map_or(end, |word| word.span), "sql-dialect", message)
            .help(format!("the dialects are {}", names.join(", ")));
        None
    })
}

fn string(cx: &Cx, literal: Node) -> Option<String> {
    if let Constant::String(units) = cx.constant(literal)? {
        Some(String::from_utf16_lossy(&units))
    } else {
        None
    }
}

fn declared_tokens(cx: &Cx, declaration: Node) -> Option<Vec<Token<'_>>> {
    Some(tokens(cx, cx.children(Declaration(cx, declaration).tokens()?)))
}

pub fn connection_kind(cx: &Cx, at: Node, name: Name) -> Option<ConnectionKind> {
    let declaration = cx.lookup_item(at, &CONNECTION_KINDS, name)?;
    let url = string(cx, Declaration(cx, declaration).literal()?).unwrap_or_default();
    let words: Vec<&str> =
        declared_tokens(cx, declaration)?.iter().map(|token| token.text).collect();
    Some(ConnectionKind { url, tables: words.join(" "), schema: cx.get(&DECLARED, declaration) })
}

/// The declarations of tables that are in scope, innermost first.
pub fn in_scope(cx: &Cx, at: Node) -> Vec<Arc<Schema>> {
    let mut declarations: Vec<Node> =
        cx.items_in_scope(at, &TABLES).iter().map(|binding| binding.declaration).collect();
    declarations
        .sort_by_cached_key(|&node| std::cmp::Reverse((cx.ancestors(node).count(), cx.span(node))));
    declarations.into_iter().map(|declaration| cx.get(&DECLARED, declaration)).collect()
}

/// The kinds of connection that are in scope, with their tables.
pub fn kinds_in_scope(cx: &Cx, at: Node) -> impl Iterator<Item = (Name, Arc<Schema>)> {
    cx.items_in_scope(at, &CONNECTION_KINDS)
        .into_iter()
        .map(|kind| (kind.name, cx.get(&DECLARED, kind.declaration)))
}
