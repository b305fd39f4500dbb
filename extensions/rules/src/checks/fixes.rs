//! Writes a check's fix as edits of the user's text, with the imports and brackets that it needs.

use super::brackets::{room, tightness};
use super::search::{Found, Search};
use crate::compile::template::Piece;
use crate::compile::term::Term;
use ablej_host::syntax::{Token, tokens_of};
use ablej_host::{Constant, Cx, Edit, Kind, Name, Node, Span, ast};

struct Fixer<'a> {
    search: &'a Search<'a>,
    node: Node,
    imports: Vec<Name>,
}

/// The text that takes the node's place, and all edits. None if the check has no fix.
pub(super) fn edits(search: &Search, node: Node) -> Option<(String, Vec<Edit>)> {
    let cx = search.cx;
    let template = Some(&search.compiled.template).filter(|it| !it.pieces.is_empty())?;
    let mut fixer = Fixer { search, node, imports: Vec::new() };
    let pieces =
        template.pieces.iter().map(|piece| fixer.piece(piece)).collect::<Option<String>>()?;
    let replacement = pieces.trim().to_owned();

    // A fix that is one hole alone binds as tightly as what fills that hole.
    let is_hole_or_space = |piece: &Piece| {
        matches!(piece, Piece::Hole(_)) || matches!(piece, Piece::Text(it) if it.trim().is_empty())
    };
    let own_tightness = match template.pieces.iter().find(|it| matches!(it, Piece::Hole(_))) {
        Some(&Piece::Hole(hole)) if template.pieces.iter().all(is_hole_or_space) => {
            fixer.tightness_of(hole)
        }
        _ => template.tightness,
    };
    let is_among_statements =
        cx.parent(node).is_some_and(|it| matches!(cx.kind(it), Kind::Block | Kind::SwitchBlock));
    let text = match template.has_statements {
        true if !is_among_statements && needs_braces(&replacement) => {
            format!("{{ {replacement} }}")
        }
        false if own_tightness < room(cx, node) => format!("({replacement})"),
        _ => replacement.clone(),
    };

    let mut edits: Vec<Edit> = fixer.imports.iter().map(|&class| import(cx, class)).collect();
    edits.push(Edit { span: cx.span(node), text });
    Some((replacement, edits))
}

/// Whether the text may be more or less than one statement, or may take an `else` that follows it.
fn needs_braces(statements: &str) -> bool {
    let count = |token| tokens_of(statements).filter(|lexeme| lexeme.token == token).count();
    count(Token::Semicolon) != 1 || count(Token::If) + count(Token::OpenBrace) > 0
}

impl Fixer<'_> {
    fn tightness_of(&self, hole: usize) -> u8 {
        match self.search.holes[hole] {
            Some(Found::Node(node)) => tightness(self.search.cx, node),
            _ => u8::MAX,
        }
    }

    /// The user's own text, with any Unicode escapes as they were written.
    fn text_of(&self, hole: usize) -> Option<&str> {
        let cx = self.search.cx;
        let Found::Node(node) = self.search.holes[hole]? else { return Some("this") };
        let (source, span) = cx.source_at((cx.file_id(), cx.span(node)));
        Some(&source.text[span.range()])
    }

    fn piece(&mut self, piece: &Piece) -> Option<String> {
        let cx = self.search.cx;
        Some(match *piece {
            Piece::Text(ref text) => text.clone(),
            Piece::Inferred { term: ref class @ Term::Class { .. }, is_diamond: true }
                if cx.level() >= 8 =>
            {
                self.java_type(&class.raw()) + "<>"
            }
            Piece::Inferred { is_diamond: false, .. } if cx.level() >= 10 => "var".to_owned(),
            Piece::Type(ref term) | Piece::Inferred { ref term, .. } => self.java_type(term),
            Piece::Own(name) => self.variable(name),
            Piece::RuleName(name) => name.to_string(),
            Piece::Hole(hole) => {
                let room = self.search.compiled.template.placings[hole].as_ref()?.room;
                let text = self.text_of(hole)?;
                if self.tightness_of(hole) < room { format!("({text})") } else { text.to_owned() }
            }
            Piece::Quote { hole, is_line: false } => Constant::from(self.text_of(hole)?).to_java(),
            _ => return None,
        })
    }

    /// The user's name for one of the pattern's variables, or else one that is free here.
    fn variable(&self, name: Name) -> String {
        let cx = self.search.cx;
        if let Some((_, users)) = self.search.variables.iter().find(|(own, _)| *own == name) {
            return users.to_string();
        }

        let is_free = |it: &String| cx.lookup_variable(self.node, Name::new(it)).is_none();
        let numbered = (2..).map(|number| format!("{name}{number}"));
        [name.to_string()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
    }

    fn java_type(&mut self, term: &Term) -> String {
        let search = self.search;
        term.spell(search.cx, &mut |leaf| match *leaf {
            Term::Class { outermost, .. } => self.class(outermost),
            Term::Own(id) => search.rules.set.declared_type(id).1.name.to_string(),
            Term::Parameter(index) => {
                let hole = search.rule.type_hole(index);
                hole.and_then(|hole| self.text_of(hole)).unwrap_or("Object").to_owned()
            }
            _ => String::new(),
        })
    }

    /// A class by its simple name, which is imported if it is free. Otherwise by its full name.
    fn class(&mut self, qualified: Name) -> String {
        let cx = self.search.cx;
        let simple = Name::new(qualified.as_str().rsplit('.').next().unwrap_or_default());
        let is_taken =
            |other: &Name| *other != qualified && other.as_str().ends_with(&format!(".{simple}"));
        match cx.lookup_class(self.node, simple) {
            _ if cx.lookup_variable(self.node, simple).is_some() => qualified.to_string(),
            Some(class) if cx.qualified_name(class) == qualified => simple.to_string(),
            None if !self.imports.iter().any(is_taken) => {
                self.imports.extend((!self.imports.contains(&qualified)).then_some(qualified));
                simple.to_string()
            }
            _ => qualified.to_string(),
        }
    }
}

/// An import on a line of its own, in alphabetical order if the others are.
fn import(cx: &Cx, class: Name) -> Edit {
    let text =
        cx.text(Span::new(0, cx.children(cx.root()).map(|it| cx.span(it).end).max().unwrap_or(0)));
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|&end| text.contains(end)).unwrap_or("\n");
    let line = format!("import {class};");
    let insert = |at: u32, text| Edit { span: Span::new(at, at), text };
    let end_of_line = |node| {
        let end = cx.span(node).end;
        let rest = text[end as usize..].split(['\r', '\n']).next().unwrap_or_default();
        if rest.trim().is_empty() || rest.trim_start().starts_with("//") {
            end + rest.len() as u32
        } else {
            end
        }
    };

    let unit = ast::Unit(cx, cx.root());
    let is_import = |&node: &Node| {
        matches!(
            cx.kind(node),
            Kind::Import | Kind::ImportAll | Kind::ImportStatic | Kind::ImportStaticAll
        )
    };
    let imports: Vec<Node> = unit.declarations().filter(is_import).collect();
    let is_later = |&&other: &&Node| {
        matches!(cx.kind(other), Kind::Import | Kind::ImportAll) && *cx.text(cx.span(other)) > *line
    };
    match (imports.iter().find(is_later), imports.last(), unit.package()) {
        (Some(&later), ..) => insert(cx.span(later).start, format!("{line}{line_end}")),
        (None, Some(&last), _) => insert(end_of_line(last), format!("{line_end}{line}")),
        (None, None, Some(package)) => {
            insert(end_of_line(package), format!("{line_end}{line_end}{line}"))
        }
        (None, None, None) => insert(0, format!("{line}{line_end}{line_end}")),
    }
}
