//! Following forwards, claims and conversions to the Java that runs.

use crate::{Collection, Cx, FORWARD, Kind, Node, Span, ast, diagnostics};

pub(crate) static CLAIMS: Collection<Node> = Collection::new("claims");

impl Cx {
    /// The tree that the node forwards to: that of an extension's production, or of a hook's claim
    /// on Java's.
    #[inline]
    pub fn forward(&self, node: Node) -> Option<Node> {
        match self.kind(node) {
            Kind::Hole | Kind::Retyped => Some(ast::Hole(self, node).filling()),
            Kind::Extension => self.evaluator.forward(self, node),
            // Its labels move when a statement below it forwards, so that is asked first.
            Kind::Labeled => {
                self.forward(ast::Labeled(self, node).body()).and_then(|_| self.known_forward(node))
            }
            kind if kind.is_typed() => {
                // Its parent may have to be typed first, and may ask for this forward.
                self.meaning(node);
                self.results.claimed.get(node)
            }
            _ => self.get(&FORWARD, node),
        }
    }

    /// Like [`Self::forward`], for a node that is checked already.
    #[inline]
    #[doc(hidden)]
    pub fn known_forward(&self, node: Node) -> Option<Node> {
        self.known_forward_of(node, self.kind(node))
    }

    #[inline(always)]
    pub(crate) fn known_forward_of(&self, node: Node, kind: Kind) -> Option<Node> {
        match kind {
            Kind::Hole | Kind::Retyped => Some(ast::Hole(self, node).filling()),
            Kind::Extension => self.evaluator.forward(self, node),
            _ => self.results.claimed.get(node),
        }
    }

    /// Gives one of Java's nodes a forward, from a [type rule](crate::Registry::type_rule).
    #[doc(hidden)]
    pub fn set_forward(&self, node: Node, forward: Node) {
        self.generated.has_changes.set(true);
        self.results.claimed.set(self, node, forward);
    }

    /// Says that the node is printed as the user wrote it, with only its children translated. Its
    /// forward then serves the analyses alone.
    pub fn print_as_written(&self, node: Node) {
        self.results.as_written.set(self, node, ());
    }

    /// Asks all extensions for a meaning of a node that its owner has none for, and returns the one
    /// forward that they give. Several are an error. An extension calls this in a forward to let
    /// others extend its production.
    pub fn claim(&self, node: Node) -> Option<Node> {
        if self.is_sealed(node) && self.kind(node) != Kind::Extension {
            return None;
        }

        let mut claims = self.collect(&CLAIMS, node);
        // A name that one extension makes a class's is a Java type in scope, to which other
        // extensions' types yield.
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

    /// Says that the node relies on the feature `owner`, though it is written as plain Java. Its
    /// file is then ablej's to judge, under `ablejc` too. Claims and conversions say so themselves.
    #[doc(hidden)]
    pub fn note_use(&self, node: Node, owner: &'static str) {
        let span: Span = self.span(node);
        self.results.uses.borrow_mut().push((span, owner));
    }

    pub(crate) fn report_overlap(&self, node: Node, owners: impl Iterator<Item = &'static str>) {
        let names: Vec<String> = owners.map(|owner| format!("`{owner}`")).collect();
        self.report(self.span(node), diagnostics::overlapping_extensions(names.join(" and ")));
    }

    /// What the node's parent uses in its place: the node inside any conversion that the parent
    /// needs.
    #[inline]
    pub fn converted(&self, child: Node) -> Node {
        if self.has_changes() { self.results.converted.get(child).unwrap_or(child) } else { child }
    }

    #[doc(hidden)]
    pub fn set_converted(&self, child: Node, converted: Node) {
        if converted != child {
            self.generated.has_changes.set(true);
            self.results.converted.set(self, child, converted);
        }
    }

    /// The Java node that runs in a checked child's place, after conversions and all forwards. An
    /// analysis that applies this to each child that it visits sees plain Java, whatever extensions
    /// are on.
    #[inline]
    pub fn effective(&self, child: Node) -> Node {
        if self.has_changes() || self.file.parsed.is_marked {
            self.after_changes(child)
        } else {
            child
        }
    }

    #[inline(never)]
    fn after_changes(&self, child: Node) -> Node {
        let mut node = self.converted(child);
        while let Some(forward) = self.known_forward_of(node, self.kind(node)) {
            node = forward;
        }
        node
    }

    /// The expression inside any parentheses and forwards.
    pub fn bare(&self, mut node: Node) -> Node {
        loop {
            node = match self.kind(node) {
                Kind::Parenthesized => ast::Parenthesized(self, node).inner(),
                _ if let Some(forward) = self.forward(node) => forward,
                _ => return node,
            };
        }
    }

    /// Prints `replacement` in place of `node`, which it may hold in a hole. For a lowering or a
    /// finisher.
    pub fn replace(&self, node: Node, replacement: Node) {
        self.generated.has_changes.set(true);
        self.generated.replaced.set(self, node, replacement);
    }

    /// Prints a generated node on the line of the node that it was expanded at, for the sake of
    /// debuggers. All of the user's code before that node must come before it in the forward too.
    #[doc(hidden)]
    pub fn anchored(&self, generated: Node) -> Node {
        self.results.anchored.set(self, generated, ());
        generated
    }

    /// Says what `ablej explain` calls the step that gave this forward or converted value.
    #[doc(hidden)]
    pub fn name_step(&self, tree: Node, name: crate::Name) {
        if self.program.environment.output == crate::Output::Forwards {
            self.generated.step_names.borrow_mut().insert(tree, name);
        }
    }

    /// Whether nothing uses the expression's value, so that its forward need not give one.
    pub fn is_discarded(&self, node: Node) -> bool {
        self.parent(node).is_some_and(|parent| match self.kind(parent) {
            Kind::Sequence | Kind::Hole => self.is_discarded(parent),
            _ if self.slot(node).is_none() => self.is_discarded(parent),
            kind => kind == Kind::ExpressionStatement,
        })
    }
}
