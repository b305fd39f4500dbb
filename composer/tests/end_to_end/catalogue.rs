//! The manual lists the codes that the catalogues have.

use crate::repository;
use ablej_host::Severity;
use std::collections::BTreeSet;

#[test]
fn the_manual_lists_each_code_with_its_severity() {
    let catalogues = [
        ablej_host::syntax::diagnostics::codes(),
        ablej_host::diagnostics::codes(),
        ablej_inference::codes(),
        ablej_java5::codes(),
        ablej_java7::codes(),
        ablej_java8::codes(),
        ablej_java11::codes(),
        ablej_java17::codes(),
        ablej_java21::codes(),
        ablej_java25::codes(),
    ];
    let declared = BTreeSet::from_iter(catalogues.concat());

    let manual = std::fs::read_to_string(repository("docs/errors.md")).unwrap();
    let (_, table) = manual.split_once("| Area | Codes |").unwrap();
    let mut listed = BTreeSet::new();
    for row in table.lines().skip(1).take_while(|line| line.starts_with('|')) {
        let severity =
            if row.starts_with("| Warnings") { Severity::Warning } else { Severity::Error };
        listed.extend(row.split('`').skip(1).step_by(2).map(|code| (code, severity)));
    }

    let unlisted = Vec::from_iter(declared.difference(&listed));
    let undeclared = Vec::from_iter(listed.difference(&declared));
    assert!(unlisted.is_empty(), "docs/errors.md lacks {unlisted:?}");
    assert!(undeclared.is_empty(), "no catalogue has {undeclared:?}");
}
