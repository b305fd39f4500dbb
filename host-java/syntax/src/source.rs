//! Source text, and the translation of Unicode escapes (JLS 3.3).

use crate::Span;
use std::path::PathBuf;

/// One file's text.
#[derive(Clone, Debug)]
pub struct Source {
    /// Where it came from, as messages should show it.
    pub path: PathBuf,
    /// Its content.
    pub text: String,
}

/// A Rust string cannot hold a lone surrogate, so an escaped one is kept as a private-use
/// character, at its offset from this one.
const SURROGATES: u32 = 0x10_F000;

impl Source {
    /// A reader may keep a byte `b` that it cannot decode as the character `RAW_BYTES + b`, which
    /// counts as a letter.
    pub const RAW_BYTES: u32 = 0x10_FE00;

    /// The offset at which each line starts. LF, CR and CRLF all end a line.
    pub fn line_starts(&self) -> Vec<u32> {
        let bytes = self.text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        std::iter::once(0).chain(ends.map(|at| at as u32 + 1)).collect()
    }
}

/// Appends the UTF-16 code units of a character of translated text.
pub(crate) fn push_units(units: &mut Vec<u16>, character: char) {
    match (character as u32).checked_sub(SURROGATES) {
        Some(offset @ ..0x800) => units.push(0xD800 + offset as u16),
        _ => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
    }
}

/// Translated text, with Unicode escapes for its control characters and all beyond ASCII. It must
/// have no line end.
pub fn with_unicode_escapes(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if matches!(character, ' '..='~') || character as u32 & !0xFF == Source::RAW_BYTES {
            escaped.push(character);
        } else {
            let mut units = Vec::new();
            push_units(&mut units, character);
            escaped.extend(units.iter().map(|unit| format!("\\u{unit:04x}")));
        }
    }
    escaped
}

/// A source with its Unicode escapes translated. Every span in the analysis refers to the
/// translated text.
pub struct Text {
    /// The text as it was written.
    pub source: Source,
    /// The translated text, if the source has any escape.
    translated: Option<String>,
    /// For the end of each escape, its offsets in the translated and in the original text.
    shifts: Vec<(u32, u32)>,
    /// Each `\u` that four hexadecimal digits do not follow.
    pub malformed_escapes: Vec<Span>,
}

impl Text {
    /// Translates the escapes of a source.
    pub fn new(source: Source) -> Text {
        let text = source.text.as_str();
        let mut translated = String::new();
        let mut shifts = Vec::new();
        let mut malformed_escapes = Vec::new();
        let mut copied = 0;
        for at in memchr::memmem::find_iter(text.as_bytes(), b"\\u") {
            // A backslash that is itself escaped starts no Unicode escape.
            let backslashes_before =
                || text[copied..at].bytes().rev().take_while(|&byte| byte == b'\\').count();
            if at < copied || backslashes_before() % 2 == 1 {
                continue;
            }

            let Some((character, length)) = escape(&text[at..]) else {
                let start = (translated.len() + at - copied) as u32;
                malformed_escapes.push(Span::new(start, start + 2));
                continue;
            };

            translated.reserve_exact(text.len() - translated.len().max(copied));
            translated.push_str(&text[copied..at]);
            translated.push(character);
            copied = at + length;
            shifts.push((translated.len() as u32, copied as u32));
        }

        let translated = (copied > 0).then(|| translated + &text[copied..]);
        Text { source, translated, shifts, malformed_escapes }
    }

    /// A text that is not Java, in which nothing is translated.
    pub fn verbatim(source: Source) -> Text {
        Text { source, translated: None, shifts: Vec::new(), malformed_escapes: Vec::new() }
    }

    /// The translated text.
    pub fn as_str(&self) -> &str {
        self.translated.as_deref().unwrap_or(&self.source.text)
    }

    /// Maps a span of the translated text to the text as it was written.
    pub fn original_span(&self, span: Span) -> Span {
        let original = |offset: u32| {
            let escapes_before = self.shifts.partition_point(|&(end, _)| end <= offset);
            match self.shifts[..escapes_before].last() {
                Some(&(translated_end, original_end)) => original_end + (offset - translated_end),
                None => offset,
            }
        };
        let boundary =
            |offset: u32| self.source.text.floor_char_boundary(original(offset) as usize) as u32;
        Span::new(boundary(span.start), boundary(span.end.max(span.start)))
    }

    /// What was written for a span of the translated text.
    pub fn original(&self, span: Span) -> &str {
        &self.source.text[self.original_span(span).range()]
    }
}

/// The character and the length of the escape, or pair of surrogate escapes, at the start of
/// `text`.
fn escape(text: &str) -> Option<(char, usize)> {
    let unit = |text: &str| {
        let digits = text.strip_prefix("\\u")?.trim_start_matches('u');
        let hex = digits.get(..4).filter(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
        Some((u16::from_str_radix(hex, 16).ok()?, text.len() - digits.len() + 4))
    };

    let (first, length) = unit(text)?;
    if let Some(character) = char::from_u32(first.into()) {
        return Some((character, length));
    }

    let pair = unit(&text[length..]).and_then(|(second, more)| {
        Some((char::decode_utf16([first, second]).next()?.ok()?, length + more))
    });
    pair.or(Some((char::from_u32(SURROGATES + u32::from(first - 0xD800))?, length)))
}
