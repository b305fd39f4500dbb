//! The context in which one file is analysed, and the questions about its tree.

use crate::extend::Generated;
use crate::program::{Core, File, Program};
use crate::report::Reports;
use crate::scope::Scopes;
use crate::symbols::Foreign;
use crate::{Attribute, Collection, Flags, Kind, Literal, Name, Node, Operator, Production, Span};
use ablej_attribution::{Context, Evaluator, Fault};
use std::hash::Hash;
use std::path::Path;
use std::sync::Arc;

/// One file under analysis. Every equation and hook receives it.
///
/// It answers questions about [nodes](Self::kind), [names](Self::symbol), [types](Self::type_of) and
/// [classes](Self::class_named), [reports errors](Self::error), and [expands templates](Self::expand).
pub struct Cx {
    pub(crate) program: Arc<Program>,
    pub(crate) file: Arc<File>,
    pub(crate) evaluator: Evaluator<Cx>,
    pub(crate) scopes: Scopes,
    pub(crate) generated: Generated,
    pub(crate) reports: Reports,
    pub(crate) foreign: Foreign,
}

impl Context for Cx {
    fn evaluator(&self) -> &Evaluator<Cx> {
        &self.evaluator
    }

    fn fault(&self, fault: Fault) {
        self.report_fault(fault);
    }
}

impl Cx {
    pub(crate) fn new(program: Arc<Program>, file: Arc<File>) -> Cx {
        let evaluator = Evaluator::new(program.language.grammar.clone(), file.parsed.tree.clone());
        let (scopes, generated, reports, foreign) = Default::default();
        let cx = Cx { program, file, evaluator, scopes, generated, reports, foreign };
        // Done first and in order, so that a generated member is the same node in every context of this file.
        for &declaration in &cx.file.parsed.declarations {
            cx.expand_declaration(declaration);
        }
        cx
    }

    fn expand_declaration(&self, node: Node) {
        let first = self.evaluator.node_count();
        self.forward(node);
        for nested in (first..self.evaluator.node_count()).map(Node::from_index) {
            let sort = self.production(nested).sort;
            if self.kind(nested) == Kind::Extension
                && (sort == crate::sort::DECLARATION || sort == crate::sort::MODIFIERS)
            {
                self.expand_declaration(nested);
            }
        }
    }

    pub(crate) fn core(&self) -> &Core {
        &self.program.core
    }

    /// The file's path, as messages show it.
    pub fn path(&self) -> &Path {
        &self.file.parsed.text.source.path
    }

    /// The file's [`Kind::Unit`].
    pub fn root(&self) -> Node {
        self.file.parsed.root
    }

    /// Whether the user asked for `--optimize`.
    pub fn is_optimizing(&self) -> bool {
        self.program.environment.optimize
    }

    /// The value of an attribute.
    #[inline]
    pub fn get<V: Clone + 'static>(&self, attribute: &'static Attribute<V>, node: Node) -> V {
        self.evaluator.get(self, attribute, node, &())
    }

    /// The value of a parameterised attribute.
    pub fn get_with<V: Clone + 'static, P: Clone + Eq + Hash + 'static>(
        &self,
        attribute: &'static Attribute<V, P>,
        node: Node,
        parameter: &P,
    ) -> V {
        self.evaluator.get(self, attribute, node, parameter)
    }

    /// The contributions to a collection, each with the feature that made it.
    pub fn collect<V: Clone + 'static>(
        &self,
        collection: &'static Collection<V>,
        node: Node,
    ) -> Vec<(&'static str, V)> {
        let mut contributions = Vec::new();
        self.evaluator.collect(self, collection, node, |owner, value| contributions.push((owner, value)));
        contributions
    }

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
    pub fn production(&self, node: Node) -> &'static Production {
        static UNDECLARED: Production = Production::new("an undeclared production", crate::sort::PART, &[]);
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
    pub fn part(&self, node: Node, slot: usize) -> Node {
        self.child(node, slot).expect("this slot is never empty")
    }

    /// The first `N` children, none of which is ever absent.
    #[inline]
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
    pub fn children_from(&self, node: Node, first_slot: usize) -> impl Iterator<Item = Node> + use<'_> {
        self.evaluator.children_from(node, first_slot)
    }

    /// The items of the list in `slot`; none if the list is absent.
    pub fn list(&self, node: Node, slot: usize) -> impl Iterator<Item = Node> + use<'_> {
        self.child(node, slot).into_iter().flat_map(|list| self.children(list))
    }

    /// The node's parent where it was written. The root of a forward has the node that it stands for.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        self.evaluator.parent(node)
    }

    /// The node's slot in its parent.
    #[inline]
    pub fn slot(&self, node: Node) -> Option<usize> {
        self.evaluator.slot(node)
    }

    /// The node's parent, its parent's parent, and so on.
    pub fn ancestors(&self, node: Node) -> impl Iterator<Item = Node> + use<'_> {
        std::iter::successors(self.parent(node), |&node| self.parent(node))
    }

    /// The number that the node was built with.
    #[inline]
    pub fn data(&self, node: Node) -> u32 {
        self.evaluator.data(node)
    }

    /// The name in the node's data, or that of the identifier which it declares or calls.
    #[inline]
    pub fn name(&self, node: Node) -> Name {
        Name::from_data(self.data(self.identifier(node).unwrap_or(node)))
    }

    /// The identifier that a declaration declares or a call calls.
    #[inline]
    pub fn identifier(&self, node: Node) -> Option<Node> {
        match self.kind(node) {
            Kind::Declarator => self.child(node, 0),
            Kind::Class | Kind::Call => self.child(node, 1),
            Kind::Method | Kind::Constructor | Kind::Parameter => self.child(node, 2),
            _ => None,
        }
    }

    /// The modifiers that a declaration or a [`Kind::Modifiers`] has, written or through an extension's forward.
    pub fn flags(&self, node: Node) -> Flags {
        match self.kind(node) {
            Kind::Modifiers => self.children(node).fold(Flags(self.data(node)), |all, one| all | self.flags(one)),
            Kind::Extension => self.forward(node).map_or(Flags::NONE, |forward| self.flags(forward)),
            Kind::Declarator => self.parent(node).map_or(Flags::NONE, |parent| self.flags(parent)),
            _ => self.child(node, 0).map_or(Flags::NONE, |modifiers| self.flags(modifiers)),
        }
    }

    /// Only Java's own modifiers on a declaration. Unlike [`Self::flags`], this serves in a modifier's forward.
    pub fn written_flags(&self, declaration: Node) -> Flags {
        self.child(declaration, 0).map_or(Flags::NONE, |modifiers| Flags(self.data(modifiers)))
    }

    /// The operator of an operation.
    #[inline]
    pub fn operator(&self, node: Node) -> Operator {
        Operator::from_data(self.data(node))
    }

    /// What sort of literal the node is, if it is one.
    pub fn literal(&self, node: Node) -> Option<Literal> {
        (self.kind(node) == Kind::Literal).then(|| Literal::from_data(self.data(node)))
    }

    /// The expression inside any parentheses and holes.
    pub fn unparenthesized(&self, mut node: Node) -> Node {
        while matches!(self.kind(node), Kind::Parenthesized | Kind::Hole) {
            node = self.part(node, 0);
        }
        node
    }

    /// Where the user wrote the node, or the construct that it was generated for.
    pub fn span(&self, node: Node) -> Span {
        self.evaluator.span(self.origin(node))
    }

    /// Gives the line, from 1, on which a node's [span](Self::span) starts. Making it reads the whole file, so keep it.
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

    /// Every node of this production so far, written or generated. It is far quicker than a walk of the tree.
    pub fn nodes_of(&self, production: &Production) -> Vec<Node> {
        (0..self.evaluator.node_count()).map(Node::from_index).filter(|&node| self.is(node, production)).collect()
    }

    /// The node and all below it as written, parents first.
    pub fn descendants(&self, node: Node) -> impl Iterator<Item = Node> + use<'_> {
        let mut stack = vec![node];
        std::iter::from_fn(move || {
            let (node, below) = (stack.pop()?, stack.len());
            stack.extend(self.children(node));
            stack[below..].reverse();
            Some(node)
        })
    }
}
