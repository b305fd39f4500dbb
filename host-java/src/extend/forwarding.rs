//! Following forwards, claims and conversions to the Java that runs.

use crate::{Collection, Cx, FORWARD, Kind, Node, Span};

pub(super) static CLAIMS: Collection<Node> = Collection::new("claims");

impl Cx {
    /// The tree that the node forwards to: that of an extension's production, or of a hook's claim on Java's.
    #[inline]
    pub fn forward(&self, node: Node) -> Option<Node> {
        match self.kind(node) {
            Kind::Hole | Kind::Retyped => self.child(node, 0),
            Kind::Extension => self.evaluator.forward(self, node),
            // Its labels move when a statement below it forwards, so that is asked first.
            Kind::Labeled => self.forward(self.part(node, 0)).and_then(|_| self.known_forward(node)),
            _ => self.get(&FORWARD, node),
        }
    }

    /// Like [`Self::forward`], for a node that is checked already.
    #[inline]
    pub(crate) fn known_forward(&self, node: Node) -> Option<Node> {
        match self.kind(node) {
            Kind::Hole | Kind::Retyped | Kind::Extension => self.forward(node),
            _ => {
                let claimed = self.generated.claimed.borrow();
                if claimed.is_empty() { None } else { claimed.get(&node).copied() }
            }
        }
    }

    pub(crate) fn claimed_forward(&self, node: Node) -> Option<Node> {
        self.meaning(node);
        self.known_forward(node)
    }

    pub(crate) fn set_forward(&self, node: Node, forward: Node) {
        self.generated.claimed.borrow_mut().insert(node, forward);
    }

    /// Asks all extensions for a meaning of a node that its owner has none for, and returns the one forward that they
    /// give. Several are an error. An extension calls this in a forward to let others extend its production.
    pub fn claim(&self, node: Node) -> Option<Node> {
        if self.is_sealed(node) && self.kind(node) != Kind::Extension {
            return None;
        }
        let mut claims = self.collect(&CLAIMS, node);
        // A name that one extension makes a class's is a Java type in scope, to which other extensions' types yield.
        let names_class = |&(_, forward): &(_, Node)| {
            self.kind(forward) == Kind::KnownType && self.stored_type(forward).class().is_some()
        };
        if claims.iter().any(names_class) {
            claims.retain(names_class);
        }
        let forward = match claims[..] {
            [] => return None,
            [(owner, forward)] => {
                self.note_use(node, owner);
                forward
            }
            _ => {
                self.report_overlap(node, claims.iter().map(|(owner, _)| *owner));
                self.erroneous(node)
            }
        };
        self.set_forward(node, forward);
        Some(forward)
    }

    pub(super) fn note_use(&self, node: Node, owner: &'static str) {
        let span: Span = self.span(node);
        self.generated.uses.borrow_mut().push((span, owner));
    }

    pub(super) fn report_overlap(&self, node: Node, owners: impl Iterator<Item = &'static str>) {
        let names: Vec<String> = owners.map(|owner| format!("`{owner}`")).collect();
        self.error(
            self.span(node),
            "ambiguous-extension",
            format!("the extensions {} each give this a meaning", names.join(" and ")),
        )
        .help("turn one of them off");
    }

    /// What the node's parent uses in its place: the node inside any conversion that the parent needs.
    #[inline]
    pub fn converted(&self, child: Node) -> Node {
        let converted = self.generated.converted.borrow();
        if converted.is_empty() { child } else { converted.get(&child).copied().unwrap_or(child) }
    }

    pub(super) fn set_converted(&self, child: Node, converted: Node) {
        if converted != child {
            self.generated.converted.borrow_mut().insert(child, converted);
        }
    }

    /// The Java node that runs in a checked child's place, after conversions and all forwards. An analysis that
    /// applies this to each child that it visits sees plain Java, whatever extensions are on.
    #[inline]
    pub fn effective(&self, child: Node) -> Node {
        if !self.has_changes() {
            return child;
        }
        let mut node = self.converted(child);
        while let Some(forward) = self.known_forward(node) {
            node = forward;
        }
        node
    }

    /// The expression inside any parentheses and forwards.
    pub fn bare(&self, mut node: Node) -> Node {
        loop {
            node = match self.kind(node) {
                Kind::Parenthesized => self.part(node, 0),
                _ if let Some(forward) = self.forward(node) => forward,
                _ => return node,
            };
        }
    }

    /// Prints `replacement` in place of `node`, which it may hold in a hole. For a lowering or a finisher.
    pub fn replace(&self, node: Node, replacement: Node) {
        self.generated.replaced.borrow_mut().insert(node, replacement);
    }

    /// Prints a generated node on the line of the node that it was expanded at, for the sake of debuggers. All of the
    /// user's code before that node must come before it in the forward too.
    pub fn anchored(&self, generated: Node) -> Node {
        self.generated.anchored.borrow_mut().insert(generated);
        generated
    }

    /// Whether nothing uses the expression's value.
    pub(crate) fn is_discarded(&self, node: Node) -> bool {
        self.parent(node).is_some_and(|parent| match self.slot(node) {
            Some(_) => self.kind(parent) == Kind::ExpressionStatement,
            None => self.is_discarded(parent),
        })
    }
}
