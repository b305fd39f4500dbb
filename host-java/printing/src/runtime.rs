//! The Java classes that translations call.

use crate::{Cx, Kind, Language, Name, ast};
use ablej_syntax::Token;
use indexmap::IndexSet;
use logos::Logos;

/// The name and source of each of these runtime classes and of those that they use, sorted.
pub fn runtime_closure(
    language: &Language,
    mut names: IndexSet<&'static str>,
) -> Vec<(&'static str, &'static str)> {
    let mut sources = Vec::new();
    let mut next = 0;
    while let Some(&name) = names.get_index(next) {
        next += 1;
        let Some(source) = language.runtime(name) else { continue };
        let words = Token::lexer(source).filter_map(|token| {
            if let Ok(Token::Identifier(word)) = token { Some(word.as_str()) } else { None }
        });
        names.extend(words.filter(|word| language.runtime(word).is_some()));
        sources.push((name, source));
    }

    sources.sort_unstable();
    sources
}

/// The text of some top-level classes, each with `modifier` added and any `public` removed.
fn with_modifier(classes: &str, modifier: &str) -> String {
    let mut changed = String::new();
    let mut copied = 0;
    let mut depth = 0;
    for (token, span) in Token::lexer(classes).spanned() {
        match token {
            Ok(Token::OpenBrace) => depth += 1,
            Ok(Token::CloseBrace) => depth -= 1,
            Ok(Token::Public) if depth == 0 => {
                changed.push_str(&classes[copied..span.start]);
                copied = classes.len() - classes[span.end..].trim_start_matches(' ').len();
            }
            Ok(Token::Class | Token::Interface) if depth == 0 => {
                changed.extend([&classes[copied..span.start], modifier]);
                copied = span.start;
            }
            _ => {}
        }
    }

    changed + &classes[copied..]
}

/// What a self-contained file calls its copy of a runtime class: its own first class, `$$`, and
/// the name. That is unique, since no other file of the package has that first class, and no
/// member class's binary name has two `$` in a row.
pub(super) fn private_copy_name(cx: &Cx, runtime_class: &str) -> String {
    let first = cx.children(cx.root()).find(|&node| cx.kind(node) == Kind::Class);
    let owner = first.map_or(Name::EMPTY, |class| cx.class_name(cx.declared_class(class)));
    [owner.as_str(), "$$", runtime_class].concat()
}

/// Appends a private copy of each of these runtime classes, and of those that they use.
pub fn append_runtime(cx: &Cx, text: &mut String, classes: IndexSet<&'static str>) {
    let line_end = ["\r\n", "\r"].into_iter().find(|end| text.contains(end)).unwrap_or("\n");

    // In a compact source file the copies become members, which must not be inner classes.
    let is_implicit = |node| {
        cx.kind(node) == Kind::Class && ast::Class(cx, node).form() == ast::ClassForm::Implicit
    };
    let modifier = if cx.children(cx.root()).any(is_implicit) { "static " } else { "" };

    for (_, source) in runtime_closure(&cx.program.language, classes) {
        // A control-Z may only end a file (JLS 3.5).
        text.truncate(text.trim_end_matches('\x1A').len());
        let after_package = source.split_once(';').map_or(source, |(_, rest)| rest);
        let copy = with_modifier(after_package, modifier).replace('\n', line_end);
        append_renamed(cx, text, &copy);
    }
}

/// Appends runtime code with no simple name in it that the user's classes or imports could
/// capture: runtime classes get their private names, and those of `java.lang` their full ones.
fn append_renamed(cx: &Cx, text: &mut String, code: &str) {
    let mut copied = 0;
    let mut previous = Token::End;
    for (token, span) in Token::lexer(code).spanned() {
        let token = token.unwrap_or(Token::Invalid);
        let renamed = match token {
            Token::Identifier(_) if previous == Token::Dot => None,
            Token::Identifier(word) if cx.program.language.runtime(word.as_str()).is_some() => {
                Some(private_copy_name(cx, word.as_str()))
            }
            Token::Identifier(word) if word.as_str().starts_with(char::is_uppercase) => cx
                .symbols()
                .top_level_class(Name::JAVA_LANG, word)
                .map(|_| format!("java.lang.{word}")),
            _ => None,
        };

        if let Some(renamed) = renamed {
            text.extend([&code[copied..span.start], &renamed]);
            copied = span.end;
        }
        previous = token;
    }

    text.push_str(&code[copied..]);
}
