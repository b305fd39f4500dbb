//! The comments that are still to be laid out. They are kept apart from the tree, so that no change
//! to it can lose one.

use crate::lines::{Lines, is_in_name};
use crate::style::split_lines;
use ablej_syntax::parse::Parsed;
use std::collections::BTreeMap;
use std::ops::Range;

pub struct Comment {
    pub text: String,
    pub start: usize,
    pub line: usize,
    pub last_line: usize,
    /// Whether the user wrote code before it on its line.
    pub follows_code: bool,
    pub ends_line: bool,
    /// For a comment at the end of a changed line, where the translation has the word that the user
    /// wrote last before it. Generated code may have come between the two.
    subject: Option<usize>,
}

/// By their offsets.
pub struct Comments(BTreeMap<usize, Comment>);

impl Comments {
    pub fn of(parsed: &Parsed, lines: &Lines) -> Comments {
        let ranges = parsed.comments.iter().map(|&span| parsed.text.original_span(span).range());
        Comments(ranges.map(|range| (range.start, Comment::at(range, lines))).collect())
    }

    /// Removes the comments that start in a range, and returns them in order.
    pub fn take(&mut self, range: Range<usize>) -> Vec<Comment> {
        self.take_while(range, |_| true)
    }

    /// The same, up to the first that is not wanted.
    pub fn take_while(
        &mut self,
        range: Range<usize>,
        mut is_wanted: impl FnMut(&Comment) -> bool,
    ) -> Vec<Comment> {
        let inside = self.0.range(range.start..range.end.max(range.start));
        let wanted = inside.take_while(|(_, comment)| is_wanted(comment));
        let starts: Vec<usize> = wanted.map(|(&start, _)| start).collect();
        starts.iter().filter_map(|start| self.0.remove(start)).collect()
    }

    /// Removes the comments that the user wrote after the code in `code`, on its last line.
    pub fn take_trailing(&mut self, code: Range<usize>, lines: &Lines) -> Vec<Comment> {
        let line = lines.line_of(code.end);
        let mut end = code.end;
        self.take_while(code.end..usize::MAX, |comment| {
            let is_next = lines.translation[end..comment.start].trim().is_empty();
            let is_about_code = comment.subject.is_some_and(|subject| code.contains(&subject));
            end = comment.start + comment.text.len();
            comment.line == line
                && comment.follows_code
                && (is_about_code || (is_next && comment.ends_line))
        })
    }
}

impl Comment {
    fn at(range: Range<usize>, lines: &Lines) -> Comment {
        let text = &lines.translation[range.clone()];
        let line = lines.line_of(range.start);
        let rest = lines.translation[range.end..].trim_start_matches([' ', '\t']);
        let ends_line = rest.is_empty() || rest.starts_with(['\n', '\r']) || rest.starts_with("//");

        let first_line = split_lines(text).next().unwrap_or_default();
        let written = lines.written(line);
        let code = written.rfind(first_line).map_or("", |start| &written[..start]);
        let last_word = code.rsplit(|it| !is_in_name(it)).find(|word| !word.is_empty());

        let translated = lines.before(range.start);
        let found = last_word.and_then(|word| last_whole_word(translated, word));
        Comment {
            text: text.to_owned(),
            start: range.start,
            line,
            last_line: lines.line_of(range.end),
            follows_code: !code.trim().is_empty(),
            ends_line,
            subject: found
                .filter(|_| ends_line && !lines.are_unchanged(line, line))
                .map(|at| range.start - translated.len() + at),
        }
    }

    pub fn is_line_comment(&self) -> bool {
        !self.text.starts_with("/*")
    }
}

fn last_whole_word(text: &str, word: &str) -> Option<usize> {
    let is_whole = |&at: &usize| {
        !text[..at].ends_with(is_in_name) && !text[at + word.len()..].starts_with(is_in_name)
    };
    text.rmatch_indices(word).map(|(at, _)| at).find(is_whole)
}
