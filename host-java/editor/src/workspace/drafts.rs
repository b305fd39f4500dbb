//! Quick answers about a text that differs from a checked one only inside one body.
//!
//! No body can see into another, and it reaches a method only by name or through a supertype. So an
//! excerpt without the rest has the same errors there, and costs little however long the file is.
//! The workspace does not change.

use super::checking::{Checked, check_all, context, enter};
use super::excerpt::Excerpt;
use super::{Analysis, Workspace};
use crate::{Cx, FileId, Kind, Label, Name, Node, Source, Span, ast, closest};
use ablej_semantics::context::program::Program;
use ablej_syntax::Token;
use ablej_syntax::parse::Parsed;
use logos::Logos;
use rustc_hash::FxHashSet;
use std::sync::{Arc, OnceLock};

/// What stands for a method's statements. It is valid in any method.
const STUB: &str = "throw null;";
/// Recovery from a syntax error looks at the members around it.
const NEIGHBOURS: usize = 2;

/// The last version of a file that parsed and was checked. Its spans count the file's own text.
pub(super) struct Base {
    parsed: Arc<Parsed>,
    reported: Vec<Span>,
    has_errors: bool,
    layout: OnceLock<Layout>,
}

struct Layout {
    members: Vec<Member>,
    /// Those between members.
    comments: Vec<Span>,
}

/// A member with a body.
struct Member {
    whole: Span,
    body: Span,
    is_method: bool,
    /// Whether it is a method about which nothing was reported.
    is_spare: bool,
    /// The name of a method that no supertype has and no field calls.
    new_name: Option<Name>,
}

pub(crate) struct Draft<'a> {
    file: FileId,
    source: &'a Source,
    base: &'a Base,
    layout: &'a Layout,
    /// The member that was edited, and the names in its body.
    edited: usize,
    names: FxHashSet<Name>,
}

impl Base {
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
        // A field's initializer is typed too, when a body asks whether that is a constant.
        let values = cx
            .nodes_of(Kind::Field.production())
            .into_iter()
            .flat_map(|field| cx.descendants(field));

        let calls =
            values.filter(|&node| matches!(cx.kind(node), Kind::Call | Kind::MethodReference));
        let called: FxHashSet<Name> = calls.map(|call| cx.name(call)).collect();
        members
            .iter_mut()
            .for_each(|member| _ = member.new_name.take_if(|name| called.contains(name)));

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
            let is_spare =
                is_method && !is_reported && text.starts_with('{') && text.ends_with('}');
            let is_new = |&name: &Name| {
                supertypes.iter().all(|&parent| !cx.symbols().members(parent).has_method(name))
            };
            found.push(Member {
                whole,
                body,
                is_method,
                is_spare,
                new_name: is_spare.then(|| cx.name(member)).filter(is_new),
            });
        }
    }
}

impl Workspace {
    /// The text as a draft, if it is one. With a cursor, only the body around that counts as
    /// edited.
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
        let alike =
            common_prefix(old, new).min(cursor.map_or(usize::MAX, |cursor| cursor as usize));

        let edited = layout
            .members
            .partition_point(|member| (member.body.start as usize) < alike)
            .checked_sub(1)?;
        let body = layout.members[edited].body;
        let end = new.strip_suffix(&old[body.end as usize..])?.len();
        let names = names_in_block(source.text.get(body.start as usize..end)?)?;
        cursor.is_none_or(|cursor| (cursor as usize) < end).then_some(Draft {
            file,
            source,
            base,
            layout,
            edited,
            names,
        })
    }

    fn revision_with(&self, file: FileId, parsed: Arc<Parsed>) -> Arc<Program> {
        let mut all = Vec::from_iter(self.files.values().map(|entry| entry.parsed.clone()));
        all[file.0] = parsed;
        enter(self.language.clone(), self.environment.clone(), all)
    }

    /// The diagnostics that a file would have with this text, if that differs only inside one body
    /// from a version which was analysed and had no syntax error. It takes a fraction of the time
    /// of [`Self::set`] and [`Self::analyse`].
    ///
    /// An extension's rule that reads other bodies, or methods that the body does not name, may
    /// report otherwise then.
    pub fn analyse_draft(&self, source: &Source) -> Option<Analysis> {
        self.pool.install(|| {
            let draft = self.draft(source, None)?;
            let (excerpt, program, file) = self.prepare(&draft)?;
            let checked = check_all(&program, &[file]);
            // The passes over a whole file run only without errors, so they have not seen the base.
            let is_unfinished = draft.base.has_errors && !self.language.hooks.finishers.is_empty();
            let is_unsure = checked.first()?.unexplained.is_some() || is_unfinished;
            let has_errors = checked[0].diagnostics.iter().any(|diagnostic| diagnostic.is_error());
            let focus =
                program.focus.get().map(|_| draft.moved(draft.layout.members[draft.edited].body));
            let mut analysis = Analysis::new(program, checked);
            // Outside the body in focus, what is missing from the excerpt may be the cause.
            let is_elsewhere = analysis.diagnostics.iter().any(|diagnostic| {
                diagnostic.file != file
                    || focus.is_some_and(|body| !body.contains(excerpt.in_whole(diagnostic.span)))
            });
            if is_elsewhere || !analysis.failures.is_empty() || (is_unsure && !has_errors) {
                return None;
            }
            for diagnostic in &mut analysis.diagnostics {
                diagnostic.span = excerpt.in_whole(diagnostic.span);
                let labels = diagnostic.labels.iter_mut().filter(|label| label.file == file);
                labels.for_each(|Label { span, .. }| *span = excerpt.in_whole(*span));
            }
            analysis.draft = Some((file, source.clone()));
            Some(analysis)
        })
    }

    /// A revision with an excerpt of the draft in it, and that excerpt's number there.
    fn prepare(&self, draft: &Draft) -> Option<(Excerpt, Arc<Program>, FileId)> {
        let Member { whole, body, is_method, .. } = draft.layout.members[draft.edited];
        // An error may suggest a name that is like one in the body. The names that were there and
        // were right need none.
        let old =
            |span: Span| draft.base.parsed.text.source.text.get(span.range()).unwrap_or_default();
        let mut right = names_in_block(old(body)).unwrap_or_default();
        right.retain(|name| draft.base.reported.iter().all(|&span| *name != old(span)));

        let doubtful: Vec<&str> =
            draft.names.difference(&right).map(|name| name.as_str()).collect();
        let mut excerpt =
            draft.excerpt(&|method| doubtful.iter().any(|name| closest(name, [method]).is_some()));
        let mut parsed = self.language.parse(excerpt.source.clone());
        if !parsed.errors.is_empty() {
            let is_inside = |span| {
                draft.moved(body).contains(excerpt.in_whole(parsed.text.original_span(span)))
            };
            let are_inside = parsed.errors.iter().all(|error| is_inside(error.span));
            return are_inside.then(|| {
                (
                    excerpt,
                    enter(self.language.clone(), self.environment.clone(), vec![parsed]),
                    FileId(0),
                )
            });
        }

        // A class is judged by all the methods that it has, and one in the body may inherit them
        // from this file.
        let is_class = |node| parsed.tree.production_number(node) == Some(Kind::Body as u16);
        let classes =
            (0..parsed.tree.node_count()).map(Node::from_index).filter(|&node| is_class(node));
        let mut places = classes
            .filter_map(|node| parsed.tree.span(node))
            .map(|span| parsed.text.original_span(span));
        let has_class = places.any(|span| draft.moved(whole).contains(excerpt.in_whole(span)));
        let is_alone = is_method && draft.base.reported.iter().all(|&span| body.contains(span));

        if has_class || !is_alone {
            excerpt = draft.excerpt(&|_| true);
            parsed = self.language.parse(excerpt.source.clone());
        }

        let program = self.revision_with(draft.file, parsed);
        if is_alone {
            program.focus.get_or_init(|| excerpt.in_excerpt(body.start));
        }
        Some((excerpt, program, draft.file))
    }
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    const CHUNK: usize = 1024;
    let start = (CHUNK * a.chunks(CHUNK).zip(b.chunks(CHUNK)).take_while(|(a, b)| a == b).count())
        .min(a.len());
    start + a[start..].iter().zip(&b[start..]).take_while(|(a, b)| a == b).count()
}

/// None unless the text is a pair of braces that no brace, comment or string inside it gets out of,
/// with no name that an escape hides.
fn names_in_block(text: &str) -> Option<FxHashSet<Name>> {
    let mut lexer = Token::lexer(text);
    let mut depth = 0;
    let mut names = FxHashSet::default();
    while let Some(token) = lexer.next() {
        match token {
            Ok(Token::OpenBrace) => depth += 1,
            Ok(Token::CloseBrace) => depth -= 1,
            Ok(Token::Identifier(name)) => _ = names.insert(name),
            Err(()) if lexer.slice() == "\\" => return None,
            _ => {}
        }

        if depth <= 0 {
            return (lexer.remainder().is_empty()
                && text.matches("\"\"\"").count().is_multiple_of(2))
            .then_some(names);
        }
    }

    None
}

impl Draft<'_> {
    /// Where a span of the base is now.
    fn moved(&self, span: Span) -> Span {
        let old = self.base.parsed.text.source.text.len() as u32;
        let new = self.source.text.len() as u32;
        let end_of_edit = self.layout.members[self.edited].body.end;
        let moved = |offset| if offset < end_of_edit { offset } else { new - (old - offset) };
        Span::new(moved(span.start), moved(span.end))
    }

    /// The text without the spare bodies and the comments between members. Of the methods that the
    /// edited body does not name, it has those that are `wanted`.
    pub fn excerpt(&self, wanted: &dyn Fn(&str) -> bool) -> Excerpt {
        let Layout { members, comments } = self.layout;
        let mut cuts: Vec<(Span, &str)> =
            comments.iter().map(|&comment| (self.moved(comment), " ")).collect();
        for (index, member) in members
            .iter()
            .enumerate()
            .filter(|(index, member)| member.is_spare && *index != self.edited)
        {
            let is_needed = |name: Name| {
                index.abs_diff(self.edited) <= NEIGHBOURS
                    || self.names.contains(&name)
                    || wanted(name.as_str())
            };

            cuts.push(match member.new_name.is_none_or(is_needed) {
                true => (self.moved(Span::new(member.body.start + 1, member.body.end - 1)), STUB),
                false => (self.moved(member.whole), ""),
            });
        }

        Excerpt::new(self.source, cuts)
    }
}
