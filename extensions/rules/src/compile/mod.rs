//! Checks each rule once, before any use, and keeps what its uses need.
//!
//! A rule is written out as a small Java class, its *shadow*, in which the holes are a method's
//! parameters. Java's own checks run on that at the newest level, beside the user's program. What
//! each name in the template denotes is then recorded, so that no use can change it.

mod calls;
mod levels;
mod placing;
mod shadow;
pub(crate) mod template;
pub(crate) mod term;

pub(crate) use calls::Passing;
pub(crate) use placing::{Enclosure, Placing};
pub(crate) use shadow::STATEMENT_HOLE;

use crate::checks::sought::Sought;
use crate::diagnostics;
use crate::file::{HoleKind, Mistake, Rule, RuleKind, diagnostic};
use crate::set::{RuleId, RuleSet, TypeId};
use ablej_host::{Apart, Cx, Diagnostic, Kind, Node, Registry, Span, ast};
use rustc_hash::FxHashMap;
use shadow::Shadow;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use template::Template;
use term::{Term, TermReader};

/// All rules, as far as they are compiled. One serves a whole analysis.
pub(crate) struct Rules {
    pub set: Arc<RuleSet>,
    /// None for a rule with a mistake.
    compiled: Vec<OnceLock<Option<Compiled>>>,
    representations: Vec<OnceLock<Option<Term>>>,
    /// The checks, by the kind and the data of the node that each looks for.
    pub checks: OnceLock<FxHashMap<(Kind, u32), Vec<RuleId>>>,
    /// The mistakes that compiling found, each with the number of its file.
    errors: Mutex<Vec<(usize, Diagnostic)>>,
    /// Which rule's template uses which rule.
    uses: Mutex<Vec<(RuleId, RuleId)>>,
}

pub(crate) struct Compiled {
    /// For each type parameter.
    pub bounds: Vec<Vec<Term>>,
    /// The type of each expression hole, and of the variable that each name hole declares.
    pub hole_types: Vec<Option<Term>>,
    /// None for a rule that gives no value.
    pub result: Option<Term>,
    pub template: Template,
    /// The level that the template needs, and a construct that needs it.
    pub needs: Option<(u32, &'static str)>,
    /// For a check: what it looks for, and its message.
    pub check: Option<(Sought, String)>,
}

/// Who wrote some code, which decides the rules that it may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Writer {
    User,
    /// The type declarations of the file of this number.
    File(usize),
    Rule(RuleId),
}

pub(crate) fn register(registry: &mut Registry, set: &Arc<RuleSet>) {
    let set = set.clone();
    registry.check_program(move |cx| report_mistakes(cx, &set));
}

/// A library's rule is reported only where it is used, unless its file cannot even be read.
fn report_mistakes(cx: &Cx, set: &Arc<RuleSet>) {
    for (number, file) in set.files.iter().enumerate() {
        let is_in_no_rule =
            |error: &Diagnostic| !file.rules.iter().any(|it| it.span.contains(error.span));
        let read = file.errors.iter().filter(|error| file.is_checked_whole || is_in_no_rule(error));
        let mut errors: Vec<Diagnostic> = read.cloned().collect();
        if file.is_checked_whole {
            let found = lock(&Rules::of(cx, set).errors);
            errors
                .extend(found.iter().filter(|(file, _)| *file == number).map(|(_, it)| it.clone()));
        }
        if errors.is_empty() {
            continue;
        }

        let id = cx.add_resource(file.source.clone());
        for error in errors {
            let report = cx.error((id, error.span), error.code, error.message);
            if let Some(help) = error.help {
                report.help(help);
            }
        }
    }
}

/// For `ablej verify`: each rule of the files that are on, as `extension.rule@number`, with the
/// rules that its template uses.
pub fn uses_among_rules(cx: &Cx, set: &Arc<RuleSet>) -> Vec<(String, Vec<String>)> {
    let uses = lock(&Rules::of(cx, set).uses);
    let name = |id: RuleId| format!("{}.{}@{id}", set.file_of(id).name, set.rule(id).name);
    let used_by =
        |id| uses.iter().filter(move |(user, _)| *user == id).map(|&(_, used)| name(used));
    set.rules().map(|(id, _)| (name(id), used_by(id).collect())).collect()
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Rules {
    /// The first question compiles them all.
    pub fn of<'a>(cx: &'a Cx, set: &Arc<RuleSet>) -> &'a Rules {
        cx.singleton(|| {
            let rules = Arc::new(Rules {
                set: set.clone(),
                compiled: set.rules().map(|_| OnceLock::new()).collect(),
                representations: set.types().map(|_| OnceLock::new()).collect(),
                checks: OnceLock::new(),
                errors: Mutex::default(),
                uses: Mutex::default(),
            });
            rules.compile_all(cx);
            rules.checks.get_or_init(|| crate::checks::index(&rules));
            rules
        })
    }

    /// For code that runs only once a rule has been chosen.
    pub fn known(cx: &Cx) -> &Rules {
        cx.known_singleton().expect("the rules are compiled before any is chosen")
    }

    /// None if the rule has a mistake, or is not compiled yet.
    pub fn compiled(&self, rule: RuleId) -> Option<&Compiled> {
        self.compiled[rule].get()?.as_ref()
    }

    pub fn representation(&self, id: TypeId) -> Option<&Term> {
        self.representations[id].get()?.as_ref()
    }

    /// Who wrote the file of this context.
    pub fn writer_of_file(cx: &Cx) -> Writer {
        shadow::writer(cx)
    }

    /// Notes that the shadow in this context uses a rule.
    pub fn note_use(&self, cx: &Cx, used: RuleId) {
        if let Writer::Rule(user) = shadow::writer(cx) {
            let mut uses = lock(&self.uses);
            if uses.last() != Some(&(user, used)) {
                uses.push((user, used));
            }
        }
    }

    /// The place and the text of the mistake that keeps a rule from being used.
    pub fn mistake_in(&self, rule: RuleId) -> Option<(String, String)> {
        let file = self.set.file_of(rule);
        let found = lock(&self.errors);
        let found = found.iter().filter(|(file, _)| *file == self.set.file_number(rule));
        let errors = file.errors.iter().chain(found.map(|(_, error)| error));
        let nearest = errors.min_by_key(|error| !self.set.rule(rule).span.contains(error.span))?;
        Some((file.place(nearest.span), nearest.message.clone()))
    }

    fn compile_all(self: &Arc<Self>, cx: &Cx) {
        let set = &self.set;
        let files = (0..set.files.len()).map(|file| Shadow::of_file(set, file));
        let mut shadows: Vec<Shadow> = files.collect();
        shadows.extend(set.rules().map(|(id, _)| Shadow::of_rule(set, id)));

        let sources = shadows.iter().map(Shadow::source).collect();
        let apart = Apart::new(cx, sources, self).expect("the same features work at any level");
        let mut rules = set.rules().peekable();
        for file in 0..set.files.len() {
            let are_imports_sound = self.compile_types(&apart, file, &shadows[file]);
            while let Some((id, rule)) = rules.next_if(|&(id, _)| set.file_number(id) == file) {
                let index = set.files.len() + id;
                let compiled =
                    (!rule.is_faulty).then(|| self.compile(&apart, index, &shadows[index], id));
                self.compiled[id].get_or_init(|| compiled.flatten().filter(|_| are_imports_sound));
            }
        }
    }

    /// Keeps a file's errors, and says whether there were any.
    fn add_errors(&self, file: usize, errors: impl IntoIterator<Item = Diagnostic>) -> bool {
        let mut all = lock(&self.errors);
        let before = all.len();
        all.extend(errors.into_iter().map(|error| (file, error)));
        all.len() > before
    }

    /// Checks a file's imports and types, and says whether the imports are sound.
    fn compile_types(&self, apart: &Apart, file: usize, shadow: &Shadow) -> bool {
        let translated =
            |errors: Vec<Diagnostic>| errors.into_iter().map(|it| shadow.translate(it));
        if self.add_errors(file, translated(apart.syntax_errors(file))) {
            return false;
        }

        let cx = apart.context(file);
        let are_imports_sound = !self.add_errors(file, translated(Apart::check_imports(&cx)));
        let class = shadow::class(&cx);
        let reader = TermReader { cx: &cx, rules: self, rule: None };
        let types = self.set.types().filter(|&(_, owner, _)| owner == file);
        for ((id, ..), field) in types.zip(ast::Class(&cx, class).members()) {
            let written = cx.erased(cx.type_of(ast::Field(&cx, field).ty()));
            self.representations[id].get_or_init(|| reader.of_type(written));
        }

        self.add_errors(file, translated(Apart::check_class(&cx, class).0));
        are_imports_sound
    }

    /// Checks the rule `id`, whose shadow is file number `index` of `apart`.
    fn compile(
        &self,
        apart: &Apart,
        index: usize,
        shadow: &Shadow,
        id: RuleId,
    ) -> Option<Compiled> {
        let file = self.set.file_number(id);
        let rule = self.set.rule(id);
        let syntax_errors = apart.syntax_errors(index).into_iter().take(1);
        if self.add_errors(file, syntax_errors.map(|error| shadow.translate(error))) {
            return None;
        }

        let cx = apart.context(index);
        let (mut errors, features) = Apart::check_class(&cx, shadow::class(&cx));
        errors.retain(|error| error.is_error() && !is_for_a_use_to_tell(error, rule));
        let unrequired =
            features.into_iter().find(|(_, feature)| !self.set.may_need(file, feature));
        errors.extend(
            unrequired.map(|(span, it)| diagnostic((span, diagnostics::feature_not_required(it)))),
        );
        if self.add_errors(file, errors.into_iter().map(|error| shadow.translate(error))) {
            return None;
        }

        // A rule that uses a faulty one cannot be used either.
        let uses = lock(&self.uses);
        let mut used = uses.iter().rev().take_while(|(user, _)| *user == id);
        if used.any(|&(_, used)| self.compiled(used).is_none()) {
            return None;
        }
        drop(uses);

        let compiled = self.read_shadow(&cx, shadow, id);
        compiled
            .map_err(|it| self.add_errors(file, it.map(|it| shadow.translate(diagnostic(it)))))
            .ok()
    }

    /// The error is a mistake in the shadow, or none if one was reported elsewhere.
    fn read_shadow(
        &self,
        cx: &Cx,
        shadow: &Shadow,
        id: RuleId,
    ) -> Result<Compiled, Option<Mistake>> {
        let rule = self.set.rule(id);
        let method = shadow::method(cx);
        let reader = TermReader { cx, rules: self, rule: Some(id) };
        let term = |node: Node| reader.of_node(node).ok_or_else(|| unnameable(cx, node));

        let bounds = method
            .type_parameters()
            .map(|it| ast::TypeParameter(cx, it).bounds().map(term).collect());
        let mut parameters = method.parameters().map(|it| term(ast::Parameter(cx, it).ty()));
        let mut hole_types = Vec::new();
        for hole in &rule.holes {
            hole_types.push(match hole.kind {
                HoleKind::Expression => parameters.next().transpose()?,
                HoleKind::Name => placing::variable_type(&reader, hole.name)?,
                _ => None,
            });
        }

        let has_result = !rule.result.is_empty() || rule.kind == RuleKind::Text;
        let is_own_type = |term: &Option<Term>| matches!(term, Some(Term::Own(_)));
        if rule.kind == RuleKind::Text && !is_own_type(&hole_types[0]) {
            let why = "a `text` rule is for a type that a rule file declares";
            let parameter = method.parameters().next().map_or(Span::default(), |it| cx.span(it));
            return Err(Some((parameter, diagnostics::not_allowed(why))));
        }

        let message = rule.message.map(|_| shadow::message(cx));
        Ok(Compiled {
            bounds: bounds.collect::<Result<_, _>>()?,
            hole_types,
            result: method.result().filter(|_| has_result).map(term).transpose()?,
            template: Template::compile(&reader, shadow, id).map_err(Some)?,
            needs: levels::needed(cx, shadow::template(cx, rule)),
            check: match message {
                Some(message) => Some((Sought::of(&reader, rule, shadow::sought(cx))?, message)),
                None => None,
            },
        })
    }
}

/// The mistake that the node's type has no [`Term`], or none after an error in that type.
pub(crate) fn unnameable(cx: &Cx, node: Node) -> Option<Mistake> {
    let ty = cx.type_of(node);
    (!ty.is_unknown()).then(|| (cx.span(node), diagnostics::unnameable_type(cx.show(ty))))
}

/// Whether a shadow's error comes from what stands in for the holes, and may not hold for a use.
fn is_for_a_use_to_tell(error: &Diagnostic, rule: &Rule) -> bool {
    let mut types = rule.holes.iter().filter(|hole| matches!(hole.kind, HoleKind::Type(_)));
    let has_statements = rule.holes.iter().any(|hole| hole.kind.is_statement());
    let has_code = has_statements || rule.holes.iter().any(|it| it.kind == HoleKind::Expression);
    let names_hole =
        || rule.holes.iter().any(|it| error.message.contains(&format!("`{}`", it.name)));
    match error.code {
        "not-reifiable" | "not-a-class" => types.any(|ty| error.message.contains(ty.name.as_str())),
        "static-context" => rule.kind == RuleKind::Member && names_hole(),
        "unreachable-catch" => has_code && error.message.starts_with("nothing"),
        "uncaught-exception" | "void-value" | "misplaced-return" | "bad-jump"
        | "final-assigned"
            if rule.kind.is_check() =>
        {
            true
        }
        "missing-return" => has_statements || rule.kind.is_check(),
        _ => false,
    }
}
