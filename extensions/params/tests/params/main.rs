//! The annotated programs in `cases`, and what class files keep.

mod class_files;

#[test]
fn cases() {
    ablej_testing::check_cases(&ablej::COMPOSITION, "tests/cases");
}
