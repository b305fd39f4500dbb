//! Reads the declarations of a rule file. After a mistake it goes on with the next one.

use super::cursor::{Cursor, lex};
use super::{
    Binds, Form, Hole, HoleKind, Mistake, Rule, RuleFile, RuleKind, Tokens, TypeDeclaration,
    pattern, template,
};
use crate::diagnostics;
use ablej_host::syntax::Token;
use ablej_host::{Name, Operator, Severity, Source, Span};

/// These keep the time that a file takes in step with its size.
const MOST_DECLARATIONS: usize = 1_000;
const MOST_HOLES: usize = 100;

struct Reader<'a> {
    cursor: Cursor<'a>,
    docs: &'a [Span],
    file: &'a mut RuleFile,
}

pub(super) fn read(name: Name, source: Source) -> RuleFile {
    let is_too_large = source.text.len() > RuleFile::LARGEST;
    let text = match source.text.strip_prefix('\u{FEFF}') {
        _ if is_too_large => "",
        Some(rest) => rest,
        None => &source.text,
    };
    let (tokens, docs) = lex(text);

    let summary = docs.first().map(|&doc| doc_text(&text[doc.range()])).unwrap_or_default();
    let mut file = RuleFile {
        name,
        source: Source { path: source.path.clone(), text: text.to_owned() },
        summary: summary.split("\n\n").next().unwrap_or_default().replace('\n', " "),
        tokens: Vec::new(),
        requires: Vec::new(),
        imports: Vec::new(),
        types: Vec::new(),
        rules: Vec::new(),
        errors: Vec::new(),
        is_checked_whole: true,
    };

    if is_too_large {
        file.report((Span::default(), diagnostics::file_too_large(RuleFile::LARGEST >> 10)));
    } else {
        let cursor = Cursor { text, tokens: &tokens, at: 0 };
        Reader { cursor, docs: &docs, file: &mut file }.declarations();
    }
    RuleFile { tokens, ..file }
}

/// A doc comment without its stars and its indentation.
fn doc_text(comment: &str) -> String {
    let inside = comment.get(3..comment.len() - 2).unwrap_or_default();
    let lines: Vec<&str> =
        inside.lines().map(|line| line.trim().trim_start_matches('*').trim_start()).collect();
    lines.join("\n").trim().to_owned()
}

impl Reader<'_> {
    fn declarations(&mut self) {
        if self.cursor.spelling(0) == "extension" {
            self.recovering(Reader::heading);
        } else {
            let wanted = format!("`extension {};`", self.file.name);
            self.file.report(self.cursor.expected(&wanted));
        }

        for count in 0.. {
            if self.cursor.peek(0) == Token::End {
                return;
            }
            if count == MOST_DECLARATIONS {
                let message =
                    diagnostics::too_many("a rule file", MOST_DECLARATIONS, "declarations");
                return self.file.report((self.cursor.span(), message));
            }

            self.recovering(match (self.cursor.spelling(0), self.cursor.peek(2)) {
                ("requires", Token::Comma | Token::Semicolon) => Reader::requirements,
                ("import", _) => Reader::import,
                ("type", Token::Assign) => Reader::type_declaration,
                _ => Reader::rule,
            });
        }
    }

    /// After a mistake, reading goes on at the next line that is indented no further than the
    /// declaration was, and that could start one.
    fn recovering(&mut self, read: fn(&mut Self) -> Result<(), Mistake>) {
        let first = self.cursor.at;
        let Err(mistake) = read(self) else { return };
        self.file.report(mistake);

        let cursor = self.cursor;
        let indentation = |at: usize| {
            let gap_start = at.checked_sub(1).map_or(0, |before| cursor.tokens[before].span.end);
            let gap = &cursor.text[gap_start as usize..cursor.tokens[at].span.start as usize];
            gap.rfind(['\n', '\r']).map(|line_end| gap.len() - line_end - 1)
        };
        let deepest = indentation(first).unwrap_or(0);
        let starts_declaration = |&at: &usize| {
            indentation(at).is_some_and(|depth| depth <= deepest)
                && !matches!(cursor.moved_to(at).spelling(0), "{" | "}" | "=" | "fix" | "binds")
        };
        let end = cursor.tokens.len() - 1;
        self.cursor.at = (first + 1..end).find(starts_declaration).unwrap_or(end);
    }

    fn heading(&mut self) -> Result<(), Mistake> {
        self.cursor.expect("extension")?;
        let (declared, span) = self.cursor.name("the extension's name")?;
        self.cursor.expect(";")?;
        if declared != self.file.name {
            self.file.report((span, diagnostics::misnamed_extension(declared, self.file.name)));
        }
        Ok(())
    }

    fn requirements(&mut self) -> Result<(), Mistake> {
        self.cursor.expect("requires")?;
        loop {
            self.file.requires.push(self.cursor.name("a feature's name")?);
            if !self.cursor.accept(",") {
                return self.cursor.expect(";");
            }
        }
    }

    fn import(&mut self) -> Result<(), Mistake> {
        let first = self.cursor.at;
        self.cursor.expect("import")?;
        if !self.cursor.accept("static") && self.cursor.peek(1) != Token::Dot {
            self.cursor.accept("module");
        }

        self.cursor.name("a package")?;
        while self.cursor.accept(".") && !self.cursor.accept("*") {
            self.cursor.name("a name")?;
        }
        self.cursor.expect(";")?;
        self.file.imports.push(first..self.cursor.at);
        Ok(())
    }

    fn type_declaration(&mut self) -> Result<(), Mistake> {
        let doc = self.doc();
        self.cursor.expect("type")?;
        let (name, name_span) = self.cursor.name("the type's name")?;
        self.cursor.expect("=")?;
        let representation = self.java_type()?;
        self.cursor.expect(";")?;

        if self.file.types.iter().any(|earlier| earlier.name == name) {
            return Err((name_span, diagnostics::declared_twice(name)));
        }
        self.file.types.push(TypeDeclaration { name, name_span, doc, representation });
        Ok(())
    }

    /// The doc comment before the next token.
    fn doc(&self) -> String {
        let before = self.cursor.at.checked_sub(1).map(|before| self.cursor.tokens[before]);
        let gap = Span::new(before.map_or(0, |before| before.span.end), self.cursor.span().start);
        let earlier = &self.docs[..self.docs.partition_point(|doc| doc.start < gap.end)];
        let doc = earlier.last().filter(|&&doc| gap.contains(doc));
        doc.map(|doc| doc_text(&self.cursor.text[doc.range()])).unwrap_or_default()
    }

    fn rule(&mut self) -> Result<(), Mistake> {
        let first = self.cursor.at;
        let doc = self.doc();
        let type_parameter_list = self.angle_brackets()?;
        let (kind, result) = self.result()?;
        let (name, name_span) = self.cursor.name("the rule's name")?;
        let mut rule = Rule {
            name,
            name_span,
            span: name_span,
            header: name_span,
            doc,
            kind,
            type_parameter_list,
            type_parameters: Vec::new(),
            result,
            holes: self.holes()?,
            form: Form::default(),
            sought: Vec::new(),
            template: Vec::new(),
            message: None,
            is_faulty: false,
        };
        self.add_type_parameters(&mut rule)?;
        check_holes(&rule)?;

        let binds = self.binds()?;
        let pattern = if kind.is_conversion() { 0..0 } else { self.filled_braces("a pattern")? };
        rule.header = self.cursor.span_from(first);
        if (self.cursor.spelling(0), self.cursor.spelling(1)) != ("=", ">") {
            return Err(self.cursor.expected("`=>`"));
        }
        self.cursor.at += 2;
        let template = self.message_and_template(&mut rule)?;
        rule.span = self.cursor.span_from(first);

        // The rule's end is known now, so its other mistakes need no recovery.
        if let Err(mistake) = self.read_pattern(&mut rule, pattern, binds) {
            self.file.report(mistake);
            return Ok(());
        }
        match template::read(self.cursor, template, &rule) {
            Ok(items) => rule.template = items,
            Err(mistake) => {
                self.file.report(mistake);
                rule.is_faulty = true;
            }
        }
        self.file.rules.push(rule);
        Ok(())
    }

    fn read_pattern(
        &self,
        rule: &mut Rule,
        tokens: Tokens,
        binds: Option<Binds>,
    ) -> Result<(), Mistake> {
        if rule.kind.is_check() {
            rule.sought = template::read_sought(self.cursor, tokens, rule)?;
        } else if !rule.kind.is_conversion() {
            let span = self.cursor.moved_to(tokens.end).span_from(tokens.start);
            let elements = pattern::read(self.cursor, tokens, rule)?;
            rule.form = Form::of(elements, rule, binds).map_err(|message| (span, message))?;
        }
        Ok(())
    }

    /// Reads what follows `=>`, and gives the tokens of the template or the fix.
    fn message_and_template(&mut self, rule: &mut Rule) -> Result<Tokens, Mistake> {
        match rule.kind {
            RuleKind::Check(_) if self.cursor.peek(0) == Token::StringLiteral => {
                rule.message = Some(self.cursor.at);
                self.cursor.at += 1;
                if self.cursor.accept("fix") { self.filled_braces("a fix") } else { Ok(0..0) }
            }
            RuleKind::Check(_) => Err(self.cursor.expected("a message in quotes")),
            _ if rule.result.is_empty() && rule.kind != RuleKind::Text => self.cursor.brackets("{"),
            _ => self.filled_braces("a template"),
        }
    }

    fn filled_braces(&mut self, wanted: &str) -> Result<Tokens, Mistake> {
        let inside = self.cursor.brackets("{")?;
        if inside.is_empty() {
            return Err(self.cursor.moved_to(inside.end).expected(wanted));
        }
        Ok(inside)
    }

    fn result(&mut self) -> Result<(RuleKind, Tokens), Mistake> {
        let kind = match self.cursor.spelling(0) {
            "void" => RuleKind::Void,
            "statement" => RuleKind::Statement,
            "loop" => RuleKind::Loop,
            "member" => RuleKind::Member,
            "text" => RuleKind::Text,
            "warning" => RuleKind::Check(Severity::Warning),
            "error" => RuleKind::Check(Severity::Error),
            "implicit" => RuleKind::Implicit,
            "explicit" => RuleKind::Explicit,
            _ => RuleKind::Value,
        };
        if kind == RuleKind::Value || self.cursor.peek(1) == Token::Dot {
            return Ok((RuleKind::Value, self.java_type()?));
        }

        self.cursor.at += 1;
        let has_type = matches!(kind, RuleKind::Implicit | RuleKind::Explicit);
        Ok((kind, if has_type { self.java_type()? } else { 0..0 }))
    }

    /// Passes a type. Java's parser judges what stands between its angle brackets later.
    fn java_type(&mut self) -> Result<Tokens, Mistake> {
        let first = self.cursor.at;
        loop {
            if ablej_java5::tokens::is_primitive(self.cursor.peek(0)) {
                self.cursor.at += 1;
            } else {
                self.cursor.name("a type")?;
            }

            self.angle_brackets()?;
            if self.cursor.peek(1) == Token::Dot || !self.cursor.accept(".") {
                break;
            }
        }

        while self.cursor.accept("[") {
            self.cursor.expect("]")?;
        }
        Ok(first..self.cursor.at)
    }

    /// Passes `<…>`, if that comes next.
    fn angle_brackets(&mut self) -> Result<Tokens, Mistake> {
        let first = self.cursor.at;
        let mut depth = 0;
        while depth > 0 || (self.cursor.at == first && self.cursor.peek(0) == Token::Less) {
            if matches!(self.cursor.spelling(0), "" | "(" | ")" | "{" | "}" | ";" | "=") {
                return Err(self.cursor.expected("`>`"));
            }
            depth += angle_step(self.cursor.peek(0));
            self.cursor.at += 1;
        }
        Ok(first..self.cursor.at)
    }

    fn add_type_parameters(&self, rule: &mut Rule) -> Result<(), Mistake> {
        let mut depth = 0;
        for at in rule.type_parameter_list.clone() {
            let token = self.cursor.tokens[at].token;
            depth += angle_step(token);
            if depth != 1 || !matches!(token, Token::Less | Token::Comma) {
                continue;
            }

            let (name, span) = self.cursor.moved_to(at + 1).name("a type parameter")?;
            if name.as_str().starts_with('$') {
                let kind = HoleKind::Type(rule.type_parameters.len());
                rule.holes.push(Hole { name, span, kind, ty: 0..0, is_repeated: false });
            } else if rule.kind == RuleKind::Member {
                let why = "a member is declared before any type can be inferred, so the pattern \
                           must give this one: start its name with `$`";
                return Err((span, diagnostics::not_allowed(why)));
            }
            rule.type_parameters.push(name);
        }
        Ok(())
    }

    fn holes(&mut self) -> Result<Vec<Hole>, Mistake> {
        self.cursor.expect("(")?;
        let mut holes = Vec::new();
        while !self.cursor.accept(")") {
            if !holes.is_empty() && !self.cursor.accept(",") {
                return Err(self.cursor.expected("`,` or `)`"));
            }
            holes.push(self.hole()?);
        }
        Ok(holes)
    }

    fn hole(&mut self) -> Result<Hole, Mistake> {
        let is_package = self.cursor.peek(1) == Token::Dot && self.cursor.peek(2) != Token::Dot;
        let kind = match self.cursor.spelling(0) {
            _ if is_package => HoleKind::Expression,
            "statement" => HoleKind::Statement,
            "block" => HoleKind::Block,
            "name" => HoleKind::Name,
            _ => HoleKind::Expression,
        };
        let ty = if kind == HoleKind::Expression {
            self.java_type()?
        } else {
            self.cursor.at += 1;
            0..0
        };

        let is_repeated = (0..3).all(|distance| self.cursor.peek(distance) == Token::Dot);
        self.cursor.at += if is_repeated { 3 } else { 0 };

        let wanted = "a hole's name, which starts with `$`";
        if self.cursor.spelling(0).strip_prefix('$').is_none_or(str::is_empty) {
            return Err(self.cursor.expected(wanted));
        }
        let (name, span) = self.cursor.name(wanted)?;
        Ok(Hole { name, span, kind, ty, is_repeated })
    }

    fn binds(&mut self) -> Result<Option<Binds>, Mistake> {
        if !self.cursor.accept("binds") {
            return Ok(None);
        }

        let offset = match self.cursor.spelling(0) {
            "above" => 1,
            "like" => 0,
            "below" => -1,
            _ => return Err(self.cursor.expected("`like`, `above` or `below`")),
        };
        self.cursor.at += 1;

        let operator = Operator::binary(self.cursor.spelling(0))
            .filter(|operator| operator.precedence() > 0)
            .ok_or_else(|| self.cursor.expected("one of Java's binary operators"))?;
        self.cursor.at += 1;
        Ok(Some(Binds { operator, offset }))
    }
}

/// How a token changes the depth of angle brackets.
fn angle_step(token: Token) -> i32 {
    match token {
        Token::Less => 1,
        Token::Greater => -1,
        Token::ShiftRight => -2,
        Token::ShiftRightUnsigned => -3,
        _ => 0,
    }
}

fn check_holes(rule: &Rule) -> Result<(), Mistake> {
    if rule.holes.len() + rule.type_parameters.len() > MOST_HOLES {
        let message = diagnostics::too_many("a rule", MOST_HOLES, "holes and type parameters");
        return Err((rule.name_span, message));
    }

    for (index, hole) in rule.holes.iter().enumerate() {
        if rule.holes[..index].iter().any(|earlier| earlier.name == hole.name) {
            return Err((hole.span, diagnostics::declared_twice(hole.name)));
        }
        if rule.kind.is_check() && (hole.is_repeated || hole.kind == HoleKind::Name) {
            let why = "a check's hole is one expression, statement or type";
            return Err((hole.span, diagnostics::not_allowed(why)));
        }
    }

    let is_value = |hole: &Hole| hole.kind == HoleKind::Expression && !hole.is_repeated;
    let takes_one_value =
        rule.type_parameters.is_empty() && matches!(&rule.holes[..], [only] if is_value(only));
    if rule.kind.is_conversion() && !takes_one_value {
        let why = "a conversion has one hole, for an expression, and no type parameters";
        return Err((rule.name_span, diagnostics::not_allowed(why)));
    }
    Ok(())
}
