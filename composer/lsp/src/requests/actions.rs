//! Code actions: the fixes for the diagnostics on some lines, and the way to the plain Java.

use super::commands::{PLAIN_JAVA, SET_LEVEL, TURN_ON};
use super::{Subject, text_edit};
use crate::diagnostics::{self, Converter};
use crate::server::Server;
use lsp_types::*;
use serde_json::json;

/// How many diagnostics get fixes. To find one may take a check of its own, and nobody reads a
/// longer menu.
const MOST_FIXED: usize = 20;

pub fn actions(
    server: &mut Server,
    parameters: CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    let uri = &parameters.text_document.uri;
    let Subject { path, lines, project, .. } = server.subject(&parameters.text_document)?;
    let analysis = diagnostics::analyse(project, &[&path]);
    let is_near = |diagnostic: &&ablej_host::Diagnostic| {
        let at = lines.range(diagnostic.span);
        let asked = parameters.range;
        analysis.source(diagnostic.file).path == path
            && at.start.line <= asked.end.line
            && asked.start.line <= at.end.line
    };

    let mut fixes = Vec::new();
    for diagnostic in analysis.diagnostics.iter().filter(is_near).take(MOST_FIXED) {
        let details = analysis.details(diagnostic);
        for fix in project.editor.fixes_from(&path, diagnostic, details) {
            let edits = fix.parts.into_iter().map(|edit| text_edit(&lines, edit)).collect();
            let edit = WorkspaceEdit::new([(uri.clone(), edits)].into());
            let action = CodeAction { title: fix.title, edit: Some(edit), ..Default::default() };
            fixes.push((diagnostic, action));
        }

        // A setting in `ablej.toml` helps only if the command line does not override it.
        let feature = details.feature.map(|feature| feature.to_string());
        let level = details.level.map(|level| level.to_string());
        for (key, value, command, title) in [
            ("features", feature, TURN_ON, "Turn on the feature"),
            ("source", level, SET_LEVEL, "Read Java"),
        ] {
            if let Some(value) = value.filter(|_| !project.overridden.contains(&key)) {
                let title = format!("{title} `{value}` in ablej.toml");
                fixes.push((diagnostic, running(title, command, vec![json!(uri), json!(value)])));
            }
        }
    }

    let mut converter = Converter::new(server, &analysis);
    let fixes = fixes.into_iter().map(|(diagnostic, action)| CodeAction {
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![converter.convert(diagnostic)]),
        ..action
    });

    let plain_java = running("Show the plain Java".to_owned(), PLAIN_JAVA, vec![json!(uri)]);
    let mut actions: Vec<CodeAction> =
        fixes.chain([CodeAction { kind: Some(CodeActionKind::SOURCE), ..plain_java }]).collect();
    let is_asked_for = |action: &CodeAction| {
        let covers =
            |kind: &CodeActionKind| kind.as_str().is_empty() || Some(kind) == action.kind.as_ref();
        parameters.context.only.as_ref().is_none_or(|kinds| kinds.iter().any(covers))
    };
    actions.retain(is_asked_for);
    actions.dedup_by(|a, b| a.title == b.title && a.edit == b.edit);

    if server.client.has("/textDocument/codeAction/codeActionLiteralSupport") {
        Some(actions.into_iter().map(CodeActionOrCommand::CodeAction).collect())
    } else {
        Some(actions.into_iter().filter_map(|action| Some(action.command?.into())).collect())
    }
}

/// An action that runs one of the server's commands.
fn running(title: String, command: &str, arguments: Vec<serde_json::Value>) -> CodeAction {
    CodeAction {
        command: Some(Command::new(title.clone(), command.to_owned(), Some(arguments))),
        title,
        ..Default::default()
    }
}
