//! Quick answers about a text that differs from a checked one only inside one body.
//!
//! No body can see into another. So an excerpt without the other bodies and their comments has the same errors there,
//! and costs little however long the file is. The workspace itself does not change.

use super::checking::{Checked, check_all, enter};
use super::{Analysis, Workspace};
use crate::context::program::{Program, Role};
use crate::syntax::Token;
use crate::syntax::parse::Parsed;
use crate::{Cx, FileId, Kind, Label, Node, Source, Span, ast};
use logos::Logos;
use std::sync::{Arc, OnceLock};

/// What stands for a method's statements. It is valid in any method.
const STUB: &str = "throw null;";
/// Recovery from a syntax error looks at the members around it.
const NEIGHBOURS: usize = 3;

/// The last version of a file that parsed and was checked. Its spans count the file's own text.
pub(super) struct Base {
    parsed: Arc<Parsed>,
    reported: Vec<Span>,
    has_errors: bool,
    members: OnceLock<Vec<Member>>,
}

/// A member with a body.
struct Member {
    whole: Span,
    body: Span,
    /// Whether it is a method about which nothing was reported.
    is_spare: bool,
}

/// A text with parts cut out.
pub(crate) struct Excerpt {
    pub source: Source,
    /// For the end of each cut, its offsets in the excerpt and in the whole text.
    shifts: Vec<(u32, u32)>,
}

struct Draft<'a> {
    file: FileId,
    source: &'a Source,
    base: &'a Base,
    members: &'a [Member],
    /// The member that was edited.
    edited: usize,
}

impl Base {
    pub fn new(parsed: &Arc<Parsed>, checked: &Checked) -> Option<Base> {
        let reported =
            checked.diagnostics.iter().map(|diagnostic| parsed.text.original_span(diagnostic.span)).collect();
        let has_errors = checked.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
        (has_errors || checked.unexplained.is_none()).then(|| Base {
            parsed: parsed.clone(),
            reported,
            has_errors,
            members: OnceLock::new(),
        })
    }

    fn find_members(&self, cx: &Cx, container: Node, found: &mut Vec<Member>) {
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
            found.extend(body.map(|body| {
                let [whole, body] = [member, body].map(|node| self.parsed.text.original_span(cx.span(node)));
                let is_reported = self.reported.iter().any(|span| span.start <= whole.end && whole.start <= span.end);
                let has_braces = self.parsed.text.source.text[body.range()].starts_with('{')
                    && self.parsed.text.source.text[body.range()].ends_with('}');
                Member { whole, body, is_spare: cx.kind(member) == Kind::Method && !is_reported && has_braces }
            }));
        }
    }
}

impl Workspace {
    /// With a cursor, only the body around it counts as edited.
    fn draft<'a>(&'a self, source: &'a Source, cursor: Option<u32>) -> Option<Draft<'a>> {
        let (index, _, entry) = self.files.get_full(&source.path)?;
        let base = entry.base.as_ref()?;
        let members = base.members.get_or_init(|| {
            let (program, mut members) =
                (Arc::new(Program::new(self.language.clone(), self.environment.clone())), Vec::new());
            let cx = Cx::new(program.clone(), program.add_file(Role::Input, base.parsed.clone()));
            base.find_members(&cx, cx.root(), &mut members);
            members
        });
        let (old, new) = (base.parsed.text.source.text.as_bytes(), source.text.as_bytes());
        let starts_alike = |Member { body, .. }: &Member| {
            cursor.is_none_or(|cursor| body.start < cursor) && new.starts_with(&old[..=body.start as usize])
        };
        let edited = members.partition_point(starts_alike).checked_sub(1)?;
        let body = members[edited].body;
        let end = new.strip_suffix(&old[body.end as usize..])?.len();
        let is_confined =
            is_one_block(source.text.get(body.start as usize..end)?) && cursor.is_none_or(|at| (at as usize) < end);
        is_confined.then_some(Draft { file: FileId(index), source, base, members, edited })
    }

    /// The text without what no question at the cursor needs, if it is a draft.
    pub(crate) fn excerpt_around(&self, source: &Source, cursor: u32) -> Option<Excerpt> {
        self.pool.install(|| Some(self.draft(source, Some(cursor))?.outline()))
    }

    /// The diagnostics that a file would have with this text, if that differs only inside one body from a version which
    /// was analysed and had no syntax error. It takes a fraction of the time of [`Self::set`] and [`Self::analyse`].
    ///
    /// An extension whose rule reads several methods at once may report otherwise then.
    pub fn analyse_draft(&self, source: &Source) -> Option<Analysis> {
        self.pool.install(|| {
            let draft = self.draft(source, None)?;
            let (excerpt, program, file) = self.prepare(&draft)?;
            let checked = check_all(&program, &[file]);
            // The passes over a whole file run only without errors, so they have not seen the base.
            let is_unfinished = draft.base.has_errors && !self.language.hooks.finishers.is_empty();
            let is_unsure = checked.first()?.unexplained.is_some() || is_unfinished;
            let mut analysis = Analysis::new(program, checked);
            let is_elsewhere = analysis.diagnostics.iter().any(|diagnostic| diagnostic.file != file);
            let is_explained =
                analysis.diagnostics.iter().any(|found| found.is_error() && found.code != "missing-class");
            if is_elsewhere || !analysis.failures.is_empty() || (is_unsure && !is_explained) {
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
        let revision = |parsed| enter(self.language.clone(), self.environment.clone(), parsed);
        // Recovery parses many times over, so it gets the least text.
        let near = draft.neighbourhood();
        let parsed = self.language.parse(near.source.clone());
        if !parsed.errors.is_empty() {
            let is_inside = |span| draft.body().contains(near.in_whole(parsed.text.original_span(span)));
            let are_inside = parsed.errors.iter().all(|error| is_inside(error.span));
            return are_inside.then(|| (near, revision(vec![parsed]), FileId(0)));
        }
        let (excerpt, mut all) =
            (draft.outline(), Vec::from_iter(self.files.values().map(|entry| entry.parsed.clone())));
        all[draft.file.0] = self.language.parse(excerpt.source.clone());
        let program = revision(all);
        let member = &draft.members[draft.edited];
        if draft.base.reported.iter().all(|&span| member.body.contains(span)) {
            program.focus.get_or_init(|| excerpt.in_excerpt(member.body.start));
        }
        Some((excerpt, program, draft.file))
    }
}

/// Whether the text is a pair of braces that no brace, comment or string inside it gets out of.
fn is_one_block(text: &str) -> bool {
    let (mut lexer, mut depth) = (Token::lexer(text), 0);
    let closes = |token| {
        depth += i32::from(token == Ok(Token::OpenBrace)) - i32::from(token == Ok(Token::CloseBrace));
        depth <= 0
    };
    lexer.by_ref().any(closes) && lexer.remainder().is_empty() && text.matches("\"\"\"").count().is_multiple_of(2)
}

impl Draft<'_> {
    /// Where an offset of the base is now.
    fn moved(&self, offset: u32) -> u32 {
        let (old, new) = (self.base.parsed.text.source.text.len() as u32, self.source.text.len() as u32);
        if offset < self.members[self.edited].body.end { offset } else { new - (old - offset) }
    }

    fn body(&self) -> Span {
        let body = self.members[self.edited].body;
        Span::new(body.start, self.moved(body.end))
    }

    fn others(&self) -> impl Iterator<Item = (usize, &Member)> {
        self.members.iter().enumerate().filter(|(index, _)| *index != self.edited)
    }

    /// Every declaration, without the spare bodies.
    fn outline(&self) -> Excerpt {
        let spare = self.others().filter(|(_, member)| member.is_spare);
        self.without(spare.map(|(_, member)| (Span::new(member.body.start + 1, member.body.end - 1), STUB)))
    }

    /// Only the members near the edit.
    fn neighbourhood(&self) -> Excerpt {
        let far = self.others().filter(|(index, _)| index.abs_diff(self.edited) > NEIGHBOURS);
        self.without(far.map(|(_, member)| (member.whole, "")))
    }

    /// The text with these parts of the base replaced, and without the comments between members.
    fn without(&self, parts: impl Iterator<Item = (Span, &'static str)>) -> Excerpt {
        let Base { parsed, .. } = self.base;
        let is_between = |comment: &Span| {
            let before = self.members.partition_point(|member| member.whole.start < comment.start).checked_sub(1);
            before.is_some_and(|before| self.members[before].whole.end <= comment.start)
        };
        let comments = parsed.comments.iter().map(|&comment| parsed.text.original_span(comment)).filter(is_between);
        let mut cuts: Vec<(Span, &str)> = parts.chain(comments.map(|comment| (comment, " "))).collect();
        cuts.sort_by_key(|(span, _)| *span);
        let (mut text, mut shifts, mut copied) = (String::new(), Vec::with_capacity(cuts.len()), 0);
        for (span, replacement) in cuts {
            text.extend([&self.source.text[copied as usize..self.moved(span.start) as usize], replacement]);
            copied = self.moved(span.end);
            shifts.push((text.len() as u32, copied));
        }
        text += &self.source.text[copied as usize..];
        Excerpt { source: Source { path: self.source.path.clone(), text }, shifts }
    }
}

impl Excerpt {
    /// Where a span of the excerpt is in the whole text.
    pub fn in_whole(&self, span: Span) -> Span {
        let shifted = |offset: u32, count: usize| {
            self.shifts[..count].last().map_or(offset, |(here, there)| there + (offset - here))
        };
        let start = shifted(span.start, self.shifts.partition_point(|shift| shift.0 <= span.start));
        // A span may end where a cut starts.
        Span::new(start, shifted(span.end, self.shifts.partition_point(|shift| shift.0 < span.end)).max(start))
    }

    /// Where an offset that was not cut out is in the excerpt.
    pub fn in_excerpt(&self, offset: u32) -> u32 {
        let earlier = &self.shifts[..self.shifts.partition_point(|shift| shift.1 <= offset)];
        earlier.last().map_or(offset, |(here, there)| here + (offset - there))
    }
}
