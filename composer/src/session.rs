//! One run of the analysis: its settings, the files that it reads, and its report.

use crate::cli::Options;
use crate::console::{Console, Stop, cannot};
use crate::encoding::{self, Encoding, Storage, UTF_8};
use crate::modules::{self, Runtime};
use crate::output::OutputFile;
use crate::platform::normalised;
use crate::search::Search;
use crate::source_path::Sources;
use crate::{build_record, compose, config, inputs, render};
use ablej_host::{
    Analysis, Composition, Diagnostic, Environment, FileId, Language, Output, Source, Span,
    Translation,
};
use indicatif::ProgressBar;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::ffi::OsStr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// A shorter run shows no progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(700);

/// The settings and the input files of one run.
#[derive(Clone)]
pub struct Session {
    pub options: Options,
    pub files: Vec<PathBuf>,
    pub encoding: Encoding,
    pub search: Search,
    pub language: Arc<Language>,
    pub runtime: Runtime,
    /// Whether javac is left to judge plain Java, a file's bytes and a module's exports.
    pub defers_to_javac: bool,
}

/// What an analysis found.
pub struct Outcome {
    pub analysis: Analysis,
    pub sources: Arc<Sources>,
    /// Each file that was read, and how it was stored if not as plain UTF-8.
    pub storage: StorageByFile,
    /// The files among those that are no sources, such as schemas, by their absolute paths.
    pub resources: Arc<[PathBuf]>,
    encoding: Encoding,
}

type StorageByFile = FxHashMap<PathBuf, Option<Storage>>;

pub fn language(composition: &Composition, options: &Options) -> Result<Language, String> {
    let rules = crate::rule_files::Places::new(composition, options)?.load()?;
    let is_replaced = |name: &&str| rules.files().iter().any(|file| file.name() == *name);
    let crates = composition.extensions.iter();
    let wanted = crates.filter(|extension| options.all_features && extension.is_among_all());
    let all = wanted.map(|extension| extension.name).filter(|name| !is_replaced(name));
    let features: Vec<&str> =
        rules.other_features().iter().map(String::as_str).chain(all).collect();

    let level = options.source.unwrap_or(ablej_host::OLDEST_LEVEL);
    let language = Language::at_level(composition, &features, crate::LEVELS, level)?;
    crate::rule_files::built_in::extend(language, &rules, composition, options)
}

impl Session {
    pub fn new(
        composition: &Composition,
        mut options: Options,
        paths: &[PathBuf],
    ) -> Result<Session, Stop> {
        let (mut files, real): (Vec<_>, Vec<_>) =
            inputs::with_canonical_paths(paths)?.into_iter().unzip();
        let records = build_record::of_sources(&real);
        config::apply_files(&mut options, config::nearest(real))?;
        build_record::apply(&mut options, &records);
        compose::require(&options.crates)?;
        if options.source.is_none_or(|level| level < 9) {
            files.retain(|file| !modules::is_declaration(file) || paths.contains(file));
        }

        let Some(first) = files.first() else {
            return Err(format!("there is no .java or .jext file in {}", paths[0].display()).into());
        };

        // A single file finds the other sources of its package tree.
        let is_alone = files.len() == 1 && options.sourcepath.is_none();
        let root = is_alone.then(|| inputs::source_root(first));
        let mut session = Session::of_files(composition, options, files)?;
        if let Some(root) = root {
            session.search.source_path.splice(..0, root);
            session.search.source_path.dedup();
        }

        Ok(session)
    }

    /// A session whose options are complete.
    pub fn of_files(
        composition: &Composition,
        options: Options,
        files: Vec<PathBuf>,
    ) -> Result<Session, String> {
        let declaration = files.iter().find(|file| modules::is_declaration(file));
        let module = declaration.and_then(|file| modules::read(file));
        let mut search = Search { module, ..Search::new(&options) };
        search.add_known_processors(composition, &options)?;

        Ok(Session {
            language: Arc::new(language(composition, &options)?),
            encoding: options.encoding.as_deref().map_or(Ok(UTF_8), encoding::named)?,
            runtime: search.module.as_ref().map_or(Runtime::outside_module(&options), Runtime::of),
            defers_to_javac: false,
            files,
            search,
            options,
        })
    }

    /// Analyses the files and reports what is found. Errors stop the command. If it
    /// `follows_source_path`, the sources that the files need are checked and translated too.
    pub fn analyse(
        &self,
        output: Output,
        follows_source_path: bool,
        console: &mut Console,
    ) -> Result<Outcome, Stop> {
        let outcome = self.examine(output, follows_source_path, console)?;
        if let Err(stop) = self.report(&outcome, console) {
            outcome.discard(console);
            return Err(stop);
        }
        Ok(outcome)
    }

    pub fn report(&self, outcome: &Outcome, console: &mut Console) -> Result<(), Stop> {
        render::report(&outcome.analysis, self.options.message_format, console);
        if outcome.analysis.has_errors() { Err(Stop::Status(1)) } else { Ok(()) }
    }

    /// Analyses the files. It fails only if something cannot be read.
    pub fn examine(
        &self,
        output: Output,
        follows_source_path: bool,
        console: &Console,
    ) -> Result<Outcome, Stop> {
        let sources = Arc::new(Sources::for_one_run(&self.search));
        let storage = Arc::default();
        let mut environment = self.environment_with(&sources, &storage)?;
        environment.follows_source_path = follows_source_path;
        environment.output = output;

        let progress = console.is_terminal.then(ProgressBar::hidden);
        if let Some(bar) = progress.clone() {
            let started = Instant::now();
            let files = self.files.len() as u64;
            environment.progress = Box::new(move || advance(&bar, started, files));
        }

        let mut analysis =
            ablej_host::analyse(self.language.clone(), Arc::new(environment), &self.files);
        progress.inspect(|bar| bar.finish_and_clear());
        if !analysis.failures.is_empty() {
            return Err(analysis.failures.join("\nablej: ").into());
        }

        let storage = std::mem::take(&mut *storage.lock().unwrap_or_else(PoisonError::into_inner));
        let judged = self.files.iter().enumerate().filter(|_| !self.defers_to_javac);
        let warnings = judged.filter_map(|(index, path)| {
            encoding_warning(FileId(index), storage.get(path)?.as_ref()?)
        });
        analysis.diagnostics.splice(..0, warnings);
        if self.runtime == Runtime::Provided {
            analysis.runtime.clear();
        }

        let is_resource = |file: &&PathBuf| !inputs::is_source(file) && file.is_file();
        let resources = storage.keys().filter(is_resource).map(|it| normalised(it));
        let resources = resources.collect();
        Ok(Outcome { analysis, sources, encoding: self.encoding, storage, resources })
    }

    /// The environment for a caller that makes a workspace of its own.
    pub fn environment(&self) -> Result<Environment, Stop> {
        self.environment_with(&Arc::new(Sources::open(&self.search)), &Arc::default())
    }

    /// The environment whose reader reads from `sources`, and notes each file in `storage`.
    fn environment_with(
        &self,
        sources: &Arc<Sources>,
        storage: &Arc<Mutex<StorageByFile>>,
    ) -> Result<Environment, Stop> {
        let mut classes = self.search.classes(&self.options)?;
        classes.add_names(sources.classes_in_jars());
        if self.defers_to_javac {
            classes.ignore_exports();
        }

        let mut environment =
            Environment::new(classes, self.reader(sources.clone(), storage.clone()));
        environment.source_path = sources.folders();
        environment.optimize = self.options.optimize;
        environment.is_readable = self.options.is_readable;
        environment.threads = self.options.jobs.map_or(0, usize::from);

        let sources = sources.clone();
        environment.find_source =
            Some(Box::new(move |binary_name: &str| sources.find(binary_name)));
        environment.runtime_package = self.runtime.package();
        environment.judges_plain_files = !self.defers_to_javac;
        Ok(environment)
    }

    fn reader(
        &self,
        sources: Arc<Sources>,
        storage: Arc<Mutex<StorageByFile>>,
    ) -> ablej_host::Reader {
        let encoding = self.encoding;
        let is_lenient = self.defers_to_javac;
        Box::new(move |path| {
            let bytes = sources.read(path).map_err(|cause| cannot("read", path, &cause))?;
            let decoded = encoding::decode(bytes, encoding, is_lenient);
            let (text, stored) = decoded.map_err(|cause| cannot("read", path, &cause))?;
            storage.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_owned(), stored);
            Ok(Source { path: path.to_owned(), text })
        })
    }
}

fn advance(bar: &ProgressBar, started: Instant, files: u64) {
    if bar.length().is_none() && started.elapsed() > PROGRESS_DELAY {
        bar.set_length(files);
        bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
    }
    bar.inc(1);
}

fn encoding_warning(file: FileId, storage: &Storage) -> Option<Diagnostic> {
    let Storage::Mixed(offset) = *storage else { return None };
    // The character that stands for an undecoded byte takes four bytes of the text.
    let span = Span::new(offset as u32, offset as u32 + 4);
    Some(ablej_host::diagnostics::not_utf8().at(file, span).diagnostic)
}

impl Outcome {
    pub fn storage_of(&self, translation: &Translation) -> Option<&Storage> {
        self.storage.get(&self.analysis.source(translation.file).path)?.as_ref()
    }

    /// The translation as it is to be stored. A file that had a byte-order mark gets `unmarked` as
    /// its encoding.
    pub fn bytes<'a>(&'a self, translation: &'a Translation, unmarked: Encoding) -> Cow<'a, [u8]> {
        let source = self.analysis.source(translation.file);
        let text = translation.text.as_ref().unwrap_or(&source.text);
        match self.storage_of(translation) {
            Some(Storage::Encoded(bytes)) if translation.text.is_none() => bytes.into(),
            Some(Storage::Encoded(bytes)) => {
                encoding::encode_like(text, bytes, self.encoding).into()
            }
            Some(Storage::Ascii) => encoding::encode(text, self.encoding),
            Some(Storage::Mixed(_)) => encoding::restore(text).into(),
            Some(Storage::Marked) => encoding::encode(text, unmarked),
            None => text.as_bytes().into(),
        }
    }

    /// Where a translation lies in the package tree.
    pub fn place(&self, translation: &Translation) -> PathBuf {
        let source = &self.analysis.source(translation.file).path;
        let name = if source == inputs::STANDARD_INPUT {
            translation.main_class.map(OsStr::new)
        } else {
            source.file_stem()
        };
        let folder: PathBuf = translation.package.split('.').collect();
        folder.join(name.unwrap_or("Main".as_ref())).with_added_extension("java")
    }

    /// Each file of the package tree.
    pub fn tree(&self) -> Vec<OutputFile<'_>> {
        let translations = self.analysis.translations.iter().map(|translation| {
            let source = self.analysis.source(translation.file).path.as_path();
            (self.place(translation), self.bytes(translation, UTF_8), Some(source))
        });

        // Runtime classes get the named encoding only if some source was in it.
        let is_encoded = self
            .storage
            .values()
            .any(|storage| matches!(storage, Some(Storage::Encoded(_) | Storage::Ascii)));
        let common = if is_encoded { self.encoding } else { UTF_8 };

        let runtime = self
            .analysis
            .runtime
            .iter()
            .map(|(path, text)| (path.clone(), encoding::encode(text, common), None));
        translations.chain(runtime).collect()
    }

    /// Drops the outcome, or leaks it if the process is about to end: freeing every tree takes as
    /// long as a small run.
    pub fn discard(self, console: &Console) {
        if console.owns_process {
            std::mem::forget(self);
        }
    }
}
