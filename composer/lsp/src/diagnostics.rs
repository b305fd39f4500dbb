//! Publishes the diagnostics of the open files, and of the schemas and settings that they use.

use crate::CONFIG;
use crate::capabilities::Client;
use crate::documents::Documents;
use crate::positions::Lines;
use crate::project::{Extent, Project, without_dots};
use crate::server::Server;
use ablej_host::{Analysis, Diagnostic, FileId};
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, MessageType, NumberOrString, Position, Range,
    Uri,
};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The size in bytes below which a draft is not worth it: the whole file is checked about as
/// quickly.
const SHORTEST_DRAFT: usize = 8_000;

/// What is published for one file: its URI, its version and its diagnostics.
type State = (Uri, Option<i32>, Vec<lsp_types::Diagnostic>);

/// What the client was last told.
#[derive(Default)]
pub struct Published {
    files: BTreeMap<PathBuf, State>,
    failures: BTreeSet<String>,
}

/// What `check` reports on these files when it is given the whole project.
pub fn analyse(project: &mut Project, files: &[&Path]) -> Analysis {
    let workspace = &mut project.editor.workspace;
    let analysis = workspace
        .analyse_only(|path| files.iter().any(|file| file.as_os_str() == path.as_os_str()));
    // A type may be unknown because of an error in a closed file. Only a check of the whole project
    // can tell.
    if analysis.diagnostics.iter().all(|diagnostic| diagnostic.code != "missing-class") {
        return analysis;
    }

    // Keep the diagnostics of these files, and of resources such as schemas.
    let mut whole = workspace.analyse();
    let mut diagnostics = std::mem::take(&mut whole.diagnostics);
    diagnostics.retain(|diagnostic| {
        let path = &whole.source(diagnostic.file).path;
        files.contains(&&**path) || workspace.source(path).is_none()
    });
    whole.diagnostics = diagnostics;
    whole
}

/// Puts the diagnostics of one analysis in the protocol's terms.
pub struct Converter<'a> {
    client: &'a Client,
    documents: &'a Documents,
    analysis: &'a Analysis,
    lines: HashMap<FileId, Arc<Lines>>,
}

impl<'a> Converter<'a> {
    pub fn new(server: &'a Server, analysis: &'a Analysis) -> Converter<'a> {
        Converter {
            client: &server.client,
            documents: &server.projects.documents,
            analysis,
            lines: HashMap::new(),
        }
    }

    fn lines(&mut self, file: FileId) -> &Lines {
        self.lines.entry(file).or_insert_with(|| {
            let source = self.analysis.source(file);
            let of_closed = || Lines::new(source.clone(), self.client.encoding).into();
            self.documents.lines(&source.path).unwrap_or_else(of_closed)
        })
    }

    pub fn convert(&mut self, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
        let related: Vec<_> = diagnostic
            .labels
            .iter()
            .filter_map(|label| {
                let uri =
                    self.documents.uri(&without_dots(&self.analysis.source(label.file).path))?;
                let location =
                    lsp_types::Location::new(uri, self.lines(label.file).range(label.span));
                Some(DiagnosticRelatedInformation { location, message: label.message.clone() })
            })
            .collect();
        let shows_related = self.client.has("/textDocument/publishDiagnostics/relatedInformation");
        let message = match &diagnostic.help {
            Some(help) => format!("{}\n{help}", diagnostic.message),
            None => diagnostic.message.clone(),
        };

        lsp_types::Diagnostic {
            range: self.lines(diagnostic.file).range(diagnostic.span),
            severity: Some(if diagnostic.is_error() {
                DiagnosticSeverity::ERROR
            } else {
                DiagnosticSeverity::WARNING
            }),
            code: Some(NumberOrString::String(diagnostic.code.to_owned())),
            source: Some("ablej".to_owned()),
            message,
            related_information: (shows_related && !related.is_empty()).then_some(related),
            ..Default::default()
        }
    }
}

/// A failure to read the settings, as a diagnostic in their file. It goes on the line that the
/// failure starts with, as in `path:line: message`, or else on the first.
fn of_settings(config: &Path, failure: &str) -> Option<lsp_types::Diagnostic> {
    let place = failure
        .strip_prefix(&format!("{}:", config.display()))
        .and_then(|rest| rest.split_once(": "));
    let (line, message) = place
        .and_then(|(line, message)| Some((line.parse::<u32>().ok()?, message)))
        .unwrap_or((1, failure));

    config.is_file().then(|| lsp_types::Diagnostic {
        range: Range::new(Position::new(line.saturating_sub(1), 0), Position::new(line, 0)),
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some("ablej".to_owned()),
        message: message.to_owned(),
        ..Default::default()
    })
}

impl Server<'_> {
    /// Checks all open files, and tells the client what has changed.
    pub fn publish_diagnostics(&mut self) {
        let mut found = BTreeMap::<PathBuf, Vec<lsp_types::Diagnostic>>::new();
        let mut analyses = Vec::new();
        let mut failures = BTreeSet::new();
        let mut open_rule_files = BTreeSet::new();
        for (root, project, files) in self.projects.with_open_sources() {
            found.extend(files.iter().map(|&file| (file.to_owned(), Vec::new())));
            match project {
                Ok(project) => {
                    let mut analysis = analyse(project, &files);
                    failures.extend(analysis.failures.drain(..).chain(project.failures.drain(..)));
                    let rule_file = match &root.extent {
                        Extent::RuleFile(file) => Some(file.clone()),
                        _ => None,
                    };
                    open_rule_files.extend(rule_file.clone());
                    analyses.push((analysis, rule_file));
                }
                Err(failure) => {
                    let config = root.folder.join(CONFIG);
                    found.extend(
                        of_settings(&config, failure).map(|diagnostic| (config, vec![diagnostic])),
                    );
                    failures.insert(failure.clone());
                }
            }
        }

        for (analysis, own_rule_file) in &analyses {
            let mut converter = Converter::new(self, analysis);
            for diagnostic in &analysis.diagnostics {
                let path = &analysis.source(diagnostic.file).path;
                // Other projects know an open rule file only as it was saved.
                if open_rule_files.contains(path) && own_rule_file.as_ref() != Some(path) {
                    continue;
                }

                let of_file = found.entry(without_dots(path)).or_default();
                let converted = converter.convert(diagnostic);

                // Each file that imports a schema reports that schema's errors, so drop repeats.
                let is_resource = self.projects.documents.version(path).is_none();
                if !is_resource || !of_file.contains(&converted) {
                    of_file.push(converted);
                }
            }
        }

        // A failure is shown only when it first appears.
        for failure in failures.difference(&std::mem::take(&mut self.published.failures)) {
            self.show(MessageType::ERROR, failure);
        }
        self.published.failures = failures;
        self.send_changes(found);
    }

    /// Publishes the diagnostics of one document alone, if it is long and only one body has
    /// changed. `None` means that a full check is needed.
    pub fn publish_draft(&mut self, path: &Path) -> Option<()> {
        let source = self
            .projects
            .documents
            .source(path)
            .filter(|source| source.text.len() >= SHORTEST_DRAFT)?;
        let uri = self.published.files.get(path)?.0.clone();
        let analysis =
            self.projects.of_half_typed(path)?.editor.workspace.analyse_draft(&source)?;

        let mut converter = Converter::new(self, &analysis);
        let diagnostics =
            analysis.diagnostics.iter().map(|diagnostic| converter.convert(diagnostic)).collect();
        let state = (uri, self.projects.documents.version(path), diagnostics);
        self.send(state.clone());
        self.published.files.insert(path.to_owned(), state);
        Some(())
    }

    fn send(&mut self, (uri, version, diagnostics): State) {
        self.transport.notify::<PublishDiagnostics>(lsp_types::PublishDiagnosticsParams {
            uri,
            diagnostics,
            version,
        });
    }

    /// Sends the diagnostics that differ from those last sent, and clears those of other files.
    fn send_changes(&mut self, found: BTreeMap<PathBuf, Vec<lsp_types::Diagnostic>>) {
        let mut earlier = std::mem::take(&mut self.published.files);
        for (path, diagnostics) in found {
            let Some(uri) = self.projects.documents.uri(&path) else { continue };
            let state = (uri, self.projects.documents.version(&path), diagnostics);
            if earlier.remove(&path).as_ref() != Some(&state) {
                self.send(state.clone());
            }
            self.published.files.insert(path, state);
        }

        let stale = earlier.into_values().filter(|(.., diagnostics)| !diagnostics.is_empty());
        for (uri, ..) in stale {
            self.send((uri, None, Vec::new()));
        }
    }
}
