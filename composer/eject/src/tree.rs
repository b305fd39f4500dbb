//! A tree that holds every word of the text, and that can be changed.

use crate::lines::Lines;
use ablej_host::{Kind, Node, Span};
use ablej_syntax::Token;
use ablej_syntax::parse::Parsed;
use logos::Logos;
use std::ops::Range;

/// A token, as it was spelled.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    /// Its position among the translation's words. A word that was made later has none, and takes
    /// its offsets and its line from a neighbour.
    pub number: Option<usize>,
    pub start: usize,
    pub end: usize,
    pub line: usize,
    pub has_space_before: bool,
}

#[derive(Clone)]
pub enum Part {
    Word(Word),
    Tree(Tree),
}

/// A node, with its own words and its children in the order of the text. Only a file can be empty.
///
/// It differs from the host's tree in that lists are spliced into their parents, and that a
/// [`Kind::Binary`] holds a whole chain of operators of one precedence.
#[derive(Clone)]
pub struct Tree {
    pub kind: Kind,
    pub parts: Vec<Part>,
    /// Whether it has left its block, so that its indentation in the source says nothing.
    pub is_moved: bool,
}

impl Word {
    /// A new word that stands where this one does.
    pub fn beside(&self, text: &str) -> Word {
        let has_space_before = text != ";";
        Word { text: text.to_owned(), number: None, has_space_before, ..*self }
    }

    /// Whether this word came right after `previous` in the translation.
    pub fn follows(&self, previous: &Word) -> bool {
        previous.number.is_some_and(|number| self.number == Some(number + 1))
    }
}

impl Part {
    pub fn tree(&self) -> Option<&Tree> {
        if let Part::Tree(tree) = self { Some(tree) } else { None }
    }

    pub fn kind(&self) -> Option<Kind> {
        self.tree().map(|tree| tree.kind)
    }

    pub fn is(&self, text: &str) -> bool {
        matches!(self, Part::Word(word) if word.text == text)
    }

    pub fn first(&self) -> &Word {
        match self {
            Part::Word(word) => word,
            Part::Tree(tree) => tree.first(),
        }
    }

    pub fn last(&self) -> &Word {
        match self {
            Part::Word(word) => word,
            Part::Tree(tree) => tree.last(),
        }
    }

    /// Calls `visit` on each word, in order.
    pub fn each_word<'a>(&'a self, visit: &mut impl FnMut(&'a Word)) {
        match self {
            Part::Word(word) => visit(word),
            Part::Tree(tree) => tree.each_word(visit),
        }
    }
}

impl Tree {
    pub fn new(kind: Kind, parts: Vec<Part>) -> Tree {
        Tree { kind, parts, is_moved: false }
    }

    /// A block that holds just this statement.
    pub fn in_braces(self) -> Tree {
        let open = Part::Word(self.first().beside("{"));
        let close = Part::Word(self.last().beside("}"));
        Tree::new(Kind::Block, vec![open, Part::Tree(self), close])
    }

    /// Takes the tree out, for a caller that puts another in its place.
    pub fn take(&mut self) -> Tree {
        std::mem::replace(self, Tree::new(Kind::Empty, Vec::new()))
    }

    pub fn first(&self) -> &Word {
        self.parts[0].first()
    }

    pub fn first_mut(&mut self) -> &mut Word {
        match &mut self.parts[0] {
            Part::Word(word) => word,
            Part::Tree(tree) => tree.first_mut(),
        }
    }

    pub fn last(&self) -> &Word {
        self.parts[self.parts.len() - 1].last()
    }

    pub fn range(&self) -> Range<usize> {
        self.first().start..self.last().end
    }

    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Tree> {
        self.parts.iter().filter_map(Part::tree)
    }

    pub fn children_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut Tree> {
        self.parts.iter_mut().filter_map(|part| match part {
            Part::Tree(tree) => Some(tree),
            Part::Word(_) => None,
        })
    }

    pub fn child_of_kind(&self, kind: Kind) -> Option<&Tree> {
        self.children().find(|child| child.kind == kind)
    }

    pub fn each_word<'a>(&'a self, visit: &mut impl FnMut(&'a Word)) {
        self.parts.iter().for_each(|part| part.each_word(visit));
    }

    pub fn each_word_mut(&mut self, visit: &mut impl FnMut(&mut Word)) {
        for part in &mut self.parts {
            match part {
                Part::Word(word) => visit(word),
                Part::Tree(tree) => tree.each_word_mut(visit),
            }
        }
    }

    /// Calls `visit` on this tree and on each one in it, outer ones first.
    pub fn each_tree<'a>(&'a self, visit: &mut impl FnMut(&'a Tree)) {
        visit(self);
        self.children().for_each(|child| child.each_tree(visit));
    }

    pub fn texts(&self) -> Vec<&str> {
        let mut texts = Vec::new();
        self.each_word(&mut |word| texts.push(word.text.as_str()));
        texts
    }

    pub fn mentions(&self, text: &str) -> bool {
        self.parts
            .iter()
            .any(|part| part.is(text) || part.tree().is_some_and(|it| it.mentions(text)))
    }

    /// The name that a declarator, a parameter, a method or a class declares.
    pub fn declared_name(&self) -> Option<&str> {
        use Kind::*;
        let declares = matches!(self.kind, Declarator | Parameter | Method | Class);
        Some(&self.child_of_kind(Identifier).filter(|_| declares)?.last().text)
    }

    /// The operator of a binary operation, or the first of a chain.
    pub fn operator(&self) -> Option<ablej_host::Operator> {
        let word = self.parts.get(1).filter(|_| self.kind == Kind::Binary)?.first();
        ablej_host::Operator::binary(&word.text)
    }
}

pub fn read(parsed: &Parsed, lines: &Lines) -> Tree {
    let mut reader = Reader { parsed, lines, words: 0, previous_end: 0 };
    let whole = Span::new(0, parsed.text.as_str().len() as u32);
    Tree::new(Kind::Unit, reader.parts(parsed.root, whole))
}

pub fn kind_of(parsed: &Parsed, node: Node) -> Kind {
    parsed.tree.production_number(node).map_or(Kind::Extension, Kind::numbered)
}

struct Reader<'a> {
    parsed: &'a Parsed,
    lines: &'a Lines<'a>,
    /// How many words have been read.
    words: usize,
    previous_end: usize,
}

impl Reader<'_> {
    fn parts(&mut self, node: Node, span: Span) -> Vec<Part> {
        let tree = &self.parsed.tree;
        let placed = |child| Some((tree.span(child)?, child));
        let mut children: Vec<(Span, Node)> = tree.children(node).filter_map(placed).collect();
        children.sort_by_key(|(place, _)| place.start);

        let mut parts = Vec::new();
        let mut at = span.start;
        for (place, child) in children {
            // The annotations on types are kept apart from their text, which is another node's.
            let fits = at <= place.start && place.start < place.end && place.end <= span.end;
            if fits && kind_of(self.parsed, child) != Kind::Asides {
                self.add_words(Span::new(at, place.start), &mut parts);
                self.add_child(child, place, &mut parts);
                at = place.end;
            }
        }
        self.add_words(Span::new(at, span.end), &mut parts);

        if kind_of(self.parsed, node) == Kind::Binary { chained(parts) } else { parts }
    }

    fn add_child(&mut self, node: Node, span: Span, parts: &mut Vec<Part>) {
        let mut child = Tree::new(kind_of(self.parsed, node), self.parts(node, span));
        let has_no_braces = match child.kind {
            Kind::Body => !child.parts.first().is_some_and(|first| first.is("{")),
            Kind::Class => child.child_of_kind(Kind::Body).is_none(),
            _ => false,
        };

        // The members of a compact source file become the file's.
        if child.kind == Kind::List || has_no_braces || child.parts.is_empty() {
            parts.append(&mut child.parts);
        } else {
            parts.push(Part::Tree(child));
        }
    }

    fn add_words(&mut self, span: Span, parts: &mut Vec<Part>) {
        let text = &self.parsed.text;
        for (token, range) in Token::lexer(&text.as_str()[span.range()]).spanned() {
            let place = Span::new(span.start + range.start as u32, span.start + range.end as u32);
            // A control-Z may end a file, and means nothing (JLS 3.5).
            if token == Ok(Token::Comment) || &text.as_str()[place.range()] == "\x1A" {
                continue;
            }

            let Range { start, end } = text.original_span(place).range();
            parts.push(Part::Word(Word {
                text: text.original(place).to_owned(),
                number: Some(self.words),
                start,
                end,
                line: self.lines.line_of(start),
                has_space_before: start > self.previous_end,
            }));
            self.words += 1;
            self.previous_end = end;
        }
    }
}

/// The parts of a binary operation, with those of a left operand of the same precedence spliced in.
fn chained(parts: Vec<Part>) -> Vec<Part> {
    let mut whole = Tree::new(Kind::Binary, parts);
    let precedence = |tree: &Tree| tree.operator().map(|operator| operator.precedence());
    let own = precedence(&whole);

    match &mut whole.parts[0] {
        Part::Tree(left) if own.is_some() && precedence(left) == own => {
            let mut parts = left.take().parts;
            parts.extend(whole.parts.drain(1..));
            parts
        }
        _ => whole.parts,
    }
}
