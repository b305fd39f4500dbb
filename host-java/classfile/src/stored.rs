//! A large file that is read in pieces, and that another program may rewrite meanwhile.

use crate::Error;
use crate::bytes::slice;
use memmap2::Mmap;
use std::borrow::Cow;
use std::fs::{File, Metadata};
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A file's length and the time of its last change.
type Stamp = (u64, Option<SystemTime>);

fn stamp_of(metadata: &Metadata) -> Stamp {
    (metadata.len(), metadata.modified().ok())
}

/// Opens one of the JDK's files, and maps it into memory.
pub fn map(path: &Path) -> Result<(File, Mmap), Error> {
    let file = File::open(path).map_err(|cause| Error::reading(path, cause))?;
    // SAFETY: the map is only read. A JDK is upgraded by replacing its files, never by writing to
    // them, since every running JVM has them mapped too.
    #[allow(unsafe_code)]
    let bytes = unsafe { Mmap::map(&file) }.map_err(|cause| Error::reading(path, cause))?;
    Ok((file, bytes))
}

/// A copy of some bytes of a [mapped](map) file. Touching the map would bring in their neighbours
/// too, which for scattered pieces takes more time and several times the memory.
#[cfg(unix)]
pub fn copy(file: &File, map: &Mmap, offset: usize, count: usize) -> Option<Vec<u8>> {
    let mut bytes = vec![0; slice(map, offset, count)?.len()];
    std::os::unix::fs::FileExt::read_exact_at(file, &mut bytes, offset as u64).ok()?;
    Some(bytes)
}

/// A copy of some bytes of a [mapped](map) file.
#[cfg(not(unix))]
pub fn copy(_: &File, map: &Mmap, offset: usize, count: usize) -> Option<Vec<u8>> {
    slice(map, offset, count).map(<[u8]>::to_vec)
}

/// The bytes of a file.
pub enum Stored {
    /// One of the JDK's files, which stay as they are.
    Mapped(Mmap),
    /// A user's file, which is opened again for each piece. Builds overwrite jars in place, and a
    /// process that reads a map of a shortened file is killed. Nor is the file kept open, because a
    /// class path may have more jars than a process may have open files.
    Reopened { path: PathBuf, stamp: Stamp },
}

impl Stored {
    pub fn of_user(path: &Path) -> Result<Stored, Error> {
        let metadata = path.metadata().map_err(|cause| Error::reading(path, cause))?;
        Ok(Stored::Reopened { path: path.to_owned(), stamp: stamp_of(&metadata) })
    }

    pub fn length(&self) -> usize {
        match self {
            Stored::Mapped(bytes) => bytes.len(),
            Stored::Reopened { stamp: (length, _), .. } => *length as usize,
        }
    }

    /// Whether the file has changed or gone since it was first opened.
    pub fn is_outdated(&self) -> bool {
        match self {
            Stored::Mapped(_) => false,
            Stored::Reopened { path, stamp } => {
                !path.metadata().is_ok_and(|metadata| stamp_of(&metadata) == *stamp)
            }
        }
    }

    /// The `count` bytes at `offset`, or `None` if the file ends before them.
    pub fn piece(&self, offset: usize, count: usize) -> Result<Option<Cow<'_, [u8]>>, Error> {
        let (path, stamp) = match self {
            Stored::Mapped(bytes) => return Ok(slice(bytes, offset, count).map(Cow::from)),
            Stored::Reopened { path, stamp } => (path, stamp),
        };
        if offset.checked_add(count).is_none_or(|end| end > self.length()) {
            return Ok(None);
        }

        let failed = |cause| Error::reading(path, cause);
        let mut file = File::open(path).map_err(failed)?;
        let mut bytes = vec![0; count];
        let read = file.seek(SeekFrom::Start(offset as u64)).and(file.read_exact(&mut bytes));

        if stamp_of(&file.metadata().map_err(failed)?) != *stamp {
            return Err(Error::reading(path, "it was changed while it was in use"));
        }
        read.map_err(failed)?;
        Ok(Some(bytes.into()))
    }
}
