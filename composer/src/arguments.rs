//! Argument files and javac's spellings, which are dealt with before the command line is parsed.

use crate::console::cannot;
use crate::javac::Charsets;
use std::ffi::OsString;
use std::iter::Peekable;
use std::path::Path;
use std::str::Chars;

const ONE_DASH: [&str; 9] = [
    "-classpath",
    "-sourcepath",
    "-processorpath",
    "-bootclasspath",
    "-encoding",
    "-release",
    "-source",
    "-optimize",
    "-version",
];

/// Replaces each `@file` before any `--` by the arguments in it. As in javac, `@@x` is `@x`, and
/// files do not nest.
pub fn expand_files(arguments: Vec<OsString>) -> Result<Vec<OsString>, String> {
    let mut expanded = Vec::new();
    let mut unread = arguments.iter();
    for argument in unread.by_ref() {
        let after_at = argument.to_str().and_then(|text| text.strip_prefix('@'));
        match after_at.filter(|rest| !rest.is_empty()) {
            Some(rest) if rest.starts_with('@') => expanded.push(rest.into()),
            Some(file) => expanded.extend(read_file(Path::new(file), &arguments)?),
            None => expanded.push(argument.clone()),
        }

        if expanded.last().is_some_and(|last| last == "--") {
            break;
        }
    }

    expanded.extend(unread.cloned());
    Ok(expanded)
}

/// A file that is not Unicode is read as javac would read it, given this `command_line`.
fn read_file(file: &Path, command_line: &[OsString]) -> Result<Vec<OsString>, String> {
    let bytes = std::fs::read(file).map_err(|cause| cannot("read", file, &cause))?;
    let (text, _, is_malformed) = encoding_rs::UTF_8.decode(&bytes);
    if !is_malformed {
        return Ok(split(&text).into_iter().map(OsString::from).collect());
    }

    let charsets = Charsets::of_javac(command_line);
    let words = split(&charsets.decode_file(&bytes));
    Ok(words.iter().map(|word| charsets.to_argument(word)).collect())
}

fn is_line_end(character: &char) -> bool {
    matches!(character, '\n' | '\r')
}

/// Splits the text of an argument file into words. `#` starts a comment.
fn split(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut characters = text.chars().peekable();
    while let Some(first) = characters.peek().copied() {
        if first == '#' {
            characters.find(is_line_end);
        } else if characters.next_if(char::is_ascii_whitespace).is_none() {
            words.push(take_word(&mut characters));
        }
    }

    words
}

/// A word ends at white space outside quotes, or with its line. A backslash escapes only inside
/// quotes.
fn take_word(characters: &mut Peekable<Chars>) -> String {
    let mut word = String::new();
    let mut quote = None;
    while let Some(character) = characters
        .next_if(|next| !is_line_end(next) && (quote.is_some() || !next.is_ascii_whitespace()))
    {
        match (character, quote) {
            ('"' | '\'', None) => quote = Some(character),
            (_, Some(closing)) if character == closing => quote = None,
            ('\\', Some(_)) => word.extend(take_escape(characters)),
            _ => word.push(character),
        }
    }

    word
}

/// The character that follows a backslash. An escaped line end joins two lines, and gives none.
fn take_escape(characters: &mut Peekable<Chars>) -> Option<char> {
    match characters.next()? {
        '\n' | '\r' => {
            while characters.next_if(char::is_ascii_whitespace).is_some() {}
            None
        }
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        'f' => Some('\x0C'),
        other => Some(other),
    }
}

/// One argument as a line of an argument file.
pub fn quote(argument: &str) -> String {
    let escaped = argument.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"\n", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}

/// Gives javac's one-dash options a second dash.
pub fn respell(arguments: &mut [OsString]) {
    for argument in arguments.iter_mut().take_while(|argument| *argument != "--") {
        match argument.to_str() {
            Some("-cp") => *argument = "--classpath".into(),
            Some(option) if ONE_DASH.contains(&option) => *argument = format!("-{option}").into(),
            _ => {}
        }
    }
}

/// The names in every `--features`, if there is any.
pub fn features(arguments: &[OsString]) -> Option<Vec<String>> {
    let mut words =
        arguments.iter().map(|argument| argument.to_string_lossy()).take_while(|word| word != "--");
    let mut features = None;
    while let Some(word) = words.next() {
        let list = if word == "--features" {
            words.next()
        } else {
            word.strip_prefix("--features=").map(Into::into)
        };

        if let Some(list) = list {
            let names = list.split([',', ' ']).filter(|name| !name.is_empty()).map(str::to_owned);
            features.get_or_insert_with(Vec::new).extend(names);
        }
    }

    features
}
