//! Origins, fixes, hover and drafts.

use ablej_classfile::Jdk;
use ablej_host::editor::Editor;
use ablej_host::{Environment, Language, Source, Workspace};
use std::path::Path;
use std::sync::Arc;

const IMPORTS: &str = "import org.jspecify.annotations.*;\n";

fn source(text: &str) -> Source {
    Source { path: "A.java".into(), text: text.to_owned() }
}

fn editor(features: &[&str], text: &str) -> Editor {
    let class_path = Jdk::locate().unwrap().library(None).unwrap();
    let environment = Environment::new(class_path, Box::new(|_| Err("no files".to_owned())));
    let language = Language::at_level(&ablej::COMPOSITION, features, ablej::LEVELS, 17).unwrap();
    let mut workspace = Workspace::new(Arc::new(language), Arc::new(environment)).unwrap();
    for (path, text) in crate::annotations() {
        workspace.set(Source { path: path.into(), text });
    }
    workspace.set(source(text));
    Editor::new(workspace, Vec::new())
}

/// The text after each fix of its only warning. No fix may leave a diagnostic.
fn fixed(features: &[&str], text: &str) -> Vec<String> {
    let mut editor = editor(features, text);
    let diagnostics = editor.workspace.analyse().diagnostics;
    let [warning] = &diagnostics[..] else { panic!("{diagnostics:?}") };

    let fixes = editor.fixes(Path::new("A.java"), warning);
    let apply = |fix: ablej_host::editor::Fix| {
        let mut changed = text.to_owned();
        changed.replace_range(fix.edit.span.range(), &fix.edit.text);
        editor.workspace.set(source(&changed));
        assert!(editor.workspace.analyse().diagnostics.is_empty(), "{changed}");
        changed
    };
    fixes.into_iter().map(apply).collect()
}

#[test]
fn nullable_goes_where_it_means_the_whole_type() {
    for (before, after) in [
        ("String f() { return null; }", "@Nullable String f()"),
        ("String[] f = null;", "String @Nullable [] f"),
        ("void f(java.util.List<A> l) { f(null); }", "java.util.@Nullable List<A> l"),
    ] {
        let texts = fixed(&["nullness"], &format!("{IMPORTS}@NullMarked class A {{ {before} }}"));
        assert!(matches!(&texts[..], [only] if only.contains(after)), "{texts:?}");
    }
}

#[test]
fn nullable_is_imported() {
    let texts = fixed(&["nullness"], "@org.jspecify.annotations.NullMarked class A { String f; }");
    assert!(texts[0].starts_with("import org.jspecify.annotations.Nullable;\n"), "{texts:?}");
}

#[test]
fn a_safe_call_is_offered_where_that_syntax_is_on() {
    let text = format!("{IMPORTS}@NullMarked class A {{ void f(@Nullable A a) {{ a.f(a); }} }}");
    assert_eq!(fixed(&["nullness", "nullsafe"], &text), [text.replace("a.f", "a?.f")]);
    assert!(fixed(&["nullness"], &text).is_empty());
}

#[test]
fn a_warning_and_hover_show_where_the_null_comes_from() {
    let text = format!(
        "{IMPORTS}@NullMarked class A {{ void f(java.util.Map<A, String> map) {{
            String s = map.get(this);
            while (true) {{ if (s == null) break; s.trim(); }}
            s.length();
        }} }}"
    );
    let mut editor = editor(&["nullness"], &text);
    let label = editor.workspace.analyse().diagnostics[0].labels[0].clone();
    assert_eq!(&text[label.span.range()], "map.get(this)");
    assert_eq!(label.message, "`Map.get(Object)` may return null");

    let mut remarks = |word| {
        let offset = text.find(word).unwrap() as u32;
        editor.hover(Path::new("A.java"), offset).unwrap().remarks
    };
    assert_eq!(remarks("s.trim"), ["Not null here: `String`."]);
    assert_eq!(remarks("s.length"), ["May be null here: `Map.get(Object)` may return null."]);
}

#[test]
fn a_draft_is_answered_from_the_edited_body() {
    let text = format!(
        "{IMPORTS}@NullMarked class A {{
            String name;
            A() {{ setUp(); }}
            private void setUp() {{ name = \"\"; }}
            String edited() {{ return name; }}
        }}"
    );
    let mut workspace = editor(&["nullness"], &text).workspace;
    assert!(workspace.analyse().diagnostics.is_empty());

    let draft = workspace.analyse_draft(&source(&text.replace("return name", "return null")));
    let messages = Vec::from_iter(draft.unwrap().diagnostics.into_iter().map(|it| it.message));
    assert_eq!(messages, ["this is null, but the result of `edited()` is `String`"]);
}
