//! The tree of a statement. The checker resolves and types it in place, and the printer reads the
//! result.

mod change;
mod expression;
mod query;

pub use change::*;
pub use expression::*;
pub use query::*;

#[derive(Clone)]
pub enum Statement {
    Query(Box<Query>),
    Change(Box<Change>),
}
