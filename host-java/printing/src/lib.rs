//! Prints a checked file as plain Java, by splicing forwards into the original text.
//!
//! Generated code has no line breaks. A cursor moves through the source, and whatever it skips
//! leaves its comments and line ends behind, so every line keeps its number. Text that is needed
//! again behind the cursor is flattened.
//!
//! Only the host uses this crate.

mod annotations;
mod arguments;
mod explain;
mod hoisting;
mod members;
mod runtime;
mod spell;
mod yields;

pub use explain::explain;
pub use hoisting::Plan;
pub use runtime::{append_runtime, runtime_closure};

use ablej_attribution::{Node, Span};
use ablej_diagnostics as diagnostics;
use ablej_semantics::{Captured, Cx, Filling, Language, Output, Symbol, Template};
use ablej_syntax::{Kind, ast, sort};
use ablej_types::{Class, Field, Method, Type};
use ablej_vocabulary::{Constant, Flags, Name, Operator};

use ablej_semantics::extend::Content;
use ablej_semantics::extend::language::HOST_PRINTING;
use ablej_semantics::extend::placing::FLATTENED;
use ablej_semantics::extend::substitution::Substitution;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

/// Lets extensions make their last changes to a file that has no errors, and plans how its
/// sequences are printed. Both may report errors.
pub fn finish(cx: &Cx) -> Option<Plan> {
    cx.run_finishers();
    let plan = || hoisting::plan(cx, arguments::rearrange_calls(cx));
    cx.has_changes().then(|| cx.under_rule(HOST_PRINTING, plan))?
}

/// Writes one file's translation.
pub struct Printer<'a> {
    cx: &'a Cx,
    out: String,
    cursor: u32,
    /// Where the cursor was before the rest of a record's header was flattened.
    header_cursor: Option<u32>,
    substitution: Substitution<'a>,
    /// None if the file has no sequence.
    hoisting: Option<&'a hoisting::Plan>,
    /// How many private constructors hoisting has added so far.
    relayed_constructors: u32,
    /// Prints each construct as written, for an explanation.
    is_shallow: bool,
    imports: IndexMap<Name, Class>,
    runtime_classes: IndexSet<Name, FxBuildHasher>,
}

/// What surrounds a node, as far as it decides whether a replacement needs brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Room {
    /// Any expression or statement fits.
    Any,
    /// Only a primary expression is sure to keep its meaning.
    Operand,
    /// A generated operator of this precedence follows. Bracketing each step of a long sum would
    /// nest too deeply for javac.
    Before(u8),
    /// An `else` follows.
    BeforeElse,
}

impl<'a> Printer<'a> {
    /// `hoisting` is what [`finish`] gave.
    pub fn new(cx: &'a Cx, hoisting: Option<&'a hoisting::Plan>) -> Self {
        Printer {
            cx,
            out: String::new(),
            cursor: 0,
            header_cursor: None,
            substitution: Substitution::new(cx),
            hoisting,
            relayed_constructors: 0,
            is_shallow: false,
            imports: IndexMap::new(),
            runtime_classes: IndexSet::default(),
        }
    }

    /// The whole text.
    pub fn file(&mut self) -> String {
        self.out.reserve(self.cx.file.parsed.text.source.text.len() * 9 / 8);
        let cx = self.cx;
        cx.under_rule(HOST_PRINTING, || {
            self.written(cx.root(), Kind::Unit, cx.evaluator.span(cx.root()))
        });
        self.insert_imports();
        std::mem::take(&mut self.out)
    }

    /// The runtime classes that the printed text names so far.
    pub fn runtime_classes(&self) -> IndexSet<&'static str> {
        self.runtime_classes.iter().map(|name| name.as_str()).collect()
    }

    fn emit(&mut self, text: &str) {
        let is_word =
            |character: char| character.is_alphanumeric() || matches!(character, '_' | '$' | '\\');
        let glues = |before: char, after: char| {
            (is_word(before) && is_word(after)) || (before == '/' && matches!(after, '/' | '*'))
        };
        let is_parted = matches!(text.as_bytes().first(), Some(b'.' | b',' | b'(' | b')' | b';'))
            || matches!(self.out.as_bytes().last(), Some(b'.' | b'(' | b' '));

        if !is_parted
            && self
                .out
                .chars()
                .next_back()
                .zip(text.chars().next())
                .is_some_and(|(before, after)| glues(before, after))
        {
            self.out.push(' ');
        }

        self.out.push_str(text);
    }

    fn space(&mut self) {
        if !self.out.ends_with([' ', '\t', '\n', '\r']) {
            self.out.push(' ');
        }
    }

    fn comments_in(&self, start: u32, end: u32) -> &'a [Span] {
        let comments = &self.cx.file.parsed.comments;
        &comments[comments.partition_point(|comment| comment.start < start)
            ..comments.partition_point(|comment| comment.start < end)]
    }

    fn original(&self, start: u32, end: u32) -> &'a str {
        self.cx.file.parsed.text.original(Span::new(start, end))
    }

    /// Moves the cursor forward, keeping only comments, line ends and indentation.
    fn skip_to(&mut self, end: u32) {
        let mut at = self.cursor;
        if at >= end {
            return;
        }

        for comment in self.comments_in(at, end).iter().chain([&Span::new(end, end)]) {
            let gap = self.cx.text(Span::new(at, comment.start));
            let mut offset = 0;
            while let Some(found) =
                gap[offset..].bytes().position(|byte| matches!(byte, b'\n' | b'\r'))
            {
                let line_end = offset + found;
                offset =
                    gap.len() - gap[line_end..].trim_start_matches(['\n', '\r', ' ', '\t']).len();
                self.out.push_str(self.original(at + line_end as u32, at + offset as u32));
            }

            if comment.start < end {
                self.space();
                self.out.push_str(self.original(comment.start, comment.end));
            }
            at = comment.end;
        }

        self.cursor = end;
    }

    fn source(&mut self, start: u32, end: u32) {
        if start >= self.cursor && !self.is_shallow {
            self.skip_to(start);
            self.emit(self.original(start, end));
            self.cursor = end;
            return;
        }

        let mut at = start;
        for comment in self.comments_in(start, end).iter().chain([&Span::new(end, end)]) {
            for (index, line) in
                self.cx.text(Span::new(at, comment.start)).split(['\n', '\r']).enumerate()
            {
                let indent = if index > 0 { line.len() - line.trim_start().len() } else { 0 };
                if index > 0 {
                    self.space();
                }
                self.emit(self.original(at + indent as u32, at + line.len() as u32));
                at += line.len() as u32 + 1;
            }

            if comment.start < end {
                self.space();
            }
            at = comment.end;
        }
    }

    fn pieces(&mut self, start: u32, end: u32, first: u32) {
        let pieces = &self.cx.generated.pieces;
        let piece_at = |index: u32| pieces.borrow().get(index as usize).copied();
        for index in start..end {
            let Some(piece) = piece_at(index) else { return };
            if piece.space_before && index != first {
                self.space();
            }
            match piece.content {
                Content::Text(text) => self.emit(text),
                Content::Tree(node)
                    if piece_at(index + 1)
                        .is_some_and(|next| matches!(next.content, Content::Text("else"))) =>
                {
                    self.enclosed(node, Room::BeforeElse)
                }
                Content::Tree(node) => self.node(node),
                Content::Leaf => {}
            }
        }
    }

    /// What is printed for a node in place of its own text, if anything.
    fn substitute(&self, node: Node) -> Option<Node> {
        self.substitute_of(node, self.cx.kind(node))
    }

    #[inline(always)]
    fn substitute_of(&self, node: Node, kind: Kind) -> Option<Node> {
        let cx = self.cx;
        if self.is_shallow {
            return matches!(kind, Kind::Hole | Kind::Retyped)
                .then(|| ast::Hole(cx, node).filling());
        }
        self.substitution.of(node, kind)
    }

    fn node(&mut self, node: Node) {
        let kind = self.cx.kind(node);
        let span = self.cx.evaluator.span(node);
        let Some(substitute) = self.substitute_of(node, kind) else {
            return self.written(node, kind, span);
        };

        if kind == Kind::Hole && self.cx.data(node) == FLATTENED {
            let cursor = std::mem::replace(&mut self.cursor, u32::MAX);
            self.node(substitute);
            self.cursor = cursor;
            return;
        }

        let is_users = !self.cx.is_generated(node) && !self.is_shallow;
        if is_users {
            self.skip_to(span.start);
        }

        let depth = self.substitution.depth();
        self.substitution.step_into(node);
        self.node(substitute);
        self.substitution.leave(depth);
        if is_users {
            self.skip_to(span.end);
        }
    }

    /// Prints a node that was not written for this place, in brackets if it might not fit.
    fn enclosed(&mut self, node: Node, room: Room) {
        use Kind::*;
        // A replacement that is nothing but a hole for its own node leads back to itself.
        let last =
            || std::iter::successors(Some(node), |&node| self.substitute(node)).take(1_000).last();
        let shown = (room != Room::Any).then(last).flatten();
        let binds = |shown, least| {
            self.cx.kind(shown) == Binary && self.cx.operator(shown).precedence() >= least
        };

        let room = match room {
            Room::Before(least) if shown.is_some_and(|shown| binds(shown, least)) => Room::Any,
            Room::Before(_) => Room::Operand,
            room => room,
        };

        let brackets = match (room, shown.map(|shown| self.cx.kind(shown))) {
            (
                Room::Operand,
                Some(Unary | PreIncrement | PostIncrement | Binary | CompoundAssign | Assign),
            ) => ["(", ")"],
            (
                Room::Operand,
                Some(
                    InstanceOf | Conditional | Cast | NewArray | Lambda | MethodReference
                    | SwitchExpression,
                ),
            ) => ["(", ")"],
            (Room::BeforeElse, Some(If | While | For | ForEach | Labeled | Extension)) => {
                ["{ ", " }"]
            }
            _ => return self.node(node),
        };

        self.emit(brackets[0]);
        self.node(node);
        self.emit(brackets[1]);
    }

    fn room(&self, parent: Node, child: Node) -> Room {
        use Kind::*;
        let cx = self.cx;
        let is_at = |slot| cx.child(parent, slot) == Some(child);
        let is_first = is_at(0);
        let is_last = is_at(cx.evaluator.slot_count(parent) - 1);
        match cx.kind(parent) {
            Select | Call | Index | New | ConstructorCall | Assign | CompoundAssign
            | MethodReference
                if is_first =>
            {
                Room::Operand
            }
            Conditional if is_first || is_last => Room::Operand,
            Binary if is_first && cx.is_generated(parent) => {
                Room::Before(cx.operator(parent).precedence())
            }
            Unary | PreIncrement | PostIncrement | Binary | InstanceOf | Cast => Room::Operand,
            If if child == ast::If(cx, parent).then() && !is_last => Room::BeforeElse,
            If | While | For | ForEach | Labeled | Extension
                if is_last && self.is_before_else(parent) =>
            {
                Room::BeforeElse
            }
            _ => Room::Any,
        }
    }

    fn is_before_else(&self, statement: Node) -> bool {
        let parent = self.cx.parent(statement).filter(|_| self.cx.slot(statement).is_some());
        parent.is_some_and(|parent| self.room(parent, statement) == Room::BeforeElse)
    }

    /// Prints a node for which nothing else stands.
    #[inline]
    fn written(&mut self, node: Node, kind: Kind, span: Span) {
        if self.hoisting.is_none() || !self.print_with_room(node) {
            self.spliced(node, kind, span);
        }
    }

    /// Prints the node's own text, with each child's translation spliced in.
    fn spliced(&mut self, node: Node, kind: Kind, span: Span) {
        let cx = self.cx;
        let is_generated = self.cx.is_generated(node);
        if is_generated && !self.is_shallow && cx.results.anchored.get(node).is_some() {
            self.skip_to(cx.span(node).start);
        }
        match kind {
            Kind::KnownType | Kind::LibraryType => return self.known_type(node),
            Kind::Annotation if !self.is_shallow && annotations::moves_to_type(cx, node) => {
                return self.skip_to(span.end);
            }
            // A text block cannot be flattened, so there it is written as a plain string.
            Kind::Literal
                if !is_generated
                    && span.start < self.cursor
                    && cx.text(span).starts_with("\"\"\"") =>
            {
                return self.emit(
                    &cx.constant(node).map(|constant| constant.to_java()).unwrap_or_default(),
                );
            }
            Kind::List | Kind::Extension | Kind::Sequence
                if is_generated && span.start == span.end =>
            {
                return self.built(node);
            }
            _ => {}
        }

        let text = |printer: &mut Self, start, end| {
            if is_generated {
                printer.pieces(start, end, span.start)
            } else {
                printer.source(start, end)
            }
        };

        let mut at = span.start;
        let first = cx.first_of_text(node);
        let mut children = SmallVec::<[(Span, Node); 8]>::new();
        for child in cx.children(node).filter(|&child| child >= first) {
            children.push((cx.evaluator.span(child), child));
        }

        // The children that newer Java added come last, wherever they are written.
        if !children.is_sorted_by_key(|(place, _)| place.start) {
            children.sort_by_key(|(place, _)| place.start);
        }

        let (gains_first, gains_last) =
            if kind == Kind::Body { self.gains_members(node) } else { (false, false) };
        if gains_first {
            at = span.start + 1;
            text(self, span.start, at);
            self.added_members(node);
        }

        let is_yield = kind == Kind::Yield && !self.is_shallow;
        let is_class = kind == Kind::Class && !self.is_shallow;
        for &(place, child) in &children {
            let kind = cx.kind(child);
            let used = if self.is_shallow { child } else { cx.converted(child) };
            // A node with no text is printed only if an extension inserted it.
            let is_inserted = || {
                kind != Kind::Asides
                    && cx.descendants(child).any(|part| cx.kind(part) == Kind::Extension)
            };
            if (place.start >= place.end && !is_inserted()) || place.start < at {
                continue;
            }

            let is_kept = used == child && self.substitute_of(child, kind).is_none();
            if is_kept && self.is_plain_word(child, kind) {
                continue;
            }

            if used != child && arguments::is_dropped(cx, used) {
                at = place.end;
                continue;
            }

            text(self, at, place.start);
            if is_class {
                self.flatten_header(node, child);
            }
            if is_generated
                && place.start != span.start
                && cx.generated.pieces.borrow()[place.start as usize].space_before
            {
                self.space();
            }

            let start = self.out.len();
            if is_kept {
                self.written(child, kind, place);
            } else {
                self.enclosed(used, self.room(node, child));
            }

            // After an arrow a value has no `yield` before it.
            if is_yield && place.start != span.start {
                self.protect_yielded(start);
            }
            at = place.end;
        }

        if gains_last {
            text(self, at, span.end - 1);
            at = span.end - 1;
            self.emit(";");
            self.added_members(node);
        }

        if kind == Kind::Body
            && !self.is_shallow
            && !cx.wants_readable_output()
            && let Some(fields) = cx.fact_fields(node, || self.spell(cx.string_type(), node))
        {
            text(self, at, span.end - 1);
            self.space();
            self.emit(&fields);
            at = span.end - 1;
        }

        text(
            self,
            at,
            if is_generated {
                span.end
            } else {
                span.end.min(cx.file.parsed.text.as_str().len() as u32)
            },
        );
    }

    /// Whether a node can be printed as a part of its parent's text.
    fn is_plain_word(&self, node: Node, kind: Kind) -> bool {
        matches!(
            kind,
            Kind::Name | Kind::Identifier | Kind::TypeName | Kind::PrimitiveType | Kind::Modifiers
        ) && self.cx.evaluator.slot_count(node) == 0
            && self.cx.results.anchored.get(node).is_none()
    }

    /// A node with no text of its own is just its children.
    fn built(&mut self, node: Node) {
        for (index, child) in self.cx.children(node).enumerate() {
            if index > 0
                && self.cx.kind(node) == Kind::List
                && self.cx.data(node) == arguments::WITH_COMMAS
            {
                self.emit(",");
            }
            if index > 0 {
                self.space();
            }
            self.node(child);
        }
    }
}
