//! The typed details of a diagnostic, and the fixes that an extension attaches.

use ablej_hook_tests::COMPOSITION;
use ablej_host::editor::Editor;
use ablej_host::{Analysis, Details, Edit, Source, Workspace};
use ablej_testing::Project;
use std::path::Path;

fn source(text: &str) -> Source {
    Source { path: "A.java".into(), text: text.to_owned() }
}

fn workspace(features: &[&str], level: u32, text: &str) -> Workspace {
    let mut workspace = ablej_testing::workspace(&COMPOSITION, features, level);
    workspace.set(source(text));
    workspace
}

fn first_details(analysis: &Analysis) -> Details {
    analysis.details(&analysis.diagnostics[0]).clone()
}

fn details_of(level: u32, members: &str) -> Details {
    first_details(&workspace(&[], level, &format!("class A {{ {members} }}")).analyse())
}

fn edited(text: &str, edits: &[Edit]) -> String {
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}

#[test]
fn an_error_names_the_level_that_would_cure_it() {
    let cases = [
        (7, "Runnable task = () -> { };", 8),
        (4, "int n = 1_000;", 7),
        (8, "class B { static void f() { } }", 16),
        (17, "void f() { int _ = 1; }", 22),
        (4, "void f(String s) { switch (s) { } }", 7),
        (17, "void f(Object o) { switch (o) { } }", 21),
        (4, "void f(int[] xs) { for (int x : xs) { } }", 5),
    ];
    for (level, members, needed) in cases {
        assert_eq!(details_of(level, members).level, Some(needed), "{members}");
    }
}

#[test]
fn an_error_names_the_feature_that_would_cure_it() {
    let by_syntax = details_of(4, "void f(int[] xs) { for (int x : xs) { } }");
    assert_eq!(by_syntax.feature.unwrap(), "foreach");

    let by_meaning = details_of(4, "Integer boxed = 1;");
    assert_eq!(by_meaning.feature.unwrap(), "autoboxing");
}

#[test]
fn the_words_of_a_message_are_no_details() {
    let text = "class A { Object o = new String(\"`--features sql`, `--source 9`\"); }";
    let analysis = workspace(&["tour"], 4, text).analyse();
    assert!(analysis.diagnostics[0].message.contains("`--features sql`"));

    let details = first_details(&analysis);
    assert_eq!((details.feature, details.level), (None, None));
}

#[test]
fn a_fix_counts_the_bytes_of_a_file_with_escapes() {
    let text = "class A { int \\u0061; Object o = new Str\\u0069ng( \"é\" ); }";
    let fixed = "class A { int \\u0061; Object o = \"é\"; }";
    let mut editor = Editor::new(workspace(&["tour"], 4, text), Vec::new());
    let analysis = editor.workspace.analyse();
    assert_eq!(edited(text, &first_details(&analysis).fixes[0].edits), fixed);

    let offered = editor.fixes(Path::new("A.java"), &analysis.diagnostics[0]).remove(0);
    assert_eq!(offered.title, "Use the literal itself");
    assert_eq!(edited(text, &offered.parts), fixed);
    assert_eq!(edited(text, &[offered.edit]), fixed);
}

#[test]
fn a_fix_in_a_draft_counts_the_bytes_of_the_whole_file() {
    let text = |value| {
        format!("class A {{ int f() {{ return 1 + 2 + 3; }} Object g() {{ return {value}; }} }}")
    };
    let mut workspace = workspace(&["tour"], 4, &text("null"));
    workspace.analyse();

    let draft = text("new String(\"a\")");
    let analysis = workspace.analyse_draft(&source(&draft)).unwrap();
    assert_eq!(edited(&draft, &first_details(&analysis).fixes[0].edits), text("\"a\""));
}

#[test]
fn json_shows_the_details() {
    let project = Project::new(&COMPOSITION);
    let text = r#"class A {
  Object o = new String("a"
  );
  int n = 1_0;
  int count, m = cuont;
  Integer boxed = 1;
}"#;
    let file = project.write("A.java", text);
    let flags = ["check", "--features", "tour", "--message-format", "json"];
    let ran = project.ablej(flags.into_iter().chain(file.to_str()));
    let objects: Vec<serde_json::Value> =
        ran.err.lines().map(|line| serde_json::from_str(line).unwrap()).collect();

    let fix = &objects[0]["fixes"][0];
    let place = |index: usize| {
        ["line", "column", "end_line", "end_column"].map(|key| fix["edits"][index][key].clone())
    };
    assert_eq!(fix["title"], "Use the literal itself");
    assert_eq!(fix["edits"][0]["text"], "");
    assert_eq!([place(0), place(1)], [[2, 14, 2, 25], [2, 28, 3, 4]]);
    assert_eq!(objects[1]["level"], 7);
    assert_eq!(objects[2]["suggestion"], "count");
    assert_eq!(objects[3]["feature"], "autoboxing");
}
