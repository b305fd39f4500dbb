//! Generated code and runtime classes draw no warning from javac.

use crate::project;
use ablej_testing::run;
use std::path::PathBuf;
use std::process::Command;

/// The javac of each JDK where Debian installs them, or else the one on the path. Newer ones warn
/// of more.
fn compilers() -> Vec<PathBuf> {
    let homes = std::fs::read_dir("/usr/lib/jvm").into_iter().flatten().flatten();
    let mut found: Vec<PathBuf> =
        homes.filter_map(|home| home.path().join("bin/javac").canonicalize().ok()).collect();
    found.sort();
    found.dedup();
    if found.is_empty() { vec!["javac".into()] } else { found }
}

#[test]
fn translations_compile_with_every_warning_an_error() {
    let project = project();
    let written =
        project.translate(&["--all-features"], &["tests/support/Lint.java".into()]).succeeded();
    for javac in compilers() {
        let flags = ["-Xlint:all", "-Werror", "-proc:none", "--release", "17", "-d"];
        run(Command::new(javac).args(flags).arg(project.path("classes")).args(written.lines()))
            .succeeded();
    }

    project.ecj(written.lines()).succeeded();
    assert_eq!(project.java("Lint").succeeded(), "1 2 false 0 3.0+0.0i\n");
}
