//! What a renaming changes, and when it refuses.

use super::{edited, fixture};

/// The files that change, or the refusal.
pub(super) fn rename(language: &str, text: &str, name: &str) -> String {
    let mut fixture = fixture(language, text);
    assert_eq!(fixture.messages(), [""; 0]);
    let renaming = match fixture.editor.rename(&fixture.path, fixture.offset, name, &|| false) {
        Ok(renaming) => renaming,
        Err(refusal) => return refusal,
    };

    let files = renaming
        .edits
        .iter()
        .map(|(path, edits)| edited(&fixture.editor.text(path).unwrap(), edits));
    files.chain(renaming.moved.map(|(_, new)| format!(" in {}", new.display()))).collect()
}

#[test]
fn every_use_follows() {
    assert_eq!(
        rename("4", "class A { int a; int f(int ‸a) { return a + this.a; } }", "b"),
        "class A { int a; int f(int b) { return b + this.a; } }"
    );
    assert_eq!(
        rename(
            "8",
            "public class ‸A { A() {} A a = new A(); }\n//- B.java\nclass B extends A { Runnable r = A::new; }",
            "Cc"
        ),
        "public class Cc { Cc() {} Cc a = new Cc(); }\nclass B extends Cc { Runnable r = Cc::new; } in Cc.java"
    );

    assert_eq!(
        rename(
            "8",
            "interface I { void m(); } class B implements I { public void ‸m() {} void m(I i) { i.m(); } }",
            "n"
        ),
        "interface I { void n(); } class B implements I { public void n() {} void m(I i) { i.n(); } }"
    );

    assert_eq!(
        rename(
            "17",
            "record P(int x) { P { ‸x++; } public int x() { return x; } int f(P p) { return p.x(); } }",
            "yy"
        ),
        "record P(int yy) { P { yy++; } public int yy() { return yy; } int f(P p) { return p.yy(); } }"
    );

    assert_eq!(
        rename("8", "enum ‸E { ON; E[] all = E.values(); }", "F"),
        "enum F { ON; F[] all = F.values(); }"
    );
    assert_eq!(
        rename("8", "class A<‸T> { T t; <T> T f() { return null; } }", "U"),
        "class A<U> { U t; <T> T f() { return null; } }"
    );
}

#[test]
fn cases_and_their_variables() {
    let text = "algebraic class L { case Nil; case Cons(int head, L tail); \
        int f() { switch (this) { case Cons(h, Cons(_, _)): return h; default: return new Cons(1, this).head; } } }";
    assert_eq!(
        rename("4 algebraic", &text.replace("case Cons(int", "case ‸Cons(int"), "Link"),
        text.replace("Cons", "Link")
    );
    assert_eq!(
        rename("4 algebraic", &text.replace(".head", ".‸head"), "first"),
        text.replace("head", "first")
    );
    assert_eq!(
        rename("4 algebraic", &text.replace("return h", "return ‸h"), "n"),
        text.replace("(h,", "(n,").replace(" h;", " n;")
    );
    assert!(
        rename("4 algebraic", &text.replace("return h", "return ‸h"), "Nil")
            .starts_with("that would")
    );
}

#[test]
fn a_capture_or_a_clash_is_refused() {
    let captures = "that would change what `a` means in A.java, line 1";
    assert_eq!(rename("4", "class A { int a; int f(int ‸b) { return a + b; } }", "a"), captures);
    assert_eq!(rename("4", "class A { int ‸a; int f(int b) { return a + b; } }", "b"), captures);
    assert_eq!(
        rename("4", "class A { void a(long n) { a(1); } void ‸b(int n) {} }", "a"),
        captures
    );

    let overrides = rename("4", "class A { void a() {} } class B extends A { void ‸b() {} }", "a");
    assert_eq!(overrides, "that would change what `b` means in A.java, line 1");
    assert!(
        rename("4", "class A { int a, ‸b; }", "a")
            .starts_with("that would give an error in A.java: ")
    );
    assert!(rename("8", "class A { int ‸b; }", "enum").starts_with("that would give an error"));

    let inherits = "interface I { void ‸m(); } class B { public void m() {} }\n//- C.java\nclass C extends B implements I {}";
    assert!(rename("4", inherits, "n").starts_with("that would give an error in C.java"));
}

#[test]
fn what_is_not_ours_is_refused() {
    assert_eq!(
        rename("4", "class A { ‸String s; }", "S"),
        "`String` is not declared in the project's sources"
    );

    let overriding = "class A { public int ‸hashCode() { return 0; } }";
    assert_eq!(
        rename("4", overriding, "hash"),
        "`hashCode` overrides a method that is declared outside the project"
    );
    for name in ["", "int", "1a", "a b"] {
        assert_eq!(
            rename("4", "class A { int ‸n; }", name),
            format!("`{name}` is not a name that Java allows")
        );
    }

    let mut broken =
        fixture("4", "class A { int ‸n; }\n//- B.java\nclass B { void f(A a) { a.n = = ; } }");
    let refusal = broken.editor.rename(&broken.path, broken.offset, "m", &|| false).unwrap_err();
    assert_eq!(refusal, "B.java has a syntax error, which may hide a use of `n`");
}

#[test]
fn a_component_takes_the_canonical_constructors_parameter_along() {
    let text = "record P(int x) { P(int x) { this.x = x; } P(long x) { this((int) x); } }\n\
        //- B.java\nclass B { int f(P p) { return p.x(); } }";
    let renamed = "record P(int y) { P(int y) { this.y = y; } P(long x) { this((int) x); } }\n\
        class B { int f(P p) { return p.y(); } }";
    for (place, cursor) in [("record P(int x", "record P(int ‸x"), ("= x", "= ‸x"), ("p.x", "p.‸x")]
    {
        assert_eq!(rename("17", &text.replace(place, cursor), "y"), renamed);
    }
}

#[test]
fn a_module_follows_its_services_and_providers() {
    let text = "package p; public interface A { class Impl implements A {} }\n\
        //- module-info.java\nimport p.A; module m { uses p.A; provides A with p.A.Impl; }";
    let joined = text.replace("//- module-info.java\n", "");
    assert_eq!(
        rename("17", &text.replace("class I", "class ‸I"), "Own"),
        joined.replace("Impl", "Own")
    );
    assert_eq!(
        rename("17", &text.replace("provides A", "provides ‸A"), "Tool"),
        joined.replace('A', "Tool") + " in Tool.java"
    );
}

#[test]
fn a_component_keeps_its_column() {
    let text = "import table t [ a INTEGER, b INTEGER ];\nclass A { record R(int a) {}\n\
        void f(connection c) throws Exception { for (R r : using c query { SELECT * FROM t }) r.a(); } }";
    assert_eq!(
        rename("17 sql", &text.replace("int a", "int ‸a"), "b"),
        "that would change what the code does in A.java, line 3"
    );
    assert_eq!(
        rename("17 sql", &text.replace("record R", "record ‸R"), "Q"),
        text.replace("R(", "Q(").replace("(R ", "(Q ")
    );
}

#[test]
fn constants_and_guards_in_patterns() {
    let text = "enum E { ON, OFF } algebraic class L { case C(E e, int n); int f() { \
        return switch (this) { case C(ON, k) when k > 0 -> k; case C(E.ON, _) -> 1; case C(OFF, _) -> 0; }; } }";
    let rename = |place, cursor, name| rename("17 algebraic", &text.replace(place, cursor), name);
    assert_eq!(rename("{ ON", "{ ‸ON", "UP"), text.replace("ON", "UP"));
    assert_eq!(rename("C(OFF", "C(‸OFF", "DOWN"), text.replace("OFF", "DOWN"));
    assert_eq!(rename("enum E", "enum ‸E", "F"), text.replace('E', "F"));
    assert_eq!(rename("when k", "when ‸k", "j"), text.replace('k', "j"));
    assert!(rename("e, int n", "e, int ‸n", "e").starts_with("that would"));
}
