//! Colours, hints, outlines and the plain Java.

use super::{edited, fixture};
use ablej_host::Span;
use ablej_host::editor::{Declaration, Edit};

pub fn colours(language: &str, text: &str) -> String {
    let mut fixture = fixture(language, text);
    let colours = fixture.editor.colours(&fixture.path, fixture.whole());
    colours
        .iter()
        .map(|one| format!("{}:{:?}", &text[one.span.range()], one.category))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn names_and_markers_have_colours() {
    assert_eq!(
        colours(
            "4 algebraic complex",
            "algebraic class L { case One(complex z); int f(L l) { switch (l) { case One(w): return f(l); } } }"
        ),
        "algebraic:Keyword L:Class case:Keyword One:Class complex:Type z:Field f:Method L:Class l:Parameter l:Parameter \
         One:Class w:Variable f:Method l:Parameter"
    );

    assert_eq!(
        colours("11", "enum E { X; <T> void f() { var algebraic = java.util.List.of(X); } }"),
        "E:Enum X:EnumConstant T:TypeParameter f:Method var:Keyword algebraic:Variable java:Package util:Package \
         List:Interface of:Method X:EnumConstant"
    );
}

#[test]
fn hints_show_what_is_inferred() {
    let hinted = |language, code: &str| {
        let text = format!(
            "algebraic class A {{ case One(long n); void f(A a, int[] all) {{ {code} }} }}"
        );
        let mut fixture = fixture(language, &text);
        let hints = fixture.editor.hints(&fixture.path, fixture.whole()).into_iter();
        let edits: Vec<Edit> = hints
            .map(|hint| Edit {
                span: Span::new(hint.offset, hint.offset),
                text: format!("«{}»", hint.text),
            })
            .collect();
        edited(&text, &edits)
            .split_once("all) { ")
            .unwrap()
            .1
            .strip_suffix(" } }")
            .unwrap()
            .to_owned()
    };

    assert_eq!(
        hinted("11 algebraic", "var l = java.util.List.of(1); l.forEach(x -> {});"),
        "var l«: List<Integer>» = java.util.List.of(1); l.forEach(x«: Integer» -> {});"
    );
    assert_eq!(
        hinted("4 algebraic foreach", "for (int i : all) switch (a) { case One(m): }"),
        "for (int i : all) switch (a) { case One(m«: long»): }"
    );
    assert_eq!(
        hinted("4 algebraic dimension", "Dim<double, L> d = 0; Dim<double, L^3> v = d * d * d;"),
        "Dim<double, L> d = 0; Dim<double, L^3> v = d * d * d«: L^3»;"
    );
}

#[test]
fn outlines() {
    fn show(declarations: &[Declaration]) -> String {
        let one = |it: &Declaration| {
            format!("{:?} {} {} {{{}}}", it.category, it.name, it.detail, show(&it.members))
        };
        declarations
            .iter()
            .map(one)
            .collect::<Vec<_>>()
            .join(", ")
            .replace(" {}", "")
            .replace("  ", " ")
    }

    let text = "algebraic class A { case One(long n); int a, b; A() {} record P(int x) { void go(String[] all) {} } }";
    let mut fixture = fixture("17 algebraic", text);
    assert_eq!(
        show(&fixture.editor.outline(&fixture.path)),
        "Class A {Class One {Field n long}, Field a int, Field b int, Constructor A (), Record P {Field x int, Method go (String[])}}"
    );

    let found = fixture.editor.find_declarations("o", &|| false);
    assert_eq!(
        Vec::from_iter(found.iter().map(|(_, one)| (one.container, one.name))),
        [("A", "One"), ("P", "go")]
    );
}

#[test]
fn plain_java() {
    let translation = |text| fixture("4 complex", text).editor.translation("A.java".as_ref());
    assert_eq!(
        translation("class A { complex z; }").unwrap(),
        "class A { ablej.runtime.Complex z; }"
    );
    assert!(
        translation("class A {\ncomplex z = true; }")
            .unwrap_err()
            .starts_with("there is an error in line 2: ")
    );
}
