//! `warning` and `error` rules, which look for valid Java.

pub(crate) mod brackets;
mod fixes;
mod search;
pub(crate) mod sought;

use crate::compile::{Rules, Writer};
use crate::file::{Item, Rule, RuleKind};
use crate::set::{RuleId, RuleSet};
use ablej_host::syntax::Token;
use ablej_host::{Constant, Cx, Kind, Message, Name, Node, Registry, ast, sort};
use rustc_hash::{FxHashMap, FxHashSet};
use search::Search;
use std::sync::Arc;

/// Stands for any data in the [index] of checks.
const ANY_DATA: u32 = u32::MAX;

pub(crate) fn register(registry: &mut Registry, set: &Arc<RuleSet>) {
    let checks: Vec<_> = set.rules().filter(|(_, rule)| rule.kind.is_check()).collect();
    for &kind in Kind::ALL {
        let mut seeking = checks.clone();
        seeking.retain(|&(id, rule)| may_look_for(set, id, rule, kind));
        if seeking.is_empty() {
            continue;
        }

        // A file that calls none of the methods need not wait for the rules to be compiled.
        let names = (kind == Kind::Call).then(|| called_names(set, &seeking)).flatten();
        let set = set.clone();
        registry.check(kind.production(), move |cx, node| {
            if names.as_ref().is_none_or(|names| names.contains(&cx.name(node))) {
                check(cx, &set, node);
            }
        });
    }
}

/// The names that these checks' patterns spell, unless one might match a call of any method.
fn called_names(set: &RuleSet, checks: &[(RuleId, &Rule)]) -> Option<FxHashSet<Name>> {
    let mut names = FxHashSet::default();
    for &(id, rule) in checks {
        let tokens: Vec<Token> = rule.sought.iter().map(|item| token_of(set, id, item)).collect();
        let called = tokens.windows(2).filter_map(|pair| match *pair {
            [Token::Identifier(name), Token::OpenParen] => Some(name),
            _ => None,
        });

        let called: Vec<Name> = called.collect();
        if called.is_empty() {
            return None;
        }
        names.extend(called);
    }
    Some(names)
}

/// A pattern's token. A hole counts as the `;` that ends a statement, or else as `this`.
fn token_of(set: &RuleSet, id: RuleId, item: &Item) -> Token {
    match *item {
        Item::Token { at } => set.file_of(id).tokens[at].token,
        Item::Hole { hole, .. } if set.rule(id).holes[hole].kind.is_statement() => Token::Semicolon,
        _ => Token::This,
    }
}

/// Whether the pattern is a name or a hole, and then only fields and calls.
fn is_chain(set: &RuleSet, id: RuleId, rule: &Rule) -> bool {
    let mut depth = 0;
    rule.sought.iter().enumerate().all(|(index, item)| {
        let token = token_of(set, id, item);
        depth += i32::from(token == Token::OpenParen) - i32::from(token == Token::CloseParen);
        match token {
            Token::OpenParen => index > 0,
            Token::Identifier(_) | Token::This | Token::Dot | Token::CloseParen => true,
            _ => depth > 0,
        }
    })
}

/// Hooks are registered before any pattern is parsed, and each costs a little for every node of its
/// kind. The pattern's tokens rule most kinds out.
fn may_look_for(set: &RuleSet, id: RuleId, rule: &Rule, kind: Kind) -> bool {
    let last = rule.sought.last().map_or(Token::End, |item| token_of(set, id, item));
    let is_single = rule.sought.len() == 1;
    let spells = |text: &str| {
        let file = set.file_of(id);
        let is_it = |item: &Item| matches!(*item, Item::Token { at } if file.spelling(at) == text);
        is_single || rule.sought.iter().any(is_it)
    };
    match kind {
        Kind::Parenthesized | Kind::Hole | Kind::Retyped | Kind::Erroneous | Kind::Sequence => {
            false
        }
        _ if kind.production().sort == sort::STATEMENT => {
            matches!(last, Token::Semicolon | Token::CloseBrace)
        }
        _ if kind.production().sort != sort::EXPRESSION || last == Token::Semicolon => false,
        Kind::Name | Kind::Select => is_single || matches!(last, Token::Identifier(_)),
        Kind::Call => is_single || last == Token::CloseParen,
        Kind::Literal | Kind::This => is_single,
        Kind::New | Kind::NewArray => spells("new"),
        Kind::Index => spells("["),
        Kind::Assign => spells("="),
        Kind::Conditional => spells("?"),
        Kind::InstanceOf => spells("instanceof"),
        _ => last != Token::CloseParen || !is_chain(set, id, rule),
    }
}

/// The checks, by the kind and the data of the node that each looks for.
pub(crate) fn index(rules: &Rules) -> FxHashMap<(Kind, u32), Vec<RuleId>> {
    let mut index = FxHashMap::<_, Vec<RuleId>>::default();
    for (id, _) in rules.set.rules() {
        let Some((sought, _)) = rules.compiled(id).and_then(|it| it.check.as_ref()) else {
            continue;
        };
        for (kind, data) in sought.roots() {
            index.entry((kind, data.unwrap_or(ANY_DATA))).or_default().push(id);
        }
    }
    index
}

fn check(cx: &Cx, set: &Arc<RuleSet>, node: Node) {
    let rules = Rules::of(cx, set);
    let Some(index) = rules.checks.get() else { return };
    let kind = cx.kind(node);
    let data = if kind == Kind::Call { cx.name(node).to_data() } else { cx.data(node) };
    for &id in [data, ANY_DATA].iter().filter_map(|&data| index.get(&(kind, data))).flatten() {
        let is_users = !cx.is_generated(node) && Rules::writer_of_file(cx) == Writer::User;
        if is_users && let Some(found) = Search::run(cx, rules, id, node) {
            report(cx, id, node, &found);
        }
    }
}

fn report(cx: &Cx, id: RuleId, node: Node, found: &Search) {
    let rule = found.rules.set.rule(id);
    let (RuleKind::Check(severity), Some((_, text))) = (rule.kind, &found.compiled.check) else {
        return;
    };
    if is_silenced(cx, node, rule.name) {
        return;
    }

    cx.note_use(node, crate::FEATURE);
    let report = cx.report(node, Message::new(severity, rule.name.as_str(), text));
    if let Some((replacement, edits)) = fixes::edits(found, node) {
        let title = replacement.split_whitespace().collect::<Vec<_>>().join(" ");
        report.help(format!("write `{title}`")).fix(format!("Replace with `{title}`"), edits);
    }
}

/// Whether a declaration around the node has `@SuppressWarnings` with this name.
fn is_silenced(cx: &Cx, node: Node, name: Name) -> bool {
    let can_be_annotated = |&above: &Node| {
        matches!(
            cx.kind(above),
            Kind::Class | Kind::Method | Kind::Constructor | Kind::Field | Kind::Local
        )
    };
    let is_suppression =
        |&annotation: &Node| cx.name(ast::Annotation(cx, annotation).class()) == "SuppressWarnings";
    let is_the_name = |part: Node| {
        cx.production(part).sort == sort::EXPRESSION
            && cx.constant(part) == Some(Constant::from(name.as_str()))
    };

    let declarations = [node].into_iter().chain(cx.ancestors(node)).filter(can_be_annotated);
    let annotations = declarations.flat_map(|declaration| cx.annotations_on(declaration));
    annotations.filter(is_suppression).flat_map(|it| cx.descendants(it)).any(is_the_name)
}
