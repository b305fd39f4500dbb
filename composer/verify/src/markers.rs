//! Checks that each phrase which a fragment adds to Java's grammar is entered by a *marker*: one of
//! the fragment's own terminals.
//!
//! That the fragment has no conflict with the host needs no check here. The running parser was
//! generated from a grammar that holds both, and removing rules from a grammar without conflicts
//! cannot add one.

use ablej_host::syntax::Syntax;
use std::collections::HashMap;

/// The symbols of each alternative, by the name of its rule.
type Rules<'a> = HashMap<&'a str, Vec<Vec<&'a str>>>;

pub fn check(syntax: &Syntax, feature: &str) -> Result<(), String> {
    let Some((_, text)) = syntax.fragments.iter().find(|(owner, _)| *owner == feature) else {
        return Ok(());
    };

    let rules = rules(text);
    let mut additions = text
        .lines()
        .filter_map(|line| line.trim().strip_prefix("// extends ")?.split_once(" with "));
    additions.try_for_each(|(point, rule)| {
        match unmarked(&rules, feature, &alternative(&words(rule)), &mut Vec::new()) {
            Some(start) => {
                Err(format!("a {point} can start with `{start}` before any terminal of its own"))
            }
            None => Ok(()),
        }
    })
}

/// How the symbols can start without a marker, if they can. Java's own terminals may come before
/// the marker, since they decide nothing. `entered` has the rules that were followed already.
fn unmarked<'a>(
    rules: &Rules<'a>,
    feature: &str,
    symbols: &[&'a str],
    entered: &mut Vec<&'a str>,
) -> Option<String> {
    let is_marker = |symbol: &str| {
        symbol
            .strip_prefix('"')
            .and_then(|rest| rest.strip_prefix(feature))
            .is_some_and(|rest| rest.starts_with("::"))
    };

    // Every suffix starts with Java's rule `Suffixed`, so a marker right after that is enough.
    if let ["Suffixed", marker, rest @ ..] = symbols
        && is_marker(marker)
        && !matches!(rest, ["?" | "*", ..])
        && !rules.contains_key("Suffixed")
    {
        return None;
    }

    let first = symbols
        .iter()
        .position(|symbol| is_marker(symbol) || !symbol.starts_with('"'))
        .unwrap_or(symbols.len());
    let start = || Some(symbols[..symbols.len().min(first + 1)].join(" "));
    match symbols[first..] {
        [_, "?" | "*", ..] | [] => start(),
        [symbol, ..] if is_marker(symbol) || entered.contains(&symbol) => None,
        [symbol, ..] => {
            entered.push(symbol);
            rules.get(symbol).map_or_else(start, |alternatives| {
                alternatives.iter().find_map(|symbols| unmarked(rules, feature, symbols, entered))
            })
        }
    }
}

/// Splits a grammar's text into names, quoted terminals, `=>` and single characters, and drops its
/// comments.
fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let is_name =
            |character: char| character.is_alphanumeric() || matches!(character, '_' | '@');
        // It starts as true, so that the opening quote does not close the terminal.
        let mut escaped = true;
        let mut closes = |character: char| {
            let is_closing = character == '"' && !escaped;
            escaped = character == '\\' && !escaped;
            is_closing
        };

        let length = match first {
            '/' if text.starts_with("//") => text.find('\n').unwrap_or(text.len()),
            '/' if text.starts_with("/*") => text[2..].find("*/").map_or(text.len(), |end| end + 4),
            '=' if text.starts_with("=>") => 2,
            '"' => text.find(&mut closes).map_or(text.len(), |end| end + 1),
            _ if is_name(first) => text.find(|character| !is_name(character)).unwrap_or(text.len()),
            _ => first.len_utf8(),
        };

        let is_comment = text.starts_with("//") || text.starts_with("/*");
        words.extend((!first.is_whitespace() && !is_comment).then(|| &text[..length]));
        text = &text[length..];
    }

    words
}

/// Splits at each `separator` that is outside all brackets.
fn split<'w, 'a>(words: &'w [&'a str], separator: &str) -> Vec<&'w [&'a str]> {
    let mut depth = 0;
    let is_cut = |word: &&str| {
        depth += i32::from(matches!(*word, "(" | "[" | "{"))
            - i32::from(matches!(*word, ")" | "]" | "}"));
        depth == 0 && *word == separator
    };
    words.split(is_cut).filter(|part| !part.is_empty()).collect()
}

fn rules(text: &str) -> Rules<'_> {
    let words = words(text);
    let mut rules = Rules::new();
    for rule in split(&words, ";") {
        // An attribute such as `#[inline]` may come before the name.
        let rule = if rule[0] == "#" {
            &rule[rule.iter().position(|&word| word == "]").map_or(0, |end| end + 1)..]
        } else {
            rule
        };

        let alternatives = match rule.iter().position(|&word| word == "=").map(|at| &rule[at + 1..])
        {
            Some(["{", inside @ .., "}"]) => split(inside, ","),
            Some(only) => vec![only],
            None => continue,
        };
        rules.insert(rule[0], alternatives.into_iter().map(alternative).collect());
    }

    rules
}

/// The symbols before the action, without positions and the names that they are bound to.
fn alternative<'a>(words: &[&'a str]) -> Vec<&'a str> {
    let symbols = words.iter().enumerate().take_while(|(_, word)| **word != "=>");
    let is_symbol = |&(at, word): &(usize, &&str)| {
        words.get(at + 1) != Some(&":") && !matches!(*word, "<" | ">" | ":" | "mut" | "@L" | "@R")
    };
    symbols.filter(is_symbol).map(|(_, word)| *word).collect()
}

#[test]
fn comments_hold_no_words() {
    assert_eq!(words("A /* \"a\" */ \"/*\" // B\n => C"), ["A", "\"/*\"", "=>", "C"]);
}
