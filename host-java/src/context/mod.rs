//! The context in which one file is analysed, and the questions about its tree.

mod classes;
pub(crate) mod meaning;
pub(crate) mod program;
pub(crate) mod report;
pub(crate) mod results;
mod types;

use crate::symbols::{Memo, Symbols};
use crate::syntax::Nodes;
use crate::types::{Core, LocalTypes, Types};
use crate::{Attribute, Collection, FileId, Flags, Kind, Literal, Name, Node, Operator, Production, Span, ast};
use ablej_attribution::{Context, Evaluator, Fault};
use program::{File, Program};
use report::Reports;
use results::Results;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::hash::Hash;
use std::path::Path;
use std::rc::{Rc, Weak};
use std::sync::Arc;

/// One file under analysis. Every equation and hook receives it.
///
/// It answers questions about [nodes](Self::kind), [names](Self::symbol), [types](Self::type_of) and
/// [classes](Self::class_named), [reports errors](Self::error), and [expands templates](Self::expand).
pub struct Cx {
    pub(crate) program: Arc<Program>,
    pub(crate) file: Arc<File>,
    pub(crate) evaluator: Evaluator<Cx>,
    pub(crate) level: u32,
    pub(crate) scopes: crate::scope::Scopes,
    pub(crate) generated: crate::extend::Generated,
    pub(crate) results: Results,
    pub(crate) reports: Reports,
    local_types: LocalTypes,
    memo: Rc<Memo>,
    /// The contexts of other files, which the first context owns. Their errors are dropped, since each file's own
    /// check finds them again.
    visits: Weak<Visits>,
    _owned_visits: Option<Rc<Visits>>,
}

type Visits = RefCell<FxHashMap<FileId, Rc<Cx>>>;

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

impl Context for Cx {
    fn evaluator(&self) -> &Evaluator<Cx> {
        &self.evaluator
    }

    fn fault(&self, fault: Fault) {
        self.report_fault(fault);
    }
}

impl Cx {
    #[inline]
    pub(crate) fn inherits_from(&self, child: Node) -> (Node, usize) {
        self.evaluator.inherits_from(child).expect("an inherited equation stands on a parent")
    }

    pub(crate) fn new(program: Arc<Program>, file: Arc<File>) -> Cx {
        let visits = Rc::default();
        Cx::sharing(program, file, Rc::default(), Rc::downgrade(&visits), Some(visits))
    }

    fn sharing(
        program: Arc<Program>,
        file: Arc<File>,
        memo: Rc<Memo>,
        visits: Weak<Visits>,
        _owned_visits: Option<Rc<Visits>>,
    ) -> Cx {
        let evaluator = Evaluator::new(program.language.grammar.clone(), file.parsed.tree.clone());
        let (level, (scopes, generated, results, reports, local_types)) =
            (program.language.level(), Default::default());
        let cx = Cx {
            program,
            file,
            evaluator,
            level,
            scopes,
            generated,
            results,
            reports,
            local_types,
            memo,
            visits,
            _owned_visits,
        };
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

    /// Asks a question in the context of `file`.
    pub(crate) fn within<T>(&self, file: FileId, ask: impl FnOnce(&Cx) -> T) -> T {
        if file == self.file.id {
            return ask(self);
        }
        let visits = self.visits.upgrade().expect("the first context outlives the others");
        let known = visits.borrow().get(&file).cloned();
        ask(&known.unwrap_or_else(|| {
            let (program, memo) = (self.program.clone(), self.memo.clone());
            let cx = Cx::sharing(program, self.program.files[file.0].clone(), memo, self.visits.clone(), None);
            visits.borrow_mut().entry(file).or_insert(Rc::new(cx)).clone()
        }))
    }

    #[inline]
    pub(crate) fn core(&self) -> &Core {
        &self.program.classes.core
    }

    /// The algebra of types.
    #[inline]
    pub fn types(&self) -> Types<'_> {
        Types { shared: &self.program.types, local: &self.local_types, core: self.core(), hierarchy: self }
    }

    #[inline]
    pub(crate) fn symbols(&self) -> Symbols<'_> {
        let (table, class_path) = (&self.program.classes, &self.program.environment.class_path);
        Symbols { table, class_path, sources: self, memo: &self.memo, types: self.types() }
    }

    /// The `--source` in force, where 4 stands for 1.4.
    #[inline]
    pub fn level(&self) -> u32 {
        self.level
    }

    /// The package that this file declares.
    pub fn package(&self) -> Name {
        self.file.package.get().copied().unwrap_or(Name::EMPTY)
    }

    /// The file's path, as messages show it.
    pub fn path(&self) -> &Path {
        &self.file.parsed.text.source.path
    }

    /// The file's number, as messages and places give it.
    pub fn file_id(&self) -> FileId {
        self.file.id
    }

    /// The file that a place is in, and where in that file's own text it is: spans count Unicode escapes as translated.
    pub fn source_at(&self, (file, span): (FileId, Span)) -> (&crate::Source, Span) {
        let text = &self.program.files[file.0].parsed.text;
        (&text.source, text.original_span(span))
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

    /// The value of an attribute, if it is computed or [set](Self::set) already.
    pub fn known<V: Clone + 'static>(&self, attribute: &'static Attribute<V>, node: Node) -> Option<V> {
        self.evaluator.known(attribute, node)
    }

    /// Gives a [declared](crate::Registry::attribute) attribute its value on a node, unless it has one there. This is
    /// for what is decided about several nodes at once.
    pub fn set<V: Clone + 'static>(&self, attribute: &'static Attribute<V>, node: Node, value: V) {
        self.evaluator.set(attribute, node, value);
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

    /// The node's parent, if it is of this kind and the node is its child rather than its forward.
    #[inline]
    pub fn parent_of_kind(&self, node: Node, kind: Kind) -> Option<Node> {
        self.parent(node).filter(|&parent| self.kind(parent) == kind && self.slot(node).is_some())
    }

    /// Whether the node stands before the dot of a selection or a call, or before `::`.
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
    pub fn data(&self, node: Node) -> u32 {
        self.evaluator.data(node)
    }

    /// The name in the node's data, or that of the identifier which it declares or calls.
    #[inline]
    pub fn name(&self, node: Node) -> Name {
        match self.kind(node) {
            Kind::Name | Kind::TypeName | Kind::Select | Kind::Identifier => ast::Name(self, node).name(),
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

    /// The [`Kind::Modifiers`] of a declaration. A declarator has those of its field or local declaration.
    #[inline]
    pub fn modifiers(&self, declaration: Node) -> Option<Node> {
        match self.kind(declaration) {
            Kind::Declarator => ast::Local(self, self.parent(declaration)?).modifiers(),
            Kind::Package => ast::Package(self, declaration).modifiers(),
            // Every other declaration starts as a class does.
            _ => ast::Class(self, declaration).modifiers(),
        }
    }

    /// The modifiers that a declaration or a [`Kind::Modifiers`] has, written or through an extension's forward.
    pub fn flags(&self, node: Node) -> Flags {
        match self.kind(node) {
            Kind::Modifiers => self.flags_in(ast::Modifiers(self, node)),
            Kind::Annotation => Flags::NONE,
            Kind::Extension => self.forward(node).map_or(Flags::NONE, |forward| self.flags(forward)),
            Kind::Field if ast::Field(self, node).is_enum_constant() => {
                Flags::PUBLIC | Flags::STATIC | Flags::FINAL | Flags::ENUM
            }
            Kind::Declarator => self.parent(node).map_or(Flags::NONE, |parent| self.flags(parent)),
            _ => match self.modifiers(node) {
                Some(own) if self.kind(own) == Kind::Modifiers => self.flags_in(ast::Modifiers(self, own)),
                other => other.map_or(Flags::NONE, |modifiers| self.flags(modifiers)),
            },
        }
    }

    #[inline(always)]
    fn flags_in(&self, modifiers: ast::Modifiers<Cx>) -> Flags {
        let others = modifiers.nested().filter(|&one| self.kind(one) != Kind::Annotation);
        others.fold(modifiers.keywords(), |all, one| all | self.flags(one))
    }

    /// Only Java's own modifiers on a declaration. Unlike [`Self::flags`], this serves in a modifier's forward.
    pub fn written_flags(&self, declaration: Node) -> Flags {
        self.modifiers(declaration).map_or(Flags::NONE, |modifiers| ast::Modifiers(self, modifiers).keywords())
    }

    /// The annotations that are written on a declaration.
    pub fn annotations_on(&self, declaration: Node) -> impl Iterator<Item = Node> + use<'_> {
        let nested = self.modifiers(declaration).into_iter().flat_map(|modifiers| self.children(modifiers));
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
        self.evaluator.nodes_numbered(production.number())
    }

    /// The innermost node that the user wrote around an offset, or with an empty span the last that ends there.
    pub fn node_at(&self, place: Span) -> Node {
        let holds = |child: &Node| {
            let span = self.evaluator.span(*child);
            span.start < span.end && span.contains(place)
        };
        // A class's members are in order, and may be thousands.
        let first_slot = |node| {
            let (mut low, mut high) =
                (0, if self.kind(node) == Kind::Body { self.evaluator.slot_count(node) } else { 0 });
            while low < high {
                let middle = low.midpoint(high);
                let is_before =
                    self.child(node, middle).is_some_and(|member| self.evaluator.span(member).end < place.end);
                (low, high) = if is_before { (middle + 1, high) } else { (low, middle) };
            }
            low
        };
        let path =
            std::iter::successors(Some(self.root()), |&node| self.children_from(node, first_slot(node)).find(holds));
        path.last().unwrap_or(self.root())
    }

    /// Whether a syntax error may have cost the file a declaration. One inside a block has not, if the braces match.
    pub(crate) fn may_lack_declarations(&self) -> bool {
        let parsed = &self.file.parsed;
        let is_in_block = |span: Span| {
            let holds = |node| {
                self.kind(node) == Kind::Block && self.span(node).start < span.start && span.end < self.span(node).end
            };
            let node = self.node_at(span);
            holds(node) || self.ancestors(node).any(holds)
        };
        let mut faults = parsed.errors.iter().map(|error| error.span).chain(parsed.damaged.iter().copied());
        let count = |brace| parsed.text.as_str().matches(brace).count();
        !parsed.errors.is_empty() && (count('{') != count('}') || !faults.all(is_in_block))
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
