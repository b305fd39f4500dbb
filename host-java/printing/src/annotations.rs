//! Annotations on a type that an extension gives a simple name.
//!
//! The translation spells such a type in full, and Java wants a type's annotation before the last
//! part of its name (JLS 9.7.4). So `@NonNull complex` becomes `ablej.runtime.@NonNull Complex`.

use super::Printer;
use crate::{Cx, Kind, Node, ast, sort};

impl Printer<'_> {
    /// Prints `name`, which spells the generated type `node`, with the annotations of the written
    /// type that it stands for.
    pub(super) fn annotated_name(&mut self, name: &str, node: Node) {
        let cx = self.cx;
        let written = cx.origin(node);
        if cx.level() < 8 || cx.production(written).sort != sort::TYPE || !is_respelled(cx, written)
        {
            return self.emit(name);
        }

        let last_part = name.split('<').next().and_then(|base| base.rfind('.'));
        let (qualifier, simple_name) = name.split_at(last_part.map_or(0, |dot| dot + 1));

        // An annotation that is no modifier is its parent's text, so it has just been printed.
        let printed = printed_before(cx, written, &self.out);
        if printed < self.out.len() {
            let space = if self.out[..printed].ends_with(char::is_alphanumeric) { " " } else { "" };
            self.out.insert_str(printed, &format!("{space}{qualifier}"));
        } else {
            self.emit(qualifier);
        }

        let modifiers = modifiers_before(cx, written).into_iter();
        for annotation in modifiers.flat_map(|modifiers| cx.children(modifiers)) {
            if moves_to_type(cx, annotation) {
                self.source(cx.span(annotation).start, cx.span(annotation).end);
                self.space();
            }
        }
        self.emit(simple_name);
    }
}

/// Whether an annotation among a declaration's modifiers is printed inside the declared type,
/// since it is meant for that type alone.
pub(super) fn moves_to_type(cx: &Cx, annotation: Node) -> bool {
    if cx.level() < 8 || cx.kind(annotation) != Kind::Annotation || cx.is_generated(annotation) {
        return false;
    }
    let Some(declaration) =
        cx.parent_of_kind(annotation, Kind::Modifiers).and_then(|modifiers| cx.parent(modifiers))
    else {
        return false;
    };

    let is_type = |&child: &Node| cx.production(child).sort == sort::TYPE;
    let own_target = match cx.kind(declaration) {
        Kind::Method => "METHOD",
        Kind::Local => "LOCAL_VARIABLE",
        Kind::Parameter => "PARAMETER",
        Kind::Field | Kind::Extension => "FIELD",
        _ => return false,
    };
    let declared = cx.children(declaration).find(is_type);
    if !declared.is_some_and(|ty| is_respelled(cx, first_name(cx, ty))) {
        return false;
    }

    let class = cx.type_of(ast::Annotation(cx, annotation).class()).class();
    let mut meta = class.into_iter().flat_map(|class| cx.class_annotations(class));
    let target = meta.find(|meta| cx.qualified_name(meta.class) == "java.lang.annotation.Target");
    target.is_some_and(|target| {
        let has = |place: &str| target.constants.iter().any(|&constant| constant == place);
        has("TYPE_USE") && !has(own_target)
    })
}

/// Whether an extension has the written type printed under another name.
fn is_respelled(cx: &Cx, written: Node) -> bool {
    cx.known_forward(written).is_some_and(|forward| cx.kind(forward) == Kind::KnownType)
}

/// The part of a written type that its text starts with.
fn first_name(cx: &Cx, written: Node) -> Node {
    let starts_alike = |&child: &Node| cx.span(child).start == cx.span(written).start;
    let first = cx.children(written).find(starts_alike);
    first.map_or(written, |first| first_name(cx, first))
}

/// The modifiers of the declaration whose type starts with `written`.
fn modifiers_before(cx: &Cx, written: Node) -> Option<Node> {
    let is_type = |node: Node| cx.production(node).sort == sort::TYPE;
    let declaration = cx.ancestors(written).find(|&above| !is_type(above))?;
    let declared = cx.children(declaration).find(|&child| is_type(child))?;
    let modifiers = cx.children(declaration).find(|&child| cx.kind(child) == Kind::Modifiers);
    modifiers.filter(|_| first_name(cx, declared) == written)
}

/// Where in `out` the annotations start that stand right before `written`; the end if none do.
fn printed_before(cx: &Cx, written: Node, out: &str) -> usize {
    let asides = cx.children(cx.root()).last().filter(|&last| cx.kind(last) == Kind::Asides);
    let start = cx.span(written).start;
    let earlier: Vec<Node> = asides
        .into_iter()
        .flat_map(|asides| cx.children(asides))
        .filter(|&aside| cx.kind(aside) == Kind::Annotation && cx.span(aside).end <= start)
        .collect();

    let mut printed = out.len();
    for &annotation in earlier.iter().rev() {
        let text = cx.file.parsed.text.original(cx.span(annotation));
        match out[..printed].trim_end().strip_suffix(text) {
            Some(before) => printed = before.len(),
            None => break,
        }
    }

    printed
}
