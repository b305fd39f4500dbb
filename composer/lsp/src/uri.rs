//! Converts between `file:` URIs and paths.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The path of a `file:` URI, or `None` for any other scheme.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    uri.scheme().filter(|scheme| scheme.as_str().eq_ignore_ascii_case("file"))?;
    let host = uri
        .authority()
        .map(|authority| authority.as_str())
        .filter(|host| !["", "localhost"].contains(host));
    let path = from_bytes(host, percent_decode_str(uri.path().as_str()).collect())?;
    Some(path.components().collect::<PathBuf>()).filter(|path| path.is_absolute())
}

#[cfg(unix)]
fn from_bytes(host: Option<&str>, bytes: Vec<u8>) -> Option<PathBuf> {
    use std::os::unix::ffi::OsStringExt;
    host.is_none().then(|| std::ffi::OsString::from_vec(bytes).into())
}

#[cfg(not(unix))]
fn from_bytes(host: Option<&str>, bytes: Vec<u8>) -> Option<PathBuf> {
    let path = String::from_utf8(bytes).ok()?;
    Some(match host {
        Some(host) => format!("//{host}{path}").into(),
        None => path.trim_start_matches('/').into(),
    })
}

pub fn from_path(path: &Path) -> Option<Uri> {
    let mut bytes = std::path::absolute(path).ok()?.into_os_string().into_encoded_bytes();
    if cfg!(windows) {
        bytes = b"/"
            .iter()
            .chain(&bytes)
            .map(|&byte| if byte == b'\\' { b'/' } else { byte })
            .collect();
    }

    format!("file://{}", percent_encode(&bytes, ESCAPED)).parse().ok()
}
