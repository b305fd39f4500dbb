//! Matches patterns against the tokens ahead. Tokens are known by their distance from the marker's
//! trigger, and nothing is consumed.

use super::marker::Patterns;
use super::skimming::Reach;
use crate::file::{Element, Group, HoleKind, Rule, RuleKind, Word};
use crate::set::RuleId;
use ablej_host::syntax::{Scanner, Token};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The words that may follow a hole, each as the rest of the pattern from there.
pub(super) type Stops<'a> = &'a [&'a [Element]];

/// A use of a rule.
#[derive(Default)]
pub(super) struct Match {
    pub rule: RuleId,
    /// How often each group stands.
    pub counts: Vec<usize>,
    pub holes: Vec<Filled>,
    pub end: usize,
    /// Whether the last hole is a statement whose end is left for the parser to find.
    pub is_open_ended: bool,
}

#[derive(Clone)]
pub(super) struct Filled {
    pub kind: HoleKind,
    pub tokens: Range<usize>,
    /// Whether it holds a use of a rule outside any brackets.
    pub holds_rule: bool,
}

pub(super) struct Matcher<'s, 'p, 'a> {
    pub scanner: &'s mut Scanner<'a>,
    pub patterns: &'p Patterns,
    /// Lets a hole be whatever stands before the pattern's next word: another extension's syntax,
    /// or a mistake that the parser can explain.
    pub is_lenient: bool,
    /// Whether the hole that is being skimmed has had a use of a rule so far.
    pub met_rule: bool,
    /// Whether another hole follows the expression that is being skimmed.
    pub is_before_hole: bool,
    /// How deeply the constructs that are being skimmed nest.
    pub depth: usize,
    /// Where the uses inside holes end, by their start and by whether they are statements. Without
    /// this, rules that start alike would take exponential time.
    nested: FxHashMap<(usize, bool), Option<usize>>,
}

impl Match {
    /// Whether the parser would be handed the same for both.
    pub fn is_like(&self, other: &Match) -> bool {
        let is_same = |(a, b): (&Filled, &Filled)| {
            let is_type = |hole: &Filled| matches!(hole.kind, HoleKind::Type(_));
            let are_statements = a.kind.is_statement() && b.kind.is_statement();
            a.tokens == b.tokens
                && (a.kind == b.kind || are_statements || (is_type(a) && is_type(b)))
        };
        self.end == other.end
            && self.holes.len() == other.holes.len()
            && self.holes.iter().zip(&other.holes).all(is_same)
    }
}

impl<'s, 'p, 'a> Matcher<'s, 'p, 'a> {
    pub fn new(scanner: &'s mut Scanner<'a>, patterns: &'p Patterns) -> Self {
        Matcher {
            scanner,
            patterns,
            is_lenient: false,
            met_rule: false,
            is_before_hole: false,
            depth: 0,
            nested: FxHashMap::default(),
        }
    }

    #[inline]
    pub fn peek(&mut self, at: usize) -> Token {
        self.scanner.peek(at)
    }

    pub fn spelling(&mut self, at: usize) -> &'a str {
        &self.scanner.text()[self.scanner.lexeme(at).span.range()]
    }

    /// Whether the token touches the one before it.
    pub fn is_joined(&mut self, at: usize) -> bool {
        at > 0 && self.scanner.lexeme(at - 1).span.end == self.scanner.lexeme(at).span.start
    }

    /// Whether these two tokens stand here and touch, as those of `->` do.
    pub fn is_pair(&mut self, at: usize, first: Token, second: Token) -> bool {
        self.peek(at) == first && self.peek(at + 1) == second && self.is_joined(at + 1)
    }

    pub fn is_word(&mut self, at: usize, word: &Word) -> bool {
        self.peek(at) == word.token
            && (word.name().is_some() || self.spelling(at) == word.text)
            && (!word.is_joined || self.is_joined(at))
    }

    /// Whether one of the words that may follow the hole stands here.
    pub fn is_stop(&mut self, at: usize, stops: Stops) -> bool {
        // The `::` of a method reference is no pattern's `:`.
        let is_reference = self.is_pair(at, Token::Colon, Token::Colon)
            || (at > 0 && self.is_pair(at - 1, Token::Colon, Token::Colon));
        let is_lone_colon = |rest: &[Element]| {
            rest[0].word().is_some_and(|word| word.token == Token::Colon)
                && rest.get(1).and_then(Element::word).is_none_or(|word| !word.is_joined)
        };

        stops.iter().filter(|rest| !(is_reference && is_lone_colon(rest))).any(|rest| {
            let words = rest.iter().map_while(Element::word).enumerate();
            let mut symbol = words.take_while(|(index, word)| *index == 0 || word.is_joined);
            symbol.all(|(index, word)| self.is_word(at + index, word))
        })
    }

    /// Whether the pattern's first words and names stand at the trigger.
    pub fn may_start(&mut self, rule: RuleId) -> bool {
        let written = self.patterns.set.rule(rule);
        for (at, element) in written.form.phrase.iter().flatten().enumerate() {
            let fits = match element {
                Element::Word(word) if word.text != "," => self.is_word(at, word),
                Element::Hole(hole) if written.holes[*hole].kind == HoleKind::Name => {
                    self.scanner.is_identifier(at)
                }
                _ => break,
            };
            if !fits {
                return false;
            }
        }
        true
    }

    /// Matches a rule's new syntax. With `leaves_end`, a last statement is not looked into.
    pub fn phrase(&mut self, rule: RuleId, at: usize, leaves_end: bool) -> Option<Match> {
        let written = self.patterns.set.rule(rule);
        let elements = written.form.phrase.as_deref()?;
        let mut found = Match { rule, end: at, ..Match::default() };

        let (last, before) = elements.split_last()?;
        let last_kind =
            if let Element::Hole(hole) = *last { Some(written.holes[hole].kind) } else { None };
        match last_kind {
            Some(kind) if kind.is_statement() && written.kind.is_statement() && leaves_end => {
                self.elements(written, before, (&[], true), &mut found)?;
                let first = found.end;
                let fits = match kind {
                    HoleKind::Block => self.peek(first) == Token::OpenBrace,
                    _ => self.may_start_statement(first),
                };
                fits.then_some(())?;
                found.holes.push(Filled { kind, tokens: first..first, holds_rule: false });
                found.is_open_ended = true;
            }
            Some(HoleKind::Expression) if written.kind == RuleKind::Value => {
                self.elements(written, before, (&[], true), &mut found)?;
                let reach = written.form.binds.map_or(Reach::Operand, |it| Reach::Above(it.rank()));
                self.hole(HoleKind::Expression, &[], reach, &mut found)?;
            }
            _ => self.elements(written, elements, (&[], false), &mut found)?,
        }
        Some(found)
    }

    /// The end of the longest use that starts here, inside a hole.
    pub fn nested_use(&mut self, at: usize, is_statement: bool) -> Option<usize> {
        let patterns = self.patterns;
        let rules = patterns.phrases.get(self.spelling(at))?;
        if let Some(&known) = self.nested.get(&(at, is_statement)) {
            self.met_rule |= known.is_some();
            return known;
        }

        let is_wanted = |&&rule: &&RuleId| match patterns.set.rule(rule).kind {
            RuleKind::Member => false,
            kind => kind.is_statement() == is_statement,
        };
        let outer = (self.met_rule, self.is_before_hole);
        let matches =
            rules.iter().filter(is_wanted).filter_map(|&rule| self.phrase(rule, at, false));
        let end = matches.map(|found| found.end).max();
        (self.met_rule, self.is_before_hole) = outer;

        self.met_rule |= end.is_some();
        self.nested.insert((at, is_statement), end);
        end
    }

    /// `after` has the words that may follow these elements, and whether a hole may.
    fn elements(
        &mut self,
        rule: &Rule,
        elements: &[Element],
        after: (Stops, bool),
        found: &mut Match,
    ) -> Option<()> {
        for (index, element) in elements.iter().enumerate() {
            if let Element::Word(word) = element {
                // `$first, $rest` takes one operand without a comma.
                let is_spare_comma = match elements.get(index + 1) {
                    Some(Element::Group(rest)) => {
                        word.text == "," && rest.is_optional && rest.has_commas
                    }
                    _ => false,
                };
                let is_there = self.is_word(found.end, word);
                (is_there || is_spare_comma).then_some(())?;
                found.end += usize::from(is_there);
                continue;
            }

            let (stops, is_before_hole) = followers(&elements[index + 1..], after);
            self.is_before_hole = is_before_hole;
            match element {
                Element::Hole(hole) => {
                    self.hole(rule.holes[*hole].kind, &stops, Reach::All, found)?
                }
                Element::Group(group) => self.group(rule, group, &stops, found)?,
                Element::Word(_) => {}
            }
        }
        Some(())
    }

    fn group(&mut self, rule: &Rule, group: &Group, stops: Stops, found: &mut Match) -> Option<()> {
        const COMMA: &[Element] =
            &[Element::Word(Word { token: Token::Comma, text: ",", is_joined: false })];
        let again = if group.has_commas { COMMA } else { &group.elements };
        let (mut inner_stops, is_before_hole) = followers(again, (&[], false));
        inner_stops.extend(stops);

        let mut count = 0;
        loop {
            let end = found.end;
            let holes = found.holes.len();
            let needs_comma = group.has_commas && count > 0;
            let starts_with_word = group.elements[0].word().is_some();
            let is_over = match needs_comma {
                true => self.peek(end) != Token::Comma,
                false => !starts_with_word && self.is_stop(end, stops),
            };
            found.end += usize::from(needs_comma);

            let after = (&inner_stops[..], is_before_hole);
            if is_over || self.elements(rule, &group.elements, after, found).is_none() {
                found.end = end;
                found.holes.truncate(holes);
                break;
            }
            count += 1;
        }

        found.counts.push(count);
        (count > 0 || group.is_optional).then_some(())
    }

    fn hole(
        &mut self,
        kind: HoleKind,
        stops: Stops,
        reach: Reach,
        found: &mut Match,
    ) -> Option<()> {
        let start = found.end;
        let outer = std::mem::take(&mut self.met_rule);
        let end = match kind {
            HoleKind::Expression if self.is_lenient && !stops.is_empty() => {
                self.up_to(start, stops)
            }
            HoleKind::Expression => self.expression(start, stops, reach),
            HoleKind::Statement => self.statement(start),
            HoleKind::Block => self.after_pair(start, Token::OpenBrace),
            HoleKind::Name => self.scanner.is_identifier(start).then_some(start + 1),
            HoleKind::Type(_) => self.java_type(start),
        };
        let holds_rule = std::mem::replace(&mut self.met_rule, outer);

        found.end = end?;
        found.holes.push(Filled { kind, tokens: start..found.end, holds_rule });
        Some(())
    }

    /// Passes anything up to a stop, within one statement.
    fn up_to(&mut self, start: usize, stops: Stops) -> Option<usize> {
        let mut at = start;
        while !self.is_stop(at, stops) {
            (!matches!(self.peek(at), Token::Semicolon | Token::Comma)).then_some(())?;
            at = self.step(at)?;
        }
        (at > start).then_some(at)
    }
}

/// The words that may come first in `rest` or else after it, and whether a hole may.
fn followers<'a>(rest: &'a [Element], after: (Stops<'a>, bool)) -> (Vec<&'a [Element]>, bool) {
    let mut stops = Vec::new();
    let mut has_hole = false;
    for (index, element) in rest.iter().enumerate() {
        match element {
            Element::Word(_) => stops.push(&rest[index..]),
            Element::Hole(_) => has_hole = true,
            Element::Group(group) if group.elements[0].word().is_some() => {
                stops.push(&group.elements)
            }
            Element::Group(_) => has_hole = true,
        }

        let is_optional =
            |element| matches!(element, &Element::Group(Group { is_optional: true, .. }));
        let is_comma = element.word().is_some_and(|word| word.text == ",");
        let is_spare_comma = is_comma && rest.get(index + 1).is_some_and(is_optional);
        if !is_optional(element) && !is_spare_comma {
            return (stops, has_hole);
        }
    }

    stops.extend(after.0);
    (stops, has_hole || after.1)
}
