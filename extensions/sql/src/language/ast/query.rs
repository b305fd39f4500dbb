//! Queries and their clauses.

use super::{Change, Expression, Guard, Window};
use crate::language::{Identifier, SqlName, SqlType, TableName};
use ablej_host::Span;

#[derive(Clone, PartialEq, Eq)]
pub struct Query {
    pub with: Vec<Common>,
    pub body: Body,
    pub order: Vec<OrderKey>,
    pub limit: Option<Expression>,
    /// Whether the rows that sort as the last one does come too.
    pub keeps_ties: bool,
    pub offset: Option<Expression>,
    pub lock: Option<Lock>,
    pub span: Span,
}

/// As in `FOR UPDATE OF t SKIP LOCKED`.
#[derive(Clone, PartialEq, Eq)]
pub struct Lock {
    pub strength: &'static str,
    pub tables: Vec<Identifier>,
    pub waiting: Option<&'static str>,
}

/// One part of a `WITH`.
#[derive(Clone, PartialEq, Eq)]
pub struct Common {
    pub name: Identifier,
    pub columns: Vec<Identifier>,
    pub definition: Definition,
    /// Whether it may name itself; once it is checked, whether it does.
    pub is_recursive: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Definition {
    Query(Box<Query>),
    Change(Box<Change>),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Body {
    Select(Box<Select>),
    Nested(Box<Query>),
    /// With an operator such as `UNION ALL`.
    Set(&'static str, Box<Body>, Box<Body>),
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Select {
    pub is_distinct: bool,
    pub distinct_on: Vec<Expression>,
    pub items: Vec<Item>,
    pub from: Vec<From>,
    pub filter: Option<Expression>,
    pub groups: Vec<Expression>,
    /// Columns that have one value in each group because their table's key is among the `groups`.
    pub dependents: Vec<Expression>,
    pub has_rollup: bool,
    pub having: Option<Expression>,
    pub windows: Vec<(Identifier, Window)>,
    /// Whether it aggregates all its rows into one. The checker finds out.
    pub is_one_row: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Item {
    /// `*` or `table.*`, which the checker writes out.
    All(Option<Identifier>, Span),
    One(Expression, Option<SqlName>),
}

#[derive(Clone, PartialEq, Eq)]
pub struct OrderKey {
    pub value: Expression,
    /// Which column of the result it is, from 1, if it is one.
    pub position: Option<usize>,
    pub is_descending: bool,
    pub nulls_first: Option<bool>,
    pub guards: Vec<Guard>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum From {
    Source(Box<Source>),
    Join(Box<Join>),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Join {
    /// `INNER`, `CROSS`, `LEFT`, `RIGHT` or `FULL`.
    pub manner: &'static str,
    pub left: From,
    pub right: From,
    /// The checker makes one for `USING` and `NATURAL`.
    pub condition: Option<Expression>,
    pub using: Vec<Identifier>,
    pub natural: Option<Span>,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Source {
    pub origin: Origin,
    /// Once it is checked, the name that its columns are printed with.
    pub alias: Option<Identifier>,
    pub columns: Vec<Identifier>,
    /// As in MySQL's `FORCE INDEX (a, b)`.
    pub hint: Option<(&'static str, Vec<Identifier>)>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Origin {
    Table(TableName),
    /// A part of a `WITH`, by the name that it is printed with.
    Common(SqlName),
    Derived {
        query: Box<Query>,
        is_lateral: bool,
    },
    Function {
        call: Expression,
        has_ordinality: bool,
        /// The columns' types and their spellings, as in `AS t (id integer)`.
        stated_types: Vec<(SqlType, String)>,
    },
}

impl Query {
    pub fn of(body: Body, span: Span) -> Query {
        Query {
            with: Vec::new(),
            body,
            order: Vec::new(),
            limit: None,
            keeps_ties: false,
            offset: None,
            lock: None,
            span,
        }
    }
}

impl Body {
    /// Each `SELECT` that gives rows to the result.
    pub fn selects(&mut self) -> Vec<&mut Select> {
        match self {
            Body::Select(select) => vec![select],
            Body::Nested(query) => query.body.selects(),
            Body::Set(_, left, right) => {
                let mut all = left.selects();
                all.extend(right.selects());
                all
            }
        }
    }

    /// The `SELECT` that names the result's columns.
    pub fn first(&self) -> &Select {
        match self {
            Body::Select(select) => select,
            Body::Nested(query) => query.body.first(),
            Body::Set(_, left, _) => left.first(),
        }
    }
}

impl Item {
    pub fn span(&self) -> Span {
        match self {
            Item::All(_, span) | Item::One(Expression { span, .. }, _) => *span,
        }
    }
}
