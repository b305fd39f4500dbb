//! A class file's constant pool (JVMS 4.4).

use crate::bytes::Reader;

/// The byte that starts an entry, and says what it is.
pub mod tag {
    pub const UTF8: u8 = 1;
    pub const INTEGER: u8 = 3;
    pub const FLOAT: u8 = 4;
    pub const LONG: u8 = 5;
    pub const DOUBLE: u8 = 6;
    pub const CLASS: u8 = 7;
    pub const STRING: u8 = 8;
    pub const FIELD_REF: u8 = 9;
    pub const METHOD_REF: u8 = 10;
    pub const INTERFACE_METHOD_REF: u8 = 11;
    pub const NAME_AND_TYPE: u8 = 12;
    pub const METHOD_HANDLE: u8 = 15;
    pub const METHOD_TYPE: u8 = 16;
    pub const DYNAMIC: u8 = 17;
    pub const INVOKE_DYNAMIC: u8 = 18;
    pub const MODULE: u8 = 19;
    pub const PACKAGE: u8 = 20;
}

/// The size of a constant with this tag, which is not text.
pub fn fixed_size(tag: u8) -> Option<usize> {
    use tag::*;
    match tag {
        CLASS | STRING | METHOD_TYPE | MODULE | PACKAGE => Some(2),
        METHOD_HANDLE => Some(3),
        INTEGER | FLOAT | NAME_AND_TYPE | DYNAMIC | INVOKE_DYNAMIC => Some(4),
        FIELD_REF | METHOD_REF | INTERFACE_METHOD_REF => Some(4),
        LONG | DOUBLE => Some(8),
        _ => None,
    }
}

pub fn takes_two_indexes(tag: u8) -> bool {
    matches!(tag, tag::LONG | tag::DOUBLE)
}

/// The offset of each entry. Unused indexes point at the magic number, which is no valid tag.
pub fn read_offsets(reader: &mut Reader) -> Option<Vec<u32>> {
    let count = reader.u16()? as usize;
    let mut pool = Vec::with_capacity(count + 1);
    pool.push(0);
    while pool.len() < count {
        pool.push(reader.at as u32);
        let size = match reader.u8()? {
            tag::UTF8 => reader.u16()? as usize,
            tag => {
                pool.extend(takes_two_indexes(tag).then_some(0));
                fixed_size(tag)?
            }
        };

        reader.take(size)?;
    }

    Some(pool)
}

/// The content of the entry at `index`, if it has this tag. `pool` is from [`read_offsets`].
pub fn entry<'a>(bytes: &'a [u8], pool: &[u32], index: u16, tag: u8) -> Option<Reader<'a>> {
    let mut reader = Reader::new(bytes, *pool.get(index as usize)? as usize);
    (reader.u8()? == tag).then_some(reader)
}

/// The bytes of the text at `index`, not yet decoded.
pub fn utf8<'a>(bytes: &'a [u8], pool: &[u32], index: u16) -> Option<&'a [u8]> {
    let mut reader = entry(bytes, pool, index, tag::UTF8)?;
    let length = reader.u16()?;
    reader.take(length as usize)
}

/// Decodes the class file's modified UTF-8 (JVMS 4.4.7).
pub fn decode_utf16(bytes: &[u8]) -> Vec<u16> {
    let mut units = Vec::with_capacity(bytes.len());
    let mut bytes = bytes.iter().map(|&byte| u16::from(byte));
    while let Some(first) = bytes.next() {
        let mut low_bits = || bytes.next().unwrap_or(0) & 0x3F;
        units.push(match first {
            0..0x80 => first,
            0x80..0xE0 => (first & 0x1F) << 6 | low_bits(),
            _ => (first & 0x0F) << 12 | low_bits() << 6 | low_bits(),
        });
    }

    units
}
