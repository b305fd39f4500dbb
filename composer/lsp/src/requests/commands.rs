//! The commands. The first argument of each is the URI of a source.

use crate::server::Server;
use crate::{CONFIG, cache, uri};
use lsp_types::request::ShowDocument;
use lsp_types::{ExecuteCommandParams, ShowDocumentParams};
use serde_json::{Value, json};
use std::io::ErrorKind;
use std::path::Path;
use toml_edit::{Array, DocumentMut, value};

pub const PLAIN_JAVA: &str = "ablej.plainJava";
pub const TURN_ON: &str = "ablej.turnOn";
pub const SET_LEVEL: &str = "ablej.setLevel";
pub const COMMANDS: [&str; 3] = [PLAIN_JAVA, TURN_ON, SET_LEVEL];

pub fn execute(server: &mut Server, parameters: ExecuteCommandParams) -> Result<Value, String> {
    let argument = |index| parameters.arguments.get(index).and_then(Value::as_str);
    let path = argument(0)
        .and_then(|uri| uri::to_path(&uri.parse().ok()?))
        .ok_or("the command needs a file's URI")?;
    let project = server.projects.of(&path).ok_or("this file is not in a project")?;
    match (&*parameters.command, argument(1)) {
        (PLAIN_JAVA, _) => {
            let text = project.editor.translation(&path)?;
            show(server, &path, text)
        }
        (TURN_ON, Some(feature)) => {
            project.editor.workspace.language().with_features(&[feature])?;
            configure(server, &path, |settings| {
                let features =
                    settings.entry("features").or_insert(value(Array::new())).as_array_mut()?;
                if !features.iter().any(|known| known.as_str() == Some(feature)) {
                    features.push(feature);
                }
                Some(())
            })
        }
        (SET_LEVEL, Some(level))
            if let Ok(level @ 5..=ablej_host::NEWEST_LEVEL) = level.parse() =>
        {
            configure(server, &path, |settings| {
                let source = settings.entry("source").or_insert(value(0)).as_value_mut()?;
                let decor = source.decor().clone();
                *source = i64::from(level).into();
                *source.decor_mut() = decor;
                Some(())
            })
        }
        (command, _) => Err(format!("there is no command `{command}` with such arguments")),
    }
}

/// Stores a source's translation in the cache, and asks the client to open it.
fn show(server: &mut Server, path: &Path, text: String) -> Result<Value, String> {
    let stored = cache::store("java", path, path, &text)
        .map_err(|cause| format!("cannot store the Java: {cause}"))?;
    let uri = uri::from_path(&stored);
    if let Some(uri) = uri.clone().filter(|_| server.client.has("/window/showDocument/support")) {
        let parameters =
            ShowDocumentParams { uri, external: None, take_focus: Some(true), selection: None };
        server.transport.request::<ShowDocument>(parameters);
    }

    Ok(json!({ "uri": uri, "text": text }))
}

/// Changes the `ablej.toml` of a source's project. The change goes to disk, because one that waited
/// in the editor to be saved would seem to do nothing.
fn configure(
    server: &mut Server,
    path: &Path,
    change: impl FnOnce(&mut DocumentMut) -> Option<()>,
) -> Result<Value, String> {
    let file = server.projects.root_of(path).folder.join(CONFIG);
    let cannot =
        |cause: &dyn std::fmt::Display| format!("cannot change {}: {cause}", file.display());
    let text = match std::fs::read_to_string(&file) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => String::new(),
        read => read.map_err(|cause| cannot(&cause))?,
    };

    let mut settings: DocumentMut = text.parse().map_err(|cause| cannot(&cause))?;
    change(&mut settings).ok_or_else(|| cannot(&"the setting has another form"))?;
    std::fs::write(&file, settings.to_string()).map_err(|cause| cannot(&cause))?;
    server.rescan();
    Ok(Value::Null)
}
