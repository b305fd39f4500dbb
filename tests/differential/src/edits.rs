//! Seeded edits of one word or symbol, and whether each compiler still accepts the file.

use crate::{Comparison, Options, jdk, oracle};
use ablej_host::{Cx, Kind, Source, Span, sort};
use std::path::PathBuf;
use std::process::Command;

/// javac takes too long on larger files for thousands of edits.
const LARGEST_FILE: usize = 30_000;

const SWAPS: [&[&str]; 5] = [
    &["extends", "super"],
    &["public", "private", "protected", "static", "final", "abstract", "default", ""],
    &["int", "long", "boolean", "char", "void", "Integer", "Object", "String"],
    &["==", "+", "<", "&&", "=", "&"],
    &["return", "throw", "new", ""],
];

/// The places where a name, a type or an expression could be changed, by their sorts. Most such
/// edits still parse.
fn places(cx: &Cx) -> (Source, Vec<Vec<Span>>) {
    let (source, _) = cx.source_at((cx.file_id(), Span::default()));
    let classes = || {
        cx.children(cx.root())
            .filter(|&node| cx.kind(node) == Kind::Class)
            .flat_map(|class| cx.descendants(class))
    };

    let of_sort = |sort| {
        let spans = classes()
            .filter(|&node| cx.production(node).sort == sort)
            .map(|node| cx.source_at((cx.file_id(), cx.span(node))).1);
        spans.filter(|span| (1..80).contains(&span.range().len())).collect()
    };

    (
        source.clone(),
        [sort::TYPE, sort::EXPRESSION, sort::IDENTIFIER, sort::STATEMENT, sort::MODIFIERS]
            .map(of_sort)
            .to_vec(),
    )
}

/// Puts a near neighbour of the same sort in a place, or another word of the same kind.
fn edit(random: &mut fastrand::Rng, text: &str, places: &[Vec<Span>]) -> Option<(String, String)> {
    let spans = random
        .choice([0, 0, 1, 1, 2, 3, 4].map(|sort| &places[sort]))
        .filter(|spans| !spans.is_empty())?;
    let at = random.usize(..spans.len());
    let range = spans[at].range();
    let old = &text[spans[at].range()];

    let words = old.split(' ').flat_map(|word| {
        SWAPS
            .iter()
            .filter(move |swaps| !word.is_empty() && swaps.contains(&word))
            .map(move |swaps| (word, swaps))
    });

    let new = match random.choice(words.collect::<Vec<_>>()).filter(|_| random.bool()) {
        Some((word, swaps)) => old.replacen(word, random.choice(swaps.iter())?, 1),
        None => text[spans[random.usize(at.saturating_sub(12)..spans.len().min(at + 12))].range()]
            .to_owned(),
    };

    let line = text[..range.start].matches('\n').count() + 1;
    (new != old).then(|| {
        (
            [&text[..range.start], &new, &text[range.end..]].concat(),
            format!("{line}: `{old}` to `{new}`"),
        )
    })
}

pub fn compare(options: &Options, count: usize) -> Comparison {
    let paths = options.paths();
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let classes = scratch.path().join("classes");
    let compiled = Command::new(jdk().tool("javac"))
        .args(options.javac_flags(None))
        .arg("-d")
        .arg(&classes)
        .args(&paths)
        .output();

    assert!(compiled.expect("javac").status.success(), "javac refuses the sources");
    let files = options
        .workspace(&paths, None, &[])
        .ask_each(|source| source.text.len() <= LARGEST_FILE, places);
    let mut random = fastrand::Rng::with_seed(options.seed);
    let mut edits = Vec::<(PathBuf, String)>::new();
    while edits.len() < count {
        let (source, places) = random.choice(&files).expect("some small file");
        let Some((text, description)) = edit(&mut random, &source.text, places) else { continue };
        let folder = scratch.path().join(edits.len().to_string());
        let path = folder.join(source.path.file_name().expect("a file's name"));
        std::fs::create_dir(folder)
            .and_then(|()| std::fs::write(&path, text))
            .expect("a writable folder");
        edits.push((path, format!("{}:{description}", source.path.display())));
    }

    let verdicts = oracle(
        "verdicts",
        &options.javac_flags(Some(&classes)),
        &edits.iter().map(|(path, _)| path.clone()).collect::<Vec<_>>(),
    );

    let mut workspace = options.workspace(&[], Some(&classes), &[]);
    let mut comparison = Comparison::default();
    for ((path, description), theirs) in
        edits.iter().zip(verdicts.lines()).filter(|(_, theirs)| *theirs != "crashed")
    {
        workspace.load(std::slice::from_ref(path));
        let ours = workspace
            .analyse()
            .diagnostics
            .into_iter()
            .find(|diagnostic| diagnostic.is_error())
            .map(|error| error.message);

        workspace.remove(path);
        comparison.compared += 1;
        if ours.is_none() != theirs.is_empty() {
            comparison.differences.push(format!(
                "{description}\n  ablej: {}\n  javac: {theirs}",
                ours.unwrap_or_default()
            ));
        }
    }

    eprintln!(
        "javac accepts {} of the edits",
        verdicts.lines().filter(|verdict| verdict.is_empty()).count()
    );
    comparison
}
