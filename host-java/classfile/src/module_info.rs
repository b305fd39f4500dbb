//! A compiled module declaration (JVMS 4.7.25).

use crate::bytes::Reader;
use crate::class::fixed_size;

/// What a build must know of a module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleInfo {
    /// Its name, with dots.
    pub name: String,
    /// The modules that it names in `requires`.
    pub requires: Vec<String>,
}

impl ModuleInfo {
    /// Reads a `module-info.class`, unless it is damaged.
    pub fn parse(bytes: &[u8]) -> Option<ModuleInfo> {
        let mut reader = Reader::new(bytes, 8);
        let count = usize::from(reader.u16()?);
        let mut pool = vec![&bytes[..0]];
        while pool.len() < count {
            let tag = reader.u8()?;
            let size = if tag == 1 { reader.u16()?.into() } else { fixed_size(tag)? };
            pool.extend(std::iter::repeat_n(
                reader.take(size)?,
                if matches!(tag, 5 | 6) { 2 } else { 1 },
            ));
        }

        let entry = |index: u16| pool.get(usize::from(index)).copied();
        let module = |index: u16| {
            String::from_utf8(entry(Reader::new(entry(index)?, 0).u16()?)?.to_vec()).ok()
        };

        // The flags and the class itself, and no superclass, interfaces, fields or methods.
        reader.take(12)?;
        for _ in 0..reader.u16()? {
            let attribute = entry(reader.u16()?)?;
            let length = reader.u32()?;
            let mut content = Reader::new(reader.take(length as usize)?, 0);
            if attribute == b"Module" {
                let name = module(content.u16()?)?;
                content.take(4)?;
                let count = content.u16()?;
                let required = |_| module(Reader::new(content.take(6)?, 0).u16()?);
                return Some(ModuleInfo {
                    name,
                    requires: (0..count).map(required).collect::<Option<_>>()?,
                });
            }
        }

        None
    }
}
