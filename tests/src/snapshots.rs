//! What ablej prints for each case, kept in files so that any change to it shows.

use crate::case::{self, Case, read};
use crate::{Project, jar};
use ablej_host::Composition;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

/// Compares the rendered diagnostics and the translation of each [case](crate::check_cases) in
/// `folders` with its file under `snapshots`. All these paths are relative to `root`. No JVM is
/// started.
///
/// With the variable `UPDATE_SNAPSHOTS` set, the files are written instead, and those with no case
/// are removed. The variable `CASE` selects the cases whose paths contain it.
///
/// # Panics
/// If a snapshot differs, is missing, or has no case.
pub fn check_snapshots(
    composition: &Composition,
    root: &Path,
    folders: &[PathBuf],
    snapshots: &Path,
) {
    let filter = case::filter();
    let updates = std::env::var_os("UPDATE_SNAPSHOTS").is_some();
    let cases =
        case::select(&folders.iter().map(|folder| root.join(folder)).collect::<Vec<_>>(), &filter);
    let snapshots = root.join(snapshots);
    let file_of = |case: &Case| {
        snapshots
            .join(case.path.strip_prefix(root).expect("a folder under the root"))
            .with_extension("snap")
    };

    let compare = |case: &Case| {
        let file = file_of(case);
        let now = describe(composition, case, root);
        match fs::read_to_string(&file) {
            Ok(kept) if kept == now => None,
            _ if updates => {
                let written =
                    fs::create_dir_all(file.parent()?).and_then(|()| fs::write(&file, now));
                written.err().map(|cause| format!("{}: {cause}", file.display()))
            }
            Ok(kept) => Some(format!("{} differs:\n{}", file.display(), difference(&kept, &now))),
            Err(_) => Some(format!("{} is missing", file.display())),
        }
    };

    let mut failures: Vec<String> = crate::parallel::findings(&cases, compare);
    if filter.is_empty() && snapshots.exists() {
        let wanted: Vec<PathBuf> = cases.iter().map(file_of).collect();
        for orphan in
            case::files(&snapshots, "snap").into_iter().filter(|file| !wanted.contains(file))
        {
            if !updates || fs::remove_file(&orphan).is_err() {
                failures.push(format!("{} has no case", orphan.display()));
            }
        }
    }

    assert!(
        failures.is_empty(),
        "{}\n\nIf that is intended, run again with UPDATE_SNAPSHOTS=1.",
        failures.join("\n")
    );
}

/// Lines keep their numbers, so those that change tell the whole translation.
fn describe(composition: &Composition, case: &Case, root: &Path) -> String {
    let mut project = Project::new(composition);
    project.class_path = case.header("jars").into_iter().map(jar).collect();
    let ran =
        project.translate_as("human", &case.flags(&case.features(composition)), &case.sources);
    let mut text = format!(
        "status {}\n{}",
        ran.status,
        ran.err.replace(&*root.join("").to_string_lossy(), "")
    );

    for (index, path) in ran.out.lines().map(Path::new).enumerate() {
        let _ = writeln!(
            text,
            "== {}",
            path.strip_prefix(project.path("java")).unwrap_or(path).display()
        );
        let Some(source) = case.sources.get(index).map(read) else { continue };

        let mut before = source.lines();
        for (number, line) in
            (1..).zip(read(path).lines()).filter(|(_, line)| before.next() != Some(line))
        {
            let _ = writeln!(text, "{number}: {line}");
        }
    }

    text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn difference(kept: &str, now: &str) -> String {
    let only_in = |text: &str, other: &str, sign: char| -> String {
        let lines = text.lines().filter(|line| !other.lines().any(|shared| shared == *line));
        lines.take(10).map(|line| format!("{sign} {line}\n")).collect()
    };
    only_in(kept, now, '-') + &only_in(now, kept, '+')
}
