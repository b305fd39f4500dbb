//! SQL as text: its tokens, its types, and the parsers of statements and of table declarations.

pub mod ast;
mod cursor;
mod expression;
pub mod schema;
mod statement;
mod token;
mod types;

pub use cursor::{Cursor, SyntaxError};
pub use token::{Token, TokenKind, first_token, tokenize};
pub use types::SqlType;
