//! Translates, compiles and runs the annotated programs in `cases`.

#[test]
fn cases() {
    ablej_testing::check_cases(&ablej::COMPOSITION, "tests/cases");
}

/// From level 14 a `switch` expression holds the receiver, in place of hoisted statements.
#[test]
fn a_reference_under_a_cast_works_at_newer_levels_too() {
    let project = ablej_testing::Project::new(&ablej::COMPOSITION);
    let program = include_str!("cases/Casts.java").replace("// source: 8", "// source: 17");
    project.write("Casts.java", program);
    ablej_testing::check_cases(&ablej::COMPOSITION, project.path(""));
}
