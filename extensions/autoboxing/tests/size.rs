//! Long expressions stay flat.

use ablej_testing::Project;

#[test]
fn a_sum_of_five_thousand_boxes_unboxes_each_term_in_place() {
    let class = |sum: String| format!("class Sum {{ int of(Integer n) {{ return {sum}; }} }}");
    let project = Project::new(&ablej::COMPOSITION);
    let source = project.write("Sum.java", class(["n"; 5000].join(" + ")));
    let written = project.translate(&["--features=autoboxing"], &[source]).succeeded();
    let translation = std::fs::read_to_string(written.trim_end()).expect("a translation");
    assert!(
        translation == class(["n.intValue()"; 5000].join(" + ")),
        "it begins {}",
        &translation[..200]
    );
}
