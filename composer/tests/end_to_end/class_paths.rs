//! Where classes come from.

use crate::{ablej, project, shell};
use ablej_testing::{Project, Ran, run};
use std::process::Command;

fn library(members: &str) -> Project {
    let project = project();
    project
        .javac([project
            .write("source/Lib.java", format!("package lib; public class Lib {{ {members} }}"))])
        .succeeded();
    project
}

fn jar(project: &Project, line: &str) {
    run(Command::new("jar").current_dir(project.path("")).args(line.split(' '))).succeeded();
}

fn check(project: &Project, flags: &[&str], members: &str) -> Ran {
    project.write("User.java", format!("class User {{ {members} }}"));
    run(ablej()
        .current_dir(project.path(""))
        .args(["check", "--message-format=short", "User.java"])
        .args(flags))
}

#[test]
fn jars_are_found_by_wildcard_manifest_and_variable() {
    let project = library(
        "public static final int N = 7; public class In { public In(String... words) { } }",
    );
    project.write("manifest", "Class-Path: my%20libs/\n lib.jar\n");
    jar(&project, "cfm front.jar manifest manifest");
    jar(&project, "cf lib.jar -C classes .");
    project.write("my libs/lib.jar", std::fs::read(project.path("lib.jar")).unwrap());

    let user = "byte b = lib.Lib.N; Object o = new lib.Lib().new In(new String[0]);";
    for path in ["classes", "missing:my libs/*", "front.jar"] {
        check(&project, &["-cp", path], user).succeeded();
    }

    run(ablej()
        .current_dir(project.path(""))
        .env("CLASSPATH", "lib.jar")
        .args(["check", "User.java"]))
    .succeeded();
    assert!(check(&project, &["-cp", "*/"], "lib.Gone gone;").err.contains("has no class `Gone`"));
}

#[test]
fn a_multi_release_jar_follows_the_release() {
    let project = library("public static int base;");
    let newer = project
        .write("newer/Lib.java", "package lib; public class Lib { public static int eleven; }");
    run(Command::new("javac").arg("-d").arg(project.path("extra/META-INF/versions/11")).arg(newer))
        .succeeded();
    project.write("manifest", "Multi-Release: true\n");
    jar(&project, "cf lib.jar -C classes . -C extra .");
    assert!(
        check(&project, &["-cp", "lib.jar"], "int n = lib.Lib.eleven;")
            .err
            .contains("no field `eleven`")
    );

    project.write("extra/META-INF/MANIFEST.MF", "Manifest-Version: 1.0\nMulti-Release: true\n");
    jar(&project, "cfM lib.jar -C classes . -C extra .");
    check(&project, &["-cp", "lib.jar"], "int n = lib.Lib.eleven;").succeeded();
    check(&project, &["-cp", "lib.jar", "--release", "9"], "int n = lib.Lib.base;").succeeded();
}

#[test]
fn a_release_has_its_own_library() {
    let project = project();
    let user = "boolean b = \"\".isBlank();";
    check(&project, &[], user).succeeded();
    assert!(
        check(&project, &["--release", "8"], user).err.contains("`String` has no method `isBlank`")
    );
}

#[test]
fn an_old_library_serves_as_boot_class_path_or_as_rt_jar() {
    let project = project();
    let classes = [
        "lang.Object { }",
        "lang.String { }",
        "util.Iterator { public boolean hasNext() { return false; } public Object next() { return null; } }",
        "util.Collection { public Iterator iterator() { return null; } }",
    ];

    let sources = classes.map(|class| {
        let (package, class) = class.split_once('.').unwrap();
        project.write(
            format!("old/{}.java", class.split(' ').next().unwrap()),
            format!("package java.{package}; public class {class}"),
        )
    });

    run(Command::new("ecj")
        .args(["-1.4", "-nowarn", "-d"])
        .arg(project.path("classes"))
        .args(sources))
    .succeeded();

    project.write("jdk/jre/lib/keep", "");
    jar(&project, "cf jdk/jre/lib/rt.jar -C classes .");
    let flags = ["--features=foreach", "-bootclasspath", "jdk/jre/lib/rt.jar"];
    assert!(
        check(&project, &flags, "{ for (Object o : \"\") { } }")
            .err
            .contains("an array or `Collection`")
    );

    check(&project, &flags, "void f(java.util.Collection c) { for (String s : c) { } }")
        .succeeded();
    project.write("Plain.java", "class Plain { }");
    crate::shell(&project, "ablej -bootclasspath jdk/jre/lib/rt.jar compile Plain.java -d out")
        .succeeded();
    project.write("User.java", "class User { int n = \"\".length(); }");

    let configured = project.write("configured/User.java", "class User { int n = \"\".length(); }");
    project.write("configured/ablej.toml", "bootclasspath = ['../jdk/jre/lib/rt.jar']");
    assert!(run(ablej().arg("check").arg(&configured)).err.contains("no method `length`"));
    run(ablej().arg("--system").arg(ablej_testing::jdk25()).arg("check").arg(&configured))
        .succeeded();

    let old = run(ablej()
        .current_dir(project.path(""))
        .env("JAVA_HOME", project.path("jdk"))
        .args(["check", "User.java"]));
    assert!(old.err.contains("no method `length`"), "{}", old.err);
}

#[test]
fn what_is_damaged_or_missing_is_named() {
    let project = library("public static class Base { public int n; } public static Base base;");
    let user = "int n = lib.Lib.base.n;";
    project.write("bad.jar", "PK this is no jar");

    let corrupt = check(&project, &["-cp", "bad.jar"], user);
    assert!(corrupt.status == 2 && corrupt.err.contains("cannot read bad.jar"), "{}", corrupt.err);
    let base = project.path("classes/lib/Lib$Base.class");
    std::fs::write(&base, &std::fs::read(&base).unwrap()[..40]).unwrap();

    let truncated = check(&project, &["-cp", "classes"], user);
    assert!(
        truncated.status == 2 && truncated.err.contains("lib/Lib$Base.class is damaged"),
        "{}",
        truncated.err
    );

    std::fs::remove_file(base).unwrap();
    let missing = check(&project, &["-cp", "classes"], user);
    assert!(
        missing.status == 1
            && missing.err.starts_with("User.java:1:")
            && missing.err.contains("lib.Lib$Base"),
        "{}",
        missing.err
    );
}

#[test]
fn a_jmod_with_a_damaged_index_is_named() {
    let project = library("");
    jar(&project, "cfM lib.jmod classes");
    check(&project, &["--module-path", "lib.jmod"], "lib.Lib lib;").succeeded();

    let mut bytes = std::fs::read(project.path("lib.jmod")).unwrap();
    let last_entry = bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[last_entry] = 0;
    project.write("lib.jmod", bytes);

    let refused = check(&project, &["--module-path", "lib.jmod"], "lib.Lib lib;");
    assert!(
        refused.status == 2 && refused.err.contains("lib.jmod: its index is damaged"),
        "{}",
        refused.err
    );
}

#[test]
fn a_compressed_module_image_is_a_class_library() {
    let project = project();
    for method in ["1", "2"] {
        shell(
            &project,
            &format!("jlink --add-modules java.base --compress={method} --output {method}"),
        )
        .succeeded();

        let members =
            "long n = new java.util.Date(Long.MAX_VALUE).getTime() + \"\".concat(\"\").lenght();";
        let refused = check(&project, &["--system", method], members);
        assert!(
            refused.err.contains("did you mean `length`") && refused.err.lines().count() == 1,
            "{}",
            refused.err
        );
    }
}

#[test]
fn a_module_path_has_folders_jars_and_jmods() {
    let project = library("public static int n;");
    project
        .javac([project.write("source/module-info.java", "module lib { exports lib; }")])
        .succeeded();
    project.write("jars/notes.txt", "");
    jar(&project, "cf jars/lib.jar -C classes .");
    shell(&project, "jmod create --class-path classes lib.jmod").succeeded();
    for path in ["classes", ".", "jars", "missing:jars/lib.jar", "lib.jmod"] {
        check(&project, &["-p", path], "int n = lib.Lib.n;").succeeded();
    }

    assert_eq!(check(&project, &["-p", "source"], "int n = lib.Lib.n;").status, 1);
    project.write(
        "Run.java",
        "class Run { public static void main(String[] none) { System.out.print(lib.Lib.n); } }",
    );
    assert_eq!(shell(&project, "ablej run --module-path jars Run.java").succeeded(), "0");
}

/// kotlinc marks such a method as a bridge, but not as synthetic.
#[test]
fn a_bridge_that_is_not_synthetic_is_an_ordinary_method() {
    let project = library(
        "public boolean has(Object any) { return false; }
         public boolean has(String text) { return true; }
         public interface Group { boolean has(Object any); }",
    );
    let class = project.path("classes/lib/Lib.class");
    let mut bytes = std::fs::read(&class).unwrap();
    let parsed = ablej_classfile::ClassFile::parse(bytes.clone()).unwrap();
    let method = parsed.methods[1];
    let header = [method.access, method.name, method.descriptor].map(u16::to_be_bytes).concat();
    let start = bytes.windows(header.len()).rposition(|window| window == header).unwrap();
    bytes[start..start + 2].copy_from_slice(&0x41_u16.to_be_bytes());
    std::fs::write(class, bytes).unwrap();

    let user = "static class Mine extends lib.Lib implements lib.Lib.Group { }
        boolean b = new Mine().has(this);";
    for level in ["1.4", "17"] {
        check(&project, &["-cp", "classes", "--source", level], user).succeeded();
    }
    project.javac([project.path("User.java")]).succeeded();
}

#[test]
fn a_jar_that_is_overwritten_while_in_use_gives_an_error() {
    let project = library("");
    project.write("classes/a-filler", vec![0; 1 << 16]);
    jar(&project, "cf0 lib.jar -C classes a-filler -C classes lib");
    let mut classes = ablej_classfile::ClassPath::new(17);
    classes.add(&project.path("lib.jar")).unwrap();
    assert!(classes.find("lib/Lib").unwrap().is_some() && !classes.is_outdated());

    project.write("lib.jar", "PK");
    let failure = classes.find("lib/Lib").err().unwrap().to_string();
    assert!(failure.ends_with("lib.jar: it was changed while it was in use"), "{failure}");
    assert!(classes.is_outdated());
}
