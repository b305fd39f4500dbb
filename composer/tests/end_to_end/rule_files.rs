//! Extensions that are written as rules: the language's cases, the samples, the tutorial and the
//! commands.

use crate::{ablej, project, project_with, repository, shell};
use ablej_testing::run;
use std::fs;
use std::process::Command;

const SAMPLES: [&str; 6] = ["beans", "comforts", "durations", "literals", "money", "tidy"];

#[test]
fn the_languages_cases_and_the_samples_pass() {
    for (folder, count) in [("extensions/rules/cases", 3), ("samples/rules", SAMPLES.len())] {
        let ran = run(ablej().arg("test").arg(repository(folder)));
        assert_eq!(ran.out, format!("{count}/{count} cases pass\n"), "{}", ran.err);
    }
}

#[test]
fn the_samples_pass_verify_beside_every_feature() {
    let mut command = ablej();
    for sample in SAMPLES {
        command.arg("--extensions").arg(repository("samples/rules").join(sample));
    }
    let table = run(command.args(["--all-features", "verify"])).succeeded();
    assert!(SAMPLES.iter().all(|it| table.lines().any(|row| row.starts_with(it))), "{table}");
}

#[test]
fn the_tutorial_leads_to_a_jar_that_others_can_use() {
    let project = project();
    let page = fs::read_to_string(repository("docs/rules.md")).unwrap();
    let mut folder = project.path("");
    for block in page.split("```").skip(1).step_by(2) {
        if let Some((path, text)) =
            block.strip_prefix("java\n// ").and_then(|it| it.split_once('\n'))
        {
            fs::write(folder.join(path), text).unwrap();
        }
        for line in block.strip_prefix("sh\n").unwrap_or_default().lines() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["cd", inner] => folder.push(inner),
                ["ablej", ref rest @ ..] => {
                    _ = run(ablej().current_dir(&folder).args(rest)).succeeded()
                }
                ref words => {
                    _ = run(Command::new(words[0]).current_dir(&folder).args(&words[1..]))
                        .succeeded()
                }
            }
        }
    }

    project.write("Use.java", "class Use { void f() { repeat (2) f(); } }");
    assert!(
        shell(&project, "ablej features -cp shop/shop.jar").succeeded().contains("A repeat loop")
    );
    assert_eq!(shell(&project, "ablej --all-features check -cp shop/shop.jar Use.java").status, 1);
    let steps =
        shell(&project, "ablej --features shop explain -cp shop/shop.jar Use.java").succeeded();
    assert!(steps.contains("repeat forwards to:"), "{steps}");
}

#[test]
fn a_failing_case_is_named() {
    let project = project_with(&[("cases/Wrong.java", "class Wrong { int n; } //~ error\n")]);
    let ran = shell(&project, "ablej test cases");
    assert!(ran.status == 1 && ran.out.contains("Wrong.java:1: wanted error"), "{}", ran.out);
}

#[test]
fn a_case_gets_the_options_of_the_command() {
    let case = "class Old { Object none = java.util.List.of(); } //~ error of\n";
    let project = project_with(&[("Old.java", case)]);
    shell(&project, "ablej --source 8 --release 8 test Old.java").succeeded();
}

#[test]
fn an_unknown_feature_is_told_from_those_of_crates_and_of_rule_files() {
    let project = project_with(&[("A.java", "class A { }")]);
    let message = shell(&project, "ablej --features shop check A.java").err;
    assert!(message.contains("--extensions; this ablej has algebraic, autoboxing, bignum"));
}

#[test]
fn a_fix_keeps_the_meaning_of_the_code_around_it() {
    let rules = "extension fixes;
        warning same(String $a) { $a.equals($a) } => \"no\" fix { true }
        warning bare(Runnable $r) { $r.run(); } => \"no\" fix { if (System.in != null) $r.notify(); }";
    let class = |body: &str| format!("class A {{ void f(Runnable r) {{ {body} }} }}");
    let before = r#"if ("a b".equals("ab") || ("a" + 1).equals(("a"+1))) r.run(); else f(r);"#;
    let project = project_with(&[("fixes.ablej", rules), ("A.java", &class(before))]);

    shell(&project, "ablej --features fixes --extensions . check --fix A.java").succeeded();
    let after =
        r#"if ("a b".equals("ab") || true) { if (System.in != null) r.notify(); } else f(r);"#;
    assert_eq!(fs::read_to_string(project.path("A.java")).unwrap(), class(after));
}

#[test]
fn fixes_keep_the_mark_and_the_line_ends_and_never_break_a_file() {
    let rules = "\u{FEFF}extension fixes;\r\nimport java.util.Objects;\r\n\
        warning größe(String $a, String $b)\t{ $a == $b } => \"no\" fix { Objects.equals($a, $b) }\r\n\
        warning nap() { Thread.yield() } => \"no\" fix { Thread.sleep(1) }\r\n";
    let broken = "class B { void f() { Thread.yield(); } }";
    let project = project_with(&[
        ("fixes.ablej", rules),
        (
            "A.java",
            "\u{FEFF}class A {\r\n boolean f(String s) { return s == \"\" + (s == \"é\"); }\r\n}",
        ),
        ("B.java", broken),
    ]);

    shell(&project, "ablej --features fixes --extensions . check --fix A.java B.java").succeeded();
    let fixed = "\u{FEFF}import java.util.Objects;\r\n\r\nclass A {\r\n boolean f(String s) { \
        return Objects.equals(s, \"\" + (Objects.equals(s, \"é\"))); }\r\n}";
    assert_eq!(fs::read_to_string(project.path("A.java")).unwrap(), fixed);
    assert_eq!(fs::read_to_string(project.path("B.java")).unwrap(), broken);
}

fn errors_of(rules: &str) -> String {
    let project = project_with(&[("r.ablej", rules), ("A.java", "class A { }")]);
    let ran =
        shell(&project, "ablej --features r --extensions . check --message-format short A.java");
    assert_eq!(ran.status, 1, "{}", ran.err);
    ran.err
}

#[test]
fn each_faulty_rule_gets_an_error_at_its_own_line() {
    let faults = [
        ("int a(int $x) { a($x) } => { $x + }", "expected"),
        ("int b(int $x) { $x ^^ $x } => { 1 }", "twice in the pattern"),
        ("int c(int $x, int $y) { $x ^^ $y } => { 1 }", "needs `binds`"),
        ("int d(int x) { d(x) } => { 1 }", "starts with `$`"),
        ("statement e() { e; } => { return; }", "cannot `return`"),
        ("Missing f() { f() } => { null }", "`Missing`"),
        ("int g(int $x) { g($x) } => { ($x }", "never closed"),
    ];
    let rules: String = faults.iter().map(|(rule, _)| format!("{rule}\n")).collect();
    let errors = errors_of(&format!("extension r;\n{rules}"));

    assert_eq!(errors.matches(": error: ").count(), faults.len(), "{errors}");
    for ((_, message), (line, error)) in faults.iter().zip((2..).zip(errors.lines())) {
        assert!(error.contains(&format!("r.ablej:{line}:")) && error.contains(message), "{errors}");
    }
}

#[test]
fn a_file_and_an_expansion_have_limits() {
    assert!(errors_of(&" ".repeat(300_000)).contains("over 256 KB"));

    let padding = "x".repeat(4_000);
    let doubling = |n: u32| format!("String r{n}() {{ r{n}() }} => {{ r{0}() + r{0}() }}\n", n - 1);
    let rules: String = (1..60).map(doubling).collect();
    let errors = errors_of(&format!(
        "extension r;\nString r0() {{ r0() }} => {{ \"{padding}\".trim() }}\n{rules}"
    ));
    assert!(errors.contains("grow to over 256 KB"), "{errors}");
}

#[test]
fn a_type_survives_in_class_files() {
    let project = project_with(&[
        ("Till.java", "public class Till { public static money[] takings; }"),
        (
            "client/Use.java",
            "class Use {\n money m = Till.takings[0];\n long n = Till.takings[0]; }",
        ),
    ]);
    fs::copy(repository("samples/rules/money/money.ablej"), project.path("money.ablej")).unwrap();
    shell(&project, "ablejc --features money --extensions . -d classes Till.java").succeeded();

    let check = "check -cp classes --message-format short client/Use.java";
    let errors = shell(&project, &format!("ablej --features money --extensions . {check}")).err;
    assert!(
        errors.lines().count() == 1 && errors.contains(":3:") && errors.contains("`money`"),
        "{errors}"
    );
}

/// `MUTATIONS=5000 cargo test --test end_to_end mutated_rule` tries more.
#[test]
fn a_mutated_rule_file_or_use_gets_errors_and_no_defect() {
    let read =
        |name: &str| fs::read_to_string(repository("extensions/rules/cases").join(name)).unwrap();
    let texts = [read("kit.ablej"), read("Uses.jext")];
    let project = project();
    let folder = project.path("");
    for seed in 0..crate::setting("MUTATIONS", 30) {
        let mut random = fastrand::Rng::with_seed(seed);
        let [rules, uses] = [0, 1].map(|index| {
            let mut pieces: Vec<&str> =
                texts[index].split_inclusive([' ', '(', ')', ';']).collect();
            for _ in 0..if seed % 3 == index as u64 { 0 } else { 4 } {
                let at = random.usize(8..pieces.len());
                pieces[at] = if random.bool() { "" } else { pieces[random.usize(..pieces.len())] };
            }
            pieces.concat()
        });
        project.write("kit.ablej", rules);
        let file = project.write("Uses.java", uses);

        let options =
            ["--features", "kit", "--source", "8", "--message-format", "json", "--extensions"];
        let paths = [folder.to_str().unwrap(), "translate", file.to_str().unwrap()];
        let ran = project.ablej(options.into_iter().chain(paths));
        assert!(
            ran.status < 2 && !ran.err.contains("extension-defect"),
            "seed {seed}: {}",
            ran.err
        );
    }
}
