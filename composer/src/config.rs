//! `ablej.toml`, which fills in what the command line leaves out.

use crate::cli::{self, Options};
use crate::compose::NamedCrate;
use crate::console::cannot;
use crate::encoding;
use rustc_hash::FxHashSet;
use serde::Deserialize;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Config {
    features: Option<Vec<String>>,
    #[serde(default)]
    all_features: bool,
    #[serde(default)]
    crates: Vec<NamedCrate>,
    extensions: Option<Paths>,
    classpath: Option<Paths>,
    sourcepath: Option<Paths>,
    bootclasspath: Option<Paths>,
    module_path: Option<Paths>,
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

/// Applies `ablej.toml` files. If there are several, their features and paths add up and the
/// highest level counts, so the order of the sources changes nothing.
pub fn apply_files(
    options: &mut Options,
    files: impl IntoIterator<Item = PathBuf>,
) -> Result<(), String> {
    let configs = read_all(files)?;
    apply_features(options, &configs);
    apply_level_and_paths(options, &configs)
}

/// As [`apply_files`], for a build that has its own level and paths.
pub fn apply_features_of_files(
    options: &mut Options,
    files: impl IntoIterator<Item = PathBuf>,
) -> Result<(), String> {
    apply_features(options, &read_all(files)?);
    Ok(())
}

fn read_all(files: impl IntoIterator<Item = PathBuf>) -> Result<Vec<(Config, PathBuf)>, String> {
    files.into_iter().map(|file| Ok((read(&file)?, file))).collect()
}

fn apply_features(options: &mut Options, configs: &[(Config, PathBuf)]) {
    let all = || configs.iter().map(|(config, _)| config);
    if options.chosen.is_none() && !options.all_features {
        options.chosen = all()
            .filter_map(|config| config.features.clone())
            .reduce(|first, second| [first, second].concat());
        options.all_features = all().any(|config| config.all_features);
    }

    for (config, file) in configs {
        options.extensions.extend(config.extensions.iter().flat_map(|paths| paths.resolve(file)));
    }
    options.optimize |= all().any(|config| config.optimize);
    options.crates = all_crates(configs);
}

fn apply_level_and_paths(
    options: &mut Options,
    configs: &[(Config, PathBuf)],
) -> Result<(), String> {
    let all = || configs.iter().map(|(config, _)| config);
    let joined = |paths_of: fn(&Config) -> &Option<Paths>| -> Result<Option<OsString>, String> {
        let lists = configs
            .iter()
            .filter_map(|(config, file)| Some(paths_of(config).as_ref()?.resolve(file)));
        let Some(entries) = lists.reduce(|first, second| [first, second].concat()) else {
            return Ok(None);
        };
        std::env::join_paths(entries)
            .map(Some)
            .map_err(|cause| cannot("use", &configs[0].1, &cause))
    };

    if options.release.is_none() && options.bootclasspath.is_none() {
        options.release = all().filter_map(|config| config.release).max();
        options.bootclasspath =
            joined(|config| &config.bootclasspath)?.filter(|_| options.system.is_none());
    }

    options.classpath = options.classpath.take().or(joined(|config| &config.classpath)?);
    options.sourcepath = options.sourcepath.take().or(joined(|config| &config.sourcepath)?);
    options.module_path = options.module_path.take().or(joined(|config| &config.module_path)?);
    options.source =
        options.source.or(all().filter_map(|config| Some(config.source.as_ref()?.0)).max());
    if options.encoding.is_none() {
        options.encoding = common_encoding(configs)?;
    }

    Ok(())
}

/// The `ablej.toml` above each of these canonical paths. A source with no path, such as standard
/// input, counts as in the current folder.
pub fn nearest(sources: Vec<Option<PathBuf>>) -> BTreeSet<PathBuf> {
    let current = std::env::current_dir().ok();
    let mut seen = FxHashSet::default();
    let mut files = BTreeSet::new();
    for source in &sources {
        let folder = source.as_deref().map_or(current.as_deref(), Path::parent);
        let Some(folder) = folder else { continue };
        let unseen = folder.ancestors().take_while(|above| seen.insert(above.as_os_str()));
        files.extend(unseen.map(|above| above.join("ablej.toml")).find(|file| file.is_file()));
    }

    files
}

/// The `ablej.toml` in a folder, or the nearest above it.
pub fn above(folder: &Path) -> Option<PathBuf> {
    folder.ancestors().map(|above| above.join("ablej.toml")).find(|file| file.is_file())
}

/// The crates that one `ablej.toml` names, sorted.
pub fn crates_of(file: &Path) -> Result<Vec<NamedCrate>, String> {
    Ok(all_crates(&[(read(file)?, file.to_owned())]))
}

fn all_crates(configs: &[(Config, PathBuf)]) -> Vec<NamedCrate> {
    let mut crates = BTreeSet::new();
    for (config, file) in configs {
        let folder = file.parent().unwrap_or(file);
        crates.extend(config.crates.iter().map(|named| named.resolved(folder)));
    }
    crates.into_iter().collect()
}

fn read(file: &Path) -> Result<Config, String> {
    let text = std::fs::read_to_string(file).map_err(|cause| cannot("read", file, &cause))?;
    toml::from_str(&text).map_err(|error| {
        let before = text.bytes().take(error.span().unwrap_or_default().start);
        let line = 1 + before.filter(|&byte| byte == b'\n').count();
        format!("{}:{line}: {}", file.display(), error.message())
    })
}

/// The encoding that the files name. They must agree, since javac reads all of a run's sources in
/// one encoding.
fn common_encoding(configs: &[(Config, PathBuf)]) -> Result<Option<String>, String> {
    let mut named =
        configs.iter().filter_map(|(config, file)| Some((config.encoding.as_ref()?, file)));
    let Some((name, file)) = named.next() else { return Ok(None) };

    match named.find(|(other, _)| encoding::named(other) != encoding::named(name)) {
        Some((_, other)) => {
            Err(format!("{} and {} name different encodings", file.display(), other.display()))
        }
        None => Ok(Some(name.clone())),
    }
}

impl Paths {
    fn resolve(&self, config_file: &Path) -> Vec<PathBuf> {
        let folder = config_file.parent().unwrap_or(config_file);
        match self {
            Paths::Joined(text) => {
                std::env::split_paths(text).map(|entry| folder.join(entry)).collect()
            }
            Paths::Listed(entries) => entries.iter().map(|entry| folder.join(entry)).collect(),
        }
    }
}
