//! After any series of edits, a workspace answers as a fresh run does.

use crate::edits::{edit, edit_one_token};
use crate::setting;
use ablej_host::{Source, Workspace};
use fastrand::Rng;
use std::collections::BTreeMap;
use std::path::Path;

/// Files that lean on each other in every way: supertypes, constants, results, imports, cases and `permits`.
const FILES: [(&str, &str); 8] = [
    ("a/Limits.java", "package a; public interface Limits { int LOW = 1, HIGH = LOW + 1; String NAME = \"n\"; }"),
    (
        "a/Base.java",
        "package a; import java.util.*;
        public abstract class Base<T> implements Limits {
            protected List<T> items = new ArrayList<>();
            public abstract T first() throws java.io.IOException;
            public static int twice(int n) { return n * HIGH; }
            public Shape shape() { return new Round(1); }
        }",
    ),
    ("a/Shape.java", "package a; public sealed interface Shape permits Round, Side { double size(); }"),
    (
        "a/Round.java",
        "package a; public record Round(double size) implements Shape { static final int K = Limits.LOW; }",
    ),
    ("a/Side.java", "package a; public enum Side implements Shape { LEFT, RIGHT; public double size() { return 0; } }"),
    ("a/Tree.java", "package a; public algebraic class Tree { case Leaf; case Fork(Tree left, complex weight); }"),
    (
        "b/Names.java",
        "package b; import a.*;
        public class Names extends Base<String> {
            public String first() { return items.get(0) + NAME; }
            public Side side() { return Side.LEFT; }
            public Tree tree() { return null; }
        }",
    ),
    (
        "b/User.java",
        "package b; import static a.Base.twice;
        class User {
            int f(Names names, int n) {
                switch (n) { case Names.LOW: return twice(n); case Names.HIGH: return names.first().length(); }
                switch (names.tree()) { case Leaf: n++; case Fork(_, weight): n += (int) weight.real(); }
                return (int) names.shape().size() + switch (names.side()) { case LEFT -> 1; case RIGHT -> 2; };
            }
        }",
    ),
];

fn empty() -> Workspace {
    ablej_testing::workspace(&ablej::COMPOSITION, &["algebraic", "complex"], 17)
}

fn messages(workspace: &mut Workspace) -> Vec<String> {
    let analysis = workspace.analyse();
    let path = |file| analysis.source(file).path.display();
    let messages = analysis.diagnostics.iter().map(|found| {
        let labels: Vec<_> = found.labels.iter().map(|label| (path(label.file), label.span)).collect();
        format!("{} {:?} {} {:?} {labels:?}", path(found.file), found.span, found.message, found.help)
    });
    messages.collect()
}

#[test]
fn edits_leave_the_answers_of_a_fresh_run() {
    let (mut kept, mut rng, mut counts) = (empty(), Rng::with_seed(setting("SEED", 1)), BTreeMap::new());
    FILES.iter().for_each(|&(path, text)| kept.set(Source { path: path.into(), text: text.into() }));
    assert_eq!(messages(&mut kept), [""; 0]);
    for step in 0..setting("EDITS", 400) {
        let (path, original) = FILES[rng.usize(..FILES.len())];
        let changed = kept.sources().filter(|source| !FILES.iter().any(|(_, text)| *text == source.text)).count();
        match rng.u8(..12) {
            // Few faults at a time, so that one does not hide the next.
            _ if changed > 1 => {
                FILES.iter().for_each(|&(path, text)| kept.set(Source { path: path.into(), text: text.into() }))
            }
            0 => kept.remove(Path::new(path)),
            1..=3 => kept.set(Source { path: path.into(), text: original.into() }),
            4 | 5 => kept.set(Source { path: path.into(), text: edit_one_token(original, &mut rng).0 }),
            _ => kept.set(Source { path: path.into(), text: edit(original, &mut rng).0 }),
        }
        if rng.u8(..4) == 0 {
            kept.analyse_only(|other| other == Path::new(path));
            continue;
        }
        let (mut fresh, sources) = (empty(), kept.sources().cloned().collect::<Vec<_>>());
        sources.iter().for_each(|source| fresh.set(source.clone()));
        let (answers, texts) = (messages(&mut kept), sources.iter().map(|source| &source.text).collect::<Vec<_>>());
        assert_eq!(answers, messages(&mut fresh), "at step {step}, with {texts:#?}");
        let is_elsewhere = answers.iter().any(|message| !message.starts_with(path));
        *counts.entry((answers.is_empty(), is_elsewhere)).or_insert(0) += 1;
    }
    assert!(counts.len() == 3 && counts.values().all(|&count| count > 10), "the edits are too alike: {counts:?}");
}
