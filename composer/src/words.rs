//! Splits Java of any level, with any extension, into rough tokens. It never fails, as the host's
//! scanner may.

/// A name, a number, a literal in quotes, or any other single character.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub offset: usize,
    pub text: &'a str,
}

pub fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || matches!(character, '_' | '$' | '\\')
        || !character.is_ascii()
}

/// Leaves out comments and white space.
pub fn words(text: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut offset = 0;
    while let Some(first) = text[offset..].chars().next() {
        let rest = &text[offset..];
        let is_comment = rest.starts_with("//") || rest.starts_with("/*");
        let length = match first {
            '/' if rest.starts_with("//") => rest.find(['\n', '\r']),
            '/' if is_comment => rest[2..].find("*/").map(|end| end + 4),
            '"' if rest.starts_with("\"\"\"") => quoted_length(rest, "\"\"\""),
            '"' | '\'' => quoted_length(rest, &rest[..1]),
            _ if is_in_name(first) => rest.find(|next| !is_in_name(next)),
            _ => Some(1),
        };

        let text = &rest[..length.unwrap_or(rest.len())];
        words
            .extend((!is_comment && !first.is_ascii_whitespace()).then_some(Word { offset, text }));
        offset += text.len();
    }

    words
}

/// Only a text block goes past the end of its line.
fn quoted_length(text: &str, quote: &str) -> Option<usize> {
    let mut characters = text.char_indices().skip(quote.len());
    while let Some((offset, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '\n' | '\r' if quote.len() == 1 => return Some(offset),
            _ if text[offset..].starts_with(quote) => return Some(offset + quote.len()),
            _ => {}
        }
    }

    None
}
