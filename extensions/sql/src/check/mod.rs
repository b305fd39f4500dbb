//! Resolves the names in a statement and types it. It rewrites the tree so that nothing is left for
//! a database to guess: each name is a declared column or a parameter, `*` and `USING` are written
//! out, and conversions are explicit.

mod arithmetic;
mod call;
mod change;
mod comparison;
mod conversion;
mod expression;
mod from;
mod grouping;
mod mistakes;
mod names;
mod native_types;
mod nullability;
mod query;
mod select;
mod system_names;
mod window;
mod with;

use crate::language::ast::{Expression, Query, Statement};
use crate::language::{Database, Extra, SqlName, SqlType, TableName};
use crate::problem::Problem;
use crate::schema::Schema;
use ablej_host::Span;
pub use mistakes::hidden_variable;
use names::Scope;
use std::collections::BTreeMap;
use with::CommonTable;

pub const CAST_HELP: &str = "state the type, as in `CAST(… AS VARCHAR(100))`";

/// What the checker asks about the text and the Java around a statement.
pub trait Surroundings {
    fn text(&self, span: Span) -> &str;

    /// The `:name` or `:(expression)` that starts there.
    fn value(&self, _start: u32) -> JavaValue {
        JavaValue::Erroneous
    }

    fn variable(&self, _name: &str) -> Option<JavaValue> {
        None
    }

    fn variables(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether the translation is for people to keep.
    fn wants_readable_text(&self) -> bool {
        false
    }

    /// A kind of connection that has a table which this statement cannot see.
    fn kind_with(&self, _table: &TableName) -> Option<String> {
        None
    }
}

pub enum JavaValue {
    Scalar(SqlType),
    /// An array or a collection, with its Java type's name. The elements are [`SqlType::Null`] if
    /// it does not say.
    List(SqlType, String),
    /// With its Java type's name.
    Unbindable(String),
    Erroneous,
}

/// A column of a result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Output {
    /// None if it is computed and has no alias.
    pub name: Option<SqlName>,
    pub ty: SqlType,
    /// Whether the schema, a join, an aggregate or the like lets it be `NULL`.
    pub is_nullable: bool,
    /// Whether it is a string that takes its type from the other queries of a union.
    pub is_untyped: bool,
}

impl Output {
    pub fn new(name: Option<SqlName>, ty: SqlType) -> Output {
        Output { name, ty, is_nullable: false, is_untyped: false }
    }
}

/// What is found out besides the tree.
#[derive(Default)]
pub struct Findings {
    pub problems: Vec<Problem>,
    /// The type of each Java value or of its elements, by where it starts.
    pub parameters: BTreeMap<u32, SqlType>,
    pub extras: Vec<Extra>,
    /// The keys of the tables that are named.
    pub tables: Vec<String>,
    /// The schema's functions that are called.
    pub routines: Vec<SqlName>,
    /// The bare names that mean a column where a Java variable may have been meant.
    pub hidden_variables: Vec<Span>,
    pub has_failed: bool,
    /// Whether [`Checker::words`] left some of a table's columns out.
    pub lacks_columns: bool,
    /// Whether the statement takes columns without naming them, as `*` does.
    pub takes_all_columns: bool,
}

pub struct Checker<'a> {
    schemas: &'a [&'a Schema],
    surroundings: &'a dyn Surroundings,
    dialect: Option<Database>,
    /// A view is the database's own text, so its types are the database's, and it may call any
    /// function.
    is_view: bool,
    /// The queries around the present place, outermost first.
    scopes: Vec<Scope>,
    /// The parts of `WITH` that are in scope, outermost first.
    commons: Vec<CommonTable>,
    /// What each part of a `WITH` so far is printed as, in scope or not.
    common_names: Vec<SqlName>,
    /// Whether this is a first look at a recursive query, to learn its types.
    is_trial: bool,
    /// The uses of outer queries' columns so far, each with the depth of its query.
    outer_uses: Vec<(usize, Expression)>,
    /// If they are given, a table brings only the columns that these words may name, since it may
    /// have thousands.
    pub words: Option<Vec<String>>,
    pub findings: Findings,
}

impl<'a> Checker<'a> {
    pub fn new(
        schemas: &'a [&'a Schema],
        dialect: Option<Database>,
        surroundings: &'a dyn Surroundings,
    ) -> Self {
        Checker {
            schemas,
            surroundings,
            dialect,
            is_view: false,
            scopes: Vec::new(),
            commons: Vec::new(),
            common_names: Vec::new(),
            is_trial: false,
            outer_uses: Vec::new(),
            words: None,
            findings: Findings::default(),
        }
    }

    /// The columns that the statement gives.
    pub fn statement(&mut self, statement: &mut Statement) -> Option<Vec<Output>> {
        match statement {
            Statement::Query(query) => self.query(query),
            Statement::Change(change) => self.change(change),
        }
    }

    pub fn view(&mut self, query: &mut Query) -> Option<Vec<Output>> {
        self.is_view = true;
        self.query(query)
    }

    fn error(&mut self, at: Span, code: &'static str, message: impl Into<String>) -> &mut Problem {
        self.findings.has_failed = true;
        self.findings.problems.push_mut(Problem::error(code, at, message))
    }

    fn warning(
        &mut self,
        at: Span,
        code: &'static str,
        message: impl Into<String>,
    ) -> &mut Problem {
        self.findings.problems.push_mut(Problem::warning(code, at, message))
    }

    /// The type of what cannot be understood because of an error elsewhere.
    fn give_up(&mut self) -> SqlType {
        self.findings.has_failed = true;
        SqlType::Unknown
    }

    /// Notes a use of what only these dialects have.
    fn needs(&mut self, span: Span, feature: &str, dialects: &[Database]) {
        let extra = Extra {
            span,
            feature: feature.to_owned(),
            dialects: dialects.to_vec(),
            is_portable: false,
        };

        if let Some(refusal) = extra.refusal(self.dialect) {
            self.findings.has_failed = true;
            self.findings.problems.push(refusal);
        }
        self.findings.extras.push(extra);
    }

    /// MySQL and SQLite have no true booleans, and take text for dates.
    fn is_loosely_typed(&self) -> bool {
        matches!(self.dialect, Some(Database::MariaDb | Database::Sqlite))
    }

    /// An expression as messages quote it.
    fn show(&self, expression: &Expression) -> String {
        let text = self.surroundings.text(expression.span);
        if text.len() > 40 || text.contains(['\n', '\r']) {
            "this".to_owned()
        } else {
            format!("`{text}`")
        }
    }
}
