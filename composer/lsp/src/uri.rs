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
        bytes = from_windows_path(&bytes);
    }

    format!("file://{}", percent_encode(&bytes, ESCAPED)).parse().ok()
}

/// What follows `file://` for an absolute path of Windows. A share's server is the URI's host.
fn from_windows_path(path: &[u8]) -> Vec<u8> {
    let slash = |&byte: &u8| if byte == b'\\' { b'/' } else { byte };
    let path: Vec<u8> = path.iter().map(slash).collect();
    match path.strip_prefix(b"//") {
        Some(from_server) => from_server.to_vec(),
        None => [b"/", &path[..]].concat(),
    }
}

#[test]
fn a_drive_follows_a_slash_and_a_server_is_the_host() {
    assert_eq!(from_windows_path(br"C:\src\A.java"), b"/C:/src/A.java");
    assert_eq!(from_windows_path(br"\\server\share\A.java"), b"server/share/A.java");
}
