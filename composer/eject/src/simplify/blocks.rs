//! Removes generated blocks that serve nothing, and adds the braces that a reader expects.

use crate::lines::Lines;
use crate::tree::{Part, Tree};
use ablej_host::Kind;

/// The longest `if` or loop that stays on one line, without braces.
const LONGEST_ONE_LINER: usize = 60;

pub fn tidy(tree: &mut Tree, lines: &Lines) {
    tree.children_mut().for_each(|child| tidy(child, lines));

    if tree.kind == Kind::If {
        remove_true_test(tree, lines);
    }
    match tree.kind {
        Kind::Block => flatten(tree, lines),
        Kind::Body | Kind::Unit => tree.parts.retain(|part| !is_generated_semicolon(part, lines)),
        kind if kind == Kind::If || kind.is_loop() => add_braces(tree, lines),
        _ => {}
    }
}

fn is_generated_semicolon(part: &Part, lines: &Lines) -> bool {
    matches!(part.kind(), Some(Kind::Empty | Kind::EmptyDeclaration))
        && !lines.is_untouched(part.first())
}

/// Generated code has `if (true)` to keep the next statement reachable, which it often is anyway.
fn remove_true_test(statement: &mut Tree, lines: &Lines) {
    let is_needless = match statement.children().collect::<Vec<_>>()[..] {
        [test, body] => test.texts() == ["true"] && surely_completes(body),
        _ => false,
    };
    if !is_needless || lines.written(statement.first().line).contains("(true)") {
        return;
    }

    let Some(Part::Tree(body)) = statement.parts.pop() else { return };
    *statement = if body.kind == Kind::Block { body } else { body.in_braces() };
}

/// Whether a statement can complete normally (JLS 14.22), as far as its form alone tells.
fn surely_completes(statement: &Tree) -> bool {
    let mut children = statement.children();
    match statement.kind {
        Kind::Block | Kind::Labeled => children.next_back().is_none_or(surely_completes),
        Kind::If => statement.children().count() == 2 || children.skip(1).any(surely_completes),
        kind => {
            matches!(kind, Kind::ExpressionStatement | Kind::Local | Kind::Empty | Kind::ForEach)
        }
    }
}

/// Splices each generated block into this one, unless that would let its names meet later ones.
fn flatten(block: &mut Tree, lines: &Lines) {
    let mut reversed: Vec<Part> = Vec::new();
    for part in std::mem::take(&mut block.parts).into_iter().rev() {
        let is_mentioned_later = |name: &str| {
            !lines.is_generated_name(name)
                && reversed.iter().filter_map(Part::tree).any(|later| later.mentions(name))
        };

        match part {
            _ if is_generated_semicolon(&part, lines) => {}
            Part::Tree(mut inner)
                if inner.kind == Kind::Block
                    && !(lines.is_untouched(inner.first()) && lines.is_untouched(inner.last()))
                    && !declared_names(&inner).into_iter().any(is_mentioned_later) =>
            {
                inner.children_mut().for_each(|statement| statement.is_moved = true);
                reversed.extend(inner.parts.into_iter().rev().filter(|it| it.tree().is_some()));
            }
            part => reversed.push(part),
        }
    }

    reversed.reverse();
    block.parts = reversed;
}

/// The names that may be in scope at the end of a block, those of patterns included.
fn declared_names(block: &Tree) -> Vec<&str> {
    let mut names = Vec::new();
    for statement in block.children() {
        names.extend(statement.declared_name());
        if statement.kind == Kind::Local {
            names.extend(statement.children().filter_map(Tree::declared_name));
        }
        statement.each_tree(&mut |tree| {
            if tree.kind == Kind::TypePattern {
                names.extend(tree.children().filter_map(Tree::declared_name));
            }
        });
    }
    names
}

/// Gives braces to the bodies of an `if` or a loop, unless the user laid them out or it is short.
fn add_braces(statement: &mut Tree, lines: &Lines) {
    let is_headed_by_user = lines.is_untouched(statement.first());
    let has_else = statement.parts.iter().any(|part| part.is("else"));

    let is_short = !has_else && statement.range().len() <= LONGEST_ONE_LINER;
    let header_line = statement.first().line;

    for position in 1..statement.parts.len() {
        if !is_body(statement, position) {
            continue;
        }
        let follows_else = statement.parts[position - 1].is("else");
        let Part::Tree(body) = &mut statement.parts[position] else { continue };

        let is_simple = !body.kind.is_loop() && !body.mentions("{") && body.kind != Kind::If;
        let stays = body.kind == Kind::Block
            || (body.kind == Kind::If && follows_else)
            || (is_headed_by_user && lines.is_untouched(body.first()))
            || (is_short
                && is_simple
                && body.last().line == header_line
                && body.kind != Kind::Empty);
        if !stays {
            *body = body.take().in_braces();
            flatten(body, lines);
        }
    }
}

/// Whether the part at `position` of an `if` or a loop is a statement that it runs.
pub fn is_body(statement: &Tree, position: usize) -> bool {
    let Some(before) = position.checked_sub(1).map(|before| &statement.parts[before]) else {
        return false;
    };
    statement.parts[position].tree().is_some()
        && (statement.kind == Kind::If || statement.kind.is_loop())
        && (before.is(")") || before.is("else") || before.is("do"))
}
