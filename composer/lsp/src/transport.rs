//! Reads and writes the protocol's frames. Unlike lsp-server's own transport, this one survives a
//! message that cannot be read.

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Weak};
use std::time::Duration;

/// Becomes true when the client cancels a request, even while that is being answered.
pub type Cancellation = Arc<AtomicBool>;

pub enum Event {
    Request(Request, Cancellation),
    Notification(Notification),
    /// A message that is not valid. The value is its id, or null.
    Unreadable(Value, ErrorCode, String),
    /// No message came in time.
    Silence,
    /// The input is closed.
    End,
}

pub struct Transport<'a> {
    events: Receiver<Event>,
    output: &'a mut dyn Write,
    requests_sent: i32,
}

impl<'a> Transport<'a> {
    pub fn new(
        mut input: impl BufRead + Send + 'static,
        output: &'a mut dyn Write,
    ) -> Transport<'a> {
        let (sender, events) = mpsc::channel();
        std::thread::spawn(move || {
            let mut pending = HashMap::new();
            while let Some(content) = read_frame(&mut input) {
                if event(&content, &mut pending).is_some_and(|event| sender.send(event).is_err()) {
                    break;
                }
            }
        });

        Transport { events, output, requests_sent: 0 }
    }

    pub fn next(&self, timeout: Duration) -> Event {
        self.events.recv_timeout(timeout).unwrap_or_else(|cause| match cause {
            RecvTimeoutError::Timeout => Event::Silence,
            RecvTimeoutError::Disconnected => Event::End,
        })
    }

    /// Writes one frame. A failure needs no handling, because a client that has gone away ends the
    /// input too.
    fn send(&mut self, message: impl serde::Serialize) {
        let Ok(content) = serde_json::to_string(&message) else { return };
        let frame = format!("Content-Length: {}\r\n\r\n{content}", content.len());
        let _ = self.output.write_all(frame.as_bytes()).and_then(|()| self.output.flush());
    }

    fn send_message(&mut self, message: impl Into<Message>) {
        #[derive(serde::Serialize)]
        struct Versioned {
            jsonrpc: &'static str,
            #[serde(flatten)]
            message: Message,
        }
        self.send(Versioned { jsonrpc: "2.0", message: message.into() });
    }

    pub fn respond(&mut self, response: Response) {
        self.send_message(response);
    }

    pub fn refuse(&mut self, id: Value, code: ErrorCode, message: String) {
        let error = json!({ "code": code as i32, "message": message });
        self.send(json!({ "jsonrpc": "2.0", "id": id, "error": error }));
    }

    pub fn notify<N: lsp_types::notification::Notification>(&mut self, parameters: N::Params) {
        self.send_message(Notification::new(N::METHOD.to_owned(), parameters));
    }

    /// Sends a request whose answer does not matter.
    pub fn request<R: lsp_types::request::Request>(&mut self, parameters: R::Params) {
        self.requests_sent = self.requests_sent.wrapping_add(1);
        self.send_message(Request::new(
            self.requests_sent.into(),
            R::METHOD.to_owned(),
            parameters,
        ));
    }
}

/// Reads one frame's content, or `None` at the end of the input. Whatever comes before a
/// `Content-Length` is skipped, so that a frame with a wrong length loses no more than the next.
pub fn read_frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    const HEADER: &str = "content-length:";
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }

        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once(HEADER) {
            length = value.trim().parse::<u64>().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut content = Vec::new();
            let count = input.take(length).read_to_end(&mut content).ok()?;
            return (count as u64 == length).then_some(content);
        }
    }
}

/// Decodes a frame. A cancellation gives no event, but sets the flag of a `pending` request at
/// once.
fn event(content: &[u8], pending: &mut HashMap<RequestId, Weak<AtomicBool>>) -> Option<Event> {
    let text = String::from_utf8_lossy(content);
    let value = match serde_json::from_str::<Value>(&text)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&text)))
    {
        Ok(value) => value,
        Err(cause) => {
            return Some(Event::Unreadable(Value::Null, ErrorCode::ParseError, cause.to_string()));
        }
    };

    let id = value.get("id").cloned();
    let invalid = |problem: &str| {
        let id = id.clone().filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
        Some(Event::Unreadable(id, ErrorCode::InvalidRequest, problem.to_owned()))
    };

    // A response to one of the server's own requests is ignored.
    if value.get("method").is_none()
        && (value.get("result").is_some() || value.get("error").is_some())
    {
        return None;
    }

    match serde_json::from_value(value) {
        Ok(Message::Request(request)) => {
            let cancellation = Cancellation::default();
            pending.retain(|_, other| other.strong_count() > 0);
            pending.insert(request.id.clone(), Arc::downgrade(&cancellation));
            Some(Event::Request(request, cancellation))
        }
        Ok(Message::Notification(_)) if id.is_some() => {
            invalid("an id is a 32-bit integer or a string")
        }
        Ok(Message::Notification(notification)) if notification.method == "$/cancelRequest" => {
            let id: RequestId =
                serde_json::from_value(notification.params.get("id")?.clone()).ok()?;
            pending.get(&id)?.upgrade()?.store(true, Ordering::Relaxed);
            None
        }
        Ok(Message::Notification(notification)) => Some(Event::Notification(notification)),
        _ => invalid("this is neither a request nor a notification"),
    }
}

/// Replaces each escaped half of a surrogate pair, which an editor's text may hold and a Rust
/// string cannot. The replacement is as long in UTF-16, so positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut rest = json;
    let mut mended = String::new();
    while let Some(at) = rest.find('\\') {
        let escape = &rest[at..];
        let (length, is_lone) = match unit(escape) {
            Some(0xD800..0xDC00) if matches!(unit(&escape[6..]), Some(0xDC00..0xE000)) => {
                (12, false)
            }
            Some(unit) => (6, (0xD800..0xE000).contains(&unit)),
            None => (escape.ceil_char_boundary(2), false),
        };

        mended.extend([&rest[..at], if is_lone { "\\uFFFD" } else { &escape[..length] }]);
        rest = &escape[length..];
    }

    mended + rest
}
