//! Hands javac a command line of any length, with any characters in it.

use super::charsets::Charsets;
use crate::arguments;
use crate::console::cannot;
use std::ffi::{OsStr, OsString};
use std::path::Path;

/// How many bytes of arguments may bypass the files. Windows allows a command line of 32,767
/// characters.
const ROOM_ON_COMMAND_LINE: usize = 24_000;

/// Writes `words` to argument files in `folder`, and returns the arguments that stand for them.
///
/// ASCII means the same in every charset that javac may read the files in. A few other words stay
/// on the command line, between the files. If there are too many, they are written in javac's
/// charset, which `jvm_flags` may set.
pub fn write(
    words: &[OsString],
    jvm_flags: &[OsString],
    folder: &Path,
) -> Result<Vec<OsString>, String> {
    let beyond_ascii = words.iter().filter(|word| !word.is_ascii());
    let needed_room: usize = beyond_ascii.map(|word| word.len() + "@ \"\"".len()).sum();
    let charsets = (needed_room > ROOM_ON_COMMAND_LINE).then(|| Charsets::of_javac(jvm_flags));
    let line_for = |word: &OsStr| match &charsets {
        _ if word.is_ascii() => Some(arguments::quote(&word.to_string_lossy()).into_bytes()),
        Some(charsets) => charsets.encode_line(&arguments::quote(&charsets.to_text(word))),
        None => None,
    };

    let lines: Vec<_> = words.iter().map(|word| (word, line_for(word))).collect();
    let mut arguments = Vec::new();
    for run in lines.chunk_by(|(_, first), (_, second)| first.is_some() && second.is_some()) {
        if let [(word, None)] = run {
            // javac reads `@@` as a plain `@`.
            let escape = if word.as_encoded_bytes().starts_with(b"@") { "@" } else { "" };
            arguments.push(OsString::from_iter([escape.as_ref(), word.as_os_str()]));
            continue;
        }

        let file = folder.join(format!("arguments-{}", arguments.len()));
        let content: Vec<u8> = run.iter().flat_map(|(_, line)| line).flatten().copied().collect();
        std::fs::write(&file, content).map_err(|cause| cannot("write", &file, &cause))?;
        arguments.push(OsString::from_iter(["@".as_ref(), file.as_os_str()]));
    }

    Ok(arguments)
}
