//! What the user writes. Each statement of SQL is a list of tokens here.

use crate::language::{self, Token, TokenKind};
use ablej_host::{Cx, Node, Production, production, sort};

production! {
    /// Tables declared among imports or members. The literal is the URL of a kind of connection, or
    /// else the name of a schema file, whose dialect the tokens then are.
    pub static SCHEMA = "tables": DECLARATION,
        Declaration { maybe kind: IDENTIFIER, maybe literal: EXPRESSION, maybe tokens: PART }
}

/// Like [`SCHEMA`], among statements.
pub static LOCAL_SCHEMA: Production = Production::new(
    "local tables",
    sort::STATEMENT,
    &[sort::IDENTIFIER, sort::EXPRESSION, sort::PART],
);

production! {
    /// `register driver`.
    pub static REGISTER = "register driver": STATEMENT, Register { one driver: EXPRESSION }
}

production! {
    /// `establish`.
    pub static ESTABLISH = "establish": STATEMENT, Establish { one variable: EXPRESSION }
}

production! {
    /// `using … query`. The view reads an [`UPDATE`] too.
    pub static QUERY = "query": EXPRESSION, Using { one connection: EXPRESSION, list tokens: PART }
}

/// `using … update`, which has the children of a [`QUERY`].
pub static UPDATE: Production =
    Production::new("update", sort::EXPRESSION, &[sort::EXPRESSION, sort::PART]);

production! {
    /// One token of SQL. That of `:name` or `:(expression)` holds the Java.
    pub static TOKEN = "SQL token": PART, SqlToken { maybe java: EXPRESSION }
}

/// The SQL in tokens' nodes.
pub fn tokens(cx: &Cx, nodes: impl Iterator<Item = Node>) -> Vec<Token<'_>> {
    let token = |node| {
        let span = cx.span(node);
        let text = cx.text(cx.span(node));
        let kind = SqlToken(cx, node)
            .java()
            .map_or_else(|| language::first_token(text).0, |_| TokenKind::Java);
        Token { kind, text, span }
    };

    nodes.map(token).filter(|token| token.kind != TokenKind::Comment).collect()
}
