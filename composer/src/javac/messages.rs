//! Makes javac's messages name the user's files and quote the user's lines.

use super::staging::Substitute;
use crate::encoding::raw_byte;
use std::path::{Path, PathBuf};

/// How far on each side of the caret the two lines are compared.
const CONTEXT: usize = 40;

pub struct MessageRewriter<'a> {
    /// The temporary folder that holds the substitutes.
    folder: String,
    /// Each substitute with its path there.
    files: Vec<(String, &'a Substitute)>,
}

impl<'a> MessageRewriter<'a> {
    pub fn new(folder: &Path, files: &[(PathBuf, &'a Substitute)]) -> MessageRewriter<'a> {
        let files =
            files.iter().map(|(path, substitute)| (path.display().to_string(), *substitute));
        MessageRewriter { folder: folder.display().to_string(), files: files.collect() }
    }

    /// Rewrites the messages that are about substitutes, and keeps the rest. A message is
    /// `path:line: text`, then the quoted line, then a caret under it.
    pub fn restore(&self, messages: &[u8]) -> Vec<u8> {
        let mut lines = messages.split_inclusive(|&byte| byte == b'\n').peekable();
        let mut restored = Vec::new();
        let mut users_line = None;
        while let Some(line) = lines.next() {
            let text = String::from_utf8_lossy(line);
            let is_caret = |next: &&[u8]| next.trim_ascii() == b"^";
            if let Some(quoted) = users_line
                && let Some(caret) = lines.next_if(is_caret)
            {
                let translated = text.trim_end_matches(['\n', '\r']);
                let column = caret.trim_ascii_end().len() - 1;
                restored.extend(requote(translated, column, quoted).bytes());
                users_line = None;
            } else if text.contains(&self.folder) {
                users_line = self.line_named_by(&text);
                let rename = |text: String, (path, file): &(String, &Substitute)| {
                    text.replace(path, &file.original.to_string_lossy())
                };
                restored.extend(self.files.iter().fold(text.into_owned(), rename).bytes());
            } else {
                // Some messages quote nothing, and then the next quotation is of another file.
                users_line.take_if(|_| text.contains(".java:"));
                restored.extend(line);
            }
        }

        restored
    }

    fn line_named_by(&self, heading: &str) -> Option<&'a str> {
        let (rest, file) = self
            .files
            .iter()
            .find_map(|(path, file)| Some((heading.strip_prefix(path)?, *file)))?;
        let number: usize = rest.strip_prefix(':')?.split(':').next()?.parse().ok()?;
        file.text.lines().flat_map(|line| line.split('\r')).nth(number.checked_sub(1)?)
    }
}

/// The user's line, with the caret where the text is most like that around it in the translation.
fn requote(translated: &str, column: usize, original: &str) -> String {
    let shown: String =
        original.chars().map(|character| raw_byte(character).map_or(character, |_| '?')).collect();
    // javac counts in UTF-16 units, and prints `?` for what the terminal's encoding lacks.
    let units = |text: &str| {
        text.encode_utf16()
            .map(|unit| if unit < 128 { unit } else { b'?'.into() })
            .collect::<Vec<_>>()
    };

    let translated = units(translated);
    let original = units(&shown);
    let (before, after) = translated.split_at(column.min(translated.len()));
    let likeness = |at: usize| {
        let ahead =
            after.iter().zip(&original[at..]).take(CONTEXT).take_while(|(a, b)| a == b).count();
        let behind = before
            .iter()
            .rev()
            .zip(original[..at].iter().rev())
            .take(CONTEXT)
            .take_while(|(a, b)| a == b);
        if ahead == 0 { 0 } else { ahead + behind.count() }
    };

    let best =
        (0..original.len()).rev().max_by_key(|&at| likeness(at)).filter(|&at| likeness(at) > 1);
    let indentation = shown.len() - shown.trim_ascii_start().len();
    format!("{shown}\n{}^\n", " ".repeat(best.unwrap_or(indentation)))
}
