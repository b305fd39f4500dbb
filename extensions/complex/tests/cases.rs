//! Translates, compiles and runs the annotated programs in `cases`, and programs that are
//! generated.

mod grid;

use ablej_testing::Project;
use fastrand::Rng;

#[test]
fn cases() {
    ablej_testing::check_cases(&ablej::COMPOSITION, "tests/cases");
}

fn output_of(statements: &str) -> String {
    let project = Project::new(&ablej::COMPOSITION);
    let text = format!(
        "public class Long {{ static int count; static int next() {{ return ++count; }}
            public static void main(String[] args) {{ complex z = complex(0.6, -0.8), t; {statements} }} }}"
    );
    project.output_of(&["--features=complex"], &[project.write("Long.java", text)], "Long")
}

#[test]
fn javac_compiles_a_sum_of_thousands_of_terms() {
    let sum = ["complex(1, -2)"; 3_000].join(" + ");
    assert_eq!(output_of(&format!("System.out.println({sum});")), "3000.0-6000.0i\n");
}

/// `next()` shows the order of evaluation, and rounding shows the order of the operations.
#[test]
fn a_tall_expression_equals_its_steps() {
    let mut rng = Rng::with_seed(1);
    let mut expression = "z".to_owned();
    let mut steps = "t = z;".to_owned();
    for _ in 0..300 {
        let operator = rng.choice(["+", "-", "*", "/"]).unwrap();
        if rng.u8(..4) == 0 {
            let left = rng.choice(["z", "1.5", "(z - 2)"]).unwrap();
            expression = format!("{left} {operator} ({expression})");
            steps += &format!("t = {left} {operator} t;");
        } else {
            let right =
                rng.choice(["z", "2", "(z * z)", "(7 / 2)", "(1 + 1.0 / next())", "-z"]).unwrap();
            expression = format!("({expression}) {operator} {right}");
            steps += &format!("t {operator}= {right};");
        }
    }

    let printed = output_of(&format!(
        "{steps} System.out.println(t); count = 0; System.out.println({expression});"
    ));
    let (by_steps, at_once) = printed.trim_end().split_once('\n').unwrap();
    assert!(by_steps == at_once && !at_once.contains("NaN"), "{printed}");
}
