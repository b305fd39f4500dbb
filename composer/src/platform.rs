//! Paths and arguments in the form that ablej works with, which on Windows takes more steps.

use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf};

/// The canonical path, in the form that other programs take. On Windows the standard library's
/// starts with `\\?\`, which javac 17 cannot use, and after which `/` is no separator.
pub fn canonical(path: &Path) -> io::Result<PathBuf> {
    let real = path.canonicalize()?;
    let plain = real.to_str().filter(|_| cfg!(windows)).and_then(without_verbatim_prefix);
    Ok(plain.map_or(real, PathBuf::from))
}

/// `None` for a path that has no such prefix, or no other form, as on a volume without a letter.
fn without_verbatim_prefix(path: &str) -> Option<String> {
    let rest = path.strip_prefix(r"\\?\")?;
    match rest.strip_prefix(r"UNC\") {
        Some(share) => Some(format!(r"\\{share}")),
        None => (rest.get(1..3) == Some(r":\")).then(|| rest.to_owned()),
    }
}

/// The absolute path without `.` and `..`, whose ancestors are the folders above it.
pub fn normalised(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        match component {
            Component::ParentDir => _ = result.pop(),
            _ => result.push(component),
        }
    }
    result
}

/// The process's arguments, after its name.
pub fn arguments() -> Vec<OsString> {
    let arguments = std::env::args_os().skip(1);
    #[cfg(windows)]
    let arguments = arguments.flat_map(matching_sources);
    arguments.collect()
}

/// The sources that an argument such as `src\*.java` stands for. Windows' shells leave wildcards
/// to the program, and `javac.exe` expands them.
#[cfg(windows)]
fn matching_sources(argument: OsString) -> Vec<OsString> {
    let is_pattern =
        |text: &&str| text.contains(['*', '?']) && crate::inputs::is_source(text.as_ref());
    let Some(text) = argument.to_str().filter(is_pattern) else { return vec![argument] };

    // Brackets are ordinary characters in a name there.
    let paths = glob::glob(&text.replace('[', "[[]")).into_iter().flatten().flatten();
    let sources: Vec<OsString> = paths.map(PathBuf::into_os_string).collect();
    if sources.is_empty() { vec![argument] } else { sources }
}

#[test]
fn drives_and_shares_lose_the_verbatim_prefix() {
    let plain = without_verbatim_prefix;
    assert_eq!(plain(r"\\?\C:\shop\src").as_deref(), Some(r"C:\shop\src"));
    assert_eq!(plain(r"\\?\UNC\server\share\src").as_deref(), Some(r"\\server\share\src"));
    assert_eq!(plain(r"\\?\Volume{26a21bda}\src"), None);
    assert_eq!(plain(r"C:\shop"), None);
}
