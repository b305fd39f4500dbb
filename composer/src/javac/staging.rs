//! Runs javac with translations in place of the files that it cannot read. All other files stay
//! where they are.

use super::argument_files;
use super::layout::Layout;
use super::line::{self, Line};
use super::messages::MessageRewriter;
use super::resources;
use crate::console::{Console, Stop, cannot};
use crate::encoding::{self, Encoding, Storage};
use crate::process::{self, Scratch};
use crate::session::Outcome;
use crate::{inputs, output, search};
use ablej_classfile::Jdk;
use ablej_host::Translation;
use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::Arc;
use std::time::SystemTime;

/// How javac comes to read a substitute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is named on the command line.
    Named,
    /// javac is to find it, and to compare its class file with this time, as it would the
    /// original's.
    Found(SystemTime),
    /// It is a runtime class, which is added to the command line.
    Runtime,
}

/// A file that javac reads from the temporary folder.
pub struct Substitute {
    pub role: Role,
    /// The user's file, which messages name.
    pub original: PathBuf,
    /// The user's text.
    pub text: String,
    /// Its path in the package tree.
    pub place: PathBuf,
    pub content: Vec<u8>,
    /// As [`Layout::module_of`] gives it.
    pub module: Option<String>,
    /// The files other than sources that were read to translate it and its neighbours.
    pub resources: Arc<[PathBuf]>,
}

impl Substitute {
    /// The substitute for a translated file, or `None` if javac can read the file itself.
    pub fn of(
        outcome: &Outcome,
        translation: &Translation,
        role: Role,
        encoding: Encoding,
    ) -> Option<Substitute> {
        let source = outcome.analysis.source(translation.file);
        let is_marked = matches!(outcome.storage_of(translation), Some(Storage::Marked))
            && !encoding.is_utf16();
        let is_java_file = source.path.extension().is_some_and(|suffix| suffix == "java");
        (translation.text.is_some() || is_marked || !is_java_file).then(|| Substitute {
            role,
            original: source.path.clone(),
            text: source.text.clone(),
            place: outcome.place(translation),
            content: outcome.bytes(translation, encoding).into_owned(),
            module: None,
            resources: outcome.resources.clone(),
        })
    }

    pub fn of_runtime(outcome: &Outcome, encoding: Encoding) -> impl Iterator<Item = Substitute> {
        outcome.analysis.runtime.iter().map(move |(place, text)| Substitute {
            role: Role::Runtime,
            original: place.clone(),
            text: text.to_string(),
            place: place.clone(),
            content: encoding::encode(text, encoding).into_owned(),
            module: None,
            resources: Arc::default(),
        })
    }

    /// The folder or jar whose package tree holds the original.
    fn root(&self) -> Option<&Path> {
        self.original.ancestors().nth(self.place.components().count())
    }
}

/// javac's command line, with the substitutes written out.
pub struct Stage<'a> {
    line: Line,
    files: Vec<(PathBuf, &'a Substitute)>,
    scratch: Scratch,
}

impl<'a> Stage<'a> {
    pub fn new(line: &Line, substitutes: &'a [Substitute]) -> Result<Stage<'a>, String> {
        let mut stage = Stage { line: line.clone(), files: Vec::new(), scratch: Scratch::new()? };
        let positions: HashMap<&PathBuf, usize> = line.sources.iter().zip(0..).collect();

        // An overlay is a folder that goes before one of the user's roots on javac's path. Each
        // root with files to be found has one, and the other files of a module share one more.
        let mut overlays = BTreeMap::new();
        for (index, substitute) in substitutes.iter().enumerate() {
            let is_found = matches!(substitute.role, Role::Found(_));
            let fresh = stage.scratch.path().join(index.to_string());
            let found_under = is_found.then(|| substitute.root());
            let overlay = overlays.entry((&substitute.module, found_under)).or_insert(fresh);

            // Each named file gets a folder of its own. Two may then have one name and package, and
            // javac's search finds neither.
            let folder = match is_found {
                true => overlay.clone(),
                false => {
                    resources::folder_with_settings(substitute, overlay)?.join(index.to_string())
                }
            };
            // javac's messages have the system's separator throughout, and are searched for this.
            let path: PathBuf = folder.join(&substitute.place).components().collect();
            write(&path, substitute).map_err(|cause| cannot("write", &path, &cause))?;
            match positions.get(&substitute.original).filter(|_| substitute.role == Role::Named) {
                Some(&position) => stage.line.sources[position] = path.clone(),
                None => stage.line.sources.extend((!is_found).then(|| path.clone())),
            }

            stage.files.push((path, substitute));
        }

        let mut patches = Layout::of(line).patches;
        let mut class_path = search::class_path(line.value("-classpath"));
        let mut source_path = line.value("-sourcepath").map(search::entries);
        for ((module, found_under), overlay) in overlays {
            // javac wants even a module's named files to lie on its source path or in its patch.
            match (module, &mut source_path) {
                (Some(module), _) => patches.insert(0, (module.clone(), overlay)),
                (None, Some(source_path)) => source_path.insert(0, overlay),
                (None, None) if found_under.is_some() => class_path.insert(0, overlay),
                (None, None) => {}
            }
        }

        stage.set_paths(class_path, source_path, patches)?;
        Ok(stage)
    }

    fn set_paths(
        &mut self,
        class_path: Vec<PathBuf>,
        source_path: Option<Vec<PathBuf>>,
        patches: Vec<(String, PathBuf)>,
    ) -> Result<(), String> {
        // This also expands wildcards, which javac does not do in an argument file.
        self.line.set("-classpath", joined(class_path)?);
        if let Some(source_path) = source_path {
            self.line.set("-sourcepath", joined(source_path)?);
        }

        let mut by_module = BTreeMap::<String, Vec<PathBuf>>::new();
        for (module, root) in patches {
            by_module.entry(module).or_default().push(root);
        }
        self.line.take(&["--patch-module"]);
        for (module, roots) in by_module {
            self.line.add(
                "--patch-module",
                OsString::from_iter([format!("{module}=").into(), joined(roots)?]),
            );
        }

        Ok(())
    }

    pub fn command(&self, jdk: &Jdk) -> Result<Command, String> {
        let mut line = self.line.clone();
        // The JVM has started by the time that an argument file is read.
        let jvm_flags = line.take(&["-J"]).words();
        let arguments = argument_files::write(&line.words(), &jvm_flags, self.scratch.path())?;

        let mut javac = Command::new(jdk.tool("javac"));
        javac.env_remove(line::VARIABLE).args(jvm_flags).args(arguments);
        Ok(javac)
    }

    /// Runs javac, and returns its messages in the user's terms.
    pub fn capture(&self, jdk: &Jdk) -> Result<Output, Stop> {
        let done = process::capture(&mut self.command(jdk)?)?;
        let rewriter = MessageRewriter::new(self.scratch.path(), &self.files);
        if let Some(log) = self.line.value("-Xstdout").map(Path::new).filter(|log| log.is_file()) {
            let restored =
                fs::read(log).and_then(|messages| fs::write(log, rewriter.restore(&messages)));
            restored.map_err(|cause| cannot("write", log, &cause))?;
        }

        Ok(Output {
            stdout: rewriter.restore(&done.stdout),
            stderr: rewriter.restore(&done.stderr),
            ..done
        })
    }

    pub fn compile(&self, jdk: &Jdk, console: &mut Console) -> Result<(), Stop> {
        if self.files.is_empty() {
            return process::launch(&mut self.command(jdk)?, console);
        }

        let done = self.capture(jdk)?;
        if !self.line.has("-d") {
            self.move_classes_beside_originals()?;
        }
        console.report(&done.stderr);
        process::ended(done.status).and(console.print(done.stdout))
    }

    /// Without `-d` javac puts each class beside its source. Runtime classes go under the first
    /// source's root.
    fn move_classes_beside_originals(&self) -> Result<(), String> {
        let root = self
            .files
            .first()
            .and_then(|(_, first)| inputs::source_root(&first.original))
            .unwrap_or_default();

        for (path, substitute) in &self.files {
            let beside = match substitute.role {
                Role::Runtime => root.join(&substitute.place),
                _ if substitute.original.is_file() => substitute.original.clone(),
                _ => PathBuf::new(),
            };

            let written = path.parent().into_iter().flat_map(Path::read_dir).flatten().flatten();
            let is_class =
                |entry: &fs::DirEntry| entry.path().extension() == Some("class".as_ref());
            for class in written.filter(is_class) {
                let content = fs::read(class.path())
                    .map_err(|cause| cannot("read", &class.path(), &cause))?;
                let target = Path::new(".").join(beside.with_file_name(class.file_name()));
                output::write_file(&target, &content)?;
            }
        }

        Ok(())
    }
}

fn write(path: &Path, substitute: &Substitute) -> std::io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, &substitute.content)?;
    let Role::Found(time) = substitute.role else { return Ok(()) };
    fs::File::options().write(true).open(path)?.set_modified(time)
}

pub fn joined(paths: impl IntoIterator<Item = PathBuf>) -> Result<OsString, String> {
    std::env::join_paths(paths).map_err(|cause| format!("cannot make a class path: {cause}"))
}
