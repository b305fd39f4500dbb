//! Reads a pattern into words, holes and groups.

use super::cursor::Cursor;
use super::{Mistake, Rule, Tokens};
use crate::diagnostics;
use ablej_host::Name;
use ablej_host::syntax::Token;

#[derive(Clone)]
pub(crate) enum Element {
    Word(Word),
    /// By its index among the rule's holes.
    Hole(usize),
    Group(Group),
}

/// A token that a use must spell as the pattern does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Word {
    pub token: Token,
    pub text: &'static str,
    /// Whether it is a symbol that must touch the one before it, as the second of `**` does.
    pub is_joined: bool,
}

/// `$( … )*`. It holds no other group.
#[derive(Clone)]
pub(crate) struct Group {
    pub elements: Vec<Element>,
    pub has_commas: bool,
    /// Whether it may stand no time at all.
    pub is_optional: bool,
}

impl Word {
    /// Whether it is a name or a keyword.
    pub fn is_alphabetic(&self) -> bool {
        matches!(self.token, Token::Identifier(_)) || self.text.starts_with(char::is_alphabetic)
    }

    pub fn name(&self) -> Option<Name> {
        if let Token::Identifier(name) = self.token { Some(name) } else { None }
    }
}

impl Element {
    pub fn word(&self) -> Option<&Word> {
        if let Element::Word(word) = self { Some(word) } else { None }
    }

    /// The holes in it, in order.
    pub fn holes(&self) -> impl Iterator<Item = usize> {
        let elements = match self {
            Element::Group(group) => &group.elements,
            single => std::slice::from_ref(single),
        };
        elements.iter().filter_map(|element| match element {
            Element::Hole(hole) => Some(*hole),
            _ => None,
        })
    }
}

/// Symbols that an operator can be made of. Brackets and separators never join.
fn is_operator_symbol(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_alphanumeric() && !"()[]{},;$_\"'".contains(first))
}

pub(super) fn read(cursor: Cursor, tokens: Tokens, rule: &Rule) -> Result<Vec<Element>, Mistake> {
    let mut is_seen = vec![false; rule.holes.len()];
    let elements = read_elements(cursor, tokens, rule, false, &mut is_seen)?;
    match rule.holes.iter().zip(is_seen).find(|(_, is_seen)| !is_seen) {
        Some((hole, _)) => Err((hole.span, diagnostics::hole_not_in_pattern(hole.name))),
        None => Ok(elements),
    }
}

fn read_elements(
    cursor: Cursor,
    tokens: Tokens,
    rule: &Rule,
    is_in_group: bool,
    is_seen: &mut [bool],
) -> Result<Vec<Element>, Mistake> {
    let mut cursor = cursor.moved_to(tokens.start);
    let mut elements: Vec<Element> = Vec::new();
    while cursor.at < tokens.end {
        let text = cursor.spelling(0);
        let span = cursor.span();
        if cursor.is_at_group() {
            if is_in_group {
                return Err((span, diagnostics::not_allowed("a group cannot hold another")));
            }

            let written = cursor.group()?;
            let group = Element::Group(Group {
                elements: read_elements(cursor, written.inside, rule, true, is_seen)?,
                has_commas: written.has_commas,
                is_optional: written.is_optional,
            });
            if group.holes().next().is_none() {
                return Err((written.span, diagnostics::group_without_hole()));
            }
            elements.push(group);
            continue;
        }

        if text.starts_with('$') {
            let index = rule.holes.iter().position(|hole| hole.name == text);
            let index = index.ok_or_else(|| (span, diagnostics::unknown_hole(text)))?;
            if std::mem::replace(&mut is_seen[index], true) {
                return Err((span, diagnostics::hole_twice_in_pattern(text)));
            }

            let hole = &rule.holes[index];
            elements.push(match (hole.is_repeated, is_in_group) {
                (false, true) => return Err((span, diagnostics::single_hole_in_group(text))),
                (true, false) => Element::Group(Group {
                    elements: vec![Element::Hole(index)],
                    has_commas: !hole.kind.is_statement(),
                    is_optional: true,
                }),
                _ => Element::Hole(index),
            });
        } else {
            let before = elements.last().and_then(Element::word);
            let is_joined = cursor.is_joined(0)
                && is_operator_symbol(text)
                && before.is_some_and(|before| is_operator_symbol(before.text));
            let text = Name::new(text).as_str();
            elements.push(Element::Word(Word { token: cursor.peek(0), text, is_joined }));
        }
        cursor.at += 1;
    }

    Ok(elements)
}
