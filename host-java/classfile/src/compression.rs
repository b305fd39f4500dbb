//! Undoes what `jlink --compress` does to the resources of a module image.

use crate::bytes::{Reader, little};
use crate::pool::{fixed_size, tag, takes_two_indexes};
use crate::zip::{LARGEST_ENTRY, inflate};

const MAGIC: usize = 0xCAFE_FAFA;
const HEADER_SIZE: usize = 29;
/// There are two methods, so a resource with more layers than this is damaged.
const MOST_LAYERS: usize = 4;
/// The tags of the constants whose text `compact-cp` has moved to the image's table.
const SHARED_STRING: u8 = 23;
const SHARED_DESCRIPTOR: u8 = 25;

/// Unpacks a resource. Each layer of packing starts with a header that names its method. `string`
/// gives the string at an offset of the image's table.
pub fn expand<'a>(packed: &[u8], string: impl Fn(usize) -> &'a [u8]) -> Option<Vec<u8>> {
    let mut bytes = packed.to_vec();
    for _ in 0..MOST_LAYERS {
        if little::<4>(&bytes, 0) != Some(MAGIC) {
            return Some(bytes);
        }

        let content = bytes.get(HEADER_SIZE..)?;
        bytes = match string(little::<4>(&bytes, 20)?) {
            b"zip" => inflate(content, little::<8>(&bytes, 12)?, true)?,
            b"compact-cp" => restore_strings(content, &string)?,
            _ => return None,
        };
    }

    None
}

/// Puts the strings that were moved to the image's table back into a class's constant pool.
fn restore_strings<'a>(content: &[u8], string: &impl Fn(usize) -> &'a [u8]) -> Option<Vec<u8>> {
    let mut reader = Reader::new(content, 8);
    let mut slots = usize::from(reader.u16()?).saturating_sub(1);
    let mut class = content[..reader.at].to_vec();
    while slots > 0 && class.len() < LARGEST_ENTRY {
        let tag = reader.u8()?;
        slots = slots.saturating_sub(if takes_two_indexes(tag) { 2 } else { 1 });
        let text = match tag {
            tag::UTF8 => reader.u16().and_then(|length| reader.take(length.into()))?.to_vec(),
            SHARED_STRING => string(compact_number(&mut reader)?).to_vec(),
            SHARED_DESCRIPTOR => descriptor(&mut reader, string)?,
            _ => {
                class.push(tag);
                class.extend(reader.take(fixed_size(tag)?)?);
                continue;
            }
        };

        class.push(tag::UTF8);
        class.extend(u16::try_from(text.len()).ok()?.to_be_bytes());
        class.extend(text);
    }

    class.extend(&content[reader.at..]);
    Some(class)
}

/// A descriptor is kept without its class names, and then a package and a name for each `L`.
fn descriptor<'a>(reader: &mut Reader, string: &impl Fn(usize) -> &'a [u8]) -> Option<Vec<u8>> {
    let shape = string(compact_number(reader)?);
    let length = compact_number(reader)?;
    let mut names = Reader::new(reader.take(length)?, 0);
    let mut text = Vec::new();
    for &byte in shape {
        text.push(byte);
        if byte == b'L' {
            let package = string(compact_number(&mut names)?);
            let name = string(compact_number(&mut names)?);
            text.extend([package, if package.is_empty() { b"" } else { b"/" }, name].concat());
        }
    }

    Some(text)
}

/// Reads a number of four bytes, or of fewer if its top bit is set; then the next two bits say how
/// many.
fn compact_number(reader: &mut Reader) -> Option<usize> {
    let first = usize::from(reader.u8()?);
    let is_short = first & 0x80 != 0;
    let length = if is_short { first >> 5 & 3 } else { 4 };
    let high_bits = if is_short { first & 0x1F } else { first };

    let rest = reader.take(length.checked_sub(1)?)?;
    Some(rest.iter().fold(high_bits, |value, &byte| value << 8 | usize::from(byte)))
}
