//! Reads a template into tokens, holes and groups, and checks how it uses the holes.

use super::cursor::Cursor;
use super::{HoleKind, Mistake, Rule, Tokens};
use crate::diagnostics;
use ablej_host::syntax::Token;

/// A part of a template. `at` is the index of its first token in the file.
pub(crate) enum Item {
    Token {
        at: usize,
    },
    Hole {
        at: usize,
        hole: usize,
    },
    /// `get$N`
    Pasted {
        at: usize,
        hole: usize,
        paste: Paste,
    },
    /// `$text($x)` or `$line($x)`
    Quote {
        at: usize,
        hole: usize,
        is_line: bool,
    },
    /// `hole` is one of those that say how often it repeats.
    Group {
        items: Vec<Item>,
        hole: usize,
        has_commas: bool,
    },
}

/// How a longer name is made from the user's.
#[derive(Clone)]
pub(crate) struct Paste {
    before: String,
    is_capitalised: bool,
    after: String,
}

impl Paste {
    pub fn apply(&self, name: &str) -> String {
        let name = if self.is_capitalised { capitalised(name) } else { name.to_owned() };
        format!("{}{name}{}", self.before, self.after)
    }
}

fn capitalised(name: &str) -> String {
    let mut characters = name.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

struct TemplateReader<'a> {
    rule: &'a Rule,
    /// Whether each hole has stood in the template so far.
    has_stood: Vec<bool>,
    /// A check's pattern may name a hole again, to ask for the same code there.
    allows_copies: bool,
}

pub(super) fn read(cursor: Cursor, tokens: Tokens, rule: &Rule) -> Result<Vec<Item>, Mistake> {
    let has_stood = vec![false; rule.holes.len()];
    TemplateReader { rule, has_stood, allows_copies: false }.items(cursor, tokens, false)
}

/// A check's pattern, which is Java with holes as a template is.
pub(super) fn read_sought(
    cursor: Cursor,
    tokens: Tokens,
    rule: &Rule,
) -> Result<Vec<Item>, Mistake> {
    let has_stood = vec![false; rule.holes.len()];
    let mut reader = TemplateReader { rule, has_stood, allows_copies: true };
    let items = reader.items(cursor, tokens, false)?;
    match rule.holes.iter().zip(reader.has_stood).find(|(_, has_stood)| !has_stood) {
        Some((hole, _)) => Err((hole.span, diagnostics::hole_not_in_pattern(hole.name))),
        None => Ok(items),
    }
}

impl TemplateReader<'_> {
    fn items(
        &mut self,
        cursor: Cursor,
        tokens: Tokens,
        is_in_group: bool,
    ) -> Result<Vec<Item>, Mistake> {
        let mut cursor = cursor.moved_to(tokens.start);
        let mut items = Vec::new();
        while cursor.at < tokens.end {
            if cursor.is_at_group() && is_in_group {
                return Err((
                    cursor.span(),
                    diagnostics::not_allowed("a group cannot hold another"),
                ));
            }
            items.push(match cursor.is_at_group() {
                true => self.group(&mut cursor)?,
                false => self.item(&mut cursor, is_in_group)?,
            });
        }
        Ok(items)
    }

    fn group(&mut self, cursor: &mut Cursor) -> Result<Item, Mistake> {
        let written = cursor.group()?;
        let items = self.items(*cursor, written.inside, true)?;
        let holes = &self.rule.holes;
        let mut repeated = items.iter().filter_map(Item::hole).filter(|&it| holes[it].is_repeated);
        let hole =
            repeated.next().ok_or_else(|| (written.span, diagnostics::group_without_hole()))?;

        let operands = &self.rule.form.operands;
        let group_of = |hole| operands.iter().position(|group| group.holes().any(|it| it == hole));
        if let Some(other) = repeated.find(|&other| group_of(other) != group_of(hole)) {
            let message = diagnostics::groups_mixed(holes[hole].name, holes[other].name);
            return Err((written.span, message));
        }
        Ok(Item::Group { items, hole, has_commas: written.has_commas })
    }

    fn item(&mut self, cursor: &mut Cursor, is_in_group: bool) -> Result<Item, Mistake> {
        let at = cursor.at;
        let span = cursor.span();
        let word = cursor.spelling(0);
        let is_name = matches!(cursor.peek(0), Token::Identifier(_));
        cursor.at += 1;
        if !is_name || !word.contains('$') {
            return Ok(Item::Token { at });
        }

        let is_quote = matches!(word, "$text" | "$line")
            && (cursor.peek(0), cursor.peek(2)) == (Token::OpenParen, Token::CloseParen);
        if is_quote {
            let quoted = cursor.spelling(1);
            let hole =
                self.find(quoted).ok_or_else(|| (span, diagnostics::unknown_hole(quoted)))?;
            cursor.at += 3;
            return Ok(Item::Quote { at, hole, is_line: word == "$line" });
        }

        let item = match (self.find(word), self.paste(word)) {
            (Some(hole), _) => Item::Hole { at, hole },
            (None, Some((hole, paste))) => Item::Pasted { at, hole, paste },
            _ if word.starts_with('$') => return Err((span, diagnostics::unknown_hole(word))),
            _ => return Ok(Item::Token { at }),
        };

        let index = item.hole().expect("it was just made from a hole");
        let hole = &self.rule.holes[index];
        let has_stood = std::mem::replace(&mut self.has_stood[index], true);
        let is_code = hole.kind == HoleKind::Expression || hole.kind.is_statement();
        if is_code && !self.allows_copies && (has_stood || (is_in_group && !hole.is_repeated)) {
            return Err((span, diagnostics::hole_twice_in_template(hole.name)));
        }

        if hole.is_repeated && !is_in_group {
            let has_commas = !hole.kind.is_statement();
            return Ok(Item::Group { items: vec![item], hole: index, has_commas });
        }
        Ok(item)
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.rule.holes.iter().position(|hole| hole.name == name)
    }

    /// The name hole in a word such as `get$N` or `$nChanged`. The longest name wins.
    fn paste(&self, word: &str) -> Option<(usize, Paste)> {
        let (before, rest) = word.split_once('$')?;
        let holes = self.rule.holes.iter().enumerate();
        let pastes =
            holes.filter(|(_, hole)| hole.kind == HoleKind::Name).filter_map(|(index, hole)| {
                let name = &hole.name.as_str()[1..];
                let plain = rest.strip_prefix(name);
                let after = plain.or_else(|| rest.strip_prefix(&capitalised(name)))?;
                let paste = Paste {
                    before: before.to_owned(),
                    is_capitalised: plain.is_none(),
                    after: after.to_owned(),
                };
                (!after.starts_with(char::is_lowercase)).then_some((index, paste))
            });
        pastes.min_by_key(|(_, paste)| paste.after.len())
    }
}

impl Item {
    pub fn hole(&self) -> Option<usize> {
        match *self {
            Item::Hole { hole, .. } | Item::Pasted { hole, .. } | Item::Quote { hole, .. } => {
                Some(hole)
            }
            Item::Token { .. } | Item::Group { .. } => None,
        }
    }
}
