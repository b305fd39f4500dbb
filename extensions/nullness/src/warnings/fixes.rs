//! The fixes that a warning offers.

use super::Warner;
use crate::declared::has_annotation;
use ablej_host::{Class, Cx, Edit, Head, Kind, Locate, Name, Node, Report, Span, ast};

const JSPECIFY_NULLABLE: &str = "org.jspecify.annotations.Nullable";

/// Whether `?.` parses with the features that are on, whichever of them provides it.
struct HasSafeCall(bool);

fn insertion(offset: u32, text: impl Into<String>) -> Edit {
    Edit { span: Span::new(offset, offset), text: text.into() }
}

impl Warner<'_> {
    /// Offers to write `a?.b` for the selection or call `a.b`.
    pub(super) fn offer_safe_call(&self, report: Report, member: Node) {
        let cx = self.values.cx;
        let is_plain =
            matches!(cx.kind(member), Kind::Call | Kind::Select) && !cx.is_generated(member);
        let Some(receiver) = is_plain.then(|| cx.child(member, 0)).flatten() else { return };

        // A null in place of a primitive would only move the mistake, and a variable has no `?.`.
        let is_assigned = cx.parent(member).is_some_and(|parent| {
            cx.kind(parent).is_update() && ast::Update(cx, parent).target() == member
        });
        let has_room = cx.is_discarded(member) || cx.type_of(member).is_reference();
        let probe = || HasSafeCall(cx.is_valid_syntax("class A { Object f = a?.b(); }"));
        if is_assigned || !has_room || !cx.shared("", probe).0 {
            return;
        }

        let rest = cx.text(Span::new(cx.span(receiver).end, cx.span(member).end));
        let from_dot = rest.trim_start();
        if from_dot.starts_with('.') {
            report.fix("Use `?.`", [insertion(cx.span(member).end - from_dot.len() as u32, "?")]);
        }
    }

    /// Offers to annotate the type of a method, a field's declarator or a parameter.
    pub(super) fn offer_nullable(&self, report: Report, declaration: Option<Node>) {
        let cx = self.values.cx;
        if let Some(declaration) = declaration
            && let Some(edits) = nullable_edits(cx, declaration)
        {
            report.fix(format!("Make `{}` `@Nullable`", cx.name(declaration)), edits);
        }
    }
}

fn nullable_edits(cx: &Cx, declaration: Node) -> Option<Vec<Edit>> {
    let (owner, ty) = match cx.kind(declaration) {
        _ if cx.is_generated(declaration) => return None,
        Kind::Method => (declaration, ast::Method(cx, declaration).result()?),
        Kind::Parameter => (declaration, ast::Parameter(cx, declaration).ty()),
        Kind::Declarator => {
            // An annotation would reach the other variables of the declaration too.
            let field = ast::Field(cx, cx.parent(declaration)?);
            (field.declarators().count() == 1).then(|| (field.1, field.ty()))?
        }
        _ => return None,
    };
    let has_late_brackets = ast::Parameter(cx, declaration).brackets() > 0;
    let is_annotated = has_annotation(cx, owner, &["NonNull", "Nonnull", "NotNull"]);
    if has_late_brackets || is_annotated || cx.type_of(ty).is_primitive() {
        return None;
    }

    let in_scope = cx.lookup_class(ty, Name::new("Nullable"));
    let annotation = in_scope.or_else(|| cx.class_named(JSPECIFY_NULLABLE))?;
    let mut edits = vec![match is_type_annotation(cx, annotation) {
        true => on_root(cx, ty),
        false => insertion(cx.span(ty).start, "@Nullable "),
    }];
    edits.extend(in_scope.is_none().then(|| import(cx)));
    Some(edits)
}

fn is_type_annotation(cx: &Cx, annotation: Class) -> bool {
    let mut constants = cx.class_annotations(annotation).iter().flat_map(|meta| &meta.constants);
    constants.any(|&constant| constant == "TYPE_USE")
}

/// The annotation where it means the whole type: `String @Nullable []`, `Map.@Nullable Entry`.
fn on_root(cx: &Cx, ty: Node) -> Edit {
    let is_array = |&ty: &Node| matches!(cx.kind(ty), Kind::ArrayType | Kind::VarargsType);
    let element = |ty: &Node| is_array(ty).then(|| ast::ArrayType(cx, *ty).element());

    match cx.kind(ty) {
        _ if is_array(&ty) => {
            let innermost = std::iter::successors(Some(ty), element).last().unwrap_or(ty);
            insertion(cx.span(innermost).end, " @Nullable ")
        }
        Kind::ParameterizedType => on_root(cx, ast::ParameterizedType(cx, ty).base()),
        _ => insertion(Head(ty).locate(cx).1.start, "@Nullable "),
    }
}

fn import(cx: &Cx) -> Edit {
    let line = format!("import {JSPECIFY_NULLABLE};");
    let is_import = |&node: &Node| matches!(cx.kind(node), Kind::Import | Kind::ImportAll);
    let last_import = cx.children(cx.root()).filter(is_import).last();

    match (last_import, ast::Unit(cx, cx.root()).package()) {
        (Some(last), _) => insertion(cx.span(last).end, format!("\n{line}")),
        (None, Some(package)) => insertion(cx.span(package).end, format!("\n\n{line}")),
        (None, None) => insertion(0, format!("{line}\n\n")),
    }
}
