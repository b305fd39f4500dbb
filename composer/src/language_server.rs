//! `ablej lsp`: gives the language server the settings that `check` would have in a project's root.

use crate::cli::Options;
use crate::console::{Console, Stop};
use crate::rule_files;
use crate::search::Search;
use crate::session::Session;
use crate::{build_record, compose, config, inputs, process};
use ablej_classfile::Jdk;
use ablej_host::Composition;
use ablej_lsp::{Settings, Setup};
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::Command;
use walkdir::{DirEntry, WalkDir};

struct CommandLine<'a> {
    composition: &'a Composition,
    options: Options,
}

/// How deep below an editor's folder a project with crates is looked for.
const DEEPEST_PROJECT: usize = 4;

/// Serves the client, or has its project's composed translator do so. That one is started with the
/// same `arguments`.
pub fn run(
    composition: &Composition,
    options: Options,
    arguments: &[OsString],
    console: &mut Console,
) -> Result<(), Stop> {
    // Wrong options are refused at once, unless a composed translator may know more features.
    if compose::require_for_current_folder().is_ok() {
        crate::session::language(composition, &options)?;
    }

    let mut input = BufReader::new(io::stdin());
    let (folders, first_message) = ablej_lsp::peek_folders(&mut input);
    let input = io::Cursor::new(first_message).chain(input);
    if let Some(binary) = composed_translator(folders) {
        return process::relay(Command::new(binary).args(arguments), input);
    }

    let setup = CommandLine { composition, options };
    let is_shut_down = match console.owns_process.then(take_standard_output).flatten() {
        Some(mut output) => ablej_lsp::serve(&setup, input, &mut output),
        None => ablej_lsp::serve(&setup, input, console.out),
    };
    if is_shut_down { Ok(()) } else { Err(Stop::Status(1)) }
}

/// The translator of the first project with crates in or around these folders, if it has been
/// built.
fn composed_translator(mut folders: Vec<PathBuf>) -> Option<PathBuf> {
    // Most users have composed nothing, and their folders need no search.
    if !compose::has_composed_any() {
        return None;
    }
    if folders.is_empty() {
        folders.extend(std::env::current_dir());
    }

    let is_visible = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let below = |folder: &PathBuf| {
        let walk = WalkDir::new(folder).max_depth(DEEPEST_PROJECT).sort_by_file_name();
        let entries = walk.into_iter().filter_entry(is_visible).flatten();
        entries.filter(|entry| entry.file_name() == "ablej.toml").map(DirEntry::into_path)
    };

    let around = folders.iter().filter_map(|folder| config::above(folder));
    around.chain(folders.iter().flat_map(below)).find_map(|file| {
        match compose::require(&config::crates_of(&file).ok()?) {
            Err(Stop::HandOver(binary)) => Some(binary),
            _ => None,
        }
    })
}

/// Why a project cannot be opened, as the sentence that the editor shows.
fn sentence(stop: Stop) -> String {
    match stop {
        Stop::Usage(message) => message,
        Stop::Status(_) => "the class path cannot be opened".to_owned(),
        Stop::HandOver(_) => {
            "this project has a composed translator: restart the server in its folder".to_owned()
        }
    }
}

/// Whatever an extension prints goes to standard error from now on, and so cannot garble the
/// protocol.
#[cfg(unix)]
fn take_standard_output() -> Option<std::fs::File> {
    use std::os::fd::AsFd;
    let output = io::stdout().as_fd().try_clone_to_owned().ok()?;
    rustix::stdio::dup2_stdout(io::stderr()).ok().map(|()| output.into())
}

#[cfg(not(unix))]
fn take_standard_output() -> Option<std::fs::File> {
    None
}

impl CommandLine<'_> {
    /// `options` are those of the command line, with what the server adds.
    fn settings_with(&self, root: &Path, mut options: Options) -> Result<Settings, String> {
        config::apply_files(
            &mut options,
            Some(root.join("ablej.toml")).filter(|file| file.is_file()),
        )?;
        let (records, record_files) = build_record::of_folder(root);
        build_record::apply(&mut options, &records);
        compose::require(&options.crates).map_err(sentence)?;

        options.classpath = options.classpath.take().or_else(|| std::env::var_os("CLASSPATH"));
        let named = [&options.classpath, &options.module_path, &options.bootclasspath]
            .into_iter()
            .flatten();
        let named: Vec<PathBuf> = named.flat_map(std::env::split_paths).collect();
        options.classpath.get_or_insert_with(|| OsString::from(root));

        let rules = rule_files::Places::new(self.composition, &options)?.load()?;
        let mut session = Session::of_files(self.composition, options, Vec::new())?;
        if session.options.edited_rule_file.is_some() {
            // No source is loaded beside a rule file, so its templates' classes must be found.
            session.search.source_path.extend(["src/main/java", "src"].map(|it| root.join(it)));
            session.search.source_path.extend(session.options.extensions.clone());
        }
        let environment = session.environment().map_err(sentence)?;

        let jars = jars_in(&session.search);
        let mut watched: Vec<PathBuf> = jars.iter().map(|&jar| jar.clone()).collect();
        watched.extend(folders_of_jars(&named, &session.search));
        watched.extend(rules.files().iter().map(|file| file.source().path.clone()));
        watched.extend(session.options.extensions.clone());
        watched.extend(record_files);

        let jdk = session.options.system.as_deref().map_or_else(|| Jdk::locate().ok(), Jdk::at);
        let mut source_archives: Vec<PathBuf> = jdk.iter().flat_map(sources_of_jdk).collect();
        source_archives.extend(jars.iter().flat_map(|jar| sources_of_jar(jar)));

        Ok(Settings {
            language: session.language.clone(),
            environment: rule_files::reading_rule_files(environment, rules),
            source_archives,
            jars: watched,
            class_folders: named.into_iter().filter(|entry| entry.is_dir()).collect(),
            overridden: self.overridden_keys(),
        })
    }

    fn overridden_keys(&self) -> Vec<&'static str> {
        let has_features = self.options.chosen.is_some() || self.options.all_features;
        let keys = [("features", has_features), ("source", self.options.source.is_some())];
        keys.into_iter().filter(|(_, is_given)| *is_given).map(|(key, _)| key).collect()
    }
}

impl Setup for CommandLine<'_> {
    fn settings(&self, root: &Path, level: Option<u32>) -> Result<Settings, String> {
        let mut options = self.options.clone();
        options.source = level.or(options.source);
        self.settings_with(root, options)
    }

    fn is_rule_file(&self, file: &Path) -> bool {
        rule_files::is_rule_file(file)
    }

    fn settings_of_rule_file(
        &self,
        root: &Path,
        file: ablej_host::Source,
    ) -> Result<Settings, String> {
        let mut options = self.options.clone();
        options.all_features = false;
        options.chosen =
            Some(rule_files::extension_name(&file.path).into_iter().map(str::to_owned).collect());
        options
            .extensions
            .splice(..0, file.path.parent().filter(|it| it.is_dir()).map(Path::to_owned));
        options.edited_rule_file = Some(file);
        self.settings_with(root, options)
    }

    fn is_source(&self, file: &Path) -> bool {
        inputs::is_source(file)
    }

    fn is_output(&self, folder: &Path) -> bool {
        folder.join(inputs::OUTPUT_MARK).exists()
    }

    fn source_root(&self, file: &Path) -> Option<PathBuf> {
        inputs::source_root(file)
    }
}

/// The entries of the paths that are no folders. Some may not exist yet.
fn jars_in(search: &Search) -> BTreeSet<&PathBuf> {
    let entries = search.class_path.iter().chain(&search.module_path);
    let entries = entries.chain(search.library.iter().flatten()).chain(&search.source_path);
    entries.filter(|entry| !entry.is_dir()).collect()
}

/// The folders in which a new jar would count. Their times change when one is put there.
fn folders_of_jars(named: &[PathBuf], search: &Search) -> Vec<PathBuf> {
    let wildcards = named.iter().filter(|entry| entry.ends_with("*"));
    let of_wildcards = wildcards.filter_map(|entry| entry.parent()).map(Path::to_owned);
    let of_modules = search.module_path.iter().filter(|entry| entry.is_dir()).cloned();
    of_wildcards.chain(of_modules).collect()
}

fn sources_of_jdk(jdk: &Jdk) -> [PathBuf; 2] {
    ["lib/src.zip", "src.zip"].map(|file| jdk.home().join(file))
}

/// Maven keeps `a-sources.jar` beside `a.jar`. Gradle keeps each in a folder that is named for its
/// checksum.
fn sources_of_jar(jar: &Path) -> Vec<PathBuf> {
    let mut name = jar.file_stem().unwrap_or_default().to_owned();
    name.push("-sources.jar");
    let is_gradles = jar.components().any(|part| part.as_os_str() == "files-2.1");
    let folders =
        jar.ancestors().nth(2).filter(|_| is_gradles).and_then(|version| version.read_dir().ok());
    let elsewhere = folders.into_iter().flatten().flatten().map(|folder| folder.path().join(&name));
    elsewhere.chain([jar.with_file_name(&name)]).collect()
}
