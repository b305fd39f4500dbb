//! Keeps `connection` and its kinds in class files, so that a client of a jar is checked against
//! the same tables.
//!
//! The text is empty for `connection`. For a kind it is the version `1`, the name, the tables as
//! they are declared and the URL, with a line feed between them.

use crate::connection::{self, CONNECTION, ConnectionKind};
use crate::language::{self, Cursor, Token};
use crate::schema::Schema;
use ablej_host::{Cx, Registry, Span, Type};
use std::sync::Arc;

const VERSION: &str = "1";

pub fn register(registry: &mut Registry) {
    registry.stores_type(&CONNECTION, write, read);
}

fn write(cx: &Cx, ty: Type) -> String {
    connection::kind_of(cx, ty).map_or_else(String::new, |kind| {
        [VERSION, &cx.show(ty), &kind.tables, &kind.url].join("\n")
    })
}

fn read(cx: &Cx, text: &str) -> Option<Type> {
    if text.is_empty() {
        return Some(connection::plain(cx));
    }
    let [VERSION, name, tables, url] = text.splitn(4, '\n').collect::<Vec<_>>()[..] else {
        return None;
    };

    let kind = ConnectionKind {
        url: url.to_owned(),
        tables: tables.to_owned(),
        schema: Arc::new(schema(tables)?),
    };
    Some(connection::of_kind(cx, name, kind))
}

fn schema(tables: &str) -> Option<Schema> {
    // These are no places in any source.
    let unplaced = |token| Token { span: Span::default(), ..token };
    let tokens: Vec<Token> = language::tokens_of(tables).into_iter().map(unplaced).collect();

    let mut schema = Schema::default();
    Cursor::new(&tokens, Span::default(), None).tied_tables(&mut schema).ok()?;
    Some(schema.indexed())
}
