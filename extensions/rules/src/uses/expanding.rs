//! Fills a compiled template for one use. It writes the text of one of the host's templates, which
//! the host splits once and parses for each use.

use super::jumps::Labels;
use super::{Application, TEMPLATE_OF, converting, enclosed, members};
use crate::compile::template::{Piece, RULE_SUFFIX};
use crate::compile::term::{Instance, Term};
use crate::compile::{Compiled, Enclosure, Rules};
use crate::file::{HoleKind, Rule, RuleKind};
use crate::{diagnostics, types};
use ablej_host::{
    Attribute, Constant, Cx, Filling, Head, Kind, Name, Node, Registry, Site, Sort, Span, Type,
    sort,
};
use std::cell::Cell;
use std::fmt::Write;
use std::rc::Rc;

/// The most Java that one use may grow to, with all the uses in its template.
const MOST_BYTES: usize = 256 << 10;

/// On a use that the user wrote: how much Java it has grown to so far.
static SPENT: Attribute<Rc<Cell<usize>>> =
    Attribute::synthesized("size of expansion", &[sort::ANY], Rc::default)
        .with_default()
        .by_reference();

/// On a file's root: where its lines start.
static LINE_STARTS: Attribute<Rc<Vec<u32>>> =
    Attribute::synthesized("line starts", &[sort::ANY], Rc::default).with_default().by_reference();

pub(super) fn register(registry: &mut Registry) {
    registry.attribute(&SPENT);
    registry.attribute(&LINE_STARTS);
}

struct Expander<'a> {
    cx: &'a Cx,
    application: &'a Application,
    rule: &'a Rule,
    compiled: &'a Compiled,
    arguments: &'a [Type],
    /// What fills each hole.
    by_hole: Vec<Vec<Node>>,
    labels: Labels,
    /// Whether the use's place gives the template's value its target, so that javac can infer.
    is_inferred: bool,
    /// The host's template so far, and what fills each of that one's holes.
    text: String,
    fillings: Vec<(String, Filling)>,
}

/// The repetition of a group that is being written, and the names that are fresh for each.
type Repetition<'a> = Option<(usize, &'a [Name])>;

/// The tree that a use stands for; none after an error.
pub(super) fn expand(cx: &Cx, application: &Application, arguments: &[Type]) -> Option<Node> {
    let rule = application.written(cx);
    let compiled = application.compiled(cx);
    if let Some((level, construct)) = compiled.needs.filter(|(level, _)| *level > cx.level()) {
        let what = format!("{construct}, which `{}` writes,", rule.name);
        cx.has_level_for(cx.span(application.at), level, &what);
        return None;
    }

    let mut by_hole = vec![Vec::new(); rule.holes.len()];
    application.fillings.iter().for_each(|&(hole, node)| by_hole[hole].push(node));
    let expander = Expander {
        cx,
        application,
        rule,
        compiled,
        arguments,
        by_hole,
        labels: Labels::default(),
        is_inferred: false,
        text: String::with_capacity(128),
        fillings: Vec::new(),
    };

    let tree = expander.tree()?;
    cx.name_step(tree, rule.name);
    Some(tree)
}

/// A type of the rule as its use sees it, and as its template does.
pub(super) fn both_views(
    cx: &Cx,
    application: &Application,
    arguments: &[Type],
    term: &Term,
) -> (Type, Type) {
    let outside = application.instance(cx, arguments);
    let ty = outside.resolve(term);
    let inside =
        Instance { inside: Some(Rules::known(cx).set.file_number(application.rule)), ..outside };
    (ty, if ty.holds_extension() { inside.resolve(term) } else { ty })
}

impl Expander<'_> {
    fn tree(mut self) -> Option<Node> {
        let cx = self.cx;
        let at = self.application.at;
        let pieces = &self.compiled.template.pieces;
        self.prepare_statements();
        match (&self.compiled.result, self.compiled.template.has_statements) {
            _ if self.rule.kind == RuleKind::Member => {
                self.pieces(pieces, None)?;
                self.build(sort::DECLARATION)
            }
            (Some(result), _) => self.value(result),
            (None, false) => {
                self.pieces(pieces, None)?;
                let action = self.build(sort::EXPRESSION)?;
                Some(if cx.type_of(action) == Type::VOID {
                    action
                } else {
                    cx.retyped(action, Type::VOID)
                })
            }
            (None, true) => {
                let block = self.statement()?;
                let is_statement = cx.production(at).sort == sort::STATEMENT;
                Some(if is_statement { block } else { cx.sequence(at, vec![block], None) })
            }
        }
    }

    /// Redirects the jumps of the statement holes, which decides the labels that the text needs.
    fn prepare_statements(&mut self) {
        let cx = self.cx;
        for &(hole, node) in &self.application.fillings {
            let placing = self.compiled.template.placings[hole].as_ref();
            // In an expression's rule the host refuses every jump out of the sequence.
            if let Some(placing) = placing.filter(|it| it.enclosure == Enclosure::None)
                && self.rule.holes[hole].kind.is_statement()
                && self.rule.kind.is_statement()
            {
                self.labels.redirect(cx, self.rule.kind, self.application.at, node, placing);
            }
        }
    }

    /// A jump of the user's leaves a labelled block, and is made again after it:
    /// `done: { leave: { TEMPLATE break done; } break; }`.
    fn statement(&mut self) -> Option<Node> {
        let exits = [(self.labels.continuing, "continue"), (self.labels.breaking, "break")];
        let exits: Vec<_> =
            exits.into_iter().filter_map(|(label, keyword)| Some((label?, keyword))).collect();
        self.text += if exits.is_empty() { "{" } else { "{ #done$: {" };
        for &(label, _) in &exits {
            self.text.push(' ');
            self.fill("#label", "", label);
            self.text += ": {";
        }

        self.pieces(&self.compiled.template.pieces, None)?;
        if !exits.is_empty() {
            self.text += " break #done$; }";
        }
        for (_, keyword) in exits.into_iter().rev() {
            let _ = write!(self.text, " {keyword}; }}");
        }
        self.text += " }";
        self.build(sort::STATEMENT)
    }

    fn value(mut self, result: &Term) -> Option<Node> {
        let cx = self.cx;
        let at = self.application.at;
        let template = &self.compiled.template;
        let (outside, inside) = both_views(cx, self.application, self.arguments, result);
        self.is_inferred = self.may_leave_to_inference(outside);
        let (statements, value) = if template.has_statements {
            self.fillings.push(("Result$".to_owned(), cx.nameable(inside, at).into()));
            self.text += if template.yields_early { "{ $Result$ #result$; #done$: {" } else { "{" };
            self.pieces(&template.pieces, None)?;
            self.text +=
                if template.yields_early { " } $Result$ #value$ = #result$; }" } else { " }" };
            converting::split_value(cx, self.build(sort::STATEMENT)?)?
        } else {
            self.pieces(&template.pieces, None)?;
            (Vec::new(), self.build(sort::EXPRESSION)?)
        };

        let is_discarded = !self.rule.kind.is_conversion() && converting::is_discarded(cx, at);
        let mut tree = match is_discarded {
            true => {
                let converted = cx.expect(value, inside, Site::Assignment)?;
                converting::discarded(cx, at, converted, inside)
            }
            false => converting::result(cx, value, inside, self.is_inferred)?,
        };
        if !statements.is_empty() {
            tree = cx.sequence(at, statements, Some(tree));
        }
        Some(if is_discarded || cx.type_of(tree) == outside {
            tree
        } else {
            cx.retyped(tree, outside)
        })
    }

    /// Whether the use is assigned to a variable of its very type, and each hole is filled with a
    /// value of its own. Inference then has nothing to decide.
    fn may_leave_to_inference(&self, result: Type) -> bool {
        let cx = self.cx;
        let template = &self.compiled.template;
        let is_exact = |(hole, value): (usize, Node)| {
            self.compiled.hole_types[hole].as_ref().is_some_and(|term| {
                let declared = both_views(cx, self.application, self.arguments, term).0;
                converting::is_plain_value(cx, value, declared)
            })
        };

        template.type_arguments().next().is_some()
            && !template.yields_early
            && converting::is_assigned_as(cx, self.application.at, result)
            && self.application.values(cx).into_iter().all(is_exact)
    }

    /// Parses the text that was written.
    fn build(&mut self, sort: Sort) -> Option<Node> {
        let cx = self.cx;
        let at = self.application.at;
        let origin = cx.origin(at);
        cx.set(&SPENT, origin, Rc::default());
        let spent = cx.known(&SPENT, origin).unwrap_or_default();
        spent.set(spent.get() + self.text.len());
        if spent.get() > MOST_BYTES {
            let message = diagnostics::expansion_too_large(self.rule.name, MOST_BYTES >> 10);
            cx.report(Head(origin), message);
            return None;
        }

        let (names, fillings): (Vec<String>, Vec<Filling>) =
            std::mem::take(&mut self.fillings).into_iter().unzip();
        let expansion = cx.expand_text(at, sort, &self.text);
        let root = names
            .iter()
            .zip(fillings)
            .fold(expansion, |it, (name, filling)| it.with(name, filling))
            .build();
        cx.set(&TEMPLATE_OF, root, Some(self.application.rule));
        Some(root)
    }

    /// Writes a new hole of the host's, such as `$v$3` or `$s$4:statement`. The second `$` keeps it
    /// apart from the template's own names.
    fn fill(&mut self, prefix: &str, suffix: &str, filling: impl Into<Filling>) {
        let start = self.text.len();
        let _ = write!(self.text, "{prefix}${}", self.fillings.len());
        self.fillings.push((self.text[start + 1..].to_owned(), filling.into()));
        self.text += suffix;
    }

    fn pieces(&mut self, pieces: &[Piece], repetition: Repetition) -> Option<()> {
        let mut drops_comma = false;
        for piece in pieces {
            match piece {
                Piece::Text(text) if std::mem::take(&mut drops_comma) => {
                    self.text += text.trim_start().strip_prefix(',').unwrap_or(text);
                }
                Piece::Group { pieces, hole, has_commas, declared } => {
                    let count = self.by_hole[*hole].len();
                    for index in 0..count {
                        let follows_bracket = self.text.ends_with('(');
                        self.text += if index > 0 && *has_commas { "," } else { "" };
                        self.text += if follows_bracket { "" } else { " " };
                        self.pieces(pieces, Some((index, declared)))?;
                    }

                    // In `f(a, $xs)` and `f($xs, a)`, the comma goes if there is no `$xs`.
                    if count == 0 && *has_commas {
                        let rest = self.text.trim_end().strip_suffix(',').map(str::len);
                        self.text.truncate(rest.unwrap_or(self.text.len()));
                        drops_comma = rest.is_none();
                    }
                }
                _ => self.piece(piece, repetition)?,
            }
        }
        Some(())
    }

    fn piece(&mut self, piece: &Piece, repetition: Repetition) -> Option<()> {
        let cx = self.cx;
        let yields_early = self.compiled.template.yields_early;
        match *piece {
            Piece::Text(ref text) => self.text += text,
            Piece::Type(ref term) => self.java_type(term),
            Piece::Inferred { term: ref class @ Term::Class { .. }, is_diamond: true }
                if cx.level() >= 8 =>
            {
                self.java_type(&class.raw());
                self.text += "<>";
            }
            Piece::Inferred { is_diamond: false, .. } if cx.level() >= 10 => self.text += "var",
            Piece::Inferred { ref term, .. } => self.java_type(term),
            Piece::TypeArguments { is_inferable, .. }
                if cx.level() < 5 || (is_inferable && self.is_inferred) => {}
            Piece::TypeArguments { ref terms, .. } => {
                for (index, term) in terms.iter().enumerate() {
                    self.text += if index == 0 { "<" } else { ", " };
                    self.java_type(term);
                }
                self.text += ">";
            }
            Piece::Gather(ref element) if cx.level() < 5 => {
                self.text += "(new ";
                self.java_type(element);
                self.text += "[] {";
            }
            Piece::Gather(_) => self.text += "(",
            Piece::GatherEnd => self.text += if cx.level() < 5 { "})" } else { ")" },
            Piece::Own(name) => match repetition.filter(|(_, declared)| declared.contains(&name)) {
                Some((index, _)) => _ = write!(self.text, "#{name}_{index}$"),
                None => _ = write!(self.text, "#{name}"),
            },
            Piece::RuleName(name) => _ = write!(self.text, "{name}{RULE_SUFFIX}"),
            Piece::Hole(hole) => self.hole(hole, self.fillings_of(hole, repetition)[0])?,
            Piece::Pasted(hole, ref paste) => {
                let name = cx.name(self.fillings_of(hole, repetition)[0]);
                self.fill("$n", ":name", Name::new(&paste.apply(name.as_str())));
            }
            Piece::Quote { hole, is_line } => {
                let quoted = self.quote(self.fillings_of(hole, repetition), is_line);
                self.fill("$q", "", quoted);
            }
            Piece::Loop(start) => {
                if let Some(&(_, label)) =
                    self.labels.loops.iter().find(|(known, _)| *known == start)
                {
                    self.fill("#label", "", label);
                    self.text += ": ";
                }
            }
            Piece::Yield if yields_early => self.text += "{ #result$ = ",
            Piece::YieldEnd if yields_early => self.text += "; break #done$; }",
            Piece::Yield => self.text += "$Result$ #value$ = ",
            Piece::YieldEnd => self.text += ";",
            Piece::Group { .. } => {}
        }
        Some(())
    }

    /// What fills a hole in this repetition. Outside its group a repeated hole has all its
    /// fillings.
    fn fillings_of(&self, hole: usize, repetition: Repetition) -> &[Node] {
        match repetition.filter(|_| self.rule.holes[hole].is_repeated) {
            Some((index, _)) => &self.by_hole[hole][index..=index],
            None => &self.by_hole[hole],
        }
    }

    fn quote(&self, nodes: &[Node], is_line: bool) -> Constant {
        let cx = self.cx;
        let span_of = |&node: &Node| cx.span(node);
        let start =
            nodes.first().map_or(cx.span(self.application.at).start, |it| span_of(it).start);
        let span = Span::new(start, nodes.last().map_or(start, |it| span_of(it).end));
        let (source, written) = cx.source_at((cx.file_id(), span));
        if !is_line {
            return cx.text(span).into();
        }

        let starts =
            cx.known(&LINE_STARTS, cx.root()).unwrap_or_else(|| Rc::new(source.line_starts()));
        cx.set(&LINE_STARTS, cx.root(), starts.clone());
        Constant::Int(starts.partition_point(|&start| start <= written.start) as i32)
    }

    fn java_type(&mut self, term: &Term) {
        let cx = self.cx;
        if self.rule.kind == RuleKind::Member {
            let spelled = self.unresolved_type(term);
            self.text += &spelled;
            return;
        }

        let ty = both_views(cx, self.application, self.arguments, term).1;
        if ty.is_primitive() {
            self.text += &cx.show(ty);
        } else if self.text.trim_end().ends_with("new") && ty.is_parameterized() {
            // What is made can have no wildcard as a type argument.
            let arguments =
                cx.types().arguments(ty).iter().map(|&it| cx.nameable(it, self.application.at));
            let made = ty.class().map_or(ty, |class| {
                cx.types().parameterized(class, &arguments.collect::<Vec<_>>())
            });
            self.fill("$T", "", made);
        } else {
            self.fill("$T", "", cx.nameable(ty, self.application.at));
        }
    }

    /// A member's types are written before any can be resolved.
    fn unresolved_type(&mut self, term: &Term) -> String {
        let cx = self.cx;
        let rules = Rules::known(cx);
        term.spell(cx, &mut |leaf| {
            let filling: Filling = match *leaf {
                Term::Class { outermost, .. } => outermost.into(),
                Term::Parameter(index) => {
                    let hole = self.rule.type_hole(index);
                    hole.and_then(|hole| self.by_hole[hole].first().copied()).into()
                }
                Term::Own(id) => {
                    return match rules.representation(id) {
                        Some(plain)
                            if rules.set.declared_type(id).0
                                == rules.set.file_number(self.application.rule) =>
                        {
                            self.unresolved_type(plain)
                        }
                        _ => types::unmistakable_name(id),
                    };
                }
                _ => return String::new(),
            };
            let name = format!("T${}", self.fillings.len());
            self.fillings.push((name.clone(), filling));
            format!("${name}")
        })
    }

    fn hole(&mut self, hole: usize, node: Node) -> Option<()> {
        let cx = self.cx;
        let kind = self.rule.holes[hole].kind;
        // Of the holes that a template writes as such, only a name has no placing.
        let Some(placing) = &self.compiled.template.placings[hole] else {
            let name: Filling =
                if cx.kind(node) == Kind::Identifier { node.into() } else { cx.name(node).into() };
            self.fill("$n", ":name", name);
            return Some(());
        };

        let filling = match &self.compiled.hole_types[hole] {
            _ if self.rule.kind == RuleKind::Member => {
                members::adopt(cx, self.application, hole, node)
            }
            Some(term) => {
                let (outside, inside) = both_views(cx, self.application, self.arguments, term);
                converting::hole(cx, node, outside, inside, placing)?
            }
            None => node,
        };
        if placing.enclosure != Enclosure::None && self.rule.kind != RuleKind::Member {
            let near = placing.seen.iter().filter(|seen| seen.is_near);
            let near: Vec<Node> = near.flat_map(|seen| &self.by_hole[seen.hole]).copied().collect();
            enclosed::limit(cx, self.rule.name, node, placing.enclosure, &near);
        }

        if kind == HoleKind::Expression {
            self.fill("$v", "", filling);
            return Some(());
        }

        // The value of an expression must not be unreachable, whatever a statement in it does.
        let is_dead_end = self.compiled.result.is_some()
            && placing.enclosure == Enclosure::None
            && !cx.completes_normally(node);
        let has_braces = placing.needs_braces || is_dead_end;
        self.text += if has_braces { "{ " } else { "" };
        self.text += if is_dead_end { "if (true) " } else { "" };
        self.fill("$s", ":statement", filling);
        self.text += if has_braces { " }" } else { " " };
        Some(())
    }
}
