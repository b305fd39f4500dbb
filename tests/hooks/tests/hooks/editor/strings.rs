//! The holes of a string are Java to the editor.

use super::{Fixture, edited, fixture};

fn using(code: &str) -> Fixture {
    let members = "/** Its name. */ String name(int width) { return null; } int size;";
    let text = format!("class A {{ {members}\nvoid f(A other, int count) {{\n{code}\n}} }}");
    fixture("17 interpolation nullsafe", &text)
}

#[test]
fn hover_and_definition() {
    let mut call = using(r#"String s = "a \{other.‸name(count)} b";"#);
    assert_eq!(call.hover(), "String A.name(int width) | Its name.");
    assert_eq!(call.definition(), "String «name»");
    assert_eq!(using(r#"String s = "\{"\{‸count}"}";"#).hover(), "int count");
}

#[test]
fn completion_needs_no_closing_brace() {
    for line in [
        r#"String s = "a \{other.‸} b";"#,
        r#"String s = "a \{count} \{other?.‸ b";"#,
        r#"String s = "a \{other.‸";"#,
        r#"String s = "a \{other.‸"#,
        r#"System.out.println("\{"}".concat("\{other.‸}")}")"#,
        "String s = \"\"\"\n  a\n  \\{other.‸}\n  \"\"\";",
    ] {
        using(line).offers(&["name: String name(int)", "size: int", "!count"]);
    }

    using(r#"String s = "\{cou‸}";"#).offers(&["count: int"]);
    using(r#"String s = "\{‸}";"#).offers(&["count: int", "other: A"]);
    using(r#"String s = "\{count} cou‸";"#).offers(&["!count"]);
}

#[test]
fn renaming_changes_holes_and_not_text() {
    let mut file = using(r#"String s = "count \{‸count} \{"count" + "\{count}"}";"#);
    let renaming = file.editor.rename(&file.path, file.offset, "total", &|| false).unwrap();
    let text = edited(&file.source().text, &renaming.edits[&file.path]);
    assert!(text.contains(r#""count \{total} \{"count" + "\{total}"}";"#), "{text}");
}

#[test]
fn colours_tell_text_from_code() {
    let mut file = using(r#"String s = "a \{count}\{other.size} b";"#);
    let text = file.source().text;
    let start = text.find('"').unwrap() as u32;
    let colours = file.editor.colours(&file.path, file.whole()).into_iter();
    let shown = colours
        .filter(|colour| colour.span.start >= start)
        .map(|colour| format!("{:?} {}", colour.category, &text[colour.span.range()]));

    let expected = [
        r#"String "a "#,
        r"Operator \{",
        "Parameter count",
        "Operator }",
        r"Operator \{",
        "Parameter other",
        "Field size",
        "Operator }",
        r#"String  b""#,
    ];
    assert_eq!(shown.collect::<Vec<_>>(), expected);
}

#[test]
fn an_edit_reaches_a_file_that_names_its_class_only_in_a_hole() {
    let mut file = fixture(
        "8 interpolation",
        "class A { String s() { return \"\\{B.size}\"; } }\n//- B.java\nclass B { static int ‸size; }",
    );
    assert_eq!(file.messages(), [""; 0]);

    let mut source = file.source();
    source.text = source.text.replace("size", "other");
    file.editor.workspace.set(source);
    assert!(file.messages()[0].contains("`size`"));
}
