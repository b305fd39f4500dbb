//! Small seeded edits to Java source, of the kinds that people make by mistake.

use ablej_host::syntax::Token;
use fastrand::Rng;
use logos::Logos;
use std::ops::Range;

const MODIFIERS: &str = "public protected private static final abstract native synchronized transient volatile strictfp";
const TYPES: &str = "int long byte char short double float boolean void Object String int[] Object[] Runnable Exception Error java.io.IOException";
const VALUES: &str = "0 1 300 1L 1.5 1f 'c' \"s\" null true false this (1/0) new~Object()";
const OPERATORS: &str = "+ - * / % < == != && || & | ^ << >>> = += <<= instanceof";
const STATEMENTS: &str = "return; break; continue; throw~null; while(true); if(false) ; do~{}~while(false); super(); this(); class~Object{}";

fn pick(rng: &mut Rng, words: &str) -> String {
    rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap().replace('~', " ")
}

fn tokens(text: &str) -> Vec<(Token, Range<usize>)> {
    let tokens = Token::lexer(text).spanned();
    tokens
        .filter_map(|(token, span)| {
            Some((token.ok().filter(|&token| token != Token::Comment)?, span))
        })
        .collect()
}

/// The text with one token dropped, or with any of its tokens put before or in place of one; and a
/// description.
pub fn edit_one_token(text: &str, rng: &mut Rng) -> (String, String) {
    let tokens = tokens(text);
    let [place, other] = [(); 2].map(|()| tokens[rng.usize(..tokens.len())].1.clone());
    let old = &text[place.clone()];
    let other = &text[other];
    let new = match rng.u8(..3) {
        0 => String::new(),
        1 => format!("{other} {old}"),
        _ => other.to_owned(),
    };

    // A space keeps tokens apart, but must not change the indentation.
    let before = &text[..place.start];
    let after = &text[place.end..];
    let gap = if before.ends_with(char::is_whitespace) { "" } else { " " };
    let edited = [before, gap, &new, if new.is_empty() { "" } else { " " }, after].concat();
    let line = before.matches('\n').count();
    let shown = edited.lines().nth(line).unwrap_or_default().trim();
    let description = format!("line {}: `{old}` to `{new}`: {shown}", line + 1);
    (edited, description)
}

/// The text with one edit, and a description of it.
pub fn edit(text: &str, rng: &mut Rng) -> (String, String) {
    let tokens = tokens(text);
    loop {
        let at = rng.usize(..tokens.len());
        let (token, span) = tokens[at].clone();
        let word = &text[span.clone()];
        let is_in = |words: &str| words.split(' ').any(|listed| listed == word);
        let is_name = |token| matches!(token, Token::Identifier(_));
        let starts = at > 0
            && matches!(tokens[at - 1].0, Token::Semicolon | Token::OpenBrace | Token::CloseBrace);

        let rest = tokens[at..]
            .iter()
            .take_while(|token| !matches!(token.0, Token::OpenBrace | Token::CloseBrace))
            .find(|token| token.0 == Token::Semicolon);
        let statement = rest.filter(|_| starts).map(|end| span.start..end.1.end);
        let (range, new) = match (rng.u8(..16), statement) {
            (0, _) if rng.u8(..4) == 0 || is_in(MODIFIERS) => (span, String::new()),
            (1 | 2, _) if is_name(token) => {
                let near = tokens[at.saturating_sub(60)..tokens.len().min(at + 60)]
                    .iter()
                    .filter(|token| is_name(token.0));
                (span, text[rng.choice(near.collect::<Vec<_>>()).unwrap().1.clone()].to_owned())
            }
            (3..=6, _) if is_in(MODIFIERS) => {
                (span, if rng.bool() { pick(rng, MODIFIERS) } else { String::new() })
            }
            (3..=6, _) if is_in(TYPES) => (span, pick(rng, TYPES)),
            (3..=6, _) if is_in(OPERATORS) => (span, pick(rng, OPERATORS)),
            (7, _) if is_name(token) && word.starts_with(char::is_uppercase) => {
                (span, pick(rng, TYPES))
            }
            (7 | 8, _) if is_name(token) || is_in(VALUES) => (span, pick(rng, VALUES)),
            (9, _) if starts => (span, format!("{} {word}", pick(rng, MODIFIERS))),
            (10, _) if starts => (span, format!("{} {word}", pick(rng, "final static"))),
            (11, _) if starts => (span, format!("{} {word}", pick(rng, STATEMENTS))),
            (12 | 13, Some(statement)) => (statement, String::new()),
            (14, Some(statement)) => (statement.clone(), text[statement].repeat(2)),
            (15, _) if at > 0 && matches!(tokens[at - 1].0, Token::Assign | Token::Return) => {
                (span, format!("({}) {word}", pick(rng, TYPES)))
            }
            _ => continue,
        };

        let edited = [&text[..range.start], " ", &new, " ", &text[range.end..]].concat();
        let line = text[..range.start].matches('\n').count();
        let description = format!(
            "line {}: `{}` to `{new}`: {}",
            line + 1,
            &text[range],
            edited.lines().nth(line).unwrap_or_default().trim()
        );

        return (edited, description);
    }
}
