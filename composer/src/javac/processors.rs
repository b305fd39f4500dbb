//! Learns what annotation processors generate, for sources that cannot be translated without it.
//!
//! The processors run on outlines of the sources, and write to a temporary folder. Then they run
//! again, for good, when javac compiles the translations.

use super::layout::Layout;
use super::line::Line;
use super::outline::outline;
use super::staging::{Role, Stage, Substitute};
use crate::console::{Stop, cannot};
use crate::platform::normalised;
use crate::process::Scratch;
use crate::search::{self, Search};
use crate::session::{Outcome, Session};
use crate::{encoding, inputs};
use ablej_classfile::{Jar, Jdk};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const SERVICE: &str = "META-INF/services/javax.annotation.processing.Processor";

pub struct Generated {
    folder: Scratch,
    /// What the processors had to say against the sources, which may be why something was not
    /// generated.
    pub complaints: String,
}

/// From this release on, javac looks for processors on the class path only if an option asks it to.
const FIRST_WITHOUT_IMPLICIT_PROCESSORS: u32 = 23;

/// Whether javac might run a processor.
pub fn are_possible(line: &Line, jdk: &Jdk) -> bool {
    if line.text("-proc:") == Some("none") {
        return false;
    }
    if line.has_any(&["-processor", "--processor-module-path"]) {
        return true;
    }

    let offers_one = |entry: &PathBuf| {
        entry.join(SERVICE).exists()
            || Jar::open(entry, &[SERVICE]).is_ok_and(|jar| jar.names().next().is_some())
    };
    let is_asked_for = line.has_any(&["-processorpath", "-proc:", "-A"]);
    let path = line.value("-processorpath").or(line.value("-classpath"));
    (is_asked_for || jdk.release() < FIRST_WITHOUT_IMPLICIT_PROCESSORS)
        && search::class_path(path).iter().any(offers_one)
}

/// Runs the processors on the sources of `line`, and on those that `outcome` found.
pub fn run(
    jdk: &Jdk,
    line: &Line,
    layout: &Layout,
    session: &Session,
    outcome: &Outcome,
) -> Result<Generated, Stop> {
    let folder = Scratch::new()?;
    let mut line = line.clone();

    // An earlier build's generated sources may be on the source path, as they are in Maven. Given
    // one as input, javac would refuse to generate it again.
    let earlier_output = line.value("-s").map(|folder| normalised(folder.as_ref()));
    let is_generated = |file: &&PathBuf| {
        earlier_output.as_ref().is_some_and(|folder| normalised(file).starts_with(folder))
    };
    let found = outcome.storage.keys().filter(|file| !is_generated(file));

    // A named file may also have been found, under another spelling of its path. The named one
    // stays.
    let mut files = BTreeMap::<PathBuf, &PathBuf>::new();
    for file in line.sources.iter().chain(found) {
        if inputs::is_source(file) && !crate::modules::is_declaration(file) {
            files.entry(file.canonicalize().unwrap_or(file.clone())).or_insert(file);
        }
    }

    let outline_of = |file: &PathBuf| {
        let (text, _) =
            encoding::decode(outcome.sources.read(file).ok()?, session.encoding, true).ok()?;
        Some(Substitute {
            role: Role::Named,
            original: file.clone(),
            place: Path::new(file.file_name()?).with_extension("java"),
            content: encoding::encode(&outline(&text), session.encoding).into_owned(),
            module: layout.module_of(file),
            resources: outcome.resources.clone(),
            text,
        })
    };

    let outlines: Vec<Substitute> = files.into_values().filter_map(outline_of).collect();
    line.take(&["-h", "-Werror", "-Xstdout", "-Xplugin:", "-proc:"]);
    line.add_flags(&["-proc:only", "-nowarn", "-XDrawDiagnostics", "-J-XX:TieredStopAtLevel=1"]);
    for (option, name) in [("-d", "classes"), ("-s", "sources")] {
        let output = folder.path().join(name);
        std::fs::create_dir(&output).map_err(|cause| cannot("create", &output, &cause))?;
        line.set(option, output);
    }

    let done = Stage::new(&line, &outlines)?.capture(jdk)?;
    let messages = String::from_utf8_lossy(&done.stderr);
    let complaints = match done.status.code() {
        // javac's own errors are about outlines, and mean nothing.
        Some(0 | 1) => messages.lines().filter_map(complaint).collect(),
        _ => messages.into_owned(),
    };

    Ok(Generated { folder, complaints })
}

/// A processor's error in readable words, if that is what this line of `-XDrawDiagnostics` is.
fn complaint(raw_message: &str) -> Option<String> {
    let (place, message) = raw_message.split_once("compiler.err.proc.")?;
    Some(match message.strip_prefix("messager: ") {
        Some(text) => format!("{}error: {text}\n", place.trim_start_matches("- ")),
        None => format!("error: annotation processing failed: {message}\n"),
    })
}

impl Generated {
    pub fn contains(&self, file: &Path) -> bool {
        file.starts_with(self.folder.path())
    }

    pub fn add_to(&self, search: &mut Search, line: &Line) {
        let roots = |name: &str| -> Vec<PathBuf> {
            let output = self.folder.path().join(name);
            if !line.has("--module-source-path") {
                return vec![output];
            }
            let modules = output.read_dir().into_iter().flatten().flatten();
            modules.map(|module| module.path()).collect()
        };

        search.source_path.splice(..0, roots("sources"));
        search.module_classes.splice(..0, roots("classes"));
    }
}
