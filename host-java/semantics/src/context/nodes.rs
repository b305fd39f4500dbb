//! Questions about a file's tree.

use crate::{Cx, Flags, Kind, Literal, Name, Node, Operator, Production, Span, ast};
use ablej_syntax::Nodes;

impl Nodes for Cx {
    #[inline]
    fn child(&self, node: Node, slot: usize) -> Option<Node> {
        self.evaluator.child(node, slot)
    }

    #[inline]
    fn children_from(&self, node: Node, first_slot: usize) -> impl Iterator<Item = Node> {
        self.evaluator.children_from(node, first_slot)
    }

    #[inline]
    fn data(&self, node: Node) -> u32 {
        self.evaluator.data(node)
    }

    #[inline]
    fn as_java(&self, mut node: Node) -> Option<Node> {
        while self.kind(node) == Kind::Extension {
            node = self.forward(node).filter(|&forward| self.kind(forward) != Kind::Erroneous)?;
        }
        Some(node)
    }
}

impl Cx {
    /// Which of Java's productions the node has.
    #[inline]
    pub fn kind(&self, node: Node) -> Kind {
        Kind::numbered(self.evaluator.production_number(node))
    }

    /// Whether the node has this production.
    pub fn is(&self, node: Node, production: &Production) -> bool {
        self.evaluator.production_number(node) == production.number()
    }

    /// The node's production.
    #[doc(hidden)]
    pub fn production(&self, node: Node) -> &'static Production {
        static UNDECLARED: Production =
            Production::new("an undeclared production", crate::sort::PART, &[]);
        self.evaluator.production(node).map_or(&UNDECLARED, |(production, _)| production)
    }

    /// The child in `slot`, unless it is absent.
    #[inline]
    pub fn child(&self, node: Node, slot: usize) -> Option<Node> {
        self.evaluator.child(node, slot)
    }

    /// The child in a slot that is never empty.
    ///
    /// # Panics
    /// If it is empty.
    #[inline]
    #[track_caller]
    #[doc(hidden)]
    pub fn part(&self, node: Node, slot: usize) -> Node {
        self.child(node, slot).expect("this slot is never empty")
    }

    /// The first `N` children, none of which is ever absent.
    #[inline]
    #[doc(hidden)]
    pub fn parts<const N: usize>(&self, node: Node) -> [Node; N] {
        std::array::from_fn(|slot| self.part(node, slot))
    }

    /// The children that are present.
    #[inline]
    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> + use<'_> {
        self.evaluator.children_from(node, 0)
    }

    /// The children that are present, from `first_slot` on.
    #[inline]
    #[doc(hidden)]
    pub fn children_from(
        &self,
        node: Node,
        first_slot: usize,
    ) -> impl Iterator<Item = Node> + use<'_> {
        self.evaluator.children_from(node, first_slot)
    }

    /// The items of the list in `slot`; none if the list is absent.
    #[doc(hidden)]
    pub fn list(&self, node: Node, slot: usize) -> impl Iterator<Item = Node> + use<'_> {
        self.child(node, slot).into_iter().flat_map(|list| self.children(list))
    }

    /// The node's parent where it was written. The root of a forward has the node that it stands
    /// for.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        self.evaluator.parent(node)
    }

    /// The node's slot in its parent.
    #[inline]
    #[doc(hidden)]
    pub fn slot(&self, node: Node) -> Option<usize> {
        self.evaluator.slot(node)
    }

    /// The node's parent, if it is of this kind and the node is its child rather than its forward.
    #[inline]
    #[doc(hidden)]
    pub fn parent_of_kind(&self, node: Node, kind: Kind) -> Option<Node> {
        self.parent(node).filter(|&parent| self.kind(parent) == kind && self.slot(node).is_some())
    }

    /// Whether the node stands before the dot of a selection or a call, or before `::`.
    #[doc(hidden)]
    pub fn is_target(&self, node: Node) -> bool {
        self.parent(node).is_some_and(|parent| {
            matches!(self.kind(parent), Kind::Select | Kind::Call | Kind::MethodReference)
                && ast::Call(self, parent).target() == Some(node)
        })
    }

    /// The node's parent, its parent's parent, and so on.
    pub fn ancestors(&self, node: Node) -> impl Iterator<Item = Node> + use<'_> {
        std::iter::successors(self.parent(node), |&node| self.parent(node))
    }

    /// The number that the node was built with.
    #[inline]
    #[doc(hidden)]
    pub fn data(&self, node: Node) -> u32 {
        self.evaluator.data(node)
    }

    /// The name in the node's data, or that of the identifier which it declares or calls.
    #[inline]
    pub fn name(&self, node: Node) -> Name {
        match self.kind(node) {
            Kind::Name | Kind::TypeName | Kind::Select | Kind::Identifier => {
                ast::Name(self, node).name()
            }
            _ => ast::Name(self, self.identifier(node).unwrap_or(node)).name(),
        }
    }

    /// The identifier that a declaration declares or a call calls.
    #[inline]
    pub fn identifier(&self, node: Node) -> Option<Node> {
        match self.kind(node) {
            Kind::Call => Some(ast::Call(self, node).identifier()),
            Kind::Declarator => Some(ast::Declarator(self, node).identifier()),
            Kind::Parameter => Some(ast::Parameter(self, node).identifier()),
            Kind::Method | Kind::Constructor => Some(ast::Method(self, node).identifier()),
            Kind::Class => Some(ast::Class(self, node).identifier()),
            Kind::TypeParameter => Some(ast::TypeParameter(self, node).identifier()),
            _ => None,
        }
    }

    /// The [`Kind::Modifiers`] of a declaration. A declarator has those of its field or local
    /// declaration.
    #[inline]
    pub fn modifiers(&self, declaration: Node) -> Option<Node> {
        match self.kind(declaration) {
            Kind::Declarator => ast::Local(self, self.parent(declaration)?).modifiers(),
            Kind::Package => ast::Package(self, declaration).modifiers(),
            // Every other declaration starts as a class does.
            _ => ast::Class(self, declaration).modifiers(),
        }
    }

    /// The modifiers that a declaration or a [`Kind::Modifiers`] has, written or through an
    /// extension's forward.
    pub fn flags(&self, node: Node) -> Flags {
        match self.kind(node) {
            Kind::Modifiers => self.flags_in(ast::Modifiers(self, node)),
            Kind::Annotation => Flags::NONE,
            Kind::Extension => {
                self.forward(node).map_or(Flags::NONE, |forward| self.flags(forward))
            }
            Kind::Field if ast::Field(self, node).is_enum_constant() => {
                Flags::PUBLIC | Flags::STATIC | Flags::FINAL | Flags::ENUM
            }
            Kind::Declarator => self.parent(node).map_or(Flags::NONE, |parent| self.flags(parent)),
            _ => {
                let written = match self.modifiers(node) {
                    Some(own) if self.kind(own) == Kind::Modifiers => {
                        self.flags_in(ast::Modifiers(self, own))
                    }
                    other => other.map_or(Flags::NONE, |modifiers| self.flags(modifiers)),
                };
                self.changed_flags(node, written)
            }
        }
    }

    /// The keywords in a list of modifiers, and what the extensions' modifiers in it forward to.
    #[inline(always)]
    fn flags_in(&self, modifiers: ast::Modifiers<Cx>) -> Flags {
        let others = modifiers.nested().filter(|&one| self.kind(one) != Kind::Annotation);
        others.fold(modifiers.keywords(), |all, one| all | self.flags(one))
    }

    /// Only the keywords that are written on a declaration. Unlike [`Self::flags`] it needs no
    /// forward, so a modifier's own forward may call it.
    #[doc(hidden)]
    pub fn written_flags(&self, declaration: Node) -> Flags {
        self.modifiers(declaration)
            .map_or(Flags::NONE, |modifiers| ast::Modifiers(self, modifiers).keywords())
    }

    /// The annotations that are written on a declaration.
    #[doc(hidden)]
    pub fn annotations_on(&self, declaration: Node) -> impl Iterator<Item = Node> + use<'_> {
        let nested =
            self.modifiers(declaration).into_iter().flat_map(|modifiers| self.children(modifiers));
        nested.filter(|&modifier| self.kind(modifier) == Kind::Annotation)
    }

    /// The operator of an operation.
    #[inline]
    pub fn operator(&self, node: Node) -> Operator {
        ast::Binary(self, node).operator()
    }

    /// What sort of literal the node is, if it is one.
    pub fn literal(&self, node: Node) -> Option<Literal> {
        (self.kind(node) == Kind::Literal).then(|| ast::Literal(self, node).literal())
    }

    /// The expression inside any parentheses and holes.
    pub fn unparenthesized(&self, mut node: Node) -> Node {
        while matches!(self.kind(node), Kind::Parenthesized | Kind::Hole) {
            node = ast::Parenthesized(self, node).inner();
        }
        node
    }

    /// Where the user wrote the node, or the construct that it was generated for.
    pub fn span(&self, node: Node) -> Span {
        self.evaluator.span(self.origin(node))
    }

    /// Gives the line, from 1, on which a node's [span](Self::span) starts. Making it reads the
    /// whole file, so keep it.
    #[doc(hidden)]
    pub fn line_finder(&self) -> impl Fn(Node) -> usize + use<'_> {
        let text = &self.file.parsed.text;
        let starts = text.source.line_starts();
        move |node| {
            let offset = text.original_span(self.span(node)).start;
            starts.partition_point(|&start| start <= offset)
        }
    }

    /// The user's text in a span, with Unicode escapes translated.
    pub fn text(&self, span: Span) -> &str {
        self.file.parsed.text.as_str().get(span.range()).unwrap_or_default()
    }

    /// Every node of this production so far, written or generated. It is far quicker than a walk of
    /// the tree.
    pub fn nodes_of(&self, production: &Production) -> Vec<Node> {
        self.evaluator.nodes_numbered(production.number())
    }

    /// The innermost written node that holds a span. For an empty span between two nodes, it is in
    /// the first.
    #[doc(hidden)]
    pub fn node_at(&self, place: Span) -> Node {
        let holds = |child: &Node| {
            let span = self.evaluator.span(*child);
            span.start < span.end && span.contains(place)
        };

        // A class may have thousands of members. They are in order, so a binary search finds the
        // first that can hold the place.
        let is_before = |member| self.evaluator.span(member).end < place.end;
        let first_slot = |node| match self.kind(node) {
            Kind::Body => self.first_slot_after(node, is_before),
            _ => 0,
        };

        let path = std::iter::successors(Some(self.root()), |&node| {
            self.children_from(node, first_slot(node)).find(holds)
        });
        path.last().unwrap_or(self.root())
    }

    /// The first slot whose child fails `is_before`, by a binary search. The children that pass
    /// must all come first.
    #[inline]
    pub(crate) fn first_slot_after(&self, node: Node, is_before: impl Fn(Node) -> bool) -> usize {
        let mut low = 0;
        let mut high = self.evaluator.slot_count(node);
        while low < high {
            let middle = low.midpoint(high);
            if self.child(node, middle).is_some_and(&is_before) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// Whether a syntax error may have cost the file a declaration. An error inside a block cannot
    /// have, as long as the file's braces match.
    #[doc(hidden)]
    pub fn may_lack_declarations(&self) -> bool {
        let parsed = &self.file.parsed;
        let is_in_block = |span: Span| {
            let holds = |node| {
                self.kind(node) == Kind::Block
                    && self.span(node).start < span.start
                    && span.end < self.span(node).end
            };
            let node = self.node_at(span);
            holds(node) || self.ancestors(node).any(holds)
        };

        let mut faults =
            parsed.errors.iter().map(|error| error.span).chain(parsed.damaged.iter().copied());
        let count = |brace| parsed.text.as_str().matches(brace).count();
        !parsed.errors.is_empty() && (count('{') != count('}') || !faults.all(is_in_block))
    }

    /// The node and all below it as written, parents first.
    pub fn descendants(&self, node: Node) -> impl Iterator<Item = Node> + use<'_> {
        let mut stack = vec![node];
        std::iter::from_fn(move || {
            let node = stack.pop()?;
            let below = stack.len();
            stack.extend(self.children(node));
            stack[below..].reverse();
            Some(node)
        })
    }
}
