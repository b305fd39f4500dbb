//! Completion in half-typed code.

use super::{Fixture, edited, fixture};

fn in_method(language: &str, code: &str) -> Fixture {
    let members = "int count; static long total; private void helper() {} enum Mode { ON, OFF }";
    let text = format!(
        "import java.util.*;\nclass A {{\n{members}\nvoid f(List<String> names, Mode mode) {{\n{code}\n}}\n}}"
    );
    fixture(language, &text)
}

#[test]
fn members_wherever_the_line_breaks_off() {
    for code in [
        "names.get(0).‸",
        "names.get(0).‸;",
        "names.get(0).len‸",
        "names.get(0).‸\ncount = 1;",
        "String s = null; s.le‸\ncount = 1;",
        "int n = 1 + names.get(0).‸",
        "if (names.get(0).‸",
        "if (names.get(0).‸)",
        "while (count < names.get(0).‸) {\n}",
        "for (int i = 0; i < names.get(0).‸",
        "System.out.println(Math.max(1, names.get(0).‸",
        "System.out.println(names.get(0).‸)",
        "System.out.println(names.get(0).‸,\n2);",
        "names.stream().map(s -> s.‸",
        "names.stream().map(s -> s.‸).count();",
        "names.stream()\n.filter(s -> s.‸)\n.count();",
        "names.forEach(s -> {\ns.‸\n});",
        "names.stream().map(String::‸",
        "int broken = ;\nnames.get(0).‸",
        "names.get(0).‸\nint broken = ;",
        "Arrays.asList(\"a\").iterator().next().‸",
    ] {
        in_method("8", code).offers(&["length: int length()", "!count"]);
    }

    fixture("4", "class A { void f(String s) { s.‸").offers(&["length"]);
}

#[test]
fn only_the_members_that_can_be_used() {
    in_method("8", "names.‸").offers(&[
        "get: String get(int)",
        "stream",
        "hashCode",
        "!of:",
        "!clone",
        "!<init>",
    ]);

    in_method("8", "Integer.‸").offers(&["MAX_VALUE: int", "parseInt", "class", "!intValue"]);
    in_method("8", "this.‸").offers(&["count: int", "helper", "clone"]);
    in_method("8", "new int[0].‸").offers(&["length: int"]);
    in_method("8", "Map.‸").offers(&["Entry"]);
    in_method("8", "java.util.con‸").offers(&["concurrent"]);
    assert_eq!(in_method("8", "count.‸").completions(), [""; 0]);
}

#[test]
fn names_in_scope() {
    in_method("8", "int before; ‸\nint after;").offers(&[
        "before: int",
        "names: List<String>",
        "helper",
        "return",
        "!after",
    ]);

    in_method("8", "{ int inner; } int in‸").offers(&["!in"]);
    in_method("8", "{ int inner; } count = in‸").offers(&["!inner"]);
    in_method("17", "if (names.get(0) instanceof String text && te‸").offers(&["text: String"]);
    in_method("8", "switch (mode) {\ncase ‸\n}").offers(&["ON", "OFF", "!count"]);
    fixture("8", "class A { int n; static int m; static void f() { int x = ‸ } }")
        .offers(&["m: int", "!n:"]);
    fixture("8", "import static java.lang.Math.*; class A { double d = sq‸ }").offers(&["sqrt"]);
    for silent in ["// na‸", "/* na‸ */", "String s = \"na‸\";", "String s = \"names.‸\";"]
    {
        assert_eq!(in_method("8", silent).completions(), [""; 0], "{silent}");
    }
}

#[test]
fn types_and_imports() {
    in_method("8", "Object o = new ArrayL‸").offers(&["ArrayList: java.util.ArrayList"]);
    in_method("8", "List<Stri‸> l;").offers(&["String: java.lang.String"]);
    fixture("8", "class A<Item> {\nIt‸\n}").offers(&["Item", "Iterable"]);
    fixture("8", "class A {\npri‸\n}").offers(&["private"]);
    fixture("8", "class A {\nvoid f(Stri‸) {}\n}").offers(&["String"]);
    fixture("8", "class A extends Thr‸ {}").offers(&["Thread"]);
    fixture("8", "class A {\n@Overr‸\nvoid f() {} }").offers(&["Override"]);
    fixture("8", "import java.util.‸\nclass A {}").offers(&["concurrent", "ArrayList"]);
    fixture("8", "import static java.lang.Math.‸\nclass A {}").offers(&["PI", "abs"]);

    let completed = |text| {
        let mut fixture = fixture("8", text);
        let completions = fixture.editor.completions(fixture.source(), fixture.offset);
        let first = completions.all.into_iter().next().unwrap();
        let word = ablej_host::editor::Edit { span: completions.span, text: first.proposal.text };
        edited(&fixture.source().text, &Vec::from_iter(first.import.into_iter().chain([word])))
    };
    assert_eq!(
        completed("package p;\r\nclass A { BigDec‸ d; }"),
        "package p;\r\n\r\nimport java.math.BigDecimal;\r\nclass A { BigDecimal d; }"
    );
    assert_eq!(
        completed("import java.net.URI;\nclass A { BigDec‸ d; }"),
        "import java.math.BigDecimal;\nimport java.net.URI;\nclass A { BigDecimal d; }"
    );
    assert_eq!(
        completed("import java.math.*;\nclass A { BigDec‸ d; }"),
        "import java.math.*;\nclass A { BigDecimal d; }"
    );
}

#[test]
fn inside_extensions() {
    in_method("8 complex", "complex z = 1;\n(z * z).‸")
        .offers(&["real: double real()", "!valueOf"]);
    in_method("8 complex", "comp‸").offers(&["complex"]);
    in_method("8 foreach", "for (String name : names) {\nname.‸\n}").offers(&["length"]);
    in_method("8 dimension", "Dim<double, L ‸> d;").offers(&["T:", "M:"]);

    let list = "\n//- L.java\nalgebraic class L { case Nil; case Cons(String head, L tail); }";
    for level in ["4 algebraic", "21 algebraic"] {
        let matching =
            |code: &str| fixture(level, &format!("class A {{ void f(L l) {{\n{code}\n}} }}{list}"));
        assert_eq!(
            matching("switch (l) {\ncase ‸\n}").completions(),
            ["Nil: case Nil", "Cons: case Cons(String, L)"]
        );
        matching("switch (l) {\ncase Cons(_, N‸\n}").offers(&["Nil"]);
        matching("switch (l) {\ncase Cons(h, _):\nh.‸\n}").offers(&["length"]);
        matching("switch (l) {\ncase Cons(first, _):\nf(fi‸\n}").offers(&["first: String"]);
        matching("f(new Co‸").offers(&["Cons: case"]);
    }
}

#[test]
fn a_lambdas_parameter_has_its_members_while_its_call_is_unfinished() {
    let lines = [
        "all.forEach(w -> w.‸",
        "all.forEach(w -> w.‸);",
        "all.forEach(w -> w.he‸",
        "all.forEach(w -> { w.‸",
        "all.forEach(w -> {\nw.‸\n}",
        "all.forEach(w -> System.out.println(w.‸",
        "all.stream().map(w -> w.‸",
        "all.stream().map(w -> { w.‸ });",
        "all.stream()\n.filter(w -> w.‸\n.count();",
        "all.stream().reduce(null, (v, w) -> w.‸",
        "all.sort(Comparator.comparing(w -> w.‸",
        "all.stream().collect(Collectors.toMap(w -> w.‸",
        "all.forEach(v -> all.forEach(w -> w.‸",
        "Object o = all.stream().mapToInt(w -> 1 + w.‸",
    ];
    for line in lines {
        let text = format!(
            "import java.util.*; import java.util.stream.*;\nclass A {{ int height;\n\
             void f(List<A> all) {{\n{line}\nint after = 1;\n}}\n}}"
        );
        fixture("17", &text).offers(&["height: int"]);
    }
}

#[test]
fn a_pattern_offers_an_enums_constants_and_a_guard_its_variables() {
    let text = |label| {
        format!(
            "enum E {{ ON }} algebraic class L {{ case C(E e, int n); void f() {{ switch (this) {{\n\
             {label} -> {{}}\n}} }} }}"
        )
    };
    fixture("17 algebraic", &text("case C(‸, _)")).offers(&["ON: E"]);
    fixture("17 algebraic", &text("case C(_, count) when ‸")).offers(&["count: int", "!C: case"]);
}
