//! SQL as text: its tokens, names and types, and the parsers of statements and of table
//! declarations.

pub mod ast;
mod call;
mod change;
mod cursor;
mod database;
mod declaration;
mod expression;
mod from;
pub mod functions;
mod interval;
mod name;
mod optional;
mod primary;
mod query;
mod spelling;
mod token;
mod types;

pub use cursor::Cursor;
pub use database::{Database, Extra};
pub use name::{Identifier, SqlName, TableName};
pub use optional::OptionalPart;
pub use token::{Token, TokenKind, first_token, tokens_of};
pub use types::SqlType;
