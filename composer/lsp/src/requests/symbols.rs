//! The outline of a file, and the search for a declaration by name.

use super::Subject;
use crate::positions::Lines;
use crate::server::Server;
use ablej_host::editor::{self, Category, Declaration};
use lsp_types::*;

/// The most results from one project. A client asks again as the user types, so a few suffice.
const MOST_SYMBOLS: usize = 200;

/// A client that lists no kinds knows only those of the protocol's first version.
fn kind(category: Category, has_all_kinds: bool) -> SymbolKind {
    match category {
        Category::Record if has_all_kinds => SymbolKind::STRUCT,
        Category::EnumConstant if has_all_kinds => SymbolKind::ENUM_MEMBER,
        Category::EnumConstant => SymbolKind::CONSTANT,
        Category::Interface => SymbolKind::INTERFACE,
        Category::Enum => SymbolKind::ENUM,
        Category::Method => SymbolKind::METHOD,
        Category::Constructor => SymbolKind::CONSTRUCTOR,
        Category::Field => SymbolKind::FIELD,
        _ => SymbolKind::CLASS,
    }
}

#[expect(deprecated, reason = "the struct has a field that the protocol has given up")]
fn nested(declaration: Declaration, lines: &Lines, has_all_kinds: bool) -> DocumentSymbol {
    DocumentSymbol {
        name: declaration.name.to_owned(),
        detail: Some(declaration.detail).filter(|detail| !detail.is_empty()),
        kind: kind(declaration.category, has_all_kinds),
        range: lines.range(declaration.span),
        selection_range: lines.range(declaration.name_span),
        children: Some(
            declaration
                .members
                .into_iter()
                .map(|member| nested(member, lines, has_all_kinds))
                .collect(),
        ),
        tags: None,
        deprecated: None,
    }
}

#[expect(deprecated, reason = "the struct has a field that the protocol has given up")]
fn flat(declaration: &Declaration, location: Location, has_all_kinds: bool) -> SymbolInformation {
    SymbolInformation {
        name: declaration.name.to_owned(),
        kind: kind(declaration.category, has_all_kinds),
        container_name: Some(declaration.container.to_owned()).filter(|name| !name.is_empty()),
        location,
        tags: None,
        deprecated: None,
    }
}

pub fn of_document(
    server: &mut Server,
    parameters: DocumentSymbolParams,
) -> Option<DocumentSymbolResponse> {
    let has_all_kinds = server.client.has("/textDocument/documentSymbol/symbolKind/valueSet");
    let shows_trees =
        server.client.has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport");
    let Subject { path, lines, project, .. } = server.subject(&parameters.text_document)?;
    let outline = project.editor.outline(&path);
    if shows_trees {
        let symbols =
            outline.into_iter().map(|declaration| nested(declaration, &lines, has_all_kinds));
        return Some(symbols.collect::<Vec<_>>().into());
    }

    let mut pending = Vec::from_iter(outline.iter().rev());
    let mut symbols = Vec::new();
    while let Some(declaration) = pending.pop() {
        let location =
            Location::new(parameters.text_document.uri.clone(), lines.range(declaration.span));
        symbols.push(flat(declaration, location, has_all_kinds));
        pending.extend(declaration.members.iter().rev());
    }

    Some(symbols.into())
}

pub fn of_workspace(
    server: &mut Server,
    parameters: WorkspaceSymbolParams,
) -> Vec<SymbolInformation> {
    let has_all_kinds = server.client.has("/workspace/symbol/symbolKind/valueSet");
    let mut places = server.places();
    let is_cancelled = server.cancellation_test();
    let mut symbols = Vec::new();
    for project in server.projects.all() {
        let found = project.editor.find_declarations(&parameters.query, &is_cancelled);
        for (path, declaration) in found.into_iter().take(MOST_SYMBOLS) {
            let location = places
                .location(&project.editor, &editor::Location { path, span: declaration.name_span });
            symbols.extend(location.map(|location| flat(&declaration, location, has_all_kinds)));
        }
    }

    symbols
}
