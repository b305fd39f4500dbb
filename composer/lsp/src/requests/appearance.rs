//! Semantic tokens and inlay hints.

use super::Subject;
use crate::server::Server;
use ablej_host::editor::{Category, Hint};
use ablej_host::{Flags, Span};
use lsp_types::*;

const TYPES: [(Category, SemanticTokenType); 17] = [
    (Category::Package, SemanticTokenType::NAMESPACE),
    (Category::Class, SemanticTokenType::CLASS),
    (Category::Interface, SemanticTokenType::INTERFACE),
    (Category::Enum, SemanticTokenType::ENUM),
    (Category::Record, SemanticTokenType::STRUCT),
    (Category::TypeParameter, SemanticTokenType::TYPE_PARAMETER),
    (Category::Type, SemanticTokenType::TYPE),
    (Category::Method, SemanticTokenType::METHOD),
    (Category::Field, SemanticTokenType::PROPERTY),
    (Category::EnumConstant, SemanticTokenType::ENUM_MEMBER),
    (Category::Parameter, SemanticTokenType::PARAMETER),
    (Category::Variable, SemanticTokenType::VARIABLE),
    (Category::Keyword, SemanticTokenType::KEYWORD),
    (Category::Operator, SemanticTokenType::OPERATOR),
    (Category::String, SemanticTokenType::STRING),
    (Category::Number, SemanticTokenType::NUMBER),
    (Category::Comment, SemanticTokenType::COMMENT),
];

pub fn legend() -> SemanticTokensLegend {
    let modifiers = [
        SemanticTokenModifier::DECLARATION,
        SemanticTokenModifier::STATIC,
        SemanticTokenModifier::READONLY,
    ];

    SemanticTokensLegend {
        token_types: TYPES.map(|(_, name)| name).to_vec(),
        token_modifiers: modifiers.to_vec(),
    }
}

pub fn all_tokens(server: &mut Server, parameters: SemanticTokensParams) -> Option<SemanticTokens> {
    tokens(server, &parameters.text_document, None)
}

pub fn tokens_in_range(
    server: &mut Server,
    parameters: SemanticTokensRangeParams,
) -> Option<SemanticTokens> {
    tokens(server, &parameters.text_document, Some(parameters.range))
}

fn tokens(
    server: &mut Server,
    document: &TextDocumentIdentifier,
    range: Option<Range>,
) -> Option<SemanticTokens> {
    let Subject { path, lines, project, .. } = server.subject(document)?;
    let span = range.map_or(Span::new(0, u32::MAX), |range| lines.span(range));

    let mut data = Vec::new();
    let mut previous = Position::default();
    for colour in project.editor.colours(&path, span) {
        let Some(token_type) = TYPES.iter().position(|(category, _)| *category == colour.category)
        else {
            continue;
        };
        // The bits are in the order of the legend's modifiers.
        let modifiers = u32::from(colour.is_declaration)
            | u32::from(colour.flags.has(Flags::STATIC)) << 1
            | u32::from(colour.flags.has(Flags::FINAL)) << 2;

        // Few clients accept a token that spans lines, so it is split into one for each.
        let Range { start, end } = lines.range(colour.span);
        for line in start.line..=end.line {
            let first = if line == start.line { start } else { Position::new(line, 0) };
            let last = if line == end.line {
                end
            } else {
                lines.position(lines.offset(Position::new(line, u32::MAX)))
            };

            if first != last {
                let previous_column = if line == previous.line { previous.character } else { 0 };
                data.push(SemanticToken {
                    delta_line: line - previous.line,
                    delta_start: first.character - previous_column,
                    length: last.character - first.character,
                    token_type: token_type as u32,
                    token_modifiers_bitset: modifiers,
                });
                previous = first;
            }
        }
    }

    Some(SemanticTokens { result_id: None, data })
}

pub fn hints(server: &mut Server, parameters: InlayHintParams) -> Option<Vec<InlayHint>> {
    let Subject { path, lines, project, .. } = server.subject(&parameters.text_document)?;
    let hint = |Hint { offset, text, .. }| InlayHint {
        position: lines.position(offset),
        label: InlayHintLabel::String(text),
        kind: Some(InlayHintKind::TYPE),
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: None,
        data: None,
    };

    Some(project.editor.hints(&path, lines.span(parameters.range)).into_iter().map(hint).collect())
}
