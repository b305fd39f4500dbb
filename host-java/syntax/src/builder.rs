//! What the grammar's actions call to build nodes.

use super::Nodes;
use crate::{Flags, Kind, Name, Node, Operator, Production, Span, ast, sort};
use ablej_attribution::Tree;

/// Builds a file's or a template's tree. In a grammar fragment it is the variable `tree`.
pub struct Builder<'t> {
    tree: &'t mut Tree,
    /// The names in a template's holes.
    names: &'t [(Node, Name)],
    /// Whether a template is being parsed, and not a file.
    #[doc(hidden)]
    pub in_template: bool,
    /// Whether this is one of recovery's trial runs, which wants only the place of an error and not
    /// what was expected there.
    pub(crate) is_trial: bool,
    /// Syntax errors that the grammar lets through, and that its actions find.
    #[doc(hidden)]
    pub complaints: Vec<(Span, &'static str)>,
    /// Extensions' members and modifiers, whose forwards are needed before any name is resolved.
    pub(crate) declarations: Vec<Node>,
    /// What will go into the file's [`Kind::Asides`].
    asides: Vec<Node>,
}

/// The kind of one of the tree's own nodes.
#[inline]
pub(crate) fn kind_in(tree: &Tree, node: Node) -> Kind {
    tree.production_number(node).map_or(Kind::Extension, Kind::numbered)
}

impl Nodes for Tree {
    fn child(&self, node: Node, slot: usize) -> Option<Node> {
        Tree::child(self, node, slot)
    }

    fn children_from(&self, node: Node, first_slot: usize) -> impl Iterator<Item = Node> {
        (first_slot..self.slot_count(node)).filter_map(move |slot| Tree::child(self, node, slot))
    }

    fn data(&self, node: Node) -> u32 {
        Tree::data(self, node).unwrap_or_default()
    }
}

impl<'t> Builder<'t> {
    /// A builder that adds to `tree`. `names` gives the name in each name hole of a template.
    #[doc(hidden)]
    pub fn new(tree: &'t mut Tree, names: &'t [(Node, Name)]) -> Self {
        Builder {
            tree,
            names,
            in_template: false,
            is_trial: false,
            complaints: Vec::new(),
            declarations: Vec::new(),
            asides: Vec::new(),
        }
    }

    /// A node of an extension's production. Children are `Node`s, or `Option<Node>`s where one may
    /// be absent.
    pub fn node<Child: Into<Option<Node>>>(
        &mut self,
        production: &'static Production,
        start: u32,
        end: u32,
        children: impl IntoIterator<Item = Child>,
    ) -> Node {
        self.node_with(production, start, end, 0, children)
    }

    /// Like [`node`](Self::node), with a number that `Cx::data` reads back.
    pub fn node_with<Child: Into<Option<Node>>>(
        &mut self,
        production: &'static Production,
        start: u32,
        end: u32,
        data: u32,
        children: impl IntoIterator<Item = Child>,
    ) -> Node {
        let children = children.into_iter().map(Into::into);
        let node = self.tree.add(production, Span::new(start, end), data, children);

        if production.sort == sort::DECLARATION || production.sort == sort::MODIFIERS {
            self.declarations.push(node);
        }
        node
    }

    /// A node of an extension's production that has no children.
    pub fn leaf(
        &mut self,
        production: &'static Production,
        start: u32,
        end: u32,
        data: u32,
    ) -> Node {
        self.node_with::<Node>(production, start, end, data, [])
    }

    /// A [`Kind::List`] of these nodes.
    pub fn list(&mut self, start: u32, end: u32, items: Vec<Node>) -> Node {
        self.all(Kind::List, start, end, items)
    }

    /// A node of one of Java's productions.
    #[inline(always)]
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
    /// A node whose children are all present.
    #[inline]
    pub fn all(
        &mut self,
        kind: Kind,
        start: u32,
        end: u32,
        children: impl IntoIterator<Item = Node>,
    ) -> Node {
        self.all_with(kind, start, end, 0, children)
    }

    /// Like [`Self::all`], with data.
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

    /// A node whose data is an operator.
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

    /// The root of a file's tree, with all that was set aside as its last declaration.
    pub fn unit(&mut self, package: Option<Node>, imports: Vec<Node>, classes: Vec<Node>) -> Node {
        let asides = std::mem::take(&mut self.asides);
        let asides = (!asides.is_empty()).then(|| self.all(Kind::Asides, 0, 0, asides));
        let declarations = imports.into_iter().chain(classes).chain(asides);
        self.host(Kind::Unit, 0, u32::MAX, 0, [package].into_iter().chain(declarations.map(Some)))
    }

    /// Keeps nodes for the file's [`Kind::Asides`].
    pub fn set_aside(&mut self, nodes: Vec<Node>) {
        self.asides.extend(nodes);
    }

    /// The parameter list of a method or a constructor. A leading receiver parameter is set aside.
    pub fn parameters(&mut self, start: u32, end: u32, mut parameters: Vec<Node>) -> Node {
        if parameters.first().is_some_and(|&first| self.kind(first) == Kind::Receiver) {
            self.asides.push(parameters.remove(0));
        }
        self.without_receivers(start, end, parameters)
    }

    /// A parameter list that allows neither a receiver nor an extension's parameter.
    pub fn plain_parameters(&mut self, start: u32, end: u32, mut parameters: Vec<Node>) -> Node {
        while let Some(at) =
            parameters.iter().position(|&parameter| self.kind(parameter) == Kind::Extension)
        {
            let span = self.span(parameters.remove(at));
            self.complaints.push((span, "only a method or a constructor can have this parameter"));
        }
        self.without_receivers(start, end, parameters)
    }

    fn without_receivers(&mut self, start: u32, end: u32, mut parameters: Vec<Node>) -> Node {
        while let Some(at) =
            parameters.iter().position(|&parameter| self.kind(parameter) == Kind::Receiver)
        {
            let receiver = parameters.remove(at);
            self.complaints
                .push((self.span(receiver), "only the first parameter of a method can be `this`"));
        }
        self.list(start, end, parameters)
    }

    /// A node for something that the text leaves out.
    pub fn implied(&mut self, kind: Kind, at: u32) -> Node {
        self.host(kind, at, at, 0, [])
    }

    /// An enum constant, built as the field `E name = new E(arguments) body`.
    pub fn enum_constant(
        &mut self,
        start: u32,
        end: u32,
        modifiers: Option<Node>,
        name: Node,
        arguments: Option<Node>,
        body: Option<Node>,
    ) -> Node {
        let Span { start: before, end: after } = self.span(name);
        let [ty, class] = [before, after].map(|at| self.implied(Kind::EnclosingType, at));
        let arguments = arguments.unwrap_or_else(|| self.implied(Kind::List, after));
        let value = self.host(Kind::New, after, end, 0, [None, Some(class), Some(arguments), body]);
        let declarator = self.all(Kind::Declarator, before, end, [name, value]);
        self.host(Kind::Field, start, end, true.into(), [modifiers, Some(ty), Some(declarator)])
    }

    /// A `switch` expression. The value after each arrow was parsed as an expression statement,
    /// because only now is it known to be a value, and here becomes a `yield`.
    pub fn switch_expression(&mut self, start: u32, end: u32, subject: Node, block: Node) -> Node {
        let items: Vec<Node> = self.tree.children(block).collect();
        for pair in items.windows(2) {
            let follows_arrow =
                self.kind(pair[0]) == Kind::Case && ast::Case(self.tree, pair[0]).has_arrow();
            if follows_arrow && self.kind(pair[1]) == Kind::ExpressionStatement {
                self.tree.reclassify(pair[1], Kind::Yield.production());
            }
        }

        self.all(Kind::SwitchExpression, start, end, [subject, block])
    }

    /// A `case` label with one or more values.
    pub fn case(
        &mut self,
        start: u32,
        end: u32,
        mut values: Vec<Node>,
        guard: Option<Node>,
        has_arrow: bool,
    ) -> Node {
        let first = values.remove(0);
        let rest_span = values
            .first()
            .zip(values.last())
            .map(|(&second, &last)| (self.span(second).start, self.span(last).end));
        let more = rest_span.map(|(start, end)| self.list(start, end, values));
        self.host(Kind::Case, start, end, has_arrow.into(), [Some(first), more, guard])
    }

    /// The name that fills a name hole of a template.
    pub fn name_of(&self, hole: Node) -> Name {
        self.names.iter().find(|(node, _)| *node == hole).map_or(Name::EMPTY, |(_, name)| *name)
    }

    /// Turns a dotted name that was parsed as an expression into a type name.
    pub fn as_type(&mut self, name: Node) -> Node {
        let mut part = Some(name);
        while let Some(node) =
            part.filter(|&node| matches!(self.kind(node), Kind::Name | Kind::Select))
        {
            self.tree.reclassify(node, Kind::TypeName.production());
            part = ast::TypeName(self.tree, node).qualifier();
        }
        name
    }

    /// An array type whose element type was parsed as a dotted name.
    pub fn array_of_name(&mut self, start: u32, end: u32, name: Node, dims: u32) -> Node {
        let element = self.as_type(name);
        self.all_with(Kind::ArrayType, start, end, dims, [element])
    }

    /// A node whose one child is a class that was parsed as a dotted name, as in `C.this`.
    pub fn of_class(&mut self, kind: Kind, start: u32, end: u32, name: Node) -> Node {
        let class = self.as_type(name);
        self.all(kind, start, end, [class])
    }

    /// A cast whose type was parsed as an expression, which must turn out to be a dotted name.
    pub fn cast(&mut self, start: u32, end: u32, ty: Node, operand: Node) -> Node {
        let mut first = ty;
        while self.kind(first) == Kind::Select {
            first = ast::Select(self.tree, first).target();
        }
        if self.kind(first) != Kind::Name && !self.in_template {
            self.complaints.push((
                self.span(ty),
                "expected a type to cast to, or an operator after the parentheses",
            ));
        }

        let ty = self.as_type(ty);
        self.all(Kind::Cast, start, end, [ty, operand])
    }

    /// A list of modifiers, each of which is a keyword's flag or a node such as an annotation.
    pub fn modifiers(
        &mut self,
        start: u32,
        end: u32,
        modifiers: Vec<(Flags, Option<Node>)>,
    ) -> Node {
        let mut flags = Flags::NONE;
        for &(flag, _) in &modifiers {
            flags = flags | flag | Flags::REPEATED.when(flags.has(flag));
        }

        let nested = modifiers.into_iter().filter_map(|(_, node)| node);
        self.all_with(Kind::Modifiers, start, end, flags.0, nested)
    }

    /// A declaration of fields or of local variables.
    pub fn variables(
        &mut self,
        kind: Kind,
        start: u32,
        end: u32,
        modifiers: Option<Node>,
        ty: Node,
        declarators: Vec<Node>,
    ) -> Node {
        let children = [modifiers, Some(ty)].into_iter().chain(declarators.into_iter().map(Some));
        self.host(kind, start, end, 0, children)
    }

    /// A method call.
    pub fn call(
        &mut self,
        start: u32,
        end: u32,
        target: Option<Node>,
        name: Node,
        arguments: Vec<Node>,
    ) -> Node {
        let children = [target, Some(name)].into_iter().chain(arguments.into_iter().map(Some));
        self.host(Kind::Call, start, end, 0, children)
    }

    /// `this(...)` or `super(...)`.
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

    /// A `try` without resources, which needs a `catch` or a `finally`.
    pub fn try_statement(
        &mut self,
        start: u32,
        end: u32,
        body: Node,
        catches: Vec<Node>,
        finally: Option<Node>,
    ) -> Node {
        if catches.is_empty() && finally.is_none() {
            self.complaints
                .push((Span::new(start, start + 1), "a `try` needs a `catch` or a `finally`"));
        }
        self.try_with(start, end, None, body, catches, finally)
    }

    /// A `try` with resources.
    pub fn try_with_resources(
        &mut self,
        start: u32,
        end: u32,
        resources: Node,
        body: Node,
        catches: Vec<Node>,
        finally: Option<Node>,
    ) -> Node {
        self.try_with(start, end, Some(resources), body, catches, finally)
    }

    fn try_with(
        &mut self,
        start: u32,
        end: u32,
        resources: Option<Node>,
        body: Node,
        catches: Vec<Node>,
        finally: Option<Node>,
    ) -> Node {
        let after_body = self.span(body).end;
        let after_catches = catches.last().map_or(after_body, |&last| self.span(last).end);
        let catches = self.list(after_body, after_catches, catches);
        self.host(Kind::Try, start, end, 0, [Some(body), Some(catches), finally, resources])
    }

    fn kind(&self, node: Node) -> Kind {
        kind_in(self.tree, node)
    }

    pub fn span(&self, node: Node) -> Span {
        self.tree.span(node).unwrap_or_default()
    }
}
