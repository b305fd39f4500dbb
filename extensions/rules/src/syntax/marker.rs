//! The one marker of all rule files. It finds a use, and writes it as the grammar expects.

use super::Key;
use super::matching::{Match, Matcher};
use super::position::{Behind, Position};
use super::skimming::is_statement_hole;
use crate::file::{Binds, HoleKind, Rule, RuleKind, Word};
use crate::set::{RuleId, RuleSet};
use ablej_host::Registry;
use ablej_host::syntax::{Lexeme, Scanner, Token};
use ablej_java5::tokens::is_primitive;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::sync::Arc;

/// The new syntax of all rules, by the text of its first token.
pub(super) struct Patterns {
    pub set: Arc<RuleSet>,
    pub phrases: FxHashMap<&'static str, Vec<RuleId>>,
    /// The longest first, and infix before postfix.
    pub operators: FxHashMap<&'static str, Vec<NewOperator>>,
}

/// An operator, with all the rules that give it a meaning.
pub(super) struct NewOperator {
    pub words: Vec<Word>,
    pub is_infix: bool,
    /// That of its first rule. If another differs, each use is an error.
    pub binds: Binds,
    rules: Vec<RuleId>,
}

pub(crate) fn register(registry: &mut Registry, set: &Arc<RuleSet>) {
    let patterns = Arc::new(Patterns::of(set));
    let mut triggers: Vec<&'static str> =
        patterns.phrases.keys().chain(patterns.operators.keys()).copied().collect();
    triggers.sort_unstable();
    triggers.dedup();

    for trigger in triggers {
        let patterns = patterns.clone();
        let is_bracket = trigger == "[" && !patterns.operators.contains_key(trigger);
        let scan = move |scanner: &mut Scanner| {
            let is_annotation = trigger == "@" && Matcher::new(scanner, &patterns).is_annotation();
            if !is_annotation && !mark_operator(scanner, &patterns) {
                mark_phrase(scanner, &patterns);
            }
        };

        if is_bracket {
            registry.marker_after(trigger, may_precede_phrase, scan);
        } else {
            registry.marker(trigger, scan);
        }
    }
}

/// Registers markers that put `null` in the place of each use that starts with a word or a symbol.
pub(crate) fn recognise(registry: &mut Registry, set: &Arc<RuleSet>) {
    let patterns = Arc::new(Patterns::of(set));
    for &trigger in patterns.phrases.keys() {
        let patterns = patterns.clone();
        registry.marker(trigger, move |scanner| {
            if let Some((found, _)) = find_phrase(scanner, &patterns) {
                scanner.replace(found.end, Token::Null);
            }
        });
    }
}

/// Nearly every `[` follows a name, a primitive type or another `]`, where no phrase can start.
fn may_precede_phrase(earlier: &[Lexeme]) -> bool {
    earlier.last().is_none_or(|last| match last.token {
        Token::Identifier(name) => name == "yield" || is_statement_hole(last.token),
        token => token != Token::CloseBracket && !is_primitive(token),
    })
}

impl Patterns {
    fn of(set: &Arc<RuleSet>) -> Patterns {
        let mut phrases = FxHashMap::<_, Vec<RuleId>>::default();
        let mut operators = FxHashMap::<_, Vec<NewOperator>>::default();
        for (id, rule) in set.rules() {
            if let Some(first) = rule.form.phrase.as_ref().and_then(|phrase| phrase[0].word()) {
                phrases.entry(first.text).or_default().push(id);
            }

            let (Some(words), Some(binds)) = (&rule.form.operator, rule.form.binds) else {
                continue;
            };
            let is_infix = rule.form.operands.len() == 2;
            let similar = operators.entry(words[0].text).or_default();
            match similar.iter_mut().find(|it| it.words == *words && it.is_infix == is_infix) {
                Some(known) => known.rules.push(id),
                None => similar.push(NewOperator {
                    words: words.clone(),
                    is_infix,
                    binds,
                    rules: vec![id],
                }),
            }
        }

        for similar in operators.values_mut() {
            similar.sort_by_key(|operator| Reverse((operator.words.len(), operator.is_infix)));
        }
        Patterns { set: set.clone(), phrases, operators }
    }
}

/// Hands the parser one of this grammar's terminals in place of the next `count` tokens.
fn terminal(scanner: &mut Scanner, name: &str, count: usize) {
    let token = scanner.terminal(name).expect("every composer has the grammar of rules");
    scanner.replace(count, token);
}

fn insert(scanner: &mut Scanner, tokens: &[Token]) {
    tokens.iter().for_each(|&token| scanner.replace(0, token));
}

fn mark_operator(scanner: &mut Scanner, patterns: &Patterns) -> bool {
    let mut matcher = Matcher::new(scanner, patterns);
    let Some(operator) = matcher.new_operator(0).filter(|it| matcher.operator_is_new(it)) else {
        return false;
    };

    let rules = operator.rules.iter().map(|&rule| (rule, &[][..]));
    let key = Token::Identifier(Key::new(rules, Some(operator.binds)).0);
    if operator.is_infix {
        terminal(scanner, "infix", operator.words.len());
        insert(scanner, &[key, Token::Percent]);
    } else {
        terminal(scanner, "postfix", operator.words.len());
        insert(scanner, &[key, Token::OpenParen, Token::CloseParen]);
    }
    true
}

fn mark_phrase(scanner: &mut Scanner, patterns: &Patterns) {
    if let Some((found, key)) = find_phrase(scanner, patterns) {
        write_phrase(scanner, patterns.set.rule(found.rule), &found, key);
    }
}

/// The use that starts at the trigger, and the rules that match it alike.
fn find_phrase(scanner: &mut Scanner, patterns: &Patterns) -> Option<(Match, Key)> {
    let mut matcher = Matcher::new(scanner, patterns);
    let rules = patterns.phrases.get(matcher.spelling(0))?;

    // A word is mostly a name of the user's, which the pattern's next words show more cheaply than
    // the position does.
    if !rules.iter().any(|&rule| matcher.may_start(rule)) {
        return None;
    }

    let position = Behind(scanner).position();
    if position == Position::Other || is_javas_bracket(scanner, position) {
        return None;
    }

    let mut matcher = Matcher::new(scanner, patterns);
    let mut matches = Vec::new();
    for is_lenient in [false, true] {
        matcher.is_lenient = is_lenient;
        let fitting = rules.iter().filter(|&&rule| fits(patterns.set.rule(rule), position));
        matches = fitting.filter_map(|&rule| matcher.phrase(rule, 0, true)).collect();
        if !matches.is_empty() {
            break;
        }
    }

    // The longest match wins. Of equally long ones, that with more words of its own does.
    let rivals = matches.len();
    let mut rank = |found: &Match| {
        let end = match found.is_open_ended && rivals > 1 {
            true => matcher.statement(found.end).unwrap_or(found.end),
            false => found.end,
        };
        let in_holes: usize = found.holes.iter().map(|hole| hole.tokens.len()).sum();
        (end, found.end - in_holes)
    };
    let best_index = (0..matches.len()).rev().max_by_key(|&index| rank(&matches[index]))?;
    let best = &matches[best_index];
    if matcher.is_index(best) || matcher.phrase_is_java(best, position) {
        return None;
    }

    let rule = patterns.set.rule(best.rule);
    let alike = matches.iter().filter(|other| {
        other.is_like(best)
            && patterns.set.rule(other.rule).kind.is_statement() == rule.kind.is_statement()
    });
    let key = Key::new(alike.map(|found| (found.rule, &found.counts[..])), None);
    Some((matches.swap_remove(best_index), key))
}

fn fits(rule: &Rule, position: Position) -> bool {
    match rule.kind {
        RuleKind::Member => position == Position::Member,
        RuleKind::Statement | RuleKind::Loop => position == Position::Statement,
        _ => position != Position::Member,
    }
}

/// Whether the trigger is a bracket that follows a type, or that opens a block.
fn is_javas_bracket(scanner: &mut Scanner, position: Position) -> bool {
    let last = scanner.behind(1);
    let is_arrow = last == Token::Greater && scanner.behind(2) == Token::Minus;
    let closes_types =
        matches!(last, Token::Greater | Token::ShiftRight | Token::ShiftRightUnsigned);
    match scanner.peek(0) {
        Token::OpenBrace => {
            position != Position::Operand || closes_types || last == Token::CloseParen
        }
        Token::OpenParen | Token::OpenBracket => {
            let follows_operand = last == Token::CloseParen && position == Position::Operand;
            let follows_type = closes_types
                && !is_arrow
                && (scanner.peek(0) == Token::OpenParen
                    || scanner.peek(1) == Token::CloseBracket
                    || Behind(scanner).may_end_created_type());
            follows_type
                || (follows_operand
                    && scanner.peek(0) == Token::OpenBracket
                    && scanner.peek(1) != Token::CloseBracket
                    && !is_clearly_cast(scanner))
        }
        _ => false,
    }
}

/// Whether the round brackets that have just closed hold a type, and cannot hold an array's name.
fn is_clearly_cast(scanner: &Scanner) -> bool {
    match scanner.behind(2) {
        Token::Identifier(name) => {
            name.as_str().starts_with(char::is_uppercase)
                && name.as_str().contains(char::is_lowercase)
        }
        Token::Greater | Token::ShiftRight | Token::ShiftRightUnsigned => true,
        Token::CloseBracket => scanner.behind(3) == Token::OpenBracket,
        token => is_primitive(token),
    }
}

/// Hands the parser the use in one of the shapes that `grammar.lalrpop` lists.
fn write_phrase(scanner: &mut Scanner, rule: &Rule, found: &Match, key: Key) {
    let first_word = rule.form.phrase.as_ref().and_then(|phrase| phrase[0].word());
    let starts_with_word = first_word.is_some_and(Word::is_alphabetic);
    let first_terminal = match rule.kind {
        RuleKind::Member => "member",
        _ if found.is_open_ended => "around",
        RuleKind::Statement | RuleKind::Loop => "statement",
        RuleKind::Value if !starts_with_word => "value",
        _ => "action",
    };

    // Markers inside a hole may lex it anew, so its end is kept as an offset.
    let holes = &found.holes[..found.holes.len() - usize::from(found.is_open_ended)];
    let ends: Vec<u32> =
        holes.iter().map(|hole| scanner.lexeme(hole.tokens.end - 1).span.end).collect();

    terminal(scanner, first_terminal, 1);
    insert(scanner, &[Token::Identifier(key.0), Token::OpenParen]);
    let mut at = 1;
    for (hole, end) in holes.iter().zip(ends) {
        terminal(scanner, "hole", hole.tokens.start - at);
        write_hole(scanner, hole.kind, end);
        at = hole.tokens.end;
    }
    scanner.replace(found.end - at, Token::CloseParen);

    match first_terminal {
        "around" => insert(scanner, &[Token::OpenBrace, Token::CloseBrace]),
        "statement" | "member" => insert(scanner, &[Token::Semicolon]),
        _ => {}
    }
}

fn write_hole(scanner: &mut Scanner, kind: HoleKind, end: u32) {
    let [opening, closing] = match kind {
        HoleKind::Expression => [Token::OpenParen, Token::CloseParen],
        HoleKind::Statement | HoleKind::Block => [Token::OpenBrace, Token::CloseBrace],
        HoleKind::Type(_) => [Token::OpenBracket, Token::CloseBracket],
        HoleKind::Name => {
            insert(scanner, &[Token::Dot]);
            scanner.keep_next();
            return;
        }
    };

    insert(scanner, &[opening]);
    while scanner.lexeme(0).span.start < end && scanner.pass() != Token::End {}
    insert(scanner, &[closing]);
}
