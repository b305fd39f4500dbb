//! Lets a composer see which folders a client has open before it chooses who serves the client.

use crate::{server, transport};
use std::io::BufRead;
use std::path::PathBuf;

/// Reads the client's first message. Returns the folders that it names, if it is `initialize`, and
/// the message itself, which whoever serves the client must read before the rest of `input`.
pub fn peek_folders(input: &mut impl BufRead) -> (Vec<PathBuf>, Vec<u8>) {
    let Some(content) = transport::read_frame(input) else { return Default::default() };
    let message: serde_json::Value = serde_json::from_slice(&content).unwrap_or_default();

    let header = format!("Content-Length: {}\r\n\r\n", content.len());
    (server::initial_folders(&message["params"]), [header.as_bytes(), &content].concat())
}
