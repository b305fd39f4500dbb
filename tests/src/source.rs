//! Small sources that need no JVM: only what ablej finds in them is checked.

use crate::Message;
use crate::case::Case;
use crate::checks::check_marks;
use ablej_classfile::Jdk;
use ablej_host::{Composition, Cx, Diagnostic, Environment, Language, Source, Workspace, sort};
use std::path::Path;
use std::sync::Arc;

/// An empty workspace over the class library of the JDK that is installed, or of
/// [`jdk25`](crate::jdk25) above level 17.
///
/// # Panics
/// If there is no such JDK, feature or level.
pub fn workspace(composition: &Composition, features: &[&str], level: u32) -> Workspace {
    let jdk = if level > 17 { Jdk::at(&crate::jdk25()) } else { Jdk::locate().ok() };
    let library = jdk.expect("a JDK").library(None).expect("a class library");
    let reader = Box::new(|path: &Path| Err(format!("{} is not in the workspace", path.display())));
    let language =
        Language::at_level(composition, features, ablej::LEVELS, level).expect("a known language");
    Workspace::new(Arc::new(language), Arc::new(Environment::new(library, reader)))
        .expect("threads")
}

/// Checks one source against its comments: `features`, `source` and `//~` as in
/// [`check_cases`](crate::check_cases), and `/*: Type*/` directly after an expression. Of the
/// expressions that end there, it means the longest.
///
/// # Panics
/// If a comment is wrong, a diagnostic has no comment, or there is no such comment at all.
#[track_caller]
pub fn check_source(composition: &Composition, text: &str) {
    assert!(text.contains("//~ ") || text.contains(TYPE_MARK), "the source claims nothing");
    let case = Case::of_text(text);
    let path = Path::new("Main.java");
    let mut workspace = workspace(composition, &case.features(composition), case.level());
    workspace.set(Source { path: path.to_owned(), text: text.to_owned() });

    let message = |found: Diagnostic| Message {
        path: path.to_owned(),
        line: line_at(text, found.span.start as usize),
        severity: if found.is_error() { "error" } else { "warning" }.to_owned(),
        text: format!("[{}] {} {}", found.code, found.message, found.help.unwrap_or_default()),
    };

    let messages = workspace.analyse().diagnostics.into_iter().map(message).collect();
    let mut problems = check_marks([(path, text.to_owned())], messages);
    problems.extend(workspace.ask(path, |cx| wrong_types(cx, text)).into_iter().flatten());
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

const TYPE_MARK: &str = "/*: ";

fn line_at(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

fn wrong_types(cx: &Cx, text: &str) -> Vec<String> {
    let wrong = |(at, _): (usize, &str)| {
        let wanted = text[at + TYPE_MARK.len()..].split("*/").next().unwrap_or_default();
        let mut expressions =
            cx.descendants(cx.root()).filter(|&node| cx.production(node).sort == sort::EXPRESSION);
        let found = expressions
            .find(|&node| cx.span(node).end as usize == at)
            .map(|node| cx.show(cx.type_of(node)));
        let found = found.unwrap_or_else(|| "no expression".to_owned());
        (found != wanted)
            .then(|| format!("line {}: wanted {wanted}, found {found}", line_at(text, at)))
    };

    text.match_indices(TYPE_MARK).filter_map(wrong).collect()
}
