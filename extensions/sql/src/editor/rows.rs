//! The fields of a loop's `row`.

use super::type_name;
use super::words::Statement;
use crate::check::Output;
use crate::readings;
use crate::row::{ROW, query_of};
use crate::row_fields::positions;
use ablej_host::editor::{Category, Proposal, Term};
use ablej_host::{Cx, Kind, Node, Span, Symbol, ast};

/// The variable of a loop over a query, if the target is one, and the query's columns.
fn row(cx: &Cx, target: Node) -> Option<(Node, &[Output])> {
    let Symbol::Local { declaration, .. } =
        (cx.kind(target) == Kind::Name).then(|| cx.symbol(target))?
    else {
        return None;
    };
    Some((declaration, cx.type_data::<Vec<Output>>(cx.type_of(target), &ROW)?))
}

fn java_type(cx: &Cx, column: &Output) -> String {
    readings::reading(cx, column.ty).map_or_else(|| "?".to_owned(), |reading| cx.show(reading.java))
}

pub fn term(cx: &Cx, selection: Node) -> Option<Term> {
    let (variable, columns) = row(cx, ast::Select(cx, selection).target())?;
    let name = cx.name(selection);
    let column = &columns[*positions(columns, name).first()?];
    let end = cx.span(selection).end;
    let term =
        Term::new(Span::new(end.checked_sub(name.as_str().len() as u32)?, end), Category::Field);
    let term =
        term.described(format!("{} {name} // {}", java_type(cx, column), type_name(column.ty)));
    let a_loop = cx.parent(variable).filter(|&owner| cx.is(owner, &ablej_foreach::LOOP));
    let selected = a_loop.and_then(|a_loop| {
        Statement::new(cx, query_of(cx, a_loop)?).selected(column.name.as_ref()?)
    });
    Some(match selected.and_then(|selected| selected.declaration) {
        Some((file, span)) => term.declared_at(file, span),
        None => term,
    })
}

/// The word after a dot may be parsed as the name of a call, since only that is a statement.
pub fn proposals(cx: &Cx, node: Node) -> Vec<Proposal> {
    let target = match cx.kind(node) {
        Kind::Select => Some(ast::Select(cx, node).target()),
        _ => cx
            .parent_of_kind(node, Kind::Call)
            .filter(|_| cx.kind(node) == Kind::Identifier)
            .and_then(|call| ast::Call(cx, call).target()),
    };

    let columns = target.and_then(|target| row(cx, target)).map_or(&[][..], |(_, columns)| columns);
    let proposal = |column: &Output| {
        Some(Proposal::new(&column.name.as_ref()?.text, Category::Field, java_type(cx, column)))
    };
    columns.iter().filter_map(proposal).collect()
}
