//! `ablej.toml`, which fills in what the command line leaves out.

use crate::arguments::cannot;
use crate::cli::{self, Options};
use serde::Deserialize;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Config {
    features: Option<Vec<String>>,
    #[serde(default)]
    all_features: bool,
    classpath: Option<Paths>,
    sourcepath: Option<Paths>,
    bootclasspath: Option<Paths>,
    release: Option<u32>,
    source: Option<Level>,
    encoding: Option<String>,
    #[serde(default)]
    optimize: bool,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a path or a list of paths")]
enum Paths {
    Joined(String),
    Listed(Vec<PathBuf>),
}

/// A language level, written as `8`, `1.4` or `"1.8"`.
#[derive(Deserialize)]
#[serde(try_from = "toml::Value")]
struct Level(u32);

impl TryFrom<toml::Value> for Level {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Level, String> {
        match value {
            toml::Value::Integer(number) => cli::level(&number.to_string()),
            toml::Value::Float(number) => cli::level(&number.to_string()),
            toml::Value::String(name) => cli::level(&name),
            _ => Err("expected a language level, such as 1.4 or 17".to_owned()),
        }
        .map(Level)
    }
}

/// Applies the nearest `ablej.toml` in or above `input`.
pub fn apply(options: &mut Options, input: &Path) -> Result<(), String> {
    let start = input.canonicalize().or_else(|_| std::env::current_dir()).unwrap_or_default();
    let Some(file) = start.ancestors().map(|folder| folder.join("ablej.toml")).find(|file| file.is_file()) else {
        return Ok(());
    };
    let text = std::fs::read_to_string(&file).map_err(|cause| cannot("read", &file, &cause))?;
    let config: Config = toml::from_str(&text).map_err(|error| {
        let line = text.bytes().take(error.span().unwrap_or_default().start).filter(|&byte| byte == b'\n').count() + 1;
        format!("{}:{line}: {}", file.display(), error.message())
    })?;
    let resolve = |paths: Option<Paths>| -> Result<Option<OsString>, String> {
        let entries = match paths {
            None => return Ok(None),
            Some(Paths::Joined(text)) => std::env::split_paths(&text).collect(),
            Some(Paths::Listed(entries)) => entries,
        };
        let folder = file.parent().unwrap_or(&file);
        std::env::join_paths(entries.iter().map(|entry| folder.join(entry)))
            .map(Some)
            .map_err(|cause| cannot("use", &file, &cause))
    };
    if options.chosen.is_none() && !options.all_features {
        (options.chosen, options.all_features) = (config.features, config.all_features);
    }
    if options.release.is_none() && options.bootclasspath.is_none() {
        (options.release, options.bootclasspath) = (config.release, resolve(config.bootclasspath)?);
    }
    options.classpath = options.classpath.take().or(resolve(config.classpath)?);
    options.sourcepath = options.sourcepath.take().or(resolve(config.sourcepath)?);
    options.encoding = options.encoding.take().or(config.encoding);
    options.source = options.source.or(config.source.map(|level| level.0));
    options.optimize |= config.optimize;
    Ok(())
}
