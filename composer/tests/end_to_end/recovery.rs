//! A syntax error is one error, at the mistake, and costs as little of its file as it can.

use crate::project;

/// Each error of the files, as `A.java:line: message`.
fn errors(files: &[(&str, &str)]) -> Vec<String> {
    let project = project();
    let paths: Vec<_> = files.iter().map(|(name, text)| project.write(name, text)).collect();
    let show = |message: ablej_testing::Message| {
        let text = message.text.split_once("] ").unwrap().1.trim().to_owned();
        format!("{}:{}: {text}", message.path.file_name().unwrap().display(), message.line)
    };
    project.translate(&["--all-features"], &paths).messages().into_iter().map(show).collect()
}

const BLOCKS: &str = "\
class A {
    static class Inner {
        int b;
    }
    int f(int n)
            throws Exception {
        if (n > 0) {
            n++;
        }
        switch (n) {
        case 1:
            while (n < 9) {
                n *= 2;
            }
        default:
        }
        return n;
    }
    void g() { }
}
";

fn with_line(number: usize, change: impl Fn(&str) -> String) -> Vec<String> {
    let line = |(at, line): (usize, &str)| if at == number { change(line) } else { line.to_owned() } + "\n";
    errors(&[("A.java", &(1..).zip(BLOCKS.lines()).map(line).collect::<String>())])
}

#[test]
fn a_missing_closing_brace_is_reported_at_its_block() {
    for (close, open) in [(4, 2), (9, 7), (14, 12), (16, 10), (18, 6), (19, 19), (20, 1)] {
        let expected = format!("A.java:{open}: this `{{` is never closed");
        assert_eq!(with_line(close, |line| line.replace('}', "")), [expected]);
    }
}

#[test]
fn a_missing_opening_brace_or_a_stray_one_is_reported_on_its_line() {
    for line in [7, 12] {
        assert_eq!(
            with_line(line, |line| line.replace('{', "")),
            [format!("A.java:{line}: expected `{{` after `)`")]
        );
    }

    assert_eq!(with_line(1, |line| line.replace('{', "")), ["A.java:1: expected `{` after `A`"]);
    assert_eq!(with_line(8, |line| format!("{line} }}")), ["A.java:8: this `}` closes no block"]);
    assert_eq!(with_line(8, |line| format!("{line} {{")), ["A.java:8: this `{` is never closed"]);
}

#[test]
fn a_file_that_is_cut_short_anywhere_has_one_error() {
    for (end, _) in BLOCKS.trim_end().match_indices([' ', '\n']) {
        let errors = errors(&[("A.java", &BLOCKS[..end])]);
        assert_eq!(errors.len(), 1, "{errors:?} in\n{}", &BLOCKS[..end]);
    }
}

/// The neighbour misuses each thing that should be kept, so it has an error only if that is.
#[test]
fn the_rest_of_a_broken_file_is_kept() {
    const BROKEN: [(&str, &str); 14] = [
        ("package p;", "package p"),
        ("package p;", "package p 1 2;"),
        ("public class A", "public public, int class A"),
        ("class A extends", "class A 1 2 extends"),
        ("Thread {", "Thread implements , , {"),
        ("= {1, 2};", "= {1, 2}"),
        ("= {1, 2};", "= 1, 2};"),
        ("= {1, 2};", "= ? ? ?;"),
        ("m(int n)", "m(int n"),
        ("n++;", "this."),
        ("n++;", "f(\"text);"),
        ("n++;", "n = f(({ int k = f(n; return k; }));"),
        ("n++;", "for (int i i i; ; ) { } else else"),
        ("return n;\n    }", "return n;"),
    ];

    let whole = "package p;\npublic class A extends Thread {\n    public int[] first = {1, 2};\n    public long m(int n) {\n        \
        n++;\n        return n;\n    }\n    public char last;\n}\n";
    let user = "class B { void f(p.A a) {\nboolean x = a.first;\nboolean y = a.m(1);\nboolean z = a.last;\nboolean w = a.getName();\n} }";
    let misuses = (2..).zip(["int[]", "long", "char", "String"]);
    let expected: Vec<String> = misuses
        .map(|(line, ty)| format!("B.java:{line}: expected `boolean`, found `{ty}`"))
        .collect();

    for (right, wrong) in BROKEN {
        assert!(whole.contains(right));
        let errors = errors(&[("A.java", &whole.replace(right, wrong)), ("B.java", user)]);
        assert!(
            errors[0].starts_with("A.java") && errors[1..] == expected,
            "`{wrong}` gives {errors:#?}"
        );
    }
}

#[test]
fn an_else_that_lost_its_if_is_no_second_error() {
    let text = "class A { void f(int n) {\n; (n > 0) {\nn++;\n} else {\nn--;\n}\n} }";
    assert_eq!(errors(&[("A.java", text)]), ["A.java:2: expected an assignment, found `{`"]);
}

#[test]
fn each_of_many_mistakes_is_reported_up_to_a_limit() {
    let methods: String =
        (0..2_000).map(|number| format!("    int m{number}() {{ return (1 + 2; }}\n")).collect();
    let errors = errors(&[
        ("A.java", &format!("class A {{\n{methods}}}\nclass Last {{ }}")),
        ("B.java", "class B extends Last { }"),
    ]);
    let expected = (2..27).map(|line| format!("A.java:{line}: expected `)`, found `;`"));
    assert_eq!(errors, expected.collect::<Vec<_>>());
}
