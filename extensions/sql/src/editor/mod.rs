//! Tables, columns and the fields of rows, for editors.
//!
//! A statement that is being typed seldom parses, so `words` reads its tokens alone.

mod declarations;
mod relations;
mod rows;
mod words;

use crate::language::SqlType;
use crate::schema::{Column, Place, Schema, Table};
use crate::{BATCH, LOCAL_SCHEMA, QUERY, SCHEMA, TOKEN, UPDATE};
use ablej_host::editor::{Assistant, Category, Proposal, Term};
use ablej_host::{Cx, Kind, Node, Span};
use words::Statement;

pub struct Sql;

fn is_statement(cx: &Cx, node: Node) -> bool {
    [&QUERY, &UPDATE, &BATCH].into_iter().any(|production| cx.is(node, production))
}

impl Assistant for Sql {
    fn terms(&self, cx: &Cx, node: Node) -> Vec<Term> {
        match cx.kind(node) {
            Kind::Select => Vec::from_iter(rows::term(cx, node)),
            Kind::TypeName => Vec::from_iter(declarations::kind_term(cx, node)),
            Kind::Extension if is_statement(cx, node) => Statement::new(cx, node).terms(),
            Kind::Extension if cx.is(node, &SCHEMA) || cx.is(node, &LOCAL_SCHEMA) => {
                declarations::terms(cx, node)
            }
            _ => Vec::new(),
        }
    }

    fn proposals(&self, cx: &Cx, node: Node) -> Vec<Proposal> {
        match cx.kind(node) {
            Kind::TypeName => declarations::type_proposals(cx, node),
            Kind::Extension if cx.is(node, &TOKEN) => {
                let statement = cx.ancestors(node).nth(1).filter(|&above| is_statement(cx, above));
                statement
                    .map(|statement| Statement::new(cx, statement).proposals(cx.span(node)))
                    .unwrap_or_default()
            }
            _ => rows::proposals(cx, node),
        }
    }
}

/// Without the quotes that a message has.
fn type_name(ty: SqlType) -> String {
    ty.to_string().replace('`', "")
}

/// A kind of connection from a class file has tables, and no file that declares them.
fn declared(term: Term, schema: &Schema, place: Place) -> Term {
    match schema.files.get(place.file) {
        Some(file) => term.declared_at(file, place.span),
        None => term,
    }
}

fn table_term(at: Span, schema: &Schema, table: &Table) -> Term {
    let columns: Vec<String> = table
        .columns
        .iter()
        .map(|column| format!("\n    {} {}", column.name, type_name(column.ty)))
        .collect();
    let description = format!("table {} [{}\n]", table.spelling(), columns.join(","));
    declared(Term::new(at, Category::Record).described(description), schema, table.place)
}

fn column_term(at: Span, schema: &Schema, table: &Table, column: &Column) -> Term {
    let description = format!("{}.{} {}", table.spelling(), column.name, type_name(column.ty));
    declared(Term::new(at, Category::Field).described(description), schema, column.place)
}
