//! Checks an extension's own Java beside a program, and runs the checks of whole programs.

use super::checking::{Checked, context, enter};
use crate::{Cx, Diagnostic, FileId, Kind, Node, Source, Span};
use ablej_semantics::checks::{check_class, check_imports};
use ablej_semantics::context::program::{Program, Role};
use ablej_semantics::scope::enter_file;
use ablej_syntax::parse::Parsed;
use std::any::Any;
use std::sync::Arc;

/// Some sources of an extension's own, at the newest level. They see a program's classes, and the
/// program does not see them.
pub struct Apart {
    program: Arc<Program>,
    /// The number of the first source, which follow the program's own files.
    first: usize,
}

impl Apart {
    /// Reads `sources` with the features of `cx`. In their contexts, `shared` is the
    /// [singleton](Cx::singleton) of its type. All runs on the calling thread, so this may be
    /// called to compute that very value. The error is one sentence.
    pub fn new<T: Any + Send + Sync>(
        cx: &Cx,
        sources: Vec<Source>,
        shared: &Arc<T>,
    ) -> Result<Apart, String> {
        let language = cx.program.language.at_newest_level()?;
        let environment = &cx.program.environment;

        // A tree remembers which classes it declares, and an extension may declare others here.
        let tree_of = |parsed: &Arc<Parsed>| match parsed.declarations.is_empty() {
            true => parsed.clone(),
            false => cx.program.language.parse(parsed.text.source.clone()),
        };
        let inputs = cx.program.files.iter().filter(|(_, file)| file.role == Role::Input);
        let mut trees: Vec<_> = inputs.map(|(_, file)| tree_of(&file.parsed)).collect();
        let first = trees.len();
        trees.extend(sources.into_iter().map(|source| language.parse(source)));

        // `enter` would list the classes of new trees on several threads.
        let scratch = Arc::new(Program::new(language.clone(), environment.clone()));
        scratch.singletons.get_or_init(|| shared.clone());
        for tree in trees.iter().filter(|tree| tree.entered.get().is_none()) {
            enter_file(&scratch, &scratch.add_file(Role::Input, tree.clone()));
        }

        let program = enter(language, environment.clone(), trees);
        program.singletons.get_or_init(|| shared.clone());
        Ok(Apart { program, first })
    }

    /// The syntax errors of the source at this index.
    pub fn syntax_errors(&self, index: usize) -> Vec<Diagnostic> {
        let errors = self.program.files[self.first + index].parsed.errors.iter();
        errors.map(|error| error.diagnostic.clone()).collect()
    }

    /// A new context for the source at this index.
    pub fn context(&self, index: usize) -> Cx {
        context(&self.program, FileId(self.first + index))
    }

    /// What is wrong with the imports of a source.
    pub fn check_imports(cx: &Cx) -> Vec<Diagnostic> {
        check_imports(cx);
        take_diagnostics(cx)
    }

    /// What is wrong with one top-level class of a source, and where in it each feature has a
    /// part.
    pub fn check_class(cx: &Cx, class: Node) -> (Vec<Diagnostic>, Vec<(Span, &'static str)>) {
        check_class(cx, class);
        let mut uses = cx.results.uses.take();
        let is_translated = |&node: &Node| {
            cx.kind(node) == Kind::Extension && cx.results.as_written.get(node).is_none()
        };
        let owner =
            |node| Some(cx.program.language.grammar().numbered(cx.production(node).number())?.1);
        let constructs = cx.descendants(class).filter(is_translated);
        uses.extend(constructs.filter_map(|node| Some((cx.span(node), owner(node)?))));
        (take_diagnostics(cx), uses)
    }
}

fn take_diagnostics(cx: &Cx) -> Vec<Diagnostic> {
    cx.take_findings().into_iter().map(|finding| finding.diagnostic).collect()
}

/// What the hooks on the whole program report.
pub(super) fn check_program(program: &Arc<Program>) -> Option<Checked> {
    let checks = &program.language.hooks.program_checks;
    if checks.is_empty() {
        return None;
    }

    let empty = Parsed::verbatim(Source { path: "ablej".into(), text: String::new() });
    let cx = Cx::new(program.clone(), program.add_file(Role::Resource, empty.into()));
    checks.iter().for_each(|check| check(&cx));

    let mut checked = Checked::default();
    checked.diagnostics = cx.take_findings();
    Some(checked)
}
