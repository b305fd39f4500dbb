//! Hover, definition, references and signature help.

use super::fixture;

const LIST: &str =
    "//- L.java\nalgebraic class L {\n /** Nothing. */ case Nil;\n case Cons(int head, L tail); }";

#[test]
fn hover_gives_the_declaration_and_its_comment() {
    let hover = |language, member: &str| {
        fixture(language, &format!("import java.util.*; class A {{ {member} }}")).hover()
    };
    assert_eq!(
        hover("4", "/** The {@code n}. */ static final int N = 2 * 3; int m = ‸N;"),
        "static final int A.N = 6 | The `n`."
    );
    assert_eq!(hover("4", "void f(long[] xs) { int n = xs.len‸gth; }"), "int");
    assert_eq!(
        hover("4", "int f(int a, long b) throws Exception { return f‸(1, 2); }"),
        "int A.f(int a, long b) throws Exception"
    );
    assert_eq!(
        hover("8", "Object f(List<String> l) { return l.‸get(0); }"),
        "public E List.get(int) | String"
    );
    assert_eq!(hover("8", "void f(List<String> l) { l.forEach(‸s -> {}); }"), "String s");
    assert_eq!(
        hover("11", "void f() { ‸var m = new HashMap<String, int[]>(); }"),
        "HashMap<String, int[]>"
    );
    assert_eq!(hover("8", "<T extends Number> void f(‸T t) {}"), "<T extends Number>");
    assert_eq!(hover("8", "‸List<String> l;"), "public interface java.util.List<E>");
    assert_eq!(hover("25", "/// One.\n/// Two.\nrecord ‸P(int x) {}"), "record A.P | One.\nTwo.");
    assert_eq!(hover("4", "int n = 1; // ‸n\n"), "");

    let inherited =
        "interface I { /** Runs. */ void run(); } class B implements I { public void ‸run() {} }";
    assert_eq!(hover("4", inherited), "public void A.B.run() | Runs.");
}

#[test]
fn hover_speaks_in_the_users_terms() {
    let hover = |language, code: &str| {
        fixture(language, &format!("class A {{ void f(L l) {{ {code} }} }}\n{LIST}")).hover()
    };
    assert_eq!(hover("4 complex algebraic", "complex z = 1; z = ‸z * 2;"), "complex z");
    assert_eq!(hover("4 complex algebraic", "complex z = 1; z = 2 ‸* z;"), "complex");
    assert_eq!(
        hover("4 dimension algebraic", "Dim<double, L> d = 0; Dim<double, L^2> a = d * ‸d;"),
        "Dim<double, L> d"
    );
    assert_eq!(
        hover("4 dimension algebraic", "Dim<double, L> d = 0; Dim<double, L^2> a = d ‸* d;"),
        "Dim<double, L^2>"
    );
    assert_eq!(
        hover("4 algebraic", "switch (l) { case Cons(_, ‸rest): break; default: }"),
        "L rest"
    );
    assert_eq!(
        hover("4 algebraic", "switch (l) { case ‸Nil: break; default: }"),
        "public static final class L.Nil | Nothing."
    );
    assert_eq!(hover("4 foreach algebraic", "for (long n : new int[0]) ‸n++;"), "long n");
}

#[test]
fn definitions() {
    let definition = |language, text: &str| fixture(language, text).definition();
    let other = "//- p/B.java\npackage p; public class B { public static int n; public B(int x) {} public static void go() {} }";
    assert_eq!(definition("4", &format!("class A {{ int m = p.B.‸n; }}\n{other}")), "int «n»");
    assert_eq!(definition("4", &format!("import p.‸B; class A {{}}\n{other}")), "class «B»");
    assert_eq!(
        definition("4", &format!("class A {{ Object o = new p.‸B(1); }}\n{other}")),
        "public «B»"
    );
    assert_eq!(
        definition("4", &format!("class A extends p.B {{ A() {{ ‸super(1); }} }}\n{other}")),
        "public «B»"
    );
    assert_eq!(
        definition("8", &format!("import static p.B.‸go; class A {{}}\n{other}")),
        "void «go»"
    );
    assert_eq!(
        definition("8", &format!("class A {{ Runnable r = p.B::‸go; }}\n{other}")),
        "void «go»"
    );
    assert_eq!(
        definition("8", "@interface N { int size(); } @N(‸size = 1) class A {}"),
        "int «size»"
    );
    assert_eq!(
        definition("8", "enum E { ON, OFF } class A { void f(E e) { switch (e) { case ‸OFF: } } }"),
        "ON, «OFF»"
    );
    assert_eq!(definition("8", "enum E { ON } class A { Object o = E.‸values(); }"), "enum «E»");
    assert_eq!(
        definition("21", "record P(long x) {} class A { long f(P p) { return p.‸x(); } }"),
        "P(long «x»"
    );
    assert_eq!(
        definition(
            "21",
            "class A { int f(Object o) { return o instanceof String s ? ‸s.length() : 0; } }"
        ),
        "String «s»"
    );

    assert_eq!(definition("4", "class A { int \\u0061b; int c = \\u0061‸b; }"), "int «\\u0061b»");
    assert_eq!(
        definition("4", "class A { int n; void f() { int = ; } int g() { return ‸n; } }"),
        "int «n»"
    );
}

#[test]
fn definitions_in_extensions() {
    let definition = |language, code: &str| {
        fixture(language, &format!("class A {{ void f(L l) {{ {code} }} }}\n{LIST}")).definition()
    };
    assert_eq!(
        definition("4 algebraic", "switch (l) { case Cons(_, ‸Nil): break; default: }"),
        "case «Nil»"
    );
    assert_eq!(
        definition("21 algebraic", "switch (l) { case ‸Cons(_, _) -> {} default -> {} }"),
        "case «Cons»"
    );
    assert_eq!(
        definition("4 algebraic", "switch (l) { case Cons(h, _): f(new Cons(‸h, l)); default: }"),
        "Cons(«h»"
    );
    assert_eq!(definition("4 algebraic", "f(new ‸Cons(1, l));"), "case «Cons»");
    assert_eq!(definition("4 algebraic", "int n = new Cons(1, l).‸head;"), "Cons(int «head»");
    assert_eq!(definition("4 algebraic complex", "complex z = 1; z.‸real();"), "double «real»");
}

#[test]
fn references() {
    let references = |language, text: &str| fixture(language, text).references();
    assert_eq!(
        references("4", "class A { int ‸n; void f(int n) { n++; this.n++; } int m = n; }"),
        "int «n», this.«n», = «n»"
    );

    let family = "interface I { int ‸m(); }\n//- B.java\nclass B implements I { public int m() { return 0; } \
        long m(int x) { return 1 + m(2) - m(); } }";
    assert_eq!(references("4", family), "int «m», int «m», - «m»");
    assert_eq!(
        references(
            "4",
            "class A { ‸A() {} A(int n) { this(); } Object o = new A(), p = new A(1); }"
        ),
        "{ «A», { «this», new «A»"
    );

    assert_eq!(
        references("4", "class A { int f(String s) { return s.‸length() + \"\".length(); } }"),
        "s.«length», \"\".«length»"
    );

    let cases = format!(
        "class A {{ void f(L l) {{ switch (l) {{ case Cons(_, ‸Nil): f(new Nil()); default: }} }} }}\n{LIST}"
    );
    assert_eq!(references("4 algebraic", &cases), "Cons(_, «Nil», f(new «Nil», case «Nil»");
}

#[track_caller]
fn active_overload(language: &str, code: &str) -> String {
    let members = "A(int size) {} void put(int n) {} void put(String key, long value) {} void all(int... more) {}";
    let mut fixture = fixture(
        language,
        &format!("class A {{ {members}\nvoid f(java.util.Map<String, A> map) {{\n{code}\n}} }}"),
    );
    let Some(overloads) = fixture.editor.overloads(fixture.source(), fixture.offset) else {
        return String::new();
    };

    let overload = &overloads.all[overloads.active];
    let mut heading = overload.heading.clone();
    if let Some(range) = overload.parameters.get(overload.active) {
        heading.replace_range(range.clone(), &format!("«{}»", &overload.heading[range.clone()]));
    }
    heading
}

#[test]
fn signature_help() {
    assert_eq!(active_overload("8", "put(‸"), "void put(«int n»)");
    assert_eq!(active_overload("8", "put(\"a,b\", ‸)"), "void put(String key, «long value»)");
    assert_eq!(active_overload("8", "put(\"a\"‸, 2);"), "void put(«String key», long value)");
    assert_eq!(active_overload("8", "map.put(\"a\", new A(‸"), "A(«int size»)");
    assert_eq!(active_overload("8", "map.put(\"a\", new A(1)‸);"), "A put(String, «A»)");
    assert_eq!(active_overload("8", "all(1, 2, ‸"), "void all(«int... more»)");
    assert_eq!(active_overload("8", "pu‸t(1);"), "");
}
