//! The helper of the tests beside each module, and the rule for which module may know which.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

/// Checks a tiny annotated source. Only a composer has a parser, so this runs the host as `ablej`
/// links it.
#[track_caller]
pub(crate) fn check(source: &str) {
    ablej_testing::check_source(&ablej::COMPOSITION, source);
}

/// A folder may use those before it.
const ORDER: [&str; 13] = [
    "syntax",
    "types",
    "symbols",
    "context",
    "extend",
    "scope",
    "typing",
    "flow",
    "checks",
    "print",
    "facade",
    "workspace",
    "editor",
];

/// The uses that go the other way. `docs/architecture.md` gives the reason for each.
const BACKWARDS: [(&str, &str); 14] = [
    ("context/mod.rs", "extend"),
    ("context/mod.rs", "forward"),
    ("context/mod.rs", "scope"),
    ("context/nodes.rs", "forward"),
    ("context/nodes.rs", "origin"),
    ("context/program.rs", "Language"),
    ("context/program.rs", "View"),
    ("context/report.rs", "Language"),
    ("context/report.rs", "is_generated"),
    ("context/report.rs", "origin"),
    ("extend/forwarding.rs", "meaning"),
    ("extend/language.rs", "Registry"),
    ("scope/patterns.rs", "completes_normally"),
    ("scope/patterns.rs", "is_left_by_break"),
];

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .filter(|word| !word.is_empty())
}

fn rank(path: &str) -> usize {
    let folder = path.split(['/', ':']).next().unwrap();
    ORDER
        .iter()
        .position(|known| *known == folder)
        .unwrap_or_else(|| panic!("`{folder}` has no place in the order"))
}

/// The files in folders, by relative path, without their comments.
fn modules() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let entries = walkdir::WalkDir::new(&root)
        .min_depth(2)
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let read = |path: &Path| {
        let text = std::fs::read_to_string(path).unwrap();
        let code = text
            .lines()
            .map(|line| line.split("//").next().unwrap())
            .collect::<Vec<_>>()
            .join("\n");
        (path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/"), code)
    };

    entries
        .filter(|path| path.extension().is_some_and(|suffix| suffix == "rs"))
        .map(|path| read(&path))
        .collect()
}

/// What follows each `crate::`: a folder, or names that the crate's root exports.
fn imports(code: &str) -> impl Iterator<Item = &str> {
    code.split("crate::").skip(1).flat_map(|rest| {
        let count = if rest.starts_with('{') { usize::MAX } else { 1 };
        words(rest.split(';').next().unwrap()).take(count)
    })
}

fn methods_of_context(code: &str) -> impl Iterator<Item = &str> {
    let blocks = code.split("\nimpl Cx {").skip(1).map(|rest| rest.split("\n}").next().unwrap());
    let lines = blocks
        .flat_map(str::lines)
        .filter(|line| line.starts_with("    pub") || line.starts_with("    fn"));
    lines.filter_map(|line| words(line.split_once("fn ")?.1).next())
}

fn calls_on_context(code: &str) -> Vec<String> {
    let compact =
        code.lines().map(str::trim_start).collect::<Vec<_>>().join(" ").replace(" .", ".");
    let receivers = if code.contains("\nimpl Cx {") { &["cx.", "self."][..] } else { &["cx."] };
    let after = receivers.iter().flat_map(|receiver| compact.split(receiver).skip(1));
    after.filter_map(|rest| Some(rest.split_once('(')?.0.to_owned())).collect()
}

#[test]
fn folders_depend_one_way() {
    let modules = modules();
    let mut exported: HashMap<&str, usize> = ORDER.into_iter().zip(0..).collect();
    for export in include_str!("lib.rs")
        .split("\npub use ")
        .skip(1)
        .filter(|path| !path.starts_with("ablej_"))
    {
        let names = export.split(';').next().unwrap().rsplit("::").next().unwrap();
        exported.extend(words(names).map(|name| (name, rank(export))));
    }

    let methods: HashMap<&str, usize> = modules
        .iter()
        .flat_map(|(path, code)| methods_of_context(code).map(|name| (name, rank(path))))
        .collect();
    let mut found = BTreeSet::new();
    for (path, code) in &modules {
        let imported = imports(code).filter_map(|name| exported.get_key_value(name));
        let called =
            calls_on_context(code).into_iter().filter_map(|name| methods.get_key_value(&*name));
        found.extend(
            imported
                .chain(called)
                .filter(|(_, at)| **at > rank(path))
                .map(|(name, _)| (&**path, *name)),
        );
    }

    assert_eq!(found, BTreeSet::from(BACKWARDS));
}
