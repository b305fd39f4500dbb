//! Takes one statement from its tokens to its plan.

use crate::check::{Checker, Output, Surroundings};
use crate::language::{Cursor, Database, SqlType, Token};
use crate::print;
use crate::problem::Problem;
use crate::schema::Schema;
use ablej_host::Span;
use std::collections::BTreeMap;

/// A statement with no errors.
pub struct Checked {
    /// Its text for each database.
    pub plan: String,
    /// The type of each Java value or of its elements, by where it starts in the source.
    pub parameters: BTreeMap<u32, SqlType>,
    pub columns: Vec<Output>,
}

pub struct Written<'a> {
    pub tokens: &'a [Token<'a>],
    /// The place of what follows the tokens.
    pub end: Span,
    pub gives_rows: bool,
}

pub fn translate(
    written: Written,
    schemas: &[&Schema],
    surroundings: &dyn Surroundings,
) -> (Option<Checked>, Vec<Problem>) {
    let dialect = dialect(written.tokens, schemas);
    let mut cursor = Cursor::new(written.tokens, written.end, dialect);
    let parsed = cursor.statement(written.gives_rows);

    // If the schema could not be read, its dialect may be missing too.
    let is_unsure = dialect.is_none() && schemas.iter().any(|schema| schema.is_incomplete);
    let parsed = match (cursor.extras.iter().find_map(|extra| extra.refusal(dialect)), parsed) {
        (Some(_), _) if is_unsure => return (None, Vec::new()),
        (Some(problem), _) | (None, Err(problem)) => return (None, vec![problem]),
        (None, Ok(statement)) => statement,
    };

    let check = |words| {
        let mut checker = Checker::new(schemas, dialect, surroundings);
        let mut statement = parsed.clone();
        checker.words = words;
        (checker.statement(&mut statement), statement, checker.findings)
    };

    let words = written.tokens.iter().filter_map(|token| Some(token.name()?.text)).collect();
    let (columns, statement, mut findings) = match check(Some(words)) {
        // An error's advice may be about any column.
        (.., findings)
            if findings.lacks_columns && (findings.takes_all_columns || findings.has_failed) =>
        {
            check(None)
        }
        outcome => outcome,
    };

    findings.extras.extend(cursor.extras);
    let plan = columns
        .as_ref()
        .filter(|_| !findings.has_failed)
        .map(|_| print::plan(&statement, &findings));
    let checked = plan.zip(columns).map(|(plan, columns)| Checked {
        plan,
        parameters: findings.parameters,
        columns,
    });

    (checked, findings.problems)
}

/// That of the first table that the statement mentions and that has one, or else of the nearest
/// declaration.
fn dialect(tokens: &[Token], schemas: &[&Schema]) -> Option<Database> {
    let first = schemas.iter().find_map(|schema| schema.dialect)?;
    let declaring = |token: &Token| {
        let word = token.name()?;
        schemas
            .iter()
            .find(|schema| schema.named(&word).any(|table| table.name.is_like(&word)))?
            .dialect
    };

    let are_alike = schemas.iter().all(|schema| schema.dialect.is_none_or(|other| other == first));
    if are_alike { Some(first) } else { tokens.iter().find_map(declaring).or(Some(first)) }
}
