//! How errors look.

use crate::{ablej, project};
use ablej_testing::run;

fn errors(format: &str, text: &str) -> String {
    let project = project();
    project.write("A.java", text);
    let ran = run(ablej().current_dir(project.path("")).args([
        "translate",
        "--message-format",
        format,
        "A.java",
    ]));

    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
    ran.err
}

#[test]
fn a_report_points_under_tabs_and_wide_characters() {
    let report = errors("human", "class A {\n\tint 名前;\n\tString 値=\"\",名前;\n}\n");
    let lines: Vec<&str> = report.lines().map(str::trim_end).collect();
    assert_eq!(
        lines[..2],
        [
            "[duplicate-field] Error: the field `名前` is already declared in `A`",
            "   ╭─[ A.java:3:14 ]"
        ]
    );

    let at = lines
        .iter()
        .position(|&line| line == " 3 │     String 値=\"\",名前;")
        .unwrap_or_else(|| panic!("{report}"));
    assert_eq!(lines[at + 1], "   │                  ──┬─");
    assert!(report.contains("int 名前;") && !report.contains('\x1B'));
}

#[test]
fn json_has_the_code_the_span_the_labels_and_the_help() {
    let lines = errors("json", "class A {\n  int a, a;\n  List list;\n}");
    let objects: Vec<serde_json::Value> =
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let expected = serde_json::json!({
        "path": "A.java", "line": 2, "column": 10, "end_line": 2, "end_column": 11, "severity": "error",
        "code": "duplicate-field", "message": "the field `a` is already declared in `A`", "help": null,
        "labels": [{ "path": "A.java", "line": 2, "column": 7, "end_line": 2, "end_column": 8, "message": "the first declaration" }],
    });

    assert_eq!(
        (&objects[0], &objects[1]["help"]),
        (&expected, &"add `import java.util.List;`".into())
    );
}

#[test]
fn newer_java_is_called_by_its_name() {
    let members = [
        ("java.util.List<String> names;", "generics"),
        ("<T> T id(T t) { return t; }", "generics"),
        ("@Override public String toString() { return null; }", "annotations"),
        ("Runnable r = () -> { };", "lambdas"),
        ("Runnable r = this::run;", "method references"),
        ("enum Colour { RED }", "enums"),
        ("void f(int... xs) { }", "variable arguments"),
        ("int n = 1_000;", "underscores"),
        ("void f() { try (java.io.Reader r = null) { } }", "resources"),
    ];

    for (member, what) in members {
        let error = errors("short", &format!("class A {{\n{member}\n}}"));
        assert!(
            error.starts_with("A.java:2:")
                && error.contains(what)
                && error.contains("not Java 1.4")
                && error.lines().count() == 1,
            "{error}"
        );
    }
}

#[test]
fn a_feature_that_is_off_is_named() {
    let members = [
        ("void f(int[] xs) { for (int x : xs) { } }", "foreach"),
        ("complex z;", "complex"),
        ("Integer n = 1;", "autoboxing"),
        ("void f(java.util.List list) { list.add(1); }", "autoboxing"),
        ("algebraic class T { case Leaf; }", "algebraic"),
        ("connection c;", "sql"),
        ("int n = ({ return 1; });", "exprblock"),
        ("boolean b = table (true : T);", "tables"),
        ("Dim<int, L> length;", "dimension"),
        ("rlp<double> x;", "rlp"),
    ];

    for (member, feature) in members {
        let error = errors("short", &format!("class A {{\n{member}\n}}"));
        assert!(
            error.lines().all(|line| line.starts_with("A.java:2:")
                && line.contains(&format!("`--features {feature}`"))),
            "{error}"
        );
    }
}

#[test]
fn a_low_level_is_named_as_the_user_gave_it() {
    let project = crate::project_with(&[
        ("A.java", r#"class A { java.util.List<String> all; String text = "\{1}"; }"#),
        ("B.java", "class B { record R(int x) { } void f() { var x = 1; } }"),
    ]);

    let messages = crate::shell(&project, "ablej check A.java").err;
    assert!(messages.contains("this is not Java 1.4: it needs `--features interp"), "{messages}");
    let messages = crate::shell(&project, "ablej --source 8 check B.java").err;
    assert!(messages.contains("a record needs `--source 16`"), "{messages}");
    assert!(messages.contains("`var` needs `--source 10`"), "{messages}");
}
