//! Tables that are declared in Java, and kinds of connection.

use super::{column_term, table_term};
use crate::syntax::Declaration;
use crate::tables::{self, CONNECTION_KINDS, DECLARED};
use ablej_host::editor::{Category, Proposal, Term};
use ablej_host::{Cx, Kind, Node, ast};

pub fn terms(cx: &Cx, declaration: Node) -> Vec<Term> {
    let schema = cx.get(&DECLARED, declaration);
    let mut terms = Vec::from_iter(kind(cx, declaration, Declaration(cx, declaration).kind()));
    for table in schema
        .tables
        .iter()
        .filter(|table| schema.files.get(table.place.file).is_some_and(|file| file == cx.path()))
    {
        terms.push(table_term(table.place.span, &schema, table));
        terms.extend(
            table
                .columns
                .iter()
                .map(|column| column_term(column.place.span, &schema, table, column)),
        );
    }

    terms
}

fn kind(cx: &Cx, declaration: Node, word: Option<Node>) -> Option<Term> {
    let name = Declaration(cx, declaration).kind()?;
    let term = Term::new(cx.span(word?), Category::Type)
        .described(format!("connection {}", cx.name(name)));
    Some(term.declared_at(cx.path(), cx.span(name)))
}

pub fn kind_term(cx: &Cx, name: Node) -> Option<Term> {
    let declaration = cx.lookup_item(name, &CONNECTION_KINDS, cx.name(name))?;
    let is_meant = ast::TypeName(cx, name).qualifier().is_none()
        && cx.lookup_class(name, cx.name(name)).is_none();
    kind(cx, declaration, is_meant.then_some(name))
}

pub fn type_proposals(cx: &Cx, name: Node) -> Vec<Proposal> {
    if ast::TypeName(cx, name).qualifier().is_some() {
        return Vec::new();
    }

    let row = cx.parent_of_kind(name, Kind::Parameter).and_then(|variable| cx.parent(variable));
    let row = row.filter(|&owner| cx.is(owner, &ablej_foreach::LOOP)).map(|_| "row");
    let kinds = tables::kinds_in_scope(cx, name).map(|(kind, _)| kind.as_str());
    kinds
        .chain(["connection"])
        .chain(row)
        .map(|word| Proposal::new(word, Category::Type, ""))
        .collect()
}
