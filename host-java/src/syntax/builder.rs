//! What the grammar's actions call to build nodes.

use crate::{Flags, Kind, Name, Node, Operator, Production, Span};
use ablej_attribution::Tree;

/// Builds a file's or a template's tree. In a grammar fragment it is the variable `tree`.
pub struct Builder<'t> {
    tree: &'t mut Tree,
    /// The names in a template's holes.
    names: &'t [(Node, Name)],
    pub(crate) in_template: bool,
    pub(crate) complaints: Vec<(Span, &'static str)>,
    /// Extensions' members and modifiers, whose forwards are needed before any name is resolved.
    pub(crate) declarations: Vec<Node>,
}

impl<'t> Builder<'t> {
    pub(crate) fn new(tree: &'t mut Tree, names: &'t [(Node, Name)]) -> Self {
        Builder { tree, names, in_template: false, complaints: Vec::new(), declarations: Vec::new() }
    }

    /// A node of an extension's production. Children are `Node`s, or `Option<Node>`s where one may be absent.
    pub fn node<Child: Into<Option<Node>>>(
        &mut self,
        production: &'static Production,
        start: u32,
        end: u32,
        children: impl IntoIterator<Item = Child>,
    ) -> Node {
        self.node_with(production, start, end, 0, children)
    }

    /// Like [`node`](Self::node), with a number that [`Cx::data`](crate::Cx::data) reads back.
    pub fn node_with<Child: Into<Option<Node>>>(
        &mut self,
        production: &'static Production,
        start: u32,
        end: u32,
        data: u32,
        children: impl IntoIterator<Item = Child>,
    ) -> Node {
        let node = self.tree.add(production, Span::new(start, end), data, children.into_iter().map(Into::into));
        if production.sort == crate::sort::DECLARATION || production.sort == crate::sort::MODIFIERS {
            self.declarations.push(node);
        }
        node
    }

    /// A node of an extension's production that has no children.
    pub fn leaf(&mut self, production: &'static Production, start: u32, end: u32, data: u32) -> Node {
        self.node_with::<Node>(production, start, end, data, [])
    }

    /// A [`Kind::List`] of these nodes.
    pub fn list(&mut self, start: u32, end: u32, items: Vec<Node>) -> Node {
        self.all(Kind::List, start, end, items)
    }

    /// A node of one of Java's productions.
    #[inline]
    pub fn host(
        &mut self,
        kind: Kind,
        start: u32,
        end: u32,
        data: u32,
        children: impl IntoIterator<Item = Option<Node>>,
    ) -> Node {
        self.tree.add(kind.production(), Span::new(start, end), data, children)
    }
}

/// The actions of `java.lalrpop`, which a composer compiles.
#[doc(hidden)]
impl Builder<'_> {
    #[inline]
    pub fn all(&mut self, kind: Kind, start: u32, end: u32, children: impl IntoIterator<Item = Node>) -> Node {
        self.all_with(kind, start, end, 0, children)
    }

    #[inline]
    pub fn all_with(
        &mut self,
        kind: Kind,
        start: u32,
        end: u32,
        data: u32,
        children: impl IntoIterator<Item = Node>,
    ) -> Node {
        self.host(kind, start, end, data, children.into_iter().map(Some))
    }

    pub fn operation<const N: usize>(
        &mut self,
        kind: Kind,
        start: u32,
        end: u32,
        operator: Operator,
        operands: [Node; N],
    ) -> Node {
        self.all_with(kind, start, end, operator as u32, operands)
    }

    pub fn unit(&mut self, package: Option<Node>, imports: Vec<Node>, classes: Vec<Node>) -> Node {
        self.host(Kind::Unit, 0, u32::MAX, 0, [package].into_iter().chain(imports.into_iter().chain(classes).map(Some)))
    }

    pub fn name_of(&self, hole: Node) -> Name {
        self.names.iter().find(|(node, _)| *node == hole).map_or(Name::EMPTY, |(_, name)| *name)
    }

    pub fn as_type(&mut self, name: Node) -> Node {
        let mut part = Some(name);
        while let Some(node) = part.filter(|&node| matches!(self.kind(node), Kind::Name | Kind::Select)) {
            self.tree.reclassify(node, Kind::TypeName.production());
            part = self.tree.child(node, 0);
        }
        name
    }

    pub fn array_of_name(&mut self, start: u32, end: u32, name: Node, dims: u32) -> Node {
        let element = self.as_type(name);
        self.all_with(Kind::ArrayType, start, end, dims, [element])
    }

    pub fn of_class(&mut self, kind: Kind, start: u32, end: u32, name: Node) -> Node {
        let class = self.as_type(name);
        self.all(kind, start, end, [class])
    }

    pub fn cast(&mut self, start: u32, end: u32, ty: Node, operand: Node) -> Node {
        let mut first = ty;
        while let (Kind::Select, Some(target)) = (self.kind(first), self.tree.child(first, 0)) {
            first = target;
        }
        if self.kind(first) != Kind::Name && !self.in_template {
            self.complaints.push((self.span(ty), "expected a type to cast to, or an operator after the parentheses"));
        }
        let ty = self.as_type(ty);
        self.all(Kind::Cast, start, end, [ty, operand])
    }

    pub fn modifiers(&mut self, start: u32, end: u32, modifiers: Vec<(Flags, Option<Node>)>) -> Node {
        let add = |all: Flags, &(one, _): &(Flags, _)| all | one | if all.has(one) { Flags::REPEATED } else { one };
        let flags = modifiers.iter().fold(Flags::NONE, add);
        self.all_with(Kind::Modifiers, start, end, flags.0, modifiers.into_iter().filter_map(|(_, node)| node))
    }

    pub fn variables(
        &mut self,
        kind: Kind,
        start: u32,
        end: u32,
        modifiers: Option<Node>,
        ty: Node,
        declarators: Vec<Node>,
    ) -> Node {
        self.host(kind, start, end, 0, [modifiers, Some(ty)].into_iter().chain(declarators.into_iter().map(Some)))
    }

    pub fn call(&mut self, start: u32, end: u32, target: Option<Node>, name: Node, arguments: Vec<Node>) -> Node {
        self.host(Kind::Call, start, end, 0, [target, Some(name)].into_iter().chain(arguments.into_iter().map(Some)))
    }

    pub fn constructor_call(
        &mut self,
        start: u32,
        end: u32,
        is_super: bool,
        outer: Option<Node>,
        arguments: Vec<Node>,
    ) -> Node {
        let children = [outer].into_iter().chain(arguments.into_iter().map(Some));
        self.host(Kind::ConstructorCall, start, end, is_super.into(), children)
    }

    pub fn try_statement(
        &mut self,
        start: u32,
        end: u32,
        body: Node,
        catches: Vec<Node>,
        finally: Option<Node>,
    ) -> Node {
        if catches.is_empty() && finally.is_none() {
            self.complaints.push((Span::new(start, start + 1), "a `try` needs a `catch` or a `finally`"));
        }
        let after_body = self.span(body).end;
        let catches = self.list(after_body, catches.last().map_or(after_body, |&last| self.span(last).end), catches);
        self.host(Kind::Try, start, end, 0, [Some(body), Some(catches), finally])
    }

    pub fn by_precedence(&mut self, first: Node, rest: Vec<(Operator, Node)>) -> Node {
        self.climb(first, &mut rest.into_iter().peekable(), 0)
    }

    fn climb(
        &mut self,
        mut left: Node,
        rest: &mut std::iter::Peekable<std::vec::IntoIter<(Operator, Node)>>,
        above: u8,
    ) -> Node {
        while let Some((operator, operand)) = rest.next_if(|(operator, _)| operator.precedence() > above) {
            let is_test = operator == Operator::InstanceOf;
            if is_test && rest.peek().is_some_and(|(next, _)| next.precedence() > operator.precedence()) {
                self.complaints.push((self.span(operand), "put this `instanceof` in parentheses"));
            }
            let right = if is_test { operand } else { self.climb(operand, rest, operator.precedence()) };
            let kind = if is_test { Kind::InstanceOf } else { Kind::Binary };
            left = self.operation(kind, self.span(left).start, self.span(right).end, operator, [left, right]);
        }
        left
    }

    fn kind(&self, node: Node) -> Kind {
        self.tree.production_number(node).map_or(Kind::Extension, Kind::numbered)
    }

    fn span(&self, node: Node) -> Span {
        self.tree.span(node).unwrap_or_default()
    }
}
