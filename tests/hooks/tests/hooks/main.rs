//! The sample extensions beside all the others, what class files keep, and extensions that are
//! broken on purpose.

mod attempts;
mod class_files;
mod defects;
mod details;
mod editor;
mod hoisting;

use ablej_hook_tests::COMPOSITION;
use ablej_testing::Project;
use std::fs::read_to_string;

#[test]
fn cases() {
    ablej_testing::check_cases(&COMPOSITION, "tests/cases");
}

#[test]
fn the_sample_composes_with_any_other_extension() {
    let table = Project::new(&COMPOSITION).ablej(["verify", "--features", "tour"]).succeeded();
    let passes = |row: &str| row.starts_with("tour") && row.matches(" ok").count() == 4;
    assert!(table.lines().any(passes), "{table}");
}

#[test]
fn the_guide_lists_every_hook_and_point() {
    let [guide, registry, grammar] = [
        "docs/extending.md",
        "host-java/semantics/src/facade/registry.rs",
        "host-java/src/java.lalrpop",
    ]
    .map(|path| read_to_string(format!("../../{path}")).unwrap());

    let hooks = registry.split("pub fn ").skip(1).filter_map(|rest| rest.split(['(', '<']).next());
    let points = grammar.lines().filter_map(|line| line.trim().strip_prefix("// point "));
    let names = hooks.chain(points.filter(|&point| point != "Terminal"));
    let missing: Vec<&str> = names.filter(|name| !guide.contains(&format!("`{name}`"))).collect();
    assert!(missing.is_empty(), "{missing:?}");
}
