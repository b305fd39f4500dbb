//! Modules that use extensions.

use crate::{project_with, shell};
use ablej_testing::Project;

/// `app` calls `lib`, and both use complex. `passed` is the type of the value that goes between
/// them.
fn two_modules(directive: &str, passed: &str, value: &str) -> Project {
    let main = "package app; public class Main { public static void main(String[] none) { \
        System.out.print(complex(0, 1) + lib.Lib.get()); } }";
    project_with(&[
        ("ablej.toml", "features = ['complex']"),
        ("src/lib/java/module-info.java", &format!("module lib {{ {directive} exports lib; }}")),
        (
            "src/lib/java/lib/Lib.jext",
            &format!(
                "package lib; public class Lib {{ public static {passed} get() {{ return {value}; }} }}"
            ),
        ),
        ("src/app/java/module-info.java", &format!("module app {{ {directive} requires lib; }}")),
        ("src/app/java/app/Main.java", main),
    ])
}

fn builds_in_every_way(project: &Project, modules: &str) {
    let ways: [&[&str]; 3] = [
        &[
            "-d out/lib src/lib/java/module-info.java --jext src/lib",
            "-d out/app -sourcepath src/app/java src/app/java/app/Main.java",
            // With `module-info.class` there already.
            "-d out/app src/app/java/app/Main.java",
        ],
        &["-d out --module-source-path src/*/{java,other} -m app"],
        &[
            "-d out --module-source-path app=src/app/java --module-source-path lib=src/lib/java -m lib,app",
        ],
    ];

    for steps in ways {
        let _ = std::fs::remove_dir_all(project.path("out"));
        for step in steps {
            shell(project, &format!("ablejc -p out{modules} {step}")).succeeded();
        }

        assert_eq!(
            shell(project, &format!("java -p out{modules} -m app/app.Main")).succeeded(),
            "5.0+1.0i",
            "{steps:?}"
        );
    }

    let test = "package lib; public class Test { public static void main(String[] none) { \
        System.out.print(complex(2, 0) * Lib.get()); } }";
    project.write("test/lib/Test.java", test);
    shell(
        project,
        &format!("ablejc -p out{modules} --patch-module lib=test -d patch test/lib/Test.java"),
    )
    .succeeded();

    let tested =
        shell(project, &format!("java -p out{modules} --patch-module lib=patch -m lib/lib.Test"));
    assert_eq!(tested.succeeded(), "10.0+0.0i");
}

#[test]
fn each_module_gets_a_private_runtime() {
    let project = two_modules("", "double", "complex(3, 4).abs()");
    builds_in_every_way(&project, "");
    assert!(project.path("out/lib/ablej/runtime/lib/Complex.class").exists());
}

#[test]
fn modules_that_pass_values_share_the_runtime_jar() {
    let project = two_modules("requires ablej.runtime;", "complex", "5");
    shell(&project, "ablej runtime -o jars/runtime.jar src").succeeded();
    builds_in_every_way(&project, ":jars");
    assert!(!project.path("out/lib/ablej").exists());
}

#[test]
fn what_is_exported_is_javacs_to_judge() {
    let project = project_with(&[(
        "A.java",
        "import sun.security.x509.X500Name; class A { X500Name name; complex z; }",
    )]);
    let refused = shell(&project, "ablejc --features complex A.java");
    assert!(refused.status == 1 && refused.err.contains("is not visible"), "{}", refused.err);

    let exported = shell(
        &project,
        "ablejc --features complex --add-exports java.base/sun.security.x509=ALL-UNNAMED A.java",
    );
    assert!(exported.status == 0 && !exported.err.contains("--add-exports"), "{}", exported.err);
}

#[test]
fn import_module_takes_compiled_automatic_and_source_modules() {
    let project = project_with(&[
        ("src/base/module-info.java", "module base { exports b; exports inner to app; }"),
        ("src/base/b/Base.java", "package b; public class Base { }"),
        ("src/base/inner/Inner.java", "package inner; public class Inner { }"),
        ("src/top/module-info.java", "module top { requires transitive base; exports t; }"),
        ("src/top/t/Top.java", "package t; public class Top { }"),
        ("old/o/Old.java", "package o; public class Old { }"),
        ("src/app/module-info.java", "module app { requires top; requires old.tools; }"),
        (
            "src/app/app/Main.java",
            "package app; import module top; import module old.tools;
             class Main { Top top; Base base; Inner inner; Old old; complex z; }",
        ),
        ("Outside.java", "import module top;\nclass Outside { Base base;\nInner inner; }"),
    ]);
    let with_jdk25 = |tool, line: &str| {
        let mut command = crate::command(&project, tool, line);
        ablej_testing::run(command.env("JAVA_HOME", ablej_testing::jdk25()))
    };
    shell(&project, "javac -d classes old/o/Old.java").succeeded();
    shell(&project, "jar cf old-tools-1.2.jar -C classes .").succeeded();

    let flags = "--features complex -p old-tools-1.2.jar";
    with_jdk25("ablejc", &format!("{flags} --module-source-path src -m app -d out")).succeeded();
    let own = "src/app/module-info.java src/app/app/Main.java";
    with_jdk25("ablej", &format!("{flags}:out --source 25 check {own}")).succeeded();

    let outside =
        with_jdk25("ablej", "-p out --source 25 --message-format short check Outside.java");
    assert!(outside.err.starts_with("Outside.java:3:1: error"), "{}", outside.err);
    assert_eq!(outside.err.lines().count(), 1, "{}", outside.err);
}
