//! Compares ablej with javac on a folder of plain Java. `docs/correctness.md` has the method.

mod edits;
mod generated;
mod types;

use ablej_classfile::Jdk;
use ablej_host::{Environment, Language, Source, Workspace};
use clap::Parser;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::sync::Arc;

/// Compares the type of every expression and the target of every call with javac's
#[derive(Parser)]
struct Options {
    /// A folder of sources that javac accepts
    #[arg(required_unless_present = "programs")]
    folder: Option<PathBuf>,
    /// The language level
    #[arg(long, default_value_t = 8)]
    source: u32,
    /// A jar that the sources need
    #[arg(long)]
    jar: Vec<PathBuf>,
    /// The module of the JDK whose sources these are
    #[arg(long)]
    module: Option<String>,
    /// Compare verdicts on this many seeded edits instead
    #[arg(long)]
    edits: Option<usize>,
    /// Compare verdicts on this many generated programs instead, which needs no folder
    #[arg(long, conflicts_with_all = ["folder", "edits"])]
    programs: Option<usize>,
    /// The seed of the edits or the programs
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// How many things were compared, and how each that differs does.
#[derive(Default)]
struct Comparison {
    compared: usize,
    differences: Vec<String>,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let Comparison { compared, differences } = match (options.edits, options.programs) {
        (Some(count), _) => edits::compare(&options, count),
        (_, Some(count)) => generated::compare(&options, count),
        _ => types::compare(&options),
    };
    differences.iter().for_each(|difference| println!("{difference}"));
    println!("{} of {compared} differ", differences.len());
    ExitCode::from(u8::from(!differences.is_empty() || compared == 0))
}

fn jdk() -> Jdk {
    Jdk::locate().expect("a JDK")
}

impl Options {
    fn folder(&self) -> &Path {
        self.folder.as_deref().expect("a folder")
    }

    fn paths(&self) -> Vec<PathBuf> {
        let entries = walkdir::WalkDir::new(self.folder()).sort_by_file_name().into_iter();
        let paths = entries.map(|entry| entry.expect("a readable folder").into_path());
        paths
            .filter(|path| {
                path.extension().is_some_and(|suffix| suffix == "java")
                    && !path.ends_with("module-info.java")
            })
            .collect()
    }

    fn workspace(&self, paths: &[PathBuf], classes: Option<&Path>, features: &[&str]) -> Workspace {
        let mut class_path = jdk().library(None).expect("a class library");
        self.jar
            .iter()
            .map(PathBuf::as_path)
            .chain(classes)
            .for_each(|entry| class_path.add(entry).expect("a readable class path"));

        let read = |path: &Path| {
            std::fs::read_to_string(path)
                .map(|text| Source { path: path.to_owned(), text })
                .map_err(|cause| cause.to_string())
        };

        let language =
            Language::at_level(&ablej::COMPOSITION, features, ablej::LEVELS, self.source)
                .expect("a known level");
        let mut workspace = Workspace::new(
            Arc::new(language),
            Arc::new(Environment::new(class_path, Box::new(read))),
        )
        .expect("threads");

        workspace.load(paths);
        workspace
    }

    fn javac_flags(&self, classes: Option<&Path>) -> Vec<String> {
        let class_path = std::env::join_paths(self.jar.iter().map(PathBuf::as_path).chain(classes))
            .expect("plain paths");
        let mut flags = [
            "-proc:none",
            "-nowarn",
            "-Xlint:none",
            "-encoding",
            "UTF-8",
            "-XDallowStringFolding=false",
            "-source",
        ]
        .map(String::from)
        .to_vec();

        flags.extend([self.source.to_string(), "-cp".to_owned(), class_path.display().to_string()]);
        flags.extend(
            self.module
                .iter()
                .map(|module| format!("--patch-module={module}={}", self.folder().display())),
        );
        flags
    }
}

/// What `Oracle.java` prints in a mode.
fn oracle(mode: &str, flags: &[String], paths: &[PathBuf]) -> String {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let program = scratch.path().join("Oracle.java");
    std::fs::write(&program, include_str!("Oracle.java")).expect("a writable folder");

    let mut java = Command::new(jdk().tool("java"));
    java.args(["-Xss64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"])
        .arg(program)
        .arg(mode)
        .args(flags);

    let mut child = java.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("java");
    let listing: String = paths.iter().map(|path| format!("{}\n", path.display())).collect();
    child
        .stdin
        .take()
        .expect("a pipe")
        .write_all(listing.as_bytes())
        .expect("java reads its input");

    let output = child.wait_with_output().expect("java ends");
    assert!(output.status.success(), "the oracle failed");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_the_samples() -> Options {
        Options::parse_from([
            "differential",
            "--source",
            "17",
            concat!(env!("CARGO_MANIFEST_DIR"), "/sources"),
        ])
    }

    #[test]
    fn types_and_targets_are_javacs() {
        let Comparison { compared, differences } = types::compare(&on_the_samples());
        assert!(compared > 200, "only {compared} expressions");
        assert_eq!(differences, [""; 0]);
    }

    #[test]
    fn verdicts_on_generated_programs_are_javacs() {
        let options = Options::parse_from(["differential", "--source", "17", "--programs", "200"]);
        let Comparison { compared, differences } = generated::compare(&options, 200);
        assert!(compared > 190, "only {compared} verdicts");
        assert_eq!(differences, [""; 0]);
    }

    #[test]
    fn verdicts_on_edits_are_javacs() {
        let Comparison { compared, differences } = edits::compare(&on_the_samples(), 60);
        // javac itself crashes on the odd edit.
        assert!(compared > 50, "only {compared} verdicts");
        assert_eq!(differences, [""; 0]);
    }
}
