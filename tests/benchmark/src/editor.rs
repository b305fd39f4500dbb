//! Edits real code through the language server, and times the answers. `docs/editors.md` has the
//! method.

use crate::Bench;
use crate::measure::{Line, compare, line, output};
use fastrand::Rng;
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

const PLACES: usize = 400;
const EDITS_FOR_MEMORY: usize = 10_000;

/// What is typed before a `return`, and how many errors that gives.
const EDITS: [(&str, &str, usize); 3] = [
    ("diagnostics, valid code", "String probe = \"a\".trim();", 0),
    ("diagnostics, a misspelt method", "String probe = \"a\".trin();", 1),
    ("diagnostics, a syntax error", "String probe = \"a\".", 1),
];

/// What is typed, and a completion that must be among the answers.
const COMPLETIONS: [(&str, &str, &str); 2] = [
    ("completion after a dot", "java.util.Arrays.asList(\"a\").get(0).", "length"),
    ("completion of a name", "Object probe = Str", "String"),
];

pub struct Client {
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    /// Counts requests and versions alike.
    count: i32,
}

/// An open file, and the empty line that was put into one of its methods.
struct Place {
    uri: String,
    line: usize,
}

pub fn uri(path: &Path) -> String {
    let escaped = |byte: &u8| if *byte == b'/' { "/".to_owned() } else { format!("%{byte:02X}") };
    let path = path.canonicalize().expect("an existing path");
    format!(
        "file://{}",
        path.as_os_str().as_encoded_bytes().iter().map(escaped).collect::<String>()
    )
}

impl Client {
    pub fn start(command: &Line, folder: &Path) -> Client {
        let mut command_line = Command::new(&command[0]);
        command_line.args(&command[1..]).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command_line.spawn().expect("ablej");
        let (input, output) = server.stdin.take().zip(server.stdout.take()).expect("pipes");
        let mut client = Client { server, input, output: BufReader::new(output), count: 0 };
        client.ask("initialize", json!({ "rootUri": uri(folder), "capabilities": {} }));
        client.tell("initialized", json!({}));
        client
    }

    pub fn tell(&mut self, method: &str, parameters: Value) {
        Message::from(Notification::new(method.to_owned(), parameters))
            .write(&mut self.input)
            .expect("a server");
    }

    fn wait_for<T>(&mut self, pick: impl Fn(Message) -> Option<T>) -> T {
        let mut messages =
            std::iter::from_fn(|| Message::read(&mut self.output).expect("the protocol"));
        messages.find_map(pick).expect("an answer")
    }

    fn ask(&mut self, method: &str, parameters: Value) -> Value {
        self.count += 1;
        let request = Request::new(self.count.into(), method.to_owned(), parameters);
        Message::from(request).write(&mut self.input).expect("a server");
        let response = self
            .wait_for(|message| if let Message::Response(it) = message { Some(it) } else { None });
        response.response_result.expect("a result")
    }

    /// How many errors this version has.
    fn errors(&mut self, version: i32) -> usize {
        self.wait_for(|message| errors_in(message, "version", json!(version)))
    }

    /// Waits until the document is said to have this many errors.
    pub fn wait_for_errors(&mut self, uri: &str, count: usize) {
        let is_awaited = |found: &usize| *found == count;
        self.wait_for(|message| errors_in(message, "uri", json!(uri)).filter(is_awaited));
    }

    fn open(&mut self, (file, line): &(PathBuf, usize)) -> Place {
        let text = read(file);
        let mut lines: Vec<&str> = text.lines().collect();
        lines.insert(*line, "");
        self.count += 1;
        let document = json!({ "uri": uri(file), "languageId": "java", "version": self.count, "text": lines.join("\n") });
        self.tell("textDocument/didOpen", json!({ "textDocument": document }));
        assert_eq!(self.errors(self.count), 0, "{} has errors", file.display());
        Place { uri: uri(file), line: *line }
    }

    fn close(&mut self, place: Place) {
        self.tell("textDocument/didClose", json!({ "textDocument": { "uri": place.uri } }));
    }

    /// Gives the line a new text, and returns the version.
    fn edit(&mut self, Place { uri, line }: &Place, text: &str) -> i32 {
        self.count += 1;
        let range = json!({ "start": { "line": line, "character": 0 }, "end": { "line": line + 1, "character": 0 } });
        let document = json!({ "uri": uri, "version": self.count });
        let change = json!({ "range": range, "text": format!("{text}\n") });
        self.tell(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
        self.count
    }

    fn time_diagnostics(&mut self, place: &Place, text: &str, errors: usize) -> f64 {
        let start = Instant::now();
        let version = self.edit(place, text);
        assert_eq!(
            self.errors(version),
            errors,
            "`{text}` at line {} of {}",
            place.line,
            place.uri
        );

        start.elapsed().as_secs_f64() * 1000.0
    }

    fn time_completion(&mut self, place: &Place, text: &str, expected: &str) -> f64 {
        let start = Instant::now();
        self.edit(place, text);
        let position = json!({ "line": place.line, "character": text.len() });
        let list = self.ask(
            "textDocument/completion",
            json!({ "textDocument": { "uri": place.uri }, "position": position }),
        );
        let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
        let is_offered = list["items"]
            .as_array()
            .is_some_and(|items| items.iter().any(|item| item["label"] == expected));
        assert!(is_offered, "`{text}` at line {} of {}", place.line, place.uri);

        // The diagnostics of that edit must not delay the next.
        let settled = self.edit(place, "");
        self.errors(settled);
        milliseconds
    }

    fn megabytes(&self) -> f64 {
        let kilobytes = output(&line("ps -o rss= -p", [self.server.id().to_string()]));
        kilobytes.trim().parse::<f64>().expect("a size") / 1024.0
    }

    pub fn stop(mut self) {
        self.ask("shutdown", Value::Null);
        self.tell("exit", Value::Null);
        assert!(self.server.wait().is_ok_and(|status| status.success()));
    }
}

/// How many errors a message publishes, if its `key` has this value.
fn errors_in(message: Message, key: &str, value: Value) -> Option<usize> {
    let Message::Notification(Notification { params, .. }) = message else { return None };
    let diagnostics = params["diagnostics"].as_array().filter(|_| params[key] == value)?;
    Some(diagnostics.iter().filter(|found| found["severity"] == 1).count())
}

fn read(file: &Path) -> String {
    String::from_utf8_lossy(&std::fs::read(file).expect("a readable file")).into_owned()
}

/// Each line that starts with a `return` before which a statement may stand. So a large file is
/// edited more often.
fn places(folder: &Path) -> Vec<(PathBuf, usize)> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    let mut places = Vec::new();
    for file in entries
        .map(|entry| entry.into_path())
        .filter(|path| path.extension().is_some_and(|it| it == "java"))
    {
        let text = read(&file);
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        let fits = |&at: &usize| {
            lines[at].starts_with("return ")
                && lines[at - 1].ends_with([';', '{', '}'])
                && !lines[at - 1].starts_with('*')
        };
        places.extend((1..lines.len()).filter(fits).map(|at| (file.clone(), at)));
    }

    places
}

pub fn folder(bench: &Bench, folder: &Path) {
    let options = &bench.options;
    let command = bench.at_level();
    let whole = compare(&[[command.clone(), line("check", [folder])].concat()], options.runs)[0]
        .milliseconds;

    let places = places(folder);
    let mut rng = Rng::with_seed(1);
    let start = Instant::now();
    let mut client = Client::start(&command, folder);
    let first = client.open(&places[0]);
    let first_answer = start.elapsed().as_secs_f64() * 1000.0;
    client.close(first);
    let mut times = vec![Vec::new(); EDITS.len() + COMPLETIONS.len()];
    for _ in 0..PLACES {
        let place = client.open(&places[rng.usize(..places.len())]);
        let mut round =
            EDITS.map(|(_, text, errors)| client.time_diagnostics(&place, text, errors)).to_vec();
        round.extend(
            COMPLETIONS.map(|(_, text, expected)| client.time_completion(&place, text, expected)),
        );
        times.iter_mut().zip(round).for_each(|(times, time)| times.push(time));
        client.close(place);
    }
    println!(
        "\n{}: `check` takes {whole:.0} ms, and the first diagnostics {first_answer:.0} ms",
        folder.display()
    );
    println!(
        "{:32} {:>9} {:>9} {:>9} {:>14}",
        "", "median ms", "95% ms", "worst ms", "95% of `check`"
    );
    for (name, mut times) in
        EDITS.map(|edit| edit.0).into_iter().chain(COMPLETIONS.map(|edit| edit.0)).zip(times)
    {
        times.sort_by(f64::total_cmp);
        let [median, high, worst] =
            [50, 95, 100].map(|percent| times[(times.len() * percent).div_ceil(100) - 1]);
        println!("{name:32} {median:9.1} {high:9.1} {worst:9.1} {:13.1}%", 100.0 * high / whole);
    }
    memory(&mut client, &places, &mut rng);
    client.stop();
}

/// Each edit has a name that is new, and every tenth is a completion.
fn memory(client: &mut Client, places: &[(PathBuf, usize)], rng: &mut Rng) {
    const BATCH: usize = 100;
    for done in (0..EDITS_FOR_MEMORY).step_by(BATCH) {
        let place = client.open(&places[rng.usize(..places.len())]);
        for count in done..done + BATCH {
            let (_, text, errors) = EDITS[count % EDITS.len()];
            match count % 10 {
                0 => client.time_completion(&place, COMPLETIONS[0].1, COMPLETIONS[0].2),
                _ => client.time_diagnostics(
                    &place,
                    &text.replace("probe", &format!("probe{count}")),
                    errors,
                ),
            };
        }

        client.close(place);
        if (done + BATCH).is_multiple_of(EDITS_FOR_MEMORY / 5) {
            println!("resident after {:6} more edits {:9.1} MB", done + BATCH, client.megabytes());
        }
    }
}
