//! Cuts real files off at random places, and asks every kind of question there.
//!
//! `SEED` and `CUTS` give other and longer runs, and `SOURCES` names another folder of Java.

use super::{COMPOSITION, edited};
use ablej_host::editor::{Category, Editor, Location};
use ablej_host::{Source, Span};
use fastrand::Rng;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

pub fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

pub fn files() -> Vec<PathBuf> {
    let usual = ["../../samples", "../../extensions", "../../composer/tests/cases", "tests/cases"]
        .map(PathBuf::from);
    let folders = std::env::var_os("SOURCES").map_or(usual.to_vec(), |folder| vec![folder.into()]);
    let entries =
        folders.iter().flat_map(|folder| walkdir::WalkDir::new(folder).sort_by_file_name());
    let paths = entries.map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|suffix| suffix == "java")).collect()
}

/// Asks everything, checks that each answer points into its file, and counts the kinds that had an
/// answer.
fn ask_all(editor: &mut Editor, source: &Source, offset: u32, answered: &mut [usize; 9]) {
    let path = &*source.path;
    let whole = Span::new(0, source.text.len() as u32);
    let is_inside = |span: Span| source.text.get(span.range()).is_some();
    let exists = |editor: &Editor, found: &[Location]| {
        assert!(found.iter().all(|at| {
            editor.text(&at.path).is_some_and(|text| text.get(at.span.range()).is_some())
        }));
        !found.is_empty()
    };

    let completions = editor.completions(source.clone(), offset);
    assert!(is_inside(completions.span));
    let overloads = editor.overloads(source.clone(), offset);
    editor.workspace.set(source.clone());

    let mut fixes = 0;
    let analysis = editor.workspace.analyse();
    for diagnostic in
        analysis.diagnostics.iter().filter(|found| analysis.source(found.file).path == path).take(3)
    {
        assert!(diagnostic.code != "extension-defect", "{}", diagnostic.message);
        fixes += editor
            .fixes(path, diagnostic)
            .into_iter()
            .inspect(|fix| assert!(is_inside(fix.edit.span)))
            .count();
    }

    let hover = editor.hover(path, offset).inspect(|hover| assert!(is_inside(hover.span)));
    let definitions = editor.definitions(path, offset);
    let references = editor.references(path, offset, true, &|| false);
    if let Ok(renaming) = editor.rename(path, offset, "renamed", &|| false) {
        renaming.edits.iter().for_each(|(path, edits)| {
            assert!(edited(&editor.text(path).unwrap(), edits).contains("renamed"))
        });
    }

    let colours = editor.colours(path, whole);
    let hints = editor.hints(path, whole);
    let outline = editor.outline(path);
    assert!(
        colours.iter().all(|one| is_inside(one.span))
            && colours.is_sorted_by(|a, b| a.span.end <= b.span.start)
    );
    assert!(hints.iter().all(|hint| is_inside(Span::new(hint.offset, hint.offset))));
    assert!(outline.iter().all(|one| is_inside(one.span) && one.span.contains(one.name_span)));

    // A class that has lost its first line leaves its constructors at the top, and a search lists
    // none.
    let searchable = outline.iter().filter(|one| one.category != Category::Constructor).count();
    assert!(editor.find_declarations("", &|| false).len() >= searchable);
    assert!(editor.translation(path).is_err() || !analysis.has_errors());

    let kinds = [
        !completions.all.is_empty(),
        overloads.is_some(),
        hover.is_some(),
        exists(editor, &definitions),
        exists(editor, &references),
        !colours.is_empty(),
        !hints.is_empty(),
        !outline.is_empty(),
        fixes > 0 || !analysis.has_errors(),
    ];

    answered
        .iter_mut()
        .zip(kinds)
        .for_each(|(count, has_answer)| *count += usize::from(has_answer));
}

pub fn read(path: &Path) -> Source {
    Source {
        path: path.to_owned(),
        text: String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned(),
    }
}

fn cut(path: &Path, rng: &mut Rng) -> (Source, u32) {
    let text = read(path).text;
    let at = text.floor_char_boundary(rng.usize(..=text.len()));
    // The rest of the file is gone, or only the rest of the line, or nothing.
    let rest =
        [text.len(), text[at..].find('\n').map_or(text.len(), |end| at + end), at][rng.usize(..3)];
    (Source { path: path.to_owned(), text: [&text[..at], &text[rest..]].concat() }, at as u32)
}

#[test]
fn every_question_is_answered_wherever_a_file_ends() {
    let files = files();
    let mut rng = Rng::with_seed(setting("SEED", 1));
    let mut answered = [0; 9];
    let features: Vec<&str> =
        COMPOSITION.extensions.iter().map(|extension| extension.name).collect();
    let mut editors = [4, 25].map(|level| {
        Editor::new(ablej_testing::workspace(&COMPOSITION, &features, level), Vec::new())
    });
    for _ in 0..setting("CUTS", 150) {
        let (source, offset) = cut(&files[rng.usize(..files.len())], &mut rng);
        let editor = &mut editors[usize::from(source.text.contains("// source:") || rng.bool())];
        editor.workspace.set(read(&source.path));
        editor.workspace.analyse();

        let outcome =
            catch_unwind(AssertUnwindSafe(|| ask_all(editor, &source, offset, &mut answered)));
        assert!(
            outcome.is_ok(),
            "at byte {offset} of {}, cut to {} bytes",
            source.path.display(),
            source.text.len()
        );

        editor.workspace.remove(&source.path);
    }

    assert!(
        answered.iter().all(|&count| count > 0),
        "some question was never answered: {answered:?}"
    );
}
