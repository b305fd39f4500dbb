//! Generated members in an editor.

use ablej_host::Source;
use ablej_host::editor::Editor;
use std::path::Path;

const PET: &str = "@lombok.Data @lombok.Builder class Pet { private String name; }";
const OWNER: &str =
    "class Owner { String f() { return Pet.builder().name(\"\").build().getName(); } }";

fn source(path: &str, text: &str) -> Source {
    Source { path: path.into(), text: text.to_owned() }
}

fn editor() -> Editor {
    let mut workspace = crate::workspace(&[]);
    workspace.set(source("Pet.java", PET));
    workspace.set(source("Owner.java", OWNER));
    Editor::new(workspace, Vec::new())
}

#[test]
fn definition_leads_to_the_field_or_the_annotation() {
    let mut editor = editor();
    for (used, origin) in [("getName", "name"), ("name(", "name"), ("build()", "@lombok.Builder")] {
        let offset = OWNER.find(used).unwrap() as u32;
        let found = editor.definitions(Path::new("Owner.java"), offset);
        let places = Vec::from_iter(found.iter().map(|it| (&*it.path, &PET[it.span.range()])));
        assert_eq!(places, [(Path::new("Pet.java"), origin)]);
    }
}

#[test]
fn an_edit_of_the_annotations_reaches_the_users() {
    let mut workspace = editor().workspace;
    assert!(workspace.analyse().diagnostics.is_empty());

    workspace.set(source("Pet.java", &PET.replace("Data", "Setter")));
    let messages = Vec::from_iter(workspace.analyse().diagnostics.into_iter().map(|it| it.message));
    assert!(matches!(&messages[..], [only] if only.contains("getName")), "{messages:?}");
}
