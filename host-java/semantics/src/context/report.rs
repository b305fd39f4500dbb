//! Reporting errors in the user's own text.

use crate::{
    Cx, Diagnostic, FileId, Finding, Kind, Label, Message, Node, Severity, Span, ast, closest,
};
use ablej_attribution::Fault;
use ablej_syntax::diagnostics::extension_defect;
use ablej_syntax::dialect::above_level;
use ablej_vocabulary::{Edit, QuickFix};
use std::cell::{Cell, RefCell, RefMut};

/// All that was reported about one file.
#[derive(Default)]
pub struct Reports {
    all: RefCell<Vec<Reported>>,
    /// Where the constructs start whose generated code is wrong because of an error elsewhere.
    explained: RefCell<Vec<u32>>,
    /// Counts errors, and code that could not be understood because of an error elsewhere.
    pub error_count: Cell<usize>,
}

struct Reported {
    finding: Finding,
    is_in_generated_code: bool,
}

impl Reports {
    /// How many diagnostics there are so far. Unlike `error_count`, it leaves out unknown types.
    pub fn count(&self) -> usize {
        self.all.borrow().len()
    }

    /// Runs `attempt`, and drops what it reports.
    pub fn attempt<T>(&self, attempt: impl FnOnce() -> T) -> T {
        let all = self.all.borrow().len();
        let explained = self.explained.borrow().len();
        let error_count = self.error_count.get();

        let outcome = attempt();

        self.all.borrow_mut().truncate(all);
        self.explained.borrow_mut().truncate(explained);
        self.error_count.set(error_count);
        outcome
    }
}

/// A place that a message can point at: a [`Node`], a [`Span`] of this file, or a `(FileId, Span)`.
pub trait Locate: Copy {
    /// The file, the span, and whether it stands for generated code.
    #[doc(hidden)]
    fn locate(self, cx: &Cx) -> (FileId, Span, bool);
}

impl Locate for Node {
    fn locate(self, cx: &Cx) -> (FileId, Span, bool) {
        match cx.kind(self) {
            Kind::Hole => ast::Hole(cx, self).filling().locate(cx),
            // A node that has no text, such as an implicit type, is shown at the name that it
            // belongs to.
            _ if cx.span(self).range().is_empty()
                && !cx.is_generated(self)
                && let Some(parent) = cx.parent(self)
                && cx.identifier(parent) != Some(self) =>
            {
                cx.identifier(parent)
                    .map_or_else(|| Head(parent).locate(cx), |identifier| identifier.locate(cx))
            }
            _ => (cx.file.id, cx.span(self), cx.is_generated(self)),
        }
    }
}

impl Locate for Span {
    fn locate(self, cx: &Cx) -> (FileId, Span, bool) {
        (cx.file.id, self, false)
    }
}

impl Locate for (FileId, Span) {
    fn locate(self, _: &Cx) -> (FileId, Span, bool) {
        (self.0, self.1, false)
    }
}

/// The part of a node that best stands for it: the name that it declares or selects, or its first
/// line.
#[derive(Clone, Copy)]
pub struct Head(pub Node);

impl Locate for Head {
    fn locate(self, cx: &Cx) -> (FileId, Span, bool) {
        let node = cx.identifier(self.0).unwrap_or(self.0);
        let (file, mut span, generated) = node.locate(cx);
        let text = cx.text(span);
        match cx.kind(cx.origin(node)) {
            Kind::Select | Kind::TypeName | Kind::Identifier | Kind::MethodReference
                if !generated =>
            {
                let name = cx.name(cx.origin(node)).as_str();
                span.start += text.strip_suffix(name).map_or(0, str::len) as u32;
            }
            _ => span.end = span.start + text.find(['\n', '\r']).unwrap_or(text.len()) as u32,
        }

        (file, span, generated)
    }
}

/// A diagnostic that was just reported, to which more can be added.
pub struct Report<'a> {
    cx: &'a Cx,
    index: usize,
}

impl Report<'_> {
    /// Points at another place that matters.
    pub fn label(self, at: impl Locate, message: impl Into<String>) -> Self {
        let (file, span, _) = at.locate(self.cx);
        self.finding().labels.push(Label { file, span, message: message.into() });
        self
    }

    /// Points at another place, if it is known.
    pub fn maybe_label(self, at: Option<(FileId, Span)>, message: impl Into<String>) -> Self {
        match at {
            Some(at) => self.label(at, message),
            None => self,
        }
    }

    /// Says that any error in the code that is generated for these constructs follows from this
    /// one, and is not shown.
    pub fn explains(self, constructs: impl IntoIterator<Item = Node>) -> Self {
        let starts = constructs.into_iter().map(|construct| self.cx.span(construct).start);
        self.cx.reports.explained.borrow_mut().extend(starts);
        self
    }

    /// Says how to put it right. A help that starts with ``did you mean `x` `` counts as a call of
    /// [`Self::did_you_mean`] too.
    pub fn help(self, message: impl Into<String>) -> Self {
        let help = message.into();

        // Extensions may rely on this form of words, which the manual promises them.
        let meant = help.strip_prefix("did you mean ").and_then(|rest| rest.split('`').nth(1));
        if let Some(meant) = meant {
            self.finding().details.suggestion = Some(meant.to_owned());
        }

        self.finding().help = Some(help);
        self
    }

    /// Suggests what to write in place of the nearest word, and lets an editor make that change.
    /// A final `(...)` stands for the arguments of a call, which stay.
    pub fn did_you_mean(self, meant: impl Into<String>) -> Self {
        let meant = meant.into();
        self.finding().help = Some(format!("did you mean `{meant}`?"));
        self.finding().details.suggestion = Some(meant);
        self
    }

    /// Suggests the candidate that `name` is most likely a misspelling of, if there is one.
    pub fn suggest<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(name, candidates) {
            Some(near) => self.did_you_mean(near),
            None => self,
        }
    }

    /// Attaches a change that puts it right, which editors offer and JSON messages show. `title`
    /// is a command, such as "Compare with `equals`". The edits are made together in the
    /// diagnostic's file, and their spans are such as [`Cx::span`] gives. Call it once for each
    /// alternative, the likeliest first.
    ///
    /// A fix that has no edits, or whose edits overlap or lie outside the file, is reported as a
    /// defect of the extension.
    pub fn fix(self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        let fix = QuickFix::new(title, edits);
        let file = self.finding().file;
        let text = self.cx.program.files[file.0].parsed.text.as_str();
        assert!(
            fix.as_one_edit(text).is_some(),
            "the edits of the fix \"{}\" are none, overlap, or lie outside the file",
            fix.title
        );

        self.finding().details.fixes.push(fix);
        self
    }

    /// Names a pattern that a `switch` has no case for, or `_` for a missing `default`. An editor
    /// then offers to add cases until none is missed.
    pub fn misses_case(self, pattern: impl Into<String>) -> Self {
        self.finding().details.missed_case = Some(pattern.into());
        self
    }

    fn finding(&self) -> RefMut<'_, Finding> {
        RefMut::map(self.cx.reports.all.borrow_mut(), |all| &mut all[self.index].finding)
    }
}

impl Cx {
    /// Reports an error. `code` is a stable name for the rule. An error in generated code is shown
    /// at the construct that it was generated for.
    pub fn error(
        &self,
        at: impl Locate,
        code: &'static str,
        message: impl Into<String>,
    ) -> Report<'_> {
        self.report(at, Message::new(Severity::Error, code, message))
    }

    /// Reports a warning. One in generated code is not shown.
    pub fn warning(
        &self,
        at: impl Locate,
        code: &'static str,
        message: impl Into<String>,
    ) -> Report<'_> {
        self.report(at, Message::new(Severity::Warning, code, message))
    }

    /// Reports an error or a warning that a `catalogue!` declares.
    pub fn report(&self, at: impl Locate, message: Message) -> Report<'_> {
        let (file, span, is_in_generated_code) = at.locate(self);
        let finding = message.at(file, span);
        if finding.is_error() {
            self.count_error();
        }

        let mut all = self.reports.all.borrow_mut();
        all.push(Reported { finding, is_in_generated_code });
        Report { cx: self, index: all.len() - 1 }
    }

    /// The diagnostic that was reported last.
    pub(crate) fn last_report(&self) -> Report<'_> {
        Report { cx: self, index: self.reports.count() - 1 }
    }

    /// Whether the level in force is at least `needed`. If not, it reports that, with `construct`
    /// as the name of what needs the level, in the plural.
    #[doc(hidden)]
    pub fn has_level_for(&self, at: impl Locate, needed: u32, construct: &str) -> bool {
        if self.level < needed {
            self.report(at, above_level(self.level, needed, construct));
        }
        self.level >= needed
    }

    /// How many errors this file has so far, counting code that an error elsewhere keeps from being
    /// understood.
    #[doc(hidden)]
    pub fn error_count(&self) -> usize {
        self.reports.error_count.get()
    }

    /// Another name for [`Self::error_count`].
    #[doc(hidden)]
    pub fn troubles(&self) -> usize {
        self.error_count()
    }

    /// Takes back the errors that `follows` holds for. They still count, so nothing is translated.
    pub(crate) fn withdraw_errors(&self, mut follows: impl FnMut(&Finding) -> bool) {
        let mut all = self.reports.all.take();
        let mut explained = Vec::new();
        all.retain(|Reported { finding, .. }| {
            let is_withdrawn = finding.is_error() && self.attempt(|| follows(finding));
            explained.extend(is_withdrawn.then_some(finding.span.start));
            !is_withdrawn
        });

        self.reports.all.replace(all);
        self.reports.explained.borrow_mut().extend(explained);
    }

    /// Reads a file in the folder of this one. Messages can point into it by its number.
    pub fn read_beside(&self, name: &str) -> Result<(FileId, String), String> {
        let folder = self.path().parent().unwrap_or(self.path());
        let source = (self.program.environment.reader)(&folder.join(name))?;
        let text = source.text.clone();
        Ok((self.add_resource(source), text))
    }

    /// Adds to [`Self::error_count`]. Called alone, it marks code that cannot be understood because
    /// of an error that is reported elsewhere.
    pub(crate) fn count_error(&self) {
        self.reports.error_count.update(|count| count + 1);
    }

    /// Takes what was reported, without the details.
    #[doc(hidden)]
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        self.take_findings().into_iter().map(|finding| finding.diagnostic).collect()
    }

    /// Takes what was reported, in the order of the text, with one diagnostic for each place.
    /// Generated code stays silent where the user's own words have an error.
    #[doc(hidden)]
    pub fn take_findings(&self) -> Vec<Finding> {
        let all = self.reports.all.take();
        let written_errors = all
            .iter()
            .filter(|reported| !reported.is_in_generated_code && reported.finding.is_error());
        let mut starts: Vec<u32> =
            written_errors.map(|reported| reported.finding.span.start).collect();
        starts.extend(self.reports.explained.take());
        starts.sort_unstable();

        let is_explained = |span: Span| {
            starts.partition_point(|&at| at < span.start)
                < starts.partition_point(|&at| at < span.end)
        };
        let is_shown = |Reported { finding, is_in_generated_code }: &Reported| {
            !is_in_generated_code || (finding.is_error() && !is_explained(finding.span))
        };
        let mut shown: Vec<Finding> =
            all.into_iter().filter(is_shown).map(|reported| reported.finding).collect();

        shown.sort_by_key(|finding| (finding.file != self.file.id, finding.span, finding.severity));
        shown.dedup_by_key(|finding| (finding.file, finding.span));
        shown
    }

    /// Reports a cycle, a missing equation or an endless forward, as a defect of the extension that
    /// owns the equation.
    pub(crate) fn report_fault(&self, fault: Fault) {
        let (step, message) = match fault {
            Fault::Cycle(steps) => {
                let names = steps.iter().map(|step| {
                    format!("`{}` of `{}`", step.attribute, self.production(step.node).name)
                });
                let path = names.collect::<Vec<_>>().join(" needs ");
                let blamed = steps
                    .iter()
                    .find(|step| step.owner != crate::Language::HOST)
                    .unwrap_or(&steps[0]);
                (*blamed, format!("{path} needs itself"))
            }
            Fault::Undefined(step) => {
                (step, format!("`{}` has no `{}`", self.production(step.node).name, step.attribute))
            }
            Fault::EndlessForward(step) => {
                (step, format!("`{}` forwards without end", self.production(step.node).name))
            }
        };

        self.defect(step.node, step.owner, &message);
    }

    /// Reports a mistake of an extension's writer, which the user ran into at `node`.
    pub(crate) fn defect(&self, node: Node, owner: &str, message: &str) {
        self.report(self.span(node), extension_defect(owner, message));
    }
}
