//! `ablej prepare` and the record that it leaves. `plugins/test` has the build tools that run it.

use crate::{project_with, shell};
use ablej_testing::{Project, Ran};
use std::fs;

const EXTENDED: &str = "package p; class Wave { complex z = 1; }";

fn prepare(project: &Project, folder: &str, javac: &str) -> Ran {
    shell(project, &format!("ablej prepare -d {folder} --root src --record main -- {javac}"))
}

/// The plan's lines, with paths from the project's folder.
fn plan(project: &Project) -> Vec<String> {
    let text = fs::read_to_string(project.path("build/ablej/main/plan.txt")).unwrap();
    let root = format!("{}/", project.path("").canonicalize().unwrap().display());
    text.lines().map(|line| line.replace(&root, "").replace('\t', " ")).collect()
}

#[test]
fn only_files_that_need_it_are_written_and_they_go_when_they_no_longer_do() {
    let project = project_with(&[
        // The build's level counts, and not this one.
        ("ablej.toml", "features = ['complex']\nsource = 1.4"),
        ("src/p/Wave.java", EXTENDED),
        ("src/p/Plain.java", "package p; record Plain(Missing leftToJavac) { }"),
    ]);
    let run = || prepare(&project, "build/ablej/main", "src/p/Wave.java src/p/Plain.java");
    let translation = project.path("build/ablej/main/src/main/java/p/Wave.java");

    run().succeeded();
    let lines = plan(&project);
    let replaced = Vec::from_iter(lines.iter().filter(|line| line.starts_with("replace")));
    assert_eq!(replaced, ["replace src/p/Wave.java build/ablej/main/src/main/java/p/Wave.java"]);
    assert!(lines.iter().any(|line| line.starts_with("add ") && line.ends_with("/Complex.java")));
    assert!(lines.contains(&"watch ablej.toml".to_owned()), "{lines:?}");

    let written = translation.metadata().unwrap().modified().unwrap();
    run().succeeded();
    assert_eq!(translation.metadata().unwrap().modified().unwrap(), written);

    project.write("src/p/Wave.java", "package p; class Wave { }");
    run().succeeded();
    assert!(!project.path("build/ablej/main/src").exists());
}

#[test]
fn a_folder_of_other_files_is_refused() {
    let project =
        project_with(&[("ablej.toml", "features = ['complex']"), ("src/p/Wave.java", EXTENDED)]);
    let refused = prepare(&project, "src", "src/p/Wave.java");
    assert!(refused.status == 2 && refused.err.contains("holds other files"), "{}", refused.err);
    assert_eq!(fs::read_to_string(project.path("src/p/Wave.java")).unwrap(), EXTENDED);
}

#[test]
fn check_takes_the_level_and_the_paths_of_a_build_even_if_that_failed() {
    for (folder, record) in [("target/ablej/main", "target/ablej"), ("out/ablej/main", ".ablej")] {
        let project = project_with(&[
            ("ablej.toml", "features = ['complex']"),
            ("src/A.java", "class A { complex z = \"\"; }"),
            ("src/B.java", "record B(A a, org.h2.Driver driver) { }"),
            ("other/C.java", "record C() { }"),
        ]);
        let check = |arguments: &str| shell(&project, &format!("ablej check {arguments}")).status;
        assert_eq!(check("src/B.java"), 1);

        let h2 = ablej_testing::jar("h2");
        let failed =
            prepare(&project, folder, &format!("--release 17 -cp {} src/A.java", h2.display()));
        assert!(
            failed.status == 1 && failed.err.starts_with("src/A.java:1: error"),
            "{}",
            failed.err
        );
        assert_eq!(check("src/B.java"), 0);
        assert_eq!(check("other/C.java"), 1, "it is under no root of that build");
        assert_eq!(check("--source 11 src/B.java"), 1, "the command line goes first");

        let file = project.path(record).join("main.json");
        let newer = fs::read_to_string(&file).unwrap().replace("\"version\": 1", "\"version\": 2");
        fs::write(&file, newer).unwrap();
        assert_eq!(check("src/B.java"), 1, "a record of another version is not used");
    }
}
