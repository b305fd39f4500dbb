//! The statements that change rows.

use super::{Common, Expression, From, Guard, Item, OrderKey, Query, Source};
use crate::language::Identifier;
use ablej_host::Span;

#[derive(Clone, PartialEq, Eq)]
pub struct Change {
    pub with: Vec<Common>,
    /// The words before the table, such as `INSERT OR IGNORE INTO`.
    pub verb: String,
    pub target: Source,
    pub action: Action,
    pub returning: Vec<Item>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Action {
    Insert(Insert),
    /// An `UPDATE`, or with no assignments a `DELETE`.
    Modify(Modify),
    Merge(Merge),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Insert {
    /// The checker lists them all if the user does not.
    pub columns: Vec<Identifier>,
    /// As in H2's `MERGE INTO t KEY (id)`.
    pub key: Vec<Identifier>,
    pub overrides_identity: bool,
    pub rows: Rows,
    pub conflict: Option<Conflict>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Rows {
    Values(Vec<(Span, Vec<Expression>)>),
    Query(Box<Query>),
    Defaults,
}

/// `ON CONFLICT` or `ON DUPLICATE KEY`. With no assignments it does nothing.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Conflict {
    pub keys: Vec<Expression>,
    pub key_filter: Option<Expression>,
    pub constraint: Option<Identifier>,
    pub assignments: Vec<Assignment>,
    pub filter: Option<Expression>,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Assignment {
    pub table: Option<Identifier>,
    pub column: Identifier,
    pub value: Expression,
    pub guards: Vec<Guard>,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Modify {
    /// What MySQL joins to the target: the manner, the table and any condition.
    pub joins: Vec<(&'static str, From, Option<Expression>)>,
    /// The other tables, after `FROM` or `USING`.
    pub from: Vec<From>,
    pub assignments: Vec<Assignment>,
    pub filter: Option<Expression>,
    pub order: Vec<OrderKey>,
    pub limit: Option<Expression>,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Merge {
    pub source: From,
    pub condition: Expression,
    /// Each `WHEN`, with any `AND`. An insert is for rows that are not matched.
    pub arms: Vec<(Option<Expression>, Action)>,
}
