//! Blocks too large to write by hand.

use ablej_testing::Project;

const FLAGS: &[&str] = &["--features", "exprblock"];
/// No variable can hold this operand, so a block after it becomes a class.
const NAMELESS: &str = "new Object() { long same(long n) { return n; } }";

fn program(statements: &str, value: &str) -> String {
    format!(
        "class A {{ public static void main(String[] args) {{ {statements} System.out.print({value}); }} }}"
    )
}

#[test]
fn a_hundred_blocks_nest() {
    let nest = |inner, depth| {
        format!("({{ int v{depth} = v{} + 1; return Math.abs({inner}); }})", depth - 1)
    };
    let value = (1..=100).rev().fold("v0 + v50 + v100".to_owned(), nest);
    let project = Project::new(&ablej::COMPOSITION);
    let source = project.write("A.java", program("int v0 = 1;", &value));

    assert_eq!(project.output_of(FLAGS, &[source], "A"), "153");
    assert_eq!(project.path("classes").read_dir().unwrap().count(), 1, "a block became a class");
}

#[test]
fn the_locals_that_a_class_reads_must_fit_in_the_parameters_of_a_method() {
    let project = Project::new(&ablej::COMPOSITION);
    let reading = |count| {
        let locals: String = (0..count).map(|index| format!("long v{index} = 1;")).collect();
        let sum: String = (0..count).map(|index| format!("v{index} + ")).collect();
        [project.write(
            "A.java",
            program(&locals, &format!("{NAMELESS}.same(({{ long n = {sum} 0; return n; }}))")),
        )]
    };

    assert_eq!(project.output_of(FLAGS, &reading(120), "A"), "120");
    let messages = project.translate(FLAGS, &reading(121)).messages();
    assert!(matches!(&messages[..], [only] if only.line == 1 && only.text.contains("at most 240")));
}
