//! The tree of a statement. It holds what the checker needs; the text that runs is made from the tokens.

use super::SqlType;
use ablej_host::{Node, Span};
use std::fmt;

/// The name of a table or a column.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SqlName {
    /// As written, without any quotes.
    pub text: String,
    pub is_quoted: bool,
}

impl SqlName {
    /// What it is compared by. An unquoted name stands for its upper case.
    pub fn key(&self) -> String {
        if self.is_quoted { self.text.clone() } else { self.text.to_uppercase() }
    }

    pub fn matches(&self, other: &SqlName) -> bool {
        self.key() == other.key()
    }
}

impl fmt::Display for SqlName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_quoted { write!(out, "\"{}\"", self.text) } else { out.write_str(&self.text) }
    }
}

#[derive(Clone, Debug)]
pub struct Identifier {
    pub name: SqlName,
    pub span: Span,
}

/// A table's name, perhaps after its schema's.
#[derive(Clone, Debug)]
pub struct TableName {
    pub schema: Option<Identifier>,
    pub table: Identifier,
}

pub enum Statement {
    Query(Query),
    Insert { table: TableName, columns: Option<Vec<Identifier>>, rows: Rows },
    Update { target: Source, assignments: Vec<(Identifier, Expression)>, filter: Option<Expression> },
    Delete { target: Source, filter: Option<Expression> },
}

pub enum Rows {
    Values(Vec<(Span, Vec<Expression>)>),
    Query(Query),
}

pub struct Query {
    /// Joined by `UNION`, `INTERSECT` or `EXCEPT`.
    pub terms: Vec<Term>,
    pub order: Vec<Expression>,
    /// The numbers after `LIMIT`, `OFFSET` and `FETCH`.
    pub counts: Vec<Expression>,
    pub span: Span,
}

pub enum Term {
    Select(Box<Select>),
    Nested(Query),
}

pub struct Select {
    pub is_distinct: bool,
    pub items: Vec<Item>,
    /// Each entry is a table and those that are joined to it, with their conditions.
    pub from: Vec<Vec<(Source, Option<Expression>)>>,
    pub filter: Option<Expression>,
    pub groups: Vec<Expression>,
    pub having: Option<Expression>,
}

pub enum Item {
    /// `*` or `table.*`
    All(Option<Identifier>, Span),
    One(Expression, Option<Identifier>),
}

pub enum Source {
    Table(TableName, Option<Identifier>),
    Derived(Box<Query>, Identifier),
}

pub struct Expression {
    pub form: Form,
    pub operands: Vec<Expression>,
    /// Without any parentheses around it.
    pub span: Span,
}

pub enum Form {
    /// A number, a string, `TRUE`, `NULL`, `CURRENT_DATE` or the like, with what it says.
    Constant(SqlType, String),
    /// `DATE '…'` or `TIMESTAMP '…'`
    Time(SqlType, String),
    /// `DEFAULT`, as a column's new value.
    Default,
    Java(Node),
    Name(Option<Identifier>, Identifier),
    /// With the keyword or symbol in upper case.
    Operation(Operation, String),
    /// With the place of the type.
    Cast(SqlType, Span),
    Call(Call),
    /// A subquery as a value, or after `IN`, `ANY` or `ALL`.
    Subquery(Box<Query>),
    Exists(Box<Query>),
    /// The subject if there is one, then each `WHEN` and its `THEN`, then any `ELSE`.
    Case {
        has_subject: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Logic,
    Arithmetic,
    Concatenation,
    /// Of the first operand with each other one, so `IN` and `BETWEEN` too.
    Comparison,
    Like,
    IsNull,
}

pub struct Call {
    pub function: Identifier,
    pub is_distinct: bool,
    /// As in `COUNT(*)`.
    pub is_starred: bool,
    /// As in `EXTRACT(YEAR FROM …)` and `TRIM(LEADING …)`.
    pub keyword: Option<String>,
}
