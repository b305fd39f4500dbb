//! A panic in the server fails one request, and no other.

use ablej_lsp::{Settings, Setup};
use std::path::{Path, PathBuf};

struct Panicking;

impl Setup for Panicking {
    fn settings(&self, _: &Path, _: Option<u32>) -> Result<Settings, String> {
        panic!("on purpose")
    }

    fn is_source(&self, _: &Path) -> bool {
        true
    }

    fn is_output(&self, _: &Path) -> bool {
        false
    }

    fn source_root(&self, _: &Path) -> Option<PathBuf> {
        None
    }
}

#[test]
fn the_session_goes_on() {
    let messages = [
        r#"{"id":1,"method":"initialize"}"#,
        r#"{"id":2,"method":"textDocument/documentSymbol","params":{"textDocument":{"uri":"file:///none/A.java"}}}"#,
        r#"{"id":3,"method":"workspace/symbol","params":{"query":""}}"#,
        r#"{"id":4,"method":"shutdown"}"#,
    ];

    let input = messages
        .map(|message| format!("Content-Length: {}\r\n\r\n{message}", message.len()))
        .concat();
    let mut output = Vec::new();
    assert!(ablej_lsp::serve(&Panicking, std::io::Cursor::new(input), &mut output));

    let output = String::from_utf8(output).unwrap();
    assert!(
        output.contains(
            r#""id":2,"error":{"code":-32603,"message":"ablej has a defect: on purpose"}"#
        ),
        "{output}"
    );

    assert!(output.contains(r#""id":3,"result":[]"#), "{output}");
}
