//! Finds all the mentions of one thing.

use super::declarations::{Identity, identity, overridden};
use super::mentions::{Mention, Referent, mentions, mentions_at};
use super::{Editor, IsCancelled, Location, assisted, location, translated, whole_text};
use crate::workspace::Revision;
use crate::{Cx, Field, Flags, Kind, Name, Node, Source, Span};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// What to look for, and where.
pub(super) struct Search {
    /// Only text that holds one of these words is analysed.
    pub words: Vec<String>,
    ignores_case: bool,
    /// The one file that can mention it, if others cannot.
    pub only_in: Option<PathBuf>,
}

/// A mention, in terms that outlive the context of its file.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Occurrence {
    pub location: Location,
    pub word: String,
    /// First what it denotes, and then all that must have the same name, such as the methods that
    /// it overrides.
    pub identities: Vec<Identity>,
    pub is_declaration: bool,
}

impl Editor {
    /// The mentions of what is at an offset. Those of a method include those of the methods that it
    /// overrides, and of all that override these.
    pub fn references(
        &mut self,
        path: &Path,
        offset: u32,
        with_declarations: bool,
        is_cancelled: IsCancelled,
    ) -> Vec<Location> {
        let revision = self.workspace.present();
        let subject = revision.ask(path, |cx| {
            let mention = mentions_at(cx, translated(cx, offset)).into_iter().next()?;
            Some((Search::for_mention(cx, &mention), identity(cx, &mention.referent)?))
        });
        let Some((search, identity)) = subject.flatten() else { return Vec::new() };

        let mut found = search.run(&revision, is_cancelled);
        let family = family(&found, identity);
        found.retain(|one| {
            family.contains(&one.identities[0]) && (with_declarations || !one.is_declaration)
        });
        found.dedup_by(|a, b| a.location == b.location);
        found.into_iter().map(|occurrence| occurrence.location).collect()
    }
}

impl Search {
    pub fn for_mention(cx: &Cx, mention: &Mention) -> Search {
        let words = match mention.referent {
            Referent::Method(method) if cx.method_name(method) == Name::CONSTRUCTOR => {
                [cx.class_name(method.class).as_str(), "this", "super"].map(str::to_owned).to_vec()
            }
            Referent::Term(_) => {
                let word = cx.text(mention.span).trim_matches(|edge| !super::is_in_word(edge));
                vec![word.to_ascii_lowercase()]
            }
            _ => vec![cx.text(mention.span).to_owned()],
        };

        // A variable outside every member is a record's component, which other files can name.
        let is_local = match mention.referent {
            Referent::Local { declaration, .. } => {
                cx.enclosing_member(declaration).is_some()
                    && component_of_parameter(cx, declaration).is_none()
                    && !may_be_named_by_callers(cx, declaration)
            }
            _ => matches!(mention.referent, Referent::TypeVariable(_)),
        };
        let ignores_case = matches!(mention.referent, Referent::Term(_));
        Search { words, ignores_case, only_in: is_local.then(|| cx.path().to_owned()) }
    }

    /// Where the words start in a text, in order.
    fn starts(&self, text: &str) -> Vec<u32> {
        let lowered = self.ignores_case.then(|| text.to_ascii_lowercase());
        let text = lowered.as_deref().unwrap_or(text).as_bytes();
        let found = self.words.iter().flat_map(|word| memchr::memmem::find_iter(text, word));
        let mut starts: Vec<u32> = found.map(|start| start as u32).collect();
        starts.sort_unstable();
        starts
    }

    /// Whether a file may hold a mention. A Unicode escape can hide any word.
    pub fn covers(&self, source: &Source) -> bool {
        match &self.only_in {
            Some(path) => source.path == *path,
            None => source.text.contains("\\u") || !self.starts(&source.text).is_empty(),
        }
    }

    /// Every mention that holds one of the words, whatever it denotes.
    pub fn run(&self, revision: &Revision, is_cancelled: IsCancelled) -> Vec<Occurrence> {
        let found = revision
            .ask_each(|source| !is_cancelled() && self.covers(source), |cx| self.in_file(cx));
        found.into_iter().flatten().collect()
    }

    fn in_file(&self, cx: &Cx) -> Vec<Occurrence> {
        let starts = self.starts(whole_text(cx));
        let holds_word = |span: Span| {
            starts
                .get(starts.partition_point(|&start| start < span.start))
                .is_some_and(|&start| start < span.end)
        };

        let occurrence = |mention: Mention| {
            let mut identities = vec![identity(cx, &mention.referent)?];
            identities.extend(
                namesakes(cx, &mention.referent).iter().filter_map(|other| identity(cx, other)),
            );
            let location = location(cx, mention.span);
            let word = cx.text(mention.span).to_owned();
            Some(Occurrence { location, word, identities, is_declaration: mention.is_declaration })
        };

        mentions(cx, &holds_word).into_iter().filter_map(occurrence).collect()
    }
}

/// Whether a variable is a parameter whose name an extension lets other files write in a call.
fn may_be_named_by_callers(cx: &Cx, variable: Node) -> bool {
    let owner = cx.parent_of_kind(variable, Kind::List).and_then(|list| cx.parent(list));
    let mut labels = assisted(cx, variable, |it| it.argument_label(cx.name(variable)));
    owner.is_some_and(|owner| matches!(cx.kind(owner), Kind::Method | Kind::Constructor))
        && labels.next().is_some()
}

/// What must keep the same name as the referent: the methods that it overrides, and a record's
/// component, its accessor and its canonical constructor's parameter.
fn namesakes(cx: &Cx, referent: &Referent) -> Vec<Referent> {
    let method = match *referent {
        Referent::Method(method) => method,
        Referent::Local { declaration, .. } => {
            return Vec::from_iter(component_of_parameter(cx, declaration).map(Referent::Field));
        }
        Referent::Field(field)
            if cx.record_components(field.class).contains(&cx.field_name(field)) =>
        {
            let mut methods = cx.declared_methods_named(field.class, cx.field_name(field));
            let Some(accessor) = methods.find(|&method| cx.signature(method).parameters.is_empty())
            else {
                return Vec::new();
            };
            return overridden(cx, accessor)
                .into_iter()
                .chain([accessor])
                .map(Referent::Method)
                .collect();
        }
        _ => return Vec::new(),
    };

    let is_accessor = cx.class_flags(method.class).has(Flags::RECORD)
        && cx.record_components(method.class).contains(&cx.method_name(method))
        && cx.signature(method).parameters.is_empty();
    let component =
        is_accessor.then(|| cx.field_named(method.class, cx.method_name(method))).flatten();
    overridden(cx, method)
        .into_iter()
        .map(Referent::Method)
        .chain(component.map(Referent::Field))
        .collect()
}

/// The record's component that a variable stands for, if it is a parameter of the canonical
/// constructor (JLS 8.10.4).
fn component_of_parameter(cx: &Cx, variable: Node) -> Option<Field> {
    let list = cx.parent_of_kind(variable, Kind::List)?;
    let constructor = cx.declared_method(cx.parent_of_kind(list, Kind::Constructor)?)?;
    let record = constructor.class;
    let components = cx.record_components(record).iter();
    let fields: Vec<Field> = components.filter_map(|&name| cx.field_named(record, name)).collect();

    let parameters = cx.signature(constructor).parameters.iter().copied();
    let is_canonical = parameters.eq(fields.iter().map(|&field| cx.field_type(field)));
    fields.into_iter().find(|&field| is_canonical && cx.field_name(field) == cx.name(variable))
}

/// All that must have the same name as `first`, by the transitive closure of the occurrences'
/// identities.
pub(super) fn family(occurrences: &[Occurrence], first: Identity) -> BTreeSet<Identity> {
    let mut groups: BTreeSet<&[Identity]> =
        occurrences.iter().map(|one| &one.identities[..]).collect();
    let mut family = BTreeSet::from([first]);
    loop {
        let count = groups.len();
        groups.retain(|group| {
            let is_related = group.iter().any(|identity| family.contains(identity));
            family.extend(group.iter().filter(|_| is_related).cloned());
            !is_related
        });
        if groups.len() == count {
            return family;
        }
    }
}
