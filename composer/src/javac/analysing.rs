//! Analyses the sources of one run of javac, module by module, for `ablejc` and `prepare`.

use super::layout::Layout;
use super::line::Line;
use super::processors::{self, Generated};
use super::settings;
use super::staging::{Role, Substitute};
use crate::cli::Options;
use crate::console::{Console, Stop};
use crate::encoding::{self, UTF_8};
use crate::modules::{self, Runtime};
use crate::session::{self, Outcome, Session};
use crate::{inputs, render};
use ablej_classfile::Jdk;
use ablej_host::{Composition, Output};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

/// A module's name, as [`Layout::module_of`] gives it.
type Module = Option<String>;

/// One run of javac.
pub struct Build {
    pub jdk: Jdk,
    /// The command line, with what `ablej.toml` adds and without ablej's own options.
    pub line: Line,
    layout: Layout,
    /// The settings that all modules share, and the sources of them all.
    pub session: Session,
}

impl Build {
    pub fn new(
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
        Ok(Build { jdk, line, layout, session })
    }

    /// As [`Self::substitutes`], but with no analysis if it could find nothing to translate.
    pub fn needed_substitutes(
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

    pub fn has_files_that_javac_cannot_read(&self) -> bool {
        let is_marked =
            |file: &PathBuf| !self.session.encoding.is_utf16() && encoding::starts_with_mark(file);
        self.session.files.iter().any(|file| inputs::is_jext(file) || is_marked(file))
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
    pub fn name_missing_features(&self, console: &mut Console) {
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
