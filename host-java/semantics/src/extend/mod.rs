//! What extensions plug into, and the code that they generate.

pub mod assistant;
pub(crate) mod blanks;
pub(crate) mod calls;
pub(crate) mod claims;
pub(crate) mod expand;
pub(crate) mod facts;
pub(crate) mod forwarding;
pub(crate) mod guard;
pub(crate) mod hooks;
pub mod language;
mod literals;
pub(crate) mod members;
pub(crate) mod outline;
pub mod placing;
pub(crate) mod rule;
mod sequence;
pub mod substitution;
pub(crate) mod template;
#[cfg(test)]
mod tests;

use crate::context::results::Decisions;
use crate::{Cx, Kind, Name, Node, Production, Span, Type, ast};
use ablej_attribution::Tree;
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell, RefCell};

/// One token of generated code. A generated node's span counts pieces.
#[derive(Clone, Copy)]
pub struct Piece {
    /// What is printed for it.
    pub content: Content,
    /// Whether the template has white space before it.
    pub space_before: bool,
}

/// What a [`Piece`] prints.
#[derive(Clone, Copy)]
pub enum Content {
    /// A token's text.
    Text(&'static str),
    /// A statement, member, name or the like that fills a hole.
    Tree(Node),
    /// A node of the same expansion prints this piece.
    Leaf,
}

#[derive(Clone, Copy)]
struct Provenance {
    /// The node that it was generated for.
    origin: Node,
    /// The first node of its expansion.
    first: Node,
    is_sealed: bool,
}

/// All that extensions have added to one file.
#[derive(Default)]
pub struct Generated {
    provenance: RefCell<Vec<Provenance>>,
    /// The tokens of all the generated code.
    pub pieces: RefCell<Vec<Piece>>,
    types: RefCell<Vec<Type>>,
    /// The index of the rule that is running.
    rule: Cell<Option<usize>>,
    /// What is printed in place of a node.
    pub replaced: Decisions<Node>,
    /// The members that are printed in a class's body besides its own, each list with that body.
    pub members: RefCell<Vec<(Node, Node)>>,
    /// What each node's lowering gave, so that it runs once.
    pub lowered: RefCell<FxHashMap<Node, Node>>,
    /// The calls that are printed with other arguments, each with those.
    pub rearranged: RefCell<Vec<(Node, Vec<Node>)>>,
    /// Whether the file has the word of any [diversion](crate::Registry::diverts_calls).
    pub(crate) may_divert_calls: std::cell::OnceCell<bool>,
    /// How many lowerings have run for each of the user's nodes.
    lowerings: RefCell<FxHashMap<Node, u32>>,
    /// Whether a node was added or replaced, if only by one of its children.
    has_changes: Cell<bool>,
    /// The first rule that was found never to end.
    pub endless: OnceCell<String>,
    /// The generated calls whose methods an extension has chosen itself.
    pub chosen_calls: crate::typing::chosen::ChosenCalls,
    /// What `ablej explain` calls the steps that gave these trees.
    pub step_names: RefCell<FxHashMap<Node, Name>>,
    fresh_names: Cell<u32>,
    fresh_marker: OnceCell<String>,
}

impl Cx {
    fn provenance(&self, node: Node) -> Option<Provenance> {
        let index = node.index().checked_sub(self.file.parsed.tree.node_count())?;
        self.generated.provenance.borrow().get(index).copied()
    }

    /// Whether an extension or the host made the node, rather than the user.
    #[inline]
    pub fn is_generated(&self, node: Node) -> bool {
        self.evaluator.is_grown(node)
    }

    /// Whether the node is in code to which no hook applies, and which sees each extension type as
    /// its representation.
    #[inline]
    pub(crate) fn is_sealed(&self, node: Node) -> bool {
        self.is_generated(node)
            && self.provenance(node).is_some_and(|provenance| provenance.is_sealed)
    }

    /// The user's node that a generated node stands for; any other node is its own origin.
    pub fn origin(&self, mut node: Node) -> Node {
        while self.is_generated(node)
            && let Some(provenance) = self.provenance(node)
        {
            node = if self.kind(node) == Kind::Hole {
                ast::Hole(self, node).filling()
            } else {
                provenance.origin
            };
        }

        node
    }

    /// The first node of the expansion or the file that made this one. Its children from there on
    /// are of the same text.
    #[doc(hidden)]
    pub fn first_of_text(&self, node: Node) -> Node {
        self.provenance(node).map_or(Node::from_index(0), |provenance| provenance.first)
    }

    /// Whether the translation may differ from the source, by what has been found out so far.
    #[inline]
    #[doc(hidden)]
    pub fn has_changes(&self) -> bool {
        self.generated.has_changes.get()
    }

    /// Adds nodes, whose root takes the scope of `at`.
    fn grow(&self, at: Node, is_sealed: bool, build: impl FnOnce(&mut Tree) -> Node) -> Node {
        // The new tree may take `at` in as a child, and must not then inherit from it.
        let is_loose = |node: &Node| self.is_generated(*node) && self.slot(*node).is_none();
        let at =
            [at].into_iter().chain(self.ancestors(at)).find(|node| !is_loose(node)).unwrap_or(at);
        let first = Node::from_index(self.evaluator.node_count());
        let root = self.evaluator.grow(build);
        self.generated.has_changes.set(true);

        // Remembering the user's node keeps `origin` short however deep forwards nest.
        let provenance = Provenance { origin: self.origin(at), first, is_sealed };
        self.generated
            .provenance
            .borrow_mut()
            .resize(self.evaluator.node_count() - self.file.parsed.tree.node_count(), provenance);
        self.evaluator.stand_in(root, at);
        root
    }

    #[doc(hidden)]
    pub fn grow_one(
        &self,
        at: Node,
        production: &Production,
        data: u32,
        children: impl IntoIterator<Item = Option<Node>>,
    ) -> Node {
        self.grow(at, self.is_sealing(), |tree| {
            tree.add(production, Span::default(), data, children)
        })
    }

    fn store_type(&self, ty: Type) -> u32 {
        let mut types = self.generated.types.borrow_mut();
        types.push(ty);
        types.len() as u32 - 1
    }

    pub(crate) fn stored_type(&self, node: Node) -> Type {
        self.generated.types.borrow()[self.evaluator.data(node) as usize]
    }

    /// The text of a node that is one token.
    pub(crate) fn with_token_text<T>(&self, node: Node, read: impl FnOnce(&str) -> T) -> T {
        let span = self.evaluator.span(node);
        if !self.is_generated(node) {
            return read(self.text(span));
        }
        let content = self.generated.pieces.borrow()[span.start as usize].content;
        read(if let Content::Text(text) = content { text } else { "" })
    }

    /// A name that starts with `hint` and that neither the user's text nor any other generated code
    /// has.
    pub fn fresh(&self, hint: &str) -> Name {
        let marker = self.generated.fresh_marker.get_or_init(|| {
            let runs = self.file.parsed.text.as_str().as_bytes().split(|&byte| byte != b'$');
            "$".repeat(runs.map(<[u8]>::len).max().unwrap_or(0) + 1)
        });
        self.generated.fresh_names.update(|count| count + 1);
        Name::new(&format!("{hint}{marker}{}", self.generated.fresh_names.get()))
    }

    /// A type's node for `ty`, to forward to. It is printed as the type's representation.
    pub fn type_node(&self, at: Node, ty: Type) -> Node {
        let data = self.store_type(ty);
        self.grow(at, false, |tree| {
            tree.add(Kind::KnownType.production(), Span::default(), data, [])
        })
    }

    /// `value` as an expression of type `ty`, whose representation must be `value`'s own type.
    pub fn retyped(&self, value: Node, ty: Type) -> Node {
        let data = self.store_type(ty);
        self.grow(value, false, |tree| {
            tree.add(Kind::Retyped.production(), Span::default(), data, [Some(value)])
        })
    }

    /// What to forward to after reporting an error: a node of unknown type, about which nothing
    /// more is said.
    pub fn erroneous(&self, at: Node) -> Node {
        self.grow_one(at, Kind::Erroneous.production(), 0, [])
    }

    /// A node of `production` that stands for `at`. The rule must
    /// [list](crate::Registered::building) the production.
    ///
    /// An extension's production adopts its children: they take their scope from it, as if the user
    /// had written it, so nothing may have been asked about them that depends on that scope. Of
    /// Java's productions only [`Kind::List`] and [`Kind::Sequence`] can be built this way; the
    /// others come from templates, unless they are [never printed](Self::print_as_written).
    pub fn build<Child: Into<Option<Node>>>(
        &self,
        at: Node,
        production: &'static Production,
        data: u32,
        children: impl IntoIterator<Item = Child>,
    ) -> Node {
        self.assert_listed(at, production.name, |rule| {
            rule.productions.iter().any(|&listed| std::ptr::eq(listed, production))
        });

        let children: Vec<Option<Node>> = children.into_iter().map(Into::into).collect();
        let had_changes = self.has_changes();
        let node = self.grow_one(at, production, data, children);
        match self.kind(node) {
            Kind::Extension => self.evaluator.adopt_children(node),
            Kind::List | Kind::Sequence => {}
            // This node is never printed, and changes something only if another takes its place.
            _ => self.generated.has_changes.set(had_changes),
        }
        node
    }
}
