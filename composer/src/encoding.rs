//! Between the bytes of a file and its text.

use ablej_host::Source;
use encoding_rs::{EncoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

/// How a file was stored, if not as plain UTF-8.
pub enum Storage {
    /// With a byte-order mark, which javac cannot read.
    Marked,
    /// In the encoding that the user named. The bytes are kept, since decoding may not be reversible.
    Encoded(Vec<u8>),
    /// As UTF-8 with other bytes in it, the first at this offset of the text.
    Mixed(usize),
}

/// The encoding that Java or the web knows by this name.
pub fn named(name: &str) -> Result<&'static Encoding, String> {
    let lower = name.to_ascii_lowercase();
    let label = match lower.as_str() {
        "utf-16" | "utf16" | "utf_16" | "unicodebigunmarked" => "utf-16be".to_owned(),
        "unicodelittleunmarked" => "utf-16le".to_owned(),
        "macroman" | "x-macroman" => "macintosh".to_owned(),
        "ms936" | "cp936" | "euc_cn" => "gbk".to_owned(),
        "ms949" | "cp949" => "euc-kr".to_owned(),
        "ms950" | "cp950" => "big5".to_owned(),
        "cp932" => "shift_jis".to_owned(),
        _ => lower.replace('_', "-"),
    };
    let known = Encoding::for_label_no_replacement(label.as_bytes());
    known.ok_or_else(|| format!("the encoding `{name}` is not one that ablej knows"))
}

/// The text, or why there is none.
pub fn decode(bytes: Vec<u8>, encoding: &'static Encoding) -> Result<(String, Option<Storage>), String> {
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or((encoding, 0));
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("it is UTF-32; save it as UTF-8".to_owned());
    }
    if encoding != UTF_8 {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(Cow::into_owned);
        let text = text.ok_or_else(|| format!("it is not valid {}", encoding.name()))?;
        return Ok((text, Some(if mark > 0 { Storage::Marked } else { Storage::Encoded(bytes) })));
    }
    if let [first, second, third, fourth, ..] = bytes[..]
        && ((first == 0 && third == 0 && second != 0) || (second == 0 && fourth == 0 && first != 0))
    {
        return Err(format!(
            "it looks like UTF-16 with no byte-order mark; try --encoding UTF-16{}",
            if first == 0 { "BE" } else { "LE" }
        ));
    }
    match String::from_utf8(if mark > 0 { bytes[mark..].to_vec() } else { bytes }) {
        Ok(text) => Ok((text, (mark > 0).then_some(Storage::Marked))),
        Err(error) => {
            let mut text = String::new();
            for chunk in error.as_bytes().utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(
                    chunk.invalid().iter().filter_map(|&byte| char::from_u32(Source::RAW_BYTES + u32::from(byte))),
                );
            }
            Ok((text, Some(Storage::Mixed(error.utf8_error().valid_up_to()))))
        }
    }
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
pub fn encode<'a>(text: &'a str, encoding: &'static Encoding) -> Cow<'a, [u8]> {
    if encoding == UTF_8 {
        return text.as_bytes().into();
    }
    if encoding == UTF_16BE || encoding == UTF_16LE {
        return text
            .encode_utf16()
            .flat_map(if encoding == UTF_16BE { u16::to_be_bytes } else { u16::to_le_bytes })
            .collect();
    }
    let (mut encoder, mut bytes, mut rest) = (encoding.new_encoder(), Vec::new(), text);
    loop {
        bytes.reserve(rest.len() + 16);
        let (result, read) = encoder.encode_from_utf8_to_vec_without_replacement(rest, &mut bytes, true);
        rest = &rest[read..];
        match result {
            EncoderResult::InputEmpty => return bytes.into(),
            EncoderResult::OutputFull => {}
            EncoderResult::Unmappable(character) => {
                bytes.extend(
                    character.encode_utf16(&mut [0; 2]).iter().flat_map(|unit| format!("\\u{unit:04x}").into_bytes()),
                );
            }
        }
    }
}
