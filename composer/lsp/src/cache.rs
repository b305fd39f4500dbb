//! Files that exist only for an editor to open: sources from archives, and translations.

use std::hash::{Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};

/// The user's folder for ablej's cached files.
pub fn folder() -> PathBuf {
    let named =
        |variable| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let home = || Some(std::env::home_dir()?.join(".cache"));
    named("XDG_CACHE_HOME")
        .or_else(|| named("LOCALAPPDATA"))
        .or_else(home)
        .unwrap_or_else(std::env::temp_dir)
        .join("ablej")
}

/// Stores a text as a `.java` file, or a rule file, with the name of `original`. Its folder is
/// picked by `kind` and the hash of `key`.
pub fn store(kind: &str, key: impl Hash, original: &Path, text: &str) -> io::Result<PathBuf> {
    let mut hasher = fnv::FnvHasher::default();
    key.hash(&mut hasher);
    let folder = folder().join(kind).join(format!("{:016x}", hasher.finish()));
    let suffix =
        if original.extension().is_some_and(|it| it == "ablej") { "ablej" } else { "java" };
    let path =
        folder.join(original.file_stem().unwrap_or("Main".as_ref())).with_added_extension(suffix);
    if !std::fs::read_to_string(&path).is_ok_and(|stored| stored == text) {
        std::fs::create_dir_all(&folder)?;
        std::fs::write(&path, text)?;
    }

    Ok(path)
}
