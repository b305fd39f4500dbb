//! The harness fails what it should, and shares a JVM without changing a verdict.

use crate::project;
use ablej_testing::{check_cases, check_snapshots, run};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;

fn failure(check: impl FnOnce()) -> String {
    *catch_unwind(AssertUnwindSafe(check))
        .expect_err("the check passes")
        .downcast::<String>()
        .unwrap()
}

#[test]
fn each_case_gets_the_verdict_of_its_own_level_and_jvm() {
    let project = project();
    let raw = "new java.util.ArrayList().add(words);";
    let cases = [
        ("Exits", "", "System.out.println(1); System.exit(0); //= 1"),
        (
            "Waits",
            "",
            "new Thread() { public void run() { System.out.println(2); } }.start(); //= 2",
        ),
        ("Newest", "// source: 25", "System.out.println(Math.clamp(7L, 1, 3)); //= 3"),
        ("Excused", "// source: 8\n// javac: -nowarn", raw),
        ("BadLint", "// source: 8", raw),
        ("BadStatus", "", "System.exit(3);"),
        ("BadAssertion", "", "assert words == null;"),
        ("BadOutput", "", "System.out.println(4); //= 5"),
    ];

    for (name, header, body) in cases {
        let text = format!(
            "{header}\npublic class {name} {{ public static void main(String[] words) {{ {body}\n}} }}"
        );
        project.write(format!("cases/{name}.java"), text);
    }

    let report = failure(|| check_cases(&ablej::COMPOSITION, project.path("cases")));
    for (name, ..) in cases {
        assert_eq!(
            report.contains(&format!("cases/{name}.java: ")),
            name.starts_with("Bad"),
            "{name}: {report}"
        );
    }

    assert!(report.contains("[rawtypes]"), "{report}");
}

#[test]
fn a_filter_that_matches_nothing_says_so() {
    let ran = run(Command::new(std::env::current_exe().unwrap())
        .args(["--exact", "samples"])
        .env("CASE", "Nothing"));
    assert!(ran.status != 0 && ran.out.contains("CASE=Nothing matches no case"), "{}", ran.out);
}

#[test]
fn a_changed_translation_is_shown() {
    let project = project();
    project.write("cases/A.java", "// features: complex\nclass A { complex z; }");
    project.write("kept/cases/A.snap", "status 0\n2: as it was\n");
    project.write("kept/cases/Gone.snap", "");

    let report = failure(|| {
        check_snapshots(&ablej::COMPOSITION, &project.path(""), &["cases".into()], "kept".as_ref())
    });
    for part in
        ["- 2: as it was", "+ 2: class A { ablej.runtime.Complex z", "Gone.snap has no case"]
    {
        assert!(report.contains(part), "{report}");
    }
}
