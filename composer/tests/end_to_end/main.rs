//! The product as its users meet it. One test binary holds them all, since each would take seconds
//! to link.

mod authoring;
mod build_tools;
mod catalogue;
mod class_paths;
mod command_line;
mod composing;
mod crowds;
mod differential;
mod edits;
mod eject;
mod error_counts;
mod files;
mod harness;
mod jdks;
mod large_files;
mod limits;
mod lint;
mod loaded;
mod messages;
mod modules;
mod one_file;
mod preparing;
mod processors;
mod recovery;
mod robustness;
mod round_trips;
mod rule_files;
mod signals;
mod stand_in;
mod twins;
mod workspace;

use ablej_testing::{Project, Ran, run};
use std::path::{Path, PathBuf};
use std::process::Command;

fn project() -> Project {
    Project::new(&ablej::COMPOSITION)
}

/// The real binary, for tests of its streams, environment and working folder.
fn ablej() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ablej"));
    command.env_remove("CLASSPATH");
    command
}

/// A tool in the project's folder, with the words of `line` as its arguments. `''` is an empty one.
fn command(project: &Project, tool: &str, line: &str) -> Command {
    let mut command = Command::new(match tool {
        "ablej" => env!("CARGO_BIN_EXE_ablej"),
        "ablejc" => env!("CARGO_BIN_EXE_ablejc"),
        _ => tool,
    });
    command.current_dir(project.path("")).env_remove("CLASSPATH");
    command.args(line.split_whitespace().map(|word| if word == "''" { "" } else { word }));
    command
}

/// Runs a command line whose first word is the tool.
fn shell(project: &Project, line: &str) -> Ran {
    let (tool, arguments) = line.split_once(' ').unwrap_or((line, ""));
    run(&mut command(project, tool, arguments))
}

fn project_with(files: &[(&str, &str)]) -> Project {
    let project = project();
    files.iter().for_each(|(path, text)| _ = project.write(path, text));
    project
}

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().join(path)
}

/// A number that an environment variable can raise, for a longer run than the usual quick one.
fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

fn java_files(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    entries.filter(|path| path.extension().is_some_and(|suffix| suffix == "java")).collect()
}

#[test]
fn cases() {
    ablej_testing::check_cases(&ablej::COMPOSITION, "tests/cases");
}

/// These features have no test binary of their own.
#[test]
fn cases_of_small_features() {
    for feature in ["bignum", "collections", "interpolation", "nullsafe"] {
        let folder = repository("extensions").join(feature).join("tests/cases");
        ablej_testing::check_cases(&ablej::COMPOSITION, folder);
    }
}

/// A new LALRPOP may write code that the build does not recognise, which would halve the parser's
/// speed in silence.
#[test]
fn the_parser_runs_on_the_hosts_driver() {
    assert!(include_str!(concat!(env!("OUT_DIR"), "/parser.rs")).contains("driver::drive::<"));
}

/// Update them with `UPDATE_SNAPSHOTS=1 cargo test --test end_to_end snapshots`.
#[test]
fn snapshots() {
    let extensions =
        repository("extensions").read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    let extensions = extensions
        .filter(|name| name != "sql")
        .map(|name| Path::new("extensions").join(name).join("tests/cases"))
        .filter(|folder| repository("").join(folder).is_dir());
    let others = ["samples", "composer/tests/cases"].map(PathBuf::from);
    let folders: Vec<PathBuf> = extensions.chain(others).collect();
    ablej_testing::check_snapshots(
        &ablej::COMPOSITION,
        &repository(""),
        &folders,
        "composer/tests/snapshots".as_ref(),
    );
}

#[test]
fn samples() {
    ablej_testing::check_cases(&ablej::COMPOSITION, repository("samples"));
}
