//! Argument files and javac's spellings, which are dealt with before the command line is parsed.

use crate::console::cannot;
use std::ffi::OsString;
use std::path::Path;

const ONE_DASH: [&str; 8] = [
    "-classpath",
    "-sourcepath",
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
    let mut arguments = arguments.into_iter();
    for argument in arguments.by_ref() {
        match argument
            .to_str()
            .and_then(|text| text.strip_prefix('@'))
            .filter(|rest| !rest.is_empty())
        {
            Some(rest) if rest.starts_with('@') => expanded.push(rest.into()),
            Some(file) => {
                let bytes =
                    std::fs::read(file).map_err(|cause| cannot("read", Path::new(file), &cause))?;
                expanded.extend(
                    split(&encoding_rs::UTF_8.decode(&bytes).0).into_iter().map(OsString::from),
                );
            }
            None => expanded.push(argument),
        }

        if expanded.last().is_some_and(|last| last == "--") {
            break;
        }
    }

    Ok(expanded.into_iter().chain(arguments).collect())
}

/// Splits at white space outside quotes. A backslash escapes only inside quotes, and `#` starts a
/// comment.
fn split(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut characters = text.chars().peekable();
    let is_line_end = |character: &char| matches!(character, '\n' | '\r');
    while let Some(first) = characters.peek().copied() {
        if first == '#' {
            characters.find(is_line_end);
        } else if characters.next_if(char::is_ascii_whitespace).is_none() {
            let mut word = String::new();
            let mut quote = None;
            while let Some(character) = characters.next_if(|next| {
                !is_line_end(next) && (quote.is_some() || !next.is_ascii_whitespace())
            }) {
                match (character, quote) {
                    ('"' | '\'', None) => quote = Some(character),
                    (_, Some(closing)) if character == closing => quote = None,
                    ('\\', Some(_)) => match characters.next() {
                        Some('\n' | '\r') => {
                            while characters.next_if(char::is_ascii_whitespace).is_some() {}
                        }
                        Some(escaped) => word.push(
                            "nrtf"
                                .find(escaped)
                                .map_or(escaped, |at| ['\n', '\r', '\t', '\x0C'][at]),
                        ),
                        None => {}
                    },
                    _ => word.push(character),
                }
            }
            words.push(word);
        }
    }

    words
}

/// One argument as a line of an argument file.
pub fn quote(argument: &str) -> String {
    format!(
        "\"{}\"\n",
        argument
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('\n', "\\n")
            .replace('\r', "\\r")
    )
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
