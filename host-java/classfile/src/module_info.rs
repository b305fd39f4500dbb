//! A module's declaration, and its compiled form (JVMS 4.7.25).

use crate::bytes::Reader;
use crate::pool::{fixed_size, tag, takes_two_indexes};

const ACC_TRANSITIVE: u16 = 0x20;

/// A module's name and what it requires. [`ModuleDeclaration`] has its exports too.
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
        let module = ModuleDeclaration::parse(bytes)?;
        Some(ModuleInfo { name: module.name, requires: module.requires })
    }
}

/// What a module requires and exports.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModuleDeclaration {
    /// Its name, with dots.
    pub name: String,
    /// The modules that it names in `requires`.
    pub requires: Vec<String>,
    /// Those of them that it names in `requires transitive`.
    pub requires_transitively: Vec<String>,
    /// Each exported package, with slashes, and the modules that it is exported to. If there are
    /// none, it is exported to all.
    pub exports: Vec<(String, Vec<String>)>,
}

impl ModuleDeclaration {
    /// Reads a `module-info.class`, unless it is damaged.
    pub fn parse(bytes: &[u8]) -> Option<ModuleDeclaration> {
        let mut reader = Reader::new(bytes, 8);
        let pool = Pool::read(&mut reader)?;

        // The flags and the class itself, and no superclass, interfaces, fields or methods.
        reader.take(12)?;
        for _ in 0..reader.u16()? {
            let name = pool.entry(reader.u16()?)?;
            let length = reader.u32()?;
            let content = reader.take(length as usize)?;
            if name == b"Module" {
                return ModuleDeclaration::read_attribute(&mut Reader::new(content, 0), &pool);
            }
        }

        None
    }

    fn read_attribute(reader: &mut Reader, pool: &Pool) -> Option<ModuleDeclaration> {
        let name = pool.name(reader.u16()?)?;
        let mut module = ModuleDeclaration { name, ..ModuleDeclaration::default() };
        let _flags_and_version = reader.take(4)?;

        for _ in 0..reader.u16()? {
            let required = pool.name(reader.u16()?)?;
            let flags = reader.u16()?;
            let _version = reader.u16()?;
            if flags & ACC_TRANSITIVE != 0 {
                module.requires_transitively.push(required.clone());
            }
            module.requires.push(required);
        }

        for _ in 0..reader.u16()? {
            let package = pool.name(reader.u16()?)?;
            let _flags = reader.u16()?;
            let friends = (0..reader.u16()?).map(|_| pool.name(reader.u16()?));
            module.exports.push((package, friends.collect::<Option<_>>()?));
        }

        Some(module)
    }

    /// The packages that code in the module `reader`, or in no module, may use.
    pub(crate) fn exports_to(&self, reader: Option<&str>) -> impl Iterator<Item = String> {
        let admits = move |friends: &[String]| {
            friends.is_empty() || friends.iter().any(|friend| Some(&**friend) == reader)
        };
        let exported = self.exports.iter().filter(move |(_, friends)| admits(friends));
        exported.map(|(package, _)| package.clone())
    }
}

/// The content of each constant, without its tag.
struct Pool<'a>(Vec<&'a [u8]>);

impl<'a> Pool<'a> {
    fn read(reader: &mut Reader<'a>) -> Option<Pool<'a>> {
        let count = usize::from(reader.u16()?);
        let mut entries: Vec<&[u8]> = vec![&[]];
        while entries.len() < count {
            let tag = reader.u8()?;
            let size = if tag == tag::UTF8 { reader.u16()?.into() } else { fixed_size(tag)? };
            let indexes = if takes_two_indexes(tag) { 2 } else { 1 };
            entries.extend(std::iter::repeat_n(reader.take(size)?, indexes));
        }

        Some(Pool(entries))
    }

    fn entry(&self, index: u16) -> Option<&'a [u8]> {
        self.0.get(usize::from(index)).copied()
    }

    /// The name of the module or the package at this index.
    fn name(&self, index: u16) -> Option<String> {
        let text = Reader::new(self.entry(index)?, 0).u16()?;
        String::from_utf8(self.entry(text)?.to_vec()).ok()
    }
}
