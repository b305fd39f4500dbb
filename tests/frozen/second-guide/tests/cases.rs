//! Translates, compiles and runs the annotated programs in `cases`, and checks that the extension composes.

#[test]
fn cases() {
    ablej_testing::check_cases(&composer::COMPOSITION, "tests/cases");
}

#[test]
fn composes_with_any_other_extension() {
    ablej_testing::Project::new(&composer::COMPOSITION).ablej(["verify", "--features", "shop"]).succeeded();
}
