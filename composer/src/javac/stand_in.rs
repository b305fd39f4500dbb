//! `ablejc`, which must build all that javac does. It changes javac's command line only where a
//! file needs it.

use super::analysing::Build;
use super::layout::Layout;
use super::line::Line;
use super::settings;
use super::staging::Stage;
use crate::cli::MessageFormat;
use crate::console::{Console, Stop};
use crate::{compose, config, process};
use ablej_classfile::Jdk;
use ablej_host::{Composition, Extension};
use std::ffi::OsString;
use std::process::Command;

/// The user's own words with what `ablej.toml` adds, if javac can read them.
type Verbatim = Option<Vec<OsString>>;

pub fn stand_in(
    composition: &Composition,
    arguments: Vec<OsString>,
    console: &mut Console,
) -> Result<(), Stop> {
    let jdk = Jdk::locate()?;
    // javac reports a command line that cannot be read.
    let Ok(line) = Line::of_process(&arguments, jdk.release()) else {
        return process::launch(Command::new(jdk.tool("javac")).args(arguments), console);
    };
    let (build, verbatim) = complete(composition, jdk, line, arguments, console)?;

    let compiled = match build.needed_substitutes(composition, console) {
        Ok(substitutes) if substitutes.is_empty() => run_javac_alone(&build, verbatim, console),
        Ok(substitutes) => Stage::new(&build.line, &substitutes)?.compile(&build.jdk, console),
        // javac may not need what ablej could not read, or may be able to read it.
        Err(Stop::Usage(failure)) if !build.has_files_that_javac_cannot_read() => {
            return run_javac_alone(&build, verbatim, console).inspect_err(|_| {
                console.report(format!("ablej: nothing was translated: {failure}\n").as_bytes());
            });
        }
        Err(stop) => return Err(stop),
    };

    let is_on = |extension: &&Extension| build.session.language.is_enabled(extension.name);
    if matches!(compiled, Err(Stop::Status(1))) && !composition.extensions.iter().all(is_on) {
        build.name_missing_features(console);
    }
    compiled
}

/// Completes `line`, which was parsed from `arguments`, with more sources and `ablej.toml`.
fn complete(
    composition: &Composition,
    jdk: Jdk,
    mut line: Line,
    arguments: Vec<OsString>,
    console: &Console,
) -> Result<(Build, Verbatim), Stop> {
    let ours = line.take(&settings::OURS);
    let layout = Layout::of(&line);
    let mut verbatim = ours.words().is_empty().then_some(arguments);

    line.sources.extend(settings::jext_files(&ours)?);
    let outdated = layout.outdated_sources(&line).unwrap_or_default();
    if !outdated.is_empty() {
        line.take(&["--module"]);
        line.sources.extend(outdated);
    }
    let canonical_paths = line.remove_duplicate_sources();

    let mut options = settings::options(&line, &ours);
    options.message_format =
        if console.is_terminal { MessageFormat::Human } else { MessageFormat::Javac };
    config::apply_files(&mut options, config::nearest(canonical_paths))?;
    compose::require(&options.crates)?;
    if !line.sources.is_empty() {
        let additions = settings::additions(&line, &mut options, &jdk);
        if let Some(words) = &mut verbatim {
            words.splice(..0, additions.words());
        }
        line.append(additions);
    }
    options.source = options.source.or(Some(settings::level(&line, &jdk)));

    Ok((Build::new(composition, jdk, line, layout, options)?, verbatim))
}

fn run_javac_alone(build: &Build, verbatim: Verbatim, console: &mut Console) -> Result<(), Stop> {
    let words = match verbatim {
        Some(words) => words,
        None if build.line.sources.is_empty() => build.line.words(),
        None => return Stage::new(&build.line, &[])?.compile(&build.jdk, console),
    };
    process::launch(Command::new(build.jdk.tool("javac")).args(words), console)
}
