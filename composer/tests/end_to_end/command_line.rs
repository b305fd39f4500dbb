//! Commands, flags, configuration and exit statuses.

use crate::{ablej, project};
use ablej_testing::{Project, Ran, run};
use std::io::Write;
use std::process::{Command, Stdio};

const HELLO: &str = "package p;\npublic class Hello {\n  public static void main(String[] words) {\n    \
    for (String word : words) System.out.println(word + Util.half(1));\n    if (words.length == 0) throw new Error();\n  }\n}\n";

fn hello() -> Project {
    let project = project();
    project.write("src/p/Hello.java", HELLO);
    project.write(
        "src/p/Util.jext",
        "package p; class Util { static complex half(complex z) { return z / 2; } }",
    );
    project.write("src/p/Unrelated.java", "not Java at all");
    project
}

fn at(project: &Project, line: &str) -> Ran {
    run(ablej().current_dir(project.path("")).args(line.split(' ')))
}

#[test]
fn run_finds_the_sources_that_it_needs() {
    let project = hello();
    assert_eq!(
        at(&project, "--features foreach run --features=complex src/p/Hello.java -- @a -cp")
            .succeeded(),
        "@a0.5+0.0i\n-cp0.5+0.0i\n"
    );

    let thrown = at(&project, "--all-features run src/p/Hello.java");
    assert!(
        thrown.status == 1 && thrown.err.contains("p.Hello.main(Hello.java:5)"),
        "{}",
        thrown.err
    );
}

#[test]
fn run_starts_the_class_that_has_a_main_method() {
    let project = project();
    project.write(
        "M.java",
        "class Helper { } class Start { public static void main(String[] none) { System.out.print(1); } }",
    );
    assert_eq!(at(&project, "run M.java").succeeded(), "1");
}

#[test]
fn compile_hands_flags_to_javac_whose_messages_name_the_users_file() {
    let project = project();
    project.write(
        "src/A.jext",
        "class A {\n void f(int[] xs) {\n for (int x : xs) new java.util.Date(x, x, x); } }",
    );

    let warned = at(&project, "compile --features foreach src -d out -- -Xlint:deprecation");
    assert!(
        warned.status == 0 && warned.err.starts_with("src/A.jext:3: warning: [deprecation]"),
        "{}",
        warned.err
    );
    assert!(project.path("out/A.class").exists());
}

#[test]
fn self_contained_files_compile_side_by_side() {
    let project = project();
    let translate = |name: &str| {
        project.write(
            format!("in/{name}.java"),
            format!("class {name} {{ static class Object {{ }} complex z = 1; }} class Math{name} {{ }} // end"),
        );
        project.write(
            format!("{name}.java"),
            at(&project, &format!("--features complex translate in/{name}.java")).succeeded(),
        )
    };

    project
        .javac([
            translate("A"),
            translate("B"),
            project.write("Math.java", "class Math { } class String { }"),
        ])
        .succeeded();
}

#[test]
fn a_compact_source_file_holds_its_runtime_as_static_members() {
    let project = project();
    let home = ablej_testing::jdk25();
    project
        .write("in/Z.java", "void main() { complex z = complex(1, 2); IO.print((z * z).real()); }");
    let line =
        format!("--features complex --source 25 --system {} translate in/Z.java", home.display());
    let path = project.write("Z.java", at(&project, &line).succeeded());
    assert_eq!(run(Command::new(home.join("bin/java")).arg(path)).succeeded(), "-3.0");
}

#[test]
fn files_that_share_values_need_a_folder() {
    let refused = at(&hello(), "--all-features --message-format short translate src/p/Hello.java");
    assert!(
        refused.status == 1
            && refused.out.is_empty()
            && refused.err.contains("Hello.java:4:")
            && refused.err.contains("`-d`"),
        "{}",
        refused.err
    );
}

#[test]
fn a_configuration_file_fills_in_what_flags_leave_out() {
    let project = project();
    project.write("ablej.toml", "features = ['foreach']\nsourcepath = ['lib']\nrelease = 8\n");
    project.write("lib/L.java", "class L { static int[] xs; }");
    project.write("a/b/A.java", "class A { { for (int x : L.xs) { } } }");
    run(ablej().current_dir(project.path("a")).args(["check", "b"])).succeeded();
    assert!(at(&project, "check --features complex a").err.contains("--features foreach"));
    project.write("ablej.toml", "release = 8\nfeature = []\n");

    let refused = at(&project, "check a");
    assert!(
        refused.status == 2 && refused.err.contains("ablej.toml:2: unknown field `feature`"),
        "{}",
        refused.err
    );
}

#[test]
fn argument_files_follow_javacs_rules() {
    let project = project();
    project.write("my files/A.java", "class A { { for (int x : new int[0]) { } } }");
    project.write("B.java", "class B extends A { }");
    project.write(
        "arguments",
        "# the flags\r\n--features foreach -j 1\n\"my \\\n    files\"/A.java 'B.java' # done",
    );
    assert_eq!(at(&project, "translate -d out @arguments").succeeded(), "out/A.java\nout/B.java\n");
}

#[test]
fn standard_input_is_a_source_and_a_closed_pipe_is_no_error() {
    let text = format!("public class Piped {{ }}{}", "\n".repeat(200_000));
    for is_read in [true, false] {
        let mut child = ablej()
            .args(["translate", "-"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();

        child.stdout.take_if(|_| !is_read);
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        let done = child.wait_with_output().unwrap();
        assert_eq!(
            (done.status.code(), done.stderr.len(), done.stdout.len()),
            (Some(0), 0, if is_read { text.len() } else { 0 })
        );
    }
}

#[test]
fn wrong_usage_is_one_sentence_and_status_2() {
    let project = hello();
    project.write("empty/notes.txt", "");
    let mistakes = [
        ("check Missing.java", "cannot read Missing.java: No such file or directory"),
        ("check @missing", "cannot read missing"),
        ("check empty", "no .java or .jext file in empty"),
        ("check empty/notes.txt", "is not a .java or .jext file"),
        ("--features forech check src", "no feature `forech`; did you mean `foreach`?"),
        ("translate src", "name one with -d"),
        ("check --release 3 src", "does not support --release 3"),
        ("check -bootclasspath empty src", "has no java.lang.Object"),
    ];

    for (line, reason) in mistakes {
        let refused = at(&project, line);
        assert!(
            refused.status == 2 && refused.err.contains(reason) && refused.err.lines().count() == 1,
            "{line}: {}",
            refused.err
        );
    }

    let lost = run(ablej()
        .current_dir(project.path(""))
        .env_remove("JAVA_HOME")
        .env("PATH", "")
        .args(["check", "src"]));
    assert!(lost.status == 2 && lost.err.contains("no JDK was found"), "{}", lost.err);
}

#[test]
fn it_describes_itself() {
    let project = project();
    assert!(
        at(&project, "--help")
            .succeeded()
            .contains("ablej --features foreach,complex translate Foo.java")
    );

    assert_eq!(
        at(&project, "--version").succeeded(),
        format!("ablej {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(at(&project, "completions bash").succeeded().contains("new-extension"));
    assert!(
        at(&project, "features")
            .succeeded()
            .lines()
            .any(|line| line.starts_with("sql ") && line.ends_with("(requires foreach)"))
    );
}

#[test]
fn every_feature_passes_verify() {
    let table = at(&project(), "verify").succeeded();
    let rule_files = ablej::built_in_rule_files(&ablej::COMPOSITION).count();
    assert_eq!(
        table.matches(" ok").count(),
        4 * (ablej::COMPOSITION.extensions.len() + rule_files + ablej::LEVELS.len())
    );
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let project = project();
    for index in 0..40 {
        project.write(
            format!("src/C{index}.java"),
            format!(
                "class C{index} extends C{} {{ static final int N = C{}.N; int n = m; }}",
                index + 1,
                (index + 7) % 40
            ),
        );
    }

    project.write("src/C40.java", "class C40 { } class C3 { }");
    let alone = at(&project, "check -j 1 src");
    assert_eq!(alone.err.matches("Error").count(), 41);
    assert_eq!(alone, at(&project, "check -j 8 src"));
}
