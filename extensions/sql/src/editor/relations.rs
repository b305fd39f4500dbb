//! The tables that a statement names, found among its tokens, since a statement that is being typed
//! seldom parses.

use crate::language::Token;
use std::ops::Range;

#[rustfmt::skip]
pub const KEYWORDS: &[&str] = &[
    "ALL", "AND", "AS", "ASC", "BETWEEN", "BY", "CASE", "CAST", "CROSS", "DELETE", "DESC", "DISTINCT", "ELSE", "END",
    "ESCAPE", "EXCEPT", "EXISTS", "FALSE", "FETCH", "FOR", "FROM", "FULL", "GROUP", "HAVING", "IN", "INNER", "INSERT",
    "INTERSECT", "INTO", "IS", "JOIN", "LEFT", "LIKE", "LIMIT", "NATURAL", "NOT", "NULL", "OFFSET", "ON", "OR", "ORDER",
    "OUTER", "OVER", "RETURNING", "RIGHT", "SELECT", "SET", "THEN", "TRUE", "UNION", "UPDATE", "USING", "VALUES",
    "WHEN", "WHERE", "WINDOW", "WITH",
];
const AFTER_TABLES: &[&str] = &[
    "WHERE",
    "GROUP",
    "HAVING",
    "ORDER",
    "WINDOW",
    "LIMIT",
    "OFFSET",
    "FETCH",
    "SET",
    "VALUES",
    "RETURNING",
    "FOR",
];
const VERBS: &[&str] = &["SELECT", "INSERT", "UPDATE", "DELETE"];

/// A table or a subquery that a clause names. The numbers are those of tokens.
pub struct Relation {
    pub table: Option<usize>,
    pub alias: Option<usize>,
    /// The `SELECT` or the change that it belongs to.
    pub scope: Range<usize>,
}

/// What is known inside one pair of brackets.
#[derive(Default)]
struct Nesting {
    /// Where its query starts, once it has one.
    query: Option<usize>,
    is_in_from: bool,
    /// Whether the brackets stand where a table could.
    is_table: bool,
}

pub fn relations(tokens: &[Token]) -> Vec<Relation> {
    let is = |at: usize, word| tokens.get(at).is_some_and(|token| token.is(word));
    let is_name = |at: usize| {
        tokens.get(at).is_some_and(|token| token.name().is_some() && !token.is_any(KEYWORDS))
    };
    let alias_at = |at: usize| Some(at + usize::from(is(at, "AS"))).filter(|&at| is_name(at));
    let mut found = Vec::<Relation>::new();
    let mut open = vec![Nesting::default()];
    let mut wants_table = false;

    let end_query = |found: &mut [Relation], query: Option<usize>, end| {
        let own = found
            .iter_mut()
            .rev()
            .take_while(|relation| query.is_some_and(|start| relation.scope.start >= start));
        own.for_each(|relation| relation.scope.end = relation.scope.end.min(end));
    };

    for (at, token) in tokens.iter().enumerate() {
        let scope = open.iter().rev().find_map(|nesting| nesting.query).unwrap_or(0)..tokens.len();
        let was_wanted = std::mem::take(&mut wants_table);
        let is_nested = open.len() > 1;
        let Some(nesting) = open.last_mut() else { break };

        if token.is("(") {
            open.push(Nesting { query: None, is_in_from: was_wanted, is_table: was_wanted });
            wants_table = was_wanted;
        } else if token.is(")") && is_nested {
            end_query(&mut found, nesting.query, at);
            let alias = open.pop().filter(|closed| closed.is_table).and_then(|_| alias_at(at + 1));
            let scope =
                open.iter().rev().find_map(|nesting| nesting.query).unwrap_or(0)..tokens.len();
            found.extend(alias.map(|alias| Relation { table: None, alias: Some(alias), scope }));
        } else if token.is_any(VERBS) && (token.is("SELECT") || nesting.query.is_none()) {
            end_query(&mut found, nesting.query, at);
            nesting.query = Some(at);
            nesting.is_in_from = false;
            wants_table = token.is("UPDATE");
        } else if token.is_any(&["FROM", "JOIN", "INTO"])
            && (nesting.query.is_some() || nesting.is_table)
        {
            wants_table = at == 0 || !is(at - 1, "DISTINCT");
            nesting.is_in_from |= wants_table && !token.is("INTO");
        } else if token.is_any(AFTER_TABLES) {
            nesting.is_in_from = false;
        } else if was_wanted && is_name(at) {
            let table = if is(at + 1, ".") && is_name(at + 2) { at + 2 } else { at };
            found.push(Relation { table: Some(table), alias: alias_at(table + 1), scope });
        } else {
            wants_table = token.is(",") && nesting.is_in_from;
        }
    }

    found
}
