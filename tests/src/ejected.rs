//! Puts annotated programs through `ablej eject`.

use crate::case::{self, Case, read};
use crate::checks::success;
use crate::jvm::Jvm;
use crate::{Project, jar};
use ablej_host::{Composition, Source};
use std::ffi::OsString;
use std::path::PathBuf;

/// The longest line that generated code may need.
const WIDEST: usize = 120;

/// Ejects each [case](crate::check_cases) in these folders that has no error, and then compiles and
/// runs it as its translation is. It must also keep every comment, and gain no fresh name and no
/// long line that could be broken.
///
/// A case that asks for its own line numbers is compiled and not run.
///
/// # Panics
/// If a case fails, or none is selected.
pub fn check_ejected(composition: &Composition, folders: &[PathBuf]) {
    let mut cases = case::select(folders, &case::filter());
    let has_errors = |case: &Case| case.sources.iter().any(|it| read(it).contains("//~ error"));
    cases.retain(|case| !has_errors(case) && !case.is_unchanged());
    assert!(!cases.is_empty(), "no case in {folders:?} has a translation");

    let usual = Jvm::new(None);
    let newest = Jvm::new(cases.iter().find_map(Case::jdk));
    let failure = |case: &Case| {
        let jvm = if case.jdk().is_some() { &newest } else { &usual };
        Some(format!("{}: {}", case.path.display(), check(case, composition, jvm).err()?))
    };
    let failures: Vec<String> = crate::parallel::findings(&cases, failure);
    assert!(
        failures.is_empty(),
        "{} of {} cases fail\n\n{}",
        failures.len(),
        cases.len(),
        failures.join("\n\n")
    );
}

fn check(case: &Case, composition: &Composition, jvm: &Jvm) -> Result<(), String> {
    let mut project = Project::new(composition);
    project.class_path = case.header("jars").into_iter().map(jar).collect();
    std::fs::create_dir_all(project.path("classes")).map_err(|cause| cause.to_string())?;

    let mut arguments: Vec<OsString> =
        vec!["eject".into(), "-d".into(), project.path("java").into()];
    arguments.extend(["-cp".into(), project.joined_class_path()]);
    arguments.extend(case.flags(&case.features(composition)).into_iter().map(OsString::from));
    arguments.extend(case.sources.iter().map(OsString::from));
    let listing = success("eject", project.ablej(arguments))?;

    for (source, ejected) in case.sources.iter().zip(listing.lines()) {
        check_text(composition, &read(source), &read(ejected))?;
    }

    let files: Vec<OsString> = listing.lines().map(OsString::from).collect();
    success("javac", jvm.javac(&[project.javac_flags(), case.javac_flags(), files].concat()))?;
    if case.text.contains("getLineNumber") { Ok(()) } else { case.check_run(&project, jvm) }
}

fn check_text(composition: &Composition, source: &str, ejected: &str) -> Result<(), String> {
    let written = comments(composition, source);
    let kept = comments(composition, ejected);
    if kept != written {
        let lost = written.iter().find(|comment| !kept.contains(comment));
        return Err(format!("the comments differ, at {lost:?}:\n{ejected}"));
    }

    let mut words = ejected.split(|it: char| !it.is_alphanumeric() && !matches!(it, '_' | '$'));
    let is_numbered = |word: &&str| {
        word.split_once('$')
            .is_some_and(|(stem, end)| !stem.is_empty() && end.parse::<u32>().is_ok())
    };
    if let Some(name) = words.find(|word| is_numbered(word) && !source.contains(word)) {
        return Err(format!("it has the generated name {name}"));
    }

    // A line with no space in its code is one word or one string.
    let is_too_long = |line: &&str| {
        line.chars().count() > WIDEST && line.trim().contains(' ') && !source.contains(line.trim())
    };
    ejected
        .lines()
        .find(is_too_long)
        .map_or(Ok(()), |line| Err(format!("this is too long:\n{line}")))
}

/// A text's comments, sorted and without their white space.
fn comments(composition: &Composition, text: &str) -> Vec<String> {
    let java = ablej_host::Language::at_level::<&str>(
        composition,
        &[],
        ablej::LEVELS,
        ablej_host::NEWEST_LEVEL,
    );
    let parsed =
        java.expect("plain Java").parse(Source { path: PathBuf::new(), text: text.to_owned() });

    let texts = parsed.comments.iter().map(|&span| parsed.text.original(span));
    let mut comments: Vec<String> = texts.map(|text| text.split_whitespace().collect()).collect();
    // Two that came to share a line are one to the scanner.
    comments = comments.iter().flat_map(|text| text.split("//")).map(str::to_owned).collect();
    comments.retain(|text| !text.is_empty());
    comments.sort();
    comments
}
