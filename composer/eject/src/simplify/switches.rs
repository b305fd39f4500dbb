//! Dissolves `switch (0) { default: ... }`, with which generated code gives a `break` or a `yield`
//! something to leave.

use crate::lines::Lines;
use crate::tree::{Part, Tree};
use ablej_host::Kind;

/// `labels` counts the labels made so far.
pub fn dissolve(tree: &mut Tree, lines: &Lines, labels: &mut u32) {
    match tree.kind {
        Kind::Switch => dissolve_statement(tree, lines, labels),
        Kind::Return | Kind::Lambda => dissolve_returned(tree, lines),
        // The resources of a `try` are a block too, but one with no room for statements.
        Kind::Block if tree.first().text == "{" => dissolve_assigned(tree, lines),
        _ => {}
    }
    tree.children_mut().for_each(|child| dissolve(child, lines, labels));
}

/// The braces of a generated `switch (0)` whose only label is `default`.
fn sole_arm<'a>(switch: &'a mut Tree, lines: &Lines) -> Option<&'a mut Tree> {
    let is_switch = matches!(switch.kind, Kind::Switch | Kind::SwitchExpression);
    let subject = switch.children().next().filter(|_| is_switch)?;
    if subject.texts() != ["0"] || lines.is_untouched(switch.first()) {
        return None;
    }

    let block = switch.children_mut().next_back()?;
    let labels: Vec<&Tree> = block.children().filter(|item| item.kind == Kind::Case).collect();
    matches!(labels[..], [label] if label.first().text == "default").then_some(block)
}

/// The block after the arrow of such a `switch` expression.
fn yielding_block<'a>(switch: &'a mut Tree, lines: &Lines) -> Option<&'a mut Tree> {
    let arm = sole_arm(switch, lines)?;
    let has_arrow = arm.children().next()?.last().text != ":";
    arm.children_mut().next_back().filter(|body| has_arrow && body.kind == Kind::Block)
}

/// Makes a block of the statement, with a label if some `break` still has to leave it.
fn dissolve_statement(switch: &mut Tree, lines: &Lines, labels: &mut u32) {
    let Some(arm) = sole_arm(switch, lines) else { return };
    let mut block = arm.take();
    block.kind = Kind::Block;
    block.parts.retain(|part| part.kind() != Some(Kind::Case));

    each_last_statement(&mut block, &mut |last| {
        if is_bare_break(last) {
            *last = Tree::new(Kind::Empty, vec![Part::Word(last.first().beside(";"))]);
        }
    });

    *labels += 1;
    // The two numbers set it apart from the host's fresh names, which have one.
    let label = format!("done$0${labels}");
    let mut is_left = false;
    each_jump(&mut block, Kind::Break, &mut |jump| {
        if is_bare_break(jump) {
            jump.parts.insert(1, Part::Word(jump.first().beside(&label)));
            is_left = true;
        }
    });

    if is_left {
        let name = block.first().beside(&label);
        let mut colon = name.beside(":");
        colon.has_space_before = false;
        block =
            Tree::new(Kind::Labeled, vec![Part::Word(name), Part::Word(colon), Part::Tree(block)]);
    }
    *switch = block;
}

fn is_bare_break(statement: &Tree) -> bool {
    statement.kind == Kind::Break && statement.parts.len() == 2
}

/// Where a `return` or a lambda gives the value of such a `switch`, each `yield` returns instead.
fn dissolve_returned(owner: &mut Tree, lines: &Lines) {
    let Some(value) = owner.children_mut().next_back() else { return };
    let Some(mut block) = yielding_block(value, lines).map(Tree::take) else { return };

    each_jump(&mut block, Kind::Yield, &mut |jump| {
        jump.kind = Kind::Return;
        jump.parts[0] = Part::Word(jump.first().beside("return"));
    });
    match owner.kind {
        Kind::Lambda => {
            owner.children_mut().next_back().into_iter().for_each(|it| *it = block.take())
        }
        _ => *owner = block,
    }
}

/// Where a statement of the block gives a variable the value of such a `switch`, each `yield`
/// assigns it instead.
fn dissolve_assigned(block: &mut Tree, lines: &Lines) {
    for mut part in std::mem::take(&mut block.parts) {
        let Part::Tree(statement) = &mut part else {
            block.parts.push(part);
            continue;
        };

        let assigning = take_assigning_block(statement, lines);
        if assigning.is_none() || statement.kind == Kind::Local {
            block.parts.push(part);
        }
        block.parts.extend(assigning.map(Part::Tree));
    }
}

/// Takes the value out of `T x = switch` or `x = switch`, as a block that assigns `x`.
fn take_assigning_block(statement: &mut Tree, lines: &Lines) -> Option<Tree> {
    let assignment = sole_assignment(statement)?;
    let name = assignment.first().text.clone();
    let block = yielding_block(assignment.children_mut().next_back()?, lines)?;

    // An assignment cannot skip what follows it, as a `yield` does.
    let mut yields = 0;
    let mut last_yields = 0;
    each_jump(block, Kind::Yield, &mut |_| yields += 1);
    each_last_statement(block, &mut |last| last_yields += usize::from(last.kind == Kind::Yield));
    if yields != last_yields || block.mentions(&name) {
        return None;
    }

    each_jump(block, Kind::Yield, &mut |jump| {
        let Part::Word(keyword) = jump.parts.remove(0) else { return };
        let target = Tree::new(Kind::Name, vec![Part::Word(keyword.beside(&name))]);
        let parts = vec![Part::Tree(target), Part::Word(keyword.beside("=")), jump.parts.remove(0)];
        jump.parts.insert(0, Part::Tree(Tree::new(Kind::Assign, parts)));
        jump.kind = Kind::ExpressionStatement;
    });

    let block = block.take();
    assignment.parts.truncate(assignment.parts.len() - 2);
    let semicolon = Part::Word(assignment.last().beside(";"));
    *statement.parts.last_mut()? = semicolon;
    Some(block)
}

/// The declarator of a statement that declares one variable of a written type, or the assignment of
/// one that assigns a simple name.
fn sole_assignment(statement: &mut Tree) -> Option<&mut Tree> {
    let is_fit = match (statement.kind, &statement.children().collect::<Vec<_>>()[..]) {
        // Lombok's `val` is inferred, as `var` is.
        (Kind::Local, [.., ty, _]) => {
            ty.kind != Kind::Declarator && !["var", "val"].contains(&ty.last().text.as_str())
        }
        (Kind::ExpressionStatement, [value]) => {
            value.kind == Kind::Assign && value.parts[0].kind() == Some(Kind::Name)
        }
        _ => false,
    };
    statement.children_mut().next_back().filter(|_| is_fit)
}

/// Visits each `break` or each `yield` that would leave a `switch` around this statement.
fn each_jump(statement: &mut Tree, kind: Kind, visit: &mut impl FnMut(&mut Tree)) {
    let takes_breaks = statement.kind.is_loop() || statement.kind == Kind::Switch;
    let is_closed = matches!(statement.kind, Kind::SwitchExpression | Kind::Lambda | Kind::Body);
    if statement.kind == kind {
        visit(statement);
    } else if !(is_closed || (takes_breaks && kind == Kind::Break)) {
        statement.children_mut().for_each(|child| each_jump(child, kind, visit));
    }
}

/// Visits each statement after which nothing of this one runs.
fn each_last_statement(statement: &mut Tree, visit: &mut impl FnMut(&mut Tree)) {
    let kind = statement.kind;
    let mut descend = |inner: &mut Tree| each_last_statement(inner, visit);
    match kind {
        Kind::Block => statement.children_mut().next_back().into_iter().for_each(descend),
        Kind::If => statement.children_mut().skip(1).for_each(&mut descend),
        _ => visit(statement),
    }
}
