//! Zip archives, read in place. General zip libraries decode every entry's header on opening, and
//! `ct.sym` has tens of thousands of entries, of which a run reads a few hundred.
//!
//! The offsets of fields are those of PKWARE's APPNOTE, section 4.3.

use crate::Error;
use crate::bytes::{little, slice};
use crate::stored::{Stored, map};
use chrono::{Local, TimeZone};
use std::cell::RefCell;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;
use zlib_rs::{Inflate, InflateFlush, Status};

/// No class file or manifest is larger, so a damaged or hostile size cannot exhaust memory.
pub const LARGEST_ENTRY: usize = 64 << 20;
/// A mapped directory that is larger than this is not left in memory after a pass over it.
const LARGE_DIRECTORY: usize = 256 << 10;
/// Stands for a number that is in the entry's Zip64 field.
const IN_ZIP64: usize = u32::MAX as usize;

const LOCAL_HEADER_SIZE: usize = 30;
const DIRECTORY_HEADER_SIZE: usize = 46;
const END_RECORD_SIZE: usize = 22;
/// The Zip64 end record and its locator, which come before the end record.
const ZIP64_RECORDS_SIZE: usize = 76;

const STORED: usize = 0;
const DEFLATED: usize = 8;

/// An open archive. An entry is known by the offset of its header in the central directory.
#[derive(Clone)]
pub struct Zip {
    pub path: PathBuf,
    file: Arc<Stored>,
    /// Where the central directory lies in the file.
    directory_range: Range<usize>,
    /// A copy of the central directory, unless the file is mapped.
    copied_directory: Arc<Vec<u8>>,
    /// The length of what stands before the archive, such as a launch script.
    prefix: usize,
}

/// Where an entry's content is, and how it is packed.
struct Content {
    method: usize,
    size: usize,
    packed_size: usize,
    local_header: usize,
}

impl Zip {
    /// Opens an archive that may be rewritten while it is in use.
    pub fn open(path: &Path) -> Result<Zip, Error> {
        Zip::new(path, Stored::of_user(path)?)
    }

    /// Opens one of the JDK's archives, which is quicker.
    pub fn open_mapped(path: &Path) -> Result<Zip, Error> {
        Zip::new(path, Stored::Mapped(map(path)?.1))
    }

    fn new(path: &Path, file: Stored) -> Result<Zip, Error> {
        let damaged = || Error::reading(path, "it is not a jar, or it is damaged");
        let (directory_range, prefix) = locate_directory(&file)?.ok_or_else(damaged)?;
        let copied_directory = match file {
            Stored::Mapped(_) => Vec::new(),
            Stored::Reopened { .. } => {
                let piece = file.piece(directory_range.start, directory_range.len())?;
                piece.ok_or_else(damaged)?.into_owned()
            }
        };

        Ok(Zip {
            path: path.to_owned(),
            file: Arc::new(file),
            directory_range,
            copied_directory: Arc::new(copied_directory),
            prefix,
        })
    }

    /// The same archive, for one pass over its entries. A large map is made anew, so that the pages
    /// that the pass touches do not stay in memory.
    pub fn for_one_pass(&self) -> Result<Zip, Error> {
        match *self.file {
            Stored::Mapped(_) if self.directory_range.len() > LARGE_DIRECTORY => {
                Zip::open_mapped(&self.path)
            }
            _ => Ok(self.clone()),
        }
    }

    pub fn is_outdated(&self) -> bool {
        self.file.is_outdated()
    }

    fn directory(&self) -> &[u8] {
        match &*self.file {
            Stored::Mapped(bytes) => bytes.get(self.directory_range.clone()).unwrap_or_default(),
            Stored::Reopened { .. } => &self.copied_directory,
        }
    }

    /// Each entry with its name. The list ends at the first one that is damaged.
    pub fn entries(&self) -> impl Iterator<Item = Result<(&[u8], usize), Error>> {
        let directory = self.directory();
        let mut next = 0;
        std::iter::from_fn(move || {
            let entry = Some(next).filter(|&entry| entry < directory.len())?;
            let Some((name, end)) = read_header(directory, entry) else {
                next = directory.len();
                return Some(Err(Error::reading(&self.path, "its index is damaged")));
            };
            next = end;
            Some(Ok((name, entry)))
        })
    }

    pub fn name(&self, entry: usize) -> &[u8] {
        read_header(self.directory(), entry).map_or(&[], |(name, _)| name)
    }

    pub fn read(&self, entry: usize) -> Result<Vec<u8>, Error> {
        let damaged = || {
            let name = String::from_utf8_lossy(self.name(entry));
            Error::reading(&self.path, format!("its entry {name} is damaged"))
        };
        let content = self.locate_content(entry).ok_or_else(damaged)?;

        let header = self.file.piece(content.local_header, LOCAL_HEADER_SIZE)?;
        let header_size = header.as_deref().and_then(local_header_size).ok_or_else(damaged)?;
        let packed = self.file.piece(content.local_header + header_size, content.packed_size)?;
        let packed = packed.ok_or_else(damaged)?;

        let bytes = match content.method {
            STORED => Some(packed.into_owned()),
            DEFLATED => inflate(&packed, content.size, false),
            _ => None,
        };
        bytes.filter(|bytes| bytes.len() == content.size).ok_or_else(damaged)
    }

    /// When an entry was last changed. An archive keeps local times in MS-DOS's format, and an
    /// invalid one counts as the oldest.
    pub fn modified(&self, entry: usize) -> SystemTime {
        let stamp = little::<4>(self.directory(), entry + 12).unwrap_or(0) as u32;
        let bits = |lowest: u32, count: u32| stamp >> lowest & ((1 << count) - 1);
        let year = 1980 + bits(25, 7) as i32;
        let time = Local.with_ymd_and_hms(
            year,
            bits(21, 4),
            bits(16, 5),
            bits(11, 5),
            bits(5, 6),
            2 * bits(0, 5),
        );

        time.earliest().map_or(SystemTime::UNIX_EPOCH, SystemTime::from)
    }

    fn locate_content(&self, entry: usize) -> Option<Content> {
        let header = self.directory().get(entry..)?;
        let extra_start = DIRECTORY_HEADER_SIZE + little::<2>(header, 28)?;
        let mut extra_fields = slice(header, extra_start, little::<2>(header, 30)?)?;

        // The Zip64 field, whose tag is 1, holds those of these numbers that need eight bytes.
        let mut numbers = [24, 20, 42].map(|offset| little::<4>(header, offset));
        while let Some(length) = little::<2>(extra_fields, 2) {
            if little::<2>(extra_fields, 0) == Some(1) {
                let widened = numbers.iter_mut().filter(|number| **number == Some(IN_ZIP64));
                for (index, number) in widened.enumerate() {
                    *number = little::<8>(extra_fields, 4 + 8 * index);
                }
            }
            extra_fields = extra_fields.get(4 + length..).unwrap_or_default();
        }

        let [size, packed_size, offset] = numbers;
        Some(Content {
            method: little::<2>(header, 10)?,
            size: size?,
            packed_size: packed_size?,
            local_header: offset?.checked_add(self.prefix)?,
        })
    }
}

/// An entry's name, and where the next entry starts.
fn read_header(directory: &[u8], entry: usize) -> Option<(&[u8], usize)> {
    let header = slice(directory, entry, DIRECTORY_HEADER_SIZE)
        .filter(|header| header.starts_with(b"PK\x01\x02"))?;
    let name_length = little::<2>(header, 28)?;
    let extra_length = little::<2>(header, 30)?;
    let comment_length = little::<2>(header, 32)?;

    let name_start = entry + DIRECTORY_HEADER_SIZE;
    let name = slice(directory, name_start, name_length)?;
    Some((name, name_start + name_length + extra_length + comment_length))
}

/// The size of a local header, with the name and the extra fields that follow it.
fn local_header_size(header: &[u8]) -> Option<usize> {
    Some(LOCAL_HEADER_SIZE + little::<2>(header, 26)? + little::<2>(header, 28)?)
}

/// Undoes Deflate, whose stream `has_header` in the zlib format. None if it is damaged, or holds
/// more than `size` bytes.
pub fn inflate(packed: &[u8], size: usize, has_header: bool) -> Option<Vec<u8>> {
    // Making an inflater costs as much as inflating a class, so each thread keeps one.
    thread_local!(static INFLATER: RefCell<Inflate> = Inflate::new(false, 15).into());
    let mut content = (size <= LARGEST_ENTRY).then(|| vec![0; size])?;
    INFLATER.with_borrow_mut(|inflater| {
        inflater.reset(has_header);
        let status = inflater.decompress(packed, &mut content, InflateFlush::Finish).ok()?;
        content.truncate(inflater.total_out() as usize);
        (status == Status::StreamEnd).then_some(content)
    })
}

/// Where the central directory lies, and the length of what stands before the archive.
fn locate_directory(file: &Stored) -> Result<Option<(Range<usize>, usize)>, Error> {
    // The end record may be followed by a comment of 64 KB, but few archives have any.
    for comment_length in [1 << 10, usize::from(u16::MAX)] {
        let tail_length = file.length().min(ZIP64_RECORDS_SIZE + END_RECORD_SIZE + comment_length);
        let tail_start = file.length() - tail_length;
        let tail = file.piece(tail_start, tail_length)?.unwrap_or_default();
        if let Some(found) = read_end_record(&tail, tail_start) {
            return Ok(Some(found));
        }
    }

    Ok(None)
}

fn read_end_record(tail: &[u8], tail_start: usize) -> Option<(Range<usize>, usize)> {
    let mut record = memchr::memmem::rfind(tail, b"PK\x05\x06")?;
    if record < ZIP64_RECORDS_SIZE && tail_start > 0 {
        return None;
    }

    let mut size = little::<4>(tail, record + 12)?;
    let mut offset = little::<4>(tail, record + 16)?;
    if record >= ZIP64_RECORDS_SIZE && tail[record - 20..].starts_with(b"PK\x06\x07") {
        record = memchr::memmem::rfind(&tail[..record - 20], b"PK\x06\x06")?;
        size = little::<8>(tail, record + 40)?;
        offset = little::<8>(tail, record + 48)?;
    }

    let end = tail_start + record;
    let start = end.checked_sub(size)?;
    Some((start..end, start.checked_sub(offset)?))
}
