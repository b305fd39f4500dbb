//! Where a template puts a hole, and what that means for the user's code in it.

use super::term::{Term, TermReader};
use super::{Passing, calls, shadow, unnameable};
use crate::checks::brackets;
use crate::file::{HoleKind, Mistake, Rule, RuleKind};
use crate::syntax;
use ablej_host::{Cx, Flags, Kind, Name, Node, Symbol, Type, ast};

#[derive(Clone, Default)]
pub(crate) struct Placing {
    pub enclosure: Enclosure,
    /// Whether it is stored in a variable of its own declared type, so that it needs no cast.
    pub is_initializer: bool,
    /// The method that is called on it, if it stands before a dot.
    pub called: Option<Name>,
    /// How it is passed, if it is an argument that needs no cast.
    pub passing: Option<Passing>,
    /// Whether Java wants a block here.
    pub needs_braces: bool,
    /// The innermost of the template's loops around it, by where that starts in the shadow.
    pub innermost_loop: Option<u32>,
    /// Whether a `switch` of the template lies between it and that loop, or around it if there is
    /// no loop.
    pub is_in_switch: bool,
    /// The name holes that are in scope here.
    pub seen: Vec<Seen>,
    /// For a fix: how tightly an expression must bind to stand here without brackets.
    pub room: u8,
}

#[derive(Clone, Copy)]
pub(crate) struct Seen {
    pub hole: usize,
    pub is_final: bool,
    /// Whether the template declares it inside the same lambda or class.
    pub is_near: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Enclosure {
    #[default]
    None,
    Lambda,
    Class,
}

impl Placing {
    /// `node` stands for the hole in the shadow, below `root`.
    pub(super) fn of(reader: &TermReader, rule: &Rule, root: Node, node: Node) -> Placing {
        let cx = reader.cx;
        let parent = cx.parent(node).unwrap_or(root);
        let is_stored = match cx.kind(parent) {
            Kind::Declarator => !cx.is_inferred(parent),
            Kind::Assign => cx.kind(ast::Assign(cx, parent).target()) == Kind::Name,
            _ => false,
        };
        let is_initializer = is_stored
            && cx.kind(node) == Kind::Name
            && match cx.symbol(node) {
                Symbol::Local { declaration, .. } => cx.type_of(declaration) == cx.type_of(parent),
                _ => false,
            };
        let takes_any_statement = matches!(
            cx.kind(parent),
            Kind::Block
                | Kind::If
                | Kind::While
                | Kind::Do
                | Kind::For
                | Kind::ForEach
                | Kind::Labeled
        );
        let mut placing = Placing {
            is_initializer,
            called: (cx.kind(parent) == Kind::Call && cx.is_target(node)).then(|| cx.name(parent)),
            passing: calls::passing(cx, rule, node),
            needs_braces: !takes_any_statement,
            seen: seen_names(cx, rule, node),
            room: if node == root { 0 } else { brackets::room(cx, node) },
            ..Placing::default()
        };

        for above in
            cx.ancestors(node).take_while(|&above| node != root && Some(above) != cx.parent(root))
        {
            let is_open = placing.innermost_loop.is_none() && placing.enclosure == Enclosure::None;
            match cx.kind(above) {
                Kind::Lambda => placing.enclosure = placing.enclosure.max(Enclosure::Lambda),
                Kind::Body => placing.enclosure = Enclosure::Class,
                Kind::Switch if is_open => placing.is_in_switch = true,
                _ if is_open && is_loop(reader, above) => {
                    placing.innermost_loop = Some(cx.span(above).start)
                }
                _ => {}
            }
        }
        placing
    }
}

/// A `statement` rule passes its holes' jumps on, whatever loops it has.
fn is_loop(reader: &TermReader, node: Node) -> bool {
    let cx = reader.cx;
    if cx.is(node, &syntax::STATEMENT) {
        return crate::uses::known_rule(cx, node)
            .is_some_and(|id| reader.rules.set.rule(id).kind == RuleKind::Loop);
    }

    let is_generated_loop = |part| cx.is_generated(part) && cx.kind(part).is_loop();
    let is_extensions =
        cx.kind(node) == Kind::Extension && cx.production(node).sort == ablej_host::sort::STATEMENT;
    cx.kind(node).is_loop()
        || (is_extensions && cx.descendants(cx.effective(node)).any(is_generated_loop))
}

fn seen_names(cx: &Cx, rule: &Rule, node: Node) -> Vec<Seen> {
    let enclosure =
        |node| cx.ancestors(node).find(|&it| matches!(cx.kind(it), Kind::Lambda | Kind::Body));
    let names = rule.holes.iter().enumerate().filter(|(_, hole)| hole.kind == HoleKind::Name);
    let seen = names.filter_map(|(hole, written)| {
        let (declaration, is_final) = match cx.lookup_variable(node, written.name)? {
            Symbol::Local { declaration, is_final, .. } => (declaration, is_final),
            Symbol::Field(field) => {
                (declaration_of(cx, written.name)?, cx.field_flags(field).has(Flags::FINAL))
            }
            _ => return None,
        };
        // A variable's own initializer would make its type wait for itself.
        let is_own_value = cx.ancestors(node).any(|above| above == declaration);
        let is_near = enclosure(declaration) == enclosure(node);
        (!is_own_value).then_some(Seen { hole, is_final, is_near })
    });
    seen.collect()
}

/// The first node of the shadow that declares a variable of this name.
fn declaration_of(cx: &Cx, name: Name) -> Option<Node> {
    let is_it = |&node: &Node| cx.kind(node) == Kind::Identifier && cx.name(node) == name;
    let declares = |&node: &Node| {
        matches!(cx.kind(node), Kind::Declarator | Kind::Parameter) || cx.is(node, &syntax::PART)
    };
    let identifiers = cx.descendants(shadow::method(cx).body()?).filter(is_it);
    identifiers.filter_map(|identifier| cx.parent(identifier)).find(declares)
}

/// The type of the variable that the template declares under a name hole, if it declares one.
pub(super) fn variable_type(
    reader: &TermReader,
    name: Name,
) -> Result<Option<Term>, Option<Mistake>> {
    let cx = reader.cx;
    let Some(declaration) = declaration_of(cx, name) else { return Ok(None) };
    let ty = cx.type_of(declaration);
    if ty == Type::UNKNOWN {
        return Ok(None);
    }

    // A variable of the file's own type is of that type to the user too.
    let written = match cx.kind(declaration) {
        Kind::Declarator => cx.parent(declaration).map(|local| ast::Local(cx, local).ty()),
        Kind::Parameter => Some(ast::Parameter(cx, declaration).ty()),
        _ => None,
    };
    let written = written.filter(|&it| cx.kind(it) != Kind::InferredType && cx.type_of(it) == ty);
    let term =
        written.and_then(|it| reader.of_node(it)).or_else(|| reader.of_type(cx.types().upward(ty)));
    term.map(Some).ok_or_else(|| unnameable(cx, declaration))
}
