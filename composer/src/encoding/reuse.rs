//! Encodes a translation with its source's own bytes. Encoding afresh may give others: a character
//! may have two codes, or one that can only be read, and javac's tables are not quite ours.

use super::{Encoding, decode_dos, encode};
use std::collections::HashMap;

#[derive(Default)]
struct Line {
    text: String,
    bytes: Vec<u8>,
    /// Each stretch of characters beyond ASCII, and its bytes with any escape sequences around
    /// them.
    runs: Vec<(String, Vec<u8>)>,
}

/// Encodes `text`, which was made line by line from the file with the bytes `source`.
pub fn encode_like(text: &str, source: &[u8], encoding: Encoding) -> Vec<u8> {
    if encoding.is_utf16() {
        return encode(text, encoding).into_owned();
    }

    let lines = lines(source, encoding);
    let anywhere: HashMap<&str, &[u8]> =
        lines.iter().flat_map(|line| &line.runs).map(|(run, bytes)| (&**run, &**bytes)).collect();
    let mut encoded = Vec::with_capacity(source.len());
    for (index, mut rest) in text.split_inclusive(['\n', '\r']).enumerate() {
        if let Some(same) = lines.get(index).filter(|line| line.text == rest) {
            encoded.extend(&same.bytes);
            continue;
        }

        let mut unused: Vec<_> = lines.get(index).into_iter().flat_map(|line| &line.runs).collect();
        while let Some(first) = rest.chars().next() {
            // A run is all ASCII, or has none.
            let length = rest.find(|next: char| next.is_ascii() != first.is_ascii());
            let run = &rest[..length.unwrap_or(rest.len())];
            rest = &rest[run.len()..];

            let in_line = unused
                .iter()
                .position(|(text, _)| text == run)
                .map(|position| &*unused.remove(position).1);
            match in_line.or_else(|| anywhere.get(run).copied()) {
                Some(bytes) => encoded.extend(bytes),
                None => encoded.extend(&*encode(run, encoding)),
            }
        }
    }

    encoded
}

/// Decodes a byte at a time, to learn which bytes give which characters.
fn lines(source: &[u8], encoding: Encoding) -> Vec<Line> {
    let mut decode: Box<dyn FnMut(u8) -> String> = match encoding {
        Encoding::Dos(page) => Box::new(move |byte| decode_dos(&[byte], page)),
        Encoding::Standard(standard) => {
            let mut decoder = standard.new_decoder_without_bom_handling();
            Box::new(move |byte| {
                let mut decoded = String::with_capacity(32);
                let _ = decoder.decode_to_string(&[byte], &mut decoded, false);
                decoded
            })
        }
    };

    let mut lines = Vec::new();
    let mut line = Line::default();
    let mut run_text = String::new();
    let mut run_bytes = Vec::new();
    for &byte in source {
        let decoded = decode(byte);
        line.text += &decoded;
        line.bytes.push(byte);

        // An ASCII character is its own byte, and ends the run of other characters before it.
        let Some(before) = decoded.strip_suffix(|last: char| last.is_ascii()) else {
            run_text += &decoded;
            run_bytes.push(byte);
            continue;
        };

        run_text += before;
        let run = (std::mem::take(&mut run_text), std::mem::take(&mut run_bytes));
        line.runs.extend(Some(run).filter(|(text, _)| !text.is_empty()));
        if decoded.ends_with(['\n', '\r']) {
            lines.push(std::mem::take(&mut line));
        }
    }

    lines.push(line);
    lines
}
