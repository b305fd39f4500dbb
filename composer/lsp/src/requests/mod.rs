//! Answers each request by asking the host's editor. A request about a file that is not a source
//! has the answer `null`, or is refused if it is a renaming or a command.

mod actions;
mod appearance;
mod commands;
mod navigation;
mod symbols;
mod typing;

pub use appearance::legend;
pub use commands::COMMANDS;

use crate::documents::Documents;
use crate::positions::{Encoding, Lines};
use crate::project::{Project, without_dots};
use crate::server::Server;
use crate::{cache, uri};
use ablej_host::Source;
use ablej_host::editor::{Edit, Editor, Location};
use lsp_server::ErrorCode;
use lsp_types::request::*;
use lsp_types::{TextDocumentIdentifier, TextEdit, Uri};
use serde_json::Value;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;

type Failure = (ErrorCode, String);

pub fn answer(server: &mut Server, method: &str, parameters: Value) -> Result<Value, Failure> {
    let call = Call { server, parameters };
    match method {
        HoverRequest::METHOD => call.to(navigation::hover),
        GotoDefinition::METHOD => call.to(navigation::definition),
        References::METHOD => call.to(navigation::references),
        PrepareRenameRequest::METHOD => call.trying(navigation::prepare_rename),
        Rename::METHOD => call.trying(navigation::rename),
        Completion::METHOD => call.to(typing::completion),
        SignatureHelpRequest::METHOD => call.to(typing::signature_help),
        DocumentSymbolRequest::METHOD => call.to(symbols::of_document),
        WorkspaceSymbolRequest::METHOD => call.to(symbols::of_workspace),
        SemanticTokensFullRequest::METHOD => call.to(appearance::all_tokens),
        SemanticTokensRangeRequest::METHOD => call.to(appearance::tokens_in_range),
        InlayHintRequest::METHOD => call.to(appearance::hints),
        CodeActionRequest::METHOD => call.to(actions::actions),
        ExecuteCommand::METHOD => call.trying(commands::execute),
        Initialize::METHOD => {
            Err((ErrorCode::InvalidRequest, "the server is initialized already".to_owned()))
        }
        _ => Err((ErrorCode::MethodNotFound, format!("ablej has no method `{method}`"))),
    }
}

/// A request on its way to a handler, which takes and gives the protocol's types and not JSON.
struct Call<'a, 'b> {
    server: &'a mut Server<'b>,
    parameters: Value,
}

impl Call<'_, '_> {
    fn to<P: serde::de::DeserializeOwned, R: serde::Serialize>(
        self,
        handler: fn(&mut Server, P) -> R,
    ) -> Result<Value, Failure> {
        self.trying(|server, parameters| Ok(handler(server, parameters)))
    }

    /// Like [`Self::to`], for a handler that may refuse.
    fn trying<P: serde::de::DeserializeOwned, R: serde::Serialize>(
        self,
        handler: impl FnOnce(&mut Server, P) -> Result<R, String>,
    ) -> Result<Value, Failure> {
        let parameters = serde_json::from_value(self.parameters)
            .map_err(|cause| (ErrorCode::InvalidParams, cause.to_string()))?;
        let result = handler(self.server, parameters)
            .map_err(|refusal| (ErrorCode::RequestFailed, refusal))?;
        serde_json::to_value(result).map_err(|cause| (ErrorCode::InternalError, cause.to_string()))
    }
}

/// The file that a request is about.
struct Subject<'a> {
    path: PathBuf,
    lines: Arc<Lines>,
    project: &'a mut Project,
    places: Places,
}

impl Server<'_> {
    fn places(&self) -> Places {
        Places {
            documents: self.projects.documents.clone(),
            encoding: self.client.encoding,
            files: HashMap::new(),
        }
    }

    fn subject(&mut self, document: &TextDocumentIdentifier) -> Option<Subject<'_>> {
        let path = uri::to_path(&document.uri)?;
        let places = self.places();
        let project = self.projects.of(&path)?;
        Some(Subject { lines: places.lines(&project.editor, &path)?, path, project, places })
    }

    fn cancellation_test(&self) -> impl Fn() -> bool + Sync + use<> {
        let cancellation = self.cancellation.clone();
        move || cancellation.load(Ordering::Relaxed)
    }
}

/// Converts the host's locations to the protocol's, reading each file only once.
struct Places {
    documents: Documents,
    encoding: Encoding,
    files: HashMap<PathBuf, Option<(Uri, Arc<Lines>)>>,
}

impl Places {
    fn lines(&self, editor: &Editor, path: &Path) -> Option<Arc<Lines>> {
        let read = || Some(Source { path: path.to_owned(), text: editor.text(path)?.into_owned() });
        self.documents.lines(path).or_else(|| Some(Lines::new(read()?, self.encoding).into()))
    }

    /// A file's URI and lines. One in an archive is written to the cache, so that any editor can
    /// open it.
    fn file(&mut self, editor: &Editor, path: &Path) -> Option<(Uri, Arc<Lines>)> {
        if !self.files.contains_key(path) {
            let file = self.lines(editor, path).and_then(|lines| {
                let text = &lines.source.text;
                let plain = without_dots(path);
                let can_be_opened = self.documents.version(&plain).is_some()
                    || (path.is_absolute() && path.is_file());
                let real = if can_be_opened {
                    plain
                } else {
                    cache::store("sources", text, path, text).ok()?
                };
                Some((self.documents.uri(&real)?, lines))
            });
            self.files.insert(path.to_owned(), file);
        }

        self.files[path].clone()
    }

    fn location(&mut self, editor: &Editor, location: &Location) -> Option<lsp_types::Location> {
        let (uri, lines) = self.file(editor, &location.path)?;
        Some(lsp_types::Location::new(uri, lines.range(location.span)))
    }
}

fn text_edit(lines: &Lines, edit: Edit) -> TextEdit {
    TextEdit::new(lines.range(edit.span), edit.text)
}
