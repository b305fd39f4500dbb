//! What the user writes, and how it is told from Java. Patterns need no syntax: they parse as expressions.

use ablej_host::syntax::{Scanner, Token};
use ablej_host::{Cx, Node, Production, Registry, sort};

/// The modifier `algebraic`.
pub static MODIFIER: Production = Production::new("algebraic", sort::MODIFIERS, &[]);

/// The declaration of a case: its identifier, then each [`COMPONENT`].
pub static CASE: Production = Production::new("case", sort::DECLARATION, &[sort::IDENTIFIER, sort::PART]).repeating();

/// A component of a case: its type, and its identifier if it has one. Its data counts the brackets after that.
pub static COMPONENT: Production = Production::new("component", sort::PART, &[sort::TYPE, sort::IDENTIFIER]);

/// A switch over patterns, however it is spelled: the subject and the switch block.
pub static MATCH: Production = Production::new("aswitch", sort::STATEMENT, &[sort::EXPRESSION, sort::PART]);

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("algebraic", mark_modifier);
    registry.marker("case", mark_case);
    registry.marker("aswitch", mark_switch);
    registry.part(&COMPONENT);
}

/// In Java, no name comes before the modifiers of a class.
fn mark_modifier(scanner: &mut Scanner) {
    use Token::*;
    let is_modifier = |token| match token {
        Identifier(word) => word == "algebraic",
        _ => matches!(token, Public | Protected | Private | Static | Abstract | Final | Strictfp),
    };
    // Nine is one of each and a repeat. The bound keeps a long run of these words from being read again at each.
    let declared = (1..10).map(|distance| scanner.peek(distance)).find(|&token| !is_modifier(token));
    if matches!(declared, Some(Class | Interface)) {
        scanner.mark("algebraic");
    }
}

/// In Java, a `case` stands in a switch block, whose brace follows a parenthesis. That of a class follows a name.
fn mark_case(scanner: &mut Scanner) {
    use Token::*;
    if !scanner.is_identifier(1) || matches!(scanner.peek(2), Colon | Dot) {
        return;
    }
    // No label ends in a `;`. Knowing that spares a long row of cases the search for its brace at each.
    let after = if scanner.peek(2) == OpenParen { scanner.after_brackets(2) } else { Some(2) };
    if after.is_some_and(|after| scanner.peek(after) == Semicolon) && follows_case(scanner) {
        return scanner.mark("case");
    }
    let mut depth = 0;
    for distance in 1.. {
        match scanner.behind(distance) {
            CloseBrace => depth += 1,
            OpenBrace if depth > 0 => depth -= 1,
            OpenBrace if matches!(scanner.behind(distance + 1), Identifier(_)) => return scanner.mark("case"),
            OpenBrace | Start(_) => return,
            Case if depth == 0 => return,
            _ => {}
        }
    }
}

/// Whether the last member is an extension's terminal, a name, and perhaps components, as a case is.
fn follows_case(scanner: &Scanner) -> bool {
    use Token::*;
    let is_outside =
        |&distance: &usize| matches!(scanner.behind(distance), Semicolon | OpenBrace | CloseBrace | Start(_));
    let Some(before) = (2..).find(is_outside).filter(|_| scanner.behind(1) == Semicolon) else { return false };
    before > 3
        && matches!(
            [1, 2, 3].map(|step| scanner.behind(before - step)),
            [Extension(_), Identifier(_), OpenParen | Semicolon]
        )
}

/// Java may have a method, a constructor or an anonymous class of this name, but no body starts with a label.
fn mark_switch(scanner: &mut Scanner) {
    if scanner.peek(1) == Token::OpenParen
        && let Some(brace) = scanner.after_brackets(1)
        && scanner.peek(brace) == Token::OpenBrace
        && matches!(scanner.peek(brace + 1), Token::Case | Token::Default)
    {
        scanner.mark("aswitch");
    }
}

/// The declaration that a [`MODIFIER`] or a [`CASE`] belongs to, by way of its modifiers or its body.
pub(crate) fn class_of(cx: &Cx, node: Node) -> Option<Node> {
    cx.ancestors(node).nth(1)
}

/// The first [`MODIFIER`] of a class declaration.
pub(crate) fn modifier_of(cx: &Cx, class: Node) -> Option<Node> {
    cx.list(class, 0).find(|&modifier| cx.is(modifier, &MODIFIER))
}

/// The members of a class declaration, as written.
pub(crate) fn members_of(cx: &Cx, class: Node) -> impl Iterator<Item = Node> {
    cx.list(class, 4)
}

/// Each [`CASE`] of a class declaration.
pub(crate) fn cases_of(cx: &Cx, class: Node) -> impl Iterator<Item = Node> {
    members_of(cx, class).filter(|&member| cx.is(member, &CASE))
}
