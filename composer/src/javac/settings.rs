//! Between ablej's options and javac's: each side is told what the other was.

use super::line::Line;
use crate::cli::{self, Options};
use crate::search::{self, Search};
use crate::{arguments, inputs};
use ablej_classfile::{Jdk, expand_wildcards};
use std::ffi::OsStr;
use std::path::PathBuf;

/// The options that `ablejc` has and javac lacks.
pub const OURS: [&str; 5] =
    ["--features", "--extensions", "--all-features", "--optimize", "--jext"];
/// The options that javac refuses beside `--release`.
const AGAINST_RELEASE: [&str; 9] = [
    "-source",
    "-target",
    "-bootclasspath",
    "-Xbootclasspath/p:",
    "-Xbootclasspath/a:",
    "-extdirs",
    "-endorseddirs",
    "--system",
    "--upgrade-module-path",
];

/// What the command line says, before `ablej.toml` is read.
pub fn options(line: &Line, ours: &Line) -> Options {
    let value = |name| line.value(name).map(OsStr::to_owned);
    let mut options = Options::default();
    options.chosen = arguments::features(&ours.words());
    options.all_features = ours.has("--all-features");
    options.extensions = ours.values("--extensions").into_iter().map(PathBuf::from).collect();
    options.optimize = ours.has("--optimize");
    options.classpath = value("-classpath");
    options.sourcepath = value("-sourcepath");
    options.bootclasspath = value("-bootclasspath");
    options.module_path = value("--module-path");
    options.processor_path = value("-processorpath").or(value("--processor-module-path"));
    options.system = value("--system").map(PathBuf::from);
    options.release = line.text("--release").and_then(|release| release.parse().ok());
    options.encoding = line.text("-encoding").map(str::to_owned);
    options
}

/// The `.jext` files under each `--jext` folder, which build tools would not pass.
pub fn jext_files(ours: &Line) -> Result<Vec<PathBuf>, String> {
    let folders = ours
        .values("--jext")
        .into_iter()
        .flat_map(search::entries)
        .filter(|folder| folder.is_dir());
    let mut files = inputs::collect(&folders.collect::<Vec<_>>())?;
    files.retain(|file| inputs::is_jext(file));
    Ok(files)
}

/// The options that javac must be given besides `line`, so that it compiles what ablej checks.
pub fn additions(line: &Line, options: &mut Options, jdk: &Jdk) -> Line {
    if !line.has("--release") && line.has_any(&AGAINST_RELEASE) {
        options.release = None;
    }

    let encoding = options
        .encoding
        .clone()
        .or_else(|| needs_utf8_named(line, jdk).then(|| "UTF-8".to_owned()));
    let has_processor_modules = line.has("--processor-module-path");
    let settings = [
        ("-encoding", encoding.map(Into::into)),
        ("-classpath", options.classpath.clone()),
        ("-sourcepath", options.sourcepath.clone()),
        ("-bootclasspath", options.bootclasspath.clone()),
        ("-processorpath", options.processor_path.clone().filter(|_| !has_processor_modules)),
        ("--module-path", options.module_path.clone()),
        ("--system", options.system.clone().filter(|_| options.release.is_none()).map(Into::into)),
        ("--release", options.release.map(|release| release.to_string().into())),
    ];

    let mut added = Line::default();
    for (name, value) in settings {
        if let Some(value) = value.filter(|_| !line.has(name)) {
            added.add(name, value);
        }
    }

    let has_level = options.release.is_some() || line.has_any(&["-source", "--release"]);
    if let Some(level) = options.source.filter(|_| !has_level) {
        // The oldest level that this javac still reads.
        let oldest = match jdk.release() {
            ..12 => 6,
            12..20 => 7,
            20.. => 8,
        };
        // Without the second flag javac warns that the class library is of another level.
        added.add_flags(&["-source", &level.max(oldest).to_string(), "-Xlint:-options"]);
    }

    added
}

/// Before JDK 18 javac reads sources in the locale's encoding, and in ASCII if the locale is not
/// installed. UTF-8 reads all that ASCII does, so it is named unless the user has chosen something
/// else.
fn needs_utf8_named(line: &Line, jdk: &Jdk) -> bool {
    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
        .into_iter()
        .find_map(variable)
        .unwrap_or_default()
        .to_lowercase();

    let for_jvm = line.values("-J").into_iter().map(|flag| flag.to_string_lossy().into_owned());
    let mut for_jvm =
        for_jvm.chain(["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"].into_iter().filter_map(variable));
    jdk.release() < 18
        && cfg!(unix)
        && (["", "c", "posix"].contains(&&*locale) || locale.replace('-', "").contains("utf8"))
        && !for_jvm.any(|flags| flags.contains("-Dfile.encoding="))
}

/// The level that javac reads, or the nearest that ablej has.
pub fn level(line: &Line, jdk: &Jdk) -> u32 {
    let named =
        line.text("-source").or(line.text("--release")).and_then(|name| cli::level(name).ok());
    named.unwrap_or(jdk.release().clamp(5, 25))
}

/// Where javac looks for classes and sources, apart from those of the modules that it builds.
pub fn search(line: &Line, options: &Options) -> Search {
    let entries = |name| line.value(name).map(search::entries).unwrap_or_default();
    let jars_in = |name| expand_wildcards(entries(name).into_iter().map(|folder| folder.join("*")));
    Search {
        before_library: [entries("-Xbootclasspath/p:"), jars_in("-endorseddirs")].concat(),
        upgrade_module_path: entries("--upgrade-module-path"),
        after_library: [entries("-Xbootclasspath/a:"), jars_in("-extdirs")].concat(),
        prefers_newer: line.text("-Xprefer:") != Some("source"),
        ..Search::new(options)
    }
}
