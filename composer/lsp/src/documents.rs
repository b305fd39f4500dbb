//! The files that are open in the editor, whose text counts in place of what is on disk.

use crate::positions::{Encoding, Lines};
use crate::uri;
use ablej_host::Source;
use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub struct Document {
    /// The URI as the client spells it.
    pub uri: Uri,
    pub version: i32,
    pub lines: Arc<Lines>,
}

/// The open documents. Clones share them, so that every project's reader sees the same text.
#[derive(Clone, Default)]
pub struct Documents(Arc<Mutex<BTreeMap<PathBuf, Document>>>);

impl Documents {
    fn all(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Document>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn open(&self, item: TextDocumentItem, encoding: Encoding) -> Option<PathBuf> {
        let path = uri::to_path(&item.uri)?;
        let lines = Lines::new(Source { path: path.clone(), text: item.text }, encoding).into();
        self.all().insert(path.clone(), Document { uri: item.uri, version: item.version, lines });
        Some(path)
    }

    pub fn change(&self, change: DidChangeTextDocumentParams) -> Option<PathBuf> {
        let path = uri::to_path(&change.text_document.uri)?;
        let mut all = self.all();
        let document = all.get_mut(&path)?;
        document.version = change.text_document.version;
        let lines = Arc::make_mut(&mut document.lines);
        for change in &change.content_changes {
            lines.replace(change.range, &change.text);
        }
        Some(path)
    }

    pub fn close(&self, uri: &Uri) -> Option<PathBuf> {
        Some(self.all().remove_entry(&uri::to_path(uri)?)?.0)
    }

    pub fn lines(&self, path: &Path) -> Option<Arc<Lines>> {
        Some(self.all().get(path)?.lines.clone())
    }

    /// The document's version, or `None` if it is not open.
    pub fn version(&self, path: &Path) -> Option<i32> {
        Some(self.all().get(path)?.version)
    }

    /// The URI by which the client knows a file, open or not.
    pub fn uri(&self, path: &Path) -> Option<Uri> {
        self.all().get(path).map(|document| document.uri.clone()).or_else(|| uri::from_path(path))
    }

    /// The text to analyse. Blanks take the place of a byte-order mark, so that offsets stay as
    /// they are.
    pub fn source(&self, path: &Path) -> Option<Source> {
        let mut source = self.lines(path)?.source.clone();
        if source.text.starts_with('\u{FEFF}') {
            source.text.replace_range(..3, "   ");
        }
        Some(source)
    }
}
