//! Quick answers about a *draft*: a text that differs from a checked one, its *base*, only inside
//! one body.
//!
//! No body can see into another, and it reaches a method only by name or through a supertype. So an
//! excerpt that leaves out the other bodies and the unrelated methods gives the same errors in that
//! body, and costs little however long the file is. The workspace does not change.

use super::checking::{Checked, check_all, context, enter};
use super::excerpt::Excerpt;
use super::{Analysis, Workspace};
use crate::{Cx, FileId, Kind, Name, Node, Source, Span, ast, closest};
use ablej_semantics::context::program::Program;
use ablej_syntax::holes::tokens_of;
use ablej_syntax::parse::Parsed;
use ablej_syntax::{Lexeme, Token};
use rustc_hash::FxHashSet;
use std::sync::{Arc, OnceLock};

/// What replaces a method's statements in an excerpt. It is valid in any method.
const STUB: &str = "throw null;";
/// How many members on each side of the edited one are always kept, because recovery from a syntax
/// error looks at them.
const NEIGHBOURS: usize = 2;

/// The last version of a file that parsed and was checked. Its spans refer to the text as written,
/// with its Unicode escapes.
pub(super) struct Base {
    parsed: Arc<Parsed>,
    /// Where its diagnostics point.
    reported: Vec<Span>,
    has_errors: bool,
    layout: OnceLock<Layout>,
}

/// The parts of a base that an excerpt may cut.
struct Layout {
    members: Vec<Member>,
    /// The comments between members.
    comments: Vec<Span>,
}

/// A member with a body.
struct Member {
    whole: Span,
    body: Span,
    is_method: bool,
    /// Whether its statements may be replaced by [`STUB`]: it is a method without diagnostics.
    is_removable: bool,
    /// Its name, if the whole method may be left out wherever the edited body does not name it.
    /// That is so if no supertype has such a method and no field's initializer calls one.
    droppable_name: Option<Name>,
}

/// A text that differs from its base only inside one member's body.
pub(crate) struct Draft<'a> {
    file: FileId,
    source: &'a Source,
    base: &'a Base,
    layout: &'a Layout,
    /// The index of the edited member in `layout`.
    edited: usize,
    /// The names in its new body.
    names: FxHashSet<Name>,
}

impl Base {
    /// The base for a checked file, unless it has an unknown type that no error explains.
    pub fn new(parsed: &Arc<Parsed>, checked: &Checked) -> Option<Base> {
        let reported = checked
            .diagnostics
            .iter()
            .map(|diagnostic| parsed.text.original_span(diagnostic.span))
            .collect();

        let has_errors = checked.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
        let is_understood = has_errors || checked.unexplained.is_none();
        is_understood.then(|| Base {
            parsed: parsed.clone(),
            reported,
            has_errors,
            layout: OnceLock::new(),
        })
    }

    fn lay_out(&self, cx: &Cx) -> Layout {
        let mut members = Vec::new();
        self.find_members(cx, cx.root(), &mut members);

        // Keep the methods that fields' initializers call. An initializer is typed too, when a body
        // asks whether its field is a constant.
        let fields = cx.nodes_of(Kind::Field.production());
        let called: FxHashSet<Name> = fields
            .into_iter()
            .flat_map(|field| cx.descendants(field))
            .filter(|&node| matches!(cx.kind(node), Kind::Call | Kind::MethodReference))
            .map(|call| cx.name(call))
            .collect();
        for member in &mut members {
            member.droppable_name.take_if(|name| called.contains(name));
        }

        let is_between = |comment: &Span| {
            let before =
                members.partition_point(|member| member.whole.start < comment.start).checked_sub(1);
            before.is_some_and(|before| members[before].whole.end <= comment.start)
        };
        let comments =
            self.parsed.comments.iter().map(|&comment| self.parsed.text.original_span(comment));
        Layout { comments: comments.filter(is_between).collect(), members }
    }

    fn find_members(&self, cx: &Cx, container: Node, found: &mut Vec<Member>) {
        let class = cx.parent(container).map(|declaration| cx.declared_class(declaration));
        let supertypes = class.map_or(&[][..], |class| cx.supertypes(class));
        for member in cx.children(container) {
            let body = match cx.kind(member) {
                Kind::Method | Kind::Constructor => ast::Method(cx, member).body(),
                Kind::Initializer => Some(ast::Initializer(cx, member).body()),
                Kind::Class => {
                    self.find_members(cx, ast::Class(cx, member).body(), found);
                    None
                }
                _ => None,
            };
            let Some(body) = body else { continue };

            let [whole, body] =
                [member, body].map(|node| self.parsed.text.original_span(cx.span(node)));
            let is_reported =
                self.reported.iter().any(|span| span.start <= whole.end && whole.start <= span.end);
            let text = &self.parsed.text.source.text[body.range()];
            let is_method = cx.kind(member) == Kind::Method;
            let is_removable =
                is_method && !is_reported && text.starts_with('{') && text.ends_with('}');
            let is_new = |&name: &Name| {
                supertypes.iter().all(|&parent| !cx.symbols().members(parent).has_method(name))
            };

            found.push(Member {
                whole,
                body,
                is_method,
                is_removable,
                droppable_name: is_removable.then(|| cx.name(member)).filter(is_new),
            });
        }
    }
}

impl Workspace {
    /// The text as a draft, if it differs from the file's base only inside one body. If a cursor is
    /// given, that body must also hold it.
    pub(crate) fn draft<'a>(
        &'a self,
        source: &'a Source,
        cursor: Option<u32>,
    ) -> Option<Draft<'a>> {
        let (index, _, entry) = self.files.get_full(&source.path)?;
        let file = FileId(index);
        let base = entry.base.as_ref()?;
        let lay_out =
            || base.lay_out(&context(&self.revision_with(file, base.parsed.clone()), file));
        let layout = base.layout.get_or_init(|| self.pool.install(lay_out));

        let old = base.parsed.text.source.text.as_bytes();
        let new = source.text.as_bytes();
        let unchanged =
            common_prefix(old, new).min(cursor.map_or(usize::MAX, |cursor| cursor as usize));
        let edited = layout
            .members
            .partition_point(|member| (member.body.start as usize) < unchanged)
            .checked_sub(1)?;
        let body = layout.members[edited].body;
        let end = new.strip_suffix(&old[body.end as usize..])?.len();
        let names = names_in_block(source.text.get(body.start as usize..end)?)?;
        if cursor.is_some_and(|cursor| cursor as usize >= end) {
            return None;
        }

        Some(Draft { file, source, base, layout, edited, names })
    }

    /// A new revision in which `file` has another tree.
    fn revision_with(&self, file: FileId, parsed: Arc<Parsed>) -> Arc<Program> {
        let mut all = Vec::from_iter(self.files.values().map(|entry| entry.parsed.clone()));
        all[file.0] = parsed;
        enter(self.language.clone(), self.environment.clone(), all)
    }

    /// The diagnostics that a file would have with this text, if that differs only inside one body
    /// from a version which was analysed and had no syntax error. It takes a fraction of the time
    /// of [`Self::set`] and [`Self::analyse`].
    ///
    /// The result may differ from theirs if an extension's rule reads other bodies, or methods that
    /// the edited body does not name.
    pub fn analyse_draft(&self, source: &Source) -> Option<Analysis> {
        self.pool.install(|| {
            let draft = self.draft(source, None)?;
            let (excerpt, program, file) = self.prepare(&draft)?;
            let checked = check_all(&program, &[file]);

            // Passes over a whole file run only if it has no errors. So if the base had some, what
            // those passes would report is unknown.
            let is_unfinished = draft.base.has_errors && !self.language.hooks.finishers.is_empty();
            let is_unsure = checked.first()?.unexplained.is_some() || is_unfinished;
            let has_errors = checked[0].diagnostics.iter().any(|diagnostic| diagnostic.is_error());
            let focus =
                program.focus.get().map(|_| draft.moved(draft.layout.members[draft.edited].body));
            let mut analysis = Analysis::new(program, checked);

            // A diagnostic outside the body in focus may be caused by what the excerpt leaves out.
            let is_elsewhere = analysis.diagnostics.iter().any(|diagnostic| {
                diagnostic.file != file
                    || focus.is_some_and(|body| !body.contains(excerpt.in_whole(diagnostic.span)))
            });
            if is_elsewhere || !analysis.failures.is_empty() || (is_unsure && !has_errors) {
                return None;
            }

            let in_whole = |other, span| if other == file { excerpt.in_whole(span) } else { span };
            analysis.move_spans(in_whole);
            analysis.draft = Some((file, source.clone()));
            Some(analysis)
        })
    }

    /// An excerpt of the draft, a revision that holds it, and its file's number in that revision.
    fn prepare(&self, draft: &Draft) -> Option<(Excerpt, Arc<Program>, FileId)> {
        let Member { whole, body, is_method, .. } = draft.layout.members[draft.edited];

        // An error may suggest a method whose name resembles one in the body, so keep such methods.
        // Names that the base had without an error need no suggestion.
        let old =
            |span: Span| draft.base.parsed.text.source.text.get(span.range()).unwrap_or_default();
        let mut resolved = names_in_block(old(body)).unwrap_or_default();
        resolved.retain(|name| draft.base.reported.iter().all(|&span| *name != old(span)));
        let doubtful: Vec<&str> =
            draft.names.difference(&resolved).map(|name| name.as_str()).collect();
        let may_be_suggested =
            |method: &str| doubtful.iter().any(|name| closest(name, [method]).is_some());

        let mut excerpt = draft.excerpt(&may_be_suggested);
        let mut parsed = self.language.parse(excerpt.source.clone());
        if !parsed.errors.is_empty() {
            let is_inside = |span| {
                draft.moved(body).contains(excerpt.in_whole(parsed.text.original_span(span)))
            };
            if !parsed.errors.iter().all(|error| is_inside(error.span)) {
                return None;
            }

            // Syntax errors are all that will be reported, so the other files are not needed.
            let program = enter(self.language.clone(), self.environment.clone(), vec![parsed]);
            return Some((excerpt, program, FileId(0)));
        }

        // A class in the body is checked against all the methods that it has, and it may inherit
        // them from this file. Then no method may be left out.
        let is_class = |node| parsed.tree.production_number(node) == Some(Kind::Body as u16);
        let classes =
            (0..parsed.tree.node_count()).map(Node::from_index).filter(|&node| is_class(node));
        let mut class_spans = classes
            .filter_map(|node| parsed.tree.span(node))
            .map(|span| parsed.text.original_span(span));
        let has_class = class_spans.any(|span| draft.moved(whole).contains(excerpt.in_whole(span)));

        // Checking can focus on the edited body if no other part of the file had a diagnostic.
        let can_focus = is_method && draft.base.reported.iter().all(|&span| body.contains(span));
        if has_class || !can_focus {
            excerpt = draft.excerpt(&|_| true);
            parsed = self.language.parse(excerpt.source.clone());
        }

        let program = self.revision_with(draft.file, parsed);
        if can_focus {
            program.focus.get_or_init(|| excerpt.in_excerpt(body.start));
        }
        Some((excerpt, program, draft.file))
    }
}

/// How many leading bytes two texts share. Whole chunks are compared first, which is quicker.
fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    const CHUNK: usize = 1024;
    let equal_chunks = a.chunks(CHUNK).zip(b.chunks(CHUNK)).take_while(|(a, b)| a == b).count();
    let start = (CHUNK * equal_chunks).min(a.len());
    start + a[start..].iter().zip(&b[start..]).take_while(|(a, b)| a == b).count()
}

/// The names in a text that is exactly one block. `None` if a brace, a comment or a text block
/// would reach beyond it, or if a Unicode escape may hide a name.
fn names_in_block(text: &str) -> Option<FxHashSet<Name>> {
    let mut depth = 0;
    let mut names = FxHashSet::default();
    for Lexeme { token, span } in tokens_of(text) {
        match token {
            Token::OpenBrace => depth += 1,
            Token::CloseBrace => depth -= 1,
            Token::Identifier(name) => _ = names.insert(name),
            Token::Invalid if &text[span.range()] == "\\" => return None,
            _ => {}
        }

        if depth <= 0 {
            let are_text_blocks_closed = text.matches("\"\"\"").count().is_multiple_of(2);
            return (span.end as usize == text.len() && are_text_blocks_closed).then_some(names);
        }
    }

    None
}

impl Draft<'_> {
    /// Where a span of the base is in the draft.
    fn moved(&self, span: Span) -> Span {
        let old_length = self.base.parsed.text.source.text.len() as u32;
        let new_length = self.source.text.len() as u32;
        let end_of_edit = self.layout.members[self.edited].body.end;
        let moved =
            |offset| if offset < end_of_edit { offset } else { new_length - (old_length - offset) };
        Span::new(moved(span.start), moved(span.end))
    }

    /// The draft without its removable bodies and the comments between members. A droppable method
    /// is left out whole, unless the edited body names it, it is near that, or it is `wanted`.
    pub fn excerpt(&self, wanted: &dyn Fn(&str) -> bool) -> Excerpt {
        let Layout { members, comments } = self.layout;
        let mut cuts: Vec<(Span, &str)> =
            comments.iter().map(|&comment| (self.moved(comment), " ")).collect();
        for (index, member) in members.iter().enumerate() {
            if !member.is_removable || index == self.edited {
                continue;
            }

            let is_needed = |name: Name| {
                index.abs_diff(self.edited) <= NEIGHBOURS
                    || self.names.contains(&name)
                    || wanted(name.as_str())
            };
            if member.droppable_name.is_none_or(is_needed) {
                let statements = Span::new(member.body.start + 1, member.body.end - 1);
                cuts.push((self.moved(statements), STUB));
            } else {
                cuts.push((self.moved(member.whole), ""));
            }
        }

        Excerpt::new(self.source, cuts)
    }
}
