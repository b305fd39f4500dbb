//! `ablej eject`: every feature's cases behave as before, the code reads well, and no file is lost.

use crate::{project_with, repository, shell};
use std::path::PathBuf;

/// Ejects a `Main.java` at level 17 with every feature, and returns its text.
fn ejected(source: &str) -> String {
    let project = project_with(&[("src/Main.java", source)]);
    let listing =
        shell(&project, "ablej --all-features --source 17 eject src -d plain").succeeded();
    std::fs::read_to_string(project.path(listing.lines().next().unwrap())).unwrap()
}

#[test]
fn the_cases_of_every_feature_behave_as_their_translations_do() {
    let extensions = repository("extensions").read_dir().unwrap();
    let folders = extensions.map(|entry| entry.unwrap().path().join("tests/cases"));
    let others = ["samples", "composer/tests/cases"].map(repository);
    let folders: Vec<PathBuf> = folders.filter(|folder| folder.is_dir()).chain(others).collect();
    ablej_testing::check_ejected(&ablej::COMPOSITION, &folders);
}

#[test]
fn a_switch_over_patterns_becomes_an_if_with_its_comments_in_place() {
    let text = ejected(
        "\
class Main {
  algebraic static class Shape { case Dot; case Ring(int radius); }

  static int size(Shape shape) {
    return switch (shape) {
      case Dot -> 0; // no size
      // Twice the radius.
      case Ring(r) -> 2 * r;
    };
  }
}
",
    );

    let method = "
  static int size(Shape shape) {
    if (shape == null) throw new NullPointerException();
    if (shape instanceof Shape.Dot) {
      return 0; // no size
    } else if (shape instanceof Shape.Ring) {
      // Twice the radius.
      final int r = ((Shape.Ring) shape).radius;
      return 2 * r;
    } else {
";
    assert!(text.contains(method), "{text}");
    assert!(!text.contains('$') && !text.contains("java.lang."), "{text}");
}

#[test]
fn untouched_lines_keep_their_layout_and_generated_ones_follow_the_file() {
    let odd =
        "\tint  odd [ ] = { 1,2,\r\n\t   3 } ;   /* as is */\r\n\r\n\r\n\tvoid f()\r\n\t{\r\n";
    let block = "\t\tint n = ({ int k = odd[0]; k++; return k; }) + 1;\r\n";
    let text = ejected(&format!("class Main\r\n{{\r\n{odd}{block}\t}}\r\n}}\r\n"));

    assert!(text.starts_with(&format!("class Main\r\n{{\r\n{odd}\t\t")), "{text}");
    assert!(text.contains("\tk++;\r\n") && text.ends_with("\r\n\t}\r\n}\r\n"), "{text}");
    assert!(!text.replace("\r\n", "").contains('\n') && !text.contains("\n "), "{text}");
}

#[test]
fn imports_are_sorted_in_and_never_take_a_name_that_is_in_use() {
    let text = ejected(
        "\
package shop;

import java.util.List; // for the sum

class Main {
    static class ComplexMath {}

    complex twice(List<complex> all) { return all.get(0) * 2; }
}
",
    );

    let imports = "package shop;\n\nimport ablej.runtime.Complex;\nimport java.util.List; // for";
    assert!(text.starts_with(imports), "{text}");
    assert!(
        text.contains("return ablej.runtime.ComplexMath.multiplyReal(all.get(0), 2);"),
        "{text}"
    );
}

#[test]
fn a_generated_name_neither_captures_nor_hides_the_users() {
    let source = "\
public class Main {
    algebraic static class Bit { case Off; case On; }
    static String subject = \"field\";
    static Bit bit() { return new On(); }

    public static void main(String[] subject2) {
        switch (bit()) { case Off: break; case On: System.out.println(subject); }
    }
}
";
    let project = project_with(&[("src/Main.java", source)]);
    shell(&project, "ablej --features algebraic eject src -d plain").succeeded();

    let text = std::fs::read_to_string(project.path("plain/Main.java")).unwrap();
    assert!(text.contains("final Bit subject3 = bit();"), "{text}");
    assert_eq!(shell(&project, "java plain/Main.java").succeeded(), "field\n");
}

#[test]
fn it_lists_what_remains_and_what_it_left_and_copies_plain_files() {
    let plain = "package p ;class  Plain{ }";
    let project = project_with(&[
        ("src/p/Wave.jext", "package p;\nclass Wave { complex z; }\n"),
        ("src/p/Plain.java", plain),
        ("src/p/labels.properties", ""),
    ]);
    let ran = shell(&project, "ablej --features complex eject src -d plain");

    assert!(ran.err.contains("these runtime classes remain: Complex"), "{}", ran.err);
    assert!(ran.err.contains("were not copied: src/p/labels.properties\n"), "{}", ran.err);
    assert!(ran.succeeded().starts_with("plain/p/Plain.java\nplain/p/Wave.java\nplain/ablej/"));
    assert_eq!(std::fs::read_to_string(project.path("plain/p/Plain.java")).unwrap(), plain);
}

#[test]
fn it_replaces_and_removes_no_file() {
    let project = project_with(&[
        ("src/A.java", "class A { complex a; }\n"),
        ("src/B.java", "class B { complex b; }\n"),
    ]);
    let eject =
        |folder: &str| shell(&project, &format!("ablej --features complex eject src -d {folder}"));
    eject("plain").succeeded();
    eject("plain").succeeded();

    let onto_sources = eject("src");
    assert_eq!(onto_sources.status, 2);
    assert!(onto_sources.err.contains("would overwrite the input src/A.java"));

    project.write("plain/B.java", "class B { /* edited */ }\n");
    std::fs::remove_file(project.path("plain/A.java")).unwrap();
    let onto_edits = eject("plain");
    assert_eq!(onto_edits.status, 2);
    assert!(onto_edits.err.contains("eject would overwrite plain/B.java"), "{}", onto_edits.err);
    assert!(!project.path("plain/A.java").exists());

    std::fs::remove_file(project.path("src/B.java")).unwrap();
    eject("plain").succeeded();
    let kept = std::fs::read_to_string(project.path("plain/B.java")).unwrap();
    assert_eq!(kept, "class B { /* edited */ }\n");
}

#[test]
fn after_an_error_nothing_is_written() {
    let project = project_with(&[("A.java", "class A { complex a = null; }\n")]);
    let ran = shell(&project, "ablej --features complex eject A.java -d plain");
    assert_eq!(ran.status, 1);
    assert!(!project.path("plain").exists());
}
