//! One run of the analysis: its settings, the files that it reads, and its report.

use crate::arguments::cannot;
use crate::cli::Options;
use crate::console::{Console, Stop};
use crate::encoding::{self, Storage};
use crate::output::OutputFile;
use crate::{config, inputs, render};
use ablej_classfile::{ClassPath, Jdk, expand_wildcards};
use ablej_host::{
    Analysis, Composition, Diagnostic, Environment, FileId, Language, Output, Severity, Source, Span, Translation,
};
use encoding_rs::{Encoding, UTF_8};
use indicatif::ProgressBar;
use std::borrow::Cow;
use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// A run that is over sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(700);

pub struct Session {
    pub options: Options,
    pub files: Vec<PathBuf>,
    pub encoding: &'static Encoding,
    /// The user's jars and class folders.
    pub class_path: Vec<PathBuf>,
    pub language: Arc<Language>,
}

/// A program with no errors.
pub struct Outcome {
    pub analysis: Analysis,
    encoding: &'static Encoding,
    storage: HashMap<PathBuf, Storage>,
}

fn entries(path: &OsStr) -> Vec<PathBuf> {
    expand_wildcards(std::env::split_paths(path))
}

pub fn language(composition: &Composition, options: &Options) -> Result<Language, String> {
    let all = composition.extensions.iter().filter(|_| options.all_features).map(|extension| extension.name);
    // MERGE: pass `options.source.unwrap_or(4)` to the language.
    Language::new(composition, &options.chosen.iter().flatten().map(String::as_str).chain(all).collect::<Vec<_>>())
}

impl Session {
    pub fn new(composition: &Composition, mut options: Options, paths: &[PathBuf]) -> Result<Session, Stop> {
        config::apply(&mut options, &paths[0])?;
        let language = Arc::new(language(composition, &options)?);
        let class_path = options.classpath.clone().or_else(|| std::env::var_os("CLASSPATH")).unwrap_or_default();
        let encoding = options.encoding.as_deref().map_or(Ok(UTF_8), encoding::named)?;
        Ok(Session { files: inputs::collect(paths)?, class_path: entries(&class_path), encoding, language, options })
    }

    /// The JDK whose class library is in force.
    fn system(&self) -> Result<Jdk, Stop> {
        let Some(home) = &self.options.system else { return Ok(Jdk::locate()?) };
        Ok(Jdk::at(home).ok_or_else(|| format!("--system names {}, which is not a JDK", home.display()))?)
    }

    fn library(&self) -> Result<ClassPath, Stop> {
        let Some(boot) = &self.options.bootclasspath else { return Ok(self.system()?.library(self.options.release)?) };
        let mut library = ClassPath::new(8);
        entries(boot).iter().try_for_each(|entry| library.add(entry))?;
        library.end_platform();
        match library.find("java/lang/Object")? {
            Some(_) => Ok(library),
            None => Err(format!("the boot class path {} has no java.lang.Object", boot.display()).into()),
        }
    }

    fn source_path(&self) -> Vec<PathBuf> {
        if let Some(path) = &self.options.sourcepath {
            return entries(path);
        }
        let root = if let [only] = &self.files[..] { inputs::source_root(only) } else { None };
        let mut roots: Vec<PathBuf> =
            root.into_iter().chain(self.class_path.iter().filter(|entry| entry.is_dir()).cloned()).collect();
        roots.dedup();
        roots
    }

    /// Analyses the files and reports what is found. Errors stop the command.
    pub fn analyse(&self, output: Output, follows_source_path: bool, console: &mut Console) -> Result<Outcome, Stop> {
        let mut class_path = self.library()?;
        self.class_path.iter().try_for_each(|entry| class_path.add(entry))?;
        let storage = Arc::new(Mutex::new(HashMap::new()));
        let mut environment = Environment::new(class_path, reader(self.encoding, storage.clone()));
        environment.source_path = self.source_path();
        environment.follows_source_path = follows_source_path;
        environment.output = output;
        environment.optimize = self.options.optimize;
        environment.threads = self.options.jobs.map_or(0, usize::from);
        let progress = console.is_terminal.then(ProgressBar::hidden);
        if let Some(bar) = progress.clone() {
            let (started, files) = (Instant::now(), self.files.len() as u64);
            environment.progress = Box::new(move || advance(&bar, started, files));
        }
        let mut analysis = ablej_host::analyse(self.language.clone(), Arc::new(environment), &self.files);
        progress.inspect(|bar| bar.finish_and_clear());
        if !analysis.failures.is_empty() {
            return Err(analysis.failures.join("\nablej: ").into());
        }
        let storage = std::mem::take(&mut *storage.lock().unwrap_or_else(PoisonError::into_inner));
        let warnings = self
            .files
            .iter()
            .enumerate()
            .filter_map(|(index, path)| encoding_warning(FileId(index), storage.get(path)?));
        analysis.diagnostics.splice(..0, warnings);
        render::report(&analysis, self.options.message_format, console);
        if analysis.has_errors() {
            Err(Stop::Status(1))
        } else {
            Ok(Outcome { analysis, encoding: self.encoding, storage })
        }
    }
}

fn reader(encoding: &'static Encoding, storage: Arc<Mutex<HashMap<PathBuf, Storage>>>) -> ablej_host::Reader {
    Box::new(move |path| {
        let bytes = inputs::read(path).map_err(|cause| cannot("read", path, &cause))?;
        let (text, stored) = encoding::decode(bytes, encoding).map_err(|cause| cannot("read", path, &cause))?;
        if let Some(stored) = stored {
            storage.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_owned(), stored);
        }
        Ok(Source { path: path.to_owned(), text })
    })
}

fn advance(bar: &ProgressBar, started: Instant, files: u64) {
    if bar.length().is_none() && started.elapsed() > PATIENCE {
        bar.set_length(files);
        bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
    }
    bar.inc(1);
}

fn encoding_warning(file: FileId, storage: &Storage) -> Option<Diagnostic> {
    let Storage::Mixed(offset) = *storage else { return None };
    let message = "this file is not UTF-8; its bytes pass through, but name its encoding with `--encoding`, as javac will need it too";
    let span = Span::new(offset as u32, offset as u32 + 4);
    Some(Diagnostic { severity: Severity::Warning, ..Diagnostic::error(file, span, "encoding", message) })
}

impl Outcome {
    /// The translation as it is to be stored. A file that had a byte-order mark gets `unmarked` as its encoding.
    pub fn bytes<'a>(&'a self, translation: &'a Translation, unmarked: &'static Encoding) -> Cow<'a, [u8]> {
        let source = self.analysis.source(translation.file);
        let text = translation.text.as_ref().unwrap_or(&source.text);
        match self.storage.get(&source.path) {
            Some(Storage::Encoded(bytes)) if translation.text.is_none() => bytes.into(),
            Some(Storage::Encoded(_)) => encoding::encode(text, self.encoding),
            Some(Storage::Mixed(_)) => encoding::restore(text).into(),
            Some(Storage::Marked) => encoding::encode(text, unmarked),
            None => text.as_bytes().into(),
        }
    }

    /// Each file of the package tree.
    pub fn tree(&self, unmarked: &'static Encoding) -> Vec<OutputFile<'_>> {
        let translations = self.analysis.translations.iter().map(|translation| {
            let source = self.analysis.source(translation.file).path.as_path();
            let name = if source == inputs::STANDARD_INPUT {
                translation.main_class.map(OsStr::new)
            } else {
                source.file_stem()
            };
            let path = translation
                .package
                .split('.')
                .collect::<PathBuf>()
                .join(name.unwrap_or("Main".as_ref()))
                .with_added_extension("java");
            (path, self.bytes(translation, unmarked), Some(source))
        });
        let is_encoded = self.storage.values().any(|storage| matches!(storage, Storage::Encoded(_)));
        let common = if is_encoded { self.encoding } else { unmarked };
        let runtime =
            self.analysis.runtime.iter().map(|(path, text)| (path.clone(), encoding::encode(text, common), None));
        translations.chain(runtime).collect()
    }

    /// Freeing every tree takes as long as a small run, and a process that is ending need not.
    pub fn discard(self, console: &Console) {
        if console.owns_process {
            std::mem::forget(self);
        }
    }
}
