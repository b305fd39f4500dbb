//! The encodings in which javac reads argument files and names files. They depend on the JDK, the
//! locale and the JVM's flags, so javac itself is asked, and only when text beyond ASCII needs it.

use crate::encoding::{self, Encoding, UTF_8};
use ablej_classfile::Jdk;
use std::ffi::{OsStr, OsString};

pub struct Charsets {
    /// The JVM's default charset. Before JDK 18 it is the locale's, such as Cp1252 on Windows.
    of_argument_files: Encoding,
    /// The encoding of file names, on systems where those are bytes.
    of_names: Encoding,
}

impl Charsets {
    /// Those of the javac that gets the `-J` flags among these arguments. UTF-8 stands in for
    /// whatever cannot be learnt.
    pub fn of_javac(arguments: &[OsString]) -> Charsets {
        let is_for_jvm = |argument: &&OsString| argument.as_encoded_bytes().starts_with(b"-J-");
        let flags: Vec<OsString> = arguments.iter().filter(is_for_jvm).cloned().collect();
        let properties = Jdk::locate().ok().and_then(|jdk| jdk.javac_properties(&flags));

        let named = |property| encoding::named(properties.as_ref()?.get(property)?).ok();
        Charsets {
            of_argument_files: named("file.encoding").unwrap_or(UTF_8),
            of_names: named("sun.jnu.encoding").unwrap_or(UTF_8),
        }
    }

    /// The text of an argument file.
    pub fn decode_file(&self, bytes: &[u8]) -> String {
        encoding::decode_lossily(bytes, self.of_argument_files)
    }

    /// A line of an argument file as bytes, unless the charset lacks one of its characters.
    pub fn encode_line(&self, line: &str) -> Option<Vec<u8>> {
        let bytes = encoding::encode(line, self.of_argument_files).into_owned();
        (self.decode_file(&bytes) == line).then_some(bytes)
    }

    /// The argument that the operating system would pass for this text.
    pub fn to_argument(&self, text: &str) -> OsString {
        #[cfg(unix)]
        return std::os::unix::ffi::OsStringExt::from_vec(
            encoding::encode(text, self.of_names).into_owned(),
        );
        #[cfg(not(unix))]
        text.into()
    }

    /// The text that javac would see for this argument.
    pub fn to_text(&self, argument: &OsStr) -> String {
        let encoding = if cfg!(unix) { self.of_names } else { UTF_8 };
        encoding::decode_lossily(argument.as_encoded_bytes(), encoding)
    }
}
