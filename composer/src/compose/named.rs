//! The crates that `ablej.toml` names, and how their sources are fetched.

use crate::console::{Console, Stop};
use crate::process;
use serde::Deserialize;
use std::fmt;
use std::path::{Component, Path, PathBuf};
use std::process::Command;

/// An entry of `crates`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "toml::Value")]
pub enum NamedCrate {
    Folder(PathBuf),
    Git {
        url: String,
        /// A commit, a tag or a branch. Without one, the repository's default branch is taken.
        revision: Option<String>,
        /// The crate's folder in the repository.
        folder: PathBuf,
    },
}

/// The long form of an entry.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    path: Option<PathBuf>,
    git: Option<String>,
    #[serde(alias = "tag", alias = "branch")]
    rev: Option<String>,
}

/// Whether git would take the text for a URL: `https://host/path`, or `user@host:path`.
fn is_url(text: &str) -> bool {
    let before_colon = text.split_once(':').map(|(before, _)| before);
    text.contains("://")
        || before_colon.is_some_and(|host| host.contains('@') && !host.contains('/'))
}

impl TryFrom<toml::Value> for NamedCrate {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<NamedCrate, String> {
        let table = match value {
            toml::Value::String(url) if is_url(&url) => {
                Table { path: None, git: Some(url), rev: None }
            }
            toml::Value::String(path) => Table { path: Some(path.into()), git: None, rev: None },
            toml::Value::Table(table) => {
                table.try_into().map_err(|error: toml::de::Error| error.message().to_owned())?
            }
            _ => return Err("expected a crate's folder or its git URL".to_owned()),
        };

        match table {
            Table { git: None, rev: None, path: Some(path) } => Ok(NamedCrate::Folder(path)),
            Table { git: None, .. } => Err("a crate needs `git`, or else only `path`".to_owned()),
            Table { rev: Some(revision), .. } if revision.starts_with('-') => {
                Err(format!("`{revision}` is no commit, tag or branch"))
            }
            Table { git: Some(url), rev: revision, path } => {
                let folder = path.unwrap_or_default();
                let stays_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
                match folder.components().all(stays_inside) {
                    true => Ok(NamedCrate::Git { url, revision, folder }),
                    false => Err(format!("{} is outside the repository", folder.display())),
                }
            }
        }
    }
}

impl fmt::Display for NamedCrate {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            NamedCrate::Folder(folder) => folder.display().fmt(formatter),
            NamedCrate::Git { url, .. } => url.fmt(formatter),
        }
    }
}

impl NamedCrate {
    /// The same crate, with its paths taken from the folder of the `ablej.toml` that names it.
    pub fn resolved(&self, base: &Path) -> NamedCrate {
        let absolute =
            |path: &Path| crate::platform::canonical(&base.join(path)).unwrap_or(base.join(path));
        match self.clone() {
            NamedCrate::Folder(folder) => NamedCrate::Folder(absolute(&folder)),
            NamedCrate::Git { url, revision, folder } if !url.contains(':') => {
                let url = absolute(url.as_ref()).to_string_lossy().into_owned();
                NamedCrate::Git { url, revision, folder }
            }
            remote => remote,
        }
    }

    /// The folder with the crate's sources. A repository is cloned into `clone` first.
    pub fn fetch(&self, clone: &Path, console: &mut Console) -> Result<PathBuf, Stop> {
        let (url, revision, folder) = match self {
            NamedCrate::Folder(folder) => return Ok(folder.clone()),
            NamedCrate::Git { url, revision, folder } => (url, revision, folder),
        };
        let run = |git: &mut Command| {
            // These would point git at the repository of a hook or a script that runs ablej.
            git.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
            let done = process::capture(git)?;
            let reason = String::from_utf8_lossy(&done.stderr);
            match done.status.success() {
                true => Ok(String::from_utf8_lossy(&done.stdout).into_owned()),
                false => Err(Stop::Usage(format!("cannot fetch {url}: {}", reason.trim()))),
            }
        };

        run(Command::new("git").args(["clone", "--quiet", "--", url]).arg(clone))?;
        let in_clone =
            |arguments: &[&str]| run(Command::new("git").current_dir(clone).args(arguments));
        if let Some(revision) = revision {
            in_clone(&["checkout", "--quiet", revision, "--"])?;
        }

        let commit = in_clone(&["rev-parse", "HEAD"])?;
        console.report(format!("fetched {url} at {commit}").as_bytes());
        Ok(clone.join(folder))
    }
}
