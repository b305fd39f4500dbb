//! Zip archives, read in place. General zip libraries decode every entry's header on opening, and
//! `ct.sym` has tens of thousands of entries, of which a run reads a few hundred.

use crate::Error;
use crate::bytes::{little, map, slice};
use chrono::{Local, TimeZone};
use memmap2::Mmap;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;
use zlib_rs::{Inflate, InflateFlush, Status};

/// No class file or manifest is larger, so a damaged or hostile size cannot exhaust memory.
pub const LARGEST_ENTRY: usize = 64 << 20;
const LARGE_INDEX: usize = 256 << 10;
const IN_ZIP64: usize = u32::MAX as usize;

#[derive(Clone)]
pub struct Zip {
    pub path: PathBuf,
    bytes: Arc<Mmap>,
    directory: std::ops::Range<usize>,
    /// The length of what stands before the archive, such as a launch script.
    prefix: usize,
}

impl Zip {
    pub fn open(path: &Path) -> Result<Zip, Error> {
        let bytes = Arc::new(map(path)?);
        let (directory, prefix) = find_directory(&bytes)
            .ok_or_else(|| Error::reading(path, "it is not a jar, or it is damaged"))?;
        Ok(Zip { path: path.to_owned(), bytes, directory, prefix })
    }

    /// The archive, to read its index through. A large one is mapped once more, so that it does not
    /// stay in memory.
    pub fn for_one_pass(&self) -> Result<Zip, Error> {
        if self.directory.len() > LARGE_INDEX { Zip::open(&self.path) } else { Ok(self.clone()) }
    }

    /// Each entry's name and the position that [`Zip::read`] takes. They end with the first that is
    /// damaged.
    pub fn entries(&self) -> impl Iterator<Item = Result<(&[u8], usize), Error>> {
        let mut rest = self.directory.clone();
        std::iter::from_fn(move || {
            let at = Some(rest.start).filter(|_| !rest.is_empty())?;
            let header = self.header(at);
            rest.start = header.map_or(rest.end, |(_, next)| next);
            Some(
                header
                    .map(|(name, _)| (name, at))
                    .ok_or_else(|| Error::reading(&self.path, "its index is damaged")),
            )
        })
    }

    pub fn name(&self, entry: usize) -> &[u8] {
        self.header(entry).map_or(&[], |(name, _)| name)
    }

    pub fn read(&self, entry: usize) -> Result<Vec<u8>, Error> {
        let name = || String::from_utf8_lossy(self.name(entry));
        self.content(entry)
            .ok_or_else(|| Error::reading(&self.path, format!("its entry {} is damaged", name())))
    }

    /// An archive keeps local times, as MS-DOS did. One that is no time counts as the oldest.
    pub fn modified(&self, entry: usize) -> SystemTime {
        let stamp = little::<4>(&self.bytes, entry + 12).unwrap_or(0) as u32;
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

    fn header(&self, at: usize) -> Option<(&[u8], usize)> {
        let header =
            slice(&self.bytes, at, 46).filter(|header| header.starts_with(b"PK\x01\x02"))?;
        let name = little::<2>(header, 28)?;
        let extra = little::<2>(header, 30)?;
        let comment = little::<2>(header, 32)?;
        Some((slice(&self.bytes, at + 46, name)?, at + 46 + name + extra + comment))
    }

    fn content(&self, entry: usize) -> Option<Vec<u8>> {
        let bytes = &self.bytes[..];
        let mut numbers = [24, 20, 42].map(|offset| little::<4>(bytes, entry + offset));
        let mut extra =
            slice(bytes, entry + 46 + self.name(entry).len(), little::<2>(bytes, entry + 30)?)?;
        while let (Some(tag), Some(length)) = (little::<2>(extra, 0), little::<2>(extra, 2)) {
            let widened =
                numbers.iter_mut().filter(|number| tag == 1 && **number == Some(IN_ZIP64));
            widened
                .enumerate()
                .for_each(|(index, number)| *number = little::<8>(extra, 4 + 8 * index));
            extra = extra.get(4 + length..).unwrap_or_default();
        }

        let [size, packed_size, offset] = numbers;
        let local = bytes.get(offset?.checked_add(self.prefix)?..)?;
        let packed =
            slice(local, 30 + little::<2>(local, 26)? + little::<2>(local, 28)?, packed_size?)?;
        let content = match little::<2>(bytes, entry + 10)? {
            0 => packed.to_vec(),
            8 => inflate(packed, size?, false)?,
            _ => return None,
        };

        (Some(content.len()) == size).then_some(content)
    }
}

/// Undoes Deflate, whose stream `has_header` in the zlib format. None if it is damaged, or holds
/// more than `size` bytes.
pub fn inflate(packed: &[u8], size: usize, has_header: bool) -> Option<Vec<u8>> {
    // Making one costs as much as inflating a class.
    thread_local!(static INFLATER: RefCell<Inflate> = Inflate::new(false, 15).into());
    let mut content = (size <= LARGEST_ENTRY).then(|| vec![0; size])?;
    INFLATER.with_borrow_mut(|inflater| {
        inflater.reset(has_header);
        let status = inflater.decompress(packed, &mut content, InflateFlush::Finish).ok()?;
        content.truncate(inflater.total_out() as usize);
        (status == Status::StreamEnd).then_some(content)
    })
}

fn find_directory(bytes: &[u8]) -> Option<(std::ops::Range<usize>, usize)> {
    let tail = bytes.len().saturating_sub(22 + usize::from(u16::MAX));
    let mut end = tail + memchr::memmem::rfind(&bytes[tail..], b"PK\x05\x06")?;
    let mut size = little::<4>(bytes, end + 12)?;
    let mut offset = little::<4>(bytes, end + 16)?;
    if end >= 76 && bytes[end - 20..].starts_with(b"PK\x06\x07") {
        end = memchr::memmem::rfind(&bytes[..end - 20], b"PK\x06\x06")?;
        (size, offset) = (little::<8>(bytes, end + 40)?, little::<8>(bytes, end + 48)?);
    }

    let start = end.checked_sub(size)?;
    Some((start..end, start.checked_sub(offset)?))
}
