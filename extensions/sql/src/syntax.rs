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
    /// `using … update { … } for (variable : group)`. [`Using`] reads its first two children.
    pub static BATCH = "batch": EXPRESSION, Batch {
        one connection: EXPRESSION,
        one tokens: PART,
        one variable: VARIABLE,
        one group: EXPRESSION
    }
}

production! {
    /// `transaction (connection c = source) { … }`.
    pub static TRANSACTION = "transaction": STATEMENT,
        Transaction { one variable: VARIABLE, one source: EXPRESSION, one body: STATEMENT }
}

production! {
    /// One token of SQL. That of `:name`, `:(expression)` or `:if (test)` holds the Java.
    pub static TOKEN = "SQL token": PART, SqlToken { maybe java: EXPRESSION }
}

/// Whether the word after a token's colon is `if`, which can name no variable.
fn is_if(text: &str) -> bool {
    let mut rest = text.get(1..).unwrap_or_default().trim_start();
    while let (TokenKind::Comment, length) = language::first_token(rest) {
        rest = rest[length..].trim_start();
    }
    rest[..language::first_token(rest).1] == *"if"
}

/// The SQL in tokens' nodes.
pub fn tokens(cx: &Cx, nodes: impl Iterator<Item = Node>) -> Vec<Token<'_>> {
    let token = |node| {
        let span = cx.span(node);
        let text = cx.text(cx.span(node));
        let kind = match SqlToken(cx, node).java() {
            Some(_) if is_if(text) => TokenKind::If,
            Some(_) => TokenKind::Java,
            None => language::first_token(text).0,
        };
        Token { kind, text, span }
    };

    nodes.map(token).filter(|token| token.kind != TokenKind::Comment).collect()
}
