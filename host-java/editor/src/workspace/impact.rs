//! Which files an edit can affect.
//!
//! Other files see only a file's *outline*: what lies outside the bodies of its members. They reach
//! it by naming one of its classes, or by naming a class whose own outline leads there. So names
//! alone give a safe answer, and no query need be traced.

use super::{Entry, Workspace, checking};
use crate::{Cx, FileId, Kind, Name, Node, Span, ast};
use ablej_syntax::holes::tokens_of;
use ablej_syntax::{Lexeme, Token};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

/// What a file declares and names.
pub(super) struct Summary {
    package: Name,
    /// A hash of all the tokens outside bodies.
    outline: u64,
    /// The simple names of the classes that it declares.
    classes: Vec<Name>,
    named_in_outline: FxHashSet<Name>,
    named_in_bodies: FxHashSet<Name>,
}

fn collect_bodies(cx: &Cx, container: Node, found: &mut Vec<Span>) {
    for member in cx.children(container) {
        match cx.kind(member) {
            Kind::Class => collect_bodies(cx, ast::Class(cx, member).body(), found),
            Kind::Method | Kind::Constructor => {
                found.extend(ast::Method(cx, member).body().map(|body| cx.span(body)))
            }
            Kind::Initializer => found.push(cx.span(ast::Initializer(cx, member).body())),
            _ => {}
        }
    }
}

fn summarize(cx: &Cx) -> Summary {
    let mut spans = Vec::new();
    collect_bodies(cx, cx.root(), &mut spans);
    let mut spans = spans.into_iter().peekable();

    let mut hasher = DefaultHasher::new();
    cx.may_lack_declarations().hash(&mut hasher);

    let text = cx.file.parsed.text.as_str();
    let mut named_in_outline = FxHashSet::default();
    let mut named_in_bodies = FxHashSet::default();
    for Lexeme { token, span } in tokens_of(text) {
        let range = span.range();
        while spans.next_if(|body| body.end as usize <= range.start).is_some() {}
        let is_in_body = spans.peek().is_some_and(|body| (body.start as usize) < range.start);
        if !is_in_body {
            text.get(range).hash(&mut hasher);
        }
        if let Token::Identifier(name) = token {
            let names = if is_in_body { &mut named_in_bodies } else { &mut named_in_outline };
            names.insert(name);
        }
    }

    let declared = cx.file.classes.get().into_iter().flat_map(|classes| classes.values());
    let classes = declared.map(|&class| cx.class_name(class)).collect();

    Summary {
        package: cx.package(),
        outline: hasher.finish(),
        classes,
        named_in_outline,
        named_in_bodies,
    }
}

impl Workspace {
    fn summary<'a>(&self, entry: &'a Entry) -> &'a Summary {
        entry.summary.get_or_init(|| {
            let alone = checking::enter(
                self.language.clone(),
                self.environment.clone(),
                vec![entry.parsed.clone()],
            );
            summarize(&Cx::new(alone.clone(), alone.files[0].clone()))
        })
    }

    /// Drops the results that may differ now that `edited` is no longer `old`.
    pub(super) fn forget_affected(&mut self, edited: FileId, old: Entry) {
        let (before, after) =
            self.pool.install(|| (self.summary(&old), self.summary(&self.files[edited.0])));
        let outline_changed = before.outline != after.outline;

        // The annotations of a package or a module reach files that name nothing in it.
        let stem = old.parsed.text.source.path.file_stem().unwrap_or_default();
        let reaches_all = self.reads_others || stem == "package-info" || stem == "module-info";
        if outline_changed && (reaches_all || before.package != after.package) {
            return self.forget();
        }

        let reached = if outline_changed {
            self.names_that_lead_to([before, after])
        } else {
            FxHashSet::default()
        };

        for entry in self.files.values_mut() {
            let names_reached_class = |summary: &Summary| {
                !reached.is_disjoint(&summary.named_in_outline)
                    || !reached.is_disjoint(&summary.named_in_bodies)
            };

            // A diagnostic may point into the edited file, or suggest a name from its outline.
            let is_affected = |checked: &mut checking::Checked| {
                checked.files().any(|file| file == edited || outline_changed)
                    || entry.summary.get().is_some_and(names_reached_class)
            };
            entry.checked.take_if(is_affected);
            entry.base.take_if(|_| outline_changed);
        }

        self.files[edited.0].base = old.base.filter(|_| !outline_changed);
    }

    /// The names of the classes that lead to an edited file: those of its two versions, then those
    /// of each file whose outline names one of them, and so on.
    fn names_that_lead_to(&self, versions: [&Summary; 2]) -> FxHashSet<Name> {
        let mut others: Vec<&Summary> = self.pool.install(|| {
            (0..self.files.len())
                .into_par_iter()
                .map(|index| self.summary(&self.files[index]))
                .collect()
        });

        let mut reached = FxHashSet::default();
        let mut found = versions.to_vec();
        while !found.is_empty() {
            reached.extend(found.iter().flat_map(|summary| &summary.classes));
            found = others
                .extract_if(.., |summary| !summary.named_in_outline.is_disjoint(&reached))
                .collect();
        }

        reached
    }
}
