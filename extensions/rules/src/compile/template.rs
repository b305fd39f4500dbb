//! Makes a checked template hygienic. Each class and static member gets its full name, and each
//! variable, label and local class is marked to get a fresh one.

use super::calls;
use super::placing::Placing;
use super::shadow::{self, Shadow};
use super::term::{Term, TermReader};
use crate::checks::brackets;
use crate::diagnostics;
use crate::file::{HoleKind, Item, Mistake, Paste, Receiver, Rule, RuleFile, RuleKind, Shape};
use crate::set::RuleId;
use ablej_host::{Class, Flags, Kind, Name, Node, Symbol, ast};
use rustc_hash::{FxHashMap, FxHashSet};

/// Ends the name in a template's use of a rule such as `half($x)`, so that no method or variable of
/// the user's can take its place.
pub(crate) const RULE_SUFFIX: &str = "$rule";

#[derive(Default)]
pub(crate) struct Template {
    pub pieces: Vec<Piece>,
    /// For each hole that stands in it as code.
    pub placings: Vec<Option<Placing>>,
    pub has_statements: bool,
    /// Whether it has a `yield` besides that at its very end.
    pub yields_early: bool,
    /// For a fix: how tightly it binds.
    pub tightness: u8,
}

pub(crate) enum Piece {
    Text(String),
    Type(Term),
    /// `var`, or a class with a diamond, and the type that it stands for.
    Inferred {
        term: Term,
        is_diamond: bool,
    },
    /// The `<A, B>` of a call, and whether javac can [infer](calls::is_inferable) it.
    TypeArguments {
        terms: Vec<Term>,
        is_inferable: bool,
    },
    /// The brackets around variable arguments of this type, which Java 1.4 must get in an array.
    Gather(Term),
    GatherEnd,
    /// A name of the template's own.
    Own(Name),
    /// The name of a rule that is used as a call or a name.
    RuleName(Name),
    Hole(usize),
    Pasted(usize, Paste),
    Quote {
        hole: usize,
        is_line: bool,
    },
    /// `declared` are the names that are fresh for each repetition.
    Group {
        pieces: Vec<Piece>,
        hole: usize,
        has_commas: bool,
        declared: Vec<Name>,
    },
    /// The start of a loop, which a use may have to label. See [`Placing::innermost_loop`].
    Loop(u32),
    /// The `yield` that gives the rule's value, and the `;` that ends it.
    Yield,
    YieldEnd,
}

/// What is written in place of a token.
enum Change {
    /// It and the tokens up to `last` become this piece.
    Replace {
        piece: Piece,
        last: usize,
    },
    Declare(Name),
    /// It is a static member of this class.
    Qualify(Term),
}

struct Compiler<'a> {
    reader: &'a TermReader<'a>,
    shadow: &'a Shadow<'a>,
    file: &'a RuleFile,
    rule: &'a Rule,
    root: Node,
    /// By token.
    changes: FxHashMap<usize, Change>,
    /// The nodes that may stand for holes, by token.
    stand_ins: FxHashMap<usize, Node>,
    /// Where in the shadow each node that may be a loop starts, by its first token.
    loops: FxHashMap<usize, u32>,
    /// The names of the template's own variables, and of its own classes and type parameters.
    variables: FxHashSet<Name>,
    classes: FxHashSet<Name>,
    /// The first token that no change has covered.
    next: usize,
    template: Template,
}

impl Template {
    pub(super) fn compile(
        reader: &TermReader,
        shadow: &Shadow,
        id: RuleId,
    ) -> Result<Template, Mistake> {
        let cx = reader.cx;
        let rule = reader.rules.set.rule(id);
        let Some(root) = shadow::template(cx, rule) else { return Ok(Template::default()) };
        let mut compiler = Compiler {
            reader,
            shadow,
            file: reader.rules.set.file_of(id),
            rule,
            root,
            changes: FxHashMap::default(),
            stand_ins: FxHashMap::default(),
            loops: FxHashMap::default(),
            variables: FxHashSet::default(),
            classes: FxHashSet::default(),
            next: 0,
            template: Template {
                placings: vec![None; rule.holes.len()],
                has_statements: cx.kind(root) == Kind::Block,
                tightness: brackets::tightness(cx, root),
                ..Template::default()
            },
        };

        // The braces of a block or a body are the shadow's own.
        let nodes = || {
            cx.descendants(root)
                .skip(usize::from(matches!(cx.kind(root), Kind::Block | Kind::Body)))
        };
        nodes().for_each(|node| compiler.note_declaration(node));
        nodes().try_for_each(|node| compiler.note_use(node))?;
        compiler.template.pieces = compiler.pieces(&rule.template, &mut Vec::new());

        let sees_name = compiler.template.placings.iter().flatten().any(|it| !it.seen.is_empty());
        if sees_name && rule.form.shape.is_some() {
            let why =
                "this pattern is a call, in which no argument can see a name that another declares";
            return Err((cx.span(root), diagnostics::not_allowed(why)));
        }
        Ok(compiler.template)
    }
}

impl Compiler<'_> {
    /// The first and the last token of a node.
    fn tokens(&self, node: Node) -> (usize, usize) {
        let cx = self.reader.cx;
        let span = cx.source_at((cx.file_id(), cx.span(node))).1;
        let token_at = |offset| self.shadow.token_at(offset).unwrap_or(0);
        (token_at(span.start), token_at(span.end.saturating_sub(1)))
    }

    fn replace(&mut self, (first, last): (usize, usize), piece: Piece) {
        self.changes.entry(first).or_insert(Change::Replace { piece, last });
    }

    fn rename(&mut self, token: usize) {
        let name = Name::new(self.file.spelling(token));
        self.replace((token, token), Piece::Own(name));
    }

    fn note_declaration(&mut self, node: Node) {
        let cx = self.reader.cx;
        // Reflection and other files see the names in a named class, apart from the fields of a
        // `member` template.
        let is_in_named_class = || {
            let mut owners = cx.ancestors(node).skip(1).take(2);
            let is_field = cx.parent_of_kind(node, Kind::Field).is_some();
            let owner = if is_field { owners.nth(1) } else { owners.next() };
            owner.is_some_and(|it| {
                cx.kind(it) == Kind::Class && cx.name(it) != shadow::MEMBERS_CLASS
            })
        };
        let (token, names) = match cx.kind(node) {
            Kind::Labeled => (self.tokens(node).0, &mut FxHashSet::default()),
            Kind::Declarator | Kind::Parameter if !is_in_named_class() => {
                (self.tokens(cx.identifier(node).unwrap_or(node)).0, &mut self.variables)
            }
            Kind::Identifier
                if cx.parent(node).is_some_and(|it| cx.is(it, &crate::syntax::PART)) =>
            {
                (self.tokens(node).0, &mut self.variables)
            }
            Kind::Class if cx.parent_of_kind(node, Kind::Body).is_some() => return,
            Kind::Class | Kind::TypeParameter => {
                (self.tokens(cx.identifier(node).unwrap_or(node)).0, &mut self.classes)
            }
            _ => return,
        };

        let name = Name::new(self.file.spelling(token));
        if name != Name::UNDERSCORE && !name.as_str().contains('$') {
            names.insert(name);
            self.changes.insert(token, Change::Declare(name));
        }
    }

    fn note_use(&mut self, node: Node) -> Result<(), Mistake> {
        let cx = self.reader.cx;
        let tokens @ (first, last) = self.tokens(node);
        if cx.span(node).range().is_empty() {
            return Ok(());
        }

        let kind = cx.kind(node);
        if kind.is_loop() || kind == Kind::Extension {
            self.loops.entry(first).or_insert(cx.span(node).start);
        }
        match kind {
            Kind::Block => _ = self.stand_ins.insert(first, node),
            Kind::Name | Kind::Select => self.note_name(node),
            Kind::TypeName | Kind::ArrayType | Kind::ParameterizedType => self.note_type(node),
            Kind::InferredType
                if cx.ancestors(node).nth(2).is_none_or(|it| cx.kind(it) != Kind::Lambda) =>
            {
                if let Some(term) = self.reader.of_type(cx.type_of(node)) {
                    self.replace(tokens, Piece::Inferred { term, is_diamond: false });
                }
            }
            Kind::Call => {
                self.note_newer_syntax(node);
                if ast::Call(cx, node).target().is_none() {
                    self.note_call(node);
                }
            }
            Kind::Constructor if self.classes.contains(&cx.name(node)) => {
                self.rename(self.tokens(ast::Constructor(cx, node).identifier()).0)
            }
            Kind::Break | Kind::Continue
                if last > first + 1 && !self.file.spelling(first + 1).contains('$') =>
            {
                self.rename(first + 1)
            }
            // One spelling serves every level and every encoding, and has no line break.
            Kind::Literal if needs_respelling(self.file.spelling(first)) => {
                if let Some(constant) = cx.constant(node) {
                    self.replace(tokens, Piece::Text(constant.to_java()));
                }
            }
            Kind::Yield
                if cx.yield_target(node).is_some_and(|it| {
                    cx.span(it).contains(cx.span(self.root)) && it != self.root
                }) =>
            {
                self.template.yields_early |= cx.children(self.root).last() != Some(node);
                self.replace((first, first), Piece::Yield);
                self.replace((last, last), Piece::YieldEnd);
            }
            Kind::Return
                if !self.rule.kind.is_check()
                    && cx.enclosing_lambda(node).is_none()
                    && cx.enclosing_member(node) == Some(shadow::method(cx).1) =>
            {
                return Err((cx.span(node), diagnostics::return_in_template()));
            }
            _ => {}
        }
        Ok(())
    }

    fn note_type(&mut self, node: Node) {
        let cx = self.reader.cx;
        let tokens = self.tokens(node);
        let is_qualifier = cx.parent_of_kind(node, Kind::TypeName).is_some();
        let creation = cx.ancestors(node).take(2).find(|&it| cx.kind(it) == Kind::New);
        let is_after_outer = creation.is_some_and(|it| {
            ast::New(cx, it).outer().is_some()
                && self.tokens(ast::New(cx, it).class()).0 == tokens.0
        });
        if is_after_outer || (is_qualifier && cx.symbol(node) != Symbol::Type) {
            return;
        }

        if let Some(creation) = creation.filter(|_| cx.is_diamond(node)) {
            let made = cx.type_of(creation);
            let is_anonymous = ast::New(cx, creation).body().is_some();
            if let Some(term) = self.reader.of_type(made).filter(|_| !is_anonymous) {
                self.replace(tokens, Piece::Inferred { term, is_diamond: true });
            }
        } else if let Some(term) = self.reader.of_node(node) {
            self.replace(tokens, Piece::Type(term));
        } else if tokens.0 == tokens.1 && self.classes.contains(&cx.name(node)) {
            self.rename(tokens.0);
        }
    }

    /// Whether the template itself declares the class.
    fn is_templates(&self, class: Class) -> bool {
        self.reader.cx.package_of(class) == shadow::PACKAGE
    }

    fn note_name(&mut self, node: Node) {
        let cx = self.reader.cx;
        let (first, last) = self.tokens(node);
        let name = cx.name(node);
        let is_simple = first == last;
        if is_simple {
            self.stand_ins.insert(first, node);
        }

        let is_own = self.variables.contains(&name);
        let is_label = || {
            cx.ancestors(node).take(2).any(|it| cx.kind(it) == Kind::Case)
                && cx.constant(node).is_none()
        };
        match cx.symbol(node) {
            Symbol::Type => self.note_type(node),
            Symbol::Field(field) if is_own && self.is_templates(field.class) => self.rename(last),
            _ if !is_simple => {}
            _ if self.is_rule(node, Shape::Field(Receiver::Nothing, name)) => {
                self.replace((first, last), Piece::RuleName(name))
            }
            Symbol::Field(field) if cx.field_flags(field).has(Flags::STATIC) && !is_label() => {
                self.qualify(first, field.class)
            }
            Symbol::Local { .. } | Symbol::Value if is_own => self.rename(first),
            _ => {}
        }
    }

    fn note_call(&mut self, node: Node) {
        let cx = self.reader.cx;
        let first = self.tokens(node).0;
        let name = cx.name(node);
        if self.is_rule(node, Shape::Call(Receiver::Nothing, name)) {
            self.replace((first, first), Piece::RuleName(name));
        } else if let Symbol::Method(method) = cx.symbol(node)
            && cx.method_flags(method).has(Flags::STATIC)
        {
            self.qualify(first, method.class);
        }
    }

    /// Notes a call's type arguments and variable arguments, which a use spells for its level. A fix
    /// is the user's own text, so it keeps them as they are written.
    fn note_newer_syntax(&mut self, call: Node) {
        let cx = self.reader.cx;
        if self.rule.kind.is_check() {
            return;
        }

        let identifier = ast::Call(cx, call).identifier();
        let name = self.tokens(identifier).1;
        let written: Vec<Node> = ast::Identifier(cx, identifier).type_arguments().collect();
        let terms = written.iter().map(|&it| self.reader.of_node(it)).collect();
        if let (Some(&first), Some(terms)) = (written.first(), terms) {
            let is_inferable = calls::is_inferable(cx, self.rule, self.root, call);
            let tokens = (self.tokens(first).0 - 1, name - 1);
            self.replace(tokens, Piece::TypeArguments { terms, is_inferable });
        }

        if let Some(element) = calls::gathered_type(cx, call).and_then(|it| self.reader.of_type(it))
            && self.file.spelling(name + 1) == "("
        {
            let last = self.tokens(call).1;
            self.replace((name + 1, name + 1), Piece::Gather(element));
            self.replace((last, last), Piece::GatherEnd);
        }
    }

    fn is_rule(&self, node: Node, shape: Shape) -> bool {
        !self.reader.rules.set.with_shape(shape).is_empty()
            && self.reader.cx.forward(node).is_some()
    }

    fn qualify(&mut self, token: usize, class: Class) {
        if let Some(term) = self.reader.of_class(class, Vec::new()) {
            self.changes.insert(token, Change::Qualify(term));
        }
    }

    fn pieces(&mut self, items: &[Item], declared: &mut Vec<Name>) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for item in items {
            let at = match *item {
                Item::Group { ref items, hole, has_commas } => {
                    let mut declared = Vec::new();
                    let inner = self.pieces(items, &mut declared);
                    pieces.push(Piece::Group { pieces: inner, hole, has_commas, declared });
                    continue;
                }
                Item::Token { at }
                | Item::Hole { at, .. }
                | Item::Pasted { at, .. }
                | Item::Quote { at, .. } => at,
            };
            if at < self.next {
                continue;
            }

            if self.file.has_gap_before(at) {
                push_text(&mut pieces, " ");
            }
            let start = self.loops.get(&at).filter(|_| self.rule.kind == RuleKind::Loop);
            pieces.extend(start.copied().map(Piece::Loop));
            self.item(item, at, &mut pieces, declared);
        }
        pieces
    }

    fn item(&mut self, item: &Item, at: usize, pieces: &mut Vec<Piece>, declared: &mut Vec<Name>) {
        let piece = match (item, self.changes.remove(&at)) {
            (&Item::Quote { hole, is_line, .. }, _) => Piece::Quote { hole, is_line },
            (Item::Pasted { hole, paste, .. }, _) => Piece::Pasted(*hole, paste.clone()),
            (_, Some(Change::Replace { piece, last })) => {
                self.next = last + 1;
                piece
            }
            (&Item::Hole { hole, .. }, _) => match self.rule.holes[hole].kind {
                HoleKind::Type(index) => Piece::Type(Term::Parameter(index)),
                HoleKind::Name => Piece::Hole(hole),
                _ => {
                    let placing = self
                        .stand_ins
                        .get(&at)
                        .map(|&it| Placing::of(self.reader, self.rule, self.root, it));
                    self.template.placings[hole] = Some(placing.unwrap_or_default());
                    Piece::Hole(hole)
                }
            },
            (_, Some(Change::Declare(name))) => {
                declared.push(name);
                Piece::Own(name)
            }
            (_, Some(Change::Qualify(class))) => {
                pieces.push(Piece::Type(class));
                Piece::Text(format!(".{}", self.file.spelling(at)))
            }
            (_, None) => Piece::Text(self.file.spelling(at).to_owned()),
        };

        match piece {
            Piece::Text(text) => push_text(pieces, &text),
            other => pieces.push(other),
        }
    }
}

fn push_text(pieces: &mut Vec<Piece>, text: &str) {
    match pieces.last_mut() {
        Some(Piece::Text(last)) => last.push_str(text),
        _ => pieces.push(Piece::Text(text.to_owned())),
    }
}

fn needs_respelling(literal: &str) -> bool {
    match literal.as_bytes() {
        [b'"' | b'\'', ..] => {
            !literal.is_ascii() || literal.contains('\\') || literal.starts_with("\"\"\"")
        }
        [b'0', b'b' | b'B', ..] => true,
        _ => literal.contains('_'),
    }
}

impl Template {
    fn all_pieces(&self) -> impl Iterator<Item = &Piece> {
        self.pieces.iter().flat_map(|piece| match piece {
            Piece::Group { pieces, .. } => &pieces[..],
            single => std::slice::from_ref(single),
        })
    }

    /// The types that it spells, but for the type arguments of its calls.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.all_pieces().filter_map(|piece| match piece {
            Piece::Type(term) | Piece::Inferred { term, .. } => Some(term),
            _ => None,
        })
    }

    /// The type arguments of its calls.
    pub fn type_arguments(&self) -> impl Iterator<Item = &Term> {
        self.all_pieces().flat_map(|piece| match piece {
            Piece::TypeArguments { terms, .. } => &terms[..],
            _ => &[],
        })
    }
}
