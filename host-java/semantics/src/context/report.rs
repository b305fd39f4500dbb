//! Reporting errors in the user's own text.

use super::program::Role;
use crate::{Cx, Diagnostic, FileId, Kind, Label, Node, Severity, Span, ast, closest};
use ablej_attribution::Fault;
use ablej_syntax::dialect::above_level;
use ablej_syntax::parse::Parsed;
use std::cell::{Cell, RefCell};

#[derive(Default)]
pub(crate) struct Reports {
    /// Each diagnostic, and whether it was found in generated code.
    all: RefCell<Vec<(Diagnostic, bool)>>,
    /// Where the constructs start whose generated code is wrong because of an error elsewhere.
    explained: RefCell<Vec<u32>>,
    /// Counts errors, and code that could not be understood because of an error elsewhere.
    pub troubles: Cell<usize>,
}

impl Reports {
    /// Runs `attempt`, and drops what it reports.
    pub fn attempt<T>(&self, attempt: impl FnOnce() -> T) -> T {
        let all = self.all.borrow().len();
        let explained = self.explained.borrow().len();
        let troubles = self.troubles.get();
        let outcome = attempt();
        self.all.borrow_mut().truncate(all);
        self.explained.borrow_mut().truncate(explained);
        self.troubles.set(troubles);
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
            // What the text leaves out is shown at the name that it belongs to.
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
        self.cx.reports.all.borrow_mut()[self.index].0.labels.push(Label {
            file,
            span,
            message: message.into(),
        });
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

    /// Says how to put it right.
    pub fn help(self, message: impl Into<String>) -> Self {
        self.cx.reports.all.borrow_mut()[self.index].0.help = Some(message.into());
        self
    }

    /// Suggests the candidate that `name` is most likely a misspelling of, if there is one.
    pub fn suggest<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(name, candidates) {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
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
        self.note_trouble();
        self.report(Severity::Error, at, code, message.into())
    }

    /// Reports a warning.
    pub fn warning(
        &self,
        at: impl Locate,
        code: &'static str,
        message: impl Into<String>,
    ) -> Report<'_> {
        self.report(Severity::Warning, at, code, message.into())
    }

    /// Whether the level in force is at least `needed`. If not, it reports the construct, which is
    /// named in the plural.
    pub fn has_level_for(&self, at: impl Locate, needed: u32, construct: &str) -> bool {
        if self.level < needed {
            let (code, message) = above_level(self.level, needed, construct);
            self.error(at, code, message);
        }
        self.level >= needed
    }

    /// How many errors this file has so far, counting code that an error elsewhere keeps from being
    /// understood.
    pub fn troubles(&self) -> usize {
        self.reports.troubles.get()
    }

    /// Reads a file in the folder of this one. Messages can point into it by its number.
    pub fn read_beside(&self, name: &str) -> Result<(FileId, String), String> {
        let source = (self.program.environment.reader)(
            &self.path().parent().unwrap_or(self.path()).join(name),
        )?;
        let text = source.text.clone();
        Ok((self.program.add_file(Role::Resource, Parsed::verbatim(source).into()).id, text))
    }

    fn report(
        &self,
        severity: Severity,
        at: impl Locate,
        code: &'static str,
        message: String,
    ) -> Report<'_> {
        let (file, span, generated) = at.locate(self);
        let mut all = self.reports.all.borrow_mut();
        all.push((
            Diagnostic { severity, ..Diagnostic::error(file, span, code, message) },
            generated,
        ));
        Report { cx: self, index: all.len() - 1 }
    }

    pub(crate) fn note_trouble(&self) {
        self.reports.troubles.update(|count| count + 1);
    }

    /// One diagnostic for each place. Generated code stays silent where the user's own words have
    /// an error.
    #[doc(hidden)]
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        let mut all = self.reports.all.take();
        let written =
            all.iter().filter(|(diagnostic, generated)| !generated && diagnostic.is_error());
        let mut starts: Vec<u32> = written.map(|(diagnostic, _)| diagnostic.span.start).collect();
        starts.extend(self.reports.explained.take());
        starts.sort_unstable();

        let is_explained = |span: Span| {
            starts.partition_point(|&at| at < span.start)
                < starts.partition_point(|&at| at < span.end)
        };
        all.retain(|(diagnostic, generated)| {
            !generated || (diagnostic.is_error() && !is_explained(diagnostic.span))
        });
        all.sort_by_key(|(diagnostic, _)| {
            (diagnostic.file != self.file.id, diagnostic.span, diagnostic.severity)
        });
        all.dedup_by_key(|(diagnostic, _)| (diagnostic.file, diagnostic.span));
        all.into_iter().map(|(diagnostic, _)| diagnostic).collect()
    }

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
        self.error(
            self.span(node),
            "extension-defect",
            format!("`{owner}` has a defect: {message}"),
        );
    }
}
