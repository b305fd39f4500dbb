//! What each command does.

use crate::cli::{Cli, Command, Options};
use crate::console::{Console, Stop};
use crate::encoding::UTF_8;
use crate::output::FolderLock;
use crate::session::{self, Session};
use crate::{arguments, compose, javac, language_server, output, rule_files, scaffold, stale};
use ablej_host::{Composition, Output};
use ablej_verify::{CHECKS, Verdict};
use clap::CommandFactory;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub fn run(
    composition: &Composition,
    arguments: Vec<OsString>,
    console: &mut Console,
) -> Result<(), Stop> {
    let mut arguments = arguments::expand_files(arguments)?;
    arguments::respell(&mut arguments);
    let Cli { mut options, command } = match Cli::read(&arguments) {
        Ok(cli) => cli,
        Err(help) if !help.use_stderr() => return console.print(help.to_string()),
        Err(error) => {
            console.report(error.to_string().as_bytes());
            return Err(Stop::Status(2));
        }
    };

    options.chosen = arguments::features(&arguments);
    if matches!(command, Command::Features | Command::Verify | Command::Test { .. }) {
        compose::require_for_current_folder()?;
    }

    match command {
        Command::Check { paths, fix } => {
            let session = Session::new(composition, options, &paths)?;
            if fix {
                rule_files::fixing::fix(&session, console)?;
            }
            session.analyse(Output::Nothing, false, console)?.discard(console);
            Ok(())
        }
        Command::Test { folder } => rule_files::cases::run(composition, &options, &folder, console),
        Command::Translate { paths, folder: Some(folder), print0 } => {
            let session = Session::new(composition, options, &paths)?;
            let path_ending = if print0 { b"\0" } else { b"\n" };
            translate_tree(&session, &paths, &folder, path_ending, console)
        }
        Command::Translate { paths, folder: None, .. } => {
            translate_one(&Session::new(composition, options, &paths)?, console)
        }
        Command::Compile { paths, folder, flags } => {
            javac::compile(Session::new(composition, options, &paths)?, &folder, flags, console)
        }
        Command::Run { file, arguments } => {
            javac::run(Session::new(composition, options, &[file])?, arguments, console)
        }
        Command::Eject { paths, folder } => {
            crate::eject::eject(composition, options, &paths, &folder, console)
        }
        Command::Runtime { jar, .. } if jar.extension().is_none_or(|suffix| suffix != "jar") => {
            Err(format!("-o names {}, which does not end in .jar", jar.display()).into())
        }
        Command::Runtime { paths, jar } => {
            javac::runtime_jar(Session::new(composition, options, &paths)?, &jar, console)
        }
        Command::Prepare(preparation) => javac::prepare(composition, preparation, console),
        Command::Explain { paths, view } => {
            explain(&Session::new(composition, options, &paths)?, view, console)
        }
        Command::Features => features(composition, &with_configured_paths(options)?, console),
        Command::Verify => verify(composition, &with_configured_paths(options)?, console),
        Command::NewExtension { name, dir, rules: true } => {
            rule_files::scaffold::new_extension(&name, dir, console)
        }
        Command::NewExtension { name, dir, .. } => {
            scaffold::new_extension(composition, &name, dir, console)
        }
        Command::Compose { folder, debug } => {
            compose::compose(composition, &folder, debug, console)
        }
        Command::Lsp { .. } => language_server::run(composition, options, &arguments, console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ablej", &mut script);
            console.print(script)
        }
    }
}

/// Writes the package tree to `folder`, and prints each path. `searched` are the paths that the
/// user named.
fn translate_tree(
    session: &Session,
    searched: &[PathBuf],
    folder: &Path,
    path_ending: &[u8],
    console: &mut Console,
) -> Result<(), Stop> {
    let outcome = session.analyse(Output::Tree, false, console)?;
    let tree = outcome.tree();
    let analysis = &outcome.analysis;
    let changed = analysis.translations.iter().filter(|translation| translation.text.is_some());
    let extended: Vec<&Path> =
        changed.map(|translation| &*analysis.source(translation.file).path).collect();
    let paths = output::destinations(folder, &tree)?;

    // The record of what was written is read and then replaced, so runs take turns in the folder.
    let lock = FolderLock::acquire(folder)?;
    output::mark_if_nested(folder, searched, &session.files)?;
    output::write_to(&paths, &tree)?;
    stale::remove(folder, &tree, &extended)?;
    drop(lock);
    outcome.discard(console);

    console.print_paths(&paths, path_ending)
}

fn translate_one(session: &Session, console: &mut Console) -> Result<(), Stop> {
    let count = session.files.len();
    if count > 1 {
        return Err(
            format!("{count} files need a folder to be written to; name one with -d").into()
        );
    }

    let outcome = session.analyse(Output::SelfContained, false, console)?;
    for translation in &outcome.analysis.translations {
        console.print(outcome.bytes(translation, UTF_8))?;
    }
    outcome.discard(console);
    Ok(())
}

fn explain(session: &Session, view: Option<String>, console: &mut Console) -> Result<(), Stop> {
    let view = view.map(|name| session.language.view(&name)).transpose()?;
    let outcome = session.analyse(view.map_or(Output::Forwards, Output::View), false, console)?;

    let translations = outcome.analysis.translations.iter();
    let mut texts = translations.filter_map(|translation| translation.text.as_ref());
    texts.try_for_each(|text| console.print(text))
}

/// The options with the paths of the current folder's `ablej.toml` and builds, where rule files may
/// be, and without its features.
fn with_configured_paths(options: Options) -> Result<Options, String> {
    let mut configured = options.clone();
    crate::config::apply_files(&mut configured, crate::config::nearest(vec![None]))?;
    let (records, _) = crate::build_record::of_folder(&crate::platform::normalised(Path::new(".")));
    crate::build_record::apply(&mut configured, &records);
    configured.chosen = options.chosen;
    configured.all_features = options.all_features;
    Ok(configured)
}

fn features(
    composition: &Composition,
    options: &Options,
    console: &mut Console,
) -> Result<(), Stop> {
    // The listing needs no language, but a feature that does not exist is still an error.
    session::language(composition, options)?;

    let rule_files = rule_files::listing(composition, options)?;
    let crates = composition.extensions.iter().map(|extension| {
        let requires = match extension.requires {
            [] => String::new(),
            some => format!(" (requires {})", some.join(", ")),
        };
        (extension.name.to_owned(), format!("{}{requires}", extension.summary))
    });

    let is_replaced = |name: &str| rule_files.iter().any(|(other, _)| other == name);
    let lines: Vec<_> =
        crates.filter(|(name, _)| !is_replaced(name)).chain(rule_files.clone()).collect();
    let width = lines.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    lines.iter().try_for_each(|(name, rest)| console.print(format!("{name:width$}  {rest}\n")))
}

/// Verifies the features that are named, or else every feature and every level.
fn verify(composition: &Composition, options: &Options, console: &mut Console) -> Result<(), Stop> {
    let language = session::language(composition, options)?;
    let chosen = composition
        .extensions
        .iter()
        .filter(|extension| options.chosen.is_none() || language.is_enabled(extension.name));
    let check =
        |extension: &&_| ablej_verify::verify_with_levels(composition, extension, crate::LEVELS);
    let mut verdicts = chosen.map(check).collect::<Result<Vec<_>, _>>()?;
    verdicts.extend(rule_files::verifying::verdicts(composition, options)?);
    if options.chosen.is_none() {
        verdicts.extend(ablej_verify::verify_levels(composition, crate::LEVELS)?);
    }

    let width =
        verdicts.iter().map(|verdict| verdict.feature.len()).fold("feature".len(), usize::max);
    let row = |feature: &str, cells: [&str; 4]| {
        let cells =
            cells.iter().zip(CHECKS).map(|(cell, heading)| format!("  {cell:0$}", heading.len()));
        format!("{feature:width$}{}", cells.collect::<String>()).trim_end().to_owned() + "\n"
    };

    console.print(row("feature", CHECKS))?;
    let mut witnesses = String::new();
    for Verdict { feature, checks } in &verdicts {
        console.print(row(
            feature,
            checks.each_ref().map(|check| if check.is_ok() { "ok" } else { "FAILS" }),
        ))?;
        witnesses.extend(checks.iter().zip(CHECKS).filter_map(|(check, name)| {
            Some(format!("{feature}, {name}: {}\n", check.as_ref().err()?))
        }));
    }

    console.report(witnesses.as_bytes());
    if witnesses.is_empty() { Ok(()) } else { Err(Stop::Status(1)) }
}
