//! A temporary folder in which to run ablej and the JDK's tools.

use ablej_host::Composition;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// How a command ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ran {
    /// Its exit status.
    pub status: i32,
    /// Its standard output.
    pub out: String,
    /// Its standard error.
    pub err: String,
}

/// One diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// The file.
    pub path: PathBuf,
    /// The line, from 1.
    pub line: usize,
    /// `error` or `warning`.
    pub severity: String,
    /// The code in brackets, the message, and any help.
    pub text: String,
}

impl Ran {
    /// Its standard output.
    ///
    /// # Panics
    /// If it failed.
    #[track_caller]
    pub fn succeeded(self) -> String {
        assert_eq!(self.status, 0, "the command failed:\n{}{}", self.out, self.err);
        self.out
    }

    /// The diagnostics of a run with `--message-format json`.
    pub fn messages(&self) -> Vec<Message> {
        let message = |line: &str| {
            let object: serde_json::Value =
                serde_json::from_str(line).unwrap_or_else(|_| panic!("not a diagnostic: {line}"));
            let text = |key: &str| object[key].as_str().unwrap_or_default().to_owned();
            let line = object["line"].as_u64().unwrap_or(0);
            let text_with_help = format!("[{}] {} {}", text("code"), text("message"), text("help"));
            Message {
                path: text("path").into(),
                line: line as usize,
                severity: text("severity"),
                text: text_with_help,
            }
        };

        self.err.lines().map(message).collect()
    }
}

/// Runs a command to its end.
///
/// # Panics
/// If it is not installed.
pub fn run(command: &mut Command) -> Ran {
    let tool = command.get_program().to_owned();
    let done = command
        .stdin(Stdio::null())
        .output()
        .unwrap_or_else(|cause| panic!("the tests need `{}`: {cause}", tool.display()));
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        status: done.status.code().unwrap_or(-1),
        out: text(&done.stdout),
        err: text(&done.stderr),
    }
}

/// The path of a library such as `h2`, in the folder `ABLEJ_JARS` or else where Debian installs it.
///
/// # Panics
/// If it is not there.
pub fn jar(name: &str) -> PathBuf {
    let path = jar_folder().join(format!("{name}.jar"));
    assert!(path.is_file(), "the tests need {}", path.display());
    path
}

pub(crate) fn jar_folder() -> PathBuf {
    std::env::var_os("ABLEJ_JARS").unwrap_or("/usr/share/java".into()).into()
}

/// A temporary folder. Translations go to `java` in it, and classes to `classes`.
pub struct Project {
    composition: Composition,
    folder: tempfile::TempDir,
    /// Jars and folders for every tool's class path.
    pub class_path: Vec<PathBuf>,
}

impl Project {
    /// An empty project for this translator.
    pub fn new(composition: &Composition) -> Project {
        Project {
            composition: *composition,
            folder: tempfile::tempdir().expect("a temporary folder"),
            class_path: Vec::new(),
        }
    }

    /// The full path of something in the project.
    pub fn path(&self, relative: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(relative)
    }

    /// Writes a file, and returns its full path.
    pub fn write(&self, relative: impl AsRef<Path>, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(relative);
        std::fs::create_dir_all(path.parent().expect("a file"))
            .and_then(|()| std::fs::write(&path, content))
            .expect("a writable folder");
        path
    }

    pub(crate) fn joined_class_path(&self) -> OsString {
        std::env::join_paths([&self.path("classes")].into_iter().chain(&self.class_path))
            .expect("plain paths")
    }

    /// Runs ablej in this process.
    pub fn ablej<Argument: AsRef<OsStr>>(
        &self,
        arguments: impl IntoIterator<Item = Argument>,
    ) -> Ran {
        let mut out = Vec::new();
        let mut err = Vec::new();
        let status = ablej::run(
            &self.composition,
            arguments.into_iter().map(|argument| argument.as_ref().to_owned()),
            &mut out,
            &mut err,
        );

        Ran {
            status: status.into(),
            out: String::from_utf8_lossy(&out).into(),
            err: String::from_utf8_lossy(&err).into(),
        }
    }

    /// Translates into `java`, with diagnostics as JSON. The output lists the files.
    pub fn translate(&self, flags: &[&str], sources: &[PathBuf]) -> Ran {
        self.translate_as("json", flags, sources)
    }

    pub(crate) fn translate_as(
        &self,
        format: &str,
        flags: &[impl AsRef<OsStr>],
        sources: &[PathBuf],
    ) -> Ran {
        let folder = self.path("java");
        let class_path = self.joined_class_path();
        let fixed = [
            "translate".as_ref(),
            "--message-format".as_ref(),
            format.as_ref(),
            "-d".as_ref(),
            folder.as_os_str(),
            "-cp".as_ref(),
            &class_path,
        ];

        self.ablej(
            fixed
                .into_iter()
                .chain(flags.iter().map(AsRef::as_ref))
                .chain(sources.iter().map(|source| source.as_os_str())),
        )
    }

    /// Compiles into `classes`.
    pub fn javac<Argument: AsRef<OsStr>>(
        &self,
        arguments: impl IntoIterator<Item = Argument>,
    ) -> Ran {
        let flags = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-nowarn"];
        run(Command::new("javac").args(flags).args(self.javac_flags()).args(arguments))
    }

    pub(crate) fn javac_flags(&self) -> Vec<OsString> {
        let paths =
            ["-cp".into(), self.joined_class_path(), "-d".into(), self.path("classes").into()];
        ["-proc:none", "-encoding", "UTF-8"].map(OsString::from).into_iter().chain(paths).collect()
    }

    /// Checks that files are Java 1.4, with the Eclipse compiler.
    pub fn ecj<Argument: AsRef<OsStr>>(
        &self,
        arguments: impl IntoIterator<Item = Argument>,
    ) -> Ran {
        let mut command = Command::new("ecj");
        command.env("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        run(command.args(self.ecj_flags()).args(arguments))
    }

    pub(crate) fn ecj_flags(&self) -> Vec<OsString> {
        let fixed = ["-1.4", "-source", "1.4", "-nowarn", "-encoding", "UTF-8", "-d", "none"];
        let mut flags = fixed.map(OsString::from).to_vec();
        if !self.class_path.is_empty() {
            flags.extend([
                "-cp".into(),
                std::env::join_paths(&self.class_path).expect("plain paths"),
            ]);
        }

        flags
    }

    /// Runs a class of `classes`, with assertions on and the project as its working folder.
    pub fn java(&self, class: &str) -> Ran {
        self.java_with(Command::new("java"), class)
    }

    pub(crate) fn java_with(&self, mut java: Command, class: &str) -> Ran {
        let flags = [
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-ea",
            "-Dfile.encoding=UTF-8",
            "-Dstdout.encoding=UTF-8",
            "-cp",
        ];

        run(java.current_dir(self.path("")).args(flags).arg(self.joined_class_path()).arg(class))
    }

    /// Translates, compiles and runs, and returns what the program prints.
    ///
    /// # Panics
    /// If any step fails.
    #[track_caller]
    pub fn output_of(&self, flags: &[&str], sources: &[PathBuf], class: &str) -> String {
        self.javac(self.translate(flags, sources).succeeded().lines()).succeeded();
        self.java(class).succeeded()
    }
}
