//! The imports that a translation adds. It has them all on one line, to keep the others' numbers.

use crate::style::split_lines;
use crate::tree::kind_of;
use ablej_host::Kind;
use ablej_syntax::parse::Parsed;
use std::ops::Range;

/// The declarations of these kinds in a file, as ranges of its text.
fn declarations(parsed: &Parsed, kinds: &[Kind]) -> Vec<Range<usize>> {
    let nodes = parsed.tree.children(parsed.root);
    let wanted = nodes.filter(|&node| kinds.contains(&kind_of(parsed, node)));
    let spans = wanted.filter_map(|node| parsed.tree.span(node));
    spans.map(|span| parsed.text.original_span(span).range()).collect()
}

/// The translation without the imports that it added, and those.
pub fn take_added(translation: &Parsed, source: &str) -> (String, Vec<String>) {
    let text = &translation.text.source.text;
    let mut rest = String::new();
    let mut added = Vec::new();

    // The printer puts them first, each with a space after it.
    let mut at = declarations(translation, &[Kind::Package]).first().map_or(0, |it| it.end);
    rest.push_str(&text[..at]);
    let written_line = split_lines(source).nth(split_lines(&rest).count() - 1).unwrap_or("");
    for range in declarations(translation, &[Kind::Import]) {
        let import = &text[range.clone()];
        let is_written = written_line.contains(import);
        if range.start != at || is_written || !text[range.end..].starts_with(' ') {
            break;
        }
        added.push(import.to_owned());
        at = range.end + 1;
    }

    (rest + &text[at..], added)
}

/// The file with each import on a line of its own, before the first of the user's that sorts after
/// it.
pub fn insert(file: &Parsed, mut added: Vec<String>, line_end: &str) -> String {
    use Kind::*;
    let text = &file.text.source.text;
    let ordinary = declarations(file, &[Import, ImportAll]);
    added.sort();

    let Some(last) = ordinary.last() else {
        return with_first_imports(file, &added, line_end);
    };

    let mut insertions = Vec::new();
    for import in &added {
        insertions.push(match ordinary.iter().find(|&other| text[other.clone()] > **import) {
            Some(later) => (later.start, format!("{import}{line_end}")),
            None => (end_of_line(file, last.end), format!("{line_end}{import}")),
        });
    }
    insertions.sort_by_key(|&(at, _)| at);

    let mut text = text.clone();
    insertions.iter().rev().for_each(|(at, import)| text.insert_str(*at, import));
    text
}

/// The same for a file that has no ordinary import yet. These become a paragraph of their own.
fn with_first_imports(file: &Parsed, added: &[String], line_end: &str) -> String {
    use Kind::*;
    let text = &file.text.source.text;
    if added.is_empty() {
        return text.clone();
    }

    let heading = declarations(file, &[Package, ImportStatic, ImportStaticAll, ImportModule]);
    let at = heading.last().map_or_else(|| end_of_notice(file), |last| end_of_line(file, last.end));
    let paragraphs =
        [&text[..at], &added.join(line_end), text[at..].trim_start_matches(['\n', '\r'])];
    let paragraphs: Vec<&str> = paragraphs.into_iter().filter(|it| !it.is_empty()).collect();
    paragraphs.join(&line_end.repeat(2))
}

/// The end of the comments that a file starts with, such as a licence, if a blank line parts them
/// from the code. Otherwise they are about its first class, and this is zero.
fn end_of_notice(file: &Parsed) -> usize {
    let text = &file.text.source.text;
    let mut notice_end = 0;
    let mut at = 0;
    for &comment in &file.comments {
        let comment = file.text.original_span(comment).range();
        if !text[at..comment.start].trim().is_empty() {
            break;
        }

        at = comment.end;
        let mut lines_after = split_lines(&text[at..]).take(2);
        if lines_after.all(|line| line.trim().is_empty()) {
            notice_end = at;
        }
    }
    notice_end
}

/// The end of the line that `offset` is in, if only a line comment follows. Otherwise `offset`.
fn end_of_line(file: &Parsed, offset: usize) -> usize {
    let rest = split_lines(&file.text.source.text[offset..]).next().unwrap_or("");
    if rest.trim_start().starts_with("//") { offset + rest.len() } else { offset }
}
