//! Boxing against compiled classes.

use ablej_testing::{Project, run};
use std::process::Command;

#[test]
fn a_complex_signature_in_a_jar_takes_boxed_arguments() {
    let library = Project::new(&ablej::COMPOSITION);
    let source = library.write(
        "waves/Waves.java",
        "package waves;
        public class Waves {
            public complex level;
            public Waves(complex start) { level = start; }
            public static complex turn(complex z, Integer times) { return times == 0 ? z : turn(z * complex(0, 1), times - 1); }
            public static String kind(complex z) { return \"complex\"; }
            public static String kind(double x) { return \"double\"; }
        }",
    );
    library
        .javac(library.translate(&["--features=complex,autoboxing"], &[source]).succeeded().lines())
        .succeeded();
    let jar = library.path("waves.jar");
    run(Command::new("jar").arg("cf").arg(&jar).arg("-C").arg(library.path("classes")).arg("."))
        .succeeded();

    let mut user = Project::new(&ablej::COMPOSITION);
    user.class_path.push(jar);
    let source = user.write(
        "Main.java",
        "import waves.Waves;
        public class Main {
            public static void main(String[] args) {
                Integer two = 2;
                Waves waves = new Waves(new Double(0.5));
                waves.level += Waves.turn(two, 1) * two;
                System.out.print(waves.level + \" \" + Waves.kind(two) + \" \" + Waves.kind(waves.level));
            }
        }",
    );
    assert_eq!(
        user.output_of(&["--features=complex,autoboxing"], &[source], "Main"),
        "0.5+4.0i double complex"
    );
}

#[test]
fn boxing_calls_the_constructor_where_the_library_has_no_value_of() {
    let library = Project::new(&ablej::COMPOSITION);
    let classes = [
        ("Object", ""),
        ("String", ""),
        (
            "Boolean",
            "public Boolean(boolean b) { } public static Boolean valueOf(boolean b) { return null; }",
        ),
        (
            "Integer",
            "public Integer(int n) { } public static Integer valueOf(String s) { return null; }",
        ),
    ];
    let sources = classes.map(|(name, members)| {
        library.write(
            format!("{name}.java"),
            format!("package java.lang; public class {name} {{ {members} }}"),
        )
    });
    library.javac(["--release".into(), "8".into()].iter().chain(&sources)).succeeded();

    let user = Project::new(&ablej::COMPOSITION);
    let source = user.write("Old.java", "class Old { Object n = 1, b = true; }");
    let translation = |flags: &[&str]| {
        let written = user.translate(flags, std::slice::from_ref(&source)).succeeded();
        std::fs::read_to_string(written.trim_end()).expect("a translation")
    };
    assert_eq!(
        translation(&[
            "--features=autoboxing",
            "--bootclasspath",
            &library.path("classes").to_string_lossy()
        ]),
        "class Old { Object n = new java.lang.Integer(1), b = java.lang.Boolean.valueOf(true); }"
    );
    assert_eq!(
        translation(&["--features=autoboxing"]),
        "class Old { Object n = java.lang.Integer.valueOf(1), b = java.lang.Boolean.valueOf(true); }"
    );
}
