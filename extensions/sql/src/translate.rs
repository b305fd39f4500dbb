//! Takes one statement from its tokens to its plan.

use crate::check::{Checker, Findings, Output, Surroundings, hidden_variable};
use crate::language::{Cursor, Database, OptionalPart, SqlType, Token, TokenKind};
use crate::print::{Plan, Printable};
use crate::problem::Problem;
use crate::schema::Schema;
use ablej_host::Span;
use std::collections::BTreeMap;

/// A statement with no errors.
pub struct Checked {
    /// Its text for each database.
    pub plan: Plan,
    pub dialect: Option<Database>,
    /// The type of each Java value or of its elements, by where it starts in the source.
    pub parameters: BTreeMap<u32, SqlType>,
    pub columns: Vec<Output>,
    pub optional_parts: Vec<OptionalPart>,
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

    // The first check sees only the columns that the statement's words may name. A `*` needs all of
    // them, and so does the advice of an error, so those are checked again.
    let words = written.tokens.iter().filter_map(|token| Some(token.name()?.text)).collect();
    let (columns, statement, mut findings) = match check(Some(words)) {
        (.., findings)
            if findings.lacks_columns && (findings.takes_all_columns || findings.has_failed) =>
        {
            check(None)
        }
        outcome => outcome,
    };

    warn_of_hidden_variables(written.tokens, &mut findings, surroundings);
    findings.extras.extend(cursor.extras);
    let tests = cursor.optional_parts.iter().map(|part| (part.start, SqlType::Boolean));
    findings.parameters.extend(tests);

    let has_subquery = has_subquery(written.tokens);
    let printable = Printable { statement: &statement, findings: &findings, dialect, has_subquery };
    let is_sound = columns.is_some() && !findings.has_failed;
    let plan = is_sound.then(|| printable.plan(surroundings.wants_readable_text()));

    let checked = plan.zip(columns).map(|(plan, columns)| Checked {
        plan,
        dialect,
        parameters: findings.parameters,
        columns,
        optional_parts: cursor.optional_parts,
    });

    (checked, findings.problems)
}

/// Whether a query starts anywhere but at the first token.
fn has_subquery(tokens: &[Token]) -> bool {
    tokens.windows(2).any(|pair| pair[1].is("SELECT") || (pair[0].is("(") && pair[1].is("VALUES")))
}

/// A statement that uses a variable somewhere shows that its author tells the two apart.
fn warn_of_hidden_variables(tokens: &[Token], findings: &mut Findings, java: &dyn Surroundings) {
    let is_java = |token: &&Token| {
        matches!(token.kind, TokenKind::Java | TokenKind::If)
            || findings.parameters.contains_key(&token.span.start)
    };
    let words = || tokens.iter().filter(is_java).flat_map(|token| variables_in(token.text));

    for &span in &findings.hidden_variables {
        let name = java.text(span);
        if !words().any(|word| word == name) {
            findings.problems.push(hidden_variable(span, name));
        }
    }
}

/// The words of some Java that follow no dot, or that follow `this.`.
fn variables_in(java: &str) -> impl Iterator<Item = &str> {
    let is_in_path = |next: char| next.is_alphanumeric() || matches!(next, '_' | '$' | '.');
    java.split(move |next| !is_in_path(next))
        .filter_map(|path| path.trim_start_matches("this.").split('.').next())
}

/// The statement's dialect: that of the first table which it mentions and which has one, or else
/// that of the nearest declaration.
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
