//! Lays out what stands within one statement or member.

use super::{Gap, Layout};
use crate::render::Doc;
use crate::simplify::is_body;
use crate::tree::{Part, Tree, Word};
use ablej_host::Kind;

impl Layout<'_> {
    /// Adds a part of `parent`.
    pub(super) fn part(&mut self, part: &Part, parent: &Tree, docs: &mut Vec<Doc>) {
        use Kind::*;
        match part {
            Part::Word(word) => docs.push(self.word(word)),
            Part::Tree(tree) => match tree.kind {
                Block | Body | SwitchBlock => {
                    let is_in_expression = matches!(parent.kind, Lambda | New | SwitchExpression);
                    self.block(tree, is_in_expression, docs);
                }
                Literal if may_split(tree, parent) => {
                    docs.push(Doc::Literal(tree.first().text.clone()))
                }
                Call => docs.push(self.chain(tree)),
                // The breaks after annotations belong to the declaration.
                Modifiers => self.modifiers(tree, parent, docs),
                _ => {
                    let mut inner = Vec::new();
                    self.parts(tree, 0, &mut inner);
                    docs.push(Doc::Group(inner));
                }
            },
        }
    }

    fn word(&self, word: &Word) -> Doc {
        match word.text.starts_with("\"\"\"") {
            true => Doc::Lines {
                text: word.text.clone(),
                indentation: self.statement.written_indentation,
            },
            false => Doc::Text(word.text.clone()),
        }
    }

    /// Adds a tree's parts from `start` on, with the gaps between them.
    fn parts(&mut self, tree: &Tree, start: usize, docs: &mut Vec<Doc>) {
        let parts = &tree.parts;
        let mut position = start;
        while position < parts.len() {
            if is_body(tree, position) && self.body_below(tree, position, docs) {
                position += 1;
                continue;
            }
            if position > start {
                let gap = self.gap_before(tree, position);
                self.gap(parts[position - 1].last(), parts[position].first(), gap, docs);
            }

            match list_end(tree, position) {
                Some(end) => {
                    docs.push(self.list(tree, &parts[position..=end]));
                    position = end + 1;
                }
                None => {
                    self.part(&parts[position], tree, docs);
                    position += 1;
                }
            }
        }
    }

    fn gap_before(&self, tree: &Tree, position: usize) -> Gap {
        use Kind::*;
        let previous = &tree.parts[position - 1];
        let next = &tree.parts[position];
        let is_word = next.tree().is_none();
        let is_block = matches!(next.kind(), Some(Block | Body | SwitchBlock));

        match tree.kind {
            _ if is_block => Gap::Space,
            _ if previous.kind() == Some(Modifiers)
                && self.ends_annotation_line(previous, tree) =>
            {
                Gap::NewLine
            }
            Binary if next.is("+") => Gap::BreakIfFull,
            Binary | Conditional if is_word => Gap::Break(" "),
            Binary | Conditional => Gap::Space,
            Declarator | Assign | CompoundAssign if previous.tree().is_none() && !is_word => {
                if next.kind() == Some(ArrayInitializer) {
                    Gap::Space
                } else {
                    Gap::BreakIfBetter(" ")
                }
            }
            Cast | Lambda if position + 1 == tree.parts.len() => Gap::BreakIfBetter(" "),
            If | Do if (next.is("else") || next.is("while")) && previous.kind() != Some(Block) => {
                Gap::NewLine
            }
            _ if ["else", "finally"].iter().any(|word| next.is(word))
                || next.kind() == Some(Catch) =>
            {
                Gap::Space
            }
            _ if is_body(tree, position) => Gap::Space,
            Method | Constructor if next.is("throws") => Gap::BreakIfBetter(" "),
            Class if next.is("extends") || next.is("implements") => Gap::Break(" "),
            For | Try if previous.last().text == ";" && !next.is(";") && !next.is(")") => {
                Gap::Break(" ")
            }
            Local | Field | Case if previous.is(",") => Gap::Break(" "),
            ForEach | Assert if previous.is(":") => Gap::BreakIfBetter(" "),
            _ => Gap::AsIs,
        }
    }

    fn modifiers(&mut self, modifiers: &Tree, declaration: &Tree, docs: &mut Vec<Doc>) {
        for (position, part) in modifiers.parts.iter().enumerate() {
            if let Some(previous) = modifiers.parts[..position].last() {
                let ends_line = self.ends_annotation_line(previous, declaration);
                let gap = if ends_line { Gap::NewLine } else { Gap::AsIs };
                self.gap(previous.last(), part.first(), gap, docs);
            }
            self.part(part, modifiers, docs);
        }
    }

    /// Whether some modifiers end in a generated annotation of a class or a method.
    fn ends_annotation_line(&self, modifiers: &Part, declaration: &Tree) -> bool {
        let is_declaration =
            matches!(declaration.kind, Kind::Class | Kind::Method | Kind::Constructor);
        match modifiers.tree().filter(|_| is_declaration) {
            Some(tree) if tree.kind == Kind::Annotation => !self.lines.is_written(tree),
            Some(tree) => {
                tree.parts.last().is_some_and(|last| self.ends_annotation_line(last, declaration))
            }
            None => false,
        }
    }

    /// Arguments, parameters or elements, with their brackets. If they do not fit they move to the
    /// next line, and if they do not fit there either each gets a line.
    fn list(&mut self, owner: &Tree, parts: &[Part]) -> Doc {
        let [open, inside @ .., close] = parts else { unreachable!("a list has two brackets") };
        let mut docs = vec![self.word(open.first())];
        let mut items = Vec::new();
        let mut previous = open;

        // A lone argument may start on the line and break within. Elements fill their lines.
        let is_lone = inside.len() == 1 && inside[0].kind() != Some(Kind::Literal);
        let first_gap = if is_lone { Gap::BreakIfBetter("") } else { Gap::Break("") };
        let later_gap = if open.is("{") { Gap::BreakIfFull } else { Gap::Break(" ") };
        for part in inside {
            if previous.is(",") {
                self.gap(previous.last(), part.first(), later_gap, &mut items);
            } else if items.is_empty() {
                self.gap(previous.last(), part.first(), first_gap, &mut docs);
            } else {
                self.gap(previous.last(), part.first(), Gap::AsIs, &mut items);
            }
            self.part(part, owner, &mut items);
            previous = part;
        }

        docs.push(Doc::Items(items));
        if self.keeps_break(previous.last(), close.first())
            || self.lines.is_untouched(close.first())
        {
            self.gap(previous.last(), close.first(), Gap::AsIs, &mut docs);
        }
        docs.push(self.word(close.first()));
        Doc::Group(docs)
    }

    /// A call and the calls that it is made on. If several do not fit, each dot after the first
    /// call starts a line.
    fn chain(&mut self, last: &Tree) -> Doc {
        let calls = std::iter::successors(Some(last), |call| {
            call.parts[0].tree().filter(|target| target.kind == Kind::Call)
        });
        let calls: Vec<&Tree> = calls.collect();
        let gap = if calls.len() > 2 { Gap::Break("") } else { Gap::BreakIfBetter("") };

        let mut docs = Vec::new();
        for (position, call) in calls.into_iter().rev().enumerate() {
            if position > 0 {
                self.gap(call.parts[0].last(), call.parts[1].first(), gap, &mut docs);
            }
            // A later call's first part is its target, which is laid out already.
            self.parts(call, position.min(1), &mut docs);
        }
        Doc::Group(docs)
    }
}

/// The position of the bracket that closes a list, if one opens at `position`.
fn list_end(tree: &Tree, position: usize) -> Option<usize> {
    use Kind::*;
    let (open, close) = match tree.kind {
        Call | New | ConstructorCall | Method | Constructor | Class | Annotation | Lambda => {
            ("(", ")")
        }
        ArrayInitializer | ElementArray => ("{", "}"),
        _ => return None,
    };

    // An annotation on a type is among its parent's words, and may have brackets of its own.
    let mut depth = 0;
    let length = tree.parts[position..].iter().position(|part| {
        depth += isize::from(part.is(open)) - isize::from(part.is(close));
        depth <= 0
    })?;
    (length > 0).then_some(position + length)
}

/// Whether a literal is a string that a sum of strings could replace, with no parentheses.
fn may_split(literal: &Tree, parent: &Tree) -> bool {
    use Kind::*;
    let text = &literal.first().text;
    let is_target = parent.first().start == literal.first().start && parent.kind != Binary;
    let has_room = match parent.kind {
        Binary => parent.operator() == Some(ablej_host::Operator::Add),
        kind => matches!(
            kind,
            Call | New
                | ConstructorCall
                | Declarator
                | Assign
                | Return
                | ArrayInitializer
                | Conditional
        ),
    };
    text.starts_with('"') && !text.starts_with("\"\"\"") && has_room && !is_target
}
