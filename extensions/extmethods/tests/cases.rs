//! Translates, compiles and runs the annotated programs in `cases`.

#[test]
fn cases() {
    ablej_testing::check_cases(&ablej::COMPOSITION, "tests/cases");
}
