//! Completion. The line is finished so that it parses, and the node of the word at the cursor says
//! what may stand there.

mod arguments;
mod members;
mod scope;

use super::forwards::{Forwards, check_around};
use super::library::Library;
use super::mentions::{class_in_extensions_import, kind_around_name, name_span};
use super::outline::holds_in_order;
use super::repair::Word;
use super::{Category, Edit, Editor, Proposal, assisted, word_at};
use crate::{Cx, Kind, Name, Node, Source, Span, Symbol, ast};
use ablej_semantics::scope::Imported;
use ablej_semantics::typing::MEANING;

/// Describing a member means resolving its types, so a long list is cut short until more is typed.
const MOST_COMPLETIONS: usize = 150;

/// A lambda's parameters have types only if its call fits a method, which a half-typed call may
/// not. So these are tried after the word: they make the body a statement, give a block a result,
/// or stand in for the arguments that are still to come.
const LAMBDA_ENDINGS: [&str; 6] =
    ["()", ", null", "(); return null;", ", null, null", "(), null", ", null, null, null"];

/// What may be typed at a place.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Completions {
    /// What is typed so far of the word, which a completion replaces.
    pub span: Span,
    /// The completions, the likeliest first.
    pub all: Vec<Completion>,
    /// Whether typing more may bring others.
    pub is_partial: bool,
}

/// One way to complete a word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completion {
    /// The word.
    pub proposal: Proposal,
    /// The import that it needs.
    pub import: Option<Edit>,
}

/// The completions so far for one place.
struct List<'a> {
    cx: &'a Cx,
    library: &'a Library,
    /// The node whose scope counts.
    at: Node,
    typed: &'a str,
    all: Vec<Completion>,
    is_partial: bool,
    /// Whether it lists the members of a class that this file declares, or of a subclass.
    has_own_members: bool,
}

/// The outcome of one try at completion.
struct Found {
    all: Vec<Completion>,
    is_partial: bool,
    /// Whether the methods that the excerpt leaves out may belong among the completions.
    lacks_methods: bool,
    /// Whether there are no completions, perhaps because a lambda's parameters got no types.
    lacks_lambda_types: bool,
}

impl Editor {
    /// What may be typed at an offset, in code that may be broken. `source` is the latest text of
    /// one of the files. The workspace need not have it yet, which saves recovering from its syntax
    /// error.
    pub fn completions(&mut self, source: Source, offset: u32) -> Completions {
        let text = &source.text;
        let span = Span::new(
            word_at(text, offset).start,
            text.floor_char_boundary(offset as usize) as u32,
        );
        let first = text[span.range()].chars().next();
        let starts_alike = |name: &str| first.is_some_and(|first| starts_with_letter(name, first));
        let is_after_dot = text[..span.start as usize].ends_with('.');

        // An excerpt keeps only the file's methods that are likely to be offered, because in a long
        // file they take time to read. After a dot they seldom are.
        let likely = |name: &str| starts_alike(name) || (first.is_none() && !is_after_dot);
        let mut word = Word::Always;
        let mut found = self.complete(&source, span.end, word, &likely);
        for ending in LAMBDA_ENDINGS {
            if found.as_ref().is_some_and(|found| found.lacks_lambda_types) {
                word = Word::Before(ending);
                let retried = self.complete(&source, span.end, word, &likely);
                found = retried.filter(|retried| !retried.all.is_empty()).or(found);
            }
        }

        // The word follows a value of the file's own class after all, so read all its methods.
        if first.is_none()
            && is_after_dot
            && found.as_ref().is_some_and(|found| found.lacks_methods)
        {
            found = self.complete(&source, span.end, word, &|_| true);
        }

        match found {
            Some(Found { all, is_partial, .. }) => Completions { span, all, is_partial },
            None => Completions { span, ..Completions::default() },
        }
    }

    /// One try at completion. If the source is a draft, it is read with only the methods that are
    /// `wanted` or that the edited body names.
    fn complete(
        &mut self,
        source: &Source,
        offset: u32,
        word: Word,
        wanted: &dyn Fn(&str) -> bool,
    ) -> Option<Found> {
        let library = self.library.clone();
        let excerpt = self.workspace.draft(source, Some(offset)).map(|draft| draft.excerpt(wanted));
        let (source, offset) = excerpt
            .as_ref()
            .map_or((source, offset), |part| (&part.source, part.in_excerpt(offset)));
        self.ask_finished(source.clone(), excerpt.is_some(), offset, word, |cx, word, offset| {
            let at = cx.node_at(word);
            let typed = cx.text(Span::new(word.start, offset));
            let mut list = List {
                cx,
                library: &library,
                at,
                typed,
                all: Vec::new(),
                is_partial: false,
                has_own_members: false,
            };
            list.fill(word);
            list.all.sort_by_key(|one| !one.proposal.text.starts_with(typed));
            if let Some(excerpt) = &excerpt {
                let imports =
                    list.all.iter_mut().filter_map(|completion| completion.import.as_mut());
                for import in imports {
                    import.span = excerpt.in_whole(import.span);
                }
            }
            Some(Found {
                lacks_lambda_types: list.all.is_empty() && is_in_untyped_lambda(cx, at),
                all: list.all,
                is_partial: list.is_partial,
                lacks_methods: list.has_own_members && excerpt.is_some(),
            })
        })
    }
}

fn is_in_untyped_lambda(cx: &Cx, node: Node) -> bool {
    let lambdas = cx.ancestors(node).filter(|&above| cx.kind(above) == Kind::Lambda);
    let mut parameters = lambdas.flat_map(|lambda| ast::Lambda(cx, lambda).parameters());
    parameters.any(|parameter| cx.type_of(parameter).is_unknown())
}

/// Whether a name starts with the letter, whatever its case and inside any quotes.
fn starts_with_letter(name: &str, letter: char) -> bool {
    let first = name.chars().find(|first| !matches!(first, '"' | '`'));
    first.is_some_and(|first| {
        if first.is_ascii() && letter.is_ascii() {
            first.eq_ignore_ascii_case(&letter)
        } else {
            first.to_lowercase().eq(letter.to_lowercase())
        }
    })
}

impl List<'_> {
    /// Offers what the extensions' assistants propose for the word, and what Java allows there.
    fn fill(&mut self, word: Span) {
        let cx = self.cx;
        let node = self.at;
        let forwards = check_around(cx, node);
        let is_named =
            matches!(cx.kind(node), Kind::Select | Kind::TypeName | Kind::MethodReference);
        let own_word = if is_named { name_span(cx, node) } else { cx.span(node) };
        if own_word != word {
            return;
        }

        let proposals: Vec<Proposal> =
            assisted(cx, node, |assistant| assistant.proposals(cx, node)).collect();
        // What a forward leaves out, such as a pattern, is not Java.
        let is_java = proposals.is_empty()
            || cx.known(&MEANING, forwards.owner(cx, node).unwrap_or(node)).is_some();
        // After a dot, the value's own members come before those that an extension adds.
        let is_member = is_named || cx.kind(node) == Kind::Identifier;
        if is_java && is_member {
            self.fill_from_java(&forwards);
        }
        let own = self.all.len();
        for proposal in proposals {
            let is_new = self.all[..own].iter().all(|it| it.proposal.text != proposal.text);
            if is_new && self.wants(&proposal.text) {
                self.add(proposal);
            }
        }
        if is_java && !is_member {
            self.fill_from_java(&forwards);
        }
    }

    fn fill_from_java(&mut self, forwards: &Forwards) {
        let cx = self.cx;
        let node = self.at;
        let qualifier = || ast::TypeName(cx, node).qualifier();
        let is_import = |kind| {
            matches!(
                kind,
                Kind::Import | Kind::ImportAll | Kind::ImportStatic | Kind::ImportStaticAll
            )
        };

        match (cx.kind(node), kind_around_name(cx, node)) {
            (Kind::Name | Kind::Select, Some(Kind::Module | Kind::ImportModule)) => {}
            (_, Some(Kind::Package)) => {
                self.packages_in(qualifier().map_or(Name::EMPTY, |left| cx.dotted_name(left)))
            }
            (_, Some(kind)) if is_import(kind) => {
                match qualifier().map_or(Imported::Package(Name::EMPTY), |left| cx.imported(left)) {
                    Imported::Package(package) => self.contents_of(package),
                    Imported::Class(class) if kind == Kind::ImportStatic => {
                        self.static_members(class)
                    }
                    Imported::Class(class) => self.member_classes(class),
                    Imported::Unknown(..) => {}
                }
            }
            (Kind::Identifier, _) => {
                if let Some(call) =
                    forwards.owner(cx, node).filter(|&owner| cx.kind(owner) == Kind::Call)
                {
                    self.at = call;
                    match ast::Call(cx, call).target() {
                        Some(target) => self.members_of(target),
                        None => self.names_in_scope(),
                    }
                }
            }
            (Kind::Name, _) => {
                self.argument_labels();
                self.names_in_scope();
            }
            (Kind::TypeName, _) if let Some(class) = class_in_extensions_import(cx, node) => {
                self.static_members(class)
            }
            (Kind::Select | Kind::MethodReference, _) => {
                self.members_of(ast::Select(cx, node).target())
            }
            (Kind::TypeName, _) => {
                match qualifier().map(|left| (cx.symbol(left), cx.type_of(left).class())) {
                    None => self.types_in_scope(),
                    Some((Symbol::Package(package), _)) => self.contents_of(package),
                    Some((_, Some(class))) => self.member_classes(class),
                    Some((_, None)) => {}
                }
            }
            _ => {}
        }
    }

    /// Whether a name starts with the first letter that is typed, and has the others in order.
    /// Names with a `$` are made up by extensions, and match only if one is typed.
    fn matches(&self, name: &str) -> bool {
        self.typed.chars().next().is_none_or(|first| starts_with_letter(name, first))
            && holds_in_order(name, self.typed)
            && (!name.contains('$') || self.typed.contains('$'))
    }

    /// Whether the name matches, and there is room for it. There is always room for one that is
    /// typed in full.
    fn wants(&mut self, name: &str) -> bool {
        let matches = self.matches(name);
        let has_room = self.all.len() < MOST_COMPLETIONS || name == self.typed;
        self.is_partial |= matches && !has_room;
        matches && has_room
    }

    /// The names that match, each once: those that start as typed, and then the others.
    fn matching(&self, names: impl IntoIterator<Item = Name>) -> Vec<Name> {
        let matching = names.into_iter().filter(|name| self.matches(name.as_str()));
        let mut names = Vec::from_iter(matching.collect::<indexmap::IndexSet<Name>>());
        names.sort_by_key(|name| !name.as_str().starts_with(self.typed));
        names
    }

    fn add(&mut self, proposal: Proposal) {
        self.all.push(Completion { proposal, import: None });
    }

    /// Offers those of the `words`, which have spaces between them, that start as typed.
    fn keywords(&mut self, words: &str) {
        let typed = self.typed;
        for word in words.split(' ').filter(|word| word.starts_with(typed)) {
            self.add(Proposal::new(word, Category::Keyword, ""));
        }
    }
}
