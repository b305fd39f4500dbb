//! Generates programs with boxing and foreach, valid and not, and holds ablej to what javac makes
//! of the source.
//!
//! `PROGRAMS` sets how many there are, and `SEED` the first one's seed.

mod expressions;
mod programs;
mod types;

use ablej_testing::Project;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const FEATURES: &str = "--features=autoboxing,foreach";

/// Text by the name of a program's class.
type ByProgram = BTreeMap<String, String>;

#[test]
fn translations_behave_as_javac_makes_their_sources_behave() {
    let first = setting("SEED", 0);
    let count = setting("PROGRAMS", 300);
    let programs: ByProgram = (first..first + count).map(programs::generate).collect();
    let [oracle, ours] = [(); 2].map(|()| Project::new(&ablej::COMPOSITION));

    let javac_errors = javac_errors(&oracle, &write(&oracle, &programs, &[]));
    let our_errors = ablej_errors(&ours, &write(&ours, &programs, &[]));
    let rejected = [&javac_errors, &our_errors];
    oracle.javac(write(&oracle, &programs, &rejected)).succeeded();
    let translations = ours.translate(&[FEATURES], &write(&ours, &programs, &rejected)).succeeded();
    ours.javac(translations.lines()).succeeded();
    ours.ecj(translations.lines()).succeeded();
    let wanted = outputs(&oracle);
    let printed = outputs(&ours);

    let difference = |(name, source): (&String, &String)| {
        let what = match (javac_errors.get(name), our_errors.get(name)) {
            (Some(error), None) => format!("only javac rejects it: {error}"),
            (None, Some(error)) => format!("only ablej rejects it: {error}"),
            (None, None) if wanted[name] != printed[name] => {
                format!("it printed\n{}and should print\n{}", printed[name], wanted[name])
            }
            _ => return None,
        };
        Some(format!("{source}{what}"))
    };
    let differences: Vec<String> = programs.iter().filter_map(difference).collect();
    assert!(
        differences.is_empty(),
        "{} of {count} programs differ\n\n{}",
        differences.len(),
        differences.join("\n\n")
    );

    let finished = wanted.values().filter(|output| !output.contains("threw")).count();
    println!(
        "{} rejected, {} run, {finished} of them to their end",
        javac_errors.len(),
        wanted.len()
    );
    let enough = count as usize / 10;
    assert!(
        count < 100 || javac_errors.len().min(finished) > enough,
        "the programs are too one-sided"
    );
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect("a number"))
}

/// Writes the programs that nobody rejected, with the classes that support and run them.
fn write(project: &Project, programs: &ByProgram, rejected: &[&ByProgram]) -> Vec<PathBuf> {
    let kept: Vec<&str> = programs
        .keys()
        .filter(|&name| rejected.iter().all(|errors| !errors.contains_key(name)))
        .map(|name| &**name)
        .collect();

    project.write("programs.txt", kept.join("\n"));
    let mut files = vec![
        project.write("src/Runner.java", include_str!("Runner.java")),
        project.write("src/Support.java", types::support()),
    ];
    files.extend(
        kept.iter().map(|&name| project.write(format!("src/{name}.java"), &programs[name])),
    );
    files
}

/// javac finds errors of flow only in a class with no others, which is enough for a verdict.
fn javac_errors(project: &Project, files: &[PathBuf]) -> ByProgram {
    let flags = ["-XDshould-stop.ifError=FLOW", "-XDrawDiagnostics", "-Xmaxerrs", "1000000"];
    let report =
        project.javac(flags.iter().map(Path::new).chain(files.iter().map(|file| &**file))).err;
    let errors = report
        .lines()
        .filter(|line| line.contains("compiler.err."))
        .filter_map(|line| line.split_once(".java:"));
    errors.map(|(name, error)| (name.to_owned(), error.to_owned())).collect()
}

fn ablej_errors(project: &Project, files: &[PathBuf]) -> ByProgram {
    let flags = ["check", "--message-format=json", FEATURES];
    let messages = project
        .ablej(flags.iter().map(Path::new).chain(files.iter().map(|file| &**file)))
        .messages();
    let mut errors = ByProgram::new();
    for error in messages.into_iter().filter(|message| message.severity == "error") {
        let name = error.path.file_stem().expect("a file").to_string_lossy().into_owned();
        let is_about_generated_code =
            ["ablej", "valueOf", "Value()", "$"].iter().any(|word| error.text.contains(word));
        assert!(!is_about_generated_code, "{name}: {}", error.text);
        errors.insert(name, format!("{}: {}", error.line, error.text));
    }

    errors
}

fn outputs(project: &Project) -> ByProgram {
    let printed = project.java("Runner").succeeded();
    let sections = printed.split("=== ").filter_map(|section| section.split_once('\n'));
    sections.map(|(name, output)| (name.to_owned(), output.to_owned())).collect()
}
