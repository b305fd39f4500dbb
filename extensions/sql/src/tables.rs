//! Tables and kinds of connection, as items in Java's scopes.

use crate::language::schema::{Schema, Table};
use crate::language::{self, Cursor, SyntaxError, Token, TokenKind};
use crate::{LOCAL_SCHEMA, SCHEMA};
use ablej_host::{Attribute, Binding, Constant, Cx, ItemKind, Locate, Name, Node, Registry, Span, Template, sort};
use std::sync::Arc;

static TABLES: ItemKind = ItemKind("table");
static CONNECTION_KINDS: ItemKind = ItemKind("kind of connection");
/// Stands for the tables that a faulty declaration may have meant.
static UNREAD: ItemKind = ItemKind("unread tables");

static DECLARED: Attribute<Arc<Schema>> =
    Attribute::synthesized("declared tables", &[sort::DECLARATION, sort::STATEMENT], Arc::default)
        .with_default()
        .by_reference();

static NO_MEMBER: Template = Template::members("");
static NO_STATEMENT: Template = Template::statement("{}");

pub fn register(registry: &mut Registry) {
    registry.forward(&SCHEMA, |cx, node| Some(cx.expand(node, &NO_MEMBER).build())).using(&[&NO_MEMBER]);
    registry.forward(&LOCAL_SCHEMA, |cx, node| Some(cx.expand(node, &NO_STATEMENT).build())).using(&[&NO_STATEMENT]);
    for production in [&SCHEMA, &LOCAL_SCHEMA] {
        registry.define(&DECLARED, production, |cx, node| Arc::new(read(cx, node)));
        registry.declares(production, bindings);
        registry.check(production, check_distinct);
    }
}

fn bindings(cx: &Cx, node: Node) -> Vec<Binding> {
    let schema = cx.get(&DECLARED, node);
    if let Some(kind) = cx.child(node, 0) {
        return vec![Binding::item(&CONNECTION_KINDS, cx.name(kind), node)];
    }
    let tables = schema.tables.iter().map(|table| Binding::item(&TABLES, Name::new(&table.key), node));
    tables.chain(schema.is_incomplete.then(|| Binding::item(&UNREAD, Name::EMPTY, node))).collect()
}

/// An inner declaration hides an outer one, but two side by side are a mistake.
fn check_distinct(cx: &Cx, node: Node) {
    let schema = cx.get(&DECLARED, node);
    let kind = cx.child(node, 0).map(|kind| cx.name(kind));
    let names = schema.tables.iter().map(|table| (&TABLES, Name::new(&table.key), table.spelling.as_str()));
    let names: Vec<_> = kind.map_or_else(|| names.collect(), |kind| vec![(&CONNECTION_KINDS, kind, kind.as_str())]);
    for (items, name, spelling) in names {
        let rival = cx.lookup_item(node, items, name).filter(|&own| own != node && cx.parent(own) == cx.parent(node));
        if let Some(rival) = rival {
            let [first, second] = [Span::min, Span::max].map(|pick| pick(cx.span(node), cx.span(rival)));
            cx.error(second, "sql-duplicate", format!("the {} `{spelling}` is declared twice", items.0))
                .label(first, "first here");
        }
    }
}

fn read(cx: &Cx, node: Node) -> Schema {
    let mut schema = Schema::default();
    let is_read = match cx.child(node, 2) {
        Some(list) => {
            let (tokens, end) = (tokens(cx, list), cx.span(node).end);
            let read = if cx.child(node, 0).is_some() { Schema::read_with } else { Schema::read_import };
            let outcome = read(&mut schema, &mut Cursor::new(&tokens, Span::new(end - 1, end)));
            outcome.map_err(|error| report(cx, error.span, error)).is_ok()
        }
        None => read_file(cx, cx.part(node, 1), &mut schema).is_some(),
    };
    Schema { is_incomplete: !is_read, ..schema }
}

fn read_file(cx: &Cx, literal: Node, schema: &mut Schema) -> Option<()> {
    let name = string(cx, literal)?;
    let (file, text) = cx.read_beside(&name).map_err(|cause| cx.error(literal, "sql-schema-file", cause)).ok()?;
    let tokens = language::tokenize(&text);
    let outcome =
        schema.read_script(&mut Cursor::new(&tokens, tokens.last().map_or(Span::default(), |last| last.span)));
    outcome.map_err(|error| report(cx, (file, error.span), error)).ok()?;
    if schema.tables.is_empty() {
        cx.error(literal, "sql-schema-file", format!("`{name}` has no `CREATE TABLE` statement with columns"));
        return None;
    }
    Some(())
}

fn string(cx: &Cx, literal: Node) -> Option<String> {
    if let Constant::String(units) = cx.constant(literal)? { Some(String::from_utf16_lossy(&units)) } else { None }
}

/// The SQL in a list of tokens' nodes.
pub fn tokens(cx: &Cx, list: Node) -> Vec<Token<'_>> {
    let token = |node| {
        let (span, text) = (cx.span(node), cx.text(cx.span(node)));
        Token { kind: cx.child(node, 0).map_or_else(|| language::first_token(text).0, TokenKind::Java), text, span }
    };
    cx.children(list).map(token).filter(|token| token.kind != TokenKind::Comment).collect()
}

pub fn report(cx: &Cx, at: impl Locate, error: SyntaxError) {
    let report = cx.error(at, error.code, error.message);
    if let Some(help) = error.help {
        report.help(help);
    }
}

/// What `connection Name "url" with …` declares. A type holds it, so it goes wherever the type does.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct ConnectionKind {
    pub url: String,
    pub schema: Arc<Schema>,
}

pub fn connection_kind(cx: &Cx, at: Node, name: Name) -> Option<ConnectionKind> {
    let declaration = cx.lookup_item(at, &CONNECTION_KINDS, name)?;
    let url = string(cx, cx.part(declaration, 1)).unwrap_or_default();
    Some(ConnectionKind { url, schema: cx.get(&DECLARED, declaration) })
}

/// The tables that one statement can name: those of its connection's kind, then those in scope.
pub struct Catalog<'a> {
    pub cx: &'a Cx,
    pub at: Node,
    pub tied: Arc<Schema>,
}

impl Catalog<'_> {
    pub fn table(&self, key: &str) -> Option<Table> {
        self.tied.table(key).cloned().or_else(|| {
            let declaration = self.cx.lookup_item(self.at, &TABLES, Name::new(key))?;
            self.cx.get(&DECLARED, declaration).table(key).cloned()
        })
    }

    pub fn is_incomplete(&self) -> bool {
        self.tied.is_incomplete || self.cx.lookup_item(self.at, &UNREAD, Name::EMPTY).is_some()
    }

    pub fn spellings(&self) -> Vec<String> {
        let imported = self.cx.items_in_scope(self.at, &TABLES).into_iter();
        let imported = imported.filter_map(|binding| self.table(binding.name.as_str()));
        self.tied.tables.iter().cloned().chain(imported).map(|table| table.spelling).collect()
    }

    /// A kind of connection in scope that has the table.
    pub fn kind_with(&self, key: &str) -> Option<Name> {
        let mut kinds = self.cx.items_in_scope(self.at, &CONNECTION_KINDS).into_iter();
        kinds.find(|kind| self.cx.get(&DECLARED, kind.declaration).table(key).is_some()).map(|kind| kind.name)
    }
}
