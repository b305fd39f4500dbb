//! Code that is deep or long translates, and code past the limits is refused.

use crate::project;
use ablej_testing::Ran;

fn translate(body: &str) -> Ran {
    let project = project();
    let file = project.write(
        "A.java",
        format!("class A {{\nint f(int x, int[] xs, String s, Integer n) {{\n{body}\n}}\n}}\n"),
    );
    project.ablej(["--all-features", "translate", "--message-format=short", file.to_str().unwrap()])
}

#[test]
fn long_chains_translate() {
    for term in ["x", "1", "\"a\"", "n", "complex(x, 1)"] {
        translate(&format!("s = \"\" + ({}); return 0;", vec![term; 20_000].join(" + ")))
            .succeeded();
    }

    let branches: String =
        (0..2_000).map(|case| format!("if (x == {case}) y = {case}; else ")).collect();
    translate(&format!("final int y; {branches} y = 0; return y;")).succeeded();
    translate(&format!("return new StringBuffer(){}.length();", ".append(x)".repeat(10_000)))
        .succeeded();
}

#[test]
fn deep_nesting_translates() {
    let loops: String = (0..100)
        .map(|depth| {
            format!("for (int v{depth} : xs) while (x > 0) {{ final int w{depth}; w{depth} = 1; ")
        })
        .collect();

    assert_eq!(
        translate(&format!("{loops} x++; {} return x;", "}".repeat(100)))
            .succeeded()
            .matches(".length")
            .count(),
        100
    );

    translate(&format!("return {}x{};", "({ return 1 + ".repeat(100), "; })".repeat(100)))
        .succeeded();
    translate(&format!(
        "{} x++; {} return x;",
        "try { x--; } finally { ".repeat(100),
        "}".repeat(100)
    ))
    .succeeded();

    translate(&format!("return {}x{};", "(".repeat(4_000), ")".repeat(4_000))).succeeded();
}

#[test]
fn the_last_of_many_generic_arguments_still_counts() {
    let check = |last: &str| {
        let entries: String =
            (0..100).map(|at| format!("Map.entry({at}, List.of({at})), ")).collect();
        let field = format!(
            "Map<Integer, List<Integer>> all = Map.ofEntries({entries}Map.entry(0, List.of({last})));"
        );
        let project = project();
        let file = project.write("A.java", format!("import java.util.*;\nclass A {{ {field} }}"));
        project.ablej(["check", "--source=17", "--message-format=short", file.to_str().unwrap()])
    };

    check("0").succeeded();
    let refused = check("\"0\"").err;
    assert!(
        refused.contains("A.java:2:") && refused.contains("no type arguments of `ofEntries"),
        "{refused}"
    );
}

#[test]
fn code_past_the_limits_is_refused() {
    let too_much = [
        format!("return {}x{};", "(".repeat(1_000_000), ")".repeat(1_000_000)),
        format!("return {}x;", "~".repeat(60_000)),
        ";".repeat(4_000_001),
        format!("{}return 0;", "if (x > 0) ".repeat(60_000)),
    ];

    for body in too_much {
        let refused = translate(&body);
        assert!(
            refused.status == 1
                && refused.err.contains("A.java:3:")
                && refused.err.contains("ablej's limit"),
            "{}",
            refused.err
        );

        assert_eq!(refused.err.lines().count(), 1);
    }
}

#[test]
fn a_huge_file_is_refused() {
    let project = project();
    let refused =
        project.ablej(["check", project.write("A.java", " ".repeat(65 << 20)).to_str().unwrap()]);
    assert!(refused.status == 1 && refused.err.contains("over 64 MB"), "{}", refused.err);
}
