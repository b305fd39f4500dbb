//! Bounds-checked reads of binary data.

use crate::Error;
use memmap2::Mmap;
use std::path::Path;

pub struct Reader<'a> {
    pub bytes: &'a [u8],
    pub at: usize,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8], at: usize) -> Self {
        Reader { bytes, at }
    }

    pub fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        let taken = slice(self.bytes, self.at, count)?;
        self.at += count;
        Some(taken)
    }

    pub fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.take(N)?.try_into().ok()
    }

    pub fn u8(&mut self) -> Option<u8> {
        self.array().map(u8::from_be_bytes)
    }

    pub fn u16(&mut self) -> Option<u16> {
        self.array().map(u16::from_be_bytes)
    }

    pub fn u32(&mut self) -> Option<u32> {
        self.array().map(u32::from_be_bytes)
    }
}

pub fn slice(bytes: &[u8], at: usize, count: usize) -> Option<&[u8]> {
    bytes.get(at..at.checked_add(count)?)
}

/// The little-endian number of `N` bytes at `at`.
pub fn little<const N: usize>(bytes: &[u8], at: usize) -> Option<usize> {
    let mut wide = [0; 8];
    wide[..N].copy_from_slice(slice(bytes, at, N)?);
    usize::try_from(u64::from_le_bytes(wide)).ok()
}

pub fn map(path: &Path) -> Result<Mmap, Error> {
    let file = std::fs::File::open(path).map_err(|cause| Error::reading(path, cause))?;
    // SAFETY: the map is only read, and like every compiler we take libraries to stay as they are
    // while we run.
    #[allow(unsafe_code)]
    unsafe { Mmap::map(&file) }.map_err(|cause| Error::reading(path, cause))
}
