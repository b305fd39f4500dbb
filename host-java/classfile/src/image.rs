//! The JDK's module image, `lib/modules`: a perfect hash table from `/module/package/Class.class`
//! to bytes.

use crate::bytes::{Reader, little, slice};
use crate::container::Container;
use crate::stored::{copy, map};
use crate::{Error, ModuleDeclaration, compression};
use memmap2::Mmap;
use rustc_hash::FxHashMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

const MAGIC: usize = 0xCAFE_DADA;
const HASH_MULTIPLIER: u32 = 0x0100_0193;
const HEADER_SIZE: usize = 28;
/// The format of JDK 9 to 26: the major version is in the high half.
const VERSION_1_0: usize = 0x0001_0000;
/// From format 1.1 on, a module's row under `/packages` has this flag if the package's classes are
/// there. In 1.0 the same word says only whether the package is empty there.
const HAS_RESOURCES: usize = 0x4;

pub struct Image {
    path: PathBuf,
    file: File,
    bytes: Mmap,
    version: usize,
    /// How many entries the hash table has.
    entries: usize,
    /// Where the three tables after the hash table start.
    locations: usize,
    strings: usize,
    resources: usize,
    /// The packages that each module exports to everyone.
    exports: Mutex<FxHashMap<String, Vec<String>>>,
    /// The same for all modules at once, each package after its module.
    all_exports: OnceLock<Vec<(String, String)>>,
}

/// A location's attributes, indexed by the constants below.
type Location = [usize; 8];
const MODULE: usize = 1;
const PARENT: usize = 2;
const BASE: usize = 3;
const EXTENSION: usize = 4;
const OFFSET: usize = 5;
const COMPRESSED: usize = 6;
const UNCOMPRESSED: usize = 7;

impl Image {
    pub fn open(path: &Path) -> Result<Image, Error> {
        let image = Image::read_header(path, map(path)?)
            .ok_or_else(|| Error::reading(path, "it is not a module image, or it is damaged"))?;

        // A later format may well be readable, and every image has this package.
        if image.version > VERSION_1_0 && image.module_of("java/lang") != Some("java.base") {
            let major = image.version >> 16;
            let minor = image.version & 0xFFFF;
            let reason = format!("its format, {major}.{minor}, is too new; use an older JDK");
            return Err(Error::reading(path, reason));
        }
        Ok(image)
    }

    fn read_header(path: &Path, (file, bytes): (File, Mmap)) -> Option<Image> {
        let word = |index: usize| little::<4>(&bytes, 4 * index);
        let version = word(1)?;
        let entries = word(4)?;
        let locations = HEADER_SIZE + 8 * entries;
        let strings = locations + word(5)?;
        let resources = strings + word(6)?;

        (word(0)? == MAGIC && entries > 0 && resources <= bytes.len()).then(|| Image {
            path: path.to_owned(),
            file,
            bytes,
            version,
            entries,
            locations,
            strings,
            resources,
            exports: Mutex::default(),
            all_exports: OnceLock::new(),
        })
    }

    fn string(&self, offset: usize) -> &str {
        str::from_utf8(self.raw_string(offset)).unwrap_or_default()
    }

    fn raw_string(&self, offset: usize) -> &[u8] {
        let rest =
            self.bytes.get(self.strings.saturating_add(offset)..self.resources).unwrap_or_default();
        &rest[..memchr::memchr(0, rest).unwrap_or(0)]
    }

    fn location(&self, offset: usize) -> Option<Location> {
        let mut reader = Reader::new(&self.bytes, self.locations + offset);
        let mut location = [0; 8];
        loop {
            // Each attribute starts with a byte that holds its kind and its length.
            let head = usize::from(reader.u8()?);
            let kind = head >> 3;
            if kind == 0 {
                return Some(location);
            }

            let bytes = reader.take((head & 7) + 1)?;
            // Later formats have more kinds, such as the flags for preview classes.
            if let Some(attribute) = location.get_mut(kind) {
                *attribute = bytes.iter().fold(0, |value, &byte| value << 8 | usize::from(byte));
            }
        }
    }

    /// The location to which the name that these parts spell hashes. Every name hashes to some
    /// entry, so the caller must compare the entry's own name.
    fn hashed(&self, parts: &[&str]) -> Option<Location> {
        let hash = |seed: u32| {
            let mut hash = seed;
            for part in parts {
                for &byte in part.as_bytes() {
                    hash = hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte);
                }
            }
            (hash & 0x7FFF_FFFF) as usize % self.entries
        };

        let redirect = little::<4>(&self.bytes, HEADER_SIZE + 4 * hash(HASH_MULTIPLIER))?;
        let index = match redirect as i32 {
            0 => return None,
            direct @ ..0 => !direct as usize,
            seed => hash(seed as u32),
        };
        self.location(little::<4>(&self.bytes, HEADER_SIZE + 4 * (self.entries + index))?)
    }

    /// The location of `/module/name`.
    fn find(&self, module: &str, name: &str) -> Option<Location> {
        let location = self.hashed(&["/", module, "/", name])?;
        let [parent, base, extension] =
            [PARENT, BASE, EXTENSION].map(|part| self.string(location[part]));
        let rest =
            if parent.is_empty() { name } else { name.strip_prefix(parent)?.strip_prefix('/')? };
        let rest = rest.strip_prefix(base)?;

        let is_same = if extension.is_empty() {
            rest.is_empty()
        } else {
            rest.strip_prefix('.')? == extension
        };
        (is_same && self.string(location[MODULE]) == module).then_some(location)
    }

    fn stored(&self, location: &Location) -> Option<&[u8]> {
        let size =
            if location[COMPRESSED] == 0 { location[UNCOMPRESSED] } else { location[COMPRESSED] };
        slice(&self.bytes, self.resources.checked_add(location[OFFSET])?, size)
    }

    fn content(&self, location: &Location) -> Option<Vec<u8>> {
        let start = self.resources.checked_add(location[OFFSET])?;
        match location[COMPRESSED] {
            0 => copy(&self.file, &self.bytes, start, location[UNCOMPRESSED]),
            _ => compression::expand(self.stored(location)?, |offset| self.raw_string(offset)),
        }
    }

    /// Each module under which the package's folder exists, and whether it has classes there.
    fn modules(&self, package: &str) -> impl Iterator<Item = (&str, bool)> {
        let rows = self
            .find("packages", &package.replace('/', "."))
            .and_then(|location| self.stored(&location));
        let row = |row: &[u8]| {
            let flags = little::<4>(row, 0)?;
            let has_classes =
                if self.version > VERSION_1_0 { flags & HAS_RESOURCES != 0 } else { flags == 0 };
            Some((self.string(little::<4>(row, 4)?), has_classes))
        };
        rows.unwrap_or_default().chunks_exact(8).filter_map(row)
    }

    fn module_of(&self, package: &str) -> Option<&str> {
        self.modules(package).find(|(_, has_classes)| *has_classes).map(|(module, _)| module)
    }

    /// The names in `/modules` or `/packages`.
    fn names_in(&self, top: &str) -> impl Iterator<Item = &str> {
        let folder = self.hashed(&[top]).filter(|folder| self.string(folder[BASE]) == top);
        self.entries_of(folder).map(|entry| self.string(entry[BASE]))
    }

    fn list_exports(&self) -> Vec<(String, String)> {
        let mut all = Vec::new();
        for name in self.names_in("/modules") {
            let Some(module) = self.module(name) else { continue };
            all.extend(module.exports_to(None).map(|package| (name.to_owned(), package)));
        }
        all
    }

    /// The entries of a folder, whose content is the offsets of their locations.
    fn entries_of(&self, folder: Option<Location>) -> impl Iterator<Item = Location> {
        let offsets = folder.and_then(|folder| self.stored(&folder)).unwrap_or_default();
        offsets.chunks_exact(4).filter_map(|offset| self.location(little::<4>(offset, 0)?))
    }
}

impl Container for Image {
    fn path(&self) -> &Path {
        &self.path
    }

    fn read(&self, package: &str, name: &str) -> Result<Option<Vec<u8>>, Error> {
        let find = |module| self.find(module, &format!("{package}/{name}.class"));
        let Some(location) = self.module_of(package).and_then(find) else { return Ok(None) };
        self.content(&location).map(Some).ok_or_else(|| Error::reading(&self.path, "it is damaged"))
    }

    fn has_package(&self, package: &str) -> bool {
        self.modules(package).next().is_some()
    }

    fn hides(&self, package: &str) -> bool {
        let Some(module) = self.module_of(package) else { return false };
        let read_exports = || Some(self.module(module)?.exports_to(None).collect());

        let mut exports = self.exports.lock().unwrap_or_else(PoisonError::into_inner);
        let exported =
            exports.entry(module.to_owned()).or_insert_with(|| read_exports().unwrap_or_default());
        !exported.iter().any(|name| name == package)
    }

    fn module(&self, name: &str) -> Option<ModuleDeclaration> {
        ModuleDeclaration::parse(&self.content(&self.find(name, "module-info.class")?)?)
    }

    fn classes(&self, package: &str) -> Vec<String> {
        let find = |module| self.find("modules", &format!("{module}/{package}"));
        self.entries_of(self.module_of(package).and_then(find))
            .filter(|entry| self.string(entry[EXTENSION]) == "class")
            .map(|entry| self.string(entry[BASE]).to_owned())
            .collect()
    }

    fn packages_declaring(&self, name: &str) -> Vec<&str> {
        let declares = |(module, package): &&(String, String)| {
            self.hashed(&["/", module, "/", package, "/", name, ".class"]).is_some_and(|found| {
                self.raw_string(found[BASE]) == name.as_bytes()
                    && self.raw_string(found[PARENT]) == package.as_bytes()
            })
        };
        let exports = self.all_exports.get_or_init(|| self.list_exports());
        exports.iter().filter(declares).map(|(_, package)| package.as_str()).collect()
    }

    fn packages(&self) -> Vec<String> {
        self.names_in("/packages")
            .map(|package| package.replace('.', "/"))
            .filter(|package| !package.starts_with("META-INF") && self.module_of(package).is_some())
            .collect()
    }
}
