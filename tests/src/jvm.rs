//! One JVM that compiles and runs many programs. Starting a JVM and warming javac up cost far more
//! than a case does.

use crate::project::jar_folder;
use crate::{Ran, run};
use ablej_classfile::Jdk;
use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::{Mutex, PoisonError};

/// The status of a program that the worker gave up waiting for.
pub(crate) const TIMED_OUT: i32 = 124;

/// A JDK 25 or later: the one that `ABLEJ_JDK25` names, or else one under `/usr/lib/jvm`.
///
/// # Panics
/// If there is none.
pub fn jdk25() -> PathBuf {
    let homes = match std::env::var_os("ABLEJ_JDK25") {
        Some(home) => vec![home.into()],
        None => Path::new("/usr/lib/jvm")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
            .collect(),
    };

    let is_suitable = |home: &PathBuf| {
        Jdk::at(home).is_some_and(|jdk| jdk.release() >= 25 && jdk.tool("javac").exists())
    };
    homes
        .into_iter()
        .filter(is_suitable)
        .min()
        .expect("the tests need a JDK 25 under /usr/lib/jvm, or in ABLEJ_JDK25")
}

/// A JDK's tools. The JVM starts with the first request, and again after a program has ended it.
pub(crate) struct Jvm {
    /// Without one, the tools on `PATH` are used.
    pub home: Option<PathBuf>,
    worker: Mutex<Option<Worker>>,
}

impl Jvm {
    pub fn new(home: Option<PathBuf>) -> Jvm {
        Jvm { home, worker: Mutex::new(None) }
    }

    pub fn tool(&self, name: &str) -> Command {
        Command::new(self.home.as_ref().map_or(name.into(), |home| home.join("bin").join(name)))
    }

    pub fn javac(&self, arguments: &[OsString]) -> Ran {
        self.ask("javac", arguments).unwrap_or_else(|| run(self.tool("javac").args(arguments)))
    }

    pub fn ecj(&self, arguments: &[OsString]) -> Ran {
        ecj_jar()
            .and_then(|_| self.ask("ecj", arguments))
            .unwrap_or_else(|| run(Command::new("ecj").args(arguments)))
    }

    /// Runs a class in a class loader of its own. There is no answer if the program ends the JVM.
    pub fn java(&self, classes: &Path, class: &str) -> Option<Ran> {
        self.ask("java", &[classes.into(), class.into()])
    }

    fn ask(&self, tool: &str, arguments: &[OsString]) -> Option<Ran> {
        let mut worker = self.worker.lock().unwrap_or_else(PoisonError::into_inner);
        let answer =
            worker.get_or_insert_with(|| Worker::start(self.tool("java"))).ask(tool, arguments);
        worker.take_if(|_| answer.as_ref().is_none_or(|ran| ran.status == TIMED_OUT));
        answer
    }
}

fn ecj_jar() -> Option<PathBuf> {
    ["eclipse-jdt-core.jar", "ecj.jar"]
        .into_iter()
        .map(|name| jar_folder().join(name))
        .find(|jar| jar.is_file())
}

struct Worker {
    process: Child,
    answers: BufReader<ChildStdout>,
    _folder: tempfile::TempDir,
}

impl Worker {
    fn start(mut java: Command) -> Worker {
        let folder = tempfile::tempdir().expect("a temporary folder");
        std::fs::write(folder.path().join("Worker.java"), include_str!("Worker.java"))
            .expect("a writable folder");
        java.current_dir(folder.path()).args([
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dfile.encoding=UTF-8",
        ]);

        java.arg("-cp").arg(ecj_jar().unwrap_or(".".into())).arg("Worker.java");
        let mut process = java
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("the tests need `java`");
        let answers = BufReader::new(process.stdout.take().expect("a pipe"));
        Worker { process, answers, _folder: folder }
    }

    fn ask(&mut self, tool: &str, arguments: &[OsString]) -> Option<Ran> {
        let request = arguments
            .iter()
            .fold(tool.to_owned(), |line, word| line + "\0" + &word.to_string_lossy());
        self.process.stdin.as_ref()?.write_all((request + "\n").as_bytes()).ok()?;

        let mut header = String::new();
        self.answers.read_line(&mut header).ok()?;
        let numbers: Vec<u32> =
            header.split_whitespace().map(|number| number.parse().ok()).collect::<Option<_>>()?;
        let [status, out, err] = numbers[..] else { return None };

        let mut text = |length: u32| {
            let mut bytes = vec![0; length as usize];
            self.answers
                .read_exact(&mut bytes)
                .ok()
                .map(|()| String::from_utf8_lossy(&bytes).into_owned())
        };

        Some(Ran { status: status as i32, out: text(out)?, err: text(err)? })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
