//! The extension's tests, in one binary so that they share the servers.

mod catalogues;
mod comparison;
mod databases;
mod ejected;
mod expressions;
mod files;
mod generated;
mod generator;
mod mutations;
mod programs;
mod runtime;
mod scripts;

/// Translates, compiles and runs the annotated programs in `cases`.
#[test]
fn cases() {
    ablej_testing::check_cases(&ablej::COMPOSITION, "tests/cases");
}
