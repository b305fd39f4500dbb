//! Runs the programs in `portable` on each embedded database. A `//=` comment is the next line that one prints.

use ablej_testing::{Project, jar};
use std::path::PathBuf;

fn check_on(driver: &str, url: &str) {
    let mut project = Project::new(&ablej::COMPOSITION);
    project.class_path = vec![jar(driver)];
    let programs = ["Databases", "Leaks"].map(|class| (class, PathBuf::from(format!("tests/portable/{class}.java"))));
    let mut sources = vec![project.write("Url.java", format!("interface Url {{ String VALUE = \"{url}\"; }}"))];
    sources.extend(programs.iter().map(|(_, path)| path.clone()));
    project.javac(project.translate(&["--features", "sql"], &sources).succeeded().lines()).succeeded();
    for (class, path) in programs {
        let source = std::fs::read_to_string(path).expect("a readable program");
        let wanted: Vec<&str> = source.lines().filter_map(|line| Some(line.split_once("//= ")?.1)).collect();
        assert_eq!(project.java(class).succeeded().lines().collect::<Vec<_>>(), wanted, "{class} on {driver}");
    }
}

#[test]
fn h2() {
    check_on("h2", "jdbc:h2:mem:test");
}

#[test]
fn derby() {
    check_on("derby", "jdbc:derby:memory:test;create=true");
}

#[test]
fn sqlite() {
    check_on("sqlite-jdbc", "jdbc:sqlite::memory:");
}
