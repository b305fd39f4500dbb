//! One mistake, one error: on edits of one token, ablej reports fewer errors than javac and than
//! ecj.
//!
//! `ABLEJ_CORPUS` names another folder of Java 1.4 to edit, `ABLEJ_EDITS` how many edits, and
//! `ABLEJ_SEED` which.

use crate::edits::edit_one_token;
use crate::{java_files, project, setting};
use ablej_testing::{Project, jar, run};
use std::path::{Path, PathBuf};
use std::process::Command;

const COMPILERS: [&str; 3] = ["ablej", "javac", "ecj"];

/// The messages of ablej's errors for one file of the corpus.
fn errors(project: &Project, file: &Path) -> Vec<String> {
    let base = project.path("base");
    let ran = project.ablej([
        "check",
        "--message-format=json",
        "-cp",
        base.to_str().unwrap(),
        file.to_str().unwrap(),
    ]);

    let errors = ran.messages().into_iter().filter(|message| message.severity == "error");
    errors.map(|error| format!("{}: {}", error.line, error.text)).collect()
}

/// How many errors each of [`COMPILERS`] reports for each file.
fn count(project: &Project, files: &[PathBuf]) -> Vec<[usize; 3]> {
    project.write(
        "files",
        files.iter().map(|file| format!("{}\n", file.display())).collect::<String>(),
    );

    let theirs = project.java("ErrorCounts").succeeded();
    assert_eq!(theirs.lines().count(), files.len());
    let row = |(file, line): (&PathBuf, &str)| {
        let (javac, ecj) = line.split_once(' ').unwrap();
        [errors(project, file).len(), javac.parse().unwrap(), ecj.parse().unwrap()]
    };
    files.iter().zip(theirs.lines()).map(row).collect()
}

#[test]
fn an_edit_gives_fewer_errors_than_in_javac_and_ecj() {
    let mut project = project();
    let sources = java_files(
        &std::env::var_os("ABLEJ_CORPUS").map_or("tests/cases/plain".into(), PathBuf::from),
    );
    let flags = ["-1.4", "-source", "1.4", "-nowarn", "-proceedOnError", "-d"];
    run(Command::new("ecj").args(flags).arg(project.path("base")).args(&sources));
    project.class_path.push(jar("eclipse-jdt-core"));
    project.javac(["tests/support/ErrorCounts.java"]).succeeded();

    // A file that one of the three refuses as it is would count against that one in every edit.
    let read = |file: &PathBuf| String::from_utf8_lossy(&std::fs::read(file).unwrap()).into_owned();
    let write = |folder: String, like: &PathBuf, text| {
        project.write(PathBuf::from(folder).join(like.file_name().unwrap()), text)
    };
    let copies: Vec<PathBuf> = sources
        .iter()
        .enumerate()
        .map(|(number, file)| write(format!("copy{number}"), file, read(file)))
        .collect();
    let corpus: Vec<&PathBuf> = copies
        .iter()
        .zip(count(&project, &copies))
        .filter(|(_, counts)| *counts == [0; 3])
        .map(|(file, _)| file)
        .collect();

    let mut rng = fastrand::Rng::with_seed(setting("ABLEJ_SEED", 1));
    let edit = |number| {
        let file = *rng.choice(&corpus).expect("a file that all three accept");
        let (text, description) = edit_one_token(&read(file), &mut rng);
        (
            write(format!("edit{number}"), file, text),
            format!("{} {description}", file.file_name().unwrap().display()),
        )
    };
    let (edited, descriptions): (Vec<PathBuf>, Vec<String>) =
        (0..setting("ABLEJ_EDITS", 60)).map(edit).unzip();
    let counts = count(&project, &edited);
    for ((file, description), counts) in
        edited.iter().zip(descriptions).zip(&counts).filter(|(_, counts)| counts[0] > 1)
    {
        println!("{counts:?} {description}\n    {}", errors(&project, file)[..2].join("\n    "));
    }
    let totals =
        [0, 1, 2].map(|compiler| counts.iter().map(|counts| counts[compiler]).sum::<usize>());
    println!("{} edits to {} of {} files", counts.len(), corpus.len(), sources.len());
    for (compiler, name) in COMPILERS.iter().enumerate() {
        let with = |wanted: fn(usize) -> bool| {
            counts.iter().filter(|counts| wanted(counts[compiler])).count()
        };
        let average = totals[compiler] as f64 / counts.len() as f64;
        println!(
            "{name}: {average:.3} errors an edit; {} with none, {} with several",
            with(|n| n == 0),
            with(|n| n > 1)
        );
    }
    let missed =
        counts.iter().filter(|&&[ablej, javac, ecj]| ablej == 0 && javac > 0 && ecj > 0).count();
    assert_eq!(missed, 0, "a low count must not come from overlooking mistakes");
    assert!(
        totals[0] < totals[1] && totals[0] < totals[2],
        "{COMPILERS:?} report {totals:?} errors"
    );
}
