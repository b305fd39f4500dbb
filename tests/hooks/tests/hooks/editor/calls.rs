//! Named arguments, defaults and extension methods in the editor.

use super::fixes::fixed;
use super::renaming::rename;
use super::{Fixture, fixture};

const LANGUAGE: &str = "17 params extmethods";

fn in_method(code: &str) -> Fixture {
    let text = format!(
        "import java.util.*;
import extension java.util.Collections.*;
import extension java.lang.Math.abs;
class A {{
record Point(int east, int north = 0) {{ }}
static String cut(String text, int from = 0, int to = text.length()) {{ return text; }}
void f(List<String> names, Point point, int total) {{
{code}
}}
}}"
    );
    fixture(LANGUAGE, &text)
}

/// All overloads, the active one with its active parameter in `«»`.
fn signatures(code: &str) -> Vec<String> {
    let mut fixture = in_method(code);
    let overloads = fixture.editor.overloads(fixture.source(), fixture.offset).expect(code);
    let mut headings: Vec<String> = overloads.all.iter().map(|it| it.heading.clone()).collect();

    let active = &overloads.all[overloads.active];
    let range = active.parameters[active.active].clone();
    let marked = format!("«{}»", &active.heading[range.clone()]);
    headings[overloads.active].replace_range(range, &marked);
    headings
}

#[test]
fn extension_methods_are_completed_after_a_dot() {
    for code in ["names.‸", "names.ma‸", "names.m‸();", "Runnable run = names::m‸"] {
        in_method(code).offers(&["max: Collections.max(", "!abs", "!emptyList"]);
    }
    in_method("names.‸").offers(&["size: int size()", "sort: void sort(", "!sort: Collections"]);
    in_method("total.‸").offers(&["abs: Math.abs(int)", "!max"]);
    in_method("List.‸").offers(&["of", "!max"]);
    fixture(LANGUAGE, "import extension java.util.Collections.sh‸\nclass A { }")
        .offers(&["shuffle"]);
}

#[test]
fn the_names_of_arguments_are_completed() {
    in_method("cut(‸").offers(&["text: : String text", "from: : int from = 0", "total"]);
    in_method("cut(\"a\", ‸)").offers(&["from: ", "to: ", "!text: "]);
    in_method("cut(to: 1, t‸").offers(&["text: ", "!to: ", "total"]);
    in_method("new Point(n‸").offers(&["north: ", "!east: "]);
    in_method("Object copy = point with (east: 1, ‸").offers(&["north: ", "!east: "]);
    in_method("Object copy = point with (‸").offers(&["north: ", "east: "]);
    in_method("cut(from: to‸").offers(&["total", "!to: "]);
}

#[test]
fn signature_help_shows_defaults_and_follows_names() {
    assert_eq!(
        signatures("cut(\"a\", ‸"),
        ["String cut(String text, «int from = 0», int to = text.length())"]
    );
    assert_eq!(
        signatures("cut(\"a\", to: ‸"),
        ["String cut(String text, int from = 0, «int to = text.length()»)"]
    );
    assert_eq!(signatures("new Point(north: 1‸, east: 2);"), ["Point(int east, «int north = 0»)"]);

    let [frequency] = &signatures("names.frequency(‸")[..] else { panic!("one overload") };
    assert!(frequency.contains(", «Object"), "{frequency}");
}

#[test]
fn an_argument_leads_to_its_parameter() {
    assert_eq!(in_method("cut(\"a\", ‸to: 1);").definition(), "int «to»");
    assert_eq!(in_method("cut(\"a\", ‸to: 1);").hover(), "int to = text.length()");
    assert_eq!(in_method("point with (‸north: 1);").definition(), "int «north»");
    assert_eq!(in_method("‸cut(\"a\");").definition(), "String «cut»");
}

#[test]
fn renaming_follows_a_parameter_into_arguments() {
    let callee = "class A { static void f(int a, int b = a) { } void g(int a) { } }\n";
    let caller = "class B { void h(int a) { A.f(b: a, a: a); new A().g(a: a); } }";
    let renamed = "class A { static void f(int c, int b = c) { } void g(int a) { } }\n\
                   class B { void h(int a) { A.f(b: a, c: a); new A().g(a: a); } }";
    let files = |callee: &str, caller: &str| format!("{callee}//- B.java\n{caller}");
    let from_declaration = files(&callee.replace("f(int a", "f(int ‸a"), caller);
    let from_argument = files(callee, &caller.replace(", a:", ", ‸a:"));
    assert_eq!(rename(LANGUAGE, &from_declaration, "c"), renamed);
    assert_eq!(rename(LANGUAGE, &from_argument, "c"), renamed);

    let record = "record P(int ‸x, int y = x) { P f() { return new P(x: x()) with (x: 1); } }";
    assert_eq!(rename(LANGUAGE, record, "z"), record.replace('‸', "").replace('x', "z"));
}

#[test]
fn renaming_a_method_reaches_its_overloads_and_its_import() {
    let text = "import extension A.pad; class A { static int ‸pad(String s, int n = 1) { \
                return pad(s) + s.pad() + s.pad(n: 2); } }";
    assert_eq!(rename(LANGUAGE, text, "fill"), text.replace('‸', "").replace("pad", "fill"));
}

#[test]
fn a_misspelt_name_and_a_missing_import_have_fixes() {
    let call = "class A { int f(int port = 1) { return f(prot: 2); } }";
    assert_eq!(fixed(LANGUAGE, call), call.replace("prot", "port"));
    let copy = "record P(int east) { P f() { return this with (eats: 2); } }";
    assert_eq!(fixed(LANGUAGE, copy), copy.replace("eats", "east"));

    let class = "class A { String f(List<String> names) { return names.max(); } }";
    assert_eq!(
        fixed(LANGUAGE, &format!("import java.util.*; // All.\n{class}")),
        format!(
            "import java.util.*; // All.\nimport extension java.util.Collections.max;\n{class}"
        )
    );

    let class = "class A { int f(int n) { return n.half(); } }\n";
    let library =
        "//- b/B.java\npackage b; public class B { public static int half(long n) { return 0; } }";
    assert_eq!(
        fixed(LANGUAGE, &format!("{class}{library}")),
        format!("import extension b.B.half;\n{class}")
    );
}
