//! The editor's questions, on small sources in which `‸` is the cursor. `tests/editors` tests the
//! protocol.

mod appearance;
mod calls;
mod completion;
mod cut_off;
mod drafts;
mod fixes;
mod navigation;
mod panics;
mod renaming;
mod samples;
mod sql;
mod strings;

use ablej_hook_tests::COMPOSITION;
use ablej_host::editor::{Edit, Editor, Location};
use ablej_host::{Source, Span};
use std::path::PathBuf;

const CURSOR: char = '‸';

struct Fixture {
    editor: Editor,
    path: PathBuf,
    offset: u32,
}

/// `language` is a level and then features. A line `//- path` starts another file; the first is
/// `A.java`.
fn fixture(language: &str, text: &str) -> Fixture {
    let (level, features) = language.split_once(' ').unwrap_or((language, ""));
    let features: Vec<&str> = features.split_whitespace().collect();
    let mut workspace = ablej_testing::workspace(&COMPOSITION, &features, level.parse().unwrap());
    let mut path = PathBuf::from("A.java");
    let mut offset = 0;
    for file in format!("A.java\n{text}").split("//- ") {
        let (name, text) = file.split_once('\n').unwrap();
        if let Some(at) = text.find(CURSOR) {
            (path, offset) = (name.into(), at as u32);
        }
        workspace.set(Source { path: name.into(), text: text.replace(CURSOR, "") });
    }

    Fixture { editor: Editor::new(workspace, Vec::new()), path, offset }
}

fn edited(text: &str, edits: &[Edit]) -> String {
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}

impl Fixture {
    fn source(&self) -> Source {
        self.editor.workspace.source(&self.path).unwrap().clone()
    }

    fn whole(&self) -> Span {
        Span::new(0, self.source().text.len() as u32)
    }

    /// The word in `«»`, with the word before it.
    fn show(&self, Location { path, span }: &Location) -> String {
        let text = self.editor.text(path).unwrap();
        let before = &text[..span.start as usize];
        let start = before.trim_end().rfind([' ', '\n']).map_or(0, |at| at + 1);
        let before = before[start..].replace('\n', " ");
        format!(
            "{}«{}»",
            before.split_whitespace().next().map_or("", |_| &before),
            &text[span.range()]
        )
    }

    fn hover(&mut self) -> String {
        let Some(hover) = self.editor.hover(&self.path, self.offset) else { return String::new() };
        [hover.description]
            .into_iter()
            .chain(hover.type_here)
            .chain(hover.documentation)
            .collect::<Vec<_>>()
            .join(" | ")
    }

    fn definition(&mut self) -> String {
        let found = self.editor.definitions(&self.path, self.offset);
        found.iter().map(|location| self.show(location)).collect::<Vec<_>>().join(", ")
    }

    fn references(&mut self) -> String {
        let found = self.editor.references(&self.path, self.offset, true, &|| false);
        found.iter().map(|location| self.show(location)).collect::<Vec<_>>().join(", ")
    }

    /// Each as `text: detail`.
    fn completions(&mut self) -> Vec<String> {
        let all = self.editor.completions(self.source(), self.offset).all;
        all.into_iter()
            .map(|one| format!("{}: {}", one.proposal.text, one.proposal.detail))
            .collect()
    }

    /// Each of `expected` starts a completion, or with `!` in front starts none.
    #[track_caller]
    fn offers(&mut self, expected: &[&str]) {
        let all = self.completions();
        let text = self.source().text;
        for start in expected {
            let is_there = all.iter().any(|one| one.starts_with(start.trim_start_matches('!')));
            assert_eq!(is_there, !start.starts_with('!'), "`{start}` in {all:#?} for\n{text}");
        }
    }

    fn messages(&mut self) -> Vec<String> {
        self.editor
            .workspace
            .analyse()
            .diagnostics
            .into_iter()
            .map(|diagnostic| diagnostic.message)
            .collect()
    }
}
