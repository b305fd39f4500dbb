//! Real Ant and real Maven, with `ablejc` as their compiler.

use crate::{project, repository};
use ablej_testing::{Project, Ran, run};
use std::fs;
use std::process::Command;

const ABLEJC: &str = env!("CARGO_BIN_EXE_ablejc");
const MAIN: &str = "src/main/java/circuit/Main.java";

fn builds(build: impl Fn(&Project) -> Ran, classes: &str, error_place: &str) {
    let mut project = project();
    for file in ["build.xml", "pom.xml", "ablej.toml", MAIN, "src/main/java/circuit/Parts.java"] {
        project.write(file, fs::read(repository("samples/circuit").join(file)).unwrap());
    }
    build(&project).succeeded();
    project.class_path.push(project.path(classes));
    assert_eq!(project.java("circuit.Main").succeeded(), "50.0+15.0i ohm\n");

    project.write(MAIN, fs::read_to_string(project.path(MAIN)).unwrap().replace("total += part", "total %= part"));
    fs::remove_file(project.path(classes).join("circuit/Main.class")).unwrap();
    let failed = build(&project);
    assert!(
        failed.status != 0 && failed.out.contains(error_place) && failed.out.contains("`%` cannot be applied"),
        "{}",
        failed.out
    );
}

#[test]
fn ant_builds_the_sample() {
    builds(
        |project| run(Command::new("ant").current_dir(project.path("")).arg(format!("-Dablejc={ABLEJC}"))),
        "build",
        "Main.java:8: error",
    );
}

#[test]
fn maven_builds_the_sample() {
    let maven = |project: &Project| {
        // Debian's plugins are in a repository of its own, which Maven may not write to.
        if !project.path("repository").exists() {
            run(Command::new("cp").args(["-rs", "/usr/share/maven-repo"]).arg(project.path("repository"))).succeeded();
        }
        let flags = [
            "--offline",
            "--batch-mode",
            "-Dmaven.repo.local=repository",
            &format!("-Dablejc={ABLEJC}"),
            "compiler:compile",
        ];
        run(Command::new("mvn").current_dir(project.path("")).args(flags))
    };
    builds(maven, "target/classes", "Main.java:[8,");
}

#[test]
fn without_a_folder_classes_go_beside_their_sources() {
    let project = project();
    let source = project.write("src/p/A.java", "package p; class A { { for (int x : new int[0]) { } } }");
    run(Command::new(ABLEJC).args(["--features", "foreach", "-g", "-source", "8", "-J-Xmx200m"]).arg(source))
        .succeeded();
    assert!(project.path("src/p/A.class").exists());
    assert!(run(Command::new(ABLEJC).arg("-version")).succeeded().starts_with("javac "));
}
