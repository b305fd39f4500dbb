//! Between the bytes of a file and its text.

mod names;
mod reuse;

pub use names::named;
pub use reuse::encode_like;

use ablej_host::Source;
use encoding_rs::{EncoderResult, UTF_16BE, UTF_16LE};
use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// One of the Encoding Standard.
    Standard(&'static encoding_rs::Encoding),
    /// A code page of MS-DOS.
    Dos(u16),
}

pub const UTF_8: Encoding = Encoding::Standard(encoding_rs::UTF_8);

impl Encoding {
    pub fn is_utf16(self) -> bool {
        self == Encoding::Standard(UTF_16BE) || self == Encoding::Standard(UTF_16LE)
    }
}

/// How a file was stored, if not as plain UTF-8.
pub enum Storage {
    /// In the encoding that the user named, but all ASCII, so that the text has the same bytes.
    Ascii,
    /// With a byte-order mark, which javac cannot read.
    Marked,
    /// In the encoding that the user named. The bytes are kept, since decoding may not be
    /// reversible.
    Encoded(Vec<u8>),
    /// As UTF-8 with other bytes in it, the first at this offset of the text.
    Mixed(usize),
}

pub fn starts_with_mark(file: &Path) -> bool {
    let mut start = [0; 3];
    let is_read = file.is_file()
        && std::fs::File::open(file).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    is_read && encoding_rs::Encoding::for_bom(&start).is_some()
}

fn decode_dos(bytes: &[u8], page: u16) -> String {
    let table = oem_cp::code_table::DECODING_TABLE_CP_MAP.get(&page);
    table.map(|table| table.decode_string_lossy(bytes)).unwrap_or_default()
}

/// Decodes with a replacement character for whatever the encoding does not allow.
pub fn decode_lossily(bytes: &[u8], encoding: Encoding) -> String {
    match encoding {
        Encoding::Standard(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
        Encoding::Dos(page) => decode_dos(bytes, page),
    }
}

/// A source file's text and how it was stored, or why it cannot be read. A byte-order mark
/// overrides `encoding`. If the caller `is_lenient`, bytes that the encoding does not allow are
/// replaced, and are no error.
pub fn decode(
    bytes: Vec<u8>,
    encoding: Encoding,
    is_lenient: bool,
) -> Result<(String, Option<Storage>), String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("it is UTF-32; save it as UTF-8".to_owned());
    }

    let (encoding, mark_length) = match (encoding_rs::Encoding::for_bom(&bytes), encoding) {
        (Some(marked), _) => marked,
        (None, Encoding::Standard(encoding)) => (encoding, 0),
        (None, Encoding::Dos(page)) => {
            return Ok((decode_dos(&bytes, page), Some(Storage::Encoded(bytes))));
        }
    };
    if encoding == encoding_rs::UTF_8 {
        return decode_utf8(bytes, mark_length);
    }
    if mark_length == 0 && encoding.is_ascii_compatible() && bytes.is_ascii() {
        return Ok((String::from_utf8(bytes).unwrap_or_default(), Some(Storage::Ascii)));
    }

    let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    if is_malformed && !is_lenient {
        return Err(format!("it is not valid {}", encoding.name()));
    }
    let text = text.into_owned();
    let storage = if mark_length > 0 { Storage::Marked } else { Storage::Encoded(bytes) };
    Ok((text, Some(storage)))
}

/// Each byte that is not UTF-8 becomes a character from which [`raw_byte`] gets it back.
fn decode_utf8(
    mut bytes: Vec<u8>,
    mark_length: usize,
) -> Result<(String, Option<Storage>), String> {
    let unmarked_utf16 = match bytes[..] {
        [0, 1..=255, 0, _, ..] => Some("UTF-16BE"),
        [1..=255, 0, _, 0, ..] => Some("UTF-16LE"),
        _ => None,
    };
    if let Some(name) = unmarked_utf16 {
        return Err(format!("it looks like UTF-16 with no byte-order mark; try --encoding {name}"));
    }

    bytes.drain(..mark_length);
    let malformed = match String::from_utf8(bytes) {
        Ok(text) => return Ok((text, (mark_length > 0).then_some(Storage::Marked))),
        Err(malformed) => malformed,
    };

    let stand_in = |&byte: &u8| char::from_u32(Source::RAW_BYTES + u32::from(byte));
    let mut text = String::new();
    for chunk in malformed.as_bytes().utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().filter_map(stand_in));
    }
    Ok((text, Some(Storage::Mixed(malformed.utf8_error().valid_up_to()))))
}

/// The byte that a character stands for, if it could not be decoded.
pub fn raw_byte(character: char) -> Option<u8> {
    (character as u32).checked_sub(Source::RAW_BYTES)?.try_into().ok()
}

/// Text with its undecoded bytes put back.
pub fn restore(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match raw_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}

/// Java source in this encoding. A character that the encoding lacks becomes a Unicode escape.
pub fn encode(text: &str, encoding: Encoding) -> Cow<'_, [u8]> {
    if encoding == UTF_8 || (text.is_ascii() && !encoding.is_utf16()) {
        return text.as_bytes().into();
    }
    let Encoding::Standard(encoding) = encoding else {
        return text
            .chars()
            .flat_map(|next| if next.is_ascii() { vec![next as u8] } else { escape(next) })
            .collect();
    };

    if encoding == UTF_16BE || encoding == UTF_16LE {
        return text
            .encode_utf16()
            .flat_map(if encoding == UTF_16BE { u16::to_be_bytes } else { u16::to_le_bytes })
            .collect();
    }

    let mut encoder = encoding.new_encoder();
    let mut bytes = Vec::new();
    let mut rest = text;
    loop {
        bytes.reserve(rest.len() + 16);
        let (result, read) =
            encoder.encode_from_utf8_to_vec_without_replacement(rest, &mut bytes, true);
        rest = &rest[read..];
        match result {
            EncoderResult::InputEmpty => return bytes.into(),
            EncoderResult::OutputFull => {}
            EncoderResult::Unmappable(character) => bytes.extend(escape(character)),
        }
    }
}

fn escape(character: char) -> Vec<u8> {
    character
        .encode_utf16(&mut [0; 2])
        .iter()
        .flat_map(|unit| format!("\\u{unit:04x}").into_bytes())
        .collect()
}
