//! The standard streams and the exit status.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Why a command ends early.
pub enum Stop {
    /// Wrong usage or environment, as one sentence.
    Usage(String),
    /// The exit status, when any messages have been printed already.
    Status(u8),
    /// The project needs the composed translator at this path, which is to run the command.
    HandOver(PathBuf),
}

/// The sentence for a failed operation on a file.
pub fn cannot(verb: &str, path: &Path, cause: &dyn std::fmt::Display) -> String {
    let cause = cause.to_string();
    let reason = cause.split(" (os error").next().unwrap_or_default();
    format!("cannot {verb} {}: {reason}", path.display())
}

impl From<String> for Stop {
    fn from(message: String) -> Stop {
        Stop::Usage(message)
    }
}

impl From<ablej_classfile::Error> for Stop {
    fn from(error: ablej_classfile::Error) -> Stop {
        Stop::Usage(error.to_string())
    }
}

/// Where a command prints.
pub struct Console<'a> {
    pub out: &'a mut dyn Write,
    pub err: &'a mut dyn Write,
    /// Whether `err` is a terminal.
    pub is_terminal: bool,
    /// Whether the process ends with the command, so that nothing needs freeing and children may
    /// share the streams.
    pub owns_process: bool,
}

impl Console<'_> {
    pub fn of_process(command: impl FnOnce(&mut Console) -> Result<(), Stop>) -> ExitCode {
        let mut out = io::stdout();
        let mut err = io::stderr();
        let mut console = Console {
            is_terminal: err.is_terminal(),
            out: &mut out,
            err: &mut err,
            owns_process: true,
        };

        let status = crate::process::with_signals(|| {
            let outcome = command(&mut console);
            console.finish(outcome)
        });
        status.into()
    }

    pub fn finish(&mut self, outcome: Result<(), Stop>) -> u8 {
        match outcome {
            Ok(()) => 0,
            Err(Stop::Status(status)) => status,
            Err(Stop::HandOver(_)) => unreachable!("the command has been handed over"),
            Err(Stop::Usage(message)) => {
                self.report(format!("ablej: {message}\n").as_bytes());
                2
            }
        }
    }

    /// Writes to standard output. A reader that has gone away ends the command quietly.
    pub fn print(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Stop> {
        self.out.write_all(bytes.as_ref()).and_then(|()| self.out.flush()).map_err(|cause| {
            match cause.kind() {
                io::ErrorKind::BrokenPipe => Stop::Status(0),
                _ => Stop::Usage(format!("cannot write to standard output: {cause}")),
            }
        })
    }

    /// Prints each path as the system has it, with `ending` after it.
    pub fn print_paths(&mut self, paths: &[PathBuf], ending: &[u8]) -> Result<(), Stop> {
        let listing = paths.iter().flat_map(|path| [path.as_os_str().as_encoded_bytes(), ending]);
        self.print(listing.collect::<Vec<_>>().concat())
    }

    /// Writes to standard error. A failure is ignored, since there is nowhere left to report it.
    pub fn report(&mut self, bytes: &[u8]) {
        let _ = self.err.write_all(bytes);
    }

    pub fn has_colour(&self) -> bool {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        self.is_terminal
            && !is_set("NO_COLOR")
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
    }
}
