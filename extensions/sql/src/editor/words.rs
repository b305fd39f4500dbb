//! What each word of a statement means, from its tokens alone.

use super::relations::{KEYWORDS, Relation, relations};
use super::{column_term, table_term, type_name};
use crate::language::{self, Identifier, SqlName, TableName, Token, TokenKind};
use crate::schema::{Column, Schema, Table, find_tables};
use crate::syntax::{self, SqlToken, Using};
use crate::using::CHECKED;
use crate::{connection, tables};
use ablej_host::editor::{Category, Proposal, Term};
use ablej_host::{Cx, Name, Node, Span};
use std::sync::Arc;

const BEFORE_TABLES: &[&str] = &["FROM", "JOIN", "INTO", "UPDATE"];

pub struct Statement<'a> {
    cx: &'a Cx,
    node: Node,
    schemas: Vec<Arc<Schema>>,
    tokens: Vec<Token<'a>>,
    relations: Vec<Relation>,
    /// The tokens after `AS` that name no table.
    output_aliases: Vec<usize>,
}

impl<'a> Statement<'a> {
    pub fn new(cx: &'a Cx, node: Node) -> Statement<'a> {
        let tied = connection::kind_of(cx, cx.type_of(Using(cx, node).connection()))
            .map(|kind| kind.schema.clone());
        let tokens = syntax::tokens(cx, Using(cx, node).tokens());
        let schemas = tied.into_iter().chain(tables::in_scope(cx, node)).collect();
        let relations = relations(&tokens);
        let is_output = |&at: &usize| {
            tokens[at - 1].is("AS") && relations.iter().all(|other| other.alias != Some(at))
        };
        let output_aliases = (1..tokens.len()).filter(is_output).collect();
        Statement { cx, node, schemas, tokens, relations, output_aliases }
    }

    fn is(&self, at: Option<usize>, words: &[&str]) -> bool {
        at.and_then(|at| self.tokens.get(at)).is_some_and(|token| token.is_any(words))
    }

    /// The name before the dot that comes before a token.
    fn qualifier(&self, at: usize) -> Option<SqlName> {
        self.tokens[at.checked_sub(2).filter(|_| self.is(Some(at - 1), &["."]))?].name()
    }

    fn table(&self, relation: &Relation) -> Option<(&Schema, &Table)> {
        let at = relation.table?;
        let table = Identifier { name: self.tokens[at].name()?, span: self.tokens[at].span };
        let schemas: Vec<&Schema> = self.schemas.iter().map(|schema| &**schema).collect();
        let table =
            *find_tables(&schemas, &TableName { schema: self.qualifier(at), table }).first()?;
        let schema = schemas
            .into_iter()
            .find(|schema| schema.tables.as_ptr_range().contains(&std::ptr::from_ref(table)))?;
        Some((schema, table))
    }

    /// The relations that a token can see, the innermost first. With a name, those that go by it.
    fn visible(&self, at: usize, name: Option<&SqlName>) -> Vec<&Relation> {
        let goes_by = |relation: &Relation, name| {
            relation
                .alias
                .or(relation.table)
                .and_then(|at| self.tokens[at].name())
                .is_some_and(|own| own.is_like(name))
        };

        let is_visible = |relation: &&Relation| {
            relation.scope.contains(&at) && name.is_none_or(|name| goes_by(relation, name))
        };
        let mut visible: Vec<&Relation> = self.relations.iter().filter(is_visible).collect();
        visible.sort_by_key(|relation| std::cmp::Reverse(relation.scope.start));
        visible
    }

    /// The columns that a token may mean. Those of a subquery are taken to be those of the tables
    /// that it could read.
    fn columns(&self, at: usize) -> impl Iterator<Item = (&Schema, &Table, &Column)> {
        let mut relations = self.visible(at, self.qualifier(at).as_ref());
        if relations.iter().any(|relation| self.table(relation).is_none()) {
            relations
                .extend(self.relations.iter().filter(|relation| !relation.scope.contains(&at)));
        }

        let tables = relations.into_iter().filter_map(|relation| self.table(relation));
        tables.flat_map(|(schema, table)| {
            table.columns.iter().map(move |column| (schema, table, column))
        })
    }

    fn column_term(&self, at: usize, name: &SqlName) -> Option<Term> {
        let (schema, table, column) =
            self.columns(at).find(|(.., column)| column.name.is_found_by(name))?;
        Some(column_term(self.tokens[at].span, schema, table, column))
    }

    fn alias_term(&self, at: usize, category: Category, alias: usize, what: &str) -> Term {
        let Token { span, text, .. } = self.tokens[alias];
        Term::new(self.tokens[at].span, category)
            .described(format!("{what} {text}"))
            .declared_at(self.cx.path(), span)
    }

    fn output_alias(&self, name: &SqlName) -> Option<usize> {
        self.output_aliases
            .iter()
            .copied()
            .find(|&at| self.tokens[at].name().is_some_and(|own| own.is_like(name)))
    }

    /// None for a Java variable, of which the host knows.
    fn name_term(&self, at: usize, name: &SqlName) -> Option<Term> {
        let token = &self.tokens[at];
        let next = Some(at + 1);
        let checked = self.cx.get(&CHECKED, self.node);
        if checked.is_some_and(|checked| checked.parameters.contains_key(&token.span.start)) {
            return None;
        }

        let named = self
            .relations
            .iter()
            .find(|relation| relation.table == Some(at) || relation.alias == Some(at));
        let qualifying =
            || self.is(next, &["."]).then(|| self.visible(at, Some(name)).into_iter().next())?;

        if let Some(relation) = named.or_else(qualifying) {
            let table = self.table(relation);
            return Some(match (relation.alias.filter(|_| relation.table != Some(at)), table) {
                (Some(alias), _) => {
                    let what = table.map_or("subquery".to_owned(), |(_, table)| table.spelling());
                    self.alias_term(at, Category::Variable, alias, &what)
                }
                (None, Some((schema, table))) => table_term(token.span, schema, table),
                (None, None) => Term::new(token.span, Category::Record),
            });
        }

        let is_keyword = token.is_any(KEYWORDS);
        if !is_keyword && self.is(next, &["("]) {
            return Some(Term::new(token.span, Category::Method));
        }
        let is_variable =
            !is_keyword && self.cx.lookup_variable(self.node, Name::new(token.text)).is_some();
        let plain = if is_variable { Category::Variable } else { Category::Keyword };

        let is_declared = self.is(at.checked_sub(1), &["AS"]);
        let column = self.column_term(at, name).filter(|_| !is_declared);
        let alias = || {
            let is_type = is_declared && self.is(next, &[")"]);
            Some(self.alias_term(
                at,
                Category::Field,
                self.output_alias(name).filter(|_| !is_type)?,
                "column",
            ))
        };

        column.or_else(alias).or(Some(Term::new(token.span, plain)))
    }

    pub fn terms(&self) -> Vec<Term> {
        let cx = self.cx;
        let term = |(at, token): (usize, &Token)| match token.kind {
            TokenKind::Word | TokenKind::Quoted => self.name_term(at, &token.name()?),
            TokenKind::Text | TokenKind::Unclosed => Some(Term::new(token.span, Category::String)),
            TokenKind::Number => Some(Term::new(token.span, Category::Number)),
            _ => None,
        };

        let spans = Using(cx, self.node)
            .tokens()
            .filter(|&token| SqlToken(cx, token).java().is_none())
            .map(|token| cx.span(token));
        let comments =
            spans.filter(|&span| language::first_token(cx.text(span)).0 == TokenKind::Comment);
        self.tokens
            .iter()
            .enumerate()
            .filter_map(term)
            .chain(comments.map(|span| Term::new(span, Category::Comment)))
            .collect()
    }

    /// The alias or the column that gives the result its column of this name.
    pub fn selected(&self, name: &SqlName) -> Option<Term> {
        if let Some(alias) = self.output_alias(name) {
            return Some(self.alias_term(alias, Category::Field, alias, "column"));
        }
        let is_it = |&at: &usize| self.tokens[at].name().is_some_and(|word| word.is_like(name));
        let stars = (0..self.tokens.len()).filter(|&at| self.tokens[at].is("*"));
        (0..self.tokens.len()).filter(is_it).chain(stars).find_map(|at| self.column_term(at, name))
    }

    pub fn proposals(&self, word: Span) -> Vec<Proposal> {
        let Some(at) = self.tokens.iter().position(|token| token.span == word) else {
            return Vec::new();
        };

        if self.relations.iter().any(|relation| relation.table == Some(at))
            || self.is(at.checked_sub(1), BEFORE_TABLES)
        {
            let schema = self.qualifier(at);
            let tables = self.schemas.iter().flat_map(|declared| &declared.tables);
            let mut tables = Vec::from_iter(
                tables.filter(|table| schema.is_none() || table.is_in(schema.as_ref())),
            );
            tables.sort_by_cached_key(|table| table.key());
            return tables
                .into_iter()
                .map(|table| {
                    Proposal::new(spelling(&table.name), Category::Record, table.spelling())
                })
                .collect();
        }

        let mut columns: Vec<_> = self.columns(at).collect();
        // A select list is typed before its `FROM`.
        if self.relations.is_empty() {
            let tables = self
                .schemas
                .iter()
                .flat_map(|schema| schema.tables.iter().map(move |table| (&**schema, table)));
            columns.extend(tables.flat_map(|(schema, table)| {
                table.columns.iter().map(move |column| (schema, table, column))
            }));
        }

        let column = |(_, table, column): (_, &Table, &Column)| {
            Proposal::new(
                spelling(&column.name),
                Category::Field,
                format!("{} in {}", type_name(column.ty), table.spelling()),
            )
        };

        let mut proposals: Vec<Proposal> = columns.into_iter().map(column).collect();
        if self.qualifier(at).is_none() {
            let names = self
                .visible(at, None)
                .into_iter()
                .filter_map(|relation| relation.alias.or(relation.table));
            proposals.extend(
                names
                    .filter(|&name| name != at)
                    .map(|name| Proposal::new(self.tokens[name].text, Category::Record, "")),
            );
            let variables = self.cx.variables_in_scope(self.node).into_iter();
            proposals.extend(variables.map(|name| Proposal::new(name, Category::Variable, "Java")));
            proposals.extend(
                KEYWORDS.iter().map(|keyword| Proposal::new(keyword, Category::Keyword, "")),
            );
        }

        proposals
    }
}

/// Dump tools quote names that people write bare.
fn spelling(name: &SqlName) -> String {
    let is_word = language::first_token(&name.text) == (TokenKind::Word, name.text.len());
    let is_keyword = KEYWORDS.iter().any(|keyword| name.is(keyword));
    if name.is_from_file && is_word && !is_keyword { name.text.clone() } else { name.to_string() }
}
