//! The phases of one revision: enter the classes, check the files, and print their translations.

use super::Translation;
use super::sharing::{find_sound_methods, is_extended};
use super::suggestions::suggest_features;
use crate::{Cx, Environment, FileId, Finding, Flags, Kind, Language, Name, Node, Output, Span};
use ablej_printing::{Printer, append_runtime, explain};
use ablej_semantics::checks::{check_file, check_file_except, resolve_headers};
use ablej_semantics::context::program::{Program, Role};
use ablej_semantics::scope::{enter_file, list_plain_classes};
use ablej_syntax::parse::Parsed;
use ablej_vocabulary::locking::lock;
use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::sync::Arc;

/// What checking one file gives.
#[derive(Clone, Default)]
pub(super) struct Checked {
    pub diagnostics: Vec<Finding>,
    /// An expression whose type is unknown. That is an error if no other explains it.
    pub unexplained: Option<Finding>,
    pub translation: Option<Translation>,
    /// The runtime classes that the translation calls.
    pub runtime_classes: IndexSet<&'static str>,
    /// Where a feature's hook applied, with that feature.
    pub uses: Vec<(Span, &'static str)>,
    /// Whether the file uses some extension, so that javac cannot read it as it is.
    is_extended: bool,
    /// The files on the source path that it refers to.
    needed: Vec<FileId>,
}

impl Checked {
    /// The files that its messages point into.
    pub fn files(&self) -> impl Iterator<Item = FileId> {
        let diagnostics = self.diagnostics.iter();
        diagnostics.flat_map(|diagnostic| {
            diagnostic.labels.iter().map(|label| label.file).chain([diagnostic.file])
        })
    }

    /// Whether this result can be kept for later revisions. It must refer only to inputs, since
    /// other files get new numbers, and have no translation, which is too large to keep.
    pub fn outlives_revision(&self, program: &Program) -> bool {
        program.environment.output == Output::Nothing
            && self.needed.is_empty()
            && self.unexplained.is_none()
            && self.files().all(|file| program.files[file.0].role == Role::Input)
    }
}

/// Makes a revision and enters the files' classes. They are entered in order, so that of two
/// classes with one name it is always the later that gets the error.
pub(super) fn enter(
    language: Arc<Language>,
    environment: Arc<Environment>,
    parsed: Vec<Arc<Parsed>>,
) -> Arc<Program> {
    let program = Arc::new(Program::new(language, environment));
    let files: Vec<_> =
        parsed.into_iter().map(|parsed| program.add_file(Role::Input, parsed)).collect();

    // The classes of a new tree can be listed in parallel.
    let unread: Vec<_> = files.iter().filter(|file| file.parsed.entered.get().is_none()).collect();
    unread.into_par_iter().for_each(|file| list_plain_classes(&program, file));

    let mut packages = FxHashMap::<Name, Vec<Name>>::default();
    for file in files {
        enter_file(&program, &file);
        let Some((package, classes)) = file.parsed.entered.get() else { continue };
        if !packages.contains_key(package) {
            // The packages around it exist too, even if they have no classes.
            let name = package.as_str();
            for (end, _) in name.match_indices('.') {
                packages.entry(Name::new(&name[..end])).or_default();
            }
        }

        // The class of a compact source file has no name.
        let top_level = classes.iter().filter(|class| class.outer.is_none());
        packages.entry(*package).or_default().extend(
            top_level.map(|class| if class.is_implicit { Name::EMPTY } else { class.name }),
        );
    }

    program.packages.get_or_init(|| packages);
    program
}

/// A context for a file. It resolves class headers first, so that queries in any order cannot
/// cycle.
pub(super) fn context(program: &Arc<Program>, file: FileId) -> Cx {
    let cx = Cx::new(program.clone(), program.files[file.0].clone());
    resolve_headers(&cx);
    cx
}

/// Checks files. There is one result for each input, and then one for each file on the source path
/// that they lead to.
pub(super) fn check_all(program: &Arc<Program>, inputs: &[FileId]) -> Vec<Checked> {
    let mut files = IndexSet::<FileId>::from_iter(inputs.iter().copied());
    let mut checked = Vec::<Checked>::new();
    while checked.len() < files.len() && lock(&program.failures).is_empty() {
        let done = checked.len();
        checked.extend(check_each(program, files.iter().skip(done).copied().collect()));
        let mut found: Vec<FileId> =
            checked[done..].iter().flat_map(|file| &file.needed).copied().collect();
        found.retain(|file| {
            program.environment.follows_source_path
                || !program.files[file.0].parsed.errors.is_empty()
        });
        found.sort_by_key(|file| &program.files[file.0].parsed.text.source.path);
        files.extend(found);
    }

    suggest_features(program, &files, &mut checked);
    if !program.environment.judges_plain_files {
        for (&file, checked) in files.iter().zip(&mut checked) {
            leave_to_javac(program, file, checked);
        }
    }

    checked
}

/// Checks files in parallel. Neighbouring files use the same classes, so threads take them in
/// order. But the large ones go first, so that no thread is left to finish one alone.
fn check_each(program: &Arc<Program>, files: Vec<FileId>) -> Vec<Checked> {
    let size = |file: FileId| program.files[file.0].parsed.tree.node_count();
    let large =
        files.iter().copied().map(size).sum::<usize>() / (16 * rayon::current_num_threads());
    let mut order: Vec<usize> = (0..files.len()).collect();
    order.sort_by_cached_key(|&index| {
        Reverse(Some(size(files[index])).filter(|&size| size > large))
    });

    let mut checked: Vec<Checked> = files.iter().map(|_| Checked::default()).collect();
    let mut slots: Vec<_> = checked.iter_mut().map(Some).collect();
    let work: Vec<_> =
        order.into_iter().filter_map(|index| Some((files[index], slots[index].take()?))).collect();
    work.into_par_iter().with_max_len(1).for_each(|(file, slot)| *slot = check(program, file));
    checked
}

/// Drops the diagnostics of a file that uses no extension and needs none, so that javac judges it.
fn leave_to_javac(program: &Arc<Program>, file: FileId, checked: &mut Checked) {
    let has_verdict = checked.translation.is_none() || !checked.diagnostics.is_empty();
    let needs_feature =
        || checked.diagnostics.iter().any(|diagnostic| diagnostic.details.feature.is_some());
    if has_verdict && !checked.is_extended && !needs_feature() {
        let translation = describe(&Cx::new(program.clone(), program.files[file.0].clone()), None);
        *checked = Checked { translation: Some(translation), ..Checked::default() };
    }
}

/// Checks one file, and translates it if it has no errors. One with syntax errors gets only those.
pub(super) fn check(program: &Arc<Program>, file: FileId) -> Checked {
    let mut checked = Checked::default();
    let parsed = &program.files[file.0].parsed;
    if !parsed.errors.is_empty() {
        checked.diagnostics = parsed.errors.clone();
        for error in &mut checked.diagnostics {
            error.file = file;
        }
        checked.diagnostics.sort_by_key(|error| error.span);
        checked.is_extended = parsed.is_marked;
        return checked;
    }

    let (cx, first_unknown) = walk(program, file);
    let unknown = |node| ablej_diagnostics::unknown_type().at(file, cx.span(node));
    checked.unexplained =
        first_unknown.map(|node| cx.missing_forward(node).unwrap_or_else(|| unknown(node)));
    if cx.error_count() == 0 {
        checked.translation = translate(&cx, &mut checked.runtime_classes);
    }

    checked.diagnostics = cx.take_findings();
    checked.uses = cx.results.uses.take();
    checked.needed = cx.results.needed.take();

    let is_translated =
        |node| cx.kind(node) == Kind::Extension && cx.results.as_written.get(node).is_none();
    let mut written = (0..parsed.tree.node_count()).map(Node::from_index);
    let may_be_translated = parsed.is_marked && (cx.has_changes() || cx.error_count() > 0);
    checked.is_extended =
        !checked.uses.is_empty() || (may_be_translated && written.any(is_translated));

    // An error about an extension's type is one that javac could not give. But plain Java may name
    // a runtime class, and then means that class.
    checked.is_extended |= !checked.diagnostics.is_empty()
        && cx.symbols().memo.shows_extension.get()
        && !parsed.text.as_str().contains("ablej.runtime");
    (program.environment.progress)();
    checked
}

/// Reports all errors in a file. It returns its context, and the first expression whose type is
/// unknown.
fn walk(program: &Arc<Program>, file: FileId) -> (Cx, Option<Node>) {
    let new_context = || Cx::new(program.clone(), program.files[file.0].clone());
    let cx = new_context();
    let sound = find_sound_methods(&cx);
    cx.results.needed.borrow_mut().extend(sound.needed);
    sound.as_written.into_iter().for_each(|node| cx.print_as_written(node));
    let first_unknown = check_file_except(&cx, &sound.methods);
    if sound.methods.is_empty() || !is_extended(&cx) {
        return (cx, first_unknown);
    }

    // An extension has changed code outside the methods, and may now read those too.
    let cx = new_context();
    let first_unknown = check_file(&cx);
    (cx, first_unknown)
}

/// The output that the environment asks for, for a file without errors.
fn translate(cx: &Cx, runtime_classes: &mut IndexSet<&'static str>) -> Option<Translation> {
    let plan = ablej_printing::finish(cx);
    let output = cx.program.environment.output;
    let text = match output {
        Output::Nothing => return None,
        Output::Forwards => Some(explain(cx)),
        Output::View(view) => Some((cx.program.language.hooks.views[view.0].show)(cx)),
        _ => cx.has_changes().then(|| {
            let mut printer = Printer::new(cx, plan.as_ref());
            let mut text = printer.file();
            match output {
                Output::SelfContained => append_runtime(cx, &mut text, printer.runtime_classes()),
                _ => *runtime_classes = printer.runtime_classes(),
            }
            text
        }),
    };

    Some(describe(cx, text.filter(|text| *text != cx.file.parsed.text.source.text)))
}

/// Wraps a file's translated text together with its package and its main class.
fn describe(cx: &Cx, text: Option<String>) -> Translation {
    let declarations =
        cx.declarations(cx.root()).into_iter().filter(|&node| cx.kind(node) == Kind::Class);
    let lacks_main = |class| cx.declared_methods_named(class, Name::new("main")).next().is_none();
    let is_misnamed =
        |class| cx.path().file_stem().is_none_or(|stem| stem != cx.class_name(class).as_str());
    let rank = |&class: &_| {
        (!cx.class_flags(class).has(Flags::PUBLIC), lacks_main(class), is_misnamed(class))
    };

    let main_class = declarations
        .map(|node| cx.declared_class(node))
        .min_by_key(rank)
        .map(|class| cx.class_name(class).as_str());
    Translation { file: cx.file.id, package: cx.package().as_str(), main_class, text }
}
