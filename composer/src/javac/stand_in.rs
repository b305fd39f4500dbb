//! `ablejc`, which must build all that javac does. It changes javac's command line only where a
//! file needs it.

use super::layout::Layout;
use super::line::Line;
use super::processors::{self, Generated};
use super::settings;
use super::staging::{Role, Stage, Substitute};
use crate::cli::{MessageFormat, Options};
use crate::console::{Console, Stop};
use crate::encoding::{self, UTF_8};
use crate::modules::{self, Runtime};
use crate::session::{self, Outcome, Session};
use crate::{compose, config, inputs, process, render};
use ablej_classfile::Jdk;
use ablej_host::{Composition, Extension, Output};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::SystemTime;

/// A module's name, as [`Layout::module_of`] gives it.
type Module = Option<String>;

pub(super) struct Build {
    jdk: Jdk,
    /// The command line, with what `ablej.toml` adds and without ablej's own options.
    line: Line,
    /// The user's own words with those additions, if javac can read them.
    verbatim: Option<Vec<OsString>>,
    layout: Layout,
    /// The settings that all modules share, and the sources of them all.
    session: Session,
}

pub fn stand_in(
    composition: &Composition,
    arguments: Vec<OsString>,
    console: &mut Console,
) -> Result<(), Stop> {
    let jdk = Jdk::locate()?;
    // javac reports a command line that cannot be read.
    let Ok(line) = Line::of_process(&arguments, jdk.release()) else {
        return process::launch(Command::new(jdk.tool("javac")).args(arguments), console);
    };
    let build = Build::new(composition, jdk, line, arguments, console)?;

    let compiled = match build.needed_substitutes(composition, console) {
        Ok(substitutes) if substitutes.is_empty() => build.run_javac_alone(console),
        Ok(substitutes) => Stage::new(&build.line, &substitutes)?.compile(&build.jdk, console),
        // javac may not need what ablej could not read, or may be able to read it.
        Err(Stop::Usage(failure)) if !build.has_files_that_javac_cannot_read() => {
            return build.run_javac_alone(console).inspect_err(|_| {
                console.report(format!("ablej: nothing was translated: {failure}\n").as_bytes());
            });
        }
        Err(stop) => return Err(stop),
    };

    let is_on = |extension: &&Extension| build.session.language.is_enabled(extension.name);
    if matches!(compiled, Err(Stop::Status(1))) && !composition.extensions.iter().all(is_on) {
        build.name_missing_features(console);
    }
    compiled
}

/// Keeps the first of the paths that name one file, and returns each file's canonical path.
fn remove_duplicates(sources: &mut Vec<PathBuf>) -> Vec<Option<PathBuf>> {
    let mut seen = HashSet::new();
    let mut canonical_paths = Vec::new();
    sources.retain(|file| {
        let real = crate::platform::canonical(file).ok();
        canonical_paths.push(real.clone());
        seen.insert(real.unwrap_or(file.clone()))
    });
    canonical_paths
}

/// The Java module whose classes were compiled in this folder, if it has its own runtime classes.
fn joined_module(options: &Options, folder: &Path) -> Option<String> {
    let paths = [&options.classpath, &options.module_path].into_iter().flatten();
    let mut own = paths.flat_map(std::env::split_paths).filter(|entry| entry.starts_with(folder));
    let module = own.find_map(|classes| modules::read(&classes.join("module-info.class")))?;
    (Runtime::of(&module) != Runtime::Provided).then_some(module.name)
}

impl Build {
    /// Completes `line`, which was parsed from `arguments`, with more sources and `ablej.toml`.
    fn new(
        composition: &Composition,
        jdk: Jdk,
        mut line: Line,
        arguments: Vec<OsString>,
        console: &Console,
    ) -> Result<Build, Stop> {
        let ours = line.take(&settings::OURS);
        let layout = Layout::of(&line);
        let mut verbatim = ours.words().is_empty().then_some(arguments);

        line.sources.extend(settings::jext_files(&ours)?);
        let outdated = layout.outdated_sources(&line).unwrap_or_default();
        if !outdated.is_empty() {
            line.take(&["--module"]);
            line.sources.extend(outdated);
        }
        let canonical_paths = remove_duplicates(&mut line.sources);

        let mut options = settings::options(&line, &ours);
        options.message_format =
            if console.is_terminal { MessageFormat::Human } else { MessageFormat::Javac };
        config::apply_files(&mut options, config::nearest(canonical_paths))?;
        compose::require(&options.crates)?;
        if !line.sources.is_empty() {
            let additions = settings::additions(&line, &mut options, &jdk);
            if let Some(words) = &mut verbatim {
                words.splice(..0, additions.words());
            }
            line.append(additions);
        }
        options.source = options.source.or(Some(settings::level(&line, &jdk)));

        Ok(Build { verbatim, ..Build::with_options(composition, jdk, line, layout, options)? })
    }

    /// The options for a build tool's `line`, and the `ablej.toml` files that give their features.
    /// The tool's javac never sees those files, so the level and the paths are the line's alone.
    pub(super) fn options_in_module(
        line: &Line,
        jdk: &Jdk,
        module: &Path,
    ) -> Result<(Options, BTreeSet<PathBuf>), Stop> {
        let mut options = settings::options(line, &Line::default());
        options.message_format = MessageFormat::Javac;
        options.source = Some(settings::level(line, jdk));
        options.joined_module = joined_module(&options, module);

        let in_module = line.sources.iter().map(|file| super::normalised(file));
        let in_module = in_module.chain([module.join("ablej.toml")]);
        let files = config::nearest(in_module.map(Some).collect());
        config::apply_features_of_files(&mut options, files.iter().cloned())?;
        compose::require(&options.crates)?;
        Ok((options, files))
    }

    /// The build that a build tool's `line` describes.
    pub(super) fn of_tool(
        composition: &Composition,
        jdk: Jdk,
        mut line: Line,
        options: Options,
    ) -> Result<Build, Stop> {
        remove_duplicates(&mut line.sources);
        let layout = Layout::of(&line);
        Build::with_options(composition, jdk, line, layout, options)
    }

    fn with_options(
        composition: &Composition,
        jdk: Jdk,
        line: Line,
        layout: Layout,
        options: Options,
    ) -> Result<Build, Stop> {
        let mut search = settings::search(&line, &options);
        search.add_known_processors(composition, &options)?;

        // An encoding that ablej does not know is read as UTF-8, which lets its bytes pass through.
        let encoding = options.encoding.as_deref().and_then(|name| encoding::named(name).ok());
        let files = line.sources.iter().filter(|file| !modules::is_declaration(file));
        let session = Session {
            language: Arc::new(session::language(composition, &options)?),
            files: files.cloned().collect(),
            encoding: encoding.unwrap_or(UTF_8),
            search,
            runtime: Runtime::Beside,
            defers_to_javac: true,
            options,
        };
        Ok(Build { jdk, line, verbatim: None, layout, session })
    }

    /// As [`Self::substitutes`], but with no analysis if it could find nothing to translate.
    pub(super) fn needed_substitutes(
        &self,
        composition: &Composition,
        console: &mut Console,
    ) -> Result<Vec<Substitute>, Stop> {
        let language = &self.session.language;
        let is_any_on = language.is_enabled(ablej_rules::FEATURE)
            || composition.extensions.iter().any(|extension| language.is_enabled(extension.name));
        match is_any_on || self.has_files_that_javac_cannot_read() {
            true => self.substitutes(console),
            false => Ok(Vec::new()),
        }
    }

    pub(super) fn has_files_that_javac_cannot_read(&self) -> bool {
        let is_marked =
            |file: &PathBuf| !self.session.encoding.is_utf16() && encoding::starts_with_mark(file);
        self.session.files.iter().any(|file| inputs::is_jext(file) || is_marked(file))
    }

    fn run_javac_alone(&self, console: &mut Console) -> Result<(), Stop> {
        let words = match &self.verbatim {
            Some(words) => words.clone(),
            None if self.line.sources.is_empty() => self.line.words(),
            None => return Stage::new(&self.line, &[])?.compile(&self.jdk, console),
        };
        process::launch(Command::new(self.jdk.tool("javac")).args(words), console)
    }

    /// Translates and reports, and returns what javac is to read in place of the user's files.
    fn substitutes(&self, console: &mut Console) -> Result<Vec<Substitute>, Stop> {
        let mut outcomes = self.examine_modules(None, console)?;

        // An error may be only a class that a processor has yet to generate.
        let failed = outcomes.values().find(|outcome| outcome.analysis.has_errors());
        let generated = match failed.filter(|_| processors::are_possible(&self.line, &self.jdk)) {
            Some(failed) => {
                Some(processors::run(&self.jdk, &self.line, &self.layout, &self.session, failed)?)
            }
            None => None,
        };

        if generated.is_some() {
            outcomes = self.examine_modules(generated.as_ref(), console)?;
        }

        self.report(&mut outcomes, generated.as_ref(), console)?;

        let named: HashSet<&PathBuf> = self.session.files.iter().collect();
        let mut substitutes = Vec::new();
        let mut runtime_classes = HashSet::new();
        for (module, outcome) in outcomes {
            let translated = outcome.analysis.translations.iter().filter_map(|translation| {
                let path = &outcome.analysis.source(translation.file).path;
                let role = match named.contains(path) {
                    true => Role::Named,
                    false => {
                        Role::Found(outcome.sources.modified(path).unwrap_or_else(SystemTime::now))
                    }
                };
                let is_generated =
                    generated.as_ref().is_some_and(|generated| generated.contains(path));
                Substitute::of(&outcome, translation, role, self.session.encoding)
                    .filter(|_| !is_generated && self.layout.module_of(path) == module)
            });

            let mut found: Vec<Substitute> = translated.collect();
            if !found.is_empty() {
                let runtime = Substitute::of_runtime(&outcome, self.session.encoding);
                found.extend(runtime.filter(|class| runtime_classes.insert(class.place.clone())));
            }

            substitutes.extend(
                found
                    .into_iter()
                    .map(|substitute| Substitute { module: module.clone(), ..substitute }),
            );
            outcome.discard(console);
        }

        Ok(substitutes)
    }

    /// Analyses each module apart, since each may have its own runtime package.
    fn examine_modules(
        &self,
        generated: Option<&Generated>,
        console: &Console,
    ) -> Result<BTreeMap<Module, Outcome>, Stop> {
        let mut files = BTreeMap::<Module, Vec<PathBuf>>::new();
        for file in &self.session.files {
            files.entry(self.layout.module_of(file)).or_default().push(file.clone());
        }

        let identity = |file: &PathBuf| file.canonicalize().unwrap_or(file.clone());
        let mut waiting = files.keys().cloned().collect::<BTreeSet<_>>();
        let mut outcomes = BTreeMap::new();
        while let Some(module) = waiting.pop_first() {
            let mut session = self.session_of(&module, files[&module].clone());
            generated.inspect(|generated| generated.add_to(&mut session.search, &self.line));
            let outcome = examine(&session, Output::Tree, console)?;

            // A source that was found in another module is translated with that module.
            for translation in outcome.analysis.translations.iter().skip(session.files.len()) {
                let path = &outcome.analysis.source(translation.file).path;
                let other = self.layout.module_of(path);
                if other == module || generated.is_some_and(|generated| generated.contains(path)) {
                    continue;
                }

                let known = files.entry(other.clone()).or_default();
                let mut namesakes =
                    known.iter().filter(|file| file.file_name() == path.file_name());
                if !namesakes.any(|file| identity(file) == identity(path)) {
                    known.push(path.clone());
                    waiting.insert(other);
                }
            }

            outcomes.insert(module, outcome);
        }

        Ok(outcomes)
    }

    fn session_of(&self, module: &Module, files: Vec<PathBuf>) -> Session {
        let mut session = Session { files, ..self.session.clone() };
        let level = settings::level(&self.line, &self.jdk);
        session.runtime =
            self.layout.prepare(module.as_deref(), &self.line, level, &mut session.search);
        if session.runtime == Runtime::Beside {
            session.runtime = Runtime::outside_module(&session.options);
        }
        session
    }

    fn report(
        &self,
        outcomes: &mut BTreeMap<Module, Outcome>,
        generated: Option<&Generated>,
        console: &mut Console,
    ) -> Result<(), Stop> {
        let is_quiet = self.line.has_any(&["-nowarn", "-Xlint:none"]);
        let mut has_warnings = false;
        for (module, outcome) in outcomes {
            let analysis = &mut outcome.analysis;
            let mut diagnostics = std::mem::take(&mut analysis.diagnostics);
            // Another module's file gets its warnings when that module is analysed.
            let is_here = |file| {
                self.layout
                    .module_of(&analysis.source(file).path)
                    .is_none_or(|found| Some(found) == *module)
            };

            diagnostics.retain(|diagnostic| {
                diagnostic.is_error() || (!is_quiet && is_here(diagnostic.file))
            });
            has_warnings |= !diagnostics.is_empty();
            analysis.diagnostics = diagnostics;
            if let Some(generated) = generated.filter(|_| analysis.has_errors()) {
                console.report(generated.complaints.as_bytes());
            }

            self.session.report(outcome, console)?;
        }

        if has_warnings && self.line.has("-Werror") {
            console.report(b"error: warnings found and -Werror specified\n");
            return Err(Stop::Status(1));
        }
        Ok(())
    }

    /// After javac has failed, says which of its errors a feature that is off would explain.
    fn name_missing_features(&self, console: &mut Console) {
        let session = Session {
            defers_to_javac: false,
            ..self.session_of(&None, self.session.files.clone())
        };
        if let Ok(mut outcome) = examine(&session, Output::Nothing, console) {
            let analysis = &mut outcome.analysis;
            let mut diagnostics = std::mem::take(&mut analysis.diagnostics);
            diagnostics.retain(|diagnostic| analysis.details(diagnostic).feature.is_some());
            analysis.diagnostics = diagnostics;
            render::report(&outcome.analysis, session.options.message_format, console);
        }
    }
}

/// Runs the analysis, and turns a panic into a failure: not even a defect in ablej may stop a build
/// that javac passes.
fn examine(session: &Session, output: Output, console: &Console) -> Result<Outcome, Stop> {
    let outcome = catch_unwind(AssertUnwindSafe(|| session.examine(output, true, console)));
    outcome.unwrap_or_else(|_| {
        Err("the analysis failed, which is a defect in ablej".to_owned().into())
    })
}
