//! Each fix leaves a program with no error.

use super::{edited, fixture};
use ablej_host::Source;

#[track_caller]
pub(super) fn fixed(language: &str, text: &str) -> String {
    let mut fixture = fixture(language, text);
    let diagnostic = fixture.editor.workspace.analyse().diagnostics.remove(0);
    let fix = fixture
        .editor
        .fixes(&fixture.path, &diagnostic)
        .into_iter()
        .next()
        .expect(&diagnostic.message);

    let text = edited(&fixture.source().text, &[fix.edit]);
    fixture.editor.workspace.set(Source { path: fixture.path.clone(), text: text.clone() });
    assert_eq!(fixture.messages(), [""; 0], "{text}");
    text.replace("throw new UnsupportedOperationException()", "…")
}

#[test]
fn suggestions() {
    assert_eq!(
        fixed("4", "class A { int count, n = cuont; }"),
        "class A { int count, n = count; }"
    );
    assert_eq!(
        fixed("4", "class A { int n = \"\".lenght(); }"),
        "class A { int n = \"\".length(); }"
    );
    assert_eq!(
        fixed("4", "class A { int n = \"\".length; }"),
        "class A { int n = \"\".length(); }"
    );
    assert_eq!(
        fixed("4", "class A { Object o = Object(); }"),
        "class A { Object o = new Object(); }"
    );

    let text =
        "algebraic class A { case Cons(int n); void f() { switch (this) { case Cnos(_): } } }";
    assert_eq!(fixed("4 algebraic", text), text.replace("Cnos", "Cons"));
}

#[test]
fn imports() {
    assert_eq!(
        fixed("4", "// Header.\n/** A. */\nclass A { List l; }"),
        "// Header.\nimport java.util.List;\n\n/** A. */\nclass A { List l; }"
    );
    assert_eq!(
        fixed("4", "/// A.\n/// B.\nclass A { List l; }"),
        "import java.util.List;\n\n/// A.\n/// B.\nclass A { List l; }"
    );

    let text = "import java.io.File; // Why.\nclass A { int n = B.N; }\n//- p/B.java\npackage p; public interface B { int N = 1; }";
    assert_eq!(
        fixed("4", text),
        "import java.io.File; // Why.\nimport p.B;\nclass A { int n = B.N; }\n"
    );
}

#[test]
fn missing_cases() {
    let list =
        "//- L.java\nalgebraic class L { case Nil; case One(int n); case Cons(int head, L tail); }";
    assert_eq!(
        fixed(
            "4 algebraic",
            &format!(
                "class A {{ void f(L l) {{ switch (l) {{\n  case Nil: return;\n}} }} }}\n{list}"
            )
        ),
        "class A { void f(L l) { switch (l) {\n  case Nil: return;\n  case One(_): …;\n  case Cons(_, _): …;\n} } }\n"
    );

    assert_eq!(
        fixed("17", "enum E { X, Y, Z; int n = switch (this) {\n case Y -> 1;\n}; }"),
        "enum E { X, Y, Z; int n = switch (this) {\n case Y -> 1;\n case X -> …;\n case Z -> …;\n}; }"
    );

    let shapes =
        "sealed interface S {} record B() implements S {} record C(S s, int n) implements S {}";
    assert_eq!(
        fixed(
            "21",
            &format!(
                "{shapes} class A {{ void f(S s) {{ switch (s) {{\ncase C(B b, int n): f(b);\n}} }} }}"
            )
        ),
        format!(
            "{shapes} class A {{ void f(S s) {{ switch (s) {{\ncase C(B b, int n): f(b);\n    break;\ncase B ignored: …;\n\
             case C(C ignored, var ignored2): …;\n}} }} }}"
        )
    );
}
