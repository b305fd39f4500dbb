//! Real Ant, Maven and Gradle, with `ablejc` as their compiler.

use crate::{command, project, project_with, repository, shell};
use ablej_testing::{Project, Ran, run};
use std::fs;
use std::path::Path;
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

    project.write(
        MAIN,
        fs::read_to_string(project.path(MAIN)).unwrap().replace("total += part", "total %= part"),
    );
    fs::remove_file(project.path(classes).join("circuit/Main.class")).unwrap();
    let failed = build(&project);
    assert!(
        failed.status != 0
            && failed.out.contains(error_place)
            && failed.out.contains("`%` cannot be applied"),
        "{}",
        failed.out
    );
}

#[test]
fn ant_builds_the_sample() {
    builds(
        |project| {
            run(Command::new("ant").current_dir(project.path("")).arg(format!("-Dablejc={ABLEJC}")))
        },
        "build",
        "Main.java:8: error",
    );
}

#[test]
fn maven_builds_the_sample() {
    let maven = |project: &Project| {
        link_maven_repository(project);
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

/// Debian's plugins are in a repository of its own, which Maven may not write to.
fn link_maven_repository(project: &Project) {
    if !project.path("repository").exists() {
        shell(project, "cp -rs /usr/share/maven-repo repository").succeeded();
    }
}

/// The block of the manual that starts with these words.
fn recipe(start: &str) -> String {
    let manual = fs::read_to_string(repository("docs/builds.md")).unwrap();
    let mut blocks = manual.split("```").filter_map(|block| Some(block.split_once('\n')?.1));
    blocks.find(|block| block.starts_with(start)).unwrap().to_owned()
}

fn rebuilds_when_it_should(build_file: (&str, &str), tool: &str, arguments: &str, classes: &str) {
    let main = "import tables from \"shop.sql\"; public class Main { public static void main(String[] none) { \
        System.out.print(Part.value() * 2); } }";
    let part =
        |value: u32| format!("class Part {{ static complex value() {{ return {value}; }} }}");
    let project = project_with(&[
        build_file,
        ("ablej.toml", "features = ['complex', 'sql']"),
        ("src/main/java/Main.java", main),
        ("src/main/java/Part.jext", &part(1)),
        ("src/main/java/Unused.jext", "class Unused { }"),
        ("src/main/java/shop.sql", "CREATE TABLE item (id INTEGER);"),
    ]);

    let path = format!(
        "{}:{}",
        Path::new(ABLEJC).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );

    let build = || {
        run(command(&project, tool, arguments)
            .env("PATH", &path)
            .env("GRADLE_USER_HOME", project.path("home")))
        .succeeded();
        project.path(classes).join("Main.class").metadata().unwrap().modified().unwrap()
    };

    let mut built = build();
    assert!(project.path(classes).join("Unused.class").exists());
    assert_eq!(build(), built, "nothing had changed");
    for (file, text) in [
        ("src/main/java/Part.jext", &*part(21)),
        ("src/main/java/shop.sql", "CREATE TABLE item (id INTEGER, title VARCHAR);"),
        ("ablej.toml", "features = ['complex', 'sql', 'tables']"),
    ] {
        project.write(file, text);
        let before = std::mem::replace(&mut built, build());
        assert!(built > before, "{file} had changed");
    }

    assert_eq!(shell(&project, &format!("java -cp {classes} Main")).succeeded(), "42.0+0.0i");
}

#[test]
fn the_manuals_recipe_for_ant_works() {
    let file = format!("<project default='compile'>{}</project>", recipe("<target"));
    rebuilds_when_it_should(("build.xml", &file), "ant", "", "build");
}

#[test]
fn the_manuals_recipe_for_gradle_works() {
    let file = format!("apply plugin: 'java'\n{}", recipe("sourceSets"));
    rebuilds_when_it_should(
        ("build.gradle", &file),
        "gradle",
        "--offline --no-daemon compileJava",
        "build/classes/java/main",
    );
}
