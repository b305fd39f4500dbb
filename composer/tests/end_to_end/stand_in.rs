//! `ablejc` beside javac: the same flags give the same classes.

use crate::{command, project_with, shell};
use ablej_testing::{Project, jdk25, run};
use std::collections::BTreeMap;
use std::fs;
use std::time::{Duration, SystemTime};

const COMPLEX: (&str, &str) = ("ablej.toml", "features = ['complex']");
const MAIN: &str = "public class Main { public static void main(String[] none) { System.out.print(complex(0, lib.Lib.N)); } }";
const LIB: &str = "package lib; public class Lib { public static final int N = 1; complex z; }";

fn classes(project: &Project, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let files = walkdir::WalkDir::new(project.path(folder))
        .into_iter()
        .flatten()
        .map(|entry| entry.into_path());
    let classes = files.filter(|file| file.extension().is_some_and(|suffix| suffix == "class"));
    classes
        .map(|file| {
            (
                file.strip_prefix(project.path(folder)).unwrap().display().to_string(),
                fs::read(file).unwrap(),
            )
        })
        .collect()
}

fn names(project: &Project, folder: &str) -> String {
    classes(project, folder).into_keys().collect::<Vec<_>>().join(" ").replace(".class", "")
}

fn is_judged_as_by_javac(configuration: &str) {
    let project = project_with(&[
        ("ablej.toml", configuration),
        (
            "A.java",
            "record A(int n) { Runnable task() { return () -> new java.util.Date().getYear(); } }",
        ),
        ("Wrong.java", "class Wrong { int n = \"\"; int m }"),
    ]);

    for line in [
        "-g -Xlint:all A.java",
        "--release 11 A.java",
        "Wrong.java",
        "Missing.java",
        "-nonsense A.java",
        "@missing",
        "-version",
    ] {
        let [ours, theirs] =
            ["ablejc", "javac"].map(|tool| shell(&project, &format!("{tool} -d {tool} {line}")));
        assert_eq!((ours.status, &ours.out), (theirs.status, &theirs.out), "{line}: {}", ours.err);
        assert!(ours.err.starts_with(&theirs.err), "{line}: {}", ours.err);
        assert_eq!(classes(&project, "ablejc"), classes(&project, "javac"), "{line}");
    }

    assert_eq!(names(&project, "ablejc"), "A");
}

#[test]
fn plain_java_is_javacs_to_judge() {
    is_judged_as_by_javac("");
}

#[test]
fn plain_java_is_javacs_to_judge_with_features_on() {
    is_judged_as_by_javac("all-features = true");
}

#[test]
fn what_ablej_cannot_read_does_not_stop_javac() {
    let project = project_with(&[COMPLEX, ("A.java", "class A { }")]);
    project.write(
        "B.java",
        "class B { }".bytes().flat_map(|byte| [0, 0, 0, byte]).collect::<Vec<_>>(),
    );
    project.write("C.java", b"\0\0\xFE\xFF");
    shell(&project, "ablejc -encoding x-MacGreek A.java").succeeded();
    shell(&project, "ablejc -encoding UTF-32 C.java B.java").succeeded();
    assert_eq!(names(&project, ""), "A B");
}

#[test]
fn a_feature_that_is_off_is_named() {
    let project = project_with(&[("A.java", "class A { complex z; }")]);
    let refused = shell(&project, "ablejc A.java");
    assert!(refused.status == 1 && refused.err.contains("`--features complex`"), "{}", refused.err);
}

#[test]
fn without_a_folder_each_class_goes_beside_its_source() {
    let project = project_with(&[
        ("app/Main.jext", MAIN),
        ("src/lib/Lib.java", LIB),
        ("plain/p/P.java", "package p; class P { }"),
    ]);

    shell(
        &project,
        "ablejc --features complex -J-Xmx200m -sourcepath src plain/p/P.java app/Main.jext",
    )
    .succeeded();

    assert_eq!(
        names(&project, ""),
        "app/Main app/ablej/runtime/Complex app/ablej/runtime/ComplexMath plain/p/P src/lib/Lib"
    );
}

#[test]
fn sources_are_found_and_compiled_by_javacs_rules() {
    let project = project_with(&[COMPLEX, ("Main.java", MAIN), ("lib/Lib.java", LIB)]);
    shell(&project, "ablejc -d all Main.java").succeeded();
    assert_eq!(
        names(&project, "all"),
        "Main ablej/runtime/Complex ablej/runtime/ComplexMath lib/Lib"
    );
    shell(&project, "ablejc -implicit:none -d named Main.java").succeeded();
    assert_eq!(names(&project, "named"), "Main ablej/runtime/Complex ablej/runtime/ComplexMath");
    assert_eq!(shell(&project, "ablejc -sourcepath '' -d none Main.java").status, 1);
    shell(&project, "jar cf lib/all.jar -C all .").succeeded();
    shell(&project, "ablejc -sourcepath '' -cp lib/* -d wildcard Main.java").succeeded();
    shell(
        &project,
        "ablejc -sourcepath '' -source 8 -target 8 -Xbootclasspath/a:all -d boot Main.java",
    )
    .succeeded();

    let variable = "--features complex -d 'two words' -source\"path\" .";
    run(command(&project, "ablejc", "Main.java").env("JDK_JAVAC_OPTIONS", variable)).succeeded();
    assert_eq!(classes(&project, "two words"), classes(&project, "all"));
}

#[test]
fn a_source_may_be_in_a_jar_and_loses_to_a_newer_class() {
    let project = project_with(&[COMPLEX, ("Main.java", MAIN), ("src/lib/Lib.java", LIB)]);
    shell(&project, "ablejc -d old src/lib/Lib.java").succeeded();
    let source = project.write("src/lib/Lib.java", LIB.replace("= 1", "= 2"));
    fs::File::open(source)
        .unwrap()
        .set_modified(SystemTime::now() - Duration::from_secs(600))
        .unwrap();
    shell(&project, "jar cf src.jar -C src .").succeeded();

    let printed = |flags: &str| {
        shell(&project, &format!("ablejc -d out {flags} Main.java")).succeeded();
        shell(&project, "java -cp out Main").succeeded()
    };
    assert_eq!(printed("-sourcepath src.jar"), "0.0+2.0i");
    assert_eq!(printed("-cp src.jar:old"), "0.0+1.0i");
    assert_eq!(printed("-cp old -sourcepath src -Xprefer:source"), "0.0+2.0i");
    project.write("src/lib/Lib.java", "not Java");
    fs::File::open(project.path("old/lib/Lib.class"))
        .unwrap()
        .set_modified(SystemTime::now() + Duration::from_secs(600))
        .unwrap();
    assert_eq!(printed("-cp old -sourcepath src"), "0.0+1.0i");
}

#[test]
fn the_configuration_fills_in_what_javac_is_not_told() {
    let project = project_with(&[
        ("ablej.toml", "release = 8"),
        ("A.java", "class A { }"),
        ("R.java", "record R() { }"),
    ]);

    let version = |flags: &str| {
        shell(&project, &format!("ablejc {flags} A.java")).succeeded();
        classes(&project, "")["A.class"][7]
    };
    assert_eq!(
        [version(""), version("-source 11 -target 11"), version("--release=9")],
        [52, 55, 53]
    );
    project.write("ablej.toml", "source = 11");
    assert!(shell(&project, "ablejc R.java").err.contains("-source 11"));
    shell(&project, "ablejc -Xlint:all -Werror A.java").succeeded();
}

#[test]
fn another_jdk_gets_its_own_flags() {
    let project = project_with(&[COMPLEX, ("A.java", "class A { complex z; StableValue value; }")]);
    let compile = |flags: &str| {
        run(command(&project, "ablejc", &format!("{flags} --release 25 A.java"))
            .env("JAVA_HOME", jdk25()))
    };
    assert!(compile("").err.contains("preview"));
    compile("--enable-preview").succeeded();
}

#[test]
fn javacs_warnings_quote_the_users_line() {
    let line = "\tcomplex f(complex z, java.util.Date day) { return z * day.getDay() - z * day.getYear(); }";
    let project = project_with(&[COMPLEX, ("src/A.jext", &format!("class A {{\r\n{line}\r\n}}"))]);
    let warned = shell(&project, "ablejc -Xlint:deprecation -d out src/A.jext").err;
    for method in [".getDay", ".getYear"] {
        let caret = " ".repeat(line.find(method).unwrap());
        assert!(warned.contains(&format!("deprecated\n{line}\n{caret}^\n")), "{warned}");
    }

    assert!(warned.starts_with("src/A.jext:2: warning") && !warned.contains("ablej"), "{warned}");
    shell(&project, "ablejc -Xlint:deprecation -Xstdout log -d out src/A.jext").succeeded();
    assert_eq!(fs::read_to_string(project.path("log")).unwrap(), warned);
}

#[test]
fn ablejs_warnings_obey_javacs_flags() {
    let project =
        project_with(&[("A.java", "class A { boolean f(boolean b) { return table (b : * T); } }")]);
    let compile =
        |flags: &str| shell(&project, &format!("ablejc --features tables {flags} A.java"));
    assert!(compile("-Werror").status == 1 && names(&project, "").is_empty());
    assert!(compile("").err.starts_with("A.java:1: warning"));
    assert_eq!(compile("-nowarn").err, "");
}

#[test]
fn plain_java_cannot_extend_an_algebraic_class_of_the_same_build() {
    let project = project_with(&[
        ("ablej.toml", "features = ['algebraic']"),
        ("Light.java", "public algebraic class Light { case On; case Off; }"),
        ("Dim.java", "class Dim extends Light { }"),
    ]);

    let refused = shell(&project, "ablejc -d out Light.java Dim.java");
    assert_eq!(refused.status, 1);
    assert!(refused.err.contains("Dim.java:1: error: `Light` is algebraic"), "{}", refused.err);

    // Against class files javac alone would pass, so that stays its verdict.
    shell(&project, "ablejc -d library Light.java").succeeded();
    shell(&project, "ablejc -d out -cp library Dim.java").succeeded();
}
