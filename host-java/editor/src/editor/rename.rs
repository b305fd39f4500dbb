//! Renaming. It knows no rule of scope. It tries the edits, and refuses if any word would change
//! its meaning, any error would appear, or an extension would generate other code. So it holds for
//! every level and extension.

use super::declarations::{Identity, identity};
use super::mentions::{Referent, mentions_at};
use super::references::{Occurrence, Search, family};
use super::{Edit, Editor, IsCancelled, Location, edited, location, original, translated};
use crate::workspace::Revision;
use crate::{Cx, Diagnostic, Kind, Name, Source, Span};
use ablej_syntax::Token;
use logos::Logos;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// All that a renaming changes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Renaming {
    /// The edits of each file, in order.
    pub edits: BTreeMap<PathBuf, Vec<Edit>>,
    /// The old and the new path of a file that is named for its class. It moves after the edits.
    pub moved: Option<(PathBuf, PathBuf)>,
}

/// What is to be renamed.
struct Subject {
    /// The word under the cursor.
    span: Span,
    search: Search,
    declaration: Location,
    /// Whether it is a top-level class, whose file may have to be renamed too.
    is_top_level: bool,
}

impl Editor {
    /// The word at an offset, or in one sentence why it cannot be renamed.
    pub fn renamed_word(&mut self, path: &Path, offset: u32) -> Result<Span, String> {
        Ok(self.subject(path, offset)?.span)
    }

    fn subject(&mut self, path: &Path, offset: u32) -> Result<Subject, String> {
        let subject = self.workspace.ask(path, |cx| subject(cx, translated(cx, offset)));
        let subject =
            subject.unwrap_or_else(|| Err("this file is not in the project".to_owned()))?;
        match self.workspace.source(&subject.declaration.path) {
            Some(_) => Ok(subject),
            None => Err(declared_elsewhere(&subject.search.words[0])),
        }
    }

    /// Renames what is at an offset, or says in one sentence why that would change the program.
    pub fn rename(
        &mut self,
        path: &Path,
        offset: u32,
        name: &str,
        is_cancelled: IsCancelled,
    ) -> Result<Renaming, String> {
        let mut lexer = Token::lexer(name);
        if !matches!(lexer.next(), Some(Ok(Token::Identifier(word))) if word == name) {
            return Err(format!("`{name}` is not a name that Java allows"));
        }

        let mut subject = self.subject(path, offset)?;
        let old = subject.search.words[0].clone();
        if old == name {
            return Ok(Renaming::default());
        }

        let present = self.workspace.present();
        let damaged = |cx: &Cx| (!cx.file.parsed.damaged.is_empty()).then(|| file_name(cx.path()));
        let damaged = present.ask_each(|source| subject.search.covers(source), damaged);
        if let Some(file) = damaged.into_iter().flatten().next() {
            return Err(format!("{file} has a syntax error, which may hide a use of `{old}`"));
        }

        subject.search.words.push(name.to_owned());
        let before = Survey::of(&present, &subject.search, is_cancelled);
        let renaming = self.edits(&subject, &before.occurrences, [&old, name])?;

        let change = |(path, edits): (&PathBuf, &Vec<Edit>)| {
            let text = edited(&self.workspace.source(path)?.text, edits);
            Some((path.clone(), Source { path: renaming.new_path(path).to_owned(), text }))
        };
        let supposed = self.workspace.supposing(renaming.edits.iter().filter_map(change).collect());
        let after = Survey::of(&supposed, &subject.search, is_cancelled);

        match self.objection(&renaming, [&before, &after], [&old, name]) {
            Some(objection) => Err(objection),
            None => Ok(renaming),
        }
    }

    /// The edits that give the subject, and all that must share its name, the new name.
    fn edits(
        &self,
        subject: &Subject,
        occurrences: &[Occurrence],
        [old, name]: [&str; 2],
    ) -> Result<Renaming, String> {
        let declaration = &subject.declaration;
        let family = family(occurrences, Identity::Written(declaration.clone()));
        let is_ours = |identity: &Identity| match identity {
            Identity::Written(at) => self.workspace.source(&at.path).is_some(),
            Identity::Unwritten(_) => false,
        };
        if !family.iter().all(is_ours) {
            return Err(format!("`{old}` overrides a method that is declared outside the project"));
        }

        let mut renaming = Renaming::default();
        let is_renamed = |occurrence: &&Occurrence| {
            occurrence.word == old && family.contains(&occurrence.identities[0])
        };
        for occurrence in occurrences.iter().filter(is_renamed) {
            let edits = renaming.edits.entry(occurrence.location.path.clone()).or_default();
            edits.push(Edit { span: occurrence.location.span, text: name.to_owned() });
            edits.dedup();
        }

        if subject.is_top_level && declaration.path.file_stem().is_some_and(|stem| stem == old) {
            let suffix = declaration.path.extension().unwrap_or_default();
            let new_path = declaration.path.with_file_name(name).with_added_extension(suffix);
            if self.workspace.source(&new_path).is_some() {
                return Err(format!("there is a file {} already", file_name(&new_path)));
            }
            renaming.moved = Some((declaration.path.clone(), new_path));
        }

        Ok(renaming)
    }

    /// In one sentence, the first way in which the program would differ after the renaming.
    fn objection(
        &self,
        renaming: &Renaming,
        [before, after]: [&Survey; 2],
        words: [&str; 2],
    ) -> Option<String> {
        let known: BTreeSet<_> =
            before.errors.iter().map(|(at, error)| (renaming.follow(at), error.code)).collect();
        let is_new =
            |(at, error): &&(Location, Diagnostic)| !known.contains(&(at.clone(), error.code));
        if let Some((at, error)) = after.errors.iter().find(is_new) {
            let file = file_name(&at.path);
            return Some(format!("that would give an error in {file}: {}", error.message));
        }

        if let Some(one) = renaming.first_changed(&before.occurrences, &after.occurrences, words) {
            let place = self.place(&one.location);
            return Some(format!("that would change what `{}` means in {place}", one.word));
        }

        let is_lost = |(at, number): &&(Location, String)| {
            !after.numbers.contains(&(renaming.follow(at), number.clone()))
        };
        let (at, _) = before.numbers.iter().find(is_lost)?;
        Some(format!("that would change what the code does in {}", self.place(at)))
    }

    /// A location as a message names it.
    fn place(&self, Location { path, span }: &Location) -> String {
        let starts = self.workspace.source(path).map(Source::line_starts).unwrap_or_default();
        let line = starts.partition_point(|&start| start <= span.start);
        format!("{}, line {line}", file_name(path))
    }
}

/// What the word at an offset denotes, or in one sentence why that cannot be renamed.
fn subject(cx: &Cx, offset: u32) -> Result<Subject, String> {
    let is_constructor = |referent: &Referent| match *referent {
        Referent::Method(method) => cx.method_name(method) == Name::CONSTRUCTOR,
        _ => false,
    };

    // A constructor's name is renamed as a mention of its class.
    let mention = mentions_at(cx, offset)
        .into_iter()
        .find(|mention| !is_constructor(&mention.referent))
        .ok_or("there is no name here")?;
    let word = cx.text(mention.span);

    let declaration = match (identity(cx, &mention.referent), &mention.referent) {
        (_, Referent::Package(_)) => return Err("a package cannot be renamed from here".to_owned()),
        (_, Referent::Term(_) | Referent::Type(_) | Referent::Value(_)) => {
            return Err(format!("`{word}` has no declaration in Java"));
        }
        (Some(Identity::Written(declaration)), _) => declaration,
        _ => return Err(declared_elsewhere(word)),
    };

    let is_top_level =
        matches!(mention.referent, Referent::Class(class) if cx.outer_class(class).is_none());
    Ok(Subject {
        span: original(cx, mention.span),
        search: Search::for_mention(cx, &mention),
        declaration,
        is_top_level,
    })
}

fn declared_elsewhere(word: &str) -> String {
    format!("`{word}` is not declared in the project's sources")
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

/// What a revision of the program says, as far as a renaming must keep it.
#[derive(Default)]
struct Survey {
    occurrences: Vec<Occurrence>,
    errors: Vec<(Location, Diagnostic)>,
    /// The numbers in generated code, each with the construct that it is for. An extension may
    /// match a name with something that no word mentions, such as a column behind `SELECT *`. The
    /// choice then shows only in the position that it generates.
    numbers: BTreeSet<(Location, String)>,
}

impl Survey {
    fn of(revision: &Revision, search: &Search, is_cancelled: IsCancelled) -> Survey {
        // A class that has neither word may inherit both, so every file counts unless the name is
        // local.
        let is_wanted = |source: &Source| {
            !is_cancelled() && (search.only_in.is_none() || search.covers(source))
        };
        let files = revision.ask_each(is_wanted, |cx| (errors(cx), generated_numbers(cx)));

        let mut survey =
            Survey { occurrences: search.run(revision, is_cancelled), ..Survey::default() };
        for (errors, numbers) in files {
            survey.errors.extend(errors);
            survey.numbers.extend(numbers);
        }
        survey
    }
}

fn errors(cx: &Cx) -> Vec<(Location, Diagnostic)> {
    let syntax = cx.file.parsed.errors.iter();
    let syntax = syntax.map(|error| Diagnostic { file: cx.file.id, ..error.diagnostic.clone() });
    let locate = |error: Diagnostic| {
        let (source, span) = cx.source_at((error.file, error.span));
        (Location { path: source.path.clone(), span }, error)
    };
    syntax.chain(cx.check()).filter(Diagnostic::is_error).map(locate).collect()
}

/// For a file that is checked: each construct's generated numbers, in order.
fn generated_numbers(cx: &Cx) -> Vec<(Location, String)> {
    let mut numbers = BTreeMap::<Span, String>::new();
    let literals = cx.has_changes().then(|| cx.nodes_of(Kind::Literal.production()));
    for literal in literals.into_iter().flatten().filter(|&literal| cx.is_generated(literal)) {
        if let Some(number) = cx.constant(literal).and_then(|constant| constant.integer()) {
            *numbers.entry(cx.span(literal)).or_default() += &format!("{number} ");
        }
    }

    numbers.into_iter().map(|(span, numbers)| (location(cx, span), numbers)).collect()
}

impl Renaming {
    fn new_path<'a>(&'a self, path: &'a Path) -> &'a Path {
        self.moved.as_ref().filter(|(old, _)| old == path).map_or(path, |(_, new)| new)
    }

    /// Where a location will be after the renaming.
    fn follow(&self, Location { path, span }: &Location) -> Location {
        let edits = self.edits.get(path).map_or(&[][..], Vec::as_slice);
        let shifted = |offset: u32| {
            let earlier = edits.iter().take_while(|edit| edit.span.end <= offset);
            earlier.fold(offset, |offset, edit| {
                offset + edit.text.len() as u32 - edit.span.range().len() as u32
            })
        };

        Location {
            path: self.new_path(path).to_owned(),
            span: Span::new(shifted(span.start), shifted(span.end)),
        }
    }

    /// The first occurrence of one of the words that denotes, or overrides, something else
    /// afterwards.
    fn first_changed<'a>(
        &self,
        before: &'a [Occurrence],
        after: &[Occurrence],
        words: [&str; 2],
    ) -> Option<&'a Occurrence> {
        // The description of a compiled method may hold the name of the class that is renamed, so
        // both names are left out of it.
        let without_words = |description: &String| {
            Identity::Unwritten(description.replace(words[0], "").replace(words[1], ""))
        };
        let comparable = |identity: &Identity, is_before_renaming: bool| match identity {
            Identity::Written(at) if is_before_renaming => Identity::Written(self.follow(at)),
            Identity::Written(_) => identity.clone(),
            Identity::Unwritten(description) => without_words(description),
        };

        let meaning = |occurrence: &Occurrence, is_before_renaming| {
            Vec::from_iter(
                occurrence
                    .identities
                    .iter()
                    .map(|identity| comparable(identity, is_before_renaming)),
            )
        };
        let after: BTreeSet<_> = after
            .iter()
            .map(|occurrence| (occurrence.location.clone(), meaning(occurrence, false)))
            .collect();
        let mut named = before.iter().filter(|occurrence| words.contains(&&*occurrence.word));
        named.find(|occurrence| {
            !after.contains(&(self.follow(&occurrence.location), meaning(occurrence, true)))
        })
    }
}
