//! Hover, definition, references and rename.

use super::{Subject, text_edit};
use crate::server::Server;
use crate::{cache, uri};
use lsp_types::*;

pub fn hover(server: &mut Server, parameters: HoverParams) -> Option<Hover> {
    const FORMATS: &str = "/textDocument/hover/contentFormat";
    let at = parameters.text_document_position_params;
    let Subject { path, lines, project, .. } = server.subject(&at.text_document)?;
    let hover = project.editor.hover(&path, lines.offset(at.position))?;
    let is_fenced = server.client.lists(FORMATS, "markdown");
    let code =
        if is_fenced { format!("```java\n{}\n```", hover.description) } else { hover.description };

    let mut parts = vec![code];
    parts.extend(hover.type_here.map(|ty| format!("Here: `{ty}`")));
    parts.extend(hover.remarks);
    parts.extend(hover.documentation);
    let contents = HoverContents::Markup(server.client.markup(FORMATS, parts.join("\n\n")));
    Some(Hover { contents, range: Some(lines.range(hover.span)) })
}

pub fn definition(server: &mut Server, parameters: GotoDefinitionParams) -> Option<Vec<Location>> {
    let at = parameters.text_document_position_params;
    let Subject { path, lines, project, mut places } = server.subject(&at.text_document)?;
    let found = project.editor.definitions(&path, lines.offset(at.position));
    Some(found.iter().filter_map(|location| places.location(&project.editor, location)).collect())
}

pub fn references(server: &mut Server, parameters: ReferenceParams) -> Option<Vec<Location>> {
    let at = parameters.text_document_position;
    let is_cancelled = server.cancellation_test();
    let Subject { path, lines, project, mut places } = server.subject(&at.text_document)?;
    let with_declarations = parameters.context.include_declaration;
    let found = project.editor.references(
        &path,
        lines.offset(at.position),
        with_declarations,
        &is_cancelled,
    );

    Some(found.iter().filter_map(|location| places.location(&project.editor, location)).collect())
}

/// The subject of a request that changes it. A file in the cache is only for reading.
fn editable<'a>(
    server: &'a mut Server,
    document: &TextDocumentIdentifier,
) -> Result<Subject<'a>, String> {
    let subject =
        server.subject(document).filter(|subject| !subject.path.starts_with(cache::folder()));
    subject.ok_or_else(|| "this file is not in a project".to_owned())
}

pub fn prepare_rename(
    server: &mut Server,
    at: TextDocumentPositionParams,
) -> Result<Range, String> {
    let Subject { path, lines, project, .. } = editable(server, &at.text_document)?;
    Ok(lines.range(project.editor.renamed_word(&path, lines.offset(at.position))?))
}

pub fn rename(server: &mut Server, parameters: RenameParams) -> Result<WorkspaceEdit, String> {
    // Edits of a closed file must fit what is on disk now.
    server.rescan();
    let at = parameters.text_document_position;
    let is_cancelled = server.cancellation_test();
    let can_move = server.client.lists("/workspace/workspaceEdit/resourceOperations", "rename");
    let has_versions = server.client.has("/workspace/workspaceEdit/documentChanges");
    let Subject { path, lines, project, mut places } = editable(server, &at.text_document)?;

    let renaming = project.editor.rename(
        &path,
        lines.offset(at.position),
        &parameters.new_name,
        &is_cancelled,
    )?;

    let mut files = Vec::new();
    for (path, edits) in renaming.edits {
        let (uri, lines) = places
            .file(&project.editor, &path)
            .ok_or_else(|| format!("cannot read {}", path.display()))?;
        let edits: Vec<TextEdit> = edits.into_iter().map(|edit| text_edit(&lines, edit)).collect();
        let version = places.documents.version(&path);
        files.push((OptionalVersionedTextDocumentIdentifier { uri, version }, edits));
    }

    let moved = match renaming.moved {
        None if !has_versions => {
            return Ok(WorkspaceEdit::new(
                files.into_iter().map(|(file, edits)| (file.uri, edits)).collect(),
            ));
        }
        None => None,
        Some(_) if !can_move => {
            return Err(
                "its file needs the new name too, and this editor cannot rename files".to_owned()
            );
        }
        Some((old, new)) => places.documents.uri(&old).zip(uri::from_path(&new)),
    };

    let edits = files.into_iter().map(|(text_document, edits)| {
        DocumentChangeOperation::Edit(TextDocumentEdit {
            text_document,
            edits: edits.into_iter().map(OneOf::Left).collect(),
        })
    });

    let moved = moved.map(|(old_uri, new_uri)| RenameFile {
        old_uri,
        new_uri,
        options: None,
        annotation_id: None,
    });

    let operations =
        edits.chain(moved.map(|file| DocumentChangeOperation::Op(ResourceOp::Rename(file))));
    Ok(WorkspaceEdit {
        document_changes: Some(DocumentChanges::Operations(operations.collect())),
        ..Default::default()
    })
}
