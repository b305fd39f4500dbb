//! What a check looks for: its pattern, with each name replaced by what it denotes.

use crate::compile::term::{Term, TermReader};
use crate::compile::{STATEMENT_HOLE, unnameable};
use crate::diagnostics;
use crate::file::{Mistake, Rule};
use ablej_host::{Constant, Cx, Flags, Kind, Method, Name, Node, Symbol, Type, sort};

pub(crate) enum Sought {
    Hole(usize),
    Constant(Constant),
    Type(Term),
    /// A call or a creation. `receiver` is none for a static method or a constructor.
    Call {
        kind: Kind,
        method: SoughtMethod,
        receiver: Option<Box<Sought>>,
        arguments: Vec<Sought>,
    },
    Field {
        class: Term,
        name: Name,
        receiver: Option<Box<Sought>>,
    },
    /// A variable that the pattern declares, where it is declared or used. The user's may have any
    /// name.
    Variable(Name),
    /// Any other node, with the slot of each child.
    Node {
        kind: Kind,
        data: u32,
        children: Vec<(usize, Sought)>,
    },
}

pub(crate) struct SoughtMethod {
    pub class: Term,
    pub name: Name,
    /// Erased.
    pub parameters: Vec<Term>,
}

/// The node inside any round brackets, or the one statement of a block.
pub(super) fn essence(cx: &Cx, node: Node) -> Node {
    let node = cx.unparenthesized(node);
    match cx.kind(node) {
        Kind::Block if cx.child(node, 1).is_none() => {
            cx.child(node, 0).map_or(node, |only| essence(cx, only))
        }
        _ => node,
    }
}

/// What a name, a call or a creation denotes. Any other node counts as a value.
pub(super) fn denoted(cx: &Cx, node: Node) -> Symbol {
    match cx.kind(node) {
        Kind::Name | Kind::Select | Kind::Call | Kind::New => cx.symbol(node),
        _ => Symbol::Value,
    }
}

pub(super) fn erased_parameters(cx: &Cx, method: Method) -> impl Iterator<Item = Type> {
    cx.signature(method).parameters.iter().map(|&ty| cx.types().erasure(ty))
}

impl Sought {
    /// `root` is the pattern in the rule's shadow.
    pub fn of(reader: &TermReader, rule: &Rule, root: Node) -> Result<Sought, Option<Mistake>> {
        let cx = reader.cx;
        if cx.kind(root) == Kind::Block && cx.child(root, 1).is_some() {
            let why = "a check looks for one expression or one statement";
            return Err(Some((cx.span(cx.part(root, 1)), diagnostics::not_allowed(why))));
        }

        // In the shadow, an empty block stands for each statement hole.
        let holes = rule.sought.iter().filter_map(|item| item.hole());
        let mut statements = holes.filter(|&hole| rule.holes[hole].kind.is_statement());
        Sought::read(reader, rule, root, &mut statements)
    }

    fn read(
        reader: &TermReader,
        rule: &Rule,
        node: Node,
        statements: &mut dyn Iterator<Item = usize>,
    ) -> Result<Sought, Option<Mistake>> {
        let cx = reader.cx;
        let node = essence(cx, node);
        let kind = cx.kind(node);
        let mut read = |child| Sought::read(reader, rule, child, statements);
        let class = |class| reader.of_class(class, Vec::new()).ok_or_else(|| unnameable(cx, node));
        let symbol = denoted(cx, node);
        let named_hole = matches!(kind, Kind::Name | Kind::TypeName)
            .then(|| rule.holes.iter().position(|it| it.name == cx.name(node)));

        Ok(match (kind, symbol) {
            _ if let Some(hole) = named_hole.flatten() => Sought::Hole(hole),
            (Kind::Block, _) if cx.text(cx.span(node)) == STATEMENT_HOLE => {
                Sought::Hole(statements.next().ok_or(None)?)
            }
            (Kind::Literal, _) if let Some(constant) = cx.constant(node) => {
                Sought::Constant(constant)
            }
            (Kind::InferredType | Kind::Modifiers, _) => {
                Sought::Node { kind, data: 0, children: Vec::new() }
            }
            _ if symbol == Symbol::Type || cx.production(node).sort == sort::TYPE => {
                Sought::Type(reader.of_node(node).ok_or_else(|| unnameable(cx, node))?)
            }
            (_, Symbol::Local { .. }) => Sought::Variable(cx.name(node)),
            (Kind::Identifier, _) if cx.parent_of_kind(node, Kind::Call).is_none() => {
                Sought::Variable(cx.name(node))
            }
            (_, Symbol::Field(field)) => {
                let target =
                    cx.child(node, 0).filter(|_| !cx.field_flags(field).has(Flags::STATIC));
                let receiver = target.map(&mut read).transpose()?.map(Box::new);
                Sought::Field { class: class(field.class)?, name: cx.name(node), receiver }
            }
            (_, Symbol::Method(method)) => {
                let target =
                    cx.child(node, 0).filter(|_| !cx.method_flags(method).has(Flags::STATIC));
                let receiver = target.map(&mut read).transpose()?.map(Box::new);
                let parameters = erased_parameters(cx, method)
                    .map(|ty| reader.of_type(ty))
                    .collect::<Option<_>>();
                let method = SoughtMethod {
                    class: class(method.class)?,
                    name: cx.method_name(method),
                    parameters: parameters.ok_or(None)?,
                };
                let arguments =
                    cx.arguments(node).into_iter().map(read).collect::<Result<_, _>>()?;
                Sought::Call { kind, method, receiver, arguments }
            }
            _ if kind == Kind::Extension || (kind.is_typed() && cx.forward(node).is_some()) => {
                let why = "a check looks for plain Java";
                return Err(Some((cx.span(node), diagnostics::not_allowed(why))));
            }
            _ => {
                let mut children: Vec<Node> = cx.children(node).collect();
                children.sort_by_key(|&child| cx.span(child).start);
                let children = children
                    .into_iter()
                    .map(|child| Ok((cx.slot(child).unwrap_or(0), read(child)?)));
                Sought::Node {
                    kind,
                    data: cx.data(node),
                    children: children.collect::<Result<_, Option<Mistake>>>()?,
                }
            }
        })
    }

    /// The kinds of node that it may match, each with the data or the name that it must have.
    pub fn roots(&self) -> Vec<(Kind, Option<u32>)> {
        match self {
            Sought::Call { kind: Kind::Call, method, .. } => {
                vec![(Kind::Call, Some(method.name.to_data()))]
            }
            Sought::Field { name, .. } => {
                [Kind::Name, Kind::Select].map(|kind| (kind, Some(name.to_data()))).into()
            }
            Sought::Node { kind: kind @ (Kind::Binary | Kind::Unary), data, .. } => {
                vec![(*kind, Some(*data))]
            }
            Sought::Call { kind, .. } | Sought::Node { kind, .. } => vec![(*kind, None)],
            Sought::Constant(_) => vec![(Kind::Literal, None)],
            _ => Kind::ALL.iter().map(|&kind| (kind, None)).collect(),
        }
    }
}
