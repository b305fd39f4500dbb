//! Runs the phases over a set of files: parse, enter, check, print.

use crate::print::Printer;
use crate::print::runtime::RUNTIME_PACKAGE;
use crate::program::{File, Program, Role, lock};
use crate::syntax::parse::parse;
use crate::{Cx, Diagnostic, Environment, FileId, Kind, Label, Language, Name, Output, Source, Span};
use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::path::PathBuf;
use std::sync::Arc;

/// The analysis recurses along the tallest tree that the parser allows. Only the pages that are used cost memory.
const STACK_BYTES: usize = 1 << 30;

/// One translated file.
#[derive(Debug)]
#[non_exhaustive]
pub struct Translation {
    /// The file.
    pub file: FileId,
    /// Its package, with dots.
    pub package: &'static str,
    /// The name of its public class, or else of one with a `main` method, or else of any.
    pub main_class: Option<&'static str>,
    /// The plain Java, unless that is the source itself.
    pub text: Option<String>,
}

/// All that is found out about a set of files.
#[non_exhaustive]
pub struct Analysis {
    program: Arc<Program>,
    /// What could not be read, a sentence each. With any, the rest means little.
    pub failures: Vec<String>,
    /// Errors and warnings, by file and then by place.
    pub diagnostics: Vec<Diagnostic>,
    /// The inputs in order, then the files that were followed on the source path. Empty after an error.
    pub translations: Vec<Translation>,
    /// For [`Output::Tree`], the relative path and the source of each runtime class that is used.
    pub runtime: Vec<(PathBuf, &'static str)>,
}

impl Analysis {
    /// The file that a diagnostic or a translation refers to.
    pub fn source(&self, file: FileId) -> &Source {
        &self.program.files[file.0].parsed.text.source
    }

    /// Whether the program has errors.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

#[derive(Default)]
struct Checked {
    diagnostics: Vec<Diagnostic>,
    /// An expression whose type is unknown. That is an error if no other explains it.
    unexplained: Option<Diagnostic>,
    translation: Option<Translation>,
    runtime_classes: IndexSet<&'static str>,
    uses: Vec<(Span, &'static str)>,
    needed: Vec<FileId>,
}

/// Checks the files, and translates them if the environment asks for that. It writes nothing.
pub fn analyse(language: Arc<Language>, environment: Arc<Environment>, paths: &[PathBuf]) -> Analysis {
    let threads = match environment.threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    };
    let program = Arc::new(Program::new(language, environment));
    let pool =
        |stack| rayon::ThreadPoolBuilder::new().num_threads(threads.min(paths.len()).max(1)).stack_size(stack).build();
    let (mut diagnostics, mut translations, mut runtime) = Default::default();
    match pool(STACK_BYTES).or_else(|_| pool(STACK_BYTES / 8)) {
        Ok(pool) => pool.install(|| (diagnostics, translations, runtime) = run(&program, paths)),
        Err(cause) => program.fail(format!("cannot start a thread: {cause}")),
    }
    let mut failures = std::mem::take(&mut *lock(&program.failures));
    failures.sort();
    failures.dedup();
    Analysis { program, failures, diagnostics, translations, runtime }
}

fn run(program: &Arc<Program>, paths: &[PathBuf]) -> (Vec<Diagnostic>, Vec<Translation>, Vec<(PathBuf, &'static str)>) {
    let read = |path: &PathBuf| (program.environment.reader)(path).map_err(|failure| program.fail(failure)).ok();
    let mut files =
        enter(program, paths.par_iter().filter_map(|path| Some(parse(&program.language, read(path)?))).collect());
    let mut checked: Vec<Checked> = Vec::new();
    while checked.len() < files.len() && lock(&program.failures).is_empty() {
        checked.par_extend(files[checked.len()..].par_iter().with_max_len(1).map(|file| check(program, file)));
        let needed: IndexSet<FileId> = checked.iter_mut().flat_map(|own| std::mem::take(&mut own.needed)).collect();
        let is_new = |id: &&FileId| files[paths.len()..].iter().all(|old| old.id != **id);
        let mut found: Vec<Arc<File>> = needed.iter().filter(is_new).map(|id| program.files[id.0].clone()).collect();
        found.retain(|file| program.environment.follows_source_path || !file.parsed.errors.is_empty());
        found.sort_by(|a, b| a.parsed.text.source.path.cmp(&b.parsed.text.source.path));
        files.extend(found);
    }
    suggest_features(program, &files, &mut checked);
    let mut diagnostics: Vec<Diagnostic> =
        checked.iter_mut().flat_map(|own| std::mem::take(&mut own.diagnostics)).collect();
    if !diagnostics.iter().any(Diagnostic::is_error) {
        let missing =
            lock(&program.missing).iter().min().map(|class| format!(", because the class path lacks `{class}`"));
        let explain =
            |error: Diagnostic| Diagnostic { message: error.message + missing.as_deref().unwrap_or_default(), ..error };
        diagnostics.extend(checked.iter_mut().filter_map(|own| own.unexplained.take()).map(explain));
    }
    for diagnostic in &mut diagnostics {
        let original = |file: FileId, span| program.files[file.0].parsed.text.original_span(span);
        diagnostic.span = original(diagnostic.file, diagnostic.span);
        diagnostic.labels.iter_mut().for_each(|Label { file, span, .. }| *span = original(*file, *span));
    }
    if diagnostics.iter().any(Diagnostic::is_error) {
        checked.clear();
    }
    let used = program.language.runtime_closure(checked.iter().flat_map(|own| &own.runtime_classes).copied().collect());
    let path = |name| PathBuf::from(format!("{}/{name}.java", RUNTIME_PACKAGE.replace('.', "/")));
    let runtime = used.into_iter().map(|(name, source)| (path(name), source)).collect();
    (diagnostics, checked.into_iter().filter_map(|own| own.translation).collect(), runtime)
}

/// In order, so that of two classes with one name it is always the later that gets the error.
fn enter(program: &Arc<Program>, parsed: Vec<crate::syntax::parse::Parsed>) -> Vec<Arc<File>> {
    let files: Vec<Arc<File>> = parsed.into_iter().map(|parsed| program.add_file(Role::Input, parsed)).collect();
    let mut packages = FxHashMap::<Name, Vec<Name>>::default();
    for file in &files {
        let cx = Cx::new(program.clone(), file.clone());
        cx.enter();
        let (package, classes) =
            (cx.package().as_str(), cx.children(cx.root()).filter(|&node| cx.kind(node) == Kind::Class));
        if !packages.contains_key(&cx.package()) {
            for (end, _) in package.match_indices('.') {
                packages.entry(Name::new(&package[..end])).or_default();
            }
        }
        packages.entry(cx.package()).or_default().extend(classes.map(|class| cx.name(class)));
    }
    program.packages.get_or_init(|| packages);
    files
}

fn check(program: &Arc<Program>, file: &Arc<File>) -> Checked {
    let mut checked = Checked::default();
    if !file.parsed.errors.is_empty() {
        checked
            .diagnostics
            .extend(file.parsed.errors.iter().map(|error| Diagnostic { file: file.id, ..error.clone() }));
        checked.diagnostics.sort_by_key(|error| error.span);
        return checked;
    }
    let cx = Cx::new(program.clone(), file.clone());
    checked.unexplained = cx
        .check_file()
        .map(|node| Diagnostic::error(file.id, cx.span(node), "missing-class", "the type of this is unknown"));
    if cx.reports.troubles.get() == 0 {
        for &(rule, finish) in &program.language.finishers {
            cx.under_rule(rule, || finish(&cx));
        }
        checked.translation = translate(&cx, &mut checked.runtime_classes);
    }
    checked.diagnostics = cx.take_diagnostics();
    checked.uses = cx.generated.uses.take();
    checked.needed = cx.foreign.needed.take();
    (program.environment.progress)();
    checked
}

fn translate(cx: &Cx, runtime_classes: &mut IndexSet<&'static str>) -> Option<Translation> {
    let output = cx.program.environment.output;
    let text = match output {
        Output::Nothing => return None,
        Output::Forwards => Some(cx.explain()),
        Output::View(view) => Some((cx.program.language.views[view.0].show)(cx)),
        _ => cx.has_changes().then(|| {
            let mut printer = Printer::new(cx);
            let mut text = printer.file();
            match output {
                Output::SelfContained => cx.append_runtime(&mut text, printer.runtime_classes),
                _ => *runtime_classes = printer.runtime_classes,
            }
            text
        }),
    };
    let classes = || cx.children(cx.root()).filter(|&node| cx.kind(node) == Kind::Class);
    let lacks_main = |class| cx.declared_named(cx.declared_class(class), Name::new("main")).next().is_none();
    let is_misnamed = |class| cx.path().file_stem().is_none_or(|stem| stem != cx.name(class).as_str());
    let main_class = classes()
        .min_by_key(|&class| (!cx.flags(class).has(crate::Flags::PUBLIC), lacks_main(class), is_misnamed(class)));
    Some(Translation {
        file: cx.file.id,
        package: cx.package().as_str(),
        main_class: main_class.map(|class| cx.name(class).as_str()),
        text,
    })
}

/// What already parses as Java is claimed only by features that are on. To name the flag that is missing, files with
/// errors are checked again with every feature.
fn suggest_features(program: &Arc<Program>, files: &[Arc<File>], checked: &mut [Checked]) {
    let composition = program.language.composition();
    let features: Vec<&str> = composition.extensions.iter().map(|extension| extension.name).collect();
    let is_suspect = |index: usize, own: &Checked| {
        files[index].parsed.errors.is_empty() && own.diagnostics.iter().any(Diagnostic::is_error)
    };
    if features.iter().all(|feature| program.language.is_enabled(feature))
        || !checked.iter().enumerate().any(|(index, own)| is_suspect(index, own))
    {
        return;
    }
    let Ok(language) = Language::new(composition, &features) else { return };
    let full = Arc::new(Program::new(Arc::new(language), program.environment.clone()));
    let reparsed =
        enter(&full, files.par_iter().map(|file| parse(&full.language, file.parsed.text.source.clone())).collect());
    checked.par_iter_mut().enumerate().filter(|(index, own)| is_suspect(*index, own)).for_each(|(index, own)| {
        let Checked { diagnostics: remaining, mut uses, .. } = check(&full, &reparsed[index]);
        uses.retain(|(_, owner)| !program.language.is_enabled(owner));
        let meet = |a: Span, b: Span| a.start <= b.end && b.start <= a.end;
        let text = files[index].parsed.text.as_str();
        for error in own
            .diagnostics
            .iter_mut()
            .filter(|error| error.is_error() && !remaining.iter().any(|other| meet(other.span, error.span)))
        {
            // The arguments of a call lie after the name that its error points at.
            let line_end = text.get(error.span.end as usize..).and_then(|rest| rest.find(['\n', '\r'])).unwrap_or(0);
            let reach = Span::new(error.span.start, error.span.end + line_end as u32);
            let nearest = uses
                .iter()
                .filter(|(span, _)| meet(*span, reach))
                .min_by_key(|(span, _)| span.start.abs_diff(error.span.start));
            if let Some((_, feature)) = nearest {
                error.message += &format!("; this needs `--features {feature}`");
                error.help = None;
            }
        }
    });
}
