//! Resolves the names in a statement, types it, and finds its parameters.

mod expression;
mod functions;
mod names;
mod query;
mod text;
mod update;

use crate::language::ast::{Expression, Statement};
use crate::language::schema::Column;
use crate::language::{SqlType, Token};
use crate::tables::Catalog;
use ablej_host::{Cx, Report, Span, Type, closest};
use names::{ColumnId, Scope};
use std::collections::BTreeMap;
use text::Edits;

pub const CAST_HELP: &str = "state the type, as in `CAST(… AS VARCHAR(100))`";

/// A statement with no errors.
pub struct Checked {
    /// What the runtime prepares, with a `?` for each parameter and its unquoted names in backquotes.
    pub text: String,
    /// By where each starts in the source.
    pub parameters: BTreeMap<u32, Parameter>,
    /// What a query gives.
    pub columns: Vec<Column>,
}

pub enum Parameter {
    /// `is_count` marks a number of rows, around which no database takes a `CAST`.
    Java { bound_as: Type, ty: SqlType, is_count: bool },
    /// A date's literal. Databases differ in how they spell one, but all of them bind it.
    Time(SqlType, String),
}

struct Checker<'a> {
    cx: &'a Cx,
    catalog: Catalog<'a>,
    /// The queries around the present place, outermost first.
    scopes: Vec<Scope<'a>>,
    /// The column that each name means, by where it starts.
    resolved: BTreeMap<u32, ColumnId>,
    parameters: BTreeMap<u32, Parameter>,
    edits: Edits,
    has_failed: bool,
}

/// Reports what is wrong with a statement, or else gives what runs it.
pub fn statement<'a>(
    catalog: Catalog<'a>,
    statement: &'a Statement,
    tokens: &[Token],
    plain_names: &[Span],
) -> Option<Checked> {
    let (scopes, resolved, parameters) = Default::default();
    let edits = Edits::quoting(catalog.cx, plain_names);
    let mut checker = Checker { cx: catalog.cx, catalog, scopes, resolved, parameters, edits, has_failed: false };
    let mut columns = Vec::new();
    match statement {
        Statement::Query(query) => columns = checker.query(query).unwrap_or_default(),
        Statement::Insert { table, columns, rows } => checker.insert(table, columns.as_deref(), rows),
        Statement::Update { target, assignments, filter } => checker.change(target, assignments, filter.as_ref()),
        Statement::Delete { target, filter } => checker.change(target, &[], filter.as_ref()),
    }
    let Checker { parameters, edits, has_failed, .. } = checker;
    (!has_failed).then(|| Checked { text: edits.apply(tokens), parameters, columns })
}

impl<'a> Checker<'a> {
    fn error(&mut self, at: Span, code: &'static str, message: impl Into<String>) -> Report<'a> {
        self.has_failed = true;
        self.cx.error(at, code, message)
    }

    /// The type of what cannot be understood because of an error elsewhere.
    fn give_up(&mut self) -> SqlType {
        self.has_failed = true;
        SqlType::Unknown
    }

    fn bind(&mut self, span: Span, parameter: Parameter) {
        self.edits.replace(span, "?");
        self.parameters.insert(span.start, parameter);
    }

    /// An expression as messages quote it.
    fn show(&self, expression: &Expression) -> String {
        let text = self.cx.text(expression.span);
        if text.len() > 40 || text.contains(['\n', '\r']) { "this".to_owned() } else { format!("`{text}`") }
    }
}

/// Like [`Report::suggest`], ignoring case. It leaves any earlier help if nothing is near.
pub fn suggest(report: Report, name: &str, candidates: impl IntoIterator<Item = String>) {
    let candidates: Vec<(String, String)> = candidates.into_iter().map(|own| (own.to_lowercase(), own)).collect();
    let name = name.to_lowercase();
    let is_same = |own: &&str| own.trim_matches('"') == name;
    let lowered = || candidates.iter().map(|(lower, _)| lower.as_str());
    let near = lowered().find(is_same).or_else(|| closest(&name, lowered()));
    if let Some((_, spelling)) = candidates.iter().find(|(lower, _)| Some(lower.as_str()) == near) {
        report.help(format!("did you mean `{spelling}`?"));
    }
}

fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
