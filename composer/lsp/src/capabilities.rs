//! What the client and the server can do.

use crate::positions::Encoding;
use crate::requests::{COMMANDS, legend};
use lsp_types::{MarkupContent, MarkupKind};
use serde_json::{Value, json};

/// The client's capabilities. They stay as JSON, since clients add values that lsp-types would
/// refuse.
pub struct Client {
    capabilities: Value,
    pub encoding: Encoding,
}

const ENCODINGS: [(&str, Encoding); 3] =
    [("utf-8", Encoding::Utf8), ("utf-16", Encoding::Utf16), ("utf-32", Encoding::Utf32)];

impl Client {
    pub fn new(capabilities: Value) -> Client {
        let offered = capabilities.pointer("/general/positionEncodings").and_then(Value::as_array);
        let known = offered
            .into_iter()
            .flatten()
            .find_map(|offer| ENCODINGS.iter().find(|(name, _)| offer == name));
        Client { encoding: known.map_or(Encoding::Utf16, |(_, encoding)| *encoding), capabilities }
    }

    /// Whether a capability, such as `/window/showDocument/support`, is there and not false.
    pub fn has(&self, pointer: &str) -> bool {
        !matches!(self.capabilities.pointer(pointer), None | Some(Value::Null | Value::Bool(false)))
    }

    /// Whether the capability at `pointer` is a list that holds `item`.
    pub fn lists(&self, pointer: &str, item: impl Into<Value>) -> bool {
        self.capabilities
            .pointer(pointer)
            .and_then(Value::as_array)
            .is_some_and(|items| items.contains(&item.into()))
    }

    /// Marks a text as Markdown if the client's list of formats at `pointer` has that, and
    /// otherwise as plain text, as which it still reads well enough.
    pub fn markup(&self, pointer: &str, value: String) -> MarkupContent {
        let kind = if self.lists(pointer, "markdown") {
            MarkupKind::Markdown
        } else {
            MarkupKind::PlainText
        };
        MarkupContent { kind, value }
    }

    /// The answer to `initialize`.
    pub fn greeting(&self) -> Value {
        // A client that lacks a capability gets a plain `true` in place of the options for it.
        let when = |pointer, options| if self.has(pointer) { options } else { json!(true) };
        let encoding =
            ENCODINGS.iter().find(|(_, encoding)| *encoding == self.encoding).map(|(name, _)| name);

        json!({
            "serverInfo": { "name": "ablej", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": encoding,
                "textDocumentSync": {
                    "openClose": true,
                    "change": lsp_types::TextDocumentSyncKind::INCREMENTAL,
                    "save": true,
                },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "renameProvider": when(
                    "/textDocument/rename/prepareSupport",
                    json!({ "prepareProvider": true }),
                ),
                "completionProvider": { "triggerCharacters": ["."] },
                "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "semanticTokensProvider": { "legend": legend(), "full": true, "range": true },
                "inlayHintProvider": true,
                "codeActionProvider": when(
                    "/textDocument/codeAction/codeActionLiteralSupport",
                    json!({ "codeActionKinds": ["quickfix", "source"] }),
                ),
                "executeCommandProvider": { "commands": COMMANDS },
                "workspace": {
                    "workspaceFolders": { "supported": true, "changeNotifications": true },
                },
            },
        })
    }
}
