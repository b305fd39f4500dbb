//! The classes and members that files declare.

use super::declarations::written_name;
use super::mentions::class_category;
use super::{Category, Editor, IsCancelled, original};
use crate::{Cx, Flags, Kind, Node, Span, ast};
use std::path::{Path, PathBuf};

/// How deep nested classes are listed. Clients refuse an outline that is much deeper.
const DEEPEST: usize = 30;

/// A class or a member.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Declaration {
    /// Its simple name.
    pub name: &'static str,
    /// What it is.
    pub category: Category,
    /// Its type or its parameters, as they are written.
    pub detail: String,
    /// The name of the class or the package that it is in.
    pub container: &'static str,
    /// The whole declaration.
    pub span: Span,
    /// Its name.
    pub name_span: Span,
    /// Its members.
    pub members: Vec<Declaration>,
}

impl Editor {
    /// What a file declares. An extension's construct counts as what it forwards to.
    pub fn outline(&mut self, path: &Path) -> Vec<Declaration> {
        self.workspace.ask(path, outline).unwrap_or_default()
    }

    /// The declarations, without their members, whose names hold the letters of `query` in order.
    /// The closest come first.
    pub fn find_declarations(
        &mut self,
        query: &str,
        is_cancelled: IsCancelled,
    ) -> Vec<(PathBuf, Declaration)> {
        let of_file = |cx: &Cx| {
            let mut pending = outline(cx);
            let mut found = Vec::new();
            while let Some(mut declaration) = pending.pop() {
                pending.append(&mut declaration.members);
                if declaration.category != Category::Constructor
                    && holds_in_order(declaration.name, query)
                {
                    found.push((cx.path().to_owned(), declaration));
                }
            }
            found
        };

        let mut found: Vec<_> =
            self.workspace.ask_each(|_| !is_cancelled(), of_file).into_iter().flatten().collect();
        let lower = query.to_lowercase();
        found.sort_by_cached_key(|(_, one)| {
            (!one.name.to_lowercase().starts_with(&lower), one.name.len(), one.name)
        });
        found
    }
}

/// Whether `name` has all the `letters` in order, ignoring case.
pub(super) fn holds_in_order(name: &str, letters: &str) -> bool {
    let mut rest = name.chars().flat_map(char::to_lowercase);
    letters.chars().flat_map(char::to_lowercase).all(|letter| rest.any(|other| other == letter))
}

fn outline(cx: &Cx) -> Vec<Declaration> {
    declarations(cx, cx.declarations(cx.root()), cx.package().as_str(), 0)
}

fn declarations(
    cx: &Cx,
    nodes: Vec<Node>,
    container: &'static str,
    depth: usize,
) -> Vec<Declaration> {
    let written = |node| cx.text(cx.span(node)).split_whitespace().collect::<Vec<_>>().join(" ");
    // A type that a forward made up is not shown.
    let type_of = |owner| {
        Some(ast::Parameter(cx, owner).ty()).filter(|&ty| cx.origin(ty) != cx.origin(owner))
    };
    let written_type = |owner| type_of(owner).map(written).unwrap_or_default();

    let declaration = |node, whole, category, detail| {
        let name = written_name(cx, node)?;
        let whole = cx.span(whole);
        let span = original(cx, Span::new(whole.start.min(name.start), whole.end.max(name.end)));
        let name_span = original(cx, name);
        let members = Vec::new();
        Some(Declaration {
            name: cx.name(node).as_str(),
            category,
            detail,
            container,
            span,
            name_span,
            members,
        })
    };

    let mut found = Vec::new();
    for node in nodes {
        match cx.kind(node) {
            Kind::Class if depth < DEEPEST => {
                let class = ast::Class(cx, node);
                let members = class.components().chain(cx.declarations(class.body())).collect();
                let mut members = declarations(cx, members, cx.name(node).as_str(), depth + 1);
                let category = class_category(cx.class_flags(cx.declared_class(node)));
                // A generated class that the user did not name gives its members to its container.
                match declaration(node, node, category, String::new()) {
                    Some(class) => {
                        members.retain(|member| member.name_span != class.name_span);
                        found.push(Declaration { members, ..class });
                    }
                    None => found.append(&mut members),
                }
            }
            Kind::Field => {
                let category = if cx.flags(node).has(Flags::ENUM) {
                    Category::EnumConstant
                } else {
                    Category::Field
                };
                let field =
                    |declarator| declaration(declarator, node, category, written_type(node));
                found.extend(ast::Field(cx, node).declarators().filter_map(field));
            }
            Kind::Parameter => {
                found.extend(declaration(node, node, Category::Field, written_type(node)))
            }
            kind @ (Kind::Method | Kind::Constructor) => {
                let types: Vec<String> =
                    ast::Method(cx, node).parameters().filter_map(type_of).map(written).collect();
                let category =
                    if kind == Kind::Method { Category::Method } else { Category::Constructor };
                found.extend(declaration(node, node, category, format!("({})", types.join(", "))));
            }
            _ => {}
        }
    }

    found
}
