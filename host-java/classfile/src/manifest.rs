//! A jar's manifest, as the JAR File Specification has it.

use crate::Error;
use crate::zip::Zip;

/// The manifest's text, with its continuation lines joined.
pub struct Manifest(String);

impl Manifest {
    /// A jar that has no manifest gets an empty one.
    pub fn read(zip: &Zip) -> Result<Manifest, Error> {
        let mut found = None;
        for entry in zip.for_one_pass()?.entries() {
            let (name, entry) = entry?;
            if name.eq_ignore_ascii_case(b"META-INF/MANIFEST.MF") {
                found = Some(entry);
            }
        }

        let bytes = found.map(|entry| zip.read(entry)).transpose()?.unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n");
        Ok(Manifest(text.replace("\n ", "")))
    }

    /// An attribute of the main section, which ends at the first empty line.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let main_section = self.0.lines().take_while(|line| !line.is_empty());
        let mut attributes = main_section.filter_map(|line| line.split_once(':'));
        attributes.find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    pub fn is_multi_release(&self) -> bool {
        self.attribute("Multi-Release").is_some_and(|value| value.eq_ignore_ascii_case("true"))
    }

    /// The paths in `Class-Path`, which are relative to the jar's folder.
    pub fn class_path(&self) -> impl Iterator<Item = String> {
        let urls = self.attribute("Class-Path").unwrap_or_default().split_ascii_whitespace();
        urls.map(|url| path_of_url(url, cfg!(windows)))
    }
}

/// The path that a URL names. On a system that `has_drives`, `file:/C:/lib` is `C:/lib`.
fn path_of_url(url: &str, has_drives: bool) -> String {
    let path = url.strip_prefix("file://localhost").or_else(|| url.strip_prefix("file:"));
    let path = decode_url(path.unwrap_or(url));

    let from_drive = path.trim_start_matches('/');
    match from_drive.as_bytes() {
        [letter, b':', ..] if has_drives && letter.is_ascii_alphabetic() => from_drive.to_owned(),
        _ => path,
    }
}

fn decode_url(url: &str) -> String {
    let mut parts = url.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }

    String::from_utf8_lossy(&bytes).into_owned()
}

#[test]
fn a_url_with_a_drive_loses_its_leading_slashes_only_on_windows() {
    for url in ["file:/C:/my%20lib/a.jar", "file:///C:/my%20lib/a.jar", "/C%3A/my%20lib/a.jar"] {
        assert_eq!(path_of_url(url, true), "C:/my lib/a.jar");
    }
    assert_eq!(path_of_url("file:/C:/a.jar", false), "/C:/a.jar");
    assert_eq!(path_of_url("file://server/share/a.jar", true), "//server/share/a.jar");
    assert_eq!(path_of_url("file://localhost/lib/a.jar", false), "/lib/a.jar");
    assert_eq!(path_of_url("lib/a.jar", true), "lib/a.jar");
}
