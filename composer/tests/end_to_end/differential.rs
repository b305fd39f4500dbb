//! Edited programs get the same verdict from ablej and from `ecj -1.4`.
//!
//! `ABLEJ_CORPUS` names another folder of Java 1.4 to edit, `ABLEJ_EDITS` how many edits, and
//! `ABLEJ_SEED` which.

use crate::edits::edit;
use crate::{java_files, project, setting};
use ablej_testing::{jar, run};
use std::path::PathBuf;
use std::process::Command;

#[test]
fn verdicts_agree_with_ecj() {
    let mut project = project();
    let corpus = java_files(
        &std::env::var_os("ABLEJ_CORPUS").map_or(PathBuf::from("tests/cases/plain"), PathBuf::from),
    );
    let base = project.path("base");
    run(Command::new("ecj")
        .args(["-1.4", "-source", "1.4", "-nowarn", "-proceedOnError", "-d"])
        .arg(&base)
        .args(&corpus));

    let mut rng = fastrand::Rng::with_seed(setting("ABLEJ_SEED", 1));
    let edit_one = |number| {
        let source = rng.choice(&corpus).unwrap();
        let (text, description) =
            edit(&String::from_utf8_lossy(&std::fs::read(source).unwrap()), &mut rng);
        (
            project
                .write(PathBuf::from(format!("{number}")).join(source.file_name().unwrap()), text),
            format!("{} {description}", source.display()),
        )
    };
    let edits: Vec<(PathBuf, String)> = (0..setting("ABLEJ_EDITS", 200)).map(edit_one).collect();
    project.write(
        "files",
        edits.iter().map(|(file, _)| format!("{}\n", file.display())).collect::<String>(),
    );
    project.class_path.push(jar("eclipse-jdt-core"));
    project.javac(["tests/support/Verdicts.java"]).succeeded();
    let verdicts = project.java("Verdicts").succeeded();

    let mut accepted = 0;
    let mut disagreements = Vec::new();
    for ((file, description), theirs) in edits.iter().zip(verdicts.lines()) {
        let ours = project.ablej([
            "check",
            "--message-format=short",
            "-cp",
            base.to_str().unwrap(),
            file.to_str().unwrap(),
        ]);

        accepted += usize::from(theirs == "ok");
        if ours.status != i32::from(theirs != "ok") {
            let ours = ours
                .err
                .lines()
                .find_map(|line| line.split_once(": error"))
                .map_or("ok", |(_, message)| message);
            disagreements.push(format!("{description}\n    ecj {theirs}\n    ablej {ours}"));
        }
    }
    println!("{} edits, {accepted} valid, {} disagreements", edits.len(), disagreements.len());
    assert_eq!(verdicts.lines().count(), edits.len());
    assert!(accepted > 0 && accepted < edits.len(), "the edits should give both verdicts");
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
}
