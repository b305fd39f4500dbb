//! Completion and signature help, which are asked for in the middle of a line.

use super::text_edit;
use crate::positions::{Encoding, Lines};
use crate::server::Server;
use crate::uri;
use ablej_host::Source;
use ablej_host::editor::{self, Category, Editor, Overload};
use lsp_types::*;
use std::sync::Arc;

/// The editor, the text and the lines of a document whose last edit may not have been parsed.
fn half_typed<'a>(
    server: &'a mut Server,
    document: &TextDocumentIdentifier,
) -> Option<(&'a mut Editor, Source, Arc<Lines>)> {
    let path = uri::to_path(&document.uri)?;
    let places = server.places();
    let editor = &mut server.projects.of_half_typed(&path)?.editor;
    let lines = places.lines(editor, &path)?;
    Some((editor, places.documents.source(&path).unwrap_or_else(|| lines.source.clone()), lines))
}

pub fn completion(server: &mut Server, parameters: CompletionParams) -> Option<CompletionList> {
    let at = parameters.text_document_position;
    let has_all_kinds = server.client.has("/textDocument/completion/completionItemKind/valueSet");
    let (editor, source, lines) = half_typed(server, &at.text_document)?;
    let completions = editor.completions(source, lines.offset(at.position));
    let range = lines.range(completions.span);
    let item = |(index, editor::Completion { proposal, import, .. })| CompletionItem {
        kind: Some(kind(proposal.category, has_all_kinds)),
        detail: Some(proposal.detail).filter(|detail| !detail.is_empty()),
        sort_text: Some(format!("{index:04}")),
        text_edit: Some(TextEdit::new(range, proposal.text.clone()).into()),
        additional_text_edits: import.map(|import| vec![text_edit(&lines, import)]),
        label: proposal.text,
        ..Default::default()
    };

    let items = completions.all.into_iter().enumerate().map(item).collect();
    Some(CompletionList { is_incomplete: completions.is_partial, items })
}

/// A client that lists no kinds knows only those of the protocol's first version.
fn kind(category: Category, has_all_kinds: bool) -> CompletionItemKind {
    match category {
        Category::Record if has_all_kinds => CompletionItemKind::STRUCT,
        Category::EnumConstant if has_all_kinds => CompletionItemKind::ENUM_MEMBER,
        Category::TypeParameter if has_all_kinds => CompletionItemKind::TYPE_PARAMETER,
        Category::Class | Category::Record | Category::Type | Category::TypeParameter => {
            CompletionItemKind::CLASS
        }
        Category::Field | Category::EnumConstant => CompletionItemKind::FIELD,
        Category::Package => CompletionItemKind::MODULE,
        Category::Interface => CompletionItemKind::INTERFACE,
        Category::Enum => CompletionItemKind::ENUM,
        Category::Method => CompletionItemKind::METHOD,
        Category::Constructor => CompletionItemKind::CONSTRUCTOR,
        Category::Parameter | Category::Variable => CompletionItemKind::VARIABLE,
        Category::Keyword => CompletionItemKind::KEYWORD,
        _ => CompletionItemKind::TEXT,
    }
}

pub fn signature_help(
    server: &mut Server,
    parameters: SignatureHelpParams,
) -> Option<SignatureHelp> {
    const ABILITIES: &str = "/textDocument/signatureHelp/signatureInformation";
    let at = parameters.text_document_position_params;
    let (editor, source, lines) = half_typed(server, &at.text_document)?;
    let overloads = editor.overloads(source, lines.offset(at.position))?;
    let client = &server.client;
    let has_offsets = client.has(&format!("{ABILITIES}/parameterInformation/labelOffsetSupport"));

    let information = |Overload { heading, parameters, active, documentation, .. }| {
        // These offsets count UTF-16, whatever positions count.
        let offsets = |range: std::ops::Range<usize>| {
            [range.start, range.end].map(|at| Encoding::Utf16.length(&heading[..at]))
        };
        let label = |range| match has_offsets {
            true => ParameterLabel::LabelOffsets(offsets(range)),
            false => ParameterLabel::Simple(heading[range].to_owned()),
        };
        let parameters = parameters
            .into_iter()
            .map(|range| ParameterInformation { label: label(range), documentation: None });
        let markup = |text| {
            Documentation::MarkupContent(
                client.markup(&format!("{ABILITIES}/documentationFormat"), text),
            )
        };
        SignatureInformation {
            parameters: Some(parameters.collect()),
            active_parameter: client
                .has(&format!("{ABILITIES}/activeParameterSupport"))
                .then_some(active as u32),
            documentation: documentation.map(markup),
            label: heading,
        }
    };

    Some(SignatureHelp {
        active_signature: Some(overloads.active as u32),
        active_parameter: Some(overloads.all[overloads.active].active as u32),
        signatures: overloads.all.into_iter().map(information).collect(),
    })
}
