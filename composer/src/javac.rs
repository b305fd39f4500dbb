//! The commands that go on to run the JDK's tools: `compile`, `run` and `ablejc`.

use crate::arguments::{self, cannot};
use crate::cli::{MessageFormat, Options};
use crate::console::{Console, Stop};
use crate::session::{Outcome, Session};
use crate::{inputs, output};
use ablej_classfile::Jdk;
use ablej_host::{Composition, Output};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};

/// javac's options that take a value and mean nothing to ablej.
const WITH_VALUE: &str = "-source --source -target --target -s -h -processor -processorpath --processor-path -extdirs \
    -endorseddirs -profile -Xmaxerrs -Xmaxwarns -Xstdout -p --module-path -m --module --module-source-path \
    --module-version --add-modules --add-exports --add-reads --limit-modules --patch-module --system \
    --upgrade-module-path --processor-module-path --default-module-for-created-files";

fn scratch() -> Result<tempfile::TempDir, String> {
    tempfile::Builder::new()
        .prefix("ablej-")
        .tempdir()
        .map_err(|cause| cannot("create a folder in", &std::env::temp_dir(), &cause))
}

fn joined(paths: impl IntoIterator<Item = PathBuf>) -> Result<OsString, String> {
    std::env::join_paths(paths).map_err(|cause| format!("cannot make a class path: {cause}"))
}

fn ended(status: ExitStatus) -> Result<(), Stop> {
    if status.success() { Ok(()) } else { Err(Stop::Status(status.code().map_or(1, |code| code as u8))) }
}

/// Runs a tool on the process's own streams if there are such, and else passes on what it prints.
fn launch(command: &mut Command, console: &mut Console) -> Result<(), Stop> {
    let tool = PathBuf::from(command.get_program());
    if console.owns_process {
        return ended(command.status().map_err(|cause| cannot("run", &tool, &cause))?);
    }
    let done = command.output().map_err(|cause| cannot("run", &tool, &cause))?;
    console.report(&done.stderr);
    console.print(done.stdout).and(ended(done.status))
}

/// Translates into a temporary folder and compiles from there. javac's messages get the user's paths back.
pub fn compile(
    session: &Session,
    classes: &Path,
    flags: Vec<OsString>,
    console: &mut Console,
) -> Result<Outcome, Stop> {
    let (javac, options) = (Jdk::locate()?.tool("javac"), &session.options);
    let outcome = session.analyse(Output::Tree, true, console)?;
    let (scratch, mut tree) = (scratch()?, outcome.tree(session.encoding));
    // A folder for each lets two files of one name and package be compiled together, as javac allows.
    tree.iter_mut().enumerate().for_each(|(index, file)| file.0 = Path::new(&index.to_string()).join(&file.0));
    let translated = output::write_tree(scratch.path(), &tree)?;
    std::fs::create_dir_all(classes).map_err(|cause| cannot("create", classes, &cause))?;

    let (for_launcher, flags): (Vec<_>, Vec<_>) =
        flags.into_iter().partition(|flag| flag.as_encoded_bytes().starts_with(b"-J"));
    let settings = [
        ("-d", Some(classes.into())),
        ("-encoding", Some(options.encoding.as_deref().unwrap_or("UTF-8").into())),
        ("-classpath", Some(joined(session.class_path.iter().cloned())?)),
        ("-sourcepath", options.sourcepath.clone()),
        ("-bootclasspath", options.bootclasspath.clone()),
        ("--release", options.release.map(|release| release.to_string().into())),
    ];
    let settings = settings
        .into_iter()
        .filter_map(|(flag, value): (&str, Option<OsString>)| Some([flag.into(), value?]))
        .flatten();
    let all = settings.chain(flags).chain(translated.iter().map(Into::into));
    let list = scratch.path().join("arguments");
    let lines: String = all.map(|argument| arguments::quote(&argument.to_string_lossy())).collect();
    std::fs::write(&list, lines).map_err(|cause| cannot("write", &list, &cause))?;

    let done = Command::new(&javac)
        .args(for_launcher)
        .arg(format!("@{}", list.display()))
        .output()
        .map_err(|cause| cannot("run", &javac, &cause))?;
    let restore = |bytes: &[u8]| {
        let sources =
            translated.iter().zip(&tree).map(|(path, (relative, _, source))| (path, source.unwrap_or(relative)));
        let text = String::from_utf8_lossy(bytes).into_owned();
        sources.fold(text, |text, (path, source)| text.replace(&*path.to_string_lossy(), &source.to_string_lossy()))
    };
    console.report(restore(&done.stderr).as_bytes());
    console.print(restore(&done.stdout))?;
    drop(tree);
    ended(done.status).map(|()| outcome)
}

pub fn run(session: &Session, arguments: Vec<OsString>, console: &mut Console) -> Result<(), Stop> {
    let classes = scratch()?;
    // Notes on raw types and old releases say nothing to someone who writes Java 1.4.
    let quiet = ["-nowarn", "-Xlint:-options", "-XDsuppressNotes", "-proc:none", "-J-XX:TieredStopAtLevel=1"];
    let outcome = compile(session, classes.path(), quiet.map(OsString::from).into(), console)?;
    let main = outcome.analysis.translations.first().and_then(|first| Some((first.package, first.main_class?)));
    let (package, class) = main.ok_or_else(|| format!("{} declares no class to run", session.files[0].display()))?;
    let class_path = joined([classes.path().to_owned()].into_iter().chain(session.class_path.iter().cloned()))?;
    let class = if package.is_empty() { class.to_owned() } else { format!("{package}.{class}") };
    launch(Command::new(Jdk::locate()?.tool("java")).arg("-cp").arg(class_path).arg(class).args(arguments), console)
}

/// `ablejc`: takes what concerns ablej from javac's command line, and hands on the rest.
pub fn stand_in(composition: &Composition, arguments: Vec<OsString>, console: &mut Console) -> Result<(), Stop> {
    let arguments = arguments::expand_files(arguments)?;
    let mut options = Options::default();
    options.chosen = arguments::features(&arguments);
    options.message_format = if console.is_terminal { MessageFormat::Human } else { MessageFormat::Javac };
    let (mut sources, mut flags, mut classes) = (Vec::new(), Vec::new(), None);
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy().into_owned();
        let (name, attached) = text
            .split_once('=')
            .filter(|_| text.starts_with("--"))
            .map_or((&*text, None), |(name, value)| (name, Some(value)));
        let mut value =
            || attached.map(OsString::from).or_else(|| arguments.next()).ok_or_else(|| format!("{name} needs a value"));
        match name {
            "--features" => _ = value()?,
            "--all-features" => options.all_features = true,
            "--optimize" => options.optimize = true,
            "-d" => classes = Some(PathBuf::from(value()?)),
            "-cp" | "-classpath" | "--class-path" => options.classpath = Some(value()?),
            "-sourcepath" | "--source-path" => options.sourcepath = Some(value()?),
            "-bootclasspath" | "--boot-class-path" => options.bootclasspath = Some(value()?),
            "-encoding" => options.encoding = Some(value()?.to_string_lossy().into_owned()),
            "--release" => {
                options.release =
                    Some(value()?.to_string_lossy().parse().map_err(|_| "--release needs a number".to_owned())?)
            }
            _ if WITH_VALUE.split_whitespace().any(|option| option == name) => flags.extend([name.into(), value()?]),
            _ if !name.starts_with('-')
                && inputs::is_source(argument.as_ref())
                && !name.ends_with("module-info.java") =>
            {
                sources.push(PathBuf::from(argument))
            }
            _ => flags.push(argument),
        }
    }
    let Some(first) = sources.first() else {
        return launch(Command::new(Jdk::locate()?.tool("javac")).args(flags), console);
    };
    // Without `-d`, javac puts each class beside its source.
    let classes = classes.or_else(|| inputs::source_root(first)).unwrap_or_else(|| PathBuf::from("."));
    compile(&Session::new(composition, options, &sources)?, &classes, flags, console).map(drop)
}
