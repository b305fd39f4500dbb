//! The commands that go on to run the JDK's tools: `compile`, `run`, `runtime`, `prepare`
//! and `ablejc`.

mod analysing;
mod argument_files;
mod charsets;
mod layout;
mod line;
mod messages;
mod outline;
mod prepare;
mod processors;
mod resources;
mod settings;
mod staging;
mod stand_in;

pub use charsets::Charsets;
pub use prepare::prepare;
pub use stand_in::stand_in;

use crate::console::{Console, Stop, cannot};
use crate::encoding::UTF_8;
use crate::modules::{self, RUNTIME, Runtime};
use crate::output;
use crate::process::{self, Scratch};
use crate::session::{Outcome, Session};
use ablej_classfile::Jdk;
use ablej_host::Output;
use line::Line;
use staging::{Role, Stage, Substitute, joined};
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

/// javac's flags for a quick, quiet build. Someone who only runs a program has no use for notes on
/// raw types and old releases.
const QUIET: [&str; 5] =
    ["-nowarn", "-Xlint:-options", "-XDsuppressNotes", "-proc:none", "-J-XX:TieredStopAtLevel=1"];

pub fn compile(
    session: Session,
    classes: &Path,
    flags: Vec<OsString>,
    console: &mut Console,
) -> Result<(), Stop> {
    let (mut line, substitutes, _) = translate(session, flags, console)?;
    std::fs::create_dir_all(classes).map_err(|cause| cannot("create", classes, &cause))?;
    line.set("-d", classes);
    Stage::new(&line, &substitutes)?.compile(&Jdk::locate()?, console)
}

/// Translates the files and the sources that they need. Returns the command line and the
/// substitutes with which javac compiles them all.
fn translate(
    mut session: Session,
    flags: Vec<OsString>,
    console: &mut Console,
) -> Result<(Line, Vec<Substitute>, Outcome), Stop> {
    let jdk = Jdk::locate()?;
    let flags = Line::parse(flags);
    session.options.encoding.get_or_insert_with(|| "UTF-8".to_owned());
    let mut line = settings::additions(&flags, &mut session.options, &jdk);
    line.append(flags);

    // A newer javac takes a boot class path only for an old target.
    if line.has("-bootclasspath") && !line.has("-target") && jdk.release() > 8 {
        if !line.has("-source") {
            line.add("-source", "8");
        }
        line.add("-target", "8");
    }

    // Code on the class path sees the whole module path, and may find the runtime classes there.
    if session.runtime == Runtime::Beside
        && !session.search.module_path.is_empty()
        && !line.has("--add-modules")
    {
        line.add("--add-modules", "ALL-MODULE-PATH");
    }
    if session.runtime == Runtime::Beside && layout::has_runtime(&session.search.module_path) {
        session.runtime = Runtime::Provided;
    }

    let outcome = session.analyse(Output::Tree, true, console)?;
    let mut substitutes: Vec<Substitute> =
        Substitute::of_runtime(&outcome, session.encoding).collect();
    for translation in &outcome.analysis.translations {
        let source = &outcome.analysis.source(translation.file).path;
        match Substitute::of(&outcome, translation, Role::Named, session.encoding) {
            Some(substitute) => substitutes.push(substitute),
            // javac finds a source in a jar for itself.
            None => line.sources.extend(source.is_file().then(|| source.clone())),
        }
    }

    // Every source that is needed from a folder is named by now, so javac can do without those.
    if let Some(source_path) = outcome.sources.path_without_case_links() {
        line.set("-sourcepath", joined(source_path)?);
    }
    Ok((line, substitutes, outcome))
}

pub fn run(session: Session, arguments: Vec<OsString>, console: &mut Console) -> Result<(), Stop> {
    let jdk = Jdk::locate()?;
    let search = session.search.clone();
    let file = session.files[0].clone();
    let flags = flags_to_run(&session)?;
    let (mut line, substitutes, outcome) = translate(session, flags, console)?;

    let first = outcome.analysis.translations.first();
    let (package, class) = first
        .and_then(|first| Some((first.package, first.main_class?)))
        .ok_or_else(|| format!("{} declares no class to run", file.display()))?;

    let classes = Scratch::new()?;
    line.set("-d", classes.path());
    Stage::new(&line, &substitutes)?.compile(&jdk, console)?;

    let mut java = Command::new(jdk.tool("java"));
    java.arg("-cp").arg(joined([classes.path().to_owned()].into_iter().chain(search.class_path))?);
    if !search.module_path.is_empty() {
        java.arg("--module-path")
            .arg(joined(search.module_path)?)
            .arg("--add-modules=ALL-MODULE-PATH");
    }

    java.arg(if package.is_empty() { class.to_owned() } else { format!("{package}.{class}") });
    process::launch(java.args(arguments), console)
}

/// [`QUIET`], but with the processors that a feature knows: ablej has checked the program as they
/// will leave it.
fn flags_to_run(session: &Session) -> Result<Vec<OsString>, String> {
    let mut flags: Vec<OsString> = QUIET.map(OsString::from).into();
    let class_path = session.search.class_path.clone();
    let processors = match session.language.with_features::<&str>(&[]) {
        Ok(plain) => crate::search::known_processors(&plain, class_path),
        Err(_) => Vec::new(),
    };

    if !processors.is_empty() {
        flags.retain(|flag| flag != "-proc:none");
        flags.extend(["-processorpath".into(), joined(processors)?]);
    }
    Ok(flags)
}

/// Writes the runtime classes that the sources use as a modular jar, for modules that pass each
/// other their values.
pub fn runtime_jar(mut session: Session, jar: &Path, console: &mut Console) -> Result<(), Stop> {
    session.files.retain(|file| !modules::is_declaration(file));
    session.runtime = Runtime::Beside;
    let outcome = session.analyse(Output::Tree, true, console)?;
    let runtime: Vec<Substitute> = Substitute::of_runtime(&outcome, UTF_8).collect();
    if runtime.is_empty() {
        return Err("these sources use no runtime class".to_owned().into());
    }

    let jdk = Jdk::locate()?;
    let scratch = Scratch::new()?;
    let classes = scratch.path().join("classes");
    let release = session.options.release.or(session.options.source).unwrap_or(9).max(9);
    let mut line = Line::default();
    line.add_flags(&QUIET);
    line.add_flags(&["-encoding", "UTF-8", "--release", &release.to_string()]);
    line.add("-d", &classes);
    Stage::new(&line, &runtime)?.compile(&jdk, console)?;

    let declaration = scratch.path().join(modules::DECLARATION);
    output::write_file(&declaration, runtime_declaration(&jdk, &classes, console)?.as_bytes())?;
    line.sources.push(declaration);
    Stage::new(&line, &[])?.compile(&jdk, console)?;

    let draft = scratch.path().join("draft.jar");
    let mut archiver = Command::new(jdk.tool("jar"));
    process::launch(archiver.arg("cf").arg(&draft).arg("-C").arg(&classes).arg("."), console)?;
    let content = std::fs::read(&draft).map_err(|cause| cannot("read", &draft, &cause))?;
    output::write_tree(Path::new("."), &[(jar.to_owned(), content.into(), None)])?;
    Ok(())
}

/// The `module-info.java` for the compiled runtime classes, which requires the modules that they
/// use.
fn runtime_declaration(jdk: &Jdk, classes: &Path, console: &mut Console) -> Result<String, Stop> {
    let mut jdeps = Command::new(jdk.tool("jdeps"));
    let done = process::capture(jdeps.arg("--print-module-deps").arg(classes))?;
    console.report(&done.stderr);
    process::ended(done.status)?;

    let used = String::from_utf8_lossy(&done.stdout);
    let others = used.trim().split(',').filter(|module| *module != "java.base");
    let requires: String = others.map(|module| format!("requires transitive {module}; ")).collect();
    Ok(format!("module {RUNTIME} {{ {requires}exports {RUNTIME}; }}"))
}
