//! The Language Server Protocol over [`ablej_host::editor`].
//!
//! One thread reads messages, and another answers them in order. Diagnostics are worked out when no
//! message waits, so quick typing costs one check. This crate knows no extension, and leaves
//! `ablej.toml` to the composer's [`Setup`].

mod cache;
mod capabilities;
mod diagnostics;
mod documents;
mod handover;
mod positions;
mod project;
mod projects;
mod requests;
mod server;
mod stamps;
mod transport;
mod uri;

pub use handover::peek_folders;

use ablej_host::{Environment, Language, Source};
use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The file that marks a project's root.
const CONFIG: &str = "ablej.toml";

/// What the command line knows about projects.
pub trait Setup {
    /// The settings for the sources under `root`, at `level` if that is given. The error is one
    /// sentence.
    fn settings(&self, root: &Path, level: Option<u32>) -> Result<Settings, String>;

    /// Whether a file holds an extension's rules.
    fn is_rule_file(&self, _file: &Path) -> bool {
        false
    }

    /// The settings under which a rule file is checked by itself, with the text that it has in the
    /// editor. Its users see only what is saved.
    fn settings_of_rule_file(&self, root: &Path, _file: Source) -> Result<Settings, String> {
        self.settings(root, None)
    }

    /// Whether a file is Java source.
    fn is_source(&self, file: &Path) -> bool;
    /// Whether a folder holds translations.
    fn is_output(&self, folder: &Path) -> bool;
    /// The folder under which the file lies in its package's folder, if it does.
    fn source_root(&self, file: &Path) -> Option<PathBuf>;
}

/// How one project is analysed.
pub struct Settings {
    /// Its level and features.
    pub language: Arc<Language>,
    /// Its class path and its reader.
    pub environment: Environment,
    /// The zip files that may hold the sources of compiled classes.
    pub source_archives: Vec<PathBuf>,
    /// The files and folders whose change calls for new settings: jars, and also rule files and the
    /// records of builds.
    pub jars: Vec<PathBuf>,
    /// The folders of classes.
    pub class_folders: Vec<PathBuf>,
    /// The keys of `ablej.toml` that the command line overrides.
    pub overridden: Vec<&'static str>,
}

/// Serves one client until it says `exit` or closes the input. It gives whether the client asked to
/// shut down first.
pub fn serve(
    setup: &dyn Setup,
    input: impl BufRead + Send + 'static,
    output: &mut dyn Write,
) -> bool {
    server::run(setup, transport::Transport::new(input, output))
}
