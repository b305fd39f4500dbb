//! The lines of a translation beside those of its source, which tell whose code is whose.

use crate::style::{self, split_lines};
use crate::tree::{Tree, Word};
use ablej_host::Source;
use std::collections::HashSet;

/// Lines are numbered from zero, and offsets count the bytes of the translation.
pub struct Lines<'a> {
    pub translation: &'a str,
    starts: Vec<u32>,
    translated: Vec<&'a str>,
    written: Vec<&'a str>,
    /// For each line, how many before it have changed.
    changed_before: Vec<usize>,
    /// The source's words that have a `$`.
    written_with_dollar: HashSet<&'a str>,
}

impl<'a> Lines<'a> {
    pub fn new(source: &'a Source, translation: &'a Source) -> Lines<'a> {
        let translated: Vec<&str> = split_lines(&translation.text).collect();
        let mut written: Vec<&str> = split_lines(&source.text).collect();
        written.resize(translated.len(), "");

        let mut changed_before = vec![0];
        for (line, (after, before)) in translated.iter().zip(&written).enumerate() {
            changed_before.push(changed_before[line] + usize::from(after != before));
        }

        let words = source.text.split(|character| !is_in_name(character));
        Lines {
            translation: &translation.text,
            starts: translation.line_starts(),
            translated,
            written,
            changed_before,
            written_with_dollar: words.filter(|word| word.contains('$')).collect(),
        }
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset) - 1
    }

    pub fn written(&self, line: usize) -> &'a str {
        self.written[line]
    }

    pub fn indentation(&self, line: usize) -> usize {
        style::indentation(self.translated[line])
    }

    /// The translation from the start of its line up to `offset`.
    pub fn before(&self, offset: usize) -> &'a str {
        &self.translation[self.starts[self.line_of(offset)] as usize..offset]
    }

    pub fn starts_line(&self, offset: usize) -> bool {
        self.before(offset).trim_start().is_empty()
    }

    /// Whether every line from `first` to `last` is as the user wrote it.
    pub fn are_unchanged(&self, first: usize, last: usize) -> bool {
        self.changed_before[first] == self.changed_before[last + 1]
    }

    /// Whether the word is the user's, on a line that is as the user wrote it.
    pub fn is_untouched(&self, word: &Word) -> bool {
        word.number.is_some() && self.are_unchanged(word.line, word.line)
    }

    /// Whether the user began a line with this word.
    pub fn is_at_users_break(&self, word: &Word) -> bool {
        word.number.is_some()
            && self.starts_line(word.start)
            && self.written[word.line].trim_start().starts_with(&word.text)
    }

    /// Whether the user wrote this code, even if its line has changed elsewhere.
    pub fn is_written(&self, tree: &Tree) -> bool {
        let first = tree.first();
        let text = self.translation.get(first.start..tree.last().end);
        self.is_untouched(first) || text.is_some_and(|text| self.written[first.line].contains(text))
    }

    /// Whether a name is one that only the translation has, with a `$` in it.
    pub fn is_generated_name(&self, name: &str) -> bool {
        name.contains('$')
            && name.chars().all(is_in_name)
            && !self.written_with_dollar.contains(name)
    }

    /// How many blank lines the user left before line `next`, and after line `previous`.
    pub fn blank_between(&self, previous: usize, next: usize) -> usize {
        let between = self.written.get(previous + 1..next).unwrap_or_default();
        let is_blank = |line: &&&str| line.trim().is_empty();
        // The lines that stood between may have translated to nothing.
        let at_least = usize::from(between.iter().any(|line| is_blank(&line)));
        between.iter().rev().take_while(is_blank).count().max(at_least)
    }
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}
