//! Writes a rule as a Java class, and maps places in that back to the rule file.
//!
//! ```java
//! class $Rule7 {
//!     static <T> T $template(final T $value, final T $fallback) throws java.lang.Throwable {
//!         return switch (0) { default -> {
//!             T held = $value; yield held != null ? held : $fallback;
//!         } };
//!     }
//! }
//! ```

use super::Writer;
use crate::file::{HoleKind, Item, Rule, RuleFile, RuleKind, Tokens};
use crate::set::{RuleId, RuleSet};
use ablej_host::syntax::Token;
use ablej_host::{Constant, Cx, Diagnostic, Kind, Node, Source, Span, ast};

/// Shadows have a package of their own, so that they see only what any user's file can.
pub(super) const PACKAGE: &str = "ablej.rulefiles";

const RULE_CLASS: &str = "$Rule";
const FILE_CLASS: &str = "$Types";

/// What stands for a statement hole. No copied text has a comment.
pub(crate) const STATEMENT_HOLE: &str = "{/**/}";

/// The local class that holds the members of a `member` template.
pub(super) const MEMBERS_CLASS: &str = "$Members";

pub(super) struct Shadow<'a> {
    file: &'a RuleFile,
    class: String,
    text: String,
    /// Where each copied token starts in the text, and its index in the file.
    copied: Vec<(u32, usize)>,
    /// Where an error goes that is about no token.
    home: Span,
}

impl<'a> Shadow<'a> {
    fn new(file: &'a RuleFile, class: String, home: Span) -> Self {
        Shadow { file, class, text: format!("package {PACKAGE};"), copied: Vec::new(), home }
    }

    /// All of a file's imports, and a field for each of its types.
    pub fn of_file(set: &'a RuleSet, number: usize) -> Self {
        let file = &set.files[number];
        let mut shadow = Shadow::new(file, format!("{FILE_CLASS}{number}"), Span::default());
        file.imports.iter().for_each(|import| shadow.copy_all(import));
        shadow.write(&format!("class {} {{", shadow.class));
        for (index, declared) in file.types.iter().enumerate() {
            shadow.copy_all(&declared.representation);
            shadow.write(&format!("$type{index};"));
        }
        shadow.write("}");
        shadow
    }

    pub fn of_rule(set: &'a RuleSet, id: RuleId) -> Self {
        let file = set.file_of(id);
        let rule = set.rule(id);
        let mut shadow = Shadow::new(file, format!("{RULE_CLASS}{id}"), rule.name_span);

        // Resolving an import reads a class, so those that the rule cannot need are left out.
        let is_needed = |import: &&Tokens| {
            let last = file.spelling(import.end - 2);
            last == "*"
                || file.spelling(import.start + 1) == "module"
                || file.text(rule.span).contains(last)
        };
        file.imports.iter().filter(is_needed).for_each(|import| shadow.copy_all(import));

        shadow.write(&format!("class {} {{ static", shadow.class));
        shadow.header(rule);
        shadow.write("throws java.lang.Throwable {");
        shadow.body(rule);
        shadow.write("} }");
        shadow
    }

    fn header(&mut self, rule: &Rule) {
        self.copy_all(&rule.type_parameter_list);
        match rule.kind {
            RuleKind::Text => self.write("java.lang.String"),
            RuleKind::Check(_) => self.write("java.lang.Object"),
            _ if rule.result.is_empty() => self.write("void"),
            _ => self.copy_all(&rule.result),
        }

        self.write("$template(");
        let values = rule.holes.iter().filter(|hole| hole.kind == HoleKind::Expression);
        for (index, hole) in values.enumerate() {
            self.write(if index == 0 { "final" } else { ", final" });
            self.copy_all(&hole.ty);
            self.write(hole.name.as_str());
        }
        self.write(")");
    }

    fn body(&mut self, rule: &Rule) {
        if let Some(message) = rule.message {
            self.write("java.lang.String $$message =");
            self.copy(message);
            self.write(";");
            for items in [&rule.sought, &rule.template].into_iter().filter(|it| !it.is_empty()) {
                match has_statements(self.file, rule, items) {
                    true => self.enclosed("if (true) {", rule, items, "}"),
                    false => self.enclosed("{ java.lang.Object $$value =", rule, items, "; }"),
                }
            }
            return;
        }

        let (before, after) = match (rule.kind, has_statements(self.file, rule, &rule.template)) {
            (RuleKind::Member, _) => (&*format!("class {MEMBERS_CLASS} {{"), "}"),
            (RuleKind::Statement | RuleKind::Loop, _) | (RuleKind::Void, true) => ("{", "}"),
            (RuleKind::Void, false) => ("", ";"),
            (_, true) => ("return switch (0) { default -> {", "} };"),
            (_, false) => ("return", ";"),
        };
        self.enclosed(before, rule, &rule.template, after);
    }

    fn enclosed(&mut self, before: &str, rule: &Rule, items: &[Item], after: &str) {
        self.write(before);
        self.items(rule, items);
        self.write(after);
    }

    /// A group stands once, and something simple stands for each statement hole and each quote.
    fn items(&mut self, rule: &Rule, items: &[Item]) {
        for item in items {
            match *item {
                Item::Group { ref items, .. } => {
                    self.write("");
                    self.items(rule, items);
                    self.write("");
                }
                Item::Hole { at, hole } if rule.holes[hole].kind.is_statement() => {
                    // A block that never ends is the body of any lambda.
                    let is_lambda_body = self.text.trim_end().ends_with("->");
                    self.stand_in(
                        at,
                        if is_lambda_body { "{ throw null; }" } else { STATEMENT_HOLE },
                    );
                }
                Item::Quote { at, is_line, .. } => {
                    self.stand_in(at, if is_line { "0" } else { "\"\"" })
                }
                Item::Token { at } | Item::Hole { at, .. } | Item::Pasted { at, .. } => {
                    self.copy(at)
                }
            }
        }
    }

    /// Writes text of the shadow's own, with spaces that part it from the tokens around it.
    fn write(&mut self, text: &str) {
        self.text.extend([" ", text, " "]);
    }

    /// Writes text that maps back to a token of the rule file.
    fn stand_in(&mut self, token: usize, text: &str) {
        if self.file.has_gap_before(token) {
            self.text.push(' ');
        }
        self.copied.push((self.text.len() as u32, token));
        self.text.push_str(text);
    }

    fn copy(&mut self, token: usize) {
        self.stand_in(token, self.file.spelling(token));
    }

    fn copy_all(&mut self, tokens: &Tokens) {
        tokens.clone().for_each(|token| self.copy(token));
    }

    pub fn source(&self) -> Source {
        Source { path: self.class.clone().into(), text: self.text.clone() }
    }

    /// The index in the rule file of the token that was copied to this offset, or last before it.
    pub fn token_at(&self, offset: u32) -> Option<usize> {
        let after = self.copied.partition_point(|&(start, _)| start <= offset);
        Some(self.copied[after.checked_sub(1)?].1)
    }

    /// An error in the shadow as one in the rule file.
    pub fn translate(&self, error: Diagnostic) -> Diagnostic {
        let span_of = |offset| Some(self.file.tokens[self.token_at(offset)?].span);
        let first = span_of(error.span.start).filter(|first| first.start >= self.rule_start());
        let span = first.map_or(self.home, |first| {
            let last = span_of(error.span.end.saturating_sub(1)).unwrap_or(first);
            Span::new(first.start, last.end.max(first.end))
        });

        let message = error
            .message
            .replace(&format!("`{}`", self.class), "this template")
            .replace(&format!("`{MEMBERS_CLASS}`"), "this template")
            .replace("the `switch` expression can end", "the template can end")
            .replace("this case can end", "the template can end")
            .replace("out of a `switch` expression", "out of a template");
        Diagnostic { span, message, labels: Vec::new(), ..error }
    }

    /// Where the rule starts, which is after all imports; 0 for a file's own shadow.
    fn rule_start(&self) -> u32 {
        let rule = self.file.rules.iter().find(|rule| rule.name_span == self.home);
        rule.map_or(0, |rule| rule.span.start)
    }
}

/// Whether these items are statements, and not one expression.
fn has_statements(file: &RuleFile, rule: &Rule, items: &[Item]) -> bool {
    use Token::*;
    let token =
        |item: &Item| if let Item::Token { at } = *item { file.tokens[at].token } else { End };
    let starts_statement = |first: &Item| match token(first) {
        OpenBrace | If | While | For | Do | Try | Synchronized => true,
        Switch => rule.kind == RuleKind::Void,
        _ => false,
    };
    match items.last() {
        None => true,
        Some(Item::Group { items: inner, .. }) if has_statements(file, rule, inner) => true,
        Some(&Item::Hole { hole, .. }) if rule.holes[hole].kind.is_statement() => {
            !items.iter().rev().nth(1).is_some_and(|before| token(before) == Greater)
        }
        Some(last) if token(last) == Semicolon => true,
        Some(last) => {
            let mut depth = 0;
            let is_outer_semicolon = |item: &Item| {
                depth += i32::from(matches!(token(item), OpenBrace | OpenParen));
                depth -= i32::from(matches!(token(item), CloseBrace | CloseParen));
                depth == 0 && token(item) == Semicolon
            };
            (token(last) == CloseBrace && starts_statement(&items[0]))
                || items.iter().any(is_outer_semicolon)
        }
    }
}

/// Who wrote the file of this context.
pub(super) fn writer(cx: &Cx) -> Writer {
    let number = |prefix| cx.path().to_str()?.strip_prefix(prefix)?.parse().ok();
    match cx.package() == PACKAGE {
        true => number(RULE_CLASS).map(Writer::Rule).or(number(FILE_CLASS).map(Writer::File)),
        false => None,
    }
    .unwrap_or(Writer::User)
}

pub(super) fn class(cx: &Cx) -> Node {
    let mut declarations = ast::Unit(cx, cx.root()).declarations();
    declarations.find(|&node| cx.kind(node) == Kind::Class).expect("a shadow has a class")
}

pub(super) fn method(cx: &Cx) -> ast::Method<'_, Cx> {
    ast::Method(cx, ast::Class(cx, class(cx)).members().next().expect("a rule has a method"))
}

fn statement(cx: &Cx, index: usize) -> Option<Node> {
    cx.child(method(cx).body()?, index)
}

/// The initial value of the variable that a statement declares.
fn initial_value(cx: &Cx, local: Node) -> Option<Node> {
    ast::Declarator(cx, ast::Local(cx, local).declarators().next()?).value()
}

/// A check's pattern or fix: an expression, or a block.
fn check_part(cx: &Cx, index: usize) -> Option<Node> {
    match statement(cx, index)? {
        test if cx.kind(test) == Kind::If => Some(ast::If(cx, test).then()),
        block => initial_value(cx, cx.child(block, 0)?),
    }
}

pub(super) fn message(cx: &Cx) -> String {
    match statement(cx, 0).and_then(|local| cx.constant(initial_value(cx, local)?)) {
        Some(Constant::String(units)) => String::from_utf16_lossy(&units).trim().replace('\n', " "),
        _ => String::new(),
    }
}

pub(super) fn sought(cx: &Cx) -> Node {
    check_part(cx, 1).expect("a check has a pattern")
}

/// The template or the fix: an expression, a block, or the body of a class. None for a check with
/// no fix.
pub(super) fn template(cx: &Cx, rule: &Rule) -> Option<Node> {
    if rule.kind.is_check() {
        return check_part(cx, 2);
    }

    let only = statement(cx, 0)?;
    match cx.kind(only) {
        Kind::Class => Some(ast::Class(cx, only).body()),
        Kind::ExpressionStatement => cx.child(only, 0),
        Kind::Return => {
            let value = cx.child(only, 0)?;
            let is_wrapper = cx.text(cx.span(value)).starts_with("switch (0) { default -> { ");
            if is_wrapper { ast::Switch(cx, value).items().last() } else { Some(value) }
        }
        _ => Some(only),
    }
}
