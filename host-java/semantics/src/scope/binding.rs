//! What a scope holds. Scopes are persistent search trees: a declaration copies one path of the
//! tree before it and shares the rest, so every statement can keep its own scope.

use crate::{Name, Node};
use std::hash::BuildHasher;

/// A kind of thing in scope that only its extension knows, such as a database table. Declare it as
/// a `static`.
#[derive(Debug)]
pub struct ItemKind(pub &'static str);

/// Local variables and parameters.
pub static VARIABLES: ItemKind = ItemKind("variable");
/// Local classes and type variables.
pub(crate) static CLASSES: ItemKind = ItemKind("class or type variable");

/// A name that a construct brings into scope.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub(crate) kind: &'static ItemKind,
    /// The name.
    pub name: Name,
    /// What declares it. For a variable, the type of this node is the variable's type.
    pub declaration: Node,
    /// For a variable, the [`Kind::Identifier`](crate::Kind::Identifier) that all its uses refer
    /// to.
    pub identifier: Node,
    /// Whether it is a final variable.
    pub is_final: bool,
}

impl Binding {
    /// A variable whose type is that of `typed`. The construct's forward declares it with the same
    /// `identifier`. For a parameter or a declarator there is [`Cx::binding`](crate::Cx::binding).
    pub fn variable(name: Name, identifier: Node, typed: Node, is_final: bool) -> Binding {
        Binding { kind: &VARIABLES, name, declaration: typed, identifier, is_final }
    }

    /// An item that [`Cx::lookup_item`](crate::Cx::lookup_item) finds.
    pub fn item(kind: &'static ItemKind, name: Name, declaration: Node) -> Binding {
        Binding { kind, name, declaration, identifier: declaration, is_final: false }
    }

    fn is(&self, kind: &ItemKind, name: Name) -> bool {
        self.name == name && std::ptr::eq(self.kind, kind)
    }
}

/// The root of one tree, as one more than its index among the nodes. The default is the empty tree.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Root(u32);

/// All the trees of one file. They are digital search trees: the bits of a name's hash choose the
/// path to it, so they need no balancing.
#[derive(Default)]
pub(crate) struct Bindings {
    all: Vec<Binding>,
    /// Each node's binding, as an index into `all`, and its two subtrees.
    nodes: Vec<(u32, [Root; 2])>,
}

fn path(name: Name) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(name)
}

impl Bindings {
    /// A tree that has the binding too, in place of any of the same kind and name.
    pub fn with(&mut self, root: Root, binding: Binding) -> Root {
        self.all.push(binding);
        self.insert(root, path(binding.name))
    }

    /// Copies the nodes along `path`, and puts the newest binding at its end.
    fn insert(&mut self, root: Root, path: u64) -> Root {
        let newest = self.all.len() as u32 - 1;
        let Binding { kind, name, .. } = self.all[newest as usize];
        let node = match self.node(root) {
            None => (newest, Default::default()),
            Some((index, below)) if self.all[index as usize].is(kind, name) => (newest, below),
            Some((index, mut below)) => {
                below[path as usize & 1] = self.insert(below[path as usize & 1], path >> 1);
                (index, below)
            }
        };

        self.nodes.push(node);
        Root(self.nodes.len() as u32)
    }

    #[inline]
    fn node(&self, root: Root) -> Option<(u32, [Root; 2])> {
        self.nodes.get((root.0 as usize).wrapping_sub(1)).copied()
    }

    #[inline]
    pub fn find(&self, mut root: Root, kind: &ItemKind, name: Name) -> Option<Binding> {
        let mut path = path(name);
        loop {
            let (index, below) = self.node(root)?;
            if self.all[index as usize].is(kind, name) {
                return Some(self.all[index as usize]);
            }

            root = below[path as usize & 1];
            path >>= 1;
        }
    }

    /// Every binding of this kind, in the order of declaration.
    pub fn list(&self, root: Root, kind: &ItemKind) -> Vec<Binding> {
        let mut pending = vec![root];
        let mut found = Vec::new();
        while let Some(root) = pending.pop() {
            let Some((index, below)) = self.node(root) else { continue };
            pending.extend(below);
            found.push(index);
        }

        found.sort_unstable();
        found
            .into_iter()
            .map(|index| self.all[index as usize])
            .filter(|binding| std::ptr::eq(binding.kind, kind))
            .collect()
    }
}

impl crate::Symbol {
    pub(crate) fn local(Binding { identifier, declaration, is_final, .. }: Binding) -> Self {
        Self::Local { identifier, declaration, is_final }
    }
}
