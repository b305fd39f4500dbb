//! `ablej test`: runs case files, whose comments say what must happen.
//!
//! A case is a Java file, or a folder with `Main.java` in it. `docs/rules.md` lists the marks.

use super::{entries, is_rule_file};
use crate::cli::Options;
use crate::console::{Console, Stop, cannot};
use crate::process::{self, Scratch};
use crate::search::Search;
use crate::{commands, config, inputs};
use ablej_classfile::Jdk;
use ablej_host::{Composition, OLDEST_LEVEL};
use serde::Deserialize;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Where `// jars:` finds a jar that is given by its name alone.
const SYSTEM_JARS: &str = "/usr/share/java";

/// Why a case fails.
enum Failure {
    Wrong(String),
    /// The whole command must end, as after a signal.
    Stop(Stop),
}

impl From<String> for Failure {
    fn from(reason: String) -> Failure {
        Failure::Wrong(reason)
    }
}

struct Case<'a> {
    composition: &'a Composition,
    main: PathBuf,
    text: String,
    sources: Vec<PathBuf>,
    /// Those in the case's own folder, whose marks count too.
    rule_files: Vec<PathBuf>,
    /// What every command of this case starts with.
    arguments: Vec<OsString>,
    class_path: Vec<PathBuf>,
}

/// `//~ error WORD`
struct Mark {
    file: PathBuf,
    line: usize,
    kind: String,
    word: String,
}

/// One line of `--message-format json`.
#[derive(Deserialize)]
struct Reported {
    severity: String,
    message: String,
    path: PathBuf,
    line: usize,
}

/// Runs the cases in a folder, and names each that fails.
pub fn run(
    composition: &Composition,
    options: &Options,
    folder: &Path,
    console: &mut Console,
) -> Result<(), Stop> {
    let cases = find(folder);
    if cases.is_empty() {
        return Err(format!("there is no case in {}", folder.display()).into());
    }

    let mut passed = 0;
    for path in &cases {
        match Case::read(composition, options, path, folder).and_then(|case| case.check()) {
            Ok(()) => passed += 1,
            Err(Failure::Wrong(reason)) => {
                console.print(format!("FAIL {}: {reason}\n", path.display()))?
            }
            Err(Failure::Stop(stop)) => return Err(stop),
        }
    }

    console.print(format!("{passed}/{} cases pass\n", cases.len()))?;
    if passed == cases.len() { Ok(()) } else { Err(Stop::Status(1)) }
}

/// A folder that holds a file `OPEN` is work in progress, and runs only when it is named.
fn find(path: &Path) -> Vec<PathBuf> {
    if path.join("Main.java").is_file() || (path.is_file() && inputs::is_source(path)) {
        return vec![path.to_owned()];
    }

    let is_wanted =
        |entry: &PathBuf| !entry.join("OPEN").exists() && (entry.is_file() || !entry.is_symlink());
    entries(path).into_iter().filter(is_wanted).flat_map(|entry| find(&entry)).collect()
}

fn read_text(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|cause| cannot("read", path, &cause))?;
    Ok(String::from_utf8_lossy(&bytes).trim_start_matches('\u{FEFF}').to_owned())
}

/// The value in a case's line `// key: value`.
fn header<'t>(text: &'t str, key: &str) -> Option<&'t str> {
    let prefix = format!("// {key}: ");
    text.lines().find_map(|line| line.strip_prefix(&prefix)).map(str::trim)
}

/// The folders with rule files from a case's own up to `root`. The nearest file of a name counts.
fn rule_folders<'p>(main: &'p Path, root: &Path) -> Vec<&'p Path> {
    let is_within = |above: &&Path| above.starts_with(root) || Some(*above) == main.parent();
    let around = main.ancestors().skip(1).take_while(is_within);
    around.filter(|folder| entries(folder).iter().any(|file| is_rule_file(file))).collect()
}

/// The options for the commands of the case with this text. Its headers override `options`.
fn arguments(
    text: &str,
    options: &Options,
    class_path: &[PathBuf],
    rule_folders: Vec<&Path>,
) -> Vec<OsString> {
    let named_features = options.chosen.as_ref().map(|names| names.join(","));
    let own_features = header(text, "features");
    let features = own_features.or(named_features.as_deref());
    let has_all = features == Some("all") || (own_features.is_none() && options.all_features);

    let spell =
        |level: u32| if level == OLDEST_LEVEL { "1.4".to_owned() } else { level.to_string() };
    let named_level = options.source.map(spell);
    let level = header(text, "source").or(named_level.as_deref());

    let mut arguments: Vec<OsString> = Vec::new();
    let flags: Vec<&str> = header(text, "flags").unwrap_or_default().split_whitespace().collect();
    let lacks = |name: &str| flags.iter().all(|flag| flag.split('=').next() != Some(name));
    let mut add = |name: &str, value: Option<OsString>| {
        arguments.extend(value.into_iter().flat_map(|it| [name.into(), it]))
    };
    add("--features", features.filter(|&it| it != "all").map(Into::into));
    add("--source", level.map(Into::into));
    add("--classpath", std::env::join_paths(class_path).ok().filter(|_| !class_path.is_empty()));
    add("--sourcepath", options.sourcepath.clone());
    add("--module-path", options.module_path.clone());
    for (name, value) in [
        ("--processor-path", options.processor_path.clone()),
        ("--bootclasspath", options.bootclasspath.clone()),
        ("--system", options.system.clone().map(Into::into)),
        ("--release", options.release.map(|release| release.to_string().into())),
        ("--encoding", options.encoding.clone().map(Into::into)),
    ] {
        add(name, value.filter(|_| lacks(name)));
    }
    for folder in rule_folders.into_iter().chain(options.extensions.iter().map(PathBuf::as_path)) {
        add("--extensions", Some(folder.into()));
    }

    arguments.extend(has_all.then(|| "--all-features".into()));
    arguments.extend((options.optimize && lacks("--optimize")).then(|| "--optimize".into()));
    arguments.extend(flags.into_iter().map(Into::into));
    arguments
}

impl<'a> Case<'a> {
    fn read(
        composition: &'a Composition,
        options: &Options,
        path: &Path,
        root: &Path,
    ) -> Result<Case<'a>, Failure> {
        let main = if path.is_dir() { path.join("Main.java") } else { path.to_owned() };
        let text = read_text(&main)?;

        let mut options = options.clone();
        config::apply_files(
            &mut options,
            config::nearest(vec![crate::platform::canonical(&main).ok()]),
        )?;

        let jars = header(&text, "jars").unwrap_or_default().split_whitespace();
        let mut class_path: Vec<PathBuf> =
            jars.map(|jar| Path::new(SYSTEM_JARS).join(format!("{jar}.jar"))).collect();
        // Only a class path that was named counts, and not the default one.
        if options.classpath.is_some() {
            class_path.extend(Search::new(&options).class_path);
        }

        let arguments = arguments(&text, &options, &class_path, rule_folders(&main, root));
        let sources = inputs::collect(&[path.to_owned()])?;
        let rule_files = entries(path).into_iter().filter(|file| is_rule_file(file)).collect();
        Ok(Case { composition, main, text, sources, rule_files, arguments, class_path })
    }

    /// Runs a command of ablej's on the case's sources. It gives the status and standard error.
    fn ablej(&self, command: &[&str], folder: &Path) -> Result<(u8, String), Failure> {
        let mut arguments = self.arguments.clone();
        arguments.extend(command.iter().map(Into::into));
        arguments.extend(["-d".into(), folder.into()]);
        arguments.extend(self.sources.iter().map(Into::into));

        let mut err = Vec::new();
        let mut console = Console {
            out: &mut std::io::sink(),
            err: &mut err,
            is_terminal: false,
            owns_process: false,
        };
        let status = match commands::run(self.composition, arguments, &mut console) {
            Ok(()) => 0,
            Err(Stop::Status(status @ (1 | 2))) => status,
            Err(Stop::Usage(sentence)) => return Err(sentence.into()),
            Err(stop) => return Err(Failure::Stop(stop)),
        };
        Ok((status, String::from_utf8_lossy(&err).into_owned()))
    }

    fn check(&self) -> Result<(), Failure> {
        let scratch = Scratch::new()?;
        let translations = scratch.path().join("java");
        let marks = self.marks()?;
        let (status, err) =
            self.ablej(&["translate", "--message-format", "json"], &translations)?;
        let reported: Vec<Reported> =
            err.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
        check_marks(&marks, &reported)?;
        if marks.iter().any(|mark| mark.kind == "error") {
            return Ok(());
        }
        if status != 0 {
            return Err(err.trim().to_owned().into());
        }

        for source in &self.sources {
            self.check_translation(source, &translations, &marks)?;
        }
        self.compile_and_run(&scratch.path().join("classes"))
    }

    fn marks(&self) -> Result<Vec<Mark>, String> {
        let mut marks = Vec::new();
        for file in self.sources.iter().chain(&self.rule_files) {
            for (line, text) in (1..).zip(read_text(file)?.lines()) {
                let Some((_, mark)) = text.split_once("//~ ") else { continue };
                let (kind, word) = mark.trim().split_once(' ').unwrap_or((mark.trim(), ""));
                if !matches!(kind, "error" | "warning" | "removed") {
                    return Err(format!("{}:{line}: `{kind}` is no mark", file.display()));
                }
                marks.push(Mark {
                    file: file.clone(),
                    line,
                    kind: kind.to_owned(),
                    word: word.to_owned(),
                });
            }
        }
        Ok(marks)
    }

    fn check_translation(
        &self,
        source: &Path,
        translations: &Path,
        marks: &[Mark],
    ) -> Result<(), String> {
        let before = read_text(source)?;
        let package: PathBuf = ablej_host::syntax::declared_package(&before).into_iter().collect();
        let name = Path::new(source.file_name().unwrap_or_default()).with_extension("java");
        let after = read_text(&translations.join(package).join(name))?;
        if self.text.lines().any(|line| line.starts_with("// unchanged")) && after != before {
            return Err(format!("{} was changed", source.display()));
        }

        let lines: Vec<&str> = after.lines().collect();
        for mark in marks.iter().filter(|mark| mark.file == source && mark.kind == "removed") {
            let code = lines.get(mark.line - 1).and_then(|line| line.split("//").next());
            if code.is_some_and(|code| code.contains('=')) {
                return Err(format!(
                    "{}:{}: the assignment is still there",
                    source.display(),
                    mark.line
                ));
            }
        }
        Ok(())
    }

    fn compile_and_run(&self, classes: &Path) -> Result<(), Failure> {
        let (status, err) = self.ablej(&["compile", "--message-format", "short"], classes)?;
        if status != 0 {
            return Err(format!("it does not compile\n{}", err.trim()).into());
        }

        let wanted: Vec<&str> = self
            .text
            .lines()
            .filter_map(|line| line.split_once("//="))
            .map(|(_, it)| it.strip_prefix(' ').unwrap_or(it))
            .collect();
        if wanted.is_empty() && !self.text.contains("void main") {
            return Ok(());
        }

        let mut class = ablej_host::syntax::declared_package(&self.text);
        class.extend(self.main.file_stem().and_then(|stem| stem.to_str()));
        let entries = [classes.to_owned()].into_iter().chain(self.class_path.clone());
        let class_path = std::env::join_paths(entries).map_err(|cause| cause.to_string())?;
        let mut java =
            Command::new(Jdk::locate().map_err(|cause| Failure::Stop(cause.into()))?.tool("java"));
        java.args(["-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-cp"])
            .arg(class_path)
            .arg(class.join("."));

        let ran = process::capture(&mut java).map_err(Failure::Stop)?;
        let out = String::from_utf8_lossy(&ran.stdout);
        let printed: Vec<&str> = out.lines().collect();
        if !ran.status.success() {
            return Err(format!(
                "the program failed\n{}",
                String::from_utf8_lossy(&ran.stderr).trim()
            )
            .into());
        }
        if printed != wanted {
            return Err(format!("it printed {printed:?}, and not {wanted:?}").into());
        }
        Ok(())
    }
}

/// Each mark has its diagnostic, a line with no mark has none, and no line has two errors.
fn check_marks(marks: &[Mark], reported: &[Reported]) -> Result<(), String> {
    let is_at = |mark: &Mark, found: &Reported| {
        mark.line == found.line && mark.file.file_name() == found.path.file_name()
    };
    for (index, found) in reported.iter().enumerate() {
        let is_error = found.severity == "error";
        let is_marked =
            marks.iter().any(|mark| is_at(mark, found) && (!is_error || mark.kind == "error"));
        let is_same_line = |other: &Reported| {
            (&other.path, other.line, &other.severity) == (&found.path, found.line, &found.severity)
        };
        if !is_marked || (is_error && reported[..index].iter().any(is_same_line)) {
            return Err(format!(
                "{}:{}: unexpected {}: {}",
                found.path.display(),
                found.line,
                found.severity,
                found.message
            ));
        }
    }

    for mark in marks.iter().filter(|mark| mark.kind != "removed") {
        let here =
            reported.iter().filter(|found| is_at(mark, found) && found.severity == mark.kind);
        let messages: Vec<&str> = here.map(|found| found.message.as_str()).collect();
        if !messages
            .iter()
            .any(|message| message.to_lowercase().contains(&mark.word.to_lowercase()))
        {
            let Mark { file, line, kind, word } = mark;
            return Err(format!(
                "{}:{line}: wanted {kind} {word:?}, got {messages:?}",
                file.display()
            ));
        }
    }
    Ok(())
}
