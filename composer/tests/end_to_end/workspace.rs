//! After any series of edits, a workspace answers as a fresh run does.

use crate::edits::{edit, edit_one_token};
use crate::setting;
use ablej_host::{Source, Workspace};
use fastrand::Rng;
use std::collections::BTreeMap;
use std::path::Path;

macro_rules! files {
    ($($path:literal)*) => { [$(($path, include_str!(concat!("../support/workspace/", $path)))),*] };
}

/// Files that lean on each other in every way: supertypes, constants, results, imports, cases and
/// `permits`.
const FILES: [(&str, &str); 8] = files!(
    "a/Limits.java" "a/Base.java" "a/Shape.java" "a/Round.java" "a/Side.java" "a/Tree.java" "b/Names.java" "b/User.java"
);

fn empty() -> Workspace {
    ablej_testing::workspace(&ablej::COMPOSITION, &["algebraic", "complex"], 17)
}

fn messages(workspace: &mut Workspace) -> Vec<String> {
    let analysis = workspace.analyse();
    let path = |file| analysis.source(file).path.display();
    let messages = analysis.diagnostics.iter().map(|found| {
        let labels: Vec<_> =
            found.labels.iter().map(|label| (path(label.file), label.span)).collect();
        format!(
            "{} {:?} {} {:?} {labels:?}",
            path(found.file),
            found.span,
            found.message,
            found.help
        )
    });

    messages.collect()
}

#[test]
fn edits_leave_the_answers_of_a_fresh_run() {
    let mut kept = empty();
    let mut rng = Rng::with_seed(setting("ABLEJ_SEED", 1));
    let mut counts = BTreeMap::new();
    let mut fresh = empty();
    FILES
        .iter()
        .for_each(|&(path, text)| kept.set(Source { path: path.into(), text: text.into() }));
    assert_eq!(messages(&mut kept), [""; 0]);
    for step in 0..setting("ABLEJ_EDITS", 250) {
        let (path, original) = FILES[rng.usize(..FILES.len())];
        let changed = kept
            .sources()
            .filter(|source| !FILES.iter().any(|(_, text)| *text == source.text))
            .count();
        match rng.u8(..12) {
            // Few faults at a time, so that one does not hide the next.
            _ if changed > 1 => FILES.iter().for_each(|&(path, text)| {
                kept.set(Source { path: path.into(), text: text.into() })
            }),
            0 => kept.remove(Path::new(path)),
            1..=3 => kept.set(Source { path: path.into(), text: original.into() }),
            4 | 5 => {
                kept.set(Source { path: path.into(), text: edit_one_token(original, &mut rng).0 })
            }
            _ => kept.set(Source { path: path.into(), text: edit(original, &mut rng).0 }),
        }

        if rng.u8(..4) == 0 {
            kept.analyse_only(|other| other == Path::new(path));
            continue;
        }

        let sources: Vec<Source> = kept.sources().cloned().collect();
        FILES.iter().for_each(|(path, _)| fresh.remove(Path::new(path)));
        sources.iter().for_each(|source| fresh.set(source.clone()));

        let answers = messages(&mut kept);
        let texts = sources.iter().map(|source| &source.text).collect::<Vec<_>>();
        assert_eq!(answers, messages(&mut fresh), "at step {step}, with {texts:#?}");
        let is_elsewhere = answers.iter().any(|message| !message.starts_with(path));
        *counts.entry((answers.is_empty(), is_elsewhere)).or_insert(0) += 1;
    }

    assert!(
        counts.len() == 3 && counts.values().all(|&count| count > 10),
        "the edits are too alike: {counts:?}"
    );
}
